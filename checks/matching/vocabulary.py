"""The words of a phrase, and the names that our tables have for their columns."""

import re
from collections.abc import Set
from functools import cache, lru_cache

from ...tables.catalogue import catalogue
from ...tables.definition import Column, Table
from ...tables.errors import fold
from ...tables.quantities import Choice
from .glossary import ENGLISH
from .tokens import plain

SUBSCRIPTS = str.maketrans("₀₁₂", "012")
_HEIGHT_UNITS = frozenset({"feet", "ft", "metres", "meters"})


@lru_cache(maxsize=8192)
def words_in(text: str) -> tuple[str, ...]:
    """In lower case, in English where we know it, and with `G.H.A.` as one."""
    text = re.sub(r"([a-z]{2})([A-Z][a-z])", r"\1 \2", text[:400])
    space = "" if re.search(r"\b\w\.\w\.", text) else " ?"  # `G.H.A. R.A.` is two, `G. H. A.` one
    text = re.sub(rf"(?<![a-z])([a-z])\.{space}(?=[a-z](?![a-z]))|'s\b", r"\1", plain(text))
    words = re.findall(r"[^\W_]+", text.translate(SUBSCRIPTS))
    return tuple(ENGLISH.get(word, word) for word in words)


@lru_cache(maxsize=8192)
def names_in(text: str) -> frozenset[str]:
    """Every few words of a text, run together, and in the singular too."""
    words = words_in(text)
    names = {"".join(words[a : a + n]) for a in range(len(words)) for n in range(1, 5)}
    return frozenset(names | {name.removesuffix("s") for name in names if len(name) > 5})


def names_of(column: Column) -> frozenset[str]:
    return _folded(column.name, column.heading, column.aliases)


@cache
def _folded(name: str, heading: str, aliases: tuple[str, ...]) -> frozenset[str]:
    names = name, heading, *heading.split("/"), *aliases
    return frozenset(fold(name.translate(SUBSCRIPTS)) for name in names)


@lru_cache(maxsize=4096)
def names_a_value(label: str) -> bool:
    words = words_in(label) * (len(label) > 1 or label.islower())
    return bool({"".join(words[-count:]) for count in (1, 2, 3)} & _value_names())


def begins_with_a_value(label: str) -> bool:
    """As `Distance (miles)` does."""
    return names_a_value(" ".join(words_in(label)[:1]))


@cache
def _value_names() -> frozenset[str]:
    names = (names_of(column) for table in catalogue().values() for column in table.values)
    return frozenset().union(*names) - {"sun", "moon", "aries", "planets"}


def names_an_argument(label: str) -> bool:
    words = words_in(label)
    starts = {"".join(words[:count]) for count in range(1, 5)}
    return len(words) < 7 and bool(starts & _argument_names())


@cache
def _argument_names() -> frozenset[str]:
    columns = (column for table in catalogue().values() for column in table.arguments)
    names = (names_of(column) for column in columns if not isinstance(column.quantity, Choice))
    return frozenset(name for name in _HEIGHT_UNITS.union(*names) if len(name) > 1)


def names_only_values(table: Table, names: Set[str]) -> bool:
    """Whether these are names of the table's values, and of none of its arguments."""
    named = {column for column in table.columns if names & names_of(column)}
    return bool(named) and named.isdisjoint(table.arguments)
