"""Each format gives back the frame that was saved."""

import json

import pandas as pd
import pytest

from sightbook.tables import InputError, lookup
from sightbook.tables.catalogue import find
from sightbook.tables.export import export
from sightbook.tables.settings import DEFAULT, Settings

READERS = {
    "csv": pd.read_csv,
    "XLSX": pd.read_excel,
    "json": lambda path: pd.DataFrame(json.loads(path.read_bytes())["rows"]),
}


@pytest.mark.parametrize("suffix", READERS)
def test_figures_names_times_and_blanks_read_back(tmp_path, suffix):
    times = ["1900-01-01T00:00", "2050-12-31T23:30"]
    frame = lookup("stars", star=["beta Hyi", "Vega"], ut=times)
    frame.loc[1, "dec"] = float("nan")
    path = tmp_path / f"stars.{suffix}"
    export(find("stars"), frame, DEFAULT, path)
    pd.testing.assert_frame_equal(READERS[suffix](path), frame.assign(ut=times), rtol=0, atol=1e-7)


@pytest.mark.parametrize("suffix", READERS)
def test_clock_times_stay_text(tmp_path, suffix):
    frame = lookup("sun-events", date="2027-06-21", lat=[72, 62, 0])
    path = tmp_path / f"events.{suffix}"
    export(find("sun-events"), frame, DEFAULT, path)
    assert READERS[suffix](path).to_dict("list") == frame.assign(date="2027-06-21").to_dict("list")


def test_json_states_its_settings_and_units(tmp_path):
    frame = lookup("sun", ut="2027-01-03", sun_gha="true")
    export(find("sun"), frame, Settings(sun_gha="true"), tmp_path / "sun.json")
    saved = json.loads((tmp_path / "sun.json").read_bytes())
    assert saved["settings"] == {"sun_gha": "true", "delta_t": None}
    assert (saved["table"], saved["units"]["gha"], saved["units"]["eot"]) == ("sun", "°", "s")


def test_an_unknown_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.csv or"):
        export(find("sun"), lookup("sun", ut="2027-01-03"), DEFAULT, tmp_path / "sun.doc")
    assert not list(tmp_path.iterdir())
