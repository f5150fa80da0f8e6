import pytest
import tzdata

from sightbook.tables.almanac.zones import places
from support.pdf import PAPERS, page_text, print_pdf, printing_faults


def text_of(book):
    return "\n".join(map(page_text, book)).replace("\u2007", "")


def test_zones_and_times_as_read_from_the_page(tmp_path):
    text = text_of(print_pdf(tmp_path, "time-zones", year="2021"))
    for line in (
        "67° 30′ W 82° 30′ W +5 R 75° 00′ W",
        "United Kingdom 0:00 +1:00 28 Mar 31 Oct",
        "Canada: Newfoundland -3:30 -2:30 14 Mar 7 Nov",
        "New Zealand +12:00 +13:00 26 Sep 4 Apr",
        "India +5:30",
        f"version {tzdata.IANA_VERSION}",
        *places(),
    ):
        assert line in text


def test_a_change_of_standard_time_is_marked(tmp_path):
    text = text_of(print_pdf(tmp_path, "time-zones", year="2016"))
    assert "Venezuela -4:00 †-4:30 earlier 1 May" in text
    assert "† Not summer time" in text


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize("year", ["1911", "1945", "2028"])
def test_no_printing_faults(tmp_path, paper, year):
    assert printing_faults(print_pdf(tmp_path, "time-zones", paper=paper, year=year)) == []
