"""Small models of what programs and web sites give out. Figures are from PyEphem or a formula."""

import json
import random
from datetime import datetime, timedelta
from math import cos, degrees, log10, radians, sqrt, tan
from zoneinfo import ZoneInfo

import ephem
import pytest

from sightbook.tables import InputError
from sightbook.tables.sky.ephemeris import years_covered

UTC = ZoneInfo("UTC")


def sun_times(lat, lon, clock, days):
    """Each date, with its sunrise and sunset by a clock."""
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = lat, lon, 0, "-0:50"
    for day in days:
        start = day.replace(tzinfo=ZoneInfo(clock)).astimezone(UTC).replace(tzinfo=None)
        times = (
            event(ephem.Sun(), start, use_center=True).datetime() + timedelta(seconds=30)
            for event in (observer.next_rising, observer.next_setting)
        )
        yield day, *(time.replace(tzinfo=UTC).astimezone(ZoneInfo(clock)) for time in times)


def printed(report):
    return [fault.printed for fault in report.faults]


SPRING = [datetime(2027, 3, 1) + timedelta(n) for n in range(0, 70, 2)]


@pytest.mark.parametrize(
    ("title", "name", "place", "clock", "zones"),
    [
        ("Location: W070 55, N41 38", "sun", ("41:38", "-70:55"), "America/New_York", "4 to 5"),
        ("Latitude -41.29, longitude 174.78", "sun", ("-41.29", "174.78"), "NZ", "-13 to -12"),
        ("Sunrise and sunset", "cochin-9-58N-76-15E", ("9:58", "76:15"), "Asia/Kolkata", "-5.5"),
        ("At 33°55′S 18°25′E, in UT", "sun", ("-33:55", "18:25"), "UTC", "0"),
    ],
)
def test_risings_at_a_place_in_its_own_time(checked, title, name, place, clock, zones):
    rows = [f"{d:%Y-%m-%d}  {a:%H%M}  {b:%H%M}" for d, a, b in sun_times(*place, clock, SPRING)]
    wrong = f"{int(rows[20][-4:]) + 100:04}"  # an hour out, as if by summer time
    rows[20] = rows[20][:-4] + wrong
    report = checked(title, "Date        Rise  Set", *rows, name=name)
    assert (report.table, report.compared, printed(report)) == ("local-sun", 70, [wrong])
    assert f"zone {zones})" in report.taken_for


def test_a_few_risings_with_no_place_ask_for_one(checked):
    times = sun_times("42:21", "-71:04", "America/New_York", SPRING[:8])
    lines = "Date,Sunrise,Sunset", *(f"{d:%F},{a:%H:%M},{b:%H:%M}" for d, a, b in times)
    with pytest.raises(InputError, match=r"lat=.* lon="):
        checked(*lines)
    report = checked(*lines, lat="42 21 N", lon="71 04 W")
    assert (report.compared, report.faults) == (16, [])


def test_a_saved_web_page(checked):
    rows = [
        f"<tr><td>{feet}</td><td><b>{1.1695 * sqrt(feet) + (feet == 30):.1f}</b></td></tr>"
        for feet in range(5, 80, 5)
    ]
    report = checked(
        "<!DOCTYPE html><html><script>var heights = [1, 2, 3];</script>",
        "<table><tr><th colspan=2>Distance of the horizon</th></tr>",
        "<tr><th>Height, feet<th>Nautical&nbsp;miles",
        *rows,
        "</table></html>",
    )
    assert (report.compared, report.unread, printed(report)) == (15, [], ["7.4"])
    assert report.faults[0].where.startswith("line 9,")


def test_a_web_page_of_endless_columns_is_refused(checked):
    with pytest.raises(InputError, match="over 1,000 columns"):
        checked("<table><tr>" + "<td colspan=100 rowspan=100>1" * 11)


def test_a_horizon_table_with_another_constant(checked):
    rows = [f"{m},{3.57 * sqrt(m) + 3 * (m == 20):.2f}" for m in range(2, 42, 2)]
    report = checked("Distance to the horizon", "Height (m),Distance (km)", *rows)
    assert (report.table, report.compared, printed(report)) == ("horizon", 20, ["18.97"])
    assert "0.91" in report.biases[0].description


