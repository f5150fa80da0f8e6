"""What the daily pages give once a day, or once an opening."""

from dataclasses import replace

import numpy as np

from ..arrays import Array, to_units, wrap180
from ..definition import Column, Rule, Table, Values
from ..quantities import CORRECTION, Clock, Number, spell_each
from ..settings import Settings
from ..sky.ephemeris import DAY, hours_after
from ..sky.events import Track, last_new_moon
from ..sky.places import gha_aries, illuminated_fraction, magnitude, place, semi_diameter_arcmin
from .columns import BODY, DATE, MAGNITUDE, SD, SHA
from .hourly import for_each_body
from .risings import event_times

OPENING_DAYS = 3

_SIDEREAL_DEGREES_AN_HOUR = 15.04106864


def first_days(days: Array) -> Array:
    """The first day of each opening that holds these days. Openings count from 1 January."""
    new_year = days.astype("M8[Y]").astype("M8[D]")
    return np.unique(new_year + (days - new_year) // OPENING_DAYS * OPENING_DAYS)


def aries_daily(date: Array, settings: Settings) -> Values:
    hours = -gha_aries(date, settings) % 360 / _SIDEREAL_DEGREES_AN_HOUR
    tenths = to_units(hours, 600).astype(int)
    return {"transit": spell_each(tenths, lambda t: f"{t // 600:02}:{t % 600 / 10:04.1f}")}


def sun_daily(date: Array, settings: Settings) -> Values:
    return {
        "sd": _noon_sd("sun", date, settings),
        "d": _mean_v_and_d("sun", date, settings)["d"],
        "transit": event_times(Track("sun", date, settings).transits(), rising=True),
    }


def moon_daily(date: Array, settings: Settings) -> Values:
    noon = hours_after(date, 12)
    transits = Track("moon", date, settings).transits()
    return {
        "sd": _noon_sd("moon", date, settings),
        "transit": event_times(transits, rising=True),
        "lower_transit": event_times(transits, rising=False),
        "age": (noon - last_new_moon(noon, settings)) / DAY,
        "illuminated": 100 * illuminated_fraction("moon", noon, settings),
    }


def _moon_at_midnight(date: Array, settings: Settings) -> Values:
    return {"sd": semi_diameter_arcmin("moon", place("moon", hours_after(date, 0), settings))}


def planets_daily(body: Array, date: Array, settings: Settings) -> Values:
    def one(name: str, days: Array) -> Values:
        return _mean_v_and_d(name, days, settings) | {
            "sha": place(name, days, settings).sha,
            "magnitude": magnitude(name, hours_after(days, 12), settings),
            "transit": event_times(Track(name, days, settings).transits(), rising=True),
        }

    return for_each_body(one, body, date)


def _noon_sd(body: str, date: Array, settings: Settings) -> Array:
    return semi_diameter_arcmin(body, place(body, hours_after(date, 12), settings))


def _mean_v_and_d(body: str, date: Array, settings: Settings) -> Values:
    """Hourly means over the three days centred on the date. d is signed for the name at noon."""
    at = place(body, hours_after(date, np.array([[-24], [12], [48]])).ravel(), settings)
    gha, dec = at.gha.reshape(3, -1), at.dec.reshape(3, -1)
    return {
        "v": wrap180(gha[2] - gha[0]) * 60 / 72,
        "d": np.copysign(1, dec[1]) * (dec[2] - dec[0]) * 60 / 72,
    }


_HOUR = "books give this for different hours of the day"
_D = Column("d", CORRECTION, "d", "mean hourly change of declination, + if its figure grows")
_TRANSIT = Column(
    "transit",
    Clock(),
    "Mer. pass.",
    "UT of upper transit at Greenwich",
    ("meridian passage", "pass", "mp"),
)
ARIES_DAILY = Table(
    "aries-daily",
    "Aries, by days",
    (DATE,),
    (_TRANSIT,),
    aries_daily,
    "The day’s first transit of the first point of Aries, to 0.1 minute.",
    ("delta_t",),
)
SUN_DAILY = Table(
    "sun-daily",
    "Sun, by days",
    (DATE,),
    (SD, _D, _TRANSIT),
    sun_daily,
    "SD = 961.18″ / distance in au. d is the mean over the three days centred on the date.",
    ("delta_t",),
)
MOON_DAILY = Table(
    "moon-daily",
    "Moon, by days",
    (DATE,),
    (
        SD,
        _TRANSIT,
        Column("lower_transit", Clock(), "Lower pass.", "UT of lower transit at Greenwich"),
        Column("age", Number(0, "d"), "Age", "days since new Moon, at 12h", varies=_HOUR),
        Column(
            "illuminated",
            Number(0, "%"),
            "Lit",
            "lit part of the disc, at 12h",
            ("percent",),
            varies=_HOUR,
        ),
    ),
    moon_daily,
    "SD = 0.2724 HP. A transit at 24:18 falls at 00:18 next day.",
    ("delta_t",),
    other_rules=(Rule("for 0h", ("sd",), _moon_at_midnight),),
)
PLANETS_DAILY = Table(
    "planets-daily",
    "Planets, by days",
    (BODY, DATE),
    (
        Column("v", CORRECTION, "v", "mean hourly change of GHA, less 15°"),
        _D,
        replace(SHA, varies=_HOUR),
        MAGNITUDE,
        _TRANSIT,
    ),
    planets_daily,
    "v and d are means over the three days centred on the date. SHA is for 0h, magnitude for 12h.",
    ("venus", "delta_t"),
    shape="date / body",
)
TABLES = (ARIES_DAILY, SUN_DAILY, MOON_DAILY, PLANETS_DAILY)
