"""Quantities of a ship that combine as in a rule's formulas, and keep the working as they go.

`area(0, least(40, FLOODING)) >= 0.09` is a `Requirement`. Nothing is worked out until it is put
to a `Subject`, which is one side of a ship, intact or damaged, perhaps under a heeling lever.
"""

import math
import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from stability_wb.common.caching import lazy
from stability_wb.common.errors import StabilityError
from stability_wb.common.exhibits import Exhibit
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Relation, Step
from stability_wb.criteria.measures.righting import Righting
from stability_wb.dynamics.energy import Balance
from stability_wb.hydrostatics.lever_curve import Lever
from stability_wb.ship import LoadedShip, MissingInput, Side
from stability_wb.ship.inputs.condition import HasSections

_FAR = 1e3  # more than any angle, lever or area could gain from a longer GZ table
_DECIMALS = {"deg": 2, "m.rad": 4, "t": 2, "t.m": 2, "kN.m": 1, "m2": 2, "Pa": 0, "kn": 1}

Kept = TypeVar("Kept")


class Unmet(StabilityError):
    """A quantity has no value because the ship is lost, so whatever is asked of it fails."""

    def __init__(self, message: str, working: tuple[Step, ...] = ()) -> None:
        super().__init__(message)
        self.working = working


@dataclass(frozen=True, eq=False)
class Subject:
    """What a requirement is put to. `inputs` is the project, for the tables that rules read."""

    righting: Righting
    inputs: HasSections = field(default_factory=HasSections)
    lever: Lever | None = None

    @property
    def loaded(self) -> LoadedShip:
        """The loading condition. For a damaged ship, it is that before the damage."""
        return self.righting.loaded

    @lazy
    def balance(self) -> Balance:
        """GZ against the lever, or against none."""
        return self.righting.free if self.lever is None else self.righting.under(self.lever)

    def kept(self, key: object, find: Callable[[], Kept]) -> Kept:
        """`find()`, worked out once for all the lines of a table."""
        if key not in self._kept:
            self._kept[key] = find()
        found: Kept = self._kept[key]
        return found

    @lazy
    def _kept(self) -> dict[object, Any]:
        return {}


@dataclass(frozen=True)
class Reading:
    """A value, and all that a check prints of it. An angle that is never reached is infinite."""

    value: float
    working: tuple[Step, ...] = ()
    details: Mapping[str, Any] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    # Which ways, 1 or -1, the value could move if a GZ table went on past its end.
    open_ways: frozenset[int] = frozenset()
    review: Callable[[Criterion, Check], Check] | None = None  # of a check of this very value
    draw: Callable[[str], Iterable[Exhibit]] | None = None  # given the check's title

    def after(self, *earlier: "Reading") -> "Reading":
        """With the working and remarks of the readings that led to it, each once."""
        every = (*earlier, self)
        return replace(
            self,
            working=_once(each.working for each in every),
            details={key: value for each in every for key, value in each.details.items()},
            notes=_once(each.notes for each in every),
            assumptions=_once(each.assumptions for each in every),
            draw=next((each.draw for each in reversed(every) if each.draw), None),
        )


@dataclass(frozen=True, eq=False)
class Requirement:
    """How one check is judged, and how it is printed unless its line says otherwise."""

    judge: Callable[[Subject, Criterion], Check]
    title: str = ""
    unit: str = ""
    decimals: int = 3
    sided: bool = True  # it may differ between port and starboard

    def alone(self, criterion: Criterion, loaded: LoadedShip) -> Check:
        """The check, outside any table, of one that is the same to both sides."""
        return self.judge(Subject(Righting(loaded, Side.STARBOARD)), criterion)


