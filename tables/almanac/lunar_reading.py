"""Which lunar distances are worth printing, and finding UT from them as a navigator does."""

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from ..interpolation import nearest, printed_grid
from ..settings import Settings
from ..sky.ephemeris import hours_after
from .lunar_distances import (
    BODIES,
    LUNAR_DISTANCES,
    PROPORTIONAL_LOGS,
    STEP_H,
    direction,
    proportional_log,
    separation,
)

HOURS = np.arange(0, 24, STEP_H)
MOST_BODIES = 6
NEAREST_DEG, FARTHEST_DEG = 20, 120
LEAST_CHANGE_ARCMIN = 70
"""In three hours."""
MOST_PL_STEP = 0.003
"""From one entry to the next. It holds the error of even motion under 10 seconds of time."""
MOON_FROM_SUN_DEG, BODY_FROM_SUN_DEG = 25, 20


class Reading(NamedTuple):
    """The steps from a distance to the time, each as the book gives it."""

    distance: Array
    entry_ut: Array
    entry: Array
    entry_pl: Array
    change_arcmin: Array
    change_pl: Array
    minutes: Array


def well_placed(days: Array, settings: Settings) -> list[list[str]]:
    """For each day, the bodies that keep the limits from 0h to 24h, from west to east."""
    ut = hours_after(days[:, None], [*HOURS, 24])
    moon, *others = (
        direction(name, ut.ravel(), settings).reshape(*ut.shape, 3) for name in ("moon", *BODIES)
    )
    bodies = np.array(others)  # by body, day and hour
    distance, from_sun = separation(bodies, moon), separation(bodies, bodies[0])
    change = np.diff(distance)
    west = change[..., 0] > 0
    past_the_sun = (west == west[0])[..., None] & (distance > distance[0])
    in_the_dark = (from_sun >= BODY_FROM_SUN_DEG) & ~past_the_sun
    in_the_dark[0] = True
    in_reach = (distance >= NEAREST_DEG) & (distance <= FARTHEST_DEG)
    speed = np.abs(change).min(axis=-1)
    good = (
        (in_the_dark & in_reach & (distance[0] >= MOON_FROM_SUN_DEG)).all(axis=-1)
        & (60 * speed >= LEAST_CHANGE_ARCMIN)
        & (np.abs(np.diff(proportional_log(np.abs(change)))) <= MOST_PL_STEP).all(axis=-1)
    )
    eastward = np.where(west, -1, 1) * distance[..., 0]
    return [_best(*day) for day in zip(good.T, speed.T, eastward.T, strict=True)]


def _best(good: Array, speed: Array, eastward: Array) -> list[str]:
    """The Sun, and then the fastest, from each side in turn."""
    ranked = sorted(np.flatnonzero(good).tolist(), key=lambda i: (BODIES[i] != "sun", -speed[i]))
    sides = ([i for i in ranked if (eastward[i] > 0) == east] for east in (False, True))
    turn = {index: rank for side in sides for rank, index in enumerate(side)}
    chosen = sorted(ranked, key=turn.__getitem__)[:MOST_BODIES]
    return [BODIES[index] for index in sorted(chosen, key=lambda i: eastward[i])]


def read_time(body: Array, ut: Array, settings: Settings) -> Reading:
    """The true distance at each instant, to 0.1′, worked back to a time with the printed tables."""
    day = ut.astype("M8[D]")
    entry_ut = hours_after(day, (ut - day) // np.timedelta64(STEP_H, "h") * STEP_H)
    both = LUNAR_DISTANCES.printed(settings, body=body, ut=[ut, entry_ut])
    (distance, entry), entry_pl = both["distance"], both["pl"][1]
    change = np.round(60 * np.abs(distance - entry), 1)
    change_pl = PROPORTIONAL_LOGS.printed(minutes=change)["pl"]
    minutes = np.where(change > 0, minutes_of_log(change_pl - entry_pl), 0)
    return Reading(distance, entry_ut, entry, entry_pl, change, change_pl, minutes)


def minutes_of_log(pl: Array) -> Array:
    """The argument of the nearest printed proportional logarithm."""
    minutes = printed_grid(PROPORTIONAL_LOGS["minutes"])[:0:-1]
    logs = PROPORTIONAL_LOGS.printed(minutes=minutes)["pl"]
    return np.asarray(minutes[np.searchsorted(logs, nearest(logs, pl))])


def time_errors_s(days: Array, placed: list[list[str]], settings: Settings, count: int) -> Array:
    """The sizes of the errors of `read_time`, for random printed bodies and instants."""
    random = np.random.default_rng(1)
    columns = [(day, name) for day, names in zip(days, placed, strict=True) for name in names]
    day, body = (np.array(each) for each in zip(*columns, strict=True))
    picks = random.integers(0, len(columns), count)
    ut = hours_after(day[picks], random.uniform(0, 24, count))
    read = read_time(body[picks], ut, settings)
    found = hours_after(read.entry_ut, read.minutes / 60)
    return np.asarray(np.abs(found - ut) / np.timedelta64(1, "s"))
