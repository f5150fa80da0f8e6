"""The pages of the traverse table and the sailings, read back from the PDF."""

import math

import pytest

from sightbook.layouts.catalogue import LAYOUTS
from sightbook.layouts.request import Request
from sightbook.tables import InputError
from sightbook.tables.settings import Settings
from support.pdf import PAPERS, page_text, print_pdf, printing_faults, rows, words

ON_A_SPHEROID = ("middle-latitude", "meridional-parts", "degree-length")


def pages_with(book, text):
    return [page for page in book if text in page_text(page)]


def under(heading, row):
    """The word of a row that is in line with a heading."""
    return min(row, key=lambda w: abs(w.left + w.right - heading.left - heading.right)).text


@pytest.mark.parametrize("course", [17, 163, 197, 343, 73, 107, 253, 287, 0, 270])
def test_traverse_is_read_from_the_end_where_its_course_stands(tmp_path, course):
    book = print_pdf(tmp_path, "traverse", course=str(course))
    seen = []
    for page in pages_with(book, "(Latitude"):
        lines = rows(words(page))
        (band,) = [w for w in words(page) if w.text == f"{course:03}°" and w.size == 12]
        first, second = (
            min((r for r in lines if r[0].text == text), key=lambda r: abs(r[0].y - band.y))
            for text in ("Dist.", "(D.Long.)")
        )
        for row in (r for r in lines if len(r) == 15 and r[0].text.isdigit()):
            for block in range(5):
                read = {h.text: under(h, row) for h in first[3 * block : 3 * block + 3]}
                read |= {h.text: under(h, row) for h in second[2 * block : 2 * block + 2]}
                miles = int(read["Dist."])
                seen.append(miles)
                assert read["D.Lat."] == f"{abs(miles * math.cos(math.radians(course))):.1f}"
                assert read["Dep."] == f"{abs(miles * math.sin(math.radians(course))):.1f}"
                assert (read["(D.Long.)"], read["(Dep.)"]) == (read["Dist."], read["D.Lat."])
    assert sorted(seen) == list(range(1, 601))


def test_traverse_names_the_quadrants_on_facing_pages(tmp_path):
    texts = [page_text(page) for page in print_pdf(tmp_path, "traverse", course="248")]
    left, right = (number for number, text in enumerate(texts, 1) if "(Latitude" in text)
    assert (left % 2, right) == (0, left + 1)
    assert "022° N 22° E 158° S 22° E 202° S 22° W 338° N 22° W (Latitude 22°)" in texts[left - 1]
    assert "068° N 68° E 112° S 68° E 248° S 68° W 292° N 68° W (Latitude 68°)" in texts[left - 1]


@pytest.mark.parametrize(
    ("name", "ranges", "corners"),
    [
        ("traverse", {"course": "200.5", "distance": "40"}, ["20° / 70°", "21° / 69°"]),
        ("traverse", {"course": "134.5..135.5", "distance": "301"}, ["44° / 46°", "45°"]),
        ("traverse", {"course": "360"}, ["0° / 90°"] * 2),
        ("meridional-parts", {"lat": "30.5S..35.2S"}, ["30°–35°"]),
        ("meridional-parts", {}, [f"{d}°–{d + 9}°" for d in range(0, 90, 10)]),
        ("degree-length", {"lat": "10S..20N"}, ["0°–20°"]),
    ],
)
def test_a_range_prints_the_pages_that_serve_it(name, ranges, corners):
    (section,) = LAYOUTS[name].sections(Request(ranges))
    assert [page.corner for page in section.pages] == corners


@pytest.mark.parametrize(
    ("name", "key", "text"),
    [
        ("traverse", "course", "361"),
        ("traverse", "distance", "5000"),
        ("meridional-parts", "lat", "90"),
    ],
)
def test_refusals(name, key, text):
    with pytest.raises(InputError, match=f"^{key}: "):
        LAYOUTS[name].sections(Request({key: text}))


def test_meridional_parts_as_joseph_and_rewari_quote_them(tmp_path):
    clarke = Settings(spheroid="clarke1880")
    book = print_pdf(tmp_path, "meridional-parts", lat="18..22", settings=clarke)
    (page,) = pages_with(book, "Min.")
    lines = {row[0].text: row for row in rows(words(page))}
    (heading,) = [word for word in lines["Min."] if word.text == "20°"]
    assert [under(heading, lines[minute]) for minute in ("0", "16")] == ["1217.14", "1234.08"]


@pytest.mark.parametrize("name", ON_A_SPHEROID)
@pytest.mark.parametrize(
    ("spheroid", "named"), [("wgs84", "WGS 84"), ("clarke1866", "Clarke 1866")]
)
def test_each_page_names_its_spheroid(name, spheroid, named):
    (section,) = LAYOUTS[name].sections(Request(settings=Settings(spheroid=spheroid)))
    assert {page.subtitle.partition(" spheroid")[0] for page in section.pages} == {named}


@pytest.mark.parametrize("paper", PAPERS)
def test_no_fault_of_printing(tmp_path, paper):
    names = ("traverse", *ON_A_SPHEROID, "half-convergency")
    book = print_pdf(tmp_path, *names, paper=paper, course="45", distance="1,3000", lat="70..90")
    assert printing_faults(book) == []
