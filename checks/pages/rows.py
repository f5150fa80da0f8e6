"""Cuts a line of the hourly columns into its cells, even where some are spoilt or lost."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from ...tables.almanac.columns import PLANET_NAMES
from .text import DECLINATION, HOUR_ANGLE, MINUTES, SIGNED, Line, angle

_SHAPES = {"gha": HOUR_ANGLE, "dec": DECLINATION, "v": SIGNED, "d": SIGNED, "hp": MINUTES}
_CELLS = {column: re.compile(shape) for column, shape in _SHAPES.items()}
# The name of the weekday runs down the margin, whole or a letter to a line.
_MARGIN = r" *(?:(?:[A-Za-z]{2,6}(?:day|DAY)|Mon|Tue|Wed|Thu|Fri|Sat|Sun|[A-Z])\.? +)?"
_LABELS = r"((?:\d\d? +){0,2})"
_START = re.compile(r" *(?:[^\d\s]+ +){0,2}?(?=\S*\d)")
_CUT_OFF = re.compile(rf"{_MARGIN}(?:\d\d? +){{1,2}}{HOUR_ANGLE}")
_WORD = re.compile(r"[A-Za-z]{3}|S\.? ?D|Al N|[vνd] ")
_DECIMAL = re.compile(r"\d\.\d")
_TOKEN = re.compile(r"\S+")

# What each way of accounting for a line costs; the cheapest is taken.
_CUT, _LOST, _SPOILT, _STRAY, _UNLIKELY, _NO_LABEL = 0.9, 1.0, 1.1, 0.6, 0.45, 0.3
_UNNAMED = 0.1

Span = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Side:
    """The hourly columns of a left-hand or a right-hand page."""

    slots: tuple[tuple[str, str], ...]
    """The body and column of each cell."""
    heading: re.Pattern[str]

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        cells = " +".join(f"({_SHAPES[column]})" for _, column in self.slots)
        return re.compile(rf"{_MARGIN}{_LABELS}{cells}(?!\S)")


LEFT = Side(
    (("aries", "gha"), *((body, column) for body in PLANET_NAMES for column in ("gha", "dec"))),
    re.compile(r"aries.*venus|venus.*mars|jupiter.*saturn", re.IGNORECASE),
)
RIGHT = Side(
    (("sun", "gha"), ("sun", "dec"), *(("moon", c) for c in ("gha", "v", "dec", "d", "hp"))),
    re.compile(r"sun.*moon", re.IGNORECASE),
)


class Row(NamedTuple):
    line: Line
    side: Side
    labels: list[str]
    """The day of the month and the hour, as far as they are there."""
    spans: list[Span]
    """Where each cell stands in the line; an empty span for one that is lost."""
    spoilt: frozenset[int] = frozenset()

    def cell(self, slot: int) -> tuple[str, str]:
        """As the file has it, and plain."""
        start, end = self.spans[slot]
        return self.line.quote(start, end), self.line.plain[start:end]

    def gha(self, slot: int = 0) -> float | None:
        return None if slot in self.spoilt else float(angle(*self.cell(slot)).value)

    @property
    def rest(self) -> Line:
        """What stands beside the hourly columns."""
        return self.line.after(self.spans[-1][1])


def whole_row(line: Line) -> Row | None:
    """The line as a row in which every cell is in good order."""
    for side in (LEFT, RIGHT):
        if match := side.pattern.match(line.plain):
            spans = [match.span(slot + 2) for slot in range(len(side.slots))]
            return Row(line, side, match[1].split(), spans)
    return None


def damaged_row(line: Line, near: Row, hours_on: int) -> Row | None:
    """The line as a row some `hours_on` from a whole one, or None if it is no hourly row."""
    start = _START.match(line.plain)
    if not start or re.search(r"(?i)pass|S\.? ?D\b|[vν] ", start[0]):
        return None
    word = _WORD.search(line.plain, start.end())
    end = word.start() if word else len(line.plain)
    if len(_DECIMAL.findall(line.plain, start.end(), end)) < 3 and not _CUT_OFF.match(line.plain):
        return None
    tokens = [token.span() for token in _TOKEN.finditer(line.plain, start.end(), end)][:60]
    return _aligned(line, tokens, near, hours_on)


def _aligned(line: Line, tokens: list[Span], near: Row, hours_on: int) -> Row:
    """The cheapest way to share out the words of a line among the cells."""
    slots = near.side.slots

    @cache
    def best(slot: int, at: int) -> tuple[float, tuple[tuple[Span, bool], ...]]:
        if slot == len(slots):
            return _STRAY * sum("." in line.plain[slice(*t)] for t in tokens[at:]), ()
        edge = tokens[at - 1][1] if at else 0
        cost, cells = best(slot + 1, at)
        ways = [(cost + (_LOST if at < len(tokens) else _CUT), (((edge, edge), False), *cells))]
        for count in range(1, min(3, len(tokens) - at) + 1):
            span = tokens[at][0], tokens[at + count - 1][1]
            plain = line.plain[slice(*span)]
            sound = bool(_CELLS[slots[slot][1]].fullmatch(plain))
            own = _doubt(plain, slot, near, hours_on) if sound else _SPOILT + 0.01 * count
            if not sound and count > 1 and len(_DECIMAL.findall(plain)) > 1:
                continue
            cost, cells = best(slot + 1, at + count)
            ways.append((cost + own, ((span, sound), *cells)))
        if at < len(tokens) and not re.search(r"\d", line.plain[slice(*tokens[at])]):
            cost, cells = best(slot, at + 1)
            ways.append((cost + _STRAY, cells))
        return min(ways)

    words = [line.plain[start:end] for start, end in tokens]
    counts = [n for n in range(min(3, len(words))) if all(len(word) <= 2 for word in words[:n])]
    labels = min(counts, key=lambda n: best(0, n)[0] + _NO_LABEL * (n != 1))
    cells = best(0, labels)[1]
    spoilt = frozenset(slot for slot, (_, sound) in enumerate(cells) if not sound)
    return Row(line, near.side, words[:labels], [span for span, _ in cells], spoilt)


def _doubt(plain: str, slot: int, near: Row, hours_on: int) -> float:
    """How ill a figure suits a column. It only chooses between ways to cut the line."""
    column, known = near.side.slots[slot][1], near.cell(slot)[1]
    if column == "gha":
        turned = float(angle("", plain).value) - float(angle("", known).value) - 15 * hours_on
        return min(abs((turned + 180) % 360 - 180) / 20, _UNLIKELY)
    if column == "dec" and near.side.slots[slot][0] == "moon":
        return _UNLIKELY * (" " not in plain)
    minutes, known_minutes = (float(re.split(r"[ ±+-]", text)[-1]) for text in (plain, known))
    unnamed = column == "dec" and " " in plain and plain[0].isdigit()
    return min(abs(minutes - known_minutes) / 20, _UNLIKELY) + _UNNAMED * unnamed
