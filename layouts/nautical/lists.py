"""A long list of entries, folded into columns side by side."""

from collections.abc import Sequence
from dataclasses import replace

from ..grid import Block, Field


def folded(fields: Sequence[Field], rows: int) -> list[Block]:
    """One block of these fields for each `rows` entries."""
    return [
        Block("", [replace(field, cells=field.cells[top : top + rows]) for field in fields])
        for top in range(0, len(fields[0].cells), rows)
    ]
