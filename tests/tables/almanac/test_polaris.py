"""The Polaris tables, against the Nautical Almanac and against sights made with ERFA."""

import erfa
import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.almanac.polaris import POLARIS
from sightbook.tables.errors import InputError

LATITUDES = np.array([0, 10, 20, 30, 40, 45, 50, 55, 60, 62, 64, 66, 68])
MAS = np.radians(1 / 3.6e6)


def test_a0_of_the_nautical_almanac_2016():
    rows = lookup("polaris", year=2016, lha_aries=[120, 125, 130, 168, 218], lat=50, month=1)
    assert rows.a0.tolist() == [49.9, 53.4, 56.8, 81.8, 98.6]


def test_a1_of_the_nautical_almanac_2016():
    rows = lookup("polaris", year=2016, lha_aries=185, lat=LATITUDES, month=1)
    assert rows.a1.tolist() == [0.5] * 4 + [0.6] * 5 + [0.7] * 4


def test_a2_of_the_nautical_almanac_2016():
    rows = lookup("polaris", year=2016, lha_aries=185, lat=50, month=range(1, 13))
    printed = [0.5, 0.6, 0.7, 0.9, 1.0, 1.0, 1.0, 0.8, 0.7, 0.5, 0.3, 0.2]
    assert rows.a2.tolist() == printed


def test_azimuth_of_the_nautical_almanac_2016():
    rows = lookup("polaris", year=2016, lha_aries=125, lat=[0, 20, 40, 50, 55, 60, 65], month=1)
    assert rows.azimuth.tolist() == [359.3, 359.3, 359.1, 359.0, 358.8, 358.7, 358.4]


def test_a_column_shares_all_but_a0():
    rows = lookup("polaris", year=1900, lha_aries=[0, 4.5, 9.99, 360], lat=68, month=3)
    assert len(rows[["a1", "a2", "azimuth"]].drop_duplicates()) == 1
    assert rows.a0.nunique() == 3


def sight_errors(year, count):
    """Errors of latitude (′) and azimuth (°) for random sights, worked as the page directs."""
    random = np.random.default_rng(year)
    days, lha, lat = random.uniform(0, [365, 360, 68], (count, 3)).T
    month = (np.datetime64(f"{year}-01-01") + days.astype(int)).astype("M8[M]").astype(int) % 12 + 1
    # Polaris at J2000, from the Hipparcos catalogue.
    ra, dec = np.radians([37.95456067, 89.26410897])
    jd = sum(erfa.cal2jd(year, 1, 1)) + days
    ra, dec, origins = erfa.atci13(ra, dec, 44.48 * MAS / np.cos(dec), -11.85 * MAS, 0, 0, jd, 0)
    azimuth, ho = np.degrees(erfa.hd2ae(np.radians(lha) - ra + origins, dec, np.radians(lat)))

    row = LATITUDES[np.abs(lat[:, None] - LATITUDES).argmin(axis=1)]
    here, after = (
        POLARIS.printed(year=year, lha_aries=np.floor(lha) + step, lat=row, month=month)
        for step in (0, 1)
    )
    a0 = here["a0"] + (after["a0"] - here["a0"]) * (lha % 1)
    worked = ho - 1 + (a0 + here["a1"] + here["a2"]) / 60
    return 60 * (worked - lat), (here["azimuth"] - azimuth + 180) % 360 - 180


@pytest.mark.parametrize("year", range(1900, 2051, 15))
def test_sights_made_with_erfa(year):
    """Three roundings, and the nearest row, month and column, each cost up to about 0.1′."""
    latitude, azimuth = sight_errors(year, 400)
    assert np.abs(latitude).max() < 0.4
    assert np.sqrt(np.mean(latitude**2)) < 0.1
    assert np.abs(azimuth).max() < 0.4


@pytest.mark.parametrize("bad", [{"lat": "10 S"}, {"lat": 69}, {"month": 13}, {"year": 1400}])
def test_arguments_off_the_table_are_refused(bad):
    with pytest.raises(InputError, match="out of range"):
        lookup("polaris", **{"year": 2027, "lha_aries": 0, "lat": 50, "month": 1} | bad)
