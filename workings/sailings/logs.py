"""Products worked by five-figure logs. The logs passed about are true ones, with no 10 added."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...tables.arrays import written
from ...tables.nautical.log_reading import TENTHS
from ...tables.nautical.logarithms import LOG_TRIG, LOGS
from ...tables.nautical.product_reading import angle_of, as_printed, log_of, log_of_number
from .. import spelling
from ..spelling import five_places
from ..steps import Part, Working


class Factor(NamedTuple):
    line: Part
    function: str
    angle: float


def work_log(line: Part, function: str, angle: float, working: Working, note: str = "") -> float:
    """The log of a function, without regard to its sign."""
    angle = written(abs(angle), 2 * TENTHS)
    log = log_of(function, angle)
    working.look_up(line, five_places(as_printed(function, log)), LOG_TRIG, note, angle=angle)
    return log


def work_log_of_number(line: Part, number: float, working: Working) -> float:
    log = log_of_number(number)
    working.look_up(line, spell_log(log), LOGS, number=number)
    return log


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
    angle, printed = angle_of(function, log), as_printed(function, log)
    working.write(total, five_places(printed), total=True)
    if math.isnan(printed):
        working.write(result, spelling.angle(angle))
    else:
        working.look_back(result, spelling.angle(angle), LOG_TRIG, **{function: printed})
    return angle
