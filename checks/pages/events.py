"""Reads the times of rising, setting and twilight, where their columns are certain."""

import datetime
import re
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from ...tables.almanac.risings import LAT, MOON_EVENTS, SUN_EVENTS
from .leaves import Leaf
from .ledger import Ledger, day_of
from .panel import Placed
from .right import at_midnight
from .text import Figure, Line

_LATITUDES = [int(lat) for lat in LAT.grid.split(",")]
_LAT = re.compile(r" *([NS]?) *(\d\d?)(?!\S)")
_CELL = re.compile(r"(?<!\S)(?:(\d\d)(?::| *)(\d\d)|[^\s\d]+|(\S+))(?!\S)")
_MOST_ROWS_LOST = 3

_DAWN = [(name, 1) for name in ("nautical_dawn", "civil_dawn", "sunrise")]
_DUSK = [(name, 1) for name in ("sunset", "civil_dusk", "nautical_dusk")]
# For the upper and the lower table, the name of each column and the day that it is for.
_OFFICIAL = (
    _DAWN + [("moonrise", day) for day in range(4)],
    _DUSK + [("moonset", day) for day in range(4)],
)
_BY_DAYS = (_DAWN + _DUSK, [(name, day) for name in ("moonrise", "moonset") for day in range(3)])


class _Cell(NamedTuple):
    time: Figure | None
    """None for a box or slashes."""
    x: float | None


class _Row(NamedTuple):
    line: Line
    lat: int
    cells: list[_Cell]


def read_events(leaf: Leaf, lines: list[Placed], first: datetime.date, ledger: Ledger) -> None:
    tables = _BY_DAYS if leaf.by_days else _OFFICIAL
    for columns, rows in zip(tables, _tables(leaf, lines, ledger), strict=True):
        placed = list(_in_columns(rows, len(columns), ledger))
        if placed:
            ledger.leave_out("boxes and slashes among the rising and setting times")
        for index, (name, day) in enumerate(columns):
            table = MOON_EVENTS if name.startswith("moon") else SUN_EVENTS
            for row, times in placed:
                figure = times.get(index)
                if figure and not at_midnight(leaf, figure, ledger):
                    arguments = day_of(first, day), float(row.lat)
                    ledger.add(table, "", arguments, row.line.where, {name: figure}, name)


def _tables(leaf: Leaf, lines: list[Placed], ledger: Ledger) -> tuple[list[_Row], list[_Row]]:
    """The rows of the upper and lower table. Most latitudes take their name from their order."""
    tables: tuple[list[_Row], list[_Row]] = ([], [])
    lower_heading = "moonrise" if leaf.by_days else "sunset|moonset"
    lower, at = False, -1
    for line, xs in lines:
        if lower and at == len(_LATITUDES) - 1:
            break
        if not lower and re.search(lower_heading, line.plain, re.IGNORECASE):
            lower, at = True, -1
        label = _LAT.match(line.plain)
        if not label:
            continue
        if not lower and at > len(_LATITUDES) - 6 and int(label[2]) > 66:
            lower, at = True, -1
        found = list(_CELL.finditer(line.plain, label.end()))
        index = _next_latitude(label[1], int(label[2]), at)
        at = at if index is None else index
        if index is not None and not any(cell[3] for cell in found):
            cells = [_cell(line, cell, xs) for cell in found]
            tables[lower].append(_Row(line, _LATITUDES[index], cells))
        elif sum(bool(cell[1]) for cell in found) > 1:
            ledger.cannot_read(line, "times of rising and setting")
    return tables


def _next_latitude(name: str, degrees: int, last: int) -> int | None:
    for index, lat in enumerate(_LATITUDES):
        near = last < index <= last + 1 + _MOST_ROWS_LOST
        if abs(lat) == degrees and (name == "NS"[lat < 0] or (near and not name)):
            return index if near or name else None
    return None


def _cell(line: Line, match: re.Match[str], xs: list[float] | None) -> _Cell:
    time = Figure(line.quote(*match.span()), f"{match[1]}:{match[2]}") if match[1] else None
    return _Cell(time, (xs[match.start()] + xs[match.end() - 1]) / 2 if xs else None)


def _in_columns(
    rows: list[_Row], count: int, ledger: Ledger
) -> Iterator[tuple[_Row, dict[int, Figure]]]:
    """Each row's times by column: from their places on the page, or else by counting."""
    full = [[cell.x for cell in row.cells if cell.x] for row in rows]
    centres = [median(xs) for xs in zip(*(xs for xs in full if len(xs) == count), strict=True)]
    for row in rows:
        times: dict[int, Figure] = {}
        if not centres and len(row.cells) != count:
            ledger.leave_out("rows of times in which the text does not show the columns")
            continue
        for index, (time, x) in enumerate(row.cells):
            if centres and x:
                index = min((abs(centre - x), at) for at, centre in enumerate(centres))[1]
            if time and (other := times.get(index)):
                times[index] = Figure(f"{other.text} {time.text}", f"{other.value} {time.value}")
            elif time:
                times[index] = time
        yield row, times
