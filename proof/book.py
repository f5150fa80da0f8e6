"""What a book says of itself: its days, its ΔT, and where its daily pages are."""

import re
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from pathlib import Path

import pypdfium2 as pdfium

from .figures import ProofError

_TITLES = ("Aries, planets and stars", "Sun and Moon")
_HEAD_PT = 70


@dataclass(frozen=True)
class Book:
    pdf: pdfium.PdfDocument
    first: date
    last: date
    delta_t_s: tuple[float, float]
    """On the first day and the last."""
    pages: dict[date, tuple[list[int], list[int]]]
    """The numbers of the left and the right pages whose heads begin with each date."""

    def openings(self) -> list[date]:
        """The first day of each opening that the title page promises or a page's head names."""
        days = (self.first + timedelta(n) for n in range((self.last - self.first).days + 1))
        promised = {day - timedelta((day.timetuple().tm_yday - 1) % 3) for day in days}
        return sorted(promised | self.pages.keys())

    def delta_t_on(self, day: date) -> float:
        start, end = self.delta_t_s
        part = (day - self.first).days / max((self.last - self.first).days, 1)
        return start + (end - start) * part


def open_book(source: Path | bytes) -> Book:
    try:
        pdf = pdfium.PdfDocument(source)
    except (OSError, pdfium.PdfiumError) as error:
        raise ProofError(f"it cannot be opened as a PDF ({error})") from error
    front = " ".join(
        word
        for index in range(min(2, len(pdf)))
        for word in pdf[index].get_textpage().get_text_range().split()
    )
    span = re.match(r"Nautical Almanac (?:(\d{4})|(\d+ \w+ \d{4}) to (\d+ \w+ \d{4}))", front)
    delta_t = re.search(r"is (\S+) s on the first day and (\S+) s on the last", front)
    if not span or not delta_t:
        raise ProofError("it lacks the title page and colophon of a full Nautical Almanac")
    if "GHA adjusted" not in front or "centre of light" not in front:
        raise ProofError("print it without --sun-gha and --venus, as the proof takes the defaults")
    year, start, end = span.groups()
    first, last = (
        datetime.strptime(text, "%d %B %Y").date()
        for text in (start or f"1 January {year}", end or f"31 December {year}")
    )
    early, late = (float(text.replace("−", "-")) for text in delta_t.groups())
    return Book(pdf, first, last, (early, late), _daily_pages(pdf))


def _daily_pages(pdf: pdfium.PdfDocument) -> dict[date, tuple[list[int], list[int]]]:
    pages: dict[date, tuple[list[int], list[int]]] = {}
    for number, page in enumerate(pdf, 1):
        head = page.get_textpage().get_text_bounded(bottom=page.get_height() - _HEAD_PT)
        dated = re.search(r"(\d{4} [A-Z][a-z]+ \d+),", head)
        for side, title in enumerate(_TITLES):
            if dated and title in head:
                first = datetime.strptime(dated[1], "%Y %B %d").date()
                pages.setdefault(first, ([], []))[side].append(number)
    return pages
