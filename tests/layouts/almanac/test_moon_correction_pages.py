"""The Moon's correction tables, read back from the PDF."""

import re

import pytest

from sightbook.tables.settings import Settings
from support.pdf import PAPERS, page_text, print_pdf, printing_faults


def first_part(page):
    """The rows of the top table, without the degrees that stand among the figures."""
    found = re.findall(r"\b(\d0′) ([\d.° ]+) \1$", page_text(page), re.MULTILINE)
    return [[word for word in row.split() if "°" not in word] for _, row in found]


def two_pages(book):
    return book[len(book) - 2], book[len(book) - 1]


@pytest.mark.parametrize("paper", PAPERS)
def test_figures_of_the_nautical_almanac(tmp_path, paper):
    book = print_pdf(tmp_path, "moon-correction", paper=paper)
    assert printing_faults(book) == []
    pages = two_pages(book)
    low, high = map(first_part, pages)
    assert [len(row) for row in low + high] == [7] * 31 + [11] * 31
    table = [left + right for left, right in zip(low, high, strict=True)]
    printed = {(2, 30): "52.2", (18, 0): "62.5", (49, 20): "47.4", (66, 40): "33.1"}
    for (degrees, minutes), correction in printed.items():
        assert table[degrees % 5 * 6 + minutes // 10][degrees // 5] == correction
    assert table[30][:-1] == table[0][1:]
    assert re.search(r"54\.0 0\.3 0\.9( \d\.\d){12} 54\.0", page_text(pages[0]))


def test_the_page_follows_the_refraction_setting(tmp_path):
    book = print_pdf(tmp_path, "moon-correction", settings=Settings(refraction="bennett"))
    assert first_part(two_pages(book)[0])[0][0] == "33.8"  # the Nautical Almanac before 2004
