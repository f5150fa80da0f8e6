"""The ways to see a block as a row to each entry: as it stands, or as a grid unfolded."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from .blocks import Block, Row, kind_of
from .cells import read_figure
from .dates import read_day
from .fields import Field, Frame
from .headings import BODIES, is_choice, is_heading, read_heading

_LABELLED = re.compile(r"([^\W\d][^\d=:]+?)[\s=:_]+([-+−]?\d.*)")


def frames_of(block: Block, body: list[Row], width: int) -> list[Frame]:
    """Any reading as a grid, and then the block as it stands."""
    headings, titles = _split_head(block, width)
    fields = [
        Field.of("", [row[c] if c < len(row) else "" for row in body]).without_dittos()
        for c in range(width)
    ]
    frame = Frame(fields, titles, np.array(block.rows))
    grids = list(_grids(frame, block, body[0], headings))
    names = _stacked(headings, width)
    listed = replace(frame, fields=[f.headed(n) for f, n in zip(fields, names, strict=True)])
    return [*grids, _end_to_end(listed)]


def _end_to_end(frame: Frame) -> Frame:
    """Where the same columns are set side by side several times, one under another."""
    names = [field.heading for field in frame.fields]
    if not names[0] or names[0] not in names[2:] or names[0] == names[1]:
        return frame
    step = names.index(names[0], 2)
    starts = range(0, len(names), step)
    if any(name != names[c % step] for c, name in enumerate(names)):
        return frame
    fields = [
        Field.of(name, [cell for field in frame.fields[c::step] for cell in field.cells])
        for c, name in enumerate(names[:step])
        if name or any(frame.fields[c].texts)
    ]
    if len({len(field.codes) for field in fields}) > 1:
        return frame
    rows, across = np.tile(frame.rows, len(starts)), np.repeat(starts, len(frame.rows))
    used = np.logical_or.reduce([field.cells != "" for field in fields])
    return Frame(fields, frame.titles, rows, across).take(np.nonzero(used)[0])


def _split_head(block: Block, width: int) -> tuple[list[Row], list[str]]:
    """The rows of headings, which may be an earlier block's, and the titles."""
    rows = [row for row in block.earlier + block.head if re.search(r"[^-=_+|: ]", "".join(row))]
    last = next((i for i in reversed(range(len(rows))) if _heads(rows[i], width)), -1)
    first = last
    while first > max(last - 2, 0) and _heads_above(rows[first - 1], rows[first], width):
        first -= 1
    headings = rows[first : last + 1] if last >= 0 else []
    titles = [" ".join(filter(None, row)) for row in reversed(rows) if row not in headings]
    return headings, titles


def _heads(row: Row, width: int) -> bool:
    cells = [cell for cell in row if cell]
    if len(cells) == 2 and kind_of(cells[1]) == "figure":
        return False
    return len(cells) > 1 and len(cells) >= width / 3 and not any(row[2 * width :])


def _heads_above(row: Row, below: Row, width: int) -> bool:
    """Whether it is the upper row of a heading, and not a title that holds a comma."""
    cells = [cell for cell in row if cell]
    # A merged heading leaves no trace of the last columns that it spans.
    merged = any(read_heading(cell).body for cell in row[1:]) and not all(row)
    if (len(row) < width - 2 and not merged) or any(row[width:]) or row == below:
        return False
    if len(cells) == 1:
        body = bool(read_heading(cells[0]).body) and len(cells[0].split()) < 4
        return not row[0] and (is_heading(cells[0]) or body)
    known = [is_heading(c) or read_heading(c).body or kind_of(c) == "figure" for c in cells]
    stated = len(cells) == 2 and [kind_of(cell) for cell in cells] == ["word", "figure"]
    return sum(map(bool, known)) > len(cells) / 2 and not stated


def _stacked(headings: list[Row], width: int) -> Row:
    """One heading for each column. An upper heading spans the blanks to its right."""
    rows = [(row + [""] * width)[:width] for row in headings]
    if len(headings) == 1 and len(headings[0]) != width and all(headings[0]):
        return [""] * width
    for lower, upper in pairwise(reversed(rows)):
        for c in range(1, width):
            spans = read_heading(upper[c - 1]).body or not read_heading(lower[c]).stem
            if not upper[c] and lower[c] and spans:
                upper[c] = upper[c - 1]
    return [" ".join(filter(None, (row[c] for row in rows))) for c in range(width)]


def _is_value(cell: str) -> bool:
    return kind_of(cell) == "figure" or bool(read_day(cell))


