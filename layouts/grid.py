"""The grid engine: columns of figures under headings, in the largest type that fits a box."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache, partial
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..tables.arrays import Array
from ..tables.notation import FIGURE_SPACE
from . import fonts
from .fonts import CAP_HEIGHT, CELL_SPACE, REGULAR, SEMIBOLD, Font
from .geometry import Box
from .sheet import RULE, Align, Sheet

# Lengths in ems of the figures' size.
_FIELD_GAP = 0.55
_BLOCK_GAP = 0.9
_HEADING_LINE = 1.2
_BLOCK_HEADING = 1.1
_GROUP_GAP = 0.42
_PADDING = 0.3
_WIDEST_LEADING = 1.75


@dataclass(frozen=True)
class Field:
    """One column. A newline breaks a heading."""

    heading: str
    cells: Sequence[str] | Array
    unit: str = ""
    font: Font = REGULAR
    align: Align = "right"
    foot: str = ""
    """Its heading for those who read the page from the foot."""
    stressed: Mapping[int, Font] = field(default_factory=dict)
    """The rows that are set in another font."""
    widest: str = ""
    """Leave room for this text, though no cell is so wide."""


@dataclass(frozen=True)
class Block:
    """Columns under a common heading. A rule parts one block from the next."""

    heading: str
    fields: Sequence[Field]
    foot: str = ""


@dataclass(frozen=True)
class Style:
    group: int | Sequence[int] = 5
    """The rows in a group, or the rows before which a gap stands."""
    smallest: float = 7
    largest: float = 10.5
    leading: float = 1.12
    """The least distance between rows, in ems."""
    rows: int = 0
    """Space the rows as if there were this many, so that a short page matches full ones."""


USUAL = Style()


@dataclass(frozen=True)
class Grid:
    """Where a grid was drawn, for a layout that adds marks of its own."""

    size: float
    ys: Sequence[float]
    """The baseline of each row."""
    blocks: Sequence[Box]
    """Each block, from rule to rule, over the height of the rows."""
    fields: Sequence[Sequence[Box]]
    """The cells of each field of each block, over the same height."""
    bottom: float

    def above(self, row: int) -> float:
        """The height half-way between this row and the one before."""
        if not 0 < row < len(self.ys):
            return self.blocks[0].top if row <= 0 else self.blocks[0].bottom
        return (self.ys[row - 1] + self.ys[row] - CAP_HEIGHT * self.size) / 2


def argument(heading: str, cells: Sequence[str] | Array, unit: str = "", foot: str = "") -> Block:
    """A block of one semibold column."""
    return Block("", [Field(heading, cells, unit, SEMIBOLD, foot=foot)])


def grid_width(blocks: Sequence[Block], size: float) -> float:
    """The least width that these blocks need in this size of type."""
    return size * sum(_head(block).ems for block in blocks)


def rows_that_fit(blocks: Sequence[Block], height: float, size: float, style: Style = USUAL) -> int:
    """How many rows, in whole groups, fit this height under these blocks' headings."""
    group = style.group if isinstance(style.group, int) else 1
    room = height / size - _head_ems(blocks) - _foot_ems(blocks) - 2 * _PADDING + _GROUP_GAP
    return group * int(room / (group * style.leading + _GROUP_GAP))


def draw_grid(sheet: Sheet, box: Box, blocks: Sequence[Block], style: Style = USUAL) -> Grid:
    """Fill the box. A grid that would need type under `style.smallest` is a fault of its layout."""
    count = max(len(f.cells) for block in blocks for f in block.fields)
    slots = max(count, style.rows, 1)
    gaps = range(style.group, slots, style.group) if isinstance(style.group, int) else style.group
    heads = tuple(map(_head, blocks))
    grid = _arrange(box, heads, count, slots, tuple(gaps), style.largest, style.leading)
    if grid.size < style.smallest:
        raise ValueError(f"the grid on page {sheet.number} needs {grid.size} pt type")
    _draw_cells(sheet, grid, blocks)
    sheet.repeat(
        (box, heads, grid.size, grid.bottom, count), partial(_draw_frame, sheet, box, grid, heads)
    )
    return grid


