"""Reads an almanac's daily pages: ours, the official book's, SkyAlmanac's and Pyalmanac's."""

import datetime
from collections.abc import Iterable

from ...tables.notation import spell_date
from ..figures import Hints, Reading, Unread
from ..pdf_text import Word
from .dating import first_days
from .events import read_events
from .hourly import read_hourly
from .leaves import Leaf, find_leaves
from .ledger import Ledger, day_of
from .left import read_left
from .panel import Placed, side_panel
from .right import read_day, read_strips
from .rows import LEFT, RIGHT, whole_row
from .text import line_of


def read_daily(pages: list[list[str]], words: Iterable[list[Word]], hints: Hints) -> Reading | None:
    """None if there is no daily page. `words` are those of each page of a PDF, or else empty."""
    leaves = find_leaves(pages)
    if not leaves:
        return None
    if any(row.spoilt for leaf in leaves for row in leaf.rows.values()):
        leaves = find_leaves([_rejoined(lines) for lines in pages])
    dated = list(zip(leaves, first_days(leaves, hints), strict=True))
    wanted = {leaf.page for leaf in leaves if leaf.side is RIGHT}
    panels = {
        page: side_panel(found, f"page {page + 1}")
        for page, found in zip(range(max(wanted, default=-1) + 1), words, strict=False)
        if page in wanted
    }
    ledger = Ledger()
    for leaf, first in dated:
        if first:
            _read_leaf(leaf, first, panels.get(leaf.page), ledger)
        else:
            where = f"{leaf.lines[0].where}, a daily page with no date that can be read"
            ledger.unread += [Unread(where, row.line.quote()) for row in leaf.rows.values()]
    extracts = ledger.extracts()
    if hints.table:
        extracts = [extract for extract in extracts if extract.table.name == hints.table.name]
    if others := len(pages) - len({leaf.page for leaf in leaves}) if panels else 0:
        ledger.left_out[f"{others} other page{'s' * (others > 1)}"] = None
    known = [(leaf, first) for leaf, first in dated if first]
    return Reading(_taken_for(known, ledger), extracts, ledger.unread)


def _rejoined(lines: list[str]) -> list[str]:
    """With each hourly row that was broken over two lines on the first of them."""
    lines = list(lines)
    for at in range(len(lines) - 1):
        halves = lines[at : at + 2]
        texts = (*halves, " ".join(halves))
        first, second, both = (whole_row(line_of("", text)) for text in texts)
        if both and not first and not second and halves[0].strip():
            lines[at : at + 2] = texts[-1], ""
    return lines


def _read_leaf(
    leaf: Leaf, first: datetime.date, panel: list[Placed] | None, ledger: Ledger
) -> None:
    read_hourly(leaf, first, ledger)
    if leaf.side is LEFT:
        read_left(leaf, first, ledger)
        return
    beside = [Placed(line) for line in read_strips(leaf, first, ledger)]
    others = [item for item in panel or beside if not read_day(leaf, item.line, first, ledger)]
    read_events(leaf, others, first, ledger)


def _taken_for(dated: list[tuple[Leaf, datetime.date]], ledger: Ledger) -> str:
    start = min(first for _, first in dated)
    end = max(day_of(first, max(leaf.hours.values()) // 24) for leaf, first in dated)
    leaf = dated[0][0]
    book = "SkyAlmanac or Pyalmanac" if leaf.by_days else "the official almanac"
    text = (
        f"{len(dated)} daily page{'s' * (len(dated) > 1)} in the manner of "
        f"{'Sightbook' if leaf.ours else book}, {spell_date(start)} to {spell_date(end)}."
    )
    return text + (f" Not compared: {'; '.join(ledger.left_out)}." if ledger.left_out else "")
