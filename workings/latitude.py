"""Latitude from a timed sight off the meridian: the ex-meridian sight, and Polaris."""

import math
from dataclasses import replace

from ..tables.almanac.polaris import AZIMUTH_LATITUDES
from ..tables.almanac.polaris import POLARIS as POLARIS_TABLE
from ..tables.arrays import cosd, to_units
from ..tables.interpolation import nearest, printed_grid
from ..tables.nautical.ex_meridian import FACTOR, FIRST, LIMIT, SECOND
from ..tables.nautical.ex_meridian_reading import Reduction, reduce_to_meridian
from ..tables.quantities import LATITUDE, MINUTES
from . import spelling
from .abc import Abc, work_abc
from .altitude import LIMB, Altitude, Sextant, work_altitude
from .bodies import BODY, Body, parse_body
from .compass import COMPASS_KEYS, work_compass_error
from .haversine import work_calculated_zenith
from .hour_angle import (
    Declination,
    HourAngle,
    entry,
    work_aries,
    work_declination,
    work_gha,
    work_lha,
    write_gha,
)
from .meridian import IS_LOWER, TRANSIT
from .problem import Position, Problem, with_examples
from .sight import LON, SIGHT_KEYS, Observation, Sight
from .steps import Method, Part, PositionLine, Working
from .time import Time, time_keys

_POLARIS = Body("Polaris", "star")


class ExMeridian(Part):
    """Reduction to the meridian."""

    MINUTES = "Minutes from transit"
    LIMIT = "Limit, Table IV"
    A = "A, Table I"
    TRUE = "True altitude, Ho"
    FIRST = "First correction, Table II"
    SECOND = "Second correction, Table III"
    MERIDIAN = "Meridian altitude"
    INTERCEPT = "Beyond the tables: intercept"
    LATITUDE = "Latitude at the DR longitude"


class Polaris(Part):
    """Latitude by Polaris."""

    TRUE = "True altitude, Ho"
    A0 = "a₀, for LHA Aries"
    A1 = "a₁, for latitude"
    A2 = "a₂, for month"
    DEGREE = "Less 1°"
    LATITUDE = "Latitude"
    AZIMUTH = "Azimuth of Polaris"


def work_ex_meridian(problem: Problem, working: Working) -> None:
    sight = Sight.of(problem, working)
    lower = bool(cosd(sight.computed().lha) < 0)
    if problem.choice("transit", IS_LOWER, lower) != lower:
        raise problem.refuse(
            "transit",
            f"{sight.body} is nearer its other transit then: check it and {time_keys(problem)}",
        )
    exact = _exact_latitude(problem, sight)
    true = work_altitude(sight.body, sight.sextant, sight.ut, working)
    lha = work_lha(work_gha(sight.body, sight.ut, working), sight.dr.lon, working)
    dec, dr_lat = work_declination(sight.body, sight.ut, working), sight.dr.lat
    read = reduce_to_meridian(dr_lat, dec, lha, true)
    working.write(ExMeridian.MINUTES, f"{float(read.minutes):.1f} min")
    if not math.isnan(read.limit):
        whole = {"lat": to_units(dr_lat, 1), "dec": to_units(dec, 1)}
        note = "lower transit" * bool(read.lower)
        working.look_up(ExMeridian.LIMIT, f"{float(read.limit):.0f} min", LIMIT, note, **whole)
    if math.isnan(read.lat):
        working.warnings.append(f"{_why_beyond(read)} It is worked by intercept instead.")
        miles = 60 * (true - 90 + work_calculated_zenith(dr_lat, dec, lha, working))
        zn = work_abc(dr_lat, dec, lha, working)
        working.write(ExMeridian.INTERCEPT, spelling.intercept(miles))
        lat = float(LATITUDE.round(dr_lat + miles / 60 / cosd(zn)))
        working.write(ExMeridian.LATITUDE, spelling.latitude(lat), "intercept × sec Zn", total=True)
    else:
        lat = _write_reduction(read, dr_lat, dec, lha, true, working)
        zn = work_abc(dr_lat, dec, lha, working)
    _finish(sight, lat, zn, exact, working)


def _why_beyond(read: Reduction) -> str:
    if read.minutes > read.limit:
        return (
            f"The sight is {float(read.minutes):.1f} minutes from transit, outside the limit of "
            f"the ex-meridian tables ({float(read.limit):.0f} min)."
        )
    return "That latitude, declination or altitude is outside the limits of the ex-meridian tables."


def _write_reduction(
    read: Reduction, lat: float, dec: float, lha: float, true: float, working: Working
) -> float:
    a, first, second = float(read.a), float(read.first), float(read.second)
    note = "lower transit" * bool(read.lower)
    working.look_up(ExMeridian.A, f"{a:.2f}″", FACTOR, note, lat=lat, dec=dec)
    working.write(ExMeridian.TRUE, spelling.angle(true))
    signed = spelling.minutes(-first if read.lower else first)
    working.look_up(ExMeridian.FIRST, signed, FIRST, a=a, lha=lha)
    working.look_up(ExMeridian.SECOND, spelling.minutes(-second), SECOND, first=first, alt=true)
    working.write(ExMeridian.MERIDIAN, spelling.angle(float(read.meridian_alt)), total=True)
    working.write(ExMeridian.LATITUDE, spelling.latitude(float(read.lat)), total=True)
    return float(read.lat)


