"""The Sun and planets through a year, closely enough for graphs and notes.

Every array has a value for 12h UT of each day, from 1 January to the next 1 January.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, atan2d, cosd, sind, tand, wrap180
from ..settings import Settings
from ..sky.ephemeris import days_of_year, hours_after
from ..sky.places import magnitude, place
from ..sky.sampling import between_samples
from ..triangle import solve

_STEP_DAYS = 3
_OBLIQUITY = 23.44


@dataclass(frozen=True)
class YearPath:
    gha: Array
    """Like `sha`, it runs on past 0° and 360° without a jump."""
    sha: Array
    dec: Array

    @property
    def transit_h(self) -> Array:
        """The local mean time of upper transit, on the meridian of Greenwich."""
        return np.asarray(12 - wrap180(self.gha) / (15 + np.gradient(self.gha) / 24))

    @property
    def longitude(self) -> Array:
        """On the ecliptic."""
        sine = tand(self.dec) * sind(_OBLIQUITY) - sind(self.sha) * cosd(_OBLIQUITY)
        return atan2d(sine, cosd(self.sha))

    def distance_from(self, other: "YearPath") -> Array:
        """In degrees of a great circle."""
        return 90 - solve(self.dec, other.dec, self.sha - other.sha).hc

    def of_star(self, sha: float) -> "YearPath":
        """The path, in the same year, of a point fixed on the equator at this SHA."""
        zero = np.zeros_like(self.sha)
        return YearPath(self.gha - self.sha + sha, zero + sha, zero)


def year_path(body: str, year: int, settings: Settings) -> YearPath:
    at = place(body, _nodes(year), settings)
    gha, sha = np.unwrap([at.gha, at.sha], period=360)
    return YearPath(_daily(gha, year), _daily(sha, year), _daily(at.dec, year))


def year_magnitudes(planet: str, year: int, settings: Settings) -> Array:
    values = magnitude(planet, _nodes(year), settings)
    # Saturn's formula gives no value just beyond its range of phase and of tilt of the rings.
    known = np.flatnonzero(np.isfinite(values))
    return _daily(np.interp(np.arange(len(values)), known, values[known]), year)


def equation_of_time_min(sun: YearPath) -> Array:
    """Apparent less mean time."""
    return 4 * wrap180(sun.gha)


def _nodes(year: int) -> Array:
    days = days_of_year(year)
    steps = np.arange(-1, len(days) // _STEP_DAYS + 3)
    return hours_after(days[:1], 12 + 24 * _STEP_DAYS * steps)


def _daily(values: Array, year: int) -> Array:
    days = np.arange(len(days_of_year(year)) + 1)
    return between_samples(values, 1 + days / _STEP_DAYS, points=4)
