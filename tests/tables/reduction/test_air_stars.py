"""The selected stars against Pub. 249 and ERFA, the rule of choice, and the method in use."""

import erfa
import numpy as np
import pytest

from sightbook.tables import InputError, lookup
from sightbook.tables.arrays import wrap180
from sightbook.tables.reduction.air_stars import AIR_STARS, POLARIS_Q, PRECESSION_NUTATION
from sightbook.tables.reduction.air_stars_reading import assume, read_shift, shift_latitude
from sightbook.tables.reduction.air_stars_trial import (
    polaris_errors,
    q_latitude_error_arcmin,
    star_errors,
)
from sightbook.tables.reduction.star_choice import best_three, cut_score, star_blocks
from sightbook.tables.sky.stars import all_stars


def erfa_hc_zn(name, epoch, lat, lha_aries):
    star, mas = all_stars()[name], np.radians(1 / 3.6e6)
    ra, dec = np.radians([star.ra_deg, star.dec_deg])
    motion = star.ra_mas_per_year * mas / np.cos(dec), star.dec_mas_per_year * mas
    moved = erfa.pmpx(ra, dec, *motion, 0, 0, epoch - 1991.25, np.zeros(3))
    ra, dec = erfa.c2s(erfa.pmat06(*erfa.epj2jd(epoch)) @ moved)
    zn, hc = erfa.hd2ae(np.radians(lha_aries) - ra, dec, np.radians(lat))
    return np.degrees(hc), np.degrees(zn)


@pytest.mark.parametrize(
    ("star", "epoch", "lat", "lha_aries", "hc", "zn"),
    [
        ("Capella", 2015, 35, 29, "50 48", "058"),
        ("Sirius", 2015, 31, 60, "27 50", "134"),
        ("Mirfak", 1975, 45, 296, "20 28", "039"),
    ],
)
def test_pub_249_volume_1(star, epoch, lat, lha_aries, hc, zn):
    cells = AIR_STARS.cells(epoch=epoch, lat=lat, lha_aries=lha_aries, star=star)
    assert (cells["hc"], cells["zn"]) == (hc, zn)


@pytest.mark.parametrize("epoch", [1700, 2030, 2400])
def test_every_star_against_erfa(epoch):
    random = np.random.default_rng(epoch)
    lat, lha = np.append(random.integers(-90, 91, 27), [-90, 0, 90]), random.integers(0, 360, 30)
    for star in all_stars():
        hc, zn = erfa_hc_zn(star, epoch, lat, lha)
        ours = AIR_STARS.exact(epoch=epoch, lat=lat, lha_aries=lha, star=star)
        assert np.abs(ours["hc"] - hc).max() < 0.002 / 60
        assert np.abs(wrap180(ours["zn"] - zn) * np.cos(np.radians(hc))).max() < 0.002 / 60


def test_epochs_can_be_mixed():
    frame = lookup("air-stars", epoch=[2100, 1950], lat="33S", lha_aries=100, star="Canopus")
    expected = [erfa_hc_zn("Canopus", epoch, -33, 100)[0] for epoch in (2100, 1950)]
    assert frame["hc"].tolist() == pytest.approx(expected, abs=0.5 / 60)


@pytest.mark.parametrize("year", [2026, 2030, 2034])
def test_precession_and_nutation_against_erfa(year):
    turn = erfa.pnm06a(*erfa.epj2jd(year + 0.5)) @ erfa.pmat06(*erfa.epj2jd(2030)).T
    lat, lha = np.meshgrid(np.arange(-80, 81, 20), np.arange(0, 360, 40))
    fix = np.radians(lha), np.radians(lat)
    true = erfa.c2s(erfa.s2c(*fix) @ turn.T)
    ours = PRECESSION_NUTATION.exact(epoch=2030, year=year, lat=lat, lha_aries=lha)
    assert ours["miles"] == pytest.approx(60 * np.degrees(erfa.seps(*fix, *true)), abs=0.001)
    assert np.abs(wrap180(ours["bearing"] - np.degrees(erfa.pas(*fix, *true)))).max() < 0.1


def test_q_turns_the_altitude_of_polaris_into_latitude():
    lha = np.arange(360)
    ho, _ = erfa_hc_zn("Polaris", 2030, 45, lha)
    latitude = ho + POLARIS_Q.printed(epoch=2030, lha_aries=lha)["q"] / 60
    assert np.abs(latitude - 45).max() < 0.1 / 60


def test_the_cost_of_one_q_for_all_latitudes():
    p = 90 - erfa_hc_zn("Polaris", 1800, 90, 0)[0]
    second_order = 60 * p * np.radians(p) / 2 * (np.tan(np.radians(70)) - np.tan(np.radians(50)))
    assert q_latitude_error_arcmin(1800) == pytest.approx(second_order, rel=0.02)


def test_every_block_of_every_latitude_is_fit_to_shoot():
    for lat in range(-90, 91):
        blocks = star_blocks(2030, lat)
        lha = np.array([block.lha_aries for block in blocks])
        assert lha.ravel().tolist() == list(range(0, 360, 1 if abs(lat) < 70 else 2))
        stars = np.array([block.stars for block in blocks])
        sky = AIR_STARS.exact(epoch=2030, lat=lat, lha_aries=lha[..., None], star=stars[:, None])
        assert sky["hc"].min() >= 15, lat
        assert sky["hc"].max() <= 75, lat
        assert (np.diff(sky["zn"][:, 7]) > 0).all()
        for block, zn in zip(blocks, sky["zn"], strict=True):
            assert len(set(block.stars)) == 7
            three = np.sort(zn[:, [block.stars.index(star) for star in block.marked]])
            gaps = np.diff(three, append=three[:, :1] + 360)
            # The stars surround the ship, and no two are near one bearing.
            assert gaps.max() < 180, (lat, block)
            assert gaps.min() > 60, (lat, block)


def test_a_cut_is_scored_by_spread_then_brightness_and_height():
    def score(azimuth, altitude=45, magnitude=0):
        return cut_score([altitude] * 3, azimuth, [magnitude] * 3)

    even = [350, 230, 110]
    assert score(even) == pytest.approx(1)
    assert score([10, 10, 190]) == pytest.approx(0)
    assert score([0, 90, 180]) < score(even, magnitude=2) < score(even)
    assert score(even, altitude=16) < score(even, altitude=35)
    azimuth = np.array([0, 20, 118, 170, 243])
    assert best_three(np.full(5, 40), azimuth, np.ones(5)).tolist() == [0, 2, 4]
    assert best_three(np.full(2, 40), azimuth[:2], np.ones(2)).tolist() == [0, 1]


def test_the_assumed_position():
    at = assume([-33.4, 69.6], [179.9, -10], [180.3, 21.2])
    assert at.lat.tolist() == [-33, 70]
    assert at.lha_aries.tolist() == [0, 12]
    assert at.lon == pytest.approx([179.7, -9.2])
    assert shift_latitude([-35, -4, 34, 35]).tolist() == [-40, 0, 30, 40]


def test_a_year_off_the_page_is_refused():
    with pytest.raises(InputError, match="2026 to 2034"):
        read_shift(2030, 2035, 40, 100)


def test_ten_thousand_sights_in_both_hemispheres():
    for errors in (star_errors(2030, np.arange(-90, 91)), polaris_errors(2030)):
        assert 0.2 < errors.usual < 1
        assert errors.worst < 2
