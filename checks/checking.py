"""`check`: from a file to a report."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..tables.catalogue import find
from ..tables.errors import choose
from ..tables.settings import NAMES, Settings
from .figures import Hints, Reading
from .judge import judge
from .pages import read_pages
from .report import Report
from .sheets import read_sheets
from .sources import open_source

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
    return pages or read_sheets(source, hints)
