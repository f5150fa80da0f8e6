"""Other readings for the columns that fit badly or not at all, once their neighbours are known."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ...tables.arrays import Array
from ...tables.settings import Settings
from .atoms import ARGUMENT
from .completing import CLOSE, EXACT_MODEL, as_its_neighbours
from .entering import Entering
from .placing import Trial, trials
from .survey import SHORT_RUN, Strip, Survey
from .ways import Match

_ROUGH, _MOST = 0.8, 0.7
_FEWEST_COLUMNS, _FEWEST_VALUES = 3, 4


def with_several_misprints(entering: Entering, strip: Strip, settings: Settings) -> Iterator[Trial]:
    """The trials of its neighbours' plans in which most figures are identical, and none is near."""
    for trial in as_its_neighbours(entering, strip, settings):
        same = trial.rows[: len(trial.gaps)][trial.gaps <= 0.75]
        varied = len(np.unique(trial.figures.size[same])) > _FEWEST_VALUES
        if varied and trial.identical >= max(_MOST, trial.fitting - 0.05):
            yield trial


def under_a_wrong_heading(entering: Entering, strip: Strip, settings: Settings) -> Iterator[Trial]:
    """The trials that are identical for the argument that is missing from an even row of them."""
    survey = entering.survey
    heads = [atom for atom, _ in survey.heads(strip)[:3] if atom != strip.top]
    exact = [m for m in entering.neighbours(strip) if m.identical >= EXACT_MODEL]
    if len(strip.rows) < SHORT_RUN or not np.ptp(survey.atoms.size[strip.atoms]):
        return
    for column in dict.fromkeys(match.plan.column for match in exact):
        own = [match for match in exact if match.plan.column is column]
        plan, ways = own[0].plan, own[0].plan.own_ways
        for index, (name, way) in enumerate(zip(own[0].stated, ways, strict=True)):
            level = [a for a in heads if survey.atoms.line[a] == survey.atoms.line[way.head]]
            if way.head < 0 or way.lane >= 0 or not level or own[0].stated[name].dtype.kind != "f":
                continue
            for due in _missing(np.unique([match.stated[name][0] for match in own])):
                mended = way._replace(head=level[0], fixed=due, form="told")
                other = plan._replace(ways=(*ways[:index], mended, *ways[index + 1 :]))
                tried = trials(entering, {strip: other}, settings)
                yield from (t for t in tried if t.is_identical(CLOSE) and len(t.rows) >= SHORT_RUN)


def _missing(values: Array) -> list[float]:
    """One step before them and after them, and in any gap of two steps."""
    if len(values) < _FEWEST_COLUMNS:
        return []
    steps = np.diff(values)
    before, after = np.append(0, steps[:-1]), np.append(steps[1:], 0)
    wide = np.isclose(steps, 2 * before) | np.isclose(steps, 2 * after)
    return [*(values[:-1] + steps / 2)[wide].tolist(), values[0] - steps[0], values[-1] + steps[-1]]


def unlikely_arguments(entering: Entering, strips: list[Strip]) -> Iterator[Strip]:
    """Those that few columns of a formula were entered with, and that do not count in wholes.

    They may be figures too: on a course near north, D.Lat serves for the distance that gives Dep.
    """
    survey, atoms, rare = entering.survey, entering.survey.atoms, set[int]()
    for on_page in entering.matches.values():
        plans = [match.plan for match in on_page if "delta_t" not in match.plan.table.settings]
        uses = Counter(way.lane for plan in plans for way in plan.own_ways)
        rare |= {lane for lane, count in uses.items() if 2 * count < len(plans)}
    for strip in (s for s in strips if s.lane in rare and len(s.rows) >= SHORT_RUN):
        counted = survey.counts_up(strip) and atoms.whole[strip.top]
        if not counted and (atoms.state[strip.atoms] == ARGUMENT).all():
            yield strip


def is_doubtful(entering: Entering, match: Match) -> bool:
    """Whether a formula fits it only roughly, or has a column of decimals for an argument."""
    if len(match.atoms) < SHORT_RUN or "delta_t" in match.plan.table.settings:
        return False
    return match.identical < _ROUGH or _has_decimal_arguments(entering.survey, match)


def _has_decimal_arguments(survey: Survey, match: Match) -> bool:
    lanes = [way.lane for way in match.plan.own_ways if way.lane >= 0 and way.parts == 1]
    ends = (survey.along(lane, *match.strip.span)[-1:] for lane in lanes)
    return any(
        (survey.atoms.places[end] == survey.atoms.places[match.atoms[-1]]).all()
        and survey.atoms.places[end].any()
        for end in ends
    )


def is_better(trial: Trial, match: Match, missed: bool) -> bool:
    if missed and trial.plan == match.plan:
        return False
    other = trial.plan.table is not match.plan.table and trial.identical >= match.identical - 0.1
    return len(trial.rows) >= len(match.atoms) and (other or missed or match.identical < _ROUGH)