def work_polaris(problem: Problem, working: Working) -> None:
    if problem.read("body", parse_body, _POLARIS) != _POLARIS:
        raise problem.refuse(
            "body", "this method is for Polaris alone: leave it out, or use intercept"
        )
    rows = printed_grid(POLARIS_TABLE["lat"])
    has_dr = "dr" in problem or "lon" not in problem
    sight = Sight.of(problem if has_dr else _with_rough_dr(problem, working), working, _POLARIS)
    if sight.dr.lat > rows[-1] + 1:
        raise problem.refuse(
            "dr" if has_dr else "sextant",
            f'the Polaris tables end at {rows[-1]:g}° N: use method = "intercept"',
        )
    exact = _exact_latitude(problem, sight)
    true = work_altitude(_POLARIS, sight.sextant, sight.ut, working)
    lha = work_lha(
        write_gha(working, work_aries(sight.ut, working), "Aries"), sight.dr.lon, working
    )
    day = sight.ut.astype("M8[D]").item()
    at = {
        "year": day.year,
        "lha_aries": lha,
        "lat": float(nearest(rows, sight.dr.lat)),
        "month": day.month,
    }
    row, next_row = (
        entry(working, POLARIS_TABLE, **at | {"lha_aries": math.floor(lha) + step})
        for step in (0, 1)
    )
    a0 = float(MINUTES.round(row["a0"] + (next_row["a0"] - row["a0"]) * (lha % 1)))
    lat = float(LATITUDE.round(true - 1 + (a0 + row["a1"] + row["a2"]) / 60))
    working.write(Polaris.TRUE, spelling.angle(true))
    working.look_up(Polaris.A0, spelling.angle(a0 / 60), POLARIS_TABLE, **at)
    working.look_up(Polaris.A1, spelling.minutes(row["a1"]), POLARIS_TABLE, **at)
    working.look_up(Polaris.A2, spelling.minutes(row["a2"]), POLARIS_TABLE, **at)
    working.write(Polaris.DEGREE, spelling.angle(-1))
    working.write(Polaris.LATITUDE, spelling.latitude(lat), total=True)
    at["lat"] = float(nearest(AZIMUTH_LATITUDES, sight.dr.lat))
    zn = entry(working, POLARIS_TABLE, **at)["azimuth"]
    working.look_up(Polaris.AZIMUTH, spelling.bearing(zn), POLARIS_TABLE, **at)
    _finish(sight, lat, zn, exact, working)
    if "compass" in problem or "variation" in problem:
        work_compass_error(problem, zn, working.exact["zn"], working)


def _with_rough_dr(problem: Problem, working: Working) -> Problem:
    """With a longitude alone, the altitude of Polaris is the latitude to within a degree."""
    lon = problem.angle("lon", -180, 180, "EW")

    def at(lat: float) -> Problem:
        return replace(problem, values={**problem.values, "dr": f"{lat:.0f}, {lon:.8f}"})

    lat = Sextant.of(problem, _POLARIS).apparent()[0]
    trial = Sight.of(at(lat), Working(working.method, working.title, working.settings), _POLARIS)
    return at(_exact_latitude(problem, trial))


def _exact_latitude(problem: Problem, sight: Sight) -> float:
    """Where the circle of position cuts the DR meridian, by Newton's method from the DR."""
    lat, true = sight.dr.lat, sight.true_altitude()
    for _ in range(12):
        here = sight.computed(Position(lat, sight.dr.lon))
        if abs(true - here.hc) < 1e-8:
            return lat
        if abs(cosd(here.zn)) < 0.1:
            break
        lat = min(max(lat + (true - here.hc) / float(cosd(here.zn)), -90), 90)
    raise problem.refuse(
        "sextant",
        f'{sight.body} is too far from the meridian to give a latitude: use method = "intercept"',
    )


def _finish(sight: Sight, lat: float, zn: float, exact_lat: float, working: Working) -> None:
    working.answer.update(lat=lat, zn=zn)
    working.exact.update(lat=exact_lat, zn=sight.computed(Position(exact_lat, sight.dr.lon)).zn)
    working.lines.append(PositionLine(Position(lat, sight.dr.lon), zn, 0, str(sight.body)))
    working.marks["DR"] = sight.dr


EX_MERIDIAN = Method(
    "ex-meridian",
    "Latitude by ex-meridian altitude",
    with_examples(
        (*SIGHT_KEYS, TRANSIT),
        ut='"2027-03-04 23:30:00"',
        dr='"27 18.0 N 167 11.0 W"',
        sextant='"56 20.0"',
    ),
    work_ex_meridian,
    {
        "Ex-meridian altitude": (
            Observation,
            Time,
            Altitude,
            HourAngle,
            Declination,
            ExMeridian,
            Abc,
        )
    },
)
POLARIS = Method(
    "polaris",
    "Latitude by Polaris",
    with_examples(
        [
            BODY._replace(optional=True),
            *(key for key in SIGHT_KEYS if key not in (BODY, LIMB)),
            LON,
            *(key._replace(optional=True) for key in COMPASS_KEYS),
        ],
        body='"Polaris"',
        ut='"2027-08-31 17:22:00"',
        dr='"18 00.0 N 178 11.0 E"',
        sextant='"18 40.0"',
        lon='"178 11.0 E"',
        compass="2",
    ),
    work_polaris,
    {"Latitude by Polaris": (Observation, Time, Altitude, HourAngle, Polaris)},
)
