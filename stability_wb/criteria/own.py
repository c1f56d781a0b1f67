"""The user's own criteria, as data: one measure of the righting curve against a limit."""

import math
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.services import service
from stability_wb.common.text import Text, in_turn
from stability_wb.criteria.check import Check, Criterion, Step, worst
from stability_wb.criteria.measures import curve, particulars, quantity
from stability_wb.criteria.measures.arms import SHARED
from stability_wb.criteria.measures.heeled import RESIDUAL_AREA, Heeled
from stability_wb.criteria.measures.heeling_levers import heeling_levers, responses
from stability_wb.criteria.measures.righting import each_side, on_worse_side
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.dynamics.energy import Balance, least
from stability_wb.dynamics.heeling import HeelingLever
from stability_wb.ship import LoadedShip, MissingInput, Project
from stability_wb.ship.inputs.plausibility import ANY
from stability_wb.ship.inputs.ship import check_unique

ID = "own-criteria"
CLAUSE = Text("Own criterion")
NONE_GIVEN = Criterion(f"{ID}.none", Text("Own criteria"), "", "", "unverified")

Quantity = Literal[
    "area",
    "area-ratio",
    "gz",
    "max-gz",
    "angle-of-max-gz",
    "heel",
    "dynamic-heel",
    "range",
    "vanishing-angle",
    "gm",
    "gm-at-heel",
    "flooding-angle",
    "deck-edge-angle",
    "freeboard",
    "opening-height",
    "stern-freeboard",
]
# These are the very measures of the rule sets. The others take a span, or a heel, of the user's.
_MEASURES = {
    "gm-at-heel": curve.GM_AT_REST,
    "flooding-angle": curve.KNOWN_FLOODING,
    "deck-edge-angle": curve.DECK_EDGE,
    "freeboard": particulars.freeboard_at(curve.HEEL),
    "opening-height": particulars.clearance_at(curve.HEEL),
    "stern-freeboard": particulars.STERN_FREEBOARD,
}
WITHOUT_LEVER = ("gm", "flooding-angle", "deck-edge-angle", "stern-freeboard")
OVER_A_SPAN = ("area", "area-ratio", "max-gz", "angle-of-max-gz")
_UNITS = {
    "area": ("m.rad", 4),
    "area-ratio": ("", 3),
    "gz": ("m", 3),
    "max-gz": ("m", 3),
    "gm": ("m", 3),
    **{name: ("m", 3) for name, measure in _MEASURES.items() if measure.unit == "m"},
}


