"""Eclipses of the Sun and the Moon, from the geometry of their shadows.

The radii are those of NASA's Five Millennium catalogues (Espenak and Meeus), and so is Danjon's
allowance for the air in the Earth's shadow. Lengths are in equatorial radii of the Earth.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, atan2d, wrap180
from ..spheroids import FLATTENING
from .places import EARTH_RADIUS_KM
from .sun_and_moon import SunAndMoon

_SUN_RADIUS = 696_000 / EARTH_RADIUS_KM
_MOON_RADIUS = 0.272488
_MOON_RADIUS_IN_VALLEYS = 0.272281  # the Sun is not hidden while it shines through them
_MOON_DISTANCE = 60.3
_DANJON = 1.01
_TO_SPHERE = np.array([1, 1, 1 / (1 - FLATTENING)])  # stretches the Earth into a unit sphere
_FARTHEST_AXIS = 1.8  # no eclipse has a shadow's axis further from the other body's centre
_WINDOW_H = np.arange(-420, 421) / 120  # every 30 s; no eclipse lasts seven hours


class Stage(NamedTuple):
    """A moment of an eclipse, and a place: where it happens, or where the Moon is overhead."""

    name: str
    ut: np.datetime64
    lat: float
    lon: float
    """East is positive."""


@dataclass(frozen=True)
class Eclipse:
    body: str
    """`sun` or `moon`."""
    kind: str
    """`partial`, `annular`, `total`, `hybrid` or `penumbral`."""
    magnitude: float
    """The part of the diameter covered; on a central line, the Moon's diameter over the Sun's."""
    stages: tuple[Stage, ...]
    """In order of time. They pair off about the greatest, from the outside in."""

    @property
    def greatest(self) -> Stage:
        return self.stages[len(self.stages) // 2]


def find_eclipses(sky: SunAndMoon) -> list[Eclipse]:
    """The eclipses in the year or within a day of it, in order."""
    hours, quarter = sky.phases()
    hours, new = hours[quarter % 2 == 0], quarter[quarter % 2 == 0] == 0
    hours, distance = _least(partial(_axis_distance, sky, new), hours)
    near = distance < _FARTHEST_AXIS
    found = (
        (_solar if is_new else _lunar)(sky, hour)
        for hour, is_new in zip(hours[near], new[near], strict=True)
    )
    return [eclipse for eclipse in found if eclipse]


def _axis_distance(sky: SunAndMoon, new: Array, hours: Array) -> Array:
    """How far the shadow's axis passes from the Earth's centre at new Moon, or else the Moon's.

    At full Moon it is the angle that counts, so the Moon is put at its mean distance.
    """
    sun, moon = sky.sun(hours), sky.moon(hours)
    solar = _across(moon, _unit(sun - moon))
    lunar = _across(_MOON_DISTANCE * _unit(moon), _unit(sun))
    return np.where(new, _length(solar), _length(lunar))


def _least(distance: Callable[[Array], Array], hours: Array) -> tuple[Array, Array]:
    """When a passing body is nearest, and how near. The square of its distance is a parabola."""
    for reach in (0.5, 0.1):
        before, now, after = distance(hours + reach * np.array([[-1], [0], [1]])) ** 2
        hours = hours + reach * (before - after) / (2 * (before - 2 * now + after))
    return hours, distance(hours)


class _MoonShadow:
    """The Moon's shadow where its axis meets the Earth, or else comes nearest to it."""

    def __init__(self, sky: SunAndMoon, hours: ArrayLike, *, at_limb: bool = False) -> None:
        sun, moon = sky.sun(hours), sky.moon(hours)
        axis = _unit(sun - moon)
        stretched_axis = _unit(axis * _TO_SPHERE)
        foot = _across(moon * _TO_SPHERE, stretched_axis)
        self.clearance = _length(foot) - 1
        """Below zero while the axis meets the Earth."""
        height = np.sqrt(np.maximum(1 - _length(foot) ** 2, 0)) * (not at_limb)
        self.ground = _unit(foot + height[..., None] * stretched_axis) / _TO_SPHERE
        self.miss = _length(_across(moon - self.ground, axis))
        behind, apart = _dot(moon - self.ground, axis), _length(sun - moon)
        self.penumbra = _cone_radius(_MOON_RADIUS, behind, apart)
        self.umbra = _cone_radius(-_MOON_RADIUS_IN_VALLEYS, behind, apart)
        """Its radius, which is negative where the eclipse is total."""


