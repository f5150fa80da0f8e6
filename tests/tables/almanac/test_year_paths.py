"""The figures behind the planet notes and the polar graphs, against PyEphem."""

import datetime as dt
import math
import random
from functools import cache
from itertools import combinations

import ephem
import numpy as np
import pytest

from sightbook.tables.almanac.planet_seasons import PLANETS, meetings, planets_of_year
from sightbook.tables.almanac.polar_daylight import all_day_limit, even_curve, semiduration_h
from sightbook.tables.almanac.year_paths import equation_of_time_min, year_path
from sightbook.tables.settings import DEFAULT
from support.observer import apart

YEARS = (1900, 1988, 2027, 2050)


def noon(year, day):
    return dt.datetime(year, 1, 1, 12) + dt.timedelta(days=float(day))


def body_at(name, year, day):
    return getattr(ephem, name.title())(noon(year, day))


def observer(when, lat=0):
    place = ephem.Observer()
    place.lat, place.pressure, place.date = math.radians(lat), 0, when
    return place


@cache
def planets(year):
    return planets_of_year(year_path("sun", year, DEFAULT), year, DEFAULT)


@pytest.mark.parametrize("year", YEARS)
@pytest.mark.parametrize("name", ["sun", *PLANETS])
def test_transit_and_declination(name, year):
    path = year_path(name, year, DEFAULT)
    for day in (*range(0, 365, 7), len(path.dec) - 1):
        body = body_at(name, year, day)
        assert path.dec[day] == pytest.approx(math.degrees(body.g_dec), abs=0.02)
        ours = noon(year, day) + dt.timedelta(hours=path.transit_h[day] - 12)
        theirs = observer(ours - dt.timedelta(hours=6)).next_transit(body).datetime()
        assert abs((ours - theirs).total_seconds()) < 10


def test_equation_of_time_and_a_star_s_transit():
    sun = year_path("sun", 2028, DEFAULT)
    for day in range(0, 367, 5):
        sidereal = math.degrees(observer(noon(2028, day)).sidereal_time())
        gha = apart(sidereal, math.degrees(body_at("sun", 2028, day).g_ra))
        assert equation_of_time_min(sun)[day] == pytest.approx(4 * gha, abs=0.02)
        transit = noon(2028, day + (sun.of_star(150).transit_h[day] - 12) / 24)
        assert math.degrees(observer(transit).sidereal_time()) == pytest.approx(210, abs=0.01)


@pytest.mark.parametrize("year", YEARS)
def test_every_day_is_in_the_right_season(year):
    for planet in planets(year):
        covered = [day for season in planet.seasons for day in season.days]
        assert covered == list(range(365 + (year == 1988)))
        for day in covered:
            body, sun = body_at(planet.name, year, day), body_at("sun", year, day)
            minutes = 4 * abs(apart(math.degrees(body.g_ra), math.degrees(sun.g_ra)))
            if abs(minutes - 45) > 0.1:
                sky = "near" if minutes < 45 else "evening" if body.elong > 0 else "morning"
                assert planet.sky_on(day) == sky, (planet.name, day)


@pytest.mark.parametrize("year", YEARS)
def test_meetings_are_all_found_and_name_the_brighter(year):
    found = meetings(planets(year))
    assert found
    for days, day, apart_deg, brighter, fainter in found:
        one, other = (body_at(planet.name, year, day) for planet in (brighter, fainter))
        assert day in days
        assert apart_deg == pytest.approx(math.degrees(ephem.separation(one, other)), abs=0.03)
        assert one.mag < other.mag + 0.5  # PyEphem's magnitudes are by older formulas
    for one, other in combinations(planets(year), 2):
        listed = {
            d for m in found if {m[3].name, m[4].name} == {one.name, other.name} for d in m[0]
        }
        for day in np.flatnonzero(one.in_sight() & other.in_sight())[::2]:
            bodies = body_at(one.name, year, day), body_at(other.name, year, day)
            degrees = math.degrees(ephem.separation(*bodies))
            assert abs(degrees - 5) < 0.03 or (day in listed) == (degrees < 5)


def test_greatest_elongations_of_mercury():
    mercury = planets(2027)[0]
    days = [mercury.greatest_elongation(s.days) for s in mercury.seasons if s.sky != "near"]
    angles = [abs(body_at("mercury", 2027, day).elong) for day in range(365)]
    peaks = [day for day in range(1, 364) if angles[day - 1] < angles[day] > angles[day + 1]]
    assert [day for day in days if day is not None] == peaks


@pytest.mark.parametrize("altitude", [-50 / 60, -6, -12])
def test_semiduration_gives_the_times_to_ten_minutes_up_to_80_degrees(altitude):
    sun, chance, tried = year_path("sun", 2027, DEFAULT), random.Random(1), 0
    while tried < 150:
        day, lat = chance.randrange(365), chance.choice((1, -1)) * chance.uniform(60, 80)
        hours = float(semiduration_h(altitude, lat, sun.dec[day]))
        if 2 < hours < 10:
            tried += 1
            place = observer(noon(2027, day), lat)
            place.horizon = math.radians(altitude)
            for find, sign in ((place.previous_rising, -1), (place.next_setting, 1)):
                ours = noon(2027, day + (sun.transit_h[day] + sign * hours - 12) / 24)
                theirs = find(ephem.Sun(), use_center=True).datetime()
                assert abs((ours - theirs).total_seconds()) < 600


@pytest.mark.parametrize("lowest", [60, 70])
@pytest.mark.parametrize("altitude", [-50 / 60, -6, -12])
def test_on_a_curve_the_sun_is_at_the_altitude_after_so_many_hours(altitude, lowest):
    for hours in range(13):
        decs, lats = even_curve(altitude, hours, lowest)
        assert lats[-1] == 90
        assert lats[0] == lowest or 23.5 < abs(decs[0]) <= 24
        dec, lat = np.radians([decs, lats])
        along = np.cos(lat) * np.cos(dec) * math.cos(math.radians(15 * hours))
        found = np.degrees(np.arcsin(np.sin(lat) * np.sin(dec) + along))
        assert found == pytest.approx(altitude, abs=0.01)


def test_the_limits_of_the_midnight_sun_and_the_polar_night():
    for day, above, error in ((130, True, ephem.AlwaysUpError), (20, False, ephem.NeverUpError)):
        limit = all_day_limit(-6, year_path("sun", 2027, DEFAULT).dec, above=above)[day]
        beyond, within = (observer(noon(2027, day), limit + step) for step in (0.4, -0.4))
        beyond.horizon = within.horizon = "-6"
        assert within.next_setting(ephem.Sun(), use_center=True) < within.date + 1.1
        with pytest.raises(error):
            beyond.next_setting(ephem.Sun(), use_center=True)
