"""An opening for each pole: graphs of sunlight and twilight by date and latitude."""

import datetime
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...tables.almanac.polar_daylight import all_day_limit, even_curves, semiduration_h
from ...tables.almanac.risings import SUNRISE_ALTITUDE, TWILIGHT_ALTITUDES
from ...tables.almanac.year_paths import YearPath, runs, year_path
from ...tables.arrays import Array, to_units
from ...tables.notation import MONTHS, spell_clock, spell_decimal
from ..fonts import REGULAR, SEMIBOLD
from ..geometry import Box
from ..page import Page, Section
from ..paragraph import draw_paragraph
from ..request import Request
from ..sheet import RULE, Sheet
from .year_graph import Label, Style, YearGraph


class _Pole(NamedTuple):
    name: str
    sign: int
    lowest: int
    example: tuple[int, int, int]
    """A latitude, month and date at which the Sun sets and both twilights end."""


class _Light(NamedTuple):
    title: str
    events: str
    altitude: float


_POLES = (_Pole("N", 1, 70, (74, 2, 20)), _Pole("S", -1, 60, (68, 4, 20)))
_LIGHTS = (
    _Light("Sunlight", "sunrise or sunset", SUNRISE_ALTITUDE),
    _Light("Civil twilight", "the start or end of civil twilight", TWILIGHT_ALTITUDES["civil"]),
    _Light(
        "Nautical twilight", "the start or end of nautical twilight", TWILIGHT_ALTITUDES["nautical"]
    ),
)
_SIZE = 9.5
_ROW = 13
_CAPTION_LAT = 87.5
_READING_MIN = 10
_FOOT = (
    "Read the hours for the date and latitude. Take them from the Sun’s transit for the morning, "
    "or add them for the evening. The result is local mean time."
)
_USE = (
    "**Use.** Each graph gives a semiduration: the hours from the Sun’s transit until it sets, or "
    "until civil or nautical twilight ends. The same time passes from the morning’s event to the "
    "transit. Find the date and latitude, and judge the hours between the curves. Take the local "
    "mean time of transit from the top of the graph. For UT, add west longitude in time, or "
    "subtract east.",
    "**Duration.** Sunlight lasts twice its reading. Morning or evening twilight lasts for its own "
    "reading less that of sunlight; nautical twilight then includes civil.",
    "**Shaded spaces.** There the event does not happen. The reading is 12 hours where the Sun "
    "stays above that altitude, and 0 where it stays below. So if the Sun sets, but stays above "
    "−6°, civil twilight lasts all night. If it does not rise, but the graph of a twilight gives a "
    "reading, that twilight runs through noon.",
    "**Accuracy.** The graphs are for planning, and are drawn for the Sun’s declination at 12h UT. "
    "Where the curves crowd, by the shaded spaces and near the pole, the Sun skims the horizon, "
    "and a small change of refraction or position can move the time by an hour.",
)


def sections(request: Request) -> list[Section]:
    pages: list[Page] = []
    for year in request.years():
        sun = year_path("sun", year, request.settings)
        for pole in _POLES:
            for title, draw in (("Sunlight", _draw_sunlight), ("Twilight", _draw_twilights)):
                page = Page(
                    partial(draw, year, sun, pole),
                    f"{title} in high latitudes, {year}",
                    f"{pole.lowest}°–90° {pole.name}",
                    foot=_FOOT,
                    anchors=() if pages else ("polar-graphs",),
                )
                pages.append(page)
    return [Section("Daylight and twilight near the poles", pages, opening=True)]


def _draw_sunlight(year: int, sun: YearPath, pole: _Pole, sheet: Sheet, body: Box) -> None:
    sheet.rule(body, body.top, RULE)
    box = body.inset(top=2)
    for paragraph in _USE:
        box = draw_paragraph(sheet, box.inset(top=4), paragraph, _SIZE)
    box = _draw_example(year, sun, pole, sheet, box.inset(top=4))
    _draw_graph(year, sun, pole, _LIGHTS[0], sheet, box.inset(top=14, bottom=3))


def _draw_twilights(year: int, sun: YearPath, pole: _Pole, sheet: Sheet, body: Box) -> None:
    for light, box in zip(_LIGHTS[1:], body.inset(top=3, bottom=3).down(1, 1, gap=10), strict=True):
        _draw_graph(year, sun, pole, light, sheet, box)


