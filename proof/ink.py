"""A page as lines of characters, placed by where they fall and divided by the printed rules."""

import ctypes
from bisect import bisect
from collections.abc import Iterator
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from .figures import ABOVE, BELOW

_THIN_PT = 2.5
_SAME_LINE_PT = 1.5


class Glyph(NamedTuple):
    x: float
    y: float
    char: str


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float


Block = list[Glyph]
Line = list[Block]


def text_of(*blocks: Block) -> str:
    return "".join([glyph.char for block in blocks for glyph in block])


def halves(page: pdfium.PdfPage) -> tuple[list[Line], list[Line]]:
    """The lines of the hourly table, and those of the tables beside it, from the top down."""
    glyphs = list(_characters(page))
    across, upright = [], []
    for path in page.get_objects([raw.FPDF_PAGEOBJ_PATH]):
        bounds = Bounds(*path.get_bounds())
        width, height = bounds.right - bounds.left, bounds.top - bounds.bottom
        if height < _THIN_PT:
            across.append(bounds)
        elif width < _THIN_PT:
            upright.append(bounds)
        elif width > 1.5 * height and raw.FPDFPath_CountSegments(path) <= 5:
            box = BELOW if _is_filled(path) else ABOVE
            glyphs.append(Glyph(bounds.left + width / 2, bounds.bottom + 0.5, box))
    if not across:
        return [], []
    top, bottom = max(rule.top for rule in across), min(rule.bottom for rule in across)
    divide = min(rule.right for rule in across if rule.top > top - _THIN_PT)
    body = [glyph for glyph in glyphs if bottom < glyph.y < top]
    return (
        _lines([glyph for glyph in body if glyph.x < divide], upright),
        _lines([glyph for glyph in body if glyph.x >= divide], upright),
    )


def _characters(page: pdfium.PdfPage) -> Iterator[Glyph]:
    """All but spaces, and the weekdays that are written up the margin."""
    text = page.get_textpage()
    handle, x, y = text.raw, ctypes.c_double(), ctypes.c_double()
    for index in range(text.count_chars()):
        char = chr(raw.FPDFText_GetUnicode(handle, index))
        if char.isspace() or (char.isalpha() and raw.FPDFText_GetCharAngle(handle, index) > 0.1):
            continue
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        yield Glyph(x.value, y.value, char)


def _is_filled(path: pdfium.PdfObject) -> bool:
    mode, stroked = ctypes.c_int(), ctypes.c_int()
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    raw.FPDFPath_GetDrawMode(path, mode, stroked)
    raw.FPDFPageObj_GetFillColor(path, red, green, blue, alpha)
    return bool(mode.value) and max(red.value, green.value, blue.value) < 128


def _lines(glyphs: list[Glyph], upright: list[Bounds]) -> list[Line]:
    rows: list[list[Glyph]] = []
    for glyph in sorted(glyphs, key=lambda glyph: -glyph.y):
        if not rows or rows[-1][0].y - glyph.y > _SAME_LINE_PT:
            rows.append([])
        rows[-1].append(glyph)
    return [_divided(sorted(row), upright) for row in rows]


def _divided(row: list[Glyph], upright: list[Bounds]) -> Line:
    edges = sorted((r.left + r.right) / 2 for r in upright if r.bottom < row[0].y < r.top)
    blocks: dict[int, Block] = {}
    for glyph in row:
        blocks.setdefault(bisect(edges, glyph.x), []).append(glyph)
    return list(blocks.values())
