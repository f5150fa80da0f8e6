"""The logs of the trigonometric functions: two degrees to a page, and each 0.1′ near 0° and 90°."""

from functools import partial

import numpy as np

from ...tables.nautical.log_reading import differences, log_sin
from ...tables.nautical.logarithms import FINE_DEG, LOG_TRIG
from ..page import Page, Section
from ..prose import Example, Heading, Item
from ..request import Request
from . import minute_pages as minutes
from .minute_pages import FIGURE, spell_angle

_TRIALS = 4000
_ORDER = ("sin", "d", "cosec", "tan", "d", "cot", "sec", "d", "cos")
_STEEP = ("sin", "cosec", "tan", "cot")
_TENS = (
    "10 is added to log sin, log cos and any negative log. Signs are disregarded. "
    "A blank: the function is zero or infinite, and has no log."
)
_RULE = (
    "**Degrees at the head take the names at the head; degrees at the foot, the names at the "
    f"foot.** {minutes.DIFFERENCE_RULE} It serves the columns on both sides. Where there is no d, "
    f"use the pages for each 0.1′. {_TENS}"
)


def sections(request: Request) -> list[Section]:
    degrees = minutes.degrees_asked(request, LOG_TRIG, 45)
    columns = minutes.columns_of(
        LOG_TRIG,
        degrees,
        _ORDER,
        lambda name, degree: name not in _STEEP or degree >= FINE_DEG,
        cofunctions=True,
    )
    pages = [page for degree in degrees if degree < FINE_DEG for page in _tenths_pages(degree)]
    for some in minutes.in_pages(degrees, 2):
        draw = partial(minutes.draw_degrees, [minutes.quadrant_headed(columns[d], d) for d in some])
        pages.append(Page(draw, LOG_TRIG.title, minutes.quadrant_corner(some), foot=_RULE))
    return [Section(LOG_TRIG.title, pages)]


def _tenths_pages(degree: int) -> list[Page]:
    def both(name: str, angle: int) -> str:
        return f"Log {name} {angle}° and {angle + 180}°"

    cells = minutes.tenths_cells(LOG_TRIG, degree)
    pages = []
    for name in _STEEP:
        other = minutes.cofunction(name)
        head = f"{both(name, degree)}\n{both(other, 90 + degree)}"
        foot = f"{both(other, 89 - degree)}\n{both(name, 179 - degree)}"
        pages.append(
            Page(
                partial(minutes.draw_tenths, cells[name], head, foot),
                LOG_TRIG.title,
                f"{name} {degree}° · {other} {89 - degree}°",
                "For each 0.1′",
                f"{minutes.TENTHS_RULE} {_TENS}",
            )
        )
    return pages


def explanation(request: Request) -> list[Item]:
    whole, angle = 23 + 17 / 60, 23 + 17.6 / 60
    entries = LOG_TRIG.printed(angle=[whole, whole + 1 / 60])["sin"]
    trial = np.random.default_rng(1).integers(1, 90 * 600, _TRIALS) / 600
    worst = 1e5 * np.abs(log_sin(trial) - LOG_TRIG.exact(angle=trial)["sin"]).max()
    return [
        Heading(LOG_TRIG.title),
        f"{LOG_TRIG.note} Find the degree at the head or the foot of a page, take the names of the "
        "columns from the same end, and the minutes from the side that it names. Interpolate with "
        f"d, the change for 1′. Within {FINE_DEG}° of an angle where a log is infinite, that log "
        "is printed for each 0.1′, on the first pages of the table.",
        Example(
            [
                (f"Log sin {spell_angle(whole)}", FIGURE.text(entries[0])),
                (
                    f"0.6 × d, which is {differences(entries)[0]:.0f}",
                    FIGURE.text(log_sin(angle) - entries[0]),
                ),
                (f"**Log sin {spell_angle(angle)}**", FIGURE.text(log_sin(angle))),
            ]
        ),
        f"Of {_TRIALS:,} log sines read in this way at random, the worst was {worst:.1f} out in "
        "the fifth decimal.",
    ]
