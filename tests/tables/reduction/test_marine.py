import erfa
import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.errors import InputError
from sightbook.tables.reduction.marine import INTERPOLATION, MARINE, SECOND_DIFFERENCE, entries
from sightbook.tables.reduction.marine_reading import accuracy, random_sights, read_marine


def erfa_hc_zn(lat, dec, lha):
    zn, hc = erfa.hd2ae(np.radians(lha), np.radians(dec), np.radians(lat))
    return np.degrees(hc), np.degrees(zn)


def entry(lat, dec, lha):
    return tuple(cell.item() for cell in MARINE.cells(lat=lat, dec=dec, lha=lha).values())


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        ((8, 0, 1), ("81 56.3", "+59.5", "172.9")),
        ((8, 8, 1), ("89 00.6", "−25.0", "89.9")),
        ((-24, 18, 32), ("37 40.2", "−47.6", "140.5")),
        ((44, 12, 2), ("57 57.2", "+60.0", "176.3")),
    ],
)
def test_entries_of_pub_229(arguments, printed):
    assert entry(*arguments) == printed


def test_dots_of_pub_229():
    """Its page for LHA 1°, latitudes 8° to 11°, declinations 0° to 8°."""
    dotted = entries(np.arange(8, 12)[:, None], np.arange(9), 1, False).dotted
    assert [np.flatnonzero(c).tolist() for c in dotted] == [[5, 6, 7, 8], [6, 7, 8], [7, 8], [8]]


def test_every_entry_of_all_six_volumes_agrees_with_erfa():
    dec, lha = np.arange(92), np.arange(181)[:, None]
    for lat in range(91):
        for sign, angles in ((1, lha), (-1, lha[:91])):
            hc, zn = erfa_hc_zn(lat, sign * dec, angles)
            tenths = np.rint(hc * 600)
            z = np.where(np.abs(tenths) == 54000, np.nan, np.rint(10 * np.minimum(zn, 360 - zn)))
            found = entries(lat, dec[:-1], angles, sign < 0)
            assert np.array_equal(MARINE["hc"].quantity.units(found.hc), tenths[:, :-1])
            assert np.array_equal(np.rint(10 * found.d), np.diff(tenths))
            assert np.array_equal(MARINE["z"].quantity.units(found.z), z[:, :-1], equal_nan=True)


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        ((30, 30, 0), ("90 00.0", "−60.0", "")),  # zenith
        ((90, 20, 35), ("20 00.0", "+60.0", "145.0")),  # pole
        ((40, -50, 0), ("0 00.0", "−60.0", "180.0")),  # horizon
        ((40, 60, 180), ("10 00.0", "+60.0", "0.0")),  # lower transit
        ((0, -20, 0), ("70 00.0", "−60.0", "180.0")),  # latitude 0 is north
        ((-30, 0, 0), ("60 00.0", "+60.0", "180.0")),  # declination 0 is of the same name
        ((40, -50.5, 0), ("−0 30.0", "−60.0", "180.0")),
    ],
)
def test_special_places(arguments, printed):
    assert entry(*arguments) == printed


def test_south_mirrors_north_and_229_is_another_name():
    both = lookup("229", lat=[33, -33], dec=[-19, 19], lha=[51, 309])
    assert both.z.tolist() == [129.1, 129.1]  # Pub. 229
    assert both.hc[0] == both.hc[1] and both.d[0] == both.d[1]


def test_interpolation_is_near_the_plain_product():
    minutes, d = np.arange(600)[:, None] / 10, np.arange(-600, 601) / 10
    error = INTERPOLATION.printed(minutes=minutes, d=d)["correction"] - minutes * d / 60
    assert np.abs(error).max() <= 0.05 + 0.05 + 9.9 * 0.5 / 60


def test_second_difference_is_bessels():
    found = SECOND_DIFFERENCE.printed(minutes=[0, 15, 30, 45, 60], dsd=32)["correction"]
    assert found.tolist() == [0, 1.5, 2, 1.5, 0]


@pytest.mark.parametrize("careful", [False, True])
def test_ten_thousand_sights_against_erfa(careful):
    lat, dec, lha, *_ = random_sights()
    assert len(lat) == 10_000 and (lat < 0).sum() > 4000 and (lat > 0).sum() > 4000
    hc, zn = erfa_hc_zn(lat, dec, lha)
    found, low = read_marine(lat, dec, lha, careful=careful), hc < 80
    errors = 60 * np.abs(found.hc - hc)[low]
    assert np.percentile(errors, 95) < 0.2
    # An undotted second difference of 4.0′ alone is worth 0.25′, so the dots give 0.3′ only to
    # the printed tenth.
    assert (errors.max() if careful else round(errors.max(), 1)) <= 0.3
    assert np.abs((found.zn - zn + 180) % 360 - 180)[low].max() < 0.2
    claimed = accuracy(careful=careful)[0].hc_arcmin
    assert claimed == pytest.approx((np.percentile(errors, 95, method="higher"), errors.max()))


@pytest.mark.parametrize(
    "sight",
    [
        (30, 29.5, 0),
        (30, 30.5, 0),
        (90, 89.5, 40),
        (30, -0.5, 20),
        (-30, 0.5, 340),
        (0, -0.5, 20),
        (40, 50.5, 179),
        (40, 19.99999, 30),
    ],
)
def test_reading_beside_the_zenith_equator_and_horizon(sight):
    hc, zn = erfa_hc_zn(*sight)
    found = read_marine(*sight, careful=True)
    assert found.hc == pytest.approx(hc, abs=0.2 / 60)
    assert abs((found.zn - zn + 180) % 360 - 180) < 0.1


def test_a_body_in_the_zenith_has_no_bearing():
    found = read_marine(30, 30, 0)
    assert found.hc == 90 and np.isnan(found.zn)


def test_reading_needs_an_assumed_position():
    with pytest.raises(InputError, match="whole latitude"):
        read_marine(30.5, 10, 20)
