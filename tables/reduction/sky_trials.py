"""Seeded sights over the whole globe and sky, to measure the methods that cover them all."""

from typing import NamedTuple

import numpy as np

from ..arrays import Array, asind, wrap180
from .triangle import solve, true_bearing

COUNT = 10_000


class Trials(NamedTuple):
    """Sights and their true answers, in degrees; north is plus."""

    lat: Array
    dec: Array
    lha: Array
    hc: Array
    zn: Array

    def errors(self, hc: Array, zn: Array) -> tuple[Array, Array]:
        """How far these answers are out: Hc in minutes, and Zn in degrees."""
        return 60 * np.abs(hc - self.hc), np.abs(wrap180(zn - self.zn))


def trials(*, assumed: bool) -> Trials:
    """COUNT bodies above the horizon. From an assumed position, latitude and LHA are whole."""
    lat, sin_dec, lha = np.random.default_rng(1).uniform(-1, 1, (3, int(2.2 * COUNT)))
    lat, dec, lha = 90 * lat, asind(sin_dec), 180 * (lha + 1)
    if assumed:
        lat, lha = np.round(lat), np.round(lha) % 360
    hc, z = solve(lat, dec, lha)
    up = np.flatnonzero(hc > 0)[:COUNT]
    return Trials(lat[up], dec[up], lha[up], hc[up], true_bearing(z, lat < 0, lha)[up])
