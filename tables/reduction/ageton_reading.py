"""A sight reduced from the DR by Ageton's method, from printed entries and printed rules only."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, rounded, wrap180
from ..triangle import true_bearing
from .ageton import AGETON

BAD_K_DEG = (82, 98)
"""Between these, A changes too slowly to fix K, and the error passes into Hc."""
BAD_T_DEG = (89, 91)
"""Between these, with a small declination, K can be so far out that it seems to be sound."""

_PER_DEGREE = 120
_RIGHT_ANGLE = 90 * _PER_DEGREE


class AgetonReading(NamedTuple):
    """Each figure that is written down. `a_t` is A(t), and so on; a blank entry is infinite."""

    t: Array
    """The meridian angle, 0–180° east or west. It, `dec` and `lat` are to the nearest 0.5′."""
    dec: Array
    lat: Array
    a_t: Array
    b_dec: Array
    a_r: Array
    a_dec: Array
    b_r: Array
    a_k: Array
    k: Array
    """Named as the declination is: north is plus."""
    k_lat: Array
    """K~Lat, 0–180°."""
    b_k_lat: Array
    a_hc: Array
    hc: Array
    b_hc: Array
    a_z: Array
    z: Array
    """NaN in the zenith."""
    zn: Array

    @property
    def doubtful(self) -> Array:
        """Whether K or t is in its bad zone."""
        return np.asarray(_within(np.abs(self.k), BAD_K_DEG) | _within(self.t, BAD_T_DEG))


def read_ageton(
    lat: ArrayLike, dec: ArrayLike, lha: ArrayLike, *, interpolated: bool = False
) -> AgetonReading:
    """Reduce with the nearest entries, or with B(R) interpolated. North is plus, and so is 0."""
    lat, dec, lha = np.broadcast_arrays(lat, dec, lha)
    south = lat < 0
    t, dec, lat = (rounded(x, _PER_DEGREE) for x in (abs(wrap180(lha)), dec, lat))
    a_t, (a_dec, b_dec) = _entries(t)[0], _entries(dec)
    with np.errstate(invalid="ignore"):  # a blank less a blank
        a_r = _tidy(a_t + b_dec)
        b_r = _b_between(a_r) if interpolated else _entries(_angle_of(a_r))[1]
        a_k = np.fmax(_tidy(a_dec - b_r), 0)
        k = np.where(t > 90, 180 - _angle_of(a_k), _angle_of(a_k))
        k = np.where(dec < 0, -k, k) + 0.0
        poleward = rounded(wrap180(np.where(south, lat - k, k - lat)), _PER_DEGREE)
        k_lat = np.abs(poleward)
        b_k_lat = _entries(k_lat)[1]
        a_hc = _tidy(b_r + b_k_lat)
        hc = np.where(k_lat > 90, -1, 1) * _angle_of(a_hc) + 0.0
        b_hc = _entries(hc)[1]
        a_z = np.where(np.isinf(b_hc), np.nan, np.maximum(_tidy(a_r - b_hc), 0))
    z = np.where(poleward > 0, _angle_of(a_z), 180 - _angle_of(a_z))
    return AgetonReading(
        t, dec, lat, a_t, b_dec, a_r, a_dec, b_r, a_k, k, k_lat, b_k_lat, a_hc, hc, b_hc, a_z,
        z, true_bearing(z, south, lha),
    )  # fmt: skip


def _within(angle: Array, zone: tuple[int, int]) -> Array:
    return (zone[0] <= angle) & (angle <= zone[1])


def _tidy(figures: Array) -> Array:
    """A sum of entries has one decimal at most."""
    return np.asarray(np.round(figures, 1))


def _entries(angle: Array) -> tuple[Array, Array]:
    printed = AGETON.printed(angle=np.abs(angle))
    a, b = (np.where(np.isnan(printed[name]), np.inf, printed[name]) for name in "ab")
    return a, b


@cache
def _column_a() -> tuple[Array, Array]:
    """Each distinct A, rising, and its angle: the middle one where several rows are alike."""
    rows = np.arange(_RIGHT_ANGLE, 0, -1)
    a, first, alike = np.unique(
        _entries(rows / _PER_DEGREE)[0], return_index=True, return_counts=True
    )
    middle = rows[first + alike // 2]
    middle[0] = _RIGHT_ANGLE  # the zeros run on beyond 90°, read from the foot
    return a, middle / _PER_DEGREE


def _angle_of(a: Array) -> Array:
    """The angle, up to 90°, of the nearest A."""
    figures, angles = _column_a()
    found = angles[np.searchsorted((figures[:-1] + figures[1:]) / 2, a)]
    return np.where(np.isnan(a), np.nan, np.where(np.isinf(a), 0, found))


def _b_between(a: Array) -> Array:
    """The B that lies between its neighbours as this A does between its own."""
    figures, angles = _column_a()
    between = np.interp(a, figures[1:], _entries(angles[1:])[1])
    return np.where(a < figures[1], np.inf, AGETON["b"].quantity.round(between))
