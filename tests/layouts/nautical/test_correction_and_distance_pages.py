"""The pages of corrections, distances and times, read back from the PDF."""

import pytest

from sightbook.tables import InputError, lookup
from support.pdf import PAPERS, page_text, print_pdf, printing_faults

NAMES = (
    "total-corrections",
    "single-corrections",
    "horizon",
    "dip-short",
    "vertical-angle",
    "speed-time-distance",
    "mean-sidereal",
)


def text_of(book):
    return "\n".join(map(page_text, book))


@pytest.mark.parametrize("paper", PAPERS)
def test_every_page_prints_cleanly(tmp_path, paper):
    book = print_pdf(tmp_path, *NAMES, paper=paper)
    assert printing_faults(book) == []


def test_each_body_and_limb_stands_under_its_arguments(tmp_path):
    text = text_of(print_pdf(tmp_path, "total-corrections", alt="20,30", height="10ft,40ft"))
    for name in ("sun-total", "star-total"):
        low, high = lookup(name, alt=30, height=["10ft", "40ft"])["correction"]
        assert f"\n30 {low:+.1f} {high:+.1f} 30\n" in text
    moon = lookup("moon-total", alt=30, height=0, hp=[54, 54.5])
    for limb in ("lower", "upper"):
        assert "\n30 {:+.1f} {:+.1f} ".format(*moon[limb]) in text
    assert "Upper limb -32.3 -32.2" in text  # Nautical Almanac: SD 16.3′ in January, then 16.2′
    assert "Feet 10 40\nMetres 3.05 12.19\nDip ′ -3.1 -6.1" in text


def test_a_row_of_bowditch(tmp_path):
    book = print_pdf(tmp_path, "dip-short", height="5ft,60ft,100ft", distance="0.2,1")
    assert "\n0.2 -14.2 -169.7 -282.3 0.2\n" in text_of(book)


@pytest.mark.parametrize(
    ("name", "ranges"),
    [
        ("total-corrections", {"alt": "45", "height": "3,900ft,10ft"}),
        ("total-corrections", {"alt": "0..2:20'", "height": "0..300:7.25"}),
        ("horizon", {"height": "1..9000:33.33"}),
        ("vertical-angle", {"angle": "-1..60:1", "height": "9000"}),
        ("speed-time-distance", {"speed": "900..1000:10", "minutes": "1440"}),
    ],
)
def test_odd_ranges_fit(tmp_path, name, ranges):
    assert printing_faults(print_pdf(tmp_path, name, **ranges)) == []


def test_a_height_out_of_range_is_refused(tmp_path):
    with pytest.raises(InputError, match="height"):
        print_pdf(tmp_path, "total-corrections", height="1..500")
