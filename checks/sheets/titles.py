"""What the titles above a table say: its name, a fixed argument, or a date."""

import re

from ...tables.definition import Column, Table
from ...tables.quantities import Choice
from .cells import plain
from .dates import MONTH_OF, Day, order_of, read_day, read_time

_VALUE = r"[-+ns]?\s?\d+(?:[.,]\d+)?(?:\s?°)?(?:\s?\d\d(?:\.\d+)?')?(?:\s?(?:ft|feet|[nsm])\b)?"
_UNNAMED = {
    "lat": r"(?<![\d.])(\d\d?(?:\.\d+)? ?°? ?(?:\d\d(?:\.\d+)?' ?)?[ns])(?:orth|outh)?\b",
    "course": r"(?<![\d.])(\d{1,3}) ?(?:°|deg)",
}
_MONTH = "(?:" + "|".join(sorted(MONTH_OF, key=len, reverse=True)) + ")"
_YEAR = re.compile(r"(?<![\d.])(1[5-9]\d\d|2[0-6]\d\d)(?!\d|\.\d|\s*(?:ft|m\b))")
_IN_TITLE = re.compile(
    rf"\d{{4}}-\d\d-\d\d(?:[t ]\d\d:\d\d)?|\d\d?[/.]\d\d?[/.]\d{{4}}"
    rf"|\b\d\d?(?:st|nd|rd|th)? {_MONTH}\b|\b{_MONTH}\.? \d\d?(?:st|nd|rd|th)?\b|\b{_MONTH}\b"
)
_HOUR_IN_TITLE = re.compile(r"\bnoon\b|\b(?:\d\d?(?::\d\d| ?h)|[012]\d00)(?= ?(?:ut[1c]?|gmt)\b)")


def _words(text: str) -> str:
    return " " + " ".join(re.findall(r"[^\W_]+", re.sub(r"'s\b", "", plain(text)))) + " "


def titled(table: Table, titles: list[str]) -> bool:
    """Whether the titles name this table."""
    text = _words(" | ".join(titles))
    return any(_words(name) in text for name in (table.name, table.title, *table.aliases))


def angle_in_titles(column: Column, titles: list[str]) -> str:
    """An angle that stands without its name: `Sunrise at 50° N`, or `34 degrees` for a course."""
    pattern = _UNNAMED.get(column.name)
    found = (re.search(pattern, plain(title)) for title in titles) if pattern else ()
    return next((match[1].upper() for match in found if match), "")


def in_titles(column: Column, titles: list[str]) -> str:
    """The text that the titles give for an argument: `41° N` in `Latitude 41° N`."""
    names = sorted({column.name, column.heading, *column.aliases}, key=len, reverse=True)
    name = "|".join(r"[\W_]*".join(_words(name).split()) for name in names)
    for title in titles:
        if isinstance(column.quantity, Choice):
            named = [o for o in column.quantity.options if _words(o) in _words(title)]
            if len(named) == 1:
                return named[0]
        elif match := re.search(rf"\b(?:{name})\b[\s.=:,]*({_VALUE})", plain(title)) or re.search(
            rf"({_VALUE})\s*\b(?:{name})\b", plain(title)
        ):
            return re.sub(r"s$", "S", match[1].strip())
    return ""


def day_in_titles(titles: list[str], order: str) -> Day:
    """The date and hour that the titles give. The nearest title counts most."""
    found = Day()
    for title in map(plain, titles):
        # Beside another month, Dec is the declination.
        written = _IN_TITLE.search(title)
        if written and written[0] == "dec":
            written = _IN_TITLE.search(title, written.end()) or written
        day = (written and read_day(written[0])) or Day()
        if written and day.either_way:
            day = day.ordered(order or order_of([written[0]]))
        year = day.year or int((_YEAR.findall(title) or [0])[0])
        if day.ms is None and (hour := _HOUR_IN_TITLE.search(title)):
            day = day._replace(ms=read_time(hour[0]))
        ms = day.ms if found.ms is None else found.ms
        found = Day(found.year or year, found.month or day.month, found.day or day.day, ms)
    return found
