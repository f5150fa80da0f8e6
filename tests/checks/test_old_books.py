"""Small models of the ways of printed books. The figures are from PyEphem or from a formula."""

import json
from math import asin, cos, degrees, log10, radians, sin, sqrt, tan, tau

import ephem
import pytest

from sightbook.checks import check
from sightbook.tables.errors import InputError


@pytest.fixture
def checked(tmp_path):
    def call(lines, right="", wrong="", name="table.txt"):
        """Checks the lines, with one figure misprinted."""
        text = "\n".join(lines)
        assert not right or text.count(right) == 1
        (tmp_path / name).write_text(text.replace(right, wrong), encoding="utf-8")
        return check(tmp_path / name)

    return call


def found(report):
    return report.compared, report.unread_figures, [fault.printed for fault in report.faults]


def angle(value, names=""):
    whole, tenths = divmod(round(abs(degrees(value)) * 600), 600)
    return f"{names[value < 0] + ' ' if names else ''}{whole} {tenths / 10:04.1f}"


def hour_angle(body, when):
    greenwich = ephem.Observer()
    greenwich.date = when
    body.compute(when)
    return angle((greenwich.sidereal_time() - body.g_ra) % tau)


def row(first, cells, width=8):
    return f"{first:<12}" + "".join(f"{cell:>{width}}" for cell in cells)


def test_a_table_that_is_laid_across(checked):
    heights = (2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30)
    lines = [
        row("Height (m)", heights, 5),
        row("Dip", (f"{1.76 * sqrt(h):.1f}" for h in heights), 5),
    ]
    assert found(checked(lines, "6.8", "8.6")) == (12, 0, ["8.6"])


def test_a_row_to_each_quantity_under_the_hours(checked):
    times = [(2031, 4, 9, hour) for hour in range(8)]
    lines = ["9 April 2031", row("UT", (f"{hour:02}00" for hour in range(8)), 11)]
    for body in (ephem.Moon(), ephem.Saturn()):
        lines.append(row(f"{body.name} GHA", (hour_angle(body, time) for time in times), 11))
    right = hour_angle(ephem.Saturn(), times[5])
    wrong = f"{right[:-4]}{(int(right[-4]) + 2) % 6}{right[-3:]}"
    assert found(checked(lines, right, wrong)) == (16, 0, [wrong])


def test_years_across_the_top_and_ranges_of_days(checked):
    years = range(2001, 2008)
    lines = ["The Sun’s declination at 0h on the first day of each range", row("Days", years, 11)]
    for month, name in ((3, "March"), (4, "April")):
        for day in (1, 7, 13, 19):
            places = (angle(ephem.Sun((year, month, day)).g_dec, "NS") for year in years)
            lines.append(row(f"{name * (day == 1):6}{f'{day}–{day + 5}':>6}", places, 11))
    assert found(checked(lines)) == (56, 0, [])


def test_two_half_years_one_above_the_other(checked):
    lines = ["Sun’s declination at 0h, 1994"]
    for months in (("Jan", "Feb", "Mar"), ("Jul", "Aug", "Sep")):
        lines.append(row("Day", months, 11))
        numbers = range(1, 4) if "Jan" in months else range(7, 10)
        for day in range(1, 11):
            lines.append(
                row(day, (angle(ephem.Sun((1994, m, day)).g_dec, "NS") for m in numbers), 11)
            )
    assert found(checked(lines)) == (60, 0, [])


def test_a_left_page_has_its_year_from_the_page_that_faces_it(checked):
    def page(title, body):
        hours = (f"{hour:2}  {hour_angle(body, (2023, 6, 27, hour)):>9}" for hour in range(12))
        return "\n".join([title, f"UT  {body.name} GHA", *hours])

    pages = "Charts of 1973", page("June 27", ephem.Mars()), page("2023 June 27", ephem.Moon())
    assert found(checked(["\n\f".join(pages)])) == (24, 0, [])


