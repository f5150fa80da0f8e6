"""The star catalogue, and the stars' apparent and mean places.

stars.csv is cut from Hipparcos (ESA; van Leeuwen, 2007) by scripts/cut_stars.py.
"""

import csv
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import resources

import numpy as np
from skyfield.constants import C_AUDAY
from skyfield.precessionlib import compute_precession
from skyfield.relativity import add_aberration

from ..arrays import Array, atan2d, cosd, sind, unit_vector
from ..settings import Settings
from .ephemeris import observer
from .places import AU_KM, Place, place_of_date
from .precession import julian_date

_EPOCH = 1991.25
_SUN_SCHWARZSCHILD_RADIUS_AU = 1.97412574e-8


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
    return {star.name: star for star in read_stars("stars.csv")}


def read_stars(file_name: str) -> Iterator[Star]:
    text = (resources.files(__package__) / file_name).read_text(encoding="utf-8")
    for row in csv.DictReader(text.splitlines()):
        name, bayer, number, hip = (row.pop(key) for key in ("name", "bayer", "number", "hip"))
        measures = {key: float(value) for key, value in row.items()}
        yield Star(name or bayer, bayer, int(number or 0) or None, int(hip), **measures)


def selected_stars() -> list[Star]:
    """The 57 selected stars, in order of name."""
    stars = (star for star in all_stars().values() if star.number)
    return sorted(stars, key=lambda star: star.name.replace(" ", "").lower())


def star_place(names: Array, ut: Array, settings: Settings) -> Place:
    """The apparent place of each named star at the matching instant."""
    seen = observer(ut, settings)
    earth_au = seen.earth.xyz.au[:, seen.where]
    moved, parallax_rad = _moved(names, seen.time.J[seen.where], all_stars())
    toward = moved - parallax_rad * earth_au
    toward /= np.linalg.norm(toward, axis=0)

    from_sun_au = earth_au - seen.bodies["sun"].at(seen.time).xyz.au[:, seen.where]
    sun_distance_au = np.linalg.norm(from_sun_au, axis=0)
    outward = from_sun_au / sun_distance_au
    cosine = np.sum(toward * outward, axis=0)
    bending = _SUN_SCHWARZSCHILD_RADIUS_AU / sun_distance_au / np.maximum(1 + cosine, 1e-5)
    toward += bending * (outward - cosine * toward)

    velocity = seen.earth.velocity.au_per_d[:, seen.where]
    add_aberration(toward, velocity, np.full(len(names), 1 / C_AUDAY))
    return place_of_date(toward * AU_KM / parallax_rad, seen)


def mean_place(
    names: Array, epoch: Array, catalogue: Mapping[str, Star] | None = None
) -> tuple[Array, Array]:
    """SHA and declination, on the mean equator and equinox of each Julian epoch (2030.0)."""
    moved, _ = _moved(names, epoch, catalogue or all_stars())
    x, y, z = np.einsum("ijn,jn->in", compute_precession(julian_date(epoch)), moved)
    return -atan2d(y, x) % 360, atan2d(z, np.hypot(x, y))


def _moved(names: Array, epoch: Array, catalogue: Mapping[str, Star]) -> tuple[Array, Array]:
    """Each star's direction from the barycentre at a Julian epoch, and its parallax in radians."""
    distinct, which = np.unique(names, return_inverse=True)
    stars = [catalogue[name] for name in distinct]
    ra, dec, east_mas, north_mas, parallax_mas = np.array(
        [
            (s.ra_deg, s.dec_deg, s.ra_mas_per_year, s.dec_mas_per_year, s.parallax_mas)
            for s in stars
        ]
    ).T
    toward = unit_vector(ra, dec)
    east = np.array([-sind(ra), cosd(ra), np.zeros_like(ra)])
    north = np.array([-sind(dec) * cosd(ra), -sind(dec) * sind(ra), cosd(dec)])
    yearly = np.radians((east * east_mas + north * north_mas) / 3.6e6)
    parallax_rad = np.radians(np.maximum(parallax_mas, 1e-3) / 3.6e6)
    return toward[:, which] + yearly[:, which] * (epoch - _EPOCH), parallax_rad[which]
