"""Great circles and rhumb lines on the sphere, by the formulas. A minute of arc is a mile."""

import math
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array, asind, atan2d, cosd, sind, wrap180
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


def rhumb(start: Position, end: Position) -> Track:
    north = end.lat - start.lat
    east = float(
        wrap180(end.lon - start.lon) * _departure_ratio(np.array(start.lat), np.array(end.lat))
    )
    course = math.degrees(math.atan2(east, north)) % 360
    return Track(60 * math.hypot(east, north), course, course)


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


def _departure_ratio(lat: Array, other: Array) -> Array:
    """Departure over d.long, along a rhumb line."""
    parts = np.degrees(np.arctanh(sind(other)) - np.arctanh(sind(lat)))
    level = np.abs(parts) < 1e-6
    return np.where(level, cosd(lat), (other - lat) / np.where(level, 1, parts))


def along_rhumb(lat: Array, course: Array, arc: Array) -> tuple[Array, Array, Array]:
    """The latitude, d.long and course after so many degrees of a rhumb line."""
    reached = lat + arc * cosd(course)
    return reached, arc * sind(course) / _departure_ratio(lat, reached), course


def along_great_circle(lat: Array, course: Array, arc: Array) -> tuple[Array, Array, Array]:
    """The same, along a great circle."""
    reached = asind(sind(lat) * cosd(arc) + cosd(lat) * sind(arc) * cosd(course))
    dlon = atan2d(
        sind(arc) * sind(course), cosd(lat) * cosd(arc) - sind(lat) * sind(arc) * cosd(course)
    )
    north = cosd(lat) * cosd(arc) * cosd(course) - sind(lat) * sind(arc)
    return reached, dlon, atan2d(cosd(lat) * sind(course), north)
