"""The errata sheet: what a check found, and a plot of the differences in each column."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...checks.report import Differences, Report
from ..engine import fonts
from ..engine.book import Book
from ..engine.fonts import REGULAR, SEMIBOLD, Font
from ..engine.geometry import Box, Paper
from ..engine.page import Page, Section, body_box
from ..engine.paragraph import LEADING
from ..engine.raw_text import plain_lines, shortened
from ..engine.sheet import HAIR, RULE, Sheet
from ..request import Request
from . import cuttings
from .difference_plot import draw_plot
from .ringed_pages import ringed_pages

_SIZE, _PADDING, _GUTTER, _PLOT_HEIGHT = 9, 4, 8, 128
_MOST_LISTED, _MOST_PLOTS, _MOST_LINES = 1000, 200, 8
_LONGEST_NAME, _LONGEST_CELL = 70, 2000
_FOOT = "A figure that is one unit out in its last place is counted, and is not a fault."
_KEY = (
    "Printed less right, in units of the last place, in the order of the file. The grey band is "
    "one unit either way, a cross is a wrong figure, and anything past 1000 is drawn at 1000."
)


class _Band(NamedTuple):
    """A piece across the page that is never split."""

    height: float
    draw: Callable[[Sheet, Box], None]


class _Part(NamedTuple):
    head: list[_Band]
    """Repeated on each page that the part runs on to."""
    bands: list[_Band]


def errata_book(report: Report, file_name: str, paper: Paper, source: Path | None = None) -> Book:
    """With the `source`, if it has pages, those that are faulty follow the findings."""
    request, body = Request(paper=paper), body_box(paper, _FOOT)
    request.require_full_size("the errata")
    name = fonts.printable(file_name)
    name = name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"
    pages = [
        Page(partial(_draw_bands, bands), name or "A table", "Errata", foot=_FOOT)
        for bands in _fill(list(_parts(report, body.width)), body.height)
    ]
    sections = [Section("Findings", pages)]
    if source and report.rings:
        sections.append(Section("The faulty pages", ringed_pages(report, source, name)))
    return request.book("Errata", sections, name)


def _parts(report: Report, width: float) -> Iterator[_Part]:
    def heading(text: str) -> _Band:
        return _Band(26, lambda sheet, box: sheet.text(box.left, box.top + 21, text, 12, SEMIBOLD))

    def said(title: str, sentences: Sequence[str]) -> _Part:
        return _Part([heading(title)], [_row([text], [1], width) for text in sentences])

    cut = cuttings.Cuttings(report)

    def listed(
        title: str, names: dict[str, int], rows: Sequence[Sequence[str]], first: int | None = None
    ) -> _Part:
        """With the place of the `first` in the list of findings, the third column is a cutting."""
        shares = list(names.values())
        bands = [
            _row(
                row,
                shares,
                width,
                HAIR,
                third=None if first is None else partial(cut.draw, first + n),
            )
            for n, row in enumerate(rows[:_MOST_LISTED])
        ]
        if (more := len(rows) - _MOST_LISTED) > 0:
            note = f"And {more:,} more. Errata saved as .csv or .xlsx list them all."
            bands.append(_row([note], [1], width, font=SEMIBOLD))
        return _Part([heading(title), _row(list(names), shares, width, RULE, SEMIBOLD)], bands)

    yield said("Summary", [report.summary(), report.counts()])
    yield said(
        "Conventions", [text[:1].upper() + text[1:] for text in report.conventions_in_words()]
    )
    yield said("Biases", [bias.description for bias in report.biases])
    found = [
        [str(number), f.where, _spaced(f.printed), _spaced(f.expected), f.cause]
        for number, f in enumerate(report.faults + report.doubtful, 1)
    ]
    count = len(report.faults)
    if report.pictures:
        names = {"No.": 5, "Where": 30, "On the page": 16, "Should be": 12, "Read as": 12}
        rows = [[number, where, "", right, read, why] for number, where, read, right, why in found]
        yield listed("Faults", names | {"Likely cause": 25}, rows[:count], 0)
        rows = [row[:-1] for row in rows[count:]]
        yield listed("Doubtful: these may only be misread", names | {"Where": 55}, rows, count)
    else:
        # A spreadsheet's long figures must not be broken across two lines.
        longest = max((len(word) for row in found for word in row[2].split()), default=0)
        more = min(max(longest - 12, 0), 8)
        names = {"No.": 5, "Where": 34 - more, "Printed": 13 + more, "Should be": 13 + more}
        yield listed("Faults", names | {"Likely cause": 35 - more}, found)
    aside = [(each.where, each.reason, f"{each.figures:,}") for each in report.not_ours]
    yield listed("Not ours to judge", {"Where": 45, "Why": 45, "Figures": 10}, aside)
    unread = [(item.where, _spaced(item.text)) for item in report.unread]
    yield listed("Not read", {"Where": 35, "Text": 65}, unread)
    columns = _by_label(report.differences)
    plots = [
        _Band(_PLOT_HEIGHT, partial(_draw_plots, columns[start : start + 2]))
        for start in range(0, min(len(columns), _MOST_PLOTS), 2)
    ]
    if (more := len(columns) - _MOST_PLOTS) > 0:
        plots.append(_row([f"And {more:,} more columns, which are not plotted."], [1], width))
    yield _Part([heading("Differences"), _row([_KEY], [1], width)], plots)


def _spaced(figures: str) -> str:
    """One space of this font is too thin to part degrees from minutes."""
    return re.sub(r"(?<=\d) (?=[-+−]?\d)", "  ", figures)


def _by_label(differences: Sequence[Differences]) -> list[Differences]:
    """One for each column, though it was read in several pieces."""
    pieces = defaultdict(list)
    for piece in differences:
        if len(piece.units):
            pieces[piece.label].append(piece)
    return [
        Differences(
            label, np.concatenate([p.units for p in same]), np.concatenate([p.faulty for p in same])
        )
        for label, same in pieces.items()
    ]


def _row(
    cells: Sequence[str],
    shares: Sequence[float],
    width: float,
    rule: float = 0,
    font: Font = REGULAR,
    third: Callable[[Sheet, Box], None] | None = None,
) -> _Band:
    """`third` draws in the third column."""
    boxes = Box(0, 0, width, 0).across(*shares, gap=_GUTTER)
    wrapped = [
        plain_lines(cell[:_LONGEST_CELL], box.width, _SIZE, font, _MOST_LINES)
        for cell, box in zip(cells, boxes, strict=True)
    ]

    def draw(sheet: Sheet, band: Box) -> None:
        for lines, box in zip(wrapped, boxes, strict=True):
            for index, line in enumerate(lines):
                y = band.top + _PADDING / 2 + _SIZE * (0.92 + index * LEADING)
                sheet.text(band.left + box.left, y, line, _SIZE, font)
        if third:
            third(sheet, Box(band.left + boxes[2].left, band.top, boxes[2].width, band.height))
        if rule:
            sheet.rule(band, band.bottom, rule)

    height = max(map(len, wrapped)) * _SIZE * LEADING + _PADDING
    return _Band(max(height, cuttings.HEIGHT if third else 0), draw)


def _fill(parts: Sequence[_Part], height: float) -> list[list[_Band]]:
    pages: list[list[_Band]] = [[]]
    for head, bands in parts:
        for index, band in enumerate(bands):
            added = [band] if index else [*head, band]
            if sum(each.height for each in pages[-1] + added) > height:
                pages.append([*head, band])
            else:
                pages[-1] += added
    return pages


def _draw_bands(bands: Sequence[_Band], sheet: Sheet, body: Box) -> None:
    sheet.rule(body, body.top, RULE)
    for band in bands:
        here, body = body.cut(band.height)
        band.draw(sheet, here)


def _draw_plots(columns: Sequence[Differences], sheet: Sheet, band: Box) -> None:
    boxes = band.inset(top=4).across(1, 1, gap=2 * _GUTTER)
    for column, box in zip(columns, boxes, strict=False):
        draw_plot(sheet, box, column, shortened(column.label, 0.85 * box.width, _SIZE, SEMIBOLD))
