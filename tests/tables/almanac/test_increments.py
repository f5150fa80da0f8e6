"""Increments, v and d corrections and arc to time, against printed books and exact fractions."""

import math
from fractions import Fraction

import numpy as np
import pytest

from sightbook.tables import lookup
from sightbook.tables.almanac.increments import ARC_TO_TIME, INCREMENTS, VD_CORRECTION, V
from sightbook.tables.errors import InputError
from sightbook.tables.ranges import spread

HALF = Fraction(1, 2)


@pytest.mark.parametrize(
    ("minute", "second", "body", "printed"),
    [
        (58, 27, "aries", "14 39.2"),
        (18, 56, "aries", "4 44.8"),
        (58, 34, "sun", "14 38.5"),
        (0, 24, "sun", "0 06.0"),
        (1, 4, "moon", "0 15.3"),
    ],
)
def test_increments_of_the_nautical_almanac(minute, second, body, printed):
    assert INCREMENTS.cells(minute=minute, second=second)[body] == printed


@pytest.mark.parametrize(
    ("minute", "v", "printed"), [(1, 15.0, 0.4), (1, 9.4, 0.2), (58, 1.5, 1.5), (8, 1.0, 0.1)]
)
def test_corrections_of_the_nautical_almanac(minute, v, printed):
    assert lookup("vd-correction", minute=minute, v=v).correction[0] == printed


@pytest.mark.parametrize(("body", "tenths"), [("sun", 9000), ("aries", "9024.641"), ("moon", 8590)])
def test_every_increment_against_fractions(body, tenths):
    minute, second = np.mgrid[:60, :61].reshape(2, -1)
    exact = [math.floor(Fraction(tenths) * int(s) / 3600 + HALF) for s in 60 * minute + second]
    assert np.rint(600 * INCREMENTS.printed(minute=minute, second=second)[body]).tolist() == exact


@pytest.mark.parametrize("sign", [1, -1])
def test_every_correction_against_fractions(sign):
    minute, tenths = np.mgrid[:60, :191].reshape(2, -1)
    pairs = zip(minute.tolist(), tenths.tolist(), strict=True)
    exact = [sign * math.floor(v * (m + HALF) / 60 + HALF) for m, v in pairs]
    ours = VD_CORRECTION.printed(minute=minute, v=sign * tenths / 10)["correction"]
    assert np.rint(10 * ours).tolist() == exact


def test_a_negative_correction_has_its_sign_unless_it_is_zero():
    assert VD_CORRECTION.cells(minute=[0, 59], v=-0.9)["correction"].tolist() == ["0.0", "−0.9"]


def test_v_or_d_runs_past_the_moons_fastest_declination():
    fastest = lookup("moon", ut=[f"2024-09-18T{hour:02}:00" for hour in range(24)]).d.abs().max()
    assert 18 < fastest < spread(V).max()


def test_arc_to_time():
    cells = ARC_TO_TIME.cells(arc=[0, 0.25 / 60, 77 + 3 / 60, 14 + 59.9 / 60, 360])["time"]
    assert cells.tolist() == ["0 00 00", "0 00 01", "5 08 12", "1 00 00", "24 00 00"]
    assert ARC_TO_TIME["time"].quantity.parse("5:08:12") == pytest.approx(77.05 / 15)


@pytest.mark.parametrize(("minute", "second"), [(60, 0), (1.5, 0), (0, 61), (-1, 0)])
def test_times_outside_the_hour_are_refused(minute, second):
    with pytest.raises(InputError, match="out of range"):
        lookup("increments", minute=minute, second=second)


def test_the_increments_for_an_odd_hour_include_the_whole_hour():
    """An hour and a half, at 15° and at 15° 02.46′ an hour; and 0.8′ for 90½ minutes."""
    (entry,) = lookup("odd-hour-increments", minute=30, v=0.8).itertuples()
    assert (entry.sun, entry.aries) == pytest.approx((22.5, 22 + 33.7 / 60))
    assert entry.correction == 1.2
