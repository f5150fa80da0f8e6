"""Shows that the proof can fail, by altering one digit in a copy of the book."""

import re
import zlib
from datetime import date

from .book import Book
from .figures import ANGLE, Figure, ProofError
from .reading import read_right


def plant(pdf: bytes, book: Book, first: date) -> tuple[bytes, Figure]:
    """A copy with the tenths of one of the Moon's GHAs changed by five, and that figure."""
    for page in book.pages[first][1]:
        number, content = _content(pdf, page)
        for figure, text in read_right(book.pdf[page - 1], first):
            if figure.kind != "Moon GHA" or not (value := ANGLE.parse(text)):
                continue
            old = ANGLE.text(value)
            new = f"{old[:-1]}{(int(old[-1]) + 5) % 10}"
            if content.count(f"({old})".encode()) == 1:
                altered = content.replace(f"({old})".encode(), f"({new})".encode())
                return _updated(pdf, number, altered), figure
    raise ProofError(f"no figure to alter was found in the opening of {first}")


def _content(pdf: bytes, page: int) -> tuple[int, bytes]:
    """The object number and the operators of a page, in a file as reportlab writes it."""
    try:
        number = int(re.findall(rb"/Contents (\d+) 0 R", pdf)[page - 1])
        start = pdf.index(b"stream\n", pdf.index(b"\n%d 0 obj" % number)) + len(b"stream\n")
        return number, zlib.decompressobj().decompress(pdf[start:])
    except (IndexError, ValueError, zlib.error) as error:
        raise ProofError("a digit can be planted only in a file as Sightbook wrote it") from error


def _updated(pdf: bytes, number: int, content: bytes) -> bytes:
    """The file with one stream replaced, by an incremental update."""
    trailer = pdf[pdf.rindex(b"trailer") :]
    entries = b" ".join(re.findall(rb"/Root \d+ 0 R|/Size \d+", trailer))
    previous = trailer.split(b"startxref")[1].split()[0]
    stream = b"%d 0 obj\n<< /Length %d >>\nstream\n" % (number, len(content))
    body = pdf + stream + content + b"\nendstream\nendobj\n"
    xref = b"xref\n%d 1\n%010d 00000 n \n" % (number, len(pdf))
    end = b"trailer\n<< %s /Prev %s >>\nstartxref\n%d\n%%%%EOF\n" % (entries, previous, len(body))
    return body + xref + end
