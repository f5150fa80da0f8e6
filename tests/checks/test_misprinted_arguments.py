"""The argument is the fault, and its row is right. The figures are from formulas."""

import random
from math import cos, log10, radians, sin, tan

import pytest
from reportlab.pdfgen.canvas import Canvas

from sightbook.checks import check


def found(report):
    return [(fault.printed, fault.expected) for fault in report.faults]


def ratios(angle):
    return [f"{ratio(radians(angle)):.5f}" for ratio in (sin, cos, tan)]


def typeset(path, title, rows):
    canvas = Canvas(str(path))
    canvas.drawString(60, 800, title)
    for line, row in enumerate(rows):
        for column, text in enumerate(row):
            canvas.drawRightString(90 + 70 * column, 770 - 16 * line, str(text))
    canvas.save()
    return check(path)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("edge", [0, -1])
def test_at_either_edge_of_a_printed_page(tmp_path, seed, edge):
    draw, rows = random.Random(seed), [[n, *ratios(n), n] for n in range(10, 40)]
    row = draw.choice(rows[2:-2])
    right = row[edge]
    row[edge] += draw.choice([-7, -3, 2, 5, 30])
    headings = ["Angle", "Sin", "Cos", "Tan", "Angle"]
    report = typeset(tmp_path / "page.pdf", "Natural functions", [headings, *rows])
    assert found(report) == [(str(row[edge]), str(right))]
    assert (report.identical, report.unread, len(report.rings)) == (90, [], 1)


def test_where_the_steps_change(checked):
    angles = [72, 70, 68, 66, 64, 62, 60, 58, 56, 54, 52, 50, 45, 40, 35, 30, 20, 10]
    rows = [",".join([str({20: 25}.get(n, n)), *ratios(n)]) for n in angles]
    assert found(checked("Angle,Sin,Cos,Tan", *rows, "0,0.00000,1.00000,0.00000")) == [("25", "20")]


def test_a_row_that_is_only_out_of_order_is_no_fault(checked):
    rows = [",".join([str(n), *ratios(n)]) for n in (10, 11, 12, 13, 19, 15, 16, 17, 18)]
    report = checked("Angle,Sin,Cos,Tan", *rows)
    assert (report.faults, report.identical) == ([], 27)


def test_a_height_is_corrected_in_the_unit_of_its_page(checked):
    rows = [f"{ {40: 90}.get(n, n) },{0.97 * n**0.5:.1f}" for n in range(10, 80, 5)]
    assert found(checked("Height of eye (ft),Dip", *rows)) == [("90", "40")]


def test_the_differences_beside_it_are_right(checked):
    logs = {n: round(1e5 * (10 + log10(sin(radians(n))))) for n in range(10, 41)}
    rows = [
        f"{ {23: 28}.get(n, n) },{logs[n] / 1e5:.5f},{logs[n + 1] - logs[n]}" for n in range(10, 40)
    ]
    assert found(checked("Angle,Log sin,Diff", *rows)) == [("28", "23")]


def test_a_list_in_no_order_has_no_argument_out_of_step(checked):
    """Near the equator, many latitudes have the same figure."""
    draw = random.Random(4)
    lats = [draw.randrange(9) for _ in range(3000)]
    rows = [f"{lat},{draw.choice([0, 1])}" for lat in lats]
    rows = [f"{row},{int(row[-1]) / cos(radians(int(row[0]))):.1f}" for row in rows]
    report = checked("Lat,Dec,Amplitude", *rows, table="amplitudes")
    assert (report.faults, report.compared) == ([], 3000)
