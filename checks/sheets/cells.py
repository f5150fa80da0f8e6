"""The figures in a cell, before it is known what they stand for."""

import re
import unicodedata
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array

DITTO = frozenset(
    {'"', "''", "”", "“", "″", "„", "〃", ",,", "»", '-"-', "do", "do.", "Do.", "ditto", "Ditto"}
)
BLANK = re.compile(r"[-–—−.…·*: ]*|n/?a|#n/a|nan|null|none|[-+]?inf|∞", re.IGNORECASE)
SIGNS = {"+": 1, "-": -1, "n": 1, "s": -1, "e": 1, "w": -1, "north": 1, "south": -1}
SIGNS |= {"same": 1, "contrary": -1, "±": 2, "∓": 2}
EITHER_SIGN = 2
MARKS = ("", "deg", "arcmin", "arcsec", "h", "m", "s", "ft", "km")

_PLAIN = str.maketrans("−–—‐‑′’‘´″”º˚·ʰᵐˢ\u2007\u00a0\u202f\u2009", "-----''''\"\"°°.hms    ")
_MARK_OF = {"°": "deg", "d": "deg", "'": "arcmin", '"': "arcsec", "min": "m", "feet": "ft"}
_MARK_OF |= {mark: mark for mark in MARKS}
_SIGN = r"north|south|same|contrary|[-+±∓nsew]"
_MARK = r"""°|'|"|min|feet|ft|km|nm|miles?|kn|kts|hpa|mb|%|[dhm]|(?<=\d)s"""
_PART = r"(?:\d+\.?\d*|\.\d+)(?![\d.])"
_FIGURE = re.compile(
    rf"""(?:(?P<before>{_SIGN})(?:(?<=[ns])\.)?\s*)?(?P<first>{_PART})(?:\s*(?P<mark>{_MARK}))?
    (?:(?:\s*|[-:])(?P<second>{_PART})(?:\s*(?:min|['"m])|s)?
    (?:(?:\s*|[-:])(?P<third>{_PART})(?:"|''|s)?)?)?\s*(?P<after>{_SIGN})?""",
    re.VERBOSE,
)
_MARK_BEFORE_POINT = re.compile(r"""(\d)([°'"hms])(\.\d+)""")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([ ,'.])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_THOUSANDS_OR_DECIMALS = re.compile(r"[-+]?[1-9]\d{0,2}[,.]\d{3}")
_EXPONENT = re.compile(r"[-+]?\d+\.?\d*e[-+]?\d{1,2}")
_NOT_PLAIN = re.compile(r"[^-\d.\n]")
_NOTHING = (0, 0, np.nan, 0.0, 0, 0, False)
_MOST_PLACES = 9


class Figures(NamedTuple):
    """An element for each cell."""

    parts: Array
    """0 where there is no figure, 2 for `23 09.7`."""
    sign: Array
    """1 or -1 as printed, 0 with none, or EITHER_SIGN."""
    first: Array
    rest: Array
    """The later parts, in sixtieths of the first."""
    places: Array
    """The decimals of the last part."""
    mark: Array
    """The unit written after the first part, as an index of MARKS."""
    padded: Array
    """It ends in a zero that a spreadsheet would have dropped."""

    def take(self, rows: Array) -> "Figures":
        return Figures(*(array[rows] for array in self))


def plain(text: str) -> str:
    """In lower case, with the keyboard's signs and marks."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_PLAIN))
    return text.lower().strip()


def may_be_thousands(text: str) -> bool:
    """Whether a comma or point could as well mark thousands as decimals: 1,234."""
    return bool(_THOUSANDS_OR_DECIMALS.fullmatch(text))


def read_figures(texts: list[str]) -> Figures:
    if not _NOT_PLAIN.search("\n".join(texts)):
        with suppress(ValueError):
            return _read_decimals(texts)
    table = np.array([read_figure(text) for text in texts], float).reshape(-1, len(_NOTHING))
    kinds = (np.int8, np.int8, float, float, np.int8, np.int8, bool)
    return Figures(*(column.astype(kind) for column, kind in zip(table.T, kinds, strict=True)))


def _read_decimals(texts: list[str]) -> Figures:
    """The quick way, for a column of nothing but plain decimals."""
    values = np.array([float(text or "nan") for text in texts])
    places = np.array([len(text.partition(".")[2]) for text in texts])
    padded = (places > 1) & np.array([text[-1:] == "0" for text in texts])
    none = np.zeros(len(texts), np.int8)
    parts, minus = np.isfinite(values).astype(np.int8), np.signbit(values).astype(np.int8)
    places = np.minimum(places, _MOST_PLACES).astype(np.int8)
    return Figures(parts, -minus, np.abs(values), none, places, none, padded)


def read_figure(cell: str) -> tuple[int, int, float, float, int, int, bool]:
    """One cell, in the order of Figures."""
    text = _tidy(cell)
    match = _FIGURE.fullmatch(text)
    if not match or (match["before"] and match["after"]):
        return _NOTHING
    parts = [part for part in match.group("first", "second", "third") if part]
    if "." in "".join(parts[:-1]):
        return _NOTHING
    sign, mark = match["before"] or match["after"], _MARK_OF.get(match["mark"] or "", "")
    if not sign and cell.endswith("S") and mark not in ("h", "m"):  # 30S is south; 30s is seconds
        sign, mark = "s", "" if mark == "s" else mark
    rest = sum(float(part) / 60**place for place, part in enumerate(parts[1:]))
    places = min(len(parts[-1].partition(".")[2]), _MOST_PLACES)
    padded = places > 1 and parts[-1].endswith("0")
    return len(parts), SIGNS.get(sign, 0), float(parts[0]), rest, places, MARKS.index(mark), padded


def _tidy(cell: str) -> str:
    text = plain(cell).strip("*•†‡ ").removeprefix("'")
    if text[:1] == "(" and text[-1:] == ")":
        text = "-" + text[1:-1]
    if (grouped := _GROUPED.fullmatch(text)) and not may_be_thousands(text):
        text = text.replace(grouped[1], "")
    text = text.replace(",", ".")
    if _EXPONENT.fullmatch(text):
        return f"{Decimal(text):f}"
    return _MARK_BEFORE_POINT.sub(r"\1\3\2", text)
