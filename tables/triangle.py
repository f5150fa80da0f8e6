"""The navigational triangle."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, atan2d, cosd, sind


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
    """Zn from Z, by the rule that the reduction tables print on every page."""
    from_north = np.where(south, np.subtract(180, z), z)
    return np.asarray(np.where(np.mod(lha, 360) > 180, from_north, 360 - from_north) % 360)


def altitude_and_bearing(lat: ArrayLike, dec: ArrayLike, lha: ArrayLike) -> tuple[Array, Array]:
    """Hc and Zn. At the zenith and nadir Zn is NaN."""
    hc, z = solve(lat, dec, lha)
    return hc, true_bearing(z, np.less(lat, 0), lha)


def is_contrary(lat: ArrayLike, dec: ArrayLike) -> Array:
    """Latitude 0 counts as north, and declination 0 as of the same name."""
    return np.where(np.less(lat, 0), np.greater(dec, 0), np.less(dec, 0))
