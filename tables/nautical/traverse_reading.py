"""Reading the traverse table, forward and backward, from printed entries only."""

import math
from functools import cache

import numpy as np

from ..arrays import Array, to_units, written
from .traverse import TRAVERSE

_LAST_MILE = 600
_MILES = np.arange(_LAST_MILE + 1)


def read_run(course: float, distance: float) -> tuple[float, float]:
    """D.lat and departure, north and east positive. A negative distance is run astern."""
    dlat, dep = (_take_out(column, abs(distance)) for column in _opening(course % 360))
    sign = math.copysign(1, distance)
    return written(sign * dlat), written(sign * dep)


def read_departure(lat: float, dlong: float) -> float:
    """By the headings in brackets. The d.long is in minutes."""
    return read_run(abs(lat), dlong)[0]


def read_dlong(lat: float, dep: float) -> float:
    """The d.long, in minutes, beside which this departure stands. The pole has none."""
    column, _ = _opening(abs(lat))
    if not dep:
        return 0.0
    if not column[-1]:
        return math.nan
    scale = 10 if 10 * abs(dep) <= column[-1] else 1
    whole_tables, rest = divmod(scale * abs(dep), column[-1])
    dlong = (whole_tables * _LAST_MILE + np.interp(rest, column, _MILES)) / scale
    return written(math.copysign(dlong, dep))


def read_course(dlat: float, dep: float) -> tuple[float, float]:
    """The course and distance at which the two stand side by side. No run has course 0."""
    lesser, greater = sorted((abs(dlat), abs(dep)))
    if not greater:
        return 0.0, 0.0
    # Both are multiplied by tens, or divided by a whole number, to bring them well into the table.
    room = _entries()[0][45, -1] / greater
    scale = 10 ** math.floor(math.log10(room)) if room >= 1 else 1 / math.ceil(1 / room)
    angles = np.arange(46)
    dlats, deps = _entries()
    miles = [np.interp(scale * greater, dlats[angle], _MILES) for angle in angles]
    beside = [np.interp(miles[angle], _MILES, deps[angle]) for angle in angles]
    angle = float(np.interp(scale * lesser, beside, angles))
    distance = float(np.interp(angle, angles, miles)) / scale
    angle = 90 - angle if abs(dep) > abs(dlat) else angle
    return written(true_course(angle, dlat, dep)) % 360, written(distance)


def true_course(angle: float, north: float, east: float) -> float:
    """From a quadrantal course, named by the signs of `north` and `east`."""
    from_north = 180 - angle if north < 0 else angle
    return (-from_north if east < 0 else from_north) % 360


@cache
def _entries() -> tuple[Array, Array]:
    printed = TRAVERSE.printed(course=np.arange(361)[:, None], distance=_MILES)
    return printed["dlat"], printed["dep"]


def _opening(course: float) -> tuple[Array, Array]:
    """The two columns, interpolated between the whole degrees on either side."""
    degree = min(int(course), 359)
    dlat, dep = (
        page[degree] + (course - degree) * (page[degree + 1] - page[degree]) for page in _entries()
    )
    return dlat, dep


def _take_out(column: Array, distance: float) -> float:
    """Tenths come from ten times the distance, and a distance beyond the table in parts."""
    tenths = int(to_units(distance, 10))
    if tenths % 10 and tenths <= _LAST_MILE:
        return float(column[tenths] / 10)
    whole_tables, miles = divmod(tenths // 10, _LAST_MILE)
    return float(whole_tables * column[-1] + column[miles] + column[tenths % 10] / 10)
