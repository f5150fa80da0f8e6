"""The haversine, log and natural pages, read back from the PDF by their own headings."""

import math
import re

import pytest

from sightbook.layouts.nautical import logs
from sightbook.layouts.request import Request
from sightbook.tables.errors import InputError
from support.pdf import PAPERS, page_text, print_pdf, printing_faults

FUNCTIONS = {
    "hav": lambda a: (1 - math.cos(a)) / 2,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "cot": lambda a: 1 / math.tan(a),
    "sec": lambda a: 1 / math.cos(a),
    "cosec": lambda a: 1 / math.sin(a),
}


def value(name, degree, minute, *, log=True):
    size = abs(FUNCTIONS[name.lower()](math.radians(int(degree) + float(minute) / 60)))
    return f"{math.log10(size) % 10 if log else size:.5f}"


def table_page(book, mark):
    """The lines above the figures, the rows of figures, and the lines below."""
    text = next(text for text in map(page_text, book) if mark in text)
    lines = text.split("\n")
    at = [i for i, line in enumerate(lines) if re.fullmatch(r"\d+( \d+\.\d{5})+ \d+", line)]
    body = [line.split() for line in lines[at[0] : at[-1] + 1]]
    return "\n".join(lines[: at[0]]), body, "\n".join(lines[at[-1] + 1 :])


def test_haversines_from_head_and_foot_with_their_differences(tmp_path):
    book = print_pdf(tmp_path, "haversines", angle="295 01..299 59")
    head, body, foot = table_page(book, "Log and natural")
    assert len(body) == 121
    for text, side in ((head, 0), (foot, -1)):
        degrees = re.search(r"^(\d+)° (\d+)° (\d+)° (\d+)° (\d+)°$", text, re.M).groups()
        for row in body[::2]:
            expected = [value("hav", d, row[side], log=k) for d in degrees for k in (True, False)]
            assert row[1:-1] == expected
    for above, steps, below in zip(body[::2], body[1::2], body[2::2], strict=False):
        pairs = zip(above[1:-1], below[1:-1], strict=True)
        assert steps == [f"{(float(b) - float(a)) * 1e5:.0f}" for a, b in pairs]


@pytest.mark.parametrize("table", ["log-trig", "natural-trig"])
def test_functions_from_head_and_foot_in_all_quadrants(tmp_path, table):
    head, body, foot = table_page(print_pdf(tmp_path, table, angle="239.5"), "minutes on the left")
    for text in (head, foot):
        names = re.findall(r"\b(Sin|Cosec|Cos|Tan|Cot|Sec)\b", text)
        sides = re.findall(r"(\d+)° and (\d+)°: minutes on the (left|right)", text)
        assert (len(names), len(sides)) == (6, 2)
        for *degrees, side in sides:
            for degree in degrees:
                for row in body[::2]:
                    minute = row[0 if side == "left" else -1]
                    log = table == "log-trig"
                    assert row[1:-1] == [value(name, degree, minute, log=log) for name in names]


@pytest.mark.parametrize(
    ("table", "mark"),
    [("haversines", "Log hav 1°"), ("log-trig", "Log sin 1°"), ("log-trig", "Log cot 1°")],
)
def test_pages_of_tenths_from_head_and_foot(tmp_path, table, mark):
    head, body, foot = table_page(print_pdf(tmp_path, table, angle="1.5"), mark)
    assert len(body) == 60
    for text, side in ((head, 0), (foot, -1)):
        tenths = re.search(r"(\d\.\d′ ?){11}", text)[0].replace("′", "").split()
        headings = re.findall(r"Log (\w+) (\d+)°", text)
        assert headings
        for name, degree in headings:
            for row in body:
                assert row[1:-1] == [value(name, degree, int(row[side]) + float(t)) for t in tenths]


def test_logs_with_their_parts(tmp_path):
    book = print_pdf(tmp_path, "logs", number="1.2")
    text = next(text for text in map(page_text, book) if "Fourth figure" in text)
    rows = [line.split() for line in text.split("\n") if re.match(r"\d{3} \d{5} ", line)]
    assert len(rows) == 50
    for row in rows:
        start = int(row[0]) * 10
        assert row[1:11] == [f"{math.log10(start + i):.5f}"[2:] for i in range(10)]
        parts = [1e5 * math.log10(1 + i / 10 / (start + 5)) for i in range(1, 10)]
        assert list(map(int, row[12:])) == pytest.approx(parts, abs=0.6)


def test_a_range_of_numbers_keeps_every_page_between_its_ends():
    pages = logs.sections(Request({"number": "0.96..1.5"}))[0].pages
    assert [page.corner for page in pages] == ["1000–1499", "1500–1999", "9500–9999"]
    with pytest.raises(InputError, match="no log"):
        logs.sections(Request({"number": "0"}))


@pytest.mark.parametrize("paper", PAPERS)
def test_the_widest_pages_print_cleanly(tmp_path, paper):
    names = ("haversines", "log-trig", "natural-trig", "logs")
    book = print_pdf(tmp_path, *names, paper=paper, angle="0..4", number="1")
    assert printing_faults(book) == []
