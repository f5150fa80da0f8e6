"""Pages of other books, as people type them. Figures are from PyEphem or from a formula."""

import calendar
import json
from itertools import pairwise
from math import atanh, cos, degrees, log10, pi, radians, sin, sqrt

import ephem
import pytest
from geographiclib.geodesic import Geodesic

from sightbook.checks import check
from sightbook.tables import InputError


def parts(lat, flattening=1 / 298.257):
    e, sine = sqrt(flattening * (2 - flattening)), sin(radians(lat))
    return 10800 / pi * (atanh(sine) - e * atanh(e * sine))


def dec(*when):
    value = degrees(ephem.Sun(when).g_dec)
    whole, tenths = divmod(round(abs(value) * 600), 600)
    return f"{'NS'[value < 0]} {whole} {tenths / 10:04.1f}"


def cells(*values):
    return ",".join(map(str, values))


def assert_clean(report, table, compared):
    assert (report.table, report.compared) == (table, compared)
    assert (report.faults, report.biases, report.unread) == ([], [], [])


def test_minutes_down_and_degrees_across_on_another_spheroid(checked):
    rows = [
        cells(m, *(f"{parts(d + m / 60, 1 / 293.465):.2f}" for d in (40, 41, 42)), m)
        for m in range(61)
    ]
    report = checked("MERIDIONAL PARTS", "M,40°,41°,42°,M", *rows)
    assert_clean(report, "meridional-parts", 183)
    assert report.conventions == {"spheroid": "clarke1880"}


def test_leading_digits_carry_down(checked):
    rows = [
        cells(m, *(f"{parts(d + m / 60):.1f}"[2 * bool(m % 10) :] for d in (30, 31, 32)))
        for m in range(60)
    ]
    assert_clean(checked("Meridional parts", "Lat.,30°,31°,32°", *rows), "meridional-parts", 180)


def test_a_traverse_page_has_its_course_in_the_title(checked):
    north, east = cos(radians(34)), sin(radians(34))
    rows = [
        "   ".join(f"{d:5}  {d * north:6.1f}  {d * east:5.1f}" for d in (row, row + 60))
        for row in range(1, 61)
    ]
    head = "Dist.  D.Lat.   Dep.   Dist.  D.Lat.   Dep."
    assert_clean(checked("TRAVERSE TABLE", "34 DEGREES", head, *rows), "traverse", 240)


def test_logarithms_without_the_added_ten(checked):
    rows = [f"{d},{log10(sin(radians(d / 2)) ** 2):.5f}" for d in range(10, 180, 10)]
    report = checked("Angle,log hav", *rows)
    assert_clean(report, "haversines", 17)
    assert report.conventions == {"log": "without the added 10"}


def test_days_down_and_months_across(checked):
    def cell(month, day):
        return dec(2027, month, day) if day <= calendar.monthrange(2027, month)[1] else ""

    rows = [cells(day, *(cell(month, day) for month in range(1, 13))) for day in range(1, 32)]
    head = cells("Day", *calendar.month_abbr[1:])
    assert_clean(checked("Sun's declination, 2027", head, *rows), "sun", 365)


@pytest.mark.parametrize(
    ("title", "hour"), [("Sun at noon GMT", 12), ("Sun for 06:00 UT", 6), ("Sun", 12)]
)
def test_a_daily_figure_is_for_the_hour_that_is_stated_or_fits(checked, title, hour):
    rows = [f"{day} avril 2027,{dec(2027, 4, day, hour)}" for day in range(1, 11)]
    report = checked(title, "Date,Dec", *rows)
    assert_clean(report, "sun", 10)
    assert f"at {hour:02}:00" in report.taken_for


