"""Says what a file was taken for, or why it was refused."""

from pathlib import Path

import numpy as np

from ...tables.catalogue import catalogue
from ...tables.definition import Column, Table
from ...tables.errors import InputError, fold
from ...tables.notation import MINUS
from ...tables.quantities import Choice, Instant
from ...tables.sky.ephemeris import ephemeris_name
from ...tables.sky.stars import all_stars
from ..hints import Hints
from ..judging.figures import Extract
from ..report import Found
from .cues import OTHER_FRAMES
from .dates import MONTH_OF
from .entering import Entering
from .locating import Locator
from .other_frames import J2000, TOPOCENTRIC
from .tokens import NUMBER
from .vocabulary import names_in, names_of
from .ways import Match

_MOST_DESCRIBED, _MOST_HEADED = 3, 12
_REMAKE = (
    "and ours are apparent places of the date, from the Earth’s centre: "
    "make the table again with those"
)
_RISING_WORDS = {"rise", "sunrise", "moonrise", "twilight"}
_SKY_WORDS = {"sun", "moon", "gha", "sha", "ra", "dec", "declination", "rightascension"}
_SKY_WORDS |= {"sunrise", "moonrise"}


def tables_found(extracts: list[Extract]) -> list[Found]:
    found = []
    for name in dict.fromkeys(extract.table.name for extract in extracts):
        own = [extract for extract in extracts if extract.table.name == name]
        ends = own[0].where(0), own[-1].where(len(own[-1].columns[0].value) - 1)
        printed = [column for extract in own for column in extract.columns]
        figures = sum(int((column.text != "").sum()) for column in printed)
        labels = list(dict.fromkeys(column.label for column in printed))
        found.append(Found(name, " to ".join(dict.fromkeys(ends)), labels, figures))
    return found


def taken_for(extracts: list[Extract], matches: list[Match], gave_up: bool) -> str:
    tables = {extract.table.name: extract.table for extract in extracts}
    parts = []
    for table in tables.values():
        own = [extract for extract in extracts if extract.table is table]
        spans = "; ".join(_span(column, own) for column in table.arguments)
        parts.append(f"{table.title} ({spans})" if len(tables) <= _MOST_DESCRIBED else table.title)
    text = f"Taken for: {'; '.join(parts)}."
    unprinted = {
        column.name
        for match in matches
        for column, way in zip(match.plan.table.arguments, match.plan.ways, strict=True)
        if way.is_guessed or way.form == "phased"
        if not isinstance(column.quantity, Choice)
        if not (way.fixed == ("hour", 12) and "star" in match.arguments)  # a star has hardly moved
    }
    if unprinted:
        text += (
            f" The file does not state {' or '.join(sorted(unprinted))}, so the best fit is used."
        )
    if any(way.form == "fitted" for match in matches for way in match.plan.ways):
        text += (
            " The file gives no position, so the place that fits best is used, and may be whole "
            "zones east or west of the true one: lat= and lon= would settle it."
        )
    return text + " The search stopped at its limit: --table would narrow it." * gave_up


def _span(column: Column, extracts: list[Extract]) -> str:
    values = np.concatenate([extract.arguments[column.name] for extract in extracts])
    if isinstance(column.quantity, Choice):
        names = list(dict.fromkeys(values[:100_000].tolist()))
        return ", ".join(names) if len(names) < 5 else f"{len(names)} of them"
    ends = np.array([values.argmin(), values.argmax()])
    if all(column.name in extract.written for extract in extracts):
        labels = np.concatenate([extract.written[column.name] for extract in extracts])[ends]
    else:
        labels = column.quantity.label(values[ends])
    text = " to ".join(dict.fromkeys(labels)).replace(MINUS, "-")
    if isinstance(column.quantity, Instant):
        return text.replace("T", " at ")
    return f"{column.name} {text}"


def _headings(entering: Entering) -> frozenset[str]:
    """The words at the top of the file and over its longest columns, and not those of its prose."""
    strips = sorted(entering.survey.strips(), key=lambda strip: -len(strip.rows))[:_MOST_HEADED]
    near = (entering.reader.cues(strip).near for strip in strips)
    return frozenset().union(*near, names_in(entering.survey.atoms.text(0)))


def _headed_for(words: frozenset[str]) -> Table | None:
    """A table with no date for which a page names a value, and every argument."""
    words = frozenset(word for word in words if len(word) > 2)
    found = [
        table
        for table in catalogue().values()
        if not table.is_dated and all(names_of(column) & words for column in table.arguments)
        if any(len(name) > 4 for column in table.values for name in names_of(column) & words)
    ]
    return max(found, key=lambda table: fold(table.name) in words, default=None)


def refusal(path: Path, entering: Entering, locator: Locator, hints: Hints) -> str:
    """What was seen, what came nearest, and which option would settle it."""
    atoms = entering.survey.atoms
    count = int((atoms.kind == NUMBER).sum())
    if not count:
        return f"{path.name} holds no figures: there is nothing to check"
    for _, reason in entering.reasons:
        if reason in (J2000, TOPOCENTRIC):
            return f"{path.name} cannot be judged: {reason}, {_REMAKE}"
    seen = f"none of the {count:,} numbers in {path.name} could be tied to a table of ours"
    years = entering.moments.years(0)
    words = frozenset[str]() if atoms.words.pages[0].is_prose else entering.reader.of_page(0)
    timed = words & _SKY_WORDS or len(words & set(map(fold, all_stars()))) > 2
    dated, nearest = len(entering.survey.dates), locator.proposer.nearest
    if nearest and nearest.plan.j2000:
        return f"{seen}: it comes near to astrometric places for J2000, {_REMAKE}"
    # A list by dates is not near to a formula that a stretch of it happens to follow.
    plausible = nearest and (nearest.plan.table.is_dated or dated <= 2)
    table = hints.table or (nearest.plan.table if nearest and plausible else None)
    if timed and (frames := words & OTHER_FRAMES):
        return f"{seen}: it speaks of {' and '.join(sorted(frames))} places, {_REMAKE}"
    if timed and years:
        try:
            ephemeris_name(np.array([f"{years[0]}-07-01"], "M8[D]"))
        except InputError as error:
            return f"{path.name} is for {years[0]}, and {error}"
    if not (hints.table or dated) and (headed := _headed_for(_headings(entering))):
        return (
            f"{seen}: its headings suggest {headed.name}, but its figures are not near enough to "
            f"ours, and may rest on another formula: sightbook table {headed.name} gives ours"
        )
    if (timed or dated > 2) and not years and (not table or (hints.table and table.is_dated)):
        by_months = "month" in words or len(words & MONTH_OF.keys()) > 2
        lacks, like = ("year", "2027") if dated or by_months else ("date", "2027-01-01")
        return f"{seen}: it gives no {lacks}, so add {lacks}={like} or the like, or else --table"
    if timed and not (dated or table or words & MONTH_OF.keys() - {"dec"}):
        return f"{seen}: no month in it could be read, so add date=2027-01-01 or the like"
    risings = words & _RISING_WORDS
    if risings and not hints.table and not entering.localities.place(0):
        return f"{seen}: if its times are for a place, add lat=42.35N lon=71.06W or the like"
    if table is None:
        return f"{seen}: name the table with --table, and its columns with --columns"
    lacking = [c.name for c in table.arguments if c.name not in (*hints.arguments, *hints.columns)]
    cure = f"give any argument that it lacks ({', '.join(name + '=' for name in lacking)})"
    near = "" if hints.table else f", though {table.name} came near"
    return f"{seen}{near}: say what it holds with --table and --columns" + f", and {cure}" * bool(
        lacking
    )
