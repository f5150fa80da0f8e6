"""Puts plain text back into columns: by position where it is lined up, and else by its words."""

import re
from collections import Counter
from itertools import combinations, islice

import numpy as np

from .blocks import Row, holds_figures, kind_of
from .cells import SIGNS, plain
from .dates import MONTH_OF, read_day
from .headings import is_choice, is_whole_heading, read_heading

_MOST_TRIALS = 500


def by_position(lines: list[str], words: list[Row]) -> list[Row] | None:
    """Cells cut at gutters two spaces wide, if such gutters run down the whole text."""
    body = [len(row) > 1 and holds_figures(row) for row in words[:2000]]
    if True not in body:
        return None
    usual = np.median([len(row) for row, fits in zip(words, body, strict=False) if fits])
    # A short line at the margin is a title, such as `34 degrees`.
    body = [
        fits and (len(row) > usual / 3 or "word" not in map(kind_of, row))
        for row, fits in zip(words, body, strict=False)
    ]
    start = body.index(True)
    figures = [line for line, fits in zip(lines, body, strict=False) if fits] + lines[2000:-20]
    heading = lines[start - 1] if start and "  " in lines[start - 1].strip() else ""
    spans = _spans(figures)
    with_heading = _spans([heading, *figures])
    if len(with_heading) >= len(spans) or len(with_heading) == len(_phrases(heading)):
        spans = with_heading
    counts = {len(_phrases(line)) for line in figures[1:2000]}
    if len(counts) == 1 and min(counts) > len(spans):  # well spaced, but not lined up
        rows = [[phrase[0] for phrase in _phrases(line)] for line in lines]
        rows[start][:0] = [""] * (min(counts) - len(rows[start]) == 1)
        return rows
    if len(spans) < 2:
        return None
    rows = [[line[a:b].strip() for a, b in spans] for line in lines]
    for index, (line, row) in enumerate(zip(lines, rows, strict=True)):
        if "".join(row).replace(" ", "") != line.replace(" ", ""):
            rows[index] = _under(line, spans)
    # Columns that are only one space apart would be left in one cell.
    cells = (cell for row, fits in zip(rows, body, strict=False) if fits for cell in row)
    run_on = [kind_of(cell) == "word" and bool(re.search(r"\d +\S*\d", cell)) for cell in cells]
    return None if sum(run_on) > sum(body) / 5 else rows


def _spans(lines: list[str]) -> list[tuple[int, int]]:
    inked = np.zeros(max(map(len, lines)), bool)
    for start in range(0, len(lines), 10_000):
        letters = np.array(lines[start : start + 10_000], f"U{len(inked)}").view(np.uint32)
        inked |= (letters.reshape(-1, len(inked)) > ord(" ")).any(axis=0)
    return [match.span() for match in _phrases("".join(np.where(inked, "x", " ")))]


def _phrases(line: str) -> list[re.Match[str]]:
    return list(re.finditer(r"\S+(?: \S+)*", line))


def _under(line: str, spans: list[tuple[int, int]]) -> Row:
    """Each phrase of a heading or title, in the column that it stands most over."""
    row = [""] * len(spans)
    for phrase in _phrases(line):
        column = int(np.argmax([min(b, phrase.end()) - max(a, phrase.start()) for a, b in spans]))
        row[column] = f"{row[column]} {phrase[0]}".strip()
    return row


def by_words(row: Row) -> Row:
    """With the words of each date, name or heading in one cell, and signs with their figures."""
    cells: Row = []
    at = 0
    while at < len(row):
        count = 1 if _is_number(row[at : at + 2]) else _phrase_length(row[at : at + 4], at)
        cells.append(" ".join(row[at : at + count]))
        at += count
    return cells


def _is_number(words: Row) -> bool:
    return words[0][-1:].isdigit() and words[-1][-1:].isdigit()


def _phrase_length(words: Row, at: int) -> int:
    if len(words) > 1 and plain(words[0]) in ("+", "-", "±") and words[1][:1].isdigit():
        return 2
    months = [plain(word).strip(".,") in MONTH_OF for word in words[:2]]
    for count in range(len(words), 1, -1):
        text = " ".join(words[:count])
        if any(months) and (day := read_day(text)) and day.day:
            years = [word for word in words[:count] if re.fullmatch(r"\d{4},?", word)]
            if count == 2 + len(years):
                return count
        elif not re.search(r"\d", text) and (is_choice(text) or is_whole_heading(text)):
            return count
    if len(words) > 1 and kind_of(words[0]) == kind_of(words[1]) == "word":
        unit = words[1].startswith("(") and read_heading(words[1]).unit
        return 2 if unit or (at < 2 and holds_figures(words[1:])) else 1
    return 1


def squared(rows: list[Row]) -> list[Row | None]:
    """Rows of one width. A short one is spread by the look of its cells; None if in doubt."""
    widths = Counter(map(len, rows))
    if len(widths) == 1:
        return list(rows)
    width = max(w for w, n in widths.items() if n > len(rows) / 8 or w == len(rows[0]))
    full = [row for row in rows if len(row) == width][:200]
    looks = [{_look(cell) for cell in column} for column in zip(*full, strict=True)]
    places: dict[tuple[str, ...], tuple[int, ...] | None] = {}
    spread: list[Row | None] = []
    for row in rows:
        if len(row) == width:
            spread.append(row)
            continue
        look = tuple(map(_look, row))
        if look not in places:
            places[look] = _places(look, looks)
        cells = dict(zip(places[look] or (), row, strict=False))
        spread.append([cells.get(column, "") for column in range(width)] if cells else None)
    return spread


def _look(cell: str) -> str:
    if plain(cell) in SIGNS:
        return "sign"
    if number := re.fullmatch(r"[-+ ns]*\d+(?:[.,](\d+))?[°' ns]*", plain(cell)):
        return str(len(number[1] or ""))
    return "date" if read_day(cell) else kind_of(cell)


def _places(look: tuple[str, ...], looks: list[set[str]]) -> tuple[int, ...] | None:
    """The columns that a short row's cells stand in. What is left out is mostly what carries."""
    trials = islice(combinations(range(len(looks)), len(look)), _MOST_TRIALS)
    fitting = [t for t in trials if all(a in looks[c] for a, c in zip(look, t, strict=True))]
    if len(fitting) > 1:
        # Degrees that carry stand just before their minutes; an argument stands first.
        degrees = {
            c for c in range(1, len(looks) - 1) if "0" in looks[c] and "0" not in looks[c + 1]
        }
        signs = {c for c, kinds in enumerate(looks) if kinds == {"sign"}}
        degrees = {c for c in degrees if c - 1 in signs} or degrees
        may_go = degrees | signs | {c for c, kinds in enumerate(looks) if kinds == {"date"}}
        fitting = [t for t in fitting if set(range(len(looks))) - set(t) <= may_go]
    return fitting[0] if len(fitting) == 1 else None
