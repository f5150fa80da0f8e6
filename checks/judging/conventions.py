"""Finds the conventions that a file follows, by trying each and seeing which figures it mends."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Values
from ...tables.quantities import Degrees, Number
from ...tables.settings import CHOICES, Settings
from ...tables.sky.ephemeris import DAY, are_covered, delta_t_s, hours_after
from .compare import Scale, rows_of, scale_of
from .figures import Extract

_SAMPLE, _FEWEST_MENDED = 600, 4
CIVIL_DAY_SINCE = np.datetime64("1925-01-01")
_VENUS_LIGHT_SINCE = np.datetime64("1985-01-01")
_DELTA_T_WITHIN_S = 150

_SIGNS: dict[str, Callable[[Array, Values], Array]] = {
    "unsigned": lambda right, values: np.abs(right),
    "reversed": lambda right, values: -right,
    "without the added 10": lambda right, values: right - 10 * (right > 5),
    "with 10 added to all": lambda right, values: right + 10 * (right < 5),
    "north-positive": lambda right, values: np.where(values["dec"] < 0, -right, right),
}


@dataclass(frozen=True)
class Conventions:
    settings: Settings
    astronomical_day: bool = False
    """The day begins at noon, twelve hours after the civil day of that date."""

    def right(self, extract: Extract, arguments: Values | None = None) -> Values:
        """The unrounded values for the extract's rows, or for other arguments."""
        arguments = dict(extract.arguments if arguments is None else arguments)
        if self.astronomical_day and "ut" in arguments:
            arguments["ut"] = hours_after(arguments["ut"], 12)
        if extract.for_a_sphere:
            return extract.table.exact(replace(self.settings, spheroid="sphere"), **arguments)
        return extract.table.exact(self.settings, **arguments)

    def named(self) -> dict[str, str | float]:
        return self.settings.changed() | ({"day": "astronomical"} if self.astronomical_day else {})


def find_conventions(extracts: list[Extract], start: Settings, fixed: set[str]) -> Conventions:
    """The settings and the reckoning of the day that fit best. Those in `fixed` are not tried."""
    samples = [sample_of(extract) for extract in extracts]
    best = Conventions(start)
    old = [e for e in samples if "ut" in e.arguments and _before(e, CIVIL_DAY_SINCE)]
    if old and mends(gaps_under(old, best), gaps_under(old, replace(best, astronomical_day=True))):
        best = replace(best, astronomical_day=True)
    for name in [name for name in ("delta_t", *CHOICES) if name not in fixed]:
        touched = [extract for extract in samples if _touches(name, extract)]
        if not touched or not np.nansum(now := gaps_under(touched, best)):
            continue
        for value in _candidates(name, touched, best):
            trial = replace(best, settings=replace(best.settings, **{name: value}))
            tried = gaps_under(touched, trial)
            # Where nothing tells the two apart, Venus is as the books of its day gave it.
            customary = name == "venus" and all(_before(e, _VENUS_LIGHT_SINCE) for e in touched)
            # A list for one instant has only a figure or two of Venus or the Sun to tell by.
            customary |= (
                name in ("venus", "sun_gha") and bool((now > 1).any()) and not (tried > 1).any()
            )
            # Only the lowest altitudes tell one refraction from the other.
            told = name == "refraction" and (now > 1).sum() - (tried > 1).sum() > 1
            biased = name == "refraction" and mends(*(_scatter(touched, c) for c in (best, trial)))
            if mends(now, tried) or biased or told or (customary and np.nansum(tried - now) <= 0):
                best, now = trial, tried
    return _as_an_ephemeris(samples, best, fixed)


def _as_an_ephemeris(samples: list[Extract], best: Conventions, fixed: set[str]) -> Conventions:
    """In dynamical time, and for Venus' disc. Either change by itself may mend nothing."""
    own = [extract for extract in samples if extract.table.name in ("sun", "planets")]
    if not own or "delta_t" in fixed or any(_touches("delta_t", extract) for extract in samples):
        return best  # the Moon has shown its own ΔT
    ways = [best.settings]
    if "venus" not in fixed and any(_touches("venus", extract) for extract in own):
        ways.append(replace(best.settings, venus="centre"))

    def wrong(settings: Settings) -> int:
        return int((gaps_under(own, replace(best, settings=settings)) > 1).sum())

    if (fewest := min(map(wrong, ways))) < _FEWEST_MENDED:
        return best
    dynamical = min((replace(settings, delta_t=0.0) for settings in ways), key=wrong)
    return replace(best, settings=dynamical) if 4 * wrong(dynamical) <= fewest else best


