"""Expected times are those of the laws named, for years that are past."""

import random
import zoneinfo
from datetime import date, datetime, timedelta
from importlib import resources

import pytest
import tzdata

from sightbook.tables.almanac.zones import database_version, places, sea_zones, times_kept


def summary(key, year):
    def day(when):
        return when and (when.month, when.day)

    standard, others = times_kept(key, year)
    return standard and standard.offset_s / 3600, [
        (p.offset_s / 3600, p.summer, day(p.begins), day(p.ends)) for p in others
    ]


@pytest.mark.parametrize(
    ("key", "year", "standard", "others"),
    [
        # Directive 2000/84/EC: the last Sundays of March and October.
        ("Europe/Paris", 2021, 1, [(2, True, (3, 28), (10, 31))]),
        ("Europe/Dublin", 2021, 0, [(1, True, (3, 28), (10, 31))]),
        ("Atlantic/Azores", 2020, -1, [(0, True, (3, 29), (10, 25))]),
        # Energy Policy Act of 2005: the second Sunday of March, the first of November.
        ("America/New_York", 2020, -5, [(-4, True, (3, 8), (11, 1))]),
        # New Zealand Daylight Time Order 2007: the last Sunday of September, the first of April.
        ("Pacific/Chatham", 2021, 12.75, [(13.75, True, (9, 26), (4, 4))]),
        ("Asia/Kolkata", 2021, 5.5, []),
        ("Pacific/Marquesas", 2021, -9.5, []),
        ("Pacific/Kiritimati", 2021, 14, []),
        # Venezuela gave up its half hour on 1 May 2016.
        ("America/Caracas", 2016, -4, [(-4.5, False, None, (5, 1))]),
        # War Time, from February 1942 to September 1945.
        ("America/New_York", 1943, None, [(-4, True, None, None)]),
    ],
)
def test_known_times(key, year, standard, others):
    assert summary(key, year) == (standard, others)


def test_mean_time_is_not_given_as_a_standard_time():
    assert times_kept("Europe/London", 1800).standard.offset_s is None


def test_each_place_has_the_clock_of_the_database_on_any_day():
    rng = random.Random(7)
    for key in places().values():
        with resources.files("tzdata").joinpath(f"zoneinfo/{key}").open("rb") as file:
            zone = zoneinfo.ZoneInfo.from_file(file)
        for year in rng.sample(range(1900, 2051), 6):
            standard, others = times_kept(key, year)
            for number in rng.sample(range(365), 12):
                day = date(year, 1, 1) + timedelta(number)
                [period] = [p for p in others if holds(p, day)] or [standard]
                noon = datetime(year, day.month, day.day, 12, tzinfo=zone)
                legal = noon.tzname() not in ("LMT", "-00")
                expected = noon.utcoffset().total_seconds() if legal else None
                assert period.offset_s == expected, (key, day)


def holds(period, day):
    begins, ends = period.begins or date.min, period.ends or date.max
    return begins <= day < ends if begins < ends else not ends <= day < begins


def test_the_version_is_that_of_the_package():
    assert database_version() == tzdata.IANA_VERSION


def test_sea_zones():
    zones = {zone.suffix: zone for zone in sea_zones()}
    assert len(zones) == 25
    assert "J" not in zones
    assert [zones[s].description for s in "ZAIKMNRY"] == [0, -1, -9, -10, -12, 1, 5, 12]
    assert (zones["R"].west, zones["R"].east) == (-82.5, -67.5)
    assert (zones["M"].west, zones["M"].east) == (172.5, 180)
    assert (zones["Y"].west, zones["Y"].east) == (-180, -172.5)
