"""Reads a frame by a plan, and keeps account of all that could not be read."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ...tables.arrays import Array
from ...tables.quantities import Number
from ..compare import sampled
from ..figures import Extract, Unread
from .cells import BLANK
from .fields import Frame
from .plans import Plan, argument_of
from .values import read_value

_UNITS = {"ft": "feet", "km": "kilometres", "yd": "yards", "f": "°F", "inhg": "inches"}


def extract(frame: Frame, plan: Plan, place: Callable[[int], str]) -> tuple[Extract, list[Unread]]:
    lines, across = frame.rows, frame.across
    last = frame.fields[-1]

    def where(row: int) -> str:
        column = "" if across is None else f", column {across[row] + 1}"
        return place(int(lines[row])) + column

    read = {c.name: argument_of(frame, c, plan.arguments[c.name]) for c in plan.table.arguments}
    good = np.logical_and.reduce([good for _, good in read.values()])
    good &= ~_lost_argument(frame, plan, [values for values, _ in read.values()])
    unread = [
        Unread(where(row), " ".join(f.texts[f.codes[row]] for f in frame.fields).strip())
        for row in np.nonzero(~good)[0].tolist()
        if across is None or not BLANK.fullmatch(last.texts[last.codes[row]])  # as for 30 February
    ]
    rows = np.nonzero(good)[0]
    uses = {use.source: name for name, use in plan.values.items()}
    arguments = {use.source for use in plan.arguments.values()}
    columns = []
    for index, field in enumerate(frame.fields):
        if index in arguments:
            continue
        missed, label = good, f"{field.heading or 'a column'}, which fits nothing in the table"
        if index in uses:
            column = plan.table[uses[index]]
            printed = read_value(field, column, plan.values[column.name].style)
            label = _label(plan, column.heading)
            columns.append(replace(printed if good.all() else sampled(printed, rows), label=label))
            missed = good & (printed.text == "")
        elif not field.figures.parts.any():  # remarks: said once, since they hold no figure
            missed = good & (np.cumsum(good & (field.cells != "")) == 1)
        for row in np.nonzero(missed)[0].tolist():
            if not BLANK.fullmatch(text := field.texts[field.codes[row]]):
                unread.append(Unread(f"{where(row)}, {label}", text))
    values = {name: values[rows] for name, (values, _) in read.items()}
    crosswise = None
    if across is not None:
        by_columns = (np.diff(across[rows]) >= 0).all()
        crosswise = np.argsort((lines if by_columns else across)[rows], kind="stable")
    written = {name: texts[rows] for name, texts in _in_own_units(frame, plan)}
    found = Extract(plan.table, values, columns, lambda row: where(rows[row]), crosswise, written)
    return found, unread


def _in_own_units(frame: Frame, plan: Plan) -> Iterator[tuple[str, Array]]:
    for name, use in plan.arguments.items():
        if isinstance(use.source, int) and use.style.unit in _UNITS:
            field, unit = frame.fields[use.source].filled(), _UNITS[use.style.unit]
            texts = [f"{text} {unit}" if text[-1:].isdigit() else text for text in field.texts]
            yield name, field.each(texts, object)


def _lost_argument(frame: Frame, plan: Plan, arguments: list[Array]) -> Array:
    """Rows where a blank, taken from above, would only repeat the entry above."""
    lost = np.zeros(len(frame.rows), bool)
    for use in plan.arguments.values():
        if isinstance(use.source, int) and "" in (field := frame.fields[use.source]).texts:
            lost |= field.cells == ""
    for values in arguments:
        lost[1:] &= values[1:] == values[:-1]
    return lost


def _label(plan: Plan, heading: str) -> str:
    body = plan.arguments.get("body")
    return f"{body.source.title()} {heading}" if body and isinstance(body.source, str) else heading


def _one_hour(times: Array | None) -> str:
    """The time of day, if it is the same in every row and is not midnight."""
    if times is None:
        return ""
    times = times[~np.isnat(times)]
    hours = np.unique(times - times.astype("M8[D]"))
    return str(times[0])[11:16] if len(hours) == 1 and hours[0] else ""


def describe(frame: Frame, plan: Plan) -> str:
    """`Dip of the sea horizon (dip): dip by height in feet`."""
    words = {}
    for name, use in (plan.arguments | plan.values).items():
        words[name] = name
        if isinstance(use.source, str):
            words[name] += " " + use.source.removesuffix(":00.000")
        elif hour := _one_hour(frame.fields[use.source].times):
            words[name] += f" at {hour}"
        elif use.style.unit in _UNITS and isinstance(plan.table[name].quantity, Number):
            words[name] += f" in {_UNITS[use.style.unit]}"
    values, arguments = (
        ", ".join(map(words.get, names, names)) for names in (plan.values, plan.arguments)
    )
    shape = "" if frame.across is None else "a grid of "
    how = "" if plan.named else ", told by the fit of the figures"
    return f"{plan.table.title} ({plan.table.name}): {shape}{values} by {arguments}{how}"
