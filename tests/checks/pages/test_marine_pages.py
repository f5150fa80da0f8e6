import random
import re

import pytest

from sightbook.checks.figures import Hints
from sightbook.checks.judge import judge
from sightbook.checks.pages.marine import read_marine
from sightbook.checks.sources import open_source
from support.pdf import print_pdf

# Pub. 229, volume 1: a corner of the left-hand page for LHA 1°.
PUB_229 = """1°, 359° L.H.A. LATITUDE SAME NAME AS DECLINATION
8° 9° 10°
Dec. Hc d Z Hc d Z Hc d Z Dec.
5 86 50.4 + 55.6 •161.6 85 52.7 + 57.7 166.0 84 54.2 + 58.6 168.7 5
6 87 46.0 + 49.5 •153.5 86 50.4 + 55.7 •161.6 85 52.8 + 57.7 166.0 6
7 88 35.5 + 25.1 •135.2 87 46.1 + 49.5 •153.6 86 50.5 + 55.7 •161.7 7
8 89 00.6 - 25.0 • 89.9 88 35.6 + 25.1 •135.2 87 46.2 + 49.5 •153.6 8"""


def checked(*pages):
    reading = read_marine([page.split("\n") for page in pages], Hints())
    return judge(reading, reading.settings, set())


def printed(folder, **ranges):
    print_pdf(folder, "marine", **ranges)
    return ["\n".join(lines) for lines in open_source(next(folder.iterdir())).pages()]


@pytest.fixture(scope="module")
def right_page(tmp_path_factory):
    return printed(tmp_path_factory.mktemp("marine"), lat="30..37", lha="58")[-1]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("", ""),
        (r" ?([-+•]) ?", r"\1"),
        (r"(?<=\d)\.", ","),
        (r"\+ (?=49|25)", ""),
        (r"(?m) \d$", ""),
        ("1°, 359°", "l°, 3S9°"),
        ("8° 9° 10°", "B° 9o IO°"),
        ("SAME", "5AME"),
    ],
)
def test_pub_229_however_its_text_was_taken(old, new):
    report = checked(re.sub(old, new, PUB_229))
    assert (report.compared, report.identical, report.unread) == (36, 36, [])


@pytest.mark.parametrize(
    ("ranges", "entries"),
    [
        ({"lat": "0..1", "dec": "0..3", "lha": "0..9,90"}, 2 * 4 * 11),
        ({"lat": "0,10,89,90", "lha": "0,90"}, 4 * 91 * 2),
    ],
)
def test_our_thin_books(tmp_path, ranges, entries):
    report = checked(*printed(tmp_path, **ranges))
    assert f" {2 * entries:,} entries" in report.taken_for
    assert (report.identical, report.faults, report.unread) == (report.compared, [], [])


def test_a_right_hand_page_is_of_both_names(right_page):
    report = checked(right_page.replace("27 19.1", "27 49.1").replace("4 19.5 +44", "4 91.5 +44"))
    assert report.identical == 8 * 91 * 3 - 2
    assert [fault.where.partition(" (")[2] for fault in report.faults] == [
        "lat 30°, dec 0°, lha 58°)",
        "lat 37°, dec 41°, lha 122°)",
    ]


def test_signs_that_are_printed_on_every_fifth_line(right_page):
    lines = [
        re.sub("[+−]", "", line) if re.match(r"\d?[1-46-9]\t", line) else line
        for line in right_page.split("\n")
    ]
    assert checked("\n".join(lines)).identical == 8 * 91 * 3


def test_a_wrong_sign_is_a_fault():
    (fault,) = checked(PUB_229.replace("- 25.0", "+ 25.0")).faults
    assert (fault.printed, fault.expected) == ("+ 25.0", "-25.0")


def test_damage_to_a_line_is_unread_and_never_shifts_its_figures(right_page):
    draw, lines = random.Random(229), right_page.split("\n")
    rows = draw.sample([i for i, line in enumerate(lines) if line.count(".") == 24], 40)
    for row in rows:
        words = lines[row].split()
        at = draw.randrange(1, len(words) - 1)
        words[at : at + 1] = draw.choice([[], ["l?"], ["~", words[at]]])
        lines[row] = " ".join(words)
    report = checked("\n".join(lines))
    assert report.faults == []
    assert len({item.where for item in report.unread}) == 40
    assert report.identical >= 8 * 91 * 3 - 40 * 3


def test_a_line_that_lacks_a_whole_entry_is_unread():
    report = checked(PUB_229.replace("87 46.0 + 49.5 •153.5 ", ""))
    assert (report.identical, report.faults, len(report.unread)) == (27, [], 1)


@pytest.mark.parametrize(
    "text", ["height,dip\n10,3.1", "Latitude same name\nlat dec lha hc d z\n8 0 1 81.94 59.5 172.9"]
)
def test_other_text_is_left_alone(text):
    assert read_marine([text.split("\n")], Hints()) is None
