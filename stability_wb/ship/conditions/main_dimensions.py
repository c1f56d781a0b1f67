"""What every loaded ship takes from the ship's own inputs, with a hull or without."""

import math
from abc import abstractmethod
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from stability_wb.common.caching import fingerprint, lazy
from stability_wb.common.constants import GRAVITY
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.text import Text
from stability_wb.hydrostatics.cases import check_density
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.conditions.interface import LoadedShip
from stability_wb.ship.inputs.condition import Condition, Windage
from stability_wb.ship.results import Immersion, MissingInput, Side, Supposition

_UNKNOWN = (MissingInput, InputError, ConvergenceError)  # another condition may be at fault
_SUPPOSED_OPENING = Text("Opening")

# A default taken for the key also lies behind each of these.
_RESTS_ON = {
    "length": ("perpendiculars", "midships", "trim", "draft_aft", "draft_forward"),
    "keel_area": ("bilge_keel_area",),
    "flooding_angle": ("flooding",),
    "deck_edge": ("deck_edge_angle", "deck_freeboard", "deck_freeboard_at"),
    "free_surface_correction": ("kg_solid", "gm_solid"),
}


@dataclass(frozen=True)
class Siblings:
    """The other conditions of the same ship, and what is supposed of them all."""

    load: Callable[[Condition], LoadedShip]
    deepest_draft: Callable[[], float | None]
    supposed: Supposition


class WithMainDimensions(LoadedShip):
    """The part of a loaded ship that does not depend on how its GZ is known."""

    def __init__(self, built: Arrangement, condition: Condition, siblings: Siblings) -> None:
        self.built, self.ship, self.condition = built, built.ship, condition
        self.name, self._siblings = condition.name, siblings
        self.supposed = siblings.supposed
        self.density = condition.density or built.ship.density
        check_density(self.density)

    @lazy
    def length(self) -> float:
        return self.built.length

    @lazy
    def breadth(self) -> float:
        return self.built.breadth

    @lazy
    def depth(self) -> float:
        return self.built.depth

    @lazy
    def perpendiculars(self) -> tuple[float, float]:
        return self.built.perpendiculars

    @lazy
    def midships(self) -> float:
        return self.built.midships

    @lazy
    def full_draft(self) -> float:
        return self.ship.full_draft or self._siblings.deepest_draft() or self.draft

    @lazy
    def service_speed(self) -> float:
        if self.ship.service_speed is None:
            raise MissingInput(
                "ship.service_speed", Text("The service speed is needed. Give ship.service_speed.")
            )
        return self.ship.service_speed

    @lazy
    def sharp_bilge(self) -> bool:
        return self.ship.bilge == "sharp"

    @lazy
    def bilge_keel_area(self) -> float:
        keel = self.ship.bilge_keel
        return 2 * keel.length * keel.breadth if keel else 0.0

    @lazy
    def keel_area(self) -> float:
        keel = self.ship.bar_keel
        return self.bilge_keel_area + (keel.length * keel.depth if keel else 0.0)

    @lazy
    def volume(self) -> float:
        return self.displacement / self.density

    @lazy
    def kg_solid(self) -> float:
        return self.kg - self.free_surface_correction

    @lazy
    def gm_solid(self) -> float:
        return self.gm + self.free_surface_correction

    @lazy
    def draft_aft(self) -> float:
        return self.draft + self.trim / 2

    @lazy
    def draft_forward(self) -> float:
        return self.draft - self.trim / 2

    @lazy
    def windage(self) -> Windage:
        found, factor = self._true_windage(), self.supposed.wind_factor
        return found if factor == 1 else replace(found, area=factor * found.area)

    def flooding(self, side: Side) -> Immersion | None:
        found, angle = self._true_flooding(side), self.supposed.flooding_angle
        if angle is None or (found and found.angle <= angle):
            return found
        return Immersion(angle, _SUPPOSED_OPENING)

    def flooded_at(self, heel: float) -> tuple[str, ...]:
        names, angle = self._truly_flooded_at(heel), self.supposed.flooding_angle
        return names if angle is None or abs(heel) < angle else (*names, _SUPPOSED_OPENING)

    @abstractmethod
    def _true_windage(self) -> Windage: ...

    @abstractmethod
    def _true_flooding(self, side: Side) -> Immersion | None: ...

    @abstractmethod
    def _truly_flooded_at(self, heel: float) -> tuple[str, ...]: ...

    @lazy
    def flooding_angle(self) -> float | None:
        return min((found.angle for found in map(self.flooding, Side) if found), default=None)

    @lazy
    def fingerprint(self) -> str:
        full_draft = self._full_draft_if_known()
        return fingerprint(self.ship, self.condition, self.kg, full_draft, self.supposed)

    @lazy
    def assumptions(self) -> tuple[str, ...]:
        return self.assumed(*self._described)

    def assumed(self, *quantities: str) -> tuple[str, ...]:
        found = []
        for key, describe in self._described.items():
            if {key, *_RESTS_ON.get(key, ())}.intersection(quantities):
                with suppress(*_UNKNOWN):
                    found.append(describe())
        return tuple(found)

    @lazy
    def _described(self) -> dict[str, Callable[[], str]]:
        return self._defaults()

    def with_condition(self, condition: Condition) -> LoadedShip:
        return self._siblings.load(condition)

    def _full_draft_if_known(self) -> float | None:
        with suppress(*_UNKNOWN):
            return self.full_draft
        return None

    @lazy
    def template(self) -> Condition:
        """The condition for use at another GM: a stated roll period becomes a gyradius."""
        period = self.condition.roll_period
        if period is None:
            return self.condition
        radius = period * math.sqrt(GRAVITY * self.gm) / math.tau if self.gm > 0 else None
        return replace(self.condition, roll_period=None, roll_gyradius=radius)

    def _stated_windage(self, stated: Windage, underwater_depth: float) -> Windage:
        """With the height of its centre, given how far the underwater centre is below water."""
        height = stated.lever - underwater_depth
        height = stated.height or (height if height > 0 else stated.lever)
        return Windage(area=stated.area, lever=stated.lever, height=height)

    def _defaults(self) -> dict[str, Callable[[], str]]:
        """For each quantity that rests on a default, how to say so."""
        ship = self.ship
        notes: dict[str, Callable[[], str]] = {
            "length": lambda: Text(
                "Length between perpendiculars taken as that of the hull, {value:.3f} m.",
                value=self.length,
            ),
            "breadth": lambda: Text(
                "Breadth measured from the hull: {value:.3f} m.", value=self.breadth
            ),
            "depth": lambda: Text(
                "Depth measured to the deck edge amidships: {value:.3f} m.", value=self.depth
            ),
            "full_draft": lambda: Text(
                "Full-load draught taken as that of the deepest condition, {value:.3f} m.",
                value=self.full_draft,
            ),
        }
        notes = {key: note for key, note in notes.items() if getattr(ship, key) is None}
        if ship.bilge is None:
            notes["sharp_bilge"] = lambda: Text("The bilge is taken as round.")
        if not (ship.bilge_keel or ship.bar_keel or self.sharp_bilge):
            notes["keel_area"] = lambda: Text("No bilge keel or bar keel is given.")
        return notes
