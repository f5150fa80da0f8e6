"""Precession and nutation between the mean equator of an epoch and the true equator of a date."""

import numpy as np
from numpy.typing import ArrayLike
from skyfield.nutationlib import build_nutation_matrix, iau2000b, mean_obliquity
from skyfield.precessionlib import compute_precession

from ..arrays import Array

_NUTATION_UNITS_PER_DEG = 3.6e10


def mean_to_true(epoch: Array, date: Array) -> Array:
    """The rotation matrices, of shape (n, 3, 3). Both arguments are Julian years (2030.5)."""
    dates, which = np.unique(date, return_inverse=True)
    jd = julian_date(dates)
    in_longitude, in_obliquity = np.radians(np.divide(iau2000b(jd), _NUTATION_UNITS_PER_DEG))
    obliquity = np.radians(mean_obliquity(jd) / 3600)
    nutation = build_nutation_matrix(obliquity, obliquity + in_obliquity, in_longitude)
    to_date = np.einsum("ijn,jkn->nik", nutation, compute_precession(jd))[which]
    return np.asarray(np.einsum("nij,kjn->nik", to_date, compute_precession(julian_date(epoch))))


def julian_date(years: ArrayLike) -> Array:
    """Of Julian years, such as 2030.5."""
    return np.asarray(2451545.0 + np.subtract(years, 2000.0) * 365.25)
