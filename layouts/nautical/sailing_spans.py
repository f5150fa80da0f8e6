"""The arguments that a page of the sailings needs, where one entry serves both hemispheres."""

from dataclasses import replace

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Column
from ...tables.quantities import Degrees
from ..request import Request

_UNNAMED = Degrees(0)


def unnamed_latitudes(request: Request, column: Column) -> Array:
    """The latitudes asked for, without their names, rising and each once."""
    return np.unique(np.round(np.abs(request.span(column)), 9))


def every_minute(request: Request, column: Column, first: int, last: int) -> Array:
    """The angles asked for, with a range taken minute by minute so that its ends are kept."""
    return request.span(replace(column, grid=f"{first}..{last}:1'"))


def degree_labels(degrees: Array) -> list[str]:
    """`30°`, or `30° 20′` where any has minutes."""
    labels = _UNNAMED.label(degrees)
    return [f"{text.replace(' ', '° ')}′" if " " in text else f"{text}°" for text in labels]


def degree_range(degrees: Array) -> str:
    """`30°–39°`, for the corner of a page."""
    return "–".join(dict.fromkeys(degree_labels(degrees[[0, -1]])))
