"""What the reader and the computer both speak of: a figure's name, and the forms of its text."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

PLANETS = ("Venus", "Mars", "Jupiter", "Saturn")
ABOVE, BELOW, TWILIGHT = "□", "■", "////"
DEGREE = 600
"""In tenths of a minute, the unit of every printed angle."""
CIRCLE = 360 * DEGREE


class ProofError(Exception):
    """The book cannot be proved at all."""


class Figure(NamedTuple):
    kind: str
    place: str


class Value(NamedTuple):
    """Numbers in units of the last digit (two for a double entry), and any box, slashes or ±."""

    units: tuple[int, ...] = ()
    mark: str = ""


@dataclass(frozen=True)
class Form:
    """`parse` takes text without its spaces, and gives None for what is not of this form."""

    parse: Callable[[str], Value | None]
    spell: Callable[[int], str]
    period: int | None = None

    def text(self, value: Value) -> str:
        numbers = ", ".join(map(self.spell, value.units))
        return value.mark + (numbers.lstrip("+") if value.mark else numbers)


def at_hour(first: date, hours: int) -> str:
    return f"{first + timedelta(hours // 24)} {hours % 24:02}h"


def at_latitude(day: date, lat: int) -> str:
    return f"{day} at {abs(lat)}°{'N' * (lat > 0)}{'S' * (lat < 0)}"


def _sexagesimal(pattern: str) -> Callable[[str], Value | None]:
    """A parser for a pattern of three groups: the sign or name, the whole and the sixtieths."""
    compiled = re.compile(pattern)

    def parse(text: str) -> Value | None:
        if not (found := compiled.fullmatch(text)):
            return None
        sign, whole, part = found.groups()
        units = int(whole) * (600 if "." in part else 60) + int(part.replace(".", ""))
        return Value((-units if sign in ("S", "−") else units,))

    return parse


def _parse_tenths(text: str) -> Value | None:
    """After the name of its declination, a d is turned into a change northward."""
    if not (found := re.fullmatch(r"([NS]?)([+−±]?)(\d+)\.(\d)", text)):
        return None
    name, sign, whole, tenth = found.groups()
    units = int(whole + tenth)
    return Value((-units if (name == "S") != (sign == "−") else units,), "±" * (sign == "±"))


def _parse_times(text: str) -> Value | None:
    if text in (ABOVE, BELOW, TWILIGHT):
        return Value(mark=text)
    if not re.fullmatch(r"(\d\d[0-5]\d){1,2}", text):
        return None
    return Value(tuple(60 * int(h) + int(m) for h, m in re.findall(r"(\d\d)(\d\d)", text)))


def _spell_tenths(units: int) -> str:
    return f"{units // DEGREE} {units % DEGREE / 10:04.1f}"


def _spell_sixtieths(units: int) -> str:
    return f"{units // 60:02} {units % 60:02}"


_MINUTES = r"([0-5]\d\.\d)"
ANGLE = Form(_sexagesimal(rf"()([12]?\d?\d|3[0-5]\d){_MINUTES}"), _spell_tenths, CIRCLE)
DECLINATION = Form(
    _sexagesimal(rf"([NS])(\d\d?){_MINUTES}"), lambda u: f"{'NS'[u < 0]} {_spell_tenths(abs(u))}"
)
TENTHS = Form(_parse_tenths, lambda u: f"{u / 10:+.1f}")
NORTHWARD = Form(_parse_tenths, lambda u: f"{u / 10:+.1f} northward")
TIMES = Form(_parse_times, _spell_sixtieths)
FINE_TIME = Form(_sexagesimal(rf"()(\d\d){_MINUTES}"), _spell_tenths)
SECONDS = Form(
    _sexagesimal(r"([+−]?)(\d\d)([0-5]\d)"), lambda u: "+-"[u < 0] + _spell_sixtieths(abs(u))
)
WHOLE = Form(lambda text: Value((int(text),)) if text.isdecimal() else None, str)

KINDS = {
    "Aries GHA": ANGLE,
    "Planet GHA": ANGLE,
    "Planet Dec": DECLINATION,
    "Sun GHA": ANGLE,
    "Sun Dec": DECLINATION,
    "Moon GHA": ANGLE,
    "Moon v": TENTHS,
    "Moon Dec": DECLINATION,
    "Moon d": NORTHWARD,
    "Moon HP": TENTHS,
    "Star SHA": ANGLE,
    "Star Dec": DECLINATION,
    "Planet SHA": ANGLE,
    "Mean v": TENTHS,
    "Mean d": TENTHS,
    "SD": TENTHS,
    "Equation of time": SECONDS,
    "Aries transit": FINE_TIME,
    "Transit": TIMES,
    "Moon age": WHOLE,
    "Moon lit": WHOLE,
    "Sunrise": TIMES,
    "Sunset": TIMES,
    "Civil dawn": TIMES,
    "Civil dusk": TIMES,
    "Nautical dawn": TIMES,
    "Nautical dusk": TIMES,
    "Moonrise": TIMES,
    "Moonset": TIMES,
}