@dataclass(frozen=True, eq=False)
class Quantity:
    """A number that follows from a subject. A `symbol` stands for it in the titles of others."""

    read: Callable[[Subject], Reading]
    title: str = ""
    unit: str = ""
    symbol: str = ""
    decimals: int | None = None
    sided: bool = True

    def __call__(self, subject: Subject) -> Reading:
        return subject.kept(self, lambda: self.read(subject))

    def named(
        self, symbol: str, title: str, unit: str = "", decimals: int | None = None
    ) -> "Quantity":
        """The same, as a line of the working. That takes the place of any line of its own."""

        def read(subject: Subject) -> Reading:
            found = self(subject)
            shown = found.value if math.isfinite(found.value) else None
            step = Step(symbol, title, shown, unit, _decimals(unit, decimals))
            before = [each for each in found.working if each.label != self.title]
            return replace(found, working=(*before, step))

        return Quantity(read, title, unit, symbol, decimals, self.sided)

    def showing(self, *others: "Quantity") -> "Quantity":
        """The same, with the working of `others` below its own."""

        def read(subject: Subject) -> Reading:
            found = self(subject)
            below = (each(subject).working for each in others)
            return replace(found, working=_once([found.working, *below]))

        return replace(self, read=read)

    def of(self, other: Callable[[Subject], Subject]) -> "Quantity":
        """The same measure of another subject, such as this ship with a load on her hook."""
        return replace(self, read=lambda each: self(each.kept(other, lambda: other(each))))

    def under(self, arm: "Arm") -> "Quantity":
        """The same measure of the ship under a heeling lever."""

        def heeled(subject: Subject) -> tuple[Subject, Reading]:
            lever, found = arm.read(subject)
            if found.open_ways:
                raise subject.righting.undecided()
            return replace(subject, lever=lever), found

        def read(subject: Subject) -> Reading:
            pressed, lever = subject.kept(arm, lambda: heeled(subject))
            try:
                return self(pressed).after(lever)
            except Unmet as lost:
                raise Unmet(lost.message, (*lever.working, *lost.working)) from None

        return replace(self, read=read, sided=True)

    def __add__(self, other: "Term") -> "Quantity":
        return formula(operator.add, self, other, unit=self.unit)

    def __radd__(self, other: float) -> "Quantity":
        return formula(operator.add, other, self, unit=self.unit)

    def __sub__(self, other: "Term") -> "Quantity":
        return formula(operator.sub, self, other, unit=self.unit)

    def __rsub__(self, other: float) -> "Quantity":
        return formula(operator.sub, other, self, unit=self.unit)

    def __mul__(self, other: "Term") -> "Quantity":
        return formula(operator.mul, self, other)

    def __rmul__(self, other: float) -> "Quantity":
        return formula(operator.mul, other, self)

    def __truediv__(self, other: "Term") -> "Quantity":
        return formula(_divided, self, other)

    def __rtruediv__(self, other: float) -> "Quantity":
        return formula(_divided, other, self)

    def __pow__(self, power: float) -> "Quantity":
        return formula(math.pow, self, power)

    def __ge__(self, limit: "Term") -> Requirement:
        return self._held(">=", term(limit))

    def __gt__(self, limit: "Term") -> Requirement:
        return self._held(">", term(limit))

    def __le__(self, limit: "Term") -> Requirement:
        return self._held("<=", term(limit))

    def __lt__(self, limit: "Term") -> Requirement:
        return self._held("<", term(limit))

    def _held(self, relation: Relation, limit: "Quantity") -> Requirement:
        def judge(subject: Subject, criterion: Criterion) -> Check:
            bound = Reading(math.nan)
            try:
                bound = limit(subject)
                return _compared(subject, criterion, self(subject), relation, bound)
            except Unmet as lost:
                return criterion.failed(
                    lost.message,
                    relation=relation,
                    limit=bound.value if math.isfinite(bound.value) else None,
                    working=_once([bound.working, lost.working]),
                )
            except MissingInput as error:
                if not bound.details:
                    raise
                # The limit's details are keys of the JSON, which an open check has as well.
                known = {key: getattr(bound, key) for key in ("working", "details", "assumptions")}
                return criterion.missing_input(error.key, error.message, **known)

        decimals = _decimals(self.unit, self.decimals)
        return Requirement(judge, self.title, self.unit, decimals, self.sided or limit.sided)


