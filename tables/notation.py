"""Reading and writing angles, heights, dates and times as navigators type and print them."""

import datetime
import math
import re
from numbers import Real

import numpy as np

from .errors import InputError

MINUS = "−"
FIGURE_SPACE = "\u2007"
FOOT_M = 0.3048
MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")

_PLAIN = str.maketrans("−–′’″”º˚\u2007\u00a0", "--''\"\"°°  ")
_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_ANGLE = re.compile(
    rf"""(?P<sign>[-+]?)\s*(?P<before>[NSEW]?)\s*(?P<degrees>{_NUMBER})
    (?:(?:\s*[°D]\s*|\s+|-)(?P<minutes>{_NUMBER})
        (?:\s*'(?P<tenths>\.\d+)?|(?:\s*'\s*|\s+|-)(?P<seconds>{_NUMBER})\s*(?:"|'')?)?
    |\s*°)?\s*(?P<after>[NSEW]?)""",
    re.VERBOSE,
)
_BARE_MINUTES = re.compile(rf"([-+]?{_NUMBER})\s*'")
_HEIGHT = re.compile(rf"([-+]?{_NUMBER})\s*(m|metres?|meters?|ft|feet|foot|')?")
_POSITION = re.compile(r"(.*?\d[^NS]*[NS]|[NS][^EW]*)[\s,;/]*([^NS]*[EW][^NS]*)")
_INSTANT = re.compile(
    r"(\d{4})-(\d\d?)-(\d\d?)"
    r"(?:(?:T|\s+)(\d\d?)(?::(\d\d)(?::(\d\d(?:\.\d*)?))?|H)?\s*(?:Z|UT[1C]?|GMT)?)?"
)
_CLOCK = re.compile(r"(\d\d?)[:h ]\s*(\d\d?)(?:[:m ]\s*(\d\d?(?:\.\d*)?)s?|m)?")


def _plain(typed: object) -> str:
    return str(typed).translate(_PLAIN).strip()


def parse_number(typed: object) -> float:
    """A finite number, with either kind of minus."""
    try:
        number = float(_plain(typed))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{str(typed)!r} is not a number: write it like 12 or -0.5")
    return number


def parse_angle(typed: object, names: str = "") -> float:
    """Decimal degrees from `47.5`, `47 30.0 S`, `S47°30.0′`, `47-30S`, `47°30'00"` or `10'`.

    `names` holds the letters allowed, the positive one first: "NS" or "EW".
    """
    if isinstance(typed, Real):
        return parse_number(typed)
    text = _plain(typed).upper()
    if bare := _BARE_MINUTES.fullmatch(text):
        return parse_number(bare[1]) / 60 + 0.0
    match = _ANGLE.fullmatch(text)
    if not match:
        example = f"47 30.0 {names[-1:]}".strip()
        raise InputError(f"{str(typed)!r} is not an angle: write it like 47.5 or {example}")
    minutes_text = match["minutes"] and match["minutes"] + (match["tenths"] or "")
    parts = [part for part in (match["degrees"], minutes_text, match["seconds"]) if part]
    if any("." in part for part in parts[:-1]) or parts[-1].count(".") > 1:
        raise InputError(f"{str(typed)!r} has decimals too early: only its last part may have them")
    for part, unit in zip(parts[1:], ("minutes", "seconds"), strict=False):
        if float(part) >= 60:
            raise InputError(f"{str(typed)!r} has {part} {unit}: they must be under 60")
    name = match["before"] + match["after"]
    if name and name not in list(names):
        cure = f"use {' or '.join(names)}, once" if names else "leave the letter out"
        raise InputError(f"{str(typed)!r} cannot be named {name}: {cure}")
    if name and match["sign"]:
        raise InputError(f"{str(typed)!r} has both a sign and a name: give only one")
    size = parse_number(sum(float(part) / 60**place for place, part in enumerate(parts)))
    return (-size if match["sign"] == "-" or name in ("S", "W") else size) + 0.0


def parse_position(typed: object) -> tuple[float, float]:
    """Latitude and longitude from `26 27.0 N 130 27.0 W`, `N26 27 W130 27` or `26.45, -130.45`."""
    text = _plain(typed).upper()
    if text[:1] in ("N", "S"):
        halves = re.split(r"[\s,;/]*(?=[EW])", text, maxsplit=1)
    elif named := _POSITION.fullmatch(text):
        halves = list(named.groups())
    else:
        halves = text.split("," if "," in text else None)
    if len(halves) != 2:
        raise InputError(f"{str(typed)!r} is not a position: write it like 26 27.0 N 130 27.0 W")
    lat, lon = parse_angle(halves[0], "NS"), parse_angle(halves[1], "EW")
    if abs(lat) > 90 or abs(lon) > 180:
        raise InputError(f"{str(typed)!r} is off the globe: latitude runs to 90, longitude to 180")
    return lat, lon


