"""Reads the hourly columns, carrying the degrees and names of declinations down."""

import datetime
from itertools import pairwise

from ...tables.almanac.hourly import ARIES, MOON, PLANETS, SUN
from ..figures import Unread
from .leaves import Leaf
from .ledger import Ledger, instant
from .rows import Row
from .text import Figure, angle, angle_parts, number

_TABLES = {"aries": ARIES, "sun": SUN, "moon": MOON}


def read_hourly(leaf: Leaf, first: datetime.date, ledger: Ledger) -> None:
    rows, hours = list(leaf.rows.values()), list(leaf.hours.values())
    times = [instant(first, hour) for hour in hours]
    bodies: dict[str, list[dict[str, Figure]]] = {}
    for slot, (body, column) in enumerate(leaf.side.slots):
        entries = bodies.setdefault(body, [{} for _ in rows])
        figures = _declinations(rows, hours, slot) if column == "dec" else _plain(rows, slot)
        for row, entry, figure in zip(rows, entries, figures, strict=True):
            if figure:
                entry[column] = figure
            else:
                label = f"{body.title()} {_TABLES.get(body, PLANETS)[column].heading}"
                text = row.cell(slot)[0] or "(missing)"
                ledger.unread.append(Unread(f"{row.line.where}, {label}", text))
    if not leaf.ours:
        _unsign_d_at_equator(bodies.get("moon", []))
    for body, entries in bodies.items():
        table = _TABLES.get(body, PLANETS)
        for row, ut, entry in zip(rows, times, entries, strict=True):
            ledger.add(
                table, body, (body, ut) if table is PLANETS else (ut,), row.line.where, entry
            )
    for row, (above, hour) in zip(rows[1:], pairwise(hours), strict=True):
        if lost := set(range(above + 1, hour)) - set(hours):
            text = f"(no row for {len(lost)} hour{'s' * (len(lost) > 1)})"
            ledger.unread.append(Unread(f"above {row.line.where}", text))


def _unsign_d_at_equator(entries: list[dict[str, Figure]]) -> None:
    """Books differ on the sign of d for an hour in which the Moon changes its name."""
    for entry in entries:
        dec, d = entry.get("dec"), entry.get("d")
        if dec and d and 60 * abs(float(dec.value)) <= abs(float(d.value)):
            entry["d"] = d._replace(signless=True)


def _plain(rows: list[Row], slot: int) -> list[Figure | None]:
    read = angle if rows[0].side.slots[slot][1] == "gha" else number
    return [None if slot in row.spoilt else read(*row.cell(slot)) for row in rows]


def _declinations(rows: list[Row], hours: list[int], slot: int) -> list[Figure | None]:
    """Degrees and names carry down as printed. Past a gap they come from the nearest figure."""
    figures: list[Figure | None] = [None] * len(rows)
    adrift = []
    name, degrees = "", None
    for at, row in enumerate(rows):
        # A spoilt GHA may have swallowed the degrees that follow it.
        if row.spoilt & {slot - 1, slot} or (at and hours[at] != hours[at - 1] + 1):
            name, degrees = "", None
        if slot in row.spoilt:
            continue
        text, plain = row.cell(slot)
        own_name, own_degrees, minutes = angle_parts(plain)
        name, degrees = own_name or name, degrees if own_degrees is None else own_degrees
        if name and degrees is not None:
            size = degrees + minutes / 60
            figures[at] = Figure(text, -size if name in "S-" else size, carried=not own_name)
        else:
            adrift.append(at)
    known = {hours[at]: float(figure.value) for at, figure in enumerate(figures) if figure}
    for at in adrift:
        if known:
            figures[at] = _nearest(*rows[at].cell(slot), _expected(known, hours[at]))
        elif angle_parts(rows[at].cell(slot)[1])[1] is not None:  # north may have no sign
            figures[at] = angle(*rows[at].cell(slot))._replace(signless=True)
    return figures


def _expected(known: dict[int, float], hour: int) -> float:
    """The declination at this hour, on the line through the two nearest that are known."""
    near, *others = sorted(known, key=lambda other: abs(other - hour))
    rate = (known[others[0]] - known[near]) / (others[0] - near) if others else 0
    return known[near] + rate * (hour - near)


def _nearest(text: str, plain: str, expected: float) -> Figure:
    _, degrees, minutes = angle_parts(plain)
    if degrees is None:
        degrees = max(round(abs(expected) - minutes / 60), 0)
    size = degrees + minutes / 60
    # Close to the equator, the neighbours do not settle the name.
    return Figure(text, -size if expected < 0 else size, carried=True, signless=size < 0.5)
