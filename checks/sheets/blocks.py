"""Cuts a sheet into blocks: titles, headings, and the rows of figures beneath them."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from .cells import BLANK, DITTO, SIGNS, plain, read_figure
from .dates import WEEKDAY, read_day, read_time
from .headings import BODIES, is_choice, is_heading

Row = list[str]

_STARTS_A_FIGURE = frozenset("0123456789-+")
_YEAR_OR_HOUR = re.compile(r"(?:(?:1[5-9]|2[0-6])\d\d ?)?(?:noon|[\d:h ]+ (?:utc?|gmt))?")
_CAPTION = re.compile(r"(?:table|page) \d+\.?|\d+ degrees", re.IGNORECASE)
_EVENT = re.compile(r"above|below|twilight|[□■▭▬]|//+|\d\d:\d\d \d\d:\d\d")


@dataclass
class Block:
    head: list[Row]
    """The rows of words above it, titles and headings alike."""
    earlier: list[Row] = field(default_factory=list)
    """Those of the blocks before, which hold until they are replaced."""
    rows: list[int] = field(default_factory=list)


@lru_cache(maxsize=65536)
def kind_of(cell: str) -> str:
    """`figure`, `word`, or `other` for what may stand among figures but proves nothing."""
    text = plain(cell)
    if BLANK.fullmatch(cell) or cell in DITTO or text in SIGNS or WEEKDAY.fullmatch(text):
        return "other"
    day = read_day(cell)
    if read_figure(cell)[0] or (day and day.day) or _EVENT.fullmatch(text) or read_time(cell):
        return "figure"
    return "other" if day or is_choice(cell) else "word"


def holds_figures(row: Row, above: Row | None = None) -> bool:
    """Whether it is a row of a table's body. `above` is the last such row, if that is close."""
    cells = [cell for cell in row if cell]
    kinds = [kind_of(cell) for cell in cells]
    figures, words = kinds.count("figure"), kinds.count("word")
    if not figures:
        return above is not None and not words and not DITTO.isdisjoint(cells)
    if len(cells) == 1:
        return above is not None and len(row) > 1 and _shape(row[0]) in ("", _shape(above[0]))
    if above is not None and len(row) == len(above) and not any(map(_names_a_column, cells)):
        return True
    return figures >= words


def _names_a_column(cell: str) -> bool:
    return len(cell) > 1 and kind_of(cell) == "word" and is_heading(cell)


def _shape(cell: str) -> str:
    return re.sub(r"[-+\d.,]+", "9", re.sub(r"[^\W\d]+", "a", cell))


def cut(rows: list[Row], aligned: bool) -> tuple[list[Block], list[Row]]:
    """The blocks, and every row of words."""
    blocks: list[Block] = []
    words: list[Row] = []
    head: list[Row] = []
    above: Row | None = None
    for index, row in enumerate(rows):
        if (
            above is not None
            and len(row) == len(above) > 1
            and row[-1][:1] in _STARTS_A_FIGURE
            and row[-2][:1] in _STARTS_A_FIGURE
            and row[0][:1] in _STARTS_A_FIGURE
            and above[0][:1] in _STARTS_A_FIGURE
        ):
            blocks[-1].rows.append(index)
        elif not any(row):
            continue
        elif _is_body(row, above, aligned, bool(blocks)):
            if _heads_groups(row, rows[index + 1 : index + 2], above):
                head.append(row)
                above = None
                continue
            last = blocks[-1] if blocks else None
            if not last or not _repeats(head, last.head) or _heads_anew(row, last, rows):
                blocks.append(Block(head, list(words)))
                words += head
            blocks[-1].rows.append(index)
            head, above = [], row
        else:
            head.append(row)
            above = None
    return blocks, words + head


def _is_body(row: Row, above: Row | None, aligned: bool, begun: bool) -> bool:
    cells = [cell for cell in row if cell]
    if cells[0].startswith("#") or (len(cells) < 3 and _CAPTION.fullmatch(" ".join(cells))):
        return False
    # `Latitude, 41` is a title, though half of it is a figure.
    if len(cells) < 4 and len(cells) - aligned < 3 and _names_a_column(cells[0]):
        return False
    undated = above is not None and bool(above[0]) and not read_day(above[0])
    if (aligned and not begun) or (undated and len(cells) < 5):
        day = read_day(" ".join(cells))
        if day and not day.either_way and (not begun or (day.year and day.day)):
            return False
    return not (above is None and _is_dated_title(cells)) and holds_figures(row, above)


def _is_dated_title(cells: Row) -> bool:
    """Whether it is a title that was cut at its comma: `Sunrise at Dover, 2027`."""
    if not 1 < len(cells) < 4 or (kind_of(cells[0]) != "word" and plain(cells[0]) not in BODIES):
        return False
    rest = " ".join(cells[1:])
    day = read_day(rest)
    return bool(_YEAR_OR_HOUR.fullmatch(plain(rest)) or (day and day.year))


def _heads_groups(row: Row, below: list[Row], above: Row | None) -> bool:
    """Whether it is the argument across a grid, over a row that names each entry's figures."""
    if above is not None and all(row) and kind_of(row[0]) != "word":
        return False
    names = [cell for cells in below for cell in cells if cell]
    known = all(kind_of(name) != "figure" for name in names) and sum(map(is_heading, names)) > 3
    return known and len(set(names)) < len(names) and sum(map(bool, row)) < len(names)


def _heads_anew(row: Row, block: Block, rows: list[Row]) -> bool:
    """Whether a grid goes on under other values of the argument across."""
    first, last = rows[block.rows[0]], rows[block.rows[-1]]
    corner = row[0] == first[0] and (not row[0] or kind_of(row[0]) == "word")
    return corner and row != first and kind_of(last[0]) == "figure"


def _repeats(head: list[Row], before: list[Row]) -> bool:
    return all(row in before for row in head)
