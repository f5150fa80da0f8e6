"""What every file becomes: words, each with its page, its line and its place along the line."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from ...tables.arrays import Array
from ...tables.spreadsheets.cells import Sheet
from ...tables.spreadsheets.decoding import mend_misread_digits
from .boxes import without_bars

_DITTOS = ('"', "''", "”", "“", "″", "„", "〃", ",,", "»", '-"-', "do", "do.", "Do.", "ditto")
_SPACES = [code for code in range(0x3001) if chr(code).isspace()]


class Placing(Enum):
    """How far the places of a page's words can be trusted. All are counted in characters."""

    EXACT = "as printed"
    CELLS = "a word is a cell, and each column is as wide as any other"
    TYPED = "as typed, in columns that may not line up"
    TABBED = "cells, in columns that may not line up"


CELL_WIDTH = 32
"""The characters that a column of cells counts for."""


class Page(NamedTuple):
    place: str
    """How to name a line of it: `page 3, line {}`."""
    placing: Placing
    title: str = ""
    is_prose: bool = False
    """It is the text between two tables of a book."""

    def where(self, number: int) -> str:
        return str(number).join(self.place.rsplit("{}", 1)) if number else "the heading"


class Lines(NamedTuple):
    """An element for each line of the file."""

    page: Array
    number: Array
    y: Array
    """Down the page, in any unit."""


class Moved(NamedTuple):
    """Where words that have been set out again stood in their file."""

    numbers: Array
    """That of the file's line, for each new line and each stretch along it."""
    width: float
    """Of a stretch."""


@dataclass
class Words:
    """In reading order. Each array has an element for each word."""

    texts: list[str]
    """Each distinct text, once."""
    code: Array
    """The word's place in `texts`."""
    line: Array
    left: Array
    right: Array
    lines: Lines
    pages: list[Page]
    boxes: Array | None = None
    """The page's number, then left, top, right and bottom in that page's own units."""
    about: dict[str, Any] = field(default_factory=dict)
    """The `table` and `settings` that one of our exports states."""
    title: str = ""
    """That of one of our own PDFs."""
    pictures: dict[int, bytes] = field(default_factory=dict)
    """By number, the pages that were read as pictures: flattened, as JPEG."""
    skipped: dict[int, str] = field(default_factory=dict)
    """By number, the pages that show something but were not read, and why."""
    moved: Moved | None = None


def coded(texts: Iterable[str], count: int = -1) -> tuple[list[str], Array]:
    """The distinct texts, and the place of each text among them."""
    places = _Places()
    codes = np.fromiter(map(places.__getitem__, texts), np.int32, count)
    return list(places), codes


class _Places(dict[str, int]):
    def __missing__(self, text: str) -> int:
        self[text] = place = len(self)
        return place


def typed_words(text: str) -> Words:
    """Text in columns. A form feed starts a page."""
    text = without_bars(mend_misread_digits(text).expandtabs())
    characters = np.frombuffer(text.encode("utf-32-le", "replace"), np.uint32)
    edges = np.flatnonzero(np.diff(np.isin(characters, _SPACES), prepend=True, append=True))
    starts, ends = edges[::2], edges[1::2]
    line_starts = np.append(0, np.flatnonzero(characters == ord("\n")) + 1)
    line = np.searchsorted(line_starts, starts, "right") - 1
    page = np.searchsorted(np.flatnonzero(characters == ord("\f")), line_starts, "right")
    numbers = np.arange(1, len(line_starts) + 1)
    return Words(
        *coded(text.split()),
        line.astype(np.int32),
        (starts - line_starts[line]).astype(np.float32),
        (ends - line_starts[line]).astype(np.float32),
        Lines(page, numbers, numbers),
        [Page("line {}", Placing.TYPED)] * (int(page[-1]) + 1),
    )


def cell_words(sheets: Sequence[Sheet]) -> Words:
    """A page to each sheet. A ditto mark becomes the cell above it."""
    lengths = np.fromiter((len(row) for sheet in sheets for row in sheet.rows), np.int64)
    cells = chain.from_iterable(chain.from_iterable(sheet.rows for sheet in sheets))
    texts, code = coded(cells, int(lengths.sum()))
    line = np.repeat(np.arange(len(lengths), dtype=np.int32), lengths)
    column = (np.arange(len(code)) - (np.cumsum(lengths) - lengths)[line]).astype(np.int32)
    if "" in texts:
        filled = code != texts.index("")
        code, line, column = code[filled], line[filled], column[filled]
    dittos = [place for place, text in enumerate(texts) if len(text) < 6 and text in _DITTOS]
    if dittos:
        down = np.argsort(column, kind="stable")
        above = np.where(np.isin(code[down], dittos), 0, np.arange(len(down)))
        code[down] = code[down][np.maximum.accumulate(above)]
    page = np.repeat(np.arange(len(sheets)), [len(sheet.rows) for sheet in sheets])
    numbers = np.concatenate([s.numbers or s.first + np.arange(len(s.rows)) for s in sheets])
    left = (CELL_WIDTH * column).astype(np.float32)
    pages = [Page(s.place, Placing.TABBED if s.tabbed else Placing.CELLS, s.name) for s in sheets]
    lines = Lines(page, numbers, numbers)
    return Words(texts, code, line, left, left + CELL_WIDTH, lines, pages, about=sheets[0].about)


class Placed(NamedTuple):
    """The words of one printed page, in any order."""

    texts: list[str]
    left: Array
    right: Array
    y: Array
    """The baseline, down from the top."""
    boxes: Array


def placed_words(pages: dict[int, Placed], character: float) -> Words:
    """Printed pages by number, on which a character is about so wide."""
    page = np.repeat(np.arange(len(pages)), [len(each.texts) for each in pages.values()])
    texts, code = coded(chain.from_iterable(each.texts for each in pages.values()))
    left, right, y, boxes = (np.concatenate(p) for p in list(zip(*pages.values(), strict=True))[1:])
    down = np.lexsort((y, page))
    starts = np.flatnonzero(np.diff(page[down], prepend=-1) | (np.diff(y[down], prepend=-1) != 0))
    line = np.empty(len(y), np.int32)
    line[down] = np.searchsorted(starts, np.arange(len(y)), "right") - 1
    line_page = page[down][starts]
    numbers = np.arange(len(starts)) - np.searchsorted(line_page, line_page) + 1
    order = np.lexsort((left, line))
    return Words(
        texts,
        code[order],
        line[order],
        (left[order] / character).astype(np.float32),
        (right[order] / character).astype(np.float32),
        Lines(line_page, numbers, y[down][starts] / character),
        [Page(f"page {number}, line {{}}", Placing.EXACT) for number in pages],
        np.column_stack([np.array(list(pages))[page], boxes])[order].astype(np.float32),
    )
