"""The ranges that a table is asked for, and how its pages name them."""

from dataclasses import replace

import numpy as np

from ..tables.arrays import Array
from ..tables.definition import Column
from ..tables.notation import with_marks
from ..tables.quantities import Degrees
from .request import Request

_ANGLE = Degrees(0)


def magnitudes(request: Request, column: Column) -> Array:
    """The values asked for, without their names or signs, rising and each once."""
    return np.unique(np.round(np.abs(request.span(column)), 9))


def every_minute(request: Request, column: Column, first: int, last: int) -> Array:
    """The angles asked for, with a range taken minute by minute so that its ends are kept."""
    return request.span(replace(column, grid=f"{first}..{last}:1'"))


def marked(label: str) -> str:
    """`30` as `30°`, and `30 20` as `30°20′`."""
    return with_marks(label, "") if " " in label else f"{label}°"


def degree_labels(degrees: Array) -> list[str]:
    """`30°`, or `30°20′` where any has minutes."""
    return [marked(label) for label in _ANGLE.label(degrees)]


def extent(labels: list[str] | Array) -> str:
    """The first and last of these labels, for the corner of a page."""
    return "–".join(dict.fromkeys((labels[0], labels[-1])))


def degree_range(degrees: Array) -> str:
    """`30°–39°`, for the corner of a page."""
    return extent(degree_labels(degrees[[0, -1]]))


def degree_runs(degrees: Array) -> str:
    """`30°–37°`, or with gaps `10°–12°, 40°`."""
    runs = np.split(degrees, np.flatnonzero(np.diff(degrees) > 1) + 1)
    return ", ".join(f"{run[0]}°" + f"–{run[-1]}°" * (len(run) > 1) for run in runs)
