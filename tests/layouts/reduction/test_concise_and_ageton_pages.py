"""The concise and Ageton books, read back from the PDF against each page's own headings."""

import re
from math import asin, atan2, cos, degrees, log10, radians, sin

import pytest

from sightbook.layouts.reduction import ageton, concise
from sightbook.layouts.request import Request
from support.pdf import PAPERS, page_text, print_pdf, printing_faults, rows, words


@pytest.fixture(scope="module", params=PAPERS)
def books(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("books")
    return {name: print_pdf(folder, name, paper=request.param) for name in ("concise", "211")}


def figure_rows(page, least):
    lines = [[word.text for word in row] for row in rows(words(page))]
    return [r for r in lines if len(r) >= least and re.fullmatch(r"[\d.]+", "".join(r))]


def heading(page, pattern):
    lines = page_text(page).split("\n")
    return [re.findall(r"\d+", line) for line in lines if re.fullmatch(pattern, line)]


@pytest.mark.parametrize("index", [-32, -17, -4, -3])
def test_concise_entries(books, index):
    page = books["concise"][len(books["concise"]) + index]
    [lats] = heading(page, r"LHA/F( \d+°)+ LHA")
    lines = figure_rows(page, 30)
    assert len(lines) == 46
    for line in lines:
        lha, *others = map(int, line[:2] + line[-2:])
        assert others == [180 - lha, 180 + lha, 360 - lha]
        assert len(line) == 4 + 5 * len(lats)
        for place, lat in enumerate(map(int, lats)):
            a, a_minutes, b, b_minutes, z = map(float, line[2 + 5 * place :][:5])
            phi, t = radians(lat), radians(lha)
            assert a + a_minutes / 60 == pytest.approx(degrees(asin(cos(phi) * sin(t))), abs=0.0084)
            exact_b = degrees(atan2(cos(t) * cos(phi), sin(phi)))
            assert b + b_minutes / 60 == pytest.approx(exact_b, abs=0.0084)
            assert z == pytest.approx(degrees(atan2(cos(t), sin(phi) * sin(t))), abs=0.0501)


@pytest.mark.parametrize("index", [-2, -1])
def test_auxiliary_entries(books, index):
    page = books["concise"][len(books["concise"]) + index]
    [lower] = heading(page, r"F′ -( \d+)+ \+ A′")
    lines = figure_rows(page, 32)
    assert len(lines) == 46
    for p, *entries, z2 in (map(int, line) for line in lines):
        assert p + z2 == 90
        assert entries == pytest.approx([(60 - int(m)) * sin(radians(p)) for m in lower], abs=0.501)


@pytest.mark.parametrize("index", [-35, -34, -18, -3])
def test_ageton_entries_from_head_and_foot(books, index):
    page = books["211"][len(books["211"]) + index]
    head, foot = heading(page, r"(\d+°( †)? ?){5}")
    lines = figure_rows(page, 10)
    assert len(lines) == 61
    for row, line in enumerate(lines):
        for place in range(5):
            left, a, b, right = map(float, lines[row - row % 2][4 * place :][:4])
            if row % 2:
                left, (a, b), right = left + 0.5, map(float, line[2 * place :][:2]), right - 0.5
            for angle in (int(head[place]) + left / 60, int(foot[place]) + right / 60):
                for figure, function in ((a, sin), (b, cos)):
                    exact = -1e5 * log10(abs(function(radians(angle))))
                    assert figure == pytest.approx(exact, abs=0.0501 if exact < 239 else 0.501)


def test_the_bad_zone_is_marked(books):
    book = books["211"]
    heads = [page_text(book[len(book) - back]) for back in (5, 4, 1)]
    assert [re.findall(r"(\d+)° †", text) for text in heads] == [
        [],
        ["82", "97"],
        ["87", "88", "88", "89", "89", "92", "91", "91", "90", "90"],
    ]


def test_no_printing_faults(books):
    for book in books.values():
        last = len(book) - 1
        assert printing_faults(book, pages=[0, 1, 2, 3, 4, 5, last - 3, last - 1, last]) == []


def test_a_band_keeps_the_pages_for_its_second_entries():
    pages = concise.sections(Request({"lat": "70S..72S"}))[0].pages
    firsts = [int(re.search(r"\d+", page.corner)[0]) for page in pages[::2]]
    assert firsts == [0, 6, 12, 18, 66, 72]
    assert "concise" in pages[0].anchors
    assert [page for page in pages if "concise:70:1" in page.anchors] == [pages[9]]


@pytest.mark.parametrize(
    ("typed", "count"), [("0..180", 36), ("10..20", 4), ("160..170", 4), ("90", 1), ("0", 1)]
)
def test_ageton_prints_the_pages_needed(typed, count):
    assert len(ageton.sections(Request({"angle": typed}))[0].pages) == count
