"""Parts from a strip the figures that a label makes something else: `SD 16.3` under a column."""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from ...tables.almanac.columns import PLANET_NAMES
from ...tables.arrays import Array
from ...tables.definition import Table
from ...tables.errors import fold
from ...tables.sky.stars import all_stars
from .atoms import Atoms
from .dates import MONTH_OF, WEEKDAY_NAMES
from .survey import Strip, Survey
from .tokens import NUMBER, PHRASE, plain
from .vocabulary import names_a_value, words_in

_KINDS: dict[tuple[str, ...], int] = {("sun",): 1, ("moon",): 2, ("aries",): 3}
_KINDS |= {(planet,): 4 for planet in PLANET_NAMES}
FORM_LINES = 8
"""The most lines by which a labelled figure stands under its body and its time."""
_FEW, _MOST_LABELS, _MOST_IN_A_LIST = 4, 400, 40
_UP_TO_ITS_NAME = r"(?i)^.* (?:for|of) (?:the )?"  # as in `Almanac data for the Sun`
_MOST_FEET = 5000


def label_of(atoms: Atoms, own: Array) -> Array:
    """For the last atom of each figure, the phrase next before the figure, or -1."""
    before = own - 1
    for _ in range(2):
        before = before - (atoms.whole[before] & atoms.tight(before + 1))
    return np.where(
        (atoms.kind[before] == PHRASE) & (atoms.line[before] == atoms.line[own]), before, -1
    )


def by_label(survey: Survey, strips: list[Strip]) -> Iterator[Strip]:
    """The strips, with those parted that hold labelled figures."""
    atoms = survey.atoms
    labelled = np.zeros(atoms.count + 1, bool)
    after = np.flatnonzero(atoms.kind == PHRASE)
    for step in (1, 2, 3):
        labelled[np.minimum(after + step, atoms.count)] = True
    listed = np.zeros(len(atoms.line_start), bool)  # the lines that name a body
    tokens = [
        token for token in np.unique(atoms.token[after]).tolist() if _kind(atoms.texts[token])
    ]
    listed[atoms.line[after[np.isin(atoms.token[after], tokens)]]] = True
    across, at_a_foot = _laid_across(survey), _foot_rows(survey)
    for strip in strips:
        marked = atoms.in_cells or labelled[strip.run].any() or listed[strip.lines].any()
        if len(strip.run) == 1 and survey.rows_of_arguments[strip.span[0]]:
            continue
        if len(strip.run) <= _MOST_IN_A_LIST and across[strip.lines].mean() > 0.5:
            yield from _singly(survey, strip, strip.rows)
        elif (foot := at_a_foot[strip.lines[strip.rows]]).any():
            yield from [strip.only(strip.rows[~foot])] if not foot.all() else ()
            yield from _singly(survey, strip, strip.rows[foot])
        elif len(strip.rows) > 1 and marked:
            yield from _parts(survey, strip)
        else:
            yield strip


def _singly(survey: Survey, strip: Strip, rows: Array) -> Iterator[Strip]:
    """Each figure that ends in these rows, with the label of its line."""
    atoms, own = survey.atoms, strip.run[rows]
    labels = survey.phrases[survey.phrases.searchsorted(own) - 1]
    labels[atoms.line[labels] != atoms.line[own]] = -1
    leads = atoms.whole[own] & atoms.tight(own + 1) & (atoms.places[own + 1] > 0)
    ends = ~(leads | atoms.goes_on[own])
    return map(strip.alone, rows[ends].tolist(), labels[ends].tolist())


