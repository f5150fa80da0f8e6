"""Every table by name, and the frames that users ask for."""

import math
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

import numpy as np

from .definition import Table, Values
from .errors import InputError, choose
from .ranges import MOST_ENTRIES, as_ranges, axes, entries_at, limit_entries
from .settings import Settings

if TYPE_CHECKING:
    import pandas as pd

    from .almanac.daily_frames import DailyPages

# Each of these modules lists its tables in TABLES.
_MODULES = {
    "The almanac’s daily pages": (
        "almanac.hourly",
        "almanac.stars",
        "almanac.daily",
        "almanac.risings",
    ),
    "The almanac’s other tables": (
        "almanac.increments",
        "almanac.two_hourly",
        "almanac.corrections",
        "almanac.air_and_planets",
        "almanac.moon_corrections",
        "almanac.polaris",
        "almanac.rising_interpolation",
        "almanac.local_risings",
        "almanac.phenomena",
        "almanac.lunar_distances",
        "almanac.lunar_clearing",
    ),
    "The long-term almanac": ("almanac.long_term",),
    "Nautical tables": (
        "nautical.traverse",
        "nautical.sailings",
        "nautical.abc",
        "nautical.amplitudes",
        "nautical.haversines",
        "nautical.logarithms",
        "nautical.ex_meridian",
        "nautical.total_corrections",
        "nautical.single_corrections",
        "nautical.distances",
        "nautical.time_and_speed",
    ),
    "Sight reduction tables": (
        "reduction.marine",
        "reduction.air",
        "reduction.air_stars",
        "reduction.concise",
        "reduction.ageton",
        "reduction.hav_doniol",
        "reduction.time_azimuth",
    ),
}


@cache
def shelves() -> dict[str, list[Table]]:
    """All tables, under the headings of a list for users."""
    return {
        heading: [
            table for name in names for table in import_module(f".{name}", __package__).TABLES
        ]
        for heading, names in _MODULES.items()
    }


@cache
def catalogue() -> dict[str, Table]:
    """All tables by name, in the order of the books."""
    return {table.name: table for shelf in shelves().values() for table in shelf}


@cache
def printed_with(name: str) -> frozenset[str]:
    """The names of the tables of its module, with which a table often shares a page."""
    modules = (import_module(f".{m}", __package__) for names in _MODULES.values() for m in names)
    groups = (frozenset(table.name for table in module.TABLES) for module in modules)
    return next(group for group in groups if name in group)


def find(name: str) -> Table:
    """The table that a user means by this name."""
    aliases = {alias: table for table in catalogue().values() for alias in table.aliases}
    return choose(name, catalogue() | aliases, "table")


def lookup(table: str, /, **keywords: Any) -> "pd.DataFrame":
    """Entries of a table, in the order asked, with the values rounded as printed.

    Each argument is a number, typed text, or a sequence of those; sequences are of one length.
    The settings are keywords too. Bad input raises InputError, which is a ValueError.
    """
    definition = find(table)
    settings = Settings.taken_from(keywords)
    given = {definition.argument(name).name: value for name, value in keywords.items()}
    arguments = {}
    for column in definition.arguments:
        if column.name not in given:
            needed = ", ".join(argument.name for argument in definition.arguments)
            raise InputError(f"{column.name} is missing: {definition.name} needs {needed}")
        typed = given[column.name]
        with column.blamed():
            if _nested(typed):
                raise InputError("a sequence of sequences will not do: flatten it")
            arguments[column.name] = column.quantity.read(typed)
    lengths = {name: len(arguments[name]) for name, typed in given.items() if np.ndim(typed)}
    if len(set(lengths.values())) > 1:
        sizes = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise InputError(f"the sequences differ in length ({sizes}): make them all one length")
    count = max(lengths.values(), default=1)
    limit_entries(count)
    return definition.frame(
        settings, **{k: np.broadcast_to(v, count) for k, v in arguments.items()}
    )


def grid(table: str, /, **keywords: Any) -> "pd.DataFrame":
    """A table in its printed shape, with its arguments down the side and across the top.

    Each argument is a range like `0..60`, a value or a sequence; with none, the table's usual
    grid is taken. The settings are keywords too.
    """
    from .frames import printed_shape  # late: it imports pandas

    settings = Settings.taken_from(keywords)
    return printed_shape(find(table), as_ranges(keywords), settings)


def printed_entries(
    name: str, typed: Mapping[str, str], most: int = MOST_ENTRIES
) -> tuple[Values, int]:
    """For typed ranges and settings, the first entries as text by column, and the count of all."""
    table, ranges = find(name), dict(typed)
    settings = Settings.taken_from(ranges)
    spans = axes(table, ranges)
    count = math.prod(map(len, spans.values()))
    arguments = entries_at(spans, np.arange(min(count, most)))
    labels = {key: table[key].quantity.label(values) for key, values in arguments.items()}
    return labels | table.cells(settings, **arguments), count


def daily_pages(
    year: int | str | None = None, *, start: object = None, end: object = None, **settings: Any
) -> "DailyPages":
    """The almanac's daily pages for a year, or for the dates from `start` to `end`."""
    from .almanac.daily_frames import daily_frames  # late: it imports pandas
    from .almanac.periods import one_period

    return daily_frames(one_period(year, start, end)[1], Settings.parse(**settings))


def _nested(typed: Any) -> bool:
    try:
        return np.ndim(typed) > 1
    except ValueError:  # rows of unequal length
        return True
