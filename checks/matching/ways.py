"""How a strip gets an argument, and the record of a strip that has been located."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Column, Rule, Table, Values
from ..judging.conventions import CIVIL_DAY_SINCE
from .dates import NOON_MS
from .fitting import entry_keys
from .readings import Figures, Style
from .survey import Strip

SPHERE = "spheroid", "sphere"
"""The variant that is always tried, since a table for it is too far from ours to come near."""

_FEWEST_ROWS, _NEARLY_ALL = 3, 0.8


class Reach(IntEnum):
    """How far a search goes for its ways."""

    BESIDE = -1
    """Only to the arguments of the strips beside it, and to ways like those that have served."""
    LIKELY = 0
    UNLIKELY = 1
    UNPRINTED = 2
    """Even to arguments that the file does not give."""


class Way(NamedTuple):
    """An argument is so much of the row's figure and so much of a heading's, or is fixed."""

    lane: int = -1
    parts: int = 1
    per_row: float = 1
    form: str = ""
    head: int = -1
    """An atom: a number, a name or a date."""
    per_head: float = 1
    fixed: Any = None
    sign: int = 1
    like: "Match | None" = None
    """A strip on the same lines, whose argument it shares."""
    clock: int = -1
    """For a time, the lane of its hours; `lane` is that of its days."""
    number: int = -1
    """A second heading: the day or the hour of a time, or the degrees of an angle."""
    days_on: int = 0
    year: int = 0
    """Which of the years that the page names; -1 for the one that heads the strip."""
    at_transit: bool = False
    """The time is Greenwich apparent noon, as on the first page of a month in an old almanac."""
    shift_ms: int = 0
    """The figures fit only so much later than the file says."""

    @property
    def is_guessed(self) -> bool:
        """Whether it is only the value that fits best."""
        return self.fixed is not None and self.form != "told"

    @property
    def mends_a_heading(self) -> bool:
        """Whether it is the value that is due between its neighbours, which `head` is not."""
        return self.form == "told" and self.head >= 0

    @property
    def guesses_the_month(self) -> bool:
        return isinstance(self.fixed, tuple) and self.fixed[0] == "month"

    def at_its_source(self, name: str) -> "Way":
        """If this argument is shared, the way of the strip that first had it."""
        way = self
        while way.like and name in way.like.arguments:
            way = way.like.plan.ways[list(way.like.arguments).index(name)]
        return way


class Given(NamedTuple):
    """An argument, for each atom of a strip's run."""

    values: Array
    known: Array
    in_rows: tuple[Array, ...] = ()
    """The atoms that give it in each row, or -1."""
    in_heads: tuple[int, ...] = ()
    guessed: Array | None = None
    """True for a star that was named by its place alone."""


def constant(value: Any, count: int, *heads: int) -> Given:
    return Given(np.full(count, value), np.ones(count, bool), in_heads=heads)


class Plan(NamedTuple):
    table: Table
    column: Column
    style: Style
    ways: tuple[Way, ...]
    """For each of the table's arguments."""
    as_printed: bool = False
    variant: tuple[tuple[str, str], ...] = ()
    """The setting under which it fits."""
    rule: Rule | None = None
    """The other definition under which it fits."""
    j2000: bool = False
    """It fits only as an astrometric place, which is not ours to judge."""

    @property
    def own_ways(self) -> tuple[Way, ...]:
        """With each shared argument taken as the strip that first had it did."""
        names = (column.name for column in self.table.arguments)
        return tuple(map(Way.at_its_source, self.ways, names))


@dataclass(eq=False)
class Match:
    """Figures that have been tied to entries. Each array has an element for each."""

    plan: Plan
    strip: Strip
    """Of its own rows."""
    searched: Strip
    """The strip that it was taken from."""
    atoms: Array
    lines: Array
    arguments: Values
    stated: Values
    """As the page gives them, where it prints other entries in their place."""
    figures: Figures
    sign: Array
    carried: Array
    fitting: float
    """The share that is within a unit of ours."""
    identical: float
    misfits: Array
    """The places of those that are not within a unit, among the rows that were tried."""
    right_minus: int
    wrong_signs: int
    """How many of its figures are rightly negative, and how many have the other sign than ours."""
    argued_by: Array
    """On a typeset page, the atoms that gave its rows their arguments."""
    heads: dict[str, int]
    """The heading that gave each argument, or -1."""
    guessed: Array | None = None

    @property
    def is_sure(self) -> bool:
        """Whether enough of it fits to gainsay the page's headings and arguments."""
        return len(self.atoms) >= _FEWEST_ROWS and self.fitting >= _NEARLY_ALL

    @cached_property
    def first_entries(self) -> Array:
        """The keys of enough of its entries to tell whether another strip has them too."""
        return entry_keys({name: values[:3000] for name, values in self.arguments.items()})

    @property
    def from_noon_ms(self) -> int:
        """Twelve hours if its day begins at noon, as an almanac's did before 1925; or else 0."""
        shifted = any(way.shift_ms == NOON_MS for way in self.plan.ways)
        return NOON_MS * bool(
            shifted and "ut" in self.stated and self.stated["ut"][0] < CIVIL_DAY_SINCE
        )
