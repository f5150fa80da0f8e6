"""The star catalogue, and the stars' apparent and mean places.

stars.csv is cut from Hipparcos (ESA; van Leeuwen, 2007) by scripts/cut_stars.py.
"""

import csv
from dataclasses import dataclass
from functools import cache
from importlib import resources

import numpy as np
from skyfield import starlib
from skyfield.precessionlib import compute_precession

from ..arrays import Array, atan2d, cosd, sind
from ..settings import Settings
from .ephemeris import observer
from .places import Place, place_of_date

_EPOCH = 1991.25
_EPOCH_JD = 2448349.0625
_SUN = 10


@dataclass(frozen=True)
class Star:
    name: str
    """Its proper name, or without one its Bayer letter: `Vega`, `β Hyi`."""
    bayer: str
    number: int | None
    """1 to 57 for the selected stars."""
    hip: int
    magnitude: float
    ra_deg: float
    dec_deg: float
    parallax_mas: float
    ra_mas_per_year: float
    dec_mas_per_year: float


@cache
def all_stars() -> dict[str, Star]:
    """The 173 stars by name, in order of right ascension."""
    text = (resources.files(__package__) / "stars.csv").read_text(encoding="utf-8")
    stars = []
    for row in csv.DictReader(text.splitlines()):
        name, bayer, number, hip = (row.pop(key) for key in ("name", "bayer", "number", "hip"))
        measures = {key: float(value) for key, value in row.items()}
        stars.append(Star(name or bayer, bayer, int(number or 0) or None, int(hip), **measures))
    return {star.name: star for star in stars}


def selected_stars() -> list[Star]:
    """The 57 selected stars, in order of name."""
    stars = (star for star in all_stars().values() if star.number)
    return sorted(stars, key=lambda star: star.name.replace(" ", "").lower())


def star_place(names: Array, ut: Array, settings: Settings) -> Place:
    """The apparent place of each named star at the matching instant."""
    columns = np.empty((4, len(names)))
    for name in np.unique(names):
        rows = names == name
        star, seen = all_stars()[name], observer(ut[rows], settings)
        target = starlib.Star(
            ra_hours=star.ra_deg / 15,
            dec_degrees=star.dec_deg,
            ra_mas_per_year=star.ra_mas_per_year,
            dec_mas_per_year=star.dec_mas_per_year,
            parallax_mas=star.parallax_mas,
            epoch=_EPOCH_JD,
        )
        at = place_of_date(seen.earth.observe(target).apparent((_SUN,)).xyz.km, seen)
        columns[:, rows] = at.gha, at.dec, at.sha, at.distance_km
    return Place(*columns)


def mean_place(names: Array, epoch: Array) -> tuple[Array, Array]:
    """SHA and declination, on the mean equator and equinox of each Julian epoch (2030.0)."""
    distinct, which = np.unique(names, return_inverse=True)
    stars = [all_stars()[name] for name in distinct]
    ra, dec, east_mas, north_mas = np.array(
        [(s.ra_deg, s.dec_deg, s.ra_mas_per_year, s.dec_mas_per_year) for s in stars]
    )[which].T
    toward = np.array([cosd(dec) * cosd(ra), cosd(dec) * sind(ra), sind(dec)])
    east = np.array([-sind(ra), cosd(ra), np.zeros_like(ra)])
    north = np.array([-sind(dec) * cosd(ra), -sind(dec) * sind(ra), cosd(dec)])
    moved = toward + np.radians((east * east_mas + north * north_mas) / 3.6e6) * (epoch - _EPOCH)
    precession = compute_precession(2451545.0 + (epoch - 2000.0) * 365.25)
    x, y, z = np.einsum("ijn,jn->in", precession, moved)
    return -atan2d(y, x) % 360, atan2d(z, np.hypot(x, y))
