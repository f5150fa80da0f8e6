"""What was found in a file: printed figures, tied to the entries of a table."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Table, Values


@dataclass(frozen=True)
class Printed:
    """One column of a file. Each array has an element for each row of its Extract."""

    column: str
    """The name of the table's value."""
    label: str
    """What a person would call it: `Venus GHA`."""
    text: Array
    """As in the file; empty where the row has no figure that could be read."""
    value: Array
    """In the units of `lookup`, with any carried degrees and sign; NaN where there is none.

    For a clock time or other text, the text as `lookup` spells it, or empty.
    """
    unit: Array | float = 1.0
    """The worth of the last printed place, in the units of `lookup`."""
    parts: int = 1
    """1 for a decimal, 2 for `23 09.7` or `3m 27s`, 3 for `23 09 42`."""
    scale: float = 1.0
    """The worth of one in the first part: 60 for an equation of time in minutes and seconds."""
    carried: Array | None = None
    """True where the degrees or the sign come from a row above."""
    signless: Array | None = None
    """True where the figure is printed with ±, so that only its size can be judged."""
    atoms: Array = field(default_factory=lambda: np.empty((0, 2), int))
    """The first and last atom of each figure, by which its place on the page is known."""


@dataclass(frozen=True)
class Extract:
    """Rows of one table, in the order of the file, so that neighbours are next to each other."""

    table: Table
    arguments: Values
    """Each of the table's arguments, with an element for each row."""
    columns: list[Printed]
    where: Callable[[int], str]
    """The place of a row in the file: `line 12`, `page 3, line 40`."""
    crosswise: Array | None = None
    """For a grid, the rows in its other order: down the columns, if these run across."""
    written: Values = field(default_factory=dict)
    """The arguments that the file gives in a unit of its own, as it does: `45 feet`."""
    for_a_sphere: bool = False
    """It is, though the file has the same table for a spheroid too."""
    rule: str = ""
    """The words for the rule of another book, if `table` is by one."""
