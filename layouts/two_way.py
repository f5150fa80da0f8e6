"""Pages for a table with one argument down the side and another across the top."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..tables.arrays import Array
from .arranging import grid_width, rows_that_fit
from .blocks import Block, Field, Style
from .fonts import REGULAR
from .geometry import Box, Paper
from .grid import draw_grid
from .page import Page, body_box
from .sheet import Sheet

_STYLE = Style(leading=1.15)


@dataclass(frozen=True)
class TwoWay:
    title: str
    near: Sequence[Field]
    """The argument down the side: one field, or several for it in several units."""
    across: str
    """The name of the argument across the top."""
    headings: Sequence[str] | Array
    """Its label over each column. A newline gives it in two units."""
    cells: Array
    """The text of each row and column."""
    corner: Callable[[slice, slice], str]
    """A page's range, from its rows and columns."""
    foot: str
    subtitle: str = ""
    far: Sequence[Field] = ()
    """The argument at the far edge, if it is not `near` again."""
    feet: Sequence[str] | Array = ()
    """A label under each column, for reading from the foot."""
    unit: str = ""


def two_way_pages(
    table: TwoWay, paper: Paper, size: float = 8, style: Style = _STYLE
) -> list[Page]:
    """As few pages as hold the table in type of `size` or more, with the columns shared evenly."""
    body, every = body_box(paper, table.foot), slice(None)
    row_count, column_count = table.cells.shape
    whole = _blocks(table, every, every)
    widest = max(grid_width([Block("", [field])], size) for field in whole[1].fields)
    most = max(int((body.width - grid_width([whole[0], whole[2]], size)) / widest), 1)
    rows = rows_that_fit(whole, body.height, size, style)
    group = style.group if isinstance(style.group, int) else 1
    # A single row over a full page is a closing row, such as 90°, and may go with it.
    parts = math.ceil((row_count - 1) / rows) or 1
    rows = min(rows, group * math.ceil((row_count - 1) / parts / group)) or 1
    tops = [*range(0, parts * rows, rows)[: math.ceil((row_count - 1) / rows) or 1], row_count]
    style = replace(style, rows=int(np.diff(tops).max()))
    pages = []
    for part in np.array_split(np.arange(column_count), math.ceil(column_count / most)):
        columns = slice(part[0], part[-1] + 1)
        for here in map(slice, tops, tops[1:]):
            draw = partial(_draw, table, here, columns, style)
            corner = table.corner(here, columns)
            pages.append(Page(draw, table.title, corner, table.subtitle, table.foot))
    return pages


def _blocks(table: TwoWay, rows: slice, columns: slice) -> list[Block]:
    def edge(fields: Sequence[Field]) -> Block:
        return Block("", [replace(field, cells=field.cells[rows]) for field in fields])

    feet = table.feet if len(table.feet) else [""] * len(table.headings)
    fields = [
        Field(table.headings[i], table.cells[rows, i], table.unit, REGULAR, foot=feet[i])
        for i in range(len(table.headings))[columns]
    ]
    return [edge(table.near), Block(table.across, fields), edge(table.far or table.near[::-1])]


def _draw(
    table: TwoWay, rows: slice, columns: slice, style: Style, sheet: Sheet, body: Box
) -> None:
    draw_grid(sheet, body, _blocks(table, rows, columns), style)
