from itertools import pairwise

import ephem
import erfa
import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.almanac.air_and_planets import parallax_spells
from sightbook.tables.settings import DEFAULT


def test_parallax_falls_with_the_cosine():
    found = lookup("planet-correction", alt=[0, 60, 90], hp=0.4)
    assert found.correction.tolist() == [0.4, 0.2, 0]


@pytest.mark.parametrize("planet", ["venus", "mars"])
def test_spells_cover_the_days_with_the_hp_of_pyephem(planet):
    days = np.arange("2020-01-01", "2021-01-03", dtype="M8[D]")
    spells = parallax_spells(planet, days, DEFAULT)
    assert (spells[0].first, spells[-1].last) == (days[0], days[-1])
    assert all(a.last + 1 == b.first and a.hp != b.hp for a, b in pairwise(spells))
    for first, last, hp in spells:
        for day in (first, last):
            body = getattr(ephem, planet.title())(f"{day.item():%Y/%m/%d} 12:00")
            assert 8.794 / 60 / body.earth_distance == pytest.approx(hp, abs=0.0501)


def test_zones_follow_the_density_of_the_air():
    found = lookup(
        "air-correction",
        alt=5,
        temperature=[-20, 10, 45, 10, 10],
        pressure=[1010] * 3 + [1050, 970],
    )
    assert "".join(found.zone) == "AGPEJ"
    assert np.sign(found.correction).tolist() == [-1, 0, 1, -1, 1]


def test_air_outside_the_zones_has_no_entry():
    found = lookup("air-correction", alt=5, temperature=[-23, 48], pressure=1010)
    assert found.zone.tolist() == ["", ""]
    assert found.correction.isna().all()


def test_air_corrections_agree_with_erfa():
    rng = np.random.default_rng(2)
    alt, celsius, hpa = rng.uniform((15, -10, 980), (90, 35, 1040), (200, 3)).T
    tan_z = np.tan(np.radians(90 - alt))

    def refraction(hpa, celsius):
        a, b = erfa.refco(hpa, celsius, 0.8, 0.50169)
        return 60 * np.degrees(a * tan_z + b * tan_z**3)

    found = lookup("air-correction", alt=alt, temperature=celsius, pressure=hpa).correction
    expected = refraction(1010, 10) - refraction(hpa, celsius)
    assert found.to_numpy() == pytest.approx(expected, abs=0.1)  # rounding, and half a zone
