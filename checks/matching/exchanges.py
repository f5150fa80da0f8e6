"""Headings that stand over another column than their own."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Column
from ...tables.errors import fold
from ..judging.rows import Finding
from .atoms import Atoms
from .cues import Reader
from .findings import finding
from .survey import Survey
from .vocabulary import SUBSCRIPTS, names_of
from .ways import Match

_HEADING_LINES, _END_LINES = 3, 100
_MOSTLY = 0.8
_CAUSE = "a wrong heading: the figures fit only if this column is {}"

_Heading = tuple[int, frozenset[int]]
"""Its atom, and the lanes whose columns it names."""


class _Lane(NamedTuple):
    column: Column
    """That which it was taken for."""
    edge: float
    """Beside the figures: the lane may go on into another table, which is set otherwise."""
    figures: tuple[float, ...] = ()


def exchanged_headings(survey: Survey, matches: list[Match]) -> Iterator[Finding]:
    """It goes by their order in the line, since headings are often out of line with the figures."""
    pages = {match.strip.page for match in matches}
    worded = {p: np.unique(survey.atoms.line[survey.of_page(survey.phrases, p)]) for p in pages}
    under: dict[tuple[int, int], list[Match]] = defaultdict(list)
    for match in matches:
        page = match.strip.page
        under[page, int(worded[page].searchsorted(match.searched.lines[0]))].append(match)
    for (page, above), own in under.items():
        # A few rows that are out of line make lanes of their own.
        fewest, lines = max(len(match.atoms) for match in own) / 4, worded[page]
        columns = dict(pair for m in own if len(m.atoms) >= fewest for pair in _lanes_of(survey, m))
        for line in lines[max(above - _HEADING_LINES, 0) : above].tolist():
            wrong = _out_of_order(survey, line, columns)
            if wrong and not _are_in_order_elsewhere(survey, lines, columns):
                for atom, due in wrong.items():
                    yield finding(survey.atoms, atom, atom, due, _CAUSE.format(due))


def wrong_heading(reader: Reader, atoms: Atoms, match: Match) -> Iterator[Finding]:
    """In a row of headings that are all a table's own, the name of another of its values."""
    table, column, *_ = match.plan
    if "widely" not in match.searched.memo or table.name not in reader.declared(match.searched):
        return
    said = reader.heading_names(match.searched)
    if said.isdisjoint(names_of(column)) and any(said & names_of(each) for each in table.values):
        atom = reader.over(reader.cues(match.searched))[0]
        yield finding(atoms, atom, atom, column.heading, _CAUSE.format(column.heading))


def _are_in_order_elsewhere(survey: Survey, lines: Array, columns: dict[int, _Lane]) -> bool:
    """A table that is also read upward has the other order at its foot."""
    ends = np.union1d(lines[:_END_LINES], lines[-_END_LINES:]).tolist()
    return any(_out_of_order(survey, line, columns) == {} for line in ends)


def _lanes_of(survey: Survey, match: Match) -> Iterator[tuple[int, _Lane]]:
    yield match.strip.lane, _Lane(match.plan.column, match.strip.x, (*match.figures.size[:99],))
    for column, way in zip(match.plan.table.arguments, match.plan.own_ways, strict=True):
        if way.lane >= 0 and len(own := survey.along(way.lane, *match.strip.span)):
            yield way.lane, _Lane(column, float(survey.atoms.right[own[len(own) // 2]]))


def _out_of_order(survey: Survey, line: int, columns: dict[int, _Lane]) -> dict[int, str] | None:
    """What each misplaced heading should be, or None if this is no line of their headings."""
    atoms, headings = survey.atoms, _headings(survey, line, columns)
    named = frozenset[int]().union(*(lanes for _, lanes in headings))
    if len(named) != len(headings) or len(named) < 2:
        return None
    edge = {lane: columns[lane].edge for lane in named}
    pairs = list(zip(headings, sorted(named, key=edge.__getitem__), strict=True))
    wrong = [(atom, lanes, lane) for (atom, lanes), lane in pairs if lane not in lanes]
    due = {}
    for atom, lanes, lane in wrong:
        partners = [
            other
            for other, theirs, at in wrong
            if lane in theirs and at in lanes and not _are_the_same(columns[at], columns[lane])
        ]
        # Where a name is repeated, one column more or less would seem to exchange them all.
        first = min((edge[each] for each in named if edge[each] > atoms.left[atom]), default=0)
        if not partners or (len(lanes) > 1 and first != edge[lane]):
            return None
        due[atom] = atoms.text(partners[0])
    return due


def _are_the_same(one: _Lane, other: _Lane) -> bool:
    """Such columns fit under either heading, whatever misprints they have."""
    same = sum(a == b for a, b in zip(one.figures, other.figures, strict=False))
    return same > _MOSTLY * len(one.figures)


def _headings(survey: Survey, line: int, columns: dict[int, _Lane]) -> list[_Heading]:
    atoms, found = survey.atoms, []
    for atom in survey.phrases_on(line).tolist():
        if atoms.mark[atom + 1] and atoms.line[atom + 1] == line and not atoms.in_cells:
            continue  # `Lat 20°–80°` is a title
        name = fold(atoms.text(atom).translate(SUBSCRIPTS))
        if lanes := frozenset(n for n, lane in columns.items() if name in names_of(lane.column)):
            found.append((atom, lanes))
    return found
