"""What a page says that its figures contradict: a heading, a name, a sign.

The search takes whatever way makes the figures fit, so its ways are held to the page afterward.
"""

from collections.abc import Iterator

import numpy as np

from ...tables.almanac.phenomena import PHASES
from ...tables.arrays import Array
from ...tables.errors import fold
from ...tables.quantities import Choice, Clock
from ..files.words import CELL_WIDTH
from ..hints import Hints
from ..judging.rows import Finding
from .atoms import ARGUMENT
from .dated_rows import wrong_dates
from .entering import Entering
from .exchanges import exchanged_headings, wrong_heading
from .findings import finding
from .guesses import wrong_arguments
from .survey import Strip
from .tokens import NUMBER
from .vocabulary import names_in
from .ways import Match

_BODIES = {"aries", "sun", "moon", "venus", "mars", "jupiter", "saturn"}
_EVENTS = ("above", "below", "twilight")
_PHASE_OF = {
    fold(name): phase
    for phase in PHASES
    for name in (phase, phase.split()[0], phase.replace("Last", "Third"))
}
_MOST_ROWS, _NEARLY_ALL = 200, 0.8


def contradictions(entering: Entering, matches: list[Match], hints: Hints) -> list[Finding]:
    survey, sure = entering.survey, [match for match in matches if match.is_sure]
    found = [each for own in sure for each in wrong_heading(entering.reader, survey.atoms, own)]
    found += exchanged_headings(survey, sure)
    found += wrong_dates(survey, matches)
    for match in matches:
        if match.is_sure:
            found += wrong_arguments(entering, match)
            found += _wrong_headings(entering, match)
            found += _wrong_names(entering, match)
        found += _wrong_words(entering, match, hints)
        found += _wrong_phases(entering, match, hints)
    return found


def _wrong_names(entering: Entering, match: Match) -> Iterator[Finding]:
    """Rows that are led by the name of one body, and have the figures of another."""
    atoms, plan, rows = entering.survey.atoms, match.plan, match.strip.rows[:_MOST_ROWS]
    for column, way in zip(plan.table.arguments, plan.ways, strict=True):
        if not isinstance(column.quantity, Choice) or way.form == "names":
            continue
        said, named_by = (each[rows] for each in entering.names.in_rows(match.searched, column, -1))
        ours = match.arguments[column.name][: len(rows)]
        wrong = np.flatnonzero((named_by >= 0) & (said != ours))
        if len(wrong) < _NEARLY_ALL * len(rows):
            continue
        atom, expected = int(named_by[wrong[0]]), str(ours[wrong[0]])
        between = slice(atom, match.figures.first[wrong[0]])  # the name may be another figure's
        if ((atoms.kind[between] != NUMBER) | (atoms.state[between] == ARGUMENT)).all():
            cause = f"a wrong name: the figures beside it are those for {expected}"
            yield finding(atoms, atom, atom, expected, cause, len(match.atoms))


def _wrong_headings(entering: Entering, match: Match) -> Iterator[Finding]:
    """The name of one body straight above the figures of another."""
    survey, atoms = entering.survey, entering.survey.atoms
    if survey.ragged[match.strip.page]:
        return
    bodies = _bodies_of(match)
    body = str(bodies[0])
    if body in _BODIES and bodies[-1] == body and "searched" in match.searched.memo:
        cues = entering.reader.cues(match.searched)
        # The headings can be held to their columns only if they end where the figures do.
        lines = [atoms.line[atom] for atom, _ in cues.above[:1]] + [match.lines[0]]
        level = (
            atoms.in_cells
            and np.ptp(atoms.left[atoms.line_start[np.add(lines, 1)] - 1]) < CELL_WIDTH
        )
        named = cues.own if level and cues.own & _BODIES else cues.page
        if body == "aries" and "sidereal" in cues.page:
            return  # old almanacs give it among the Sun's figures
        if body in named or len(named & _BODIES) != 1:
            return
        found = (str(_bodies_of(other)[0]) for other in entering.recent(match.strip.page))
        if named is cues.page and not named.isdisjoint(found):
            return
        for atom, aside in cues.above:
            names = names_in(atoms.text(atom))  # the mean Sun's right ascension is sidereal time
            if (
                len(names & _BODIES) == 1
                and "mean" not in names
                and (aside == 0 or named is cues.page)
            ):
                due = body.title()
                cause = f"a wrong heading: the figures under it are those for {due}"
                yield finding(atoms, atom, atom, due, cause, len(match.atoms))
                break


def _bodies_of(match: Match) -> Array:
    return np.asarray(match.arguments.get("body", [match.plan.table.name.removesuffix("-daily")]))


def _wrong_phases(entering: Entering, match: Match, hints: Hints) -> Iterator[Finding]:
    """In a line with the time of one phase, the name of another."""
    survey, atoms, table = entering.survey, entering.survey.atoms, match.plan.table
    if table.values[0].name != "phase":
        return
    others = [m.lines for m in entering.matches[match.strip.page] if m is not match]
    alone = ~np.isin(match.lines, np.concatenate([match.lines[:0], *others]))
    right = table.exact(hints.settings, **match.arguments)["phase"]
    for line, ours in zip(match.lines[alone].tolist(), right[alone].tolist(), strict=True):
        named = [a for a in survey.phrases_on(line).tolist() if fold(atoms.text(a)) in _PHASE_OF]
        if len(named) == 1 and _PHASE_OF[fold(atoms.text(atom := named[0]))] != ours:
            yield finding(atoms, atom, atom, ours, "a wrong word")


def _wrong_words(entering: Entering, match: Match, hints: Hints) -> Iterator[Finding]:
    """In a column of times, an `above`, `below` or `twilight` that is not what happens that day."""
    atoms, plan, strip = entering.survey.atoms, match.plan, match.searched
    if not isinstance(plan.column.quantity, Clock) or not atoms.in_cells:
        return
    # A row of nothing but words may have been cut off from the strip, so the whole lane is taken.
    run = entering.survey.along(strip.lane, 0, len(atoms.line_start))
    rows = np.flatnonzero(np.isin(atoms.texts[atoms.token[run]], _EVENTS))
    if not len(rows) or any(
        m.strip.lane == strip.lane and m.plan.column is not plan.column
        for m in entering.matches[strip.page]
    ):
        return
    strip, arguments = Strip(run, rows, strip.lane, strip.page, atoms.line[run], strip.x), {}
    for column, way in zip(plan.table.arguments, plan.own_ways, strict=True):
        if way.head >= 0 or not (given := entering.given(strip, column, way)):
            return  # a heading may not hold for the whole lane
        arguments[column.name], rows = given.values, rows[given.known[rows]]
    right = plan.table.exact(hints.settings, **{k: v[rows] for k, v in arguments.items()})
    for atom, ours in zip(run[rows].tolist(), right[plan.column.name].tolist(), strict=True):
        if atoms.text(atom) != ours:
            yield finding(atoms, atom, atom, ours, "a wrong word", heading=plan.column.heading)
