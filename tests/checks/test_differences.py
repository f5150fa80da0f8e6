"""Differences and proportional parts are figures too. Those here are from Python's math."""

import random
from itertools import pairwise
from math import log10, radians, sin

import pytest

from sightbook.checks import check


def four_figure_logs():
    for row in range(20, 60):
        logs = [f"{log10(10 * row + n) % 1:.4f}"[2:] for n in range(10)]
        step = 1000 * log10((row + 1) / row)
        yield [str(row), *logs, *(f"{step * n / 10:.0f}" for n in range(1, 10))]


def checked(tmp_path, *lines):
    (tmp_path / "table.txt").write_text("\n".join(lines), encoding="utf-8")
    return check(tmp_path / "table.txt")


def logs_page(rows):
    heads = ["No.", *"0123456789", *"123456789"]
    return ["Logarithms", *("".join(f"{cell:>6}" for cell in row) for row in [heads, *rows])]


@pytest.mark.parametrize("seed", range(4))
def test_a_wrong_mean_difference_is_a_fault(tmp_path, seed):
    rows, pick = list(four_figure_logs()), random.Random(seed)
    row, column = pick.randrange(40), pick.randrange(11, 20)
    right, rows[row][column] = rows[row][column], str(int(rows[row][column]) + 5)
    report = checked(tmp_path, *logs_page(rows))
    assert (report.compared, report.share_compared) == (40 * 19, 1)
    assert [(f.printed, f.expected) for f in report.faults] == [(rows[row][column], right)]
    assert report.faults[0].where == f"line {row + 3}, Proportional part"


def test_a_mantissa_is_corrected_as_the_page_prints_it(tmp_path):
    rows = list(four_figure_logs())
    rows[10][1] = "4717"  # log 3 is 0.4771
    report = checked(tmp_path, *logs_page(rows))
    assert [(f.expected, f.cause) for f in report.faults] == [("4771", "swapped digits")]


@pytest.mark.parametrize("between", [False, True])
def test_a_wrong_entry_is_not_held_against_its_differences(tmp_path, between):
    sines = [round(1e5 * sin(radians(angle))) for angle in range(10, 41)]
    steps = [*(b - a for a, b in pairwise(sines)), ""]
    sines[7] += 300
    steps[20] += 40
    gap = "\n" + " " * 14 if between else ""
    rows = [f"{n + 10:5}  0.{sines[n]}{gap}{steps[n]:>7}" for n in range(31)]
    report = checked(tmp_path, "Angle     Sine  Diff.", *rows)
    assert [fault.printed for fault in report.faults] == [f"0.{sines[7]}", str(steps[20])]
    assert (report.compared, report.unread_figures) == (61, 0)