def test_each_of_many_faults_has_its_own_cause(checked):
    rows = {lat: f"{lat},{parts(lat):.1f}" for lat in range(10, 30)}
    rows |= {12: "12,72.05", 20: "20,217.3", 22: "32,1345.1", 26: "26,1606 4"}
    report = checked("Latitude,Meridional parts", *rows.values())
    assert [fault.cause for fault in report.faults] == [
        "a moved decimal point",
        "a digit dropped",
        "a misprinted argument: this is the entry for lat 22",
        "a moved decimal point",
    ]
    assert report.unread == []


def test_a_block_that_slips_down_one_column_of_a_grid_is_one_fault(checked):
    grid = [
        [f"{d * cos(radians(c)):.1f}" for d in (100, 200, 300, 400, 500)] for c in range(30, 50)
    ]
    for row in range(5, 11):
        grid[row][2] = grid[row + 1][2]
    rows = [cells(course, *row) for course, row in enumerate(grid, 30)]
    (fault,) = checked("Traverse", "Course\\Distance,100,200,300,400,500", *rows).faults
    assert (fault.cause, fault.figures) == ("a shifted block: these entries belong 1 row lower", 6)


def test_each_day_has_its_own_title(checked):
    lines = ["Sun Dec"]
    for day in (1, 9):
        lines += [f"{day} April 2027", "UT   Dec"]
        lines += [f"{hour:02}   {dec(2027, 4, day, hour)}" for hour in range(0, 24, 4)]
    assert_clean(checked(*lines), "sun", 12)


def test_the_right_figure_for_a_moved_point_has_the_columns_decimals(tmp_path):
    """Dip from the Nautical Almanac: −5.6′ for 10 m, where the formula gives −5.57′."""
    dips = {1: "-1.8", 2: "-2.5", 4: "-3.5", 6: "-4.3", 10: "-0.56", 12: "-6.1", 14: "-6.6"}
    path = tmp_path / "dip.csv"
    path.write_text("height,dip\n" + "".join(f"{m},{dip}\n" for m, dip in dips.items()), "utf-8")
    [fault] = check(path).faults
    assert (fault.expected, fault.cause) == ("-5.6", "a moved decimal point")


def grid(corner, figure):
    yield cells(corner, *range(10, 20))
    yield from (cells(row, *(figure(top, row) for top in range(10, 20))) for row in range(60))


@pytest.mark.parametrize(
    ("table", "corner", "figure"),
    [
        (
            "increments",
            "secondes",
            lambda m, s: f"{(15 * m + s // 4) // 60}°{(15 * m + s / 4) % 60:05.2f}'",
        ),
        ("arc-to-time", "minutos", lambda degree, minute: f"{(degree + minute / 60) / 15:.9f}"),
    ],
)
def test_a_grid_of_proportions_needs_no_heading_that_we_know(checked, table, corner, figure):
    assert_clean(checked(*grid(corner, figure)), table, 600)


def test_even_steps_are_not_taken_for_a_short_stretch_of_a_curve(checked):
    rows = [
        cells(f"{n / 50:.2f}", *(f"{(m + n / 50) / 60:.12f}" for m in range(10, 20)))
        for n in range(50)
    ]
    with pytest.raises(InputError):
        checked(cells("minutos", *range(10, 20)), *rows)


def test_strips_laid_across_under_german_headings(checked):
    lines = ["Kimmtiefe", ""]
    for heights in ([n / 2 for n in range(2, 12)], range(6, 16), range(16, 26)):
        dips = (1.779 * sqrt(height) - 4 * (height == 20) for height in heights)
        lines.append("Augeshöhe in m " + "".join(f"{height:7g}" for height in heights))
        lines += "Kimmtiefe      " + "".join(f"{dip:6.1f}'" for dip in dips), ""
    report = checked(*(line.replace(".", ",") for line in lines))
    assert (report.table, report.compared) == ("dip", 30)
    assert [fault.printed for fault in report.faults] == ["4,0'"]


