"""Judges the differences and proportional parts that a table prints beside its entries."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ..report import Differences, Fault, Report
from .causes import NO_CAUSE, slips_of_digits


class Derived(NamedTuple):
    """An element for each figure."""

    label: str
    atoms: Array
    text: Array
    printed: Array
    right: Array


def judge_derived(
    found: list[Derived], where: Callable[[int], str], report: Report
) -> Iterator[tuple[Fault, Array]]:
    """Counts them into the report, and gives each fault with its atoms."""
    by_label: dict[str, list[Derived]] = defaultdict(list)
    for each in found:
        by_label[each.label].append(each)
    for label, own in by_label.items():
        atoms, text, printed, right = map(np.concatenate, list(zip(*own, strict=True))[1:])
        known = np.isfinite(right)
        atoms, text, right = atoms[known], text[known], np.floor(right[known] + 0.5)
        gaps = printed[known] - right
        wrong = np.abs(gaps) > 1
        report.compared += len(gaps)
        report.unread_figures += int((~known).sum())
        report.identical += int((gaps == 0).sum())
        report.rounding += int(((gaps != 0) & ~wrong).sum())
        report.differences.append(Differences(label, gaps, wrong))
        for row in np.flatnonzero(wrong).tolist():
            expected = f"{right[row]:.0f}"
            cause = ", or ".join(slips_of_digits(text[row], expected)) or NO_CAUSE
            fault = Fault(f"{where(atoms[row])}, {label}", text[row], expected, cause)
            yield fault, np.array([[atoms[row], atoms[row]]])
