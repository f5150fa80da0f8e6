"""Tells which table a frame holds, by its headings and by which figures fit."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product

import numpy as np

from ...tables.arrays import Array
from ...tables.catalogue import catalogue
from ...tables.definition import Column, Table, Values
from ...tables.errors import InputError, fold
from ...tables.quantities import Choice, Instant, Number
from ...tables.settings import CHOICES
from ..figures import Hints
from .dates import Day
from .fields import Frame
from .fitting import GOOD_FIT, fit_of
from .headings import likeness, read_heading
from .plans import Plan, Use, argument_of
from .styles import styles
from .titles import angle_in_titles, in_titles, titled

_ROWS_READ, _ROWS_COMPUTED = 600, 60
_FIT_UNDER_A_TITLE = 0.35
_MOST_ORDERS = 60
_FEW_CHOICES = 4
_FEWEST_TO_TELL_BY = 3


class Recogniser:
    def __init__(self, frame: Frame, hints: Hints, around: Day) -> None:
        count = len(frame.rows)
        if count > _ROWS_READ:  # the first rows in a run, so that what carries down is seen to
            spread = np.linspace(_ROWS_READ // 2, count - 1, _ROWS_READ // 2).astype(int)
            frame = frame.take(np.r_[np.arange(_ROWS_READ // 2), spread])
        self.frame, self.hints, self.around = frame, hints, around
        self.obstacles: list[tuple[float, str]] = []
        """Why a table could not be tried, and how well the headings spoke for it."""
        self._arguments: dict[tuple[int, Use], tuple[Array, Array]] = {}

    def best(self, by_headings: bool) -> Plan | None:
        """Of the plans that the user, the headings, a title or the figures speak for."""
        plans = [
            plan
            for plan in self._plans(by_headings)
            if self.hints.table or plan.named or plan.fit >= self._fit_needed(plan.table)
        ]
        return max(plans, key=lambda plan: plan.score, default=None)

    def _fit_needed(self, table: Table) -> float:
        lone = len(table.values) == 1 and titled(table, self.frame.titles)
        return _FIT_UNDER_A_TITLE if lone else GOOD_FIT

    def _plans(self, by_headings: bool) -> Iterator[Plan]:
        """With the arguments that the headings name, or else with any columns as arguments."""
        for table in [self.hints.table] if self.hints.table else catalogue().values():
            named = self._named(table)
            if by_headings and not any(column.name in named for column in table.values):
                continue
            for arguments in self._argument_uses(table, named, by_headings):
                if plan := self._plan(table, arguments, named):
                    yield plan

    def _named(self, table: Table) -> dict[str, int]:
        """The field that each column's heading stands over."""
        claims = [
            (
                -(likeness(f.heading, c) if f.times is None else isinstance(c.quantity, Instant)),
                i,
                n,
            )
            for i, f in enumerate(self.frame.fields)
            for n, c in enumerate(table.columns)
            if f.heading or f.times is not None
        ]
        named: dict[str, int] = {}
        for strength, index, number in sorted(claims):
            if strength and index not in named.values():
                named.setdefault(table.columns[number].name, index)
        return named

    def _given(self, table: Table, column: Column) -> str:
        """What the user or the titles say of an argument."""
        for name, text in self.hints.arguments.items():
            if fold(name) in map(fold, (column.name, *column.aliases)):
                return text
        day = self.around
        if isinstance(column.quantity, Instant):
            time = np.datetime64(day.instant_ms(day), "ms")
            return "" if np.isnat(time) else str(time)
        text = in_titles(column, self.frame.titles) or angle_in_titles(column, self.frame.titles)
        if column.name in ("year", "epoch", "month") and isinstance(column.quantity, Number):
            text = text or str((day.month if column.name == "month" else day.year) or "")
        try:
            column.quantity.parse(text)
        except InputError:
            return ""
        return text

    def _argument_uses(
        self, table: Table, named: dict[str, int], by_headings: bool
    ) -> Iterator[dict[str, Use]]:
        fields = self.frame.fields
        if any(f.times is not None and i not in named.values() for i, f in enumerate(fields)):
            return
        free = [i for i in range(len(fields)) if i not in named.values()]
        if self.frame.across is not None:  # the cells of a grid are never its arguments
            free = [i for i in free if i < len(fields) - 1]
        free = [] if by_headings else free[: len(table.arguments) + 1]
        options: list[list[Use]] = []
        for column in table.arguments:
            places = [named[column.name]] if column.name in named else free
            uses = [
                use
                for index in places
                for style in styles(fields[index], column, is_argument=True)
                if self._argument(column, use := Use(index, style))[1].mean() > 0.5
            ]
            if column.name not in named:
                kind = column.quantity
                few = isinstance(kind, Choice) and len(kind.options) <= _FEW_CHOICES
                given = self._given(table, column)
                tried = kind.options if few and isinstance(kind, Choice) else ()
                uses = [Use(text) for text in ([given] if given else tried)] + uses
            if not uses:
                self._note_missing(table, column, named)
                return
            options.append(uses)
        names = [column.name for column in table.arguments]
        orders = filter(_distinct, product(*options))
        yield from (dict(zip(names, o, strict=True)) for o in islice(orders, _MOST_ORDERS))

    def _note_missing(self, table: Table, column: Column, named: dict[str, int]) -> None:
        if self.hints.table or len(named) == len(self.frame.fields):
            cause = f"does not give {column.name}: add {column.name}=VALUE"
            if column.name in named:
                cell = self.frame.fields[named[column.name]].cells[0]
                cause = f"its {column.name} cannot be read ({cell!r}): check --table and --columns"
            weight = len(named) + titled(table, self.frame.titles) - len(table.arguments) / 10
            self.obstacles.append((weight, f"the file looks like {table.name}, but {cause}"))

    def _argument(self, column: Column, use: Use) -> tuple[Array, Array]:
        key = id(column), use
        if key not in self._arguments:
            self._arguments[key] = argument_of(self.frame, column, use)
        return self._arguments[key]

    def _plan(self, table: Table, arguments: dict[str, Use], named: dict[str, int]) -> Plan | None:
        read = {c.name: self._argument(c, arguments[c.name]) for c in table.arguments}
        rows = np.nonzero(np.logical_and.reduce([good for _, good in read.values()]))[0]
        if len(rows) > _ROWS_COMPUTED:
            rows = np.sort(np.random.default_rng(0).choice(rows, _ROWS_COMPUTED, replace=False))
        taken = {use.source for use in arguments.values()}
        left = [i for i in range(len(self.frame.fields)) if i not in taken]
        if not len(rows) or not left:
            return None
        entered = {name: values[rows] for name, (values, _) in read.items()}
        # Of all the settings, only the spheroid moves figures so far that they would not be known.
        tried = [self.hints.settings]
        if "spheroid" in table.settings:
            tried += [replace(tried[0], spheroid=name) for name in CHOICES["spheroid"]]
        try:
            rights = [table.exact(settings, **entered) for settings in dict.fromkeys(tried)]
        except InputError as error:
            self.obstacles.append((len(named), str(error)))
            return None
        trials = (self._value_uses(table, named, left, right, rows) for right in rights)
        values, fits = max(trials, key=lambda trial: sum(trial[1]))
        if not values:
            return None
        title = titled(table, self.frame.titles)
        bodies = {read_heading(title).body for title in self.frame.titles[:1]}
        title |= arguments.get("body", Use("")).source in bodies - {""}
        unused = len(left) - len(values)
        share = (len(named) + 2 * sum(fits) - unused) / len(self.frame.fields)
        vouched = any(name in named for name in values) and all(
            name in named or use.source == self._given(table, table[name]) or self.hints.table
            for name, use in arguments.items()
        )
        slight = unused > len(values) or len(rows) * len(values) < _FEWEST_TO_TELL_BY - len(named)
        if slight and not vouched and not self.hints.table:
            return None
        # Between tables that fit alike, the one whose columns are all there.
        score = 2 * np.mean(fits) + share + 0.5 * title + 0.01 * len(values) / len(table.values)
        return Plan(table, arguments, values, float(np.mean(fits)), float(score), vouched)

    def _value_uses(
        self, table: Table, named: dict[str, int], left: list[int], right: Values, rows: Array
    ) -> tuple[dict[str, Use], list[float]]:
        trials = []
        for column, index in product(table.values, left):
            headed = named.get(column.name) == index
            if not headed and (column.name in named or index in named.values()):
                continue
            cells = self.frame.fields[index]
            fit, style = max(
                (
                    (fit_of(table, column, cells, style, right[column.name], rows, headed), style)
                    for style in styles(cells, column, is_argument=False)
                ),
                key=lambda trial: trial[0],
            )
            only = self.hints.table and len(left) == len(table.values) == 1
            if headed or only or (fit >= _FIT_UNDER_A_TITLE and fit >= self._fit_needed(table)):
                trials.append((fit, column.name, Use(index, style)))
        values: dict[str, Use] = {}
        fits = []
        for fit, name, use in sorted(trials, key=lambda trial: -trial[0]):
            if name not in values and all(use.source != other.source for other in values.values()):
                values[name] = use
                fits.append(fit)
        return dict(sorted(values.items(), key=lambda item: item[1].source)), fits


def _distinct(uses: tuple[Use, ...]) -> bool:
    places = [use.source for use in uses if isinstance(use.source, int)]
    return len(set(places)) == len(places)
