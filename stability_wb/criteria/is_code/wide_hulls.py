"""Supply vessels (IS Code B 2.4.5) and wide ships (MSC.1/Circ.1281), whose GZ peaks early."""

from collections.abc import Iterator

from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.is_code import general, pontoon
from stability_wb.criteria.is_code.general import adopted
from stability_wb.criteria.is_code.stern import STERN_FREEBOARD, stern_freeboard
from stability_wb.criteria.measures.righting import Righting, each_side, on_worse_side
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.ship import LoadedShip, Project

LEAST_ANGLE_OF_MAX_GZ = 15.0
AREA_PER_DEGREE = 0.001  # m.rad more for each degree by which the maximum comes before 30
SUPPLY_LENGTHS = (24.0, 100.0)  # m
LEAST_BREADTH_RATIO = 2.5  # B/D of a wide ship

SUPPLY_ID = "is-code.supply"
SUPPLY = (
    adopted(pontoon.AREA, SUPPLY_ID, "B 2.4.5.2.1", "confirmed"),
    adopted(general.AREA_30_40, SUPPLY_ID, "B 2.4.5.2.2", "confirmed"),
    adopted(general.GZ_30, SUPPLY_ID, "B 2.4.5.2.3", "secondary"),
    adopted(general.ANGLE_OF_MAX_GZ, SUPPLY_ID, "B 2.4.5.2.4", "confirmed"),
    adopted(general.GM, SUPPLY_ID, "B 2.4.5.2.5", "confirmed"),
    adopted(STERN_FREEBOARD, SUPPLY_ID, "B 2.4.4", "unverified"),
)
WIDE_ID = "is-code.wide-ship"
WIDE_AREA = adopted(pontoon.AREA, WIDE_ID, "MSC.1/Circ.1281, 4", "unverified")
WIDE = tuple(
    adopted(each, WIDE_ID, WIDE_AREA.clause, "unverified")
    if each is general.ANGLE_OF_MAX_GZ
    else adopted(each, WIDE_ID, each.clause, each.basis)
    for each in general.CRITERIA
)


def _area_to_peak(righting: Righting, criterion: Criterion) -> Check:
    heel, _ = righting.peak()
    end = min(heel, 30.0)
    limit = general.LEAST_AREA_0_30 + AREA_PER_DEGREE * (30 - max(end, LEAST_ANGLE_OF_MAX_GZ))
    working = (
        Step("φm", Text("Heel at the greatest GZ"), heel, "deg", 2),
        Step("", Text("End of the area"), end, "deg", 2),
    )
    check = criterion.at_least(
        righting.area(0, end), limit, working=working, assumptions=righting.assumptions
    )
    return righting.unless_cut_short(check, end)


def _evaluate_supply(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    area, from_30, lever, angle, gm, stern = SUPPLY
    sides = each_side(loaded)
    peaks = general.peak_sides(sides, project)
    yield on_worse_side(area, sides, _area_to_peak)
    yield on_worse_side(from_30, sides, general.area_to_40, 30.0, general.LEAST_AREA_30_40)
    yield on_worse_side(lever, peaks, general.greatest_gz, 30.0, general.LEAST_GZ)
    yield on_worse_side(angle, peaks, general.angle_of_max_gz, LEAST_ANGLE_OF_MAX_GZ)
    yield general.initial_gm(gm, loaded, general.LEAST_GM)
    yield stern.attempt(stern_freeboard, loaded, stern)


def _evaluate_wide(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    yield on_worse_side(WIDE_AREA, each_side(loaded), _area_to_peak)
    yield from general.curve_checks(WIDE, loaded, project, least_angle=LEAST_ANGLE_OF_MAX_GZ)


def _no_supply_vessel(loaded: LoadedShip) -> str | None:
    if not SUPPLY_LENGTHS[0] <= loaded.length <= SUPPLY_LENGTHS[1]:
        return Text("B 2.4 is meant for supply vessels of 24 to 100 m.")
    return general.not_of_type(loaded, "supply", "tug", "anchor-handler")


def _not_wide(loaded: LoadedShip) -> str | None:
    if (ratio := loaded.breadth / loaded.depth) >= LEAST_BREADTH_RATIO:
        return None
    return Text(
        "The alternative for wide ships is meant for B/D of about 2.5 or more. Here B/D is "
        "{ratio:.2f}.",
        ratio=ratio,
    )


_IMPRACTICABLE = Text(
    "These criteria replace A 2.2 only where the hull's form makes it impracticable. The weather "
    "criterion still applies."
)
register(
    RuleSet(
        SUPPLY_ID,
        Text("IS Code: offshore supply vessels"),
        general.SOURCE,
        SUPPLY,
        _evaluate_supply,
        replaces=(general.RULE_SET,),
        out_of_scope=_no_supply_vessel,
        notes=(_IMPRACTICABLE,),
        order=27,
    )
)
register(
    RuleSet(
        WIDE_ID,
        Text("IS Code: wide, shallow ships"),
        Text("Explanatory notes to the IS Code, MSC.1/Circ.1281"),
        (WIDE_AREA, *WIDE),
        _evaluate_wide,
        replaces=(general.RULE_SET,),
        out_of_scope=_not_wide,
        notes=(_IMPRACTICABLE,),
        order=28,
    )
)
