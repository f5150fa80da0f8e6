"""Reads the points of a GPX file: its routes, or else its tracks, or else its waypoints."""

import io
import re
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl

import numpy as np
from defusedxml import DefusedXmlException, sax  # type: ignore[import-untyped]

from ...tables.arrays import cosd
from ...tables.encodings import evident_encoding
from ...tables.errors import InputError
from ...tables.files import read_bytes
from .voyage import Waypoint

_MOST_MEGABYTES = 30
_MOST_ROUTE_POINTS = 500
_MOST_TRACK_POINTS = 60
_NEAR_ENOUGH_DEG = 0.5 / 60
_LONGEST_NAME = 80
_CURE = "export the route again as GPX"


def read_gpx(path: Path) -> list[Waypoint]:
    """Several routes or tracks are joined, in the order of the file."""
    root = _parse(path)
    for tag in ("rtept", "trkpt", "wpt"):
        points = [_point(element, path) for element in root.iter(tag)]
        if len(points) > 1:
            long = len(points) > (_MOST_TRACK_POINTS if tag == "trkpt" else _MOST_ROUTE_POINTS)
            return _thinned(points) if long else points
    raise InputError(f"{path} has no route, track or waypoints of two points or more: {_CURE}")


class _Tree(ContentHandler):
    """Builds a tree with no namespaces, since some exports use prefixes that they never declare."""

    def __init__(self) -> None:
        super().__init__()
        self.builder = TreeBuilder()

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        self.builder.start(name.rpartition(":")[2], dict(attrs.items()))

    def characters(self, content: str) -> None:
        self.builder.data(content)

    def endElement(self, name: str) -> None:
        self.builder.end(name.rpartition(":")[2])


def _parse(path: Path) -> Element:
    data = read_bytes(path, _MOST_MEGABYTES, "export the one route alone")
    if not data.strip():
        raise InputError(f"{path} is empty: {_CURE}")
    tree = _Tree()
    try:
        sax.parse(io.StringIO(_decoded(data).lstrip()), tree, forbid_dtd=True)
    except DefusedXmlException:
        raise InputError(f"{path} has a DOCTYPE, which GPX does not use: {_CURE}") from None
    except SAXParseException as error:
        cause = f"{error.getMessage()}, at line {error.getLineNumber()}"
        raise InputError(f"{path} is not readable as XML ({cause}): {_CURE}") from None
    except (LookupError, ValueError) as error:
        raise InputError(f"{path} is not readable as XML ({error}): {_CURE}") from None
    return tree.builder.close()


def _decoded(data: bytes) -> str:
    """The XML parser knows few encodings. A wrong byte in a name should not lose the route."""
    declared = re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.-]+)", data[:200])
    usual = declared[1].decode() if declared else "utf-8"
    return data.decode(evident_encoding(data) or usual, "replace")


def _point(element: Element, path: Path) -> Waypoint:
    try:
        lat, lon = (float(element.get(key, "")) for key in ("lat", "lon"))
    except ValueError:
        lat = lon = np.nan
    if not (abs(lat) <= 90 and abs(lon) <= 180):
        found = ", ".join(f"{key} {element.get(key, '')[:20]!r}" for key in ("lat", "lon"))
        raise InputError(f"{path} has a point that is not on the Earth ({found}): {_CURE}")
    return Waypoint(lat, lon, " ".join(element.findtext("name", "").split())[:_LONGEST_NAME])


def _thinned(points: list[Waypoint]) -> list[Waypoint]:
    """Keep the ends; then, again and again, the point furthest from the line through those kept."""
    lat = np.array([point.lat for point in points])
    lon = np.unwrap([point.lon for point in points], period=360)
    shrink = cosd(lat)
    run = np.cumsum(np.hypot(np.diff(lat, prepend=lat[0]), np.diff(lon, prepend=lon[0]) * shrink))
    kept = [0, len(points) - 1]
    while len(kept) < _MOST_TRACK_POINTS:
        north, east = (it - np.interp(run, run[kept], it[kept]) for it in (lat, lon))
        off = np.hypot(north, east * shrink)
        if off.max() < _NEAR_ENOUGH_DEG:
            break
        kept = sorted([*kept, int(off.argmax())])
    return [points[index] for index in kept]
