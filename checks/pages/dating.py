"""Gives each daily page its first day: from its heading, its neighbours or the user."""

import datetime

import numpy as np

from ...tables.almanac.hourly import ARIES, MOON
from ...tables.arrays import wrap180
from ...tables.errors import InputError
from ...tables.notation import parse_date
from ...tables.quantities import YEAR
from ..figures import Hints
from .headings import Heading
from .leaves import Leaf
from .rows import LEFT, RIGHT

_OPENING = datetime.timedelta(days=3)
_FITS_DEGREES = 0.1


def first_days(leaves: list[Leaf], hints: Hints) -> list[datetime.date | None]:
    """None for a page that nothing dates. If that is every page, InputError."""
    given = hints.arguments
    year = int(YEAR.parse(given["year"])) if "year" in given else None
    days = [_headed(leaves, at, year) for at in range(len(leaves))]
    if "date" in given:
        for at in _opening(leaves, 0):
            days[at] = datetime.date.fromisoformat(str(parse_date(given["date"])))
    if not any(days):
        if any(leaf.heading and not leaf.heading.year for leaf in leaves):
            raise InputError("these daily pages do not show their year: give it, like year=2027")
        raise InputError(
            "these daily pages have no date that can be read: "
            "give their first day, like date=2027-01-01"
        )
    for step in (1, -1):
        for at in range(len(leaves))[::step][1:]:
            if not days[at] and (known := days[at - step]):
                days[at] = _from_neighbour(leaves[at], known, step)
    return [day and _with_top_lost(leaf, day) for leaf, day in zip(leaves, days, strict=True)]


def _opening(leaves: list[Leaf], at: int) -> list[int]:
    """This page, then the one that faces it."""
    other = at + 1 if leaves[at].side is LEFT else at - 1
    facing = 0 <= other < len(leaves) and leaves[other].side is not leaves[at].side
    return [at, other] if facing else [at]


def _headed(leaves: list[Leaf], at: int, year: int | None) -> datetime.date | None:
    headings = [heading for i in _opening(leaves, at) if (heading := leaves[i].heading)]
    years = [year] if year and at in _opening(leaves, 0) else [h.year for h in headings] + [year]
    days = [day for h in headings for y in years if y and (day := _date(h, y))]
    if len(set(days)) > 1:  # the two headings disagree, so one is misread
        return next((day for day in days if _fits(leaves[at], day)), days[0])
    return days[0] if days else None


def _date(heading: Heading, year: int) -> datetime.date | None:
    try:
        return datetime.date(year, heading.month, heading.day)
    except ValueError:
        return None


def _from_neighbour(leaf: Leaf, known: datetime.date, step: int) -> datetime.date | None:
    days = [known, known + step * _OPENING]
    if leaf.heading:
        days += filter(None, (_date(leaf.heading, known.year + on) for on in (0, step)))
    return next((day for day in days if _fits(leaf, day)), None)


def _with_top_lost(leaf: Leaf, day: datetime.date) -> datetime.date:
    """Moves the hours of a page on, if its rows begin on its second or third day."""
    for lost in range(1, 3 - max(leaf.hours.values()) // 24):
        if _fits(leaf, day + datetime.timedelta(days=lost)):
            leaf.hours = {at: hour + 24 * lost for at, hour in leaf.hours.items()}
            break
    return day


def _fits(leaf: Leaf, day: datetime.date) -> bool:
    """Whether the GHA of Aries, or of the Moon, is mostly that of this day."""
    table, slot = (ARIES, 0) if leaf.side is LEFT else (MOON, RIGHT.slots.index(("moon", "gha")))
    read = {leaf.hours[at]: gha for at, row in leaf.rows.items() if (gha := row.gha(slot))}
    ut = np.datetime64(day, "ms") + np.array(list(read), "m8[h]")
    try:
        gaps = table.exact(ut=ut)["gha"] - np.array(list(read.values()))
    except InputError:  # off the end of the ephemeris
        return False
    return bool(np.median(np.abs(wrap180(gaps))) < _FITS_DEGREES)
