"""The date at the head of a daily page."""

import re
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from ...tables.notation import MONTHS
from .text import Line

_MONTHS = {
    spelling.lower(): number
    for number, month in enumerate(MONTHS, 1)
    for spelling in (month, month[:3], month[:4] if month == "September" else month)
}
_YEAR = r"(?<![\d.])(?:1[6-9]|2[0-5])\d\d(?![\d.]\d)"
_NEXT = rf"[ ,.]+(?:{_YEAR} +)?(?:[A-Za-z]{{3,9}}\.? *)?(\d\d?)(?![\d:])"
_DATE = re.compile(
    rf"(?<![A-Za-z])([A-Za-z][A-Za-z01]{{1,7}}[A-Za-z])[.,]? *(\d\d?)"
    rf"(?:( +to +[A-Za-z]| *- *\d\d?\b(?!\.))|{_NEXT}(?:{_NEXT})?(?!\.\d))"
)
_LETTERED_YEAR = re.compile(r"\b[12Il][\dOoIlSB]{3}\b")


class Heading(NamedTuple):
    """The first of a page's days."""

    year: int | None
    month: int
    day: int


def heading_of(line: Line) -> Heading | None:
    """From `1976 JUNE 23, 24, 25`, `May 31, June 1, 2` or `2021 January 01 to Jan. 03`."""
    plain = _LETTERED_YEAR.sub(
        lambda year: year[0].translate(str.maketrans("OoIlSB", "001158")), line.plain
    )
    for match in _DATE.finditer(plain):
        month = _month(match[1].lower())
        day = int(match[2]) if match[3] else _first_day(match[2], match[4], match[5])
        if not month or not day:
            continue
        if before := re.findall(_YEAR, plain[: match.start()]):
            return Heading(int(before[-1]), month, day)
        after = re.search(_YEAR, plain[match.end(2) :])
        # A year that follows 30 or 31 December belongs to the January days.
        return Heading(int(after[0]) - (month == 12 and day > 29) if after else None, month, day)
    return None


@lru_cache(maxsize=1024)
def _month(word: str) -> int | None:
    close = get_close_matches(word.replace("0", "o").replace("1", "l"), _MONTHS, 1, 0.65)
    return _MONTHS[close[0]] if close and word != "mars" else None


def _first_day(*texts: str | None) -> int | None:
    """The first of three days running, of which one may be misread."""
    first, second, third = (int(text or 0) for text in texts)
    if second == first + 1 or third == first + 2 or (first >= 28 and second == 1):
        return first
    return second - 1 if third == second + 1 else None
