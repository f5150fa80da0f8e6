"""The months of a thin edition, and the Sun's figures for each."""

from dataclasses import dataclass

import numpy as np

from ...tables.almanac.columns import DEC
from ...tables.almanac.daily import SUN_DAILY
from ...tables.almanac.hourly import SUN
from ...tables.almanac.two_hourly import SUN_V
from ...tables.arrays import Array
from ...tables.definition import Values
from ...tables.notation import MONTHS, short_weekday
from ...tables.quantities import spell_each
from ...tables.settings import Settings
from ...tables.sky.ephemeris import hours_after
from ..almanac.openings import spell_eot, without_sign
from ..engine.fields import Field
from ..engine.fonts import SEMIBOLD

EVEN_HOURS = np.arange(0, 24, 2)


@dataclass(frozen=True)
class Month:
    days: Array
    sun: Values
    """Cells by day: `gha` and `dec` for each even hour; v, d, eot_00, eot_12, transit and sd."""

    @property
    def key(self) -> str:
        """`2027-05`, for anchors."""
        return str(self.days[0].astype("M8[M]"))

    @property
    def name(self) -> str:
        first = self.days[0].item()
        return f"{MONTHS[first.month - 1]} {first.year}"

    def day_fields(self) -> list[Field]:
        """The columns that name the days."""
        days = self.days.tolist()
        return [
            Field("Day", [str(day.day) for day in days], font=SEMIBOLD),
            Field("", [short_weekday(day) for day in days], align="left"),
        ]


def whole_months(days: Array, settings: Settings) -> list[Month]:
    """Every month that these days touch."""
    starts = np.arange(days[0].astype("M8[M]"), days[-1].astype("M8[M]") + 2).astype("M8[D]")
    held = np.arange(starts[0], starts[-1])
    cells = _sun_cells(held, settings)
    parts = np.split(np.arange(len(held)), (starts[1:-1] - starts[0]).astype(int))
    return [Month(held[part], {k: v[part] for k, v in cells.items()}) for part in parts]


def _sun_cells(days: Array, settings: Settings) -> Values:
    exact = SUN.exact(settings, ut=hours_after(days[:, None], np.append(EVEN_HOURS, 24)))
    cells = SUN_DAILY.cells(settings, date=days) | SUN_V.cells(settings, date=days)
    cells |= {name: SUN[name].quantity.format(exact[name][:, :-1]) for name in ("gha", "dec")}
    eot_s = exact["eot"]
    for hour in (0, 12):
        printed = SUN["eot"].quantity.round(eot_s[:, hour // 2])
        cells[f"eot_{hour:02}"] = spell_each(printed, spell_eot)
    renamed = np.diff(DEC.quantity.round(exact["dec"]) < 0).any(axis=1)
    return cells | {"d": without_sign(cells["d"], renamed)}
