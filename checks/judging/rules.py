"""Finds the columns that a book defines by another rule than ours."""

from collections import defaultdict
from dataclasses import replace
from functools import cache

import numpy as np

from ...tables.arrays import Array
from ...tables.definition import Rule
from ...tables.settings import Settings
from .conventions import find_conventions, gaps_under, mends, sample_of
from .figures import Extract, Printed

_NEARLY_ALL, _HALF = 0.85, 0.5
_FEW, _MANY = 3, 5


def by_their_rules(extract: Extract, settings: Settings, fixed: set[str]) -> list[Extract]:
    """An extract in parts, one for each rule. The settings that are not `fixed` may vary too."""
    rules = extract.table.other_rules
    if not rules:
        return [extract]
    sample = sample_of(extract)

    @cache
    def gaps(index: int, rule: Rule | None) -> Array:
        own = [_under(replace(sample, columns=[sample.columns[index]]), rule)]
        return gaps_under(own, find_conventions(own, settings, fixed))

    def holds(index: int, rule: Rule) -> bool:
        """A later sunrise is no sign of another horizon unless the sunset is earlier too."""
        name = sample.columns[index].column
        others = (n for n, c in enumerate(sample.columns) if name != c.column in rule.columns)
        return _is_borne_out(gaps(index, None), gaps(index, rule)) and all(
            np.nansum(gaps(n, rule) - gaps(n, None)) < _FEW for n in others
        )

    parts: dict[Rule | None, list[Printed]] = defaultdict(list)
    for index, printed in enumerate(extract.columns):
        own = [rule for rule in rules if printed.column in rule.columns]
        own = [r for r in own if np.nansum(gaps(index, None)) >= _FEW and holds(index, r)]
        parts[min(own, key=lambda r: np.nansum(gaps(index, r)), default=None)].append(printed)
    return [_under(replace(extract, columns=own), rule) for rule, own in parts.items()]


def _under(extract: Extract, rule: Rule | None) -> Extract:
    return replace(extract, table=extract.table.by(rule), rule=rule.words) if rule else extract


def _is_borne_out(ours: Array, gaps: Array) -> bool:
    """A rule must fit well, since any slight error comes nearer to one rule or another."""
    count, needed = (gaps == gaps).sum(), ((ours > 1) & (gaps <= 1)).any()
    if (ours > 2).sum() - (gaps > 1).sum() >= _MANY:  # it may have a slight bias too
        return bool((gaps <= 2).sum() >= _NEARLY_ALL * count)
    close = (gaps <= 1).sum() >= _NEARLY_ALL * count
    sharp = (gaps == 0).sum() >= (_HALF if needed else _NEARLY_ALL) * count
    evident = (gaps < ours).sum() >= _FEW and not (gaps > ours).any()
    return bool(close and sharp and (evident or mends(ours, gaps)))
