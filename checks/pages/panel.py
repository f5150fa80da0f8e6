"""The tables beside the Moon's columns, rebuilt from the places of a PDF's words.

A box among the times is drawn, not written, so only its place tells which column a time is in.
"""

import re
from typing import NamedTuple

from ..pdf_text import Word
from .text import Line, line_of

_SAME_LINE = 0.45  # of the size of the type
_TIME = re.compile(r"\d\d:\d\d")


class Placed(NamedTuple):
    line: Line
    xs: list[float] | None = None
    """How far across the page each character is, where that is known."""


def side_panel(words: list[Word], where: str) -> list[Placed] | None:
    """The lines to the right of the HP column, from the top; None if nothing is headed HP."""
    edge = next((word for word in words if word.text.replace(".", "") == "HP"), None)
    if not edge:
        return None
    beside = [w for w in words if w.left > edge.right + 2 and w.text.strip("°◦")]
    rows: list[list[Word]] = []
    for word in sorted(beside, key=lambda word: word.y):
        if rows and word.y - rows[-1][0].y < _SAME_LINE * word.size:
            rows[-1].append(word)
        else:
            rows.append([word])
    return [_placed(row, where) for row in _unstacked(rows, edge)] or None


def _unstacked(rows: list[list[Word]], edge: Word) -> list[list[Word]]:
    """Joins to its latitude a line of bare times, as where two in a day stand one over another."""
    bare = [all(_TIME.fullmatch(word.text) for word in row) for row in rows]
    kept = [row for row, alone in zip(rows, bare, strict=True) if not alone]
    for row in (row for row, alone in zip(rows, bare, strict=True) if alone and kept):
        nearest = min((abs(other[0].y - row[0].y), at) for at, other in enumerate(kept))
        if nearest[0] < edge.size:
            kept[nearest[1]] += row
    return kept


def _placed(row: list[Word], where: str) -> Placed:
    row = sorted(row, key=lambda word: word.left)
    xs: list[float] = []
    for word in row:
        step = (word.right - word.left) / len(word.text)
        xs += [word.left + step * (at + 0.5) for at in range(len(word.text) + 1)]
    return Placed(line_of(where, " ".join(word.text for word in row)), xs)