@section("criterion", Text("Own criterion"), many=True)
@dataclass(frozen=True, kw_only=True)
class OwnCriterion(Record):
    """One requirement. With a `lever`, GZ stands for GZ less that heeling lever."""

    name: str = entry(Text("Name"))
    quantity: Quantity = entry(Text("Quantity"))
    minimum: float | None = entry(
        Text("At least"), default=None, hint=Text("In m, m·rad or degrees"), plausible=ANY
    )
    maximum: float | None = entry(
        Text("At most"), default=None, hint=Text("In m, m·rad or degrees"), plausible=ANY
    )
    at: float | None = entry(Text("At a heel of"), "deg", default=None, minimum=0, maximum=180)
    start: float | None = entry(
        Text("From a heel of"),
        "deg",
        default=None,
        minimum=0,
        maximum=180,
        hint=Text("If left out, upright, or the static heel under the lever"),
    )
    end: float | None = entry(
        Text("To a heel of"),
        "deg",
        default=None,
        minimum=0,
        maximum=180,
        hint=Text("If left out, as far as the ship is stable"),
    )
    width: float | None = entry(
        Text("Over at most"),
        "deg",
        default=None,
        positive=True,
        maximum=180,
        hint=Text("The span ends so far past its start, if that comes first"),
    )
    stop_at_flooding: bool = entry(Text("Stop at the flooding angle"), default=True)
    stop_at_max_gz: bool = entry(Text("Stop at the maximum GZ"), default=False)
    lever: str = entry(Text("Heeling lever"), default="", hint=Text("The name of a heeling lever"))
    clause: str = entry(Text("Clause"), default="")

    def __post_init__(self) -> None:
        super().__post_init__()
        if problem := self._problem():
            raise InputError(Text('"{name}": {problem}', name=self.name, problem=problem))

    def _problem(self) -> str | None:
        low, high = self.minimum, self.maximum
        spanned = self.start is not None or self.end is not None or self.stop_at_max_gz
        spanned = spanned or self.width is not None
        if low is None and high is None:
            return Text("Give a minimum, a maximum or both.")
        if low is not None and high is not None and low > high:
            return Text("The minimum is above the maximum. Exchange them.")
        if (self.quantity == "gz") != (self.at is not None):
            return Text("Give at for the quantity gz, and for no other.")
        if spanned and self.quantity not in OVER_A_SPAN:
            return Text(
                "start, end, width and stop_at_max_gz are only for: {choices}.", choices=OVER_A_SPAN
            )
        if self.end is not None and self.end <= (self.start or 0.0):
            return Text("Give an end beyond the start.")
        if not self.lever and self.quantity in ("area-ratio", "dynamic-heel"):
            return Text("Name the heeling lever that this quantity needs.")
        if self.lever and self.quantity in WITHOUT_LEVER:
            return Text("This quantity does not depend on a heeling lever. Remove lever.")
        if self.quantity == "flooding-angle" and not self.stop_at_flooding:
            return Text("The flooding angle needs stop_at_flooding. Leave it on.")
        return None

    @property
    def criterion(self) -> Criterion:
        """What is asked, with an id made of the name."""
        slug = re.sub(r"\W+", "-", self.name.lower()).strip("-")
        unit, decimals = _UNITS.get(self.quantity, ("deg", 2))
        return Criterion(
            f"{ID}.{slug}", self.name, self.clause or CLAUSE, unit, "unverified", decimals
        )

    def judge(self, value: float) -> Check:
        """The verdict by the limit that `value` is nearer to, or beyond."""
        bounds = ((self.criterion.at_least, self.minimum), (self.criterion.at_most, self.maximum))
        checks = [compare(value, limit) for compare, limit in bounds if limit is not None]
        return min(checks, key=lambda check: check.margin or 0.0)


@dataclass(frozen=True)
class SharedCriteria:
    """What a file of criteria holds, and the `notes` on how it was read."""

    criteria: tuple[OwnCriterion, ...]
    levers: tuple[HeelingLever, ...]
    notes: tuple[str, ...]


@section("criteria_file", Text("File of own criteria"), many=True)
@dataclass(frozen=True, kw_only=True)
class CriteriaFile(Record):
    """Criteria, with heeling levers for them alone, that several projects share."""

    file: Path = entry(
        Text("File"), hint=Text("A TOML file of criteria and heeling levers, or a project file")
    )

    def read(self) -> SharedCriteria:
        """What it holds now. One that is not there, or holds no criterion, is missing input."""
        if not os.path.isfile(self.file):
            reason = Text(
                'The file of criteria "{file}" is not there. Put it back, or correct the path.',
                file=str(self.file),
            )
            raise MissingInput("criteria_file", reason)
        found: SharedCriteria = service("criteria_files").read_criteria(self.file)
        if not found.criteria:
            reason = Text('The file "{file}" holds no criterion. Add one.', file=str(self.file))
            raise MissingInput("criteria_file", reason)
        return found


@dataclass(frozen=True)
class _Measure:
    """A value, the heel up to which it was taken if that was left open, and its span."""

    value: float
    open_end: float = -math.inf
    span: tuple[float, float] | None = None


def _span(own: OwnCriterion, heeled: Heeled, balance: Balance) -> tuple[float, float]:
    static = balance.static_heel or 0.0
    start = own.start if own.start is not None else static if own.lever else 0.0
    end = balance.end if own.end is None else heeled.righting.cut(own.end)
    if own.width is not None:
        end = min(end, start + own.width)
    if own.lever or own.quantity not in ("area", "area-ratio"):
        end = least(end, balance.limit_angle)
    if own.stop_at_max_gz:
        end = min(end, balance.residual.maximum(static, max(static, balance.end))[0])
    return start, max(start, end)


