"""Right figures under a wrong heading, name or sign. They are PyEphem's, or from the formula."""

from datetime import datetime, timedelta
from math import asin, cos, degrees, radians, sin, tau

import ephem
import pytest

from sightbook.checks import check
from sightbook.tables.errors import InputError

TURNED = "the figures fit only with the other sign or name"


@pytest.fixture(params=["cells", "aligned"])
def checked(request, tmp_path):
    def line(row):
        if isinstance(row, str):
            return row
        if request.param == "cells":
            return ",".join(map(str, row))
        return "".join(f"{cell:>18}" for cell in row)

    def call(*rows):
        (tmp_path / "file").write_text("\n".join(map(line, rows)), encoding="utf-8")
        return check(tmp_path / "file")

    return call


def faults(report):
    return [(fault.printed, fault.expected) for fault in report.faults]


def altitudes():
    for lat, dec, lha in ((10 + 7 * n % 50, 5 * n % 23 - 9, 3 + 11 * n % 60) for n in range(24)):
        a, b, c = map(radians, (lat, dec, lha))
        yield lat, dec, lha, f"{degrees(asin(sin(a) * sin(b) + cos(a) * cos(b) * cos(c))):.3f}"


@pytest.mark.parametrize(
    ("headings", "wrong"),
    [
        ("Lat Dec LHA Hc", []),
        ("Lat LHA Dec Hc", [("LHA", "Dec"), ("Dec", "LHA")]),
        ("LHA Dec Lat Hc", [("LHA", "Lat"), ("Lat", "LHA")]),
    ],
)
def test_exchanged_arguments(checked, headings, wrong):
    report = checked(headings.split(), *altitudes())
    assert (report.compared, faults(report), report.conventions) == (24, wrong, {})


def traverse():
    course = radians(37)
    return [(d, f"{d * cos(course):.1f}", f"{d * sin(course):.1f}") for d in range(101, 131)]


@pytest.mark.parametrize("course", [37, 38])
def test_a_column_of_one_argument_that_is_not_that_of_the_figures(checked, course):
    report = checked(("Course", "Dist.", "D.Lat.", "Dep."), *((course, *r) for r in traverse()))
    assert (report.compared, report.unread, "does not state" in report.taken_for) == (60, [], False)
    assert faults(report) == [("38", "37")] * (course == 38)


@pytest.mark.parametrize("course", [37, 38])
def test_a_title_with_another_argument_than_that_of_the_figures(checked, course):
    title = f"Traverse table for course {course}°"
    report = checked(title, "", ("Dist.", "D.Lat.", "Dep."), *traverse())
    assert (report.compared, faults(report)) == (60, [("38°", "37")] * (course == 38))


def test_the_other_order_at_the_foot_is_no_fault(checked):
    top, foot = ("Dist.", "Dep.", "D.Lat."), ("Dist.", "D.Lat.", "Dep.")
    report = checked("Traverse table", top, *traverse(), foot, "37°")
    assert (report.compared, report.faults) == (60, [])


def test_sines_under_the_heading_of_cosines_are_not_passed_as_departures(checked):
    rows = [(a, *(f"{f(radians(a)):.5f}" for f in (sin, cos))) for a in range(1, 40)]
    rows = [(*row, f"{sin(radians(row[0])) / cos(radians(row[0])):.5f}") for row in rows]
    report = checked(("angle", "cos", "sin", "tan"), *rows)
    assert report.table == "natural-trig"
    assert report.faults or report.unread_figures == 78


def places(body, name):
    greenwich = ephem.Observer()
    for hour in range(24):
        greenwich.date = when = datetime(2031, 4, 9, hour)
        body.compute(when)
        gha = (greenwich.sidereal_time() - body.g_ra) % tau
        yield name, f"{when:%FT%R}", f"{degrees(gha):.3f}", f"{degrees(body.g_dec):.3f}"


@pytest.mark.parametrize(("name", "wrong"), [("Saturn", []), ("Mars", [("Mars", "saturn")])])
def test_rows_under_the_name_of_another_planet(checked, name, wrong):
    report = checked(("Body", "UT", "GHA", "Dec"), *places(ephem.Saturn(), name))
    assert (report.compared, faults(report)) == (48, wrong)


def sunrises(lat, lon, *printed):
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = str(lat), str(lon), 0, "-0:34"
    yield "Date", "Lat", "Long", "Sunrise", "Sunset"
    for day in range(0, 120, 4):
        start = datetime(2027, 5, 1) + timedelta(day)
        events = observer.next_rising, observer.next_setting
        times = (each(ephem.Sun(), start).datetime() + timedelta(seconds=30) for each in events)
        yield f"{start:%F}", *printed, *(f"{time:%R}" for time in times)


@pytest.mark.parametrize(
    ("printed", "wrong", "conventions"),
    [
        (("38.7", "-9.1"), [], {}),
        (("38.7", "9.1"), [], {"argument lon": TURNED}),
        (("-38.7", "-9.1"), [("-38.7", "38 42")], {}),
    ],
)
def test_a_place_in_the_other_hemisphere(checked, printed, wrong, conventions):
    report = checked(*sunrises(38.7, -9.1, *printed))
    assert (report.compared, faults(report), report.conventions) == (60, wrong, conventions)


@pytest.mark.parametrize(("title", "told"), [("Altitudes", True), ("Contrary name", False)])
def test_a_declination_of_contrary_name_is_reported_unless_the_page_says_so(checked, title, told):
    rows = [(lat, -dec, lha, hc) for lat, dec, lha, hc in altitudes() if dec < 0]
    report = checked(title, ("Lat", "Dec", "LHA", "Hc"), *rows)
    assert (report.compared, report.faults) == (len(rows), [])
    assert report.conventions == ({"argument dec": TURNED} if told else {})


def test_a_phase_does_not_take_its_date_from_the_row_above(checked):
    def calendar(late):
        when, times = ephem.Date("2031/1/1"), {}
        for _ in range(4):
            when = ephem.next_full_moon(when)
            time = when.datetime() + timedelta(late, 30)
            times[time.date()] = "Full Moon", f"{time:%R}"
        days = (datetime(2031, 1, 1).date() + timedelta(n) for n in range(120))
        return ("date", "phase", "time"), *((str(day), *times.get(day, ("", ""))) for day in days)

    assert checked(*calendar(0)).identical == 4
    with pytest.raises(InputError, match="could be tied"):
        checked(*calendar(1))


def test_exchanged_values(checked):
    rows = ((37, *row) for row in traverse())
    report = checked(("Course", "Distance", "Dep", "D.Lat"), *rows)
    assert (report.compared, faults(report)) == (60, [("Dep", "D.Lat"), ("D.Lat", "Dep")])


def test_one_heading_that_names_another_value(checked):
    rows = ((37, distance, dlat) for distance, dlat, _ in traverse())
    report = checked(("Course", "Distance", "Dep"), *rows)
    (fault,) = report.faults
    assert (report.compared, fault.printed, "wrong heading" in fault.cause) == (30, "Dep", True)
