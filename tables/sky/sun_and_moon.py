"""The Sun and the Moon at any instant of one year, interpolated from one place a day."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, unit_vector
from ..settings import Settings
from .ephemeris import DAY, days_of_year, hours_after
from .places import EARTH_RADIUS_KM, Place, ecliptic_longitude, gha_aries, place
from .sampling import between_samples

_MARGIN_DAYS = 8


class SunAndMoon:
    """Time is in hours of UT1 from the start of the year, and may run two days past either end.

    Vectors are apparent and geocentric, on the equator of date, in equatorial radii of the Earth,
    with x, y and z on the last axis. Angles are degrees, and run on past 360 without a break.
    """

    def __init__(self, year: int, settings: Settings) -> None:
        days = days_of_year(year)
        ut = np.arange(days[0] - _MARGIN_DAYS * DAY, days[-1] + (_MARGIN_DAYS + 2) * DAY)
        self._start = days[:1]
        self.length_h = 24 * len(days)
        self._sun, self._moon = (_vector(place(body, ut, settings)) for body in ("sun", "moon"))
        self._sun_longitude, moon_longitude = (
            np.unwrap(ecliptic_longitude(body, ut, settings), period=360)
            for body in ("sun", "moon")
        )
        self._elongation = moon_longitude - self._sun_longitude
        self._aries_at_0h = np.unwrap(gha_aries(ut, settings), period=360)

    def sun(self, hours: ArrayLike) -> Array:
        return _between(self._sun, hours)

    def moon(self, hours: ArrayLike) -> Array:
        return _between(self._moon, hours)

    def gha_aries(self, hours: ArrayLike) -> Array:
        return np.asarray(_between(self._aries_at_0h, hours) + 15 * np.asarray(hours))

    def ut(self, hours: ArrayLike) -> Array:
        return hours_after(self._start, hours)

    def phases(self) -> tuple[Array, Array]:
        """The hours at which the Moon is 0, 1, 2 or 3 right angles east of the Sun, and which."""
        return self._right_angles(self._elongation)

    def seasons(self) -> tuple[Array, Array]:
        """The hours at which the Sun's longitude is 0, 1, 2 or 3 right angles, and which."""
        return self._right_angles(self._sun_longitude)

    def _right_angles(self, daily: Array) -> tuple[Array, Array]:
        """When a growing angle passes each multiple of 90°, in the year or within a day of it."""
        first, last = _between(daily, [-24, self.length_h + 24]) / 90
        count = np.arange(np.ceil(first), last).astype(int)
        hours = np.interp(90 * count, daily, 24.0 * (np.arange(len(daily)) - _MARGIN_DAYS))
        for _ in range(2):
            now, later = _between(daily, [hours, hours + 0.01])
            hours = hours + 0.01 * (90 * count - now) / (later - now)
        return hours, count % 4


def _vector(at: Place) -> Array:
    return np.asarray((unit_vector(-at.sha, at.dec) * at.distance_km / EARTH_RADIUS_KM).T)


def _between(daily: Array, hours: ArrayLike) -> Array:
    return between_samples(daily, np.asarray(hours) / 24 + _MARGIN_DAYS, points=10)
