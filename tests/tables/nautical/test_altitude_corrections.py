"""Every total and single correction, against vectors, PyEphem and the refraction integral."""

import ephem
import erfa
import numpy as np
import pytest

from sightbook.tables import InputError, lookup
from sightbook.tables.almanac.refraction import _Air, refraction_arcmin
from sightbook.tables.interpolation import interpolate
from sightbook.tables.nautical import single_corrections as single
from sightbook.tables.nautical import total_corrections as total
from sightbook.tables.ranges import axes, entries
from sightbook.tables.settings import DEFAULT, Settings


def every(table):
    return entries(axes(table, {}))


def seen_from_surface(true_alt, hp):
    """Altitude and distance in Earth radii of a body, from one radius above the centre."""
    place = np.exp(1j * np.radians(true_alt)) / np.sin(np.radians(hp / 60)) - 1j
    return np.degrees(np.angle(place)), np.abs(place)


def true_altitude(limb_alt, hp, radius):
    """By trial: where a body stands whose limb, `radius` below its centre, is seen so."""
    true = limb_alt
    for _ in range(8):
        centre, distance = seen_from_surface(true, hp)
        true = true + limb_alt - centre + np.degrees(np.arcsin(radius / distance))
    return true


def airless(at, settings):
    apparent = at["alt"] - 1.76 * np.sqrt(at["height"]) / 60
    return apparent - refraction_arcmin(apparent, settings) / 60


@pytest.mark.parametrize("settings", [DEFAULT, Settings(refraction="bennett")])
def test_every_total_correction(settings):
    sun_hp = 8.794 / 60
    for table, column, radius in (
        (total.STAR_TOTAL, "correction", 0),
        (total.SUN_TOTAL, "correction", np.sin(np.radians(16 / 60)) / np.radians(sun_hp / 60)),
        (total.MOON_TOTAL, "lower", 1738.1 / 6378.137),
        (total.MOON_TOTAL, "upper", -1738.1 / 6378.137),
    ):
        at = every(table)
        true = airless(at, settings)
        if radius:
            true = true_altitude(true, at.get("hp", sun_hp), radius)
        assert np.abs(table.exact(settings, **at)[column] - 60 * (true - at["alt"])).max() < 0.002


@pytest.mark.parametrize("year", [1990, 2027, 2050])
def test_monthly_corrections_agree_with_pyephem(year):
    sd = np.array([ephem.Sun(f"{year}/{month}/16").size / 120 for month in range(1, 13)])
    ours = total.SUN_MONTHLY.exact(**every(total.SUN_MONTHLY))
    assert ours["lower"] == pytest.approx(sd - 16, abs=0.01)
    assert ours["upper"] == pytest.approx(-sd - 16, abs=0.01)


def test_months_by_name_or_number():
    assert lookup("sun-monthly", month=["jun", 6, "JUNE"])["month"].tolist() == ["June"] * 3
    with pytest.raises(InputError, match="month"):
        lookup("sun-monthly", month=13)


@pytest.mark.parametrize("table", [total.SUN_TOTAL, total.STAR_TOTAL])
def test_the_steps_are_fine_enough_to_interpolate(table):
    alt, height = np.random.default_rng(3).uniform((0, 1), (90**0.5, 48), (1000, 2)).T
    read = interpolate(table, "correction", alt=alt**2, height=height)
    assert np.abs(read - table.exact(alt=alt**2, height=height)["correction"]).max() < 0.2


def test_every_refraction():
    alt = every(single.REFRACTION)["alt"]
    ours = -single.REFRACTION.exact(alt=alt)["correction"]
    # Snell's law through thin shells of the same air, in place of the integral.
    edges = np.linspace(0, 1, 8001) ** 3 * 80_000
    index = 1 + _Air(np.array(283.15), np.array(1010.0)).refractivity(edges)[0]
    invariant = index[0] * 6_378_120 * np.cos(np.radians(alt))[:, None] / (6_378_120 + edges[1:])
    mean = np.append((index[:-1] + index[1:]) / 2, 1)
    bends = np.arcsin(invariant / mean[1:]) - np.arcsin(invariant / mean[:-1])
    assert ours == pytest.approx(60 * np.degrees(bends.sum(axis=1)), abs=0.01)
    a, b = erfa.refco(1010, 10, 0.8, 0.50169)
    tan_z = np.tan(np.radians(90 - alt[alt >= 15]))
    assert ours[alt >= 15] == pytest.approx(60 * np.degrees(a * tan_z + b * tan_z**3), abs=0.005)


@pytest.mark.parametrize("table", [single.SUN_PARALLAX, single.MOON_PARALLAX])
def test_every_parallax(table):
    at = every(table)
    true = true_altitude(at["alt"], at.get("hp", 8.794 / 60), 0)
    assert table.exact(**at)["correction"] == pytest.approx(60 * (true - at["alt"]), abs=1e-6)


def test_every_augmentation():
    at = every(single.MOON_AUGMENTATION)
    hp = at["sd"] / 0.2725
    distance = seen_from_surface(true_altitude(at["alt"], hp, 0), hp)[1]
    sd = 60 * np.degrees(np.arcsin(0.2725 / distance))
    ours = single.MOON_AUGMENTATION.exact(**at)["correction"]
    assert ours == pytest.approx(sd - at["sd"], abs=0.001)


def test_every_reduction():
    at = every(single.MOON_REDUCTION)
    radius = np.linalg.norm(erfa.gd2gc(1, 0, np.radians(at["lat"]), 0), axis=-1) / 6378137
    ours = single.MOON_REDUCTION.exact(**at)["correction"]
    assert ours == pytest.approx(at["hp"] * (radius - 1), abs=0.001)
