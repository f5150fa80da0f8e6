"""Values between evenly spaced samples of the sky, which cost much less than more samples."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array


def between_samples(samples: Array, index: ArrayLike, points: int) -> Array:
    """At fractional indices of the first axis, by the polynomial through the nearest samples.

    `points` is even: half of them lie on each side, and the samples must reach that far.
    """
    half = points // 2
    whole, fraction = np.divmod(np.ravel(index), 1)
    weights = np.vander(fraction / half, points) @ _fit(half)
    near = samples[whole.astype(int)[:, None] + np.arange(1 - half, half + 1)]
    values = np.einsum("nk,nk...->n...", weights, near)
    return np.asarray(values.reshape(np.shape(index) + samples.shape[1:]))


@cache
def _fit(half: int) -> Array:
    return np.linalg.inv(np.vander(np.arange(1 - half, half + 1) / half))
