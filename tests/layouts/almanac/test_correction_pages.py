"""The altitude corrections, read back from the finished PDF."""

import re

import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.errors import InputError
from sightbook.tables.settings import Settings
from support.pdf import PAPERS, page_text, print_pdf, printing_faults, rows, words

NAME = "altitude-corrections"


@pytest.fixture(scope="module", params=[("a4", "modern"), ("letter", "bennett")])
def printed(request, tmp_path_factory):
    paper, refraction = request.param
    folder, settings = tmp_path_factory.mktemp("corrections"), Settings(refraction=refraction)
    return print_pdf(folder, NAME, paper=paper, settings=settings, year="2020"), refraction


def lines(some_words):
    return [(row[0].y, " ".join(word.text for word in row)) for row in rows(some_words)]


def critical_columns(page):
    """The baseline and text of each cell of the main table, column by column."""
    found = words(page)
    side = min(word.left for word in found if word.text == "additional") - 12
    headings = next(row for row in rows(found) if "limb" in [word.text for word in row])
    centres = np.array([(w.left + w.right) / 2 for w in headings if w.right < side])
    top = min(word.y for word in found if word.text == "ft") + 2
    bottom = min(word.y for word in found if word.text == "eye,") - 2
    columns = [[] for _ in centres]
    for word in found:
        if top < word.y < bottom and word.right < side:
            columns[np.abs(centres - (word.left + word.right) / 2).argmin()].append(word)
    return [lines(column) for column in columns]


def assert_critical(limits, entries, read, step, look_up):
    """Each entry stands between two limits, and holds from a step past one up to the next."""
    ys = np.array([y for y, _ in limits])
    assert [y for y, _ in entries] == pytest.approx((ys[:-1] + ys[1:]) / 2, abs=0.1)
    at = np.array([read(text) for _, text in limits])
    figures = [float(text) for _, text in entries]
    assert look_up(at[1:]).tolist() == figures
    assert look_up(np.round(at[:-1] + step, 9)).tolist() == figures
    return at


def degrees(text):
    whole, minutes = text.split()
    return int(whole) + int(minutes) / 60


@pytest.mark.parametrize(
    ("limit", "entry", "table", "value", "season"),
    [
        (0, 1, "sun-correction", "lower", {"season": "oct-mar"}),
        (0, 2, "sun-correction", "upper", {"season": "oct-mar"}),
        (3, 4, "sun-correction", "lower", {"season": "apr-sep"}),
        (3, 5, "sun-correction", "upper", {"season": "apr-sep"}),
        (6, 7, "star-correction", "correction", {}),
    ],
)
def test_altitudes_agree_with_lookup_at_and_past_every_limit(
    printed, limit, entry, table, value, season
):
    book, refraction = printed
    columns = critical_columns(book[0])

    def look_up(alt):
        return lookup(table, alt=alt, refraction=refraction, **season)[value]

    at = assert_critical(columns[limit], columns[entry], degrees, 1 / 60, look_up)
    assert at[0] < 10 <= at[1]
    assert at[-1] == 90


@pytest.mark.parametrize(
    ("limit", "entry", "unit_m"), [(8, 9, 1), (10, 9, 0.3048), (11, 12, 1), (13, 12, 0.3048)]
)
def test_dip_agrees_with_lookup_at_and_past_every_limit(printed, limit, entry, unit_m):
    columns = critical_columns(printed[0][0])
    at = assert_critical(
        columns[limit], columns[entry], float, 0.1, lambda h: lookup("dip", height=h * unit_m).dip
    )
    assert len(at) > 50


def test_small_and_great_heights(printed):
    strips = re.findall(r"eye, (m|ft) (.*)\n(?:.*\n)*?Dip, ′ (.*)", main_text(printed[0][0]))
    assert [unit for unit, _, _ in strips] == ["m", "ft"]
    for unit, heights, dips in strips:
        expected = lookup("dip", height=[height + unit for height in heights.split()]).dip
        assert [float(dip) for dip in dips.split()] == expected.tolist()


def split_at_panel(page):
    found = words(page)
    side = min(word.left for word in found if word.text == "additional") - 12
    foot = min(word.y for word in found if word.text == "Apparent") - 2
    body = [word for word in found if word.y < foot]
    return [w for w in body if w.right < side], [w for w in body if w.right >= side]


def main_text(page):
    return "\n".join(text for _, text in lines(split_at_panel(page)[0]))


