"""The wording of a day's page: times, and plain statements of what does not happen."""

import math

import numpy as np

from ...tables.arrays import wrap180
from ...tables.notation import spell_clock
from ...tables.quantities import Angle
from ...workings import spelling
from ...workings.passage.day_plan import (
    DAY_MIN,
    HORIZON_FADES_DEG,
    LEAST_LIT,
    STARS_SHOW_DEG,
    DayPlan,
    Event,
    Passes,
)

Row = tuple[str, str, str]
"""A label, a time or other figure, and a bearing."""

_PHASES = (
    "New",
    "Waxing crescent",
    "First quarter",
    "Waxing gibbous",
    "Full",
    "Waning gibbous",
    "Last quarter",
    "Waning crescent",
)
_HALF_A_DAY_OF_PHASE_DEG = 6.1


def clock(minute: float) -> str:
    """`05:42`, or `00:14 next day`."""
    days, rest = divmod(math.floor(minute + 0.5), DAY_MIN)
    slip = " next day" if days > 0 else " day before" if days < 0 else ""
    return spell_clock(rest) + slip


def instant(ut: np.datetime64) -> str:
    return f"{spelling.time_of_day(ut)[:5]} UT on {spelling.date(ut)}"


def zone_rule(zone: int) -> str:
    if not zone:
        return "Zone 0: zone time is UT"
    sign = "+" if zone > 0 else "−"
    return f"Zone {sign}{abs(zone)}: UT = zone time {sign} {abs(zone)} h"


def position(lat: float, lon: float) -> str:
    """To the nearest minute, which is more than an expected position deserves."""
    parts = (Angle(0, names=names).text(v).split() for names, v in (("NS", lat), ("EW", lon)))
    return ", ".join(f"{degrees}° {minutes}′ {name}" for name, degrees, minutes in parts)


def from_the_bow(bearing: float, course: float) -> str:
    angle = round(float(wrap180(round(bearing) - round(course))))
    if angle % 180 == 0:
        return "astern" if angle else "ahead"
    return f"{abs(angle)}° {'stbd' if angle > 0 else 'port'}"


def phase(elongation: float) -> str:
    """A quarter's name holds for about half a day either side of it."""
    quarter = round(elongation / 90)
    if abs(elongation - 90 * quarter) <= _HALF_A_DAY_OF_PHASE_DEG:
        return _PHASES[2 * quarter % 8]
    return _PHASES[2 * int(elongation // 90) + 1]


def morning_rows(plan: DayPlan) -> list[Row]:
    return [
        *_rows("Nautical twilight begins", plan.nautical.rising),
        *_rows("Civil twilight begins", plan.civil.rising),
        *_rows("Sunrise", plan.sun.rising, places=1),
    ]


def evening_rows(plan: DayPlan) -> list[Row]:
    return [
        *_rows("Sunset", plan.sun.setting, places=1),
        *_rows("Civil twilight ends", plan.civil.setting),
        *_rows("Nautical twilight ends", plan.nautical.setting),
    ]


def noon_rows(plan: DayPlan) -> list[Row]:
    noon = plan.noon
    rows = [("Meridian passage", clock(noon.minute), spelling.bearing(noon.bearing, 0))]
    if math.isnan(noon.setting):
        return [*rows, ("The Sun is too low for a sight.", "", "")]
    return [
        *rows,
        ("True altitude", spelling.angle(noon.altitude, 0), ""),
        ("Sextant, lower limb", spelling.angle(noon.setting, 0), ""),
    ]


def moon_rows(plan: DayPlan) -> list[Row]:
    moon = plan.moon
    kinds = [("Moonrise", moon.rising), ("Moonset", moon.setting)]
    if _never(moon):
        rows = [(f"The Moon is {'up' if moon.starts_above else 'down'} all day.", "", "")]
    else:
        events = sorted((event, label) for label, some in kinds for event in some)
        rows = [row for event, label in events for row in _rows(label, [event], places=0)]
        rows += [(label, "none today", "") for label, some in kinds if not some]
    return [*rows, (phase(plan.moon_elongation), f"{plan.moon_lit:.0%} lit", "")]


def sun_note(plan: DayPlan) -> str:
    """Why some of the Sun's times are missing; nothing on an ordinary day."""
    levels = ((plan.sun, ""), (plan.civil, "civil"), (plan.nautical, "nautical"))
    if _never(plan.sun) and plan.sun.starts_above:
        return "Polar day: the Sun does not set."
    notes = []
    if _never(plan.sun):
        at_noon = next((name for passes, name in levels if _reached(passes)), "no")
        notes.append(
            f"Polar night: the Sun does not rise, and there is {at_noon} twilight at noon."
        )
    for night, ends in (("Last night", False), ("Tonight", True)):
        lasting = [name for passes, name in levels if _above(passes, at_end=ends)]
        if lasting and lasting[0]:
            notes.append(
                f"{night} {lasting[0]} twilight {'lasts' if ends else 'lasted'} all night."
            )
        elif lasting:
            notes.append(f"{night} the Sun {'does' if ends else 'did'} not set.")
    return " ".join(notes)


def fix_note(plan: DayPlan) -> str:
    if not plan.fixes:
        thin = plan.moon_lit < LEAST_LIT
        why = "the Moon is too thin" if thin else "they are never both well up with a good cut"
        return f"**No Sun and Moon fix today:** {why}."
    return "\n".join(
        f"**Sun and Moon fix from {clock(fix.first)} to {clock(fix.last)}.** Best cut "
        f"{fix.cut:.0f}° at {clock(fix.best)}, with the Sun bearing "
        f"{spelling.bearing(fix.sun_bearing, 0)} and the Moon "
        f"{spelling.bearing(fix.moon_bearing, 0)}."
        for fix in plan.fixes
    )


def no_stars_note(plan: DayPlan) -> str:
    if _reached(plan.civil):
        return f"The sky is too bright: the Sun is not even {-STARS_SHOW_DEG}° below the horizon."
    return f"The Sun stays over {-HORIZON_FADES_DEG}° down: too dark for a sea horizon."


def _rows(label: str, events: list[Event], places: int | None = None) -> list[Row]:
    return [
        (label, clock(minute), "" if places is None else spelling.bearing(bearing, places))
        for minute, bearing in events
    ] or [(label, "none", "")]


def _never(passes: Passes) -> bool:
    return not passes.rising and not passes.setting


def _reached(passes: Passes) -> bool:
    return passes.starts_above or bool(passes.rising)


def _above(passes: Passes, *, at_end: bool) -> bool:
    return passes.starts_above != (at_end and len(passes.rising) != len(passes.setting))
