"""Seeded random sights with their true answers, against which each method is measured."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..accuracy import Errors
from ..arrays import Array, asind, wrap180
from ..triangle import altitude_and_bearing

SIGHTS = 10_000


class Accuracy(NamedTuple):
    sights: int
    hc_arcmin: Errors
    zn_deg: Errors


class Trials(NamedTuple):
    """Sights and their true answers, in degrees; north is plus."""

    lat: Array
    dec: Array
    lha: Array
    hc: Array
    zn: Array

    def accuracy(self, hc: Array, zn: Array, among: Array | slice = slice(None)) -> Accuracy:
        """How far these answers are out. A sight read as in the zenith has no Zn to count."""
        hc_arcmin, zn_deg = 60 * (hc - self.hc)[among], wrap180(zn - self.zn)[among]
        return Accuracy(len(hc_arcmin), Errors.of(hc_arcmin), Errors.of(zn_deg[~np.isnan(zn_deg)]))


def trials_among(lat: ArrayLike, dec: ArrayLike, lha: ArrayLike, highest_deg: float = 90) -> Trials:
    """The first SIGHTS of these that are above the horizon, and no higher than this."""
    lat, dec, lha = np.broadcast_arrays(lat, dec, lha)
    hc, zn = altitude_and_bearing(lat, dec, lha)
    kept = np.flatnonzero((hc > 0) & (hc <= highest_deg))[:SIGHTS]
    return Trials(*(each[kept] for each in (lat, dec, lha, hc, zn)))


def trials(*, assumed: bool) -> Trials:
    """Over the whole globe and sky. From an assumed position, latitude and LHA are whole."""
    lat, sin_dec, lha = np.random.default_rng(1).uniform(-1, 1, (3, int(2.2 * SIGHTS)))
    lat, dec, lha = 90 * lat, asind(sin_dec), 180 * (lha + 1)
    if assumed:
        lat, lha = np.round(lat), np.round(lha) % 360
    return trials_among(lat, dec, lha)
