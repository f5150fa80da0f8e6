"""The strips that one sweep of a file has to locate: their order, and which of them stand alike."""

import numpy as np

from ..files.words import Placing
from .atoms import FREE
from .survey import SHORT_RUN, Strip, Survey, remembered

_SAME_PLACE, _WIDE_GRID = 1.5, 8


class Sweep:
    """Each array has an element for each strip."""

    def __init__(self, survey: Survey, strips: list[Strip]) -> None:
        self._survey, self.strips, atoms = survey, strips, survey.atoms
        facts = np.array([(s.page, s.lane, s.label, s.top, s.atoms[-1]) for s in strips], int)
        self._page, self._lane, labels, tops, ends = facts.reshape(-1, 5).T
        self._x = np.array([strip.x for strip in strips])
        self._label_x = np.where(labels < 0, np.nan, atoms.left[labels])
        self._top, self._bottom = atoms.y(tops), atoms.y(ends)
        self._open = np.ones(len(strips), bool)
        self._index = {strip: index for index, strip in enumerate(strips)}

    def is_open(self, strip: Strip) -> bool:
        return bool(self._open[self._index[strip]])

    def close(self, strip: Strip) -> None:
        """It is not to be searched again in this sweep."""
        self._open[self._index[strip]] = False

    def in_order(self) -> list[Strip]:
        """Long strips with decimals go first, and then whole numbers from right to left."""
        atoms, strips = self._survey.atoms, self.strips
        middles = np.array([s.run[s.rows[len(s.rows) // 2]] for s in strips], int)
        lengths = np.array([len(strip.rows) for strip in strips])
        spots = np.round(self._x / 3) + 10_000 * np.round(self._top / 3)
        _, spot, alike = np.unique(spots, return_inverse=True, return_counts=True)
        size = np.floor(np.log((lengths * alike[spot]).clip(1, 40)) / np.log(3))
        led = atoms.whole[middles - 1] & atoms.tight(middles)
        decimals = atoms.places[middles] > 0
        across = middles - atoms.line_start[atoms.line[middles]]
        if not self._survey.ragged.any():
            across = self._x.clip(0, 999)
        order = np.where(decimals, across - 1000 * led, 1000 - across) / 4000
        order += [5 * tells_little(self._survey, strip) for strip in strips]
        order -= 2 * size + decimals + 100 * (lengths > 2)
        return [strips[index] for index in np.argsort(order, kind="stable").tolist()]

    def alike(self, strip: Strip) -> list[Strip]:
        """The strips in its place on other pages, and the open ones in line with it on its own."""
        atoms, top, bottom = self._survey.atoms, self._top, self._bottom
        first, last = atoms.y(strip.atoms[[0, -1]]).tolist()
        same_page, short = self._page == strip.page, len(strip.rows) < SHORT_RUN
        level = np.minimum(bottom, last) - np.maximum(top, first) >= (last - first) / 2 - 0.4
        level &= bottom - top <= 2 * (last - first) + 3 + 30 * (not short)
        alike = ~same_page & level & (np.abs(self._x - strip.x) < _SAME_PLACE)
        alike &= not self._survey.ragged[strip.page]
        exact = atoms.words.pages[strip.page].placing == Placing.EXACT
        alike |= same_page & (self._lane == strip.lane) & (not exact)
        flush = (np.abs(top - first) < 0.4) | (np.abs(bottom - last) < 0.4)
        across = same_page & flush & level
        if strip.label >= 0:  # the rest of its row, and that row on other pages
            alike = level & (np.abs(self._label_x - atoms.left[strip.label]) < _SAME_PLACE)
        elif across.sum() > _WIDE_GRID:  # with the blocks of the same depth above and below
            alike |= across | (same_page & (np.abs(bottom - top - (last - first)) < 0.4))
        alike &= self._open | ~same_page | ((strip.label >= 0) & (self._x != strip.x))
        return [self.strips[index] for index in np.flatnonzero(alike).tolist()]

    def level_with(self, strip: Strip) -> list[Strip]:
        """The nearest columns on its lines that have not been located."""
        first, last = self._survey.atoms.y(strip.atoms[[0, -1]]).tolist()
        level = (self._page == strip.page) & (self._top < last) & (self._bottom > first)
        found = np.flatnonzero(level & (self._lane != strip.lane))
        found = found[np.argsort(np.abs(self._x[found] - strip.x))][:_WIDE_GRID].tolist()
        state, strips = self._survey.atoms.state, [self.strips[index] for index in found]
        return [s for s in strips if len(s.rows) >= SHORT_RUN and state[s.atoms[-1]] == FREE]


@remembered
def tells_little(survey: Survey, strip: Strip) -> bool:
    """Whether it counts up as an argument does, or is level, or is a sum worked in prose."""
    atoms, own = survey.atoms, strip.atoms[:60]
    if len(own) > 2 and survey.prose[atoms.line[own]].mean() > 0.5:
        return len({*zip(atoms.places[own].tolist(), atoms.sign[own].tolist(), strict=True)}) > 2
    if len(own) <= SHORT_RUN:
        return False
    led = atoms.tight(own) & atoms.whole[own - 1]
    sizes = set((atoms.size[own] + np.where(led, 60 * atoms.size[own - 1], 0)).tolist())
    apart = atoms.sign[strip.top] or np.diff(strip.lines[:9]).min() > 1
    critical = apart and atoms.places[strip.top]  # its corrections count up too
    steps = np.diff(atoms.size[own])
    first = (own == atoms.line_start[atoms.line[own]]).all()
    if first and steps.min() > 0 and np.ptp(steps) < 1.5 * 10.0 ** -atoms.places[own].max():
        return True  # even steps that were rounded, as radians are
    level = len(sizes) < min(len(strip.rows) / 4, 8) and max(sizes) < 10
    return level or (survey.counts_as_an_argument(strip) and not critical)
