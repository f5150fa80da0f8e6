"""The Sun and Moon as seen from the moving ship, at every minute of a voyage."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...tables.almanac.corrections import dip_arcmin
from ...tables.almanac.refraction import refraction_arcmin
from ...tables.arrays import Array, cosd, sind
from ...tables.settings import Settings
from ...tables.sky.places import place, semi_diameter_arcmin
from ...tables.spheroids import FLATTENING
from ...tables.triangle import altitude_and_bearing
from .voyage import Voyage

MINUTE = np.timedelta64(1, "m")

_PLACE_STEP_MIN = 60
_SHIP_STEP_MIN = 10


class Crossing(NamedTuple):
    minute: float
    upward: bool


@dataclass(frozen=True)
class Path:
    """A body at each minute. The altitude is of its centre, from the centre of the Earth."""

    altitude: Array
    bearing: Array
    lha: Array
    south_of_ship: Array
    """Latitude less declination, which is the zenith distance at meridian passage."""
    hp_arcmin: Array
    """For the Earth's radius at the ship."""
    sd_arcmin: Array

    def limb_altitude(self, side: int) -> Array:
        """The airless altitude from the ship of the upper limb (1) or the lower (−1)."""
        parallax = self.hp_arcmin * cosd(self.altitude)
        return np.asarray(self.altitude + (side * self.sd_arcmin - parallax) / 60)


class ShipSky:
    """Arrays with an entry for each of `count` minutes from `start`, which is UT."""

    def __init__(
        self, voyage: Voyage, start: np.datetime64, count: int, settings: Settings
    ) -> None:
        self.start, self._minutes = start, np.arange(count)
        nodes = self._nodes(_SHIP_STEP_MIN)
        lat, lon = voyage.position_at(self.ut(nodes))
        self._lat, self._lon = self._between(nodes, lat), self._turning(nodes, lon)
        self.sun, self.moon = self._path("sun", settings), self._path("moon", settings)

    def ut(self, minutes: ArrayLike) -> Array:
        return np.asarray(self.start + np.asarray(minutes, int) * MINUTE, "M8[ms]")

    def _nodes(self, step: int) -> Array:
        return np.arange(0, len(self._minutes) + step, step)

    def _between(self, nodes: Array, values: ArrayLike) -> Array:
        return np.asarray(np.interp(self._minutes, nodes, np.asarray(values, float)))

    def _turning(self, nodes: Array, degrees: ArrayLike) -> Array:
        return self._between(nodes, np.unwrap(np.asarray(degrees, float), period=360))

    def _path(self, body: str, settings: Settings) -> Path:
        nodes = self._nodes(_PLACE_STEP_MIN)
        at = place(body, self.ut(nodes), settings)
        lha = self._turning(nodes, at.gha) + self._lon
        dec = self._between(nodes, at.dec)
        return Path(
            *altitude_and_bearing(self._lat, dec, lha),
            lha,
            self._lat - dec,
            self._between(nodes, at.hp_arcmin) * (1 - FLATTENING * sind(self._lat) ** 2),
            self._between(nodes, semi_diameter_arcmin(body, at)),
        )


def crossings(curve: Array, first: int, last: int) -> list[Crossing]:
    """Where a curve with a value for each minute passes zero, between two of those minutes."""
    part = curve[first : last + 1]
    return [
        Crossing(float(first + at + part[at] / (part[at] - part[at + 1])), bool(part[at + 1] > 0))
        for at in np.flatnonzero(np.diff(part > 0))
    ]


def value_at(curve: Array, minute: float, period: float | None = None) -> float:
    """A curve's value between its minutes. A bearing has a period of 360."""
    pair = curve[int(minute) : int(minute) + 2]
    return float(np.interp(minute % 1, (0, 1), np.unwrap(pair, period=period) if period else pair))


def sextant_setting(airless: Array, height_m: float, settings: Settings) -> Array:
    """What a sextant with no index error reads in standard air; NaN far below the horizon."""
    apparent = airless
    for _ in range(4):
        apparent = airless + refraction_arcmin(apparent, settings) / 60
    return np.asarray(apparent - dip_arcmin(height_m) / 60)
