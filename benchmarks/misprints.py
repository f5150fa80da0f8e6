"""How well `check` finds misprints in our own books.

    python benchmarks/misprints.py [--seed N]

The seed chooses the years, the latitudes and the paper. Each book is checked as it is printed, and
then with the last digit changed in two numbers of each full page. The exit status is 1 if a book as
printed has a fault or a bias.
"""

import argparse
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from ctypes import create_string_buffer
from itertools import islice, repeat
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pypdfium2 as pdfium

from sightbook.checks import check
from sightbook.checks.files.sources import read_words

BOOKS = (
    "almanac {year}",
    "print nautical-tables",
    "almanac {year} --edition compact",
    "print lunar-distances year={year}",
    "print concise ageton hav-doniol",
    "print air air-stars lat={lat} epoch=2030",
    "print marine lat={lat} lha={lat}",
    "print time-azimuth lat={lat}",
)
NUMBER = re.compile(r"[-−+NS]?\d+(\.\d+)?")
FULL_PAGE, COLUMN = 150, 8  # numbers


def is_bold(page: pdfium.PdfPage, text: pdfium.PdfTextPage, x: float, y: float) -> bool:
    font = create_string_buffer(99)
    index = text.get_index(x, page.get_height() - y, 2, 2)
    pdfium.raw.FPDFText_GetFontInfo(text, -1 if index is None else index, font, len(font), None)
    return b"bold" in font.value.lower()


def misprinted(book: Path, draw: random.Random):
    """The book's words, and the page and the place of each that is changed.

    Arguments are set in bold, and are left alone.
    """
    words, pages, planted = read_words(book), pdfium.PdfDocument(book), []
    numeric = np.array([bool(NUMBER.fullmatch(text)) for text in words.texts])[words.code]
    for number, page in enumerate(pages, 1):
        own = np.flatnonzero(numeric & (words.boxes[:, 0] == number))
        if len(own) < FULL_PAGE:
            continue
        edges, text = np.rint(words.boxes[own, 3]).astype(int), page.get_textpage()
        own = own[np.bincount(edges)[edges] >= COLUMN].tolist()
        draw.shuffle(own)
        places = ((i, words.boxes[i, 3] - 1.5, words.boxes[i, [2, 4]].mean()) for i in own)
        for index, x, y in islice((p for p in places if not is_bold(page, text, *p[1:])), 2):
            right = words.texts[words.code[index]]
            words.code[index] = len(words.texts)
            words.texts.append(f"{right[:-1]}{(int(right[-1]) + 5) % 10}")
            planted.append((number, x, y))
    return words, planted


def measure(command: str, seed: int) -> Counter[str]:
    draw = random.Random(f"{seed} {command}")
    command = command.format(year=draw.randint(1950, 2050), lat=draw.randint(0, 70))
    command += f" --paper {draw.choice(['a4', 'letter'])}"
    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder) / "book.pdf"
        program = Path(sys.executable).with_name("sightbook")
        subprocess.run([program, *command.split(), "-o", book], check=True, capture_output=True)
        clean = check(book)
        words, planted = misprinted(book, draw)
        with patch("sightbook.checks.checking.read_words", return_value=words):
            report = check(book)
    hits = [
        {
            fault
            for fault, page, (left, top, right, bottom) in report.rings
            if page == number and left < x < right and top < y < bottom
        }
        for number, x, y in planted
    ]
    counts = Counter(
        false=len(clean.faults) + len(clean.biases),
        planted=len(planted),
        found=sum(map(bool, hits)),
        others=len(report.faults) + len(report.biases) - len(set().union(*hits)),
    )
    print(f"{command}: {clean.share_compared:.1%} compared, {dict(counts)}", flush=True)
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    with ProcessPoolExecutor() as pool:
        total = sum(pool.map(measure, BOOKS, repeat(parser.parse_args().seed)), Counter())
    print(f"{total['false']} faults or biases in the books as they are printed")
    print(f"{total['found']:,} of {total['planted']:,} misprints named as faults")
    print(f"{total['others']} other findings in the misprinted books")
    return int(total["false"] > 0)


if __name__ == "__main__":
    sys.exit(main())
