"""Small models of what ephemeris programs and observatories print. The figures are PyEphem's."""

import calendar
import json
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from math import cos, degrees, radians, sin, sqrt, tan
from zoneinfo import ZoneInfo

import ephem
import pytest
from reportlab.pdfgen.canvas import Canvas

from sightbook.checks import check
from sightbook.tables import InputError

MONTHS = calendar.month_abbr[1:]
SPANISH = "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Septiem. Octubre Noviemb. Diciemb."


def in_two(size):
    whole, tenths = divmod(round(abs(size) * 600), 600)
    return f"{whole:3} {tenths / 10:04.1f}"


def in_three(size):
    minutes, tenths = divmod(round(abs(size) * 36000), 600)
    return f"{'+-'[size < 0]}{minutes // 60:02}:{minutes % 60:02}:{tenths / 10:04.1f}"


def place(body, when):
    at = body(when)
    return f"{in_three(degrees(at.g_ra) / 15)[1:]}   {in_three(degrees(at.g_dec))}"


def by_the_clock(day, event):
    """At Cádiz."""
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = "36:32", "-6:18", 0, "-0:34"
    time = getattr(observer, f"next_{event}")(ephem.Sun(), day).datetime() + timedelta(seconds=30)
    return time.replace(tzinfo=UTC).astimezone(ZoneInfo("Europe/Madrid"))


def a_year_in_spanish(where):
    yield f"Cádiz, 2019. {where}"
    yield "Dia" + "".join(f"{month:>11}" for month in SPANISH.split())
    yield "   " + "   Ort Ocas" * 12
    for day in range(1, 25):
        times = [
            int(f"{by_the_clock(datetime(2019, month, day), event):%H%M}")
            for month in range(1, 13)
            for event in ("rising", "setting")
        ]
        yield f"{day:3}" + ("{:6}{:5}" * 12).format(*times)


@pytest.mark.parametrize("where", ["Latitud y longitud: 36 32 00, -6 18 00", ""])
def test_risings_under_headings_that_we_do_not_know(checked, where):
    report = checked(*a_year_in_spanish(where))
    assert (report.compared, report.faults) == (24 * 24, [])
    assert ("gives no position" in report.taken_for) == (not where)


def test_a_grid_of_months_with_no_year_asks_for_the_year(checked):
    with pytest.raises(InputError, match="add year="):
        checked("Sunrise", *list(a_year_in_spanish(""))[1:8])


def test_one_time_that_is_an_hour_out_is_put_down_to_summer_time(checked):
    days = [datetime(2019, 3, day) for day in range(10, 31)]
    times = [by_the_clock(day, "rising") + timedelta(hours=day.day == 30) for day in days]
    report = checked("36°32′N 6°18′W", "Date,Sunrise", *(f"{t:%Y-%m-%d,%H:%M}" for t in times))
    assert [fault.cause for fault in report.faults] == ["an hour out, as by summer time"]


def test_venus_in_dynamical_time_is_a_convention(checked):
    days = [ephem.Date(f"2001/1/{day}") for day in range(1, 32)]
    lines = [
        f"{day.datetime():%Y-%m-%d}   {place(ephem.Venus, day - ephem.delta_t(day) / 86400)}"
        for day in days
    ]
    report = checked("Venus", "Date         RA           Dec", *lines)
    assert (report.compared, report.faults) == (62, [])
    assert report.conventions == {"venus": "centre", "delta_t": 0}


def test_the_sun_and_the_moon_are_read_with_the_planets_of_a_list(checked):
    when = "2015/11/5 05:00"
    names = ("Sun", "Moon", "Mercury", "Venus", "Mars", "Jupiter", "Saturn", "Uranus")
    lines = [f"{name:9}{place(getattr(ephem, name), when)}" for name in names]
    lines[0] = lines[0].replace("14:40", "14:04")
    report = checked("2015-11-05 05:00 UT", "", *lines)
    assert report.compared == 12
    assert [fault.printed[:5] for fault in report.faults] == ["14:04"]


def test_a_time_in_quotes_and_brackets_stays_with_its_date(checked):
    times = [datetime(2025, 1, 4) + timedelta(hours=101 * step) for step in range(12)]
    lines = [
        f'{{ "{time:%Y-%m-%d %H:%M}", {degrees(ephem.Moon(time).g_dec):.2f} }},' for time in times
    ]
    report = checked("Moon's declination", *lines)
    assert (report.compared, report.faults) == (12, [])


