"""Our own daily pages, read back from the PDF."""

import re

import numpy as np
import pytest

from sightbook.checks.checking import check
from sightbook.tables.almanac.risings import LAT, MOON_EVENTS


@pytest.mark.parametrize(
    ("first", "paper"), [("2027-03-20", "a4"), ("1900-05-31", "letter"), ("2050-12-30", "letter")]
)
def test_an_opening_is_read_whole_and_without_fault(sightbook, tmp_path, first, paper):
    book = tmp_path / "almanac.pdf"
    sightbook("almanac", "--from", first, "--to", first, "--paper", paper, "-o", str(book))
    report = check(book)
    assert (report.faults, report.unread, report.rounding) == ([], [], 0)
    counts = {item.label: len(item.units) for item in report.differences}
    assert (counts["Saturn Dec"], counts["Moon HP"], counts["Star SHA"]) == (72, 72, 57)
    assert (counts["Mars v"], counts["Moon SD"], counts["Sun Eqn. of time"]) == (1, 3, 6)

    days = np.datetime64(first) + np.arange(4)[:, None]
    cells = MOON_EVENTS.printed(date=days, lat=np.array(LAT.grid.split(","), float))["moonrise"]
    assert counts["Moonrise"] == sum(bool(re.match(r"\d", cell)) for cell in cells.ravel())
