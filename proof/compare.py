"""Sets what was read against what was computed, so that every figure of either is counted."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from .book import Book
from .expected import left_page, right_page
from .figures import KINDS, TIMES, Figure, Form, Value
from .reading import Cells, read_left, read_right
from .sky import Sky

_COLUMNS = ("expected", "compared", "identical", "one out", "wrong", "missing")


class Fault(NamedTuple):
    page: int | None
    figure: Figure
    what: str

    def __str__(self) -> str:
        page = f"page {self.page}" if self.page else "no page"
        return f"{page}, {self.figure.kind}, {self.figure.place}: {self.what}"


@dataclass
class Tally:
    counts: dict[str, Counter[str]] = field(default_factory=lambda: {k: Counter() for k in KINDS})
    signs: Counter[str] = field(default_factory=Counter)
    """The cells compared that are not one plain number."""
    faults: list[Fault] = field(default_factory=list)

    def add_page(self, page: int | None, cells: Cells, expected: dict[Figure, Value]) -> None:
        printed: dict[Figure, str] = {}
        for figure, text in cells:
            if figure in printed or figure not in expected:
                self.faults.append(Fault(page, figure, f"{text} has no place here"))
            printed[figure] = text
        for figure, value in expected.items():
            self._add(page, figure, printed.get(figure, ""), value)

    def table(self) -> str:
        rows = [*self.counts.items(), ("All", sum(self.counts.values(), Counter[str]()))]
        lines = [" " * 17 + "".join(f"{column:>10}" for column in _COLUMNS)]
        lines += [f"{kind:17}" + "".join(f"{n[c]:10}" for c in _COLUMNS) for kind, n in rows]
        signs = "; ".join(f"{count} {sign}" for sign, count in sorted(self.signs.items()))
        return "\n".join([*lines, f"Among them: {signs}."] if signs else lines)

    def _add(self, page: int | None, figure: Figure, text: str, value: Value) -> None:
        form, counts = KINDS[figure.kind], self.counts[figure.kind]
        counts["expected"] += 1
        if not text:
            counts["missing"] += 1
            self.faults.append(Fault(page, figure, "missing"))
            return
        counts["compared"] += 1
        if value.mark or len(value.units) > 1:
            self.signs[value.mark or "double entries"] += 1
        elif form is TIMES and value.units[0] >= 24 * 60:
            self.signs["times from 24 00 on"] += 1
        printed = form.parse(text)
        verdict = _verdict(form, printed, value) if printed else "wrong"
        counts[verdict] += 1
        if verdict == "wrong":
            shown = form.text(printed) if printed else text
            self.faults.append(Fault(page, figure, f"printed {shown}, NOVAS {form.text(value)}"))


def prove(book: Book, openings: Iterable[date]) -> Tally:
    tally = Tally()
    for first in openings:
        sky = Sky(first, book.delta_t_on(first + timedelta(1)))
        lefts, rights = book.pages.get(first, ([], []))
        for pages, read, compute in (
            (lefts, read_left, left_page),
            (rights, read_right, right_page),
        ):
            expected = dict(compute(sky, first))
            for page in pages:
                tally.add_page(page, read(book.pdf[page - 1], first), expected)
            if not pages:
                tally.add_page(None, iter(()), expected)
    return tally


def _verdict(form: Form, printed: Value, computed: Value) -> str:
    if printed == computed:
        return "identical"
    if printed.mark != computed.mark or len(printed.units) != len(computed.units):
        return "wrong"
    gap = max(abs(a - b) for a, b in zip(printed.units, computed.units, strict=True))
    if form.period:
        gap = min(gap, form.period - gap)
    return ("identical", "one out", "wrong")[min(gap, 2)]
