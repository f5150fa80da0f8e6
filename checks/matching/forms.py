"""Makes a table of text in which each figure follows its label: `Sunrise 7:11  Sunset 16:37`."""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...tables.arrays import Array
from ...tables.spreadsheets.cells import Sheet
from ..files.words import CELL_WIDTH, Moved, Words, cell_words
from .atoms import Atoms
from .tokens import NUMBER, PHRASE
from .vocabulary import names_a_value, words_in

_FEWEST_RECORDS, _MOST_LABELS, _LONGEST_LEAD = 3, 40, 200
_DIGIT = re.compile(r"\d")

_Record = dict[str, tuple[str, int]]
"""For each label, its figure and the line. What leads the figures, such as a date, has no label."""


def tabulated(atoms: Atoms) -> Words | None:
    """A row to each record and a column to each label, if the labelled figures are the most."""
    words, labels = atoms.words, _labels(atoms)
    names = list(dict.fromkeys(labels.values()))
    if not 0 < len(names) <= min(len(labels) / _FEWEST_RECORDS, _MOST_LABELS):
        return None
    lines = words.line[list(labels)]
    if 2 * np.isin(atoms.line[atoms.kind == NUMBER], lines).sum() < (atoms.kind == NUMBER).sum():
        return None
    first = _where_records_begin(words, lines)
    title = [{"": (_text(words, *span), line)} for line, *span in _lines(words, 0, first)]
    headings = {name: (name, int(lines[0])) for name in names}
    rows = [*title, headings, *_records(words, labels, first)]
    cells = [[row.get(name, ("", min(row.values())[1])) for name in ("", *names)] for row in rows]
    sheet = Sheet("", [[text for text, _ in row] for row in cells], place=words.pages[0].place)
    numbers = words.lines.number[[[line for _, line in row] for row in cells]]
    return replace(cell_words([sheet]), moved=Moved(numbers, CELL_WIDTH))


def _labels(atoms: Atoms) -> dict[int, str]:
    """The words that end in the name of a value and stand before a number, with that name."""
    phrases = np.flatnonzero(atoms.kind == PHRASE)
    led = (atoms.kind[phrases + 1] == NUMBER) & (atoms.line[phrases + 1] == atoms.line[phrases])
    found = {}
    alone = np.bincount(atoms.word[:-1])[atoms.word[phrases]] == 1  # so that no number is lost
    for atom in phrases[led & alone].tolist():
        said = words_in(atoms.text(atom))
        ends = (" ".join(said[-count:]) for count in (1, 2, 3))
        if name := next(filter(names_a_value, ends), ""):
            found[int(atoms.word[atom])] = name
    return found


def _where_records_begin(words: Words, lines: Array) -> int:
    """The first has as many lines above its figures as the second has."""
    filled = np.unique(words.line)
    steps = np.diff(places := filled.searchsorted(np.unique(lines)))
    return int(filled[max(places[0] + 1 - steps[steps > 1][:1].max(initial=1), 0)])


def _lines(words: Words, first: int, end: int) -> list[tuple[int, int, int]]:
    """Each of these lines that has words, with its first word and the one after its last."""
    starts = words.line.searchsorted(np.arange(first, end + 1)).tolist()
    return [(line, a, b) for line, (a, b) in enumerate(pairwise(starts), first) if a < b]


def _text(words: Words, start: int, end: int) -> str:
    return " ".join(words.texts[code] for code in words.code[start:end].tolist())


def _records(words: Words, labels: dict[int, str], first: int) -> list[_Record]:
    """One ends where a label comes again, or where something without a label comes."""
    records: list[_Record] = [{}]
    for line, start, end in _lines(words, first, len(words.lines.page)):
        own = [word for word in range(start, end) if word in labels]
        parts = [(labels[word], _text(words, word + 1, to)) for word, to in pairwise([*own, end])]
        if lead := _text(words, start, min([*own, end])):
            above = records[-1].get("", ("", line))[0]
            full = len(above) > _LONGEST_LEAD or (_DIGIT.search(above) and _DIGIT.search(lead))
            if full or records[-1].keys() - {""}:
                records.append({})  # one record has one date
                above = ""
            records[-1][""] = f"{above} {lead}".strip(), line
        for name, figure in parts:
            if name in records[-1]:
                records.append({})
            records[-1][name] = figure, line
    return records
