"""The result of a check."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..tables.arrays import Array
from ..tables.settings import NAMES, Settings
from .figures import Unread


class Fault(NamedTuple):
    where: str
    printed: str
    """As in the file."""
    expected: str
    cause: str
    figures: int = 1
    """A block, or a carried degree, spoils several."""


class Bias(NamedTuple):
    column: str
    offset: float
    """Printed less right, in the units of `lookup`; for a bias in proportion, its median."""
    description: str


class Differences(NamedTuple):
    """Printed less right, in units of the last place, for each figure of a column in order."""

    label: str
    units: Array
    faulty: Array


@dataclass
class Report:
    table: str
    """The table's name; for pages that hold several, their names with commas between."""
    taken_for: str
    compared: int = 0
    identical: int = 0
    rounding: int = 0
    """Figures one unit out in their last place."""
    unread: list[Unread] = field(default_factory=list)
    conventions: dict[str, str | float] = field(default_factory=dict)
    biases: list[Bias] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    differences: list[Differences] = field(default_factory=list, repr=False)

    def counts(self) -> str:
        """The figures and findings, in a sentence."""
        faults = f"{len(self.faults):,} fault{'s' * (len(self.faults) != 1)}"
        return (
            f"{self.compared:,} figures compared: {self.identical:,} identical, {self.rounding:,} "
            f"one unit out; {faults if self.faults else 'no fault'}; {len(self.unread):,} unread."
        )

    def conventions_in_words(self) -> list[str]:
        chosen = {name: value for name, value in self.conventions.items() if name in NAMES}
        settings = Settings.parse(**chosen)
        return [
            settings.describe(name) if name in chosen else f"{name}: {value}"
            for name, value in self.conventions.items()
        ]

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        return {
            "table": self.table,
            "taken_for": self.taken_for,
            "compared": self.compared,
            "identical": self.identical,
            "rounding": self.rounding,
            "unread": len(self.unread),
            "unread_text": [item._asdict() for item in self.unread],
            "conventions": self.conventions,
            "biases": [bias._asdict() for bias in self.biases],
            "faults": [fault._asdict() for fault in self.faults],
        }
