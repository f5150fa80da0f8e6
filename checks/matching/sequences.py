"""What the neighbours of each argument in a column say that it should be."""

import numpy as np

from ...tables.arrays import Array


def called_for(values: Array) -> Array:
    """A row for each way to tell: going on from above, going back from below, and halfway."""
    two_up, up, down, two_down = _neighbours(values)
    return np.array([2 * up - two_up, 2 * down - two_down, (up + down) / 2])


def in_step(values: Array) -> Array:
    """Whether each is called for in any way."""
    return np.asarray(_same(called_for(values), values).any(axis=0))


def breaks_even_steps(values: Array) -> Array:
    """Whether its neighbours rise or fall by even steps, and each is not in step with them."""
    above, below, halfway = called_for(values)
    agreed = _same(above, below) & _same(above, halfway) & ~_same(*_neighbours(values)[1:3])
    return np.asarray(agreed & ~_same(above, values))


def out_of_order(values: Array) -> Array:
    """Whether each fails to lie between its neighbours. The first and the last have only one."""
    _, up, down, _ = _neighbours(values)
    return np.asarray(~((values - up) * (down - values) > 0))


def _neighbours(values: Array) -> list[Array]:
    padded = np.pad(values.astype(float), 2, constant_values=np.nan)
    return [padded[start : start + len(values)] for start in (0, 1, 3, 4)]


def _same(one: Array, other: Array) -> Array:
    return np.asarray(np.abs(one - other) < 1e-6)
