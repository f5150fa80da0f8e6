"""The planet notes and the graphs, read back from the PDF with a ruler and checked by PyEphem."""

import datetime as dt
import math
import re
from collections import Counter

import ephem
import numpy as np
import pytest

from support.pdf import PAPERS, page_text, print_pdf, printing_faults, words
from support.strokes import levels, paths

NAMES = ("Sun", "Mercury", "Venus", "Mars", "Jupiter", "Saturn")


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    book = print_pdf(tmp_path_factory.mktemp("pdf"), "planet-notes", "polar-graphs", year="2027")
    return [book[index] for index in range(len(book) - 6, len(book))]


class Ruler:
    """Reads one graph by the lines beside two labels: each a text, a value and which such text."""

    def __init__(self, page, low, high, ends=(0, 365)):
        (self.bottom, self.low), (self.top, self.high) = (
            (self._line(page, text, which), value) for text, value, which in (low, high)
        )
        across = next(p for p in paths(page) if len(p) == 2 and p[0][1] == p[1][1] == self.top)
        self.left, self.right = across[0][0], across[1][0]
        self.page, self.ends = page, ends

    @staticmethod
    def _line(page, text, which):
        y = sorted({word.y for word in words(page) if word.text == text})[which]
        return min(levels(page, 400), key=lambda level: abs(level - y + 2.5))

    def read(self, x, y):
        share = (y - self.bottom) / (self.top - self.bottom)
        across = np.interp(x, (self.left, self.right), self.ends)
        return across, self.low + share * (self.high - self.low)

    def holds(self, x, y):
        return self.left - 0.1 < x < self.right + 0.1 and self.top - 0.1 < y < self.bottom + 0.1

    def curves(self):
        """Days and values of each open line that bends."""
        bent = (p for p in paths(self.page) if len(p) > 5 and p[0] != p[-1])
        return [self.read(*np.array(p).T) for p in bent if all(self.holds(*xy) for xy in p)]

    def labels(self):
        centred = ((w.text, (w.left + w.right) / 2, w.y - w.size / 3) for w in words(self.page))
        return [(text, *self.read(x, y)) for text, x, y in centred if self.holds(x, y)]


def noon(day):
    return dt.datetime(2027, 1, 1, 12) + dt.timedelta(days=float(day))


def transit_h(name, day):
    place, midnight = ephem.Observer(), noon(round(day) - 0.5)
    found = place.next_transit(getattr(ephem, name)(), start=midnight)
    return (found.datetime() - midnight).total_seconds() / 3600


def test_the_graphs_of_the_sun(pages):
    [(days, minutes)] = Ruler(pages[0], ("-20", -20, 0), ("+20", 20, 0)).curves()
    assert minutes == pytest.approx([60 * (12 - transit_h("Sun", day)) for day in days], abs=0.03)
    [(days, decs)] = Ruler(pages[0], ("25°", -25, -1), ("25°", 25, -2)).curves()
    assert decs == pytest.approx([math.degrees(ephem.Sun(noon(d)).g_dec) for d in days], abs=0.02)


def test_each_curve_of_transits_is_right_and_bears_its_name(pages):
    ruler = Ruler(pages[1], ("0h", 0, 0), ("24h", 24, 0))
    labels, drawn = [label for label in ruler.labels() if label[0] in NAMES], Counter()
    for days, hours in ruler.curves():
        [name] = [
            name
            for name in NAMES
            if all(abs(transit_h(name, days[i]) - hours[i]) < 0.01 for i in range(1, len(days), 9))
        ]
        drawn[name] += len(days)
        gaps = [np.hypot((days - d) / 20, hours - h).min() for text, d, h in labels if text == name]
        assert min(gaps) < 1
    assert drawn == dict.fromkeys(NAMES, 366)


def test_each_line_of_sha_is_labelled_where_such_a_star_transits(pages):
    ruler, found = Ruler(pages[1], ("0h", 0, 0), ("24h", 24, 0)), set()
    for text, day, hour in ruler.labels():
        if text.endswith("°"):
            place = ephem.Observer()
            place.date = noon(round(day - 5) + (hour - 12) / 24)  # the figure is right of centre
            sha = int(text[:-1])
            assert abs((math.degrees(place.sidereal_time()) + sha + 180) % 360 - 180) < 3
            found.add(sha)
    assert found == set(range(0, 360, 30))


