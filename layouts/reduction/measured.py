"""The errors of a method of sight reduction, as a small table in its explanation."""

from collections.abc import Mapping

import numpy as np

from ...tables.arrays import Array
from ..prose import Example


def error_table(heading: str, errors: Mapping[str, tuple[Array, Array]]) -> Example:
    """A row for each kind of sight, from its errors of Hc in minutes and of Zn in degrees."""
    rows = [("", "", "Hc", "Hc", "Zn", "Zn"), (heading, "Sights", "95%", "worst", "95%", "worst")]
    for label, (hc, zn) in errors.items():
        rows.append((label, f"{len(hc):,}", *_spread(hc, "′"), *_spread(zn, "°")))
    return Example(rows)


def _spread(errors: Array, unit: str) -> tuple[str, str]:
    """Rounded up, so that each figure is a bound."""
    usual, worst = np.ceil(10 * np.nanpercentile(errors, [95, 100])) / 10
    return f"{usual:.1f}{unit}", f"{worst:.1f}{unit}"