def test_a_grid_that_only_its_file_names(checked):
    rows = [
        f"{m:02}' " + " ".join(f"{-log10(cos(radians(d + m / 60))):.4f}" for d in range(15, 25))
        for m in range(60)
    ]
    heads = "    " + " ".join(f"{d:5}°" for d in range(15, 25))
    report = checked(heads, *rows, name="log-secants.txt")
    assert (report.table, report.identical, report.faults) == ("log-trig", 600, [])


def test_places_from_off_the_earths_centre_are_judged_as_an_almanac_prints_them(checked):
    observer, mars, rows = ephem.Observer(), ephem.Mars(), []
    observer.lat, observer.pressure = "29", 0
    for step in range(60):
        observer.date = when = datetime(2026, 1, 1) + timedelta(hours=53 * step)
        mars.compute(observer)
        rows.append(f"{when:%F %R},{degrees(mars.ra):.5f},{degrees(mars.dec) + (step == 7):.5f}")
    report = checked("Mars", "UT,RA,Dec", *rows)
    assert (report.compared, printed(report)) == (120, [rows[7].split(",")[2]])
    assert "dec precision" in report.conventions


def test_a_rough_formula_is_one_finding_and_hides_no_misprint(checked):
    rows = []
    for n in range(60):
        when = datetime(2027, 1, 1) + timedelta(5 * n)
        minutes = 60 * degrees(ephem.Sun(when).g_dec) + 0.4 * cos(n) * (n % 2) + 30 * (n == 9)
        rows.append(
            f"{when:%F %R},{'NS'[minutes < 0]} {abs(minutes) // 60:.0f} {abs(minutes) % 60:04.1f}"
        )
    report = checked("Sun", "UT,Dec", *rows)
    rough, misprint = report.faults
    assert rough.cause.startswith("a rough column")
    assert misprint.printed == rows[9].split(",")[1]


def test_the_dec_of_a_files_name_is_not_december(checked):
    stars = {name: ephem.star(name, "2016-01-01") for name in ("Vega", "Sirius", "Spica", "Deneb")}
    rows = [
        f"{name},{360 - degrees(s.g_ra):.3f},{degrees(s.g_dec):.3f}" for name, s in stars.items()
    ]
    assert "2016-01-01" in checked(*rows, name="sha-dec-2016-01-01.csv").taken_for


def test_times_that_each_repeat_their_date(checked):
    times = sun_times("42:21", "-71:04", "America/New_York", SPRING)
    rows = [f"{a.isoformat('T', 'minutes')},{b:%m/%d/%Y %I:%M %p}" for _, a, b in times]
    report = checked("42°21′N 71°04′W", "Sunrise,Sunset", *rows)
    assert (report.compared, report.faults) == (70, [])


def test_a_place_in_each_row_and_headings_in_a_comment(checked):
    rows = [
        f"{day:%F},{lat},{lon},{a:%H:%M},{b:%H:%M}"
        for lat, lon in (("38.72", "-9.14"), ("-34.6", "-58.38"))
        for day, a, b in sun_times(lat, lon, "UTC", SPRING[::4])
    ]
    report = checked("# format: date lat lon sunrise sunset", *rows)
    assert (report.table, report.compared, report.faults) == ("local-sun", 36, [])


def test_a_star_that_is_out_all_year_is_one_fault(checked):
    rows = []
    for month in range(1, 13):
        for name in ("Vega", "Spica", "Altair", "Deneb"):
            dec = degrees(ephem.star(name, f"2016-{month}-1").g_dec) + 0.4 / 60 * (name == "Spica")
            rows.append(f"{name},2016-{month:02}-01,{dec + (len(rows) == 21):.3f}")
    throughout, misprint = checked("Star,Date,Dec", *rows).faults
    assert (throughout.figures, misprint.printed) == (11, rows[21].split(",")[2])


def test_places_for_another_equinox_are_refused_as_such(checked):
    days = [datetime(2024, 11, day) for day in range(1, 21)]
    places = [(day, ephem.Mars(day, epoch="2000")) for day in days]
    rows = [f"{day:%Y-%b-%d %R}  {mars.a_ra}  {mars.a_dec}" for day, mars in places]
    with pytest.raises(InputError, match="astrometric places for J2000, and ours are apparent"):
        checked("Mars, astrometric positions", "Date (UT)          RA          Dec", *rows)