def _grids(frame: Frame, block: Block, first: Row, headings: list[Row]) -> Iterator[Frame]:
    width = len(frame.fields)
    if len(frame.rows) > 1 and (not first[0] or kind_of(first[0]) == "word"):
        # The first row of figures is the argument across, and so is any row like it.
        corner = frame.fields[0].cells == first[0]
        again = np.logical_and.reduce([f.codes == f.codes[0] for f in frame.fields])
        if corner.sum() == again.sum() or (not first[0] and not headings):
            above = [" ".join(filter(None, row)) for row in reversed(headings)]
            body = replace(frame.take(np.nonzero(~again)[0]), titles=above + frame.titles)
            yield from _unfolded(body, (first + [""] * width)[:width], [""] * width)
    for upper, lower in pairwise([*headings, []]):
        yield from _unfolded(frame, *((row + [""] * width)[:width] for row in (upper, lower)))


def _unfolded(frame: Frame, across: Row, beneath: Row) -> Iterator[Frame]:
    labelled = [_LABELLED.fullmatch(cell) if not _is_value(cell) else None for cell in across]
    name = next((match[1] for match in labelled if match), "")
    values = [match[2] if match else cell for match, cell in zip(labelled, across, strict=True)]
    starts = [c for c, cell in enumerate(values) if c and (_is_value(cell) or is_choice(cell))]
    if len(starts) < 2 or not len(frame.rows):
        return
    step = starts[1] - starts[0]
    down = starts[0]
    groups = range(down, len(values) - step + 1, step)
    if any(cell for c, cell in enumerate(values[down:]) if c % step) or (
        len(starts) < 0.7 * len(groups)
    ):
        return
    corner = [f"{a} {b}".strip() for a, b in zip(across[:down], beneath, strict=False)]
    names = re.split(r"\s*\\\s*|\s*/\s*(?=\w\w)", corner[-1], maxsplit=1)
    corner[-1], name = names[0], name or (names[1] if names[1:] else "")
    # An argument repeated at the far edge is no figure.
    groups = range(down, groups.stop - (step == 1 and not _across_value(values[-1])), step)
    rows = np.repeat(np.arange(len(frame.rows)), len(groups))
    columns = np.tile(np.array(groups), len(frame.rows))
    fields = [f.filled().take(rows).headed(h) for f, h in zip(frame.fields, corner, strict=False)]
    fields.append(Field.of(name, values).take(columns))
    for offset in range(step):
        cells = np.column_stack([frame.fields[c + offset].cells for c in groups])
        fields.append(Field.of(beneath[down + offset], cells.ravel().tolist()))
    grid = Frame(fields, frame.titles, frame.rows[rows], columns)
    split = []
    if down == 1 and all(f.share(lambda t: read_figure(t)[0] == 1) > 0.9 for f in fields[:2]):
        for one, runs_down in _as_one(*fields[:2]):
            joined = replace(grid, fields=[one, *fields[2:]])
            split.append(_down_the_columns(joined) if runs_down else joined)
    # Degrees on one edge alone are likely to have their minutes on the other.
    marked = {field.share(lambda text: "°" in text) > 0.5 for field in fields[:2]}
    yield from [*split, grid] if len(marked) > 1 else [grid, *split]


def in_carrying_order(frame: Frame) -> Frame:
    """A grid is read along its rows, unless degrees are left out, to be carried down."""
    if frame.across is None:
        return frame
    counts = (np.bincount(f.figures.parts, minlength=3)[1:3] for f in frame.fields[1:])
    carries = any(count.min() > count.sum() / 30 for count in counts)
    first_row = frame.rows == frame.rows[0]
    along = any({1, 2} <= set(f.figures.parts[first_row].tolist()) for f in frame.fields[1:])
    return _down_the_columns(frame) if carries and not along else frame


def _down_the_columns(frame: Frame) -> Frame:
    assert frame.across is not None
    return frame.take(np.argsort(frame.across, kind="stable"))


def _across_value(cell: str) -> bool:
    return bool(re.search(r"\d", cell)) or _is_value(cell) or is_choice(cell) or cell in BODIES


def _as_one(down: Field, across: Field) -> Iterator[tuple[Field, bool]]:
    """One argument split between the two edges, and whether it runs down the columns.

    It is in degrees and minutes, or has its last digit across.
    """
    for degrees, minutes in ((down, across), (across, down)):
        if np.nanmax(minutes.figures.first) <= 60 and not minutes.share(lambda text: "°" in text):
            yield degrees.joined(minutes, ""), minutes is down
    if across.share(lambda text: len(text) == 1) == 1:
        yield down.joined(across, "", between=""), False
