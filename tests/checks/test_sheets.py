"""Files as people keep them. Figures are from the books named, or from another formula."""

import math

import numpy as np
import pytest

from sightbook.checks.figures import Hints
from sightbook.checks.sheets import read_sheets
from sightbook.checks.sources import open_source
from sightbook.tables.catalogue import find
from sightbook.tables.errors import InputError


@pytest.fixture
def read(tmp_path):
    def call(text, **hints):
        path = tmp_path / "file"
        path.write_text(text, encoding="utf-8")
        return read_sheets(open_source(path), Hints(**hints))

    return call


def column(reading, name):
    found = [p.value for e in reading.extracts for p in e.columns if p.column == name]
    return np.concatenate(found).tolist()


def argument(reading, name):
    return np.concatenate([e.arguments[name] for e in reading.extracts])


# The Sun at 0h, 1h and 2h on 10 May 2002: the Nautical Almanac's first row, and its hourly changes.
SUN = {
    "one cell": "UT,GHA,Dec\n2002-05-10 00:00,180 54.3,N 17 31.0\n"
    "2002-05-10 01:00,195 54.4,N 17 31.7\n2002-05-10 02:00,210 54.4,N 17 32.3\n",
    "marks and dittos": 'Date;Hour;G.H.A.;Decl.\nFri 10 May 2002;0;180°54,3′;17°31,0′N\n";1;'
    "195°54,4′;17°31,7′N\ndo.;2;210°54′,4;17°32,3′N\n",
    "two cells": "day,hour,gha_deg,gha_min,N/S,dec_deg,dec_min\n10.05.2002,0,180,54.3,N,17,31\n"
    ",1,195,54.4,,,31.7\n,2,210,54.4,,,32.3\n",
    "two rows of heading": "Sun,May 2002\n\n,,GHA,,Dec,,\nDay,h,°,′,°,′,\n10,0,180,54.3,17,31.0,N\n"
    "10,1,195,54.4,17,31.7,N\n\n,,GHA,,Dec,,\nDay,h,°,′,°,′,\n10,2,210,54.4,17,32.3,N\nEnd\n",
    "date in the title": "The Sun, 2002 May 10\nGMT\tGHA\tDec\n00\t180 54.3\tN17 31.0\n"
    "01\t195 54.4\t31.7\n02\t210 54.4\t32.3\n",
    "no headings": "20020510,0000,180,54.3,17,31.0\n20020510,0100,195,54.4,17,31.7\n"
    "20020510,0200,210,54.4,17,32.3\n",
    "lined up": "Date          UT        GHA        Dec\nMay 10 2002    0   180 54.3  N 17 31.0\n"
    "               1   195 54.4       31.7\n               2   210 54.4       32.3\n",
    "single spaces": "Date UT GHA Dec\n10 May 2002 0 180 54.3 N 17 31.0\n"
    "10 May 2002 1 195 54.4 31.7\n10 May 2002 2 210 54.4 32.3\n",
    "year, month and day": "year,month,day,hour,gha,dec\n2002,5,10,12 am,180-54.3,+17-31.0\n"
    "2002,5,10,1 am,195-54.4,17-31.7\n2002,5,10,2 am,210-54.4,17-32.3\n",
    "a spreadsheet's days": "ut,gha,dec\n37386,180 54.3,17 31.0\n37386.041667,195 54.4,17 31.7\n"
    "37386.083333,210 54.4,17 32.3\n",
}


@pytest.mark.parametrize("text", SUN.values(), ids=SUN)
def test_the_same_figures_however_they_are_kept(read, text):
    reading = read(text, dates="dmy")
    assert {extract.table.name for extract in reading.extracts} == {"sun"}
    assert argument(reading, "ut").tolist() == (np.datetime64("2002-05-10T00") + range(3)).tolist()
    assert column(reading, "gha") == pytest.approx([180.905, 195 + 54.4 / 60, 210 + 54.4 / 60])
    assert column(reading, "dec") == pytest.approx([17 + m / 60 for m in (31, 31.7, 32.3)])
    assert reading.extracts[0].columns[0].unit == pytest.approx(1 / 600)
    assert not reading.unread


def test_each_body_of_a_wide_sheet_is_read(read):
    reading = read(",Aries,Sun,\nUT,GHA,GHA,Dec\n2002-05-10T00:00,227 37.2,180 54.3,N17 31.0\n")
    assert [extract.table.name for extract in reading.extracts] == ["aries", "sun"]