def _foot_rows(survey: Survey) -> Array:
    """The lines that close a grid, and each give a named quantity for every column."""
    atoms, found = survey.atoms, np.zeros(len(survey.wordy), bool)
    firsts = atoms.line_start[:-1]
    full = survey.counts[NUMBER] > 2 * _FEW
    labelled = full & (atoms.kind[firsts] == PHRASE) & (survey.counts[PHRASE] <= 2)
    for line in np.flatnonzero(labelled & ~survey.rows_of_arguments)[:_MOST_FEET].tolist():
        under = line > _FEW and atoms.whole[firsts[line - _FEW : line]].all()
        label = atoms.text(firsts[line])
        named = names_a_value(label) and fold(label) not in MONTH_OF
        found[line] = found[line - 1] or (under and named)
    return found


def _laid_across(survey: Survey) -> Array:
    """The lines under a row of arguments or months that are each a named quantity."""
    atoms, found = survey.atoms, np.zeros(len(survey.wordy), bool)
    tokens, which = np.unique(atoms.token[survey.phrases], return_inverse=True)
    months = np.array([plain(text).rstrip(".") in MONTH_OF for text in atoms.texts[tokens]], bool)
    monthly = np.bincount(atoms.line[survey.phrases[months[which]]], minlength=len(found)) > _FEW
    for top in np.flatnonzero(survey.rows_of_arguments | monthly)[:_MOST_LABELS].tolist():
        for line in range(top + 1, min(top + _MOST_IN_A_LIST, len(found))):
            first = int(atoms.line_start[line])
            if survey.prose[line]:
                break
            if survey.counts[NUMBER][line]:
                alone = line == top + 1 and not monthly[top] and survey.run_length[first + 1] == 1
                if atoms.kind[first] != PHRASE or not (alone or names_a_value(atoms.text(first))):
                    break
                found[line] = True
    return found


def _parts(survey: Survey, strip: Strip) -> Iterator[Strip]:
    """The strip, or its parts: one to each body with its own table, and to each named figure."""
    atoms, own = survey.atoms, strip.atoms
    labels, firsts = label_of(atoms, own), atoms.line_start[atoms.line[own]]
    if len(own) <= _FEW and len({*atoms.token[firsts].tolist()}) == len(own):
        labels = np.where((labels < 0) & (atoms.kind[firsts] == PHRASE), firsts, labels)
    alike = len(own) > _FEW or len({*zip(atoms.places[own], atoms.mark[own], strict=True)}) == 1
    bodies = _bodies(survey, strip)
    if alike and not (labels >= 0).any() and not bodies.any():
        yield strip
        return
    tokens, which = np.unique(atoms.token[labels], return_inverse=True)
    texts = atoms.texts[tokens[:_MOST_LABELS]]
    months = np.array([fold(text) in MONTH_OF for text in texts])  # among them, Dec is one too
    named = np.array([*map(names_a_value, texts)]) & ~(months & (months.sum() > 1))
    named = np.append(named, np.zeros(len(tokens) - len(texts), bool))
    single = named[which] & ((np.bincount(which)[which] < 0.8 * len(own)) | (len(own) <= _FEW))
    if named.any() and len(own) <= _MOST_IN_A_LIST:  # a line to each body, at one time
        listed = np.array([body_of_row(atoms, line) for line in atoms.line[own].tolist()])
        single |= named[which] & (len({*listed} - {""}) > 1)
    single &= (bodies == 0) | (np.bincount(which)[which] < 3) | (len(texts) == 1)
    if not alike and single.any() and not (labels >= 0).all():
        single[:] = True
    yield from (strip.alone(strip.rows[row]) for row in np.flatnonzero(single)[:_MOST_LABELS])
    bodies = np.where(single, -1, bodies)
    for body in np.unique(bodies[bodies >= 0]).tolist():
        yield strip.only(strip.rows[bodies == body])


