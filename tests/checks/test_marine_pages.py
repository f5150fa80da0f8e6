import re

import pypdfium2 as pdfium
import pytest

from sightbook.checks import check
from support.pdf import print_pdf

# Pub. 229, volume 1: a corner of the left-hand page for LHA 1°.
PUB_229 = """1°, 359° L.H.A. LATITUDE SAME NAME AS DECLINATION
8° 9° 10°
Dec. Hc d Z Hc d Z Hc d Z Dec.
5 86 50.4 + 55.6 •161.6 85 52.7 + 57.7 166.0 84 54.2 + 58.6 168.7 5
6 87 46.0 + 49.5 •153.5 86 50.4 + 55.7 •161.6 85 52.8 + 57.7 166.0 6
7 88 35.5 + 25.1 •135.2 87 46.1 + 49.5 •153.6 86 50.5 + 55.7 •161.7 7
8 89 00.6 - 25.0 • 89.9 88 35.6 + 25.1 •135.2 87 46.2 + 49.5 •153.6 8"""


@pytest.fixture
def checked(tmp_path):
    def call(text):
        (tmp_path / "page.txt").write_text(text, encoding="utf-8")
        return check(tmp_path / "page.txt")

    return call


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("", ""),
        (r" ?([-+•]) ?", r"\1"),
        (r"(?<=\d)\.", ","),
        (r"\+ (?=49|25)", ""),
        (r"(?m) \d$", ""),
        ("8° 9° 10°", "8° 9° IO°"),
        ("SAME", "5AME"),
    ],
)
def test_pub_229_however_its_text_was_taken(checked, old, new):
    report = checked(re.sub(old, new, PUB_229))
    assert (report.compared, report.identical, report.unread) == (36, 36, [])


def test_our_opening_is_read_past_the_horizon(tmp_path):
    book, opening = print_pdf(tmp_path, "marine", lat="30..37", lha="58"), pdfium.PdfDocument.new()
    opening.import_pages(book, [len(book) - 2, len(book) - 1])
    opening.save(tmp_path / "opening.pdf")
    report = check(tmp_path / "opening.pdf")
    assert (report.identical, report.faults, report.conventions) == (2 * 8 * 91 * 3, [], {})


def test_declination_0_of_contrary_name_is_known_by_its_sign(tmp_path):
    print_pdf(tmp_path, "marine", lat="40..41", lha="87..90").save(tmp_path / "saved.pdf")
    report = check(tmp_path / "saved.pdf")
    assert (report.faults, report.compared >= 2 * 2 * 4 * 91 * 3) == ([], True)


def test_a_z_that_is_the_complement_of_the_declination_is_no_argument(tmp_path):
    """On the equator at LHA 90°, every Hc and d is 0."""
    book = print_pdf(tmp_path, "marine", lat="0..1", lha="88..90")
    book.save(tmp_path / "saved.pdf")
    report = check(tmp_path / "saved.pdf", pages=len(book) - 1)
    assert (report.compared + report.unread_figures >= 2 * 3 * 91 * 3, report.faults) == (True, [])


def test_a_wrong_sign_is_a_fault(checked):
    (fault,) = checked(PUB_229.replace("- 25.0", "+ 25.0")).faults
    assert (fault.printed, fault.expected) == ("+ 25.0", "-25.0")


def test_a_line_that_lacks_a_whole_entry_raises_no_alarm(checked):
    report = checked(PUB_229.replace("87 46.0 + 49.5 •153.5 ", ""))
    assert (report.compared + report.unread_figures >= 33, report.faults) == (True, [])