def planet_tables(page):
    """The lines over each small table, with its limits and entries."""
    tables, when = [], []
    for y, text in lines(split_at_panel(page)[1]):
        if text == "0":
            tables.append((when, [], []))
            when = []
        if re.fullmatch(r"\d+|\+?0\.\d", text):
            tables[-1][1 if text.isdigit() else 2].append((y, text))
        else:
            when.append(text)
    return tables


def test_venus_and_mars_agree_with_lookup_on_their_dates(printed):
    planet, seen = "", []
    for when, limits, entries in planet_tables(printed[0][0]):
        planet = next((line for line in when if line in ("Venus", "Mars")), planet)
        for dates in filter(None, (re.search(r"– (\d+) (\w+) 2020$", line) for line in when)):
            month = "JanFebMarAprMayJunJulAugSepOctNovDec".index(dates[2]) // 3 + 1
            hp = lookup("planets", body=planet, ut=f"2020-{month}-{dates[1]}T12:00").hp[0]

            def look_up(alt, hp=hp):
                return lookup("planet-correction", alt=alt, hp=hp).correction

            assert_critical(limits, entries, float, 1, look_up)
            seen.append((planet, hp))
    # Venus came within 0.29 au in June 2020, and Mars within 0.42 au in October.
    assert {("Venus", 0.5), ("Mars", 0.4)} < set(seen)


def figure_rows(page, count):
    texts = ([word.text for word in row] for row in rows(words(page)))
    return [
        row for row in texts if len(row) == count and re.fullmatch(r"\d+ \d\d", " ".join(row[:2]))
    ]


def test_low_altitudes_agree_with_lookup(printed):
    book, refraction = printed
    halves = np.array(figure_rows(book[1], 14), float).reshape(-1, 7)
    alt = halves[:, 0] + halves[:, 1] / 60
    assert len(set(alt)) == 109
    suns = [
        lookup("sun-correction", alt=alt, season=season, refraction=refraction)[["lower", "upper"]]
        for season in ("oct-mar", "apr-sep")
    ]
    stars = lookup("star-correction", alt=alt, refraction=refraction).correction
    assert (halves[:, 2:] == np.column_stack([*suns, stars])).all()


def test_the_zones_columns_agree_with_lookup(printed):
    book, refraction = printed
    table = np.array(figure_rows(book[2], 18), float)
    assert (table[:, :2] == table[:, -2:]).all()
    assert "A B C D E F G H J K L M N P" in page_text(book[2])
    alt = table[:, 0] + table[:, 1] / 60
    for column, celsius in zip(table.T[2:-2], range(-20, 46, 5), strict=True):
        found = lookup(
            "air-correction", alt=alt, temperature=celsius, pressure=1010, refraction=refraction
        )
        assert column.tolist() == found.correction.tolist()


def test_each_letter_on_the_graph_stands_in_its_zone(printed):
    found = words(printed[0][2])
    axis = next(row for row in rows(found) if row[0].text == "-30")
    left, right = ((word.left + word.right) / 2 for word in (axis[0], axis[-1]))
    top, bottom = (next(w.y for w in found if w.text == text) for text in ("1060", "950"))
    letters = [w for w in found if re.fullmatch("[A-P]", w.text) and top < w.y < bottom]
    celsius = [-30 + 80 * ((w.left + w.right) / 2 - left) / (right - left) for w in letters]
    hpa = [950 + 110 * (bottom - w.y) / (bottom - top) for w in letters]
    zones = lookup("air-correction", alt=0, temperature=celsius, pressure=hpa).zone
    assert zones.tolist() == [word.text for word in letters]
    assert len(set(zones)) == 14


def test_no_faults_of_printing(printed):
    assert printing_faults(printed[0]) == []


@pytest.mark.parametrize("paper", PAPERS)
def test_without_a_year_the_planets_go_by_hp(tmp_path, paper):
    book = print_pdf(tmp_path, NAME, paper=paper)
    assert [when[-1] for when, _, _ in planet_tables(book[0])] == [
        f"HP 0.{n}′" for n in range(1, 7)
    ]
    assert printing_faults(book) == []


def test_dates_too_many_for_the_column_get_a_page(tmp_path):
    book = print_pdf(tmp_path, NAME, year="2020..2026")
    assert "HP 0.6′" in page_text(book[0])
    assert "31 Dec 2026" in page_text(book[3])
    assert printing_faults(book) == []


@pytest.mark.parametrize("year", ["2020,2025", "1200", "2020.5"])
def test_bad_years_are_refused(tmp_path, year):
    with pytest.raises(InputError, match="year"):
        print_pdf(tmp_path, NAME, year=year)
