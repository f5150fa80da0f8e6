"""The corrections to an altitude one at a time: refraction, parallax and augmentation."""

from dataclasses import replace

import numpy as np

from ..almanac.columns import MOON_HP, MOON_RADII
from ..almanac.corrections import ALT, LOW_ALTITUDES, SUN_HP_ARCMIN, star_correction
from ..almanac.refraction import refraction_arcmin
from ..arrays import Array, asind, cosd, sind
from ..definition import Column, Rule, Table, Values
from ..quantities import CORRECTION, LATITUDE, Number
from ..settings import Settings
from ..spheroids import FLATTENING


def _by_true_altitude(alt: Array, settings: Settings) -> Values:
    arcmin = np.zeros(len(alt))
    for _ in range(6):
        arcmin = refraction_arcmin(alt + arcmin / 60, settings)
    return {"correction": -arcmin}


def sun_parallax(alt: Array) -> Values:
    return {"correction": SUN_HP_ARCMIN * cosd(alt)}


def moon_parallax(alt: Array, hp: Array) -> Values:
    return {"correction": 60 * asind(sind(hp / 60) * cosd(alt))}


def moon_augmentation(alt: Array, sd: Array) -> Values:
    sin_hp = sind(sd / 60) / MOON_RADII
    # The Moon's distance from the observer, as a share of that from the Earth's centre.
    distance = np.sqrt(1 - (sin_hp * cosd(alt)) ** 2) - sin_hp * sind(alt)
    return {"correction": 60 * asind(sind(sd / 60) / distance) - sd}


def moon_reduction(lat: Array, hp: Array) -> Values:
    return {"correction": -hp * FLATTENING * sind(lat) ** 2}


def _correction(about: str, alias: str, places: int) -> tuple[Column]:
    quantity = replace(CORRECTION, places=places)
    return (Column("correction", quantity, "Corr.", about, (alias, "corr", "corrn")),)


# Over the Moon's parallax in altitude, "Parallax" heads the value.
HP = replace(MOON_HP, aliases=("horizontal parallax",), grid="54..61.5:0.5")
_CENTRE = replace(
    ALT, heading="Alt.", about="altitude of the centre, after dip and refraction", grid="0..90:5"
)

REFRACTION = Table(
    "refraction",
    "Mean refraction",
    (replace(ALT, grid=f"{LOW_ALTITUDES},10..15:15',15..20:30',20..40:1,40..90:2"),),
    _correction("refraction, signed as it is applied", "refraction", 1),
    star_correction,
    "At 10 °C and 1010 hPa. Apply it to the apparent altitude by its sign.",
    ("refraction",),
    ("mean-refraction",),
    other_rules=(Rule("entered with the true altitude", ("correction",), _by_true_altitude),),
)
SUN_PARALLAX = Table(
    "sun-parallax",
    "Sun’s parallax in altitude",
    (_CENTRE,),
    _correction("parallax in altitude", "parallax", 2),
    sun_parallax,
    "8.794″ cos altitude. Add it to the altitude.",
)
MOON_PARALLAX = Table(
    "moon-parallax",
    "Moon’s parallax in altitude",
    (replace(_CENTRE, grid="0..90:1"), HP),
    _correction("parallax in altitude", "parallax in altitude", 1),
    moon_parallax,
    "sin parallax = sin HP cos altitude. Enter with the altitude corrected for dip, refraction "
    "and semi-diameter, and add the parallax to it.",
)
MOON_AUGMENTATION = Table(
    "moon-augmentation",
    "Augmentation of the Moon’s semi-diameter",
    (
        _CENTRE,
        Column(
            "sd",
            Number(unit="′", low=14.5, high=17),
            "SD",
            "the Moon’s semi-diameter, from the almanac",
            ("semi-diameter",),
            "14.5..17:0.5",
        ),
    ),
    _correction("increase of the semi-diameter", "augmentation", 2),
    moon_augmentation,
    "The Moon is nearer to the observer as it rises. Add this to the almanac’s semi-diameter.",
)
MOON_REDUCTION = Table(
    "moon-reduction",
    "Reduction of the Moon’s parallax for latitude",
    (
        Column("lat", LATITUDE, "Lat.", "latitude", ("latitude",), "0..90:5"),
        replace(HP, grid="54..62:2"),
    ),
    _correction("change of the horizontal parallax, as applied", "reduction", 2),
    moon_reduction,
    "HP sin² latitude / 298.26, for the Earth’s smaller radius away from the equator. "
    "Apply it to the almanac’s HP by its sign.",
)
TABLES = (REFRACTION, SUN_PARALLAX, MOON_PARALLAX, MOON_AUGMENTATION, MOON_REDUCTION)
