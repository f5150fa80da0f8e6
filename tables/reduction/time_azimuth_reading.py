"""A bearing from the printed time azimuths alone, and how far that errs."""

import numpy as np
from numpy.typing import ArrayLike

from ..accuracy import Errors
from ..arrays import Array, wrap180
from ..interpolation import interpolate
from ..triangle import true_bearing
from .time_azimuth import TIME_AZIMUTH
from .trials import trials_among


def read_bearing(lat: ArrayLike, dec: ArrayLike, lha: ArrayLike) -> Array:
    """Zn, by interpolating between printed entries for all three arguments. South is negative."""
    south = np.less(lat, 0)
    named = np.where(south, np.negative(dec), dec)
    z = interpolate(TIME_AZIMUTH, "azimuth", lat=np.abs(lat), dec=named, lha=np.abs(wrap180(lha)))
    return true_bearing(z, south, lha)


def measured_errors(highest_deg: float) -> Errors:
    """The errors, in degrees, of seeded random bearings up to this altitude."""
    lat, dec, lha = np.random.default_rng(71).uniform((-89, -30, 0), (89, 30, 360), (30_000, 3)).T
    sights = trials_among(lat, dec, lha, highest_deg)
    return Errors.of(wrap180(read_bearing(sights.lat, sights.dec, sights.lha) - sights.zn))
