"""An ex-meridian sight worked from the printed entries alone, as the pages say to read them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, acute, cosd, to_units
from ..interpolation import bracket, interpolate, printed_grid
from ..quantities import ALTITUDE, LATITUDE, MINUTES
from ..triangle import solve
from .ex_meridian import FACTOR, FIRST, LIMIT, SECOND


@dataclass(frozen=True)
class Reduction:
    """Each figure of the working. One that the pages cannot give is NaN."""

    lower: Array
    """True for a sight near the lower transit."""
    minutes: Array
    """Of time, from transit."""
    limit: Array
    """Table IV, in minutes of time."""
    a: Array
    """Table I, in seconds of arc."""
    a_parts: Array
    """The tens, units, tenths and hundredths of A, along the last axis."""
    first_parts: Array
    """Table II for each of those, in minutes of arc."""
    first: Array
    """Their sum: added to the altitude at upper transit, subtracted at lower."""
    second: Array
    """Table III, in minutes of arc: always subtracted from the altitude."""
    meridian_alt: Array
    lat: Array
    """At the time of the sight and the DR longitude. NaN outside the limit."""


def reduce_to_meridian(lat: ArrayLike, dec: ArrayLike, lha: ArrayLike, alt: ArrayLike) -> Reduction:
    """From the DR latitude, declination, LHA and true altitude, in degrees. They broadcast."""
    lat, dec, lha, alt = np.broadcast_arrays(*(np.asarray(x, float) for x in (lat, dec, lha, alt)))
    lower, minutes = cosd(lha) < 0, 4 * acute(lha)
    limit, a = read_limit(lat, dec, lower), read_a(lat, dec, lower)
    a_parts, first_parts = read_first_parts(a, lha)
    first = MINUTES.round(first_parts.sum(axis=-1))
    second = interpolate(SECOND, "correction", first=first, alt=alt)
    meridian_alt = ALTITUDE.round(alt + (np.where(lower, -first, first) - second) / 60)
    found = np.where(
        lower,
        np.sign(dec) * (meridian_alt + 90 - np.abs(dec)),
        dec + np.sign(lat - dec) * (90 - meridian_alt),
    )
    found = LATITUDE.round(np.where(np.round(minutes, 9) <= limit, found, np.nan))
    return Reduction(
        lower, minutes, limit, a, a_parts, first_parts, first, second, meridian_alt, found
    )


def read_a(lat: ArrayLike, dec: ArrayLike, lower: ArrayLike = False) -> Array:
    """Table I, interpolated for latitude and declination."""
    below, above = (interpolate(FACTOR, name, lat=lat, dec=dec) for name in ("a_lower", "a"))
    return np.where(lower, below, above)


def read_limit(lat: ArrayLike, dec: ArrayLike, lower: ArrayLike = False) -> Array:
    """Table IV, at the nearest whole degrees."""
    whole = {"lat": to_units(lat, 1), "dec": to_units(dec, 1)}
    on_page = np.isin(whole["lat"], printed_grid(LIMIT["lat"]))
    on_page = on_page & np.isin(whole["dec"], printed_grid(LIMIT["dec"]))
    limits = LIMIT.printed(**whole)
    return np.where(on_page, np.where(lower, limits["limit_lower"], limits["limit"]), np.nan)


def read_first_parts(a: ArrayLike, lha: ArrayLike) -> tuple[Array, Array]:
    """The four figures of A, and Table II for each, interpolated for the hour angle.

    Hundredths have no columns: they take a tenth of the entry for as many tenths.
    """
    digits = to_units(a, 100)[..., None] // [1000, 100, 10, 1] % 10
    grid = printed_grid(FIRST["lha"])
    low, high, share = bracket(grid[grid < 90], acute(lha)[..., None])
    columns = digits * [10, 1, 0.1, 0.1]
    before, after = (FIRST.printed(a=columns, lha=row)["correction"] for row in (low, high))
    entries = (before + share * (after - before)) * [1, 1, 1, 0.1]
    return digits * [10, 1, 0.1, 0.01], MINUTES.round(entries)


def trial(count: int, dr_error_arcmin: float = 0, seed: int = 1) -> tuple[Array, Array]:
    """The meridian altitudes, and errors of latitude in minutes, of random sights in the limit.

    Of `count` places and bodies, those that the pages serve are kept, at either transit.
    """
    random = np.random.default_rng(seed)
    lat, dec = (random.uniform(-1, 1, count) * printed_grid(c)[-1] for c in LIMIT.arguments)
    dr = lat + random.uniform(-1, 1, count) * dr_error_arcmin / 60
    lower = random.random(count) < 0.5
    lha = (180 * lower + random.uniform(-1, 1, count) * read_limit(dr, dec, lower) / 4) % 360
    lat, dec, dr, lha = (each[np.isfinite(lha)] for each in (lat, dec, dr, lha))
    alt = solve(lat, dec, lha).hc
    worked = reduce_to_meridian(dr, dec, lha, ALTITUDE.round(alt))
    served = np.isfinite(worked.lat)
    return worked.meridian_alt[served], 60 * np.abs(worked.lat - lat)[served]
