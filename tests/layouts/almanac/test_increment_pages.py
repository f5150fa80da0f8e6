"""The pages of increments and of arc to time, read back from the PDF."""

import pytest

from sightbook.layouts.almanac.increments import sections
from sightbook.layouts.request import Request
from support.pdf import PAPERS, page_text, print_pdf, printing_faults, rows, words


def lines(page):
    return [[word.text for word in row] for row in rows(words(page))]


@pytest.mark.parametrize("paper", PAPERS)
def test_increments_stand_in_their_rows(tmp_path, paper):
    book = print_pdf(tmp_path, "increments", paper=paper, minute="0,1,58,59")
    assert printing_faults(book) == []
    early, late = (
        [line for line in lines(page) if len(line) == 26 and line[0].isdigit()] for page in book
    )
    for table in (early, late):
        assert [row[0] for row in table] == [row[13] for row in table]
        assert [int(row[0]) for row in table] == list(range(61))
    # From the Nautical Almanac.
    assert early[24][1:3] == ["0", "06.0"]
    assert early[4][18:20] == ["0", "15.3"]
    assert early[30][24:] == ["15.0", "0.4"]
    assert early[34][22:24] == ["9.4", "0.2"]
    assert late[27][3:5] == ["14", "39.2"]
    assert late[15][7:9] == ["1.5", "1.5"]
    # A whole hour.
    assert late[60][14:20] == ["15", "00.0", "15", "02.5", "14", "19.0"]


def test_v_or_d_runs_on_under_a_lone_minute(tmp_path):
    text = page_text(print_pdf(tmp_path, "increments", minute="29")[0])
    assert "v or d 18.1 18.2 18.3 18.4 18.5 18.6 18.7 18.8 18.9 19.0\n" in text
    assert "Corr 8.9 8.9 9.0 9.0 9.1 9.1 9.2 9.2 9.3 9.3\n" in text  # × 29.5 / 60


def test_every_minute_has_its_anchor():
    pages = sections(Request())[0].pages
    assert len(pages) == 30
    assert pages[0].anchors == ("increments", "increments:0", "increments:1")
    assert all(f"increments:{minute}" in pages[minute // 2].anchors for minute in range(60))


@pytest.mark.parametrize("paper", PAPERS)
def test_every_entry_of_arc_to_time(tmp_path, paper):
    book = print_pdf(tmp_path, "arc-to-time", paper=paper)
    assert printing_faults(book) == []
    table = [line for line in lines(book[0]) if all(map(str.isdigit, line)) and len(line) > 1]
    assert len(table) == 60
    for row, line in enumerate(table):
        degrees = [n for arc in range(row, 360, 60) for n in (arc, *divmod(4 * arc, 60))]
        minutes = [n for quarter in range(4) for n in divmod(4 * row + quarter, 60)]
        assert list(map(int, line)) == [*degrees, row, *minutes]
