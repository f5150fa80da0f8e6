"""A figure that spans many powers of ten, and so has fewer decimals as it grows."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array
from .notation import spell_decimal
from .quantities import Number, spell_each


@dataclass(frozen=True)
class Shrinking(Number):
    """`places` decimals at first, and one fewer from each size in `fewer_from`."""

    places: int = 3
    fewer_from: tuple[float, ...] = (1, 100)

    def _places(self, values: ArrayLike) -> Array:
        passed = np.searchsorted(self.fewer_from, np.abs(values), side="right")
        return np.asarray(self.places - passed)

    def per_one(self, values: ArrayLike = 0) -> Array:
        return np.asarray(10 ** self._places(values))

    def format(self, values: ArrayLike) -> Array:
        # Rounding comes first, since it may carry a value over a boundary: 0.9996 is 1.00.
        rounded = self.round(values)
        units, places = self.units(rounded), self._places(rounded)
        cells = np.full(rounded.shape, "", dtype=object)
        for count in np.unique(places).tolist():
            here = (places == count) & np.isfinite(units)
            cells[here] = _spell(units[here], count)
        return cells


def _spell(units: Array, places: int) -> Array:
    return spell_each(units, lambda unit: spell_decimal(int(unit), places))