def test_a_column_may_name_the_body(read):
    reading = read("body,ut,gha\nAries,2002-05-10,227 37.2\nSun,2002-05-10,180 54.3\n")
    assert [extract.table.name for extract in reading.extracts] == ["aries", "sun"]


def departures(separator, corner):
    rows = [[corner, 100, 200, 300]]
    for course in (10, 20, 30, 40):
        rows.append([course, *(f"{d * math.sin(math.radians(course)):.1f}" for d in rows[0][1:])])
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


@pytest.mark.parametrize("separator", [",", " ", "    "])
@pytest.mark.parametrize("corner", ["", "Course", "Course\\Dist"])
def test_a_grid_is_unfolded(read, separator, corner):
    reading = read("Traverse table\n" + departures(separator, corner))
    assert argument(reading, "course").tolist() == np.repeat([10, 20, 30, 40], 3).tolist()
    assert argument(reading, "distance").tolist() == [100, 200, 300] * 4
    assert column(reading, "dep")[6:9] == [50, 100, 150]
    assert reading.extracts[0].where(7) == "line 5, column 3"


def test_a_grid_with_several_figures_to_an_entry(read):
    # Pub. 229, volume 1.
    reading = read(
        "LHA 1°\nLat,8°,,,9°,,\nDec,Hc,d,Z,Hc,d,Z\n0,81 56.3,+59.5,172.9,80 56.7,+59.6,173.6\n"
        "1,82 55.8,59.3,171.9,81 56.3,59.5,172.9\n"
    )
    assert reading.extracts[0].table.name == "marine"
    assert argument(reading, "lat").tolist() == [8, 9, 8, 9]
    assert argument(reading, "lha").tolist() == [1] * 4
    assert column(reading, "z") == [172.9, 173.6, 171.9, 172.9]


def test_degrees_across_and_minutes_down(read):
    rows = [
        [minutes, *(f"{math.sin(math.radians(d + minutes / 60)):.5f}" for d in (30, 31))]
        for minutes in (0, 20, 40)
    ]
    reading = read("′,30°,31°\n" + "".join(",".join(map(str, row)) + "\n" for row in rows))
    assert argument(reading, "angle") * 3 == pytest.approx([90, 91, 92, 93, 94, 95])
    assert column(reading, "sin")[0] == 0.5


def test_a_title_between_blocks_changes_the_fixed_argument(read):
    reading = read("Course 30\nDist,Dep\n10,5.0\n20,10.0\nCourse 90\n10,10.0\n20,20.0\n")
    assert argument(reading, "course").tolist() == [30, 30, 90, 90]


@pytest.mark.parametrize("heading", ["height_ft,dip_arcmin", "Height of eye (feet),Dip", "eye,dip"])
def test_feet_by_the_heading_or_the_fit(read, heading):
    reading = read(f"{heading}\n25,-4.9\n100,-9.7\n")  # Bowditch
    assert argument(reading, "height") == pytest.approx([7.62, 30.48])
    assert "feet" in reading.taken_for


def test_minus_signs_carry_only_where_the_figures_say_so(read):
    # The American Nautical Almanac for 1925.
    rows = "ut,eot\n1925-07-01 0h,-3 27.6\n1925-07-01 2h,3 28.6\n1925-07-01 4h,3 29.6\n"
    assert column(read(rows), "eot") == pytest.approx([-207.6, -208.6, -209.6])
    rows = "angle,cos\n120,-0.50000\n0,1.00000\n60,0.50000\n"
    assert column(read(rows), "cos") == [-0.5, 1, 0.5]


def test_one_lost_sign_is_not_made_good(read):
    assert column(read("height,dip\n1,-1.8\n4,-3.5\n9,5.3\n16,-7.0\n"), "dip")[2] == 5.3


def test_sixty_minutes_reach_the_judge_as_printed(read):
    printed = read("ut,Moon GHA\n2027-01-03T04:00,294 60.0\n").extracts[0].columns[0]
    assert (printed.text[0], printed.value[0]) == ("294 60.0", 295)


def test_a_misspelt_star_is_known_and_an_unknown_one_is_unread(read):
    reading = read(
        "Stars for 2002 May 10\nStar,SHA\nAldebran,291 00.0\nVEGA,80 45.0\nXyzzy,1 00.0\n"
        "Rigil Kent.,140 03.6\n"
    )
    assert argument(reading, "star").tolist() == ["Aldebaran", "Vega", "Rigil Kentaurus"]
    assert [unread.where for unread in reading.unread] == ["line 5"]


