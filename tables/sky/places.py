"""Geocentric apparent places, of date, of the Sun, Moon and planets.

Times are flat arrays of UT1 as datetime64. Angles are degrees.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from skyfield.framelib import ecliptic_frame
from skyfield.magnitudelib import planetary_magnitude

from ..arrays import Array, asind, atan2d, cosd
from ..settings import Settings
from .ephemeris import Observer, observer

AU_KM = 149_597_870.7
EARTH_RADIUS_KM = 6378.14
VENUS_RADIUS_KM = 6051.8
SUN_SD_ARCMIN_AT_1_AU = 961.18 / 60
MOON_RADIUS_IN_EARTHS = 0.2724

_SUN = 10
_SUN_LIMB = 0.26  # degrees
_NEAR_THE_SUN = 1
"""Degrees from the barycentre, from which the Sun is never more than 0.6° away."""
_TARGETS = {
    "sun": _SUN,
    "moon": 301,
    "mercury": 1,
    "venus": 2,
    "mars": 4,
    "jupiter": 5,
    "saturn": 6,
}


@dataclass(frozen=True)
class Place:
    gha: Array
    dec: Array
    sha: Array
    distance_km: Array

    @property
    def ra_hours(self) -> Array:
        return -self.sha / 15 % 24

    @property
    def hp_arcmin(self) -> Array:
        return 60 * asind(EARTH_RADIUS_KM / self.distance_km)


def gha_aries(ut: Array, settings: Settings) -> Array:
    """Greenwich apparent sidereal time, in degrees."""
    seen = observer(ut, settings)
    return np.asarray(15 * seen.time.gast[seen.where])


def gha_mean_aries(ut: Array, settings: Settings) -> Array:
    """Greenwich mean sidereal time, in degrees."""
    seen = observer(ut, settings)
    return np.asarray(15 * seen.time.gmst[seen.where])


def place(body: str, ut: Array, settings: Settings) -> Place:
    """The true place of `sun`, `moon` or a planet. Venus follows the `venus` setting."""
    seen = observer(ut, settings)
    position_km = _apparent(body, seen).xyz.km
    if body == "moon":
        # Parallax needs the true distance. The light's path differs by up to 40 km.
        true_km = seen.bodies[_TARGETS[body]].at(seen.time).xyz.km - seen.earth.xyz.km
        position_km = _unit(position_km) * np.linalg.norm(true_km, axis=0)
    if body == "venus" and settings.venus == "light":
        position_km = _centre_of_light(position_km, _apparent("sun", seen).xyz.km)
    return place_of_date(position_km[:, seen.where], seen)


def place_of_date(position_km: Array, seen: Observer) -> Place:
    """The place of an apparent vector in the ICRS, given for each time that was asked for."""
    x, y, z = np.einsum("ijn,jn->in", seen.time.M[:, :, seen.where], position_km)
    sha = -atan2d(y, x) % 360
    gha = (15 * seen.time.gast[seen.where] + sha) % 360
    return Place(gha, atan2d(z, np.hypot(x, y)), sha, np.sqrt(x * x + y * y + z * z))


def semi_diameter_arcmin(body: str, at: Place) -> Array:
    """The geocentric semi-diameter of `sun` or `moon`."""
    if body == "sun":
        return SUN_SD_ARCMIN_AT_1_AU * AU_KM / at.distance_km
    return MOON_RADIUS_IN_EARTHS * at.hp_arcmin


def magnitude(planet: str, ut: Array, settings: Settings) -> Array:
    """Visual magnitude, by Skyfield's formulas (Mallama and Hilton, 2018)."""
    seen = observer(ut, settings)
    astrometric = seen.earth.observe(seen.bodies[_TARGETS[planet]])
    return np.asarray(planetary_magnitude(astrometric)[seen.where])


def ecliptic_longitude(body: str, ut: Array, settings: Settings) -> Array:
    """Apparent longitude on the ecliptic of date."""
    seen = observer(ut, settings)
    return np.asarray(_apparent(body, seen).frame_latlon(ecliptic_frame)[1].degrees[seen.where])


def illuminated_fraction(body: str, ut: Array, settings: Settings) -> Array:
    """The lit part of the disc, from 0 to 1."""
    seen = observer(ut, settings)
    body_km, sun_km = (_apparent(name, seen).xyz.km for name in (body, "sun"))
    return np.asarray((1 + cosd(_phase_angle(body_km, sun_km)))[seen.where] / 2)


def _apparent(body: str, seen: Observer) -> Any:
    astrometric = seen.earth.observe(seen.bodies[_TARGETS[body]])
    if body in ("sun", "moon"):
        return astrometric.apparent(())
    # Jupiter and Saturn bend light by under 0.02″, and cost as much as all the rest.
    bent = astrometric.apparent((_SUN,))
    if (_apart(astrometric.xyz.au, -seen.earth.xyz.au) < _NEAR_THE_SUN).any():
        # The formula runs to infinity behind the Sun's centre, so it is tapered from the limb.
        straight = astrometric.apparent(())
        share = _apart(straight.xyz.au, _apparent("sun", seen).xyz.au) / _SUN_LIMB
        bent.xyz.au -= (bent.xyz.au - straight.xyz.au) * (1 - share.clip(max=1) ** 2)
    return bent


def _apart(one: Array, other: Array) -> Array:
    """In degrees, for directions that are close."""
    return np.asarray(np.degrees(np.linalg.norm(_unit(one) - _unit(other), axis=0)))


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=0))


def _phase_angle(body_km: Array, sun_km: Array) -> Array:
    """The angle at the body between the Sun and the Earth."""
    return 90 - asind(np.sum(_unit(sun_km - body_km) * _unit(-body_km), axis=0))


def _centre_of_light(venus_km: Array, sun_km: Array) -> Array:
    """Venus moved across the line of sight, toward the Sun, by 4/(3π) · SD · (1 − cos i)."""
    sight = _unit(venus_km)
    sunward = _unit(sun_km - sight * np.sum(sun_km * sight, axis=0))
    shift_km = 4 / (3 * np.pi) * VENUS_RADIUS_KM * (1 - cosd(_phase_angle(venus_km, sun_km)))
    return np.asarray(venus_km + shift_km * sunward)
