"""An amplitude from the printed entries alone, and how far that errs."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array
from ..definition import Values
from ..interpolation import interpolate
from .amplitudes import AMPLITUDES, DEC, LAT

_CORRECTIONS = replace(AMPLITUDES, arguments=(LAT, replace(DEC, grid="-30..30:1")))


def read_amplitude(lat: ArrayLike, dec: ArrayLike) -> Values:
    """`amplitude` and `correction` for signed arguments, interpolated between printed entries.

    They are NaN off the pages, and beside a blank.
    """
    size = interpolate(AMPLITUDES, "amplitude", lat=np.abs(lat), dec=np.abs(dec))
    by_name = np.where(np.less(lat, 0), np.negative(dec), dec)
    return {
        "amplitude": np.sign(dec) * size + 0.0,
        "correction": interpolate(_CORRECTIONS, "correction", lat=np.abs(lat), dec=by_name),
    }


def trial_errors(greatest_deg: float) -> Array:
    """The errors, in degrees, of seeded random amplitudes under this size."""
    random = np.random.default_rng(1)
    lat, dec = random.uniform(0, 70, 2000), random.uniform(0, 30, 2000)
    exact = AMPLITUDES.exact(lat=lat, dec=dec)["amplitude"]
    return np.asarray(np.abs(read_amplitude(lat, dec)["amplitude"] - exact)[exact < greatest_deg])
