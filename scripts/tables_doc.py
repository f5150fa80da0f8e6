"""Write docs/tables.md from the catalogue. A test holds the file to this."""

from pathlib import Path

from sightbook.tables.catalogue import catalogue
from sightbook.tables.definition import Column, Table
from sightbook.tables.quantities import Choice

PATH = Path(__file__).parent.parent / "docs" / "tables.md"
INTRODUCTION = """\
# The tables

This page is made from the catalogue by `make docs`. The names of tables and columns are public.

In frames and saved files, angles are decimal degrees, north and east positive. Corrections are
minutes of arc, `ra` and `gst` are hours, and distances are nautical miles. A clock time is text,
such as `07:58`. Where the page is blank, the value is missing. The unit given below is the
printed one. An argument that you leave out of `sightbook table` takes its usual grid; `lookup`
needs them all.
"""


def row(role: str, column: Column) -> str:
    grid = column.grid
    if isinstance(column.quantity, Choice):
        grid = ",".join(column.quantity.options)
    usual = f" (`{grid}`)" if 0 < len(grid) <= 40 else ""
    return f"| {role} | `{column.name}` | {column.quantity.unit} | {column.about}{usual} |"


def section(table: Table) -> str:
    facts = [f"Also called `{alias}`." for alias in table.aliases]
    facts += [f"Settings: {', '.join(f'`{s}`' for s in table.settings)}."] * bool(table.settings)
    return "\n".join(
        [
            f"## `{table.name}`: {table.title}\n",
            " ".join([table.note, *facts]) + "\n",
            "| | Name | Unit | Meaning (usual grid) |\n|---|---|---|---|",
            *(row("argument", column) for column in table.arguments),
            *(row("value", column) for column in table.values),
            "",
        ]
    )


def text() -> str:
    return "\n".join([INTRODUCTION, *map(section, catalogue().values())])


if __name__ == "__main__":
    PATH.write_text(text(), encoding="utf-8")