@pytest.mark.parametrize(("first", "sign", "lowest"), [(2, 1, 70), (4, -1, 60)])
@pytest.mark.parametrize(
    ("page", "which", "altitude"), [(0, -1, -50 / 60), (1, -2, -6), (1, -1, -12)]
)
def test_each_polar_curve_has_the_hours_of_its_label(
    pages, first, sign, lowest, page, which, altitude
):
    sheet = pages[first + page]
    ruler = Ruler(sheet, (f"{lowest}°", lowest, which), ("90°", 90, which), ends=(-24, 24))
    curves = [curve for curve in ruler.curves() if curve[1].max() > 89.9]
    labels = [(int(text), *at) for text, *at in ruler.labels() if text.isdigit()]
    assert Counter(hours for hours, *_ in labels) == dict.fromkeys(range(13), 1)
    for hours, *near in labels:
        decs, lats = min(curves, key=lambda curve: distance(curve, *near))
        for dec, on_lat in zip(np.radians(sign * decs), np.radians(lats), strict=True):
            along = math.cos(on_lat) * math.cos(dec) * math.cos(math.radians(15 * hours))
            found = math.degrees(math.asin(math.sin(on_lat) * math.sin(dec) + along))
            assert found == pytest.approx(altitude, abs=0.02)


def distance(curve, dec, lat):
    steps = np.arange(0, len(curve[0]) - 1, 0.1)
    decs, lats = (np.interp(steps, np.arange(len(each)), each) for each in curve)
    return np.hypot(decs - dec, lats - lat).min()


@pytest.mark.parametrize(("page", "lowest"), [(2, 70), (4, 60)])
def test_each_date_under_a_polar_graph_stands_at_its_declination(pages, page, lowest):
    ruler = Ruler(pages[page], (f"{lowest}°", lowest, -1), ("90°", 90, -1), ends=(-24, 24))
    below = [word for word in words(pages[page]) if 5 < word.y - ruler.bottom < 40]
    dates = [word for word in below if word.text in ("10", "20")]
    assert len(dates) >= 16
    for date in dates:
        x = (date.left + date.right) / 2
        names = [word for word in below if word.text.isalpha() and 0 < word.y - date.y < 10]
        month = min(names, key=lambda word: abs((word.left + word.right) / 2 - x)).text
        when = dt.datetime.strptime(f"2027 {month} {date.text} 12", "%Y %b %d %H")
        assert ruler.read(x, 0)[0] == pytest.approx(math.degrees(ephem.Sun(when).g_dec), abs=0.05)


@pytest.mark.parametrize("page", [2, 4])
def test_the_example_agrees_with_the_sky(pages, page):
    text = page_text(pages[page])
    date, lat, name = re.search(r"On (\d+ \w+ 2027), in (\d+)° ([NS])", text).groups()
    place = ephem.Observer()
    place.lat, place.pressure = f"{'-' * (name == 'S')}{lat}", 0
    place.date = midnight = dt.datetime.strptime(date, "%d %B %Y")
    rows = re.findall(r"\d+h \d\dm (\d\d):(\d\d) (\d\d):(\d\d)", text)
    for row, place.horizon in zip(rows, ("-0:50", "-6", "-12"), strict=True):
        for (hour, minute), find in ((row[:2], place.next_rising), (row[2:], place.next_setting)):
            theirs = find(ephem.Sun(), use_center=True).datetime() - midnight
            assert theirs.total_seconds() / 60 == pytest.approx(60 * int(hour) + int(minute), abs=8)


def test_the_notes_give_the_opposition_of_mars_and_its_meeting_with_venus(pages):
    text = " ".join(page_text(pages[0]).split())
    opposition = max(day for day in range(365) if ephem.Mars(noon(day)).elong < 0)
    assert f"Mars is a morning star until {noon(opposition):%d %b}, about when it is opp" in text
    gaps = [ephem.separation(ephem.Venus(noon(d)), ephem.Mars(noon(d))) for d in range(365)]
    closest = f"{noon(np.argmin(gaps)):%d %b} {math.degrees(min(gaps)):.1f}°"
    assert re.search(rf"evening Venus \S+ Mars \S+ {closest}", text)


@pytest.mark.parametrize(
    ("paper", "year"), list(zip(PAPERS * 2, (1900, 2000, 2040, 2050), strict=True))
)
def test_no_fault_of_printing(tmp_path, paper, year):
    book = print_pdf(tmp_path, "planet-notes", "polar-graphs", paper=paper, year=str(year))
    assert printing_faults(book) == []