def test_a_grid_bears_out_columns_that_are_weak_by_themselves(checked):
    speeds = (4, 4.5, 5, 5.5, 6.5, 7, 8)
    lines = ["Verheid", row("minuten", speeds)]
    lines += [row(m, (f"{m * speed / 60:.1f}" for speed in speeds)) for m in range(5, 61, 5)]
    assert found(checked(lines, "6.7", "7.6")) == (84, 0, ["7.6"])


def table_b(lhas=(30, 32, 34, 36, 38, 40, 42, 44)):
    lines = ["Table B", row("Dec.", (f"{lha}°" for lha in lhas))]
    lines.append(row("", (f"{360 - lha}°" for lha in lhas)))
    for dec in range(4, 26, 3):
        lines.append(row(dec, (f"{tan(radians(dec)) / sin(radians(lha)):.2f}" for lha in lhas)))
    return lines


def test_one_misprint_in_a_short_column_is_a_fault(checked):
    assert found(checked(table_b(), "0.33\n", "0.03\n")) == (64, 0, ["0.03"])


def test_a_second_row_of_headings_must_agree_with_its_own_column(checked):
    assert found(checked(table_b(), "316°", "312°")) == (64, 1, [])


def test_a_misprinted_argument_in_a_grid_is_one_fault(checked):
    (fault,) = checked(table_b(), "\n13 ", "\n18 ").faults
    assert (fault.figures, "argument" in fault.cause) == (8, True)


def test_small_figures_of_a_table_that_we_lack_are_not_taken_for_arguments(checked):
    """Each of them is an argument somewhere on the page."""
    other = [row(lha, (4 + 3 * ((lha * n) % 7) for n in range(1, 9))) for lha in range(30, 39)]
    report = checked([*table_b(), "", "Deviation card", *other])
    assert (report.compared, report.unread_figures >= 72, report.faults) == (64, True, [])


def test_distances_that_leave_out_their_hundreds(checked):
    lines = ["Difference of Latitude and Departure for 38°", "Dist. Lat. Dep."]
    for miles in range(301, 322):
        dist = miles if miles % 10 < 2 else f"{miles % 100:02}"
        lines.append(f"{dist} {miles * cos(radians(38)):.1f} {miles * sin(radians(38)):.1f}")
    assert found(checked(lines, "240.3", "243.0")) == (42, 0, ["243.0"])


def test_logarithms_with_ten_added_to_all_and_carried_down(checked):
    lines = ["Logarithms of Trigonometric Functions", "31°\tsin\tsec"]
    for minute in range(20):
        at = radians(31 + minute / 60)
        logs = [f"{10 + log10(ratio):.5f}" for ratio in (sin(at), 1 / cos(at))]
        lines.append("\t".join([str(minute), *(log[-6:] if minute % 5 else log for log in logs)]))
    report = checked(lines, ".06762", ".06768")
    assert found(report) == (40, 0, [".06768"])
    assert report.conventions == {"sec": "with 10 added to all"}


def test_logarithms_of_which_only_the_last_three_digits_are_printed(checked):
    lines = ["Logarithms of numbers", row("N.", range(10), 5)]
    lines += [
        row(n, (f"{log10(10 * n + k):.5f}"[-3:] for k in range(10)), 5) for n in range(612, 624)
    ]
    (fault,) = checked(lines, "753", "735").faults
    assert (fault.printed, fault.expected) == ("735", "753")


def test_hours_in_roman_numerals_from_noon(checked):
    """Before 1925 the day began at noon."""
    lines = ["Lunar distances, March 1906", "Day\tObject\tNoon.\tIIIh.\tVIh."]
    for day in (5, 6, 7):
        for name in ("Regulus", "Spica"):
            cells = []
            for hour in (12, 15, 18):
                moon, star = (
                    ephem.Moon((1906, 3, day, hour)),
                    ephem.star(name, (1906, 3, day, hour)),
                )
                cells.append(
                    angle(ephem.separation((moon.g_ra, moon.g_dec), (star.g_ra, star.g_dec)))
                )
            lines.append("\t".join([str(day), name, *cells]))
    report = checked(lines)
    assert (*found(report), report.conventions["day"]) == (18, 0, [], "astronomical")


