"""The array type of all tables, the one rule of rounding, and trigonometry in degrees."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

# An exact half such as 0.15 has no exact float. This much of a unit covers that error.
_HALF = 0.5 + 1e-9


def to_units(values: ArrayLike, per_one: ArrayLike) -> Array:
    """Whole units of 1/per_one, halves away from zero. Never -0.0; infinity becomes NaN."""
    scaled = np.asarray(values, float) * np.asarray(per_one)
    units = np.copysign(np.floor(np.abs(scaled) + _HALF), scaled) + 0.0
    return np.where(np.isfinite(units), units, np.nan)


def rounded(values: ArrayLike, per_one: int) -> Array:
    """To the nearest 1/per_one, by the same rule."""
    return np.asarray(to_units(values, per_one) / per_one)


def written(value: ArrayLike, per_one: int = 10) -> float:
    """One figure as it is written down: to the nearest tenth, or other fraction."""
    return float(rounded(value, per_one))


def wrap180(degrees: ArrayLike) -> Array:
    """The same direction, from -180 up to 180."""
    return np.asarray((np.asarray(degrees, float) + 180) % 360 - 180)


def acute(degrees: ArrayLike) -> Array:
    """The angle from 0° or from 180°, whichever is nearer: 0° to 90°."""
    return np.asarray(90 - np.abs(90 - np.asarray(degrees, float) % 180))


def sind(degrees: ArrayLike) -> Array:
    """The sine, exactly zero at multiples of 180°."""
    angle = np.asarray(degrees, float)
    return np.where(angle % 180 == 0, 0.0, np.sin(np.radians(angle)))


def cosd(degrees: ArrayLike) -> Array:
    """The cosine, exactly zero at 90° and 270°."""
    angle = np.asarray(degrees, float)
    return np.where(angle % 180 == 90, 0.0, np.cos(np.radians(angle)))


def tand(degrees: ArrayLike) -> Array:
    """The tangent, infinite at 90° and 270°."""
    with np.errstate(divide="ignore"):
        return np.asarray(sind(degrees) / cosd(degrees))


def asind(sine: ArrayLike) -> Array:
    """The arc sine; NaN where the sine is beyond ±1 by more than rounding error."""
    value = np.asarray(sine, float)
    angle = np.degrees(np.arcsin(np.clip(value, -1, 1)))
    return np.where(np.abs(value) <= 1 + 1e-12, angle, np.nan)


def atan2d(y: ArrayLike, x: ArrayLike) -> Array:
    """The angle of the point (x, y), from -180 to 180."""
    return np.asarray(np.degrees(np.arctan2(y, x)))


def unit_vector(lon: ArrayLike, lat: ArrayLike) -> Array:
    """The direction of a longitude and latitude, with x, y and z on the first axis."""
    return np.array([cosd(lat) * cosd(lon), cosd(lat) * sind(lon), sind(lat)])


def runs(holds: Array) -> list[range]:
    """Each unbroken stretch of indices at which something holds."""
    edges = np.flatnonzero(np.diff(holds, prepend=False, append=False)).tolist()
    return [range(start, stop) for start, stop in zip(edges[::2], edges[1::2], strict=True)]


def last_where(marked: Array) -> Array:
    """For each row, the nearest marked row at or above it; with none, the first row."""
    return np.asarray(np.maximum.accumulate(np.where(marked, np.arange(len(marked)), 0)))
