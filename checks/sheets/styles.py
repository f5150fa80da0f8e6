"""The ways to read a column that its look leaves open."""

import re
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Column
from ...tables.quantities import Height, Number
from .cells import may_be_thousands
from .fields import Field
from .headings import read_heading

_DECIMAL = re.compile(r"(\d*)[.,·]\d+")


class Style(NamedTuple):
    """What the look of a column leaves open, for the fit of its figures to settle."""

    unit: str = ""
    carries_signs: bool = False
    thousands: bool = False
    unmarked_places: int = 0
    """Logarithms and sines are often printed as decimals alone: 30103."""
    carries_leading: bool = False
    """The first digits are printed only now and then: 1876.9, 78.0, 79.2."""


def styles(field: Field, column: Column, is_argument: bool) -> list[Style]:
    """The ways to read a column, the likeliest first."""
    quantity = column.quantity
    if not isinstance(quantity, Number):
        return [Style()]
    figures, unit = field.figures, read_heading(field.heading).unit
    units = [unit]
    if not unit and not figures.mark.any():
        units += ["ft"] * isinstance(quantity, Height) + ["min"] * (column.name == "eot")
    nonzero = figures.first + figures.rest > 0
    signs = figures.sign[nonzero & (np.cumsum(figures.sign != 0) > 0)]
    carries = [False]
    if (signs == 0).sum() > len(signs) / 3:
        # Plus signs or names that stand only now and then must carry; minus signs may.
        named = (figures.sign > 0).any() or field.share(lambda text: "S" in text)
        carries = [True, False] if named else [False] if is_argument else [False, True]
    pointed = [text for text in field.texts[:200] if "," in text or "." in text]
    grouped = [False, True] if pointed and all(map(may_be_thousands, pointed)) else [False]
    found = [Style(u, carry, group) for u in units for carry in carries for group in grouped]
    if quantity.places > 3 and field.share(lambda t: t.isdecimal() and len(t) < 10) == 1:
        found.append(Style(unmarked_places=int(np.median([len(t) for t in field.texts[:200]]))))
    if not is_argument and _drops_leading(field):
        found.append(Style(unit, carries_leading=True))
    return found


def whole_digits(field: Field) -> Array:
    """Of each decimal, how many digits stand before the point; -1 for any other cell."""
    found = (_DECIMAL.fullmatch(text) for text in field.texts)
    return field.each([len(match[1]) if match else -1 for match in found], int)


def _drops_leading(field: Field) -> bool:
    digits = whole_digits(field)
    digits = digits[digits >= 0]
    return len(digits) > 4 and (digits < digits[0]).mean() > 0.5
