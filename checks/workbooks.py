"""Cells from an xlsx workbook, as a spreadsheet shows them."""

import json
import re
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Any
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from ..tables.errors import InputError
from .sheet import Sheet, stated
from .worksheets import TooManyCellsError, worksheets

MOST_BYTES = 200_000_000

_BAD_ARCHIVE = (BadZipFile, zlib.error, EOFError, OSError, RuntimeError)
_BAD_PART = (ExpatError, SyntaxError, LookupError, ValueError)


def workbook_sheets(path: Path) -> list[Sheet]:
    try:
        with ZipFile(path) as archive:
            read = worksheets(archive, _main_part(archive, path))
            found = {name: rows for name, rows in read if any(map(any, rows))}
    except InputError:
        raise
    except TooManyCellsError:
        raise InputError(f"{path} has too many cells: split it, or save it as .csv") from None
    except (*_BAD_ARCHIVE, *_BAD_PART):
        raise InputError(f"{path} is a damaged workbook: open it, and save it again") from None
    about = _about(found.get("about", []))
    if about:
        del found["about"]
    return [
        Sheet(name, rows, about, place=f"sheet {name}, row {{}}" if len(found) > 1 else "row {}")
        for name, rows in found.items()
    ]


def _main_part(archive: ZipFile, path: Path) -> str:
    """Refuses what the archive's directory shows to be unreadable, before unpacking any of it."""
    parts = archive.infolist()
    if sum(part.file_size for part in parts) > MOST_BYTES:
        raise InputError(f"{path} is over 200 MB unpacked: split it, or save it as .csv")
    if any(part.flag_bits & 1 for part in parts):
        raise InputError(f"{path} is encrypted: save a copy without the password")
    for name in archive.namelist():
        if re.fullmatch(r"xl/workbook\d*\.xml", name):
            return name
    raise InputError(f"{path} is a binary archive and not xlsx: save the table as .xlsx or .csv")


def _about(rows: list[list[str]]) -> dict[str, Any]:
    notes = {row[0]: row[1] for row in rows if len(row) > 1}
    with suppress(ValueError, RecursionError):
        return stated(notes | {"settings": json.loads(notes.get("settings", ""))})
    return {}
