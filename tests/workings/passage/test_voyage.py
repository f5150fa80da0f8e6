import numpy as np
import pytest
from geographiclib.geodesic import Geodesic

from sightbook.tables import InputError
from sightbook.workings.passage.gpx import read_gpx
from sightbook.workings.passage.voyage import Waypoint, plan_voyage

SPHERE = Geodesic(10800 / np.pi, 0)
START = np.datetime64("2027-12-29T09:00")
ROUTE = (
    '<gpx><rte><rtept lat="1" lon="2"><name>東京</name></rtept><rtept lat="3" lon="4"/></rte></gpx>'
)


def test_great_circles_agree_with_geographiclib():
    for ends in np.random.default_rng(1).uniform(-1, 1, (30, 4)) * [50, 180, 50, 180]:
        line = SPHERE.InverseLine(*ends)
        if abs(line.Position(0)["azi1"]) % 180 < 15 or line.s13 > 7000:
            continue
        voyage = plan_voyage([Waypoint(*ends[:2]), Waypoint(*ends[2:])], START, 10)
        assert voyage.legs[0].miles == pytest.approx(line.s13)
        at, ut = line.Position(line.s13 / 3), voyage.time_at(line.s13 / 3)
        found = (*voyage.position_at(ut), voyage.course_at(ut))
        assert found == pytest.approx((at["lat2"], at["lon2"], at["azi2"] % 360), abs=1e-5)


@pytest.mark.parametrize(("lon", "step"), [(175, 0), (-175, 2)])
def test_the_date_line_repeats_or_skips_a_date(lon, step):
    voyage = plan_voyage([Waypoint(0, lon), Waypoint(0, -lon)], START, 5, rhumb=True)
    steps = np.diff([day.date for day in voyage.days]).astype(int)
    assert voyage.legs[0].miles == pytest.approx(600)
    assert steps[steps != 1].tolist() == [step]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32", "shift_jis"])
def test_any_encoding_opens_but_never_with_a_doctype(tmp_path, encoding):
    path, head = tmp_path / "a.gpx", f'<?xml version="1.0" encoding="{encoding}"?>'
    path.write_text(head + ROUTE, encoding)
    assert read_gpx(path) == [(1, 2, "東京"), (3, 4, "")]
    path.write_text(head + '<!DOCTYPE gpx [<!ENTITY a "b">]>' + ROUTE, encoding)
    with pytest.raises(InputError, match="DOCTYPE"):
        read_gpx(path)


@pytest.mark.parametrize("text", ["", ROUTE[:40], "<gpx/>", ROUTE.replace('"3"', '"nan"')])
def test_a_broken_file_is_refused(tmp_path, text):
    (tmp_path / "a.gpx").write_text(text, "utf-8")
    with pytest.raises(InputError, match="export the route"):
        read_gpx(tmp_path / "a.gpx")