Term = Quantity | float


@dataclass(frozen=True, eq=False)
class Arm:
    """A heeling lever towards the subject's side, with the reading of its upright value."""

    read: Callable[[Subject], tuple[Lever, Reading]]


def term(value: Term) -> Quantity:
    """A quantity, or a plain number as one. In a title, a plain number is an angle."""
    if isinstance(value, Quantity):
        return value
    found = Reading(float(value))
    return Quantity(lambda _: found, symbol=Text("{angle:g}°", angle=value), sided=False)


def formula(function: Callable[..., float], *terms: Term, unit: str = "") -> Quantity:
    """`function` of the terms' values. It must rise or fall steadily with any that GZ bounds."""
    parts = [term(each) for each in terms]

    def read(subject: Subject) -> Reading:
        found = [part(subject) for part in parts]
        values = [each.value for each in found]
        value = function(*values)
        moved = (
            function(*values[:index], each.value + way * _FAR, *values[index + 1 :])
            for index, each in enumerate(found)
            for way in each.open_ways
        )
        ways = frozenset(1 if other > value else -1 for other in moved if other != value)
        return Reading(value, open_ways=ways).after(*found)

    return Quantity(read, unit=unit, sided=any(part.sided for part in parts))


def least(*terms: Term) -> Quantity:
    """Whichever is least. Of angles, it is titled "40° or φf"."""
    symbols = [term(each).symbol for each in terms]
    either = Text("{first} or {last}", first=symbols[:-1], last=symbols[-1])
    return replace(_chosen(min, terms), symbol=either)


def greatest(*terms: Term) -> Quantity:
    """Whichever is greatest."""
    return _chosen(max, terms)


def tan(angle: Term) -> Quantity:
    """Of an angle in degrees."""
    return formula(lambda value: math.tan(math.radians(value)), angle)


def sin(angle: Term) -> Quantity:
    """Of an angle in degrees."""
    return formula(lambda value: math.sin(math.radians(value)), angle)


def cos(angle: Term) -> Quantity:
    """Of an angle in degrees."""
    return formula(lambda value: math.cos(math.radians(value)), angle)


def _chosen(pick: Callable[..., float], terms: tuple[Term, ...]) -> Quantity:
    def choose(*values: float) -> float:
        return math.nan if any(map(math.isnan, values)) else pick(values)

    unit = next((term(each).unit for each in terms if term(each).unit), "")
    return formula(choose, *terms, unit=unit)


def _compared(
    subject: Subject, criterion: Criterion, found: Reading, relation: Relation, bound: Reading
) -> Check:
    whole = found.after(bound)
    remarks: dict[str, Any] = {key: getattr(whole, key) for key in ("working", "details", "notes")}
    remarks["assumptions"] = _once([found.assumptions, bound.assumptions])
    if draw := found.draw:
        remarks["draw"] = lambda: draw(criterion.title)
    compare = criterion.at_least if ">" in relation else criterion.at_most
    check = compare(found.value, bound.value, strict="=" not in relation, **remarks)
    if math.isinf(found.value) or math.isinf(bound.value):
        endless = Text("The rule's formula has no finite value here.")
        met = check.status == "pass"
        check = criterion.met(**remarks) if met else criterion.failed(endless, **remarks)
    safer = 1 if ">" in relation else -1
    ways = {safer * way for way in found.open_ways} | {-safer * way for way in bound.open_ways}
    if (1 if check.status == "fail" else -1) in ways:
        raise subject.righting.undecided()
    if ways:
        check = check.noting(subject.righting.end_note())
    return found.review(criterion, check) if found.review else check


def _divided(above: float, below: float) -> float:
    if below:
        return above / below
    return math.copysign(math.inf, above) if above else 0.0


def _decimals(unit: str, given: int | None) -> int:
    return _DECIMALS.get(unit, 3) if given is None else given


def _once(groups: Iterable[Iterable[Kept]]) -> tuple[Kept, ...]:
    return tuple(dict.fromkeys(each for group in groups for each in group))
