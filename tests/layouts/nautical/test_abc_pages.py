"""The pages of A, B, C and amplitudes, read back from the PDF."""

from math import asin, atan2, cos, degrees, radians, sin, tan

import pytest

from support.pdf import PAPERS, page_text, print_pdf, printing_faults


def figure_rows(page):
    """The lines that hold only numbers."""
    lines = (line.split() for line in page_text(page).splitlines())
    lines = ([word for word in line if word not in ("Lat", "Dec")] for line in lines)
    return [line for line in lines if len(line) > 2 and "".join(line).replace(".", "").isdigit()]


def assert_entries(headings, body, formula):
    assert body
    for row in body:
        assert row[0] == row[-1]
        for heading, cell in zip(headings, row[1:-1], strict=True):
            expected = formula(radians(float(row[0])), float(heading))
            assert abs(float(cell) - expected) <= 0.5001 * 10 ** -len(cell.partition(".")[2])


@pytest.mark.parametrize(("name", "divisor"), [("abc-a", tan), ("abc-b", sin)])
def test_a_and_b_read_from_head_and_foot(tmp_path, name, divisor):
    pages = [p for p in print_pdf(tmp_path, name) if "LHA in degrees" in page_text(p)]
    hour_angles = set()
    for page in pages[::3]:
        lines = figure_rows(page)
        for quadrant, headings in zip((0, 3, 1, 2), lines[:2] + lines[-2:], strict=True):
            assert all(0 <= float(angle) - 90 * quadrant <= 90 for angle in headings)
            assert_entries(headings, lines[2:-2], lambda x, h: abs(tan(x) / divisor(radians(h))))
            hour_angles.update(map(float, headings))
    assert {0.1, 179.9, 180.1, 359.9} <= hour_angles


def test_c_and_amplitudes_read_back(tmp_path):
    head, *body = figure_rows(list(print_pdf(tmp_path, "abc-c", lat="30S..60S", c="1..1.5"))[-1])
    assert [int(row[0]) for row in body] == list(range(30, 61))
    assert_entries(head, body, lambda lat, c: degrees(atan2(1, c * cos(lat))))
    book = print_pdf(tmp_path, "amplitudes", lat="10S..20N", dec="15S..23S")
    head, *body = figure_rows(next(p for p in book if "Centre on the celestial" in page_text(p)))
    assert [int(row[0]) for row in body] == list(range(21))
    assert_entries(head, body, lambda lat, dec: degrees(asin(sin(radians(dec)) / cos(lat))))


def test_eastern_hour_angles_keep_the_fine_steps(tmp_path):
    page = list(print_pdf(tmp_path, "abc-a", lat="40..45", lha="359..359.5"))[-1]
    assert figure_rows(page)[1] == ["359.5", "359.4", "359.3", "359.2", "359.1", "359.0"]


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize("ranges", [{}, {"lat": "85..90", "dec": "90", "lha": "0..3:0.25"}])
def test_no_printing_faults(tmp_path, paper, ranges):
    book = print_pdf(tmp_path, "abc", "amplitudes", paper=paper, **ranges)
    assert printing_faults(book, pages=range(0, len(book), 1 if ranges else 7)) == []
