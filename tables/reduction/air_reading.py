"""A sight reduced from the air tables, with printed entries and printed rules only."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, to_units
from ..errors import InputError
from ..triangle import is_contrary, true_bearing
from .air import INTERPOLATION, LAST_DEC, entries
from .columns import POLAR_LAT, lha_step
from .trials import SIGHTS, Accuracy, trials_among


class AirReading(NamedTuple):
    """Each figure that a navigator writes down. Angles are in degrees."""

    contrary: Array
    dec_degrees: Array
    """The column entered."""
    dec_minutes: Array
    """To the nearest whole minute, from 0 to 60."""
    tabulated_hc: Array
    d_arcmin: Array
    correction_arcmin: Array
    hc: Array
    z: Array
    zn: Array


def read_air(lat: ArrayLike, dec: ArrayLike, lha: ArrayLike) -> AirReading:
    """Hc, Z and Zn for a whole latitude and LHA, and a declination under 30°. South is negative.

    Latitude 0 is named north. The figures are NaN where the body is too far below the horizon
    to be on the page.
    """
    lat, dec, lha = np.broadcast_arrays(lat, dec, lha)
    _check(lat, dec, lha)
    contrary = is_contrary(lat, dec)
    degrees = np.floor(np.abs(dec))
    minutes = to_units(np.abs(dec) - degrees, 60)
    entry = entries(lat, degrees, contrary, lha)
    correction = INTERPOLATION.printed(d=entry["d"], minutes=minutes)["correction"]
    hc = (to_units(entry["hc"], 60) + correction) / 60
    zenith = np.isnan(entry["z"]) & ~np.isnan(hc)
    z = np.where(zenith, 180.0 * contrary, entry["z"])
    zn = true_bearing(z, lat < 0, lha)
    return AirReading(contrary, degrees, minutes, entry["hc"], entry["d"], correction, hc, z, zn)


def _check(lat: Array, dec: Array, lha: Array) -> None:
    if not (np.abs(dec) < LAST_DEC + 1).all():
        raise InputError("the air tables stop short of declination 30°: use the marine tables")
    if not ((lat % 1 == 0) & (np.abs(lat) <= 90)).all():
        raise InputError("that latitude is not in the air tables: assume a whole degree, up to 90")
    if not (lha % lha_step(lat) == 0).all():
        raise InputError(
            "that LHA is not in the air tables: assume a longitude that makes it whole, "
            f"and even from latitude {POLAR_LAT}°"
        )


def accuracy(highest_deg: float) -> Accuracy:
    """The errors of seeded random sights up to this altitude, in both hemispheres."""
    random, drawn = np.random.default_rng(249), 4 * SIGHTS
    lat, dec = random.integers(-89, 90, drawn), random.uniform(-30, 30, drawn)
    lha = random.integers(0, 360, drawn) // lha_step(lat) * lha_step(lat)
    sights = trials_among(lat, dec, lha, highest_deg)
    read = read_air(sights.lat, sights.dec, sights.lha)
    return sights.accuracy(read.hc, read.zn)
