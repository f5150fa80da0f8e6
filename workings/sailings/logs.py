"""Products worked by five-figure logs.

A log here is the true one, without the 10 that the page adds, and is infinite where the page is
blank.
"""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ...tables.nautical import log_reading
from ...tables.nautical.logarithms import LOG_TRIG, LOGS
from .. import spelling
from ..haversine import five_places
from ..steps import Part, Working
from .traverse import rounded

_UNITS = 100_000  # of the fifth decimal, in one
_TENTHS = 600  # of a minute, in a degree
_READERS = {
    "sin": log_reading.log_sin,
    "cos": log_reading.log_cos,
    "tan": log_reading.log_tan,
    "cot": log_reading.log_cot,
    "sec": log_reading.log_sec,
    "cosec": log_reading.log_cosec,
}


class Factor(NamedTuple):
    line: Part
    function: str
    angle: float


def work_log(line: Part, function: str, angle: float, working: Working, note: str = "") -> float:
    """The log of a function, without regard to its sign."""
    angle = rounded(abs(angle), 2 * _TENTHS)
    log = _read(function, angle)
    working.look_up(line, five_places(_as_printed(function, log)), LOG_TRIG, note, angle=angle)
    return log


def work_log_of_number(line: Part, number: float, working: Working) -> float:
    """The mantissa from the table, and the characteristic from the place of the point."""
    power = math.floor(math.log10(number))
    figures = round(number / 10.0 ** (power - 3), 6)
    log = rounded(float(np.interp(figures, *_number_entries())) + power - 3, _UNITS)
    working.look_up(line, spell_log(log), LOGS, number=number)
    return log


def number_of(log: float, per_one: int = 10) -> float:
    """The number that has this log, to a tenth or other fraction."""
    figures, logs = _number_entries()
    power = math.floor(log)
    return rounded(float(np.interp(log - power + 3, logs, figures)) * 10.0 ** (power - 3), per_one)


def spell_log(log: float) -> str:
    """The log of a number. As on the pages of functions, 10 is added to a negative one."""
    return five_places(log + 10 * (log < 0))


def work_product(
    factors: Sequence[Factor], function: str, total: Part, result: Part, working: Working
) -> float:
    """The acute angle whose sine, cosine or tangent is the product of the factors."""
    log = sum(work_log(*factor, working) for factor in factors)
    return work_angle(function, log, total, result, working)


def work_angle(function: str, log: float, total: Part, result: Part, working: Working) -> float:
    """Write a sum of logs, and the acute angle that is found from it."""
    angle, printed = angle_of(function, log), _as_printed(function, log)
    working.write(total, five_places(printed), total=True)
    if math.isnan(printed):
        working.write(result, spelling.angle(angle))
    else:
        working.look_back(result, spelling.angle(angle), LOG_TRIG, **{function: printed})
    return angle


def angle_of(function: str, log: float) -> float:
    """The acute angle whose log is nearest; of several alike, the middle one."""
    if math.isinf(log):
        return 90.0 * ((log > 0) != (function == "cos"))
    if function != "tan" and log > -0.5 / _UNITS:
        return 90.0 * (function == "sin")
    apart = np.round(np.abs(_quadrant(function) - log) * _UNITS)
    nearest = np.flatnonzero(apart == np.nanmin(apart))
    return rounded(float(nearest.mean()) / _TENTHS, _TENTHS)


def log_sec_beside(log_tan: float) -> float:
    """Read across from the tangent, so that the rounding of the angle costs nothing."""
    tangents, secants = _quadrant("tan")[10:-1:10], _quadrant("sec")[10:-1:10]
    return rounded(float(np.interp(log_tan, tangents, secants)), _UNITS)


def _read(function: str, angle: float) -> float:
    """Half of an angle may end in 0.05′, and is read half-way between the tenths."""
    tenths = round(min(angle, 180 - angle) * _TENTHS, 1)
    logs = _quadrant(function)[[math.floor(tenths), math.ceil(tenths)]]
    if np.isfinite(logs).any():
        return rounded(float(np.nanmean(logs)), _UNITS)
    vanishes = function in ("sin", "tan") if tenths == 0 else function in ("cos", "cot")
    return -math.inf if vanishes else math.inf


def _as_printed(function: str, log: float) -> float:
    log = rounded(log, _UNITS)
    return log + 10 * (log < 0 or function in ("sin", "cos"))


@cache
def _quadrant(function: str) -> Array:
    """What is read for each 0.1′ from 0° to 90°. No true log there is as great as 5."""
    printed = _READERS[function](np.arange(90 * _TENTHS + 1) / _TENTHS)
    return np.asarray(printed - 10 * (printed > 5))


@cache
def _number_entries() -> tuple[Array, Array]:
    figures = np.arange(1000, 10001)
    return figures, LOGS.printed(number=figures)["log"]
