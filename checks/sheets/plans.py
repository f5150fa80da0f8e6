"""A plan: which table a frame holds, and where each of its columns is found."""

from dataclasses import dataclass, field

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Column, Table
from .fields import Frame
from .styles import Style
from .values import read_argument


@dataclass(frozen=True)
class Use:
    """Where a column of the table is found: in a field of the frame, or as one text for all."""

    source: int | str
    style: Style = field(default_factory=Style)


@dataclass(frozen=True)
class Plan:
    table: Table
    arguments: dict[str, Use]
    values: dict[str, Use]
    fit: float
    """The mean share of each value's figures that are right, or nearly."""
    score: float
    named: bool
    """Headings or the user vouch for it, whether or not the figures fit."""


def argument_of(frame: Frame, column: Column, use: Use) -> tuple[Array, Array]:
    """Each row's value, and whether it is good."""
    if isinstance(use.source, int):
        values, good = read_argument(frame.fields[use.source], column, use.style)
        titles = " ".join(frame.titles[:3]).lower()
        if column.name == "dec" and "contrary" in titles and "same" not in titles:
            values = values if (values < 0).any() else -values
        return values, good
    with column.blamed():
        value = column.quantity.read([use.source])
    return np.repeat(value, len(frame.rows)), np.ones(len(frame.rows), bool)
