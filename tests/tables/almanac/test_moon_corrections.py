"""The Moon's altitude corrections, against the Nautical Almanac and against geometry."""

import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.errors import InputError


def test_first_part_of_the_nautical_almanac():
    alts = ["2 30", "3 50", "18 00", "31 00", "49 20", "66 40", "80 00"]
    printed = [52.2, 56.1, 62.5, 58.5, 47.4, 33.1, 20.5]
    assert lookup("moon-correction", alt=alts, hp=57.7).main.tolist() == printed


def test_horizon_of_the_nautical_almanac_before_2004():
    assert lookup("moon-correction", alt=0, hp=57.7, refraction="bennett").main[0] == 33.8


def test_second_part_of_the_nautical_almanac():
    rows = lookup("moon-correction", alt=0, hp=[54.0, 54.3])
    assert rows.lower.tolist() == [0.3, 0.7]
    assert rows.upper[0] == 0.9


def test_the_zenith_belongs_to_the_last_column():
    rows = lookup("moon-correction", alt=[85, "89 50", 90], hp=61.5)
    assert rows.lower.nunique() == rows.upper.nunique() == 1


@pytest.mark.parametrize(("limb", "side", "taken_off"), [("lower", 1, 0), ("upper", -1, 30)])
def test_against_the_geometry_of_a_spherical_earth(limb, side, taken_off):
    """The 5° columns cost up to 0.17′, two roundings 0.1′, and the mean parallax 0.08′."""
    alt, hp = np.random.default_rng(1).uniform([15, 54], [89, 61.5], (2000, 2)).T
    cot = 1 / np.tan(np.radians(alt))
    airless = np.radians(alt - (58.294 * cot - 0.0668 * cot**3) / 3600)  # Smart's refraction
    sin_hp = np.sin(np.radians(hp / 60))
    centre = airless + np.arcsin(sin_hp * (np.cos(airless) + side * 0.2724))
    rows = lookup("moon-correction", alt=alt, hp=hp)
    error = rows.main + rows[limb] - taken_off - 60 * (np.degrees(centre) - alt)
    assert np.abs(error).max() < 0.35
    assert abs(error.mean()) < 0.1


def test_a_parallax_that_the_moon_never_has_is_refused():
    with pytest.raises(InputError, match=r"hp: 5\.7 is out of range"):
        lookup("moon-correction", alt=10, hp=5.7)
