"""Reads the daily pages as a navigator does: by their headings and the labels of their rows.

A row that cannot be understood yields nothing, and its figures are then counted as missing.
"""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import pairwise
from statistics import fmean

import pypdfium2 as pdfium

from .figures import PLANETS, Figure, at_hour, at_latitude
from .ink import Block, Line, halves, text_of

Cells = Iterator[tuple[Figure, str]]

_FIGURE = re.compile(r"[^.]*\.\d|.+")
_HEADING = re.compile(r"GHA|Dec|HP|v|d")
_SUN_COLUMNS = {
    "Naut.CivilSunrise": ("Nautical dawn", "Civil dawn", "Sunrise"),
    "SunsetCivilNaut.": ("Sunset", "Civil dusk", "Nautical dusk"),
}
_DAY_HEADINGS = ("00h", "12h", "Pass.", "Upper", "Lower", "Age", "Lit")


def read_left(page: pdfium.PdfPage, first: date) -> Cells:
    hourly, side = halves(page)
    if len(hourly) < 3:
        return
    middle = first + timedelta(1)
    yield from _hours(hourly, first)
    strip = r"Pass\.([\d.]+)" + r"v([^d]+)d([^v]+)" * len(PLANETS)
    if found := re.fullmatch(strip, text_of(*hourly[-1])):
        yield Figure("Aries transit", str(middle)), found[1]
        for index, planet in enumerate(PLANETS):
            yield Figure("Mean v", f"{planet} {middle}"), found[2 + 2 * index]
            yield Figure("Mean d", f"{planet} {middle}"), found[3 + 2 * index]
    for line in side:
        if found := re.fullmatch(r"(\D+)(\d+\.\d)(.+)", text_of(*line)):
            name, sha, rest = found.groups()
            kinds = ("Planet SHA", "Transit") if name in PLANETS else ("Star SHA", "Star Dec")
            for kind, text in zip(kinds, (sha, rest), strict=True):
                yield Figure(kind, f"{name} {middle}"), text


def read_right(page: pdfium.PdfPage, first: date) -> Cells:
    hourly, side = halves(page)
    if len(hourly) < 3:
        return
    yield from _hours(hourly, first)
    days = [first + timedelta(n) for n in range(4)]
    if found := re.fullmatch(r"SD(.+)d(.+)SD(.+)SD(.+)SD(.+)", text_of(*hourly[-1])):
        yield Figure("SD", f"Sun {days[1]}"), found[1]
        yield Figure("Mean d", f"Sun {days[1]}"), found[2]
        for day, text in zip(days[:3], found.groups()[2:], strict=True):
            yield Figure("SD", f"Moon {day}"), text
    starts = [n for n, line in enumerate(side) if re.search("Moonrise|Moonset|Eqn", text_of(*line))]
    for start, end in pairwise([*starts, len(side)]):
        table = side[start:end]
        yield from (_days if "Eqn" in text_of(*table[0]) else _events)(table, days)


def _hours(lines: list[Line], first: date) -> Cells:
    bodies = [re.sub(r"[^A-Za-z]", "", text_of(block)) for block in lines[0][1:]]
    headings = [_HEADING.findall(text_of(block)) for block in lines[1][-len(bodies) :]]
    offsets = {str((first + timedelta(n)).day): 24 * n for n in range(3)}
    carried = dict.fromkeys(bodies, ("", ""))
    offset = None
    for label, *blocks in lines[2:-1]:
        day, hour = text_of(label[:-2]), text_of(label[-2:])
        offset = offsets.get(day) if day else offset
        if offset is None or not hour.isdecimal() or len(blocks) != len(bodies):
            continue
        when = at_hour(first, offset + int(hour))
        for body, columns, block in zip(bodies, headings, blocks, strict=False):
            texts = _FIGURE.findall(text_of(block))
            if len(texts) != len(columns):
                continue
            for column, text in zip(columns, texts, strict=True):
                if column == "Dec":
                    carried[body] = _name_and_degrees(text, *carried[body])
                    text = "".join(carried[body]) + text[-4:]
                elif column == "d":
                    text = carried[body][0] + text
                if body in PLANETS:
                    yield Figure(f"Planet {column}", f"{body} {when}"), text
                else:
                    yield Figure(f"{body} {column}", when), text


def _name_and_degrees(text: str, name: str, degrees: str) -> tuple[str, str]:
    """Those printed in this declination, or else those carried down from above."""
    if text[0] in "NS":
        return text[0], text[1:-4]
    return name, text[:-4] or degrees


def _events(lines: list[Line], days: list[date]) -> Cells:
    moon_kind = text_of(lines[0][-1])
    headings = next((line for line in lines if text_of(line[0]) == "Lat"), [])
    if len(headings) != 3 or text_of(headings[1]) not in _SUN_COLUMNS:
        return
    sun_kinds = _SUN_COLUMNS[text_of(headings[1])]
    sun_xs = _centres(headings[1], re.findall("[A-Z][^A-Z]+", text_of(headings[1])))
    moon_xs = _centres(headings[2], [str(day.day) for day in days])
    for line in lines:
        if len(line) == 3 and re.fullmatch(r"[NS]\d\d|0", label := text_of(line[0])):
            lat = int(label.replace("N", "").replace("S", "-"))
            for kind, text in zip(sun_kinds, _under(sun_xs, line[1]), strict=False):
                yield Figure(kind, at_latitude(days[1], lat)), text
            for day, text in zip(days, _under(moon_xs, line[2]), strict=False):
                yield Figure(moon_kind, at_latitude(day, lat)), text


def _days(lines: list[Line], days: list[date]) -> Cells:
    headings = next((line for line in lines if text_of(line[0]) == "Day"), [])
    xs = _centres([glyph for block in headings[1:] for glyph in block], list(_DAY_HEADINGS))
    labelled = {str(day.day): day for day in days}
    for label, *blocks in lines:
        if day := labelled.get(text_of(label)):
            figures = (
                Figure("Equation of time", at_hour(day, 0)),
                Figure("Equation of time", at_hour(day, 12)),
                Figure("Transit", f"Sun {day}"),
                Figure("Transit", f"Moon {day}"),
                Figure("Transit", f"Moon, lower, {day}"),
                Figure("Moon age", str(day)),
                Figure("Moon lit", str(day)),
            )
            row = [glyph for block in blocks for glyph in block]
            yield from zip(figures, _under(xs, row), strict=False)


def _centres(block: Block, headings: list[str]) -> list[float]:
    """Where each heading stands, or nothing if the block does not hold just these."""
    if text_of(block) != "".join(headings):
        return []
    glyphs = iter(block)
    return [fmean([next(glyphs).x for _ in heading]) for heading in headings]


def _under(centres: list[float], block: Block) -> list[str]:
    """The text that is nearest to each heading."""
    if not centres:
        return []
    edges = [(left + right) / 2 for left, right in pairwise(centres)]
    texts = [""] * len(centres)
    for glyph in block:
        texts[sum(glyph.x > edge for edge in edges)] += glyph.char
    return texts
