"""The limits over a grid of draughts and trims, drawn in until straight lines between are safe."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from stability_wb.analyses.limiting_kg.between import allowances, sags, spread, under
from stability_wb.analyses.limiting_kg.rows import LimitRow
from stability_wb.analyses.limiting_kg.search import Rows, Waterline
from stability_wb.common.arrays import Floats
from stability_wb.common.progress import steps
from stability_wb.common.text import Text

_HALVINGS = 2
_LARGE = 0.005  # of the breadth; see `sags`
_SAG = 0.003  # of the breadth: a greater allowance for interpolating is worth more waterlines


@dataclass(frozen=True, eq=False)
class Surface:
    """`values` (draughts, trims, cases, criteria, 3) are upper limits: of KG, of -KG and of -GM.

    They are infinite where a criterion sets none, and NaN where no KG is permitted.
    """

    drafts: Floats
    trims: Floats
    values: Floats
    breadth: float  # of the ship, as a scale

    @classmethod
    def of(
        cls,
        solve: Callable[[Waterline], Rows],
        drafts: Sequence[float],
        trims: Sequence[float],
        breadth: float,
        wanted: Callable[[str], bool] = lambda _: True,
    ) -> "Surface":
        """For the criteria whose ids are `wanted`. Draughts and trims ascend."""
        waterlines = [(draft, trim) for draft in drafts for trim in trims]
        rows = [row for at in steps(waterlines, Text("Limiting KG")) for row in solve(at)]
        ids = dict.fromkeys(limit.id for row in rows for limit in row.limits)
        chosen = ["", *filter(wanted, ids)]  # the blank keeps the shape where there is none
        values = np.array([[_ends(row, each) for each in chosen] for row in rows])
        shape = len(drafts), len(trims), -1, len(chosen), 3
        return cls(np.array(drafts), np.array(trims), values.reshape(shape), breadth)

    @classmethod
    def refined(
        cls,
        solve: Callable[[Waterline], Rows],
        drafts: Sequence[float],
        trims: Sequence[float],
        breadth: float,
    ) -> "Surface":
        """With a step halved wherever its sag would cost the limit too much."""
        surface = cls.of(solve, drafts, trims, breadth)
        for _ in range(_HALVINGS):
            drafts = _halved(surface.drafts, surface.values, breadth)
            trims = _halved(surface.trims, surface.values.swapaxes(0, 1), breadth)
            if (len(drafts), len(trims)) == surface.values.shape[:2]:
                break
            surface = cls.of(solve, drafts, trims, breadth)
        return surface

    def safe(self, drafts: Sequence[float], trims: Sequence[float]) -> Floats:
        """Limits (draughts, trims, cases, 3) at these places, between which one may interpolate."""
        by_draft = allowances(self.drafts, self.values, _LARGE * self.breadth)
        values = self._across_trims(spread(self.values)) - by_draft
        return self._at_trims(under(self.drafts, values.min(axis=3), np.array(drafts)), trims)

    def safe_across_trims(self, draft: float) -> Floats:
        """Limits (cases, 3) that hold at one of the draughts solved, for every trim."""
        (index,) = np.flatnonzero(self.drafts == draft)
        return np.asarray(self._across_trims(self.values)[index].min(axis=(0, 2)))

    def _across_trims(self, values: Floats) -> Floats:
        by_trim = allowances(self.trims, self.values.swapaxes(0, 1), _LARGE * self.breadth)
        return (spread(values.swapaxes(0, 1)) - by_trim).swapaxes(0, 1)

    def _at_trims(self, values: Floats, trims: Sequence[float]) -> Floats:
        return under(self.trims, values.swapaxes(0, 1), np.array(trims)).swapaxes(0, 1)


def divided(places: Sequence[float], longest: float) -> list[float]:
    """`places` in order, with more between them: no step over `longest`, and not one step only."""
    given = sorted(set(places))
    found = given[:1]
    for low, high in pairwise(given):
        count = max(math.ceil((high - low) / longest - 1e-6), 2 if len(given) == 2 else 1)
        found += [*np.linspace(low, high, count + 1)[1:-1].round(9).tolist(), high]
    return found


def _ends(row: LimitRow, limit_id: str) -> tuple[float, float, float]:
    """Those of the criterion's interval that holds the row's widest."""
    if (widest := row.widest) is None:
        return math.nan, math.nan, math.nan
    own = (each for limit in row.limits if limit.id == limit_id for each in limit.permitted)
    found = next((each for each in own if each.low <= widest.high <= each.high), None)
    if found is None:
        return math.inf, math.inf, math.inf
    return found.high, -found.low, found.high - row.km


def _halved(places: Floats, values: Floats, breadth: float) -> list[float]:
    if len(places) < 2:
        return list(places.tolist())
    ends = zip((values[:-1], values[1:]), sags(places, values, _LARGE * breadth), strict=True)
    with np.errstate(invalid="ignore"):
        costs = [(end.min(axis=-2) - (end - sag).min(axis=-2))[..., 0] for end, sag in ends]
    rough = (np.fmax(costs[0], costs[1]) > _SAG * breadth).any(axis=(1, 2))
    return sorted([*places.tolist(), *((places[:-1] + places[1:])[rough] / 2).round(9).tolist()])
