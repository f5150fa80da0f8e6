"""Reads the text of printed pages: an almanac's daily pages, and marine sight reduction tables."""

from ..figures import Hints, Reading
from ..sources import Source
from .daily import read_daily
from .marine import read_marine


def read_pages(source: Source, hints: Hints) -> Reading | None:
    """The figures of a file of such pages; None for any other file."""
    pages = list(source.pages())
    return read_daily(pages, source.words(), hints) or read_marine(pages, hints)
