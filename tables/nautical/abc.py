"""The A, B and C tables: cot Az sec L = tan D / sin P − tan L / tan P, taken term by term.

L is latitude, D declination and P the meridian angle, 0° to 180°. North is positive.
"""

import numpy as np

from ..arrays import Array, atan2d, cosd, sind, tand
from ..definition import Column, Table, Values
from ..quantities import Degrees, Number
from ..shrinking import Shrinking


def _a(lat: Array, lha: Array) -> Values:
    return {"a": -tand(lat) * cosd(lha) / np.abs(sind(lha))}


def _b(dec: Array, lha: Array) -> Values:
    return {"b": tand(dec) / np.abs(sind(lha))}


def _azimuth(lat: Array, c: Array) -> Values:
    return {"azimuth": np.where(np.abs(lat) < 90, atan2d(1, np.abs(c) * cosd(lat)), np.nan)}


FACTOR = Shrinking()
_NAMED = Degrees(names="NS", low=-90, high=90)
_LHA_GRID = "0.1..2:0.1,2..4:0.2,4..14:0.5,14..90:1"
_C_GRID = (
    "0..1:0.02,1..2:0.05,2..4:0.1,4..8:0.2,8..14:0.5,14..20:1,20..40:2,40..70:5,70..100:10,"
    "100..200:20,250,300,400,500,700,1000,2000,7000"
)
LAT = Column("lat", _NAMED, "Lat", "Latitude", ("latitude",), "0..80:1")
DEC = Column("dec", _NAMED, "Dec", "Declination", ("declination",), "0..80:1")
LHA = Column("lha", Degrees(low=0, high=360), "LHA", "Local hour angle", ("hour angle",), _LHA_GRID)
C = Column("c", Number(3), "C", "A and B combined by their names", ("a+b",), _C_GRID)

TABLE_A = Table(
    "abc-a",
    "Table A",
    (LAT, LHA),
    (Column("a", FACTOR, "A", "The latitude's part of C, north positive"),),
    _a,
    "A = tan Lat / tan LHA. Name it opposite to the latitude, except for LHA 90° to 270°.",
)
TABLE_B = Table(
    "abc-b",
    "Table B",
    (DEC, LHA),
    (Column("b", FACTOR, "B", "The declination's part of C, north positive"),),
    _b,
    "B = tan Dec / sin LHA. Name it as the declination.",
)
TABLE_C = Table(
    "abc-c",
    "Table C",
    (LAT, C),
    (Column("azimuth", Degrees(), "Az", "Azimuth from north or south, 0° to 90°", ("az",)),),
    _azimuth,
    "tan Az = 1 / (C cos Lat). Name it N or S as C; W for LHA 0° to 180°, E for 180° to 360°.",
)
TABLES = (TABLE_A, TABLE_B, TABLE_C)
