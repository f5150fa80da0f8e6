"""`lookup`: what it takes, what it returns and what it refuses."""

import datetime
import math

import numpy as np
import pandas as pd
import pytest

from sightbook.tables import InputError, lookup
from sightbook.tables.catalogue import catalogue

DAY = "2002-05-10"
SUN_GHA = 180 + 54.3 / 60  # Nautical Almanac 2002, 10 May, 0h


@pytest.mark.parametrize(
    "ut",
    [
        DAY,
        [DAY],
        (f"{DAY}T00:00",),
        datetime.date(2002, 5, 10),
        datetime.datetime(2002, 5, 10),
        np.datetime64(DAY),
        np.datetime64(f"{DAY}T00:00:00.000000001"),
        np.array([DAY]),
        np.array([DAY], "M8[ns]"),
        pd.Timestamp(DAY),
        pd.DatetimeIndex([DAY]),
        pd.DatetimeIndex([f"{DAY}T02:00+02:00"]),
        pd.Series([DAY], index=[7]),
        pd.Series(pd.to_datetime([f"{DAY}T02:00+02:00"])),
    ],
)
def test_every_kind_of_time(ut):
    frame = lookup("sun", ut=ut)
    assert list(frame.columns) == ["ut", "gha", "dec", "eot", "ra"]
    assert frame["ut"].tolist() == [pd.Timestamp(DAY)]
    assert frame["gha"].tolist() == pytest.approx([SUN_GHA], abs=1e-9)


@pytest.mark.parametrize(
    "lat",
    [
        [50, -20, 50],
        [50.0, "20 00 S", "N50"],
        np.array([50, -20, 50], np.int8),
        pd.Series([50, -20, 50], index=[2, 1, 0], dtype="Int64"),
        pd.Series([50, "20S", 50.0]),
    ],
)
def test_every_kind_of_sequence(lat):
    assert lookup("sun-events", date=DAY, lat=lat)["lat"].tolist() == [50, -20, 50]


def test_rows_come_in_the_order_asked():
    bodies, times = ["Saturn", "venus", "SATURN", "saturn"], ["2040-01-01", DAY, DAY, "2040-01-01"]
    rows = [lookup("planets", body=b, ut=t) for b, t in zip(bodies, times, strict=True)]
    together = lookup("planets", body=bodies, ut=times)
    pd.testing.assert_frame_equal(together, pd.concat(rows, ignore_index=True))


@pytest.mark.parametrize("name", catalogue())
def test_no_arguments_give_no_rows(name):
    table = catalogue()[name]
    frame = lookup(name, **{column.name: [] for column in table.arguments})
    assert frame.empty
    assert list(frame.columns) == [column.name for column in table.columns]


def test_stars_by_any_name():
    typed = ["VEGA", "alpha Lyr", 49, "rigil kent.", "Al Nair", 1.0]
    names = ["Vega", "Vega", "Vega", "Rigil Kentaurus", "Al Na'ir", "Alpheratz"]
    assert lookup("stars", star=typed, ut=DAY)["star"].tolist() == names


@pytest.mark.parametrize(
    "lat",
    [95, math.nan, None, True, [10, True], [10, None], [10, math.nan], pd.NA, [[1]], [1, [2, 3]]],
)
def test_bad_latitudes(lat):
    with pytest.raises(InputError, match=r"^lat: "):
        lookup("sun-events", date=DAY, lat=lat)


@pytest.mark.parametrize("ut", [None, math.nan, 2027, True, pd.NaT, pd.DatetimeIndex([DAY, None])])
def test_bad_times(ut):
    with pytest.raises(InputError, match=r"^ut: .* not a date"):
        lookup("sun", ut=ut)


@pytest.mark.parametrize(
    ("table", "keywords", "message"),
    [
        ("mooon", {}, "unknown table 'mooon': did you mean moon"),
        ("stars", {"star": "Sirus", "ut": DAY}, "did you mean Sirius"),
        ("stars", {"star": 4.9, "ut": DAY}, "unknown star"),
        ("stars", {"star": -1, "ut": DAY}, "unknown star"),
        ("planets", {"body": "Pluto", "ut": DAY}, "choose from venus, mars"),
        ("sun-daily", {"dat": DAY}, "did you mean date"),
        ("sun", {}, "ut is missing"),
        ("sun", {"ut": DAY, "sun_gha": "tru"}, "did you mean true"),
        ("sun", {"ut": DAY, "delta_t": "soon"}, "delta_t"),
        ("sun-events", {"date": [DAY], "lat": [1, 2]}, "date has 1, lat has 2"),
    ],
)
def test_refusals(table, keywords, message):
    with pytest.raises(InputError, match=message):
        lookup(table, **keywords)
