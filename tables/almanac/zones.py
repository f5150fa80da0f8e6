"""The time zones kept at sea, and the times kept ashore.

The times ashore are read from the tzdata package, never from the system's copy of the database,
so that a book does not depend on the machine that makes it.
"""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from functools import cache
from importlib import resources
from itertools import groupby
from typing import NamedTuple
from zoneinfo import ZoneInfo

import numpy as np

from ..arrays import Array, cosd, sind
from ..notation import parse_angle

_SUFFIXES = "MLKIHGFEDCBAZNOPQRSTUVWXY"  # from ZD −12 to +12
_NO_LEGAL_TIME = ("LMT", "-00")
_NEAREST_CITIES = 12


class Zone(NamedTuple):
    """Longitudes are degrees, positive to the east."""

    description: int
    """The hours to add to zone time to get UT."""
    suffix: str
    meridian: float
    west: float
    east: float


class Period(NamedTuple):
    """Days on whose noons the clocks keep one time."""

    offset_s: int | None
    """Ahead of UTC. None where the database has only local mean time, or no inhabitants."""
    summer: bool
    begins: date | None
    """Its first day. None if that is before the year."""
    ends: date | None
    """The first day of the next time. None if that is after the year."""


class Times(NamedTuple):
    standard: Period | None
    """A period of the standard time that is kept longest. None if summer time lasts all year."""
    others: list[Period]
    """Those with another offset. One that ends before it begins holds at both ends of the year."""


def sea_zones() -> list[Zone]:
    """The 25 zones from east to west. The 180th meridian cuts the twelfth in two."""
    return [
        Zone(zd, suffix, -15 * zd, max(-15 * zd - 7.5, -180), min(-15 * zd + 7.5, 180))
        for zd, suffix in enumerate(_SUFFIXES, -12)
    ]


def database_version() -> str:
    """Such as `2025b`."""
    with (resources.files("tzdata") / "zoneinfo" / "tzdata.zi").open(encoding="utf-8") as file:
        return file.readline().split()[-1]


def places() -> dict[str, str]:
    """Maritime countries and islands in alphabetical order, each with its key in the database."""
    text = (resources.files(__package__) / "places.csv").read_text(encoding="utf-8")
    return {row["place"]: row["zone"] for row in csv.DictReader(text.splitlines())}


def times_kept(key: str, year: int) -> Times:
    """The standard time of a zone of the database, and when another time is kept instead."""
    periods = _periods(key, year)
    days: Counter[int | None] = Counter()
    for period in periods:
        if not period.summer:
            first, end = period.begins or date(year, 1, 1), period.ends or date(year + 1, 1, 1)
            days[period.offset_s] += (end - first).days
    standard = max(
        (p for p in periods if not p.summer), key=lambda p: days[p.offset_s], default=None
    )
    others = [p for p in periods if not standard or p.offset_s != standard.offset_s]
    if len(others) > 1:
        first_other, *between, last = others
        alike = (first_other.offset_s, first_other.summer) == (last.offset_s, last.summer)
        if alike and not first_other.begins and not last.ends:
            others = [*between, last._replace(ends=first_other.ends)]
    return Times(standard, others)


@cache
def _noons(year: int) -> Sequence[datetime]:
    """By the local clock, from the last day of the year before."""
    eve = datetime(year - 1, 12, 31, 12)
    return [eve + timedelta(day) for day in range((eve.replace(year=year) - eve).days + 1)]


def clocks_near(lat: float, lon: float) -> list[ZoneInfo]:
    """The zones whose chief cities are nearest to a place, the nearest first."""
    keys, lats, lons = _cities()
    nearness = sind(lat) * sind(lats) + cosd(lat) * cosd(lats) * cosd(lons - lon)
    return [_zone(keys[index]) for index in np.argsort(-nearness)[:_NEAREST_CITIES]]


def zone_on(clock: ZoneInfo, day: date) -> float:
    """The hours to add to the clock for UT, at noon on that day."""
    offset = clock.utcoffset(datetime(day.year, day.month, day.day, 12)) or timedelta()
    return -offset.total_seconds() / 3600 + 0.0


def cities() -> tuple[list[ZoneInfo], Array, Array]:
    """Each zone of the database, with the latitude and the longitude of its chief city."""
    keys, lats, lons = _cities()
    return list(map(_zone, keys)), lats, lons


@cache
def _cities() -> tuple[list[str], Array, Array]:
    text = (resources.files("tzdata") / "zoneinfo" / "zone.tab").read_text(encoding="utf-8")
    rows = re.findall(r"^\w\w\t([-+]\d\d)(\d\d)\d*([-+]\d{3})(\d\d)\d*\t(\S+)", text, re.MULTILINE)
    lats, lons = ([parse_angle(" ".join(row[at : at + 2])) for row in rows] for at in (0, 2))
    return [row[4] for row in rows], np.array(lats), np.array(lons)


@cache
def _zone(key: str) -> ZoneInfo:
    with resources.files("tzdata").joinpath(f"zoneinfo/{key}").open("rb") as file:
        return ZoneInfo.from_file(file)


def _periods(key: str, year: int) -> list[Period]:
    zone, noons = _zone(key), _noons(year)
    periods, savings, end = [], [], 0
    for offset, run in groupby(map(zone.utcoffset, noons)):
        start, end = end, end + len(list(run))
        if end == 1:
            continue
        middle = noons[(start + end) // 2]
        legal = zone.tzname(middle) not in _NO_LEGAL_TIME
        savings.append((zone.dst(middle) or timedelta()).total_seconds())
        periods.append(
            Period(
                int(offset.total_seconds()) if legal and offset is not None else None,
                savings[-1] > 0,
                noons[start].date() if start else None,
                noons[end].date() if end < len(noons) else None,
            )
        )
    # In Ireland's law the summer's time is the standard, and winter has a negative saving.
    winters = [p.offset_s or 0 for p, saving in zip(periods, savings, strict=True) if saving < 0]
    return [p._replace(summer=(p.offset_s or 0) > min(winters)) if winters else p for p in periods]
