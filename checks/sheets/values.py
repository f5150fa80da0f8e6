"""A column of cells, read as an argument or a value of a table."""

import re

import numpy as np

from ...tables.arrays import Array, last_where
from ...tables.definition import Column
from ...tables.notation import FOOT_M
from ...tables.quantities import Choice, Clock, Degrees, Instant, Number
from ..figures import Printed
from .cells import BLANK, EITHER_SIGN, MARKS, Figures, plain
from .dates import MONTH_OF
from .fields import Field
from .headings import read_choice
from .styles import Style, whole_digits

# For each of our units, the worth of one of the file's.
_WORTH: dict[str, dict[str, float]] = {
    "°": {"arcmin": 1 / 60, "min": 1 / 60, "arcsec": 1 / 3600, "h": 15},
    "′": {"deg": 60, "arcmin": 1, "arcsec": 1 / 60, "s": 1 / 60},
    "″": {"arcmin": 60},
    "h": {"deg": 1 / 15, "min": 1 / 60, "m": 1 / 60, "s": 1 / 3600},
    "min": {"h": 60, "m": 1, "min": 1, "s": 1 / 60},
    "s": {"min": 60, "m": 60},
    "m": {"ft": FOOT_M, "km": 1000, "yd": 3 * FOOT_M},
    "miles": {"km": 1 / 1.852, "m": 1 / 1852, "yd": 3 * FOOT_M / 1852, "ft": FOOT_M / 1852},
    "hPa": {"inhg": 33.8639, "mmhg": 1.333224},
}
# The worth of the first of two parts, where no unit is written.
_FIRST_PART = {"°": 1, "h": 1, "′": 60, "s": 60, "min": 60}
_QUADRANTAL = re.compile(r"([ns]) ?(\d\d?(?:\.\d+)?)°? ?([ew])")
_STRAY_DAYS = 36_500
_EVENTS = {"above": "above", "□": "above", "▭": "above", "below": "below", "■": "below"}
_EVENTS |= {"▬": "below", "twilight": "twilight", "////": "twilight", "//": "twilight"}
# After a colon, minutes over 59 are a misprint for the judge to name.
_TIME = re.compile(
    r"(\d\d?)(?:\s?[:h]\s?|[ .])?((?:[0-5]|(?<=:)\d)\d(?:\.\d)?)(?:m|:([0-5]\d))?(?:[ /;]+|$)"
)


def _carry_leading(field: Field) -> tuple[Figures, Array]:
    """Each short figure goes on from the last full one, over a hundred or a unit if need be."""
    figures, digits = field.figures, whole_digits(field)
    usual = int(np.bincount(digits[digits >= 0], minlength=1).argmax())
    short = digits == usual
    running = figures.first.copy()
    running[digits >= 0] = np.unwrap(running[digits >= 0], period=10.0**usual)
    above = last_where(digits > usual)
    first = np.where(short, figures.first[above] + running - running[above], figures.first)
    return figures._replace(first=first.round(9)), short


def read_argument(field: Field, column: Column, style: Style) -> tuple[Array, Array]:
    """Each row's value, and whether it could be read and lies in the table's domain."""
    quantity = column.quantity
    if isinstance(quantity, Instant):
        if field.times is None:
            return np.zeros(len(field.codes), quantity.dtype), np.zeros(len(field.codes), bool)
        times = field.times.astype(quantity.dtype)
        return times, (times == field.times) & ~_stray_years(times)
    field = field.filled()
    if isinstance(quantity, Choice):
        names = field.each([read_choice(text, quantity) for text in field.texts], str)
        return names, names != ""
    assert isinstance(quantity, Number)
    if column.name == "month":
        months = [str(MONTH_OF.get(plain(text).rstrip("."), text)) for text in field.texts]
        field = Field(field.heading, months, field.codes)
    if column.name == "course":
        field = Field(field.heading, [_true_course(text) for text in field.texts], field.codes)
    values = _read_numbers(field, column, style, is_argument=True).value
    if isinstance(quantity, Degrees):
        values = _on_tenths_of_minutes(values, int(field.figures.places.max()))
    good = (quantity.low <= values) & (values <= quantity.high) & (field.figures.rest <= 60)
    if quantity.whole:
        good &= values == np.floor(values)
        values = np.where(good, values, 0).astype(np.int64)
    return values, good


def _true_course(text: str) -> str:
    """`170` for `S 10° E`."""
    if not (match := _QUADRANTAL.fullmatch(plain(text))):
        return text
    angle = float(match[2]) if match[1] == "n" else 180 - float(match[2])
    return f"{angle if match[3] == 'e' else 360 - angle:g}"


def _stray_years(times: Array) -> Array:
    """Dates so far from all the rest that the year must be misprinted."""
    days = times.astype("M8[D]").astype(np.int64).astype(float)
    known = days[~np.isnat(times)]
    if len(known) < 3:
        return np.zeros(len(days), bool)
    middle = np.median(known)
    return np.asarray(np.abs(days - middle) > _STRAY_DAYS + 20 * np.median(np.abs(known - middle)))


