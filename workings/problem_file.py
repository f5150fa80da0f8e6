"""A problem's keys, from a TOML file."""

import tomllib
from pathlib import Path
from typing import Any

from ..tables.encodings import evident_encoding
from ..tables.errors import InputError
from ..tables.files import read_bytes


def read_problem(path: Path) -> dict[str, Any]:
    """The keys of a TOML file, in any of the encodings that Notepad saves."""
    data = read_bytes(path, 1, "give a problem file of a few lines of TOML")
    try:
        return tomllib.loads(_decode(data).replace("\r\n", "\n").replace("\r", "\n"))
    except (ValueError, RecursionError) as error:  # ValueError covers TOML and Unicode faults
        raise InputError(
            f'{path} is not TOML ({error}): write each line like dr = "26 27.0 N 130 27.0 W"'
        ) from None


def _decode(data: bytes) -> str:
    if (evident := evident_encoding(data)) and evident != "utf-8-sig":
        return data.decode(evident)
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252")  # Notepad's "ANSI"
