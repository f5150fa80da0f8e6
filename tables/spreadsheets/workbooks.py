"""Cells from a workbook.

An xlsx is read by our own code, as a spreadsheet shows it. python-calamine, which reads ods and
xls, gives no number formats: it would lose the zero of 3.10, and the S of a format like `"S "0.0`.
"""

import json
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from typing import Any
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from ..errors import InputError
from .cells import Cells, Sheet, stated
from .number_formats import shown_number
from .worksheets import MOST_CELLS, TooManyCellsError, worksheets

MOST_BYTES = 200_000_000
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
WORKBOOKS = (b"PK\3\4", b"PK\5\6", _OLD_OFFICE)
"""How their files begin."""

BAD_ARCHIVE = (BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
_BAD_PART = (ExpatError, SyntaxError, LookupError, ValueError)


def workbook_sheets(path: Path) -> list[Sheet]:
    try:
        found = {name: rows for name, rows in _sheets(path) if any(map(any, rows))}
    except InputError:
        raise
    except TooManyCellsError:
        raise InputError(f"{path} has too many cells: split it, or save it as .csv") from None
    except (*BAD_ARCHIVE, *_BAD_PART):
        raise InputError(f"{path} is a damaged workbook: open it, and save it again") from None
    about = _about(found.get("about", []))
    if about:
        del found["about"]
    return [
        Sheet(name, rows, about, place=f"sheet {name}, row {{}}" if len(found) > 1 else "row {}")
        for name, rows in found.items()
    ]


def _sheets(path: Path) -> Iterator[tuple[str, list[list[str]]]]:
    with path.open("rb") as file:
        if file.read(4) == _OLD_OFFICE:
            if "EncryptedPackage".encode("utf-16-le") in file.read():
                raise InputError(f"{path} is encrypted: save a copy without the password")
            yield from _stored_values(path)
            return
    with ZipFile(path) as archive:
        refuse_by_directory(archive, path)
        names = archive.namelist()
        if main := [name for name in names if re.fullmatch(r"xl/workbook\d*\.xml", name)]:
            yield from worksheets(archive, main[0])
        elif {"content.xml", "xl/workbook.bin"} & set(names):
            yield from _stored_values(path)
        else:
            raise InputError(f"{path} is a binary archive: save the table as .xlsx or .csv")


def refuse_by_directory(archive: ZipFile, path: Path) -> None:
    parts = archive.infolist()
    if sum(part.file_size for part in parts) > MOST_BYTES:
        raise InputError(f"{path} is over 200 MB unpacked: split it, or save it as .csv")
    if any(part.flag_bits & 1 for part in parts):
        raise InputError(f"{path} is encrypted: save a copy without the password")


def _stored_values(path: Path) -> Iterator[tuple[str, list[list[str]]]]:
    import python_calamine as calamine  # late: seldom needed

    cells = Cells()
    try:
        with path.open("rb") as file:
            workbook = calamine.CalamineWorkbook.from_filelike(file)
        for name in workbook.sheet_names:
            sheet = workbook.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            if last_row * last_column > MOST_CELLS:
                raise TooManyCellsError
            rows = sheet.to_python(skip_empty_area=False)
            yield name, [cells.row(map(_shown, row)) for row in rows]
    except calamine.PasswordError:
        raise InputError(f"{path} is encrypted: save a copy without the password") from None
    except calamine.CalamineError as error:
        raise ValueError from error


def _shown(value: object) -> str:
    if isinstance(value, timedelta):
        return shown_number(str(value / timedelta(1)), "[h]:mm:ss", False)
    return shown_number(str(value), None, False) if isinstance(value, float) else str(value)


def _about(rows: list[list[str]]) -> dict[str, Any]:
    notes = {row[0]: row[1] for row in rows if len(row) > 1}
    with suppress(ValueError, RecursionError):
        return stated(notes | {"settings": json.loads(notes.get("settings", ""))})
    return {}
