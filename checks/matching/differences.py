"""Figures that come from the entries beside them: differences, and proportional parts."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ...tables.quantities import Number
from ...tables.settings import Settings
from ..judging.differences import Derived
from .atoms import ARGUMENT, COMPARED, UNREAD
from .entering import Entering
from .fitting import period_of
from .searching import computed
from .survey import LONG_RUN, Strip
from .ways import Match

_FEWEST_ROWS, _FEWEST_COLUMNS, _MOST_NEIGHBOURS = 5, 5, 4
_MOSTLY, _NEARLY_ALL = 0.8, 0.9
_DIFFERENCE = {"d", "diff", "difference"}


class _Due(NamedTuple):
    label: str
    source: Match
    rows: Array
    """Places in the strip's atoms."""
    units: Array
    """In the last place of the entries."""
    head: int = -1


class DerivedFigures:
    def __init__(self, entering: Entering, settings: Settings) -> None:
        self._entering, self._settings = entering, settings
        self._atoms = entering.survey.atoms
        self._units: dict[Match, Array] = {}
        self._found: list[tuple[Strip, Match, Derived]] = []

    def take(self, strip: Strip, at_last: bool) -> bool:
        """Whether a strip of whole numbers is such figures. If so they are marked as compared.

        Until the search is over, its own entries may be still to come, so it must fit closely.
        """
        atoms, own = self._atoms, strip.atoms
        if not _FEWEST_ROWS <= len(own) <= LONG_RUN or atoms.whole[own].mean() < _NEARLY_ALL:
            return False
        beside = [
            match
            for match in self._entering.neighbours(strip)
            if isinstance(match.plan.column.quantity, Number) and len(match.lines) > _FEWEST_ROWS
        ]
        dues = [due for match in beside[:_MOST_NEIGHBOURS] for due in self._steps(match, strip)]
        best, most = None, 0.0
        for due in filter(None, [*dues, self._parts(beside, strip)]):
            gaps = np.abs(atoms.size[own[due.rows]] - due.units)
            if (gaps < 1.5).sum() > _MOSTLY * len(own) and (close := (gaps < 0.51).sum()) > most:
                best, most = due, close
        if not best or most < len(own) * (0.5 if at_last else _NEARLY_ALL):
            return False
        taken = own[best.rows]
        atoms.state[taken] = COMPARED
        if best.head >= 0:
            atoms.state[best.head] = ARGUMENT
        text = atoms.texts[atoms.token[taken]]
        derived = Derived(best.label, taken, text, atoms.size[taken], best.units)
        self._found.append((strip, best.source, derived))
        return True

    def of(self, matches: list[Match]) -> list[Derived]:
        """Those that come from these entries. The rest, whose entries were given up, are unread."""
        kept, found, self._found, self._units = set(matches), self._found, [], {}
        for strip, source, derived in found:
            if not len(source.misfits):
                self._found.append((strip, source, derived))
            elif not self.take(strip, True):  # again, since an argument may have been mended
                self._atoms.state[derived.atoms] = UNREAD
        for _, source, derived in self._found:
            if source not in kept:
                self._atoms.state[derived.atoms] = UNREAD
        return [derived for _, source, derived in self._found if source in kept]

    def _steps(self, match: Match, strip: Strip) -> Iterator[_Due]:
        """Between the lines of two entries, or under a heading that says so, beside the first."""
        lines = strip.lines[strip.rows]
        if lines[1] in match.lines and not self._entering.reader.cues(strip).own & _DIFFERENCE:
            return
        at = match.lines.searchsorted(lines, "right") - 1
        rows = np.flatnonzero((at >= 0) & (at < len(match.lines) - 1))
        rows = rows[np.diff(at[rows], prepend=-1) > 0]
        for entries in (np.rint(self._in_units(match)), self._in_units(match)):
            steps = self._between(match, np.diff(entries))
            yield _Due(f"Difference of {match.plan.column.heading}", match, rows, steps[at[rows]])

    def _parts(self, beside: list[Match], strip: Strip) -> _Due | None:
        """So many tenths, or sixths, of the usual step along a row, as the heading says."""
        survey, lines = self._entering.survey, strip.lines[strip.rows]
        grid = [m for m in beside if m.plan.column is beside[0].plan.column]
        grid.sort(key=lambda match: match.strip.x)
        if len(grid) < _FEWEST_COLUMNS or grid[0].strip.x < strip.x < grid[-1].strip.x:
            return None
        rows = np.flatnonzero(np.all([np.isin(lines, match.lines) for match in grid], axis=0))
        across = [self._in_units(m)[m.lines.searchsorted(lines[rows])] for m in grid]
        step = self._between(grid[0], across[-1] - across[0]) / (len(grid) - 1)
        # A heading that stands close over its figures may be the first of the strip.
        heads = [atom for atom, cost in survey.heads(strip)[:3] if cost < 1]
        heads += strip.run[: strip.rows[rows[:1]].sum()][-1:].tolist()
        printed, sizes = self._atoms.size[strip.atoms[rows]], self._atoms.size
        dues = [
            _Due("Proportional part", grid[0], rows, step * sizes[head] / count, head)
            for head in heads
            for count in (10, 6)
            if 0 < sizes[head] < count
        ]
        return min(dues, key=lambda due: np.abs(printed - due.units).clip(0, 2).sum(), default=None)

    def _in_units(self, match: Match) -> Array:
        """Our own figures, so that a misprint in an entry is not held against its differences."""
        if match not in self._units:
            plan = match.plan._replace(as_printed=False)
            right = computed(plan, match.arguments, self._settings)[1][plan.column.name]
            self._units[match] = right / (match.figures.unit * plan.style.worth)
        return self._units[match]

    def _between(self, match: Match, steps: Array) -> Array:
        """The size of steps, less any whole turn."""
        turn = min(period_of(match.plan.column), 1e9) / np.median(match.figures.unit)
        return np.asarray(np.abs(steps - turn * np.rint(steps / turn)))
