"""A loading condition of a ship whose hull is modelled."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats, finite
from stability_wb.common.caching import lazy
from stability_wb.common.inputs import Point
from stability_wb.common.text import Text, in_turn
from stability_wb.hydrostatics import (
    Flotation,
    Hydrostatics,
    LeverCurve,
    Wave,
    particulars,
    resting_heel,
)
from stability_wb.hydrostatics.section_table import sine_and_cosine
from stability_wb.hydrostatics.tables import held_at
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.conditions.equilibria import Equilibria
from stability_wb.ship.conditions.interface import LoadedShip
from stability_wb.ship.conditions.main_dimensions import Siblings, WithMainDimensions
from stability_wb.ship.conditions.stowage import Stowage, profile_of
from stability_wb.ship.conditions.warnings import loading_doubts
from stability_wb.ship.inputs.condition import Condition, Windage
from stability_wb.ship.inputs.items import Weight
from stability_wb.ship.openings.clearances import Inlets
from stability_wb.ship.results import Clearance, Immersion, Load, Side
from stability_wb.ship.tanks.free_surface import Slack, spaces_of
from stability_wb.ship.weights.centres import load_of, total
from stability_wb.ship.windage.profile import Profile

# The trim that a heeled ship takes depends a little on KG. One cross curve serves for a change of
# KG up to this share of GMl, and must be solved afresh for a greater one.
SHARED_CURVE_REACH = 0.003


class CalculatedCondition(WithMainDimensions):
    """`rise` lifts every weight, at the trims that were found without it."""

    has_hull = True

    def __init__(
        self,
        built: Arrangement,
        condition: Condition,
        siblings: Siblings,
        stowage: Stowage,
        rise: float = 0.0,
        base: "CalculatedCondition | None" = None,
    ) -> None:
        super().__init__(built, condition, siblings)
        self._stowage, self._rise, self._base = stowage, rise, base
        self._floating: Equilibria = base._floating if base else stowage.afloat(built, condition)
        self._inlets: Inlets = base._inlets if base else Inlets(built, self._floating)
        self.hull, self.displacement = built.hull, stowage.total.mass
        self.cog = _raised(stowage.total.cog, rise)
        self.free_surface_correction = stowage.total.fsm / self.displacement
        self.kg = self.cog[2] + self.free_surface_correction

    @property
    def rise(self) -> float:
        """The metres by which `with_kg` has lifted G from where her positions were solved."""
        return self._rise

    @property
    def greatest_heel(self) -> float:
        return self._floating.solved_to

    @lazy
    def loads(self) -> tuple[Load, ...]:
        return tuple(replace(row, cog=_raised(row.cog, self._rise)) for row in self._stowage.loads)

    @lazy
    def lightship(self) -> Load:
        return total((row for row in self.loads if row.kind == "lightship"), Text("Lightship"))

    @lazy
    def deadweight(self) -> Load:
        return total((row for row in self.loads if row.kind != "lightship"), Text("Deadweight"))

    @lazy
    def km(self) -> float:
        return self._base.km if self._base else float(_km(self._floating.upright).item())

    @lazy
    def gm(self) -> float:
        return self.km - self.kg

    @lazy
    def draft(self) -> float:
        return self._base.draft if self._base else self.waterline(self.midships).item()

    @lazy
    def trim(self) -> float:
        return -self._floating.upright.slope.item() * self.length + 0.0

    @lazy
    def heel(self) -> float | None:
        angle = self._floating.results.get(("heel", self._rise), lambda: resting_heel(self.gz))
        return angle if abs(angle) < 90 else None

    @lazy
    def upright(self) -> Hydrostatics:
        length, position = self.ship.length, self._floating.upright
        return self._floating.results.get(
            ("upright", length),
            lambda: particulars(self.hull, position, length=length, density=self.density),
        )

    @lazy
    def waterline_length(self) -> float:
        return self.upright.waterline_length

    @lazy
    def waterline_breadth(self) -> float:
        return self.upright.waterline_beam

    @lazy
    def block_coefficient(self) -> float:
        return self.upright.block_coefficient

    @lazy
    def midship_coefficient(self) -> float:
        return self.upright.midship_coefficient

    @lazy
    def waterplane_coefficient(self) -> float:
        return self.upright.waterplane_coefficient

    @lazy
    def profile(self) -> Profile:
        return (
            self._base.profile
            if self._base
            else profile_of(self.built, self.condition, self._floating)
        )

    def _true_windage(self) -> Windage:
        if self.condition.windage is None:
            return self.profile.windage(self.ship.windage_allowance)
        return self._stated_windage(self.condition.windage, -self.profile.below.height)

    @lazy
    def underwater_area(self) -> float:
        return self.profile.below.area

    @lazy
    def sides(self) -> tuple[Side, ...]:
        return (Side.STARBOARD,) if self._inlets.symmetric else tuple(Side)

    @lazy
    def clearances(self) -> tuple[Clearance, ...]:
        return self._inlets.clearances(self.heel or 0.0)

    @lazy
    def deck_freeboard(self) -> float:
        return float(self.freeboard(self.built.deck_edge.points).min())

    @lazy
    def warnings(self) -> tuple[str, ...]:
        return (*self._stowage.notes, *loading_doubts(self, self._inlets))

    def gz(self, heels: Any) -> Floats:
        angles = _angles(heels)
        return self._floating.gz(angles) - self._rise * sine_and_cosine(angles)[0]

    def curve(self, side: Side = Side.STARBOARD, lo: float = -60, hi: float = 90) -> LeverCurve:
        if side == Side.STARBOARD or self._floating.symmetric:
            found = self._floating.curve(lo, hi)
        else:
            key = ("port curve", lo, hi)
            found = self._floating.results.get(
                key, lambda: self._floating.curve(-hi, -lo).mirrored()
            )
        return found.raised(self._rise) if self._rise else found

    def _true_flooding(self, side: Side) -> Immersion | None:
        return self._inlets.flooding(Side(side))

    def deck_edge(self, side: Side) -> Immersion | None:
        return self._inlets.deck_edge(Side(side))

    def _truly_flooded_at(self, heel: float) -> tuple[str, ...]:
        inlets = self._inlets.flooding_groups
        return tuple(each.name for each in inlets if self.freeboard(each.points, heel).min() < 0)

    def waterline(self, x: Any) -> Floats:
        upright = self._floating.upright
        return np.asarray(upright.draft(0.0).item() + upright.slope.item() * np.asarray(x, float))

    def freeboard(self, points: Any, heel: float = 0.0) -> Floats:
        return self._floating.heights(np.asarray(points, float).reshape(-1, 3), _angles(heel))[0]

    def deck_freeboard_at(self, x: float) -> float:
        return float(self.freeboard(self.built.deck_edge.at(x)).min())

    def flotation(self, heels: Any, waves: Sequence[Wave] | None = None) -> Flotation:
        found = self._floating.flotation(_angles(heels), waves)
        return replace(found, cog=found.cog + np.array([0, 0, self._rise])) if self._rise else found

    def gz_in_waves(self, waves: Sequence[Wave], heels: Any) -> Floats:
        return self._floating.levers(self.flotation(heels, waves))

    def gm_in_waves(self, waves: Sequence[Wave]) -> Floats:
        return _km(self._floating.flotation(np.zeros(1), waves))[:, 0] - self.kg

    def with_kg(self, kg: float) -> "CalculatedCondition":
        rise = self._rise + float(finite(kg, Text("KG"))) - self.kg
        base = self._base or self
        return CalculatedCondition(
            self.built, self.template, self._siblings, self._stowage, rise, base
        )

    @property
    def as_solved(self) -> "CalculatedCondition":
        """The ship from which `with_kg` has made this one, or else this one."""
        return self._base or self

    def with_weight(self, *weights: Weight) -> LoadedShip:
        condition = replace(self.condition, weights=(*self.condition.weights, *weights))
        return self.with_loads(*map(load_of, weights), condition=condition)

    def carrying(self, *rows: Load) -> "CalculatedCondition":
        """As `with_loads`. In a search over KG, one cross curve with them serves every trial."""
        ship = self.as_solved.with_loads(*rows)
        rise = self._rise * self.displacement / ship.displacement
        return ship.with_kg(ship.kg + rise) if rise else ship

    def with_loads(self, *rows: Load, condition: Condition | None = None) -> "CalculatedCondition":
        """With more rows, balanced afresh. The reaction of the ground is one of negative mass."""
        stowage = replace(self._stowage, loads=self.loads).plus(*rows)
        return CalculatedCondition(self.built, condition or self.condition, self._siblings, stowage)

    def at_draft(self, draft: float, trim: float = 0.0, kg: float | None = None) -> LoadedShip:
        height = self.kg if kg is None else kg
        return at_draft(self.built, self.template, self._siblings, (draft, trim), height)

    @lazy
    def shifting(self) -> tuple[Slack, ...]:
        """The liquids that move as she heels."""
        return self._floating.shifting

    def with_liquids(
        self, liquids: tuple[Slack, ...], to_port: float = 0.0
    ) -> "CalculatedCondition":
        """A ship of one weight, with part of it made `liquids`, and G moved `to_port` in metres.

        Her upright waterline and corrected KG stay as they are.
        """
        x, y, z = self.cog
        fsm = sum(each.fsm for each in liquids)
        fall, slope = fsm / self.displacement, -self.trim / self.length
        x += slope * fall
        if liquids:
            spaces = spaces_of([each.cavity for each in liquids])
            volume = np.array([[each.volume for each in liquids] for _ in range(2)])
            level, trimmed = spaces.level.holding(volume, np.array([0.0, slope])).centre
            run = np.array([each.mass for each in liquids]) @ (trimmed - level) / self.displacement
            x -= float(run[0] + slope * run[2])
        whole = replace(self._stowage.total, cog=(x, y + to_port, z - fall), fsm=fsm)
        stowage = Stowage((whole,), liquids)
        return CalculatedCondition(self.built, self.condition, self._siblings, stowage)

    def with_part_as(self, rows: Sequence[Load]) -> "CalculatedCondition":
        """A ship of one weight, with part of it listed as `rows`. Its total stays as it is."""
        whole = self._stowage.total
        taken = (Load(name="", mass=-row.mass, cog=row.cog, fsm=-row.fsm) for row in rows)
        stowage = replace(self._stowage, loads=(*rows, whole, *taken))
        return CalculatedCondition(self.built, self.condition, self._siblings, stowage)

    def with_correction(self, correction: float) -> "CalculatedCondition":
        """The same corrected KG and curves, with `correction` metres more of it due to liquids."""
        whole = self._stowage.total
        fsm = whole.fsm + correction * whole.mass
        loads = (replace(whole, cog=_raised(whole.cog, -correction), fsm=fsm),)
        stowage, base = replace(self._stowage, loads=loads), self._base or self
        return CalculatedCondition(
            self.built, self.condition, self._siblings, stowage, self._rise, base
        )

    def _defaults(self) -> dict[str, Callable[[], str]]:
        notes, ship = super()._defaults(), self.ship
        if not self._inlets.flooding_groups:
            notes["flooding_angle"] = lambda: Text(
                "No unprotected opening is given, so the ship is taken not to flood at any heel."
            )
        if not ship.deck_edge:
            found = Text("The deck edge was found from the hull.")
            notes["deck_edge"] = lambda: in_turn([found, *self.built.deck_edge.doubts])
        if in_use := [row.name for row in self._stowage.loads if row.in_use]:
            notes["free_surface"] = lambda: Text(
                "These tanks are taken as in use, with the greatest free surface that they "
                "pass as they empty (IS Code B 3.1.4): {names}.",
                names=in_use,
            )
        above = ship.superstructure or ship.non_buoyant or ship.buoyant_height
        if not (self.condition.windage or above or self.condition.deck_cargo):
            notes["windage"] = lambda: Text(
                "No superstructure or deck cargo is given, so the windage is the hull's alone."
            )
        return notes


def at_draft(
    built: Arrangement,
    like: Condition,
    siblings: Siblings,
    waterline: tuple[float, float],
    kg: float | None,
) -> CalculatedCondition:
    """Upright at `waterline`, a draught and a trim. Without `kg`, G is at that draught."""
    (draft, trim), ship = waterline, built.ship
    density = like.density or ship.density
    held = held_at(built.hull, [draft], trim=trim, length=ship.length)
    lcb, tcb, kb = held.buoyancy.ravel().tolist()
    height = draft if kg is None else float(finite(kg, Text("KG")))
    cog = (lcb + trim / built.length * (height - kb), tcb, height)
    weight = Weight(name=Text("Displacement"), mass=held.volume.item() * density, cog=cog)
    condition = replace(
        like,
        name=Text("Draught {draft:.3f} m, trim {trim:.3f} m", draft=draft, trim=trim),
        weights=(weight,),
        weight_list=None,
        shared_weights={},
        tanks={},
        holds={},
        icing=None,
        tabulated=None,
    )
    return CalculatedCondition(built, condition, siblings, Stowage((load_of(weight),)))


def _km(upright: Flotation) -> Floats:
    return upright.buoyancy[..., 2] + upright.transverse_inertia / upright.volume


def _raised(point: Point, rise: float) -> Point:
    return point[0], point[1], point[2] + rise


def _angles(heels: Any) -> Floats:
    return finite(heels, Text("The heel")).ravel()
