"""Saving entries as CSV, xlsx or JSON. All three hold the frame that `lookup` returns."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, BinaryIO

import pandas as pd

from .definition import Table
from .errors import InputError
from .files import MOST_XLSX_ROWS, replacing
from .quantities import Instant, Number
from .settings import Settings

FORMAT_VERSION = 1

_DECIMALS = 7  # of a degree: enough to give back any printed minute


def export(table: Table, frame: pd.DataFrame, settings: Settings, path: Path) -> None:
    """Save in the format that the suffix names, whole or not at all."""
    write = WRITERS.get(path.suffix.lower())
    if write is None:
        raise InputError(f"cannot save entries as {path.name}: end the name {' or '.join(WRITERS)}")
    saved = frame.copy()
    for column in table.columns:
        values = frame[column.name].to_numpy()
        if isinstance(column.quantity, Instant):
            saved[column.name] = column.quantity.format(values)
        elif isinstance(column.quantity, Number):
            saved[column.name] = values.round(_DECIMALS)
    about = {
        "format": FORMAT_VERSION,
        "table": table.name,
        "title": table.title,
        "settings": {name: getattr(settings, name) for name in table.settings},
        "units": {
            column.name: column.quantity.unit.replace("° ′", "°") for column in table.columns
        },
        "note": table.note,
    }
    with replacing(path) as file:
        write(saved, about, file)


def _write_csv(frame: pd.DataFrame, about: dict[str, Any], file: BinaryIO) -> None:
    frame.to_csv(file, index=False, lineterminator="\n")


def _write_json(frame: pd.DataFrame, about: dict[str, Any], file: BinaryIO) -> None:
    rows = frame.to_json(orient="records", force_ascii=False, double_precision=_DECIMALS)
    head = json.dumps(about, ensure_ascii=False).removesuffix("}")
    file.write(f'{head}, "rows": {rows}}}\n'.encode())


def _write_xlsx(frame: pd.DataFrame, about: dict[str, Any], file: BinaryIO) -> None:
    from openpyxl import Workbook  # late: slow to import, and seldom needed

    if len(frame) > MOST_XLSX_ROWS:
        raise InputError(
            f"{len(frame):,} rows are too many for xlsx: save as .csv, or narrow a range"
        )
    workbook = Workbook(write_only=True)
    entries = workbook.create_sheet(about["table"])
    entries.freeze_panes = "A2"
    entries.append(list(frame.columns))
    for row in frame.astype(object).where(frame.notna(), None).itertuples(index=False):
        entries.append(row)
    notes = workbook.create_sheet("about")
    for key, value in about.items():
        notes.append(
            [key, json.dumps(value, ensure_ascii=False) if isinstance(value, dict) else value]
        )
    workbook.save(file)


WRITERS: dict[str, Callable[[pd.DataFrame, dict[str, Any], BinaryIO], None]] = {
    ".csv": _write_csv,
    ".xlsx": _write_xlsx,
    ".json": _write_json,
}
