"""The long-term almanac's tables, which are fitted to the span of years that a book covers.

The Sun repeats nearly every four years. So each year of the leap-year cycle has one daily table,
and a small correction by year and by period of six days takes up the rest. A star has a place and
a yearly change for each run of years, and a correction for the month.
"""

import calendar
import datetime
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from ..arrays import Array, asind, cosd, rounded, sind
from ..definition import Column, Rule, Table, Values
from ..errors import InputError
from ..notation import spell_decimal
from ..quantities import CORRECTION, HOUR_ANGLE, LATITUDE, YEAR, Angle, Choice, Degrees, Number
from ..settings import Settings
from ..sky.ephemeris import years_covered
from ..sky.places import gha_aries, place
from ..sky.stars import all_stars, selected_stars, star_place
from .columns import DATE
from .risings import CENTRES, SUNRISE_ALTITUDE
from .stars import STAR

MOST_YEARS, USUAL_YEARS = 50, 24
PERIOD_STARTS = (1, 7, 13, 19, 25)
"""The days of the month on which a new correction for the Sun begins."""
STAR_NAMES = (*(star.name for star in selected_stars()), "Polaris")

_LEAST_RUN, _MOST_RUNS = 6, 8


def usual_years(first: int = 0) -> str:
    """From that year or else the next, as far as the ephemeris and the leap-year cycle allow."""
    first = first or datetime.date.today().year + 1
    ends = [year for year in range(first, first + USUAL_YEARS) if _breaks_the_cycle(year)]
    end = min(first + USUAL_YEARS, years_covered().stop, *(max(it, first + 4) for it in ends))
    return f"{first}..{end - 1}"


def _breaks_the_cycle(year: int) -> bool:
    return year % 4 == 0 and not calendar.isleap(year)


