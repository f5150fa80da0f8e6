"""The Polaris pages, read back from the PDF."""

import re

import pytest

from sightbook.layouts.almanac.polaris import sections
from sightbook.layouts.request import Request
from sightbook.tables.errors import InputError
from support.pdf import PAPERS, page_text, print_pdf, printing_faults


def labelled(text, label):
    """The figures of each row that has this label at both ends."""
    return [row.split() for row in re.findall(rf"^{label} (.*) {label}$", text, re.MULTILINE)]


@pytest.mark.parametrize("paper", PAPERS)
def test_figures_of_the_nautical_almanac_2016(tmp_path, paper):
    book = print_pdf(tmp_path, "polaris", paper=paper, year="2016")
    assert len(book) == 3
    assert printing_faults(book) == []
    text = page_text(book[1])
    assert [row[6] for row in labelled(text, "LHA") + labelled(text, "Month")] == ["180–189"] * 2
    a0, a1, azimuth = labelled(text, "0°")
    assert (a0[:2], a1[0], azimuth[0]) == (["0", "49.9"], "0.3", "359.3")
    assert labelled(text, "8°")[0][8:10] == ["1", "21.8"]
    assert labelled(text, "68°")[0][0] == "0.9"
    assert labelled(text, "May")[0][5] == "1.0"
    assert labelled(text, "65°")[0][3] == "358.5"
    assert "Interpolate a₀" in text
    assert "minus sign" not in text


@pytest.mark.parametrize("paper", PAPERS)
def test_negative_entries_of_1900_fit_and_are_explained(tmp_path, paper):
    book = print_pdf(tmp_path, "polaris", paper=paper, year="1900")
    assert printing_faults(book) == []
    text = page_text(book[0])
    assert labelled(text, "1°")[0][4] == "-0"
    assert "minus sign is subtracted" in " ".join(text.split())


def test_illustrations_add_up(tmp_path):
    for page in print_pdf(tmp_path, "polaris", year="1900,2050"):
        text = " ".join(page_text(page).split())
        terms, result = re.search(r"Latitude = (49.*?) = (.*?) N", text).groups()
        assert total_arcmin(terms) == pytest.approx(total_arcmin(result))


def total_arcmin(text):
    terms = re.findall(r"([-+]) (?:(\d+)° ?)?(?:([\d.]+)′)?", f"+ {text}")
    return sum(int(f"{sign}1") * (60 * int(d or 0) + float(m or 0)) for sign, d, m in terms)


def test_anchors_of_several_years():
    anchors = [[p.anchors for p in s.pages] for s in sections(Request({"year": "2027..2028"}))]
    assert anchors == [
        [("polaris", f"polaris:{year}", f"polaris:{year}:{third}") for third in range(3)]
        for year in (2027, 2028)
    ]


def test_the_year_is_required():
    with pytest.raises(InputError, match="year is missing"):
        sections(Request())
