"""Compass error, by the azimuth of a body or by its amplitude."""

import math
import re

import numpy as np

from ..tables.almanac.risings import LAT, SUN_EVENTS
from ..tables.arrays import asind, cosd, sind, wrap180
from ..tables.interpolation import bracket, printed_grid
from ..tables.nautical.amplitudes import AMPLITUDES, VISIBLE_ALTITUDE, read_amplitude
from ..tables.quantities import Degrees
from . import spelling
from .abc import Abc, work_abc
from .bodies import BODY, Body, exact_place, parse_body
from .hour_angle import (
    Declination,
    HourAngle,
    entry,
    middle_day,
    work_declination,
    work_gha,
    work_lha,
)
from .problem import Key, Position, Problem, with_examples
from .sight import DR, Observation, compute, require_risen, write_observation
from .steps import Answer, Method, Part, Working
from .time import DATE, TIME_KEYS, Time, after, longitude_in_time, read_date, work_time, write_ut
from .transit import SECONDS_A_DEGREE, exact_transit

_TENTHS = Degrees()
_COMPASS_KEYS = (
    Key("compass", "the body's bearing by compass", "140"),
    Key("variation", "the variation, from the chart", '"3 W"'),
)


class CompassError(Part):
    """Compass error."""

    TRUE = "True bearing"
    COMPASS = "Compass bearing"
    ERROR = "Error (compass least, east)"
    VARIATION = "Variation"
    DEVIATION = "Deviation"


class Rising(Part):
    """Time of rising or setting."""

    LOCAL = "Local mean time"
    LONGITUDE = "Longitude in time (W +, E −)"
    UT = "UT (GMT)"
    DATE = "Greenwich date"


class Amplitude(Part):
    """Amplitude."""

    AMPLITUDE = "Amplitude (E rising; named as Dec)"
    VISIBLE = "Visible horizon: toward the pole"


def work_azimuth(problem: Problem, working: Working) -> None:
    body, dr = problem.read("body", parse_body), problem.position("dr")
    write_observation(working, body, dr)
    ut = work_time(problem, dr.lon, working)
    here = compute(body, ut, dr, working.settings)
    require_risen(problem, body, here.hc)
    lha = work_lha(work_gha(body, ut, working), dr.lon, working)
    zn = work_abc(dr.lat, work_declination(body, ut, working), lha, working)
    _work_error(problem, zn, here.zn, working)


def work_amplitude(problem: Problem, working: Working) -> None:
    body, dr = problem.read("body", parse_body), problem.position("dr")
    events = {"rise": True, "set": False, "rising": True, "setting": False}
    rising = problem.choice("event", events | {"sunrise": True, "sunset": False})
    visible = problem.choice("horizon", {"celestial": False, "visible": True}, False)
    if visible and body.kind == "moon":
        raise problem.refuse("horizon", "the Moon's parallax lifts it: use celestial, or azimuth")
    write_observation(working, body, dr)
    if "ut" in problem or "chronometer" in problem:
        ut = exact_ut = work_time(problem, dr.lon, working)
    else:
        date = read_date(problem)
        exact_ut = _exact_rising(problem, body, date, dr, rising, working)
        ut = _work_rising(body, date, exact_ut, dr, rising, working)
    dec = work_declination(body, ut, working)
    read = {name: float(value) for name, value in read_amplitude(dr.lat, dec).items()}
    alt, exact_dec = VISIBLE_ALTITUDE * visible, exact_place(body, exact_ut, working.settings).dec
    with np.errstate(divide="ignore", invalid="ignore"):
        exact = float(
            asind((sind(exact_dec) - sind(dr.lat) * sind(alt)) / (cosd(dr.lat) * cosd(alt)))
        )
    if math.isnan(exact + read["amplitude"] + (read["correction"] if visible else 0)):
        raise problem.refuse("dr", 'the amplitude table has no entry there: use method = "azimuth"')
    amplitude = read["amplitude"]
    shown = f"{'E' if rising else 'W'} {spelling.named(amplitude, 'NS', '°')}"
    working.look_up(Amplitude.AMPLITUDE, shown, AMPLITUDES, lat=dr.lat, dec=dec)
    if visible:
        shift = math.copysign(read["correction"], dr.lat)
        working.look_up(
            Amplitude.VISIBLE, spelling.named(shift, "NS", "°"), AMPLITUDES, lat=dr.lat, dec=dec
        )
        amplitude += shift
    zn, exact_zn = (90 - angle if rising else 270 + angle for angle in (amplitude, exact))
    _work_error(problem, float(_TENTHS.round(zn)), exact_zn, working)


