"""Make the README's pictures in output/samples/."""

import tempfile
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image

from sightbook.cli.app import run

SAMPLES = Path(__file__).parent.parent / "output" / "samples"
# Each page of a picture: the command that prints it, and its bookmark and how far after that it is.
ALMANAC = "almanac --from 2027-06-09 --to 2027-06-11"
ENDS = "--from 28.1,-15.4 --to 25,-25"
PICTURES = {
    "opening": [(ALMANAC, "Daily pages", 0), (ALMANAC, "Daily pages", 1)],
    "pages": [
        ("print star-charts year=2027", "Star charts", 0),
        ("print haversines angle=20..24", "Haversines", 0),
        ("print marine lat=30..37 lha=24", "Latitude", 1),
        (f"passage {ENDS} --depart 2027-11-21 --speed 6 --tables none", "Day by day", 0),
    ],
}


def render(command: str, bookmark: str, offset: int) -> Image.Image:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "book.pdf"
        if run([*command.split(), "-o", str(path)]):
            raise SystemExit(f"sightbook {command} failed")
        book = pdfium.PdfDocument(path.read_bytes())
    mark = next(mark for mark in book.get_toc() if mark.get_title().startswith(bookmark))
    return book[mark.get_dest().get_index() + offset].render(scale=1.5, grayscale=True).to_pil()


def main() -> None:
    SAMPLES.mkdir(parents=True, exist_ok=True)
    for name, sources in PICTURES.items():
        pages = [render(*source) for source in sources]
        width, height = pages[0].size
        picture = Image.new("L", ((width + 2) * len(pages) + 2, height + 4), 160)
        for index, page in enumerate(pages):
            picture.paste(page, (2 + index * (width + 2), 2))
        picture.quantize(8).save(SAMPLES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
