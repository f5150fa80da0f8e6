"""The nautical almanac as a whole book."""

from dataclasses import replace

import numpy as np

from ...tables.arrays import Array
from ...tables.errors import InputError
from ...tables.notation import spell_date
from ...tables.settings import Settings
from ...tables.sky.ephemeris import delta_t_s, ephemeris_name
from ..book import Book
from ..page import Section
from ..request import Request
from . import arc_to_time, increments, moon_corrections, polaris
from .corrections import correction_pages
from .daily import daily_section
from .explanation import explanation_section

_LONGEST_EXTRACT_DAYS = 3 * 366


def days_between(first: np.datetime64, last: np.datetime64) -> Array:
    """The days of a book, both ends included."""
    if last < first:
        raise InputError(f"the end, {last}, is before the start, {first}: give a later end")
    ephemeris_name(np.array([first, last]))
    days = np.arange(first, last + 1)
    if len(days) > _LONGEST_EXTRACT_DAYS:
        raise InputError(f"{len(days):,} days are too many for one book: print a year at a time")
    return days


def almanac_book(request: Request, days: Array) -> Book:
    """A year's almanac, or an extract of it."""
    years = sorted({day.year for day in days.tolist()})
    sections = [
        Section("Altitude corrections: Sun, stars, planets", correction_pages(request, days)),
        explanation_section(request),
        daily_section(request, days),
        *polaris.sections(replace(request, ranges={"year": ",".join(map(str, years))})),
        *arc_to_time.sections(request),
        *increments.sections(request),
        *moon_corrections.sections(request),
    ]
    about = sources(days, request.settings)
    return Book("Nautical Almanac", sections, period(days), request.paper, request.settings, about)


def period(days: Array) -> str:
    """`2027` for a whole year, and else the first and last dates."""
    first, last = days[0].item(), days[-1].item()
    if (first.month, first.day, last.month, last.day, last.year) == (1, 1, 12, 31, first.year):
        return str(first.year)
    return " to ".join(dict.fromkeys(map(spell_date, (first, last))))


def sources(days: Array, settings: Settings) -> list[str]:
    """For the colophon."""
    first, last = delta_t_s(days[[0, -1]], settings)
    return [
        f"The Sun, Moon and planets are from JPL’s ephemeris {ephemeris_name(days)}, by way of "
        "Skyfield. The stars are from ESA’s Hipparcos catalogue (van Leeuwen, 2007).",
        f"Times are UT1. ΔT (TT − UT1) is {first:.1f} s on the first day and {last:.1f} s on the "
        "last; for days to come it is a prediction.",
    ]
