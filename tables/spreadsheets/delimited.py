"""Cells from text: separated by commas or the like, or in a Markdown table."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from ..errors import InputError
from .cells import Cells, Sheet
from .decoding import mend_misread_digits

_SEPARATORS = "\t;|,"
_STATED = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_RULE = re.compile(r"[-=+:| ]*[-=]{2}[-=+:| ]*|-")
_UNDER_HEADINGS = re.compile(r"^\| ?:?-{3,}:? ?\|[-:| ]*$", re.MULTILINE)
_SINGLY_QUOTED = re.compile(r"(?:^|[,;\t|] ?)'[^'\n]+'(?=[,;\t|]|$)", re.MULTILINE)
_FIGURE_WITH_COMMA = re.compile(r"[^,]*\d[°'′]?,\d[^,]*")
_SAMPLE_LINES, _BLOCK, _MOST_LINES_IN_CELL = 400, 1 << 20, 5


def _lines_of(text: str) -> Iterator[str]:
    """The lines, a block at a time, so that a long file is never held twice."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _BLOCK) + 1 or len(text)
        yield from text[start:end].removesuffix("\n").split("\n")
        start = end


def text_sheet(text: str, path: Path) -> Sheet | None:
    """None if the columns are set with spaces."""
    sample = [line[:4000] for line in islice(filter(str.strip, _lines_of(text)), _SAMPLE_LINES)]
    quote = "'" if len(_SINGLY_QUOTED.findall("\n".join(sample))) > 1 else '"'
    stated = _STATED.match(text)
    markdown = _is_markdown(text)
    separator = stated[1] if stated else "|" if markdown else _separator(sample, quote)
    cells = Cells()
    if separator is None or (separator == "|" and not markdown and _is_ruled(sample)):
        return None
    if separator == "\t":
        text = mend_misread_digits(text)
    rows, numbers = list[list[str]](), list[int]()
    try:
        for number, row in _records(text, separator, quote):
            rows.append(cells.row(row))
            if numbers or number != len(rows):
                numbers += [*range(len(numbers) + 1, len(rows)), number]
    except csv.Error as error:
        raise InputError(f"{path} is damaged near line {len(rows) + 1}: {error}") from None
    if stated:
        rows[0] = []
    if separator == "|":
        rows = _without_borders(rows, sample)
    return Sheet("", rows, tabbed=separator in "\t|" and not markdown, numbers=numbers or None)


def _is_markdown(text: str) -> bool:
    """Whether it is prose with Markdown tables, and no greater table is set out in another way."""
    if len(text) > _BLOCK or not _UNDER_HEADINGS.search(text):
        return False
    barred = typed = prose = 0
    for line in text.split("\n"):
        digits, letters = sum(map(str.isdigit, line)), sum(map(str.isalpha, line))
        barred += digits * ("|" in line)
        typed += digits * ("|" not in line and digits > letters)
        prose += "|" not in line and letters > digits > 0
    return barred > typed and prose > 2


def _separator(sample: list[str], quote: str) -> str | None:
    """The one that most lines of figures share, or None for columns set with spaces."""
    lines = [re.sub(rf"(?<![\w.]){quote}[^{quote}]+{quote}(?!\w)", "q", line) for line in sample]
    body = [line for line in lines if re.search(r"\d", line) and line[0] != "#"] or lines
    steadiness = {}
    for separator in _SEPARATORS:
        counts = Counter(n for line in body if (n := line.strip(" ").count(separator)))
        if counts.total() >= len(body) / 2:
            steadiness[separator] = max(counts.values()) / len(body)
    for separator, share in steadiness.items():
        if separator == "," and (_commas_are_decimal(lines, body) or _is_prose(lines, share)):
            return None
        if share >= 0.7 * steadiness.get(",", 0):
            return separator
    return None


def _is_prose(lines: list[str], steadiness: float) -> bool:
    """Whether its commas come unevenly, and nearly all have a space after them."""
    text = "\n".join(lines)
    wordy = sum(map(str.isalpha, text)) > 4 * sum(map(str.isdigit, text))
    return steadiness < 0.6 and wordy and len(re.findall(r",\s", text)) > 0.8 * text.count(",")


def _is_ruled(sample: list[str]) -> bool:
    """Whether the bars are only rules, which stand one under another between groups of columns."""
    barred = [line for line in sample if "|" in line and re.search(r"\d", line)]
    places = Counter(tuple(bar.start() for bar in re.finditer(r"\|", line))[:2] for line in barred)
    grouped = sum(bool(re.search(r"\.\d+ +[-+NS\d]", line)) for line in barred)
    return 2 * max(places.values(), default=0) > len(barred) < 2 * grouped


def _commas_are_decimal(lines: list[str], body: list[str]) -> bool:
    """True for `10 5,6  12 6,1`, and false for `2027-01-01 00:00,179 09.7`."""
    width = Counter(line.count(",") for line in body if "," in line).most_common(1)[0][0]
    if any(line.count(",") == width and not re.search(r"\d,|, ", line) for line in lines):
        return False  # a heading that is divided like the rows
    spaced = [
        len(words := line.split()) > 1
        and all(_FIGURE_WITH_COMMA.fullmatch(w) and not {*".:"} & {*w} for w in words if "," in w)
        for line in body
    ]
    return sum(spaced) > 0.7 * len(spaced)


def _records(text: str, separator: str, quote: str) -> Iterator[tuple[int, list[str]]]:
    """Each row and its line. A ditto mark or stray quote never swallows the cells that follow."""
    s, q = re.escape(separator), re.escape(quote)
    ditto = re.compile(rf"(?:^|(?<={s})) *{q} *(?={s}|$)")
    unclosed = re.compile(rf"(?:^|{s}) *{q}[^{q}]*$")
    closing = re.compile(rf"[^{q}]*[^{q}{s} ] *{q}(?:{s}|$)")
    lines = enumerate(_lines_of(text), 1)
    ahead: list[tuple[int, str]] = []
    while item := ahead.pop(0) if ahead else next(lines, None):
        number, line = item
        if quote not in line:
            yield number, line.split(separator) if line else []
            continue
        line = ditto.sub(quote * 4, line)
        if unclosed.search(line):
            ahead += islice(lines, _MOST_LINES_IN_CELL - len(ahead))
            last = next((i for i, (_, later) in enumerate(ahead) if quote in later), None)
            if last is not None and closing.match(ahead[last][1]) and not line[-1].isdigit():
                line = " ".join([line, *(ahead.pop(0)[1] for _ in range(last + 1))])
        reader = csv.reader([line], delimiter=separator, quotechar=quote, skipinitialspace=True)
        yield number, next(reader)


def _without_borders(rows: list[list[str]], sample: list[str]) -> list[list[str]]:
    """A Markdown table, less its rules and the bars at its edges."""
    barred = [line.strip() for line in sample if "|" in line]
    boxed = all(line[0] == line[-1] == "|" for line in barred)
    return [
        [] if _RULE.fullmatch("".join(row)[:200]) else row[1:-1] if boxed and row[2:] else row
        for row in rows
    ]
