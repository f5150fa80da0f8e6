"""A problem: its keys, and their values."""

import math
import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from ..tables.errors import InputError, choose
from ..tables.notation import parse_angle, parse_number, parse_position

T = TypeVar("T")


class Key(NamedTuple):
    name: str
    about: str
    example: str
    """As TOML."""
    optional: bool = False
    """Left as a comment in the example file."""


class Position(NamedTuple):
    """Degrees, north and east positive."""

    lat: float
    lon: float


@dataclass(frozen=True)
class Problem:
    """Values by key. Whatever is wrong with one is reported under its key's name."""

    values: Mapping[str, Any]
    keys: Mapping[str, Key]
    prefix: str = ""
    """For a table inside a list: `legs 2: `."""

    @classmethod
    def of(cls, typed: Mapping[str, Any], keys: Sequence[Key], prefix: str = "") -> "Problem":
        known = {key.name: key.name for key in keys}
        try:
            names = [choose(name, known, "key") for name in typed]
        except InputError as error:
            raise InputError(f"{prefix}{error}") from None
        if twice := [name for name in names if names.count(name) > 1]:
            raise InputError(f"{prefix}{twice[0]} is given twice: give it once")
        values = dict(zip(names, typed.values(), strict=True))
        return cls(values, {key.name: key for key in keys}, prefix)

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def refuse(self, name: str, reason: str) -> InputError:
        return InputError(f"{self.prefix}{name}: {reason}")

    def read(self, name: str, parse: Callable[[Any], T], default: T | None = None) -> T:
        """The key's value. Without a default, the key must be there."""
        if name not in self.values:
            if default is not None:
                return default
            key = self.keys[name]
            example = " ".join(key.example.split())
            raise InputError(
                f"{self.prefix}{name} is missing: give {key.about}, like {name} = {example}"
            )
        try:
            return parse(self.values[name])
        except InputError as error:
            raise self.refuse(name, str(error)) from None

    def number(
        self, name: str, low: float = 0, high: float = math.inf, default: float | None = None
    ) -> float:
        return self.read(name, lambda typed: _within(parse_number(typed), low, high), default)

    def angle(
        self, name: str, low: float, high: float, names: str = "", default: float | None = None
    ) -> float:
        return self.read(name, lambda typed: _within(parse_angle(typed, names), low, high), default)

    def position(self, name: str) -> Position:
        return Position(*self.read(name, parse_position))

    def choice(self, name: str, options: Mapping[str, T], default: T | None = None) -> T:
        return self.read(name, lambda typed: choose(typed, options, "value"), default)

    def tables(self, name: str, keys: Sequence[Key]) -> list["Problem"]:
        """A list of inline tables, such as the legs of a day's work. One alone may stand bare."""
        rows = self.read(name, _inline_tables)
        label = f"{self.prefix}{name}"
        return [
            Problem.of(row, keys, f"{label} {number}: " if len(rows) > 1 else f"{label}: ")
            for number, row in enumerate(rows, 1)
        ]


def _within(value: float, low: float, high: float) -> float:
    if not low <= value <= high:
        span = f"of {low:g} or more" if high == math.inf else f"from {low:g} to {high:g}"
        raise InputError(f"{value:g} is out of range: give a value {span}")
    return value


def _inline_tables(typed: Any) -> list[Mapping[str, Any]]:
    if isinstance(typed, str):  # from the command line
        try:
            typed = tomllib.loads(f"value = {typed}")["value"]
        except (ValueError, RecursionError):
            typed = None
    rows = [typed] if isinstance(typed, Mapping) else typed
    if not isinstance(rows, list | tuple) or not all(isinstance(row, Mapping) for row in rows):
        raise InputError("it must be a list of tables: write it like [{ key = 1 }, { key = 2 }]")
    return list(rows)


def with_examples(keys: Sequence[Key], **examples: str) -> list[Key]:
    """The same keys, with other values for a method's own example file."""
    return [key._replace(example=examples.get(key.name, key.example)) for key in keys]
