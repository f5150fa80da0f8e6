"""Tables as plain text on the terminal."""

import textwrap
from collections.abc import Collection, Iterable, Sequence

from ..tables.definition import Table, Values
from ..tables.notation import MINUS
from ..tables.quantities import Choice
from ..tables.settings import Settings


def show_columns(rows: Sequence[Sequence[str]], flush_right: Collection[int] = ()) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    line = "  ".join(
        f"{{:{'>' if i in flush_right else '<'}{w or 1}}}" for i, w in enumerate(widths)
    )
    print("\n".join(line.format(*row).rstrip() for row in rows))


def show_catalogue(tables: Iterable[Table]) -> None:
    show_columns([(t.name, t.title, " ".join(c.name for c in t.arguments)) for t in tables])
    print("\nsightbook table NAME describes one.")


def show_description(table: Table) -> None:
    print(f"{table.name}: {table.title}\n\n{textwrap.fill(table.note.replace('**', ''), 88)}")
    for title, columns in (("Arguments", table.arguments), ("Values", table.values)):
        print(f"\n{title}")
        rows = []
        for column in columns:
            usual = column.grid
            if isinstance(column.quantity, Choice):
                usual = ",".join(column.quantity.options)
            hint = f" ({usual[:40]}{'…' * (len(usual) > 40)})" if usual else ""
            rows.append((f"  {column.name}", column.quantity.unit, column.about + hint))
        show_columns(rows)
    if table.settings:
        print("\nSettings:", ", ".join(f"--{name.replace('_', '-')}" for name in table.settings))


def show_entries(table: Table, arguments: Values, settings: Settings) -> None:
    """The entries as printed, but with the keyboard's minus, so that they can be typed back."""
    cells = {name: table[name].quantity.label(values) for name, values in arguments.items()}
    cells |= table.cells(settings, **arguments)
    columns = [[name, *(c.replace(MINUS, "-") for c in column)] for name, column in cells.items()]
    show_columns(list(zip(*columns, strict=True)), range(len(columns)))
