"""What an almanac needs besides, if it gives its figures only for the even hours."""

from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..definition import Column, Table, Values
from ..quantities import CORRECTION
from ..settings import Settings
from ..sky.ephemeris import hours_after
from .columns import DATE
from .hourly import SUN
from .increments import INCREMENTS, MINUTE, VD_CORRECTION, V, increments, vd_correction

_SECONDS_TO_A_MINUTE_OF_ARC = 4


def odd_hour(minute: Array, v: Array) -> Values:
    whole = increments(60 + minute, np.zeros(len(minute)))
    return {"sun": whole["sun"], "aries": whole["aries"]} | vd_correction(60 + minute, v)


def sun_v(date: Array, settings: Settings) -> Values:
    """The hourly change of GHA less 15° is the rate of the equation of time."""
    first, last = SUN.exact(settings, ut=hours_after(date, np.array([[0], [24]])))["eot"]
    return {"v": (last - first) / _SECONDS_TO_A_MINUTE_OF_ARC / 24}


ODD_HOUR = Table(
    "odd-hour-increments",
    "Increments for odd hours",
    (MINUTE, replace(V, grid="0.1..1:0.1")),
    (
        replace(INCREMENTS["sun"], heading="Sun", aliases=(), without=("v",)),
        replace(INCREMENTS["aries"], without=("v",)),
        VD_CORRECTION["correction"],
    ),
    odd_hour,
    "As the increments and the correction for v or d, but from the even hour before: "
    "each includes a whole hour.",
)
SUN_V = Table(
    "sun-v",
    "The Sun’s v",
    (DATE,),
    (Column("v", CORRECTION, "v", "mean hourly change of GHA during the day, less 15°"),),
    sun_v,
    "v is the day’s change in the equation of time, as arc, divided by 24.",
    ("delta_t",),
)
TABLES = (ODD_HOUR, SUN_V)
