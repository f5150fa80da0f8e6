"""Tells a column that rests on another refraction from one that has misprints.

No two books have quite the same, and they part more and more toward the horizon. What they differ
by is a smooth function of the refraction itself, and a misprint stands off from that curve.
"""

import numpy as np

from ...tables.almanac.refraction import refraction_arcmin
from ...tables.arrays import Array
from ...tables.settings import Settings
from ..report import Bias
from .biases import Found
from .compare import Scale
from .figures import Extract

_FEWEST_ALTITUDES, _NEARLY_ALL, _DEGREE, _PASSES = 10, 0.85, 3, 12
_NOISE = 0.6  # units: so little may come of rounding alone
_GRID = 100  # figures, of which several may have to go at once
_MOST_SHARE, _MOST_CONSTANT = 0.1, 0.25
"""By how much books may differ: a share of the refraction, and minutes for the semi-diameter."""


def another_refraction(
    extract: Extract, scale: Scale, right: Array, gaps: Array, plain: Found | None
) -> Found | None:
    """The book's own curve, if it accounts for wrong figures that a plain bias leaves."""
    if "refraction" not in extract.table.settings or "alt" not in extract.arguments:
        return None
    alt, known = extract.arguments["alt"], np.isfinite(gaps)
    left = np.abs(scale.gaps(plain.biased_right) if plain and plain.slight else gaps) > 1
    if not (scale.numeric and left.any()) or len(np.unique(alt[known])) < _FEWEST_ALTITUDES:
        return None
    refraction = refraction_arcmin(alt[known], Settings(refraction="bennett"))
    curve = np.zeros(len(alt))
    curve[known] = _curve(refraction, (scale.printed.value - right)[known], scale.unit[known])
    curve[np.abs(curve) < _NOISE * scale.unit] = 0
    off = (np.abs(scale.gaps(right + curve)) > 1) & known
    modest = (np.abs(curve[known]) <= _MOST_SHARE * refraction + _MOST_CONSTANT).all()
    if (
        not modest
        or off.sum() >= (left & known).sum()
        or off.sum() > known.sum() * (1 - _NEARLY_ALL)
    ):
        return None
    row = int(np.abs(np.where(off, 0, curve)).argmax())
    words = (
        f"{scale.printed.label} rests on another refraction, and differs from ours by up to "
        f"{abs(curve[row]):.1f}′, at altitude {alt[row]:.3g}°"
    )
    return Found(Bias(scale.printed.label, float(curve[row]), words), right + curve, True)


def _curve(x: Array, difference: Array, unit: Array) -> Array:
    """A cubic through the differences. A figure is left out if the others do not foresee it."""
    powers, kept = np.vander(x / x.max(), _DEGREE + 1), np.ones(len(x), bool)
    for _ in range(_PASSES):
        inverse = np.linalg.pinv(powers[kept])
        curve = powers @ (inverse @ difference[kept])
        leverage = np.einsum("ij,ji->i", powers[kept], inverse).clip(max=0.999)
        miss = np.abs(difference - curve)[kept]
        # The lowest altitude is hard to foresee, but only if the other figures differ too.
        leeway = leverage * np.sort(np.abs(difference[kept]))[-2]
        unforeseen = miss / (1 - leverage) > unit[kept] + leeway
        if not unforeseen.any():
            break
        standing = np.where(unforeseen, miss / np.sqrt(1 - leverage), 0)
        kept[np.flatnonzero(kept)[standing >= (0.8 if len(x) > _GRID else 1) * standing.max()]] = (
            False
        )
    return np.asarray(curve)
