"""A year's phases of the Moon, equinoxes, solstices and eclipses, timed to the minute of UT1."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..arrays import Array, wrap180
from ..settings import DEFAULT, Settings
from ..sky.eclipses import Eclipse, Stage, find_eclipses
from ..sky.sun_and_moon import SunAndMoon

PHASES = ("New Moon", "First quarter", "Full Moon", "Last quarter")
SEASONS = ("March equinox", "June solstice", "September equinox", "December solstice")


class Quarter(NamedTuple):
    """A phase or a season."""

    number: int
    """Its place in PHASES or SEASONS."""
    ut: np.datetime64


@dataclass(frozen=True)
class Phenomena:
    phases: list[Quarter]
    seasons: list[Quarter]
    eclipses: list[Eclipse]


def phenomena(year: int, settings: Settings = DEFAULT) -> Phenomena:
    """Each belongs to the year of its time as printed; an eclipse to that of its greatest."""
    sky = SunAndMoon(year, settings)

    def in_year(ut: np.datetime64) -> bool:
        return bool(ut.astype("M8[Y]") == np.datetime64(str(year)))

    def quarters(hours: Array, numbers: Array) -> list[Quarter]:
        found = map(Quarter, numbers.tolist(), map(_to_minute, sky.ut(hours)))
        return [quarter for quarter in found if in_year(quarter.ut)]

    eclipses = [
        replace(eclipse, stages=tuple(s._replace(ut=_to_minute(s.ut)) for s in eclipse.stages))
        for eclipse in find_eclipses(sky)
    ]
    return Phenomena(
        quarters(*sky.phases()),
        quarters(*sky.seasons()),
        [eclipse for eclipse in eclipses if in_year(eclipse.greatest.ut)],
    )


def longitudes_that_see(stage: Stage) -> tuple[float, float]:
    """The western and eastern limits, on the equator, of a stage of an eclipse of the Moon."""
    west, east = wrap180([stage.lon - 90, stage.lon + 90])
    return west, east


def _to_minute(ut: np.datetime64) -> np.datetime64:
    minute: np.datetime64 = (ut + np.timedelta64(30, "s")).astype("M8[m]")
    return minute
