"""Blank forms, from the same parts that the workings fill."""

import re
from collections.abc import Sequence
from functools import partial

from ...tables.errors import InputError, choose
from ...workings.methods import METHODS
from ...workings.steps import Part
from ..fonts import SEMIBOLD
from ..geometry import MM, Box
from ..page import Page, Section
from ..request import Request
from ..sheet import GREY, RULE, Sheet
from .text import plain_lines

Parts = Sequence[type[Part]]

_FOOT = "Work down one column, and leave empty the lines that do not apply."
_LEGS = 8
_SIZE = 8
_HEADING = 13.0
_LEAST_ROW, _MOST_ROW = 6.5 * MM, 10 * MM
_PANEL_GAP = 10
_TWO_ENTRIES = re.compile(r"position$|^(Plot from|From|To)$|either$|12 h later")
"""The labels of lines that hold a latitude and a longitude, or two times."""


def sections(request: Request) -> list[Section]:
    titles = list(_forms())
    if (asked := request.ranges.get("form")) is not None:
        titles = list(dict.fromkeys(it for words in asked.split(",") for it in _matches(words)))
    return [Section("Forms", [form_page(title) for title in titles])]


def form_page(title: str) -> Page:
    """The form of this title. Its anchor is like `form:intercept-by-the-concise-tables`."""
    title = choose(title, {it: it for it in _forms()}, "form")
    anchor = "form:" + "-".join(_words(title))
    return Page(
        partial(_draw, _forms()[title]), title, foot=_FOOT, bookmark=title, anchors=(anchor,)
    )


def _forms() -> dict[str, Parts]:
    return {title: parts for method in METHODS.values() for title, parts in method.forms.items()}


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub("['’]", "", text.lower()))


def _matches(typed: str) -> list[str]:
    """The titles in which each word typed begins a word."""
    wanted = _words(typed)
    found = [
        title
        for title in _forms()
        if all(any(word.startswith(start) for word in _words(title)) for start in wanted)
    ]
    if not (wanted and found):
        raise InputError(f"form: no title has {typed!r}: give words from {'; '.join(_forms())}")
    return found


def _is_leg(part: type[Part]) -> bool:
    return part.__name__ == "Leg"


def _rows(line: Part) -> float:
    return 1.5 if _TWO_ENTRIES.search(line.value) else 1


def _row_height(parts: Parts, height: float) -> float:
    rows = sum(_rows(line) for part in parts for line in part)
    return min((height - _HEADING * len(parts)) / rows, _MOST_ROW)


def _draw(parts: Parts, sheet: Sheet, body: Box) -> None:
    """Three columns across the page, or for a long form two panels of two columns."""
    head, box = body.cut(20, 5)
    for name, field in zip(("Vessel", "Date", "Worked by"), head.across(1, 1, 1), strict=True):
        sheet.text(field.left + 3, field.bottom - 3, name, _SIZE)
        sheet.rule(field.inset(right=6), field.bottom)
    has_legs = any(map(_is_leg, parts))
    panels, label_width, columns = [(parts, box)], 0.3 * box.width, 1 if has_legs else 3
    if _row_height(parts, box.height) < _LEAST_ROW and len(parts) > 1 and not has_legs:
        halves = max(
            ((parts[:cut], parts[cut:]) for cut in range(1, len(parts))),
            key=lambda pair: min(_row_height(half, box.height) for half in pair),
        )
        panels = list(zip(halves, box.across(1, 1, gap=_PANEL_GAP), strict=True))
        label_width, columns = 0.2 * box.width, 2
    row_height = min(_row_height(some, box.height) for some, _ in panels)
    for some, panel in panels:
        for part in some:
            count = _LEGS if _is_leg(part) else columns
            panel = _draw_part(sheet, panel, part, row_height, label_width, count)
        if panel.height > 30:
            sheet.rectangle(panel.inset(top=6))
            sheet.text(panel.left + 3, panel.top + 16, "Notes", _SIZE, SEMIBOLD)


def _draw_part(
    sheet: Sheet, room: Box, part: type[Part], row_height: float, label_width: float, columns: int
) -> Box:
    """Draw it at the top of the room, and return the room that is left."""
    heading, rest = room.cut(_HEADING)
    sheet.rectangle(heading, 0, GREY)
    sheet.rule(heading, heading.top, RULE)
    sheet.text(heading.left + 3, heading.bottom - 3.5, part.heading(), 8.5, SEMIBOLD)
    if _is_leg(part):
        for number, cell in enumerate(heading.inset(label_width).across(*[1] * columns), 1):
            sheet.text(cell.centre, cell.bottom - 3.5, str(number), 8.5, SEMIBOLD, "centre")
    for line in part:
        row, rest = rest.cut(row_height * _rows(line))
        sheet.rule(row, row.bottom)
        texts = plain_lines(line.value, label_width - 5, _SIZE)
        for index, text in enumerate(texts):
            y = row.middle + 2.6 + (index - (len(texts) - 1) / 2) * (_SIZE + 0.3)
            sheet.text(row.left + 3, y, text, _SIZE)
        for cell in row.inset(label_width).across(*[1] * columns):
            sheet.rectangle(cell)
    return rest
