"""Small differences that run through a column because its source is not ours."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...tables.arrays import Array
from ...tables.quantities import Duration, Number
from .biases import find_bias
from .compare import Scale
from .figures import Extract

_SCATTERED_SHARE, _ROUGH_SHARE, _TURNED_SHARE = 0.005, 0.1, 0.3
_ROUGH_UNITS, _MANY, _OFTEN = 10, 12, 4


def as_in_an_almanac(extract: Extract, scale: Scale) -> Scale:
    """Another ephemeris, time scale or observer shows only beyond the places of an almanac."""
    if not (extract.table.is_of_nature or scale.leeway) or not isinstance(scale.quantity, Number):
        return scale
    place = 1 / 3600 if isinstance(scale.quantity, Duration) else 1 / scale.quantity.per_one()
    return replace(scale, unit=np.maximum(scale.unit, place))


def as_far_as_it_agrees(extract: Extract, scale: Scale, right: Array) -> Scale | None:
    """An almanac's scale, if a column's finer places differ throughout."""
    if (coarser := as_in_an_almanac(extract, scale)) is scale:
        return None
    found = find_bias(scale, right, scale.gaps(right))
    if scale.leeway:  # with another constant, which shows only at one scale or the other
        return coarser if not found and find_bias(coarser, right, coarser.gaps(right)) else None
    out = np.abs(scale.gaps(found.biased_right if found and found.slight else right)) > 1
    slightly = (out & (np.abs(coarser.gaps(right)) <= 1)).sum()
    count = scale.present.sum()
    if found and slightly and "refraction" in extract.table.settings:
        return coarser  # another formula is nearly in proportion to ours, but not quite
    return coarser if slightly >= max(min(3, count / 4), _SCATTERED_SHARE * count) > 0 else None


def systematic(
    extract: Extract, scale: Scale, right: Array, wrong: Array
) -> Iterator[tuple[Array, str]]:
    """Of a column's wrong rows, each group that is one finding, and its cause."""
    if not len(wrong):
        return
    gaps, count = scale.gaps(right[wrong], wrong), scale.present.sum()
    for hour in () if scale.numeric else (60, -60):
        if len(rows := wrong[np.abs(gaps - hour) <= 2]) >= _OFTEN:
            yield rows, f"{len(rows):,} times are an hour out, as by another rule for summer time"
    turned = scale.sizes_either_sign(right[wrong], wrong) <= 1
    rows = wrong[turned & (np.abs(gaps) > _ROUGH_UNITS)]
    if len(rows) >= _TURNED_SHARE * count and (np.diff(rows) > 1).sum() >= _OFTEN - 1:
        share = f"{len(rows):,} of its {count:,} figures"
        yield rows, f"{share} have the other sign: is it entered with another argument?"
    small = np.abs(gaps) <= _ROUGH_UNITS
    stars = extract.arguments["star"][wrong] if extract.table.name == "stars" else wrong[:0]
    for star in np.unique(stars):
        own = small & (stars == star) & (np.abs(gaps - np.median(gaps[stars == star])) <= 1)
        if own.sum() >= _OFTEN:
            small &= ~own
            yield wrong[own], f"this star is out alike {own.sum()} times, as in another catalogue"
    rows = wrong[small if small.sum() >= _ROUGH_SHARE * count else small & (np.abs(gaps) <= 2)]
    # One or two stretches of rows are likelier to be displaced.
    if len(rows) >= _MANY and (np.diff(rows) > 1).sum() >= _OFTEN - 1:
        share = f"{len(rows):,} of its {count:,} figures"
        yield rows, f"a rough column, as from a simpler formula: {share} are a few units out"
