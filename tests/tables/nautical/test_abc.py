"""The A, B and C tables and amplitudes, against textbooks and ERFA."""

import erfa
import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.arrays import wrap180
from sightbook.tables.nautical.abc import FACTOR, TABLE_A, TABLE_B, TABLE_C
from sightbook.tables.nautical.abc_reading import read_abc, trial_errors
from sightbook.tables.nautical.amplitudes import AMPLITUDES
from sightbook.tables.nautical.amplitudes_reading import read_amplitude
from sightbook.tables.ranges import axes, entries


def zn_and_alt(lat, dec, lha):
    return np.degrees(erfa.hd2ae(*map(np.radians, (lha, dec, lat))))


def cot_azimuth_sec_lat(lat, dec, lha):
    zn = np.radians(zn_and_alt(lat, dec, lha)[0])
    return np.cos(zn) / np.abs(np.sin(zn)) / np.cos(np.radians(lat))


def test_figures_from_subramaniam_and_bowditch():
    a = lookup("abc-a", lat=["23 21 S", "43 18 S"], lha=["331 20.9", "238 03.1"])["a"]
    assert a.tolist() == pytest.approx(
        [0.79, -0.58], abs=0.01
    )  # a unit in the last place of the book
    assert lookup("abc-b", dec="45 59.6 N", lha="1 45.4")["b"][0] == 33.77
    amplitudes = lookup("amplitudes", lat=[51, "40 02 S"], dec=[19, "21 20 S"])["amplitude"]
    assert amplitudes.tolist() == [31.2, -28.4]


def test_every_entry_of_a_and_b_agrees_with_erfa():
    at = entries(axes(TABLE_A, {}))  # A is all of C for a body on the equator
    expected = FACTOR.round(cot_azimuth_sec_lat(at["lat"], 0, at["lha"]))
    assert (TABLE_A.printed(**at)["a"] == expected).all()
    at = entries(axes(TABLE_B, {}))  # and B, for an observer on it
    expected = FACTOR.round(cot_azimuth_sec_lat(0, at["dec"], at["lha"]))
    assert (TABLE_B.printed(**at)["b"] == expected).all()


def test_every_entry_of_c_agrees_with_erfa():
    at = entries(axes(TABLE_C, {}))  # six hours east of the meridian, C is tan Dec
    zn, _ = zn_and_alt(at["lat"], np.degrees(np.arctan(at["c"])), 270)
    assert np.abs(TABLE_C.printed(**at)["azimuth"] - zn).max() <= 0.05 + 1e-9


def test_decimals_shrink_after_rounding():
    values = [0.9994, 0.9996, -0.0004, -33.765, 99.996, 3249.44, np.inf, np.nan]
    cells = ["0.999", "1.00", "0.000", "−33.77", "100.0", "3249.4", "", ""]
    assert FACTOR.format(values).tolist() == cells


def test_no_value_on_the_meridian_or_at_the_pole():
    assert lookup("abc-a", lat=[30, 0, 30, 90], lha=[0, 180, 360, 90])["a"].isna().all()
    assert lookup("abc-b", dec=[30, 0, -90], lha=[0, 180, 40])["b"].isna().all()
    assert lookup("abc-c", lat=90, c=1)["azimuth"].isna().all()
    assert lookup("amplitudes", lat=[70, 90, -70], dec=[21, 0, 21])["amplitude"].isna().all()


@pytest.mark.parametrize(
    ("centre", "reach"), [(180, 180), (0, 0.3), (180, 0.3), (90, 1), (270, 1), (0, 0), (90, 0)]
)
def test_bearings_read_from_the_page(centre, reach):
    random = np.random.default_rng(3)
    lat, dec = random.uniform(-80, 80, (2, 5000))
    lha = (centre + random.uniform(-reach, reach, 5000)) % 360
    zn, alt = zn_and_alt(lat, dec, lha)
    errors = np.abs(wrap180(read_abc(lat, dec, lha).zn - zn))[(alt > 0) & (alt < 70)]
    assert np.percentile(errors, 95) < 0.3
    assert errors.max() < 0.5  # two decimals in A and in B can cost this much


def test_the_printed_trial_meets_the_standard():
    assert 0.02 < np.percentile(trial_errors(0, 70), 95) < 0.3


@pytest.mark.parametrize(
    ("lat", "dec", "lha", "why"),
    [(81, 0, 30, "latitude 80"), (40, 89, 30, "declination 80"), (20, 20.1, 0.05, "zenith")],
)
def test_refusals(lat, dec, lha, why):
    reading = read_abc(lat, dec, lha)
    assert why in str(reading.refusal)
    assert np.isnan(reading.zn)
    assert reading.quadrantal() == ""


def test_the_greatest_c_is_in_the_table():
    assert read_abc(80, 80, 179.9).quadrantal() == "N 0.0° W"


@pytest.mark.parametrize("signs", [(1, 1), (1, -1), (-1, 1), (-1, -1)])
def test_every_amplitude_puts_the_body_on_its_horizon(signs):
    at = entries(axes(AMPLITUDES, {}))
    lat, dec = signs[0] * at["lat"], signs[1] * at["dec"]
    exact = AMPLITUDES.exact(lat=lat, dec=dec)
    assert (np.isnan(exact["amplitude"]) == (at["lat"] + at["dec"] > 90)).all()
    poleward = np.where(lat == 0, signs[1], signs[0]) * exact["correction"]
    for amplitude, alt in ((exact["amplitude"], 0), (exact["amplitude"] + poleward, -0.7)):
        rises = np.isfinite(amplitude)
        found = erfa.ae2hd(*map(np.radians, (90 - amplitude[rises], alt, lat[rises])))[1]
        assert np.abs(np.degrees(found) - dec[rises]).max() < 1e-6


def test_amplitudes_read_from_the_page():
    random = np.random.default_rng(4)
    at = {"lat": random.uniform(-62, 62, 3000), "dec": random.uniform(-24, 24, 3000)}
    read, exact = read_amplitude(**at), AMPLITUDES.exact(**at)
    for name in exact:
        assert np.abs(read[name] - exact[name]).max() < 0.12
