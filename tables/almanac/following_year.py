"""Using an almanac for the Sun and stars a year after its own, and how far that errs."""

from typing import NamedTuple

import numpy as np

from ..arrays import Array, wrap180
from ..settings import Settings
from ..sky.ephemeris import hours_after
from ..sky.places import place
from ..sky.stars import selected_stars, star_place

SUN_EARLIER_H = 5.8
"""The tropical year, less 365 days."""
SUN_GHA_DEG = 15 * SUN_EARLIER_H
STAR_GHA_ARCMIN = -15.1
"""Aries' change in 365 days, with a mean precession in SHA."""

_YEAR_H = 365 * 24


class WorstErrors(NamedTuple):
    """The worst error of a place, in minutes of arc on the sky."""

    sun: float
    stars: float


def following_year_errors(days: Array, settings: Settings) -> WorstErrors:
    """For noon of every tenth of these days, against the true places 365 days on."""
    ut = hours_after(days[::10], 12)
    book, sky = (place("sun", hours_after(ut, h), settings) for h in (-SUN_EARLIER_H, _YEAR_H))
    sun = _worst(book.gha + SUN_GHA_DEG - sky.gha, book.dec, sky.dec)
    names, ut = (each.ravel() for each in np.meshgrid([s.name for s in selected_stars()], ut))
    book, sky = (star_place(names, hours_after(ut, h), settings) for h in (0, _YEAR_H))
    return WorstErrors(sun, _worst(book.gha + STAR_GHA_ARCMIN / 60 - sky.gha, book.dec, sky.dec))


def _worst(gha_error: Array, dec: Array, true_dec: Array) -> float:
    return float(60 * np.hypot(wrap180(gha_error) * np.cos(np.radians(dec)), dec - true_dec).max())