def _exact_rising(
    problem: Problem, body: Body, date: np.datetime64, dr: Position, rising: bool, working: Working
) -> np.datetime64:
    """When the centre is on the celestial horizon, on the ship's date if it is so that day."""
    midnight = after(date, -SECONDS_A_DEGREE * dr.lon)
    found = []
    for day in date + np.arange(-1, 2):
        ut = exact_transit(body, day, dr.lon, False, working.settings)
        for turn in range(5):
            seen = exact_place(body, ut, working.settings)
            cosine = -math.tan(math.radians(dr.lat)) * math.tan(math.radians(seen.dec))
            if abs(cosine) > 1:
                break
            wanted = math.degrees(math.acos(cosine)) * (-1 if rising else 1)
            step = float(wrap180(wanted - seen.gha - dr.lon)) if turn else wanted
            ut = after(ut, step * SECONDS_A_DEGREE)
        else:
            found += [ut] if ut >= midnight else []
    if not found:
        raise problem.refuse(
            "event", f"{body} does not rise and set there that day: check date and dr"
        )
    return min(found)


def _work_rising(
    body: Body,
    date: np.datetime64,
    about: np.datetime64,
    dr: Position,
    rising: bool,
    working: Working,
) -> np.datetime64:
    """The Sun's time from the daily page. Where that gives none, the formula's stands in."""
    local = after(about, SECONDS_A_DEGREE * dr.lon)
    low, high, share = bracket(printed_grid(LAT), dr.lat)
    column, day = "sunrise" if rising else "sunset", middle_day(date)
    cells = [entry(working, SUN_EVENTS, date=day, lat=lat)[column] for lat in (low, high)]
    if (
        body.kind == "sun"
        and not math.isnan(share)
        and all(re.fullmatch(r"\d+:\d+", c) for c in cells)
    ):
        first, second = (60 * int(cell[:2]) + int(cell[3:]) for cell in cells)
        local = after(date, 60 * round(first + float(share) * (second - first)))
        working.look_up(Rising.LOCAL, spelling.time_of_day(local), SUN_EVENTS, date=day, lat=dr.lat)
    else:
        local = np.datetime64(after(local, 30).astype("M8[m]"), "ms")
        working.write(Rising.LOCAL, spelling.time_of_day(local), "by formula")
    ut = after(local, longitude_in_time(working, Rising.LONGITUDE, dr.lon, sign=-1))
    write_ut(working, ut, Rising.UT, Rising.DATE)
    return ut


def _work_error(problem: Problem, zn: float, exact_zn: float, working: Working) -> None:
    working.write(CompassError.TRUE, spelling.bearing(zn))
    working.answer["zn"], working.exact["zn"] = zn, exact_zn
    if "compass" not in problem and "variation" not in problem:
        return
    compass = problem.angle("compass", 0, 360)
    variation = problem.angle("variation", -180, 180, "EW") if "variation" in problem else None

    def errors(true: float) -> Answer:
        error = float(wrap180(true - compass))
        return {"error": error} | (
            {} if variation is None else {"deviation": float(wrap180(error - variation))}
        )

    working.exact |= errors(exact_zn)
    working.answer |= {key: float(_TENTHS.round(value)) for key, value in errors(zn).items()}
    working.write(CompassError.COMPASS, spelling.bearing(compass))
    working.write(
        CompassError.ERROR, spelling.named(working.answer["error"], "EW", "°"), total=True
    )
    if variation is not None:
        working.write(CompassError.VARIATION, spelling.named(variation, "EW", "°"))
        deviation = spelling.named(working.answer["deviation"], "EW", "°")
        working.write(CompassError.DEVIATION, deviation, total=True)


AZIMUTH = Method(
    "azimuth",
    "Compass error by azimuth",
    (BODY, *TIME_KEYS, DR, *_COMPASS_KEYS),
    work_azimuth,
    {"Compass error by azimuth": (Observation, Time, HourAngle, Declination, Abc, CompassError)},
)
AMPLITUDE = Method(
    "amplitude",
    "Compass error by amplitude",
    (
        BODY,
        DATE,
        *(key._replace(optional=True) for key in TIME_KEYS if key.name != "date"),
        DR,
        Key("event", "rise or set", '"rise"'),
        Key("horizon", "where its centre was: celestial or visible", '"visible"', optional=True),
        *with_examples(_COMPASS_KEYS, compass="118"),
    ),
    work_amplitude,
    {"Compass error by amplitude": (Observation, Rising, Declination, Amplitude, CompassError)},
)
