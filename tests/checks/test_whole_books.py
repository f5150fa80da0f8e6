"""Tables in the midst of long prose. Figures are from formulas."""

import random
from math import degrees, log, pi, radians, sin, sqrt, tan

import pytest

from sightbook.tables import InputError

WORDS = "the ship, and her master stood toward land, where a light was seen; latitude by sun"


def prose(seed, lines=150):
    """With commas, and a number now and then."""
    chance = random.Random(seed)
    for line in range(lines):
        words = chance.choices(WORDS.split(), k=13)
        yield " ".join(words) + f" {chance.randrange(10, 60)},000 tons" * (line % 4 == 0)


def tonnages(seed):
    chance = random.Random(seed)
    for _ in range(40):
        yield "  ".join(f"{chance.uniform(10, 99):8.2f}" for _ in range(8))


def parts(lat):
    return 60 * degrees(log(tan(pi / 4 + radians(lat) / 2)))


SINES = "NATURAL SINES", *(f"| {n:3} | {sin(radians(n)):.4f} |" for n in range(1, 31))
PARTS = "MERIDIONAL PARTS", *(f"| {n:3} | {parts(n):7.1f} |" for n in range(20, 40))
HORIZON = (
    "Height, feet   Distance of the horizon",
    *(f"{n:8}  {1.17 * sqrt(n):14.1f}" for n in range(10, 210, 10)),
)


def book(*tables):
    yield "A VOYAGE, printed in 1890"
    for seed, table in enumerate(tables):
        yield from (*prose(seed), "", *table, "")
    yield from prose(99)


def test_each_table_is_known_by_its_own_caption(checked):
    sines = [line.replace("0.3420", "0.3240") for line in SINES]
    lines = list(book(tonnages(1), PARTS, tonnages(2), sines, tonnages(3), HORIZON))
    report = checked(*lines)
    assert {each.table for each in report.tables} == {"meridional-parts", "natural-trig", "horizon"}
    assert report.compared == 70
    (fault,) = report.faults
    assert fault.where.startswith(f"line {lines.index(sines[20]) + 1},")


def test_a_book_with_no_table_of_ours_is_not_refused_for_its_year(checked):
    with pytest.raises(InputError, match="could be tied to a table of ours: name the table"):
        checked(*book(tonnages(1), tonnages(2), tonnages(3)))


def test_tables_in_boxes_that_leave_no_space_beside_their_bars(checked):
    def boxed(title, cell):
        rule = "  +" + "---+-----+" * 4
        rows = ("  |" + "".join(cell(row + 10 * n) for n in range(4)) for row in range(1, 11))
        return title, "", rule, *rows, rule, ""

    sines = boxed("NATURAL SINES", lambda n: f"{n:3}|{sin(radians(n)):.4f}|".replace("|0.", "|."))
    horizon = boxed(
        "DISTANCE OF THE HORIZON, FEET", lambda n: f"{5 * n:3}|{1.17 * sqrt(5 * n):5.2f}|"
    )
    report = checked(*book((*sines, *horizon)))
    assert (report.compared, report.faults) == (80, [])
