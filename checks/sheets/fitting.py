"""How well a column of a file fits a table's value."""

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Column, Table
from ..compare import sampled, scale_of
from ..conventions import is_logarithm
from .fields import Field
from .styles import Style
from .values import read_value

GOOD_FIT = 0.6


def fit_of(
    table: Table,
    column: Column,
    cells: Field,
    style: Style,
    right: Array,
    rows: Array,
    headed: bool,
) -> float:
    """From 0 to 1. A near miss or another sign counts for part, since conventions differ."""
    printed = sampled(read_value(cells, column, style), rows)
    scale = scale_of(table, printed)
    filled = cells.cells[rows] != ""
    if not scale.present.any():
        return float(not filled.any() and headed)
    gaps = np.abs(scale.gaps(right))
    marks = np.select([gaps == 0, gaps <= 1, gaps <= 4], [1, 0.85, 0.6 if headed else 0.3])
    if scale.numeric:
        with np.errstate(invalid="ignore"):
            close = np.abs(printed.value - right) <= np.minimum(
                0.01 * np.abs(right), 200 * scale.unit
            )
        marks = np.maximum(marks, 0.5 * close)
        marks = np.maximum(marks, 0.8 * (np.abs(scale.gaps(-right)) <= 1))
        if is_logarithm(column.quantity, right):
            marks = np.maximum(marks, 0.8 * (np.abs(scale.gaps(right - 10)) <= 1))
        # Figures that hardly vary would fit many a column by chance.
        spread = np.ptp((printed.value / scale.unit)[scale.present])
        if not headed and spread < 8 and np.nanmax(np.abs(printed.value / scale.unit)) < 30:
            marks = np.where(gaps == 0, GOOD_FIT + 0.01 * spread, 0)
    return float(marks[filled | scale.present].mean())
