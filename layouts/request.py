"""What a user asked to have printed, as a layout sees it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..tables.arrays import Array
from ..tables.definition import Column
from ..tables.ranges import spread
from ..tables.settings import DEFAULT, Settings
from .geometry import A4, Paper


@dataclass(frozen=True)
class Request:
    ranges: Mapping[str, str] = field(default_factory=dict)
    """The text after each `name=`."""
    paper: Paper = A4
    settings: Settings = DEFAULT

    def span(self, column: Column) -> Array:
        """The values asked for this argument, or else its usual grid."""
        return spread(column, self.ranges.get(column.name))
