"""How long the Sun stays above an altitude in high latitudes, and the curves on which that is even.

The semiduration is the time from the Sun's transit until it sinks to the altitude. Its declination
is held at the value for 12h UT. Days are counted from 0 on 1 January.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, asind, atan2d, cosd, sind

_LAT_STEP = 2
_FINE_LAT_STEP = 0.25
_DAY_STEP = 5


def semiduration_h(altitude: float, lat: ArrayLike, dec: ArrayLike) -> Array:
    """It is 0 if the Sun is below the altitude all day, and 12 if above."""
    cosine = (sind(altitude) - sind(lat) * sind(dec)) / (cosd(lat) * cosd(dec))
    return np.asarray((90 - asind(np.clip(cosine, -1, 1))) / 15)


def all_day_limit(altitude: float, dec: Array, *, above: bool) -> Array:
    """The latitude beyond which the Sun is above, or below, all day. `dec` is + toward the pole."""
    return 90 - (dec - altitude) * (1 if above else -1)


def even_curves(
    altitude: float, hours: float, dec: Array, lowest: float
) -> list[tuple[Array, Array]]:
    """The days and latitudes, from `lowest` to the pole, that have this semiduration.

    `dec` is for each day, + toward the pole. There is a curve for each stretch between solstices.
    """
    fine = np.arange(lowest, 90.1, _FINE_LAT_STEP)
    needed = _declination(altitude, hours, fine)
    order = needed.argsort()
    one_way = abs(np.sign(np.diff(needed)).sum()) == len(fine) - 1
    turns = np.flatnonzero(np.diff(np.diff(dec) > 0)) + 1
    curves = []
    for first, last in pairwise([0, *turns.tolist(), len(dec) - 1]):
        days = np.arange(first, last + 1)[:: 1 if dec[last] > dec[first] else -1]
        lats = np.arange(lowest, 90 + _LAT_STEP / 2, _LAT_STEP)
        if one_way:  # near a solstice the curve lies flat, and needs points spaced by date
            dated = np.append(dec[days[::_DAY_STEP]], dec[days[-1]])
            lats = np.union1d(lats, np.interp(dated, needed[order], fine[order]))
        wanted = np.interp(lats, fine, needed)
        reached = (wanted > dec[days[0]] - 1e-9) & (wanted < dec[days[-1]] + 1e-9)
        if reached.sum() > 1:
            curves.append((np.interp(wanted[reached], dec[days], days), lats[reached]))
    return curves


def _declination(altitude: float, hours: float, lat: Array) -> Array:
    """That which puts the Sun at the altitude so many hours from its transit."""
    up, along = sind(lat), cosd(lat) * cosd(15 * hours)
    return np.asarray(asind(sind(altitude) / np.hypot(up, along)) - atan2d(along, up))
