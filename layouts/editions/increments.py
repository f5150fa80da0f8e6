"""Increments and corrections over two hours: a page for the even hour, and one for the odd."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ...tables.almanac.increments import INCREMENTS, VD_CORRECTION, V
from ...tables.almanac.two_hourly import ODD_HOUR
from ...tables.definition import Values
from ...tables.settings import Settings
from ..engine.fields import Block, Field, Style, argument
from ..engine.geometry import Box
from ..engine.grid import draw_grid
from ..engine.page import Page, Section
from ..engine.sheet import Sheet

_TITLE = "Increments and corrections"
_SIXTY = np.arange(60)
_RATES = np.arange(1, 11) / 10  # the Sun's declination never changes by more than 1.0′ an hour
_STYLE = Style(largest=9, leading=1.08)


def v_rule(settings: Settings) -> str:
    """How to apply the Sun's v.

    The adjusted GHA already holds half an hour's v, which serves for the hour that follows it.
    One v more makes it the adjusted GHA of the odd hour. The true GHA holds none.
    """
    if settings.sun_gha == "adjusted":
        return "**If the hour of UT is odd, also add v**, with its sign."
    return "**Also add the correction for v**, found as for d, with the sign of v."


def increments_section(bodies: Sequence[str], settings: Settings) -> Section:
    """The anchors are `even-hour` and `odd-hour`."""
    foot = (
        "**GHA:** to the entry for the last even hour, add the increment for the "
        f"minutes and that for the seconds. {v_rule(settings)}\n"
        "**Dec:** on the line of the minutes, take the correction under d. Add it if the "
        "declination is increasing (d is +); subtract it if decreasing. Past zero, the name "
        "changes."
    )
    pages = [
        Page(
            partial(_draw, bodies, hour),
            _TITLE,
            f"{name.title()} hours",
            f"For a UT of {', '.join(f'{h:02}h' for h in range(hour, 6, 2))} … {22 + hour}h"
            + "; the figures include the whole hour since the entry" * hour,
            foot,
            anchors=(f"{name}-hour",),
        )
        for hour, name in enumerate(("even", "odd"))
    ]
    return Section(_TITLE, pages)


def _draw(bodies: Sequence[str], hour: int, sheet: Sheet, body: Box) -> None:
    labels, entries = [f"{count:02}" for count in _SIXTY], {"minute": _SIXTY, "v": _RATES[:, None]}

    def increments(cells: Values) -> Block:
        return Block("Increment", [Field(name.title(), cells[name], "° ′") for name in bodies])

    corrections = (ODD_HOUR if hour else VD_CORRECTION).cells(**entries)["correction"]
    minutes = (
        ODD_HOUR.cells(minute=_SIXTY, v=0) if hour else INCREMENTS.cells(minute=_SIXTY, second=0)
    )
    by_rate = zip(V.quantity.format(_RATES), corrections, strict=True)
    blocks = [
        argument("Min", labels),
        increments(minutes),
        Block("Correction for a d of", [Field(rate, cells, "′") for rate, cells in by_rate]),
        argument("Min", labels),
    ]
    left, right = body.across(75, 25, gap=14)
    draw_grid(sheet, left, blocks, _STYLE)
    seconds = increments(INCREMENTS.cells(minute=0, second=_SIXTY))
    draw_grid(sheet, right, [argument("Sec", labels), seconds], _STYLE)
