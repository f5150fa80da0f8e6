"""Dates and times of day, however they are spelt."""

import datetime
import re
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ...tables.errors import InputError
from ...tables.notation import MONTHS, WEEKDAYS
from .cells import plain

HOUR_MS, DAY_MS = 3_600_000, 86_400_000
MONTH_OF = {name.lower()[:n]: i for i, name in enumerate(MONTHS, 1) for n in (3, 4, 9)}
_MONTH_NAMED = {str(number): name for name, number in MONTH_OF.items()}
WEEKDAY = re.compile(
    r"\b(?:" + "|".join(day.lower()[:n] for day in WEEKDAYS for n in (9, 5, 4, 3)) + r")\b\.?"
)

_FOREIGN_MONTHS = (
    "januar janvier enero januari gennaio janeiro",
    "februar février febrero februari febbraio fevereiro",
    "märz mär mrz mars marzo maart março",
    "avril abril aprile",
    "mai mayo mei maggio maio",
    "juni juin junio giugno junho",
    "juli juillet julio luglio julho",
    "août agosto augustus",
    "septembre septiembre settembre setembro",
    "oktober okt octobre octubre ottobre outubro",
    "novembre noviembre novembro",
    "dezember dez décembre diciembre dicembre dezembro",
)
_FOREIGN_MONTH_OF = {name: i for i, line in enumerate(_FOREIGN_MONTHS, 1) for name in line.split()}
_ZONE = r"\s*(?:z|ut[1c]?|gmt)?\s*(?P<offset>[-+]\d\d:?\d\d)?"
_CLOCK = (
    r"(?P<h>\d\d?)(?:(?::|\s?h\s?)(?P<m>\d\d)(?:(?::|m\s?)(?P<s>\d\d(?:[.,]\d+)?)s?|m)?"
    rf"|\s?h|(?=\s?[ap]\.?m))\s*(?P<half>[ap]\.?m\.?)?{_ZONE}"
)
_TIME_AT_END = re.compile(rf"(?:^|(?<=\d)t|[\s,_]+(?:at )?){_CLOCK}$")
_BARE_TIME = re.compile(r"(\d\d?)(?: ?(\d\d)(?: ?(\d\d))?)?z?")
_NUMERIC = re.compile(r"(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d{4}|\d\d)\.?")
_YEAR_FIRST = re.compile(r"(\d{4})[-/. ]+(\d\d?)[-/. ]+(\d\d?)\.?(?:[ t](\d\d?))?")
_COMPACT = re.compile(r"([12]\d{3})([01]\d)([0-3]\d)(?:t?(\d{4}|\d{6})z?)?")
_ISO_COLUMN = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)?")
_CENTURY_TURNS_AT = 69  # as in POSIX: 68 is 2068, and 69 is 1969
_EPOCH = datetime.date(1970, 1, 1).toordinal()
_NO_TIME = np.iinfo(np.int64).min


class Day(NamedTuple):
    """As much of a date as is written; 0 for the rest."""

    year: int = 0
    month: int = 0
    day: int = 0
    ms: int | None = None
    """The time of day."""
    either_way: bool = False
    """The day and month could be the other way round."""

    def ordered(self, order: str) -> "Day":
        turned = self.either_way and order == "mdy"
        return self._replace(month=self.day, day=self.month) if turned else self

    def instant_ms(self, around: "Day") -> int:
        """Since 1970, with what is missing taken from `around`; NaT if there is no such day."""
        try:
            day = datetime.date(self.year or around.year, self.month or around.month, self.day)
        except ValueError:
            return _NO_TIME
        return (day.toordinal() - _EPOCH) * DAY_MS + (self.ms or 0)


