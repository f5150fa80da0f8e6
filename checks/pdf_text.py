"""The words of a PDF, and its lines rebuilt from where they stand."""

import re
from collections.abc import Iterator
from contextlib import closing
from itertools import pairwise
from operator import attrgetter
from pathlib import Path
from sys import intern
from typing import NamedTuple

from ..tables.arrays import Array
from ..tables.errors import InputError
from .pdf_places import SAME_LINE_EMS, pieces
from .sheet import without_collection

MOST_PAGES = 5_000

_TOUCHING, _OVERLAP, _WIDE_GAP = 0.12, 0.15, 0.6  # ems
_SAME_BASELINE_POINTS = 0.3
_OVERPRINT_POINTS = 0.5  # some programs make bold by printing twice


class Word(NamedTuple):
    """Text without a space, placed in points. `y` is its baseline, down from the top."""

    text: str
    left: float
    right: float
    y: float
    size: float


class Pdf:
    """Reads each page once, when it is first wanted."""

    def __init__(self, path: Path) -> None:
        import pypdfium2 as pdfium  # late: only a PDF needs it

        self._path = path
        self._words: list[list[Word]] = []
        try:
            self._document = pdfium.PdfDocument(path)
        except pdfium.PdfiumError as error:
            if re.search("password|security", str(error), re.IGNORECASE):
                raise InputError(f"{path} is encrypted: save a copy without the password") from None
            raise InputError(f"{path} is a damaged PDF: fetch or save it again") from None
        if len(self._document) > MOST_PAGES:
            raise InputError(f"{path} has over {MOST_PAGES:,} pages: split it, and check each part")
        if not any(self.pages()):
            raise InputError(f"{path} has no text that can be read: it needs OCR first")

    def creator(self) -> str:
        return str(self._document.get_metadata_value("Creator"))

    def pages(self) -> Iterator[list[Word]]:
        for index in range(len(self._document)):
            if index == len(self._words):
                self._words.append(self._read(index))
            yield self._words[index]

    def _read(self, index: int) -> list[Word]:
        import pypdfium2 as pdfium

        try:
            with closing(self._document[index]) as page, without_collection():
                return _words(*pieces(page))
        except pdfium.PdfiumError:
            raise InputError(
                f"{self._path} is damaged at page {index + 1}: fetch or save it again"
            ) from None


def lines_from(words: list[Word]) -> list[str]:
    """One space between words, and a tab at a wide gap."""
    lines = []
    for row in in_lines(words):
        parts = [row[0].text]
        for last, word in pairwise(row):
            parts += "\t" if word.left - last.right > _WIDE_GAP * word.size else " ", word.text
        lines.append("".join(parts))
    return lines


def _words(texts: list[str], places: Array) -> list[Word]:
    """Row by row, with pieces that touch made one word, though they were drawn apart."""
    words: list[Word] = []
    found = list(map(Word._make, zip(map(intern, texts), *places.T.tolist(), strict=True)))
    for row in in_lines(found):
        words.append(row[0])
        for piece in row[1:]:
            last = words[-1]
            gap = (piece.left - last.right) / piece.size
            if gap >= _TOUCHING:
                words.append(piece)
            elif gap > -_OVERLAP and abs(piece.y - last.y) < _SAME_BASELINE_POINTS:
                words[-1] = last._replace(text=last.text + piece.text, right=piece.right)
            elif piece.text != last.text or piece.left - last.left > _OVERPRINT_POINTS:
                words.append(piece)
    return words


def in_lines(words: list[Word]) -> list[list[Word]]:
    """The words of each line, from left to right."""
    rows: list[list[Word]] = []
    y = size = float("-inf")
    for word in sorted(words, key=attrgetter("y")):
        if word.y != y and word.y - y > SAME_LINE_EMS * max(size, word.size):
            rows.append([])
            y, size = word.y, word.size
        rows[-1].append(word)
    return [sorted(row, key=attrgetter("left")) for row in rows]
