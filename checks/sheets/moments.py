"""Makes one column of instants from the year, month, day and hour, wherever each is given."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...tables.arrays import Array
from ...tables.errors import InputError
from ..conventions import CIVIL_DAY_SINCE
from .cells import plain
from .dates import DAY_MS, MONTH_OF, WEEKDAY, Day, month_in_words, read_day, read_iso, read_time
from .fields import Field, Frame
from .headings import is_heading, read_heading

_ROLES = {
    "year": "year yr",
    "month": "month mon mo",
    "day": "date day datetime timestamp",
    "hour": "hour hours h hr time ut ut1 utc gmt gct gmat uthour hourut timeut timeutc timegmt",
    "minute": "minute min",
}
_ROLE_OF = {name: role for role, names in _ROLES.items() for name in names.split()}
_SPREADSHEET_EPOCH = np.datetime64("1899-12-30", "ms")
_SPREADSHEET_DAYS = (367, 110_000)


def with_moments(frame: Frame, around: Day, order: Callable[[], str]) -> Frame:
    """`around` is what the titles and the user say of the date."""
    fields = [f for f in frame.fields if f.share(lambda t: WEEKDAY.fullmatch(plain(t))) < 0.9]
    if not (dated := _roles(fields, around)):
        return frame
    if not any(_is_dates(field) for field in dated.values()) and "day" not in dated:
        fields = frame.fields
    date = _date_field(dated)
    times = _days(date, around, order, frame.across is not None) if date else None
    text = date or dated["hour"]
    if "hour" in dated:
        hour = dated["hour"]
        if "minute" in dated:
            hour, minute = hour.filled(), dated["minute"]
            hour = hour.joined(replace(minute, texts=[t.zfill(2) for t in minute.texts]), "", ":")
        ms = hour.each([read_time(text) for text in hour.texts], "m8[ms]")
        if times is None:  # the day turns where the hours start again
            turns = np.cumsum(np.r_[False, (ms[1:] < ms[:-1]) & (ms[1:] == ms[0])])
            times = (around._replace(ms=0).instant_ms(around) + turns * DAY_MS).astype("M8[ms]")
        times = times + ms
        text = date.joined(hour, "") if date else hour
    rest = [field for field in fields if field not in dated.values()]
    return replace(frame, fields=[Field("", text.texts, text.codes, times), *rest])


def at_each_hour(frame: Frame, around: Day) -> list[Frame]:
    """Dates without a time are for the titles' hour, or else for midnight, or else for noon."""
    days = frame.fields[0].times if frame.fields else None
    if days is None or re.search(r"0:00|\d ?h", frame.fields[0].texts[0]):
        return [frame]
    known = days[~np.isnat(days)]
    if not len(known) or (known != known.astype("M8[D]")).any():
        return [frame]
    # In older books, noon is found as the astronomical day.
    hours_ms = [around.ms or 0, 0] + [DAY_MS // 2] * bool(known.min() >= CIVIL_DAY_SINCE)
    dates = [replace(frame.fields[0], times=days + np.timedelta64(ms, "ms")) for ms in hours_ms]
    distinct = dict(zip(hours_ms, dates, strict=True)).values()
    return [replace(frame, fields=[date, *frame.fields[1:]]) for date in distinct]


def _is_dates(field: Field) -> bool:
    def is_date(text: str) -> bool:
        day = read_day(text)
        # 12 34 56 is an angle or a time, and so is 12 34.56.
        return bool(day and day.day and not (day.either_way and re.match(r"\d+ |\d+-\d+\.", text)))

    if _role(field) == "day" and any(map(is_date, field.texts[:1])):
        return True
    return field.share(is_date) > 0.6


def _role(field: Field) -> str:
    return next((_ROLE_OF[n] for n in read_heading(field.heading).names if n in _ROLE_OF), "")


def _roles(fields: list[Field], around: Day) -> dict[str, Field]:
    """The columns that tell the time; none, unless they come to a date."""
    roles: dict[str, Field] = {}
    for field in fields:
        role = "day" if _is_dates(field) or _is_serial(field) else _role(field)
        if not role and field.share(lambda text: plain(text).rstrip(".") in MONTH_OF) > 0.9:
            role = "month"
        if role and role not in roles and any(field.texts):
            roles[role] = field
    first = next((field for field in fields if field not in roles.values()), None)
    if "day" not in roles and "hour" not in roles:
        if not (first and around.day and _is_hours(first)):
            return {}
        roles["hour"] = first
    if "day" not in roles:
        return {r: roles[r] for r in ("hour", "minute") if r in roles} if around.day else {}
    if "hour" not in roles and first and _is_hours(first):
        repeated = len(roles["day"].filled().texts) < len(first.codes)
        if repeated or first.share(lambda text: re.fullmatch(r"\d\d?(:00)*", text)) == 1:
            roles["hour"] = first
    return roles


def _is_hours(field: Field) -> bool:
    """Whether it holds times of day, though no heading that we know says so."""
    if field.heading:
        timed = field.share(lambda text: re.fullmatch(r"\d\d?(:[03]0(:00)?| ?h)", text))
        return timed > 0.9 and not is_heading(field.heading)
    return field.share(lambda text: "." not in text and read_time(text) is not None) > 0.9


def _is_serial(field: Field) -> bool:
    """Whether it holds the numbers that a spreadsheet keeps its dates as."""
    if _role(field) not in ("day", "hour"):
        return False
    return field.share(lambda text: re.fullmatch(r"\d{5}([.,]\d+)?", text)) > 0.9


def _date_field(roles: dict[str, Field]) -> Field | None:
    if "day" not in roles:
        return None
    date = roles["day"].filled()
    if "month" in roles and not _is_dates(date):
        month = roles["month"].filled()
        texts = list(map(month_in_words, month.texts))
        date = date.joined(replace(month, texts=texts), date.heading)
    if "year" in roles and not date.share(lambda text: (read_day(text) or Day()).year):
        date = date.joined(roles["year"].filled(), date.heading)
    return date


def _days(date: Field, around: Day, order: Callable[[], str], in_grid: bool) -> Array:
    if (iso := read_iso(date.texts)) is not None:
        return np.asarray(iso[date.codes])
    if _is_serial(date):
        days = date.figures.first
        seconds = np.where(np.clip(days, *_SPREADSHEET_DAYS) == days, days * 86400, np.nan)
        return np.asarray(_SPREADSHEET_EPOCH + np.rint(seconds).astype("m8[s]"))
    written = [_read_date(text) for text in date.texts]
    if any(day.either_way for day in written):
        written = [day.ordered(order()) for day in written]
    for part in ("year", "month"):
        if not getattr(around, part) and not any(getattr(day, part) for day in written):
            raise InputError(
                f"the date {date.texts[0]!r} has no {part}: give it as "
                + ("year=2027" if part == "year" else "month=5")
            )
    if all(day.year and day.month for day in written if day.day):
        return date.each([day.instant_ms(around) for day in written], "M8[ms]")
    times: list[int] = []
    years: dict[int, int] = {}
    last = Day()
    for code in date.codes.tolist():  # a year or month holds until the next
        day = written[code]
        new_year = day.month == 1 and around.month == 12 and bool(times)
        # A grid comes back to January in every row, without a year going by.
        year = day.year or around.year + (new_year and (not in_grid or day.day <= last.day))
        year = years.setdefault(code, year) if in_grid and day.month else year
        around, last = Day(year, day.month or around.month), day
        times.append(day.instant_ms(around))
    return np.array(times, "M8[ms]")


def _read_date(text: str) -> Day:
    bare = re.fullmatch(r"\W*(\d\d?)(?:st|nd|rd|th)?\W*", WEEKDAY.sub("", plain(text)))
    return Day(day=int(bare[1])) if bare else read_day(text) or Day()
