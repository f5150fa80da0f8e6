"""Figures that are right for another row, hour or day: singly, or in a displaced block."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Values
from ...tables.errors import InputError
from ...tables.quantities import Number
from .compare import Scale
from .conventions import Conventions
from .figures import Extract

_REACH_ROWS = 2000
_MOST_TRIALS = 12
_LONGEST_GAP_ROWS = 3
_SHIFTS = {
    "the next day": np.timedelta64(1, "D"),
    "the day before": np.timedelta64(-1, "D"),
    "the next hour": np.timedelta64(1, "h"),
    "the hour before": np.timedelta64(-1, "h"),
    "twelve hours later": np.timedelta64(12, "h"),
    "twelve hours earlier": np.timedelta64(-12, "h"),
}


class Block(NamedTuple):
    columns: Array
    rows: Array
    """With `columns`, the wrong figures that it accounts for."""
    cause: str


@dataclass
class Misplaced:
    """The wrong figures of an extract, held against the right values elsewhere."""

    extract: Extract
    conventions: Conventions
    scales: list[Scale]
    rights: list[Array]
    wrong: Array
    """By column and row."""

    def causes(self, column: int, row: int) -> list[str]:
        """Where one wrong figure would be exactly right."""
        here, right = np.array([row]), self.rights[column]
        near = np.array([other for other in (row - 1, row + 1) if 0 <= other < len(right)], int)
        if (self.scales[column].gaps(right[near], here) == 0).any():
            return ["the entry of a neighbouring row"]
        index = np.searchsorted(self._wrong_rows, row)
        for name, fits in self._shifted.items():
            if fits[column, index] == 0:
                return [f"the {'wrong day' if 'day' in name else 'wrong hour'}: it fits {name}"]
        return []

    def blocks(self) -> Iterator[Block]:
        """Runs of rows in which one displacement accounts for at least three wrong figures.

        Before them, the rows in which it is the argument that is wrong.
        """
        if not self.wrong.any():
            return
        misprinted = list(self._misprinted_arguments())
        yield from misprinted
        rows = np.setdiff1d(self._wrong_rows, [block.rows[0] for block in misprinted])
        for run in np.split(rows, np.nonzero(np.diff(rows) > _LONGEST_GAP_ROWS)[0] + 1):
            failures = 0
            while len(run) >= 2 and failures < 50:
                block = max(self._trials(run), key=lambda block: len(block.rows), default=None)
                if block and len(block.rows) >= 3 and block.rows.max() > run[0]:
                    yield block
                    run, failures = run[run > block.rows.max()], 0
                else:
                    run, failures = run[1:], failures + 1

    def _misprinted_arguments(self) -> Iterator[Block]:
        """Rows out of sequence, whose figures are right for the argument that belongs there."""
        arguments, table = self.extract.arguments, self.extract.table
        far = self._wrong_rows[self._far[self._wrong_rows]]
        beside = np.pad(self.wrong.any(axis=0), 1, "reflect")
        far = far[~(beside[far] & beside[far + 2])]  # among wrong rows, it is likelier displaced
        for name, values in arguments.items():
            if values.dtype.kind not in "fiM" or len(values) < 3:
                continue
            rows, due = _out_of_step(values, far)
            if isinstance(quantity := table[name].quantity, Number):
                inside = (quantity.low <= due) & (due <= quantity.high)
                rows, due = rows[inside], due[inside]
            if not len(rows):
                continue
            entered = {key: each[rows] for key, each in arguments.items()} | {name: due}
            try:
                right = self.conventions.right(self.extract, entered)
            except InputError:  # off the end of the ephemeris
                continue
            gaps = self._gaps_from(right, rows)
            for index in np.nonzero(~(gaps > 1).any(axis=0) & (gaps == 0).any(axis=0))[0]:
                columns = np.nonzero(self.wrong[:, rows[index]])[0]
                label = table[name].quantity.label(due[index : index + 1])[0]
                cause = f"a misprinted argument: this is the entry for {name} {label}"
                yield Block(columns, np.full(len(columns), rows[index]), cause)

    @cached_property
    def _wrong_rows(self) -> Array:
        return np.nonzero(self.wrong.any(axis=0))[0]

    @cached_property
    def _far(self) -> Array:
        """The rows that are over two units out. Less is explained by any entry near to it."""
        pairs = zip(self.scales, self.rights, strict=True)
        return np.asarray(np.any([np.abs(scale.gaps(right)) > 2 for scale, right in pairs], axis=0))

    @cached_property
    def _shifted(self) -> dict[str, Array]:
        """For each shift of time, the gaps of the wrong rows from the values then."""
        rows, shifted = self._wrong_rows, {}
        arguments = {name: values[rows] for name, values in self.extract.arguments.items()}
        for key in arguments.keys() & {"ut", "date"}:
            for name, shift in _SHIFTS.items():
                if key == "date" and "day" not in name:
                    continue
                try:
                    values = self.conventions.right(
                        self.extract, arguments | {key: arguments[key] + shift}
                    )
                except InputError:  # off the end of the ephemeris
                    continue
                shifted[name] = self._gaps_from(values, rows)
        return shifted

    def _gaps_from(self, values: Values, rows: Array) -> Array:
        """By column, how far these rows are from these values, whatever their sign."""
        return np.array([s.sizes_either_sign(values[s.printed.column], rows) for s in self.scales])

    def _trials(self, run: Array) -> Iterator[Block]:
        """What each likely displacement accounts for, from the start of a run."""
        first, count = run[0], self.wrong.shape[1]
        column = int(np.argmax(self.wrong[:, first]))
        others = np.arange(max(first - _REACH_ROWS, 0), min(first + _REACH_ROWS, count))
        gaps = np.abs(self.scales[column].gaps(self.rights[column][others], np.array([first])))
        offsets = others[gaps <= 1] - first
        likeliest = np.lexsort((np.abs(offsets), gaps[gaps <= 1]))[:_MOST_TRIALS]
        for offset in offsets[likeliest].tolist() if self._far[run[:20]].any() else ():
            rows = run[(run + offset >= 0) & (run + offset < count)]
            pairs = zip(self.scales, self.rights, strict=True)
            gaps = np.array([scale.gaps(right[rows + offset], rows) for scale, right in pairs])
            columns, taken = self._accounted(rows, gaps)
            yield Block(columns, taken, self._displacement(columns, taken, offset))
        for name, gaps in self._shifted.items():
            columns, taken = self._accounted(run, gaps[:, np.searchsorted(self._wrong_rows, run)])
            kind = "the wrong day" if "day" in name else "a shifted block"
            yield Block(columns, taken, f"{kind}: these are the entries for {name}")

    def _accounted(self, rows: Array, gaps: Array) -> tuple[Array, Array]:
        """The wrong figures that fit, up to the first row in which most do not."""
        wrong = self.wrong[:, rows]
        fits = wrong & (np.abs(gaps) <= 1)
        holds = 2 * fits.sum(axis=0) >= wrong.sum(axis=0)
        columns, index = np.nonzero(fits & np.logical_and.accumulate(holds))
        return columns, rows[index]

    def _displacement(self, columns: Array, rows: Array, offset: int) -> str:
        if len(rows) and not self.wrong[columns, rows + offset].any():
            source = self.extract.where(int(rows.min()) + offset)
            return f"a repeated block: these are the entries from {source} on"
        size = f"{abs(offset)} row{'s' * (abs(offset) > 1)}"
        return f"a shifted block: these entries belong {size} {'lower' if offset > 0 else 'higher'}"


def _out_of_step(values: Array, rows: Array) -> tuple[Array, Array]:
    """Those of these rows whose neighbours call for another argument, and that argument."""
    last = len(values) - 1
    two_up, up, down, two_down = (values[(rows + n).clip(0, last)] for n in (-2, -1, 1, 2))
    step = np.select([rows == 0, rows == last], [two_down - down, up - two_up], (down - up) / 2)
    due = np.where(rows == 0, down - step, up + step).astype(values.dtype)
    between = (np.minimum(up, down) < values[rows]) & (values[rows] < np.maximum(up, down))
    even = np.isclose((up - two_up).astype(float), step.astype(float))
    even |= np.isclose((two_down - down).astype(float), step.astype(float))
    astray = (even | ~between) & ~np.isclose(values[rows].astype(float), due.astype(float), 0)
    return rows[astray], due[astray]
