"""Compass error, by the azimuth of a body or by its amplitude."""

import math

import numpy as np

from ..tables.almanac.risings import LAT, MOON_EVENTS, SUN_EVENTS
from ..tables.arrays import asind, cosd, sind, wrap180
from ..tables.definition import Table
from ..tables.interpolation import bracket, printed_grid
from ..tables.nautical.amplitudes import AMPLITUDES, VISIBLE_ALTITUDE
from ..tables.nautical.amplitudes_reading import read_amplitude
from ..tables.quantities import Degrees
from . import spelling
from .abc import Abc, work_abc
from .bodies import BODY, Body, exact_place, parse_body
from .hour_angle import (
    Declination,
    HourAngle,
    middle_day,
    work_declination,
    work_gha,
    work_lha,
)
from .problem import Key, Position, Problem, with_examples
from .sight import DR, Observation, compute, require_risen, write_observation
from .steps import Answer, Method, Part, Working
from .time import (
    DATE,
    HALF_DAY_S,
    SECOND,
    SECONDS_A_DEGREE,
    TIME_KEYS,
    Time,
    after,
    is_timed,
    longitude_in_time,
    read_date,
    time_keys,
    warn_if_another_day,
    work_time,
    write_ut,
)
from .transit import cell_times, exact_transit

_TENTHS = Degrees()
_MOON_LAG_S = 3000  # how much later the Moon is each day, on average
_HIGHEST_ALTITUDE = 2
COMPASS_KEYS = (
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

    GREENWICH = "Moon: time at Greenwich"
    SHIFT = "Moon: for the longitude"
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
    work_compass_error(problem, zn, here.zn, working)


def work_amplitude(problem: Problem, working: Working) -> None:
    body, dr = problem.read("body", parse_body), problem.position("dr")
    events = {"rise": True, "set": False, "rising": True, "setting": False}
    rising = problem.choice("event", events | {"sunrise": True, "sunset": False})
    visible = problem.choice("horizon", {"celestial": False, "visible": True}, False)
    if visible and body.kind == "moon":
        raise problem.refuse("horizon", "the Moon's parallax lifts it: use celestial, or azimuth")
    write_observation(working, body, dr)
    if is_timed(problem):
        ut = exact_ut = work_time(problem, dr.lon, working)
        _check_on_horizon(problem, body, ut, dr, rising, working)
    else:
        date = read_date(problem)
        exact_ut = _exact_rising(problem, body, date, dr, rising, working)
        event = f"{'rising' if rising else 'setting'} of {body}"
        warn_if_another_day(working, event, exact_ut, date, dr.lon)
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
    work_compass_error(problem, float(_TENTHS.round(zn)), exact_zn, working)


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
    """The time from the daily page. Where that gives none, the formula's stands in."""
    near = after(about, SECONDS_A_DEGREE * dr.lon)
    local = None
    if body.kind == "sun":
        local = _sun_time(date, dr, rising, working)
    elif body.kind == "moon":
        local = _moon_time(near, dr, rising, working)
    if local is None:
        local = np.datetime64(after(near, 30).astype("M8[m]"), "ms")
        working.write(Rising.LOCAL, spelling.time_of_day(local), "by formula")
    ut = after(local, longitude_in_time(working, Rising.LONGITUDE, dr.lon, sign=-1))
    write_ut(working, ut, Rising.UT, Rising.DATE)
    return ut


def _sun_time(
    date: np.datetime64, dr: Position, rising: bool, working: Working
) -> np.datetime64 | None:
    day = middle_day(date)
    noon = after(day, HALF_DAY_S)
    time = _for_latitude(SUN_EVENTS, "sunrise" if rising else "sunset", day, noon, dr.lat, working)
    if time is None:
        return None
    working.look_up(Rising.LOCAL, spelling.time_of_day(time), SUN_EVENTS, date=day, lat=dr.lat)
    return np.datetime64(time + (date - day))


def _moon_time(
    near: np.datetime64, dr: Position, rising: bool, working: Working
) -> np.datetime64 | None:
    """Between the day's time and the next day's in west longitude, or the last's in east."""
    column, step = "moonrise" if rising else "moonset", 1 if dr.lon < 0 else -1
    near = after(near, _MOON_LAG_S * dr.lon / 360)
    here, other = (
        _for_latitude(MOON_EVENTS, column, time.astype("M8[D]"), time, dr.lat, working)
        for time in (near, after(near, step * (2 * HALF_DAY_S + _MOON_LAG_S)))
    )
    if here is None or other is None or abs(here - near) > _MOON_LAG_S * SECOND:
        return None
    lag_s = abs(other - here) / SECOND - 2 * HALF_DAY_S
    if abs(lag_s) > 3 * _MOON_LAG_S:  # an event is missing, or too near the Moon's polar day
        return None
    shift_s, day = 60 * round(-lag_s * dr.lon / 360 / 60), here.astype("M8[D]")
    working.look_up(Rising.GREENWICH, spelling.time_of_day(here), MOON_EVENTS, date=day, lat=dr.lat)
    working.write(Rising.SHIFT, spelling.clock(shift_s, signed=True), f"{lag_s / 60:.0f} min a day")
    working.write(Rising.LOCAL, spelling.time_of_day(after(here, shift_s)), total=True)
    return after(here, shift_s)


def _for_latitude(
    table: Table, column: str, day: np.datetime64, near: np.datetime64, lat: float, working: Working
) -> np.datetime64 | None:
    """The event nearest an instant, between the rows on either side; None if they lack it."""
    low, high, share = bracket(printed_grid(LAT), lat)
    cells = [cell_times(working, table, column, date=day, lat=row) for row in (low, high)]
    if math.isnan(share) or not all(cells):
        return None
    first, second = (min(times, key=lambda time: abs(time - near)) for times in cells)
    seconds = float((second - first) / SECOND)
    if abs(seconds) > HALF_DAY_S / 2:  # the rows' events lie either side of midnight
        return None
    return after(first, 60 * round(float(share) * seconds / 60))


def _check_on_horizon(
    problem: Problem, body: Body, ut: np.datetime64, dr: Position, rising: bool, working: Working
) -> None:
    here = compute(body, ut, dr, working.settings)
    require_risen(problem, body, here.hc)
    if (here.lha > 180) != rising:
        raise problem.refuse(
            "event",
            f"{body} is {'setting' if rising else 'rising'} then: "
            f"check it and {time_keys(problem)}",
        )
    if here.hc > _HIGHEST_ALTITUDE:
        working.warnings.append(
            f"{body} is {here.hc:.0f}° above the horizon at that time: "
            f'check {time_keys(problem)}, or use method = "azimuth".'
        )


def work_compass_error(problem: Problem, zn: float, exact_zn: float, working: Working) -> None:
    """The true bearing, with the error and the deviation if their keys are given."""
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
    (BODY, *TIME_KEYS, DR, *COMPASS_KEYS),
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
        *with_examples(COMPASS_KEYS, compass="118"),
    ),
    work_amplitude,
    {"Compass error by amplitude": (Observation, Rising, Declination, Amplitude, CompassError)},
)
