"""Daily pages of other books. The figures are from The Nautical Almanac for 1976, or PyEphem."""

import datetime
import math
import random
import re

import ephem
import pytest

from sightbook.checks.checking import check
from sightbook.tables.errors import InputError

HEAD = "1976 JUNE 23, 24, 25 (WED., THURS., FRI.)\n"
LEFT = """\
G.M.T. ARIES VENUS -3.5 MARS +1.8 JUPITER -1.7 SATURN +0.5 STARS
23 00 271 17.3 178 02.3 N23 51.0 126 51.5 N15 28.7 222 58.9 N16 56.5 146 56.9 N20 10.3
01 286 19.8 193 01.4 51.1 141 52.5 28.2 238 00.9 56.7 161 59.1 10.3 Achernar 335 47.7 S57 21.1
02 301 22.2 208 00.5 51.1 156 53.6 27.7 253 02.8 56.8 177 01.3 10.2 Acrux 173 40.3 S62 58.5
03 316 24.7 222 59.6 51.1 171 54.6 27.2 268 04.8 57.0 192 03.4 10.1 Adhara 255 34.7 S28 56.5
04 331 27.2 237 58.7 51.1 186 55.6 26.7 283 06.7 57.1 207 05.6 10.1
05 346 29.6 252 57.8 51.2 201 56.6 26.2 298 08.6 57.2 222 07.7 10.0 Mars 214 59.5 15 30
Mer. Pass. 5 49.9 v -0.9 d 0.0 v 1.0 d 0.5 v 1.9 d 0.1 v 2.2 d 0.1
"""
RIGHT = """\
G.M.T. SUN MOON Lat. Twilight Sunrise Moonrise
00 179 29.1 N23 25.8 234 33.3 13.4 N14 45.6 6.9 54.3 N 58 //// 01 41 02 57 00 44 01 10 01 44 02 27
01 194 28.9 25.8 249 05.7 13.5 14 52.5 6.8 54.3 56 //// 02 11 03 14 00 51 01 20 01 55 02 39
02 209 28.8 25.7 263 38.2 13.3 14 59.3 6.8 54.3 54 00 46 02 34 03 28 00 59 01 28 02 05 02 49
03 224 28.7 25.7 278 10.5 13.4 15 06.1 6.7 54.4
"""
OPENING = HEAD + LEFT + RIGHT
# The one magnitude on our scale, hourly cells, stars, the strip; then hourly cells and times.
FIGURES = 1 + 6 * 9 + 3 * 2 + 9 + 4 * 7 + 18
# These stand alone in their columns, with no heading.
UNREAD = ["214 59.5 15 30", "46"]


@pytest.fixture
def checked(tmp_path):
    def run(text, **hints):
        path = tmp_path / "pages.txt"
        path.write_text(text, encoding="utf-8")
        return check(path, **hints)

    return run


@pytest.mark.slow
@pytest.mark.parametrize(
    "text",
    [
        OPENING,
        OPENING.replace("G.M.T.", "UT").lower(),
        re.sub(r"(\d)\.(\d)", r"\1,\2", OPENING),
        re.sub(r"(\d)\.(\d)", r"\1·\2", OPENING),
        OPENING.replace("0", "O").replace("1", "l"),
        OPENING.replace("Achernar", "Achcrnor"),
        OPENING.replace("222 59.6 51.1", "222 59.6 . . 51.1"),
        HEAD + LEFT + "\f" + RIGHT,
        LEFT + HEAD + RIGHT,
        "Printed 1975 May 1, 2\n12 1.5 2.5 3.5\n" + OPENING,
    ],
)
def test_the_official_book_in_many_shapes(checked, text):
    report = checked(text)
    assert report.faults == []
    assert report.compared > 0.95 * FIGURES
    aside = sum(each.figures for each in report.not_ours)
    assert report.compared + report.unread_figures + aside >= FIGURES + 3


@pytest.mark.slow
@pytest.mark.parametrize("between", ["\t", " | ", ","])
def test_cells_that_do_not_line_up_are_never_misjudged(checked, between):
    report = checked(re.sub(r"(\.\d) ", rf"\1{between}", OPENING))
    assert report.faults == []
    assert report.compared > 0.75 * FIGURES


@pytest.mark.slow
@pytest.mark.parametrize(
    ("right", "wrong", "label", "figures"),
    [
        ("208 00.5", "208 06.5", "Venus GHA", 1),
        ("N15 28.7", "S15 28.7", "Mars Dec", 6),
        ("S62 58.5", "S67 58.5", "Star Dec", 1),
        ("v 1.9", "v 1.3", "Jupiter v", 1),
        ("03 14", "03 17", "Sunrise", 1),
    ],
)
def test_a_misprint_is_one_fault(checked, right, wrong, label, figures):
    (fault,) = checked(OPENING.replace(right, wrong)).faults
    assert label in fault.where
    assert fault.printed in wrong
    assert fault.figures == figures


@pytest.mark.slow
def test_a_spoilt_figure_is_unread_and_raises_no_alarm(checked):
    digits = [m.start() for m in re.finditer(r"\d(?=\d?\.\d)", OPENING) if m.start() > 130]
    for at in random.Random(5).sample(digits, 12):
        report = checked(OPENING[:at] + "?" + OPENING[at + 1 :])
        assert report.faults == []
        assert any("?" in item.text for item in report.unread), OPENING[at - 9 : at + 9]