def _draw_example(year: int, sun: YearPath, pole: _Pole, sheet: Sheet, box: Box) -> Box:
    """Returns the room that is left."""
    lat, month, date = pole.example
    day = datetime.date(year, month, date).timetuple().tm_yday - 1
    transit = int(to_units(sun.transit_h[day], 60))
    text = (
        f"**Example.** On {date} {MONTHS[month - 1]} {year}, in {lat}° {pole.name}, the Sun’s "
        f"transit is at {spell_clock(transit)}. Read each graph to {_READING_MIN} minutes."
    )
    box = draw_paragraph(sheet, box, text, _SIZE).inset(top=4)
    hours = [semiduration_h(light.altitude, pole.sign * lat, sun.dec[day]) for light in _LIGHTS]
    readings = (to_units(hours, 60 / _READING_MIN) * _READING_MIN).astype(int).tolist()
    lasts = [_interval(2 * readings[0])]
    lasts += [f"{_interval(reading - readings[0])} each" for reading in readings[1:]]
    columns: dict[str, Sequence[str]] = {
        "Reading": [_interval(reading) for reading in readings],
        "Begins": [spell_clock(transit - reading) for reading in readings],
        "Ends": [spell_clock(transit + reading) for reading in readings],
        "Duration": lasts,
    }
    ys = [box.top + _ROW * (row + 2) - 3 for row in range(len(_LIGHTS))]
    sheet.column(box.left, ys, [light.title for light in _LIGHTS], 9, SEMIBOLD, "left")
    for (heading, cells), place in zip(columns.items(), box.across(*[1] * 5)[1:], strict=True):
        sheet.text(place.left, box.top + _ROW - 3.5, heading, 9, SEMIBOLD)
        sheet.column(place.left, ys, cells, 9, REGULAR, "left")
    for y in (box.top, box.top + _ROW, ys[-1] + 4):
        sheet.rule(box, y)
    return box.inset(top=ys[-1] + 4 - box.top)


def _interval(minutes: int) -> str:
    return f"{minutes // 60}h {minutes % 60:02}m"


def _draw_graph(
    year: int, sun: YearPath, pole: _Pole, light: _Light, sheet: Sheet, box: Box
) -> None:
    graph = YearGraph(sheet, box, year, pole.lowest, 90, headroom=20)
    dec = pole.sign * sun.dec
    limits = {above: all_day_limit(light.altitude, dec, above=above) for above in (True, False)}
    for limit in limits.values():
        graph.shade(limit, np.maximum(limit, 90))
    graph.axes(
        light.title,
        f"hours between the Sun’s transit and {light.events}, by date and latitude",
        {lat: f"{lat}°" for lat in range(pole.lowest, 91, 2)},
        np.arange(pole.lowest, 90),
    )
    _draw_transits(graph, sun)
    for above, limit in limits.items():
        for days in runs(limit < _CAPTION_LAT - 1):
            graph.caption((days[0] + days[-1]) / 2, _CAPTION_LAT, _caption(light, above=above))
    for hours in (1, 11, *range(2, 11), 0, 12):  # the most crowded take their labels first
        _draw_curves(graph, hours, even_curves(light.altitude, hours, dec, pole.lowest))
    graph.label_curves()


def _draw_curves(graph: YearGraph, hours: int, curves: list[tuple[Array, Array]]) -> None:
    edge = hours in (0, 12)
    style = Style(1.3 if edge else 1 if hours % 2 == 0 else 0.65)
    for days, lats in curves:
        lat = lats[0] + (3 if edge else 1)
        near = float(np.interp(lat, lats, days)), lat
        is_stub = lats[-1] < 90  # the few days that follow the last solstice
        labels = [] if is_stub else [Label(str(hours), near, inline=not edge)]
        graph.curve(days, lats, style, *labels)


def _caption(light: _Light, *, above: bool) -> list[str]:
    if light.altitude == SUNRISE_ALTITUDE:
        return [f"Sun {'up' if above else 'down'}", "all day"]
    degrees = spell_decimal(int(light.altitude), 0)
    return [f"Sun {'above' if above else 'below'}", f"{degrees}° all day"]


def _draw_transits(graph: YearGraph, sun: YearPath) -> None:
    """The time of transit over the lines of the 1st, 10th and 20th, hours above minutes."""
    sheet, top = graph.sheet, graph.plot.top
    days = [first + offset for first in graph.firsts[:-1] for offset in (0, 9, 19)]
    minutes = to_units(sun.transit_h[days], 60).astype(int).tolist()
    for x, time in zip(graph.x(days).tolist(), minutes, strict=True):
        sheet.column(x, (top - 12.5, top - 5), spell_clock(time).split(":"), 7, REGULAR, "centre")
    for y, unit in ((top - 12.5, "h"), (top - 5, "m")):
        sheet.text(graph.plot.right - 8, y, unit, 7)
    sheet.column(graph.plot.left - 7, (top - 12.5, top - 5), ("Sun’s", "transit"), 6)
