"""Cells from JSON, in the shapes that we and other programs write. Numbers keep their digits."""

import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeGuard

from ...tables.errors import InputError
from ...tables.spreadsheets.cells import Cells, Sheet, stated

_START = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{\]])')
_SURROGATE = re.compile(r"(?<!\\)\\u[dD][89a-fA-F]\w\w")  # alone, it could not be printed
_SPACE = re.compile(r"\s*")


class _Record(tuple[Any, ...]):
    """An object's names and then its values: a third of the size of a dict."""

    __slots__ = ()

    def items(self) -> Iterator[tuple[str, Any]]:
        return zip(self[0], self[1:], strict=True)


def is_json(text: str) -> bool:
    return bool(_START.match(text))


def json_sheets(text: str, path: Path) -> list[Sheet]:
    try:
        values = list(_values(_SURROGATE.sub("?", text) if "\\u" in text else text))
        return list(_sheets(values[0] if len(values) == 1 else values, path.name))
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path} is damaged JSON at line {error.lineno}, column {error.colno}: save it again"
        ) from None
    except RecursionError:
        raise InputError(f"{path} is nested too deeply for a table: give rows or columns") from None


def _values(text: str) -> Iterator[Any]:
    """The one value of a JSON file, or the many of JSON Lines."""
    shapes: dict[tuple[str, ...], tuple[str, ...]] = {}

    def record(pairs: list[tuple[str, Any]]) -> _Record:
        names, values = zip(*pairs, strict=True) if pairs else ((), ())
        return _Record((shapes.setdefault(names, names), *values))

    keep = Cells().__getitem__
    decoder = json.JSONDecoder(
        object_pairs_hook=record, parse_float=keep, parse_int=keep, parse_constant=_not_a_number
    )
    at = 0
    while (space := _SPACE.match(text, at)) and space.end() < len(text):
        value, at = decoder.raw_decode(text, space.end())
        yield value


def _not_a_number(name: str) -> str:
    return "" if name == "NaN" else name


def _sheets(value: Any, name: str) -> Iterator[Sheet]:
    if isinstance(value, list):
        yield _listed(value, name, {})
        return
    parts = dict(value.items())
    settings = parts.get("settings")
    about = stated(parts | {"settings": dict(settings.items())}) if _is_record(settings) else {}
    tables = {key: part for key, part in parts.items() if _is_rows(part)}
    columns = {key: part for key, part in parts.items() if isinstance(part, list)}
    if isinstance(parts.get("columns"), list) and len(tables) == 1:
        (rows,) = tables.values()
        if isinstance(rows[0], list):
            sheet = _split(parts["columns"], rows, parts.get("index"), name)
            yield _titled(sheet, _said_beside(parts))
            return
    if len(tables) == 1 and (grid := _grid(next(iter(tables)), columns)):
        yield _titled(grid, _said_beside(parts))
    elif tables or "rows" in parts:
        said = [] if about else _said_beside(parts)
        yield from (_titled(_listed(rows, key, about), said) for key, rows in tables.items())
    elif columns:
        length = max(map(len, columns.values()))
        padded = (column + [None] * (length - len(column)) for column in columns.values())
        sheet = _headed(columns, zip(*padded, strict=True), name, about)
        yield _titled(sheet, [] if about else _said_beside(parts))
    elif wrapped := _wrapped(parts):
        said = _said_beside({key: part for key, part in parts.items() if key not in wrapped})
        for key, part in wrapped.items():
            yield from (_titled(sheet, said) for sheet in _sheets(part, key))
    elif len(keyed := [key for key, part in parts.items() if _is_keyed_rows(part)]) == 1:
        said = _said_beside({key: part for key, part in parts.items() if key != keyed[0]})
        yield _titled(_keyed(dict(parts[keyed[0]].items()), keyed[0]), said)
    elif parts and all(map(_is_record, parts.values())):
        yield _keyed(parts, name)
    else:
        yield _listed([value], name, about)


def _grid(name: str, lists: dict[str, list[Any]]) -> Sheet | None:
    """A list of lists, with one list beside it for its side and another for its top."""
    rows = lists[name]
    axes = [(key, own) for key, own in lists.items() if key != name]
    if len(axes) != 2 or not all(isinstance(row, list) for row in rows):
        return None
    for (down, side), (across, top) in (axes, axes[::-1]):
        if (len(side), len(top)) == (len(rows), len(rows[0])):
            body = ([argument, *row] for argument, row in zip(side, rows, strict=True))
            return _titled(_headed([down, *top], body, name, {}), [["", across]])
    return None


