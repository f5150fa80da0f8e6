"""The words of a PDF, and its lines rebuilt from where they stand."""

import re
from collections.abc import Iterator
from ctypes import c_double, c_ushort
from itertools import count, pairwise
from math import hypot
from pathlib import Path
from sys import intern
from typing import Any, NamedTuple

from ..tables.errors import InputError

MOST_PAGES = 5_000

# Distances are in ems.
_SAME_LINE, _TOUCHING, _OVERLAP, _WIDE_GAP = 0.3, 0.12, 0.15, 0.6
_RUN = re.compile(r"[^\s\0]+")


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

    def pages(self) -> Iterator[list[Word]]:
        for index in range(len(self._document)):
            if index == len(self._words):
                self._words.append(self._read(index))
            yield self._words[index]

    def _read(self, index: int) -> list[Word]:
        import pypdfium2 as pdfium

        try:
            page = self._document[index]
            text = page.get_textpage()
        except pdfium.PdfiumError:
            raise InputError(
                f"{self._path} is damaged at page {index + 1}: fetch or save it again"
            ) from None
        try:
            pieces = _pieces(text.raw, page.get_bbox(), page.get_rotation())
            return [word for row in _rows(list(pieces)) for word in _joined(row)]
        finally:
            page.close()


def lines_from(words: list[Word]) -> list[str]:
    """One space between words, and a tab at a wide gap."""
    lines = []
    for row in _rows(words):
        parts = [row[0].text]
        for last, word in pairwise(row):
            parts += "\t" if word.left - last.right > _WIDE_GAP * word.size else " ", word.text
        lines.append("".join(parts))
    return lines


def _rows(words: list[Word]) -> list[list[Word]]:
    rows: list[list[Word]] = []
    y = size = float("-inf")
    for word in sorted(words, key=lambda word: word.y):
        if word.y - y > _SAME_LINE * max(size, word.size):
            rows.append([])
            y, size = word.y, word.size
        rows[-1].append(word)
    return [sorted(row, key=lambda word: word.left) for row in rows]


def _joined(row: list[Word]) -> list[Word]:
    """Pieces that touch are one word, though they were drawn apart."""
    words = row[:1]
    for piece in row[1:]:
        last = words[-1]
        gap = (piece.left - last.right) / piece.size
        if -_OVERLAP < gap < _TOUCHING and abs(piece.y - last.y) < 0.3:
            words[-1] = last._replace(text=last.text + piece.text, right=piece.right)
        elif piece.text != last.text or piece.left - last.left > 0.5:  # not overprinted for bold
            words.append(piece)
    return words


def _characters(text: Any) -> str:
    """A character for each of pdfium's indices."""
    from pypdfium2 import raw

    length = max(0, raw.FPDFText_CountChars(text))
    buffer = (c_ushort * (2 * length + 1))()
    written = raw.FPDFText_GetText(text, 0, length, buffer) - 1
    found = bytes(buffer)[: 2 * max(0, written)].decode("utf-16-le", "replace")
    if len(found) != length:
        codes = (raw.FPDFText_GetUnicode(text, index) for index in range(length))
        found = "".join(chr(c) if c < 0xD800 or 0xE000 <= c < 0x110000 else "\ufffd" for c in codes)
    return found.replace("\x02", "-").replace("\ufffe", "-")  # its marks for a hyphen at a line end


def _pieces(text: Any, box: tuple[float, ...], rotation: int) -> Iterator[Word]:
    """The upright runs of characters.

    Asking pdfium for a place is the whole cost, so only the ends of a run are asked for. One whose
    ends do not suit its length is taken a character at a time.
    """
    from pypdfium2 import raw

    cos, sin = {0: (1, 0), 90: (0, 1), 180: (-1, 0), 270: (0, -1)}[rotation]
    x0 = min(cos * x + sin * y for x in box[::2] for y in box[1::2])
    y0 = max(cos * y - sin * x for x in box[::2] for y in box[1::2])
    matrix, edges, x, y = raw.FS_MATRIX(), raw.FS_RECTF(), c_double(), c_double()

    def origin(index: int) -> tuple[float, float]:
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        return cos * x.value + sin * y.value - x0, y0 - cos * y.value + sin * x.value

    def placed(run: str, start: int) -> Iterator[Word]:
        raw.FPDFText_GetMatrix(text, start, matrix)
        along, across = cos * matrix.a + sin * matrix.b, cos * matrix.b - sin * matrix.a
        size = raw.FPDFText_GetFontSize(text, start) * hypot(matrix.c, matrix.d)
        if size <= 0 or abs(across) >= 0.1 * along:
            return
        end = start + len(run) - 1
        left, baseline = origin(start)
        raw.FPDFText_GetLooseCharBox(text, end, edges)
        right = max(cos * edges.left, cos * edges.right) + max(sin * edges.top, sin * edges.bottom)
        right -= x0
        if end == start or (
            0.15 < (right - left) / size / len(run) < 0.7
            and abs(origin(end)[1] - baseline) < _SAME_LINE * size
        ):
            yield Word(intern(run), left, right, baseline, size)
        else:
            for index, character in zip(count(start), run):
                yield from placed(character, index)

    for run in _RUN.finditer(_characters(text)):
        yield from placed(run[0], run.start())
