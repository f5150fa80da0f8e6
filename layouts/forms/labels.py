"""Puts labels on a plot where they cover least."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from .. import fonts
from ..fonts import REGULAR, SEMIBOLD
from ..geometry import Box, Point, toward
from ..raw_text import shortened
from ..sheet import WHITE, Sheet

_SIZE, _PITCH, _WIDEST = 8, 9.5, 140
_GAPS = (8, 18, 32, 50, 75, 110)


@dataclass
class Labels:
    """Tell it of every line and mark first, and then write the labels, the chief ones first."""

    sheet: Sheet
    bounds: Box
    _ink: list[Point] = field(default_factory=list)
    _taken: list[Box] = field(default_factory=list)

    def avoid_line(self, start: Point, end: Point) -> None:
        count = int(math.dist(start, end) / 5) + 1
        dx, dy = (end[0] - start[0]) / count, (end[1] - start[1]) / count
        self._ink += [(start[0] + dx * n, start[1] + dy * n) for n in range(count + 1)]

    def avoid_mark(self, at: Point) -> None:
        self._taken.append(Box(at[0] - 5, at[1] - 5, 10, 10))

    def write(self, anchors: Sequence[Point], name: str, detail: str = "") -> None:
        """Beside one of the anchors; with a leader if it has to stand off."""
        runs = [(shortened(name, _WIDEST, _SIZE, SEMIBOLD), SEMIBOLD), (detail, REGULAR)]
        runs = [run for run in runs if run[0]]
        width = max(fonts.width(text, _SIZE, font) for text, font in runs) + 3
        places = self._places(anchors, width, _PITCH * len(runs) + 1)
        best, least = next(places), math.inf
        for place in (best, *places):
            if (cost := self._cost(place[0])) < least:
                best, least = place, cost
            if cost == 0:
                break
        box, (x, y), gap = best
        if gap > _GAPS[0]:
            nearest = min(max(x, box.left), box.right), min(max(y, box.top), box.bottom)
            self.sheet.path([(x, y), nearest], dash=(1, 1.5))
        self.sheet.rectangle(box, 0, WHITE)
        for index, (text, font) in enumerate(runs):
            self.sheet.text(box.left + 1.5, box.top + _SIZE + index * _PITCH, text, _SIZE, font)
        self._taken.append(box)

    def _places(
        self, anchors: Sequence[Point], width: float, height: float
    ) -> Iterator[tuple[Box, Point, float]]:
        bounds = self.bounds
        for gap in _GAPS:
            for anchor in anchors:
                for bearing in (45, 135, 315, 225, 90, 270, 0, 180):
                    x, y = toward(anchor, bearing, gap)
                    east, south = (round(it) for it in toward((0, 0), bearing, 1))
                    left = min(max(x + (east - 1) * width / 2, bounds.left), bounds.right - width)
                    top = min(max(y + (south - 1) * height / 2, bounds.top), bounds.bottom - height)
                    yield Box(left, top, width, height), anchor, gap

    def _cost(self, box: Box) -> int:
        left, top, right, bottom = box.left, box.top, box.right, box.bottom
        covered = sum(
            it.left < right and left < it.right and it.top < bottom and top < it.bottom
            for it in self._taken
        )
        crossed = sum(left - 3 < x < right + 3 and top - 3 < y < bottom + 3 for x, y in self._ink)
        return 1000 * covered + crossed
