"""Files saved by the first release, quoted whole. Every later release must still read them."""

import pytest

from sightbook.checks import check

CSV = """\
ut,gha,dec,eot,ra
2002-05-10T00:00,180.905,17.5166667,217.0,3.1143889
2002-05-10T01:00,195.905,17.5266667,217.0,3.1170833
"""
JSON = (
    '{"format": 1, "table": "sun", "title": "Sun", "settings": {"sun_gha": "adjusted", '
    '"delta_t": null}, "units": {"ut": "", "gha": "°", "dec": "°", "eot": "s", "ra": "h m s"}, '
    '"note": "The Sun has no v, so on the hour half its hourly excess over 15° is added to its '
    'GHA, unless the true GHA is asked for. The time is UT1.", "rows": ['
    '{"ut":"2002-05-10T00:00","gha":180.905,"dec":17.5166667,"eot":217.0,"ra":3.1143889},'
    '{"ut":"2002-05-10T01:00","gha":195.905,"dec":17.5266667,"eot":217.0,"ra":3.1170833}]}\n'
)


@pytest.mark.parametrize("text", [CSV, JSON], ids=["csv", "json"])
def test_a_released_export_is_still_read_and_judged(text, tmp_path):
    path = tmp_path / "file"
    path.write_text(text, encoding="utf-8")
    report = check(path)
    assert (report.table, report.compared, report.identical, report.unread) == ("sun", 8, 8, [])
    path.write_text(text.replace("195.905", "159.905"), encoding="utf-8")
    assert [fault.printed for fault in check(path).faults] == ["159.905"]
