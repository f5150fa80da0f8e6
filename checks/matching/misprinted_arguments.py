"""An argument that is out of step is one fault. Its row is judged for the argument that is due.

In a very long column, or once the budget is spent, the judge finds the plainest of them by itself.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Column
from ...tables.errors import InputError
from ...tables.quantities import Height, Instant
from ...tables.settings import Settings
from ..judging.rows import Finding
from .arguments import CRITICAL
from .atoms import ARGUMENT, FREE, Atoms
from .entering import Entering, within
from .findings import finding, spelt
from .placing import gaps_from
from .searching import computed, shifted
from .sequences import breaks_even_steps, called_for, in_step, out_of_order
from .survey import LONG_RUN, SHORT_RUN, Strip, Survey
from .ways import Match, Way

_FEWEST_ROWS, _MOST_ROWS = 3, 2000
_BUDGET, _SKY_WORK = 4000, 8
"""In figures that are tried. One for a time costs more."""
_FAR = 2  # units: less is explained by any entry near to the right one
_NOT_BY_STEPS = (*CRITICAL, "limits", "zenith", "fahrenheit", "names")
_CAUSE = "a misprinted argument: this is the entry for {} {}"


class _Use(NamedTuple):
    """One figure's use of an argument from its row."""

    match: Match
    column: Column
    way: Way
    row: int

    @property
    def lane(self) -> int:
        return self.way.lane if self.way.clock < 0 else self.way.clock

    @property
    def worth(self) -> float:
        """What a step in the lane adds to the argument. That of a time is in milliseconds."""
        return 1 if isinstance(self.column.quantity, Instant) else self.way.sign * self.way.per_row

    def moved(self, by: float) -> dict[str, Array]:
        """Its entry, with the number in the lane so much greater."""
        entry = {name: own[self.row : self.row + 1] for name, own in self.match.stated.items()}
        own = entry[self.column.name]
        if own.dtype.kind == "M":
            return entry | {self.column.name: shifted(own, np.timedelta64(round(by), "ms"))}
        return entry | {self.column.name: (own + by * self.worth).round(9).astype(own.dtype)}


def mend_arguments(
    entering: Entering, matches: list[Match], settings: Settings
) -> list[tuple[Match, Finding]]:
    """Gives these matches the arguments that their figures bear out. Each fault has a witness."""
    found, tried, mended = list[tuple[Match, Finding]](), set[object](), dict[object, float]()
    work, short = 0, (m for m in matches if _FEWEST_ROWS <= len(m.atoms) <= LONG_RUN)
    for use, by, plain in (each for match in short for each in _suspects(match)):
        place = use.lane, int(use.match.lines[use.row])
        if work > _BUDGET:
            break
        if place in mended or (*place, round(by, 6)) in tried:
            continue
        tried.add((*place, round(by, 6)))
        parts, uses = _parts(entering, use), list(_alike(entering, use))
        work += (1 + len(uses)) * (_SKY_WORK if use.match.plan.table.is_dated else 1)
        carried = np.isclose(mended.get((use.lane, use.match.lines[use.row - 1]), 0), by)
        if not (parts or carried):
            continue
        before, after = (np.array([_gap(entering, u, n, settings) for u in uses]) for n in (0, by))
        fits = after <= np.fmax(1.5, before / 20)
        cured, spoilt = (fits & (before > _FAR)).sum(), (after > np.fmax(before, 1) + 0.5).sum()
        exact = (after <= 0.75).any() or use.match.plan.table.is_of_nature
        if exact and not spoilt and 4 * (~fits).sum() <= len(uses) and cured >= 2 - plain:
            mended[place] = by
            if not carried:
                found.append((use.match, _fault(entering.survey.atoms, use, by, parts, len(uses))))
            for each, was, now in zip(uses, before, after, strict=True):
                _mend(each, by, was, now, settings)
    return found