def test_a_misprint_in_a_table_that_is_laid_across(checked):
    heights = range(5, 65, 5)
    dips = [f"{0.97 * sqrt(feet) + (feet == 30):5.1f}" for feet in heights]
    heads = " ".join(f"{feet:5}" for feet in heights)
    report = checked(
        "Dip of the horizon", f"Height (ft)  {heads}", "Dip (')      " + " ".join(dips)
    )
    assert (report.compared, printed(report)) == (12, ["6.3"])


def test_a_misprint_among_labelled_lines(checked):
    lines = ["Moon"]
    for step in range(8):
        when = datetime(2022, 8, 7) + timedelta(hours=6 * step)
        moon = ephem.Moon(when)
        dec = f"{degrees(moon.g_dec) + 0.1 * (step == 5):.3f}"
        lines += [f"UT {when:%F %R}", f"  RA:  {degrees(moon.g_ra):.3f}", f"  Dec: {dec}", ""]
    report = checked(*lines)
    assert (report.compared, printed(report)) == (16, [lines[23].split()[1]])


def test_months_that_one_space_parts_are_each_a_heading(checked):
    rows = []
    for name in ("Alpheratz", "Schedar", "Hamal", "Capella", "Pollux", "Dubhe", "Kochab"):
        decs = [60 * degrees(ephem.star(name, f"1998-{month}-15").g_dec) for month in range(1, 7)]
        whole = int(min(decs) // 60)
        rows.append(f"{name:12} N {whole}  " + " ".join(f"{d - 60 * whole:04.1f}" for d in decs))
    report = checked("STARS, 1998", "Name         Dec.  JAN. FEB. MAR. APR. MAY  JUNE", *rows)
    assert (report.compared, report.faults) == (42, [])
    assert "1998-06" in report.taken_for


def test_full_width_figures(checked):
    rows = [f"{feet},{0.97 * sqrt(feet):.1f}" for feet in range(5, 60, 5)]
    report = checked("Height (ft),Dip", *rows, "６０,７．５")
    assert (report.compared, report.faults, report.unread) == (12, [], [])


def test_a_latex_table(checked):
    rows = [
        rf"${feet}$ & \textbf{{{0.97 * sqrt(feet) + (feet == 25):.1f}}} \\"
        for feet in range(5, 60, 5)
    ]
    report = checked(
        r"\begin{tabular}{r|r} % 2 columns",
        r"\multicolumn{2}{c}{Dip of the sea horizon}\\ \hline",
        r"Height, feet & Dip \\",
        *rows,
        r"\end{tabular}",
    )
    assert (report.compared, report.unread, printed(report)) == (11, [], ["5.8"])
    assert report.faults[0].where.startswith("line 8,")


def phases(first, count):
    """From a new Moon on, each phase's name and its time to the minute."""
    searches = (
        ("New Moon", ephem.next_new_moon),
        ("First Quarter", ephem.next_first_quarter_moon),
        ("Full Moon", ephem.next_full_moon),
        ("Last Quarter", ephem.next_last_quarter_moon),
    )
    when = ephem.Date(first)
    for index in range(count):
        name, search = searches[index % 4]
        when = search(when)
        yield name, when.datetime() + timedelta(seconds=30)


def test_a_list_of_the_moons_phases(checked):
    rows = [f"{when:%Y-%m-%d},{when:%H:%M},{name}" for name, when in phases("2027/1/1", 40)]
    wrong = f"{(int(rows[9][11:13]) + 3) % 24:02}{rows[9][13:16]}"
    rows[9] = rows[9][:11] + wrong + rows[9][16:]
    report = checked("date,time,phase", *rows)
    assert (report.table, report.compared, printed(report)) == ("moon-phases", 40, [wrong])


def test_a_year_at_the_side_holds_for_the_rows_below_it(checked):
    lines, year = ["Year   Full Moon"], 0
    for name, when in phases("2026/1/10", 148):
        if name == "Full Moon":
            side, year = str(when.year) * (when.year != year), when.year
            lines.append(f"{side:4}   {when:%b} {when.day:2}  {when:%H:%M}")
    report = checked(*lines)
    assert (report.table, report.compared, report.faults) == ("moon-phases", 37, [])
    assert "2028" in report.taken_for


def test_one_time_spelt_in_two_ways_is_not_a_table_of_arc_and_time(checked):
    times = [datetime(2027, 1, 1) + timedelta(minutes=397 * n**2) for n in range(40)]
    with pytest.raises(InputError, match="could be tied"):
        checked("start,same", *(f"{time:%I:%M %p},{time:%H:%M:%S}" for time in times))


def declination(when):
    return degrees(ephem.Sun(when).g_dec)


def test_days_of_the_year_counted_from_nought_beside_their_year(checked):
    days = [(year, day + 0.5) for year in (2026, 2027) for day in range(365)]
    rows = [f"{y},{day},{declination(datetime(y, 1, 1) + timedelta(day)):.2f}" for y, day in days]
    report = checked(*rows, name="sun-declination.csv")
    assert (report.compared, report.faults) == (730, [])
    assert "2026-01-01 at 12:00 to 2027-12-31 at 12:00" in report.taken_for


def test_rows_of_latex_with_no_table_around_them_and_dates_with_no_year(checked):
    days = [datetime(2027, 1, 1) + timedelta(n) for n in range(45)]
    rows = [rf"{d.month}/{d.day} & ${declination(d):.3f}^{{\circ}}$ \\" for d in days]
    with pytest.raises(InputError, match="gives no year"):
        checked(*rows)
    report = checked(*rows, year=2027)
    assert (report.table, report.compared, report.faults) == ("sun", 45, [])


def test_the_place_of_json_rows_may_stand_beside_them(checked):
    times = sun_times("51.5", "-0.12", "Europe/London", SPRING)
    rows = [f'{{"date": "{day:%Y-%m-%d}", "sunrise": "{rise:%H:%M}"}}' for day, rise, _ in times]
    rows[4] = rows[4][:-7] + '09:59"}'
    place = '"query": {"latitude": 51.5, "longitude": -0.12}'
    report = checked(f'{{{place}, "times": [', ",".join(rows), "]}")
    assert (report.compared, printed(report)) == (35, ["09:59"])
    assert report.faults[0].where.startswith("row 5,")


def test_a_list_of_places_in_ut_is_not_given_summer_time(checked):
    days = [datetime(2027, 1, 1) + timedelta(7 * n) for n in (*range(12), 26, 27)]
    rows = []
    for lat, lon in (("-15.79", "-47.88"), ("51.5", "-0.12")):
        own = sun_times(lat, lon, "UTC", days if lat == "51.5" else days[:12])
        rows += ["# Another place follows"]
        rows += [f"{day:%Y-%m-%d},{lat},{lon},{rise:%H:%M}" for day, rise, _ in own]
    report = checked("# Each line has a date, its latitude and longitude, and then sunrise", *rows)
    assert (report.compared, report.faults) == (26, [])


NOTES = (
    "# Notes on keeping a lookout, part 2",
    "A light of 15 miles is seen at 15.0 miles only if 1.0 or 2.5 things go well.",
    "In the 3 examples of chapter 4, take 2.08 and then 1.5 for the factors.",
    *(f"Exercise {number} is left for the reader." for number in range(1, 9)),
)


def test_a_table_among_the_prose_of_a_markdown_page(checked):
    rows = [f"| {feet} | {0.97 * sqrt(feet):.1f} |" for feet in (9, 16, 25, 40, 64, 81)]
    rows[3] = "| 40 | 7.1 |"
    report = checked(*NOTES, "", "| Height of eye (ft) | Dip |", "|---|---|", *rows, "", *NOTES)
    assert (report.table, report.compared, printed(report)) == ("dip", 6, ["7.1"])


def test_a_few_figures_that_nearly_fit_a_table_that_nothing_names_are_not_its_faults(checked):
    sentence = "These distances vary with the latitude, as the meridians draw together, in 360°"
    pairs = ((0.925, 5.5), (1.158, 6.95), (1.31, 7.89), (1.61, 9.65), (1.855, 11.13))
    rows = [f"| {minute} | {step:.2f} |" for minute, step in pairs]
    with pytest.raises(InputError, match="could be tied"):
        checked(*NOTES, sentence, "", "| One minute | 0.0001° |", "|---|---|", *rows)


def test_refraction_to_many_places_by_another_formula_and_without_its_sign(checked):
    rows = [f"{alt},{58.1 / tan(radians(alt)) / 3600:.8f}" for alt in range(30, 80, 2)]
    report = checked("Altitude,Refraction (deg)", *rows)
    assert (report.table, report.compared, report.faults) == ("refraction", 25, [])
    assert report.conventions["correction"] == "unsigned"


def test_sines_are_not_taken_for_a_greater_table_with_one_argument_held(checked):
    rows = [f"| {a}° | {cos(radians(90 - a)):.4f} | {cos(radians(a)):.4f} |" for a in range(1, 90)]
    report = checked("| Kulma | Sini | Kosini |", "|---|---|---|", *rows)
    assert (report.table, report.compared, report.faults) == ("natural-trig", 178, [])


def labelled_lines(when):
    """A line to each body, as a program might print them."""
    observer = ephem.Observer()
    observer.date = when
    for name in ("Sun", "Moon", "Mars", "Jupiter", "Saturn"):
        body = getattr(ephem, name)(when)
        gha, dec = degrees(observer.sidereal_time() - body.g_ra) % 360, degrees(body.g_dec)
        angles = [divmod(round(abs(angle) * 600), 600) for angle in (gha, dec)]
        gha, size = (f"{whole}°{tenths / 10:04.1f}'" for whole, tenths in angles)
        yield f"{name} data: GHA: {gha}, Decl.: {size}{'NS'[dec < 0]}, RA: {body.g_ra}"


@pytest.mark.parametrize("line", range(5))
def test_a_line_to_each_body_is_for_the_time_above_it_to_the_second(checked, line):
    lines = list(labelled_lines(datetime(2011, 5, 17, 9, 41, 37)))
    start = lines[line].index("°") + 1
    digit = (int(lines[line][start]) + 2) % 6
    lines[line] = f"{lines[line][:start]}{digit}{lines[line][start + 1 :]}"
    report = checked("Calculations done for 2011-05-17 09:41:37 UTC", *lines, "Lunar: 47°10.0'")
    assert (report.compared, report.unread_figures) == (15, 1)
    assert [fault.printed in lines[line] for fault in report.faults] == [True]


def test_a_timestamp_is_the_figure_in_a_list_of_phases(checked):
    rows = [f"{name},{when:%Y-%m-%dT%H:%M}:00Z" for name, when in phases("2011/1/1", 30)]
    report = checked("phase,timestamp", *rows)
    assert (report.table, report.compared, report.faults) == ("moon-phases", 30, [])


@pytest.mark.parametrize("clock", ["Europe/Berlin", "Asia/Manila", "America/Denver"])
def test_phases_by_a_clock_ashore(checked, clock):
    times = [when.replace(tzinfo=UTC).astimezone(ZoneInfo(clock)) for _, when in phases("2012", 60)]
    times[22] += timedelta(hours=12 if times[22].hour < 12 else -12)
    report = checked("Phases of the Moon", "Date,Time", *(f"{time:%F,%H:%M}" for time in times))
    assert (report.table, report.compared) == ("local-phases", 60)
    assert [(f.printed, f.cause) for f in report.faults] == [
        (f"{times[22]:%R}", "twelve hours out")
    ]


def test_a_stretch_of_times_an_hour_out_is_one_fault(checked):
    days = [datetime(2027, 1, 1) + timedelta(n) for n in range(0, 360, 6)]
    rows = list(sun_times("-33:55", "18:25", "UTC", days))
    rows[30:36] = [(d, a + timedelta(hours=1), b) for d, a, b in rows[30:36]]
    lines = (f"{d:%F},{a:%R},{b:%R}" for d, a, b in rows)
    report = checked("Date,Sunrise,Sunset", *lines, "For 33°55′S 18°25′E")
    assert [(f.figures, "an hour out" in f.cause) for f in report.faults] == [(6, True)]


@pytest.mark.skipif(2645 in years_covered(), reason="the extra for the centuries is installed")
def test_times_beyond_the_ephemeris_are_not_ours_and_never_arguments(checked):
    days = [datetime(year, month, 5) for year in (2010, 2645) for month in range(1, 13)]
    rows = [f"{d:%F},1 17 N,{a:%R},{b:%R}" for d, a, b in sun_times("1:17", "0", "UTC", days)]
    report = checked("Date,Lat,Sunrise,Sunset", *rows)
    assert (report.compared, report.faults, report.share_compared) == (24, [], 0.5)


def test_a_position_with_its_names_inside(checked):
    rows = [
        f"{d:%F}  {a:%R}  {b:%R}" for d, a, b in sun_times("30:23", "-86:27", "UTC", SPRING[:6])
    ]
    report = checked("Place: 30N23, 086W27", "Date        rise   set", *rows)
    assert (report.compared, report.faults) == (12, [])


def test_a_julian_date_keeps_its_fraction_of_a_second(checked):
    """A GHA changes by 0.001° in a quarter of a second."""
    observer, rows = ephem.Observer(), []
    for step in range(12):
        observer.date = ephem.Date("2010/1/1") + 7.1234 * step
        gha = degrees(observer.sidereal_time())
        rows.append(f"{ephem.julian_date(observer.date):.9f},{gha:.3f}")
    report = checked("jd,aries_gha", *rows)
    assert (report.compared, report.faults) == (12, [])
    assert report.identical > 9


def test_a_title_over_a_grid_does_not_make_its_columns_arguments(checked):
    rows = [
        f"{m:7}" + "".join(f"{(d + m / 60) / 15:10.6f}" for d in range(10, 20)) for m in range(60)
    ]
    heads = "minutes" + "".join(f"{degree:10}" for degree in range(10, 20))
    report = checked("        Each angle in degrees and minutes, as decimal hours", heads, *rows)
    assert (report.table, report.compared, report.faults) == ("arc-to-time", 600, [])


def test_a_table_beside_another_may_have_a_misprint(checked):
    rows = []
    for height in range(2, 62):
        dip = 1.76 * sqrt(height)
        sines = ",".join(f"{f(radians(height)):.5f}" for f in (cos, tan, lambda a: 1 / cos(a)))
        rows.append(f"{height},{sines},{height},{dip + 3 * (height == 30):.1f}")
    report = checked("Angle,Cos,Tan,Sec,Height of eye (m),Corrn", *rows)
    assert (report.compared, printed(report)) == (240, ["12.6"])


def test_a_label_alone_does_not_make_a_figure_the_moons(checked):
    """Each body’s place is in the line under its name, and the last is of no body of ours."""
    lines = ["2011-05-17 09:41:37 UT"]
    for line in labelled_lines(datetime(2011, 5, 17, 9, 41, 37)):
        name, _, place = line.partition(" data: ")
        lines += [f"{name:9} HC 41°17.3'", f"         {place.partition(', RA')[0]}", ""]
    report = checked(*lines, "Vesta     HC 41°17.3'", "         GHA: 11°05.2', Decl.: 17°40.1'S")
    assert (report.compared, report.unread_figures, report.faults) == (10, 8, [])


def test_a_list_of_phases_with_the_times_in_its_column_of_dates(checked):
    rows = [f"{t:%m/%d/%Y  %I:%M}:00 {t:%p} UTC,{name}" for name, t in phases("2012/1/1", 30)]
    report = checked("Date,Phase", *rows)
    assert (report.table, report.compared, report.faults) == ("moon-phases", 30, [])


def test_json_with_its_days_as_keys_and_its_place_beside_them(checked):
    times = sun_times("58.8", "7.7", "Europe/Oslo", SPRING[:10])
    days = {f"{day:%F}": {"opp": f"{a:%FT%R%z}", "ned": f"{b:%FT%R%z}"} for day, a, b in times}
    report = checked(json.dumps({"punkt": {"lat": 58.8, "lon": 7.7}, "dager": days}))
    assert (report.table, report.compared, report.faults) == ("local-sun", 20, [])


def test_another_table_is_unread_though_it_stands_under_our_arguments(checked):
    sines = [f"{angle},{cos(radians(90 - angle)):.4f}" for angle in range(5, 90, 5)]
    report = checked("Angle,Sine", *sines, "", "Crew", *map(str, (31, 8, 54, 27)))
    assert (report.compared, report.unread_figures) == (17, 4)


def test_a_time_that_is_not_read_is_never_counted_as_an_argument(checked):
    """Its hour is the number of the zone."""
    times = sun_times("49:16", "-123:13", "Etc/GMT+8", [datetime(2015, 1, n) for n in range(1, 21)])
    rows = [f"{day:%F},{rise:%R},{rise + timedelta(minutes=17):%R}" for day, rise, _ in times]
    report = checked("49°16′N 123°13′W", "Date,Sunrise,Meeting", *rows)
    assert (report.compared, report.share_compared) == (20, 0.5)


def test_one_twilight_is_not_taken_for_sunrise_in_another_zone(checked):
    """At Delhi civil twilight lasts about half an hour, and these times are three minutes early."""
    observer, rows = ephem.Observer(), []
    observer.lat, observer.lon, observer.pressure = "28.64", "77.22", 0
    for day in (datetime(2023, 7, 1) + timedelta(7 * week) for week in range(60)):
        cells = [f"{day:%Y,%b},{day.day}"]
        for observer.horizon in ("-0:50", "-6"):
            time = observer.next_rising(ephem.Sun(), day - timedelta(0.25), use_center=True)
            cells.append(f"{time.datetime() + timedelta(hours=5.5, seconds=-150):%R}")
        rows.append(",".join(cells))
    report = checked("Year,Month,Day,Rise,Civil", *rows, "For latitude 28.64; longitude 77.22")
    assert (report.faults, report.tables[0].columns) == ([], ["Sunrise", "Civil dawn"])
    assert "zone -5.5)" in report.taken_for


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
def test_a_wrong_figure_is_not_passed_as_that_of_another_body_or_day(checked, seed):
    lines, pick = list(labelled_lines(datetime(2020, 3, 28, 16, 50, 20))), random.Random(seed)
    line = pick.randrange(5)
    at = lines[line].rindex("°") + 1  # the tens of minutes of its declination
    digit = (int(lines[line][at]) + pick.randint(1, 5)) % 6
    lines[line] = f"{lines[line][:at]}{digit}{lines[line][at + 1 :]}"
    report = checked("2020-03-28 16:50:20 UTC", *lines)
    assert [fault.where.split(",")[0] for fault in report.faults] == [f"line {line + 2}"]


def test_many_scattered_signs_are_one_finding(checked):
    """Every third angle has lost its minus, and so its tangent seems to have the wrong sign."""
    angles = [angle * (-1 if row % 3 == 1 else 1) for row, angle in enumerate(range(95, 175, 4))]
    report = checked("Angle,Tan", *(f"{abs(a)},{tan(radians(a)):+.5f}" for a in angles))
    assert [(f.figures, "the other sign" in f.cause) for f in report.faults] == [(7, True)]


def test_a_sum_that_is_worked_among_the_rows_is_no_entry(checked):
    lines = [f"log({n}) = {log10(n):.5f}" for n in (12.5, 23.7, 31.9, 44.1, 58.3, 67.2, 79.4, 83.6)]
    lines.insert(4, "    12.5 × 3.12345")
    report = checked("Logarithms", *lines)
    assert (report.compared, report.faults) == (8, [])


def test_degrees_of_longitude_on_a_sphere_with_three_misprints(checked):
    miles = {lat: f"{60 * cos(radians(lat)):.2f}" for lat in range(4, 84, 4)}
    miles |= {20: "56.83", 40: "45.69", 64: "28.30"}
    report = checked(
        "Latitude and longitude", *(f"{lat:4} = {m} miles" for lat, m in miles.items())
    )
    assert (report.table, printed(report)) == ("degree-length", ["56.83", "45.69", "28.30"])


def test_whole_degrees_are_not_read_apart_from_the_minutes_beside_them(checked):
    """The degrees would fit by themselves, and the minutes are ten out."""
    lines = ["Sun's declination, 2027", "Date          Dec"]
    for day in SPRING[12:]:
        whole, minutes = divmod(round(degrees(ephem.Sun(day).g_dec) * 60), 60)
        lines.append(f"{day:%Y-%m-%d}    {whole:2} {(minutes * 7) % 60:02}")
    with pytest.raises(InputError, match="could be tied"):
        checked(*lines)


def test_a_table_to_each_of_two_ports_on_one_page(checked):
    lines = ["Sunrise and sunset, in UT"]
    for name, lat, lon in (("Lisbon", "38:42", "-9:08"), ("Faro", "37:01", "-7:56")):
        lines += "", f"{name}, {lat}'N {lon[1:]}'W".replace(":", "°")
        lines.append("Date         Rise   Set")
        lines += (f"{d:%F}   {a:%R}  {b:%R}" for d, a, b in sun_times(lat, lon, "UTC", SPRING))
    report = checked(*lines)
    assert (report.compared, report.faults, report.biases) == (140, [], [])
    assert "lat 37 01 to 38 42" in report.taken_for
