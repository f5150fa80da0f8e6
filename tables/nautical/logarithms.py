"""Logs of the trigonometric functions and of numbers, and the natural functions."""

import numpy as np

from ..arrays import Array, cosd, sind
from ..definition import BY_MINUTES, Column, Table, Values
from ..quantities import Angle, Number

FINE_DEG = 2
"""Within this of an angle where a log is infinite, that log is printed for each 0.1′."""

_FUNCTIONS = {
    "sin": ("sine", "sinus", "seno"),
    "cos": ("cosine", "cosinus", "coseno", "cosseno"),
    "tan": ("tangent", "tangens", "tangente", "tg"),
    "cot": ("cotangent", "cotan"),
    "sec": ("secant",),
    "cosec": ("cosecant", "csc"),
}
_LOG_GRID = ",".join(
    f"{start}..{start + FINE_DEG}:0.1',{start + FINE_DEG}..{start + 90 - FINE_DEG}:1',"
    f"{start + 90 - FINE_DEG}..{start + 90}:0.1'"
    for start in range(0, 360, 90)
)


def _natural(angle: Array) -> Values:
    sin, cos = sind(angle), cosd(angle)
    return {
        "sin": sin,
        "cos": cos,
        "tan": sin / cos,
        "cot": cos / sin,
        "sec": 1 / cos,
        "cosec": 1 / sin,
    }


def _log_trig(angle: Array) -> Values:
    logs = {name: np.log10(np.abs(value)) for name, value in _natural(angle).items()}
    for name in ("sin", "cos"):
        logs[name] += 10
    for name in ("tan", "cot"):
        logs[name] += 10 * (logs[name] < -1e-12)  # in floats, tan 45° is a shade under 1
    return logs


def _logs(number: Array) -> Values:
    log = np.log10(number)
    return {"log": log, "mantissa": log % 1}


def _angle(grid: str) -> Column:
    return Column("angle", Angle(low=0, high=360), "Angle", "The angle or arc", ("arc",), grid)


def _functions(kind: str, short: str) -> tuple[Column, ...]:
    return tuple(
        Column(
            name,
            Number(5),
            name.capitalize(),
            f"The {kind} {others[0]}",
            (*others, *(f"{short} {each}" for each in (name, *others))),
        )
        for name, others in _FUNCTIONS.items()
    )


LOG_TRIG = Table(
    name="log-trig",
    shape=BY_MINUTES,
    title="Logs of trigonometric functions",
    arguments=(_angle(_LOG_GRID),),
    values=_functions("log", "log"),
    formula=_log_trig,
    note="The common log of each function, without regard to its sign. 10 is added to every log "
    "sine and log cosine, and to any other log that is negative. A function that is zero or "
    "infinite has no log.",
)

LOGS = Table(
    name="logs",
    title="Logs of numbers",
    arguments=(
        Column("number", Number(0, low=0), "No.", "Any positive number", ("n",), "1000..9999:1"),
    ),
    values=(
        Column("log", Number(5), "Log", "The common log, negative below 1", ("logarithm",)),
        Column("mantissa", Number(5, period=1), "Mantissa", "Its decimal part, never negative"),
    ),
    formula=_logs,
    note="Logs to base 10. The mantissa depends only on the figures of the number, and not on "
    "the place of its decimal point. Zero has no log.",
    aliases=("logarithms",),
)

NATURAL_TRIG = Table(
    name="natural-trig",
    shape=BY_MINUTES,
    title="Natural functions",
    arguments=(_angle("0..360:1'"),),
    values=_functions("natural", "nat"),
    formula=_natural,
    note="Each function has the sign of its quadrant. An infinite one is left blank.",
)

TABLES = (LOG_TRIG, LOGS, NATURAL_TRIG)
