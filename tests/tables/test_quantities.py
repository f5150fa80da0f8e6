"""Rounding: once, halves away from zero, in units of the last printed place."""

import math
from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pytest

from sightbook.tables.quantities import CORRECTION, HOUR_ANGLE, LATITUDE, Angle, Degrees, Number


@pytest.mark.parametrize(
    ("quantity", "value", "text"),
    [
        (HOUR_ANGLE, 12 + 59.96 / 60, "13 00.0"),
        (HOUR_ANGLE, 12 + 59.94 / 60, "12 59.9"),
        (HOUR_ANGLE, 359 + 59.95 / 60, "0 00.0"),
        (HOUR_ANGLE, 360, "0 00.0"),
        (HOUR_ANGLE, -0.1 / 60, "359 59.9"),
        (LATITUDE, -(22 + 59.95 / 60), "S 23 00.0"),
        (LATITUDE, -0.1 / 60, "S 0 00.1"),
        (LATITUDE, -0.04 / 60, "N 0 00.0"),
        (Angle(0), -56 / 60, "−0 56"),
        (Angle(0), -59.5 / 60, "−1 00"),
        (Angle(0), -0.4 / 60, "0 00"),
        (Degrees(period=360), 359.95, "0.0"),
        (CORRECTION, -0.04, "0.0"),
        (CORRECTION, 0.15, "+0.2"),
        (CORRECTION, -0.25, "−0.3"),
        (CORRECTION, 0.149999, "+0.1"),
        (Number(2), 1.005, "1.01"),
        (Number(0), 2.5, "3"),
        (HOUR_ANGLE, math.nan, ""),
        (CORRECTION, -math.inf, ""),
    ],
)
def test_edges(quantity, value, text):
    assert quantity.text(value) == text
    assert quantity.text(quantity.round(value)) == text


@pytest.mark.parametrize("quantity", [HOUR_ANGLE, LATITUDE, CORRECTION])
def test_zero_never_has_a_sign(quantity):
    assert not np.signbit(quantity.round([-0.0, -1e-7])).any()


@pytest.mark.parametrize("places", [0, 1, 2, 5])
def test_exact_halves_round_as_in_decimal_arithmetic(places):
    draws = np.random.default_rng(places).integers(-(10**6), 10**6, 2000).tolist()
    halves = [Decimal(10 * draw + 5).scaleb(-places - 1) for draw in draws]
    expected = [float(half.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)) for half in halves]
    assert Number(places).round([float(half) for half in halves]).tolist() == expected


def test_every_half_tenth_of_a_minute_rounds_away_from_zero():
    tenths = np.arange(216_000)
    degrees = tenths // 600 + (tenths % 600 + 0.5) / 600
    assert (HOUR_ANGLE.units(degrees) == (tenths + 1) % 216_000).all()
    assert (Angle().units(-degrees) == -tenths - 1).all()


def test_format_keeps_the_shape():
    assert CORRECTION.format([[1, math.nan], [-1, 1]]).tolist() == [["+1.0", ""], ["−1.0", "+1.0"]]


def test_arguments_are_labelled_in_full():
    assert Angle().label([10, 20]).tolist() == ["10", "20"]
    assert Angle().label([10, 10 + 1 / 6]).tolist() == ["10 00", "10 10"]
    assert Number().label([1, 1.25]).tolist() == ["1.00", "1.25"]
