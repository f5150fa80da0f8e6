"""Heights as the pages label them: exact in one unit, with the other unit beside them."""

import re
from dataclasses import dataclass

from ...tables.arrays import Array
from ...tables.definition import Column
from ...tables.notation import FOOT_M
from ...tables.quantities import Number
from ...tables.ranges import spread
from ..request import Request
from ..spans import extent


@dataclass(frozen=True)
class Heights:
    metres: Array
    in_feet: bool

    @classmethod
    def asked(cls, request: Request, column: Column) -> "Heights":
        """The heights asked for, in the unit in which they were typed."""
        typed = request.ranges.get(column.name, "")
        return cls(request.span(column), bool(re.search("ft|feet|foot", typed, re.IGNORECASE)))

    @property
    def units(self) -> tuple[str, str]:
        return ("feet", "metres") if self.in_feet else ("metres", "feet")

    @property
    def aligned(self) -> Array:
        """The heights in full, all with as many decimals, for a column."""
        return Number().label(self.metres / FOOT_M if self.in_feet else self.metres)

    @property
    def labels(self) -> list[str]:
        return [text.rstrip("0").rstrip(".") if "." in text else text for text in self.aligned]

    @property
    def converted(self) -> Array:
        """The same heights in the other unit, rounded."""
        if self.in_feet:
            return Number(2 if self.metres.min() < 5 else 1).format(self.metres)
        return Number(1 if self.metres.min() < 5 else 0).format(self.metres / FOOT_M)

    @property
    def headings(self) -> list[str]:
        return [f"{a}\n{b}" for a, b in zip(self.labels, self.converted, strict=True)]

    def across(self, name: str) -> str:
        """The heading over `headings`."""
        return f"{name} in {self.units[0]}, with {self.units[1]} below"

    def corner(self, part: slice) -> str:
        return f"{extent(self.labels[part])} {'ft' if self.in_feet else 'm'}"


def in_both_units(request: Request, column: Column, feet_grid: str) -> list[Heights]:
    """The heights asked for; or else the usual ones in metres, and then round numbers of feet."""
    asked = Heights.asked(request, column)
    if column.name in request.ranges:
        return [asked]
    return [asked, Heights(spread(column, feet_grid), in_feet=True)]
