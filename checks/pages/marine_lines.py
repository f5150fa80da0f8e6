"""The lines of a marine table page: its headings, and the entries on each line of figures."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

DASHES = "-−–—‒‐"

_POINT = "[.,·]"
_SIGN = f"[{DASHES}+]"
_TOKEN = re.compile(
    rf"(?:{_SIGN}\s*)?\d{{1,3}}{_POINT}\d(?=\d{{1,3}}{_POINT}\d|\W|$)"
    rf"|\d\d(?=\d\d{_POINT}\d)"
    rf"|(?:{_SIGN} ?(?=\w*{_POINT}\w))?[^\s•●∙*|°′']*[^\s•●∙*|°′'.·]"
)
_SHAPES = [
    re.compile(shape)
    for shape in (
        r"\d{1,2}",
        rf"\d{{1,2}}{_POINT}\d",
        rf"(?:{_SIGN}\s*)?\d{{1,2}}{_POINT}\d",
        rf"\d{{1,3}}{_POINT}\d|[{DASHES}]",
    )
]
_ENTRY = re.compile("\n".join(f"(?:{shape.pattern})" for shape in _SHAPES))
_FIGURES = re.compile(rf"\d{_POINT}\d.{{1,40}}\d{_POINT}\d")
_BROKEN_POINT = re.compile(r"(?<=\d)(?:\. |-)(?=\d(?!\S))")
_PROSE = re.compile(r"[A-Za-z]{4}.*[A-Za-z]{4}")
_NAME = re.compile(r"LATITUDE\s*(SAME|CONTRARY)\s*NAME", re.IGNORECASE)
_COLUMNS = re.compile(r"Hc\s+d\s+Z\s+(?:Hc\s+d\s+Z|Dec)")
_LHA = re.compile(r"L\W{0,2}H\W{0,2}A")
_PAIR = re.compile(
    r"(?<![\d.])(\d{1,3}) ?[°º˚]?(?: ?[,.] ?| )(\d{3})(?!\d)|(?<=\W)(180)°(?! ?[,.])"
)
_LATITUDE = re.compile(r"(\d{1,2})[°º˚]?")
_HEAD_LINES, _LONGEST_LINE = 200, 2000

Entry = tuple[str, str, str]
"""Hc, d and Z as printed; empty for one that cannot be read."""


class Line(NamedTuple):
    where: str
    tokens: list[str]


@dataclass
class Strip:
    """Lines of figures under one heading. A thin book has several hour angles side by side."""

    lhas: list[int] = field(default_factory=list)
    lats: list[int] = field(default_factory=list)
    contrary: bool | None = None
    lines: list[Line] = field(default_factory=list)

    @property
    def panels(self) -> int:
        return len(self.lhas) or 1

    def columns(self) -> int:
        """The entries on a line, by the lines themselves where most agree on a whole number."""
        length, count = Counter(len(line.tokens) for line in self.lines).most_common(1)[0]
        columns, spare = divmod(length - self.panels, 4 * self.panels)
        whole = spare <= 1 and count > max(len(self.lines) / 2, 2)
        return columns * self.panels if whole or not self.lats else len(self.lats)


def is_marine(lines: list[str]) -> bool:
    head = "\n".join(line[:_LONGEST_LINE] for line in lines[:_HEAD_LINES])
    return bool(_NAME.search(head) or _COLUMNS.search(head))


def strips(lines: list[str], page: str) -> Iterator[Strip]:
    """`page` begins each line's place. The last heading of each kind above the figures holds."""
    strip = Strip()
    for number, whole_line in enumerate(lines, 1):
        line = whole_line[:_LONGEST_LINE]
        if _FIGURES.search(line) and not _LHA.search(line) and not _PROSE.search(line):
            strip.lines.append(Line(f"{page}line {number}", _TOKEN.findall(_mended(line))))
            continue
        name, lhas, lats = _NAME.search(line), _hour_angles(line), _latitudes(line)
        if strip.lines and (name or lhas or lats or _COLUMNS.search(line)):
            yield strip
            strip = Strip(contrary=strip.contrary)
        strip.lhas, strip.lats = lhas or strip.lhas, lats or strip.lats
        if name:
            strip.contrary = name[1].upper() == "CONTRARY"
    if strip.lines:
        yield strip


def _mended(line: str) -> str:
    """Without the rules between columns, and with whole decimal points."""
    return _BROKEN_POINT.sub(".", line.replace("|", " "))


def _hour_angles(line: str) -> list[int]:
    """The lesser of each pair like `1°, 359°`."""
    if not _LHA.search(line) or re.search("Zn|than", line):
        return []
    pairs = [(int(a or half), int(b or half)) for a, b, half in _PAIR.findall(f" {line}")]
    return [min(pair) for pair in pairs if sum(pair) == 360]


def _latitudes(line: str) -> list[int]:
    words = [
        word for word in line.replace("|", " ").split() if not word.startswith(("Dec", "Lat."))
    ]
    found = [int(match[1]) for word in words if (match := _LATITUDE.fullmatch(word))]
    marked = not "".join(words).isdigit() or len(words) > 3
    return found if len(found) == len(words) and marked and max(found, default=0) <= 90 else []


def split_line(
    tokens: list[str], columns: int, panels: int
) -> tuple[list[str], dict[int, Entry], list[str]]:
    """A line's declinations as printed, its entries by column, and what could not be read.

    Where a line has lost or gained a word, entries are counted in from each end as far as they
    are sound, so that none is put under the wrong latitude.
    """
    if len(tokens) > 1 and _SHAPES[1].fullmatch(tokens[1]) and tokens[0] != tokens[-1]:
        tokens = ["", *tokens]  # the declination is lost, and not the first degrees
    starts = _starts(columns, panels)
    end = starts[-1] + 4
    closed = tokens[-1].isdecimal() and len(tokens) > 1 and not tokens[-2].isdecimal()
    if len(tokens) == end + 1 or (len(tokens) == end and not closed):
        found = {column: _entry(tokens[at : at + 4]) for column, at in enumerate(starts)}
        unread = [" ".join(tokens[starts[c] : starts[c] + 4]) for c in found if not all(found[c])]
        return [tokens[0], *tokens[end:]], found, unread
    found, left, right = {}, 1, len(tokens) - closed
    shift = right - end
    for column, at in enumerate(starts):
        if not all(entry := _entry(tokens[at : at + 4])):
            break
        found[column], left = entry, at + 4
    if left == right and closed:  # a whole entry is missing, and nothing shows which
        return [tokens[0]], {}, [" ".join(tokens)]
    for column in reversed(range(len(found), columns)):
        at = starts[column] + shift
        if not closed or at < left or not all(entry := _entry(tokens[at : at + 4])):
            break
        found[column], right = entry, at
    rest = " ".join(tokens[left:right]) or "the line is cut short"
    return [tokens[0], *tokens[-1:] * (closed and right < len(tokens) - 1)], found, [rest]


@lru_cache(maxsize=32)
def _starts(columns: int, panels: int) -> list[int]:
    """Where each entry begins among the words of a line. A declination precedes each panel."""
    return [1 + 4 * column + column * panels // columns for column in range(columns)]


def _entry(words: list[str]) -> Entry:
    if _ENTRY.fullmatch("\n".join(words)):
        return f"{words[0]} {words[1]}", words[2], words[3]
    sound = [bool(shape.fullmatch(word)) for shape, word in zip(_SHAPES, words, strict=False)]
    if len(words) < 4 or sum(sound) < 3:
        return "", "", ""
    return f"{words[0]} {words[1]}" * all(sound[:2]), words[2] * sound[2], words[3] * sound[3]
