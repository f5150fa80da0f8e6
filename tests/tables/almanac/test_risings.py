"""Rising, setting and twilight against a minute-by-minute search of PyEphem's places."""

from functools import cache

import ephem
import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.almanac.risings import MOON_EVENTS, SUN_EVENTS
from sightbook.tables.settings import DEFAULT, Settings
from sightbook.tables.sky.events import Track

LATITUDES = np.array([90, 89.5, 88, 80, *range(72, 49, -2), 30, 0, -35, -60, -67, -78, -89, -90])
DAYS = [
    "1900-01-01",
    "2050-12-31",
    "2027-03-18",  # sunrise at the north pole
    "2027-05-10",
    "2027-06-21",
    "2027-07-27",
    *(np.datetime64("1900-01-01") + np.random.default_rng(2).integers(0, 55_152, 24)).astype(str),
]
MINUTES = np.arange(30 * 60 + 1)


def pyephem_date(day):
    return float(ephem.Date(day.replace("-", "/")))


@cache
def path(name, day):
    """GHA, declination and HP in radians for each minute, between places 20 minutes apart."""
    body, greenwich, rows = getattr(ephem, name)(), ephem.Observer(), []
    for minute in MINUTES[::20]:
        greenwich.date = pyephem_date(day) + minute / 1440
        body.compute(greenwich.date)
        parallax = np.arcsin(6378140 / ephem.meters_per_au / body.earth_distance)
        rows.append((greenwich.sidereal_time() - body.g_ra, body.g_dec, parallax))
    return [np.interp(MINUTES, MINUTES[::20], row) for row in np.unwrap(np.array(rows).T)]


def altitude(name, day, lat):
    (gha, dec, _), lat = path(name, day), np.radians(lat)
    return np.degrees(
        np.arcsin(np.sin(lat) * np.sin(dec) + np.cos(lat) * np.cos(dec) * np.cos(gha))
    )


def check(cell, height, rising, above="above"):
    """`height` is the body's distance above the altitude of the event, minute by minute."""
    before = np.flatnonzero(np.diff(height > 0))
    times = before + height[before] / (height[before] - height[before + 1])
    wanted = times[(height[before + 1] > 0) == rising]
    expected = wanted[wanted < 1440] if (wanted < 1440).any() else wanted[:1]
    if not (times < 1440).any() or not len(expected):
        assert cell == (above if height[1440] > 0 else "below")
        return
    printed = [60 * int(time[:2]) + int(time[3:]) for time in cell.split()]
    # Half a minute of rounding, and the time that the body takes to climb PyEphem's error of 2″.
    slack = 0.5 + 2 / 3600 / np.abs(np.diff(height)[expected.astype(int)])
    assert len(printed) == len(expected)
    assert (np.abs(printed - expected) <= slack).all()


def cells(table, day):
    settings = Settings(delta_t=ephem.delta_t(pyephem_date(day)))
    return table.cells(settings, date=np.datetime64(day), lat=LATITUDES)


@pytest.mark.parametrize("day", DAYS)
def test_the_sun(day):
    ours = cells(SUN_EVENTS, day)
    for row, lat in enumerate(LATITUDES):
        height = altitude("Sun", day, lat)
        check(ours["sunrise"][row], height + 50 / 60, True)
        check(ours["sunset"][row], height + 50 / 60, False)
        above = "above" if (height[:1441] > -50 / 60).all() else "twilight"
        for kind, depth in (("civil", 6), ("nautical", 12)):
            check(ours[f"{kind}_dawn"][row], height + depth, True, above)
            check(ours[f"{kind}_dusk"][row], height + depth, False, above)


@pytest.mark.parametrize("day", DAYS)
def test_the_moon(day):
    ours, parallax = cells(MOON_EVENTS, day), np.degrees(path("Moon", day)[2])
    for row, lat in enumerate(LATITUDES):
        height = altitude("Moon", day, lat) + 34 / 60 + 0.2724 * parallax - parallax
        check(ours["moonrise"][row], height, True)
        check(ours["moonset"][row], height, False)


def test_two_grazes_that_skyfields_search_gets_wrong():
    moonset = lookup("moon-events", date=["2027-07-27", "2027-05-10"], lat=[68, 64])["moonset"]
    assert moonset[0] == "above"
    assert moonset[1].startswith("03:")  # test_the_moon holds the minute


@pytest.mark.parametrize("body", ["sun", "moon"])
def test_risings_and_settings_alternate_all_year(body):
    days = np.arange("2027-01-01", "2028-01-01", dtype="M8[D]")
    track = Track(body, days, DEFAULT)
    for lat in LATITUDES:
        found = track.through_altitude(np.full(len(days), lat))
        today = found.hour < 24
        assert today.sum() >= 2
        assert np.diff(found.rising[today]).all(), lat
        assert (np.diff((24 * found.case + found.hour)[today]) > 0).all(), lat


@pytest.mark.parametrize(
    ("table", "date", "lat", "printed"),
    [
        ("sun-events", "2021-01-02", 68, ["07:49", "09:16", "below", "below", "14:53", "16:20"]),
        ("moon-events", "2021-01-03", 72, ["19:10", "13:02"]),
    ],
)
def test_the_nautical_almanac_2021(table, date, lat, printed):
    assert lookup(table, date=date, lat=lat).iloc[0, 2:].tolist() == printed
