"""A loading condition worked out as the master would: from the tables, as they are printed."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.report.booklet.limits import found_limits, limited_by
from stability_wb.report.booklet.sources import HEELS, Sources
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.ship import LoadedShip, Side

SIMPSON_HEELS = np.arange(0.0, 41.0, 5.0)
# Simpson's first rule on steps of 5 degrees, by the end of the area.
MULTIPLIERS = {30: (1, 4, 2, 4, 2, 4, 1, 0, 0), 40: (1, 4, 2, 4, 2, 4, 2, 4, 1)}
THIRD_OF_A_STEP = 0.02909  # rad


@dataclass(frozen=True, eq=False)
class ByHand:
    """Every figure is rounded as it is printed before the next is taken from it. Metres, tonnes."""

    sources: Sources
    loaded: LoadedShip

    @cached_property
    def entry(self) -> float:
        """The displacement at the same draught in the water of the tables."""
        mass = self.loaded.displacement * self.sources.project.ship.density / self.loaded.density
        return round(mass, decimals_for([mass]))

    def level(self, key: str, decimals: int = 3) -> float:
        """A column of the level-keel table, at `entry`."""
        return self._hydrostatic(0.0, key, decimals)

    @cached_property
    def kg(self) -> float:
        """Corrected for free surface."""
        return round(self.loaded.kg, 3)

    @cached_property
    def trim(self) -> float:
        lever = self.level("lcb") - round(self.loaded.cog[0], 3)
        stiffness = self.level("kml", 2) - round(self.loaded.kg_solid, 3)
        return round(self.sources.built.length * lever / stiffness, 3)

    @cached_property
    def draft(self) -> float:
        built = self.sources.built
        shift = self.trim * (self.level("lcf") - built.midships) / built.length
        return round(self.level("draft") + shift, 3)

    @cached_property
    def trims(self) -> tuple[float, float]:
        """Those of the two tables between which the trim lies, or of the nearest."""
        trims = self.sources.trims
        if self.trim in trims:
            return self.trim, self.trim
        above = min(max(int(np.searchsorted(trims, self.trim)), 1), len(trims) - 1)
        return trims[max(above - 1, 0)], trims[above]

    @property
    def within_tables(self) -> bool:
        """Whether nothing had to be taken from beyond the tables."""
        tables = [self.sources.hydrostatics[trim] for trim in (0.0, *self.trims)]
        spanned = all(
            rows[0].displacement <= self.entry <= rows[-1].displacement for rows in tables
        )
        return spanned and self.trims[0] - 0.0005 <= self.trim <= self.trims[1] + 0.0005

    @cached_property
    def km_by_table(self) -> list[float]:
        return [self._hydrostatic(trim, "kmt", 3) for trim in self.trims]

    @property
    def km(self) -> float:
        return self._across_trims(self.km_by_table)

    @cached_property
    def max_kg(self) -> float | None:
        """The lesser limit of tables A and B; None unless both give one for this draught."""
        rows = found_limits(self.sources).rows if limited_by(self.sources) else ()
        found = []
        for trim in self.trims:
            table = [(row.draft, row.max_kg) for row in rows if row.trim == trim]
            if table:
                drafts, limits = np.array(table, dtype=float).T
                printed = np.floor(1000 * limits + 1e-6) / 1000
                found.append(np.interp(self.draft, drafts, printed, np.nan, np.nan))
        known = len(found) == len(self.trims) and np.isfinite(found).all()
        return round(float(min(found)), 3) if known else None

    @property
    def upright(self) -> bool:
        """Whether she floats with no list to speak of, as the limits of KG require."""
        return self.loaded.heel is not None and abs(self.loaded.heel) < 0.05

    @cached_property
    def side(self) -> Side:
        """That of the list."""
        return Side.PORT if round(self.loaded.cog[1], 3) > 0 else Side.STARBOARD

    @cached_property
    def kn_by_table(self) -> Floats:
        """KN towards `side` at `HEELS`, (2, heels)."""
        side = self.side if self.side in self.sources.sides else Side.STARBOARD
        found = []
        for trim in self.trims:
            curves = self.sources.cross_curves[trim, side]
            found.append([self._at_entry(curves.mass, side * levers, 3) for levers in curves.kn.T])
        return np.array(found)

    @cached_property
    def kn(self) -> Floats:
        return np.array([self._across_trims(pair) for pair in self.kn_by_table.T])

    @cached_property
    def deductions(self) -> tuple[Floats, Floats]:
        """KG sin(heel), and the cosine term of a G off the centreline, at `HEELS`."""
        angles, offset = np.radians(HEELS), abs(round(self.loaded.cog[1], 3))
        return (self.kg * np.sin(angles)).round(3), (offset * np.cos(angles)).round(3)

    @property
    def gz(self) -> Floats:
        return self.kn - self.deductions[0] - self.deductions[1]

    @property
    def ordinates(self) -> Floats:
        """GZ at `SIMPSON_HEELS`."""
        upright = -abs(round(self.loaded.cog[1], 3))
        if len(self.sources.sides) > 1:
            upright -= self.side * self.level("tcb")
        return np.append(upright, self.gz[: len(SIMPSON_HEELS) - 1])

    def area(self, end: int) -> float:
        """Under GZ from 0 to `end` degrees, in m.rad."""
        return round(float(self.ordinates @ MULTIPLIERS[end]) * THIRD_OF_A_STEP, 4)

    def _hydrostatic(self, trim: float, key: str, decimals: int) -> float:
        rows = self.sources.hydrostatics[trim]
        masses = [row.displacement for row in rows]
        return self._at_entry(masses, [getattr(row, key) for row in rows], decimals)

    def _at_entry(
        self, masses: Sequence[float] | Floats, values: Sequence[float] | Floats, decimals: int
    ) -> float:
        printed = np.round(masses, decimals_for(list(masses)))
        return round(float(np.interp(self.entry, printed, np.round(values, decimals))), decimals)

    def _across_trims(self, pair: Sequence[float]) -> float:
        return round(float(np.interp(self.trim, self.trims, pair)), 3)
