"""The grid engine: columns of figures under headings, in the largest type that fits a box."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from itertools import accumulate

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
    return size * sum(_block_ems(block, _field_widths(block)) for block in blocks)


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
    widths = [_field_widths(block) for block in blocks]
    block_ems = [_block_ems(block, ems) for block, ems in zip(blocks, widths, strict=True)]
    head, foot = _head_ems(blocks), _foot_ems(blocks)
    fixed = head + foot + 2 * _PADDING + _GROUP_GAP * len(gaps)
    fits = min(box.width / sum(block_ems), box.height / (fixed + slots * style.leading))
    size = min(style.largest, math.floor(fits * 10 + 1e-6) / 10)
    if size < style.smallest:
        raise ValueError(f"the grid on page {sheet.number} needs {size} pt type")

    pitch = min((box.height - fixed * size) / slots, max(_WIDEST_LEADING, style.leading) * size)
    top = box.top + head * size
    ys = _baselines(top, size, pitch, count, tuple(gaps))
    last = ys[-1] + (pitch - CAP_HEIGHT * size) / 2 if count else top
    body = Box(box.left, top, box.width, last + _PADDING * size - top)
    bottom = body.bottom + foot * size

    spare = (box.width - size * sum(block_ems)) / sum(len(block.fields) for block in blocks)
    shares = [size * ems + spare * len(b.fields) for b, ems in zip(blocks, block_ems, strict=True)]
    block_boxes = body.across(*shares)
    field_boxes = [_place_fields(*each, size) for each in zip(block_boxes, widths, strict=True)]
    grid = Grid(size, ys, block_boxes, field_boxes, bottom)
    _draw_cells(sheet, grid, blocks)
    _draw_headings(sheet, grid, blocks, box.top)
    for block_box in block_boxes[1:]:
        sheet.line(block_box.left, box.top, block_box.left, bottom)
    sheet.rule(box, box.top, RULE)
    sheet.rule(box, bottom, RULE)
    for y in [body.top] * bool(head) + [body.bottom] * bool(foot):
        sheet.rule(box, y)
    return grid


@lru_cache(maxsize=64)
def _baselines(
    top: float, size: float, pitch: float, count: int, gaps: tuple[int, ...]
) -> tuple[float, ...]:
    first = top + _PADDING * size + (pitch + CAP_HEIGHT * size) / 2
    steps = (pitch + _GROUP_GAP * size * (row in gaps) for row in range(1, count))
    return tuple(accumulate(steps, initial=first))[:count]


def _listed(cells: Sequence[str] | Array) -> list[str]:
    return list(cells) if isinstance(cells, Sequence) else cells.tolist()


@cache
def _lines(text: str) -> int:
    return text.count("\n") + 1 if text else 0


@cache
def _text_ems(text: str) -> float:
    return max(fonts.widths(SEMIBOLD)[line] for line in text.split("\n"))


def _field_widths(block: Block) -> tuple[tuple[float, float], ...]:
    """For each field, the width of its cells, and the width with its headings."""
    widths = []
    for f in block.fields:
        measure = fonts.widths(f.font, CELL_SPACE)
        cells = fonts.widest_cell(_listed(f.cells), f.font)
        stressed = (fonts.widths(font, CELL_SPACE)[f.cells[i]] for i, font in f.stressed.items())
        cells = max(cells, measure[f.widest], *stressed)
        widths.append((cells, max(cells, _text_ems(f.heading), _text_ems(f.foot))))
    return tuple(widths)


def _block_ems(block: Block, widths: Sequence[tuple[float, float]]) -> float:
    fields = sum(whole for _, whole in widths) + _FIELD_GAP * (len(widths) - 1)
    headings = _BLOCK_HEADING * max(_text_ems(block.heading), _text_ems(block.foot))
    return max(fields, headings) + _BLOCK_GAP


def _band_ems(block_lines: int, field_lines: int) -> float:
    lines = block_lines * _BLOCK_HEADING + field_lines
    return lines * _HEADING_LINE + 2 * _PADDING if lines else 0


def _head_lines(blocks: Sequence[Block]) -> tuple[int, int, int]:
    """The lines taken by the blocks' headings, the fields' headings and the units."""
    over = max(_lines(block.heading) for block in blocks)
    under = max(
        _lines(f.heading) - (0 if block.heading else over) for block in blocks for f in block.fields
    )
    return over, max(under, 0), any(f.unit for block in blocks for f in block.fields)


def _head_ems(blocks: Sequence[Block]) -> float:
    over, under, units = _head_lines(blocks)
    return _band_ems(over, under) + 0.9 * units


def _foot_lines(blocks: Sequence[Block]) -> tuple[int, int]:
    fields = max(_lines(f.foot) for block in blocks for f in block.fields)
    return max(_lines(block.foot) for block in blocks), fields


def _foot_ems(blocks: Sequence[Block]) -> float:
    return _band_ems(*_foot_lines(blocks))


@lru_cache(maxsize=512)
def _place_fields(box: Box, widths: tuple[tuple[float, float], ...], size: float) -> list[Box]:
    """Share out a block's spare width, with rather more between fields than beside the rules."""
    margin = (_BLOCK_GAP - _FIELD_GAP) / 2 * size
    spare = (box.width - 2 * margin - size * sum(whole for _, whole in widths)) / len(widths)
    slots = box.inset(margin, 0, margin).across(*(size * whole + spare for _, whole in widths))
    return [
        Box(slot.centre - size * cells / 2, box.top, size * cells, box.height)
        for slot, (cells, _) in zip(slots, widths, strict=True)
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


def _draw_headings(sheet: Sheet, grid: Grid, blocks: Sequence[Block], top: float) -> None:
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


def _draw_unit(sheet: Sheet, f: Field, box: Box, size: float) -> None:
    """A unit of two parts, such as `° ′`, stands over the two parts of the figures."""
    y = box.top - 0.3 * size
    first, _, second = f.unit.partition(" ")
    if len(first) != 1 or len(second) != 1:
        sheet.text(box.centre, y, f.unit, size, align="centre")
        return
    sample = next((cell for cell in f.cells if " " in cell), "00")
    tail = fonts.width(sample.rpartition(" ")[2], size)
    digit = fonts.width(FIGURE_SPACE, size)
    right = box.centre + tail + 0.3 * digit if f.align == "centre" else box.right
    sheet.text(right - tail + digit, y, second, size, align="centre")
    sheet.text(right - tail - 1.4 * digit, y, first, size, align="centre")