def test_nothing_is_dropped_in_silence(read):
    reading = read("height,dip\n1,-1.8\n4,-3.S5\nl6,-7.0\n9,-5,3\n25,-8.8\n36,\n")
    assert sorted(unread.where[:6] for unread in reading.unread) == ["line 3", "line 4", "line 5"]
    assert argument(reading, "height").tolist() == [1, 4, 25, 36]


def test_precision_is_the_columns(read):
    printed = read("angle,sin\n30,0.5\n10,0.1736\n20,0.342\n").extracts[0].columns[0]
    assert printed.unit == pytest.approx(1e-4)


def test_a_comma_may_mark_thousands(read):
    reading = read('angle,A\n30,"30,103"\n45,"15,051"\n')  # Ageton
    assert column(reading, "a") == [30103, 15051]


def test_clock_times_in_any_spelling(read):
    reading = read("date,lat,sunrise\n2027-06-21,N 50,3 51\n,52,0340\n,72,□\n,S 10,6h16m\n")
    assert column(reading, "sunrise") == ["03:51", "03:40", "above", "06:16"]
    assert argument(reading, "lat").tolist() == [50, 52, 72, -10]


@pytest.mark.parametrize(
    ("dates", "first"),
    [
        (["03/04/2027", "13/04/2027"], "2027-04-03"),
        (["03/04/2027", "03/14/2027"], "2027-03-04"),
        (["03/04/27", "04/04/27", "05/04/27"], "2027-04-03"),
        (["3/4/2027", "3/5/2027"], "2027-03-04"),
        (["3-Apr-27"], "2027-04-03"),
        (['"Saturday, April 3rd, 2027"'], "2027-04-03"),
    ],
)
def test_the_order_of_a_date(read, dates, first):
    reading = read("date,Sun SD\n" + "".join(f"{date},16.0\n" for date in dates))
    assert str(argument(reading, "date")[0]) == first


def test_an_ambiguous_date_needs_the_option(read):
    text = "date,Sun SD\n03/04/2027,16.0\n"
    with pytest.raises(InputError, match=r"03/04/2027.*--dates"):
        read(text)
    assert str(argument(read(text, dates="mdy"), "date")[0]) == "2027-03-04"


def test_hints_settle_what_the_file_does_not(read):
    text = "x,10,7.7\ny,20,8.8\n"
    hints = {"table": find("traverse"), "columns": ("-", "distance", "dep")}
    with pytest.raises(InputError, match="course="):
        read(text, **hints)
    reading = read(text, **hints, arguments={"course": "30"})
    assert (argument(reading, "course").tolist(), column(reading, "dep")) == ([30, 30], [7.7, 8.8])
    with pytest.raises(InputError, match="lat"):
        read(text, **hints, arguments={"course": "30", "lat": "1"})


@pytest.mark.parametrize(
    "text", ["just some words\n", "item,price\n17,403.25\n23,18.75\n40,77.1\n"]
)
def test_what_is_no_table_is_refused(read, text):
    with pytest.raises(InputError):
        read(text)


def test_a_blank_argument_is_not_the_entry_above(read):
    reading = read("course,distance,dep\n30,10,5.0\n,20,10.0\n30,,15.0\n")
    assert column(reading, "dep") == [5, 10]
    assert [unread.where for unread in reading.unread] == ["line 4"]


def test_a_grid_goes_on_under_a_new_heading(read):
    reading = read(
        "Course,10,20\n30,5.0,10.0\n90,10.0,20.0\n\nCourse,30,40\n30,15.0,20.0\n90,30.0,40.0\n"
    )
    assert column(reading, "dep") == [5, 10, 10, 20, 15, 20, 30, 40]


def test_columns_set_side_by_side_are_read_down(read):
    reading = read("Height,Dip,,Height,Dip\n1,-1.8,,16,-7.0\n4,-3.5,,25,-8.8\n9,-5.3,,,\n")
    assert argument(reading, "height").tolist() == [1, 4, 9, 16, 25]
    assert not reading.unread


def test_logarithms_with_the_last_digit_across_and_no_point(read):
    reading = read("No.,0,1,2\n200,30103,30125,30146\n201,30320,30341,30363\n")
    numbers = argument(reading, "number")
    assert numbers.tolist() == [2000, 2001, 2002, 2010, 2011, 2012]
    assert column(reading, "mantissa") == pytest.approx(np.log10(numbers) % 1, abs=5e-6)


def test_one_misprinted_year_does_not_spoil_the_file(read):
    reading = read(SUN["one cell"].replace("2002-05-10 02", "2902-05-10 02"))
    assert [unread.where for unread in reading.unread] == ["line 4"]