def column_convention(scale: Scale, values: Values) -> tuple[str, Array]:
    """A column's own way with signs, if it has one, and the right values under it."""
    printed, quantity = scale.printed, scale.quantity
    right = values[printed.column]
    if not isinstance(quantity, Number) or quantity.period:
        return "", right
    now = np.minimum(np.abs(scale.gaps(right)), 3)
    if not (now > 1).any():
        return "", right
    if printed.column == "d" and "transit" in values and len(right) > 2:
        # On the day that a declination changes its name, d may have either sign.
        crossing = np.append(False, right[2:] * right[:-2] < -0.5)
        turned = np.append(crossing, False) & (now > 1) & (scale.sizes_either_sign(right) <= 1)
        right, now = np.where(turned, -right, right), np.where(turned, 0, now)
    bare = not any(text.startswith("+") or "N" in text for text in printed.text[:_SAMPLE])
    ways = ["unsigned"] * (bare and not (printed.value < 0).any())
    ways += ["reversed"] * (not isinstance(quantity, Degrees))
    ways += ["north-positive"] * (printed.column == "d" and "dec" in values)
    if quantity.places > 3 and not quantity.unit:
        ways += ["without the added 10"] * bool((np.abs(right - 10) < 3).mean() > 0.5)
        ways += ["with 10 added to all"] * bool((printed.value >= 10).any())
    if printed.column == "d" and "transit" in values and "unsigned" not in ways:
        turned = (now > 1) & (scale.sizes_either_sign(right) <= 1)
        if 5 * turned.sum() > (now == now).sum() > 2:  # a day's d has no declination beside it
            return "north-positive", np.where(turned, -right, right)
    if not ways:
        return "", right
    tried = {way: np.minimum(np.abs(scale.gaps(_SIGNS[way](right, values))), 3) for way in ways}
    way = min(ways, key=lambda way: np.nansum(tried[way]))
    # The official book's d has no sign, and a page holds only one d for each body.
    all_minus = (right[now == now] < 0).all() and (now == now).sum() > 2
    evident = way == "unsigned" and (printed.column == "d" or all_minus)
    if (evident and (tried[way] < now).any()) or mends(now, tried[way]):
        return way, _SIGNS[way](right, values)
    return "", right


def across_midnight(
    extract: Extract, scale: Scale, right: Array, conventions: Conventions
) -> tuple[str, Array]:
    """Many list a dusk after midnight with the evening before, and a dawn with the next morning."""
    name = scale.printed.column
    evening = name.endswith(("dusk", "sunset"))
    if not (evening or name.endswith(("dawn", "sunrise"))):
        return "", right
    now = np.minimum(np.abs(scale.gaps(right)), 3)
    if not (now > 1).any():
        return "", right
    days = extract.arguments["date"] + (DAY if evening else -DAY)
    days = np.where(are_covered(days), days, extract.arguments["date"])
    then = conventions.right(extract, extract.arguments | {"date": days})
    times = np.array([cell[:5] if evening else cell[-5:] for cell in then[name]], object)
    noon = then.get("transit", "12:00")
    across = times < noon if evening else (times > noon) & (times < "25:00")
    other = np.where(across, times, right)
    if not mends(now, np.minimum(np.abs(scale.gaps(other)), 3)):
        return "", right
    return "with the evening before" if evening else "with the morning after", other


def sample_of(extract: Extract) -> Extract:
    count = len(extract.columns[0].value)
    rows = np.unique(np.linspace(0, count - 1, min(count, _SAMPLE)).astype(int))
    return rows_of(extract, rows)


def _before(extract: Extract, day: np.datetime64) -> bool:
    times = extract.arguments.get("ut", extract.arguments.get("date"))
    return times is not None and bool(times.min() < day)


def _touches(setting: str, extract: Extract) -> bool:
    if setting == "delta_t":  # only the Moon moves fast enough to show it
        return extract.table.name == "moon"
    if setting == "venus" and "body" in extract.arguments:
        return bool((extract.arguments["body"] == "venus").any())
    return setting in extract.table.settings


def gaps_under(extracts: list[Extract], conventions: Conventions) -> Array:
    """The size of every figure's gap, whatever its sign; no gap counts for more than three."""
    gaps = []
    for extract in extracts:
        values = conventions.right(extract)
        for printed in extract.columns:
            gaps.append(
                scale_of(extract.table, printed, values).sizes_either_sign(values[printed.column])
            )
    return np.asarray(np.minimum(np.concatenate(gaps), 3))


def _scatter(extracts: list[Extract], conventions: Conventions) -> Array:
    """The same, but about each column's usual gap."""
    gaps = []
    for extract in extracts:
        values = conventions.right(extract)
        for printed in extract.columns:
            own = scale_of(extract.table, printed, values).sizes_either_sign(values[printed.column])
            gaps.append(np.abs(own - np.sort(own)[(own == own).sum() // 2 - 1]))
    return np.asarray(np.minimum(np.concatenate(gaps), 3))


def mends(now: Array, tried: Array) -> bool:
    """Whether a convention mends more figures than chance would."""
    better, worse = int(((tried < now) & (tried <= 1)).sum()), int((tried > now).sum())
    if worse == 0 and ((now > 1) & (tried == 0)).sum() >= 2:
        return True
    if ((now > 1) & (tried <= 1)).sum() >= 4 and not ((tried > 1) & (now <= 1)).any():
        return True
    return better >= 2 * worse and better - worse > 2 * np.sqrt(better + worse)


def _candidates(name: str, extracts: list[Extract], best: Conventions) -> Iterator[Any]:
    if name != "delta_t":
        yield from (value for value in CHOICES[name] if value != getattr(best.settings, name))
        return
    ours = float(np.median(delta_t_s(extracts[0].arguments["ut"], best.settings)))
    at, later = (replace(best, settings=replace(best.settings, delta_t=ours + s)) for s in (0, 1))
    shifts = []
    for extract in extracts:
        here, moved = at.right(extract), later.right(extract)
        for printed in extract.columns:
            if printed.column in ("gha", "ra"):
                a_second = moved[printed.column] - here[printed.column]
                shifts.append((printed.value - here[printed.column]) / a_second)
    seconds = np.concatenate([np.empty(0), *shifts])
    seconds = seconds[np.abs(seconds) <= _DELTA_T_WITHIN_S]
    if len(seconds):
        near = seconds[np.abs(seconds - np.sort(seconds)[len(seconds) // 2]) <= 12]
        yield float(round(ours + near.mean()))
