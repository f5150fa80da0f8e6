"""Places in the two other frames that ephemerides often use, so that the checker can know them.

Each takes the values of one of our tables, as flat arrays, and returns them with the angles moved.
"""

import numpy as np
from skyfield.api import wgs84
from skyfield.constants import C

from ..arrays import Array, atan2d, cosd, sind
from ..definition import Values
from ..settings import Settings
from .ephemeris import observer
from .places import EARTH_RADIUS_KM


def astrometric(values: Values, ut: Array, settings: Settings) -> Values:
    """For the equator and equinox of J2000, and without aberration. The bending of light stays."""
    seen = observer(ut, settings)
    of_date = _direction(15 * values["ra"], values["dec"])
    apparent = np.einsum("jin,jn->in", seen.time.M[:, :, seen.where], of_date)
    ra, dec = _angles(apparent - seen.earth.velocity.m_per_s[:, seen.where] / C)
    return values | {"ra": ra / 15, "sha": -ra % 360, "dec": dec}


def topocentric(values: Values, lat: float, lon: float) -> Values:
    """From a place at sea level. Only a body that has a parallax is moved."""
    if "hp" not in values:
        return values
    place = wgs84.latlon(lat, lon).itrs_xyz.km[:, None] / EARTH_RADIUS_KM
    east, dec = _angles(_direction(-values["gha"], values["dec"]) - place * sind(values["hp"] / 60))
    ra = (values["ra"] + (east + values["gha"]) / 15) % 24
    return values | {"ra": ra, "gha": -east % 360, "dec": dec}


def _direction(east: Array, north: Array) -> Array:
    return np.array([cosd(north) * cosd(east), cosd(north) * sind(east), sind(north)])


def _angles(vector: Array) -> tuple[Array, Array]:
    x, y, z = vector
    return atan2d(y, x) % 360, atan2d(z, np.hypot(x, y))
