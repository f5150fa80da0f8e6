"""Reading the logs of numbers and of functions, both ways, for a product of several factors.

A log here is the true one, without the 10 that the page adds, and is infinite where the page is
blank.
"""

import math
from functools import cache

import numpy as np

from ..arrays import Array, written
from . import log_reading
from .log_reading import TENTHS, UNITS
from .logarithms import LOGS

_READERS = {
    "sin": log_reading.log_sin,
    "cos": log_reading.log_cos,
    "tan": log_reading.log_tan,
    "cot": log_reading.log_cot,
    "sec": log_reading.log_sec,
    "cosec": log_reading.log_cosec,
}


def log_of_number(number: float) -> float:
    """The mantissa from the table, and the characteristic from the place of the point."""
    power = math.floor(math.log10(number))
    figures = round(number / 10.0 ** (power - 3), 6)
    return written(np.interp(figures, *_number_entries()) + power - 3, UNITS)


def number_of(log: float, per_one: int = 10) -> float:
    """The number that has this log, to a tenth or other fraction."""
    figures, logs = _number_entries()
    power = math.floor(log)
    return written(float(np.interp(log - power + 3, logs, figures)) * 10.0 ** (power - 3), per_one)


def angle_of(function: str, log: float) -> float:
    """The acute angle whose log is nearest; of several alike, the middle one."""
    if math.isinf(log):
        return 90.0 * ((log > 0) != (function == "cos"))
    if function != "tan" and log > -0.5 / UNITS:
        return 90.0 * (function == "sin")
    apart = np.round(np.abs(_quadrant(function) - log) * UNITS)
    nearest = np.flatnonzero(apart == np.nanmin(apart))
    return written(float(nearest.mean()) / TENTHS, TENTHS)


def log_sec_beside(log_tan: float) -> float:
    """Read across from the tangent, so that the rounding of the angle costs nothing."""
    tangents, secants = _quadrant("tan")[10:-1:10], _quadrant("sec")[10:-1:10]
    return written(float(np.interp(log_tan, tangents, secants)), UNITS)


def log_of(function: str, angle: float) -> float:
    """Half of an angle may end in 0.05′, and is read half-way between the tenths."""
    tenths = round(min(angle, 180 - angle) * TENTHS, 1)
    logs = _quadrant(function)[[math.floor(tenths), math.ceil(tenths)]]
    if np.isfinite(logs).any():
        return written(float(np.nanmean(logs)), UNITS)
    vanishes = function in ("sin", "tan") if tenths == 0 else function in ("cos", "cot")
    return -math.inf if vanishes else math.inf


def as_printed(function: str, log: float) -> float:
    log = written(log, UNITS)
    return log + 10 * (log < 0 or function in ("sin", "cos"))


@cache
def _quadrant(function: str) -> Array:
    """What is read for each 0.1′ from 0° to 90°. No true log there is as great as 5."""
    printed = _READERS[function](np.arange(90 * TENTHS + 1) / TENTHS)
    return np.asarray(printed - 10 * (printed > 5))


@cache
def _number_entries() -> tuple[Array, Array]:
    figures = np.arange(1000, 10001)
    return figures, LOGS.printed(number=figures)["log"]
