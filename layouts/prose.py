"""Explanations: headings, paragraphs and worked examples, flowed into pages of two columns."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from . import fonts
from .fonts import REGULAR, SEMIBOLD
from .geometry import Box, Paper
from .page import Page, body_box
from .paragraph import LEADING, Line, draw_line, draw_paragraph, paragraph_height, wrap
from .sheet import RULE, Sheet

_SIZE = 9.5
_EXAMPLE_SIZE = 8.7
_GUTTER = 20
_GAP = 5


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Example:
    """Rows of a label and then figures, kept in one column. A label in `**` makes a result row."""

    rows: Sequence[Sequence[str]]


Item = Heading | Example | str


@dataclass(frozen=True)
class _Slab:
    """A piece that is never split between columns."""

    height: float
    draw: Callable[[Sheet, Box], None]
    space_above: float = 0
    keep_with_next: bool = False


def prose_pages(paper: Paper, title: str, items: Sequence[Item], corner: str = "") -> list[Page]:
    """The items, in order, on as many pages as they need. A plain string is a paragraph."""
    column = _columns(body_box(paper, ""))[0]
    slabs = [slab for item in items for slab in _slabs(item, column.width)]
    columns = _fill(slabs, column.height)
    full = (len(columns) - 1) // 2 * 2
    last = [slab for slabs in columns[full:] for slab in slabs]
    height = max(sum(slab.height + slab.space_above for slab in last) / 2, 150)
    while len(halves := _fill(last, height)) > 2:  # level the columns of the last page
        height = min(height + _SIZE, column.height)
    columns[full:] = halves
    return [
        Page(partial(_draw_columns, columns[start : start + 2]), title, corner)
        for start in range(0, len(columns), 2)
    ]


def _columns(body: Box) -> list[Box]:
    return body.inset(top=8).across(1, 1, gap=_GUTTER)


def _fill(slabs: Sequence[_Slab], height: float) -> list[list[_Slab]]:
    columns: list[list[_Slab]] = [[]]
    used = 0.0
    run: list[_Slab] = []
    for slab in slabs:
        run.append(slab)
        if slab.keep_with_next and slab is not slabs[-1]:
            continue
        needed = sum(each.height + each.space_above for each in run)
        if used + needed > height and columns[-1]:
            columns.append([])
            used = 0
        columns[-1] += run
        used, run = used + needed, []
    return columns


def _draw_columns(columns: Sequence[Sequence[_Slab]], sheet: Sheet, body: Box) -> None:
    sheet.rule(body, body.top, RULE)
    for slabs, box in zip(columns, _columns(body), strict=False):
        for index, slab in enumerate(slabs):
            here, box = box.inset(top=slab.space_above if index else 0).cut(slab.height)
            slab.draw(sheet, here)


def _slabs(item: Item, width: float) -> Iterator[_Slab]:
    if isinstance(item, Example):
        yield _example(item, width)
        return
    heading = isinstance(item, Heading)
    text, size = (f"**{item.text}**", _SIZE + 2) if isinstance(item, Heading) else (item, _SIZE)
    lines = wrap(text, width, size)
    for index, line in enumerate(lines):
        above = 0 if index else 2.2 * _GAP if heading else _GAP
        lonely = len(lines) > 1 and index in (0, len(lines) - 2)
        yield _Slab(size * LEADING, partial(_draw_text, line, size), above, heading or lonely)


def _draw_text(line: Line, size: float, sheet: Sheet, box: Box) -> None:
    draw_line(sheet, box.left, box.top + 0.9 * size, line, size)


def _example(example: Example, width: float) -> _Slab:
    size = _EXAMPLE_SIZE
    count = max(len(row) for row in example.rows)
    rows = [[*row, *[""] * (count - len(row))] for row in example.rows]
    figure_widths = [
        max(fonts.width(row[index], size, SEMIBOLD) for row in rows) + size
        for index in range(1, count)
    ]

    def label_width(row: Sequence[str]) -> float:
        return width - sum(figure_widths) if any(row[1:]) else width

    heights = [paragraph_height(row[0] or " ", label_width(row), size) + 1 for row in rows]

    def draw(sheet: Sheet, box: Box) -> None:
        sheet.rule(box, box.top)
        sheet.rule(box, box.bottom)
        y = box.top + 3
        for row, height in zip(rows, heights, strict=True):
            draw_paragraph(sheet, Box(box.left, y, label_width(row), height), row[0], size)
            font = SEMIBOLD if row[0].startswith("**") else REGULAR
            x = box.right - sum(figure_widths)
            for figure, figure_width in zip(row[1:], figure_widths, strict=True):
                x += figure_width
                sheet.text(x, y + height - 1 - size * (LEADING - 0.9), figure, size, font, "right")
            y += height

    return _Slab(sum(heights) + 5, draw, _GAP)
