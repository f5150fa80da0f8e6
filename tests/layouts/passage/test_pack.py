import pypdfium2 as pdfium
import pytest

from support.pdf import page_text, printing_faults

TRACK = """<gpx xmlns="http://www.topografix.com/GPX/1/0"><trk><trkseg>
<trkpt lat="-1" lon="179"><name>**Bay** {{x}} (é)</name></trkpt>{}</trkseg></trk></gpx>"""


def test_a_long_track_across_the_equator_date_line_and_new_year(sightbook, tmp_path):
    points = (
        f'<trkpt lat="{n / 500 - 1}" lon="{(n / 500 + 359) % 360 - 180}"/>' for n in range(1, 1001)
    )
    (tmp_path / "a.gpx").write_text(TRACK.format("".join(points)), "utf-8")
    outcome = sightbook(
        "passage", "a.gpx", "--depart", "2027-12-31", "--speed", 3, "--tables", "none"
    )
    assert outcome.status == 0
    book = pdfium.PdfDocument(tmp_path / "passage-2027-12-31.pdf")
    legs = page_text(book[3])
    assert "**Bay** {x} (é)" in legs
    assert "169.7" in legs  # 120 miles north and 120 east
    assert not printing_faults(book, pages=range(3, 6))


@pytest.mark.parametrize("speed", ["0", "nan", "0.01"])
def test_an_impossible_speed_gets_one_line(sightbook, speed):
    ends = ("--from", "28 00N 15 30W", "--to", "14 00N 61 00W")
    outcome = sightbook("passage", *ends, "--depart", "2027-12-01", "--speed", speed)
    assert outcome.status != 0
    assert "speed" in outcome.err
    assert outcome.err.count("\n") == 1
