"""Critical tables, in which each entry stands between the two limits where it holds."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from ..definition import Values


@dataclass(frozen=True)
class Critical:
    """Entry i holds above limit i, up to and including limit i + 1."""

    limits: Array
    entries: Values

    def __len__(self) -> int:
        return len(self.limits) - 1

    def part(self, start: int, stop: int) -> "Critical":
        """These entries, with their limits."""
        entries = {name: column[start:stop] for name, column in self.entries.items()}
        return Critical(self.limits[start : stop + 1], entries)


def critical(printed: Callable[[Array], Values], steps: Array) -> Critical:
    """The critical table of rounded values, over every argument that can be printed as a limit.

    A limit is the last of the rising `steps` at which an entry holds: its crossing, rounded down.
    The table runs from the first step to the last.
    """
    values = printed(steps[1:])
    changes = np.any([column[1:] != column[:-1] for column in values.values()], axis=0)
    ends = np.append(np.flatnonzero(changes), len(steps) - 2)
    entries = {name: column[ends] for name, column in values.items()}
    return Critical(np.append(steps[0], steps[1:][ends]), entries)


def critical_from(printed: Callable[[Array], Values], steps: Array, first: float) -> Critical:
    """The same, but from the last true limit below `first`, so that `first` is inside an entry."""
    whole = critical(printed, steps)
    return whole.part(max(int(np.searchsorted(whole.limits, first)) - 1, 0), len(whole))
