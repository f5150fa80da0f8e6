"""The arguments and the rules that the reduction tables share."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..definition import Column
from ..quantities import HOUR_ANGLE, LATITUDE

ZN_RULE = (
    "**North latitude:** LHA over 180°, Zn = Z; else Zn = 360° − Z. "
    "**South latitude:** LHA over 180°, Zn = 180° − Z; else Zn = 180° + Z."
)


LAT = Column("lat", LATITUDE, "Lat", "assumed latitude", ("latitude",), "0..90")
DEC = Column(
    "dec",
    LATITUDE,
    "Dec",
    "declination; same or contrary name follows from the signs",
    ("declination", "decl"),
    "-90..90",
)
LHA = Column("lha", HOUR_ANGLE, "LHA", "local hour angle", ("hour angle", "ha"), "0..180")


POLAR_LAT = 70


def lha_step(lat: ArrayLike) -> Array:
    """The degrees of LHA from row to row of the air tables and the selected stars."""
    return np.where(np.abs(lat) >= POLAR_LAT, 2, 1)
