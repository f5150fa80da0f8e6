"""Joins the cells that make one figure, and parts the columns of different bodies."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice, pairwise

import numpy as np

from ...tables.almanac.columns import PLANET_NAMES
from ...tables.errors import fold
from .cells import SIGNS, plain
from .fields import Field, Frame
from .headings import BODIES, lettered_columns, read_heading

_MOST_WAYS = 12
_DEGREES = re.compile(r"(?:[-+ns] ?)?\d{1,3}(?:\.0)?[°h]?(?: \d\d?)?")
_MINUTES = re.compile(r"(?:[0-5]?\d|60)(?:[.,]\d+)?['m]?(?: ?[ns])?")
_NEXT_UNITS = {"deg": ("min", "arcmin", "m"), "h": ("min", "m"), "min": ("s",), "m": ("s",)}


def joinings(frame: Frame) -> Iterator[Frame]:
    """With all that the headings join; then with each choice of the columns that look joined."""
    fields = _join_headed([f for f in frame.fields if any(f.texts) or f.heading])
    yield replace(frame, fields=_join_signs(fields))
    pairs = [
        c
        for c in reversed(range(len(fields) - 1))
        if not read_heading(fields[c + 1].heading).stem and _look_joined(fields[c], fields[c + 1])
    ]
    choices = (
        chosen
        for count in range(len(pairs), 0, -1)
        for chosen in combinations(pairs[:10], count)
        if not any(c + 1 in chosen for c in chosen)
    )
    for chosen in islice(choices, _MOST_WAYS):
        joined = list(fields)
        for c in chosen:
            joined[c : c + 2] = [_join(joined[c], joined[c + 1], joined[c].heading)]
        yield replace(frame, fields=_join_signs(joined))


def _look_joined(left: Field, right: Field) -> bool:
    return (
        left.times is None
        and any(left.texts)
        and left.share(lambda text: _DEGREES.fullmatch(plain(text))) > 0.8
        and right.share(lambda text: _MINUTES.fullmatch(plain(text))) > 0.8
    )


def _join(degrees: Field, minutes: Field, heading: str) -> Field:
    whole = [text.removesuffix(".0") for text in degrees.texts]
    return replace(degrees, texts=whole).joined(minutes, heading)


def _join_headed(fields: list[Field]) -> list[Field]:
    joined = fields[:1]
    for before, field in pairwise(fields):
        left, right = read_heading(before.heading), read_heading(field.heading)
        same = bool(field.heading) and left.names[0] == right.names[0] and left.stem
        follows = right.unit in _NEXT_UNITS.get(left.unit, ()) or (
            left.stem == right.stem and right.unit in ("min", "arcmin", "arcsec")
        )
        parts = follows and right.stem in ("", left.stem) and (left.stem or left.unit == "deg")
        if (same or parts) and _look_joined(joined[-1], field):
            joined[-1] = _join(joined[-1], field, joined[-1].heading)
        else:
            joined.append(field)
    return joined


def _join_signs(fields: list[Field]) -> list[Field]:
    """A column of N and S, or of signs, goes with the figure that its heading or place suggests."""
    fields = list(fields)
    for c in reversed(range(len(fields))):
        sign = fields[c]
        stem = read_heading(sign.heading).stem
        if sign.share(lambda text: plain(text) in SIGNS) < 0.75 or stem in lettered_columns():
            continue
        beside = [n for n in (c + 1, c - 1) if 0 <= n < len(fields) and fields[n].times is None]
        named = sign.share(lambda text: text.isalpha()) > 0.5

        def claim(n: int, stem: str = stem, named: bool = named) -> tuple[bool, bool, bool]:
            other = read_heading(fields[n].heading).stem
            return (
                bool(stem) and other in (stem, ""),
                named and other.startswith(("dec", "lat")),
                not named or not (fields[n].figures.first > 90).any(),
            )

        if beside:
            n = max(beside, key=claim)
            heading = fields[n].heading if read_heading(fields[n].heading).stem else sign.heading
            first, second = sorted((c, n))
            both = fields[first].joined(fields[second], heading)
            texts = ["" if plain(text) in SIGNS else text for text in both.texts]
            fields[first : second + 1] = [replace(both, texts=texts)]
    return fields


def by_body(frame: Frame) -> list[Frame]:
    """A frame for each body, where the headings or a column name several."""
    if all(field.times is None for field in frame.fields):
        return [frame]
    bodies = [read_heading(field.heading).body for field in frame.fields]
    if any(bodies):
        return [
            replace(
                frame,
                fields=[f for f, b in zip(frame.fields, bodies, strict=True) if b in ("", body)],
                titles=[body, *frame.titles],
            )
            for body in dict.fromkeys(filter(None, bodies))
        ]
    for field in frame.fields:
        if field.share(lambda text: fold(text) in BODIES) == 1 and (
            field.share(lambda text: fold(text) in PLANET_NAMES) < 1
        ):
            named = field.filled()
            rest = replace(frame, fields=[f for f in frame.fields if f is not field])
            return [
                replace(rest.take(np.nonzero(named.codes == c)[0]), titles=[body, *frame.titles])
                for c, body in enumerate(named.texts)
            ]
    return [frame]
