"""Gathers located strips into the rows and columns of tables, as the judge takes them."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Column, Table
from ...tables.notation import FOOT_M
from ...tables.quantities import Clock, Height, spell_each
from ..files.words import CELL_WIDTH
from ..judging.figures import Extract, Printed
from .atoms import Atoms
from .fitting import entry_keys
from .readings import Style, with_sign
from .tokens import EITHER_SIGN, MARKS
from .ways import SPHERE, Match

_BODIES = ("aries", "sun", "moon", "stars")


def extracts_of(atoms: Atoms, matches: list[Match], one_spheroid: bool) -> list[Extract]:
    """One to each table, or to each body where a file sets its bodies apart.

    A table for a sphere is set apart from one for a spheroid, unless the user holds to one.
    """
    groups: dict[tuple[str, str, bool], list[Match]] = defaultdict(list)
    bodies = {match: match.arguments.get("body", np.array([""])) for match in matches}
    mixed = {match.plan.column for match, own in bodies.items() if (own != own[0]).any()}
    spheroidal = {m.plan.table.name for m in matches if m.is_sure and SPHERE not in m.plan.variant}
    for match in sorted(matches, key=lambda m: (m.strip.page, m.strip.span[0], m.strip.top)):
        body = "" if match.plan.column in mixed else str(bodies[match][0])
        sphere = SPHERE in match.plan.variant and match.plan.table.name in spheroidal
        sphere &= not one_spheroid
        groups[match.plan.table.name, body, sphere].append(match)
    found = {key: _extract(atoms, group, key[1], len(groups) > 1) for key, group in groups.items()}
    return [_for_a_sphere(each) if sphere else each for (*_, sphere), each in found.items()]


def _for_a_sphere(extract: Extract) -> Extract:
    columns = [replace(each, label=f"{each.label} for a sphere") for each in extract.columns]
    return replace(extract, columns=columns, for_a_sphere=True)


def _extract(atoms: Atoms, matches: list[Match], body: str, one_of_many: bool) -> Extract:
    table = matches[0].plan.table
    lines = [atoms.line_numbers(m.atoms) if atoms.words.moved else m.lines for m in matches]
    pairs = zip(matches, lines, strict=True)
    keys = np.concatenate([entry_keys(match.arguments | {"line": own}) for match, own in pairs])
    _, firsts, row = np.unique(keys, return_index=True, return_inverse=True)
    row = np.argsort(np.argsort(firsts))[row]
    firsts.sort()

    def gathered(part: Callable[[Match], Array]) -> Array:
        return np.asarray(np.concatenate([part(match) for match in matches])[firsts])

    arguments = {
        column.name: gathered(lambda match, name=column.name: match.arguments[name])  # type: ignore[misc]
        for column in table.arguments
    }
    anchors = gathered(lambda match: match.atoms)
    pieces = np.split(row, np.cumsum([len(match.atoms) for match in matches])[:-1])
    columns = [
        _printed(atoms, _label(table, column, body, one_of_many), len(firsts), own)
        for column, own in _columns(matches, pieces, len(firsts))
    ]
    is_grid = len(np.unique(atoms.line[anchors[:50_000]])) < 0.9 * len(anchors[:50_000])

    def where(index: int) -> str:
        cell = f", column {int(atoms.right[anchors[index]] - 1) // CELL_WIDTH + 1}"
        return atoms.where(int(anchors[index])) + cell * (
            is_grid and atoms.in_cells and not atoms.words.moved
        )

    written = {
        column.name: spell_each(arguments[column.name] / FOOT_M, lambda feet: f"{feet:g} feet")
        for column in table.arguments
        if isinstance(column.quantity, Height) and _in_feet(atoms, matches[0], column.name)
    }
    return Extract(
        table, arguments, columns, where, np.argsort(anchors) if is_grid else None, written
    )


def _in_feet(atoms: Atoms, match: Match, name: str) -> bool:
    way = match.plan.ways[list(match.arguments).index(name)]
    if way.like:
        return _in_feet(atoms, way.like, name)
    before = slice(atoms.line_start[match.lines[0]], match.atoms[0] * (way.lane >= 0))
    marked = MARKS.index("ft") in (atoms.mark[way.head], *atoms.mark[before])
    return FOOT_M in (way.per_row, way.per_head) or marked


def _columns(
    matches: list[Match], pieces: list[Array], count: int
) -> Iterator[tuple[Column, list[tuple[Match, Array]]]]:
    """The strips of each column that are in one style. One that repeats rows is set apart."""
    layers: dict[tuple[Column, Style], list[tuple[Array, list[tuple[Match, Array]]]]] = {}
    for match, rows in zip(matches, pieces, strict=True):
        own = layers.setdefault((match.plan.column, match.plan.style._replace(form="")), [])
        layer = next((layer for layer in own if not layer[0][rows].any()), None)
        if layer is None:
            own.append(layer := (np.zeros(count, bool), []))
        layer[0][rows] = True
        layer[1].append((match, rows))
    return ((column, layer[1]) for (column, _), own in layers.items() for layer in own)


def _label(table: Table, column: Column, body: str, one_of_many: bool) -> str:
    """What a person would call a column: `Venus GHA`."""
    subject = table.name.removesuffix("-daily")
    subject = subject.removesuffix("s") if subject == "stars" else subject * (subject in _BODIES)
    subject = body or subject
    return (
        f"{subject[:1].upper()}{subject[1:]} {column.heading}"
        if subject and one_of_many
        else column.heading
    )


def _printed(atoms: Atoms, label: str, count: int, own: list[tuple[Match, Array]]) -> Printed:
    plan, rows = own[0][0].plan, np.concatenate([rows for _, rows in own])

    def spread(part: Callable[[Match], Array], blank: object) -> Array:
        values = np.concatenate([part(match) for match, _ in own])
        whole = np.full(count, blank, values.dtype)
        whole[rows] = values
        return whole

    first, last = spread(lambda m: m.figures.first, -1), spread(lambda m: m.atoms, -1)
    sign, worth = spread(lambda m: m.sign, 0), plan.style.worth
    value = with_sign(spread(lambda m: m.figures.size, np.nan), sign) * worth
    unit = spread(lambda m: m.figures.unit, 1) * worth
    text = atoms.written(first, last)
    spans = np.column_stack([first, last])
    if isinstance(plan.column.quantity, Clock):
        times = np.full(count, "", object)
        times[rows] = list(map(_clock, text[rows], value[rows].tolist(), unit[rows].tolist()))
        return Printed(plan.column.name, label, text, times, atoms=spans)
    carried = spread(lambda m: m.carried, False)
    return Printed(
        plan.column.name,
        label,
        text,
        value,
        unit,
        plan.style.parts,
        worth,
        carried if carried.any() else None,
        sign == EITHER_SIGN if (sign == EITHER_SIGN).any() else None,
        spans,
    )


def _clock(text: str, minutes: float, unit: float) -> str:
    """As `lookup` spells a time. Minutes over 59 are kept, for the judge to name."""
    if unit > 0.99 and (whole := re.fullmatch(r"(\d\d?)\W?(\d\d)( \d\d:\d\d)?", text)):
        return f"{whole[1]:0>2}:{whole[2]}{whole[3] or ''}"
    hours, tenths = divmod(round(abs(minutes) * 10), 600)
    return (
        f"{hours:02}:{tenths / 10:04.1f}" if unit < 0.99 else f"{hours:02}:{round(tenths / 10):02}"
    )