def test_heights_that_are_marked_as_feet_are_named_in_feet(checked):
    lines = [f"{feet:4} ft   {1.17 * sqrt(feet):4.1f}" for feet in range(10, 130, 10)]
    assert "10 feet to 120 feet" in checked("Distance of the horizon", *lines).taken_for


def test_whole_minutes_are_not_read_apart_from_the_seconds_beside_them(checked):
    """The minutes are those of Bradley's refraction, and the seconds are no one's."""
    minutes = {2: 18, 3: 14, 4: 11, 5: 9, 6: 8, 7: 7, 8: 6, 9: 5, 10: 5, 12: 4, 15: 3, 20: 2, 30: 1}
    lines = [f"{alt:3}       {whole:2} {alt * 37 % 60:2}" for alt, whole in minutes.items()]
    with pytest.raises(InputError, match="could be tied"):
        checked("Alt.   Refraction", *lines)


def test_times_that_count_up_beside_the_days_are_not_years(checked):
    """In UT, a spring sunset at Cádiz is 1840, and the next day's is 1841."""
    lines = ["Sunset for 2019 at N36 32, W006 18", "Day  March  April"]
    for day in range(1, 31):
        times = (by_the_clock(datetime(2019, month, day), "setting") for month in (3, 4))
        lines.append(f"{day:02}" + "".join(f"   {time.astimezone(UTC):%H%M}" for time in times))
    report = checked(*lines)
    assert (report.compared, report.faults) == (60, [])


def test_ninety_nines_stand_for_no_time(checked):
    days = [datetime(2019, 3, day) for day in range(1, 21)]
    times = [f"{by_the_clock(day, 'rising'):%H:%M}" for day in days]
    times[7] = "99:99"
    rows = (f"{day:%Y-%m-%d},{time}" for day, time in zip(days, times, strict=True))
    report = checked("36°32′N 6°18′W", "Date,Sunrise", *rows)
    assert (report.compared, report.faults, report.unread) == (19, [], [])


def test_two_columns_that_are_nearly_alike_are_no_table_of_each_other(checked):
    """Two programs' refractions, in seconds. For so small an angle, A is LHA again."""
    first = [58.2 * tan(radians(angle)) for angle in range(10, 85, 5)]
    lines = [f"{one:.2f},{one * (1 - one / 2e5):.2f}" for one in first]
    with pytest.raises(InputError, match="could be tied"):
        checked("REFRO,REFCO", *lines)


def test_a_month_whose_accent_is_drawn_before_its_letter(tmp_path):
    canvas = Canvas(str(tmp_path / "page.pdf"))
    canvas.drawString(100, 740, "Mond, 9. M¨arz 2023")
    for hour in range(12):
        canvas.drawRightString(120, 700 - 14 * hour, str(hour))
        dec = degrees(ephem.Moon((2023, 3, 9, hour)).g_dec)
        canvas.drawRightString(180, 700 - 14 * hour, f"{dec:.3f}")
    canvas.save()
    report = check(tmp_path / "page.pdf")
    assert (report.compared, "does not state" in report.taken_for) == (12, False)


def test_the_moons_v_and_d_under_unknown_headings_and_beside_a_name(checked):
    """On this day v is nearly d less a constant. This d is positive northward."""
    greenwich, lines = ephem.Observer(), ["13 March 2023", "UT    Grt    Unt      Abw      Unt"]
    places = []
    for hour in range(25):
        greenwich.date = ephem.Date("2023/3/13") + hour / 24
        moon = ephem.Moon(greenwich.date)
        places.append((degrees(greenwich.sidereal_time() - moon.g_ra) % 360, degrees(moon.g_dec)))
    for hour, ((gha, dec), (next_gha, next_dec)) in enumerate(pairwise(places)):
        v, d = 60 * ((next_gha - gha) % 360) - 859, 60 * (next_dec - dec)
        gha, dec = (in_two(angle) for angle in (gha, dec))
        lines.append(f"{hour:2}  {gha}  {v:4.1f}  {dec} S   {d:5.1f}")
    report = checked(*lines)
    assert (report.compared, report.faults, report.biases) == (96, [], [])


