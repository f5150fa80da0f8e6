"""Reads the foot of a right-hand page: SD and d, the equation of time, transits and age."""

import datetime
import re

from ...tables.almanac.daily import MOON_DAILY, SUN_DAILY
from ...tables.almanac.hourly import SUN
from .leaves import Leaf
from .ledger import Ledger, day_of, instant
from .text import MINUTES, SIGNED, Figure, Line, clock, group, number

_SD = r"S\.? ?D\.? *"
_STRIP = re.compile(
    rf"{_SD}({MINUTES}) *[dD] *({SIGNED})(?: +{_SD}({MINUTES})"
    rf"(?: +(?:{_SD})?({MINUTES}) +(?:{_SD})?({MINUTES}))?)?"
)
_EOT, _TIME = r"(?:[-+] ?)?\d\d?[ :]+\d\d", r"\d\d?[ :]+\d\d|-+:-+"
_DAY = re.compile(
    rf" *(?P<day>\d\d?) +(?P<eot0>{_EOT}) +(?P<eot12>{_EOT}) +(?P<sun>1[12][ :]+\d\d)"
    rf" +(?P<transit>{_TIME}) +(?P<lower_transit>{_TIME})"
    r"(?: +(?P<age>\d\d?)(?: *\(?(?P<illuminated>\d{1,3}) *%?\)?)?)?[^\d]*$"
)
_NEAR_NEW_MOON = (0, 1, 29, 30)


def read_strips(leaf: Leaf, first: datetime.date, ledger: Ledger) -> list[Line]:
    """Reads the figures under the hourly columns. Returns all else that is beside them."""
    rest = []
    for day, line in leaf.beside():
        match = _STRIP.search(line.plain)
        rest.append(line.after(match.end()) if match else line)
        if not match:
            if re.match(rf" *{_SD}\d", line.plain):
                ledger.cannot_read(line, "SD and d")
            continue
        d = number(*group(line, match, 2), signless=leaf.by_days)
        date = day_of(first, day if leaf.by_days else 1)
        figures = {"sd": number(*group(line, match, 1)), "d": d}
        ledger.add(SUN_DAILY, "sun", (date,), line.where, figures, "foot")
        if leaf.by_days:
            ledger.leave_out("the Moon’s SD and lit part, which this book gives for 0h")
            ledger.leave_out("the signs of the Sun’s and planets’ d")
        for index in range(3) if match[5] else ():
            figures = {"sd": number(*group(line, match, 3 + index))}
            ledger.add(MOON_DAILY, "moon", (day_of(first, index),), line.where, figures, "foot")
    return rest


def read_day(leaf: Leaf, line: Line, first: datetime.date, ledger: Ledger) -> bool:
    """Reads a line of the table of days, if this is one."""
    match = _DAY.match(line.plain)
    dates = {date.day: date for date in (day_of(first, index) for index in range(3))}
    if not match or not (date := dates.get(int(match["day"]))):
        return False
    for hour in (0, 12):
        eot = _seconds(*group(line, match, f"eot{hour}"), signless=not leaf.ours)
        ledger.add(SUN, "sun", (instant(date, hour),), line.where, {"eot": eot}, "days")
    ledger.add(
        SUN_DAILY, "sun", (date,), line.where, {"transit": clock(*group(line, match, "sun"))}
    )
    transits = [name for name in ("transit", "lower_transit") if "-" not in match[name]]
    moon = {name: clock(*group(line, match, name)) for name in transits}
    moon = {name: time for name, time in moon.items() if not at_midnight(leaf, time, ledger)}
    if not leaf.ours:
        ledger.leave_out("the sign of the equation of time")
    if match["age"] and not leaf.ours and int(match["age"]) in _NEAR_NEW_MOON:
        ledger.leave_out("the Moon’s age within a day of new Moon")
    elif match["age"]:
        moon["age"] = number(*group(line, match, "age"))
    if match["illuminated"] and not leaf.by_days:
        moon["illuminated"] = number(*group(line, match, "illuminated"))
    ledger.add(MOON_DAILY, "moon", (date,), line.where, moon)
    return True


def at_midnight(leaf: Leaf, time: Figure, ledger: Ledger) -> bool:
    """Whether to leave out a time that another book may have rounded up from the day before."""
    doubtful = not leaf.ours and str(time.value).startswith("00:00")
    if doubtful:
        ledger.leave_out("times of 00:00, which may belong to either day")
    return doubtful


def _seconds(text: str, plain: str, *, signless: bool) -> Figure:
    minutes, seconds = map(int, re.findall(r"\d+", plain))
    size = 60 * minutes + seconds
    return Figure(text, -size if plain.startswith("-") else size, signless=signless)
