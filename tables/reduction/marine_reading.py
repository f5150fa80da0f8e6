"""Reducing a sight with the marine tables, from printed entries and printed rules only."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, asind, rounded, to_units
from ..errors import InputError
from ..interpolation import nearest, printed_grid
from ..triangle import is_contrary, true_bearing
from .marine import INTERPOLATION, MARINE, SECOND_DIFFERENCE, entries
from .trials import SIGHTS, Accuracy, Trials, trials_among

HIGH_DEG = 80
"""Above this altitude Hc and Z curve too sharply to be interpolated well."""
CAREFUL_DEG = 45
"""From this altitude a careful reader takes the second difference, dot or no dot."""

_HC, _Z = MARINE["hc"].quantity, MARINE["z"].quantity


class Reading(NamedTuple):
    """Each figure that a navigator writes down. Corrections are signed minutes of arc."""

    contrary: Array
    dec_degrees: Array
    dec_minutes: Array
    tabulated_hc: Array
    """Negative where the entry stands across the horizon line."""
    d: Array
    tabulated_z: Array
    next_z: Array
    tens: Array
    units: Array
    dotted: Array
    d_above: Array
    d_below: Array
    dsd: Array
    second: Array
    """The correction for the double second difference; 0 where none is taken."""
    hc: Array
    z: Array
    """NaN, like Zn, for a body exactly in the zenith."""
    zn: Array


def read_marine(
    lat: ArrayLike, dec: ArrayLike, lha: ArrayLike, *, careful: bool = False
) -> Reading:
    """Reduce sights for whole degrees of signed latitude and of LHA, and any signed declination."""
    lat, dec, lha = np.broadcast_arrays(lat, dec, lha)
    if np.any(lat % 1) or np.any(lha % 1):
        raise InputError("the marine tables need a whole latitude and LHA: assume a position")
    contrary = is_contrary(lat, dec)
    degrees, tenths = np.divmod(to_units(np.abs(dec), 600), 600)
    minutes = tenths / 10
    line, following = (entries(np.abs(lat), degrees + step, lha, contrary) for step in (0, 1))
    tabulated_hc, tabulated_z, next_z = _HC.round(line.hc), _Z.round(line.z), _Z.round(following.z)

    first = INTERPOLATION.printed(minutes=minutes, d=line.d)
    dsd = np.round(np.abs(line.d_below - line.d_above), 1)
    taken = line.dotted | (careful & line.curved & (tabulated_hc >= CAREFUL_DEG))
    second = np.where(taken, np.sign(tabulated_hc) * _second(minutes, dsd), 0) + 0.0
    hc = _HC.round(tabulated_hc + (first["correction"] + second) / 60)
    z = _between(tabulated_z, next_z, minutes)
    return Reading(
        contrary=contrary,
        dec_degrees=degrees,
        dec_minutes=minutes,
        tabulated_hc=tabulated_hc,
        d=line.d,
        tabulated_z=tabulated_z,
        next_z=next_z,
        tens=first["tens"],
        units=first["units"],
        dotted=line.dotted,
        d_above=line.d_above,
        d_below=line.d_below,
        dsd=dsd,
        second=second,
        hc=hc,
        z=z,
        zn=np.round(true_bearing(z, lat < 0, lha), 1),
    )


def _second(minutes: Array, dsd: Array) -> Array:
    """The entry nearest to both arguments."""
    at = {
        name: nearest(printed_grid(SECOND_DIFFERENCE[name]), value)
        for name, value in (("minutes", minutes), ("dsd", dsd))
    }
    return SECOND_DIFFERENCE.printed(**at)["correction"]


def _between(z: Array, next_z: Array, minutes: Array) -> Array:
    """Z in proportion to the minutes. Beside the zenith's dash, the other entry stands alone."""
    start = np.where(np.isnan(z) & (minutes > 0), next_z, z)
    end = np.where(np.isnan(next_z), start, next_z)
    return _Z.round(start + (end - start) * minutes / 60)


def random_sights() -> Trials:
    """Bodies spread evenly over the sky above any latitude, with declinations to 0.1′."""
    random, drawn = np.random.default_rng(229), 3 * SIGHTS + 100
    lat, lha = random.integers(-90, 91, drawn), random.integers(0, 360, drawn)
    return trials_among(lat, rounded(asind(random.uniform(-1, 1, drawn)), 600), lha)


def accuracy(*, careful: bool = False) -> tuple[Accuracy, Accuracy]:
    """How far readings fall from the formula: for sights under HIGH_DEG, and for the rest."""
    sights = random_sights()
    found, low = (
        read_marine(sights.lat, sights.dec, sights.lha, careful=careful),
        sights.hc < HIGH_DEG,
    )
    return sights.accuracy(found.hc, found.zn, low), sights.accuracy(found.hc, found.zn, ~low)
