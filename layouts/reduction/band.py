"""The band of whole degrees that a volume of reduction tables is asked to cover."""

import math

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Column
from ...tables.errors import InputError
from ...tables.ranges import spread
from ..request import Request


def signed_degrees(column: Column, typed: str) -> Array:
    """Every whole degree that the ranges need, rising; a fraction takes in the degree each side."""
    degrees: list[int] = []
    for part in typed.split(","):
        unbroken = ".." in part and ":" not in part
        values = spread(column, f"{part}:1'" if unbroken else part)
        spans = [(values.min(), values.max())] if unbroken else [(v, v) for v in values]
        for low, high in spans:
            degrees += range(math.floor(low + 1e-9), math.ceil(high - 1e-9) + 1)
    return np.unique(degrees)


def latitudes(request: Request, column: Column, whole_set: str) -> Array:
    """The signed whole latitudes asked for. `whole_set` is their size, for the message."""
    if "lat" not in request.ranges:
        raise InputError(f"say which latitudes, like lat=30N..45N: the whole set is {whole_set}")
    return signed_degrees(column, request.ranges["lat"])


def unsigned(degrees: Array) -> Array:
    """For tables that serve north and south alike."""
    return np.unique(np.abs(degrees))
