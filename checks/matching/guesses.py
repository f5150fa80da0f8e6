"""Arguments that only the figures gave, held to those that the page prints."""

from collections.abc import Iterator

import numpy as np

from ...tables.definition import Column
from ...tables.quantities import Number
from ..judging.rows import Finding
from .arguments import suits_its_mark
from .atoms import ARGUMENT, FREE
from .entering import Entering, within
from .findings import finding, spelt
from .names import is_named
from .readings import with_sign
from .tokens import NUMBER
from .vocabulary import names_of
from .ways import Match, Reach, Way

_NEARLY_ALL = 0.8
_FIX_DEG = 1.0
"""How far out a latitude may be that is found from times of rising."""


def wrong_arguments(entering: Entering, match: Match) -> Iterator[Finding]:
    """A guess that the page contradicts is no longer marked as one in the match's plan."""
    plan = match.plan
    for index, (column, way) in enumerate(zip(plan.table.arguments, plan.ways, strict=True)):
        if way.mends_a_heading:
            yield from _mended_heading(entering, match, column, way)
        elif way.form == "fitted" and column.name == "lat":
            yield from _in_a_lane(entering, match, column, _FIX_DEG)
        elif _is_guessed(column, way):
            found = _in_a_heading(entering, match, column, way.fixed)
            if way.lane < 0 and not found:
                found = _in_a_lane(entering, match, column, 1e-6)
            if found:
                ways = list(match.plan.ways)
                ways[index] = way._replace(form="told")
                match.plan = match.plan._replace(ways=tuple(ways))
                yield from found


def _mended_heading(entering: Entering, match: Match, column: Column, way: Way) -> list[Finding]:
    """None if the heading is right after all, and was only not found from the column."""
    atoms = entering.survey.atoms
    row = np.arange(*atoms.line_start[atoms.line[way.head] :][:2].tolist())
    for head in [*row[(atoms.kind[row] == NUMBER) & (atoms.state[row] == FREE)].tolist(), way.head]:
        given = entering.given(match.searched, column, way._replace(fixed=None, form="", head=head))
        if given and np.isclose(abs(given.values[0]), abs(way.fixed)):
            return []
    atoms.state[way.head] = ARGUMENT
    due = f"{abs(way.fixed) / way.per_head:g}"
    due = due if way.per_head != 1 and not atoms.mark[way.head] else spelt(column, way.fixed)
    cause = f"a wrong heading: the figures are those for {column.name} {due}"
    return [finding(atoms, way.head, way.head, due, cause, len(match.atoms))]


def _is_guessed(column: Column, way: Way) -> bool:
    numeric = isinstance(column.quantity, Number) and not is_named(column)
    return numeric and bool(column.grid) and way.is_guessed


def _in_a_lane(entering: Entering, match: Match, column: Column, leeway: float) -> list[Finding]:
    """A column under the argument's name, with one value, and not that of the figures."""
    atoms, strip, rows = entering.survey.atoms, match.searched, match.strip.rows
    ways = sorted(entering.numbers.ways(strip, column, Reach.LIKELY), key=lambda pair: pair[1])
    for way in (way for way, _ in ways if way == Way(way.lane, way.parts) and way.lane >= 0):
        headed = entering.numbers.heading_of(strip, way.lane) & names_of(column)
        if headed and (given := entering.given(strip, column, way)):
            parts, ours = np.array(given.in_rows)[:, rows], match.stated[column.name]
            theirs = given.values[rows]
            wrong = (np.abs(theirs - ours) > leeway) & (theirs == theirs[0])
            if (wrong & (atoms.state[parts[0]] == FREE)).mean() < _NEARLY_ALL:
                break
            atoms.state[parts[parts >= 0]] = ARGUMENT
            own = parts[:, row := int(wrong.argmax())]
            span = int(own.min()), int(own.max())
            return [_fault(entering, match, column, span, ours[row], "a misprinted argument")]
    return []


def _in_a_heading(entering: Entering, match: Match, column: Column, ours: float) -> list[Finding]:
    """A number straight above a strip, or one in a title beside the argument's name."""
    survey, atoms, strip = entering.survey, entering.survey.atoms, match.strip
    rows_of_heads = [atoms.line[m.heads.get(column.name, -1)] for m in entering.neighbours(strip)]
    for rank, (atom, cost) in enumerate(survey.heads(strip)):
        size = with_sign(atoms.size[[atom]], atoms.sign[[atom]])
        alike = atoms.whole[atom] or (atoms.kind[atom] == NUMBER and ours % 1 > 0)
        if abs(size[0]) == abs(ours) or not suits_its_mark(column, atoms.mark[atom]):
            continue
        # It may be among its neighbours' headings, and have been taken for one of them.
        its_own = not rank and cost < 1.2 and atoms.line[atom] in rows_of_heads
        free = atoms.state[atom] == FREE or its_own
        if not free or not alike or not within(column, size, size == size)[1][0]:
            continue
        above = its_own or (rank < 3 and cost < 0.7 and not survey.ragged[strip.page])
        named = entering.numbers.words_by(strip, atom) & names_of(column)
        alone = survey.counts[NUMBER][atoms.line[atom]] == 1  # a title may give a range
        titled = alone and atoms.line[atom] < strip.span[0] and any(len(name) > 2 for name in named)
        if above or titled:
            atoms.state[atom] = ARGUMENT
            return [_fault(entering, match, column, (atom, atom), ours, "a wrong heading")]
    return []


def _fault(
    entering: Entering, match: Match, column: Column, span: tuple[int, int], ours: float, kind: str
) -> Finding:
    due = spelt(column, ours)
    cause = f"{kind}: the figures are those for {column.name} {due}"
    return finding(entering.survey.atoms, *span, due, cause, len(match.atoms))
