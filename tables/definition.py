"""What a table is: a pure, vectorised function of its arguments, with its columns and note."""

import gc
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array
from .errors import InputError, choose
from .quantities import Instant, Quantity
from .settings import DEFAULT, Settings

if TYPE_CHECKING:
    import pandas as pd

Values = dict[str, Array]

BY_MINUTES = "minutes / degrees"
"""The shape of a table of one angle that has a column to each degree."""

BATCH = 40_000
"""Entries computed at once, which bounds the memory that a formula can take."""


@dataclass(frozen=True)
class Column:
    """An argument or a value of a table."""

    name: str
    quantity: Quantity
    heading: str
    """As it stands on the page."""
    about: str
    aliases: tuple[str, ...] = ()
    """The other headings that books use for it."""
    grid: str = ""
    """For an argument, where it is usually printed, as ranges: `0..10:0.5,10..90:1`."""
    without: tuple[str, ...] = ()
    """For a value, the arguments that do not change it, and that a page may therefore leave out."""
    varies: str = ""
    """For a value that other books define in their own ways, a sentence that says so."""
    on_the_sky: bool = False
    """For a star's hour angle: an error in it counts times cos Dec."""
    leeway: float = 0
    """For a value that has a constant on which books differ, by what share they may."""

    def __hash__(self) -> int:
        return hash((self.name, self.about))  # quicker than all its fields, and a check asks often

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Puts this column's name before the message of any InputError."""
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None


class Rule(NamedTuple):
    """Another way in which books define some of a table's values. Only the checker uses it."""

    words: str
    """As a report names it: `for 0h`."""
    columns: tuple[str, ...]
    formula: Callable[..., Mapping[str, ArrayLike]]
    """It is called as the table's is, and returns these columns."""


@dataclass(frozen=True)
class Table:
    """The one definition that printing, look-up, export, checking and workings all read.

    `formula` takes each argument by name as a flat array, all of one length, and `settings` too
    if the table names any. It returns each value unrounded: NaN or infinity where there is none.
    """

    name: str
    title: str
    arguments: tuple[Column, ...]
    values: tuple[Column, ...]
    formula: Callable[..., Mapping[str, ArrayLike]]
    note: str
    """The formula, constants and naming rule, as they go on the page."""
    settings: tuple[str, ...] = ()
    """The settings that can change its values."""
    aliases: tuple[str, ...] = ()
    shape: str = ""
    """The arguments printed down the side, and across the top: `lha dec / lat`.

    If it is not given, the last of several arguments goes across.
    """
    as_printed: Callable[..., Values] | None = None
    """Where a page prints other entries in the place of some, gives the arguments of those."""
    other_rules: tuple[Rule, ...] = ()

    def by(self, rule: Rule) -> "Table":
        """The part of the table that another rule defines."""
        values = tuple(column for column in self.values if column.name in rule.columns)
        return replace(self, values=values, formula=rule.formula, other_rules=())

    @property
    def sides(self) -> tuple[list[str], list[str]]:
        """The names of the arguments down the side, and of those across the top."""
        if self.shape and self.shape != BY_MINUTES:
            down, _, across = self.shape.partition("/")
            return down.split(), across.split()
        first, *others = (column.name for column in self.arguments)
        return [first, *others[:-1]], others[-1:]

    @property
    def is_of_nature(self) -> bool:
        """Whether it rests on a model of the sky or the air, in which careful books may differ."""
        return bool({"delta_t", "refraction"} & set(self.settings))

    @property
    def has_places(self) -> bool:
        """Whether it gives a body's right ascension and declination."""
        return any(column.name == "ra" for column in self.values)

    @property
    def is_dated(self) -> bool:
        return any(isinstance(column.quantity, Instant) for column in self.arguments)

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.arguments + self.values

    def __getitem__(self, name: str) -> Column:
        return {column.name: column for column in self.columns}[name]

    def argument(self, typed: str) -> Column:
        """The argument that a user means by this name."""
        return choose(typed, {c.name: c for c in self.arguments}, f"argument of {self.name}")

    def exact(self, settings: Settings = DEFAULT, /, **arguments: ArrayLike) -> Values:
        """The unrounded values. The arguments broadcast, and the values take their shape."""
        arrays = np.broadcast_arrays(*(np.asarray(value) for value in arguments.values()))
        flat = {name: array.ravel() for name, array in zip(arguments, arrays, strict=True)}
        if arrays[0].size == 0:
            return {column.name: np.empty(arrays[0].shape) for column in self.values}
        extra = {"settings": settings} if self.settings else {}
        batches = []
        for start in range(0, arrays[0].size, BATCH):
            with np.errstate(divide="ignore", invalid="ignore"):
                part = {name: values[start : start + BATCH] for name, values in flat.items()}
                batches.append(self.formula(**part, **extra))
            if "delta_t" in self.settings and start + BATCH <= arrays[0].size:
                gc.collect()  # Skyfield's positions refer to themselves, so only this frees them
        return {
            column.name: np.concatenate([b[column.name] for b in batches]).reshape(arrays[0].shape)
            for column in self.values
        }

    def printed(self, settings: Settings = DEFAULT, /, **arguments: ArrayLike) -> Values:
        """The values rounded as printed; NaN where the page is blank."""
        exact = self.exact(settings, **arguments)
        return {column.name: column.quantity.round(exact[column.name]) for column in self.values}

    def cells(self, settings: Settings = DEFAULT, /, **arguments: ArrayLike) -> Values:
        """The printed text of the values."""
        printed = self.printed(settings, **arguments)
        return {column.name: column.quantity.format(printed[column.name]) for column in self.values}

    def frame(self, settings: Settings = DEFAULT, /, **arguments: Array) -> "pd.DataFrame":
        """One row for each element of the arguments, with the values rounded as printed."""
        import pandas as pd  # late: a look-up on the terminal need not wait for pandas

        given = {column.name: arguments[column.name] for column in self.arguments}
        return pd.DataFrame(given | self.printed(settings, **given))
