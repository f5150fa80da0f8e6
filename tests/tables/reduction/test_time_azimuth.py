import erfa
import numpy as np
import pytest

from sightbook.tables.reduction.time_azimuth import LOWEST_DEG, RISING, TIME_AZIMUTH, apparent_time
from sightbook.tables.reduction.time_azimuth_reading import measured_errors, read_bearing


def by_erfa(lat, dec, lha):
    zn, altitude = np.degrees(erfa.hd2ae(*map(np.radians, (lha, dec, lat))))
    return altitude, zn


def apart(first, second):
    return np.abs((first - second + 180) % 360 - 180)


def test_entries_agree_with_erfa():
    lat, dec, lha = np.meshgrid(np.arange(-90, 91, 3), np.arange(-30, 31), np.arange(0, 360, 2))
    altitude, zn = by_erfa(lat, dec, lha)
    printed, defined = TIME_AZIMUTH.printed(lat=lat, dec=dec, lha=lha), np.abs(altitude) < 89.99
    assert np.array_equal(np.isnan(printed["azimuth"]), ~defined)
    assert apart(printed["zn"], zn)[defined].max() < 0.05 + 1e-9
    assert np.abs(printed["azimuth"] - apart(zn, 180 * (lat < 0)))[defined].max() < 0.05 + 1e-9


def test_hour_angle_as_apparent_time():
    times = apparent_time([0, 360, 2, 358, 270, 180, -180, np.nan]).tolist()
    assert times == ["12:00", "12:00", "12:08", "11:52", "06:00", "24:00", "00:00", ""]


def test_rising_and_setting_are_on_the_horizon():
    lat, dec = np.random.default_rng(2).uniform((-59, -30), (59, 30), (500, 2)).T
    printed = RISING.printed(lat=lat, dec=dec)
    for column, east in (("rises", True), ("sets", False)):
        lha = np.array([15 * int(t[:2]) + int(t[3:]) / 4 - 180 for t in printed[column]])
        altitude, zn = by_erfa(lat, dec, lha)
        assert np.abs(altitude).max() <= 0.125  # half a minute of time
        assert ((zn < 180) == east).all()
    amplitude = np.degrees(np.arcsin(np.sin(np.radians(dec)) / np.cos(np.radians(lat))))
    assert printed["azimuth"] == pytest.approx(90 - np.sign(lat) * amplitude, abs=0.05)


def test_no_rising_in_polar_day_or_night():
    cells = RISING.cells(lat=[70, 70, 90], dec=[23, -23, 0])
    assert {cell for column in cells.values() for cell in column} == {""}


def test_ten_thousand_bearings_by_the_printed_rules():
    lat, dec, lha = np.random.default_rng(3).uniform((-89, -30, 0), (89, 30, 360), (30_000, 3)).T
    altitude, zn = by_erfa(lat, dec, lha)
    kept = np.flatnonzero((altitude > 0) & (altitude < 60))[:10_000]
    lat, dec, lha = lat[kept], dec[kept], lha[kept]
    errors = apart(read_bearing(lat, dec, lha), zn[kept])
    assert len(kept) == 10_000
    assert errors.max() < 0.15
    assert np.percentile(errors, 95) == pytest.approx(measured_errors(60)[0], abs=0.01)
    for up in np.ndindex(2, 2, 2):  # every entry that was used is on a page
        corner = np.floor(lat) + up[0], np.floor(dec) + up[1], 2 * (lha // 2 + up[2])
        assert by_erfa(*corner)[0].min() > LOWEST_DEG
