"""Phases and seasons against PyEphem."""

import math

import ephem
import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.almanac.phenomena import longitudes_that_see, phenomena

NEXT_PHASE = (
    ephem.next_new_moon,
    ephem.next_first_quarter_moon,
    ephem.next_full_moon,
    ephem.next_last_quarter_moon,
)
NEXT_SEASON = (
    ephem.next_vernal_equinox,
    ephem.next_summer_solstice,
    ephem.next_autumnal_equinox,
    ephem.next_winter_solstice,
)


def pyephem_events(searches, year):
    events = []
    for number, search in enumerate(searches):
        date = ephem.Date(f"{year}/1/1")
        while (date := search(date)).datetime().year == year:
            events.append((np.datetime64(date.datetime()), number))
            date += 1
    return sorted(events)


@pytest.mark.parametrize("year", range(1900, 2019, 9))
def test_phases_and_seasons_match_pyephem(year):
    """Besides 30 s of rounding, PyEphem is allowed about 1″: 3 s of the Moon, 25 s of the Sun."""
    found = phenomena(year)
    for ours, searches, seconds in (found.phases, NEXT_PHASE, 33), (found.seasons, NEXT_SEASON, 55):
        theirs = pyephem_events(searches, year)
        assert [event.number for event in ours] == [number for _, number in theirs]
        for event, (ut, _) in zip(ours, theirs, strict=True):
            assert abs(event.ut - ut) / np.timedelta64(1, "s") <= seconds


def test_the_table_gives_each_phase_on_its_day_and_nothing_on_the_others():
    days = np.arange("2009-12-01", "2010-02-01", dtype="M8[D]")
    frame = lookup("moon-phases", date=days)
    frame = frame[frame["time"].fillna("") != ""]
    theirs = [*pyephem_events(NEXT_PHASE, 2009)[-5:], *pyephem_events(NEXT_PHASE, 2010)[:4]]
    names = ("New Moon", "First quarter", "Full Moon", "Last quarter")
    assert list(frame["phase"]) == [names[number] for _, number in theirs]
    for day, time, (ut, _) in zip(frame["date"], frame["time"], theirs, strict=True):
        assert abs(np.datetime64(f"{day:%Y-%m-%d}T{time}") - ut) <= np.timedelta64(33, "s")


def test_an_eclipse_at_the_turn_of_the_year_is_in_one_year_only():
    """NASA's catalogue has a total eclipse of the Moon on 31 December 2028."""
    assert str(phenomena(2028).eclipses[-1].greatest.ut) == "2028-12-31T16:52"
    assert str(phenomena(2029).eclipses[0].greatest.ut).startswith("2029-01-14")


def test_the_moon_rises_at_the_western_limit_and_sets_at_the_eastern():
    stage = phenomena(2025).eclipses[0].greatest
    for lon, eastern_sky in zip(longitudes_that_see(stage), (True, False), strict=True):
        observer = ephem.Observer()
        observer.lon, observer.date, observer.pressure = math.radians(lon), stage.ut.item(), 0
        moon = ephem.Moon(observer)
        assert math.degrees(moon.alt) == pytest.approx(-0.9, abs=0.3)  # 34′ + SD below, at rising
        assert (moon.az < math.pi) == eastern_sky


@pytest.mark.parametrize("zone", [-12, -5.5, 10])
def test_a_phase_falls_on_the_day_that_it_is_in_its_zone(zone):
    days = np.arange("2009-12-20", "2010-03-01", dtype="M8[D]")
    frame = lookup("local-phases", date=days, zone=zone)
    frame = frame[frame["time"].fillna("") != ""]
    events = [*pyephem_events(NEXT_PHASE, 2009), *pyephem_events(NEXT_PHASE, 2010)]
    theirs = [ut - np.timedelta64(int(60 * zone), "m") for ut, _ in events]
    theirs = [time for time in theirs if time.astype("M8[D]") in days]
    for day, time, local in zip(frame["date"], frame["time"], theirs, strict=True):
        assert abs(np.datetime64(f"{day:%Y-%m-%d}T{time}") - local) <= np.timedelta64(33, "s")
