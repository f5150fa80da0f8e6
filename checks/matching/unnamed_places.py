"""The place and the clock of a table of risings that states neither, from the times themselves."""

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...tables.almanac.local_risings import LOCAL_MOON, LOCAL_SUN
from ...tables.almanac.zones import zone_on
from ...tables.arrays import Array
from ...tables.definition import Column
from ...tables.sky.ephemeris import hours_after
from .cues import Reader, names_in, names_of
from .fixing import FEWEST_SIGHTS, Fix, fix
from .moments import Moments
from .readings import figures_of, plainest_styles
from .survey import LONG_RUN, Strip, Survey
from .tokens import PHRASE
from .ways import Given

_EVENTS = {
    "sun": (LOCAL_SUN["sunrise"], LOCAL_SUN["sunset"]),
    "moon": (LOCAL_MOON["moonrise"], LOCAL_MOON["moonset"]),
}
_EVENT_NAMES = frozenset().union(*(names_of(c) for pair in _EVENTS.values() for c in pair))
_MOST_FIXES, _MOST_STRIPS = 40, 200
_WHOLE_PAGE = -1


class _Sights(NamedTuple):
    times: Array
    rising: Array
    label: Array
    """The token of the words that begin each one's line, such as a city's name, or -1."""


class UnnamedPlaces:
    def __init__(self, survey: Survey, reader: Reader, moments: Moments) -> None:
        self._survey, self._reader, self._moments = survey, reader, moments
        self._pages: dict[int, dict[int, Fix]] = {}
        self._fixes_left = _MOST_FIXES

    def on_page(self, page: int) -> dict[int, Fix]:
        """The place of the whole page, or else that of each label that begins many of its lines."""
        if page not in self._pages:
            self._pages[page] = {}
            for body in _EVENTS if self._reader.of_page(page) & _EVENT_NAMES else ():
                if (sights := self._sights(page, body)) and (found := self._fixes(body, sights)):
                    self._pages[page] = found
                    break
        return self._pages[page]

    def given(self, strip: Strip, column: Column) -> Given | None:
        fixes, dates = self.on_page(strip.page), self._dates(strip)
        if not fixes or not dates:
            return None
        values, labels = np.full(len(strip.run), np.nan), self._labels(strip.lines)
        for label, found in fixes.items():
            rows = dates.known & ((labels == label) | (label == _WHOLE_PAGE))
            if column.name == "zone":
                values[rows] = [zone_on(found.clock, day) for day in dates.values[rows].tolist()]
            else:
                values[rows] = getattr(found, column.name)
        return Given(np.nan_to_num(values), values == values)

    def _fixes(self, body: str, sights: _Sights) -> dict[int, Fix]:
        labels, counts = np.unique(sights.label, return_counts=True)
        found = {}
        for label in dict.fromkeys([_WHOLE_PAGE, *labels[counts >= FEWEST_SIGHTS].tolist()]):
            own = (sights.label == label) | (label == _WHOLE_PAGE)
            self._fixes_left -= 1
            if self._fixes_left >= 0 and (one := fix(body, sights.times[own], sights.rising[own])):
                found[label] = one
                if label == _WHOLE_PAGE:
                    break
        return found

    def _sights(self, page: int, body: str) -> _Sights | None:
        """Of `Rise` and `Twilight rise`, the shorter heading is the event's own."""
        found = []
        for column, rising in zip(_EVENTS[body], (True, False), strict=True):
            headed: dict[str, list[_Sights]] = defaultdict(list)
            for strip in self._strips[page][:_MOST_STRIPS]:
                heading = self._reader.cues(strip).heading
                if names_in(heading) & names_of(column):
                    headed[heading] += self._read(strip, column, rising)
            headings = [heading for heading, own in headed.items() if own]
            shortest = min(headings, key=len, default="")
            # A month's name may make each heading different.
            kept = headings if len(headings) > 5 else [shortest]
            found += [sights for heading in kept for sights in headed[heading]]
        return _Sights(*map(np.concatenate, zip(*found, strict=True))) if found else None

    def _read(self, strip: Strip, column: Column, rising: bool) -> list[_Sights]:
        for style in plainest_styles(self._survey, strip, column.quantity):
            figures, dates = figures_of(self._survey, strip, style), self._dates(strip)
            if figures is not None and dates:
                rows = strip.rows[(dates.known & (figures.size <= 24))[strip.rows]]
                if 2 * len(rows) > len(strip.rows):
                    times = hours_after(dates.values[rows], figures.size[rows])
                    labels = self._labels(strip.lines[rows])
                    return [_Sights(times, np.full(len(rows), rising), labels)]
        return []

    def _dates(self, strip: Strip) -> Given | None:
        """By the likeliest way."""
        if "dates" not in strip.memo:
            column = LOCAL_SUN["date"]
            ways = (way for way, _ in self._moments.ways(strip, column, False))
            givens = (self._moments.given(strip, column, way) for way in ways)
            strip.memo["dates"] = next((g for g in givens if g and g.known.any()), None)
        found: Given | None = strip.memo["dates"]
        return found

    def _labels(self, lines: Array) -> Array:
        atoms = self._survey.atoms
        first = atoms.line_start[lines]
        return np.where(atoms.kind[first] == PHRASE, atoms.token[first], -1)

    @cached_property
    def _strips(self) -> dict[int, list[Strip]]:
        found = defaultdict(list)
        for strip in self._survey.strips():
            if 2 < len(strip.rows) <= LONG_RUN:
                found[strip.page].append(strip)
        return found
