"""Carrying the daily pages' times of rising, setting and twilight to any latitude and longitude.

A body of declination δ is on the horizon asin(tan φ tan δ) from six hours of hour angle. The
difference between its times at two latitudes so gives δ, and δ gives the curve between them.
"""

import numpy as np

from ..arrays import Array, asind, cosd, sind, tand
from ..definition import Column, Table, Values
from ..quantities import Angle, Choice, Degrees, Number

_MINUTES_A_DEGREE = 4
_MODEL_LATITUDES = {"10": 20, "5": 45, "2": 68}
"""Each interval takes the curve that starts here, where its large differences are found."""


def latitude_correction(interval: Array, excess: Array, difference: Array) -> Values:
    width = interval.astype(float)
    start = np.array([_MODEL_LATITUDES[name] for name in interval.astype(str).tolist()])
    low, high, turn = tand(start), tand(start + width), difference / _MINUTES_A_DEGREE
    tan_dec = sind(turn) / np.sqrt(low**2 + high**2 - 2 * low * high * cosd(turn))
    degrees = asind(tan_dec * tand(start + excess)) - asind(tan_dec * low)
    possible = (excess <= width) & (high * cosd(turn) >= low)  # else the body would not set
    return {"correction": np.where(possible, _MINUTES_A_DEGREE * degrees, np.nan)}


def longitude_correction(lon: Array, difference: Array) -> Values:
    return {"correction": difference * np.abs(lon) / 360}


_CORRECTION = Column(
    "correction", Number(0, "m"), "Corr", "minutes, toward the other time", ("corr", "corrn")
)
RISING_LATITUDE = Table(
    "rising-latitude",
    "Rising and setting: correction for latitude",
    (
        Column(
            "interval",
            Choice("interval", tuple(_MODEL_LATITUDES)),
            "Interval",
            "degrees between the tabulated latitudes on either side",
            ("tabular interval",),
        ),
        Column(
            "excess",
            Angle(0, low=0, high=10),
            "Excess",
            "latitude beyond the tabulated one nearer the equator",
            ("dlat",),
            "0..2:10',2..5:0.5,5..10:1",
        ),
        Column(
            "difference",
            Number(0, "m", low=0, high=100),
            "Diff",
            "minutes between the times at the two latitudes",
            ("diff",),
            "0..100:5",
        ),
    ),
    (_CORRECTION,),
    latitude_correction,
    "Apply the correction to the time for the latitude nearer the equator, toward the other time. "
    "It follows asin(tan Lat × tan Dec) from 20° to 30°, 45° to 50° or 68° to 70°, for the "
    "declination that gives the difference.",
)
RISING_LONGITUDE = Table(
    "rising-longitude",
    "Moonrise and moonset: correction for longitude",
    (
        Column(
            "lon",
            Degrees(0, names="EW", low=-180, high=180),
            "Long",
            "longitude, east or west",
            ("longitude", "long"),
            "0..180:10",
        ),
        Column(
            "difference",
            Number(0, "m", low=0, high=360),
            "Diff",
            "minutes to the next day’s time in west longitude, or the day before’s in east",
            ("diff",),
            "0..200:10",
        ),
    ),
    (_CORRECTION,),
    longitude_correction,
    "Correction = difference × longitude / 360°. Apply it toward the other day’s time.",
)
TABLES = (RISING_LATITUDE, RISING_LONGITUDE)
