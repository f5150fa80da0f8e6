"""`sightbook check`."""

import json
import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from . import options
from .reporting import reporting

if TYPE_CHECKING:
    from ..checks import Report

_MOST_FAULTS_SHOWN, _MOST_UNREAD_SHOWN = 25, 5
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def check(
    typed: options.Typed,
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", help="CSV, a workbook, JSON, text, HTML, docx, PDF, JPEG, PNG or TIFF."
        ),
    ],
    words: Annotated[list[str] | None, typer.Argument(metavar="[arg=value...]")] = None,
    table: Annotated[
        str | None, typer.Option(metavar="NAME", help="The table that it holds.")
    ] = None,
    columns: Annotated[
        str | None, typer.Option(metavar="A,B,...", help="The names of its columns; - skips one.")
    ] = None,
    dates: Annotated[
        str | None, typer.Option(metavar="dmy|mdy", help="The order in a date like 03/04/2027.")
    ] = None,
    pages: Annotated[
        str | None, typer.Option(metavar="10..12", help="Only these pages of a PDF or a TIFF.")
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Fail also if any figure is unread.")
    ] = False,
    as_json: options.Json = False,
    output: options.Output = None,
    paper: options.PaperName = "a4",
) -> None:
    """Cross-check someone's table against ours, and name each fault.

    With -o, save the errata as .pdf, .csv or .xlsx. The exit status is 0 with no fault, 1 with
    faults, and 2 if the file cannot be judged.
    """
    from .. import checks
    from ..layouts.engine.geometry import find_paper
    from ..tables import InputError
    from ..tables.files import keep_apart, suffix_of

    names, arguments = options.split_words(words, "table", "columns", "dates", "pages", "progress")
    if names:
        raise InputError(
            f"{names[0]!r} is one word too many: check one file, with arguments as name=value"
        )
    if output:  # a check can be long, so what would refuse its errata is tried first
        from ..books.results import ERRATA_SUFFIXES
        from ..layouts.request import Request

        suffix_of(output, ERRATA_SUFFIXES)
        keep_apart(file, output)
        Request(paper=find_paper(paper)).require_full_size("the errata")
    with reporting(f"Checking {file.name}") as progress:
        found = checks.check(
            file, table, columns or (), dates, pages=pages, progress=progress, **arguments | typed
        )
    print(json.dumps(found.as_dict(), indent=1) if as_json else _in_brief(found))
    if output:
        from .. import books

        with reporting("Errata", aside=as_json) as progress:
            books.errata(found, file, output=output, paper=paper, progress=progress)
    raise typer.Exit(int(bool(found.faults or (strict and (found.unread or found.doubtful)))))


def _in_brief(found: "Report") -> str:
    lines = [found.summary(), found.counts()]
    lines += [f"Convention: {words}" for words in found.conventions_in_words()]
    lines += [f"Bias: {bias.description}" for bias in found.biases]
    lines += [f"Not ours to judge: {each.where}: {each.reason}" for each in found.not_ours[:9]]
    faults = [
        f"Fault: {f.where}: printed {f.printed}, should be {f.expected}; {f.cause}"
        for f in found.faults
    ]
    doubtful = [
        f"Doubtful: {f.where}: read as {f.printed}, should be {f.expected}" for f in found.doubtful
    ]
    unread = [f"Unread: {item.where}: {item.text[:100]}" for item in found.unread]
    for items, most in (
        (faults, _MOST_FAULTS_SHOWN),
        (doubtful, _MOST_UNREAD_SHOWN),
        (unread, _MOST_UNREAD_SHOWN),
    ):
        lines += items[:most]
        lines += [f"… and {len(items) - most:,} more: -o or --json gives them all"] * (
            len(items) > most
        )
    return "\n".join(_CONTROL.sub(" ", line) for line in lines)