def parse_height(typed: object) -> float:
    """Metres from `12`, `12m` or `40ft`."""
    if isinstance(typed, Real):
        return parse_number(typed)
    match = _HEIGHT.fullmatch(_plain(typed).lower())
    if not match:
        raise InputError(f"{str(typed)!r} is not a height: write it like 12m or 40ft")
    return float(match[1]) * (1 if (match[2] or "m").startswith("m") else FOOT_M)


def parse_instant(typed: object) -> np.datetime64:
    """An instant, to the millisecond, from `2027-01-03`, `2027-01-03T04:00` or a datetime."""
    if isinstance(typed, datetime.datetime) and typed.tzinfo:
        typed = typed.astimezone(datetime.UTC).replace(tzinfo=None)
    match = _INSTANT.fullmatch(_plain(typed).upper())
    if not match:
        raise InputError(
            f"{str(typed)!r} is not a date: write it like 2027-05-31 or 2027-05-31T14:30"
        )
    try:
        day = datetime.date(*(int(part) for part in match.groups()[:3]))
    except ValueError:
        raise InputError(
            f"there is no such day as {str(typed)!r}: give a real year-month-day"
        ) from None
    hour, minute, second = (float(part or 0) for part in match.groups()[3:])
    seconds = hour * 3600 + minute * 60 + second
    if minute >= 60 or second >= 60 or seconds > 86400:
        raise InputError(f"there is no such time as {str(typed)!r}: give 00:00:00 to 24:00:00")
    return np.datetime64(day, "ms") + np.timedelta64(round(seconds * 1000), "ms")


def parse_date(typed: object) -> np.datetime64:
    """A day from `2027-01-03` or a date."""
    instant = parse_instant(typed)
    day: np.datetime64 = instant.astype("datetime64[D]")
    if day != instant:
        raise InputError(f"{str(typed)!r} has a time of day: give the date alone, like {day}")
    return day


def parse_clock(typed: object) -> float:
    """Seconds since midnight from `07:28:52`, `07:28` or `7h 28m 52s`."""
    match = _CLOCK.fullmatch(str(typed).strip().lower())
    hours, minutes, seconds = (float(part or 0) for part in match.groups()) if match else (24, 0, 0)
    if hours >= 24 or minutes >= 60 or seconds >= 60:
        raise InputError(f"{str(typed)!r} is not a time of day: write it like 07:28:52")
    return 3600 * hours + 60 * minutes + seconds


def spell_decimal(units: int, places: int, *, plus: bool = False) -> str:
    """`-53` to one place is `−5.3`. Zero has no sign."""
    sign = MINUS if units < 0 else "+" if plus and units else ""
    if places == 0:
        return f"{sign}{abs(units)}"
    whole, fraction = divmod(abs(units), 10**places)
    return f"{sign}{whole}.{fraction:0{places}}"


def spell_angle(units: int, places: int, names: str = "") -> str:
    """Degrees and minutes from units of the last place of the minutes: `−0 56`, `S 23 04.1`."""
    degrees, rest = divmod(abs(units), 60 * 10**places)
    minutes, fraction = divmod(rest, 10**places)
    sign = f"{names[units < 0]} " if names else MINUS if units < 0 else ""
    return f"{sign}{degrees} {minutes:02}" + (f".{fraction:0{places}}" if places else "")


def with_marks(angle: str, space: str = " ") -> str:
    """`28° 11.0′` from `28 11.0`."""
    degrees, _, minutes = angle.rpartition(" ")
    return f"{degrees}°{space}{minutes}′"


def name_of(degrees: float, names: str) -> str:
    """One of `names`, which is NS or EW. Neither 0° nor 180° has a name."""
    return names[int(degrees < 0)] if degrees % 180 else ""


def spell_latitude(degrees: float) -> str:
    """A whole degree: `30° N`, or `0°`."""
    return f"{abs(degrees):.0f}° {name_of(degrees, 'NS')}".strip()


def spell_declination(degrees: float) -> str:
    """A whole degree: `N 30°`, or `0°`."""
    return f"{name_of(degrees, 'NS')} {abs(degrees):.0f}°".strip()


def spell_clock(minutes: int) -> str:
    """`07:58`. The hours run on past 24."""
    return f"{minutes // 60:02}:{minutes % 60:02}"


def spell_seconds(seconds: float, *, signed: bool = False) -> str:
    """`17:47:49`, or a signed interval."""
    minutes, rest = divmod(round(abs(seconds)), 60)
    return f"{(MINUS if seconds < 0 else '+') * signed}{spell_clock(minutes)}:{rest:02}"


def calendar_day(instant: np.datetime64) -> datetime.date:
    day: datetime.date = instant.astype("M8[D]").item()
    return day


def spell_date(day: datetime.date) -> str:
    """`3 January 2027`, in English whatever the locale."""
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def short_month(day: datetime.date) -> str:
    return MONTHS[day.month - 1][:3]


def short_weekday(day: datetime.date) -> str:
    return WEEKDAYS[day.weekday()][:3]


def short_date(day: datetime.date) -> str:
    """`3 Jan`."""
    return f"{day.day} {short_month(day)}"
