"""The text of the marine tables' columns, computed a block of latitudes at a time."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array, to_units
from ...tables.reduction.marine import MARINE, entries

_NO_BEARING = "—"
_MOST_HC, _MOST_D, _MOST_Z = 90 * 600, 600, 1800  # in units of the last place


class Cells(NamedTuple):
    """Arrays by hour angle, latitude and declination."""

    hc: Array
    d: Array
    z: Array
    dotted: Array
    above_line: Array
    """How many lines of each column stand above the horizon line."""


@lru_cache(maxsize=2)
def cells(
    lats: tuple[int, ...], decs: tuple[int, ...], lhas: tuple[int, ...], contrary: bool
) -> Cells:
    """The left-hand pages of a block, or with `contrary` the right-hand ones.

    Where a body of contrary name has set, the point opposite it has risen. That point is of the
    same name, 180° away in hour angle, and its entries are printed instead.
    """
    lha, lat, dec = np.ix_(lhas, lats, decs)
    found = entries(lat, dec, lha, contrary)
    hc = to_units(found.hc, 600).astype(int)
    below = hc < 0
    d = to_units(np.where(below, -found.d, found.d), 10).astype(int)
    z = to_units(np.where(below, 180 - found.z, found.z), 10)
    hc_texts, d_texts, z_texts = _texts()
    return Cells(
        hc_texts[np.abs(hc)],
        d_texts[d + _MOST_D],
        z_texts[np.nan_to_num(z, nan=_MOST_Z + 1).astype(int)],
        found.dotted,
        np.sum(~below, axis=-1),
    )


@cache
def _texts() -> tuple[Array, Array, Array]:
    """Every Hc, d and Z that can be printed, in order: looking up is faster than spelling."""
    return (
        MARINE["hc"].quantity.format(np.arange(_MOST_HC + 1) / 600),
        MARINE["d"].quantity.format(np.arange(-_MOST_D, _MOST_D + 1) / 10),
        np.append(MARINE["z"].quantity.format(np.arange(_MOST_Z + 1) / 10), _NO_BEARING),
    )
