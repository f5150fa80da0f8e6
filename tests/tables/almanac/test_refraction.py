import erfa
import numpy as np
import pytest

from sightbook.tables.almanac.refraction import refraction_arcmin
from sightbook.tables.settings import DEFAULT, Settings

BENNETT = Settings(refraction="bennett")


@pytest.mark.parametrize(("celsius", "hpa"), [(10, 1010), (-20, 1040), (25, 980)])
def test_high_altitudes_agree_with_erfa(celsius, hpa):
    alt = np.arange(15, 91)
    a, b = erfa.refco(hpa, celsius, 0.8, 0.50169)
    tan_z = np.tan(np.radians(90 - alt))
    expected = 60 * np.degrees(a * tan_z + b * tan_z**3)
    assert refraction_arcmin(alt, DEFAULT, celsius, hpa) == pytest.approx(expected, abs=0.005)


def test_the_nautical_almanac_at_the_horizon():
    assert refraction_arcmin([0, 3 / 60], DEFAULT).round(1).tolist() == [33.8, 33.2]


def test_the_nautical_almanac_of_1998():
    alt = np.array([9, 12, 15]) / 60
    assert refraction_arcmin(alt, BENNETT).round(1).tolist() == [32.6, 32.0, 31.4]


def test_it_is_smooth_through_the_horizontal():
    slopes = np.diff(refraction_arcmin(np.arange(-5, 6) / 100, DEFAULT))
    assert (slopes < 0).all()
    assert np.abs(np.diff(slopes)).max() < 0.003


@pytest.mark.parametrize("settings", [DEFAULT, BENNETT])
def test_it_falls_to_nothing_at_the_zenith(settings):
    refraction = refraction_arcmin(np.linspace(-1, 90, 5000), settings)
    assert (np.diff(refraction) <= 0).all()
    assert refraction[-1] == 0
    assert np.isnan(refraction_arcmin([-3, 91, np.nan], settings)).all()


@pytest.mark.parametrize("settings", [DEFAULT, BENNETT])
def test_arrays_of_air_give_what_single_values_do(settings):
    rng = np.random.default_rng(1)
    cases = rng.uniform((-1, -30, 950), (3, 45, 1050), (12, 3))
    singly = [float(refraction_arcmin(alt, settings, *air)) for alt, *air in cases]
    assert refraction_arcmin(cases[:, 0], settings, *cases.T[1:]) == pytest.approx(singly)
