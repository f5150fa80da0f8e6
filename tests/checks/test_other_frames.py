"""Places for J2000 or for an observer are never called faults. Figures are from PyEphem."""

from datetime import datetime, timedelta
from math import degrees

import ephem
import numpy as np
import pytest

from sightbook.tables import InputError
from sightbook.tables.catalogue import find
from sightbook.tables.settings import Settings
from sightbook.tables.sky.frames import astrometric, topocentric

BODIES = ("Sun", "Moon", "Venus", "Mars", "Jupiter", "Saturn")


def seen(name, time, lat="-20:16", lon="148:59"):
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.date = lat, lon, 0, time
    return getattr(ephem, name)(observer)


def row(time, *angles):
    return f"{time:%Y-%b-%d %H:%M} " + " ".join(f"{degrees(angle):10.5f}" for angle in angles)


def times(year, hours=20):
    return [datetime(year, 6, 8) + timedelta(hours=hours * n) for n in range(30)]


@pytest.mark.parametrize("year", [1950, 2004, 2040])
def test_the_frames_agree_with_pyephem(year):
    time, settings = datetime(year, 3, 5, 7), Settings(venus="centre")
    ut = np.array([time], "M8[ms]")
    mars = astrometric(find("planets").exact(settings, body="mars", ut=ut), ut, settings)
    theirs = seen("Mars", time)
    assert [15 * mars["ra"][0], mars["dec"][0]] == pytest.approx(
        [degrees(theirs.a_ra), degrees(theirs.a_dec)], abs=0.05 / 60
    )
    # The parallax is compared, since the two differ on ΔT and so on the Moon's own place.
    ours, theirs = find("moon").exact(ut=ut), seen("Moon", time)
    moved = topocentric(ours, -20 - 16 / 60, 148 + 59 / 60)
    shift = 15 * (moved["ra"] - ours["ra"])[0], (moved["dec"] - ours["dec"])[0]
    assert shift == pytest.approx(
        [degrees(theirs.ra - theirs.g_ra), degrees(theirs.dec - theirs.g_dec)], abs=0.05 / 60
    )


@pytest.mark.parametrize(
    ("name", "year", "hours"), [("Sun", 2004, 1), ("Jupiter", 2023, 90), ("Mars", 1980, 24)]
)
def test_unheaded_places_for_j2000_are_refused_as_such(checked, name, year, hours):
    rows = [row(t, (body := seen(name, t)).a_ra, body.a_dec) for t in times(year, hours)]
    with pytest.raises(InputError, match=r"astrometric places for J2000, .* make the table again"):
        checked(name, *rows)


def test_apparent_places_are_compared_beside_those_for_j2000(checked):
    rows = [row(t, (b := seen("Mars", t)).a_ra, b.a_dec, b.g_ra, b.g_dec) for t in times(2021)]
    rows[7] = rows[7][:-7] + str((int(rows[7][-7]) + 1) % 10) + rows[7][-6:]
    report = checked("Mars", *rows)
    assert (report.compared, len(report.faults), report.unread_figures) == (60, 1, 0)
    assert [(each.figures, "J2000" in each.reason) for each in report.not_ours] == [(30, True)] * 2


def keyed(angle):
    """As `-15.34'17"`."""
    whole, rest = divmod(round(abs(degrees(angle)) * 3600), 3600)
    return f"""{"-" if angle < 0 else " "}{whole:2}.{rest // 60:02}'{rest % 60:02}\""""


def list_of_bodies(moon_dec=None):
    for name in BODIES:
        body = seen(name, datetime(2015, 11, 5, 5))
        dec = moon_dec if name == "Moon" and moon_dec else keyed(body.dec)
        yield f"{name:10}{str(body.ra)[:-3]:>12}   {dec}"


HEAD = "2015-11-05 05:00:00 UTC", """Longitude: 148.59'00"   Latitude: -20.16'00\"""", ""
HEAD += ("Planet      Right Asc.  Declination",)


def test_the_moon_as_an_observer_sees_it_is_not_ours_to_judge(checked):
    report = checked(*HEAD, *list_of_bodies())
    assert (report.table, report.faults) == ("sun, planets", [])
    aside = [each.figures for each in report.not_ours if "topocentric" in each.reason]
    assert report.compared + sum(aside) == 12


def test_a_moon_that_fits_neither_frame_is_still_at_fault(checked):
    report = checked(*HEAD, *list_of_bodies(moon_dec="""  8.23'32\""""))
    assert any("8.23" in fault.printed for fault in report.faults)
