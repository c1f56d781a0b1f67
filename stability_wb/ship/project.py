"""A ship with its loading conditions and the rule sets that it is held to."""

from collections.abc import Callable, Sized
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from stability_wb.common.caching import Cache, fingerprint, record_fingerprint
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.conditions.calculated import CalculatedCondition, at_draft
from stability_wb.ship.conditions.interface import LoadedShip
from stability_wb.ship.conditions.main_dimensions import Siblings, WithMainDimensions
from stability_wb.ship.conditions.stowage import stow
from stability_wb.ship.conditions.tabulated import TabulatedCondition
from stability_wb.ship.inputs.condition import Condition, HasSections
from stability_wb.ship.inputs.limits import check_counts
from stability_wb.ship.inputs.ship import Ship, check_unique
from stability_wb.ship.results import Supposition

_OTHER_CONDITIONS = 32  # kept beside a project's own

Kept = TypeVar("Kept")


class LooseSolid(NamedTuple):
    """A solid of a CAD model that is in view, and that no input picks."""

    name: str
    label: str
    role: str  # "deck" if it stands there; "successor" if made from a hidden, picked shape


@dataclass(frozen=True, kw_only=True)
class Project(HasSections):
    """All the inputs. `criteria` holds the ids of the enabled rule sets.

    The files that it names are read on first use. To follow a change in one, load it again.
    """

    ship: Ship
    conditions: tuple[Condition, ...] = ()
    criteria: tuple[str, ...] = ()
    notes: tuple[str, ...] = field(default=(), compare=False)  # on how its file was read
    outdated: tuple[str, ...] = ()  # warnings of typed figures that a CAD model has moved away from
    unclaimed: tuple[LooseSolid, ...] = ()
    supposed: Supposition = field(default_factory=Supposition, compare=False)

    def __post_init__(self) -> None:
        ship = self.ship
        lists = {"tank": ship.tanks, "hold": ship.holds, "opening": ship.openings}
        tables = {**lists, "condition": self.conditions, **self.sections}
        check_counts({key: len(each) for key, each in tables.items() if isinstance(each, Sized)})
        check_unique((condition.name for condition in self.conditions), Text("conditions"))

    @cached_property
    def built(self) -> Arrangement:
        """Hull, tanks, deck edge, lightship: all that no condition changes."""
        return Arrangement(self.ship)

    @property
    def loaded(self) -> tuple[LoadedShip, ...]:
        """Each condition afloat."""
        return tuple(map(self.load, self.conditions))

    @property
    def warnings(self) -> tuple[str, ...]:
        """What is doubtful about the ship. Each loaded condition has its own besides."""
        return (*self.outdated, *self.notes, *self.built.warnings)

    @property
    def fingerprint(self) -> str:
        """A digest of every input, the content of files included."""
        return record_fingerprint(self)

    def condition(self, name: str) -> Condition:
        """The condition of this name."""
        for condition in self.conditions:
            if condition.name == name:
                return condition
        names = [condition.name for condition in self.conditions]
        raise InputError(
            Text('There is no condition "{name}". Choose one of: {names}.', name=name, names=names)
        )

    def load(self, condition: Condition) -> LoadedShip:
        """The ship afloat in `condition`, which need not be one of the project's."""
        return self._loaded.get(fingerprint(condition), lambda: self._load(condition))

    def at_draft(
        self,
        draft: float,
        trim: float = 0.0,
        kg: float | None = None,
        like: Condition | None = None,
    ) -> CalculatedCondition:
        """One weight and no liquids, upright at this waterline; without `kg`, G lies in it.

        Deck cargo, stated windage and sections are those of `like`, if it is given.
        """
        template = like or Condition(name="")
        if template.roll_period is not None:
            template = self._load(template).template
        return at_draft(self.built, template, self._siblings, (draft, trim), kg)

    def supposing(self, supposed: Supposition) -> "Project":
        """The same project with worse inputs. All that has been solved is shared."""
        return self._sharing(supposed=supposed)

    def held_to(self, rule_set_id: str) -> "Project":
        """The same project with this rule set switched on too."""
        return self._sharing(criteria=tuple(dict.fromkeys((*self.criteria, rule_set_id))))

    def kept(self, find: Callable[["Project"], Kept]) -> Kept:
        """`find(self)`, worked out once for all the conditions."""
        found: Kept = self._kept.get(find, lambda: find(self))
        return found

    def _sharing(self, **changes: Any) -> "Project":
        changed = replace(self, **changes)
        vars(changed).update(built=self.built)
        return changed

    @cached_property
    def _kept(self) -> Cache[Any]:
        return Cache(16)

    @cached_property
    def _loaded(self) -> Cache[LoadedShip]:
        return Cache(len(self.conditions) + _OTHER_CONDITIONS)

    @cached_property
    def _siblings(self) -> Siblings:
        return Siblings(self.load, lambda: self._deepest_draft, self.supposed)

    @cached_property
    def _deepest_draft(self) -> float | None:
        return max((loaded.draft for loaded in self.loaded), default=None)

    def _load(self, condition: Condition) -> WithMainDimensions:
        if condition.tabulated is not None:
            return TabulatedCondition(self.built, condition, self._siblings, condition.tabulated)
        if not self.built.has_hull:
            raise InputError(
                Text(
                    'The ship has no hull, and the condition "{name}" has no tabulated figures. '
                    "Give one or the other.",
                    name=condition.name,
                )
            )
        return CalculatedCondition(
            self.built, condition, self._siblings, stow(self.built, condition)
        )


def afloat(ship: Ship, condition: Condition) -> LoadedShip:
    """The ship in her only condition."""
    return Project(ship=ship, conditions=(condition,)).load(condition)
