"""Columns of cells, held so that each distinct text is read only once."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...tables.arrays import Array, last_where
from .cells import DITTO, Figures, read_figures


@dataclass(frozen=True, eq=False)
class Field:
    """A column of a file: row `i` holds `texts[codes[i]]`."""

    heading: str
    texts: list[str]
    codes: Array
    times: Array | None = None
    """For a column of dates, each row's day or instant; NaT where it cannot be read."""

    @classmethod
    def of(cls, heading: str, cells: Iterable[str]) -> "Field":
        seen: dict[str, int] = {}
        codes = np.array([seen.setdefault(cell, len(seen)) for cell in cells], np.int32)
        return cls(heading, list(seen), codes)

    @cached_property
    def figures(self) -> Figures:
        return read_figures(self.texts).take(self.codes)

    @property
    def cells(self) -> Array:
        return self.each(self.texts, object)

    def each(self, values: Sequence[object], dtype: type | str) -> Array:
        """Spreads a value for each distinct text over the rows."""
        return np.asarray(np.array(values, dtype)[self.codes])

    def share(self, test: Callable[[str], object]) -> float:
        """The share of the first distinct texts, blanks aside, that pass."""
        texts = [text for text in self.texts[:200] if text]
        return sum(bool(test(text)) for text in texts) / max(len(texts), 1)

    def take(self, rows: Array) -> "Field":
        used, codes = np.unique(self.codes[rows], return_inverse=True)
        times = None if self.times is None else self.times[rows]
        return Field(self.heading, [self.texts[code] for code in used.tolist()], codes, times)

    def filled(self, marks: frozenset[str] = frozenset({""})) -> "Field":
        """With each of these marks replaced by the cell above."""
        if marks.isdisjoint(self.texts):
            return self
        own = self.each([text not in marks for text in self.texts], bool)
        return self.take(last_where(own))

    def without_dittos(self) -> "Field":
        return self.filled(DITTO)

    def headed(self, heading: str) -> "Field":
        return replace(self, heading=heading)

    def joined(self, other: "Field", heading: str, between: str = " ") -> "Field":
        count = len(other.texts)
        pairs, codes = np.unique(self.codes.astype(int) * count + other.codes, return_inverse=True)
        texts = [
            f"{self.texts[pair // count]}{between}{other.texts[pair % count]}".strip()
            for pair in pairs.tolist()
        ]
        return Field(heading, texts, codes)


@dataclass(frozen=True)
class Frame:
    """One way to see part of a sheet as a row to each entry."""

    fields: list[Field]
    titles: list[str]
    """The text above it, the nearest first."""
    rows: Array
    """The row of the sheet that each entry stands in."""
    across: Array | None = None
    """For a grid, the column that each entry stands in."""

    def take(self, rows: Array) -> "Frame":
        across = None if self.across is None else self.across[rows]
        return Frame([f.take(rows) for f in self.fields], self.titles, self.rows[rows], across)
