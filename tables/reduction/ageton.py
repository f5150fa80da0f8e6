"""Ageton's table: log cosecants and log secants, for every half minute."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, cosd, sind
from ..definition import Column, Table, Values
from ..quantities import Angle, Number

DECIMAL_BELOW = 239


@dataclass(frozen=True)
class _Logarithm(Number):
    """A whole number, but with one decimal where it is small and changes slowly."""

    def per_one(self, values: ArrayLike = 0) -> Array:
        return np.where(np.abs(values) < DECIMAL_BELOW, 10, 1)

    def format(self, values: ArrayLike) -> Array:
        printed = self.round(values)
        fine = self.per_one(printed) > 1
        cells = np.empty(printed.shape, dtype=object)
        cells[fine], cells[~fine] = (
            Number(1).format(printed[fine]),
            Number(0).format(printed[~fine]),
        )
        return cells


def _logarithms(angle: Array) -> Values:
    return {"a": -1e5 * np.log10(sind(angle)), "b": -1e5 * np.log10(np.abs(cosd(angle)))}


AGETON = Table(
    "ageton",
    "Ageton’s table",
    (
        Column(
            "angle",
            Angle(low=0, high=180),
            "Angle",
            "any side or angle of the triangle",
            ("arc",),
            "0..180:0.5'",
        ),
    ),
    (
        Column("a", _Logarithm(), "A", "100,000 × log cosecant"),
        Column("b", _Logarithm(), "B", "100,000 × log secant"),
    ),
    _logarithms,
    f"A is 100,000 × log cosec and B is 100,000 × log sec, with one decimal below {DECIMAL_BELOW}.",
    aliases=("211",),
)

TABLES = (AGETON,)
