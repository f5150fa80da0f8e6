"""Everything that can be printed, by name. A table with no layout here gets the plain grid."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import import_module

from ..tables import catalogue as tables
from ..tables.errors import choose
from ..tables.settings import Settings
from .book import Book
from .geometry import Paper
from .page import Section
from .plain import plain_section
from .request import Request


@dataclass(frozen=True)
class Layout:
    """A traditional arrangement of one or more tables, a form, or a whole book."""

    title: str
    function: str
    """`module:function`, which takes a Request and returns sections. It is imported when needed."""
    arguments: tuple[str, ...] = ()
    """The names that it takes ranges for."""
    tables: tuple[str, ...] = ()
    """The tables that it is the own layout of."""
    aliases: tuple[str, ...] = ()

    def sections(self, request: Request) -> list[Section]:
        module, _, name = self.function.partition(":")
        ranges = {key: text for key, text in request.ranges.items() if key in self.arguments}
        build = getattr(import_module(f".{module}", __package__), name)
        return list(build(replace(request, ranges=ranges)))


LAYOUTS = {
    "altitude-corrections": Layout(
        "Altitude corrections",
        "almanac.corrections:sections",
        ("year",),
        ("dip", "star-correction", "sun-correction", "planet-correction", "air-correction"),
    ),
    "moon-correction": Layout(
        "Altitude corrections for the Moon",
        "almanac.moon_corrections:sections",
        tables=("moon-correction",),
    ),
    "polaris": Layout("Polaris tables", "almanac.polaris:sections", ("year",), ("polaris",)),
    "increments": Layout(
        "Increments and corrections",
        "almanac.increments:sections",
        ("minute",),
        ("increments", "vd-correction"),
    ),
    "arc-to-time": Layout("Arc to time", "almanac.arc_to_time:sections", tables=("arc-to-time",)),
}


def compose(
    names: Sequence[str], ranges: Mapping[str, str], paper: Paper, settings: Settings
) -> Book:
    """One book of the named layouts and tables. Each range narrows those that take it."""
    chosen = list(dict.fromkeys(_find(name) for name in names))
    taken = {key: key for name in chosen for key in _arguments(name)}
    request = Request(
        {choose(key, taken, "argument"): text for key, text in ranges.items()}, paper, settings
    )
    parts = {}
    for name in chosen:
        layout = _layout(name, request)
        if layout is None:
            table = tables.find(name)
            parts[table.title] = [plain_section(table, request)]
        elif layout.title not in parts:
            parts[layout.title] = layout.sections(request)
    title = next(iter(parts)) if len(parts) == 1 else "Tables for navigation"
    subtitle = ", ".join(f"{key} {text.replace('..', ' to ')}" for key, text in ranges.items())
    return Book(title, [s for part in parts.values() for s in part], subtitle, paper, settings)


def _find(typed: str) -> str:
    names = {name: name for name in (*LAYOUTS, *tables.catalogue())}
    names |= {alias: t.name for t in tables.catalogue().values() for alias in t.aliases}
    names |= {alias: name for name, layout in LAYOUTS.items() for alias in layout.aliases}
    return choose(typed, names, "table or book")


def _own_layout(name: str) -> Layout | None:
    return LAYOUTS.get(name) or next((it for it in LAYOUTS.values() if name in it.tables), None)


def _table_arguments(name: str) -> list[str]:
    table = tables.catalogue().get(name)
    return [column.name for column in table.arguments] if table else []


def _arguments(name: str) -> list[str]:
    layout = _own_layout(name)
    return [*(layout.arguments if layout else ()), *_table_arguments(name)]


def _layout(name: str, request: Request) -> Layout | None:
    """A table's own layout, unless it is narrowed in a way that only the plain grid can be."""
    layout = _own_layout(name)
    narrowed = set(request.ranges) & set(_table_arguments(name))
    return layout if layout and narrowed <= set(layout.arguments) else None
