"""Using the selected stars as a person does: from printed entries and printed rules only."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, cosd, sind, to_units, wrap180
from ..errors import InputError
from ..interpolation import nearest, printed_grid
from .air_stars import AIR_STARS, POLARIS_Q, PRECESSION_NUTATION, YEARS_EACH_SIDE
from .columns import lha_step
from .star_choice import ROWS_IN_BLOCK, StarBlock, star_blocks


class Assumed(NamedTuple):
    """The position nearest the DR for which there is a row. Longitude is east positive."""

    lat: Array
    lon: Array
    lha_aries: Array


class Entry(NamedTuple):
    hc: Array
    zn: Array


class Shift(NamedTuple):
    """How far, and toward what true bearing, to move a fix or a position line."""

    miles: Array
    bearing: Array

    def toward(self, zn: ArrayLike) -> Array:
        """The miles that it adds to an intercept toward this bearing."""
        return np.asarray(self.miles * cosd(self.bearing - np.asarray(zn)))


def assume(dr_lat: ArrayLike, dr_lon: ArrayLike, gha_aries: ArrayLike) -> Assumed:
    lat = to_units(dr_lat, 1)
    step = lha_step(lat)
    lha_aries = step * to_units(np.add(gha_aries, dr_lon) % 360 / step, 1) % 360
    return Assumed(lat, wrap180(lha_aries - np.asarray(gha_aries)), lha_aries)


def block_at(epoch: int, lat: int, lha_aries: int) -> StarBlock:
    """The block that holds this row, and so the stars that the book offers there."""
    return star_blocks(epoch, lat)[lha_aries % 360 // (ROWS_IN_BLOCK * int(lha_step(lat)))]


def read_star(epoch: int, at: Assumed, star: ArrayLike) -> Entry:
    """Hc and Zn as printed. Any star is answered: `block_at` tells which are on the page."""
    return Entry(**AIR_STARS.printed(epoch=epoch, lat=at.lat, lha_aries=at.lha_aries, star=star))


def read_shift(epoch: int, year: ArrayLike, lat: ArrayLike, lha_aries: ArrayLike) -> Shift:
    """The entry for precession and nutation at the nearest latitude and LHA Aries."""
    if np.any(np.abs(np.subtract(year, epoch)) > YEARS_EACH_SIDE):
        raise InputError(
            f"the selected stars of epoch {epoch} serve from {epoch - YEARS_EACH_SIDE} to "
            f"{epoch + YEARS_EACH_SIDE}: give an epoch nearer the year of the sight"
        )
    table = PRECESSION_NUTATION
    entry = table.printed(
        epoch=epoch,
        year=year,
        lat=shift_latitude(lat),
        lha_aries=nearest(printed_grid(table["lha_aries"]), np.mod(lha_aries, 360)),
    )
    return Shift(**entry)


def shift_latitude(lat: ArrayLike) -> Array:
    """The nearest latitude of the precession table; half-way, the one nearer the pole."""
    size = nearest(printed_grid(PRECESSION_NUTATION["lat"]), np.abs(lat))
    return np.asarray(np.copysign(size, lat) + 0.0)


def read_q(epoch: int, lha_aries: ArrayLike) -> Array:
    """Polaris' Q, in minutes, at the nearest whole degree of LHA Aries."""
    return POLARIS_Q.printed(epoch=epoch, lha_aries=to_units(lha_aries, 1) % 360)["q"]


def miles_toward(at: Assumed, lat: ArrayLike, lon: ArrayLike, zn: ArrayLike) -> Array:
    """How far a position lies from the assumed one along this bearing, on a plotting sheet."""
    north, east = np.subtract(lat, at.lat), wrap180(np.subtract(lon, at.lon)) * cosd(at.lat)
    return np.asarray(60 * (north * cosd(zn) + east * sind(zn)))