def test_lost_cells_do_not_shift_their_neighbours(checked):
    report = checked(OPENING.replace("156 53.6 27.7 ", ""))
    assert (report.compared, report.faults) == (FIGURES - 2, [])


def test_a_lost_row_and_a_cut_end_raise_no_alarm(checked):
    report = checked(re.sub(r"\n04 331.*", "", OPENING) + "04 239 28.5")
    assert (report.compared, report.faults) == (FIGURES - 9 + 1, [])


def test_a_date_above_the_planets_is_not_mars(checked):
    report = checked(OPENING.replace("207 05.6 10.1", "207 05.6 10.1 Mar 19 Sat SHA Mer.pass"))
    assert (report.faults, [item.text for item in report.unread]) == ([], UNREAD)


def test_a_lost_mark_does_not_shift_the_times_after_it(checked):
    report = checked(OPENING.replace("56 //// ", "56 "))
    assert (report.compared, report.faults) == (FIGURES, [])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "option", "value"), [(LEFT + RIGHT, "date", "1976-06-23"), (OPENING[5:], "year", 1976)]
)
def test_a_missing_date_is_asked_for(checked, text, option, value):
    with pytest.raises(InputError, match=f"{option}="):
        checked(text)
    assert checked(text, **{option: value}).compared > 0.85 * FIGURES


def spelt(radians):
    degrees, tenths = divmod(round(abs(math.degrees(radians)) * 600), 600)
    return f"{degrees}◦{tenths / 10:04.1f}"


def sun_and_moon(when):
    greenwich = ephem.Observer()
    greenwich.date = when
    bodies = ephem.Sun(when), ephem.Moon(when)
    return [((greenwich.sidereal_time() - b.g_ra) % math.tau, b.g_dec, b) for b in bodies]


def page_by_days(first):
    """As Pyalmanac sets it out, with d positive northward."""
    lines, above = [f"{first:%Y %B %d} to {first + datetime.timedelta(2):%b. %d}"], {}
    for hour in range(72):
        when = first + datetime.timedelta(hours=hour)
        sun, moon = sun_and_moon(when)
        later = sun_and_moon(when + datetime.timedelta(hours=1))[1]
        decs = []
        for body, (_, dec, _) in enumerate((sun, moon)):
            full = "NS"[dec < 0] + spelt(dec)
            decs.append(full if hour % 6 == 0 or above[body] != full[:-4] else full[-4:])
            above[body] = full[:-4]
        v = math.degrees((later[0] - moon[0]) % math.tau) * 60 - 859
        d = math.degrees(later[1] - moon[1]) * 60
        hp = math.degrees(math.asin(6378.14 / (moon[2].earth_distance * 149597870.7))) * 60
        cells = [spelt(sun[0]), decs[0], spelt(moon[0]), f"{v:.1f}’", decs[1], f"{d:.1f}’"]
        lines.append(f"{hour % 24} {' '.join(cells)} {hp:.1f}’")
        if hour % 24 == 23:
            noon = sun_and_moon(when - datetime.timedelta(hours=11))
            sds = [f"SD = {math.degrees(body.radius) * 60:.1f}′" for *_, body in noon]
            lines.append(" d = 1.0′ ".join(sds))
    return "\n".join(lines)


def test_names_and_degrees_carry_through_an_equinox(checked):
    report = checked(page_by_days(datetime.datetime(2008, 3, 19)))
    assert (report.compared, report.faults, report.unread) == (72 * 7 + 9, [], [])
    assert report.conventions["d"] == "north-positive"


def test_a_figure_is_not_passed_for_a_day_that_its_page_does_not_have(checked):
    """The Moon’s SD was 15.0′ two days after the last of these."""
    page = page_by_days(datetime.datetime(2008, 3, 19))
    report = checked(page.rpartition("SD = ")[0] + "SD = 15.0′")
    assert [fault.printed for fault in report.faults] == ["15.0′"]


def moon_by_days(hour):
    """Each day's hours, with the Moon's semi-diameter for one hour at their foot."""
    for day in range(15, 19):
        yield f"2022 July {day}"
        yield "UT   Moon GHA"
        observer = ephem.Observer()
        for ut in range(24):
            observer.date = datetime.datetime(2022, 7, day, ut)
            gha = math.degrees(observer.sidereal_time() - ephem.Moon(observer).g_ra) % 360
            whole, tenths = divmod(round(600 * gha), 600)
            yield f"{ut:2}   {whole:3} {tenths / 10:04.1f}"
        km = ephem.Moon(datetime.datetime(2022, 7, day, hour)).earth_distance * 149_597_870.7
        yield f"      SD {60 * math.degrees(1737.4 / km):.1f}\n"


def test_a_semi_diameter_for_midnight_is_a_convention(checked):
    report = checked("\n".join(moon_by_days(0)))
    assert (report.compared, report.faults, report.conventions["sd"]) == (100, [], "for 0h")


def test_the_semi_diameter_at_the_foot_of_a_day_is_not_right_for_another_day(checked):
    lines = list(moon_by_days(12))
    lines[-1] = lines[26]
    report = checked("\n".join(lines))
    assert [fault.where for fault in report.faults] == ["line 111, Moon SD (date 2022-07-18)"]