def test_a_heading_settles_the_unit_though_another_would_fit_nearer(checked):
    """The geometric horizon in statute miles is within 5% of the sea horizon in sea miles."""
    lines = [f"{feet},{1.225 * sqrt(feet):.1f}" for feet in range(5, 150, 5)]
    (bias,) = checked("Distance of the horizon", "Height (ft),Statute miles", *lines).biases
    assert bias.description.startswith("Dist. is 0.9")


def test_refraction_by_zenith_distance(checked):
    """The formula is Smart's, in Spherical Astronomy, for 10 °C."""
    tangents = {angle: tan(radians(angle)) for angle in range(5, 75, 4)}
    lines = [f"{z:8} {58.16 * t - 0.067 * t**3:16.0f}" for z, t in tangents.items()]
    report = checked("Zenith distance   Refraction (arcsec)", *lines)
    assert (report.table, report.compared, report.faults) == ("refraction", len(lines), [])


def test_standard_time_is_not_taken_for_summer_time_in_the_month_that_it_ends(checked):
    """The clocks of Nebraska go back on 3 November, and the table's were never put forward."""
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = "42:33", "-99:52", 0, "-0:34"
    lines = ["The Sun in 2013 at N42 33, W099 52", "  " + "".join(f"{m:>11}" for m in MONTHS)]
    lines.append("Day" + " Rise  Set " * 12)
    for day in range(1, 29):
        times = [
            event(ephem.Sun(), datetime(2013, month, day, 6)).datetime() - timedelta(minutes=359.5)
            for month in range(1, 13)
            for event in (observer.next_rising, observer.next_setting)
        ]
        lines.append(f"{day:02}" + ("  {:%H%M} {:%H%M}" * 12).format(*times))
    report = checked(*lines)
    assert (report.compared, report.faults) == (28 * 24, [])


def test_rounded_radians_are_the_argument(checked):
    angles = [round(step * 0.0628319, 3) for step in range(101)]
    report = checked("x,sin(x),cos(x)", *(f"{x},{sin(x):.3f},{cos(x):.3f}" for x in angles))
    assert (report.table, report.compared) == ("natural-trig", 202)


def test_a_figure_with_a_decimal_less_from_ten_on_has_dropped_no_zero(checked):
    angles = [83 + step / 20 for step in range(30)]
    report = checked("Angle,Tangent", *(f"{a:.2f},{tan(radians(a)):.8g}" for a in angles))
    assert (report.compared, report.faults) == (30, [])


def test_primes_that_are_small_raised_zeros(tmp_path):
    canvas = Canvas(str(tmp_path / "page.pdf"))
    canvas.drawString(190, 740, "sin")
    for row in range(20):
        line = canvas.beginText(100, 700 - 14 * row)
        for text, mark in (("12", "°"), (f" {row // 2:02}", "0"), (f" {row % 2 * 30:02}", "00")):
            for piece, size, rise in (
                (text, 10, 0),
                (mark, *((10, 0) if mark == "°" else (7, 3.6))),
            ):
                line.setFont("Helvetica", size)
                line.setRise(rise)
                line.textOut(piece)
        line.setRise(0)
        canvas.drawText(line)
        canvas.setFont("Helvetica", 10)
        canvas.drawString(180, 700 - 14 * row, f"{sin(radians(12 + row / 120)):.7f}")
    canvas.save()
    report = check(tmp_path / "page.pdf")
    assert (report.compared, report.unread, "does not state" in report.taken_for) == (20, [], False)


def sight(name, when):
    """GHA and declination, each as degrees and minutes, from PyEphem."""
    greenwich = ephem.Observer()
    greenwich.date = when
    body = getattr(ephem, name)() if hasattr(ephem, name) else ephem.star(name)
    body.compute(when)
    gha = round(600 * degrees(greenwich.sidereal_time() - body.g_ra)) % 216_000
    dec = round(600 * degrees(body.g_dec))
    return gha // 600, gha % 600 / 10, "NS"[dec < 0], abs(dec) // 600, abs(dec) % 600 / 10


SIGHTS = [
    (name, datetime(2023, 3, 9, 6) + timedelta(days=n, seconds=2777 * n))
    for n, name in enumerate(("Sun", "Moon", "Jupiter", "Sirius", "Arcturus", "Mars") * 3)
]


