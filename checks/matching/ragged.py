"""Lanes for text whose columns do not line up: each line is aligned with the lines before it."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ..files.words import CELL_WIDTH
from .atoms import Atoms
from .tokens import BLANK, DAY, NUMBER, PHRASE, SPOILT

_MOST_COMPARISONS = 1_500_000
_FORGOTTEN_AFTER_LINES, _RECENT_LINES = 30, 12
_GAP_COST = 0.6


class _Shape(NamedTuple):
    kind: int
    places: int
    signed: bool
    ends_cell: bool
    cell: int
    starts_line: bool
    padded: bool
    """Whole, and with a 0 before its digits."""


@dataclass
class _Slot:
    lane: int
    shape: _Shape
    size: float
    step: float
    line: int


class Aligner:
    def __init__(self, atoms: Atoms) -> None:
        self._atoms, self._work = atoms, 0
        self.lane_count = 0

    def lanes(self, page: int) -> Array:
        """Degrees with a name are printed only now and then, so they follow their minutes."""
        atoms = self._atoms
        every = np.arange(*atoms.on_page(page).indices(atoms.count))
        named = atoms.whole[every] & (atoms.name[every] != 0) & (atoms.places[every + 1] > 0)
        named &= atoms.line[every] == atoms.line[every + 1]
        lanes = np.zeros(len(every), np.int32)
        lanes[~named] = self._aligned(every[~named])
        lanes[named] = self.lane_count + np.unique(lanes[np.roll(named, 1)], return_inverse=True)[1]
        self.lane_count = max(self.lane_count, int(lanes.max()) + 1)
        return lanes

    def _aligned(self, here: Array) -> Array:
        atoms = self._atoms
        ends = atoms.word[here] != atoms.word[here + 1]
        signed = (atoms.sign[here] != 0) | (atoms.name[here] != 0)
        cells = (atoms.left[here] // CELL_WIDTH * atoms.in_cells).astype(int)
        first = np.diff(atoms.line[here], prepend=-1) > 0
        padded = atoms.whole[here] & (atoms.digits[here] == 2) & (atoms.size[here] < 10)
        fields = [atoms.kind[here], atoms.places[here], signed, ends & atoms.in_cells, cells]
        fields += first, padded
        shapes = list(map(_Shape._make, zip(*(field.tolist() for field in fields), strict=True)))
        sizes = np.nan_to_num(atoms.size[here]).tolist()
        starts = np.flatnonzero(np.diff(atoms.line[here], prepend=-1, append=-1)).tolist()
        lanes, slots = list[int](), list[_Slot]()
        recent: dict[tuple[_Shape, ...], tuple[int, list[_Slot]]] = {}
        for line, (start, end) in enumerate(pairwise(starts)):
            row, values = tuple(shapes[start:end]), sizes[start:end]
            seen, taken = recent.get(row, (-_RECENT_LINES, []))
            if all(shape.kind == PHRASE for shape in row):
                lanes += [-1] * len(row)
                continue
            if not taken or (line - seen >= _RECENT_LINES and self._work < _MOST_COMPARISONS):
                slots = [slot for slot in slots if line - slot.line < _FORGOTTEN_AFTER_LINES]
                slots, taken = self._align(slots, row, values, line)
            recent[row] = line, taken
            for slot, shape, size in zip(taken, row, values, strict=True):
                if shape.kind != BLANK or slot.shape.kind == BLANK:
                    slot.step = size - slot.size if slot.line == line - 1 else 0
                    slot.shape, slot.size = shape, size
                slot.line = line
            lanes += [-1 if shape.kind == PHRASE else s.lane for s, shape in zip(taken, row)]  # noqa: B905
        return np.array(lanes, np.int32)

    def _align(
        self, slots: list[_Slot], row: tuple[_Shape, ...], sizes: list[float], line: int
    ) -> tuple[list[_Slot], list[_Slot]]:
        """All the slots, with any that this row adds, and those that the row takes."""
        self._work += len(slots) * len(row)
        pairs = _best_pairs(slots, row, sizes, line) if self._work < _MOST_COMPARISONS else {}
        merged, taken, passed = list[_Slot](), list[_Slot](), 0
        for index, (shape, size) in enumerate(zip(row, sizes, strict=True)):
            if index in pairs:
                merged += slots[passed : pairs[index] + 1]
                passed = pairs[index] + 1
            else:
                merged.append(_Slot(self.lane_count, shape, size, 0, line))
                self.lane_count += 1
            taken.append(merged[-1])
        return merged + slots[passed:] if pairs else merged, taken


def _best_pairs(
    slots: list[_Slot], row: tuple[_Shape, ...], sizes: list[float], line: int
) -> dict[int, int]:
    """The slot of each atom that has one, in the likeliest alignment that keeps both in order."""
    if not slots:
        return {}
    likeness = _likeness(slots, row, sizes, line)
    # Passing over a slot that the line above filled breaks a run of neighbours.
    runs = np.cumsum([slot.line == line - 1 for slot in slots])
    best = np.full((len(row) + 1, len(slots)), -np.inf)
    paired = np.full((len(row) + 1, len(slots)), -np.inf)
    for index in range(len(row)):
        before = np.append(0, best[index, :-1].clip(0))
        neighbour = paired[index][np.searchsorted(runs, np.append(0, runs[:-1]))]
        neighbour = np.maximum(neighbour, np.append(-np.inf, paired[index, :-1]))
        neighbour[0] = -np.inf
        paired[index + 1] = likeness[index] + np.maximum(before, neighbour + _GAP_COST)
        best[index + 1] = np.maximum(best[index], np.maximum.accumulate(paired[index + 1]))
    pairs, limit, count = {}, len(slots), len(row)
    while limit and count and best[count, limit - 1] > 0:
        scores = paired[1 : count + 1, :limit].copy()
        if count < len(row):
            scores[-1, [limit - 1, np.searchsorted(runs, runs[limit - 1])]] += _GAP_COST
        index, limit = divmod(int(scores.argmax()), limit)
        pairs[index], count = limit, index
    return pairs


def _likeness(slots: list[_Slot], row: tuple[_Shape, ...], sizes: list[float], line: int) -> Array:
    """Of each atom to each slot."""
    kind, places, signed, ends, cell, first, padded = np.array(row).T[:, :, None]
    shapes = np.array([slot.shape for slot in slots]).T
    slot_kind, slot_places, slot_signed, slot_ends, slot_cell, slot_first, slot_padded = shapes
    last, step, age = np.array([(s.size, s.step, line - s.line) for s in slots]).T
    size = np.array(sizes)[:, None]
    apart = np.minimum(np.abs(size - last), np.abs(size - last - step))
    near = 1.3 / (1 + apart / 6) + 0.3 * (np.abs(np.log10((size + 1) / (last + 1))) < 0.5)
    numbers = np.where(places == slot_places, 1.5, np.where(places * slot_places, 0.5, -0.8))
    numbers = (
        numbers
        + near
        + 0.3 * (signed & slot_signed)
        - 1.5 * (signed != slot_signed) * (places == 0) * (slot_signed == 1) * (apart > 10)
    )
    likeness = np.where(kind == slot_kind, np.where(kind == NUMBER, numbers, 2), -9.0)
    stand_in = np.isin(kind, (BLANK, SPOILT, DAY)) | np.isin(slot_kind, (BLANK, SPOILT, DAY))
    likeness[stand_in & (kind != slot_kind) & (kind != PHRASE) & (slot_kind != PHRASE)] = 1.2
    likeness += np.where(ends == slot_ends, 0.3, -0.9) - 0.1 * np.abs(cell - slot_cell).clip(0, 3)
    # A line begins as the one above does, unless it has more figures, such as a day.
    likeness += 0.8 * (first & slot_first & (age == 1)) * (len(row) <= (age == 1).sum())
    likeness -= 1.5 * (
        padded & (slot_padded == 0) & (last < 10) & (slot_places == 0) & (slot_kind == NUMBER)
    )
    return np.asarray(likeness - 0.3 * (age > 1))
