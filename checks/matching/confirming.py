"""Numbers that repeat the arguments of located figures: at the far edge, in a second unit."""

from collections.abc import Iterator

import numpy as np

from ...tables.arrays import Array
from ...tables.notation import FOOT_M
from ...tables.quantities import Height
from ...tables.sky.stars import all_stars
from .atoms import ARGUMENT, FREE, FURNITURE
from .entering import Entering
from .readings import read
from .sequences import breaks_even_steps, in_step
from .survey import Strip, Survey
from .vocabulary import names_only_values, words_in
from .ways import Match

_MOST_NEIGHBOURS, _MOST_TRIED = 8, 50
_SAME_HEIGHT_M = 0.11


def spellings(match: Match, rows: Array | slice) -> Iterator[Array]:
    """The numbers that a page may print for these rows' arguments."""
    for name, whole in match.arguments.items():
        values = whole[rows]
        if values.dtype.kind == "M":
            days, months, years = (values.astype(f"M8[{unit}]") for unit in "DMY")
            hours = (values - days) / np.timedelta64(1, "h")
            yield from (hours, (hours % 1 * 60).round(6) // 1, (hours * 3600 % 60).round(3))
            yield from ((days - start).astype(float) + 1 for start in (months, years))
            yield from (months.astype(float) % 12 + 1, years.astype(float) + 1970)
            if name == "ut" or match.plan.table.name.endswith("daily"):
                yield (values - np.datetime64("1970")) / np.timedelta64(1, "D") + 2440587.5
        elif name == "star":
            yield np.array([all_stars()[star].number or -1 for star in values.tolist()], float)
        elif values.dtype.kind in "fi":
            size = np.abs(values.astype(float)).round(7)
            yield size
            if isinstance(match.plan.table[name].quantity, Height):
                yield size / FOOT_M
            elif match.plan.table[name].quantity.unit.startswith("°"):
                for angle in (
                    size,
                    *(np.arange(1, 5)[:, None] * 90 - size),
                    *(np.arange(1, 4)[:, None] * 90 + size),
                ):
                    yield from (angle, np.floor(angle + 1e-6), (angle * 60).round(4) % 60)
                minutes = (size * 60).round(4) % 60
                yield from (60 - minutes, np.where(minutes, minutes, 60), size / 15, size * 60)
                times = 4 * size, 720 - 4 * size, 720 + 4 * size  # from noon, and by the clock
                for time in times if name.startswith("lha") else ():
                    yield from divmod(time.round(4), 60)


def confirm_arguments(entering: Entering, strip: Strip, at_last: bool) -> bool:
    """Whether a strip repeats an argument of its neighbours. Its rows that do are marked so.

    Until all else has been tried, only a strip of changing whole numbers is taken for one.
    """
    survey, atoms = entering.survey, entering.survey.atoms
    own = strip.atoms
    sizes = atoms.size[own[:_MOST_TRIED]]
    argued = (2 + 2 * at_last) * (atoms.state[strip.run] == ARGUMENT).sum() >= len(strip.run) > 1
    if argued and ((alone := _alone(entering, strip)) or atoms.words.boxes is not None):
        places = atoms.places[strip.run[atoms.state[strip.run] == ARGUMENT]]
        alike = np.isin(atoms.places[own], places)  # those of rows with no figures
        due = ~breaks_even_steps(atoms.size[strip.run]) if alone else in_step(atoms.size[strip.run])
        atoms.state[own[alike & due[strip.rows]]] = ARGUMENT
        return True
    if len(own) < 3 and (atoms.state[strip.run] != FREE).sum() > 4 * len(own):
        return False  # it is unlike the rest of its column, whatever else it may agree with
    level = len(own) > 1 and np.ptp(sizes) == 0
    if not at_last and (len(own) < 3 or level):
        return False
    if _repeats_the_side(survey, strip, at_last):
        return True
    # One figure over and over is a part of most arguments, but is printed only as such a part.
    in_parts = atoms.tight(own[0]) or atoms.tight(own[0] + 1) or atoms.digits[own[0]] == 4
    beside = entering.neighbours(strip)  # the longest reaches rows that the nearest may lack
    longest = sorted(beside, key=lambda match: len(match.lines))[-1:]
    for match in dict.fromkeys(longest + beside[:_MOST_NEIGHBOURS]):
        if _confirm_limits(entering, match, strip):
            return True
        if atoms.are_of_a_time(own[:_MOST_TRIED]).all() and "date" in match.arguments:
            continue  # a table by days has no time of day to repeat
        lines = strip.lines[strip.rows]
        at = match.lines.searchsorted(lines).clip(0, len(match.lines) - 1)
        rows = np.flatnonzero(match.lines[at] == lines)
        if 3 * len(rows) < len(own):
            continue
        printed, within = atoms.size[own[rows]], 0.51 * 10.0 ** -atoms.places[own[rows]]
        first = slice(_MOST_TRIED)
        ways = np.array(list(spellings(match, at[rows][first]))).reshape(-1, len(printed[first]))
        agree = (np.abs(ways - printed[first]) < within[first]).mean(axis=1)
        may_be_level = in_parts | (len(own) < 3) | np.isin(ways[:, 0], _sizes(match))
        agree *= (np.ptp(ways, axis=1) > 0) | (may_be_level & at_last)
        if not len(agree) or agree.max() < 0.75:
            continue
        if _may_be_a_value(entering, match, strip, at_last):
            return False
        due = list(spellings(match, at[rows]))[int(agree.argmax())]
        same = own[rows][(np.abs(due - printed) < within) | ((printed == 60) & (due == 0))]
        atoms.state[same] = ARGUMENT
        if (figures := read(survey, strip.run, 2)) is not None:
            _confirm_degrees(entering, match, figures.first[strip.rows][rows], at[rows])
        return True
    return at_last and _numbers_the_rows(entering, strip)


def _numbers_the_rows(entering: Entering, strip: Strip) -> bool:
    """Whether a strip is 1, 2, 3 at the heads of rows, and is no day or hour. It is marked so."""
    atoms, beside = entering.survey.atoms, entering.neighbours(strip)
    undated = all({"ut", "date"}.isdisjoint(match.arguments) for match in beside)
    undated |= len(strip.run) > 31
    own = strip.atoms[strip.atoms == atoms.line_start[strip.lines[strip.rows]]]
    start = atoms.size[strip.run[0]]
    due = start + strip.run.searchsorted(own)
    if found := bool(beside and undated and start <= 1 and (atoms.size[own] == due).sum() > 5):
        atoms.state[own[atoms.size[own] == due]] = FURNITURE
    return found


def _confirm_limits(entering: Entering, match: Match, strip: Strip) -> bool:
    """Whether a strip has the heights of a critical table again, in the other unit."""
    for column, way in zip(match.plan.table.arguments, match.plan.ways, strict=True):
        if isinstance(column.quantity, Height) and way.form in ("between", "next"):
            other = way._replace(lane=strip.lane, per_row=FOOT_M if way.per_row == 1 else 1)
            if given := entering.given(match.searched, column, other):
                gaps = np.abs(given.values[match.strip.rows] - match.stated[column.name])
                rows = match.strip.rows[gaps < _SAME_HEIGHT_M]
                if len(rows) > 0.75 * len(gaps):
                    entering.survey.atoms.state[np.array(given.in_rows)[:, rows]] = ARGUMENT
                    return True
    return False


def _sizes(match: Match) -> list[float]:
    return [abs(values[0]) for values in match.arguments.values() if values.dtype.kind in "fi"]


def _repeats_the_side(survey: Survey, strip: Strip, at_last: bool) -> bool:
    """Whether it has the same numbers as a column of arguments: at an edge, or printed alike."""
    atoms, own, lines = survey.atoms, strip.atoms, strip.lines[strip.rows]
    middle = int(own[len(own) // 2])
    line = np.arange(*atoms.line_start[atoms.line[middle] : atoms.line[middle] + 2].tolist())
    twins = line[(atoms.size[line] == atoms.size[middle]) & (line != middle)]
    if middle not in line[[0, -1]]:
        twins = twins[(atoms.token[twins] == atoms.token[middle]) & (at_last and len(own) > 9)]
    for lane in np.setdiff1d(survey.lane[twins], -1).tolist():
        other = survey.along(lane, *strip.span)
        other = other[atoms.line[other].searchsorted(lines).clip(0, len(other) - 1)]
        same = atoms.size[own] == atoms.size[other]
        if same.mean() > 0.75 and (atoms.state[other] == ARGUMENT).sum() > 2:
            atoms.state[own[same]] = ARGUMENT
            return True
    return False


def _alone(entering: Entering, strip: Strip) -> bool:
    """Whether its lines hold no figure that was compared by another argument."""
    lines = strip.lines[strip.rows]
    if entering.survey.atoms.words.boxes is None:
        return not any(np.isin(lines, m.lines).any() for m in entering.neighbours(strip)[:2])
    # On a printed page, one of the columns beside it may be another block's.
    near = entering.neighbours(strip.only(np.arange(len(strip.run))))[:2]
    return not (near and all(np.isin(lines, m.lines).any() for m in near))


def _may_be_a_value(entering: Entering, match: Match, strip: Strip, at_last: bool) -> bool:
    """Whether a strip is headed as one, or has decimals and is printed unlike the arguments."""
    atoms = entering.survey.atoms
    decimals = bool(atoms.places[strip.atoms[:_MOST_TRIED]].any())
    if at_last and not decimals:
        return False
    word = "".join(words_in(entering.reader.cues(strip).heading)[-1:])
    if names_only_values(match.plan.table, {word}):
        return True
    top = int(strip.atoms[len(strip.rows) // 2])
    line = np.arange(*atoms.line_start[atoms.line[top] : atoms.line[top] + 2].tolist())
    alike = (atoms.size[line] == atoms.size[top]) & (atoms.state[line] == ARGUMENT)
    return decimals and not (at_last or alike.any())


def _confirm_degrees(entering: Entering, match: Match, leads: Array, rows: Array) -> None:
    atoms = entering.survey.atoms
    if len(leads) <= 5000:
        agree = max(np.array(list(spellings(match, rows))) == atoms.size[leads], key=np.sum)
        atoms.state[leads[agree & (atoms.state[leads] == FREE) & atoms.tight(leads + 1)]] = ARGUMENT
