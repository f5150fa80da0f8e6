"""Reading a table between its printed entries, as a person with the book does."""

from functools import cache
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array
from .definition import Column, Table
from .quantities import Number
from .ranges import spread
from .settings import DEFAULT, Settings


@cache
def printed_grid(column: Column) -> Array:
    """The values at which an argument is usually printed, in rising order."""
    return np.sort(spread(column))


def nearest(grid: Array, values: ArrayLike) -> Array:
    """The nearest entry of a rising grid; half-way, the greater."""
    return np.asarray(grid[np.searchsorted((grid[:-1] + grid[1:]) / 2, values, side="right")])


def bracket(grid: Array, values: ArrayLike) -> tuple[Array, Array, Array]:
    """The entries of a rising grid on either side, and the share of the way between them.

    Off the grid, the share is NaN.
    """
    wanted = np.asarray(values, float)
    index = np.clip(np.searchsorted(grid, wanted, side="right") - 1, 0, len(grid) - 2)
    low, high = grid[index], grid[index + 1]
    share = np.round((wanted - low) / (high - low), 9)
    return low, high, np.where((share >= 0) & (share <= 1), share, np.nan)


def interpolate(
    table: Table, value: str, settings: Settings = DEFAULT, /, **arguments: ArrayLike
) -> Array:
    """A value by straight lines between the printed entries, rounded as the table is.

    Numeric arguments that have a usual grid are interpolated on it. The result is NaN off the
    grid, or beside a blank entry.
    """
    corners = []
    for name, given in arguments.items():
        if table[name].grid and isinstance(table[name].quantity, Number):
            low, high, share = bracket(printed_grid(table[name]), given)
            corners.append([(low, 1 - share), (high, share)])
        else:
            corners.append([(np.asarray(given), np.ones(()))])
    total = np.zeros(())
    for corner in product(*corners):
        at = {name: point for name, (point, _) in zip(arguments, corner, strict=True)}
        weight = np.prod(np.broadcast_arrays(*(share for _, share in corner)), axis=0)
        total = total + np.where(weight == 0, 0, weight * table.printed(settings, **at)[value])
    return table[value].quantity.round(total)
