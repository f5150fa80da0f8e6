"""The program's entry: its commands, and the one line that any failure gets."""

import gc
import io
import os
import signal
import sys
from typing import Annotated, NoReturn

import typer

from .almanac import almanac
from .check import check
from .options import with_settings
from .passage import passage
from .printing import print_books
from .signals import stop_on
from .table import table
from .work import work

BAD_INPUT, INTERRUPTED = 2, 130

# Plain help: rich's takes longer to import than all else that --help needs.
app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
app.command()(with_settings(almanac, spheroid=False))
app.command("print")(with_settings(print_books))
app.command()(with_settings(table))
app.command()(with_settings(check))
app.command()(with_settings(work))
app.command()(with_settings(passage, spheroid=False))


@app.callback(invoke_without_command=True)
def about(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False,
) -> None:
    """Compute and typeset the books that a navigator needs when the electronics fail."""
    if version:
        from importlib import metadata

        print(f"Sightbook {metadata.version('sightbook')}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        print(context.get_help())


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe may lack ′ and −
            stream.reconfigure(errors="replace")
    # Our matrices are tiny, and starting BLAS's threads takes longer than they save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)  # books make many small objects, and hardly any cycles
    stop_on(signal.SIGTERM, KeyboardInterrupt())
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:  # as it is for a background job
        stop_on(signal.SIGINT, KeyboardInterrupt())
    sys.exit(run(sys.argv[1:]))


def run(arguments: list[str]) -> int:
    """Carry out one command line, and return its exit status."""
    try:
        status = app(arguments, prog_name="sightbook", standalone_mode=False) or 0
        sys.stdout.flush()
    except (KeyboardInterrupt, typer.Abort):
        status = INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except typer.TyperException as error:
        context = getattr(error, "ctx", None)
        command = context.command_path if context else "sightbook"
        return _refuse(f"{error.format_message().rstrip('.')}. See {command} --help.")
    except ValueError as error:
        from ..tables import InputError

        if not isinstance(error, InputError):
            raise
        return _refuse(str(error))
    if status == INTERRUPTED:
        print("sightbook: stopped; no file was left half written", file=sys.stderr)
    return int(status)


def _refuse(message: str) -> int:
    print(f"sightbook: {' '.join(message.split())}", file=sys.stderr)
    return BAD_INPUT
