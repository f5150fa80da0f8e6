import pytest

from sightbook.tables import lookup
from sightbook.tables.errors import InputError


def test_dip_in_the_nautical_almanac():
    assert lookup("dip", height=["17ft", "38ft", "70ft"]).dip.tolist() == [-4.0, -6.0, -8.1]


def test_stars_in_the_nautical_almanac():
    found = lookup("star-correction", alt=["4 02.1", "27 48.1", "44 16.2", "50 26.6"])
    assert found.correction.tolist() == [-11.6, -1.8, -1.0, -0.8]


@pytest.mark.parametrize(
    ("season", "alt", "lower"),
    [
        ("oct-mar", ["9 34", "14 18", "43 57"], [10.8, 12.6, 15.3]),
        ("apr-sep", ["9 40", "19 01", "45 30"], [10.6, 13.3, 15.1]),
    ],
)
def test_the_sun_in_the_nautical_almanac_of_2021(season, alt, lower):
    assert lookup("sun-correction", alt=alt, season=season).lower.tolist() == lower


@pytest.mark.parametrize(("season", "diameter"), [("oct-mar", 32.3), ("apr-sep", 31.8)])
def test_the_limbs_are_a_diameter_apart_up_to_the_zenith(season, diameter):
    found = lookup("sun-correction", alt=list(range(91)), season=season)
    assert set((found.lower - found.upper).round(1)) == {diameter}


@pytest.mark.parametrize(
    ("table", "arguments"),
    [
        ("dip", {"height": -1}),
        ("star-correction", {"alt": 91}),
        ("sun-correction", {"alt": 20, "season": "winter"}),
    ],
)
def test_bad_arguments_are_refused(table, arguments):
    with pytest.raises(InputError):
        lookup(table, **arguments)
