"""Apparent geocentric places of date, from NOVAS and JPL's DE405. Angles are degrees."""

from dataclasses import dataclass
from datetime import date
from functools import cache

import numpy as np
from novas import compat as novas
from novas.compat import eph_manager
from numpy.typing import NDArray

from .figures import ProofError
from .stars import catalogue

Floats = NDArray[np.float64]

_AU_KM = 149_597_870.7
_VENUS_RADIUS_KM = 6051.8
_EARTH_RADIUS_KM = 6378.14
_NUMBERS = {"Venus": 2, "Mars": 4, "Jupiter": 5, "Saturn": 6, "Sun": 10, "Moon": 11}
_BODIES = {name: novas.make_object(0, number, name, None) for name, number in _NUMBERS.items()}
_MEAN_ELONGATION_A_DAY = 360 / 29.53


@dataclass(frozen=True)
class Places:
    """A body's place at each hour from 0h on the first day."""

    ra: Floats
    dec: Floats
    au: Floats

    @property
    def vectors(self) -> Floats:
        ra, dec = np.radians(self.ra), np.radians(self.dec)
        toward = np.array([np.cos(dec) * np.cos(ra), np.cos(dec) * np.sin(ra), np.sin(dec)])
        return np.asarray(self.au * toward)

    @property
    def hp(self) -> Floats:
        return np.asarray(np.degrees(np.arcsin(_EARTH_RADIUS_KM / _AU_KM / self.au)))


class Sky:
    """The sky of one opening, hour by hour of UT1."""

    def __init__(self, first: date, delta_t_s: float) -> None:
        midnight = first.toordinal() + 1_721_424.5
        earliest, latest = _ephemeris_span()
        if not earliest + 40 < midnight < latest - 5:
            raise ProofError(f"{first} is outside DE405, which covers 1600 to 2200")
        self._tt = midnight + delta_t_s / 86_400
        aries, rows = [], []
        # Four days of moonrises, and the morning after them.
        for hour in range(4 * 24 + 9):
            aries.append(15 * novas.sidereal_time(midnight, hour / 24, delta_t_s))
            rows.append([novas.app_planet(self._tt + hour / 24, b) for b in _BODIES.values()])
        self.aries: Floats = np.array(aries)
        self.places = {
            name: Places(15 * ra, dec, au)
            for name, (ra, dec, au) in zip(_BODIES, np.transpose(rows, (1, 2, 0)), strict=True)
        }
        self.places["Venus"] = self._venus_light()

    def gha(self, body: str) -> Floats:
        """It runs on past 360°."""
        return np.unwrap(self.aries - self.places[body].ra, period=360)

    def cos_phase_angle(self, body: str) -> Floats:
        there = self.places[body].vectors
        sunward = self.places["Sun"].vectors - there
        return np.asarray(-np.sum(_unit(there) * _unit(sunward), axis=0))

    def stars(self, hour: int) -> dict[str, tuple[float, float]]:
        """SHA and declination."""
        found = {name: novas.app_star(self._tt + hour / 24, s) for name, s in catalogue().items()}
        return {name: (-15 * ra, dec) for name, (ra, dec) in found.items()}

    def moon_age_days(self, hour: int) -> float:
        now = self._tt + hour / 24
        new = now - _elongation(now) % 360 / _MEAN_ELONGATION_A_DAY
        for _ in range(6):
            new -= ((_elongation(new) + 180) % 360 - 180) / _MEAN_ELONGATION_A_DAY
        return now - new

    def _venus_light(self) -> Places:
        """The centre of light lies sunward of the disc's by 4/(3π) · SD · (1 − cos i)."""
        disc = self.places["Venus"]
        toward, sun = _unit(disc.vectors), self.places["Sun"].vectors
        sideways = _unit(sun - toward * np.sum(sun * toward, axis=0))
        sd_rad = _VENUS_RADIUS_KM / _AU_KM / disc.au
        shift_rad = 4 / (3 * np.pi) * sd_rad * (1 - self.cos_phase_angle("Venus"))
        x, y, z = _unit(toward + shift_rad * sideways)
        return Places(np.degrees(np.arctan2(y, x)), np.degrees(np.arcsin(z)), disc.au)


@cache
def _ephemeris_span() -> tuple[float, float]:
    """Opens the ephemeris, and gives its first and last Julian dates."""
    earliest, latest, _ = eph_manager.ephem_open()
    return earliest, latest


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=0))


def _elongation(tt: float) -> float:
    """The Moon's ecliptic longitude less the Sun's."""
    moon, sun = (
        novas.equ2ecl(tt, *novas.app_planet(tt, _BODIES[name])[:2], coord_sys=1)[0]
        for name in ("Moon", "Sun")
    )
    return float(moon - sun)