def _bodies(survey: Survey, strip: Strip) -> Array:
    """For each row, a number for the table of the body that heads it or is named last; else 0."""
    atoms, own = survey.atoms, strip.atoms
    starts, phrases = atoms.line_start[atoms.line[own]], np.append(-1, survey.phrases)
    heads = (np.minimum(starts + step, own) for step in range(3 if atoms.in_cells else 1))
    nearest = (phrases[(phrases.searchsorted(own) - back).clip(0)] for back in (1, 2))
    for first in (*heads, *nearest):
        if ((atoms.kind[first] == PHRASE) & (first >= starts)).all():
            tokens, which = np.unique(atoms.token[first], return_inverse=True)
            texts = atoms.texts[tokens[:_MOST_LABELS]]
            kinds = list(map(_kind, texts))
            weekdays = sum(fold(text) in WEEKDAY_NAMES for text in texts)
            if any(kinds) and len(set(kinds)) > 1 and weekdays < 2:
                return np.array(kinds + [0] * (len(tokens) - len(kinds)))[which]
    return np.zeros(len(own), int)


def _kind(text: str) -> int:
    """That of a body's name, by itself or as in `Sun GHA`."""
    words = words_in(text)
    return _KINDS.get(words[-2:-1] if names_a_value(text) else words, 0)


def body_of_row(atoms: Atoms, line: int) -> str:
    """The body at the head of a line, or else at the head of its form, as in `Body: Moon`."""
    body = _body_named(atoms.text(_head_of_row(atoms, line)))
    if not body and names_a_value(atoms.text(atoms.line_start[line])):
        for above in range(line - 1, max(line - FORM_LINES, -1), -1):
            first, end = atoms.line_start[above : above + 2].tolist()
            if first == end or atoms.kind[first] != PHRASE:
                break
            head = atoms.text(end - 1)
            if end - first <= 2 and (body := _body_named(re.sub(_UP_TO_ITS_NAME, "", head))):
                break
    return body


def _head_of_row(atoms: Atoms, line: int) -> int:
    """The words that begin a line, after any number; or the line above, if this one is indented."""
    first = int(atoms.line_start[line])
    above = int(atoms.line_start[max(line - 1, 0)])
    if above < first and names_a_value(atoms.text(first)) and atoms.left[above] < atoms.left[first]:
        first = above
    return first + int(atoms.whole[first] and atoms.kind[first + 1] == PHRASE)


@lru_cache(maxsize=4096)
def _body_named(text: str) -> str:
    """The body or the star that a phrase begins with, as in `Sun` or `Venus data`."""
    words = words_in(text)
    if words[:1] in _KINDS and len(words) < 3:
        return words[0]
    start = "".join(words[:2])
    stars = (
        s
        for s in all_stars()
        if fold(s) in words[:1]
        or (len(start) > 6 and fold(s).startswith(start))
        or fold(s) == start
    )
    return next(stars, "")


def is_for(table: Table, body: str) -> bool:
    first = table.arguments[0].quantity
    return body in words_in(f"{table.name} {table.title}") or body in getattr(first, "options", ())


def stated_body(atoms: Atoms, strip: Strip, label: str) -> str:
    """That of a single figure's row. Only a label or a list shows that Sun is no weekday."""
    line = strip.span[0]
    if len(strip.rows) > 1 or not (body := body_of_row(atoms, line)):
        return ""
    near = (n for n in (line - 1, line + 1) if 0 <= n < len(atoms.line_start) - 1)
    listed = any(body_of_row(atoms, n) not in ("", body) for n in near)
    return body * (listed or names_a_value(label))


def bodies_stated(atoms: Atoms, strip: Strip, label: str) -> set[str]:
    """Those in a label like `Sun SD`, or else those at the heads of its lines."""
    if 1 < len(strip.rows) <= len(PLANET_NAMES):
        listed = {body_of_row(atoms, line) for line in strip.lines[strip.rows].tolist()}
        if listed <= set(PLANET_NAMES):
            return listed
    bodies = {word for word in words_in(label) if (word,) in _KINDS}
    return bodies or {stated_body(atoms, strip, label)} - {""}


def is_of_another_body(bodies: set[str], table: Table) -> bool:
    of_a_body = bool(bodies) and "delta_t" in table.settings
    return of_a_body and not any(is_for(table, body) for body in bodies)
