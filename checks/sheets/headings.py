"""What a heading says: a column, a unit or a body; and the names that a cell may hold."""

import difflib
import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from ...tables.almanac.columns import PLANET_NAMES
from ...tables.catalogue import catalogue
from ...tables.definition import Column
from ...tables.errors import InputError, fold
from ...tables.quantities import Choice, Quantity
from .cells import plain

BODIES = ("aries", "sun", "moon", *PLANET_NAMES)

_UNITS = {
    "deg": "° deg degs degree degrees",
    "arcmin": "' arcmin arcmins arcminutes",
    "arcsec": '" arcsec arcseconds',
    "min": "min mins minute minutes",
    "s": "s sec secs second seconds",
    "h": "h hr hrs hour hours",
    "m": "m metre metres meter meters",
    "ft": "ft feet foot",
    "km": "km",
    "yd": "yd yds yards",
    "f": "f fahrenheit",
    "inhg": "inhg inches",
    "mmhg": "mmhg",
    "sign": "ns sign name hemisphere",
    "usual": "nm nmi nautical mile miles kn kt kts knots c celsius hpa mb mbar days percent",
}
_UNIT_OF = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_FILLERS = {"in", "of", "the"}


class Heading(NamedTuple):
    names: tuple[str, ...]
    """Folded: as it stands, and then without its body and unit."""
    unit: str
    body: str

    @property
    def stem(self) -> str:
        return self.names[-1]


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    tidy = re.sub(r"(?<=[a-z])'s\b", "", plain(text))
    words = re.findall(r"[^\W_]+|[°'\"]", tidy.replace("n/s", "ns").replace("+/-", "ns"))
    body = next((word for word in words if word in BODIES), "")
    words = [word for word in words if word != body]
    names, units = [fold(tidy), fold("".join(words))], []
    while words and (words[-1] in _UNIT_OF or words[-1] in _FILLERS):
        units.append(_UNIT_OF.get(words.pop(), ""))
        names.append(fold("".join(words)))
    units = [unit for unit in units if unit]
    unit = "f" if "f" in units else units[-1] if units else ""
    return Heading(tuple(names), unit, body)


def _spellings(column: Column) -> list[str]:
    names = (column.name, column.heading, *column.aliases)
    return [fold(unicodedata.normalize("NFKC", name)) for name in names]


def likeness(heading: str, column: Column) -> float:
    """1 for the column's own name, less for an alias or a misspelling, 0 for another word."""
    spellings = _spellings(column)
    names = [name for name in read_heading(heading).names if name]
    for rank, name in enumerate(names):
        if name in spellings:
            return 1 - 0.02 * rank - 0.1 * (name != spellings[0])
    close = (difflib.get_close_matches(name, spellings, 1, 0.82) for name in names if len(name) > 4)
    return 0.6 * any(close)


@cache
def _known_headings() -> frozenset[str]:
    columns = (column for table in catalogue().values() for column in table.columns)
    return frozenset(name for column in columns for name in _spellings(column)) | {"hour", "gct"}


def is_heading(text: str) -> bool:
    """Whether it names a column of any table."""
    return not _known_headings().isdisjoint(read_heading(text).names)


def is_whole_heading(text: str) -> bool:
    return fold(text) in _known_headings()


@cache
def lettered_columns() -> frozenset[str]:
    """The values that are letters in their own right, and not the names of angles."""
    columns = (column for table in catalogue().values() for column in table.values)
    return frozenset(column.name for column in columns if type(column.quantity) is Quantity)


@cache
def _choices() -> frozenset[str]:
    kinds = [c.quantity for table in catalogue().values() for c in table.arguments]
    names = (name for kind in kinds if isinstance(kind, Choice) for name in kind.options)
    return frozenset(map(fold, names))


def is_choice(text: str) -> bool:
    """Whether it is a star, planet, month or season."""
    return fold(text) in _choices()


def read_choice(text: str, choice: Choice) -> str:
    """The option meant, even if misspelt; empty unless one is clearly the nearest."""
    name = re.sub(r"^\d+\W+(?=[^\W\d])", "", plain(text))
    try:
        return choice.parse(name)
    except InputError:
        known = {fold(o): o for o in choice.options}
        known |= {fold(spelling): option for spelling, option in choice.spellings.items()}
    wanted = fold(name)
    begun = {option for key, option in known.items() if len(wanted) > 2 and key.startswith(wanted)}
    if len(begun) == 1:
        return begun.pop()
    near = difflib.get_close_matches(wanted, known, 2, 0.72) if len(wanted) > 3 else []
    ratios = [difflib.SequenceMatcher(None, wanted, key).ratio() for key in near]
    if len({known[key] for key in near}) == 2 and ratios[0] - ratios[1] < 0.05:
        return ""
    return known[near[0]] if near else ""
