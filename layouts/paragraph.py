"""Wrapped text. `**this**` is semibold, and `{anchor}` is the number of that anchor's page."""

import re
from functools import lru_cache

from . import fonts
from .fonts import REGULAR, SEMIBOLD, Font
from .geometry import Box
from .sheet import Sheet

Line = tuple[tuple[str, Font], ...]

LEADING = 1.25

_ANCHOR = re.compile(r"\{([\w:.-]+)\}")
_WORD = re.compile(r"[^ ]+ *| +")
# The spaces at which a line is not to break: in a formula, before a name, or before a page's number.
_HELD = re.compile(r" (?=[−+=] )|(?<= [−+=]) |(?<=[°′]) (?=[NSEW]\b)|(?<=page) (?=\{)")


@lru_cache(maxsize=512)
def wrap(text: str, width: float, size: float) -> tuple[Line, ...]:
    """The lines, each as runs of one font. A newline starts a new line; a no-break space holds."""
    lines: list[Line] = []
    for paragraph in _HELD.sub("\u00a0", text).split("\n"):
        runs: list[tuple[str, Font]] = []
        used = 0.0
        for index, stretch in enumerate(paragraph.split("**")):
            font = SEMIBOLD if index % 2 else REGULAR
            for word in _WORD.findall(stretch):
                measured = _ANCHOR.sub("000", word)
                overflows = used + fonts.width(measured.rstrip(), size, font) > width
                if overflows and runs and runs[-1][0].endswith(" "):
                    lines.append(tuple(runs))
                    runs, used = [], 0.0
                start = runs.pop()[0] if runs and runs[-1][1] is font else ""
                runs.append((start + word.replace("\u00a0", " "), font))
                used += fonts.width(measured, size, font)
        lines.append(tuple(runs))
    return tuple(lines)


def paragraph_height(text: str, width: float, size: float) -> float:
    return len(wrap(text, width, size)) * size * LEADING if text else 0


def draw_line(sheet: Sheet, x: float, y: float, line: Line, size: float) -> None:
    for text, font in line:
        shown = _ANCHOR.sub(lambda match: str(sheet.anchors[match[1]]), text)
        sheet.text(x, y, shown, size, font)
        x += fonts.width(shown, size, font)


def draw_paragraph(sheet: Sheet, box: Box, text: str, size: float) -> Box:
    """Set the text from the top of the box, and return what is left of the box."""
    for index, line in enumerate(wrap(text, box.width, size)):
        draw_line(sheet, box.left, box.top + size * (0.9 + index * LEADING), line, size)
    return box.inset(top=paragraph_height(text, box.width, size))
