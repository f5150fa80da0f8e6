import math

import erfa
import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.nautical.ex_meridian import FACTOR, FIRST, LIMIT, SECOND
from sightbook.tables.nautical.ex_meridian_reading import read_limit, reduce_to_meridian
from sightbook.tables.ranges import axes, entries

TRANSITS = pytest.mark.parametrize(("suffix", "transit"), [("", 0), ("_lower", 180)])


def altitude(lat, dec, lha):
    return np.degrees(erfa.hd2ae(np.radians(lha), np.radians(dec), np.radians(lat))[1])


def test_figures_of_subramaniam_practical_navigation():
    assert lookup("ex-meridian-1", lat="34 57 S", dec="23 05 N").a[0] == 1.75
    assert lookup("ex-meridian-2", a=3.2, lha="357 36.4").correction[0] == 4.9
    assert lookup("ex-meridian-3", first=46.4, alt="31 14").correction[0] == 0.2


@TRANSITS
def test_every_a_is_erfas_change_of_altitude(suffix, transit):
    at = entries(axes(FACTOR, {}))
    a, on_meridian = FACTOR.exact(**at)["a" + suffix], altitude(**at, lha=transit)
    served = (on_meridian > 6 - 1e-6) & (on_meridian < 86 + 1e-6)
    assert np.array_equal(np.isfinite(a), served)
    in_six_seconds = 3600 * np.abs(altitude(**at, lha=transit + 0.025) - on_meridian)
    assert a[served] == pytest.approx(100 * in_six_seconds[served], rel=2e-5)


def test_every_correction_by_another_formula():
    at = entries(axes(FIRST, {}))
    minutes = np.degrees(np.arcsin(np.sin(np.radians(at["lha"])))) * 4
    assert FIRST.exact(**at)["correction"] == pytest.approx(at["a"] * minutes**2 / 60, abs=1e-6)
    at = entries(axes(SECOND, {}))
    radians = np.radians(at["first"] / 60) ** 2 / 2 * np.tan(np.radians(at["alt"]))
    assert SECOND.exact(**at)["correction"] == pytest.approx(60 * np.degrees(radians), abs=1e-4)


@TRANSITS
def test_every_limit_is_the_last_minute_that_serves(suffix, transit):
    at = entries(axes(LIMIT, {}))
    limit, a = LIMIT.printed(**at)["limit" + suffix], FACTOR.exact(**at)["a" + suffix]
    served = np.isfinite(a)
    assert np.array_equal(np.isfinite(limit), served)
    lat, dec, limit, a = (x[served, None] for x in (at["lat"], at["dec"], limit, a))
    minutes = np.arange(1, 62)
    alt, first = altitude(lat, dec, transit + minutes / 4), a * minutes**2 / 60
    reduced = (
        60 * alt + (-first if transit else first) - first**2 * np.tan(np.radians(alt)) / 6875.5
    )
    error = np.abs(reduced - 60 * altitude(lat, dec, transit))
    fails = (error > 0.5) | (first > 120) | (minutes > 60)
    assert np.array_equal(fails.argmax(axis=1), limit[:, 0])


@pytest.mark.parametrize(
    ("table", "arguments", "column"),
    [
        ("ex-meridian-1", {"lat": 20, "dec": 20}, "a"),
        ("ex-meridian-1", {"lat": 90, "dec": 20}, "a"),
        ("ex-meridian-1", {"lat": 70, "dec": -70}, "a_lower"),
        ("ex-meridian-2", {"a": 2, "lha": 90}, "correction"),
        ("ex-meridian-3", {"first": 10, "alt": 90}, "correction"),
        ("ex-meridian-4", {"lat": 70, "dec": -20}, "limit"),
    ],
)
def test_missing_where_the_method_fails(table, arguments, column):
    assert math.isnan(lookup(table, **arguments)[column][0])


@pytest.mark.parametrize("transit", [0, 180])
def test_latitudes_from_printed_entries(transit):
    random = np.random.default_rng(3)
    lat, dec = random.uniform(-80, 80, 6000), random.uniform(-75, 75, 6000)
    angle = random.uniform(-1, 1, 6000) * read_limit(lat, dec, transit == 180) / 4
    lat, dec, lha = (x[np.isfinite(angle)] for x in (lat, dec, (transit + angle) % 360))
    errors = 60 * np.abs(reduce_to_meridian(lat, dec, lha, altitude(lat, dec, lha)).lat - lat)
    assert len(errors) > 500
    assert np.mean(errors <= 0.7) >= 0.95


def test_no_latitude_outside_the_limit_or_off_the_page():
    lat, dec, lha = np.array([[20, 10, 1], [20, 10, 10], [85, 30, 1], [20, 19, 0.1]]).T
    worked = reduce_to_meridian(lat, dec, lha, altitude(lat, dec, lha))
    assert np.isfinite(worked.lat).tolist() == [True, False, False, False]