def _suspects(match: Match) -> Iterator[tuple[_Use, float, int]]:
    """Each with what may be due, and how plainly it is out of step: 0, 1 or 2."""
    for use in _uses(match, 0):
        values = match.stated[use.column.name]
        values = (values.astype("M8[ms]") if values.dtype.kind == "M" else values).astype(float)
        broken, disordered = breaks_even_steps(values), out_of_order(values)
        if disordered[1:-1].sum() > max(_FEWEST_ROWS, len(values) / 2):
            continue  # a list in no order
        rows = np.union1d(match.misfits, np.flatnonzero(broken & disordered))[:_MOST_ROWS]
        steps = (called_for(values)[:, rows] - values[rows]) / use.worth
        plain = broken[rows].astype(int) + disordered[rows]
        for index, way in np.argwhere(np.abs(steps.T) > 1e-6).tolist():
            yield use._replace(row=int(rows[index])), steps[way, index], int(plain[index])


def _uses(match: Match, row: int) -> Iterator[_Use]:
    for column, way in zip(match.plan.table.arguments, match.plan.own_ways, strict=True):
        use = _Use(match, column, way, row)
        if use.lane >= 0 and way.form not in _NOT_BY_STEPS:
            yield from [use] if match.stated[column.name].dtype.kind in "fiM" else ()


def _alike(entering: Entering, use: _Use) -> Iterator[_Use]:
    """All the figures of its line that take their argument from its lane."""
    line, timed = use.match.lines[use.row], isinstance(use.column.quantity, Instant)
    for match in entering.matches[use.match.strip.page]:
        row = int(match.lines.searchsorted(line))
        for other in _uses(match, row) if line in match.lines[row : row + 1] else ():
            if other.lane == use.lane and isinstance(other.column.quantity, Instant) == timed:
                yield other


def _gap(entering: Entering, use: _Use, by: float, settings: Settings) -> float:
    entry = use.moved(by)
    if not within(use.column, entry[use.column.name], np.ones(1, bool))[1][0]:
        return np.inf
    try:
        return gaps_from(entering, use.match, use.row, entry, settings)
    except InputError:  # off the end of the ephemeris
        return np.inf


def _mend(use: _Use, by: float, before: float, after: float, settings: Settings) -> None:
    match, entry = use.match, use.moved(by)
    printed = computed(match.plan, entry, settings)[0]
    for part, own in (("stated", entry), ("arguments", printed)):
        values = {name: each.copy() for name, each in getattr(match, part).items()}
        for name, value in own.items():
            values[name][use.row] = value[0]
        setattr(match, part, values)
    match.fitting += (int(after <= 1.5) - int(before <= 1.5)) / len(match.atoms)
    match.identical += (int(after <= 0.75) - int(before <= 0.75)) / len(match.atoms)


def _parts(entering: Entering, use: _Use) -> list[int]:
    """The atoms that print the argument in its row: none, if it is carried down."""
    given = entering.given(use.match.searched, use.column, use.way)
    row = use.match.strip.rows[use.row]
    return [int(part[row]) for part in given.in_rows if part[row] >= 0] if given else []


def _fault(atoms: Atoms, use: _Use, by: float, parts: list[int], figures: int) -> Finding:
    match, name = use.match, use.column.name
    last = max(parts)
    first = min(part for part in parts if part >= last - 2)
    value = use.moved(by)[name][0]
    due = spelt(use.column, value)
    if isinstance(use.column.quantity, Height) and atoms.size[last]:  # in the page's own unit
        due = f"{value * atoms.size[last] / match.stated[name][use.row]:g}"
    return finding(atoms, first, last, due, _CAUSE.format(name, due), figures)


def unconfirmed_arguments(survey: Survey, left: list[Strip]) -> Iterator[Finding]:
    """In a second column of arguments, as at the far edge, those that agreed with no entry."""
    atoms = survey.atoms
    for strip in (each for each in left if len(each.run) >= SHORT_RUN > len(each.rows)):
        own, sizes = atoms.state[strip.run], atoms.size[strip.run]
        if (own == ARGUMENT).mean() < 0.75:
            continue
        called, places = called_for(sizes)[0], atoms.places[strip.run]
        far = np.abs(sizes - called) > 1.5 * 10.0**-places  # less may be only rounding
        for row in np.flatnonzero((own == FREE) & breaks_even_steps(sizes) & far).tolist():
            atom, due = int(strip.run[row]), f"{called[row]:.{places[row]}f}"
            atoms.state[atom] = ARGUMENT
            yield finding(atoms, atom, atom, due, "a misprinted argument: it is out of step")
        atoms.state[strip.run[(own == FREE) & in_step(sizes)]] = ARGUMENT
