"""Supply vessels (IS Code B 2.4.5) and wide ships (MSC.1/Circ.1281), whose GZ peaks early."""

from dataclasses import replace

from stability_wb.common.text import Text
from stability_wb.criteria.is_code import general
from stability_wb.criteria.is_code.stern import AT_THE_STERN
from stability_wb.criteria.measures.curve import GM, PEAK, area, area_to_40
from stability_wb.criteria.measures.particulars import interpolated
from stability_wb.criteria.measures.quantity import least
from stability_wb.criteria.measures.table import Line, declare
from stability_wb.ship import LoadedShip

SUPPLY_LENGTHS = (24.0, 100.0)  # m
LEAST_BREADTH_RATIO = 2.5  # B/D of a wide ship
CIRCULAR = "MSC.1/Circ.1281, 4"

# 0.055 + 0.001 (30 - the angle of the maximum)
AREA_TO_PEAK = replace(
    area(0, least(PEAK, 30)) >= interpolated(PEAK, {15: 0.070, 30: 0.055}),
    title=Text("Area up to the maximum GZ"),
)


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
declare(
    "is-code.supply",
    Text("IS Code: offshore supply vessels"),
    general.SOURCE,
    "confirmed",
    [
        Line("area-to-max-gz", "B 2.4.5.2.1", AREA_TO_PEAK),
        Line("area-30-40", "B 2.4.5.2.2", area_to_40(30) >= 0.030),
        Line("gz-30", "B 2.4.5.2.3", general.GZ_FROM_30 >= 0.20, basis="secondary"),
        Line("angle-of-max-gz", "B 2.4.5.2.4", general.ANGLE_OF_MAX_GZ >= 15),
        Line("gm", "B 2.4.5.2.5", GM >= 0.15),
        Line("stern-freeboard", "B 2.4.4", AT_THE_STERN, basis="secondary"),
    ],
    replaces=(general.RULE_SET,),
    out_of_scope=_no_supply_vessel,
    notes=(_IMPRACTICABLE,),
    uses_wind=False,
    order=27,
)
declare(
    "is-code.wide-ship",
    Text("IS Code: wide, shallow ships"),
    Text("Explanatory notes to the IS Code, MSC.1/Circ.1281"),
    "confirmed",
    [
        Line("area-to-max-gz", CIRCULAR, AREA_TO_PEAK),
        *general.LINES[:4],  # the three areas, and GZ at 30 degrees or more
        Line("angle-of-max-gz", CIRCULAR, general.ANGLE_OF_MAX_GZ >= 15),
        Line("gm", "A 2.2.4", GM >= 0.15),
    ],
    replaces=(general.RULE_SET,),
    out_of_scope=_not_wide,
    notes=(_IMPRACTICABLE,),
    uses_wind=False,
    order=28,
)
