"""The record of a trial: how far readings from the printed figures fell from the truth."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Errors(NamedTuple):
    """The size that 95% of errors are within, and the worst."""

    usual: float
    worst: float

    @classmethod
    def of(cls, errors: ArrayLike) -> "Errors":
        sizes = np.abs(errors)
        return cls(float(np.percentile(sizes, 95, method="higher")), float(sizes.max()))

    def bounds(self, places: int, unit: str = "") -> tuple[str, str]:
        """Both figures for print."""
        return bound(self.usual, places, unit), bound(self.worst, places, unit)


def bound(error: float, places: int, unit: str = "") -> str:
    """An error for print, rounded up so that it is never understated."""
    return f"{math.ceil(round(error * 10**places, 6)) / 10**places:.{places}f}{unit}"
