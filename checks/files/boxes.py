"""Tables that are typed in boxes, with a bar and often no space between their columns."""

import re
from collections import Counter

_BARS = "|│║"
_BOX = re.compile(rf"(?:^(?:[^\n{_BARS}]*+[{_BARS}].*|[-=+ ]++)(?:\n|\Z)){{4,}}", re.M)
_CELL_END = re.compile(f"[{_BARS}+]|  ")
_WIDEST = 400  # characters


def without_bars(text: str) -> str:
    """With a gap for each bar that runs down a table. Every line keeps its number."""
    return _BOX.sub(_opened, text) if any(bar in text for bar in _BARS) else text


def _opened(box: re.Match[str]) -> str:
    lines = box[0].split("\n")
    rows = [line[:_WIDEST] for line in lines[:200] if re.search(r"\d", line)]
    bars = Counter(at for line in rows for at, mark in enumerate(line) if mark in _BARS)
    places = sorted(at for at, count in bars.items() if count > max(0.7 * len(rows), 2))
    return "\n".join(_widened(line, places) for line in lines)


def _widened(line: str, places: list[int]) -> str:
    """A heading that spans a bar is kept whole, and what follows it is moved as much."""
    pieces, done = list[str](), 0
    for at in places:
        end = found.start() if (found := _CELL_END.search(line, max(at, done))) else len(line)
        pieces += line[done:end], "  "
        done = end
    return re.sub(f"[{_BARS}]", " ", "".join(pieces) + line[done:]) if places else line