def test_stars_by_their_letters_with_a_name_in_brackets(checked):
    stars = {"β Ceti (Deneb Kaitos)": "Diphda", "α Argus (Canopus)": "Canopus"}
    stars |= {"α Lyrae (Wega)": "Vega", "α Scorpii": "Antares", "α Cygni (Arided)": "Deneb"}
    lines = ["Stars, 1 April 1951", f"{'Star':24}    Dec.       S.H.A."]
    for printed, name in stars.items():
        star = ephem.star(name, (1951, 4, 1))
        dec = f"{angle(star.g_dec)} {'NS'[star.g_dec < 0]}."
        lines.append(f"{printed:24}{dec:>11}  {angle(tau - star.g_ra):>8}")
    assert found(checked(lines)) == (10, 0, [])


def test_the_hour_angles_of_stars(checked):
    when, lines = (2007, 1, 25, 19, 40), ["2007 Jan 25 at 19:40:00 UT", "Object           GHA"]
    for name in ("Aldebaran", "Capella", "Deneb", "Dubhe", "Hamal", "Rigel"):
        lines.append(f"{name:12}{hour_angle(ephem.star(name), when):>9}")
    report = checked(lines)
    assert (report.table, *found(report)) == ("star-gha", 6, 0, [])


def test_a_calendar_with_its_weekdays_and_a_point_in_its_times(checked):
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = "52:58", "4:45", 0, "-0:50"
    lines = ["Den Helder 52°58' N 4°45' O, UTC", "dag;datum;op"]
    for day in range(1, 16):
        rising = observer.next_rising(ephem.Sun(), (2023, 3, day), use_center=True)
        lines.append(f"{ephem.Date(rising + 30 * ephem.second).datetime():%a;%F;%H.%M}")
    wrong = f"07.{lines[6][-2:]}"  # on Sunday
    report = checked([*lines[:6], lines[6][:-5] + wrong, *lines[7:]], name="zon.csv")
    assert found(report) == (15, 0, [wrong])
    assert "lon 4 45" in report.taken_for


def test_arguments_that_are_labelled_in_every_line(checked):
    lines = []
    for number in range(1, 13):
        lat, dec, lha = 9 + number * 17 % 41, number * 7 % 23, 18 + number * 13 % 37
        at = [radians(each) for each in (lat, dec, lha)]
        sine = sin(at[0]) * sin(at[1]) + cos(at[0]) * cos(at[1]) * cos(at[2])
        hc = angle(asin(sine)).replace(" ", "°")
        lines.append(f"[{number:02}] Lat={lat}N Dec={dec}N LHA={lha} -> Hc={hc}'")
    assert found(checked(lines)) == (12, 0, [])


def test_a_form_that_names_its_body_above_its_figures(checked):
    lines = []
    for hour, body in enumerate((ephem.Sun(), ephem.Moon(), ephem.Mars()), 5):
        gha = hour_angle(body, (2024, 8, 20, hour, 9, 57))
        lines += [f"Body: {body.name}", "Date: 20 August 2024", f"Time: 0{hour}:09:57 UT"]
        lines += [f"GHA: {gha}", f"Declination: {angle(body.g_dec, 'NS')}", ""]
    assert found(checked(lines)) == (6, 0, [])


def test_a_day_before_its_first_hour_is_not_the_hour(checked):
    lines = ["1975 JUNE 1, 2, 3", "G.M.T. ARIES"]
    for day, hour in ((day, hour) for day in (1, 2) for hour in range(8)):
        greenwich = ephem.Observer()
        greenwich.date = 1975, 6, day, hour
        lines.append(f"{f'{day} ' * (not hour)}{hour:02} {angle(greenwich.sidereal_time())}")
    assert found(checked(lines)) == (16, 0, [])


