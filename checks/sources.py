"""Opening a file by what it holds, whatever its name ends in."""

import os
import stat
from abc import ABC, abstractmethod
from collections.abc import Iterator
from pathlib import Path

from ..tables.errors import InputError
from .decoding import decode
from .delimited import lines_of, text_sheet
from .json_text import is_json, json_sheets
from .pdf_text import Pdf, Word, lines_from
from .sheet import Cells, Sheet, without_collection
from .workbooks import MOST_BYTES, workbook_sheets

_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


class Source(ABC):
    """A file's text. Each kind of file gives the views that it has, and nothing for the rest."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._sheets: list[Sheet] | None = None

    def pages(self) -> Iterator[list[str]]:
        """The lines of each page."""
        return iter(())

    def words(self) -> Iterator[list[Word]]:
        """The words of each page of a PDF, top to bottom and left to right."""
        return iter(())

    def is_our_book(self) -> bool:
        return False

    def sheets(self) -> list[Sheet]:
        """The cells of a text file, of each worksheet, or of each page of a PDF."""
        if self._sheets is None:
            with without_collection():
                self._sheets = self._read_sheets()
            if not any(any(row) for sheet in self._sheets for row in sheet.rows):
                raise InputError(f"{self.path} is empty: it has no cell with anything in it")
        return self._sheets

    @abstractmethod
    def _read_sheets(self) -> list[Sheet]: ...


class _Text(Source):
    def __init__(self, path: Path, text: str) -> None:
        super().__init__(path)
        self._text = text

    def pages(self) -> Iterator[list[str]]:
        return (list(lines_of(page)) for page in self._text.split("\f"))

    def _read_sheets(self) -> list[Sheet]:
        return [text_sheet(self._text, self.path)]


class _Json(Source):
    def __init__(self, path: Path, text: str) -> None:
        super().__init__(path)
        self._text = text

    def _read_sheets(self) -> list[Sheet]:
        return json_sheets(self._text, self.path)


class _Workbook(Source):
    def _read_sheets(self) -> list[Sheet]:
        return workbook_sheets(self.path)


class _Pdf(Source):
    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self._pdf = Pdf(path)

    def is_our_book(self) -> bool:
        return self._pdf.creator().startswith("Sightbook")

    def words(self) -> Iterator[list[Word]]:
        return self._pdf.pages()

    def pages(self) -> Iterator[list[str]]:
        return map(lines_from, self.words())

    def _read_sheets(self) -> list[Sheet]:
        cells = Cells()
        return [
            Sheet(
                f"page {number}",
                [cells.row(line.split()) for line in lines],
                aligned=True,
                place=f"page {number}, line {{}}",
            )
            for number, lines in enumerate(self.pages(), 1)
        ]


def open_source(path: str | os.PathLike[str]) -> Source:
    """Raises InputError for a file that holds nothing that could be checked."""
    path = Path(path)
    try:
        _refuse_by_status(path)
        with path.open("rb") as file:
            head = file.read(1024)
        if b"%PDF-" in head:
            return _Pdf(path)
        if head.startswith((b"PK\3\4", b"PK\5\6")):
            return _Workbook(path)
        _refuse_by_signature(path, head)
        text = decode(path.read_bytes(), path)
    except FileNotFoundError:
        raise InputError(f"there is no file {path}: check its name and folder") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if not text or text.isspace():
        raise InputError(f"{path} is empty: there is nothing to check")
    return _Json(path, text) if is_json(text) else _Text(path, text)


def _refuse_by_status(path: Path) -> None:
    status = path.stat()
    if stat.S_ISDIR(status.st_mode):
        raise InputError(f"{path} is a folder: name one file in it")
    if not stat.S_ISREG(status.st_mode):
        raise InputError(f"{path} is not an ordinary file: save the table to one, and name that")
    if status.st_size > MOST_BYTES:
        raise InputError(f"{path} is over 200 MB: split it, and check each part")


def _refuse_by_signature(path: Path, head: bytes) -> None:
    if head.startswith(_PICTURES):
        raise InputError(f"{path} is a picture, binary and without text: it needs OCR first")
    if head.startswith(_OLD_OFFICE):
        if "EncryptedPackage".encode("utf-16-le") in path.read_bytes():
            raise InputError(f"{path} is encrypted: save a copy without the password")
        raise InputError(f"{path} is an old .xls or other Office file: save it as .xlsx or .csv")
