"""Eclipses against NASA's Five Millennium catalogues (Fred Espenak, GSFC) and PyEphem."""

import math
from functools import cache

import ephem
import numpy as np
import pytest

from sightbook.tables.arrays import wrap180
from sightbook.tables.settings import DEFAULT, Settings
from sightbook.tables.sky.eclipses import find_eclipses
from sightbook.tables.sky.places import EARTH_RADIUS_KM, place
from sightbook.tables.sky.sun_and_moon import SunAndMoon

SECOND = np.timedelta64(1, "s")
MAGNITUDE_ERROR = 0.0002  # about 0.4″

# TD of greatest eclipse, ΔT, kind, magnitude, and where known the latitude and longitude.
NASA_SOLAR = """
2005-04-08T20:36:51 65 hybrid 1.0074
2005-10-03T10:32:47 65 annular 0.9576
2012-05-20T23:53:54 68 annular 0.9439
2014-04-29T06:04:33 69 annular 0.9868
2017-08-21T18:26:40 70 total 1.0306
2018-08-11T09:47:28 71 partial 0.7368
2023-04-20T04:17:56 73 hybrid 1.0132 -9.6 125.8
2024-04-08T18:18:29 74 total 1.0566 25.3 -104.1
2025-03-29T10:48:36 75 partial 0.9376 61.1 -77.1
2026-02-17T12:13:06 75 annular 0.9630 -64.7 86.8
2026-08-12T17:47:06 75 total 1.0386 65.2 -25.2
2027-02-06T16:00:48 76 annular 0.9281 -31.3 -48.5
2027-08-02T10:07:50 76 total 1.0790 25.5 33.2
2029-06-12T04:06:13 77 partial 0.4576 66.8 -66.2
2029-07-11T15:37:19 77 partial 0.2303 -64.3 -85.6
2031-11-14T21:07:31 79 hybrid 1.0106 -0.6 -137.6
2032-05-09T13:26:42 79 annular 0.9957 -51.3 -7.1
2033-03-30T18:02:36 80 total 1.0462 71.3 -155.8
2036-07-23T10:32:06 82 partial 0.1991 -68.9 3.6
2039-12-15T16:23:46 85 total 1.0356 -80.9 172.8
2043-04-09T18:57:49 87 total 1.0095
"""
# TD of greatest eclipse, ΔT, kind, magnitude, and the minutes that each phase lasts.
NASA_LUNAR = """
2011-06-15T20:13:43 67 total 1.6999 336.1 219.3 100.2
2013-04-25T20:08:38 68 partial 0.0148 247.7 27.0
2015-04-04T12:01:24 69 total 1.0008 357.5 209.0 4.7
2018-07-27T20:22:54 71 total 1.6087 373.8 234.5 103.0
2023-05-05T17:24:05 73 penumbral 0.9636 257.5
2025-03-14T06:59:56 75 total 1.1784 362.6 218.3 65.4
2027-02-20T23:14:06 76 penumbral 0.9266 241.0
2027-07-18T16:04:09 76 penumbral 0.0014 11.8
2027-08-17T07:14:59 76 penumbral 0.5456 218.6
2028-12-31T16:53:15 77 total 1.2463 336.2 208.8 71.3
2034-09-28T02:47:37 81 partial 0.0144 248.7 26.7
2040-11-18T19:04:40 85 total 1.3974 353.6 220.4 87.8
2047-07-07T10:35:45 91 total 1.7513 333.4 218.5 100.8
"""


@cache
def eclipses(year, settings=DEFAULT):
    return find_eclipses(SunAndMoon(year, settings))


def matched(row):
    """Our eclipse for a row of a catalogue, checked thus far, and the rest of the row."""
    td, delta_t, kind, magnitude, *rest = row.split()
    ut = np.datetime64(td) - int(delta_t) * SECOND
    year = eclipses(int(td[:4]), Settings(delta_t=int(delta_t)))
    (eclipse,) = (each for each in year if abs(each.greatest.ut - ut) < 2 * SECOND)
    assert eclipse.kind == kind
    assert eclipse.magnitude == pytest.approx(float(magnitude), abs=MAGNITUDE_ERROR)
    return eclipse, [float(figure) for figure in rest]