class _FieldHead(NamedTuple):
    """All of a field that settles its place and headings. Many pages have the same."""

    heading: str
    foot: str
    unit: str
    align: Align
    cell_ems: float
    tail_ems: float
    """The width of the last part of a figure in two parts."""

    @property
    def ems(self) -> float:
        return max(self.cell_ems, _text_ems(self.heading), _text_ems(self.foot))


class _BlockHead(NamedTuple):
    heading: str
    fields: tuple[_FieldHead, ...]
    foot: str

    @property
    def ems(self) -> float:
        fields = sum(f.ems for f in self.fields) + _FIELD_GAP * (len(self.fields) - 1)
        headings = _BLOCK_HEADING * max(_text_ems(self.heading), _text_ems(self.foot))
        return max(fields, headings) + _BLOCK_GAP


_Heads = Sequence[Block] | Sequence[_BlockHead]


def _head(block: Block) -> _BlockHead:
    fields = []
    for f in block.fields:
        cells = _listed(f.cells)
        ems = max(
            fonts.widest_cell(cells, f.font),
            fonts.widths(f.font, CELL_SPACE)[f.widest],
            *(fonts.widths(font, CELL_SPACE)[cells[row]] for row, font in f.stressed.items()),
        )
        sample = next((cell for cell in cells if " " in cell), "00") if " " in f.unit else ""
        tail = fonts.width(sample.rpartition(" ")[2], 1)
        fields.append(_FieldHead(f.heading, f.foot, f.unit, f.align, ems, tail))
    return _BlockHead(block.heading, tuple(fields), block.foot)


@lru_cache(maxsize=256)
def _arrange(
    box: Box,
    heads: tuple[_BlockHead, ...],
    count: int,
    slots: int,
    gaps: tuple[int, ...],
    largest: float,
    leading: float,
) -> Grid:
    head, foot, across = _head_ems(heads), _foot_ems(heads), sum(block.ems for block in heads)
    fixed = head + foot + 2 * _PADDING + _GROUP_GAP * len(gaps)
    fits = min(box.width / across, box.height / (fixed + slots * leading))
    size = min(largest, math.floor(fits * 10 + 1e-6) / 10)

    pitch = min((box.height - fixed * size) / slots, max(_WIDEST_LEADING, leading) * size)
    top = box.top + head * size
    ys = _baselines(top, size, pitch, count, gaps)
    last = ys[-1] + (pitch - CAP_HEIGHT * size) / 2 if count else top
    body = Box(box.left, top, box.width, last + _PADDING * size - top)

    spare = (box.width - size * across) / sum(len(block.fields) for block in heads)
    blocks = body.across(*(size * block.ems + spare * len(block.fields) for block in heads))
    fields = [_place_fields(*each, size) for each in zip(blocks, heads, strict=True)]
    return Grid(size, ys, blocks, fields, body.bottom + foot * size)


def _draw_frame(sheet: Sheet, box: Box, grid: Grid, heads: Sequence[_BlockHead]) -> None:
    _draw_headings(sheet, grid, heads, box.top)
    for block in grid.blocks[1:]:
        sheet.line(block.left, box.top, block.left, grid.bottom)
    sheet.rule(box, box.top, RULE)
    sheet.rule(box, grid.bottom, RULE)
    body = grid.blocks[0]
    for y in [body.top] * bool(_head_ems(heads)) + [body.bottom] * bool(_foot_ems(heads)):
        sheet.rule(box, y)


@lru_cache(maxsize=64)
def _baselines(
    top: float, size: float, pitch: float, count: int, gaps: tuple[int, ...]
) -> tuple[float, ...]:
    first = top + _PADDING * size + (pitch + CAP_HEIGHT * size) / 2
    steps = (pitch + _GROUP_GAP * size * (row in gaps) for row in range(1, count))
    return tuple(accumulate(steps, initial=first))[:count]


def _listed(cells: Sequence[str] | Array) -> list[str]:
    return cells.tolist() if isinstance(cells, np.ndarray) else list(cells)


@cache
def _lines(text: str) -> int:
    return text.count("\n") + 1 if text else 0


@cache
def _text_ems(text: str) -> float:
    return max(fonts.widths(SEMIBOLD)[line] for line in text.split("\n"))


def _band_ems(block_lines: int, field_lines: int) -> float:
    lines = block_lines * _BLOCK_HEADING + field_lines
    return lines * _HEADING_LINE + 2 * _PADDING if lines else 0


