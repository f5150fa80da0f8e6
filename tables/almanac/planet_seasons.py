"""When each planet is a morning or an evening star, and when two are close together.

Days are counted from 0 on 1 January.
"""

from dataclasses import dataclass
from itertools import combinations
from typing import Literal, NamedTuple

import numpy as np

from ..arrays import Array, runs, wrap180
from ..settings import Settings
from .year_paths import YearPath, year_magnitudes, year_path

PLANETS = ("mercury", "venus", "mars", "jupiter", "saturn")
NEAR_SUN_MIN = 45
"""A planet whose transit is within this of the Sun's is too near it to be seen."""
CLOSE_DEG = 5
"""Two planets within this of each other may be confused."""

Sky = Literal["morning", "evening", "near"]


class Season(NamedTuple):
    days: range
    sky: Sky


@dataclass(frozen=True)
class Planet:
    name: str
    path: YearPath
    magnitude: Array
    elongation: Array
    seasons: list[Season]
    """In order, covering the year. Morning turns straight to evening at opposition."""

    def in_sight(self) -> Array:
        return np.concatenate([np.full(len(days), sky != "near") for days, sky in self.seasons])

    def sky_on(self, day: int) -> Sky:
        return next(sky for days, sky in self.seasons if day in days)

    def greatest_elongation(self, days: range) -> int | None:
        """The day among these on which it turns back toward the Sun, if it does."""
        day = days.start + int(self.elongation[days].argmax())
        return day if days[0] < day < days[-1] else None


class Meeting(NamedTuple):
    """Days on which two planets are in sight and close. The rest is for the closest of them."""

    days: range
    closest: int
    apart_deg: float
    brighter: Planet
    fainter: Planet


def planets_of_year(sun: YearPath, year: int, settings: Settings) -> list[Planet]:
    planets = []
    for name in PLANETS:
        path, magnitude = year_path(name, year, settings), year_magnitudes(name, year, settings)
        planets.append(Planet(name, path, magnitude, path.distance_from(sun), _seasons(path, sun)))
    return planets


def meetings(planets: list[Planet]) -> list[Meeting]:
    found = []
    for one, other in combinations(planets, 2):
        apart = one.path.distance_from(other.path)[:-1]
        for days in runs((apart < CLOSE_DEG) & one.in_sight() & other.in_sight()):
            day = days.start + int(apart[days].argmin())
            pair = (one, other) if one.magnitude[day] < other.magnitude[day] else (other, one)
            found.append(Meeting(days, day, float(apart[day]), *pair))
    return sorted(found, key=lambda meeting: meeting.closest)


def _seasons(path: YearPath, sun: YearPath) -> list[Season]:
    near = 4 * np.abs(wrap180(path.sha - sun.sha))[:-1] < NEAR_SUN_MIN
    east = wrap180(path.longitude - sun.longitude)[:-1] > 0
    skies: dict[Sky, Array] = {"near": near, "evening": east & ~near, "morning": ~east & ~near}
    seasons = [Season(days, sky) for sky, holds in skies.items() for days in runs(holds)]
    return sorted(seasons, key=lambda season: season.days.start)
