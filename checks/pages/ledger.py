"""Gathers figures, page by page, into one Extract for each body and table."""

import datetime
from dataclasses import dataclass, field

import numpy as np

from ...tables.definition import Table
from ...tables.quantities import Angle, Instant, Number
from ..figures import Extract, Printed, Unread
from .text import Figure, Line

_NONE = Figure("", np.nan)
_NO_TIME = Figure("", "")


@dataclass
class _Series:
    table: Table
    body: str
    arguments: list[tuple[object, ...]] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    figures: list[dict[str, Figure]] = field(default_factory=list)


@dataclass
class Ledger:
    unread: list[Unread] = field(default_factory=list)
    left_out: dict[str, None] = field(default_factory=dict)
    """What was seen and not compared, in the order met."""
    _series: dict[tuple[str, str, str], _Series] = field(default_factory=dict)

    def add(
        self,
        table: Table,
        body: str,
        arguments: tuple[object, ...],
        where: str,
        figures: dict[str, Figure],
        part: str = "",
    ) -> None:
        """One row of a table. `part` keeps apart the rows that stand elsewhere on the page."""
        key = table.name, body, part
        if key not in self._series:
            self._series[key] = _Series(table, body)
        series = self._series[key]
        series.arguments.append(arguments)
        series.places.append(where)
        series.figures.append(figures)

    def cannot_read(self, line: Line, what: str) -> None:
        self.unread.append(Unread(f"{line.where}, {what}", line.quote()))

    def leave_out(self, what: str) -> None:
        self.left_out[what] = None

    def extracts(self) -> list[Extract]:
        return [_extract(series) for series in self._series.values() if any(series.figures)]


def instant(first: datetime.date, hours: int) -> datetime.datetime:
    return datetime.datetime.combine(first, datetime.time()) + datetime.timedelta(hours=hours)


def day_of(first: datetime.date, days: int) -> datetime.date:
    return first + datetime.timedelta(days=days)


def _extract(series: _Series) -> Extract:
    table = series.table
    arguments = {
        column.name: np.array(
            values, column.quantity.dtype if isinstance(column.quantity, Instant) else None
        )
        for column, values in zip(table.arguments, zip(*series.arguments, strict=True), strict=True)
    }
    names = set().union(*series.figures)
    columns = [_printed(series, column.name) for column in table.values if column.name in names]
    return Extract(table, arguments, columns, series.places.__getitem__)


def _printed(series: _Series, name: str) -> Printed:
    column = series.table[name]
    quantity = column.quantity
    numeric = isinstance(quantity, Number)
    figures = [row.get(name, _NONE if numeric else _NO_TIME) for row in series.figures]
    text, value, carried, signless = zip(*figures, strict=True)
    return Printed(
        name,
        f"{series.body.title()} {column.heading}".strip(),
        np.array(text, object),
        np.array(value, float if numeric else object),
        unit=1 / float(quantity.per_one()) if isinstance(quantity, Number) else 1.0,
        parts=2 if isinstance(quantity, Angle) or name == "eot" else 1,
        scale=60.0 if name == "eot" else 1.0,
        carried=np.array(carried) if any(carried) else None,
        signless=np.array(signless) if any(signless) else None,
    )
