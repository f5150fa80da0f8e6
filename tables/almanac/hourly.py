"""The hourly columns of the daily pages: Aries, the Sun, the Moon and the planets."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..arrays import Array, wrap180
from ..definition import Column, Rule, Table, Values
from ..quantities import CORRECTION, HOUR_ANGLE, LATITUDE, MINUTES, Choice, Number
from ..settings import Settings
from ..sky.ephemeris import HOUR
from ..sky.places import Place, gha_aries, gha_mean_aries, place, semi_diameter_arcmin
from .columns import BODY, DEC, GHA, HP, RA, SD, UT

_MOON_RATE_TENTHS = (14 * 60 + 19) * 10


def aries(ut: Array, settings: Settings) -> Values:
    gha = gha_aries(ut, settings)
    return {"gha": gha, "gst": gha / 15}


def _mean_aries(ut: Array, settings: Settings) -> Values:
    gha = gha_mean_aries(ut, settings)
    return {"gha": gha, "gst": gha / 15}


def sun(ut: Array, settings: Settings) -> Values:
    now, later = _now_and_next_hour("sun", ut, settings)
    hours = (ut - ut.astype("M8[D]")) / HOUR
    gha = now.gha
    if settings.sun_gha == "adjusted":
        gha = gha + np.where(hours % 1 == 0, wrap180(later.gha - now.gha - 15) / 2, 0)
    eot_s = 240 * wrap180(now.gha - 15 * (hours - 12))
    return {"gha": gha, "dec": now.dec, "eot": eot_s, "ra": now.ra_hours}


def moon(ut: Array, settings: Settings) -> Values:
    now, later = _now_and_next_hour("moon", ut, settings)
    advance = (HOUR_ANGLE.units(later.gha) - HOUR_ANGLE.units(now.gha)) % (360 * 600)
    return {
        "gha": now.gha,
        "v": (advance - _MOON_RATE_TENTHS) / 10,
        "dec": now.dec,
        "d": signed_d(LATITUDE.units(now.dec), LATITUDE.units(later.dec)) / 10,
        "hp": now.hp_arcmin,
        "ra": now.ra_hours,
    }


def planets(body: Array, ut: Array, settings: Settings) -> Values:
    def one(name: str, times: Array) -> Values:
        at = place(name, times, settings)
        return {"gha": at.gha, "dec": at.dec, "hp": at.hp_arcmin, "ra": at.ra_hours}

    return for_each_body(one, body, ut)


def signed_d(dec: Array, later: Array) -> Array:
    """The change of declination: + if its figure grows, − if it shrinks. Zero counts as north."""
    return np.asarray(np.where(dec < 0, dec - later, later - dec))


def semi_diameters(body: Array, ut: Array, settings: Settings) -> Values:
    def one(name: str, times: Array) -> Values:
        return {"sd": semi_diameter_arcmin(name, place(name, times, settings))}

    return for_each_body(one, body, ut)


def for_each_body(formula: Callable[[str, Array], Values], body: Array, times: Array) -> Values:
    """A formula for one planet, applied to rows that name several."""
    values: Values = {}
    for name in np.unique(body):
        rows = body == name
        for key, column in formula(str(name), times[rows]).items():
            values.setdefault(key, np.empty(len(body), column.dtype))[rows] = column
    return values


def _now_and_next_hour(body: str, ut: Array, settings: Settings) -> tuple[Place, Place]:
    both = place(body, np.concatenate([ut, ut + HOUR]), settings)
    now, later = np.split(np.array([both.gha, both.dec, both.sha, both.distance_km]), 2, axis=1)
    return Place(*now), Place(*later)


ARIES = Table(
    "aries",
    "Aries",
    (UT,),
    (GHA, Column("gst", RA.quantity, "GST", "Greenwich apparent sidereal time", ("gast",))),
    aries,
    "GHA of a star = GHA Aries + SHA. The time is UT1.",
    ("delta_t",),
    ("sidereal-time",),
    other_rules=(Rule("mean sidereal time", ("gha", "gst"), _mean_aries),),
)
SUN = Table(
    "sun",
    "Sun",
    (UT,),
    (
        GHA,
        DEC,
        Column(
            "eot",
            Number(0, "s", plus=True),
            "Eqn. of time",
            "equation of time, apparent less mean",
            ("equation of time", "eq of time", "eqt", "eqn"),
        ),
        RA,
    ),
    sun,
    "The Sun has no v, so on the hour half its hourly excess over 15° is added to its GHA, "
    "unless the true GHA is asked for. The time is UT1.",
    ("sun_gha", "delta_t"),
)
MOON = Table(
    "moon",
    "Moon",
    (UT,),
    (
        GHA,
        Column("v", MINUTES, "v", "the next hour's change of GHA, less 14° 19.0′"),
        DEC,
        Column(
            "d", CORRECTION, "d", "the next hour's change of declination, + if its figure grows"
        ),
        HP,
        RA,
    ),
    moon,
    "v and d are differences of the rounded entries, this hour to the next. "
    "HP = asin(6378.14 km / distance). The time is UT1.",
    ("delta_t",),
)
PLANETS = Table(
    "planets",
    "Planets",
    (BODY, UT),
    (GHA, DEC, HP, RA),
    planets,
    "Venus is given for its centre of light, unless the centre of its disc is asked for. "
    "The time is UT1.",
    ("venus", "delta_t"),
    shape="ut / body",
)
SEMI_DIAMETERS = Table(
    "semi-diameters",
    "Semi-diameters of the Sun and Moon",
    (Column("body", Choice("body", ("sun", "moon")), "Body", "the Sun or the Moon"), UT),
    (replace(SD, about="semi-diameter"),),
    semi_diameters,
    "At any instant, from the centre of the Earth. The daily pages give them for 12h.",
    ("delta_t",),
)
TABLES = (ARIES, SUN, MOON, PLANETS, SEMI_DIAMETERS)
