"""An azimuth from the printed A, B and C tables alone, by the rules on their pages."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, acute, rounded, to_units, wrap180
from ..interpolation import interpolate, printed_grid
from ..triangle import altitude_and_bearing
from .abc import DEC, FACTOR, LAT, LHA, TABLE_A, TABLE_B, TABLE_C

PROPORTION_LIMIT = 10
"""The greatest azimuth, in degrees, that is still in proportion to a small hour angle."""


@dataclass(frozen=True)
class Reading:
    """Each figure that a navigator writes down. Angles are degrees; A, B and C north positive."""

    column: Array
    """The hour angle with which A and B are entered, reduced to the first of a column's four."""
    a: Array
    b: Array
    c: Array
    tabulated: Array
    """The azimuth from Table C."""
    share: Array
    """The part of it that is taken: 1, except between the meridian and the first column."""
    azimuth: Array
    """0° to 90°, from the north or south toward the east or west."""
    north: Array
    west: Array
    zn: Array
    """The true bearing; NaN where the tables cannot give one."""
    refusal: Array
    """Why they cannot; else empty."""

    def quadrantal(self, index: int | tuple[int, ...] = ()) -> str:
        """One azimuth with its names, like `S 47.3° W`; empty where there is none."""
        if self.refusal[index]:
            return ""
        pole, side = "N" if self.north[index] else "S", "W" if self.west[index] else "E"
        return f"{pole} {self.azimuth[index]:.1f}° {side}"


def first_quadrant(lha: ArrayLike) -> Array:
    """The angle from the upper or lower meridian, whichever is nearer: 0° to 90°."""
    return np.asarray(np.round(acute(lha), 9))


def read_abc(lat: ArrayLike, dec: ArrayLike, lha: ArrayLike) -> Reading:
    """The azimuth for signed latitude and declination and any LHA. The arguments broadcast."""
    lats, decs, lhas = np.broadcast_arrays(*(np.asarray(x, float) for x in (lat, dec, lha)))
    angle = first_quadrant(lhas)
    column = np.maximum(angle, printed_grid(LHA)[0])
    a_name = np.sign(lats) * np.where(np.abs(wrap180(lhas)) > 90, 1, -1)
    a = a_name * np.abs(interpolate(TABLE_A, "a", lat=np.abs(lats), lha=column)) + 0.0
    b = np.sign(decs) * interpolate(TABLE_B, "b", dec=np.abs(decs), lha=column) + 0.0
    c = FACTOR.round(a + b)
    tabulated = interpolate(TABLE_C, "azimuth", lat=np.abs(lats), c=np.abs(c))
    share = angle / column
    refusal = _refusal(lats, decs, tabulated, share)
    azimuth = np.where(refusal == "", rounded(tabulated * share, 10), np.nan)
    north, west = c >= 0, lhas % 360 < 180
    from_north = np.where(north, azimuth, 180 - azimuth)
    zn = to_units(np.where(west, 360 - from_north, from_north), 10) % 3600 / 10
    return Reading(column, a, b, c, tabulated, share, azimuth, north, west, zn, refusal)


def _refusal(lat: Array, dec: Array, tabulated: Array, share: Array) -> Array:
    last_lat, last_dec = printed_grid(LAT)[-1], printed_grid(DEC)[-1]
    reasons = {
        f"Tables A and C end at latitude {last_lat:g}°": np.abs(lat) > last_lat,
        f"Table B ends at declination {last_dec:g}°": np.abs(dec) > last_dec,
        "the A, B and C tables have no entry for these arguments": np.isnan(tabulated),
        "the body is too near the zenith or nadir for the A, B and C tables": (share < 1)
        & (tabulated > PROPORTION_LIMIT),
    }
    return np.select(list(reasons.values()), list(reasons), "")


def trial_errors(lowest_alt: float, highest_alt: float, count: int = 2000) -> Array:
    """The errors of Zn, in degrees, for seeded random bodies between these altitudes.

    Observer and body lie anywhere within the tables. A refusal counts as an infinite error.
    """
    random, last_lat = np.random.default_rng(1), printed_grid(LAT)[-1]
    lat, zn = random.uniform(-last_lat, last_lat, count), random.uniform(0, 360, count)
    alt = random.uniform(lowest_alt, highest_alt, count)
    # The triangle is the same with altitude for declination, and bearing for hour angle.
    dec, lha = altitude_and_bearing(lat, alt, zn)
    errors = np.abs(wrap180(read_abc(lat, dec, lha).zn - zn))
    return np.asarray(np.nan_to_num(errors, nan=np.inf)[np.abs(dec) <= printed_grid(DEC)[-1]])


def named_factor(factor: float) -> str:
    return f"{FACTOR.text(abs(factor))} {'NS'[factor < 0]}"
