"""Finds the daily pages in a file, with or without page breaks, and the hour of each row."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from .headings import Heading, heading_of
from .rows import Row, Side, damaged_row, whole_row
from .text import Line, line_of

_FEWEST_ROWS = 3
_LINES_SEARCHED = 20_000
_TWO_ANGLES = re.compile(r"\d[\s°◦]+\d\d[.,·]\d.+?\d[\s°◦]+\d\d[.,·]\d")
_BY_DAYS = re.compile(r"(?i)mer\. ?pass\.?\s+\d\d:\d\d|SD\s*=|(?:sky|py|sf)almanac")
_OURS = re.compile(
    r"when the figure of the declination grows|Aries, planets and stars|Sun and Moon"
)
_HOURS_BACK = 3
_LINES_APART = 12


@dataclass
class Leaf:
    """One daily page."""

    page: int
    side: Side
    lines: list[Line]
    rows: dict[int, Row]
    """By their place in `lines`."""

    @cached_property
    def heading(self) -> Heading | None:
        others = (line for at, line in enumerate(self.lines) if at not in self.rows)
        return next(filter(None, map(heading_of, others)), None)

    @cached_property
    def by_days(self) -> bool:
        """As SkyAlmanac and Pyalmanac are: each day has its own v, d and transits."""
        return any(_BY_DAYS.search(line.raw) for line in self.lines)

    @cached_property
    def ours(self) -> bool:
        return any(_OURS.search(line.raw) for line in self.lines)

    @cached_property
    def hours(self) -> dict[int, int]:
        """For each row, the hours since the page's first midnight."""
        return dict(zip(self.rows, _hours(list(self.rows.values())), strict=True))

    def beside(self) -> Iterator[tuple[int, Line]]:
        """All that is not an hourly figure, with the day (0, 1 or 2) of the last hourly row."""
        day = 0
        for at, line in enumerate(self.lines):
            if at in self.rows:
                day, line = self.hours[at] // 24, self.rows[at].rest
            if line.plain.strip():
                yield day, line


def find_leaves(pages: list[list[str]]) -> list[Leaf]:
    leaves: list[Leaf] = []
    for page, texts in enumerate(pages):
        likely = (text for text in texts[:_LINES_SEARCHED] if _TWO_ANGLES.search(text, 0, 100))
        if any(whole_row(line_of("", text)) for text in likely):
            prefix = f"page {page + 1}, " * (len(pages) > 1)
            lines = [line_of(f"{prefix}line {at}", text) for at, text in enumerate(texts, 1)]
            leaves += _leaves(page, lines)
    return leaves


def _leaves(page: int, lines: list[Line]) -> Iterator[Leaf]:
    whole = {at: row for at, line in enumerate(lines) if (row := whole_row(line))}
    cuts = [_cut(lines, above, below, whole) for above, below in pairwise(whole)]
    top = _last_heading(lines, -1, min(whole)) or 0
    for start, end in pairwise([top, *filter(None, cuts), len(lines)]):
        rows = {at - start: whole[at] for at in range(start, end) if at in whole}
        if _run_by_hours(list(rows.values())):
            part = lines[start:end]
            yield Leaf(page, rows[min(rows)].side, part, _with_damaged(part, rows))


def _cut(lines: list[Line], above: int, below: int, whole: dict[int, Row]) -> int | None:
    """Where a new page starts between two rows, if one does."""
    side = whole[below].side
    turned = side is not whole[above].side
    dated = _last_heading(lines, above, below)
    if dated or not turned:
        return dated
    between = range(above + 1, below)
    return next((at for at in between if side.heading.search(lines[at].plain)), below)


def _last_heading(lines: list[Line], above: int, below: int) -> int | None:
    return next((at for at in range(below - 1, above, -1) if heading_of(lines[at])), None)


def _run_by_hours(rows: list[Row]) -> bool:
    turns = [((b.gha() or 0) - (a.gha() or 0)) % 360 for a, b in pairwise(rows)]
    hourly = [14 < turn < 46 and abs((turn + 7.5) % 15 - 7.5) < 0.3 for turn in turns]
    return sum(hourly) >= max(_FEWEST_ROWS - 1, len(turns) / 3)


def _with_damaged(lines: list[Line], whole: dict[int, Row]) -> dict[int, Row]:
    rows = {}
    near, hours_on = whole[min(whole)], -1
    last = min(whole)
    for at, line in enumerate(lines):
        if at in whole:
            rows[at] = near = whole[at]
            hours_on, last = 1, at
        elif abs(at - last) <= _LINES_APART and (row := damaged_row(line, near, hours_on)):
            rows[at], last = row, max(at, last)
            hours_on += hours_on > 0
    return rows


def _hours(rows: list[Row]) -> list[int]:
    """A row follows the one above, unless its label and its first GHA both say otherwise."""
    labels = [int(r.labels[-1]) if r.labels and r.labels[-1].isdecimal() else None for r in rows]
    turned = [None if (gha := row.gha()) is None else gha / 15 for row in rows]
    pairs = list(zip(labels, turned, strict=True))
    leads = Counter(round((t - h) % 24, 1) for h, t in pairs if h is not None and t is not None)
    if not leads:
        return list(range(len(rows)))
    lead = leads.most_common(1)[0][0]
    sure = [h if t is not None and h == round(t - lead) % 24 else None for h, t in pairs]
    first = next((hour - at for at, hour in enumerate(sure) if hour is not None), 0)
    hours = [first % 24]
    for hour in sure[1:]:
        step = 1 if hour is None else (hour - hours[-1] + _HOURS_BACK) % 24 - _HOURS_BACK
        hours.append(hours[-1] + step)
    return hours
