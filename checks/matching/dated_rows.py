"""Dates that no figure needed, held to the figures that they stand beside or above.

A row may take its day from the row above, or from its hours, and so fit under a misprinted date.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ...tables.arrays import Array
from ..judging.rows import Finding
from .atoms import FREE
from .findings import finding
from .survey import Survey
from .ways import Match

_HEADING_LINES, _MOSTLY, _MOST_DATES = 3, 0.6, 20_000
_WEEKDAY = 12  # the characters that may stand before a date


def wrong_dates(survey: Survey, matches: list[Match]) -> Iterator[Finding]:
    """Only in a lane whose other dates are those of their figures."""
    atoms, dates = survey.atoms, survey.dates
    dates = dates[(atoms.days[atoms.token[dates], 2] > 0) & (survey.lane[dates] >= 0)]
    # A date further along may head a table that stands beside the rows.
    next_lines = atoms.line_start[np.minimum(atoms.line[dates] + 1, len(atoms.line_start) - 1)]
    first = np.minimum(atoms.right[atoms.line_start[atoms.line[dates]]], atoms.right[next_lines])
    dates = dates[atoms.left[dates] < first + _WEEKDAY * (not atoms.in_cells)]
    unused = atoms.state[dates] == FREE
    dates = dates[np.isin(survey.lane[dates], survey.lane[dates[unused]])][:_MOST_DATES]
    if not len(dates):
        return
    days = _days_by_line(matches, atoms.line[dates, None] + np.arange(_HEADING_LINES))
    lanes: dict[int, list[tuple[int, np.datetime64 | None]]] = defaultdict(list)
    for atom in dates.tolist():
        lines = range(atoms.line[atom], atoms.line[atom] + _HEADING_LINES)
        if own := next((days[line] for line in lines if line in days), None):
            agrees = any(_agree(atoms.days[atoms.token[atom]], day) for day in own)
            lanes[survey.lane[atom]].append((atom, None if agrees else min(own)))
    for lane in lanes.values():
        wrong = [(atom, due) for atom, due in lane if due]
        few = len(wrong) <= (1 - _MOSTLY) * len(lane)
        for atom, due in wrong:
            in_its_row = atoms.line[atom] in days and len(wrong) == 1 < len(lane)
            if atoms.state[atom] == FREE and (few or in_its_row):
                cause = f"a misprinted argument: the figures are those for {due}"
                yield finding(atoms, atom, atom, str(due), cause)


def _days_by_line(matches: list[Match], lines: Array) -> dict[int, set[np.datetime64]]:
    found, wanted = defaultdict(set), np.unique(lines)
    for match in matches:
        times = match.stated.get("ut", match.stated.get("date"))
        if times is not None and match.is_sure:
            here = wanted[wanted.searchsorted(match.lines).clip(max=len(wanted) - 1)] == match.lines
            for line, day in zip(
                match.lines[here].tolist(), times[here].astype("M8[D]"), strict=True
            ):
                found[line].add(day)
    return found


def _agree(printed: Array, day: np.datetime64) -> bool:
    """A date may leave out its year. By a zone's clock it may be a day from that of its figures."""
    near = (day + np.arange(-1, 2)).tolist()
    return any(not (np.abs(printed[:3] - each.timetuple()[:3]) > 0).any() for each in near)
