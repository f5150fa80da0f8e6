"""Marine table pages, ours and those of Pub. 229, from the text of a PDF or a scan."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...tables.arrays import Array, last_where, to_units
from ...tables.reduction.marine import MARINE
from ...tables.triangle import solve
from ..figures import Extract, Hints, Printed, Reading, Unread
from .marine_lines import DASHES, Entry, Strip, is_marine, split_line, strips

# Declination 0 has a d of each name. This much south of it is contrary, and prints the same.
_JUST_CONTRARY_DEG = -1e-12
_FIT_ENTRIES, _FIT_DEG = 24, 0.25 / 60


class _Cell(NamedTuple):
    column: int
    dec: int
    where: str
    entry: Entry


class _Panel(NamedTuple):
    """The entries for one hour angle, column by column."""

    lat: Array
    dec: Array
    lha: int
    contrary: bool
    cells: list[_Cell]
    fitted: bool


def read_marine(pages: list[list[str]], hints: Hints) -> Reading | None:
    """None unless these are pages of the marine tables."""
    if (hints.table and hints.table.name != MARINE.name) or not any(map(is_marine, pages)):
        return None
    panels: list[_Panel] = []
    unread: list[Unread] = []
    for number, lines in enumerate(pages, 1):
        for strip in strips(lines, f"page {number}, " * (len(pages) > 1)):
            panels += _panels(strip, unread)
    if not panels:
        return None
    return Reading(_in_words(panels), [_extract(panels, unread)], unread)


def _panels(strip: Strip, unread: list[Unread]) -> Iterator[_Panel]:
    columns = strip.columns()
    width = columns // strip.panels
    cells, lost = _cells(strip, columns) if width else ([], [])
    if 2 * sum(all(cell.entry) for cell in cells) <= columns * len(strip.lines):
        if not (strip.lhas and strip.lats):
            return  # figures of another kind: an example, or the interpolation table
        lost = lost or [Unread(line.where, " ".join(line.tokens)) for line in strip.lines]
    unread += lost
    cells.sort(key=lambda cell: cell.column)
    for index in range(strip.panels):
        here = [cell for cell in cells if cell.column // width == index]
        lats = strip.lats[index * width :][:width] if len(strip.lats) == columns else []
        if here and (panel := _panel(here, width, lats, strip.lhas[index:][:1], strip.contrary)):
            yield panel
        else:
            unread += [Unread(f"{c.where}: no heading is legible", " ".join(c.entry)) for c in here]


def _cells(strip: Strip, columns: int) -> tuple[list[_Cell], list[Unread]]:
    cells, unread, last = [], [], -1
    for where, tokens in strip.lines:
        labels, entries, lost = split_line(tokens, columns, strip.panels)
        decs = [int(label) for label in labels if re.fullmatch(r"[0-8]?\d|90", label)]
        # The second half of a broken line begins with degrees that are no declination.
        broken = bool(lost) and len(decs) == 1 and len(tokens) < 4 * columns and last >= 0
        if last + 1 in decs or (len(set(decs)) == 1 and not broken):
            last = last + 1 if last + 1 in decs else decs[0]
            cells += [_Cell(c, last, where, entry) for c, entry in entries.items() if any(entry)]
            lost += [f"declination {dec} on the line for {last}" for dec in decs if dec != last]
        else:
            lost = [" ".join(tokens).strip()]
        unread += [Unread(where, text) for text in lost]
    return cells, unread


def _panel(
    cells: list[_Cell], width: int, lats: list[int], lhas: list[int], contrary: bool | None
) -> _Panel | None:
    """What the heading says, and for any part of it that is illegible, what the altitudes fit."""
    places = np.array([cell.column % width for cell in cells])
    dec = np.array([cell.dec for cell in cells])
    if lhas and lhas[0] > 90:  # the foot of a right-hand page
        lhas, contrary = [180 - lhas[0]], True
    if lats and lhas and contrary is not None:
        return _Panel(np.array(lats)[places], dec, lhas[0], contrary, cells, fitted=False)
    bands = np.array([lats]) if lats else np.arange(92 - width)[:, None] + np.arange(width)
    angles = np.array(lhas or range(91))
    signs = np.array([1, -1] if contrary is None or not lhas else [-1 if contrary else 1])
    some = np.unique(np.linspace(0, len(cells) - 1, _FIT_ENTRIES).astype(int))
    printed = np.array([_altitude(cells[index].entry[0]) for index in some])
    hc = solve(
        bands[:, None, None, places[some]], signs[:, None] * dec[some], angles[:, None, None]
    ).hc
    fits = (np.abs(np.abs(hc) - printed) < _FIT_DEG).mean(axis=-1)
    if not fits.size or fits.max() <= 0.5:
        return None
    band, angle, sign = np.unravel_index(fits.argmax(), fits.shape)
    return _Panel(bands[band, places], dec, int(angles[angle]), signs[sign] < 0, cells, fitted=True)


def _extract(panels: list[_Panel], unread: list[Unread]) -> Extract:
    cells = [cell for panel in panels for cell in panel.cells]
    sizes = [len(panel.cells) for panel in panels]
    lat = np.concatenate([panel.lat for panel in panels]).astype(float)
    dec = np.concatenate([panel.dec for panel in panels]).astype(float)
    lha = np.repeat([float(panel.lha) for panel in panels], sizes)
    contrary = np.repeat([panel.contrary for panel in panels], sizes)
    hc_text, d_text, z_text = np.array([cell.entry for cell in cells], dtype=object).T
    hc, d, z = _values(_altitude, hc_text), _values(_decimal, d_text), _values(_decimal, z_text)
    signs = _values(_sign, d_text)

    found = solve(lat, np.where(contrary, -dec, dec), lha)
    height = to_units(found.hc, 600)
    # An altitude of zero may stand on either side of the line: its Z and its d show which.
    nearer = np.abs(found.z - z) - np.abs(180 - found.z - z)
    turned = np.where(np.abs(nearer) > 0.5, nearer > 0, signs * d > 0)
    below = contrary & ((height < 0) | ((height == 0) & turned))
    contrary &= ~below
    lha = np.where(below, 180 - lha, lha)

    zenith = np.isnan(found.z)
    dashes = np.flatnonzero(~zenith & np.isnan(z) & (z_text != ""))
    unread += [Unread(cells[row].where, " ".join(cells[row].entry)) for row in dashes]
    z[zenith] = np.nan  # a book may print any Z for a body overhead

    follows = (np.diff([lat, lha, contrary]) == 0).all(axis=0) & (np.diff(dec) == 1)
    # A sign holds down an unbroken run of lines.
    held = signs[last_where((signs != 0) | ~np.append(False, follows & ~np.isnan(d[:-1])))]
    carried, signless = (signs == 0) & (held != 0), held == 0
    columns = [
        Printed("hc", "Hc", hc_text, hc, 1 / 600, parts=2),
        Printed("d", "d", d_text, np.where(held < 0, -d, d), 0.1, 1, 1.0, carried, signless),
        Printed("z", "Z", np.where(np.isnan(z), "", z_text), z, 0.1),
    ]
    dec = np.where(contrary, np.minimum(-dec, _JUST_CONTRARY_DEG), dec)
    places = [cell.where for cell in cells]
    return Extract(MARINE, {"lat": lat, "dec": dec, "lha": lha}, columns, places.__getitem__)


def _values(parse: Callable[[str], float], texts: Array) -> Array:
    return np.fromiter(map(parse, texts), float, len(texts))


def _altitude(text: str) -> float:
    degrees, _, minutes = text.partition(" ")
    return int(degrees) + _decimal(minutes) / 60 if text else np.nan


@lru_cache(maxsize=8192)
def _decimal(text: str) -> float:
    """The size of a figure that has one decimal place."""
    digits = re.sub(r"\D", "", text)
    return int(digits) / 10 if digits else np.nan


def _sign(text: str) -> float:
    return 0 if not text else -1 if text[0] in DASHES else int(text[0] == "+")


def _in_words(panels: list[_Panel]) -> str:
    def span(values: list[int]) -> str:
        return " to ".join(dict.fromkeys(f"{value}°" for value in (min(values), max(values))))

    lats = span([int(end) for panel in panels for end in (panel.lat.min(), panel.lat.max())])
    count = sum(len(panel.cells) for panel in panels)
    fitted = any(panel.fitted for panel in panels)
    return (
        f"Pages of the marine tables, arranged as in Pub. 229: {count:,} entries for latitude "
        f"{lats}, LHA {span([panel.lha for panel in panels])}"
        f"{'; a heading that could not be read was told from the figures' * fitted}."
    )
