"""Writing a file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from .errors import InputError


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
