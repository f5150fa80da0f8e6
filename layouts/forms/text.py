"""Text that may come from a user's file, and so is never read as markup."""

from .. import fonts
from ..fonts import REGULAR, Font


def plain_lines(text: str, width: float, size: float, font: Font = REGULAR) -> list[str]:
    """Text broken to a width at its spaces, or within a word that is itself too wide."""
    rest = fonts.printable("".join(" " if char.isspace() else char for char in text)).strip()
    lines = []
    while rest:
        used, end = 0.0, 0
        while end < len(rest) and (used := used + fonts.width(rest[end], size, font)) <= width:
            end += 1
        if end < len(rest) and (space := rest.rfind(" ", 0, end + 1)) > 0:
            end = space
        end = max(end, 1)
        lines.append(rest[:end].rstrip())
        rest = rest[end:].lstrip()
    return lines or [""]


def shortened(text: str, width: float, size: float, font: Font = REGULAR) -> str:
    first, *more = plain_lines(text, width, size, font)
    return first + "..." * bool(more)
