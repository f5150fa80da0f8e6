"""Altitude and bearing of a star by latitude and LHA Aries, and the tables that go with them."""

from dataclasses import dataclass, replace

import numpy as np

from ..almanac.stars import STAR
from ..arrays import Array, atan2d, cosd, sind, unit_vector
from ..definition import Column, Table, Values
from ..quantities import CORRECTION, HOUR_ANGLE, YEAR, Angle, Degrees, Number
from ..sky.precession import mean_to_true
from ..sky.stars import mean_place, selected_stars
from ..triangle import altitude_and_bearing
from .columns import LAT

YEARS_EACH_SIDE = 4
"""A book serves for its epoch, and for this many years before and after."""
Q_LAT = 50
"""The latitude at which Q is exact."""


@dataclass(frozen=True)
class _Bearing(Degrees):
    """Whole degrees, in three figures."""

    places: int = 0
    period: float = 360

    def spell(self, units: int) -> str:
        return f"{units:03}"


def air_stars(epoch: Array, lat: Array, lha_aries: Array, star: Array) -> Values:
    sha, dec = np.empty((2, len(star)))
    for year in np.unique(epoch):  # a star's place is found once, however many entries it has
        rows = epoch == year
        names, which = np.unique(star[rows], return_inverse=True)
        sha[rows], dec[rows] = np.array(mean_place(names, np.full(len(names), year)))[:, which]
    hc, zn = altitude_and_bearing(lat, dec, lha_aries + sha)
    return {"hc": hc, "zn": zn}


def precession_nutation(epoch: Array, year: Array, lat: Array, lha_aries: Array) -> Values:
    """A fix from the tables is the zenith's place at the epoch: turn it to the equator of date."""
    zenith = unit_vector(lha_aries, lat)
    x, y, z = np.einsum("nij,jn->in", mean_to_true(epoch, year + 0.5), zenith)
    outward = x * cosd(lha_aries) + y * sind(lha_aries)
    east = y * cosd(lha_aries) - x * sind(lha_aries)
    north, up = z * cosd(lat) - outward * sind(lat), z * sind(lat) + outward * cosd(lat)
    return {"miles": 60 * atan2d(np.hypot(north, east), up), "bearing": atan2d(east, north) % 360}


def polaris_q(epoch: Array, lha_aries: Array) -> Values:
    return {"q": 60 * (Q_LAT - _polaris(epoch, np.full(len(epoch), Q_LAT), lha_aries)["hc"])}


def polaris_azimuth(epoch: Array, lat: Array, lha_aries: Array) -> Values:
    return {"azimuth": _polaris(epoch, lat, lha_aries)["zn"]}


def _polaris(epoch: Array, lat: Array, lha_aries: Array) -> Values:
    return air_stars(epoch, lat, lha_aries, np.full(len(epoch), "Polaris"))


EPOCH = Column("epoch", YEAR, "Epoch", "the year for whose start the stars' places are taken")
LHA_ARIES = Column(
    "lha_aries", HOUR_ANGLE, "LHA Aries", "local hour angle of Aries", ("lha",), "0..359"
)
AIR_STARS = Table(
    "air-stars",
    "Selected stars",
    (
        EPOCH,
        replace(LAT, grid="-90..90"),
        LHA_ARIES,
        replace(STAR, grid=",".join(star.name for star in selected_stars())),
    ),
    (
        Column("hc", Angle(0), "Hc", "computed altitude", ("altitude", "alt")),
        Column("zn", _Bearing(), "Zn", "true bearing", ("azimuth", "az", "bearing")),
    ),
    air_stars,
    "From the star's mean place at the epoch, with no refraction. "
    "Move the fix for precession and nutation.",
    aliases=("selected-stars",),
)
PRECESSION_NUTATION = Table(
    "precession-nutation",
    "Precession and nutation",
    (
        EPOCH,
        Column("year", YEAR, "Year", "the year of the sight"),
        replace(LAT, grid="-90..90:10"),
        replace(LHA_ARIES, grid="0..360:20"),
    ),
    (
        Column("miles", Number(unit="M"), "Miles", "how far to move the fix", ("distance",)),
        Column("bearing", _Bearing(), "Bearing", "the true direction of the move", ("direction",)),
    ),
    precession_nutation,
    "Move a fix or position line from the selected stars by these miles, toward this true "
    "bearing. The figures are for the middle of the year.",
)
POLARIS_Q = Table(
    "polaris-q",
    "Q correction for Polaris",
    (EPOCH, LHA_ARIES),
    (Column("q", CORRECTION, "Q", "to apply to Ho, for the latitude", ("correction",)),),
    polaris_q,
    f"Latitude = Ho + Q. From the mean place at the epoch, for latitude {Q_LAT}° N. "
    "Move the position line for precession and nutation.",
)
POLARIS_AZIMUTH = Table(
    "polaris-azimuth",
    "Azimuth of Polaris",
    (
        EPOCH,
        replace(LAT, quantity=Angle(names="NS", low=0, high=70), grid="0..50:10,55..70:5"),
        replace(LHA_ARIES, grid="0..360:30"),
    ),
    (Column("azimuth", Degrees(period=360), "Azimuth", "true bearing", ("az", "zn")),),
    polaris_azimuth,
    "The true bearing of Polaris, from its mean place at the epoch.",
)
TABLES = (AIR_STARS, PRECESSION_NUTATION, POLARIS_Q, POLARIS_AZIMUTH)
