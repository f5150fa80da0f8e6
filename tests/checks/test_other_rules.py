"""A table that is right by another book's rule has no faults, and a misprint in it is still named.

Figures are from ERFA, PyEphem and published formulas.
"""

import random
from datetime import datetime, timedelta
from math import acos, degrees, radians, sqrt, tan

import ephem
import erfa
import pytest

DAYS = [datetime(2021, 3, 1) + timedelta(days=n) for n in range(20)]
STARS = ["Achernar", "Aldebaran", "Rigel", "Capella", "Canopus", "Sirius", "Procyon", "Regulus"]
STARS += ["Spica", "Arcturus", "Antares", "Vega", "Altair", "Deneb", "Fomalhaut"]


def printed(report):
    return [fault.printed for fault in report.faults]


def in_time(angle):
    _, (hours, minutes, seconds, hundredths) = erfa.a2tf(2, angle)
    return f"{hours:02} {minutes:02} {seconds:02}.{hundredths:02}"


def sidereal_times(day):
    ut = sum(erfa.cal2jd(day.year, day.month, day.day)), 0
    tt = ut[0], 69.4 / 86400
    return in_time(erfa.gst06a(*ut, *tt)), in_time(erfa.gmst06(*ut, *tt))


def test_mean_sidereal_time_beside_apparent(checked):
    rows = [",".join([f"{day:%F}", *sidereal_times(day)]) for day in DAYS]
    report = checked("Date,Apparent sidereal time,Mean sidereal time", *rows)
    assert (report.compared, report.faults) == (40, [])
    assert report.conventions["gst"] == "mean sidereal time"


def test_mean_places_of_the_stars(checked):
    def row(name):
        star = ephem.star(name)
        star.compute("2016/7/1", epoch="2016/7/1")
        return f"{name},{360 - degrees(star.a_ra):.4f},{degrees(star.a_dec):.4f}"

    rows = list(map(row, STARS))
    rows[3] = rows[3].replace(",46.", ",45.")
    report = checked("Stars for 2016 July 1", "Star,SHA,Dec", *rows)
    assert (report.compared, [text[:3] for text in printed(report)]) == (30, ["45."])
    assert report.conventions["sha"] == "mean places of the date"


def risings(body, horizon):
    observer = ephem.Observer()
    observer.lat, observer.lon, observer.pressure, observer.horizon = "48:24", "0", 0, horizon
    for day in DAYS[3:15]:
        events = (observer.next_rising, observer.next_setting)
        times = (event(body(), start=day, use_center=True).datetime() for event in events)
        yield ",".join([f"{day:%F}", *(f"{t + timedelta(seconds=30):%R}" for t in times)])


@pytest.mark.parametrize(
    ("horizon", "words"),
    [("0", "of the centre, without refraction"), ("-0:35", "of the centre, with refraction")],
)
def test_the_rising_of_the_suns_centre(checked, horizon, words):
    report = checked("48 24 N, 0 00 W", "Date,Sunrise,Sunset", *risings(ephem.Sun, horizon))
    assert (report.compared, report.faults, report.biases) == (24, [], [])
    assert report.conventions == {"sunrise": words, "sunset": words}


def test_the_rising_of_the_moons_centre(checked):
    report = checked("48 24 N, 0 00 W", "Date,Moonrise,Moonset", *risings(ephem.Moon, "0"))
    assert (report.compared, report.faults) == (24, [])
    assert report.conventions["moonrise"] == "of the centre, without refraction"


def test_distances_by_vertical_angle_over_a_flat_sea(checked):
    heights = range(20, 70, 10)
    rows = [
        ",".join(
            [f"0 {minutes}", *(f"{h / 1852 / tan(radians(minutes / 60)):.2f}" for h in heights)]
        )
        for minutes in range(20, 60, 3)
    ]
    rows[4] = rows[4].replace("2.32", "2.82")
    report = checked("Distance by vertical angle, height in metres", "Angle,20,30,40,50,60", *rows)
    assert (report.compared, printed(report)) == (70, ["2.82"])
    assert report.conventions["distance"] == "without the Earth’s curvature"


def test_the_half_day_of_the_suns_centre(checked):
    def time(lat, dec):
        minutes = round(4 * degrees(acos(-tan(radians(lat)) * tan(radians(dec)))))
        return f"{minutes // 60}:{minutes % 60:02}"

    rows = (f"{lat},{time(lat, 23)},{time(lat, 15)},{time(lat, -15)}" for lat in range(10, 66, 5))
    report = checked("Time from sunrise to noon", "Latitude,23° N,15° N,15° S", *rows)
    assert (report.compared, report.faults) == (36, [])
    assert report.conventions == {"time": "of the centre, without refraction"}


def test_ranges_of_lights_by_another_constant_with_the_hundredths_dropped(checked):
    def miles(*heights):
        return int(20.8 * sum(map(sqrt, heights))) / 10

    rows = (f"{h},{miles(h)},{miles(h, 2)},{miles(h, 5)}" for h in range(120, 0, -5))
    report = checked("Rising and dipping lights", "Height m,Horizon miles,Eye 2 m,Eye 5 m", *rows)
    assert (report.table, report.compared, report.faults) == ("horizon, geographic-range", 72, [])
    assert ["times the right value" in bias.description for bias in report.biases] == [True] * 2


ALTITUDES = [n / 2 for n in range(20)] + list(range(10, 50, 4))


def saemundsson(alt):
    return 1.02 / tan(radians(alt + 10.3 / (alt + 5.11)))


def bradley(alt):
    """57″ tan(z − 3r), in minutes."""
    low, high = 0, 40
    for _ in range(40):
        middle = (low + high) / 2
        over = middle > 0.95 * tan(radians(90 - alt - middle / 20))
        low, high = (low, middle) if over else (middle, high)
    return low


def refractions(formula, wrong=None):
    yield "Altitude,Refraction"
    for row, alt in enumerate(ALTITUDES):
        yield f"{alt},{formula(alt) + (wrong or {}).get(row, 0):.1f}"


def test_refraction_by_the_true_altitude(checked):
    report = checked(*refractions(saemundsson))
    assert (report.compared, report.faults) == (30, [])
    assert report.conventions["correction"].startswith("entered with the true altitude")


def test_another_refraction_is_a_bias(checked):
    report = checked(*refractions(bradley))
    assert (report.compared, report.faults) == (30, [])
    assert "rests on another refraction" in report.biases[0].description


def bennett(alt):
    return 1 / tan(radians(alt + 7.31 / (alt + 4.4)))


@pytest.mark.parametrize("formula", [bradley, bennett])
@pytest.mark.parametrize("row", [0, 1, 2, 5, 11, 19, 29])
def test_a_misprint_stands_off_from_another_refraction(checked, formula, row):
    error = random.Random(row).choice([0.6, 1, 2]) + 2 * (row < 2)
    report = checked(*refractions(formula, {row: error}))
    assert printed(report) == [f"{formula(ALTITUDES[row]) + error:.1f}"]