@pytest.mark.parametrize("wrong", [0, 7, 10, 14])
def test_a_log_of_sights_with_any_body_in_any_row(checked, wrong):
    rows = []
    for n, (name, when) in enumerate(SIGHTS):
        whole, *rest = sight(name, when)
        cells = n + 1, f"{when:%F,%T}", name, whole + (n == wrong), *rest
        rows.append(",".join(map(str, cells)))
    report = checked("No,Date,UTC,Body,GHA deg,GHA min,N/S,Dec deg,Dec min", *rows)
    assert report.compared == 36
    assert [fault.where.split(",")[0] for fault in report.faults] == [f"line {wrong + 2}"]


def test_a_misprint_in_a_form_is_judged_for_that_forms_time(checked):
    lines = []
    for n, (name, when) in enumerate(SIGHTS[:6]):
        whole, minutes, *dec = sight(name, when)
        lines += f"Almanac data for {name}", f"Date = {when:%F}, Time = {when:%T} UTC"
        lines += (
            f"GHA = {whole + (n == 5)}° {minutes:04.1f}'",
            "Dec = {} {}° {:04.1f}'".format(*dec),
            "",
        )
    report = checked(*lines)
    (fault,) = report.faults
    assert (report.compared, f"mars, ut {when:%FT%T}" in fault.where) == (12, True)


def test_a_body_whose_name_is_known_is_no_wrong_heading_for_one_whose_name_is_not(checked):
    rows = []
    for hour in range(24):
        when = datetime(2003, 2, 11, hour)
        both = (sight(name, when)[:2] for name in ("Sun", "Jupiter"))
        rows.append(f"{hour:2}" + "".join(f"      {d:03} {m:04.1f}" for d, m in both))
    report = checked("2003 February 11", "UT       AURINKO       JUPITER", *rows)
    assert (report.compared, report.faults) == (48, [])


def newport(day):
    """The four events of a day in Eastern Standard Time, to the minute."""
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = "41:29", "-71:20", 0, "-0:34"
    for body in (ephem.Sun(), ephem.Moon()):
        for event in (observer.next_rising, observer.next_setting):
            time = event(body, day + timedelta(hours=5)).datetime() - timedelta(
                hours=5, seconds=-30
            )
            yield f"{(time.hour - 1) % 12 + 1}:{time:%M} {'ap'[time.hour > 11]}m"


WEEK = [datetime(2009, 1, 5) + timedelta(n) for n in range(9)]
NEWPORT = "Newport (41°29'N, 71°20'W)"


def test_a_paragraph_to_each_day_with_a_label_to_each_time(checked):
    lines = [NEWPORT, ""]
    for day in WEEK:
        times = list(newport(day))
        times[1] = "4:58 pm" if day.day == 7 else times[1]
        lines += f"{day:%A, %B %d, %Y}", "  Sunrise {}   Sunset {}".format(*times)
        lines += "  Moonrise {2}   Moonset {3}".format(*times), ""
    report = checked(*lines)
    (fault,) = report.faults
    assert (report.compared, fault.printed, fault.where[:15]) == (36, "4:58 pm", "line 12, Sunset")


def test_pm_belongs_to_the_time_before_it(checked):
    rows = (f"{day:%F}" + "".join(f"{time:>12}" for time in newport(day)) for day in WEEK)
    report = checked(NEWPORT, "Date           Sunrise      Sunset    Moonrise     Moonset", *rows)
    assert (report.compared, report.faults, report.taken_for.count("zone 5)")) == (36, [], 2)


@pytest.mark.parametrize("between", [", ", "  "])
def test_dec_after_an_hour_angle_is_no_month(checked, between):
    lines = []
    for name, when in (each for each in SIGHTS if each[0] in ("Sun", "Moon", "Mars")):
        whole, minutes, side, *dec = sight(name, when)
        angles = f"GHA {whole:03} {minutes:04.1f}", "Dec {:02} {:04.1f} ".format(*dec) + side
        lines.append(between.join([name, f"{when:%d %b %Y}", f"{when:%T} UT", *angles]))
    report = checked(*lines)
    assert (report.compared, report.faults) == (18, [])


def test_columns_that_a_pdf_viewer_copies_one_under_another(checked):
    places = [sight("Sun", datetime(2016, 3, 9, hour)) for hour in range(12)]
    ghas = [f"{whole + (n == 4)} {minutes:04.1f}" for n, (whole, minutes, *_) in enumerate(places)]
    decs = ["{} {} {:04.1f}".format(*place[2:]) for place in places]
    hours = (f"{hour:02}" for hour in range(12))
    report = checked("2016 MARCH 9", "UT", *hours, "SUN", "GHA", *ghas, "Dec", *decs)
    (fault,) = report.faults
    assert (report.compared, fault.printed, fault.where[:8]) == (24, ghas[4], "line 21,")


