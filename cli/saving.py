"""Writing a book, with progress on a terminal and a last line that says where it is."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from .options import suffix_of

if TYPE_CHECKING:
    from ..layouts.book import Book, Progress


@contextmanager
def progress_bar(title: str) -> Iterator["Progress"]:
    """Shows on a terminal, and never in a pipe."""
    if not (sys.stderr.isatty() and sys.stdout.isatty()):
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(escape(title), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def save_book(book: "Book", path: Path, *, aside: bool = False) -> None:
    from ..layouts.book import write_book

    suffix_of(path, [".pdf"])
    with progress_bar(book.title) as progress:
        pages = write_book(book, path, progress)
    report(path, pages, "page", aside=aside)


def report(path: Path, count: int, thing: str, *, aside: bool = False) -> None:
    """`aside` keeps the line out of standard output, where JSON is."""
    line = f"Wrote {path}: {count:,} {thing}{'' if count == 1 else 's'}"
    print(line, file=sys.stderr if aside else sys.stdout)
