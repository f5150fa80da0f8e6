import erfa
import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.errors import InputError
from sightbook.tables.reduction.air import AIR, INTERPOLATION, entries
from sightbook.tables.reduction.air_reading import accuracy, read_air


def by_erfa(lat, dec, lha):
    zn, altitude = np.degrees(erfa.hd2ae(*map(np.radians, (lha, dec, lat))))
    return altitude, zn


def whole(values):
    return np.sign(values) * np.floor(np.abs(values) + 0.5 + 1e-9)


def apart(first, second):
    return np.abs((first - second + 180) % 360 - 180)


@pytest.mark.parametrize(
    ("lat", "dec", "lha", "column", "printed"),
    [
        (0, 15, 89, "hc", "0 58"),
        (0, 15, 90, "hc", "0 00"),
        (0, 15, 91, "hc", "-0 58"),
        (27, 0, 91, "hc", "-0 53"),
        (22, -7, 69, "hc", "16 30"),
        (40, 11, 16, "z", "150"),
    ],
)
def test_entries_of_pub_249(lat, dec, lha, column, printed):
    assert AIR.cells(lat=[lat], dec=dec, lha=lha)[column][0].replace("−", "-") == printed


@pytest.mark.parametrize("sign", [1, -1])
def test_every_entry_agrees_with_erfa(sign):
    lat, dec, lha = np.meshgrid(np.arange(91), np.arange(30), np.arange(181))
    altitude, zn = by_erfa(lat, sign * dec, lha)
    hc, onward = whole(60 * altitude), whole(60 * by_erfa(lat, sign * (dec + 1), lha)[0])
    page, shown = entries(lat, dec, sign < 0, lha), hc >= -300
    assert np.array_equal(np.isnan(page["hc"]), ~shown)
    assert np.array_equal(np.rint(60 * page["hc"][shown]), hc[shown])
    assert np.array_equal(page["d"][shown], (onward - hc)[shown])
    assert np.abs(page["d"][shown]).max() == 60  # the card's last column
    shown &= hc < 5400
    assert np.array_equal(page["z"][shown], whole(apart(zn, 0))[shown])


def test_south_mirrors_north():
    north = lookup("249", lat=35, dec=[12, -12, 0], lha=40)
    south = lookup("air", lat="35S", dec=[-12, 12, 0], lha=320)
    assert north[["hc", "d", "z"]].equals(south[["hc", "d", "z"]])


@pytest.mark.parametrize(
    ("lat", "dec", "lha", "hc", "z"),
    [
        (20, 20, 0, "90 00", ""),
        (20, 19, 0, "89 00", "180"),
        (20, 21, 0, "89 00", "0"),
        (70, 25, 180, "5 00", "0"),
        (90, 12, 50, "12 00", "130"),
        (0, 0, 90, "0 00", "90"),
    ],
)
def test_zenith_meridian_pole_and_horizon(lat, dec, lha, hc, z):
    cells = AIR.cells(lat=[lat], dec=dec, lha=lha)
    assert (cells["hc"][0], cells["z"][0]) == (hc, z)


def test_the_card_rounds_halves_up():
    d, minutes = np.meshgrid(np.arange(61), np.arange(61))
    card = INTERPOLATION.printed(d=d, minutes=minutes)["correction"]
    assert np.array_equal(card, (d * minutes + 30) // 60)


def test_ten_thousand_sights_by_the_printed_rules():
    random = np.random.default_rng(1)
    lat, dec = random.integers(-89, 90, 30_000), random.uniform(-30, 30, 30_000)
    lha = random.integers(0, 360, 30_000)
    lha -= lha % 2 * (np.abs(lat) >= 70)
    altitude, zn = by_erfa(lat, dec, lha)
    kept = np.flatnonzero((altitude > 0) & (altitude < 80))[:10_000]
    read = read_air(lat[kept], dec[kept], lha[kept])
    errors, stated = 60 * np.abs(read.hc - altitude[kept]), accuracy(80)
    assert len(kept) == 10_000
    assert errors.max() < 1.5
    assert np.percentile(errors, 95) == pytest.approx(stated.hc_arcmin[0], abs=0.05)
    # Z is read for the whole degree of declination, up to 1° away on the sky, and is rounded.
    assert (apart(read.zn, zn[kept]) < 0.55 + 1.05 / np.cos(np.radians(altitude[kept]))).all()


def test_a_small_contrary_declination_lowers_the_body():
    read = read_air(40, -0.5, 0)
    assert (read.contrary, read.d_arcmin, read.hc, read.zn) == (True, -60, 49.5, 180)


def test_minutes_that_round_to_60_stay_in_the_last_column():
    read = read_air(-40, -29.999, 0)
    assert (read.dec_degrees, read.dec_minutes, read.hc, read.zn) == (29, 60, 80, 0)


def test_past_the_zenith_the_body_is_toward_the_pole():
    read = read_air([20, -20], [20.5, -20.5], 0)
    assert (read.hc.tolist(), read.zn.tolist()) == ([89.5, 89.5], [0, 180])


def test_at_the_equator_the_zenith_has_two_sides():
    assert read_air(0, [0.5, -0.5], 0).zn.tolist() == [0, 180]


def test_a_body_off_the_page_has_no_reading():
    read = read_air(40, -20, 120)
    assert np.isnan([read.hc, read.zn]).all()


@pytest.mark.parametrize(
    ("sight", "cause"),
    [
        ((40, 30, 10), "declination 30"),
        ((40.5, 10, 10), "latitude"),
        ((40, 10, 10.5), "LHA"),
        ((-70, 10, 11), "even"),
    ],
)
def test_arguments_that_are_not_printed_are_refused(sight, cause):
    with pytest.raises(InputError, match=cause):
        read_air(*sight)
