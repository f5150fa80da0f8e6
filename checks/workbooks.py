"""Cells from an xlsx workbook, as a spreadsheet shows them."""

import json
import re
import warnings
import zipfile
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from ..tables.errors import InputError
from .grids import Cells, Sheet, stated

MOST_BYTES = 200_000_000

_MOST_CELLS = 40_000_000
_LITERAL = r'"[^"]*"|\\.'
_UNSEEN = re.compile(r"\[[^\]]*\]|[_*].")
_UNWORKED = re.compile(rb'(?<!t="str")><f[ >][^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_HALF_UP = Context(prec=400, rounding=ROUND_HALF_UP)


def workbook_sheets(path: Path) -> list[Sheet]:
    try:
        _refuse_by_directory(path)
        found = _with_unworked_formulas(path)
    except (InputError, MemoryError):
        raise
    except Exception:  # openpyxl raises whatever a broken part happens to cause
        raise InputError(f"{path} is a damaged workbook: open it, and save it again") from None
    about = _about(found.get("about", []))
    if about:
        del found["about"]
    return [
        Sheet(name, rows, about, place=f"sheet {name}, row {{}}" if len(found) > 1 else "row {}")
        for name, rows in found.items()
    ]


def _refuse_by_directory(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        parts = archive.infolist()
    if sum(part.file_size for part in parts) > MOST_BYTES:
        raise InputError(f"{path} is over 200 MB unpacked: split it, or save it as .csv")
    if any(part.flag_bits & 1 for part in parts):
        raise InputError(f"{path} is encrypted: save a copy without the password")
    if not any(re.fullmatch(r"xl/workbook\d*\.xml", part.filename) for part in parts):
        raise InputError(
            f"{path} is a binary archive and not xlsx: save the table as .xlsx or .csv"
        )


def _read(path: Path, *, formulas: bool = False) -> dict[str, list[list[str]]]:
    from openpyxl import load_workbook  # late: slow to import, and seldom needed

    found: dict[str, list[list[str]]] = {}
    cells, room = Cells(), _MOST_CELLS
    with path.open("rb") as file, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of styles and extensions, which do not matter here
        workbook = load_workbook(file, read_only=True, data_only=not formulas, keep_links=False)
        for sheet in workbook.worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly
            rows = found[sheet.title] = []
            row: tuple[Any, ...]
            for row in sheet.iter_rows():
                room -= len(row) + 10
                if room < 0:
                    raise InputError(f"{path} has too many cells: split it, or save it as .csv")
                rows.append(cells.row([shown(cell.value, cell.number_format) for cell in row]))
    return found


def _with_unworked_formulas(path: Path) -> dict[str, list[list[str]]]:
    """A formula that was saved without its result is given as written, and not lost as a blank."""
    found = _read(path)
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.startswith("xl/worksheets/")]
        unworked = any(_UNWORKED.search(archive.read(name)) for name in names)
    for name, rows in _read(path, formulas=True).items() if unworked else ():
        for row, written in zip(found[name], rows, strict=True):
            row[:] = [value or formula for value, formula in zip(row, written, strict=True)]
    return {name: rows for name, rows in found.items() if any(map(any, rows))}


def _about(rows: list[list[str]]) -> dict[str, Any]:
    notes = {row[0]: row[1] for row in rows if len(row) > 1}
    with suppress(ValueError, RecursionError):
        return stated(notes | {"settings": json.loads(notes.get("settings", ""))})
    return {}


@lru_cache(maxsize=65_536, typed=True)
def shown(value: object, code: str | None) -> str:
    """A cell's value under its number format, but with dates in ISO order."""
    code = code or "General"
    if isinstance(value, bool | str):
        return str(value)
    if isinstance(value, int | float):
        return _number(value, code)
    if isinstance(value, datetime):
        letters = _UNSEEN.sub("", re.sub(_LITERAL, "", code)).lower()
        if not {*"dy"} & {*letters} and "h" in letters:
            return shown(value.time(), code)
        value += timedelta(milliseconds=500)
        timed = "h" in letters or value.time() >= time(0, 0, 1)
        return value.isoformat(" ", "seconds") if timed else value.date().isoformat()
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        return _clock(value.total_seconds(), code.lower())
    return "" if value is None else str(value)


def _clock(seconds: float, code: str) -> str:
    places = len(found[1]) if (found := re.search(r"s\.(0+)", code)) else 0
    whole, fraction = divmod(round(abs(seconds) * 10**places), 10**places)
    letters = re.sub(rf"{_LITERAL}|\[\$[^\]]*\]", "", code)
    if "h" in letters:
        parts = [whole // 3600, whole // 60 % 60, whole % 60][: 3 if "s" in letters else 2]
    else:
        parts = [whole // 60, whole % 60]
    text = ":".join(f"{part:02}" for part in parts)
    return "-" * (seconds < 0) + text + f".{fraction:0{places}}" * (places > 0)


def _number(value: float, code: str) -> str:
    sections = code.split(";")
    own_sign = value < 0 and len(sections) > 1 and "[<" not in code and "[>" not in code
    pattern = _pattern(sections[1] if own_sign else sections[0])
    if pattern is None:
        return str(value) if isinstance(value, int) else f"{Decimal(f'{value:.15g}'):f}"
    before, digits, places, after = pattern
    exact = Decimal(f"{abs(value):.15g}") * (100 if "%" in after else 1)
    whole, _, decimals = f"{_HALF_UP.quantize(exact, Decimal(10) ** -len(places)):f}".partition(".")
    decimals = decimals.rstrip("0").ljust(places.count("0"), "0")
    lettered = own_sign and re.search("[NSEW]", before + after)
    if value < 0 and not lettered:
        before, after = "-" + before.strip("-−( "), after.replace(")", "")
    return before + whole.zfill(digits) + f".{decimals}" * bool(decimals) + after


@cache
def _pattern(section: str) -> tuple[str, int, str, str] | None:
    """The text before, the least digits, the decimals and the text after, of a plain format."""
    beside = rf"((?:{_LITERAL}|[^0#?.\"\\])*)"
    found = re.fullmatch(rf"{beside}([0#?,]+)(?:\.([0#?]*))?{beside}", _UNSEEN.sub("", section))
    if not found:
        return None
    before, after = (re.sub(r'"|\\(.)', r"\1", found[group]) for group in (1, 4))
    return before, found[2].count("0"), found[3] or "", after
