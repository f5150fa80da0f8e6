"""Every figure that an opening should hold, but for the planets' magnitudes: NOVAS has none."""

from collections.abc import Iterator
from datetime import date, timedelta

import numpy as np

from .figures import CIRCLE, DEGREE, PLANETS, Figure, Value, at_hour, at_latitude
from .search import MOON_SD_PER_HP, Day
from .sky import Floats, Sky

Figures = Iterator[tuple[Figure, Value]]

_HOURS = 72
_MIDDLE_NOON = 36
_MOON_TENTHS_AN_HOUR = 14 * DEGREE + 190
_SUN_SD_AT_ONE_AU = 961.18 / 3600


def left_page(sky: Sky, first: date) -> Figures:
    middle = first + timedelta(1)
    yield from _hourly("Aries GHA", "", first, _tenths(sky.aries) % CIRCLE)
    aries = np.unwrap(sky.aries[24:50], period=360)
    hours = float(np.interp(360, aries, np.arange(len(aries))))
    yield Figure("Aries transit", str(middle)), _rounded(hours * 600)
    for name in PLANETS:
        gha, places, where = sky.gha(name), sky.places[name], f"{name} {middle}"
        yield from _hourly("Planet GHA", f"{name} ", first, _tenths(gha) % CIRCLE)
        yield from _hourly("Planet Dec", f"{name} ", first, _tenths(places.dec))
        yield Figure("Mean v", where), _rounded(((gha[_HOURS] - gha[0]) / _HOURS - 15) * DEGREE)
        yield Figure("Mean d", where), _mean_d(places.dec)
        yield Figure("Planet SHA", where), _rounded(-places.ra[24] % 360 * DEGREE)
        yield Figure("Transit", where), Day(sky, name, 1).transit()
    for name, (sha, dec) in sky.stars(_MIDDLE_NOON).items():
        yield Figure("Star SHA", f"{name} {middle}"), _rounded(sha % 360 * DEGREE)
        yield Figure("Star Dec", f"{name} {middle}"), _rounded(dec * DEGREE)


def right_page(sky: Sky, first: date) -> Figures:
    yield from _sun(sky, first)
    yield from _moon(sky, first)


def _sun(sky: Sky, first: date) -> Figures:
    middle = first + timedelta(1)
    gha, places = sky.gha("Sun"), sky.places["Sun"]
    adjusted = gha[:-1] + (np.diff(gha) - 15) / 2
    yield from _hourly("Sun GHA", "", first, _tenths(adjusted) % CIRCLE)
    yield from _hourly("Sun Dec", "", first, _tenths(places.dec))
    sd = _SUN_SD_AT_ONE_AU / places.au[_MIDDLE_NOON]
    yield Figure("SD", f"Sun {middle}"), _rounded(sd * DEGREE)
    yield Figure("Mean d", f"Sun {middle}"), _mean_d(places.dec)
    for hour in range(0, _HOURS, 12):
        ahead_of_mean_sun = (gha[hour] - 15 * hour) % 360 - 180
        yield Figure("Equation of time", at_hour(first, hour)), _rounded(240 * ahead_of_mean_sun)
    days = [Day(sky, "Sun", index) for index in range(3)]
    for index, day in enumerate(days):
        yield Figure("Transit", f"Sun {first + timedelta(index)}"), day.transit()
    for kind, lat, cell in days[1].sun_events():
        yield Figure(kind, at_latitude(middle, lat)), cell


def _moon(sky: Sky, first: date) -> Figures:
    places = sky.places["Moon"]
    gha, dec, hp = _tenths(sky.gha("Moon")), _tenths(places.dec), places.hp
    yield from _hourly("Moon GHA", "", first, gha % CIRCLE)
    yield from _hourly("Moon v", "", first, np.diff(gha) - _MOON_TENTHS_AN_HOUR)
    yield from _hourly("Moon Dec", "", first, dec)
    yield from _hourly("Moon d", "", first, np.diff(dec))
    yield from _hourly("Moon HP", "", first, _tenths(hp))
    lit = 50 * (1 + sky.cos_phase_angle("Moon"))
    for index in range(4):
        day, when, noon = Day(sky, "Moon", index), first + timedelta(index), 24 * index + 12
        for kind, lat, cell in day.moon_events():
            yield Figure(kind, at_latitude(when, lat)), cell
        if index < 3:
            yield Figure("SD", f"Moon {when}"), _rounded(MOON_SD_PER_HP * hp[noon] * DEGREE)
            yield Figure("Transit", f"Moon {when}"), day.transit()
            yield Figure("Transit", f"Moon, lower, {when}"), day.transit(upper=False)
            yield Figure("Moon age", str(when)), _rounded(sky.moon_age_days(noon))
            yield Figure("Moon lit", str(when)), _rounded(lit[noon])


def _mean_d(dec: Floats) -> Value:
    """+ if the figure grows, and ± if the declination turns or crosses the equator."""
    dec = dec[: _HOURS + 1]
    northward = (dec[-1] - dec[0]) / _HOURS * DEGREE
    if len(set(np.diff(dec) > 0)) > 1 or len(set(_tenths(dec) < 0)) > 1:
        return Value((round(abs(northward)),), "±")
    return _rounded(northward * np.sign(dec[_MIDDLE_NOON]))


def _hourly(kind: str, prefix: str, first: date, units: Floats) -> Figures:
    for hour, value in enumerate(units[:_HOURS].tolist()):
        yield Figure(kind, prefix + at_hour(first, hour)), _rounded(value)


def _tenths(degrees: Floats) -> Floats:
    return np.rint(degrees * DEGREE)


def _rounded(units: float) -> Value:
    return Value((round(units),))
