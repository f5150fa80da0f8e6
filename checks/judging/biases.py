"""A bias: one error that runs through a whole column."""

from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ..report import Bias
from .compare import Scale, later

_FEWEST_FIGURES = 6
SLIGHT_UNITS = 10
_SLIGHT_SHARE = 0.03
SLIGHT_MINUTES = 3


class Found(NamedTuple):
    bias: Bias
    biased_right: Array
    """What the column would hold with the bias and no other error."""
    slight: bool
    """Small enough to be another constant or method. A greater one is a fault."""


def find_bias(scale: Scale, right: Array, gaps: Array) -> Found | None:
    """A constant, or else a proportion, that accounts for most of the column's gaps."""
    known = np.isfinite(gaps)
    if known.sum() < _FEWEST_FIGURES:
        return None
    printed = scale.printed
    usual = np.sort(gaps[known])[known.sum() // 2]
    if (gaps[known] * np.sign(usual) > 0).mean() <= 0.5:
        return None
    row, way = int(np.argmax(gaps == usual)), "high" if usual > 0 else "low"
    offset = float(usual * scale.unit[row])
    if not scale.numeric:
        return _of_times(scale, right, gaps[known], int(usual))
    if np.abs((printed.value - right) / scale.unit)[known].max() <= 0.55:
        return None  # the halves are only rounded the other way
    ratio = float(usual_ratio(printed.value, right))
    by_constant = (np.abs(gaps[known] - usual) <= 1).mean()
    by_ratio = (np.abs(scale.gaps(ratio * right)[known]) <= 1).mean() if ratio else 0
    # Where books differ on a constant of the formula, a proportion is the likelier.
    if by_constant >= 0.8 and not (scale.leeway and by_ratio > by_constant):
        rows = f"{(gaps == usual).sum()} of {known.sum()} rows"
        words = f"{printed.label} runs {_size(scale, abs(offset), row)} {way} in {rows}"
        return Found(Bias(printed.label, offset, words), right + offset, abs(usual) <= SLIGHT_UNITS)
    if by_ratio >= 0.8:
        words = f"{printed.label} is {ratio:.4g} times the right value throughout"
        slight = abs(ratio - 1) <= max(_SLIGHT_SHARE, scale.leeway)
        return Found(Bias(printed.label, offset, words), ratio * right, slight)
    return None


def _size(scale: Scale, offset: float, row: int) -> str:
    """With its unit, if the file prints the column in ours."""
    size, unit = scale.spell(offset, row).removeprefix("N "), scale.quantity.unit
    if scale.printed.parts == 2 and unit.startswith("°"):
        return size.removeprefix("0 0") + "′"
    if scale.printed.parts > 1 or scale.printed.scale != 1 or not unit:
        return size
    return size + " " * unit[0].isalpha() + unit.split()[0]


def _of_times(scale: Scale, right: Array, gaps: Array, minutes: int) -> Found | None:
    """Another horizon or time scale makes every time a minute or two early or late."""
    if abs(minutes) > SLIGHT_MINUTES or (np.abs(gaps - minutes) <= 1).mean() < 0.8:
        return None
    if np.abs(gaps).max() <= 1:  # as when the seconds are only dropped
        return None
    label, way = scale.printed.label, "late" if minutes > 0 else "early"
    words = (
        f"{label} runs {abs(minutes)} min {way} in {(gaps == minutes).sum()} of {len(gaps)} rows"
    )
    moved = np.array([later(text, minutes) for text in right.tolist()], object)
    return Found(Bias(label, minutes, words), moved, True)


def usual_ratio(printed: Array, right: Array) -> Array:
    """Along the last axis, the median ratio, in which the greater figures count for more."""
    with np.errstate(all="ignore"):
        ratios = printed / right
    order, usable = np.argsort(ratios), np.isfinite(ratios)
    weights = np.take_along_axis(np.where(usable, np.sqrt(np.abs(right)), 0), order, -1).cumsum(-1)
    middle = np.take_along_axis(order, (2 * weights >= weights[..., -1:]).argmax(-1)[..., None], -1)
    return np.take_along_axis(np.where(usable, ratios, 1), middle, -1)[..., 0]
