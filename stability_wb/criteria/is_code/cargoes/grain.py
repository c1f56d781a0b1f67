"""IS Code A 3.4 and section A 7 of the International Grain Code: a shift of grain in bulk."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from stability_wb.common.caching import by_content
from stability_wb.common.inputs import Record, entry, section, section_of
from stability_wb.common.text import Measure, Text
from stability_wb.criteria.check import Check, Criterion, Question, Step
from stability_wb.criteria.is_code import general
from stability_wb.criteria.measures.heeled import RESIDUAL_AREA, Heeled
from stability_wb.criteria.measures.righting import each_side, on_worse_side
from stability_wb.criteria.rule_set import RuleSet, left_out, register
from stability_wb.dynamics.energy import least
from stability_wb.ship import Cargo, Condition, LoadedShip, MissingInput, Project
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.inputs.holds import LIGHTEST_GRAIN
from stability_wb.ship.tanks.grain_shift import PARTLY_FILLED, Shift, shift_of, trimmed
from stability_wb.ship.tanks.holds import HoldSpace, fill_holds

GREATEST_HEEL = 12.0  # degrees
LEAST_AREA = 0.075  # m.rad
LEAST_GM = 0.30  # m
END_OF_AREA = 40.0  # degrees
LEAST_STATED_SHARE = 0.7  # of a calculated moment, under which a stated one is in doubt
_LEAST_APPROVED_SHARE = 0.2  # the calculated moment of a filled hold may be an upper bound
_ROUNDED = 0.01  # share of a stowage factor
FALL_PER_DEGREE = 0.005  # so that the lever at 40 degrees is 0.8 of that upright

ID = "is-code.grain"
HEEL = Criterion(f"{ID}.heel", Text("Heel from a shift of grain"), "A 7.1.1", "deg", "confirmed", 2)
AREA = Criterion(f"{ID}.residual-area", RESIDUAL_AREA, "A 7.1.2", "m.rad", "confirmed", 4)
GM = general.adopted(general.GM, ID, "A 7.1.3", "confirmed")


@section("grain", Text("Hold with grain"), scope="condition", many=True)
@dataclass(frozen=True, kw_only=True)
class GrainHold(Record):
    """A stated shift of grain. Under the name of a hold, it replaces the calculated one."""

    name: str = entry(Text("Name"))
    volumetric_moment: float = entry(Text("Volumetric heeling moment"), "m4", minimum=0)
    stowage_factor: float = entry(
        Text("Stowage factor"), "m3/t", positive=True, maximum=LIGHTEST_GRAIN
    )
    vertical_shift_factor: float = entry(
        Text("Factor for the vertical shift"),
        minimum=1,
        maximum=2,
        hint=Text(
            "1.12 partly filled; 1.06 filled, with voids allowed for in its centre; 1.00 filled, "
            "or if the moment includes the factor"
        ),
    )

    @property
    def moment(self) -> float:
        """The heeling moment in t.m."""
        return self.vertical_shift_factor * self.volumetric_moment / self.stowage_factor


def with_grain_stated(built: Arrangement, condition: Condition) -> Condition:
    """`condition` with the moments of its holds written out, so that they outlast a new draught."""
    if not condition.grain_holds:
        return condition
    stated = {section_of(GrainHold).key: _moments(built, condition)[0]}
    return replace(condition, sections={**condition.sections, **stated})


def heeled_by(loaded: LoadedShip, moment: float, holds: Sequence[GrainHold] = ()) -> list[Heeled]:
    """Each side under a heeling moment in t.m, to which `holds` add up."""
    upright = moment / loaded.displacement
    working = (
        *(Step("", hold.name, hold.moment, "t.m", 1) for hold in holds),
        Step("M", Text("Heeling moment"), moment, "t.m", 1),
        Step("λ0", Text("Heeling lever, upright"), upright, "m", 4),
        Step("λ40", Text("Heeling lever at 40°"), 0.8 * upright, "m", 4),
    )
    details = {"moment": moment, "lever": upright}
    return [
        Heeled(side, lambda heels: upright * (1 - FALL_PER_DEGREE * heels), working, details)
        for side in each_side(loaded)
    ]


def heeled_checks(sides: Sequence[Heeled]) -> Iterator[Check]:
    """The heel, and then the residual area."""
    yield on_worse_side(HEEL, sides, Heeled.heel_within, GREATEST_HEEL, 1.0)
    yield on_worse_side(AREA, sides, _area)


@by_content(200)
def _shift(space: HoldSpace, cargo: Cargo) -> Shift:
    return shift_of(space, cargo, fill_holds([space], {space.name: cargo}, "")[0])


def _moments(built: Arrangement, condition: Condition) -> tuple[tuple[GrainHold, ...], list[str]]:
    """One for each hold with grain and each that is stated, and what the former rest on."""
    holds = list(condition.section(GrainHold))
    bases: list[str] = []
    stated = {hold.name for hold in holds if hold.volumetric_moment}
    for space in (each for each in built.holds if each.name in condition.grain_holds):
        if space.name not in stated:  # a stated zero does not stop grain from shifting
            cargo = condition.holds[space.name]
            shift = _shift(space, cargo)
            holds = [hold for hold in holds if hold.name != space.name]
            holds.append(
                GrainHold(
                    name=space.name,
                    volumetric_moment=shift.moment,
                    stowage_factor=cargo.stowage_factor or 0.0,
                    vertical_shift_factor=shift.factor,
                )
            )
            bases.append(
                Text(
                    'The grain in "{name}" counts as {basis}: {moment:.1f} m⁴ times '
                    "{shift_factor:.2f}.",
                    name=space.name,
                    basis=shift.basis,
                    moment=shift.moment,
                    shift_factor=Measure(shift.factor, "1"),
                )
            )
    return tuple(holds), bases


def _doubts(loaded: LoadedShip, project: Project) -> Iterator[str]:
    loaded_holds = loaded.condition.grain_holds
    if loaded_holds and ID not in project.criteria:
        yield Text(
            'Grain is carried, so the rule set "{id}" is applied although it is not switched on.',
            id=ID,
        )
    for stated in loaded.condition.section(GrainHold) if loaded_holds else ():
        if stated.name not in loaded_holds:
            yield Text(
                'The stated grain moment "{name}" is added to those of the holds. If it is for the '
                "grain in one of them, give it the name of that hold, and it counts instead.",
                name=stated.name,
            )
        elif stated.stowage_factor != loaded.condition.holds[stated.name].stowage_factor:
            yield Text(
                'The cargo in "{name}" and its stated grain moment have different stowage '
                "factors. Make them agree.",
                name=stated.name,
            )


def _questions(loaded: LoadedShip) -> Iterator[Question]:
    """Cargo that may be grain or untrimmed, and stated moments that the holds do not bear out."""
    condition = loaded.condition
    stated = {each.name: each for each in condition.section(GrainHold)}
    for each in stated.values():
        if not each.volumetric_moment and each.name not in condition.grain_holds:
            message = Text(
                'The stated grain moment of "{name}" is zero, but grain always shifts. Correct it.',
                name=each.name,
            )
            yield Question("grain-moment", message, "condition.grain", "", f"grain.{each.name} = 0")
    for space in loaded.built.holds:
        cargo, given = condition.holds.get(space.name), stated.get(space.name)
        if cargo is None:
            if given and given.volumetric_moment:
                message = Text(
                    'A grain moment is stated for "{name}", but that hold is not loaded, so its '
                    "shape cannot confirm the figure. Load the grain into the hold.",
                    name=space.name,
                )
                confirmation = f"grain.{space.name} = {given.volumetric_moment:g}"
                yield Question("grain-moment", message, "condition.holds", "", confirmation)
            elif not given:
                yield from _weights_within(space, loaded)
        elif cargo.cargo is None and (cargo.mass or cargo.percent) and not given:
            message = Text(
                'The cargo in "{name}" has no name, and is taken not to shift. Say whether it is '
                "grain.",
                name=space.name,
            )
            yield Question("cargo", message, "condition.holds")
        elif space.name not in condition.grain_holds:
            continue
        elif not (given and given.volumetric_moment):
            if cargo.surface is None and _shift(space, cargo).factor != PARTLY_FILLED:
                message = Text(
                    'The hold "{name}" is filled with grain, which is taken to be trimmed. '
                    "Untrimmed grain shifts more. Give its surface.",
                    name=space.name,
                )
                yield Question("grain-surface", message, "condition.holds")
            yield from _approved_too_small(space, cargo)
        else:
            shift = _shift(space, cargo)
            found = shift.factor * shift.moment / (cargo.stowage_factor or 1.0)
            lighter = given.stowage_factor > (cargo.stowage_factor or 0.0) * (1 + _ROUNDED)
            if lighter or given.moment < LEAST_STATED_SHARE * found:
                message = Text(
                    'The stated grain moment of "{name}" comes to {stated:.0f} t·m, and the shape '
                    "of the hold gives {found:.0f} t·m. Correct it, or leave it out.",
                    name=space.name,
                    stated=given.moment,
                    found=found,
                )
                confirmation = f"grain.{space.name} = {given.volumetric_moment:g}"
                confirmation += f" at {given.stowage_factor:g}" if lighter else ""
                yield Question("grain-moment", message, "condition.grain", "", confirmation)


def _weights_within(space: HoldSpace, loaded: LoadedShip) -> Iterator[Question]:
    low, high = space.bounds
    for row in (each for each in loaded.loads if each.kind == "cargo" and each.mass):
        if ((low < row.cog) & (row.cog < high)).all():
            message = Text(
                'The cargo "{name}" lies in the empty hold "{hold}", and is taken not to shift. If '
                "it is grain, load it into the hold.",
                name=row.name,
                hold=space.name,
            )
            yield Question("cargo", message, "condition.holds", "", f"{row.name} is not grain")


def _approved_too_small(space: HoldSpace, cargo: Cargo) -> Iterator[Question]:
    hold, used = space.hold, _shift(space, cargo).moment
    if used not in (hold.trimmed_moment, hold.untrimmed_moment):
        return
    bare = replace(space, hold=replace(hold, trimmed_moment=None, untrimmed_moment=None))
    if used < _LEAST_APPROVED_SHARE * (found := trimmed(bare)[0]):
        message = Text(
            'The approved grain moment of "{name}" is {stated:g} m⁴, and the shape of the hold '
            "gives up to {found:.0f} m⁴. Correct it, or leave it out.",
            name=space.name,
            stated=used,
            found=found,
        )
        yield Question("grain-moment", message, "hold", "", f"hold.{space.name}.grain = {used:g}")


def _exemption(loaded: LoadedShip, project: Project) -> str | None:
    """Where the rules apply only because another condition carries grain."""
    condition = loaded.condition
    if ID in project.criteria or condition.grain_holds or condition.section(GrainHold):
        return None
    return Text("This condition carries no grain.")


def _unchecked(project: Project) -> Iterator[Question]:
    for condition in project.conditions:
        if (condition.holds or condition.section(GrainHold)) and ID not in left_out(condition):
            yield from _questions(project.load(condition))


def _area(heeled: Heeled, criterion: Criterion) -> Check:
    balance = heeled.balance
    if balance.static_heel is None:
        return heeled.capsized(criterion, ">=", LEAST_AREA)
    widest, _ = balance.residual.maximum(
        balance.static_heel, least(balance.righting.high, balance.limit_angle)
    )
    return heeled.residual_area(
        criterion, heeled.righting.cut(min(widest, END_OF_AREA)), LEAST_AREA
    )


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    holds, bases = _moments(loaded.built, loaded.condition)
    if not holds:
        raise MissingInput(
            "condition.grain",
            Text(
                'Load the holds with the cargo "grain", or give the heeling moment of each, or '
                "leave this rule set out of a condition that has no grain."
            ),
        )
    doubts = tuple(_doubts(loaded, project))
    for check in heeled_checks(heeled_by(loaded, sum(hold.moment for hold in holds), holds)):
        noted = check.noting(assumptions=bases, warnings=doubts)
        yield replace(noted, basis="secondary") if bases else noted  # the shift has one source
    yield general.initial_gm(GM, loaded, LEAST_GM)


register(
    RuleSet(
        ID,
        Text("IS Code: grain in bulk"),
        Text("International Grain Code, resolution MSC.23(59)"),
        (HEEL, AREA, GM),
        _evaluate,
        sections=(GrainHold,),
        usual_for=("grain",),
        exemption=_exemption,
        unchecked=_unchecked,
        notes=(Text("The heel is also held to the deck-edge angle, whatever the ship's age."),),
        uses_wind=False,
        uses_origin=False,
        order=22,
    )
)
