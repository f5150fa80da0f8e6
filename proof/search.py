"""Risings, settings and transits by brute force: the sky is looked at every 15 seconds."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from .figures import ABOVE, BELOW, TWILIGHT, Value
from .sky import Floats, Sky

LATITUDES = (
    *range(72, 49, -2),
    *(45, 40, 35, 30, 20, 10, 0, -10, -20, -30, -35, -40, -45),
    *range(-50, -61, -2),
)
MOON_SD_PER_HP = 0.2724

_MINUTE = 4
_HOUR = 60 * _MINUTE
_DAY = 24 * _HOUR
_TWILIGHTS = {"Civil": -6, "Nautical": -12}


class Day:
    """One body through a day and on to 06h of the next."""

    def __init__(self, sky: Sky, body: str, index: int) -> None:
        hours = 24 * index + np.arange(_DAY + 6 * _HOUR + 1) / _HOUR
        self._gha = np.radians(_between(sky.gha(body), hours))
        self._hp = _between(sky.places[body].hp, hours)
        dec = np.radians(_between(sky.places[body].dec, hours))
        self._polar, self._equatorial = np.sin(dec), np.cos(dec) * np.cos(self._gha)

    def transit(self, *, upper: bool = True) -> Value:
        return _cell(np.sin(self._gha) > 0, rising=upper)

    def sun_events(self) -> Iterator[tuple[str, int, Value]]:
        for lat in LATITUDES:
            sine = self._sin_altitude(lat)
            up = sine > np.sin(np.radians(-50 / 60))
            yield "Sunrise", lat, _cell(up, rising=True)
            yield "Sunset", lat, _cell(up, rising=False)
            for name, altitude in _TWILIGHTS.items():
                for end, rising in (("dawn", True), ("dusk", False)):
                    cell = _cell(sine > np.sin(np.radians(altitude)), rising=rising)
                    if cell.mark == ABOVE and not up[: _DAY + 1].all():
                        cell = Value(mark=TWILIGHT)
                    yield f"{name} {end}", lat, cell

    def moon_events(self) -> Iterator[tuple[str, int, Value]]:
        horizon = np.sin(np.radians(-34 / 60 - MOON_SD_PER_HP * self._hp + self._hp))
        for lat in LATITUDES:
            up = self._sin_altitude(lat) > horizon
            yield "Moonrise", lat, _cell(up, rising=True)
            yield "Moonset", lat, _cell(up, rising=False)

    def _sin_altitude(self, lat: int) -> Floats:
        rad = np.radians(lat)
        return np.asarray(np.sin(rad) * self._polar + np.cos(rad) * self._equatorial)


def _between(hourly: Floats, hours: Floats) -> Floats:
    """Newton's cubic through four neighbouring hours."""
    start = np.maximum(hours.astype(int) - 1, 0)
    p = hours - start
    first, second, third = (np.diff(hourly, order)[start] for order in (1, 2, 3))
    return np.asarray(hourly[start] + p * (first + (p - 1) / 2 * (second + (p - 2) / 3 * third)))


def _cell(up: NDArray[np.bool_], *, rising: bool) -> Value:
    """The day's times; or else, unless the body stays put all day, one before 06h of the next."""
    changes = np.flatnonzero(up[1:] != up[:-1]).tolist()
    wanted = [step for step in changes if up[step + 1] == rising]
    if not wanted or changes[0] >= _DAY:
        return Value(mark=ABOVE if up[_DAY] else BELOW)
    steps = [step for step in wanted if step < _DAY] or wanted[:1]
    return Value(tuple((step + _MINUTE // 2) // _MINUTE for step in steps))
