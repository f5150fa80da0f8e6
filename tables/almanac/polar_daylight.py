"""How long the Sun stays above an altitude in high latitudes, and the curves on which that is even.

The semiduration is the time from the Sun's transit until it sinks to the altitude. Its declination
is held at the value for 12h UT.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, asind, atan2d, cosd, sind

WIDEST_DEC = 24
"""The first whole degree beyond the Sun's reach."""
_CURVE_POINTS = 40


def semiduration_h(altitude: float, lat: ArrayLike, dec: ArrayLike) -> Array:
    """It is 0 if the Sun is below the altitude all day, and 12 if above."""
    cosine = (sind(altitude) - sind(lat) * sind(dec)) / (cosd(lat) * cosd(dec))
    return np.asarray((90 - asind(np.clip(cosine, -1, 1))) / 15)


def all_day_limit(altitude: float, dec: Array, *, above: bool) -> Array:
    """The latitude beyond which the Sun is above, or below, all day. `dec` is + toward the pole."""
    return 90 - (dec - altitude) * (1 if above else -1)


def even_curve(altitude: float, hours: float, lowest: float) -> tuple[Array, Array]:
    """The declinations, + toward the pole, and the latitudes that have this semiduration.

    It runs to the pole, from `lowest` or from where the declination comes within `WIDEST_DEC`.
    """
    tried = np.arange(lowest, 90, 0.02)
    start = tried[np.argmax(np.abs(_declination(altitude, hours, tried)) <= WIDEST_DEC)]
    lats = np.linspace(start, 90, _CURVE_POINTS)
    return _declination(altitude, hours, lats), lats


def _declination(altitude: float, hours: float, lat: Array) -> Array:
    """That which puts the Sun at the altitude so many hours from its transit."""
    up, along = sind(lat), cosd(lat) * cosd(15 * hours)
    return np.asarray(asind(sind(altitude) / np.hypot(up, along)) - atan2d(along, up))