def _over_span(own: OwnCriterion, heeled: Heeled, balance: Balance) -> _Measure:
    start, end = _span(own, heeled, balance)
    gz = heeled.righting.covering(start, end)
    residual = gz.minus(heeled.lever)
    if own.quantity in ("area", "area-ratio"):
        value = float(residual.area(start, end))
        if own.quantity == "area-ratio":
            righting = float(gz.area(start, end))
            heeling = righting - value
            value = righting / heeling if heeling > 0 else math.inf if righting > 0 else 0.0
        return _Measure(value, end if own.end is None else -math.inf, (start, end))
    heel, lever = residual.maximum(start, end)
    if heeled.righting.cut(start) < start:
        heel, lever = heeled.righting.cut(start), 0.0
    return _Measure(
        lever if own.quantity == "max-gz" else heel, heel if own.end is None else -math.inf
    )


def _measure(own: OwnCriterion, heeled: Heeled, balance: Balance, static: float) -> _Measure | None:
    righting = heeled.righting
    if own.at is not None:
        flooded = righting.cut(own.at) < own.at
        return _Measure(0.0 if flooded else righting.covering(own.at).minus(heeled.lever)(own.at))
    if own.quantity == "heel":
        return _Measure(abs(static)) if static <= balance.end else None
    if own.quantity == "dynamic-heel":
        rest = righting.free.static_heel
        heel = None if rest is None else balance.dynamic_heel(rest)
        may_pass = own.maximum is None or own.maximum > balance.end
        if heel is None and may_pass and righting.table_ends_at(balance.end):
            righting.covering(balance.end + 1)  # she may yet stop beyond the table
        return None if heel is None else _Measure(abs(heel))
    if own.quantity == "range":
        return _Measure(max(balance.end - max(static, 0.0), 0.0), balance.end)
    if own.quantity == "vanishing-angle":
        return _Measure(balance.end, balance.end)
    return _over_span(own, heeled, balance)


def _judge(heeled: Heeled, criterion: Criterion, own: OwnCriterion) -> Check:
    righting = heeled.righting
    balance = righting.under(heeled.lever)
    if balance.static_heel is None:
        return heeled.capsized(criterion)
    measure = _measure(own, heeled, balance, balance.static_heel)
    if measure is None:
        return heeled.explained(criterion.failed(Text("The ship capsizes or floods first.")))
    steps = heeled.end_steps()
    if measure.span:
        steps += [
            Step("", Text("Start of the area"), measure.span[0], "deg", 2),
            Step("", Text("End of the area"), measure.span[1], "deg", 2),
        ]
    check = own.judge(measure.value).noting(assumptions=righting.assumptions)
    check = heeled.explained(check, steps, [(RESIDUAL_AREA, *measure.span)] if measure.span else [])
    if own.maximum is not None and righting.table_ends_at(measure.open_end):
        # More of the curve could only add to the value, so no maximum is known to hold.
        righting.covering(measure.open_end + 1)
    check = righting.unless_cut_short(check, measure.open_end)
    return check if own.lever else replace(check, draw=tuple)


def _judge_shared(heeled: Heeled, criterion: Criterion, own: OwnCriterion) -> Check:
    measure = _MEASURES[own.quantity]
    subject = quantity.Subject(heeled.righting, lever=heeled.lever if own.lever else None)
    bounds = (
        None if own.minimum is None else measure >= own.minimum,
        None if own.maximum is None else measure <= own.maximum,
    )
    check = worst(bound.judge(subject, criterion) for bound in bounds if bound)
    check = replace(check, working=(*heeled.working, *check.working))
    return check.noting(assumptions=heeled.assumptions)


