"""A year's phases of the Moon, equinoxes, solstices and eclipses, timed to the minute of UT1."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..arrays import Array, wrap180
from ..definition import Column, Table, Values
from ..notation import spell_clock
from ..quantities import Clock, Quantity, spell_each
from ..settings import DEFAULT, Settings
from ..sky.eclipses import Eclipse, Stage, find_eclipses
from ..sky.ephemeris import hours_after, years_covered
from ..sky.sun_and_moon import SunAndMoon
from .columns import DATE
from .local_risings import PLACE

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
    eclipses = [
        replace(eclipse, stages=tuple(s._replace(ut=_to_minute(s.ut)) for s in eclipse.stages))
        for eclipse in find_eclipses(sky)
    ]
    return Phenomena(
        _quarters(year, sky, *sky.phases()),
        _quarters(year, sky, *sky.seasons()),
        [eclipse for eclipse in eclipses if _is_in(year, eclipse.greatest.ut)],
    )


def _quarters(year: int, sky: SunAndMoon, hours: Array, numbers: Array) -> list[Quarter]:
    found = map(Quarter, numbers.tolist(), map(_to_minute, sky.ut(hours)))
    return [quarter for quarter in found if _is_in(year, quarter.ut)]


def _is_in(year: int, ut: np.datetime64) -> bool:
    return bool(ut.astype("M8[Y]") == np.datetime64(str(year)))


def moon_phases(date: Array, settings: Settings) -> Values:
    return local_phases(date, np.zeros(len(date)), settings)


def local_phases(date: Array, zone: Array, settings: Settings) -> Values:
    start = hours_after(date, zone).astype("M8[m]")
    number, ut = phases_from(start, settings)
    minutes = (ut - start).astype(int)
    that_day = minutes < 1440
    return {
        "phase": np.where(that_day, np.array(PHASES, object)[number], ""),
        "time": np.where(that_day, spell_each(minutes % 1440, spell_clock), "").astype(object),
    }


def phases_from(start: Array, settings: Settings) -> tuple[Array, Array]:
    """The first phase at or after each time, if one falls within two days; else a later time."""
    own, later = (
        {*((start + np.timedelta64(days, "D")).astype("M8[Y]").astype(int) + 1970).tolist()}
        for days in (0, 2)
    )
    years = sorted(own | (later & {*years_covered()}))
    phases = [phase for year in years for phase in _phases_of(year, settings)]
    number, ut = map(np.array, zip(*phases, Quarter(0, np.datetime64("9999", "m")), strict=True))
    at = ut.searchsorted(start)
    return number[at], ut[at]


@lru_cache(maxsize=256)
def _phases_of(year: int, settings: Settings) -> list[Quarter]:
    sky = SunAndMoon(year, settings)
    return _quarters(year, sky, *sky.phases())


def longitudes_that_see(stage: Stage) -> tuple[float, float]:
    """The western and eastern limits, on the equator, of a stage of an eclipse of the Moon."""
    west, east = wrap180([stage.lon - 90, stage.lon + 90])
    return west, east


def _to_minute(ut: np.datetime64) -> np.datetime64:
    minute: np.datetime64 = (ut + np.timedelta64(30, "s")).astype("M8[m]")
    return minute


MOON_PHASES = Table(
    "moon-phases",
    "Phases of the Moon",
    (DATE,),
    (
        Column("phase", Quantity(), "Phase", "the phase that falls on that day"),
        Column("time", Clock(), "UT", "its time", PHASES),
    ),
    moon_phases,
    "The Moon’s apparent longitude is then 0°, 90°, 180° or 270° more than the Sun’s. "
    "Blank: no phase falls on that day.",
    ("delta_t",),
)
LOCAL_PHASES = replace(
    MOON_PHASES,
    name="local-phases",
    title="Phases of the Moon in a time zone",
    arguments=(replace(DATE, about="day by the clock"), PLACE[2]),
    values=(MOON_PHASES["phase"], replace(MOON_PHASES["time"], heading="Time")),
    formula=local_phases,
    note=f"{MOON_PHASES.note} Times are by the zone’s clock: UT = time + zone.",
    shape="date zone /",
)
TABLES = (MOON_PHASES, LOCAL_PHASES)
