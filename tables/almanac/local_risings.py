"""Rising, setting, twilight and transit at a place, by the clock that is kept there."""

from dataclasses import replace
from datetime import date as Day
from functools import lru_cache
from zoneinfo import ZoneInfo

import numpy as np

from ..arrays import Array
from ..definition import Column, Table, Values
from ..notation import parse_zone
from ..quantities import Angle, Clock, Measure
from ..settings import Settings
from ..sky.ephemeris import hours_after
from ..sky.events import Track
from .columns import DATE
from .risings import (
    BEGINS,
    ENDS,
    LAT,
    MOON_EVENTS,
    SUN_EVENTS,
    TWILIGHT_ALTITUDES,
    event_times,
    moon_times,
    other_horizons,
    sun_times,
)
from .zones import clocks_near, zone_on


def _track(body: str, date: Array, lon: Array, zone: Array, settings: Settings) -> Track:
    return Track(body, hours_after(date, zone), settings, lon)


def local_sun(date: Array, lat: Array, lon: Array, zone: Array, settings: Settings) -> Values:
    track = _track("sun", date, lon, zone, settings)
    times = sun_times(track, lat, TWILIGHT_ALTITUDES | {"astronomical": -18})
    return times | {"transit": event_times(track.transits(), rising=True)}


def local_moon(date: Array, lat: Array, lon: Array, zone: Array, settings: Settings) -> Values:
    track = _track("moon", date, lon, zone, settings)
    transits = track.transits()
    return moon_times(track, lat) | {
        "transit": event_times(transits, rising=True),
        "lower_transit": event_times(transits, rising=False),
    }


def in_summer_time(date: Array, lat: Array, lon: Array, zone: Array) -> Values:
    """With the summer time of the nearest city that has one, and has this zone as its standard."""

    def kept(day: Day, lat: float, lon: float, zone: float) -> float:
        clock = _summer_clock(round(lat), round(lon), zone, day.year)
        return zone_on(clock, day) if clock else zone

    zone = np.vectorize(kept, otypes=[float])(date.astype(object), lat, lon, zone)
    return {"date": date, "lat": lat, "lon": lon, "zone": zone}


@lru_cache(maxsize=4096)
def _summer_clock(lat: int, lon: int, zone: float, year: int) -> ZoneInfo | None:
    for clock in clocks_near(lat, lon):
        summer, winter = sorted(zone_on(clock, Day(year, month, 15)) for month in (1, 7))
        if summer < winter == zone:
            return clock
    return None


PLACE = (
    replace(LAT, grid=""),
    Column("lon", Angle(low=-180, high=180, names="EW"), "Long", "longitude", ("longitude", "lng")),
    Column(
        "zone",
        Measure(2, "h", low=-14, high=12, reader=parse_zone),
        "Zone",
        "hours to add to the clock for UT",
        ("tz", "time zone", "zd", "offset"),
        "0",
    ),
)
_ARGUMENTS = (replace(DATE, about="day by the clock"), *PLACE)
_TRANSIT = Column(
    "transit", Clock(), "Transit", "upper transit", ("meridian", "noon", "pass", "culm")
)
_CELLS = (
    "Times are by the zone’s clock, for a sea-level horizon. 24:18 is 00:18 next day. "
    "Above, below: the body stays there."
)
LOCAL_SUN = Table(
    "local-sun",
    "Sunrise, sunset and twilight at a place",
    _ARGUMENTS,
    (
        Column("astronomical_dawn", Clock(), "Astro. dawn", "the Sun rises through −18°", BEGINS),
        *SUN_EVENTS.values[:3],
        _TRANSIT,
        *SUN_EVENTS.values[3:],
        Column("astronomical_dusk", Clock(), "Astro. dusk", "the Sun sets through −18°", ENDS),
    ),
    local_sun,
    f"{_CELLS} Twilight: the Sun sets, but that twilight lasts all night.",
    ("delta_t",),
    shape="date lat lon zone /",
    as_printed=in_summer_time,
    other_rules=other_horizons("sun", _track),
)
LOCAL_MOON = Table(
    "local-moon",
    "Moonrise and moonset at a place",
    _ARGUMENTS,
    (
        MOON_EVENTS["moonrise"],
        _TRANSIT,
        MOON_EVENTS["moonset"],
        Column("lower_transit", Clock(), "Lower transit", "lower transit"),
    ),
    local_moon,
    _CELLS,
    ("delta_t",),
    shape="date lat lon zone /",
    as_printed=in_summer_time,
    other_rules=other_horizons("moon", _track),
)
TABLES = (LOCAL_SUN, LOCAL_MOON)