def _sides(
    own: OwnCriterion, loaded: LoadedShip, project: Project, lever: HeelingLever | None
) -> Iterator[Heeled]:
    if lever:
        for response in responses(lever, loaded):
            yield Heeled(
                replace(response.righting, stop_at_flooding=own.stop_at_flooding),
                response.lever,
                (Step("l", Text("Heeling lever, upright"), response.lever.upright, "m", 4),),
                {"lever": response.lever.upright},
            )
        return
    for righting in each_side(loaded):
        judged = replace(righting, stop_at_flooding=own.stop_at_flooding)
        if own.lever:
            arm, found = SHARED[own.lever][1].read(quantity.Subject(righting, project))
            yield Heeled(judged, arm, found.working, {"lever": found.value}, found.assumptions)
        else:
            yield Heeled(judged, 0.0)


def _check(
    own: OwnCriterion, loaded: LoadedShip, project: Project, lever: HeelingLever | None
) -> Check:
    if own.quantity == "gm":
        return own.judge(loaded.gm)
    judge = _judge_shared if own.quantity in _MEASURES else _judge
    return on_worse_side(own.criterion, list(_sides(own, loaded, project, lever)), judge, own)


def levers_in_files(project: Project) -> Iterator[HeelingLever]:
    """Those in the project's files of criteria, as far as the files are there."""
    for shared in project.section(CriteriaFile):
        with suppress(MissingInput):
            yield from shared.read().levers


def _borrowed(project: Project) -> list[RuleSet]:
    """The rule sets whose levers the criteria name."""
    names = [own.lever for own in project.section(OwnCriterion)]
    for shared in project.section(CriteriaFile):
        with suppress(MissingInput):
            names += [own.lever for own in shared.read().criteria]
    mine = {"", *(lever.name for lever in heeling_levers(project))}
    registry = service("registry")
    named = (name for name in names if name not in mine and name in registry.levers_of_rules())
    return [registry.find_rule_set(each) for each in dict.fromkeys(SHARED[x][2] for x in named)]


def _uses_wind(project: Project) -> bool:
    levers = (*heeling_levers(project), *levers_in_files(project))
    by_rule = any(each.needs_wind(project) for each in _borrowed(project))
    return by_rule or any(lever.kind == "wind" for lever in levers)


def _lever(own: OwnCriterion, levers: Sequence[HeelingLever]) -> HeelingLever | None:
    """The first of the user's with the name that `own` gives; None for none, or for a rule's."""
    found = next((lever for lever in levers if lever.name == own.lever), None)
    if own.lever and not found and own.lever not in service("registry").levers_of_rules():
        raise InputError(
            Text(
                'The criterion "{name}" names the heeling lever "{lever}", and there is none '
                "of that name. Add it, or correct the name.",
                name=own.name,
                lever=own.lever,
            )
        )
    return found if own.lever else None


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    levers = heeling_levers(project)
    asked = [(own, _lever(own, levers)) for own in project.section(OwnCriterion)]
    lacking: list[str] = []
    doubts: list[str] = []
    for shared in project.section(CriteriaFile):
        try:
            found = shared.read()
        except MissingInput as error:
            lacking.append(error.message)
        else:
            asked += [(own, _lever(own, (*found.levers, *levers))) for own in found.criteria]
            doubts += found.notes
    if not asked and not lacking:
        raise MissingInput("criterion", Text("Add a criterion, or switch this rule set off."))
    check_unique((own.criterion.id for own, _ in asked), Text("criteria"))
    if lacking:
        yield NONE_GIVEN.missing_input("criteria_file", in_turn(lacking))
    for own, lever in asked:
        yield own.criterion.attempt(_check, own, loaded, project, lever).noting(warnings=doubts)


register(
    RuleSet(
        ID,
        Text("Own criteria"),
        Text("As entered by the user"),
        (NONE_GIVEN,),
        _evaluate,
        sections=(OwnCriterion, CriteriaFile),
        borrows=_borrowed,
        monotonic=False,
        uses_wind=_uses_wind,
        order=900,
    )
)
