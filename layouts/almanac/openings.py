"""The text of the daily pages: every opening's cells, fetched with one call to each table."""

import datetime
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...tables.almanac import daily, hourly, risings
from ...tables.almanac.columns import DEC, PLANET_NAMES
from ...tables.almanac.stars import STARS
from ...tables.arrays import Array
from ...tables.definition import Table, Values
from ...tables.notation import FIGURE_SPACE, MINUS, MONTHS
from ...tables.quantities import spell_each
from ...tables.ranges import spread
from ...tables.settings import Settings
from ...tables.sky.ephemeris import hours_after
from ...tables.sky.stars import selected_stars

DAYS = daily.OPENING_DAYS
HOURS = 24 * DAYS
LATITUDES = spread(risings.LAT)


@dataclass(frozen=True)
class Opening:
    """The cells of three days, by body and then by column."""

    first: datetime.date
    hourly: dict[str, Values]
    middle: dict[str, dict[str, str]]
    """What is given once, for the middle day."""
    days: dict[str, Values]
    stars: Values
    sun_events: Values
    moon_events: Values
    """For four days, each by latitude."""

    def day(self, index: int) -> datetime.date:
        return self.first + datetime.timedelta(index)

    @property
    def dates(self) -> str:
        """`2027 January 1, 2, 3`, or `2027 December 30, 31, 2028 January 1`."""
        parts = []
        for index, day in enumerate(map(self.day, range(DAYS))):
            year = f"{day.year} " * (index == 0 or (day.month, day.day) == (1, 1))
            parts.append(year + f"{MONTHS[day.month - 1]} " * (index == 0 or day.day == 1))
            parts[-1] += str(day.day)
        return ", ".join(parts)


def openings(firsts: Array, settings: Settings) -> list[Opening]:
    middle = firsts + 1
    days = firsts[:, None] + np.arange(DAYS)
    # One hour more than is printed, to see which way the last declination runs.
    ut = hours_after(firsts[:, None], np.arange(HOURS + 1))
    exact = {
        "sun": hourly.SUN.exact(settings, ut=ut),
        "moon": hourly.MOON.exact(settings, ut=ut),
        "aries": hourly.ARIES.exact(settings, ut=ut),
    } | {name: hourly.PLANETS.exact(settings, body=name, ut=ut) for name in PLANET_NAMES}
    by_hour = {"moon": _cells(hourly.MOON, exact["moon"], "gha", "v", "dec", "d", "hp")}
    by_hour["aries"] = _cells(hourly.ARIES, exact["aries"], "gha")
    once = {
        "sun": daily.SUN_DAILY.cells(settings, date=middle),
        "aries": daily.ARIES_DAILY.cells(settings, date=middle),
    } | {name: daily.PLANETS_DAILY.cells(settings, body=name, date=middle) for name in PLANET_NAMES}
    for name in ("sun", *PLANET_NAMES):
        by_hour[name] = _cells(hourly.SUN, exact[name], "gha", "dec")
        once[name]["d"] = _either_way(once[name]["d"], exact[name]["dec"])

    eot_s = hourly.SUN["eot"].quantity.round(exact["sun"]["eot"][:, :HOURS:12])
    by_day = {
        "sun": daily.SUN_DAILY.cells(settings, date=days)
        | {"eot_00": spell_each(eot_s[:, 0::2], spell_eot)}
        | {"eot_12": spell_each(eot_s[:, 1::2], spell_eot)},
        "moon": daily.MOON_DAILY.cells(settings, date=days),
    }
    names = np.array([star.name for star in selected_stars()])
    stars = STARS.cells(settings, star=names, ut=hours_after(middle[:, None], 12))
    sun_events = risings.SUN_EVENTS.printed(settings, date=middle[:, None], lat=LATITUDES)
    four_days = firsts[:, None] + np.arange(DAYS + 1)
    distinct, where = np.unique(four_days, return_inverse=True)
    moon_events = risings.MOON_EVENTS.printed(settings, date=distinct[:, None], lat=LATITUDES)
    return [
        Opening(
            first,
            {body: _row(cells, index) for body, cells in by_hour.items()},
            {body: {k: v[index] for k, v in cells.items()} for body, cells in once.items()},
            {body: _row(cells, index) for body, cells in by_day.items()},
            _row(stars, index),
            _row(sun_events, index),
            _row(moon_events, where.reshape(four_days.shape)[index]),
        )
        for index, first in enumerate(firsts.tolist())
    ]


def spell_eot(seconds: float) -> str:
    """The equation of time in minutes and seconds, with its sign: `−03 26`."""
    minutes, rest = divmod(abs(int(seconds)), 60)
    return f"{MINUS if seconds < 0 else '+' * (seconds > 0)}{minutes:02} {rest:02}"


def without_sign(d_cells: Array, where: ArrayLike) -> Array:
    """The cells of d, with ± in place of the sign where no one sign holds."""
    either = np.array([f"±{cell.lstrip('+' + MINUS)}" for cell in d_cells], dtype=object)
    return np.where(where, either, d_cells)


def aligned_declination(cell: str) -> str:
    """`N 5 04.1` padded so that its name stands under that of `N 15 04.1`."""
    return cell if cell[3] != " " else f"{cell[:2]}{FIGURE_SPACE}{cell[2:]}"


def _row(cells: Values, index: int | Array) -> Values:
    return {name: column[index] for name, column in cells.items()}


def _cells(table: Table, exact: Values, *names: str) -> Values:
    return {name: table[name].quantity.format(exact[name][:, :HOURS]) for name in names}


def _either_way(d_cells: Array, dec: Array) -> Array:
    """± before the d of each opening on which the declination turns or changes its name."""
    change, south = np.diff(dec), DEC.quantity.round(dec) < 0
    turns = (change > 0).any(axis=1) & (change < 0).any(axis=1)
    crosses = south.any(axis=1) & ~south.all(axis=1)
    return without_sign(d_cells, turns | crosses)
