"""Ageton's table against mpmath, and his method against ERFA."""

import erfa
import mpmath
import numpy as np
import pytest

from sightbook.tables import InputError, lookup
from sightbook.tables.arrays import wrap180
from sightbook.tables.reduction.ageton import AGETON
from sightbook.tables.reduction.ageton_reading import read_ageton
from sightbook.tables.reduction.trials import trials


def by_erfa(lat, dec, lha):
    zn, hc = np.degrees(erfa.hd2ae(*map(np.radians, (lha, dec, lat))))
    return hc, zn


def test_every_entry():
    rows = np.arange(1, 10800)
    logs = [float(-100000 * mpmath.log10(mpmath.sinpi(mpmath.mpf(int(r)) / 21600))) for r in rows]
    expected = [f"{log:.1f}" if log < 239 else f"{log:.0f}" for log in logs]
    for name, angle in (("a", rows), ("a", 21600 - rows), ("b", 10800 - rows), ("b", 10800 + rows)):
        assert AGETON.cells(angle=angle / 120)[name].tolist() == expected


def test_infinite_entries_are_blank():
    cells = AGETON.cells(angle=[0, 90, 180])
    assert cells["a"].tolist() == ["", "0.0", ""]
    assert cells["b"].tolist() == ["0.0", "", "0.0"]


def test_lookup_by_number():
    assert lookup("211", angle="30 00")["a"].tolist() == [30103]  # log 2
    with pytest.raises(InputError, match="0 to 180"):
        lookup("211", angle=181)


def test_ten_thousand_sights_and_the_bad_zone():
    lat, dec, lha, *_ = trials(assumed=False)
    hc, zn = by_erfa(lat, dec, lha)
    read = read_ageton(lat, dec, lha)
    error = 60 * np.abs(read.hc - hc)
    assert np.percentile(error[~read.doubtful], 95) < 1
    assert error[~read.doubtful].max() < 3
    assert 15 < error[read.doubtful].max() < 35
    assert np.abs(wrap180(read.zn - zn))[hc < 80].max() < 1.5
    careful = 60 * np.abs(read_ageton(lat, dec, lha, interpolated=True).hc - hc)
    assert careful[read.doubtful].mean() < error[read.doubtful].mean() / 2


def test_poles_equator_meridian_and_below_the_horizon():
    lat, dec, lha = np.meshgrid(
        [-90, -89, -40, 0, 1, 40, 90],
        [-90, -70.3, -20.5, -0.2, 0, 0.2, 20.5, 50, 70.3, 90],
        [0, 1, 45, 89, 90, 91, 150, 180, 210, 270, 359, 360],
    )
    hc, zn = by_erfa(lat, dec, lha)
    read = read_ageton(lat, dec, lha)
    error, low = 60 * np.abs(read.hc - hc), np.abs(hc) < 80
    assert error[low & ~read.doubtful].max() < 3
    assert error.max() < 35
    # Where a doubtful K falls on the wrong side of Lat, Z is taken from the wrong end.
    assert np.abs(wrap180(read.zn - zn))[low & ~read.doubtful].max() < 1.5


def test_the_zenith_has_no_bearing():
    read = read_ageton(20, 20, 0)
    assert read.hc == 90
    assert np.isnan(read.zn)