def _on_tenths_of_minutes(degrees: Array, places: int) -> Array:
    """0.1667 stands for 10′, if the whole column is of that kind."""
    exact = np.rint(degrees * 600) / 600
    return degrees if places < 3 or (np.abs(exact - degrees) > 0.51 / 10**places).any() else exact


def read_value(field: Field, column: Column, style: Style) -> Printed:
    if isinstance(column.quantity, Number):
        return _read_numbers(field, column, style, is_argument=False)
    read = _read_clock if isinstance(column.quantity, Clock) else _read_letter
    value = field.each([read(text) for text in field.texts], object)
    return Printed(column.name, column.heading, np.where(value != "", field.cells, ""), value)


def _read_letter(text: str) -> str:
    return "" if BLANK.fullmatch(text) else text


def _read_clock(cell: str) -> str:
    text = plain(cell).replace(",", ".")
    if _TIME.sub("", text) or not text:
        return _EVENTS.get(text, "")
    return " ".join(
        f"{int(hour):02}:{minute}"
        if second in ("", "00") or "." in minute
        else f"{int(hour):02}:{int(minute) + int(second) / 60:04.1f}"
        for hour, minute, second in _TIME.findall(text)
    )


def _read_numbers(field: Field, column: Column, style: Style, is_argument: bool) -> Printed:
    figures = field.figures
    if style.thousands:
        first = np.rint(figures.first * 10.0**figures.places)
        figures = figures._replace(first=first, places=0 * figures.places)
    if places := style.unmarked_places:
        figures = figures._replace(
            first=figures.first / 10.0**places, places=figures.places + places
        )
    ours = _our_unit(column)
    figures, carried = (
        _carry_leading(field) if style.carries_leading else _carry_degrees(figures, is_argument)
    )
    worth = _worths(figures, ours, style.unit)
    sign = figures.sign
    if style.carries_signs:
        carried = carried | (sign == 0)
        sign = sign[last_where(sign != 0)]
    value = np.where(sign == -1, -worth, worth) * (figures.first + figures.rest / 60) + 0.0
    if ours == "°C" and style.unit == "f":
        value = (value - 32) / 1.8
    read = np.isfinite(value)
    if is_argument or not read.any():
        return Printed(column.name, column.heading, np.full(len(value), "", object), value)
    return Printed(
        column.name,
        column.heading,
        np.where(read, field.cells, ""),
        value,
        unit=worth / 60.0 ** (figures.parts - 1) / 10.0 ** _places(figures),
        parts=int(np.bincount(figures.parts[read]).argmax()),
        scale=float(np.sort(worth[read])[read.sum() // 2]),
        carried=carried if carried.any() else None,
        signless=sign == EITHER_SIGN if (sign == EITHER_SIGN).any() else None,
    )


def _our_unit(column: Column) -> str:
    unit = column.quantity.unit
    if unit == "m" and column.name == "minute":
        return "min"
    if unit == "° ′":
        return "°" if isinstance(column.quantity, Degrees) else "′"
    return {"h m s": "h", "M": "miles"}.get(unit, unit)


def _worths(figures: Figures, ours: str, headed: str) -> Array:
    """The worth of one in each cell's first part; NaN where it cannot be in several parts."""
    known = _WORTH.get(ours, {})
    # Over two parts, a heading of minutes is that of the last.
    several = _FIRST_PART.get(ours, np.nan)
    if ours == "h" or headed == "h":
        several = known.get(headed, several)
    worth = np.where(figures.parts > 1, several, known.get(headed, 1.0))
    for index in np.unique(figures.mark[figures.mark > 0]).tolist():
        worth[figures.mark == index] = known.get(MARKS[index], 1.0)
    return worth


def _carry_degrees(figures: Figures, is_argument: bool) -> tuple[Figures, Array]:
    """Minutes that stand alone take the degrees, and their sign, from the last cell with both."""
    full = figures.parts == 2
    if not full.any():
        return figures, full
    above = figures.take(last_where(full))
    alone = (figures.parts == 1) & (above.parts == 2) & (figures.mark != MARKS.index("deg"))
    if is_argument:  # 9 30, 10, 11 goes on in whole degrees
        next_degree = (figures.first == above.first + 1) & (figures.first < above.rest)
        alone &= not (alone & (next_degree | (figures.first > 60))).any()
    elif (
        full.sum() < len(full) / 100 or (figures.first[figures.parts == 1] > 60).sum() > full.sum()
    ):
        alone &= False
    # What is too great for minutes has lost a space or a point, and is left for the judge to name.
    run_on = alone & (figures.first >= 100)
    alone &= ~run_on
    carried = figures._replace(
        parts=np.where(alone | run_on, 2, figures.parts),
        sign=np.where(alone & (figures.sign == 0), above.sign, figures.sign),
        first=np.where(alone, above.first, figures.first),
        rest=np.where(alone, figures.first, figures.rest),
        mark=np.where(alone, above.mark, figures.mark),
    )
    return carried, alone


def _places(figures: Figures) -> Array:
    """The decimals that each cell is good to: the column's, if trailing zeros were dropped."""
    places = figures.places[figures.parts > 0]
    if figures.padded.sum() > 0.03 * len(places):
        return figures.places
    usual = np.sort(places)[int(0.8 * len(places))]
    return np.asarray(np.maximum(figures.places, usual))
