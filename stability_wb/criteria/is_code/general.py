"""IS Code A 2.2, the righting lever curve, and what the Code's other rule sets take from it."""

from dataclasses import dataclass, replace

from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.check import Basis, Check, Criterion
from stability_wb.criteria.measures import curve
from stability_wb.criteria.measures.curve import area, area_to_40, greatest_gz, past_flooding
from stability_wb.criteria.measures.particulars import stated
from stability_wb.criteria.measures.quantity import Subject
from stability_wb.criteria.measures.table import Line, declare
from stability_wb.ship import LoadedShip
from stability_wb.ship.inputs.ship import ShipType

ID = "is-code.general"
SOURCE = Text("2008 IS Code, resolution MSC.267(85)")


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


def initial_gm(criterion: Criterion, loaded: LoadedShip, limit: float) -> Check:
    """Upright GM, corrected for free surface."""
    return (curve.GM >= limit).alone(criterion, loaded)


def _for_maximum(subject: Subject) -> Subject:
    past = stated(subject, CodeOptions, "maximum_past_flooding")
    return past_flooding(subject) if past else subject


MAX_GZ = greatest_gz().of(_for_maximum)
GZ_FROM_30 = greatest_gz(30).of(_for_maximum)
ANGLE_OF_MAX_GZ = curve.ANGLE_OF_MAX_GZ.of(_for_maximum)

LINES = (
    # The wording does not cut this area at the flooding angle.
    Line("area-0-30", "A 2.2.1", area(0, 30) >= 0.055),
    Line("area-0-40", "A 2.2.1", area_to_40(0) >= 0.090),
    Line("area-30-40", "A 2.2.1", area_to_40(30) >= 0.030),
    Line("gz-30", "A 2.2.2", GZ_FROM_30 >= 0.20),
    Line("angle-of-max-gz", "A 2.2.3", ANGLE_OF_MAX_GZ >= 25),
    Line("gm", "A 2.2.4", curve.GM >= 0.15),
)
RULE_SET = declare(
    ID,
    Text("IS Code: general criteria"),
    SOURCE,
    "confirmed",
    LINES,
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
    uses_origin=False,
    order=10,
)
GM = RULE_SET.criteria[-1]
