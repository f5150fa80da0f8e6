"""Writing a book, with progress on a terminal and a last line that says where it is."""

import os
import signal
import sys
from collections.abc import Callable, Iterator, Mapping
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


def save_books(books: Mapping[Path, Callable[[], "Book"]], title: str) -> None:
    """Make and write several books on all cores, each in a process of its own to bound memory."""
    import multiprocessing

    for path in books:
        suffix_of(path, [".pdf"])
    usable = (
        os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else range(os.cpu_count() or 1)
    )
    with (
        multiprocessing.Pool(
            min(len(usable), len(books)), _obey_parent, maxtasksperchild=1
        ) as pool,
        progress_bar(title) as progress,
    ):
        written = zip(books, pool.imap(_write, books.items()), strict=True)
        for done, (path, pages) in enumerate(written, 1):
            report(path, pages, "page")
            progress(done, len(books))


def _obey_parent() -> None:
    """Ctrl-C is the parent's to answer. A worker that it stops tidies up and says nothing."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))


def _write(job: tuple[Path, Callable[[], "Book"]]) -> int:
    from ..layouts.book import write_book

    path, make = job
    return write_book(make(), path)


def report(path: Path, count: int, thing: str, *, aside: bool = False) -> None:
    """`aside` keeps the line out of standard output, where JSON is."""
    line = f"Wrote {path}: {count:,} {thing}{'' if count == 1 else 's'}"
    print(line, file=sys.stderr if aside else sys.stdout)
