"""Finds room for labels on a chart: never over a star or a label, and off lines if it can."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ...tables.arrays import Array
from ..fonts import CAP_HEIGHT, Font, width
from ..geometry import Box, Point
from .star_frames import Frame

_TAKEN = 1e6
_FREE = _TAKEN / 2
_LINE_COST = 4
_CROWDING_COST = 0.8
"""For each square point of a label that is so near another star that it might seem to name it."""
_CROWDING_REACH = 6
_STACKING_COST = 0.25
"""Likewise near another label, where the two might be read as one."""
_PAD = 1
_DESCENT = 0.2
_LEADER_COST = 22
_GAPS = (1.2, 9, 14, 22, 32, 45)
_DIRECTIONS = [
    (math.cos(math.radians(angle)), -math.sin(math.radians(angle)))
    for angle in (0, 180, 30, -30, 150, 210, 90, -90, 60, -60, 120, 240)
]

Leader = tuple[Point, Point]
Spot = tuple[float, float, float, Leader | None]
"""A cost, the centre of a label, and the line that would join it to its star."""


@dataclass(frozen=True)
class Lettering:
    text: str
    size: float
    font: Font
    spacing: float = 0

    @property
    def line_widths(self) -> dict[str, float]:
        return {
            line: width(line, self.size, self.font) + self.spacing * (len(line) - 1)
            for line in self.text.split("\n")
        }

    @property
    def extent(self) -> Point:
        """The width and height of the room that it needs."""
        lengths = self.line_widths.values()
        descent = 0 if self.text.isupper() else _DESCENT
        height = self.size * (len(lengths) - 1 + CAP_HEIGHT + descent)
        return max(lengths) + 2 * _PAD, height + 2 * _PAD


@dataclass(frozen=True)
class Label:
    lettering: Lettering
    box: Box
    leader: Leader | None

    def lines(self) -> Iterator[tuple[float, float, str]]:
        """Each line of text, centred, after the point at which it starts."""
        for row, (line, length) in enumerate(self.lettering.line_widths.items()):
            y = self.box.top + _PAD + self.lettering.size * (row + CAP_HEIGHT)
            yield self.box.centre - length / 2, y, line


class Labeller:
    """Keeps the cost of covering each square point of a chart, and gives labels cheap places."""

    def __init__(self, frame: Frame) -> None:
        self.labels: list[Label] = []
        x, y = (
            np.arange(end, dtype=np.float32) + 0.5 for end in (frame.box.right, frame.box.bottom)
        )
        self._cost = ~frame.holds(x, y[:, None], margin=1.5) * np.float32(_TAKEN)

    def avoid_lines(self, x: Array, y: Array, share: float = 1) -> None:
        """Mark lines, given as points in the chart about a point apart."""
        self._cost[y.astype(int), x.astype(int)] += _LINE_COST * share

    def avoid_disc(self, x: float, y: float, radius: float) -> None:
        self._cells(x, y, 2 * radius, 2 * radius)[:] = _TAKEN

    def keep_clear_of(self, x: float, y: float, radius: float, share: float = 1) -> None:
        """Make it dear to put any label but its own beside this star."""
        reach = 2 * (radius + _CROWDING_REACH)
        self._cells(x, y, reach, reach)[:] += _CROWDING_COST * share

    def name_star(
        self, lettering: Lettering, x: float, y: float, radius: float, *, needed: bool
    ) -> None:
        """Label a star. One that is needed may stand away from it, on a leader."""
        gaps = _GAPS if needed else _GAPS[:1]
        self.keep_clear_of(x, y, radius, -1)
        self._place(lettering, _around(x, y, radius, lettering.extent, gaps))
        self.keep_clear_of(x, y, radius)

    def name_line(self, lettering: Lettering, points: Iterable[Point]) -> None:
        """Label a line, at the first of these points that is clear."""
        self._place(lettering, ((0.1 * rank, x, y, None) for rank, (x, y) in enumerate(points)))

    def name_area(self, lettering: Lettering, x: float, y: float) -> None:
        """Label what lies about this point, if there is room near it."""
        self._place(lettering, ((cost, x + dx, y + dy, None) for cost, dx, dy in _NEARBY))

    def _place(self, lettering: Lettering, spots: Iterable[Spot]) -> None:
        """Take the cheapest spot that is free. They come in order of their own cost."""
        across, down = lettering.extent
        least, best = _FREE, None
        for cost, x, y, leader in spots:
            if cost >= least:
                break
            cells = self._cells(x, y, across, down)
            total = cost + float(cells.sum()) if cells.size else _TAKEN
            if leader and total < least:
                total += float(self._cost[_along(leader)][3:].sum())
            if total < least:
                least = total
                best = Label(lettering, Box(x - across / 2, y - down / 2, across, down), leader)
        if best:
            self.labels.append(best)
            self._cells(best.box.centre, best.box.middle, across + 8, down + 7)[:] += _STACKING_COST
            self._cells(best.box.centre, best.box.middle, across + 3, down)[:] = _TAKEN
            if best.leader:
                self._cost[_along(best.leader)] = _TAKEN

    def _cells(self, x: float, y: float, across: float, down: float) -> Array:
        left, top = max(int(x - across / 2), 0), max(int(y - down / 2), 0)
        return self._cost[top : int(y + down / 2) + 1, left : int(x + across / 2) + 1]


def _around(
    x: float, y: float, radius: float, extent: Point, gaps: Iterable[float]
) -> Iterator[Spot]:
    across, down = extent
    for gap in gaps:
        far = gap > _GAPS[0]
        for rank, (dx, dy) in enumerate(_DIRECTIONS):
            square = max(abs(dx), abs(dy))  # a disc takes the whole square about it
            reach = (radius + gap) / square
            end = x + dx * reach, y + dy * reach
            sideways = abs(dx) > abs(dy)
            shift_x = math.copysign(1, dx) if sideways else 1.6 * dx
            shift_y = 1.2 * dy if sideways else math.copysign(1, dy)
            leader = ((x + dx * (radius + 0.5), y + dy * (radius + 0.5)), end) if far else None
            cost = far * (_LEADER_COST + 1.5 * gap) + 0.7 * rank
            yield cost, end[0] + shift_x * across / 2, end[1] + shift_y * down / 2, leader


def _along(leader: Leader) -> tuple[Array, Array]:
    """The rows and columns of the cells under a leader."""
    (x1, y1), (x2, y2) = leader
    share = np.linspace(0, 1, int(math.dist(*leader)) + 2)
    return (y1 + share * (y2 - y1)).astype(int), (x1 + share * (x2 - x1)).astype(int)


_NEARBY = sorted(
    (0.04 * (0.6 * dx**2 + dy**2), dx, dy) for dx in range(-42, 43, 7) for dy in range(-28, 29, 4)
)
