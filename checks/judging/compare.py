"""How far each printed figure is from the right one, in units of its own last place."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ...tables.arrays import Array, cosd, to_units
from ...tables.definition import Table, Values
from ...tables.notation import MINUS, spell_angle, spell_clock, spell_decimal
from ...tables.quantities import Degrees, Number, Quantity
from .figures import Extract, Printed

_CLOCK = re.compile(r"(\d+):(\d\d(?:\.\d+)?)")
_DAY_MINUTES, _SIDEREAL_DAY_MINUTES = 1440, 1436.07
# Ephemerides differ in about this share of our last place, so finer figures are judged no finer.
_FINEST_IN_THE_SKY = 0.1
_MOST_STRAYS = 30  # more finer figures than this are a table of their own


@dataclass(frozen=True)
class Scale:
    """A printed column, with the precision at which it is judged."""

    printed: Printed
    quantity: Quantity
    unit: Array
    on_the_sky: Array | None = None
    """For a star's hour angle, cos Dec: the share of a gap that counts."""
    leeway: float = 0

    @property
    def numeric(self) -> bool:
        return isinstance(self.quantity, Number)

    @property
    def present(self) -> Array:
        value = self.printed.value
        return np.asarray(~np.isnan(value) if self.numeric else value != "")

    def gaps(self, right: Array, rows: Array | slice = slice(None)) -> Array:
        """Printed less right at these rows. NaN where either is missing; infinite if unlike."""
        value = self.printed.value[rows]
        if not isinstance(self.quantity, Number):
            pairs = zip(*(a.tolist() for a in np.broadcast_arrays(value, right)), strict=True)
            return np.array([_text_gap(*pair) for pair in pairs], dtype=float)
        unit = self.unit[rows]
        if self.printed.signless is not None:
            right = np.where(self.printed.signless[rows], np.copysign(right, value), right)
        gaps = to_units(value, 1 / unit) - to_units(right, 1 / unit)
        if self.quantity.period:
            turn = np.rint(self.quantity.period / unit)
            # A figure that is whole turns out is still a misprint: 655 for 295.
            sane = np.abs(value) <= self.quantity.period
            gaps = np.where(sane, gaps - turn * np.rint(gaps / turn), gaps)
        if self.on_the_sky is not None:
            gaps = np.where(np.abs(gaps) * self.on_the_sky[rows] < 1.5, np.sign(gaps), gaps)
        return np.asarray(gaps)

    def sizes_either_sign(self, right: Array, rows: Array | slice = slice(None)) -> Array:
        """The size of each gap, under whichever sign of the right value makes it less."""
        sizes = np.abs(self.gaps(right, rows))
        return np.fmin(sizes, np.abs(self.gaps(-right, rows))) if self.numeric else sizes

    def spell(self, value: float | str, row: int) -> str:
        """A value as this column would print it in this row."""
        if isinstance(value, str) or not isinstance(self.quantity, Number):
            return str(value)
        printed = self.printed
        number = float(to_units(value, 1 / self.unit[row]) * self.unit[row])
        if self.quantity.period and abs(number - self.quantity.period) < 1e-9:
            number = 0.0
        last_part = printed.scale / 60 ** (printed.parts - 1)
        file_unit = np.broadcast_to(printed.unit, self.unit.shape)[row]
        places = max(int(np.ceil(np.log10(last_part / file_unit) - 1e-6)), 0)
        judged = np.log10(last_part / self.unit[row])
        # A figure that is judged coarser gets no more decimals than show its step.
        decimal = abs(judged - round(judged)) < 1e-3
        places = min(places, max(round(judged) if decimal else int(np.ceil(judged)) + 1, 0))
        units = int(to_units(number, 10**places / last_part))
        named = isinstance(self.quantity, Degrees) and not re.search("[-+−]", printed.text[row])
        names = self.quantity.names if named and isinstance(self.quantity, Number) else ""
        if printed.parts == 1:
            text = spell_decimal(units, places)
            if printed.text[row].isdecimal() and len(printed.text[row]) == places:
                text = text[-places:]  # the file leaves out the point, and what comes before it
            elif printed.text[row].isdecimal() and printed.scale < 1e-4 and not self.quantity.unit:
                text = text[-len(printed.text[row]) :]  # and the first decimals too
        elif printed.parts == 2:
            text = spell_angle(units, places, names)
        else:
            minutes, seconds = divmod(abs(units), 60 * 10**places)
            tail = spell_angle(seconds, places).partition(" ")[2]
            text = f"{MINUS * (units < 0)}{spell_angle(minutes, 0)} {tail}"
        return text.replace(MINUS, "-")


