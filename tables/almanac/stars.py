"""The stars' places, and the names by which they are known."""

from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..definition import Column, Rule, Table, Values
from ..quantities import Choice
from ..settings import Settings
from ..sky.ephemeris import observer
from ..sky.stars import all_stars, mean_place, star_place
from .columns import DEC, GHA, MAGNITUDE, RA, SHA, UT

SHORT_NAMES = {
    "Kaus Australis": "Kaus Aust.",
    "Rigil Kentaurus": "Rigil Kent.",
    "Zubenelgenubi": "Zuben'ubi",
}
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "sigma tau upsilon phi chi psi omega"
)
_GREEK = str.maketrans(dict(zip("αβγδεζηθικλμνξοπρστυφχψω", _GREEK_NAMES.split(), strict=True)))


def _spellings() -> dict[str, str]:
    spellings = {short: name for name, short in SHORT_NAMES.items()}
    spellings |= {"Betelgeux": "Betelgeuse", "Deneb Kaitos": "Diphda", "Agena": "Hadar"}
    for star in all_stars().values():
        others = (star.bayer, star.bayer.translate(_GREEK), str(star.number or star.bayer))
        spellings |= dict.fromkeys(others, star.name)
    return spellings


def stars(star: Array, ut: Array, settings: Settings) -> Values:
    at = star_place(star, ut, settings)
    magnitude = np.array([all_stars()[name].magnitude for name in star.tolist()])
    return {"sha": at.sha, "dec": at.dec, "magnitude": magnitude, "ra": at.ra_hours}


def _mean_places(star: Array, ut: Array, settings: Settings) -> Values:
    seen = observer(ut, settings)
    sha, dec = mean_place(star, seen.time.J[seen.where])
    return {"sha": sha, "dec": dec, "ra": -sha / 15 % 24}


def star_hour_angles(star: Array, ut: Array, settings: Settings) -> Values:
    at = star_place(star, ut, settings)
    return {"gha": at.gha, "dec": at.dec}


STAR_SPELLINGS = _spellings()
STAR = Column(
    "star",
    Choice("star", tuple(all_stars()), STAR_SPELLINGS),
    "Star",
    "name, Bayer letter or number of the star",
    ("name", "star name"),
)
STARS = Table(
    "stars",
    "Stars",
    (STAR, UT),
    (replace(SHA, on_the_sky=True), DEC, MAGNITUDE, replace(RA, on_the_sky=True)),
    stars,
    "GHA of a star = GHA Aries + SHA. Apparent places from Hipparcos, "
    "with proper motion in a straight line.",
    ("delta_t",),
    other_rules=(Rule("mean places of the date", ("sha", "dec", "ra"), _mean_places),),
)
STAR_HOUR_ANGLES = Table(
    "star-gha",
    "Greenwich hour angles of the stars",
    (STAR, UT),
    (replace(GHA, on_the_sky=True), DEC),
    star_hour_angles,
    "GHA of a star = GHA Aries + SHA, added before they are rounded.",
    ("delta_t",),
)
TABLES = (STARS, STAR_HOUR_ANGLES)
