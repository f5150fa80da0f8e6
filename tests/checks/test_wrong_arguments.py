"""A misprinted date, hour or heading is one fault. Figures are from PyEphem and formulas."""

from datetime import datetime, timedelta
from math import asin, cos, degrees, radians, sin, sqrt

import ephem
import pytest


def places(time):
    observer = ephem.Observer()
    observer.date = time
    moon, aries = ephem.Moon(observer), degrees(observer.sidereal_time())
    return f"{aries:8.2f}{(aries - degrees(moon.g_ra)) % 360:9.2f}{degrees(moon.g_dec):9.2f}"


def hourly(hours=24, step=1):
    return [datetime(2016, 2, 28) + timedelta(hours=n) for n in range(0, hours, step)]


HEADINGS = "  Date        UT    Aries   Moon GHA   Dec"


def found(report):
    return [(fault.printed.split(",")[0], fault.cause.split(":")[0]) for fault in report.faults]


def test_a_date_that_the_rows_do_not_need(checked):
    rows = [f"{f'{t:%b %d %Y}' * (not t.hour):12}  {t:%H} {places(t)}" for t in hourly(72, 2)]
    assert found(checked(HEADINGS, *rows)) == []
    rows[12] = rows[12].replace("2016", "2011")
    assert found(checked(HEADINGS, *rows)) == [("Feb 29 2011", "a misprinted argument")]


@pytest.mark.parametrize(("row", "hour"), [(0, "05"), (10, "14"), (23, "20")])
def test_an_hour_out_of_step_spoils_several_tables_in_one_fault(checked, row, hour):
    rows = [f"              {t:%H} {places(t)}" for t in hourly()]
    rows[row] = rows[row].replace(f"{row:02}", hour, 1)
    (fault,) = checked("2016 February 28", HEADINGS, *rows).faults
    assert fault.cause == f"a misprinted argument: this is the entry for ut 2016-02-28T{row:02}:00"


def test_a_misprint_in_the_last_row_of_a_day_whose_date_is_printed_once(checked):
    rows = [f"{f'{t:%b %d %Y}' * (not t.hour):12}  {t:%H} {places(t)}" for t in hourly()]
    dec = rows[-1].split()[-1]
    rows[-1] = rows[-1].replace(dec, wrong := f"{float(dec) - 3:.2f}")
    assert [fault.printed for fault in checked(HEADINGS, *rows).faults] == [wrong]


def test_dates_in_chinese(checked):
    rows = (
        f"{t.year}年{t.month}月{t.day}日,{','.join(places(t).split())}" for t in hourly(240, 24)
    )
    report = checked("Date,Aries,Moon GHA,Dec", *rows)
    assert (report.compared, report.faults) == (30, [])
    assert "does not state" not in report.taken_for


def amplitudes(headings):
    yield "Amplitudes"
    yield "Lat " + " ".join(f"{dec}°" for dec in headings)
    for lat in range(10, 60, 5):
        figures = (asin(sin(radians(dec)) / cos(radians(lat))) for dec in range(5, 13))
        yield f"{lat} " + " ".join(f"{degrees(figure):.1f}" for figure in figures)


@pytest.mark.parametrize(("column", "wrong"), [(0, 8), (3, 3), (7, 17)])
def test_a_heading_out_of_step_with_its_row(checked, column, wrong):
    headings = list(range(5, 13))
    headings[column] = wrong
    report = checked(*amplitudes(headings))
    assert (report.compared, found(report)) == (80, [(f"{wrong}°", "a wrong heading")])
    assert report.faults[0].expected == str(5 + column)


def test_a_short_column_of_a_grid_with_two_misprints(checked):
    lines = [line.split() for line in amplitudes(range(5, 13))]
    lines[4][5], lines[10][5] = "3.6", "74.1"
    report = checked(*map(",".join, lines[:11]))
    assert (report.compared, [fault.printed for fault in report.faults]) == (72, ["3.6", "74.1"])


def test_a_wrong_figure_among_dittos(checked):
    days, rows, last = [datetime(1936, 1, 1) + timedelta(days=n) for n in range(0, 360, 10)], [], ""
    for day in days:
        sun = ephem.Sun(day + timedelta(hours=12))
        sd = f"{961.18 / 60 / sun.earth_distance:.1f}"
        rows.append(f"{day:%b %d}  {degrees(sun.g_dec):8.2f}  {'do.' if sd == last else sd:>6}")
        last = sd
    row = next(n for n, line in enumerate(rows) if line.endswith("16.2"))
    rows[row] = rows[row][:-4] + "16.7"
    report = checked("The Sun at noon, 1936", "Date         Dec      SD", *rows)
    assert [fault.printed for fault in report.faults] == ["16.7"]


def test_a_wrong_dip_in_a_row_that_is_laid_across(checked):
    heights = (1, 2, 3, 4, 5, 6, 8, 10, 12, 15)
    dips = [f"{1.779 * sqrt(height):.1f}".replace("2.5", "6.5") for height in heights]
    sines = (f"{n},{sin(radians(n)):.4f}" for n in range(1, 30))
    across = ",".join(map(str, ["Height of eye (m)", *heights])), ",".join(["Dip", *dips])
    report = checked("Angle,Sin", *sines, "", *across)
    assert [fault.printed for fault in report.faults] == ["6.5"]


def test_a_wrong_sunrise_on_a_day_when_the_moon_does_not_rise(checked):
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = "34:56", "0", 0, "-0:34"

    def cell(event, body, day):
        time = event(body(), start=day).datetime() + timedelta(seconds=30)
        return f"{time:%H%M}" if time.day == day.day else "----"

    events = observer.next_rising, observer.next_setting
    lines = ["Sun and Moon for 2018 at 34°56'N 0°00'W"]
    for first in (datetime(2018, 3, 10), datetime(2018, 3, 30)):
        lines += "", "Date    Sunrise  Sunset  Moonrise  Moonset"
        for day in (first + timedelta(days=n) for n in range(14)):
            sun = (cell(event, ephem.Sun, day) for event in events)
            moon = (cell(event, ephem.Moon, day) for event in events)
            lines.append("     ".join([f"{day:%d %b}", *sun, *moon]))
    row = max(n for n, line in enumerate(lines) if "----" in line)
    lines[row] = f"{lines[row][:11]}0034{lines[row][15:]}"
    assert [fault.printed for fault in checked(*lines).faults] == ["0034"]


def test_increments_for_no_minutes_under_a_title_for_seven(checked):
    rows = (f"{n},0 {n / 4:04.1f},0 {n * 859 / 3600:04.1f}" for n in range(0, 60, 2))
    report = checked("Increments and corrections", "Minute 7", "Second,Sun,Moon", *rows)
    assert found(report) == [("7", "a wrong heading")]
