"""Ranges as they are typed on the command line."""

import numpy as np
import pytest

from sightbook.tables import InputError
from sightbook.tables.almanac.columns import BODY, DATE, UT
from sightbook.tables.almanac.risings import LAT as GRIDDED
from sightbook.tables.almanac.risings import SUN_EVENTS
from sightbook.tables.catalogue import catalogue
from sightbook.tables.definition import Column
from sightbook.tables.quantities import LATITUDE, Height, Number
from sightbook.tables.ranges import axes, entries, spread

LAT = Column("lat", LATITUDE, "Lat", "latitude")
COUNT = Column("count", Number(0, low=1, high=600, whole=True), "Count", "a whole number")
HEIGHT = Column("height", Height(), "Height", "height of eye")


@pytest.mark.parametrize(
    ("column", "typed", "values"),
    [
        (LAT, "30N..45N", range(30, 46)),
        (LAT, "30S..32S", [-32, -31, -30]),
        (LAT, "30..32S", [-32, -31, -30]),
        (LAT, "S30..32", [-32, -31, -30]),
        (LAT, "1S..1N", [-1, 0, 1]),
        (LAT, "-1..1N", [-1, 0, 1]),
        (LAT, "0..90:0.5", np.arange(181) / 2),
        (LAT, "0..0.3:0.1", [0, 0.1, 0.2, 0.3]),
        (LAT, "89..90:10'", 89 + np.arange(7) / 6),
        (LAT, "5, 1..3, 2", [5, 1, 2, 3]),
        (GRIDDED, "30N..45N", [45, 40, 35, 30]),
        (GRIDDED, "71..74", [71, 72, 73, 74]),
        (COUNT, "1..600", range(1, 601)),
        (HEIGHT, "10ft..12ft", [3.048, 3.3528, 3.6576]),
        (HEIGHT, "10..40ft:15", [3.048, 7.62, 12.192]),
        (HEIGHT, "10..12 metres", [10, 11, 12]),
    ],
)
def test_numbers(column, typed, values):
    assert spread(column, typed).tolist() == pytest.approx(list(values), abs=1e-10)


@pytest.mark.parametrize(
    ("column", "typed", "count", "last"),
    [
        (DATE, "2027-05-01..2027-05-31", 31, "2027-05-31"),
        (DATE, "2027-12-30..2028-03-01:31", 3, "2028-03-01"),
        (UT, "2027-05-01..2027-05-02", 48, "2027-05-02T23:00"),
        (UT, "2027-05-01T00:00..2027-05-01T12:00", 13, "2027-05-01T12:00"),
        (UT, "2027-05-01T00:00..2027-05-01T01:00:10m", 7, "2027-05-01T01:00"),
    ],
)
def test_times(column, typed, count, last):
    values = spread(column, typed)
    assert (len(values), values[-1]) == (count, np.datetime64(last))


def test_names():
    assert spread(BODY, "Mars,VENUS").tolist() == ["mars", "venus"]
    assert spread(BODY).tolist() == ["venus", "mars", "jupiter", "saturn"]


@pytest.mark.parametrize(
    ("column", "typed", "cause"),
    [
        (LAT, "0..95", "out of range"),
        (LAT, "0..10:0", "above zero"),
        (LAT, "0..", "not an angle"),
        (LAT, "0..90:0.000001", "the most is 5,000,000"),
        (COUNT, "9..1", "ends before it starts"),
        (COUNT, "1..2:0.5", "whole number"),
        (DATE, "2027-05-02..2027-05-01", "ends before it starts"),
        (DATE, "2027-05-01..2027-05-09:5h", "step"),
        (DATE, None, "missing"),
        (UT, "1900-01-01..2050-01-01:1s", "the most is 5,000,000"),
        (BODY, "venus..mars", "commas"),
    ],
)
def test_refusals_name_the_argument(column, typed, cause):
    with pytest.raises(InputError, match=f"^{column.name}.*{cause}"):
        spread(column, typed)


def test_the_limit_is_on_all_arguments_together():
    with pytest.raises(InputError, match="the most is"):
        axes(SUN_EVENTS, {"date": "1900-01-01..2050-01-01", "lat": "0..90:0.5"})


def test_the_last_argument_varies_fastest():
    flat = entries(axes(SUN_EVENTS, {"LAT": "10,20", "date": "2027-05-01..2027-05-02"}))
    assert flat["lat"].tolist() == [10, 20, 10, 20]
    assert flat["date"].astype(str).tolist() == ["2027-05-01"] * 2 + ["2027-05-02"] * 2


def test_ranges_that_meet_at_a_third_of_a_degree_give_it_once():
    angle = catalogue()["vertical-angle"]["angle"]
    minutes = 60 * spread(angle, "0..20':10',20'..40':10',40'..1:20'")
    assert minutes.round(6).tolist() == [0, 10, 20, 30, 40, 60]


def test_no_usual_grid_prints_an_argument_twice():
    for table in catalogue().values():
        for column in (it for it in table.arguments if it.grid):
            labels = column.quantity.label(spread(column)).tolist()
            assert len(set(labels)) == len(labels), (table.name, column.name)