@lru_cache(maxsize=4096)
def read_day(cell: str) -> Day | None:
    """A date with at least its month. A date in figures alone is taken as day first."""
    text, ms = WEEKDAY.sub("", plain(cell)).strip(" ,()"), None
    if clock := _TIME_AT_END.search(text):
        text, ms = text[: clock.start()], _clock_ms(clock)
        if ms is None:
            return None
    if match := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        if match[4] and (ms := read_time(match[4])) is None:
            return None
        return Day(int(match[1]), int(match[2]), int(match[3]), ms)
    if match := _NUMERIC.fullmatch(text):
        return Day(_full_year(match[3]), int(match[2]), int(match[1]), ms, either_way=True)
    words = re.findall(r"[^\W\d]+|\d+", re.sub(r"(?<=\d)(st|nd|rd|th)\b|\bof\b", "", text))
    names, numbers = [w for w in words if not w.isdecimal()], [w for w in words if w.isdecimal()]
    # Only in a whole date is Mars a month.
    months = MONTH_OF | _FOREIGN_MONTH_OF if len(numbers) == 2 and text[0].isdigit() else MONTH_OF
    if len(names) != 1 or names[0] not in months:
        return None
    years = [number for number in numbers if len(number) == 4] or numbers[1:2]
    if years:
        numbers.remove(years[0])
    if len(numbers) > 1 or any(len(number) > 2 for number in numbers):
        return None
    year = _full_year(years[0]) if years else 0
    return Day(year, months[names[0]], int(numbers[0]) if numbers else 0, ms)


def read_time(cell: str) -> int | None:
    """Milliseconds into the day, from `4`, `04h`, `0400`, `4:00 pm` or `4.5`."""
    text = plain(cell)
    if clock := _TIME_AT_END.fullmatch(text):
        return _clock_ms(clock)
    if bare := _BARE_TIME.fullmatch(text):
        return _ms(*(float(part or 0) for part in bare.groups()))
    if re.fullmatch(r"\d\d?(?:[.,]\d+)?(?:e[-+]0\d)?", text):
        return _ms(float(text.replace(",", ".")), 0, 0)
    return {"noon": 12 * HOUR_MS, "midnight": 0}.get(text)


def month_in_words(text: str) -> str:
    """`may` for `05`. Any other text stays."""
    return _MONTH_NAMED.get(text.lstrip("0"), text)


def _clock_ms(clock: re.Match[str]) -> int | None:
    hour = int(clock["h"])
    if clock["half"]:
        hour = hour % 12 + 12 * clock["half"].startswith("p")
    ms = _ms(hour, int(clock["m"] or 0), float((clock["s"] or "0").replace(",", ".")))
    if ms is not None and (offset := clock["offset"]):
        ms -= int(offset[0] + "1") * (60 * int(offset[1:3]) + int(offset[-2:])) * 60_000
    return ms


def _ms(hour: float, minute: float, second: float) -> int | None:
    ms = round(1000 * (3600 * hour + 60 * minute + second))
    return ms if minute < 60 and second < 60 and ms <= DAY_MS else None


def _full_year(text: str) -> int:
    year = int(text)
    return year if len(text) > 2 else year + (2000 if year < _CENTURY_TURNS_AT else 1900)


def read_iso(texts: list[str]) -> Array | None:
    """The quick way, for a column of nothing but ISO dates."""
    if all(map(_ISO_COLUMN.fullmatch, texts)):
        with suppress(ValueError):
            return np.array(texts, "M8[ms]")
    return None


def order_of(texts: list[str]) -> str:
    """`dmy` or `mdy`, by any day over 12 or else by a run of days."""
    days = {day[:3]: text for text in texts if (day := read_day(text)) and day.either_way}
    day_first, month_first = sum(d > 12 for _, _, d in days), sum(m > 12 for _, m, _ in days)
    if day_first != month_first:
        return "dmy" if day_first > month_first else "mdy"
    doubtful = [text for (_, month, day), text in days.items() if month != day]
    if not doubtful:
        return "dmy"
    steps = [tuple(np.subtract(b, a)) for a, b in pairwise(days)]
    for order, next_day in (("dmy", (0, 0, 1)), ("mdy", (0, 1, 0))):
        if steps.count(next_day) > len(steps) / 2:
            return order
    raise InputError(
        f"the date {doubtful[0]} could be day first or month first: "
        "say which with --dates dmy or --dates mdy"
    )
