"""Searches a file as it stands, and perhaps as it is rearranged, and keeps the better result."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...tables.errors import InputError
from ..hints import Hints
from ..judging.rows import Finding
from .atoms import Atoms
from .entering import Entering
from .locating import Locator
from .proposing import BUDGET
from .rearranging import MOST_REARRANGED, rearranged
from .reviewing import reviewed
from .survey import Strip, Survey
from .ways import Match

_MISPRINTED_SHARE = 0.02
_SMALL_FILE_BYTES, _MOST_BUDGETS = 1_000_000, 12
_BYTES_TO_A_BUDGET, _ATOMS_TO_A_BUDGET = 500_000, 60_000


class Located(NamedTuple):
    locator: Locator
    left: list[Strip]
    matches: list[Match]
    misheaded: list[Finding]
    conventions: dict[str, str]

    def worth(self) -> float:
        """A few misprints speak for an arrangement, and more than a few against it."""
        figures = sum(len(match.atoms) for match in self.matches)
        wrong = sum(len(match.atoms) * (1 - match.fitting) for match in self.matches)
        too_many = max(wrong - 1 - _MISPRINTED_SHARE * figures, 0)
        return figures - wrong / 2 - 4 * too_many - self.lone() / 5

    def lone(self) -> int:
        """A figure that is located by itself may be a misprint that fits another entry."""
        return sum(len(match.atoms) == 1 for match in self.matches)


def in_the_best_arrangement(
    atoms: Atoms, hints: Hints, file_bytes: int, progress: Callable[[int, int], None]
) -> Located:
    """A large file has a larger budget, unless it is large only by its pictures."""
    budgets = min(file_bytes / _BYTES_TO_A_BUDGET, atoms.count / _ATOMS_TO_A_BUDGET, _MOST_BUDGETS)
    budgets = 1 if file_bytes < _SMALL_FILE_BYTES else max(budgets, 1)
    best = _located(atoms, hints, progress, BUDGET * budgets)
    if (best.left or best.lone()) and not hints.columns:
        for words in rearranged(atoms):
            with suppress(InputError):  # in new cells, a fraction may seem a doubtful date
                other = _located(Atoms(words, hints.dates), hints, lambda *_: None, BUDGET / 3)
                best = max(best, other, key=Located.worth)
    return best


def _located(
    atoms: Atoms, hints: Hints, progress: Callable[[int, int], None], budget: float
) -> Located:
    entering = Entering(Survey(atoms), hints)
    if atoms.count > MOST_REARRANGED:  # the atoms have their own places, and it needs the room
        atoms.words = replace(atoms.words, line=np.empty(0), left=np.empty(0), right=np.empty(0))
    locator = Locator(entering, hints, progress, budget)
    left = locator.run()
    return Located(locator, left, *reviewed(entering, locator.matches, left, hints))
