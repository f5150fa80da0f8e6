"""Astronomical refraction: a ray traced through a model atmosphere, or Bennett's formula.

The atmosphere is Hohenkerk and Sinclair's: moist air that cools evenly up to the tropopause, and
is isothermal above it, seen from sea level in latitude 45°.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, cosd, sind, tand
from ..settings import Settings

STANDARD_C = 10
STANDARD_HPA = 1010
ZERO_C_K = 273.15
LOWEST_ALT = -2
"""Degrees. The sea horizon is not so low from any ship or cliff."""

_HUMIDITY = 0.8
_WAVELENGTH_UM = 0.50169
_LAPSE_K_PER_M = 0.0065
_EARTH_M = 6_378_120
_TROPOPAUSE_M = 11_000
_TOP_M = 80_000
_DRY_MOLAR, _WATER_MOLAR = 28.966, 18.016
_HYDROSTATIC_K_PER_M = 9.784 * _DRY_MOLAR / 8314.36  # gravity × molar mass / gas constant
_DRY_POWER = _HYDROSTATIC_K_PER_M / _LAPSE_K_PER_M
_VAPOUR_POWER = 18.36
_DRY_K_PER_HPA = (
    (287.604 + 1.6288 / _WAVELENGTH_UM**2 + 0.0136 / _WAVELENGTH_UM**4) * ZERO_C_K / 1013.25e6
)
_VAPOUR_K_PER_HPA = 11.2684e-6


def refraction_arcmin(
    alt: ArrayLike,
    settings: Settings,
    temperature_c: ArrayLike = STANDARD_C,
    pressure_hpa: ArrayLike = STANDARD_HPA,
) -> Array:
    """How much refraction raises a body seen at this apparent altitude, in degrees.

    The arguments broadcast. It is positive, zero at the zenith, and NaN outside −2° to 90°.
    """
    degrees = np.asarray(alt, float)
    degrees = np.where((degrees >= LOWEST_ALT) & (degrees <= 90), degrees, np.nan)
    air = _Air(np.asarray(temperature_c, float) + ZERO_C_K, np.asarray(pressure_hpa, float))
    return _bennett(degrees, air) if settings.refraction == "bennett" else _traced(degrees, air)


@dataclass(frozen=True)
class _Air:
    """The atmosphere over an observer who reads this temperature and pressure."""

    kelvin: Array
    hpa: Array

    def refractivity(self, height_m: Array) -> tuple[Array, Array]:
        """The refractive index less one, and how much it falls in a metre."""
        kelvin = self.kelvin - _LAPSE_K_PER_M * np.minimum(height_m, _TROPOPAUSE_M)
        cooled = kelvin / self.kelvin
        vapour_hpa = _HUMIDITY * (self.kelvin / 247.1) ** _VAPOUR_POWER
        lightness = (1 - _WATER_MOLAR / _DRY_MOLAR) * _DRY_POWER / (_VAPOUR_POWER - _DRY_POWER)
        dry = _DRY_K_PER_HPA * (self.hpa + lightness * vapour_hpa) * cooled**_DRY_POWER / kelvin
        wet = (_DRY_K_PER_HPA * lightness + _VAPOUR_K_PER_HPA) * vapour_hpa
        wet = wet * cooled**_VAPOUR_POWER / kelvin
        above_m = np.maximum(height_m - _TROPOPAUSE_M, 0)
        excess = (dry - wet) * np.exp(-_HYDROSTATIC_K_PER_M * above_m / kelvin)
        lower = _LAPSE_K_PER_M * ((_DRY_POWER - 1) * dry - (_VAPOUR_POWER - 1) * wet)
        return excess, np.where(above_m > 0, _HYDROSTATIC_K_PER_M * excess, lower) / kelvin

    def optical_radius(self, height_m: Array) -> Array:
        """Index × radius, whose product with the cosine of its altitude is constant along a ray."""
        return np.asarray((1 + self.refractivity(height_m)[0]) * (_EARTH_M + height_m))


def _bennett(alt: Array, air: _Air) -> Array:
    first = 1 / tand(alt + 7.31 / (alt + 4.4))
    standard = np.maximum(first - 0.06 * sind(14.7 * first + 13), 0)
    return np.asarray(standard * air.hpa / STANDARD_HPA * (STANDARD_C + ZERO_C_K) / air.kelvin)


def _traced(alt: Array, air: _Air) -> Array:
    """A ray from below the horizontal is symmetrical about its lowest point."""
    bending = _bending(np.abs(alt), air, np.zeros(()))
    below = np.broadcast_to(alt < 0, bending.shape)
    if below.any():
        low, kelvin, hpa = (a[below] for a in np.broadcast_arrays(alt, air.kelvin, air.hpa))
        there = _Air(kelvin, hpa)
        bending[below] = 2 * _bending(0 * low, there, _lowest_m(low, there)) - bending[below]
    return bending


def _lowest_m(alt: Array, air: _Air) -> Array:
    """The height, from the observer's, at which a ray seen at this altitude runs level."""
    height_m = np.zeros_like(alt)
    invariant = air.optical_radius(height_m) * cosd(alt)
    for _ in range(5):  # Newton's method
        excess, fall = air.refractivity(height_m)
        slope = 1 + excess - fall * (_EARTH_M + height_m)
        height_m = height_m - (air.optical_radius(height_m) - invariant) / slope
    return height_m


def _bending(alt: Array, air: _Air, start_m: Array) -> Array:
    """The integral of tan z · dn / n, in minutes, along a ray that rises from this height.

    Height is start + u², which takes away the infinity of tan z where the ray is level.
    """
    sine_squared, start = sind(alt) ** 2, air.optical_radius(start_m)
    total = np.zeros(np.broadcast_shapes(alt.shape, start.shape))
    tropopause, top = np.sqrt(_TROPOPAUSE_M - start_m), np.sqrt(_TOP_M - start_m)
    # A nearly level ray bends most in its first metres of height, so the layers thicken upward.
    for low, high, count in ((0, 1, 8), (1, 12, 10), (12, tropopause, 12), (tropopause, top, 10)):
        for node, weight in _gauss_legendre(count):
            u = low + (high - low) * node
            excess, fall = air.refractivity(start_m + u**2)
            widening = ((1 + excess) * (_EARTH_M + start_m + u**2) / start) ** 2 - 1
            share = weight * (high - low) * 2 * u * fall / (1 + excess)
            total += share / np.sqrt(widening + sine_squared)
    return np.asarray(60 * np.degrees(total * cosd(alt)))


@cache
def _gauss_legendre(count: int) -> list[tuple[float, float]]:
    """The nodes and weights for an integral from 0 to 1."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return list(zip((nodes + 1) / 2, weights / 2, strict=True))
