"""The navigational triangle, and the columns that the reduction tables share."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, atan2d, cosd, sind
from ..definition import Column
from ..quantities import HOUR_ANGLE, LATITUDE

ZN_RULE = (
    "**North latitude:** LHA over 180°, Zn = Z; else Zn = 360° − Z. "
    "**South latitude:** LHA over 180°, Zn = 180° − Z; else Zn = 180° + Z."
)


class Solved(NamedTuple):
    hc: Array
    z: Array
    """0–180° from the elevated pole, which at latitude 0 is the north."""


def solve(lat: ArrayLike, dec: ArrayLike, lha: ArrayLike) -> Solved:
    """Altitude and azimuth angle, in degrees, from signed latitude and declination.

    At the zenith and nadir there is no azimuth, and Z is NaN. At the pole Z is its limit along
    the observer's meridian.
    """
    sin_lat, cos_lat = sind(np.abs(lat)), cosd(lat)
    sin_dec, cos_dec = sind(dec) * np.where(np.less(lat, 0), -1, 1), cosd(dec)
    level = cos_dec * cosd(lha)
    up = sin_lat * sin_dec + cos_lat * level
    poleward, aside = cos_lat * sin_dec - sin_lat * level, np.abs(cos_dec * sind(lha))
    flat = np.hypot(poleward, aside)
    return Solved(atan2d(up, flat), np.where(flat < 1e-12, np.nan, atan2d(aside, poleward)))


def true_bearing(z: ArrayLike, south: ArrayLike, lha: ArrayLike) -> Array:
    """Zn from Z, by the rule that is printed on every page."""
    from_north = np.where(south, np.subtract(180, z), z)
    return np.asarray(np.where(np.mod(lha, 360) > 180, from_north, 360 - from_north) % 360)


LAT = Column("lat", LATITUDE, "Lat", "assumed latitude", ("latitude",), "0..90")
DEC = Column(
    "dec",
    LATITUDE,
    "Dec",
    "declination; same or contrary name follows from the signs",
    ("declination", "decl"),
    "-90..90",
)
LHA = Column("lha", HOUR_ANGLE, "LHA", "local hour angle", ("hour angle", "ha"), "0..180")