def test_pasted_sunsets_under_the_days_of_two_months(checked):
    days = [(1, 20), (1, 23), (1, 26), (1, 29), (2, 1), (2, 4), (2, 7), (2, 10)]
    lines = ["SUNSET, 1999", "January February", f"Lat. {' '.join(str(day) for _, day in days)}"]
    for lat in (58, 56, 54, 52, 50, 45, 40, 35, 30, 20, 10):
        observer = ephem.Observer()
        observer.lat, observer.pressure, observer.horizon = str(lat), 0, "-0:50"
        times = (observer.next_setting(ephem.Sun(), (1999, *day), True) for day in days)
        cells = (f"{ephem.Date(time + 30 * ephem.second).datetime():%H %M}" for time in times)
        lines.append(f"{'N ' * (lat % 20 == 18)}{lat} {' '.join(cells)}")
    assert found(checked(lines)) == (88, 0, [])


def test_a_stars_minutes_may_pass_60_in_a_row_of_months(checked):
    months = "Jan.", "Feb.", "Mar.", "Apr.", "May", "June"
    lines = ["Stars, 1998: declination", row(" " * 16, months, 6)]
    for name in ("Hamal", "Diphda", "Menkar", "Schedar", "Alpheratz"):
        sizes = [degrees(ephem.star(name, (1998, month, 15)).g_dec) for month in range(1, 7)]
        whole = int(min(map(abs, sizes)))
        minutes = (f"{60 * (abs(size) - whole):04.1f}" for size in sizes)
        lines.append(row(f"{name:12}{'NS'[sizes[0] < 0]} {whole:2}", minutes, 6))
    assert "60.1" in lines[3]
    assert found(checked(lines)) == (30, 0, [])


def clock(time, seconds=False):
    later = ephem.Date(time + ephem.second * (0.5 if seconds else 30))
    return later.datetime().strftime("%H %M %S" if seconds else "%H %M")


def test_the_sun_at_apparent_noon(checked):
    lines = ["OCTOBER, 1908. AT GREENWICH APPARENT NOON", "Day     Apparent Declination"]
    for day in range(1, 13):
        sun = ephem.Sun(ephem.Observer().next_transit(ephem.Sun(), (1908, 10, day)))
        whole, seconds = divmod(round(-3600 * degrees(sun.g_dec)), 3600)
        lines.append(f"{day:3}     S. {whole} {seconds // 60:02} {seconds % 60:02}")
    report = checked(lines)
    assert (*found(report), report.biases) == (12, 0, [], [])
    assert "1908-10-01 at 11:49" in report.taken_for


def test_tuesday_is_not_march_and_a_transit_may_have_seconds(checked):
    lines = ["Soleil, mai 2023", "Jour      Déclinaison     Passage"]
    for day in range(1, 17):
        name = ("Dim", "Lun", "Mar", "Mer", "Jeu", "Ven", "Sam")[day % 7]
        dec = angle(ephem.Sun((2023, 5, day)).g_dec, "NS")
        transit = ephem.Observer().next_transit(ephem.Sun(), (2023, 5, day))
        lines.append(f"{day:2} {name}    {dec}       {clock(transit, True)}")
    assert found(checked(lines)) == (32, 0, [])


def test_days_that_are_listed_before_their_month(checked):
    lines = ["8, 9 and 10 March 2024", row("", ["Moonrise"], 20), row("Lat.", (8, 9, 10, 11))]
    for lat in (56, 54, 52, 50, 45, 40, 35, 30, 20, 10):
        observer = ephem.Observer()
        observer.lat, observer.pressure, observer.horizon = str(lat), 0, "-0:34"
        times = (observer.next_rising(ephem.Moon(), (2024, 3, day)) for day in (8, 9, 10, 11))
        lines.append(row(f"N {lat}", map(clock, times)))
    assert found(checked(lines)) == (40, 0, [])


def horizon(cell):
    heights = (5, 10, 20, 30, 50, 70, 100, 150, 200, 300, 400, 500, 600, 700, 800, 900, 1000)
    lines = [f"{feet:>6,}{cell(sqrt(feet)):>14}" for feet in heights]
    return ["Distance of the horizon", "  Feet         Miles", *lines]


def test_a_book_with_its_own_constant_is_corrected_by_that_constant(checked):
    report = checked(horizon(lambda root: f"{1.147 * root:.2f}"), "14.05", "14.25")
    assert found(report) == (17, 0, ["14.25"])
    assert (report.faults[0].expected, "1000 feet" in report.taken_for) == ("14.05", True)


