"""`sightbook almanac`."""

import datetime
from pathlib import Path
from typing import Annotated

import typer

from . import options
from .saving import save_book


def almanac(
    context: typer.Context,
    year: Annotated[
        str | None, typer.Argument(metavar="[YEAR]", help="1900 to 2050. Next year if not given.")
    ] = None,
    start: Annotated[
        str | None, typer.Option("--from", metavar="DATE", help="First day of an extract.")
    ] = None,
    end: Annotated[
        str | None, typer.Option("--to", metavar="DATE", help="Last day of an extract.")
    ] = None,
    edition: Annotated[
        str, typer.Option(metavar="full|compact|sun", help="The whole book, or a thinner one.")
    ] = "full",
    output: options.Output = None,
    paper: options.PaperName = "a4",
    sun_gha: options.SunGha = None,
    venus: options.Venus = None,
    refraction: options.Refraction = None,
    delta_t: options.DeltaT = None,
) -> None:
    """Print a year's nautical almanac, or an extract."""
    from ..layouts.almanac.book import EDITIONS, almanac_book, days_between
    from ..layouts.geometry import find_paper
    from ..layouts.request import Request
    from ..tables.errors import choose
    from ..tables.notation import parse_date

    request = Request({}, find_paper(paper), options.settings_of(context))
    first, last = map(parse_date, _ends(year, start, end))
    name = f"{first}-to-{last}" if start or end else str(first)[:4]
    edition = choose(edition, {key: key for key in EDITIONS}, "edition")
    name += f"-{edition}" * (edition != "full")
    book = almanac_book(request, days_between(first, last), edition)
    save_book(book, output or Path(f"almanac-{name}.pdf"))


def _ends(year: str | None, start: str | None, end: str | None) -> tuple[str, str]:
    """The first and last days, as text. An extract with one end runs to that end of its year."""
    from ..tables import InputError

    if year is not None and not (year.isascii() and year.isdigit() and len(year) == 4):
        raise InputError(
            f"{year!r} is not a year: give one from 1900 to 2050 (1551 to 2649 with the centuries "
            "extra), or dates with --from and --to"
        )
    given = start or end
    if year and given and year not in (given[:4], (end or "")[:4]):
        raise InputError(f"{given} is not in {year}: give the year or the dates, not both")
    year = given[:4] if given else year or str(datetime.date.today().year + 1)
    return start or f"{year}-01-01", end or f"{year}-12-31"
