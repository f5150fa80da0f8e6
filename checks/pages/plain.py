"""Turns the pages of our plain grid, in which any table can be saved, back into sheets."""

import re
from collections.abc import Iterator
from itertools import combinations, pairwise, product
from typing import NamedTuple

import numpy as np

from ...tables.catalogue import catalogue
from ...tables.definition import Column, Table
from ...tables.settings import CHOICES, DEFAULT, Settings
from ..pdf_text import Word, in_lines, lines_from
from ..sheet import Sheet

_HEAD_LINES = 6
_ARROW = "→"


class _Head(NamedTuple):
    line: int
    varied: tuple[Column, ...]
    """The arguments that run down the page."""
    centres: list[float]
    """Of the heading of each column."""


def plain_sheet(words: list[Word], number: int) -> Sheet | None:
    """A row for each entry of the page, under the table's own names; None for any other page."""
    rows = in_lines(words)
    lines = lines_from([word for row in rows[:_HEAD_LINES] for word in row])
    phrases = [part for line in lines[:3] for part in re.split("\t| · ", line)]
    for table in catalogue().values():
        if table.title not in phrases or not (head := _head(table, rows)):
            continue
        crossed = _ARROW in lines[head.line - 1]
        across = [
            c for c in table.arguments if lines[head.line - 1].startswith(f"{c.heading} {_ARROW}")
        ]
        fixed = [c for c in table.arguments if c not in (*head.varied, *across)]
        pattern = ", ".join(f"{re.escape(c.heading)} (.+)" for c in fixed)
        stated = next(filter(None, (re.fullmatch(pattern, text) for text in [*phrases, ""])), None)
        if not stated or len(across) != crossed:
            continue
        numbers, entries = zip(*_entries(table, rows, head, crossed), strict=True)
        names = [column.name for column in (*fixed, *across, *head.varied, *table.values)]
        return Sheet(
            "",
            [names, *([*stated.groups(), *entry] for entry in entries)],
            {"table": table.name, "settings": _settings(" ".join(phrases))},
            place=f"page {number}, line {{}}",
            numbers=[head.line + 1, *numbers],
        )
    return None


def _head(table: Table, rows: list[list[Word]]) -> _Head | None:
    """The line that holds the table's headings and no other word, with figures under it."""
    choices = [
        varied
        for count in range(1, len(table.arguments) + 1)
        for varied in combinations(table.arguments, count)
    ]
    for (line, row), varied in product(enumerate(rows[:-2][:_HEAD_LINES]), choices):
        crossed = line > 0 and any(word.text == _ARROW for word in rows[line - 1])
        for times in range(1, len(row)):
            columns = (
                (*varied, *table.values * times, *varied)
                if crossed
                else (*varied, *table.values) * times
            )
            headings = [column.heading.split() for column in columns]
            if [part for heading in headings for part in heading] == [word.text for word in row]:
                ends = pairwise(np.cumsum([0, *map(len, headings)]))
                return _Head(line, varied, [(row[a].left + row[b - 1].right) / 2 for a, b in ends])
    return None


def _entries(
    table: Table, rows: list[list[Word]], head: _Head, crossed: bool
) -> Iterator[tuple[int, list[str]]]:
    """Each entry's line and cells, panel by panel or column by column."""
    first = head.line + 1 + any(c.quantity.unit for c in (*head.varied, *table.values))
    body = _above_the_foot(rows[first:-1], table.note)
    gutters = _gutters(body, head.centres)
    cells = list(enumerate((_cells(row, gutters) for row in body), first + 1))
    count = len(table.values)
    if crossed:
        labels = _cells(rows[head.line - 1], gutters[::count])[1:-1]
        for label, start in zip(labels, range(1, len(gutters), count), strict=True):
            yield from ((n, [label, row[0], *row[start : start + count]]) for n, row in cells)
        return
    count += len(head.varied)
    for start in range(0, len(head.centres), count):
        yield from ((n, row[start : start + count]) for n, row in cells if row[start])


def _above_the_foot(rows: list[list[Word]], note: str) -> list[list[Word]]:
    opening = note.split()[:3]
    feet = (i for i, row in enumerate(rows) if [word.text for word in row[:3]] == opening)
    return rows[: next(feet, len(rows))]


def _gutters(body: list[list[Word]], centres: list[float]) -> list[float]:
    """The middle of the widest clear strip between each heading and the next."""
    spans = np.array(
        sorted([(w.left, w.right) for row in body for w in row] + [(c, c) for c in centres])
    )
    starts, ends = np.maximum.accumulate(spans[:-1, 1]), spans[1:, 0]
    widest = [
        np.argmax(np.where((starts >= left) & (ends <= right), ends - starts, -np.inf))
        for left, right in pairwise(centres)
    ]
    return [float(starts[index] + ends[index]) / 2 for index in widest]


def _cells(row: list[Word], gutters: list[float]) -> list[str]:
    cells = [""] * (len(gutters) + 1)
    places = np.searchsorted(gutters, [(word.left + word.right) / 2 for word in row])
    for word, place in zip(row, places.tolist(), strict=True):
        cells[place] = f"{cells[place]} {word.text}".lstrip()
    return cells


def _settings(head: str) -> dict[str, str]:
    """Those that the page says it was made with."""
    stated = {
        name: value
        for name, values in CHOICES.items()
        for value in values
        if value != getattr(DEFAULT, name)
        and Settings.parse(**{name: value}).describe(name) in head
    }
    seconds = re.search(r"[Δ∆]T\D*?(-?[\d.]+)", head.replace("−", "-"))
    return stated | ({"delta_t": seconds[1]} if seconds else {})