class Span(NamedTuple):
    first: int
    last: int

    def __str__(self) -> str:
        return "–".join(dict.fromkeys(map(str, self)))

    @property
    def years(self) -> Array:
        return np.arange(self.first, self.last + 1)

    @property
    def run(self) -> int:
        """The years that one place of a star serves."""
        return max(_LEAST_RUN, -(-len(self.years) // _MOST_RUNS))

    @classmethod
    def of(cls, first: int, last: int) -> "Span":
        if not 0 <= last - first < MOST_YEARS:
            raise InputError(
                f"{first} to {last} will not do: give up to {MOST_YEARS} years, like 2027..2050"
            )
        for year in range(first, last + 1):
            if _breaks_the_cycle(year) and last - first >= 4:
                raise InputError(
                    f"{year} has no leap day, which breaks the four-year tables: end the span "
                    "before it, or start after it"
                )
        return cls(first, last)


@dataclass(frozen=True)
class _Northward(Number):
    """Minutes of declination, named N or S in place of a sign."""

    unit: str = "′"
    names: str = "NS"

    def spell(self, units: int) -> str:
        return self.names[units < 0] * bool(units) + spell_decimal(abs(units), self.places)


def calendar_parts(when: Array) -> tuple[Array, Array, Array]:
    """Year, month and day of the month."""
    days = np.asarray(when).astype("M8[D]")
    months = days.astype("M8[M]")
    return (
        1970 + months.astype(int) // 12,
        months.astype(int) % 12 + 1,
        (days - months).astype(int) + 1,
    )


def _means(groups: Array, values: Array) -> Array:
    """For each element, the middle of the range of its group's values."""
    _, group = np.unique(groups, return_inverse=True)
    low, high = np.full((2, group.max() + 1), [[np.inf], [-np.inf]])
    np.minimum.at(low, group, values.min(axis=0))
    np.maximum.at(high, group, values.max(axis=0))
    return np.asarray((low + high)[group] / 2)


@lru_cache(maxsize=2)
def _sun_fit(span: Span, settings: Settings) -> Values:
    """Every figure of the Sun, for each day of the span."""
    days = np.arange(f"{span.first}-01-01", f"{span.last + 1}-01-02", dtype="M8[D]")
    sun, (year, month, day) = place("sun", days, settings), calendar_parts(days[:-1])
    same_date = (year % 4 * 13 + month) * 32 + day
    same_period = (year * 13 + month) * 6 + np.searchsorted(PERIOD_STARTS, day, "right")
    fit: Values = {}
    for name, rate, exact in (("gha", "v", sun.gha), ("dec", "d", sun.dec)):
        change = np.diff(exact)
        hourly = rounded(_means(same_date, change[None] * 60 / 24), 100)
        at_noon = exact[:-1] + change / 2 - np.gradient(change) / 8
        # The entry that would be right at 0h, 12h and 24h, with the hourly change as printed.
        wanted = np.array([exact[:-1], at_noon, exact[1:]]) - np.outer([0, 12, 24], hourly) / 60
        entry = rounded(_means(same_date, wanted), 600)
        left = 60 * (wanted - entry)
        fit |= {name: entry, rate: hourly, f"{name}_year": _means(same_period, left)}
    return fit


@lru_cache(maxsize=2)
def _star_fit(span: Span, settings: Settings) -> Values:
    """By star and year, the place for its run and the yearly change; by month, the rest."""
    months = np.arange(f"{span.first}-01", f"{span.last + 1}-01", dtype="M8[M]").astype("M8[D]")
    count, shape = len(STAR_NAMES), (len(STAR_NAMES), len(span.years), 12)
    at = star_place(np.repeat(STAR_NAMES, len(months)), np.tile(months + 15, count), settings)
    since = np.arange(len(span.years)) % span.run
    fit: Values = {}
    for name, degrees in (("sha", at.sha), ("dec", at.dec)):
        exact = 60 * np.unwrap(degrees.reshape(count, -1), period=360).reshape(shape)
        entry, yearly = np.zeros((2, *shape[:2]))
        for start in range(0, len(since), span.run):
            run = slice(start, start + span.run)
            means = exact[:, run].mean(axis=2)
            if means.shape[1] > 1:
                yearly[:, run] = rounded(np.polyfit(since[run], means.T, 1)[0], 100)[:, None]
            entry[:, run] = rounded((means - yearly[:, run] * since[run]).mean(axis=1), 10)[:, None]
        monthly = (exact - (entry + yearly * since)[..., None]).mean(axis=1)
        fit |= {name: entry / 60, f"{name}_yearly": yearly, f"{name}_month": monthly}
    return fit


def _by_span(
    first: Array, last: Array, year: Array, find: Callable[[Span, Array], Values]
) -> Values:
    """Gathers what `find` gives for each span and the rows that ask for it."""
    found: Values = {}
    for key in np.unique(first * 10_000 + last).tolist():
        span, rows = Span.of(*divmod(key, 10_000)), first * 10_000 + last == key
        if ((year[rows] < span.first) | (year[rows] > span.last)).any():
            raise InputError(f"that date is outside the years {span}: widen them")
        for name, values in find(span, rows).items():
            found.setdefault(name, np.empty(len(first)))[rows] = values
    return found


def _sun(first: Array, last: Array, date: Array, settings: Settings) -> Values:
    def find(span: Span, rows: Array) -> Values:
        index = (date[rows].astype("M8[D]") - np.datetime64(f"{span.first}-01-01")).astype(int)
        return {name: values[index] for name, values in _sun_fit(span, settings).items()}

    return _by_span(first, last, calendar_parts(date)[0], find)


def _stars(
    first: Array, last: Array, star: Array, year: Array, month: Array, settings: Settings
) -> Values:
    names, which = np.unique(star, return_inverse=True)
    index = np.array([STAR_NAMES.index(it) if it in STAR_NAMES else -1 for it in names])[which]

    def find(span: Span, rows: Array) -> Values:
        return {
            name: values[
                index[rows], month[rows] - 1 if "month" in name else year[rows] - span.first
            ]
            for name, values in _star_fit(span, settings).items()
        }

    found = _by_span(first, last, year, find)
    return {name: np.where(index < 0, np.nan, values) for name, values in found.items()}


def _aries(year: Array, month: Array, settings: Settings) -> Values:
    firsts = ((year - 1970) * 12 + month - 1).astype("M8[M]")
    return {"gha": gha_aries(firsts.astype("M8[D]"), settings)}


def _increments(day: Array, hour: Array) -> Values:
    return {"sun": 15.0 * hour, "aries": (day - 1 + hour / 24) * 360.98564737 % 360}


def _half_day(lat: Array, dec: Array, altitude: float = SUNRISE_ALTITUDE) -> Values:
    cosine = (sind(altitude) - sind(lat) * sind(dec)) / (cosd(lat) * cosd(dec))
    return {"time": (90 - asind(cosine)) / 15}


_SPAN = (
    Column("first", YEAR, "First", "the first year of the book"),
    Column("last", YEAR, "Last", "the last year of the book"),
)
_YEAR = Column("year", YEAR, "Year", "the year at Greenwich")
_MONTH = Column("month", Number(0, low=1, high=12, whole=True), "Month", "its number", (), "1..12")
_STAR = replace(
    STAR,
    quantity=Choice(
        "star",
        STAR_NAMES,
        {str(all_stars()[name].number or name): name for name in STAR_NAMES},
    ),
)
_RATE = Number(2, "′", plus=True)

SUN = Table(
    "long-term-sun",
    "The Sun, long-term",
    (*_SPAN, DATE),
    (
        Column("gha", HOUR_ANGLE, "GHA", "at 0h, for this date in every fourth year"),
        Column("v", _RATE, "v", "the change of GHA in an hour, beyond 15°"),
        Column("dec", LATITUDE, "Dec", "at 0h, for this date in every fourth year"),
        Column("d", _Northward(2), "d", "the change of declination in an hour, north positive"),
        Column("gha_year", CORRECTION, "GHA corr.", "the correction for this year"),
        Column("dec_year", _Northward(), "Dec corr.", "the correction for this year"),
    ),
    _sun,
    "GHA = entry + its correction + v × hours + increments. Dec = entry + its correction + d × "
    "hours. The figures are fitted to the years from first to last.",
    ("delta_t",),
    shape="first last date /",
)
STARS = Table(
    "long-term-stars",
    "The stars, long-term",
    (*_SPAN, _STAR, _YEAR, _MONTH),
    (
        Column("sha", HOUR_ANGLE, "SHA", "for the first year of the run that holds this one"),
        Column("sha_yearly", _RATE, "A year", "the change of SHA in a year"),
        Column("sha_month", CORRECTION, "Month", "the correction to SHA for the month"),
        Column("dec", LATITUDE, "Dec", "for the first year of the run that holds this one"),
        Column("dec_yearly", _Northward(2), "A year", "the change of declination in a year"),
        Column("dec_month", _Northward(), "Month", "the correction to declination for the month"),
    ),
    _stars,
    "Place = entry + yearly change × years since the run began + correction for the month. A run "
    "is 6 years from first, or 7 in a book of over 48.",
    ("delta_t",),
    shape="first last star year month /",
)
ARIES = Table(
    "long-term-aries",
    "Aries, long-term",
    (_YEAR, _MONTH),
    (Column("gha", HOUR_ANGLE, "GHA", "at 0h on the first of the month"),),
    _aries,
    "Add the increments for the day, the hour, the minutes and the seconds.",
    ("delta_t",),
)
INCREMENTS = Table(
    "long-term-increments",
    "Increments for days and hours",
    (
        Column("day", Number(0, low=1, high=31, whole=True), "Day", "of the month", (), "1..31"),
        Column("hour", Number(0, low=0, high=23, whole=True), "Hour", "of UT", (), "0..23"),
    ),
    (
        Column("sun", HOUR_ANGLE, "Sun", "the gain of GHA since 0h"),
        Column("aries", HOUR_ANGLE, "Aries", "the gain of GHA since 0h on the first of the month"),
    ),
    _increments,
    "The Sun gains 15° in an hour, and Aries 360.98564737° in a day.",
)
HALF_DAY = Table(
    "half-day",
    "Time from sunrise to noon",
    (
        Column(
            "lat", Degrees(names="NS", low=-90, high=90), "Lat", "latitude", (), "0..40:5,42..66:2"
        ),
        Column("dec", Degrees(names="NS", low=-24, high=24), "Dec", "declination", (), "-24..24:2"),
    ),
    (
        Column(
            "time", Angle(0, unit="h m"), "Time", "the Sun’s hour angle at rising; hours in a frame"
        ),
    ),
    _half_day,
    "For the upper limb on a sea-level horizon. Sunrise is so long before noon, and sunset so long "
    "after. Blank where the Sun does not rise or does not set.",
    other_rules=tuple(
        Rule(words, ("time",), partial(_half_day, altitude=at)) for words, at in CENTRES.items()
    ),
)
TABLES = (SUN, STARS, ARIES, INCREMENTS, HALF_DAY)
