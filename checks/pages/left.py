"""Reads the rest of a left-hand page: the stars, and what is given once for Aries and planets."""

import datetime
import re
from difflib import SequenceMatcher
from functools import cache, lru_cache

from ...tables.almanac.columns import PLANET_NAMES
from ...tables.almanac.daily import ARIES_DAILY, PLANETS_DAILY
from ...tables.almanac.stars import SHORT_NAMES, STAR, STARS
from ...tables.errors import InputError
from ...tables.sky.stars import selected_stars
from .leaves import Leaf
from .ledger import Ledger, day_of, instant
from .right import at_midnight
from .text import HOUR_ANGLE, MINUTES, SIGNED, Line, angle, clock, group, number

_NAME = r"(?P<name>[A-Za-z][A-Za-z\d]*[A-Za-z](?:[ .`‘-]{1,2}[A-Za-z]+){0,2})\.?"
_ENTRY = re.compile(rf"(?<!\w){_NAME} +(?P<figures>\d\S* +\S*\d.*)")
_STAR = re.compile(rf"({HOUR_ANGLE}) +((?:[NS+-] *)?\d\d? +{MINUTES})(?!\S)")
_PLANET = re.compile(rf"({HOUR_ANGLE}) +(\d\d?[ :]+\d\d)(?!\S)")
_ARIES = re.compile(r"(?i)pass\.? +(?:h +m +)?(\d\d?(?: +\d\d\.\d|:\d\d))(?!\S)")
_SPOILT_ARIES = re.compile(r"(?i)^ *(?:mer\.? *)?pass\.? +\S*\d\S*")
_V_AND_D = re.compile(rf"(?<![A-Za-z])[vνυuUV𝜈] *({SIGNED}) *[dD] *({SIGNED})(?: *m *-?\d\.\d+)?")
_MAGNITUDE = re.compile(rf"({'|'.join(PLANET_NAMES)}) +([-+]?\d\.\d)(?!\S)", re.IGNORECASE)
_LIKE_ENOUGH, _CLEAR_LEAD = 0.6, 0.08


def read_left(leaf: Leaf, first: datetime.date, ledger: Ledger) -> None:
    planet_day = -1 if leaf.by_days else 1
    last_planet = len(PLANET_NAMES)
    for day, line in leaf.beside():
        _read_magnitudes(leaf, line, day_of(first, 1), ledger)
        line = _read_strip(leaf, line, day_of(first, day if leaf.by_days else 1), ledger)
        entry = _ENTRY.search(line.plain)
        if (
            not entry
            or not re.search(r"\d\S?\.|\.\d", entry["figures"])
            or _MAGNITUDE.search(line.plain)
        ):
            continue
        name, figures = _name(entry["name"]), line.after(entry.start("figures"))
        if name in PLANET_NAMES:
            planet_day += leaf.by_days and PLANET_NAMES.index(name) <= last_planet
            last_planet = PLANET_NAMES.index(name)
            _read_planet(leaf, name, figures, day_of(first, planet_day), ledger)
        elif name:
            _read_star(leaf, name, figures, first, ledger)
        elif _STAR.match(figures.plain) or _PLANET.match(figures.plain):
            ledger.cannot_read(line, "the name of a star or planet")


def _read_magnitudes(leaf: Leaf, line: Line, date: datetime.date, ledger: Ledger) -> None:
    if not leaf.ours:
        ledger.leave_out("magnitudes, for which each book has its own formulas")
        return
    for match in _MAGNITUDE.finditer(line.plain):
        body, figures = match[1].lower(), {"magnitude": number(*group(line, match, 2))}
        ledger.add(PLANETS_DAILY, body, (body, date), line.where, figures, "head")


def _read_strip(leaf: Leaf, line: Line, date: datetime.date, ledger: Ledger) -> Line:
    """The figures under the hourly columns. Returns the rest of the line."""
    end = 0
    if aries := _ARIES.search(line.plain):
        figures, end = {"transit": clock(*group(line, aries, 1))}, aries.end()
        ledger.add(ARIES_DAILY, "aries", (date,), line.where, figures)
    elif spoilt := _SPOILT_ARIES.search(line.plain):
        ledger.cannot_read(line, "the meridian passage of Aries")
        end = spoilt.end()
    pairs = list(_V_AND_D.finditer(line.plain))
    if len(pairs) == len(PLANET_NAMES):
        for body, pair in zip(PLANET_NAMES, pairs, strict=True):
            d = number(*group(line, pair, 2), signless=leaf.by_days)
            figures = {"v": number(*group(line, pair, 1)), "d": d}
            ledger.add(PLANETS_DAILY, body, (body, date), line.where, figures, "foot")
    elif pairs or end:
        ledger.cannot_read(line, "v and d of the planets")
    return line.after(pairs[-1].end() if pairs else end)


def _read_planet(leaf: Leaf, body: str, line: Line, date: datetime.date, ledger: Ledger) -> None:
    if match := _PLANET.match(line.plain):
        figures = {"sha": angle(*group(line, match, 1)), "transit": clock(*group(line, match, 2))}
        if at_midnight(leaf, figures["transit"], ledger):
            del figures["transit"]
        ledger.add(PLANETS_DAILY, body, (body, date), line.where, figures)
    else:
        ledger.cannot_read(line, f"{body.title()} SHA and meridian passage")


def _read_star(leaf: Leaf, star: str, line: Line, first: datetime.date, ledger: Ledger) -> None:
    match = _STAR.match(line.plain)
    if not match:
        ledger.cannot_read(line, star)
        return
    dec = angle(*group(line, match, 2))
    if not leaf.by_days and match[2][0].isdigit():  # the scan has lost its name
        dec = dec._replace(signless=True)
    ut = instant(first, 24 if leaf.by_days else 36)
    figures = {"sha": angle(*group(line, match, 1)), "dec": dec}
    if star == "Polaris" and not leaf.ours:
        ledger.leave_out("the SHA of Polaris, in which star catalogues differ")
        del figures["sha"]
    ledger.add(STARS, "star", (star, ut), line.where, figures)


@lru_cache(maxsize=1024)
def _name(printed: str) -> str | None:
    """The star or planet meant, if one is clearly more like this than any other."""
    letters = _letters(printed)
    if letters in _names():
        return _names()[letters]
    try:
        return STAR.quantity.text(STAR.quantity.parse(printed))
    except InputError:
        likeness: dict[str, float] = {}
        for spelling, name in _names().items():
            ratio = SequenceMatcher(None, letters, spelling).ratio()
            likeness[name] = max(ratio, likeness.get(name, 0))
    best, second = sorted(likeness, key=likeness.__getitem__, reverse=True)[:2]
    return best if likeness[best] >= max(_LIKE_ENOUGH, likeness[second] + _CLEAR_LEAD) else None


@cache
def _names() -> dict[str, str]:
    names = [star.name for star in selected_stars()] + ["Polaris", *PLANET_NAMES]
    short = {_letters(short): name for name, short in SHORT_NAMES.items()}
    return {_letters(name): name for name in names} | short


def _letters(name: str) -> str:
    return re.sub(r"[^a-z]", "", name.lower().replace("1", "l").replace("0", "o"))
