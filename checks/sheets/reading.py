"""From the sheets of a file to a Reading."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache

from ...tables.catalogue import find
from ...tables.errors import InputError, choose
from ...tables.settings import DEFAULT, NAMES, Settings
from ..figures import Extract, Hints, Reading, Unread
from ..sheet import Sheet
from ..sources import Source
from .aligned import by_position, by_words, squared
from .blocks import Block, Row, cut, kind_of
from .dates import order_of, read_day
from .extracting import describe, extract
from .fields import Frame
from .grids import frames_of
from .headings import is_heading
from .searching import UnknownTableError, recognised

_MOST_DESCRIBED = 6
_MOST_FAILURES = 8
_DATE_PARTS = ("year", "month", "day", "date", "ut")


def read_sheets(source: Source, hints: Hints, sheets: list[Sheet] | None = None) -> Reading:
    """`sheets` are the source's own, unless they are given."""
    extracts: list[Extract] = []
    unread: list[Unread] = []
    taken_for: list[str] = []
    failures: list[InputError] = []
    settings, vouched = DEFAULT, bool(hints.table)
    sheets = sheets or source.sheets()
    for sheet in sheets:
        stated = sheet.about.get("settings") or {}
        settings = Settings.parse(**{k: stated[k] for k in NAMES if k in stated})
        told = _told(hints, sheet, settings)
        rows, ragged = _rows(source, sheet, len(sheets))
        blocks, words = cut(rows, ragged)
        unread += _stray_figures(sheet, rows, blocks, words)
        order = cache(lambda rows=rows: hints.dates or _order_of_dates(rows))
        for block in blocks:
            try:
                if len(failures) > _MOST_FAILURES and not extracts:
                    raise failures[0]
                frames = _frames(block, rows, ragged, sheet, unread)
                last = extracts[-1].table if extracts else None
                for frame, plan in recognised(frames, told, order, last):
                    found, missed = extract(frame, plan, sheet.where)
                    extracts.append(found)
                    unread += missed
                    vouched |= plan.named
                    taken_for.append(describe(frame, plan))
            except UnknownTableError as error:
                failures.append(error)
                unread += [_whole_row(sheet, rows, row) for row in block.rows]
    # Among much that fits nothing, a few figures will fit some table by chance.
    figures = sum(len(column.value) for found in extracts for column in found.columns)
    if failures and (not extracts or (not vouched and figures < len(unread))):
        raise failures[0]
    if not extracts:
        raise InputError(
            f"{source.path.name} has no rows of figures: give a table with a row to each entry"
        )
    _check_hints_used(hints, extracts)
    kinds = list(dict.fromkeys(taken_for))
    more = f"; and {len(kinds) - _MOST_DESCRIBED} more" * (len(kinds) > _MOST_DESCRIBED)
    return Reading("; ".join(kinds[:_MOST_DESCRIBED]) + more, extracts, unread, settings)


def _told(hints: Hints, sheet: Sheet, stated: Settings) -> Hints:
    """The hints, with what one of our own exports says of itself."""
    table = hints.table or (find(sheet.about["table"]) if sheet.about.get("table") else None)
    settings = Settings.parse(**stated.changed() | hints.settings.changed())
    return replace(hints, table=table, settings=settings)


def _rows(source: Source, sheet: Sheet, sheet_count: int) -> tuple[list[Row], bool]:
    """The cells, and whether an empty one may have left no trace."""
    if not sheet.aligned:
        return sheet.rows, False
    if sheet_count == 1:
        lines = [line.expandtabs() for page in source.pages() for line in page]
        if len(lines) == len(sheet.rows) and (rows := by_position(lines, sheet.rows)):
            return rows, False
    return [by_words(row) for row in sheet.rows], True


def _whole_row(sheet: Sheet, rows: list[Row], row: int) -> Unread:
    return Unread(sheet.where(row), " ".join(filter(None, rows[row])))


def _stray_figures(
    sheet: Sheet, rows: list[Row], blocks: list[Block], words: list[Row]
) -> list[Unread]:
    """Rows that were passed over as words, but look like spoilt rows of figures."""
    spoilt = set()
    for row in words:
        text = "".join(row)
        if sum(map(str.isdigit, text)) > len(text) / 2 and not read_day(" ".join(row)):
            spoilt.add(id(row))
    if not spoilt or not blocks:
        return []
    below = range(blocks[0].rows[0], len(rows))
    return [_whole_row(sheet, rows, row) for row in below if id(rows[row]) in spoilt]


def _order_of_dates(rows: list[Row]) -> str:
    numeric = re.compile(r"\d\d?[-/.]\d\d?[-/.]\d{2,4}")
    found = (match[0] for row in rows for cell in row if (match := numeric.search(cell)))
    return order_of(list(dict.fromkeys(found)))


def _frames(
    block: Block, rows: list[Row], ragged: bool, sheet: Sheet, unread: list[Unread]
) -> list[Frame]:
    """The ways to see a block. Rows that do not fit its columns go to `unread`."""
    body = [rows[row] for row in block.rows]
    fitted: list[Row | None]
    if ragged:
        if len(body) > 2 and len(body[0]) + 1 == len(body[1]) == len(body[2]):
            body[0] = ["", *body[0]]  # a grid with nothing in its corner
        fitted = squared(body)
        width = max(len(row) for row in fitted if row)
    else:
        width = _width(block, body)
        fitted = [None if len(row) > width and any(row[width:]) else row for row in body]
    if None in fitted:
        kept = dict(zip(block.rows, fitted, strict=True))
        unread += [_whole_row(sheet, rows, index) for index, row in kept.items() if not row]
        block = replace(block, rows=[index for index, row in kept.items() if row])
    frames = frames_of(block, [row for row in fitted if row], width)
    name = [sheet.name] if sheet.name else []
    return [replace(frame, titles=frame.titles + name) for frame in frames]


def _width(block: Block, body: list[Row]) -> int:
    """That of the headings or of most rows: a longer row has a cell split in two."""
    usual = Counter(map(len, body)).most_common(1)[0][0]
    heads = [len(row) for row in block.head[-2:] if sum(map(is_heading, row)) > 1]
    corner = not body[0][0] or kind_of(body[0][0]) == "word"
    return max(usual, *heads, len(body[0]) * corner)


def _check_hints_used(hints: Hints, extracts: list[Extract]) -> None:
    """A name that is no argument is a slip, and is not to be passed over."""
    columns = [column for found in extracts for column in found.table.arguments]
    known = {name: name for column in columns for name in (column.name, *column.aliases)}
    if any(name in known for name in _DATE_PARTS):
        known |= {name: name for name in _DATE_PARTS}
    for name in hints.arguments:
        choose(name, known, f"argument of {extracts[0].table.name}")
