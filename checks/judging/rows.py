"""A line whose figures are mostly wrong has one fault, which is seldom in the figures."""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array
from ..report import Fault
from .causes import RUNNING
from .figures import Extract

_FEWEST, _MOSTLY, _MOST_SHOWN = 3, 0.6, 6
_ARGUMENT = "a misprinted argument"


class Finding(NamedTuple):
    fault: Fault
    atoms: Array
    """The first and last atom of each of its figures."""


def by_lines(findings: list[Finding], extracts: list[Extract], line_of: Array) -> list[Finding]:
    """The findings, with those joined that spoil most of one line. `line_of` is by atom."""
    on_line: dict[int, list[int]] = defaultdict(list)
    for index, finding in enumerate(findings):
        if len(lines := set(line_of[finding.atoms[:200, 1]].tolist())) == 1:
            on_line[lines.pop()].append(index)
    on_line = {
        line: own
        for line, own in on_line.items()
        if len(own) >= _FEWEST or any(_is_of_a_line(findings[index].fault) for index in own)
    }
    if not on_line:
        return findings
    last = np.concatenate([column.atoms[:, 1] for each in extracts for column in each.columns])
    figures = np.bincount(line_of[last[last >= 0]])
    kept = dict(enumerate(findings))
    for line, own in on_line.items():
        argued = [i for i in own if findings[i].fault.cause.startswith(_ARGUMENT)]
        spoilt = sum(findings[index].fault.figures for index in own)
        if len(argued) > 1:
            kept[argued[0]] = _joined([kept.pop(index) for index in argued], int(figures[line]))
        elif len(own) > len(argued) and spoilt >= _MOSTLY * figures[line]:
            kept[own[0]] = _joined([kept.pop(index) for index in own], int(figures[line]))
    return [kept[index] for index in sorted(kept)]


def _is_of_a_line(fault: Fault) -> bool:
    return fault.cause.endswith(RUNNING) or fault.cause.startswith(_ARGUMENT)


def _joined(findings: list[Finding], of: int) -> Finding:
    faults = [finding.fault for finding in findings]
    count, more = sum(fault.figures for fault in faults), ", …" * (len(faults) > _MOST_SHOWN)
    cause, alike = Counter(fault.cause for fault in faults).most_common(1)[0]
    if 2 * alike <= len(faults) or not cause.startswith((_ARGUMENT, "the wrong")):
        cause = f"{count} of the {of} figures in this line are wrong: is its argument misprinted?"
    printed = ", ".join(fault.printed for fault in faults[:_MOST_SHOWN]) + more
    expected = ", ".join(fault.expected for fault in faults[:_MOST_SHOWN]) + more
    fault = Fault(faults[0].where, printed, expected, cause, count)
    return Finding(fault, np.concatenate([finding.atoms for finding in findings]))
