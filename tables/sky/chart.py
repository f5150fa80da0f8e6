"""What a star chart shows: stars, the ecliptic and the evening meridian, for a year's equinox.

chart_stars.csv holds the fainter stars that the constellations' figures need. It is cut from
Hipparcos (ESA; van Leeuwen, 2007) by scripts/cut_stars.py.
"""

import csv
from datetime import date
from functools import cache, lru_cache
from importlib import resources

import numpy as np
from skyfield.nutationlib import mean_obliquity
from skyfield.precessionlib import compute_precession

from ..arrays import Array, asind, atan2d, cosd, sind
from .stars import Star, all_stars

EVENING_HOUR = 21
_HIPPARCOS_EPOCH = 1991.25
_J2000 = 2451545.0


@cache
def chart_stars() -> tuple[Star, ...]:
    """The almanac's stars and the fainter ones, brightest first."""
    text = (resources.files(__package__) / "chart_stars.csv").read_text(encoding="utf-8")
    faint = [
        Star(bayer, bayer, None, int(hip), *map(float, measures))
        for hip, _, _, bayer, *measures in csv.reader(text.splitlines()[1:])
    ]
    return tuple(sorted([*all_stars().values(), *faint], key=lambda star: star.magnitude))


@lru_cache(maxsize=1)
def chart_places(year: int) -> tuple[Array, Array]:
    """The mean SHA and declination of `chart_stars` in the middle of the year."""
    ra, dec, east_mas, north_mas = np.array(
        [(s.ra_deg, s.dec_deg, s.ra_mas_per_year, s.dec_mas_per_year) for s in chart_stars()]
    ).T
    degrees_per_mas = (year + 0.5 - _HIPPARCOS_EPOCH) / 3.6e6
    ra, dec = ra + east_mas * degrees_per_mas / cosd(dec), dec + north_mas * degrees_per_mas
    toward = np.array([cosd(dec) * cosd(ra), cosd(dec) * sind(ra), sind(dec)])
    x, y, z = compute_precession(_midyear_jd(year)) @ toward
    return -atan2d(y, x) % 360, asind(z)


def ecliptic(year: int, longitude: Array) -> tuple[Array, Array]:
    """The SHA and declination of points on the ecliptic."""
    obliquity = mean_obliquity(_midyear_jd(year)) / 3600
    ra = atan2d(sind(longitude) * cosd(obliquity), cosd(longitude))
    return -ra % 360, asind(sind(longitude) * sind(obliquity))


def evening_meridian(year: int) -> Array:
    """The SHA on the meridian at `EVENING_HOUR`, local mean time, on the first of each month."""
    days = np.array([(date(year, month, 1) - date(2000, 1, 1)).days for month in range(1, 13)])
    aries = 280.46062 + 360.98564737 * (days + (EVENING_HOUR - 12) / 24)
    return np.asarray(-aries % 360)


def _midyear_jd(year: int) -> float:
    return _J2000 + (year + 0.5 - 2000) * 365.25