def test_an_index_has_each_star_twice(tmp_path):
    names = "Acamar Acrux Aldebaran Altair Antares Arcturus Canopus Capella Deneb Dubhe Rigel Vega"
    stars, canvas = list(map(ephem.star, names.split())), Canvas(str(tmp_path / "index.pdf"))
    for star in stars:
        star.compute("2026/7/2")
    canvas.drawString(50, 780, "Index to stars, 2026 July 2")
    for x, own in ((50, stars), (320, sorted(stars, key=lambda star: star.g_ra))):
        canvas.drawString(x + 110, 750, "SHA")
        for n, star in enumerate(own):
            sha = round(600 * (360 - degrees(star.g_ra))) + 600 * (x > 50 and n == 3)
            canvas.drawString(x, 730 - 15 * n, star.name)
            canvas.drawRightString(x + 150, 730 - 15 * n, f"{sha // 600} {sha % 600 / 10:04.1f}")
    canvas.save()
    report = check(tmp_path / "index.pdf")
    assert (report.compared, len(report.faults)) == (24, 1)


def test_a_matrix_in_json_between_two_lists_of_arguments(checked):
    speeds, minutes = [4, 5.5, 7, 9, 12], [7, 13, 22, 29, 41, 50, 58]
    miles = [[round(speed * time / 60, 1) for speed in speeds] for time in minutes]
    miles[3][2] = 4.3
    report = checked(json.dumps({"speed": speeds, "minutes": minutes, "distance": miles}))
    assert (report.compared, [fault.printed for fault in report.faults]) == (35, ["4.3"])


def test_a_message_in_which_the_body_is_part_of_the_label(checked):
    lines = ["ALMANAC DATA FOR 11 NOV 1981", ""]
    for name in ("Sun", "Jupiter", "Moon"):
        for hour in range(15, 19):
            whole, minutes, side, *dec = sight(name, datetime(1981, 11, 11, hour))
            gha = f"{name.upper()} GHA {whole + (name == 'Sun' and hour == 15):03} {minutes:04.1f}"
            lines.append(f"{hour}00Z {gha} / DEC {dec[0]:02} {dec[1]:04.1f}{side}")
    report = checked(*lines)
    assert (report.compared, [fault.where[:15] for fault in report.faults]) == (
        24,
        ["line 3, Sun GHA"],
    )


def test_a_web_page_of_lists_and_no_tables(checked):
    lines = ["<html><h1>The Moon on 8 February 2014</h1>"]
    for hour in range(17, 23):
        whole, minutes, side, *dec = sight("Moon", datetime(2014, 2, 8, hour))
        angles = f"{whole}&deg;{minutes:04.1f}&prime;", f"{side} {dec[0]}&deg;{dec[1]:04.1f}&prime;"
        pairs = "<dt>GHA</dt><dd>{}</dd><dt>Declination</dt><dd>{}</dd>".format(*angles)
        lines.append(f"<h3>{hour}:00 UT</h3><dl>{pairs}</dl>")
    report = checked(*lines)
    assert (report.compared, report.faults, report.unread) == (12, [], [])


def test_the_date_beside_the_columns_and_rows_of_json(checked):
    names = "Alpheratz", "Hamal", "Achernar", "Mirfak", "Alkaid", "Alphecca", "Vega", "Deneb"
    rows = [[name, "{2} {3} {4:04.1f}".format(*sight(name, "2015/8/20"))] for name in names]
    text = json.dumps({"date": "20-Aug-2015", "columns": ["star", "declination"], "data": rows})
    report = checked(text)
    assert (report.compared, report.faults, "2015-08-20" in report.taken_for) == (8, [], True)


def test_a_month_in_a_language_that_we_lack_is_asked_for(checked):
    lines = ["Almanakka - 14 toukokuuta 2024", "Kello (GMT);Aurinko GHA"]
    for hour in range(0, 24, 2):
        whole, minutes, *_ = sight("Sun", datetime(2024, 5, 14, hour))
        lines.append(f"{hour:02}:00;{whole}°{minutes:04.1f}'")
    with pytest.raises(InputError, match="no month in it could be read, so add date="):
        checked(*lines)
    assert checked(*lines, date="2024-05-14").compared == 12