def _wrapped(parts: dict[str, Any]) -> dict[str, Any]:
    """The objects that hold a table, however deep. Where all have lists, those are cells."""
    columns = not all(map(_is_record, parts.values())) or len(parts) < 3

    def holds(value: Any) -> bool:
        inner = value[1:] if _is_record(value) else ()
        lists = sum(isinstance(part, list) and len(part) > 3 for part in inner)
        return (columns and lists > 1) or any(_is_rows(part) or holds(part) for part in inner)

    return {key: part for key, part in parts.items() if holds(part)}


def _said_beside(parts: dict[str, Any]) -> list[list[str]]:
    """What stands beside the rows, such as their place or year, as a title above them."""
    said = {key: part for key, part in parts.items() if not isinstance(part, list)}
    rest = _Record((tuple(said), *said.values()))
    return [[", ".join(f"{key} {text}" for key, text in _flat(rest))]] if said else []


def _titled(sheet: Sheet, title: list[list[str]]) -> Sheet:
    return replace(sheet, rows=title + sheet.rows, first=sheet.first - len(title))


def _is_keyed_rows(value: Any) -> bool:
    """Several records, each under its date or its name."""
    return _is_record(value) and len(value[0]) > 2 and all(map(_is_record, value[1:]))


def _is_record(value: Any) -> TypeGuard[_Record]:
    return isinstance(value, _Record)


def _is_rows(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], list | _Record)


def _split(names: list[Any], rows: list[Any], index: Any, name: str) -> Sheet:
    """Names and rows apart, with an index that matters unless it only counts the rows."""
    rows = [row if isinstance(row, list) else [row] for row in rows]
    if isinstance(index, list) and not _counts(index):
        names, rows = ["", *names], [[key, *row] for key, row in zip(index, rows, strict=False)]
    return _headed(names, rows, name, {})


def _counts(keys: Iterable[Any]) -> bool:
    return all(key == str(number) for number, key in enumerate(keys))


def _keyed(parts: dict[str, Any], name: str) -> Sheet:
    """An object of objects: columns keyed by row, or rows keyed by argument."""
    inner = {key: dict(_innermost(part).items()) for key, part in parts.items()}
    keys = list(dict.fromkeys(key for part in inner.values() for key in part))
    if all(re.match(r"[-+]?\d", key) for key in keys):
        rows = [[part.get(key) for part in inner.values()] for key in keys]
        return _split(list(inner), rows, keys, name)
    rows = [[part.get(key) for key in keys] for part in inner.values()]
    return _split(keys, rows, list(inner), name)


def _innermost(record: _Record) -> _Record:
    """An object that holds only another one just names it."""
    return _innermost(record[1]) if len(record) == 2 and _is_record(record[1]) else record


def _listed(rows: list[Any], name: str, about: dict[str, Any]) -> Sheet:
    """Records or lists, turned into cells where they stand so that both are never held at once."""
    cells, places = Cells(), dict[str, int]()
    names: tuple[str, ...] = ()
    for index, row in enumerate(rows):
        if isinstance(row, _Record) and row[0] == names and {*map(type, row[1:])} == {str}:
            rows[index] = cells.row(row[1:])  # the usual record, which needs no arranging
        elif isinstance(row, _Record):
            found = {places.setdefault(key, len(places)): text for key, text in _flat(row)}
            rows[index] = cells.row([found.get(place, "") for place in range(len(places))])
            names = tuple(places)
        else:
            rows[index] = cells.row(map(_text, row if isinstance(row, list) else [row]))
    if not places:
        return Sheet(name, rows, about, place="row {}")
    for row in rows:
        row += [""] * (len(places) - len(row))
    return Sheet(name, [cells.row(places), *rows], about, place="row {}", first=0)


def _flat(record: _Record, prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in record.items():
        if isinstance(value, _Record):
            yield from _flat(value, f"{prefix}{key} ")
        else:
            yield prefix + key, _text(value)


def _headed(
    names: Iterable[Any], rows: Iterable[Iterable[Any]], name: str, about: dict[str, Any]
) -> Sheet:
    cells = Cells()
    body = (cells.row(map(_text, row)) for row in rows)
    return Sheet(name, [cells.row(map(_text, names)), *body], about, place="row {}", first=0)


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, list | _Record):
        return " ".join(map(_text, value[1:] if isinstance(value, _Record) else value))
    return "" if value is None else str(value)
