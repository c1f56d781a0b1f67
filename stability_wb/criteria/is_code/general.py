"""IS Code A 2.2, the righting lever curve, whose measures other rule sets use with other limits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.check import Basis, Check, Criterion, Step
from stability_wb.criteria.measures.righting import Righting, each_side, on_worse_side
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.ship import LoadedShip, Project
from stability_wb.ship.inputs.ship import ShipType

LEAST_AREA_0_30 = 0.055  # m.rad
LEAST_AREA_0_40 = 0.090
LEAST_AREA_30_40 = 0.030
LEAST_GZ = 0.20  # m, at 30 degrees or more
LEAST_ANGLE_OF_MAX_GZ = 25.0
LEAST_GM = 0.15  # m

ID = "is-code.general"
SOURCE = Text("2008 IS Code, resolution MSC.267(85)")

AREA_0_30 = Criterion(
    f"{ID}.area-0-30", Text("Area under GZ, 0° to 30°"), "A 2.2.1", "m.rad", "confirmed", 4
)
AREA_0_40 = Criterion(
    f"{ID}.area-0-40", Text("Area under GZ, 0° to 40° or φf"), "A 2.2.1", "m.rad", "confirmed", 4
)
AREA_30_40 = Criterion(
    f"{ID}.area-30-40", Text("Area under GZ, 30° to 40° or φf"), "A 2.2.1", "m.rad", "confirmed", 4
)
GZ_30 = Criterion(f"{ID}.gz-30", Text("Greatest GZ at 30° or more"), "A 2.2.2", "m", "confirmed")
ANGLE_OF_MAX_GZ = Criterion(
    f"{ID}.angle-of-max-gz", Text("Angle of maximum GZ"), "A 2.2.3", "deg", "confirmed", 1
)
GM = Criterion(f"{ID}.gm", Text("Initial GM, corrected"), "A 2.2.4", "m", "confirmed")
CRITERIA = (AREA_0_30, AREA_0_40, AREA_30_40, GZ_30, ANGLE_OF_MAX_GZ, GM)
MAX_GZ = Criterion(f"{ID}.max-gz", Text("Maximum GZ"), "", "m", "confirmed")  # for other rule sets


@section("is-code", Text("IS Code"))
@dataclass(frozen=True, kw_only=True)
class CodeOptions(Record):
    """How the Code is read where its wording leaves a choice."""

    maximum_past_flooding: bool = entry(
        Text("Seek the maximum GZ past the flooding angle"),
        default=False,
        hint=Text("Otherwise the ship counts as lost at the flooding angle"),
    )


def adopted(criterion: Criterion, rule_set_id: str, clause: str, basis: Basis) -> Criterion:
    """The same measure as a criterion of another rule set."""
    name = criterion.id.rpartition(".")[2]
    return replace(criterion, id=f"{rule_set_id}.{name}", clause=clause, basis=basis)


def not_of_type(loaded: LoadedShip, *types: ShipType) -> str | None:
    """Why an alternative for these types does not hold. "cargo", the default, may be any."""
    ship = loaded.ship
    if ship.carries_passengers:
        return Text("These criteria are not for passenger ships.")
    if ship.type in ("cargo", *types):
        return None
    return Text('These criteria are not for the ship type "{type}".', type=ship.type)


def peak_sides(sides: Sequence[Righting], project: Project) -> Sequence[Righting]:
    """The curves on which the maximum GZ is sought."""
    if (project.section(CodeOptions) or CodeOptions()).maximum_past_flooding:
        return [replace(righting, stop_at_flooding=False) for righting in sides]
    return sides


def area_to_30(righting: Righting, criterion: Criterion, limit: float) -> Check:
    """The area from upright to 30 degrees, which the wording does not cut at the flooding angle."""
    return criterion.at_least(righting.area(0, 30), limit)


def area_to_40(righting: Righting, criterion: Criterion, start: float, limit: float) -> Check:
    """The area from `start` to 40 degrees or the flooding angle; none if that comes before."""
    end = righting.cut(40.0)
    return criterion.at_least(
        righting.area(start, end),
        limit,
        details={"start": start, "end": end},
        working=(righting.flooding_step(), Step("", Text("End of the area"), end, "deg", 2)),
        notes=_floods_before(righting, start),
        assumptions=righting.assumptions,
    )


def greatest_gz(righting: Righting, criterion: Criterion, start: float, limit: float) -> Check:
    """The greatest GZ from `start` on; none if the ship floods before."""
    heel, gz = righting.peak(start)
    flooded = _floods_before(righting, start)
    check = criterion.at_least(0.0 if flooded else gz, limit, notes=flooded)
    return _with_peak(check, righting, start, heel, gz)


def angle_of_max_gz(righting: Righting, criterion: Criterion, limit: float) -> Check:
    """The heel of the highest hump, with a warning if a lower one comes before the limit."""
    heel, gz = righting.peak()
    check = _with_peak(criterion.at_least(heel, limit), righting, 0.0, heel, gz)
    if check.status == "pass":
        curve = righting.curve
        for hump in curve.peaks(0.0, min(limit, heel))[:1]:
            warning = Text(
                "GZ has a lower hump at {hump:.1f}°, before the {limit:g}° that {clause} asks of "
                "its maximum. Some Administrations judge the first hump.",
                hump=hump,
                limit=limit,
                clause=criterion.clause,
            )
            check = check.noting(warnings=[warning] if curve(hump) > 0 else [])
    return check


def initial_gm(criterion: Criterion, loaded: LoadedShip, limit: float) -> Check:
    """Upright GM, corrected for free surface."""
    working = (
        Step("KM", Text("Height of the metacentre"), loaded.km, "m"),
        Step("KG", Text("KG, corrected"), loaded.kg, "m"),
    )
    assumed = loaded.assumed("free_surface")
    return criterion.at_least(loaded.gm, limit, working=working, assumptions=assumed)


def curve_checks(
    criteria: Sequence[Criterion],
    loaded: LoadedShip,
    project: Project,
    *,
    least_gm: float = LEAST_GM,
    least_angle: float = LEAST_ANGLE_OF_MAX_GZ,
) -> Iterator[Check]:
    """The six checks of A 2.2, as `criteria` in the order of `CRITERIA`."""
    to_30, to_40, from_30, lever, angle, gm = criteria
    sides = each_side(loaded)
    peaks = peak_sides(sides, project)
    yield on_worse_side(to_30, sides, area_to_30, LEAST_AREA_0_30)
    yield on_worse_side(to_40, sides, area_to_40, 0.0, LEAST_AREA_0_40)
    yield on_worse_side(from_30, sides, area_to_40, 30.0, LEAST_AREA_30_40)
    yield on_worse_side(lever, peaks, greatest_gz, 30.0, LEAST_GZ)
    yield on_worse_side(angle, peaks, angle_of_max_gz, least_angle)
    yield initial_gm(gm, loaded, least_gm)


def _floods_before(righting: Righting, heel: float) -> tuple[str, ...]:
    flooding = righting.flooding_angle
    if flooding is None or flooding >= heel:
        return ()
    return (
        Text("The ship floods at {flooding:.1f}°, before {heel:g}°.", flooding=flooding, heel=heel),
    )


def _with_peak(check: Check, righting: Righting, start: float, heel: float, gz: float) -> Check:
    uncut_heel, uncut_gz = righting.curve.maximum(start)
    if uncut_gz <= gz:
        uncut_heel, uncut_gz = heel, gz
    working = [
        Step("φm", Text("Heel at the greatest GZ"), heel, "deg", 2),
        Step("GZ", Text("Greatest GZ"), gz, "m"),
        righting.flooding_step(),
    ]
    if uncut_gz > gz:
        note = Text(
            "Past flooding or capsize, GZ would reach {gz:.3f} m at {heel:.1f}°.",
            gz=uncut_gz,
            heel=uncut_heel,
        )
        check = check.noting(note)
    details = {"heel": heel, "gz": gz, "uncut_heel": uncut_heel, "uncut_gz": uncut_gz}
    check = replace(
        check, working=tuple(working), details=details, assumptions=righting.assumptions
    )
    return righting.unless_cut_short(check, heel)


RULE_SET = register(
    RuleSet(
        ID,
        Text("IS Code: general criteria"),
        SOURCE,
        CRITERIA,
        lambda loaded, project: curve_checks(CRITERIA, loaded, project),
        sections=(CodeOptions,),
        usual_for=(
            "cargo",
            "container",
            "passenger",
            "timber",
            "grain",
            "supply",
            "tug",
            "anchor-handler",
        ),
        uses_wind=False,
        order=10,
    )
)
