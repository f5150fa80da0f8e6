"""The lines of a daily page, and the figures in them, however they were typeset or scanned."""

import re
from typing import NamedTuple

_PLAIN = str.maketrans(
    dict.fromkeys("−–—‐", "-") | dict.fromkeys("°◦º˚∘'′’\"″=|;\t\u2007\u00a0", " ")
)
_DIGITS = str.maketrans("OoQlISBZ", "00011582")
_POINT = re.compile(r"(?<=\d)[,·•](?=\d(?![\d,]))")
_DASH_FOR_POINT = re.compile(r"(?<= \d\d)-(?=\d(?!\S))")
_DITTO = re.compile(r"[·•…‥⋅]|(?<![\w.])\.+(?![\w.])")
_LETTERED = re.compile(
    r"(?<![^\s:+-])(N|S(?=\w\w? +\S\S\.))?"
    r"((?=\S*\d)(?=\S*[OoQlISBZ])[\dOoQlISBZ]{1,3}(?:\.[\dOoQlISBZ])?|[OlI]{2,3}|[OlI]{1,2}\.[OlI])"
    r"(?![^\s:])"
)
_DECIMAL_COMMA = re.compile(r"\d \d\d,\d(?: |$)(?!\d\d\.)")
_SMALL_NAME = re.compile(r"(?<!\S)[ns](?= ?\d\d?(?!\S))")
_NAMED_DEGREES = re.compile(r"S\d\d?")

MINUTES = r"\d\d\.\d"
HOUR_ANGLE = rf"\d{{1,3}} +{MINUTES}"
DECLINATION = rf"(?:(?:[NS+-] *)?\d\d? +)?{MINUTES}"
SIGNED = r"(?:[-+±] ?)?\d\d?\.\d"
_ANGLE = re.compile(rf"([NS+-]?) *(?:(\d+) +)?({MINUTES})")


class Line(NamedTuple):
    where: str
    raw: str
    plain: str
    """Character for character with `raw`: no marks of unit, and digits for letters like them."""

    def after(self, start: int) -> "Line":
        return Line(self.where, self.raw[start:], self.plain[start:])

    def quote(self, start: int = 0, end: int | None = None) -> str:
        """A stretch of the line as the file has it."""
        return " ".join(self.raw[start:end].split())


class Figure(NamedTuple):
    text: str
    value: float | str
    carried: bool = False
    signless: bool = False


def line_of(where: str, raw: str) -> Line:
    plain = raw.translate(_PLAIN)
    if plain.count(",") > 3 and "." in plain and not _DECIMAL_COMMA.search(plain):
        plain = plain.replace(",", " ")
    plain = _DASH_FOR_POINT.sub(".", plain)
    plain = _DITTO.sub(lambda dots: " " * len(dots[0]), _POINT.sub(".", plain))
    plain = _SMALL_NAME.sub(lambda name: name[0].upper(), plain)
    return Line(where, raw, _LETTERED.sub(_as_digits, plain))


def _as_digits(word: re.Match[str]) -> str:
    if _NAMED_DEGREES.fullmatch(word[0]):
        return word[0]
    return (word[1] or "") + word[2].translate(_DIGITS)


def angle_parts(plain: str) -> tuple[str, int | None, float]:
    """The name or sign, the degrees if they are printed, and the minutes."""
    match = _ANGLE.fullmatch(plain)
    if not match:
        raise ValueError(f"{plain!r} is not degrees and minutes")
    return match[1], int(match[2]) if match[2] else None, float(match[3])


def angle(text: str, plain: str) -> Figure:
    name, degrees, minutes = angle_parts(plain)
    size = (degrees or 0) + minutes / 60
    return Figure(text, -size if name in ("S", "-") else size)


def number(text: str, plain: str, *, signless: bool = False) -> Figure:
    value = float(plain.replace(" ", "").lstrip("±"))
    return Figure(text, value, signless=signless or plain.startswith("±"))


def clock(text: str, plain: str) -> Figure:
    """From `5 49.9`, `08:23` or `08 23`."""
    hours, minutes = plain.replace(":", " ").split()
    return Figure(text, f"{int(hours):02}:{minutes}")


def group(line: Line, match: re.Match[str], name: int | str) -> tuple[str, str]:
    """A group of a match on the plain line: as the file has it, and plain."""
    return line.quote(*match.span(name)), match[name]
