"""A great circle on the sphere, by the formulas. A minute of arc is a mile."""

import math
from typing import NamedTuple

from ...tables.arrays import atan2d, cosd, sind, wrap180
from ..problem import Position


class Track(NamedTuple):
    distance: float
    initial_course: float
    final_course: float


def track(start: Position, end: Position) -> Track:
    north, east, up = _seen_from(start, end)
    back_north, back_east, _ = _seen_from(end, start)
    return Track(
        60 * math.degrees(math.atan2(math.hypot(north, east), up)),
        float(atan2d(east, north) + 360) % 360,
        float(atan2d(back_east, back_north) + 180) % 360,
    )


def vertex(at: Position, course: float) -> Position:
    """Of the great circle that has this course here, the vertex in the same hemisphere."""
    side = math.copysign(1, at.lat)
    poleward, east = side * cosd(course), sind(course)
    lat = atan2d(math.hypot(poleward, east * sind(at.lat)), abs(east) * cosd(at.lat))
    dlon = atan2d(poleward, abs(east * sind(at.lat))) * math.copysign(1, east)
    return Position(side * float(lat), float(wrap180(at.lon + dlon)))


def latitude_at(top: Position, lon: float) -> float:
    """Where the great circle with the vertex `top` cuts a meridian."""
    return float(atan2d(sind(top.lat) * cosd(lon - top.lon), cosd(top.lat)))


def _seen_from(here: Position, there: Position) -> tuple[float, float, float]:
    """The north, east and upward parts of the radius to `there`."""
    dlon = there.lon - here.lon
    out = cosd(there.lat) * cosd(dlon)
    return (
        float(cosd(here.lat) * sind(there.lat) - sind(here.lat) * out),
        float(cosd(there.lat) * sind(dlon)),
        float(sind(here.lat) * sind(there.lat) + cosd(here.lat) * out),
    )
