import numpy as np
import pytest
from geographiclib.geodesic import Geodesic

from sightbook.tables.nautical import log_reading as read

EVERY_TENTH = np.array([t for t in range(1, 216_000) if t % 54_000]) / 600


@pytest.mark.parametrize(
    ("reader", "function"),
    [
        (read.log_hav, lambda a: (1 - np.cos(a)) / 2),
        (read.log_sin, np.sin),
        (read.log_cos, np.cos),
        (read.log_tan, np.tan),
        (read.log_cot, lambda a: 1 / np.tan(a)),
        (read.log_sec, lambda a: 1 / np.cos(a)),
        (read.log_cosec, lambda a: 1 / np.sin(a)),
    ],
)
def test_logs_read_to_two_roundings_and_half_a_unit_of_curvature(reader, function):
    found = reader(EVERY_TENTH)
    exact = np.log10(np.abs(function(np.radians(EVERY_TENTH))))
    assert np.abs((found - exact + 5) % 10 - 5).max() < 1.5e-5
    assert ((found >= 0) & (found <= 10)).all()


def test_angles_come_back_from_their_haversines():
    angle = np.arange(1, 120 * 600) / 600
    assert np.abs(read.angle_of_log_hav(read.log_hav(angle)) - angle).max() * 60 < 0.101
    angle = angle[angle > 30]
    assert np.abs(read.angle_of_nat_hav(read.nat_hav(angle)) - angle).max() * 60 < 0.101


def test_reading_across_between_log_and_natural():
    natural = np.arange(10_000, 100_001) / 1e5
    assert np.abs(read.nat_of_log_hav(np.log10(natural) + 10) - natural).max() < 3.5e-5
    assert np.abs(read.log_of_nat_hav(natural) - np.log10(natural) - 10).max() < 3.5e-5


def test_what_is_not_on_the_page_is_missing():
    assert np.isnan([read.log_hav(0), read.log_cos(90), read.log_of_nat_hav(0)]).all()
    assert np.isnan(read.angle_of_nat_hav([-0.1, 1.1, np.nan])).all()


def test_zenith_distances_against_geographiclib():
    random = np.random.default_rng(7)
    lat, dec, lha = random.uniform((-70, -60, 0), (70, 60, 360), (4000, 3)).T
    sphere = Geodesic(1, 0)
    cases = zip(lat, dec, lha, strict=True)
    exact = np.array([sphere.Inverse(a, 0, d, h)["a12"] for a, d, h in cases])
    errors = 60 * np.abs(read.zenith_distance(lat, dec, lha).zenith - exact)
    assert np.percentile(errors[(exact >= 15) & (exact <= 80)], 95) <= 0.3


def test_on_the_meridian_and_at_the_pole_the_product_is_zero():
    work = read.zenith_distance([50, 90], [-10, 30], [0, 77])
    assert work.nat_product.tolist() == [0, 0]
    assert work.zenith.tolist() == [60, 60]