def _head_lines(blocks: _Heads) -> tuple[int, int, int]:
    """The lines taken by the blocks' headings, the fields' headings and the units."""
    over = max(_lines(block.heading) for block in blocks)
    under = max(
        _lines(f.heading) - (0 if block.heading else over) for block in blocks for f in block.fields
    )
    return over, max(under, 0), any(f.unit for block in blocks for f in block.fields)


def _head_ems(blocks: _Heads) -> float:
    over, under, units = _head_lines(blocks)
    return _band_ems(over, under) + 0.9 * units


def _foot_lines(blocks: _Heads) -> tuple[int, int]:
    fields = max(_lines(f.foot) for block in blocks for f in block.fields)
    return max(_lines(block.foot) for block in blocks), fields


def _foot_ems(blocks: _Heads) -> float:
    return _band_ems(*_foot_lines(blocks))


def _place_fields(box: Box, block: _BlockHead, size: float) -> list[Box]:
    """Share out a block's spare width, with rather more between fields than beside the rules."""
    margin, fields = (_BLOCK_GAP - _FIELD_GAP) / 2 * size, block.fields
    spare = (box.width - 2 * margin - size * sum(f.ems for f in fields)) / len(fields)
    slots = box.inset(margin, 0, margin).across(*(size * f.ems + spare for f in fields))
    return [
        Box(slot.centre - size * f.cell_ems / 2, box.top, size * f.cell_ems, box.height)
        for slot, f in zip(slots, fields, strict=True)
    ]


def _anchor(box: Box, align: Align) -> float:
    return {"left": box.left, "centre": box.centre, "right": box.right}[align]


def _draw_cells(sheet: Sheet, grid: Grid, blocks: Sequence[Block]) -> None:
    for block, boxes in zip(blocks, grid.fields, strict=True):
        for f, box in zip(block.fields, boxes, strict=True):
            x, cells = _anchor(box, f.align), _listed(f.cells)
            for row, font in f.stressed.items():
                sheet.column(x, [grid.ys[row]], [cells[row]], grid.size, font, f.align)
                cells[row] = ""
            sheet.column(x, grid.ys, cells, grid.size, f.font, f.align)


def _draw_headings(sheet: Sheet, grid: Grid, blocks: Sequence[_BlockHead], top: float) -> None:
    size, large = grid.size, grid.size * _BLOCK_HEADING
    over, under, _ = _head_lines(blocks)
    block_end = top + _PADDING * size + over * large * _HEADING_LINE
    field_end = block_end + under * size * _HEADING_LINE
    foot_end = grid.blocks[0].bottom + size * (_PADDING + _foot_lines(blocks)[1] * _HEADING_LINE)

    def stack(x: float, end: float, text: str, height: float, align: Align = "centre") -> None:
        for back, line in enumerate(reversed(text.split("\n"))):
            sheet.text(
                x, end - height * (0.27 + back * _HEADING_LINE), line, height, SEMIBOLD, align
            )

    for block, block_box, boxes in zip(blocks, grid.blocks, grid.fields, strict=True):
        stack(block_box.centre, block_end, block.heading, large)
        stack(block_box.centre, grid.bottom - _PADDING * size, block.foot, large)
        for f, box in zip(block.fields, boxes, strict=True):
            flush = f.align == "left" and box.width >= size * _text_ems(f.heading)
            align: Align = "left" if flush else "centre"
            stack(_anchor(box, align), field_end, f.heading, size, align)
            stack(_anchor(box, align), foot_end, f.foot, size, align)
            _draw_unit(sheet, f, box, size)


def _draw_unit(sheet: Sheet, f: _FieldHead, box: Box, size: float) -> None:
    """A unit of two parts, such as `° ′`, stands over the two parts of the figures."""
    y = box.top - 0.3 * size
    first, _, second = f.unit.partition(" ")
    if len(first) != 1 or len(second) != 1:
        sheet.text(box.centre, y, f.unit, size, align="centre")
        return
    tail = f.tail_ems * size
    digit = fonts.width(FIGURE_SPACE, size)
    right = box.centre + tail + 0.3 * digit if f.align == "centre" else box.right
    sheet.text(right - tail + digit, y, second, size, align="centre")
    sheet.text(right - tail - 1.4 * digit, y, first, size, align="centre")