def _cone_radius(moon_radius: float, behind: Array, apart: Array) -> Array:
    sine = (_SUN_RADIUS + moon_radius) / apart
    return np.asarray((behind * sine + moon_radius) / np.sqrt(1 - sine**2))


def _solar(sky: SunAndMoon, greatest_h: float) -> Eclipse | None:
    hours = greatest_h + _WINDOW_H
    shadow, peak = _MoonShadow(sky, hours), _MoonShadow(sky, greatest_h)
    if peak.miss >= peak.penumbra:
        return None
    spans = {"Eclipse": _span(hours, shadow.miss - shadow.penumbra)}
    if peak.clearance < 0:
        spans["Central line"] = _span(hours, shadow.clearance)
        ends = _MoonShadow(sky, spans["Central line"], at_limb=True)
        total = np.append(shadow.umbra[shadow.clearance < 0], ends.umbra) < 0
        kind = "total" if total.all() else "hybrid" if total.any() else "annular"
        covered = peak.penumbra - peak.umbra
    else:
        grazed = "total" if peak.umbra < 0 else "annular"
        kind = grazed if peak.miss < abs(peak.umbra) else "partial"
        covered = peak.penumbra - peak.miss

    names, times = _in_order(spans, greatest_h)
    ground = _MoonShadow(sky, times, at_limb=True).ground
    ground[len(times) // 2] = peak.ground
    stages = _stages(sky, names, times, ground * _TO_SPHERE**2)  # the normal to the spheroid
    return Eclipse("sun", kind, float(covered / (peak.penumbra + peak.umbra)), stages)


def _lunar(sky: SunAndMoon, greatest_h: float) -> Eclipse | None:
    hours, middle = greatest_h + _WINDOW_H, len(_WINDOW_H) // 2
    sun, moon = sky.sun(hours), sky.moon(hours)
    off_axis = np.arcsin(_length(_across(_unit(moon), _unit(sun))))
    parallaxes = _DANJON * np.arcsin(1 / _length(moon)) + np.arcsin(1 / _length(sun))
    sun_sd, moon_sd = np.arcsin(_SUN_RADIUS / _length(sun)), np.arcsin(_MOON_RADIUS / _length(moon))
    penumbral = (parallaxes + sun_sd + moon_sd - off_axis) / (2 * moon_sd)
    umbral = (parallaxes - sun_sd + moon_sd - off_axis) / (2 * moon_sd)
    depths = {"penumbral": penumbral, "partial": umbral, "total": umbral - 1}
    reached = [kind for kind, depth in depths.items() if depth[middle] > 0]
    if not reached:
        return None
    spans = {f"{kind.title()} phase": _span(hours, -depths[kind]) for kind in reached}
    names, times = _in_order(spans, greatest_h)
    magnitude = (umbral if "partial" in reached else penumbral)[middle]
    stages = _stages(sky, names, times, sky.moon(times))
    return Eclipse("moon", reached[-1], float(magnitude), stages)


def _span(hours: Array, gap: Array) -> tuple[float, float]:
    """When a gap falls below zero, and when it comes back."""
    before = np.flatnonzero(np.diff(gap < 0))
    share = gap[before] / (gap[before] - gap[before + 1])
    begins, ends = hours[before] + share * (hours[before + 1] - hours[before])
    return begins, ends


def _in_order(spans: dict[str, tuple[float, float]], greatest_h: float) -> tuple[list[str], Array]:
    """The names and hours of the stages, from spans that lie each inside the one before."""
    stages = {f"{name} begins": span[0] for name, span in spans.items()}
    stages["Greatest eclipse"] = greatest_h
    stages |= {f"{name} ends": span[1] for name, span in reversed(spans.items())}
    return list(stages), np.array(list(stages.values()))


def _stages(sky: SunAndMoon, names: list[str], hours: Array, zeniths: Array) -> tuple[Stage, ...]:
    x, y, z = zeniths.T
    lat, lon = atan2d(z, np.hypot(x, y)), wrap180(atan2d(y, x) - sky.gha_aries(hours))
    return tuple(map(Stage, names, sky.ut(hours), lat.tolist(), lon.tolist()))


def _dot(one: Array, other: Array) -> Array:
    return np.asarray(np.sum(one * other, axis=-1))


def _length(vectors: Array) -> Array:
    return np.asarray(np.sqrt(_dot(vectors, vectors)))


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / _length(vectors)[..., None])


def _across(vectors: Array, axis: Array) -> Array:
    """The part of each vector that is square to a unit axis."""
    return np.asarray(vectors - _dot(vectors, axis)[..., None] * axis)
