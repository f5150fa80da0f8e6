"""Gives each table of a whole book a page of its own, so that only its own words speak for it."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ...tables.arrays import Array
from .words import Page, Placing, Words

# Letters: of a line of prose, between two tables, before the first or after the last, and in all.
_LINE, _BETWEEN, _PREFACE, _BOOK = 35, 400, 4000, 20_000
_FEWEST_ROWS, _LINES_BETWEEN_ROWS = 4, 4
_CAPTION_LINES, _INTRODUCING_LINES, _TITLE_CHARACTERS = 20, 4, 400
_MOST_TEXTS = 200_000


def with_a_page_to_each_table(words: Words) -> Words:
    """A page begins after the prose above its table, and has the end of that for its title.

    The prose between two tables is a page too. A text with little prose is left as it is.
    """
    if len(words.pages) > 1 or len(words.texts) > _MOST_TEXTS or not len(words.code):
        return words
    letters, digits = (_in_each_line(words, kind) for kind in (str.isalpha, str.isdigit))
    prose = (letters >= _LINE) & (letters > 6 * digits)
    if words.pages[0].placing != Placing.TYPED:  # a paragraph is one cell
        prose &= np.bincount(words.line, minlength=len(prose)) == 1
    if letters[prose].sum() < _BOOK:
        return words
    rows = np.flatnonzero((digits > 1) & (2 * digits > letters))
    pages = {0: words.pages[0]} | dict(_pages(words, rows, letters * prose))
    page = np.searchsorted(list(pages), np.arange(len(prose)), "right") - 1
    return replace(words, lines=words.lines._replace(page=page), pages=list(pages.values()))


def _in_each_line(words: Words, kind: Callable[[str], bool]) -> Array:
    counts = np.array([sum(map(kind, text)) for text in words.texts])
    return np.bincount(words.line, counts[words.code], len(words.lines.page))


def _pages(words: Words, rows: Array, prose_letters: Array) -> Iterator[tuple[int, Page]]:
    """Each page, by its first line. Tables with little between them share one."""
    prose, before = np.flatnonzero(prose_letters), np.cumsum(prose_letters)
    filled, between = np.unique(words.line), words.pages[0]._replace(is_prose=True)
    gaps = np.flatnonzero(np.diff(filled.searchsorted(rows)) > _LINES_BETWEEN_ROWS)
    end = 0
    for table in (run for run in np.split(rows, gaps + 1) if len(run) >= _FEWEST_ROWS):
        if before[table[0]] - before[end] > (_BETWEEN if end else _PREFACE):
            yield int(prose[prose.searchsorted(end)] if end else 0), between
            above = prose[: prose.searchsorted(table[0])][-_INTRODUCING_LINES:]
            first = filled[filled.searchsorted(max(above[-1], table[0] - _CAPTION_LINES), "right")]
            said = words.code[slice(*words.line.searchsorted([above[0], first]))].tolist()
            title = " ".join(words.texts[code] for code in said)[-_TITLE_CHARACTERS:]
            yield int(first), words.pages[0]._replace(title=title)
        end = int(table[-1])
    if end and before[-1] - before[end] > _PREFACE:
        yield int(prose[prose.searchsorted(end)]), between
