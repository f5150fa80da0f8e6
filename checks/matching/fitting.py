"""Our own figures for a search, and how far a file's are from them."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from ...tables.arrays import Array, cosd
from ...tables.definition import Column, Table, Values
from ...tables.quantities import Clock, Number, spell_each
from ...tables.settings import Settings
from ..judging.biases import SLIGHT_MINUTES, SLIGHT_UNITS, usual_ratio

FEWEST_TO_A_TURN = 9
"""A figure that leaves out its leading digits must keep some that we can tell apart."""

_DAY_MINUTES = 1440
_MOST_REMEMBERED = 300_000
_MIX = np.uint64(0x9E3779B97F4A7C15)


def remembering(table: Table) -> Table:
    """The same table, but that it computes no place in the sky twice."""
    if "delta_t" not in table.settings:
        return table
    stores: dict[Settings, tuple[Array, Values]] = {}

    def formula(settings: Settings, **arguments: Array) -> Mapping[str, Any]:
        keys = entry_keys(arguments)
        known, values = stores.get(settings, (keys[:0], {}))
        new, first = np.unique(keys, return_index=True)
        if len(known):
            wanted = known[known.searchsorted(new).clip(0, len(known) - 1)] != new
            new, first = new[wanted], first[wanted]
        if len(new):
            more = table.formula(settings=settings, **{k: v[first] for k, v in arguments.items()})
            order = np.argsort(known := np.append(known, new), kind="stable")
            known = known[order]
            values = {
                name: np.concatenate([values[name], part] if values else [part])[order]
                for name, part in more.items()
            }
            if len(known) < _MOST_REMEMBERED:
                stores[settings] = known, values
        rows = known.searchsorted(keys)
        return {name: part[rows] for name, part in values.items()}

    return replace(table, formula=formula)


def entry_keys(arguments: Values) -> Array:
    """A number for each entry, which another entry is most unlikely to share."""
    keys = np.zeros(np.shape(next(iter(arguments.values()))), np.uint64)
    for name in sorted(arguments):
        values = arguments[name]
        if values.dtype.kind in "UO":
            values = spell_each(values, _number_of).astype(np.int64)
        elif values.dtype.kind == "M":
            values = values.astype("M8[ms]")
        else:  # declination 0 of contrary name is just below 0, and is another entry
            values = 2 * np.rint(values * 1e7) - (values < 0)
        keys = (keys + values.astype(np.int64).view(np.uint64)) * _MIX
        keys ^= keys >> np.uint64(29)
    return keys


def _number_of(name: str) -> Any:
    return int.from_bytes(name.encode(), "little") % (2**61 - 1)


def as_numbers(column: Column, values: Values) -> tuple[Array, Array]:
    """Our figures, with clock times in minutes, and the least difference that counts in each."""
    right, quantity = values[column.name], column.quantity
    if isinstance(quantity, Clock):
        minutes = np.array([_minutes(text) for text in right.ravel().tolist()], float)
        return minutes.reshape(right.shape), np.ones(right.shape)
    assert isinstance(quantity, Number)
    right = np.where(np.abs(right) < 1e9, right, np.nan)
    unit = np.broadcast_to(1 / quantity.per_one(right), right.shape)
    if column.name == "ra":  # a tenth of a minute of arc
        unit = np.full(right.shape, 0.1 / 900)
    return right, unit / cosd(values["dec"]) if column.on_the_sky else unit


@lru_cache(maxsize=32_768)
def _minutes(text: str) -> float:
    found = re.match(r"(\d+):([\d.]+)", text)
    return 60 * int(found[1]) + float(found[2]) if found else np.nan


def unit_for(table: Table, column: Column, size: Array, own: Array, ours: Array) -> Array:
    """The unit in which a figure is tried: its own, unless it is just ours at more length."""
    if table.is_of_nature:  # a figure that we print with very few digits must fit to one more
        small = size < (50 if "delta_t" in table.settings else 10) * ours
        small &= not (column.varies or isinstance(column.quantity, Clock))
        return np.maximum(own, ours / np.where(small, 5, 1))
    steps = size / ours
    return np.where(np.abs(steps - np.rint(steps)) * ours <= 0.51 * own, np.maximum(own, ours), own)


def rescaled(column: Column, size: Array, right: Array, unit: Array) -> tuple[Array, Array]:
    """Our figures with another book's constant, along the last axis, and where that fits better."""
    ratio = usual_ratio(size, np.abs(right))[..., None]
    before, after = ((np.abs(size - np.abs(right) * r) < 1.5 * unit).sum(-1) for r in (1, ratio))
    better = (np.abs(ratio[..., 0] - 1) <= column.leeway) & (after > before + 2)
    return np.where(better[..., None], ratio * right, right), better


def slight_bias(column: Column) -> int:
    """The units by which a whole column may be out, and still be taken for ours."""
    return SLIGHT_MINUTES if isinstance(column.quantity, Clock) else SLIGHT_UNITS


def period_of(column: Column) -> float:
    quantity = column.quantity
    return (quantity.period if isinstance(quantity, Number) else _DAY_MINUTES) or np.inf


def apart(size: Array, right: Array, turn: Array | float) -> Array:
    """Printed less right, whatever their signs, and less any whole turns."""
    gap = size - np.abs(right)
    if np.ndim(turn) or turn < np.inf:
        turn = np.minimum(turn, 1e12)
        return np.asarray(gap - turn * np.rint(gap / turn))
    return np.asarray(gap)
