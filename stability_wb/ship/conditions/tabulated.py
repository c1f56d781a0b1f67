"""A loading condition known only by the figures that a booklet prints."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NoReturn

import numpy as np

from stability_wb.common.arrays import Floats, finite
from stability_wb.common.caching import lazy
from stability_wb.common.text import Text
from stability_wb.hydrostatics import LeverCurve, Wave
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.conditions.interface import LoadedShip
from stability_wb.ship.conditions.main_dimensions import Siblings, WithMainDimensions
from stability_wb.ship.conditions.warnings import resting_doubts
from stability_wb.ship.inputs.condition import Condition, Tabulated, Windage
from stability_wb.ship.inputs.gz_table import GzTable, read_gz_table
from stability_wb.ship.inputs.items import Weight
from stability_wb.ship.results import Immersion, MissingInput, Side

_NO_LEVER = 1e-9  # m
_GM_MISMATCH = (0.05, 0.15)  # metres, and share of GM, by which the curve's slope may miss it


def _needs_hull(*_: object) -> NoReturn:
    raise MissingInput(
        "ship.hull", Text("This needs a model of the hull, and the condition is tabulated.")
    )


def _stated(key: str) -> Any:
    """A property for a figure that the booklet may leave out."""

    def read(loaded: "TabulatedCondition") -> float:
        value = getattr(loaded.figures, key)
        if value is None:
            raise MissingInput(
                f"condition.tabulated.{key}",
                Text("Give {key} among the condition's tabulated figures.", key=key),
            )
        return float(value)

    return property(read)


class TabulatedCondition(WithMainDimensions):
    """`rise` lifts G above the tabulated height."""

    has_hull = False
    loads = ()
    _from_hull: Any = property(_needs_hull)
    hull = cog = lightship = deadweight = upright = _from_hull
    underwater_area = clearances = profile = _from_hull
    block_coefficient = _stated("block_coefficient")
    midship_coefficient = _stated("midship_coefficient")
    waterplane_coefficient = _stated("waterplane_coefficient")

    def __init__(
        self,
        built: Arrangement,
        condition: Condition,
        siblings: Siblings,
        figures: Tabulated,
        rise: float = 0.0,
    ) -> None:
        super().__init__(built, condition, siblings)
        self.figures, self._rise = figures, rise
        self.displacement, self.draft, self.trim = figures.displacement, figures.draft, figures.trim
        self.kg, self.gm, self.km = figures.kg + rise, figures.gm - rise, figures.kg + figures.gm
        self.free_surface_correction = figures.free_surface_correction or 0.0
        listed = figures.gz_table
        self._table = read_gz_table(listed) if listed else GzTable(figures.heel, figures.gz)
        self._curve = _both_sides(self._table).raised(rise)

    @property
    def greatest_heel(self) -> float:
        return self._curve.high

    @lazy
    def heel(self) -> float | None:
        upright = self._curve(0.0)
        if abs(upright) <= _NO_LEVER and self.gm >= 0:
            return 0.0
        side = Side.PORT if upright > _NO_LEVER else Side.STARBOARD
        stable = self.curve(side).crossings(start=0.0, rising=True)
        return float(side * stable[0]) if len(stable) and stable[0] < 90 else None

    @lazy
    def waterline_length(self) -> float:
        return self.figures.waterline_length or self.length

    @lazy
    def waterline_breadth(self) -> float:
        return self.figures.waterline_breadth or self.breadth

    def _true_windage(self) -> Windage:
        if self.condition.windage is None:
            raise MissingInput(
                "condition.windage",
                Text("The windage of a tabulated condition must be stated. Give area and lever."),
            )
        return self._stated_windage(self.condition.windage, self.draft / 2)

    @lazy
    def sides(self) -> tuple[Side, ...]:
        """A table that starts upright, with any list to starboard, gives the worse side."""
        one_sided = self._table.heel[0] == 0 and self._table.gz[0] <= 0
        return (Side.STARBOARD,) if one_sided else tuple(Side)

    @lazy
    def deck_freeboard(self) -> float:
        return self.depth - self.draft - abs(self.trim) / 2

    @lazy
    def warnings(self) -> tuple[str, ...]:
        return (*self._table.notes, *resting_doubts(self), *self._mismatches())

    def gz(self, heels: Any) -> Floats:
        angles = finite(heels, Text("The heel")).ravel()
        if np.abs(angles).max() > self.greatest_heel:
            raise MissingInput(
                "condition.tabulated.gz",
                Text(
                    "GZ is needed at {heel:.1f}°, and the table ends at {end:g}°. Extend it.",
                    heel=np.abs(angles).max(),
                    end=self.greatest_heel,
                ),
            )
        return self._curve(angles)

    def curve(self, side: Side = Side.STARBOARD, lo: float = -60, hi: float = 90) -> LeverCurve:
        return self._curve if side == Side.STARBOARD else self._curve.mirrored()

    def _true_flooding(self, side: Side) -> Immersion | None:
        angle = self.figures.flooding_angle
        if angle is None and any(
            opening.kind == "unprotected" for opening in self.ship.outer_openings
        ):
            raise MissingInput(
                "condition.tabulated.flooding_angle",
                Text("The ship has unprotected openings. Give the condition's flooding_angle."),
            )
        return None if angle is None else Immersion(angle, Text("Tabulated flooding angle"))

    def deck_edge(self, side: Side) -> Immersion | None:
        angle = self.figures.deck_edge_angle
        return None if angle is None else Immersion(angle, Text("Deck edge"))

    def _truly_flooded_at(self, heel: float) -> tuple[str, ...]:
        angle = self.figures.flooding_angle
        return (
            (Text("Tabulated flooding angle"),) if angle is not None and abs(heel) >= angle else ()
        )

    def waterline(self, x: Any) -> Floats:
        along = np.asarray(x, dtype=float)
        if not self.trim:
            return np.full(along.shape, self.draft)
        return np.asarray(self.draft - self.trim * (along - self.midships) / self.length)

    def with_kg(self, kg: float) -> LoadedShip:
        rise = float(finite(kg, Text("KG"))) - self.figures.kg
        return TabulatedCondition(self.built, self.template, self._siblings, self.figures, rise)

    def freeboard(self, points: Any, heel: float = 0.0) -> NoReturn:
        _needs_hull()

    def deck_freeboard_at(self, x: float) -> NoReturn:
        _needs_hull()

    def flotation(self, heels: Any, waves: Sequence[Wave] | None = None) -> NoReturn:
        _needs_hull()

    def gz_in_waves(self, waves: Sequence[Wave], heels: Any) -> NoReturn:
        _needs_hull()

    def gm_in_waves(self, waves: Sequence[Wave]) -> NoReturn:
        _needs_hull()

    def with_weight(self, *weights: Weight) -> NoReturn:
        _needs_hull()

    def at_draft(self, draft: float, trim: float = 0.0, kg: float | None = None) -> NoReturn:
        _needs_hull()

    def _mismatches(self) -> Iterator[Text]:
        slope = float(self._curve.slope(0.0))
        if abs(slope - self.gm) > _GM_MISMATCH[0] + _GM_MISMATCH[1] * abs(self.gm):
            yield Text(
                "GM is given as {gm:.3f} m, but the GZ table starts with a slope of {slope:.3f} m. "
                "Check that both are of this condition, or tabulate more small angles.",
                gm=self.gm,
                slope=slope,
            )

    def _defaults(self) -> dict[str, Callable[[], str]]:
        notes = {
            "waterline_length": Text("Waterline length taken as that between perpendiculars."),
            "waterline_breadth": Text("Waterline breadth taken as the moulded breadth."),
            "flooding_angle": Text(
                "No flooding angle is given, so the ship is taken not to flood at any heel."
            ),
            "free_surface_correction": Text("The solid KG is taken as the corrected KG."),
        }
        notes = {key: note for key, note in notes.items() if getattr(self.figures, key) is None}
        notes["deck_freeboard"] = Text("Freeboard taken as depth less draught, with no sheer.")
        return super()._defaults() | {key: _saying(note) for key, note in notes.items()}


def _saying(note: Text) -> Callable[[], Text]:
    return lambda: note


def _both_sides(table: GzTable) -> LeverCurve:
    """Complete the table for a symmetric hull: GZ(-a) = -GZ(a) + 2 GZ(0) cos(a)."""
    heel, gz = np.array(table.heel, dtype=float), np.array(table.gz, dtype=float)
    beyond = (-heel < heel[0]) | (-heel > heel[-1])
    other = 2 * gz[heel == 0] * np.cos(np.radians(heel[beyond])) - gz[beyond]
    heels = np.concatenate([heel, -heel[beyond]])
    order = np.argsort(heels)
    return LeverCurve.through(heels[order], np.concatenate([gz, other])[order])
