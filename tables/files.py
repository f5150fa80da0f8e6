"""Reading and writing a file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from .errors import InputError

MOST_XLSX_ROWS = 1_048_575
"""Under a row of headings."""


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file beside `path` that takes its place only once it is complete."""
    partial = path.parent / f".sightbook-{os.urandom(6).hex()}.part"
    try:
        if path.is_dir():
            raise IsADirectoryError(0, "it is a folder")
        with partial.open("wb") as file:
            yield file
        partial.replace(path)
    except OSError as error:
        cause = error.strerror or error
        raise InputError(
            f"cannot write {path} ({cause}): name a file in a folder that you can write to"
        ) from None
    finally:
        if os.path.lexists(partial):
            partial.unlink()


def read_bytes(path: Path, most_megabytes: int, cure: str) -> bytes:
    """A small file, whole. `cure` is for one that is too large."""
    most = most_megabytes * 10**6
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        raise InputError(f"cannot read {path} ({error.strerror}): check its name") from None
    if len(data) > most:
        raise InputError(f"{path} is over {most_megabytes} MB: {cure}")
    return data