def test_the_length_of_a_degree_in_feet(checked):
    metres = (Geodesic.WGS84.Inverse(n, 0, n, 0.001)["s12"] * 1000 for n in range(20, 40))
    rows = (cells(n, round(each / 0.3048)) for n, each in enumerate(metres, 20))
    assert_clean(
        checked("Length of a degree of longitude", "Lat.,Feet", *rows), "degree-length", 20
    )


def test_a_sphere_beside_a_spheroid(checked):
    rows = [cells(n, f"{parts(n, 0) + (n == 41):.1f}", f"{parts(n):.1f}") for n in range(30, 60)]
    report = checked("Meridional parts", "Latitude,Sphere,WGS 84", *rows)
    (fault,) = report.faults
    assert (report.compared, "for a sphere (lat 41°)" in fault.where) == (60, True)
    held = checked("Meridional parts", "Latitude,Sphere,WGS 84", *rows, spheroid="wgs84")
    assert sum(fault.figures for fault in held.faults) == 30


def test_an_hour_angle_in_minutes_of_time_across_the_top(checked):
    times, factors = range(4, 22, 2), [n / 2 for n in range(2, 15)]
    rows = (cells(a, *(f"{a * t * t / 60:.1f}" for t in times)) for a in factors)
    report = checked("Ex-meridian table: the meridian angle in minutes", cells("a", *times), *rows)
    assert_clean(report, "ex-meridian-2", 117)


def test_a_row_of_distances_under_a_row_of_heights(checked):
    lines = ["Distance of the horizon"]
    for heights in (range(1, 13), range(14, 38, 2)):
        miles = (f"{1.17 * sqrt(height / 0.3048) + (height == 6):.1f}" for height in heights)
        lines += cells("Height of eye (m)", *heights), cells("Distance (M)", *miles), ""
    report = checked(*lines)
    assert (report.compared, [fault.printed for fault in report.faults]) == (24, ["6.2"])


def test_leading_digits_carry_along_a_row(checked):
    lines = ["Meridional parts", "Lat." + "".join(f"{tens}0'".rjust(9) for tens in range(6))]
    for lat in range(36, 56):
        whole = [f"{parts(lat + tens / 6):.1f}" for tens in range(6)]
        row = [whole[0], *(b[2:] if a[:2] == b[:2] else b for a, b in pairwise(whole))]
        lines.append(f"{lat:3}°" + "".join(f"{figure:>9}" for figure in row))
    assert_clean(checked(*lines), "meridional-parts", 120)


def test_a_traverse_table_by_quarter_points(checked):
    points = {"2": 2, "2¼": 2.25, "2½": 2.5, "2¾": 2.75}
    lines = ["Difference of latitude and departure"]
    lines.append("     " + "".join(f"{name + ' Points':>14}" for name in points))
    lines.append("Dist." + "   Lat.   Dep." * 4)
    for miles in range(1, 31):
        courses = (radians(11.25 * each) for each in points.values())
        lines.append(
            f"{miles:5}" + "".join(f"{miles * cos(c):7.1f}{miles * sin(c):7.1f}" for c in courses)
        )
    report = checked(*lines)
    assert (report.compared, report.identical, report.faults) == (240, 240, [])


def test_hours_down_the_side_and_minutes_across(checked):
    rows = (
        cells(h, *(f"{0.16427 * (60 * h + m):.1f}" for m in range(0, 60, 10))) for h in range(24)
    )
    report = checked("Mean to sidereal time", cells("Hours", *range(0, 60, 10)), *rows)
    assert_clean(report, "mean-sidereal", 144)


def test_json_by_latitude_and_then_by_declination(checked):
    def factor(lat, dec):
        return round(1.9635 * cos(radians(lat)) * cos(radians(dec)) / sin(radians(lat - dec)), 1)

    rows = {
        n: {"declination": {d: factor(n, d) for d in range(0, 28, 4)}} for n in range(34, 58, 2)
    }
    report = checked(json.dumps({"title": "Ex-meridian altitude factor", "latitude": rows}))
    assert_clean(report, "ex-meridian-1", 84)
