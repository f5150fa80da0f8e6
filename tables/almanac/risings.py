"""Rising, setting and twilight on the Greenwich meridian."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ..arrays import Array, to_units
from ..definition import Column, Rule, Table, Values
from ..notation import spell_clock
from ..quantities import LATITUDE, Clock, spell_each
from ..settings import Settings
from ..sky.events import Crossings, Track
from .columns import DATE

SUNRISE_ALTITUDE = -50 / 60
TWILIGHT_ALTITUDES = {"civil": -6, "nautical": -12}
CENTRES = {"of the centre, with refraction": -35 / 60, "of the centre, without refraction": 0}


def event_times(found: Crossings, *, rising: bool) -> Array:
    """Each day's risings or settings: `07:58`, `00:06 23:24`, `24:18`, `above` or `below`."""
    cells = np.where(found.ends_above, "above", "below").astype(object)
    wanted = found.rising == rising
    case, hour = found.case[wanted], found.hour[wanted]
    clock = spell_each(to_units(hour, 60).astype(int), spell_clock)
    first = np.diff(case, prepend=-1) != 0
    shown = first & ~found.none_that_day()[case]
    cells[case[shown]] = clock[shown]
    second = ~first & (hour < 24)
    cells[case[second]] += " " + clock[second]
    return cells


def sun_events(date: Array, lat: Array, settings: Settings) -> Values:
    return sun_times(Track("sun", date, settings), lat, TWILIGHT_ALTITUDES)


def sun_times(track: Track, lat: Array, twilights: dict[str, int]) -> Values:
    horizon = track.through_altitude(lat, SUNRISE_ALTITUDE)
    values = {
        "sunrise": event_times(horizon, rising=True),
        "sunset": event_times(horizon, rising=False),
    }
    for kind, altitude in twilights.items():
        found = track.through_altitude(lat, altitude)
        for name, rising in (("dawn", True), ("dusk", False)):
            cells = event_times(found, rising=rising)
            cells[(cells == "above") & ~horizon.all_day_above()] = "twilight"
            values[f"{kind}_{name}"] = cells
    return values


def other_horizons(body: str, track: Callable[..., Track]) -> tuple[Rule, ...]:
    """The rules by which a body rises with its centre. `track` takes a table's other arguments."""
    rise, down = f"{body}rise", f"{body}set"

    def times(altitude: float, lat: Array, **others: Array) -> Values:
        found = track(body, **others).through_altitude(lat, altitude)
        return {rise: event_times(found, rising=True), down: event_times(found, rising=False)}

    # The Moon's altitude is counted from where its upper limb rises.
    ours = SUNRISE_ALTITUDE if body == "moon" else 0
    return tuple(
        Rule(words, (rise, down), partial(times, altitude - ours))
        for words, altitude in CENTRES.items()
    )


def moon_events(date: Array, lat: Array, settings: Settings) -> Values:
    return moon_times(Track("moon", date, settings), lat)


def _on_the_meridian(body: str, date: Array, settings: Settings) -> Track:
    return Track(body, date, settings)


def moon_times(track: Track, lat: Array) -> Values:
    found = track.through_altitude(lat)
    return {
        "moonrise": event_times(found, rising=True),
        "moonset": event_times(found, rising=False),
    }


LAT = Column(
    "lat",
    LATITUDE,
    "Lat",
    "latitude",
    ("latitude",),
    "72,70,68,66,64,62,60,58,56,54,52,50,45,40,35,30,20,10,0,"
    "-10,-20,-30,-35,-40,-45,-50,-52,-54,-56,-58,-60",
)
BEGINS, ENDS = ("begin", "begins", "dawn"), ("end", "ends", "dusk")
_CELLS = (
    "Times are UT on the Greenwich meridian, and nearly local mean time elsewhere. "
    "24:18 is 00:18 next day. Above, below: the body stays there."
)
SUN_EVENTS = Table(
    "sun-events",
    "Sunrise, sunset and twilight",
    (DATE, LAT),
    (
        Column("nautical_dawn", Clock(), "Naut. dawn", "the Sun rises through −12°", BEGINS),
        Column("civil_dawn", Clock(), "Civil dawn", "the Sun rises through −6°", BEGINS),
        Column("sunrise", Clock(), "Sunrise", "the Sun rises through −50′", ("rise",)),
        Column("sunset", Clock(), "Sunset", "the Sun sets through −50′", ("set",)),
        Column("civil_dusk", Clock(), "Civil dusk", "the Sun sets through −6°", ENDS),
        Column("nautical_dusk", Clock(), "Naut. dusk", "the Sun sets through −12°", ENDS),
    ),
    sun_events,
    f"{_CELLS} Twilight: the Sun sets, but that twilight lasts all night.",
    ("delta_t",),
    shape="date lat /",
    other_rules=other_horizons("sun", _on_the_meridian),
)
MOON_EVENTS = Table(
    "moon-events",
    "Moonrise and moonset",
    (DATE, LAT),
    (
        Column("moonrise", Clock(), "Moonrise", "the Moon rises through −34′ − SD + HP", ("rise",)),
        Column("moonset", Clock(), "Moonset", "the Moon sets through −34′ − SD + HP", ("set",)),
    ),
    moon_events,
    f"{_CELLS} The Moon’s times need a correction for longitude.",
    ("delta_t",),
    shape="date lat /",
    other_rules=other_horizons("moon", _on_the_meridian),
)
TABLES = (SUN_EVENTS, MOON_EVENTS)
