"""Searches the ways to see a block for the one that a table accounts for best."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import tee

from ...tables.catalogue import catalogue
from ...tables.definition import Table
from ...tables.errors import InputError, fold
from ..figures import Hints
from .dates import Day, month_in_words
from .fields import Frame
from .fitting import GOOD_FIT
from .grids import in_carrying_order
from .joining import by_body, joinings
from .moments import at_each_hour, with_moments
from .plans import Plan
from .recognise import Recogniser
from .titles import day_in_titles, titled

_CONVINCING_FIT = 0.9


class UnknownTableError(InputError):
    """A block could not be told for any table. Others in the file may be."""


def recognised(
    frames: list[Frame], hints: Hints, order: Callable[[], str], last: Table | None
) -> list[tuple[Frame, Plan]]:
    """The best way to see a block, with the plan for each body in it.

    The table of the `last` block is tried first, and any that a grid's title names, which spares
    a search.
    """
    likely = [last] if last else []
    if len(frames) > 1 and not hints.table:
        likely += [table for table in catalogue().values() if titled(table, frames[0].titles)]
    for table in [] if hints.table else likely:
        with suppress(UnknownTableError):
            again = recognised(frames, replace(hints, table=table), order, None)
            if all(plan.fit >= _CONVINCING_FIT and _accounts_for_all(f, plan) for f, plan in again):
                return again
    obstacles: list[tuple[float, str]] = []
    best: list[tuple[Frame, Plan]] = []
    twice = tee(_ways(frames, hints, order, obstacles))
    for by_headings, ways in zip((True, False), twice, strict=True):
        for rivals, around in ways:
            for parts in rivals:
                found = []
                for part in parts:
                    recogniser = Recogniser(part, hints, around)
                    plan = recogniser.best(by_headings)
                    obstacles += recogniser.obstacles
                    found += [(part, plan)] if plan else []
                if len(found) == len(parts) and _score(found) > _score(best):
                    best = found
            if best and all(_convincing(*pair) for pair in best):
                return best
    _, obstacle = max(obstacles, key=lambda pair: pair[0], default=(0, ""))
    if best and (not obstacle or any(_accounts_for_all(*pair) or pair[1].fit for pair in best)):
        return best
    raise UnknownTableError(
        obstacle or "cannot tell which table the file holds: say so with --table and --columns"
    )


def _score(found: list[tuple[Frame, Plan]]) -> float:
    return sum(plan.score for _, plan in found) / len(found) if found else float("-inf")


def _accounts_for_all(frame: Frame, plan: Plan) -> bool:
    uses = [*plan.arguments.values(), *plan.values.values()]
    return sum(isinstance(use.source, int) for use in uses) == len(frame.fields)


def _convincing(frame: Frame, plan: Plan) -> bool:
    needed = GOOD_FIT if plan.named else _CONVINCING_FIT
    return plan.fit >= needed and _accounts_for_all(frame, plan)


def _ways(
    frames: list[Frame], hints: Hints, order: Callable[[], str], obstacles: list[tuple[float, str]]
) -> Iterator[tuple[list[list[Frame]], Day]]:
    """Each frame with its dates read and its cells joined, in every way that may be meant.

    A way has a rival for each hour that its dates may stand for, and that a frame for each body.
    """
    if hints.columns:
        frames = _renamed(frames, hints.columns)
    for frame in frames:
        try:
            around = day_in_titles(_typed_dates(hints) + frame.titles, hints.dates)
        except InputError as error:  # which matters only if the table needs the title's date
            obstacles.append((float("inf"), str(error)))
            around = day_in_titles(_typed_dates(hints), hints.dates)
        try:
            dated = with_moments(frame, around, order)
        except InputError as error:
            if len(frames) == 1:
                raise
            obstacles.append((float("inf"), str(error)))
            continue
        # A title's date may only be the day on which the file was made.
        undated = with_moments(frame, around._replace(day=0), order) if around.day else dated
        as_it_stands = [frame] * (undated is frame and dated is not frame)
        for way in [dated, *as_it_stands]:
            for joined in joinings(in_carrying_order(way)):
                yield [by_body(timed) for timed in at_each_hour(joined, around)], around


def _renamed(frames: list[Frame], names: tuple[str, ...]) -> list[Frame]:
    """Under the user's names, which may count the cells of one figure as one column."""
    ways = [way for frame in reversed(frames) for way in (frame, *joinings(frame))]
    fitting = [way for way in ways if len(way.fields) == len(names)]
    if not fitting:
        raise UnknownTableError(
            f"--columns names {len(names)}, but the file has {len(frames[-1].fields)}: "
            "name each column in order, with - for one to skip"
        )
    return [
        replace(
            way, fields=[f.headed(n) for f, n in zip(way.fields, names, strict=True) if n != "-"]
        )
        for way in fitting
    ]


def _typed_dates(hints: Hints) -> list[str]:
    """What the user says of the date, spelt as a title would."""
    typed = {fold(name): text for name, text in hints.arguments.items()}
    parts = [typed.get("day", ""), month_in_words(typed.get("month", "")), typed.get("year", "")]
    return [text for text in (typed.get("date"), typed.get("ut"), " ".join(parts).strip()) if text]
