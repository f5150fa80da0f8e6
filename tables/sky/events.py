"""When a body crosses a meridian, or an altitude, on each of many days.

Skyfield's own search errs where a body grazes the horizon. Here each turning point of the
altitude is found first, so that every crossing has a bracket, and risings and settings alternate.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, wrap180
from ..settings import Settings
from .ephemeris import hours_after
from .places import Place, ecliptic_longitude, place, semi_diameter_arcmin

Curve = Callable[[Array, Array], Array]
"""A smooth function of a case's index and the hour of its day."""

LAST_HOUR = 30
"""The search runs to 06h of the next day."""

_NODES_H = np.arange(0, LAST_HOUR + 1, 6)
_FIT = np.linalg.inv(np.vander(_NODES_H / 24))
_SAMPLES_H = np.arange(-1.0, LAST_HOUR + 2)
HORIZON_REFRACTION_ARCMIN = 34


@dataclass(frozen=True)
class Crossings:
    """All crossings of zero from 0h to LAST_HOUR, in order of case and then of time."""

    case: Array
    hour: Array
    rising: Array
    ends_above: Array
    """For each case, whether the curve is above zero at 24h."""

    def all_day_above(self) -> Array:
        return np.asarray(self.ends_above & self.none_that_day())

    def none_that_day(self) -> Array:
        counts = np.bincount(self.case[self.hour < 24], minlength=len(self.ends_above))
        return np.asarray(counts == 0)


class Track:
    """A body's path through each of some days, as polynomials through places six hours apart.

    A day may start at any instant. With a longitude for each, the crossings are for that meridian.
    """

    def __init__(self, body: str, days: Array, settings: Settings, lon: Array | float = 0) -> None:
        lon = np.broadcast_to(lon, days.shape)
        # Many latitudes share a day.
        cases = days.astype(np.int64) + 1j * lon if lon.any() else days
        _, first, self._day = np.unique(cases, return_index=True, return_inverse=True)
        days = days[first]
        at = place(body, hours_after(days[:, None], _NODES_H).ravel(), settings)
        shape = (len(days), len(_NODES_H))
        gha = np.unwrap(at.gha.reshape(shape), period=360) + lon[first, None]
        self._gha = _FIT @ np.radians(gha).T
        self._dec = _FIT @ np.radians(at.dec).reshape(shape).T
        self._limb = np.zeros((2, len(days)))  # a slope too, so its values take the hours’ shape
        if body == "moon":
            self._limb = _FIT @ np.radians(moonrise_altitude(at)).reshape(shape).T

    def transits(self) -> Crossings:
        """Upper transits are the rising crossings, and lower transits the others."""

        def west(case: Array, hour: Array) -> Array:
            return np.asarray(np.sin(_at(self._gha, self._day[case], hour)))

        return _crossings(west, west(np.arange(len(self._day))[:, None], _SAMPLES_H))

    def through_altitude(self, lat: Array, altitude: float = 0) -> Crossings:
        """Crossings of a geocentric altitude of the centre, with one latitude for each day.

        The Moon's altitude is counted from where it rises: −34′ − SD + HP.
        """
        sin_lat, cos_lat = np.sin(np.radians(lat)), np.cos(np.radians(lat))

        def terms(day: Array, hour: Array) -> tuple[Array, Array, Array]:
            """The parts of the altitude's sine that do not depend on the latitude."""
            dec, gha, limb = (_at(path, day, hour) for path in (self._dec, self._gha, self._limb))
            return np.sin(dec), np.cos(dec) * np.cos(gha), np.sin(np.radians(altitude) + limb)

        def height(case: Array, hour: Array) -> Array:
            north, outward, wanted = terms(self._day[case], hour)
            return np.asarray(sin_lat[case] * north + cos_lat[case] * outward - wanted)

        # An hour at a time: all hours at once would be the greatest use of memory in a book.
        each_hour = zip(*terms(np.arange(self._gha.shape[1]), _SAMPLES_H[:, None]), strict=True)
        values = np.empty((len(lat), len(_SAMPLES_H)))
        for index, each_day in enumerate(each_hour):
            north, outward, wanted = (term[self._day] for term in each_day)
            values[:, index] = sin_lat * north + cos_lat * outward - wanted
        return _crossings(height, values)


def moonrise_altitude(at: Place) -> Array:
    """The geocentric altitude of the Moon's centre when it rises or sets, in degrees."""
    arcmin = at.hp_arcmin - semi_diameter_arcmin("moon", at) - HORIZON_REFRACTION_ARCMIN
    return np.asarray(arcmin / 60)


def moon_elongation(ut: Array, settings: Settings) -> Array:
    """The Moon's longitude less the Sun's, 0–360°: 0 is new and 180 is full."""
    moon, sun = (ecliptic_longitude(body, ut, settings) for body in ("moon", "sun"))
    return np.asarray((moon - sun) % 360)


def last_new_moon(ut: Array, settings: Settings) -> Array:
    """The instant of the new Moon before each of these, to a few seconds."""
    degrees_an_hour = 360 / (29.530589 * 24)
    guess = hours_after(ut, -moon_elongation(ut, settings) / degrees_an_hour)
    # Each lunation's search starts from a whole day, so that its days share the work.
    guess = guess.astype("M8[D]")
    for _ in range(6):
        guess = hours_after(guess, -wrap180(moon_elongation(guess, settings)) / degrees_an_hour)
    return guess


def _at(coefficients: Array, day: Array, hour: Array) -> Array:
    value, fraction = coefficients[0][day], hour / 24
    for row in coefficients[1:]:
        value = value * fraction + row[day]
    return np.asarray(value)


def _crossings(curve: Curve, values: Array) -> Crossings:
    """`values` are the curve's at `_SAMPLES_H`, with a row for each case."""
    hours = np.tile(_SAMPLES_H, (len(values), 1))
    ends_above = values[:, _SAMPLES_H == 24][:, 0] > 0

    # Move the nearest sample onto each turning point, so the curve runs one way between samples.
    slopes = np.diff(values)
    case, index = np.nonzero(slopes[:, :-1] * slopes[:, 1:] < 0)
    turn = hours[case, index + 1]
    for reach in (0.5, 0.02):
        before, middle, after = (curve(case, turn + side * reach) for side in (-1, 0, 1))
        bend = before - 2 * middle + after
        step = np.divide(before - after, 2 * bend, out=np.zeros_like(bend), where=bend != 0)
        turn = turn + np.clip(reach * step, -1.5 * reach, 1.5 * reach)
    hours[case, index + 1], values[case, index + 1] = turn, curve(case, turn)

    case, index = np.nonzero(np.diff(values > 0))
    early, late = hours[case, index], hours[case, index + 1]
    at_early, at_late = values[case, index], values[case, index + 1]
    rising = at_late > 0
    for _ in range(10):  # down to a few seconds, where a straight line is exact enough
        middle = (early + late) / 2
        value = curve(case, middle)
        past = (value > 0) == rising
        early, at_early = np.where(past, early, middle), np.where(past, at_early, value)
        late, at_late = np.where(past, middle, late), np.where(past, value, at_late)
    hour = early + (late - early) * at_early / (at_early - at_late)
    kept = (hour >= 0) & (hour < LAST_HOUR)
    return Crossings(case[kept], hour[kept], rising[kept], ends_above)
