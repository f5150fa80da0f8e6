"""The typefaces, the width of text, and text encoded for the PDF."""

import re
from enum import Enum
from functools import cache
from importlib import resources
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

CAP_HEIGHT = 0.66
"""The height of capitals and figures, as a share of the type size."""
CELL_SPACE = 0.13
"""In a cell a space is this much wider, to part degrees from minutes."""

# Given codes in every book, in this order, so that a cell's encoding can be kept between books.
_REPERTOIRE = "°′″−±×·•\u2007–—’‘“”…→←↑↓½√²≈≤≥†é©₀₁₂Δαβγδεζηθικλμνξοπρστυφχψω"
_SHARED = frozenset(_REPERTOIRE) | {chr(code) for code in range(32, 127)}


class Font(Enum):
    REGULAR = "Regular"
    SEMIBOLD = "Semibold"
    BOLD = "Bold"
    ITALIC = "It"

    __hash__ = object.__hash__  # Enum's own is slow, and fonts key the hottest caches


REGULAR, SEMIBOLD, BOLD, ITALIC = Font


@cache
def face(font: Font) -> Any:
    """reportlab's object for the font, registered on first use."""
    name = f"SourceSansPro-{font.value}"
    path = resources.files("font_source_sans_pro") / "files" / f"{name}.ttf"
    loaded = TTFont(name, str(path))
    pdfmetrics.registerFont(loaded)
    return loaded


def printable(text: str) -> str:
    """Text from a user's file, with `?` for what the font cannot draw."""
    known = face(REGULAR).face.charToGlyph
    return "".join(c if ord(c) in known else "?" for c in re.sub(r"\s", " ", text))


class _Widths(dict[str, float]):
    """The width of any text at size 1, measured once."""

    def __init__(self, font: Font, space: float) -> None:
        self._face, self._space = face(font), space

    def __missing__(self, text: str) -> float:
        self[text] = self._face.stringWidth(text, 1) + self._space * text.count(" ")
        return self[text]


@cache
def widths(font: Font, space: float = 0) -> dict[str, float]:
    return _Widths(font, space)


def width(text: str, size: float, font: Font = REGULAR) -> float:
    return widths(font)[text] * size


def is_shared(text: str) -> bool:
    """Whether `encoded` can hold this text."""
    return _SHARED.issuperset(text)


class _Encoded(dict[str, str]):
    """The PDF operator that shows any text, moved left by a share of its width."""

    def __init__(self, font: Font, shift: float, space: float) -> None:
        self._font, self._shift, self._widths = font, 1000 * shift, widths(font, space)
        self._known = frozenset(c for c in _SHARED if ord(c) in face(font).face.charToGlyph)

    def __missing__(self, text: str) -> str:
        if not self._known.issuperset(text):
            raise ValueError(f"{self._font} has no shared glyph for some of {text!r}")
        codes = text.translate(_codes[self._font])
        self[text] = f"[{self._shift * self._widths[text]:.0f}({codes})]TJ" if text else ""
        return self[text]


_codes: dict[Font, dict[int, str]] = {}


@cache
def encoded(font: Font, shift: float, space: float = 0) -> dict[str, str]:
    """Text to its PDF operator. Drawing from this is thirty times as fast as drawString."""
    return _Encoded(font, shift, space)


def embed(font: Font, document: Any) -> str:
    """Give the repertoire its codes in a reportlab document. Returns the font's name there."""
    loaded = face(font)
    present = "".join(c for c in _REPERTOIRE if ord(c) in loaded.face.charToGlyph)
    [(subset, codes)] = loaded.splitString(present, document)
    escapes = {ord(c): f"\\{code:03o}" for c, code in zip(present, codes, strict=True)}
    _codes[font] = escapes | {ord(c): f"\\{c}" for c in "\\()"}
    return str(loaded.getSubsetInternalName(subset, document))