def test_a_column_with_its_own_constant_may_be_padded_with_zeros(checked):
    report = checked(horizon(lambda root: f"{round(1.147 * root, 2):.3f}"))
    assert (*found(report), len(report.biases)) == (17, 0, [], 1)


def test_a_table_of_another_formula_is_refused_by_its_name(checked):
    lines = ["Refraction of the Sun, Moon and stars", "Altitude   Refraction"]
    lines += [f"{alt:5}{47 / tan(radians(alt)) + 9:14.1f}" for alt in range(10, 40, 2)]
    with pytest.raises(InputError, match="its headings suggest refraction"):
        checked(lines)


def test_a_close_set_row_that_is_unread_counts_as_so_many_figures(checked):
    lines = [*table_b(), "", "Our own notes"]
    lines += [" ".join(str(10 + (7 * a * b) % 47) for a in range(1, 9)) for b in range(1, 7)]
    assert checked(lines).unread_figures == 48


def test_json_with_its_columns_in_an_object_and_its_place_outside(checked):
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = "38.7", "-9.1", 0, "-0:50"
    days = [f"2022-02-{day:02}" for day in range(1, 21)]
    times = [observer.next_rising(ephem.Sun(), day.replace("-", "/"), True) for day in days]
    risings = [f"{day}T{clock(t).replace(' ', ':')}" for day, t in zip(days, times, strict=True)]
    daily = {"time": days, "sunrise": risings}
    text = json.dumps({"latitude": 38.7, "longitude": -9.1, "daily": daily})
    report = checked([text], name="archive.json")
    assert found(report) == (20, 0, [])
    assert "gives no position" not in report.taken_for


def test_a_table_in_html_with_no_page_round_it(checked):
    cells = [(feet, f"{0.97 * sqrt(feet):.1f}") for feet in range(10, 110, 10)]
    rows = "".join(f"<tr><td>{feet}</td><td>{dip}</td></tr>" for feet, dip in cells)
    lines = ["# Dip", f"<table><tr><td>Height (ft)</td><td>Dip</td></tr>{rows}</table>"]
    assert found(checked(lines, "8.1", "1.8", name="notes.md")) == (10, 0, ["1.8"])


def test_a_heading_says_which_miles_a_column_is_in(checked):
    lines = ["Distance of the horizon", "  Feet   Statute miles"]
    lines += [f"{feet:>6}{1.28 * sqrt(feet):>14.1f}" for feet in range(10, 210, 10)]
    report = checked(lines)
    assert found(report) == (20, 0, [])
    assert "0.95" in str(report.biases)  # 1.28 against 1.17 sea miles, which are 1.346


def test_a_time_that_is_rounded_up_to_midnight_is_one_unit_out(checked):
    observer = ephem.Observer()
    start = ephem.Date((2024, 1, 1))
    transits = (observer.next_transit(ephem.Moon(), start + day) for day in range(3000))
    late = next(time for time in transits if clock(time) == "23 59")
    lines = ["Date         Moon’s meridian passage"]
    for day in range(-14, 1):
        time = observer.next_transit(ephem.Moon(), ephem.Date(late + day).tuple()[:3])
        lines.append(f"{time.datetime():%Y-%m-%d}   {clock(time)}")
    assert found(checked(lines, "23 59", "00 00")) == (15, 0, [])


def test_another_twilight_is_not_taken_for_ours_in_another_zone(checked):
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure = "1.3", "103.8", 0
    lines = ["Singapore, latitude 1.3 N, longitude 103.8 E", "Date          Dawn   Sunrise"]
    for day in range(1, 31):
        times = []
        observer.date = ephem.Date((2025, 4, day)) - 8 * ephem.hour
        for observer.horizon in ("-20", "-0:50"):
            times.append(clock(observer.next_rising(ephem.Sun(), use_center=True) + 8 * ephem.hour))
        lines.append(row(f"2025-04-{day:02}", times))
    assert found(checked(lines)) == (30, 30, [])
