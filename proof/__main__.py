"""`python -m proof BOOK.pdf [--plant]`. Exits 1 if the proof fails, and 2 if it cannot be run."""

import argparse
import sys
from pathlib import Path

from .book import open_book
from .compare import prove
from .figures import ProofError
from .plant import plant


def prove_book(path: Path) -> bool:
    book = open_book(path)
    openings = book.openings()
    tally = prove(book, openings)
    for fault in tally.faults:
        print(fault)
    print(f"{book.first} to {book.last}, against NOVAS and DE405. Openings: {len(openings)}.")
    print(tally.table())
    if tally.faults:
        print(f"FAILED. Figures wrong, missing or out of place: {len(tally.faults)}.")
    else:
        print("Proved: none is missing or more than one unit out. Magnitudes are not checked.")
    return not tally.faults


def catch_planted_digit(path: Path) -> bool:
    book = open_book(path)
    if not book.pages:
        raise ProofError("it has no daily pages")
    first = sorted(book.pages)[len(book.pages) // 2]
    copy, figure = plant(path.read_bytes(), book, first)
    print(f"Planted a wrong digit in a copy: {figure.kind}, {figure.place}.")
    faults = prove(open_book(copy), [first]).faults
    for fault in faults:
        print(fault)
    caught = [fault.figure for fault in faults] == [figure] and not prove(book, [first]).faults
    print("Caught: the proof fails there only." if caught else "FAILED to single out that digit.")
    return caught


def main() -> int:
    parser = argparse.ArgumentParser(
        "python -m proof", description="Compare an almanac's daily pages with NOVAS."
    )
    parser.add_argument("book", type=Path, help="a PDF from `sightbook almanac`")
    parser.add_argument(
        "--plant", action="store_true", help="alter a digit in a copy, and succeed if it is caught"
    )
    options = parser.parse_args()
    try:
        passed = (catch_planted_digit if options.plant else prove_book)(options.book)
    except ProofError as error:
        print(f"Cannot prove {options.book}: {error}.", file=sys.stderr)
        return 2
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
