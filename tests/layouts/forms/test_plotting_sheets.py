import math
import re

import numpy as np
import pytest
from geographiclib.constants import Constants

from sightbook.tables.errors import InputError
from sightbook.tables.settings import Settings
from support.pdf import MM, PAPERS, page_text, print_pdf, printing_faults
from support.strokes import levels, paths, strokes, uprights

FLATTENING = {"wgs84": Constants.WGS84_f, "clarke1880": 1 / 293.465, "sphere": 0}


def isometric_degrees(lat, flattening):
    """Snyder, Map Projections: A Working Manual, equation 7-7."""
    e, phi = math.sqrt(flattening * (2 - flattening)), np.radians(lat)
    squash = ((1 - e * np.sin(phi)) / (1 + e * np.sin(phi))) ** (e / 2)
    return np.degrees(np.log(np.tan(np.pi / 4 + phi / 2) * squash))


@pytest.mark.parametrize("paper", PAPERS)
@pytest.mark.parametrize(
    ("lat", "south", "north", "spheroid"),
    [
        ("30N..34N", 30, 34, "wgs84"),
        ("41..44S", -44, -41, "clarke1880"),
        ("2S..1N", -2, 1, "wgs84"),
        ("81..85", 81, 85, "sphere"),
        ("50 10N..50 40N", 50 + 1 / 6, 50 + 4 / 6, "wgs84"),
        ("60N", 58, 62, "wgs84"),
    ],
)
def test_a_mercator_sheet_is_true_to_its_stated_scale(tmp_path, paper, lat, south, north, spheroid):
    settings = Settings(spheroid=spheroid)
    book = print_pdf(tmp_path, "mercator-sheet", paper=paper, settings=settings, lat=lat)
    page, text = book[0], page_text(book[0])
    degree = float(re.search(r"longitude = ([\d.]+) mm", text)[1]) * MM
    ys = np.array(levels(page, 400))
    psi = isometric_degrees(np.linspace(south, north, len(ys)), FLATTENING[spheroid])
    assert len(ys) >= 4
    assert ys[0] - ys == pytest.approx((psi - psi[0]) * degree, abs=0.02)
    gap, unit = re.search(r"Meridians (\d+)([°′]) apart", text).groups()
    expected = degree * int(gap) / (60 if unit == "′" else 1)
    assert np.diff(uprights(page, 400)) == pytest.approx(expected, abs=0.02)

    edge = min(a[0] for a, b in strokes(page) if b[0] - a[0] > 400)
    ticks = np.array([a[1] for a, b in strokes(page) if a[0] == edge and 3 < edge - b[0] < 8])
    step = float(re.search(r"divisions: ([\d.]+)′", text)[1]) / 60
    psi = isometric_degrees(np.arange(south, north + step / 2, step), FLATTENING[spheroid])
    assert ys[0] - ticks == pytest.approx((psi - psi[0]) * degree, abs=0.02)
    assert any(math.dist(*it) == pytest.approx(100 * MM, abs=0.02) for it in strokes(page))
    assert printing_faults(book) == []


def test_a_wide_band_goes_on_sheets_that_meet(tmp_path):
    book = print_pdf(tmp_path, "mercator-sheet", lat="4S..8N")
    corners = [re.search(r"\S+ to \S+", page_text(page))[0] for page in book]
    assert corners == ["4°S to 0°", "0° to 4°N", "4°N to 8°N"]


def test_longitudes_cross_the_date_line_the_short_way(tmp_path):
    book = print_pdf(tmp_path, "mercator-sheet", lat="10..14", lon="178E..178W")
    named = " ".join(map(page_text, book)).split()
    assert len(book) == 2
    assert {"178°E", "179°E", "180°", "179°W", "178°W"} <= set(named)
    assert printing_faults(book) == []


@pytest.mark.parametrize(
    ("ranges", "message"),
    [
        ({}, "lat is missing"),
        ({"lat": "80..90"}, "lat: "),
        ({"lat": "north"}, "lat: "),
        ({"lat": "10", "lon": "200"}, "lon: "),
        ({"lat": "0..60", "lon": "0..170"}, "narrow lat or lon"),
    ],
)
def test_bad_ranges_are_refused(tmp_path, ranges, message):
    with pytest.raises(InputError, match=message):
        print_pdf(tmp_path, "mercator-sheet", **ranges)


@pytest.mark.parametrize("paper", PAPERS)
def test_the_universal_sheet_has_a_millimetre_to_the_mile(tmp_path, paper):
    book = print_pdf(tmp_path, "plotting-sheet", paper=paper)
    assert np.diff(levels(book[0], 400)) == pytest.approx([-60 * MM] * 4, abs=0.02)
    curves = [path for path in paths(book[0]) if len(path) == 71]
    widths = [curves[0][lat][0] - curves[-1][lat][0] for lat in (0, 45, 60)]
    assert widths == pytest.approx([60 * MM, 60 * MM / math.sqrt(2), 30 * MM], abs=0.02)
    assert printing_faults(book) == []
