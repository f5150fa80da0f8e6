"""`sightbook check`, as a user types it."""

import json
from pathlib import Path

import pytest

# Bowditch's dip of the sea horizon, which is printed without its sign.
DIPS = "height_ft,dip\n17,4.0\n24,4.8\n32,5.5\n38,6.0\n45,6.5\n68,8.0\n"


def test_the_exit_status_and_json_tell_faults_from_none(sightbook):
    Path("dip.csv").write_text(DIPS)
    assert sightbook("check", "dip.csv").status == 0
    Path("dip.csv").write_text(DIPS.replace("6.5", "5.6"))
    done = sightbook("check", "dip.csv", "--json", "-o", "errata.pdf")
    found = json.loads(done.out)
    assert (done.status, found["table"], found["compared"], found["identical"]) == (1, "dip", 6, 5)
    assert found["conventions"] == {"dip": "unsigned"}
    [fault] = found["faults"]
    assert (fault["printed"], fault["expected"]) == ("5.6", "6.5")
    assert "swapped digits" in fault["cause"]
    assert "line 6" in fault["where"]
    assert Path("errata.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("text", "more"),
    [("", []), ("height,dip\n", []), ("Dear Sir,\nthank you.\n", []), (DIPS, ["-o", "dip.csv"])],
)
def test_what_cannot_be_judged_never_passes(sightbook, text, more):
    Path("dip.csv").write_text(text)
    done = sightbook("check", "dip.csv", *more)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert Path("dip.csv").read_text() == text
