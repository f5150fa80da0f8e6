"""Which latitudes, declinations and hour angles a marine book holds."""

from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Column
from ...tables.errors import InputError
from ...tables.quantities import Number
from ...tables.reduction.columns import DEC, LAT, LHA
from ..request import Request
from ..spans import degree_runs
from .band import latitudes, signed_degrees, unsigned

_BLOCK = 8
_VOLUME = Column("volume", Number(0, low=1, high=6, whole=True), "Volume", "16 latitudes")
_WHOLE_SET = "six volumes of about 370 pages each (volume=1..6)"


class Scope(NamedTuple):
    """Whole degrees without sign, rising."""

    blocks: list[tuple[str, Array]]
    """The latitudes that share a page, each block with its title."""
    decs: Array
    lhas: Array
    """From 0 to 90: each stands for four hour angles."""


def scope(request: Request) -> Scope:
    return Scope(_blocks(request), _declinations(request), _hour_angles(request))


def _blocks(request: Request) -> list[tuple[str, Array]]:
    if "volume" not in request.ranges:
        return _split(unsigned(latitudes(request, LAT, _WHOLE_SET)), "Latitude")
    if "lat" in request.ranges:
        raise InputError("a volume has its own latitudes: give lat or volume, not both")
    return [
        block
        for volume in np.sort(request.span(_VOLUME))
        for block in _split(15 * (volume - 1) + np.arange(16), f"Volume {volume}, latitude")
    ]


def _split(lats: Array, name: str) -> list[tuple[str, Array]]:
    blocks = (lats[start : start + _BLOCK] for start in range(0, len(lats), _BLOCK))
    return [(f"{name}{'s' * (len(block) > 1)} {degree_runs(block)}", block) for block in blocks]


def _declinations(request: Request) -> Array:
    """Those asked for, and the lines beside them that interpolation reads.

    The second difference needs the d above each run, and a lone degree needs the Z below it.
    """
    asked = unsigned(signed_degrees(DEC, request.ranges.get("dec", "0..90")))
    lone = asked[~np.isin(asked - 1, asked) & ~np.isin(asked + 1, asked)]
    return np.unique(np.concatenate([asked - 1, asked, lone + 1]).clip(0, 90))


def _hour_angles(request: Request) -> Array:
    past_meridian = signed_degrees(LHA, request.ranges.get("lha", "0..90")) % 180
    return np.unique(np.minimum(past_meridian, 180 - past_meridian))
