"""The figures of the Earth on which charts and tables have been drawn."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, cosd, sind

NAUTICAL_MILE_M = 1852


@dataclass(frozen=True)
class Spheroid:
    name: str
    radius_m: float
    """At the equator."""
    inverse_flattening: float

    @property
    def eccentricity(self) -> float:
        flattening = 1 / self.inverse_flattening
        return math.sqrt(flattening * (2 - flattening))

    @property
    def caption(self) -> str:
        """Its name and shape, for a page."""
        if math.isinf(self.inverse_flattening):
            return f"{self.name}, on which 1′ is a nautical mile"
        return f"{self.name} spheroid, flattening 1/{self.inverse_flattening:.12g}"

    def meridian_radius_m(self, lat: ArrayLike) -> Array:
        """The radius of curvature of the meridian."""
        return np.asarray(self.radius_m * (1 - self.eccentricity**2) / self._w(lat) ** 3)

    def parallel_radius_m(self, lat: ArrayLike) -> Array:
        """The distance from the Earth's axis."""
        return self.radius_m * cosd(lat) / self._w(lat)

    def _w(self, lat: ArrayLike) -> Array:
        return (1 - (self.eccentricity * sind(lat)) ** 2) ** 0.5


SPHEROIDS = {
    "wgs84": Spheroid("WGS 84", 6378137, 298.257223563),
    "wgs72": Spheroid("WGS 72", 6378135, 298.26),
    "clarke1866": Spheroid("Clarke 1866", 6378206.4, 294.9787),
    "clarke1880": Spheroid("Clarke 1880", 6378249.145, 293.465),
    "international": Spheroid("International (1924)", 6378388, 297),
    "sphere": Spheroid("Sphere", NAUTICAL_MILE_M * 10800 / math.pi, math.inf),
}
"""By the names that the `spheroid` setting takes."""


FLATTENING = 1 / SPHEROIDS["wgs84"].inverse_flattening
"""The Earth's own, for parallax and eclipses, whatever spheroid a chart is on."""
