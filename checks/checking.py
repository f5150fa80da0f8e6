"""`check`: from a file to a report."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..tables.catalogue import find
from ..tables.errors import InputError, choose
from ..tables.settings import NAMES, Settings
from .figures import Hints, Reading
from .judge import judge
from .pages import read_pages
from .pages.plain import plain_sheet
from .report import Report
from .sheets import read_sheets
from .sources import Source, open_source

_DATE_ORDERS = {"dmy": "dmy", "mdy": "mdy", "day-first": "dmy", "month-first": "mdy"}


def check(
    file: str | os.PathLike[str],
    /,
    table: str | None = None,
    columns: str | Sequence[str] = (),
    dates: str | None = None,
    **keywords: object,
) -> Report:
    """Compare the figures in a file with ours.

    `table`, `columns`, `dates` and any arguments settle what the file does not say. A setting
    that is given is held; the others are tried. A file that cannot be judged raises InputError.
    """
    given = {name: value for name in NAMES if (value := keywords.pop(name, None)) is not None}
    settings = Settings.parse(**given)
    names = columns.split(",") if isinstance(columns, str) else columns
    hints = Hints(
        find(table) if table else None,
        tuple(name.strip() for name in names),
        {name: str(value) for name, value in keywords.items()},
        choose(dates, _DATE_ORDERS, "order of dates") if dates else "",
        settings,
    )
    reading = _read(Path(file), hints)
    held = {name: getattr(settings, name) for name in given}
    return judge(reading, replace(reading.settings, **held), set(given))


def _read(path: Path, hints: Hints) -> Reading:
    source = open_source(path)
    pages = None if hints.columns else read_pages(source, hints)
    return pages or _read_plain_pages(source, hints) or read_sheets(source, hints)


def _read_plain_pages(source: Source, hints: Hints) -> Reading | None:
    pages = [plain_sheet(words, number) for number, words in enumerate(source.words(), 1)]
    sheets = [sheet for sheet in pages if sheet]
    if not sheets and source.is_our_book() and not hints.columns:
        raise InputError(
            f"{source.path.name} has no daily page, marine page or plain grid, and our other pages "
            "cannot be read back: save the table as .csv, and check that"
        )
    if not sheets:
        return None
    reading = read_sheets(source, hints, sheets)
    others = len(pages) - len(sheets)
    left_out = f". Not compared: {others} other page{'s' * (others > 1)}." if others else ""
    return replace(reading, taken_for=reading.taken_for + left_out)
