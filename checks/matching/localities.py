"""The place that a table of risings is for, and the clock that it keeps."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import pairwise

import numpy as np

from ...tables.almanac.local_risings import PLACE
from ...tables.almanac.zones import clocks_near, zone_on
from ...tables.arrays import Array
from ...tables.definition import Column
from ...tables.errors import InputError
from ...tables.notation import parse_angle
from ..hints import Hints
from .arguments import Numbers
from .cues import Reader
from .moments import Moments
from .survey import SHORT_RUN, Strip, Survey
from .tokens import NUMBER, plain, with_degree_marks
from .unnamed_places import UnnamedPlaces
from .vocabulary import names_of
from .ways import Reach, Way

_ANGLE = (
    r"""\d{1,3}(?:\.\d+°?|°?(?:[ -]?(?<!\d)\d\d?(?:\.\d+)?'?(?: ?(?<!\d)\d\d?(?:\.\d+)?"?)?)?)"""
)
_NAMED = (
    re.compile(rf"(?<![\w.])(?P<name>[nsew]) ?(?P<size>{_ANGLE})(?![\d:])"),
    re.compile(rf"(?<![\w.])(?<!\d:)(?P<size>{_ANGLE}) ?(?P<name>[nsew])(?:orth|outh|ast|est)?\b"),
)
_NAME_WITHIN = re.compile(r"\b(\d{1,3})([nsew])(\d\d)\b")  # 30n23
_LABELLED = re.compile(rf"\b(lat|lon|lng)[a-z]*[ .:=\"']*(?:\([^)]*\)[ :=]*)?(-?{_ANGLE})")
_PAIRED = re.compile(
    rf"\blat[a-z]*\W+(?:\w{{1,3}} )?lo?ng?[a-z]*\W*?[ :=(]+(-?{_ANGLE})[,; ] ?(-?{_ANGLE})"
)
_ROMANCE = re.compile(r"\b(?:ouest|oeste|ovest|soleil|sole?|lun[ae]|lever|orto|salida|nascer)\b")
"""Where these words are used, O is west. In German and Dutch it is east."""
_LAT, _LON, _ = PLACE
_WORDS, _NEAREST_CLOCKS = 300, 4


class Localities:
    def __init__(
        self, survey: Survey, reader: Reader, numbers: Numbers, moments: Moments, hints: Hints
    ) -> None:
        self._survey, self._reader, self._numbers = survey, reader, numbers
        self.unnamed = UnnamedPlaces(survey, reader, moments)
        told = [hints.arguments.get(name, "") for name in ("lat", "lon")]
        self._zone_told = "zone" in hints.arguments
        self._told = _on_the_globe(*told) if all(told) else None
        name = re.sub(r"(?<=\d)_(?=\d+[nsew])", ".", plain(hints.file_name))
        self._places = {-1: _position(re.sub(r"_|(?<=[a-z])-|(?<=\b\d{4})-", " ", name))}
        self._titled: dict[int, list[tuple[int, tuple[float, float]]]] = {}
        self.zones: dict[tuple[float, float] | None, list[float]] = defaultdict(list)
        """Those that have served at each place."""

    def place(self, page: int) -> tuple[float, float] | None:
        """As the user says, or the page's head or foot, or an earlier page, or the file's name."""
        atoms = self._survey.atoms
        for each in range(len(self._places) - 1, page + 1):
            here = atoms.word[atoms.on_page(each)]
            head, foot = (self._stated_in(part) for part in (here[:_WORDS], here[-_WORDS:]))
            self._places[each] = head or foot or self._places[each - 1]
        return self._told or self._places[page]

    def place_of(self, strip: Strip) -> tuple[float, float] | None:
        """On a page with a table to each of several places, the one that is stated last above."""
        above = [place for line, place in self._titles(strip.page) if line < strip.span[0]]
        return above[-1] if len(above) > 1 and not self._told else self.place(strip.page)

    def _titles(self, page: int) -> list[tuple[int, tuple[float, float]]]:
        """The lines of words that state a place, with that place."""
        if page not in self._titled:
            survey, atoms = self._survey, self._survey.atoms
            lines = np.unique(atoms.line[survey.of_page(survey.phrases, page)])
            lines = lines[(survey.counts[NUMBER][lines] > 1) & (survey.counts[NUMBER][lines] < 9)]
            lines = lines[survey.run_length[atoms.line_start[lines + 1] - 1] < SHORT_RUN][:_WORDS]
            # A line's last word may be a W, which has no atom of its own.
            ends = (
                atoms.word[atoms.line_start[lines]],
                atoms.word[atoms.line_start[lines + 1] - 1] + 1,
            )
            found = zip(lines.tolist(), map(self._stated_in, np.transpose(ends)), strict=True)
            self._titled[page] = [(line, place) for line, place in found if place]
        return self._titled[page]

    def _stated_in(self, here: Array) -> tuple[float, float] | None:
        words = self._survey.atoms.words
        codes = words.code[here[0] : here[-1] + 1].tolist() if len(here) else []
        return _position(plain(" ".join(words.texts[code][:200] for code in codes)))

    def is_known(self, strip: Strip) -> bool:
        return self._is_stated(strip) or bool(self.unnamed.on_page(strip.page))

    def has_zones(self, strip: Strip) -> bool:
        """Whether the user gives a zone, or the page may have a column of them, or one fits."""
        stated = self._zone_told or "zone" in self._reader.cues(strip).page
        return stated or bool(self.unnamed.zones_of_phases(strip))

    def _is_stated(self, strip: Strip) -> bool:
        return bool(self.place(strip.page) or names_of(_LON) & self._reader.cues(strip).page)

    def _first_in_rows(self, strip: Strip) -> tuple[float, float] | None:
        """The first place in lanes that are headed as a latitude and a longitude."""
        found = {}
        for lane, _ in self._survey.beside(strip):
            for column in (_LAT, _LON):
                headed = self._numbers.heading_of(strip, lane) & names_of(column)
                if headed and (row := self._numbers.row(strip, lane, 1)) and row.known.any():
                    found[column] = float(row.values[row.known][0])
        return (found[_LAT], found[_LON]) if len(found) == 2 else None

    def ways(self, strip: Strip, column: Column, year: int) -> Iterator[tuple[Way, float]]:
        """From a lane under the argument's name, or from the place, or else from the figures."""
        if column.name == "zone" and self.unnamed.zones_of_phases(strip):
            yield Way(form="phased"), 1
        if not (stated := self._is_stated(strip)):
            yield Way(form="fitted"), 1
            if column.name != "zone":
                return
        place = self.place_of(strip)
        for way, cost in self._numbers.ways(strip, column, Reach.LIKELY):
            alone = way.lane >= 0 > way.head and way.per_row == way.sign == 1
            if alone and self._numbers.heading_of(strip, way.lane) & names_of(column):
                yield way, cost
                yield way._replace(sign=-1), cost + 1
            elif alone and way.parts == 1 and not place and column.name != "zone":
                # The headings may stand elsewhere, as in a comment. A time's seconds will not do.
                seconds = self._survey.atoms.glued[self._survey.along(way.lane, *strip.span)]
                if not seconds.any():
                    yield way, cost + 1
        if column.name != "zone":
            if place:
                yield Way(fixed=place[column.name == "lon"], form="told"), -1
            return
        if not stated:
            return
        served, zones = self.zones.get(place, [])[:1], [0.0]
        if place := place or self._first_in_rows(strip):
            days = [date(year or 2000, month, 15) for month in (1, 7)]
            clocks = clocks_near(*place)[:_NEAREST_CLOCKS]
            zones += [zone_on(clock, day) for clock in clocks for day in days]
            zones += [round(-place[1] / 15) + hours + 0.0 for hours in (0, -1, 1)]
            zones += [zone for c in clocks_near(*place) if (zone := zone_on(c, days[0])) % 1]
        near = [zone + hours for zone in served for hours in (0, -1, 1)]
        zones = [0.0] if any(served) else zones  # a table keeps one clock, and perhaps UT beside it
        for zone in served if served and len(strip.rows) < 3 else dict.fromkeys(near + zones):
            yield Way(fixed=zone, form="told"), 0.5 if zone in near or not near else 2


def _position(text: str) -> tuple[float, float] | None:
    """A latitude and a longitude that stand together, or that are labelled."""
    text = _NAME_WITHIN.sub(r"\1 \3 \2", with_degree_marks(text))
    text = re.sub(r"(?<=[\d°'\"]) ?o\b", "w" if _ROMANCE.search(text) else "e", text)
    with suppress(InputError, KeyError):
        for pattern in _NAMED:
            for one, other in pairwise(pattern.finditer(text)):
                pair = {m["name"] in "ew": m["size"] + m["name"] for m in (one, other)}
                if len(pair) == 2 and other.start() - one.end() < 25:
                    return _on_the_globe(pair[False], pair[True])
        if paired := _PAIRED.search(text):
            return _on_the_globe(*paired.groups())
        sizes = {label != "lat": size for label, size in reversed(_LABELLED.findall(text))}
        return _on_the_globe(sizes[False], sizes[True])
    return None


def _on_the_globe(lat: str, lon: str) -> tuple[float, float] | None:
    place = parse_angle(lat, "NS"), parse_angle(lon, "EW")
    return place if abs(place[0]) <= 90 and abs(place[1]) <= 180 else None