def scale_of(table: Table, printed: Printed, right: Values) -> Scale:
    """The file's own precision, unless its figures are just ours written out at more length."""
    quantity = table[printed.column].quantity
    unit = np.broadcast_to(np.asarray(printed.unit, float), printed.value.shape)
    if not isinstance(quantity, Number):
        return Scale(printed, quantity, unit)
    unit = np.where(np.isfinite(unit) & (unit > 0), unit, 1.0)
    ours = np.broadcast_to(1 / quantity.per_one(np.nan_to_num(printed.value)), unit.shape)
    finer = (unit < 0.99 * ours) & ~np.isnan(printed.value)
    if finer.any():
        off = np.abs(printed.value / ours - np.rint(printed.value / ours)) * ours
        on_our_steps = (off <= np.maximum(0.51 * unit, 1e-9))[finer].mean()
        by_chance = (unit / ours)[finer].mean()
        stray = finer.sum() < min(0.2 * np.isfinite(printed.value).sum(), _MOST_STRAYS)
        if stray or table[printed.column].varies or on_our_steps > (1 + by_chance) / 2:
            unit = np.maximum(unit, ours)
        elif "delta_t" in table.settings:
            unit = np.maximum(unit, 0.999999 * _FINEST_IN_THE_SKY * ours)
    on_the_sky = cosd(right["dec"]) if table[printed.column].on_the_sky else None
    return Scale(printed, quantity, unit, on_the_sky, table[printed.column].leeway)


def rows_of(extract: Extract, rows: Array) -> Extract:
    """These rows of an extract, in this order."""
    return replace(
        extract,
        arguments={name: values[rows] for name, values in extract.arguments.items()},
        columns=[sampled(printed, rows) for printed in extract.columns],
        where=lambda row: extract.where(int(rows[row])),
        crosswise=None,
        written={name: texts[rows] for name, texts in extract.written.items()},
    )


def sampled(printed: Printed, rows: Array) -> Printed:
    """These rows of a column."""
    names = ("text", "value", "unit", "carried", "signless", "atoms")
    return replace(
        printed, **{n: getattr(printed, n)[rows] for n in names if np.ndim(getattr(printed, n))}
    )


def later(text: str, minutes: int) -> str:
    """With each clock time in it so much later."""
    return _CLOCK.sub(
        lambda time: spell_clock(max(60 * int(time[1]) + round(float(time[2])) + minutes, 0)), text
    )


@lru_cache(maxsize=4096)
def _text_gap(printed: str, right: str) -> float:
    """For clock times, the worst gap from a printed time to the nearest right one."""
    if not printed or not right:
        return np.nan
    theirs, ours = _CLOCK.findall(printed), _CLOCK.findall(right)
    if not theirs or not ours:
        return 0 if printed.casefold() == right.casefold() else np.inf
    gaps = []
    for hours, minutes in theirs:
        if float(minutes) >= 60:
            return np.inf
        per_minute = 10 if "." in minutes and "." in right else 1
        apart = [60 * (int(hours) - int(h)) + float(minutes) - float(m) for h, m in ours]
        # Some books print 00 18 for 24 18, and 23 59 may be rounded up to 00 00.
        late = [60 * int(h) + float(m) >= _DAY_MINUTES - 1 for h, m in ours]
        apart += [gap + _DAY_MINUTES for gap, wraps in zip(apart, late, strict=True) if wraps]
        # Aries, or a planet, that crosses just after midnight crosses again before the next.
        again = [gap - _SIDEREAL_DAY_MINUTES for gap in apart]
        apart += again * (int(hours) == 23 and right < "00:04")
        gaps.append(round(min(apart, key=abs) * per_minute))
    return float(max(gaps, key=abs))