@pytest.mark.parametrize("row", NASA_SOLAR.strip().splitlines())
def test_solar_eclipses_match_nasa(row):
    eclipse, position = matched(row)
    assert eclipse.body == "sun"
    if position:
        # NASA's places of partial eclipses fit a spherical Earth, which moves them up to 0.19°.
        allowed = 0.06 + 0.19 * (eclipse.kind == "partial")
        assert [eclipse.greatest.lat, eclipse.greatest.lon] == pytest.approx(position, abs=allowed)


@pytest.mark.parametrize("row", NASA_LUNAR.strip().splitlines())
def test_lunar_eclipses_match_nasa(row):
    eclipse, minutes = matched(row)
    times = [stage.ut for stage in eclipse.stages]
    ours = [(times[-1 - n] - times[n]) / SECOND / 60 for n in range(len(times) // 2)]
    assert eclipse.body == "moon"
    assert ours[:-1] == pytest.approx(minutes[:-1], abs=0.15)
    # The innermost phase may be a graze, whose length goes as the square root of its depth.
    depth = eclipse.magnitude - (eclipse.kind == "total")
    assert ours[-1] == pytest.approx(minutes[-1], abs=0.15, rel=MAGNITUDE_ERROR / depth / 2)


@pytest.mark.parametrize(
    ("body", "kinds"),
    [
        ("sun", "PP AT AT AT PPPP AT AH AP TP TA AT PPP PT AAT AT PP"),
        ("moon", "TT TP NNN PPT TT PN NNN TT TT NP NP TT TP NNNN PP TT"),
    ],
)
def test_none_is_missed_or_invented_from_2025_to_2040(body, kinds):
    """The kinds in NASA's catalogues, year by year. N is penumbral."""
    ours = [
        "".join(
            "N" if e.kind == "penumbral" else e.kind[0].upper()
            for e in eclipses(year)
            if e.body == body and e.greatest.ut.item().year == year
        )
        for year in range(2025, 2041)
    ]
    assert ours == kinds.split()


def pyephem_at(stage):
    observer = ephem.Observer()
    observer.lat, observer.lon = math.radians(stage.lat), math.radians(stage.lon)
    observer.date, observer.pressure = stage.ut.item(), 0
    return ephem.Sun(observer), ephem.Moon(observer)


@pytest.mark.parametrize("year", [1903, 1917, 1935, 1948, 1966, 1982, 1999, 2013])
def test_pyephem_sees_each_stage_at_its_time_and_place(year):
    for eclipse in eclipses(year):
        times = [stage.ut for stage in eclipse.stages]
        assert times == sorted(times)
        for stage in eclipse.stages:
            sun, moon = pyephem_at(stage)
            if eclipse.body == "moon":
                assert math.degrees(moon.alt) > 89.98
            elif stage is not eclipse.greatest:
                touching = (sun.size + moon.size) / 2 if stage.name.startswith("Eclipse") else 0
                apart = 3600 * math.degrees(ephem.separation(sun, moon))
                assert apart == pytest.approx(touching, abs=5)  # the Moon gains 5″ in 10 s
                assert abs(math.degrees(sun.alt)) < 0.02


@pytest.mark.parametrize("year", [1900, 2028, 2050])
def test_interpolation_keeps_within_50_metres_of_the_ephemeris(year):
    sky = SunAndMoon(year, DEFAULT)
    hours = np.random.default_rng(year).uniform(-48, sky.length_h + 48, 200)
    x, y, z = sky.moon(hours).T
    at = place("moon", sky.ut(hours), DEFAULT)
    gha = sky.gha_aries(hours) - np.degrees(np.arctan2(y, x))
    assert np.abs(z * EARTH_RADIUS_KM - at.distance_km * np.sin(np.radians(at.dec))).max() < 0.05
    assert np.abs(np.radians(wrap180(gha - at.gha)) * at.distance_km).max() < 0.05
