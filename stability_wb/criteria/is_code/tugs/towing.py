"""IS Code B 2.8: a tug tripped by her own thrust or by her tow."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.is_code.general import adopted
from stability_wb.criteria.is_code.stern import STERN_FREEBOARD, stern_freeboard
from stability_wb.criteria.measures.heeled import Heeled
from stability_wb.criteria.measures.righting import Righting, each_side, on_worse_side
from stability_wb.criteria.rule_set import RuleSet, register
from stability_wb.dynamics.energy import ON_HER_SIDE
from stability_wb.dynamics.heeling import State, carrying
from stability_wb.ship import Load, LoadedShip, MissingInput, Project, Side

CONVENTIONAL_THRUST_SHARE = 0.5
AZIMUTH_THRUST_SHARE = 0.90  # over 1 + l/L
LEAST_THRUST_SHARES = {
    "stern-drive-over-stern": 0.7,
    "stern-drive-over-bow": 0.5,
    "tractor-over-bow": 0.7,
    "tractor-over-stern": 0.5,
}
TOW_SPEED = 2.57  # m/s

ID = "is-code.towing"
SOURCE = Text("2008 IS Code, as amended by resolution MSC.415(97)")
SELF_TRIPPING = Criterion(
    f"{ID}.self-tripping",
    Text("Self-tripping, area A against B"),
    "B 2.8.4.2",
    "m.rad",
    "confirmed",
    4,
)
# The two sources differ on the bound of C2. The one that gives the larger lever is taken.
TOW_TRIPPING = Criterion(
    f"{ID}.tow-tripping", Text("Heel when tripped by the tow"), "B 2.8.4.3", "deg", "secondary", 2
)
STERN = adopted(STERN_FREEBOARD, ID, "B 2.8.6.2", "secondary")


@section("towing", Text("Towing"))
@dataclass(frozen=True, kw_only=True)
class Towing(Record):
    """The towline and the thrust that opposes it."""

    sets_limits = True

    bollard_pull: float = entry(Text("Bollard pull"), "t", positive=True)
    propulsion: Literal[
        "conventional",
        "stern-drive-over-stern",
        "stern-drive-over-bow",
        "tractor-over-bow",
        "tractor-over-stern",
    ] = entry(Text("Propulsion"), hint=Text("For azimuth units, also the end over which she tows"))
    towing_point_x: float = entry(
        Text("Towing point, from the aft perpendicular"), "m", x=True, plausible=Range(0, 1, "x")
    )
    towing_point_z: float = entry(
        Text("Towing point, above the baseline"),
        "m",
        plausible=(Range(low=0.95, of="deck"), Range(high=1, of="above")),
        axes="z",
    )
    towing_point_offset: float = entry(
        Text("Towing point, off the centreline"),
        "m",
        default=0.0,
        hint=Text("Towards the pull. Negative for a fixed point that may be on the far side"),
        plausible=Range(-0.5, 0.5, "breadth"),
    )
    thrust_x: float = entry(
        Text("Propulsion unit, from the aft perpendicular"),
        "m",
        x=True,
        plausible=Range(-0.1, 1, "x"),
    )
    thrust_z: float = entry(
        Text("Propulsion unit, above the baseline"),
        "m",
        plausible=(Range(-0.5, 0.6, "z"), Range(high=1, of="draft", usual=True)),
        axes="z",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.towing_point_z <= self.thrust_z:
            raise InputError(
                Text(
                    "towing_point_z is {point:g} m, and must be above thrust_z, {thrust:g} m.",
                    point=self.towing_point_z,
                    thrust=self.thrust_z,
                )
            )

    def arm(self, heels: Floats, height: float) -> Floats:
        """The height of the towing point over a level that is `height` below it when upright."""
        angles = np.radians(heels)
        return height * np.cos(angles) - self.towing_point_offset * np.sin(angles)

    def thrust_share(self, length: float) -> float:
        """CT: how much of the bollard pull she can turn athwartships."""
        if self.propulsion == "conventional":
            return CONVENTIONAL_THRUST_SHARE
        distance = abs(self.towing_point_x - self.thrust_x)
        share = AZIMUTH_THRUST_SHARE / (1 + distance / length)
        return max(share, LEAST_THRUST_SHARES[self.propulsion])

    @classmethod
    def states(cls, given: "Towing", loaded: LoadedShip) -> Iterator[State]:
        """The full pull along the ship, which trims her, and the pull abeam, which heels her."""
        height, name = given.towing_point_z - given.thrust_z, Text("Towline at full pull")
        if loaded.has_hull:
            # Towline and thrust make a couple, which presses down the end that she tows over.
            force = given.bollard_pull * height / loaded.length
            force *= -1 if given.propulsion.endswith("over-bow") else 1
            aft, forward = loaded.perpendiculars
            down = Load(name=name, mass=force, cog=(aft, 0.0, 0.0))
            up = Load(name=name, mass=-force, cog=(forward, 0.0, 0.0))
            yield State("towline", name, carrying(loaded, down, up), 0.0, (Side.STARBOARD,))
        abeam = given.bollard_pull * given.thrust_share(loaded.length) / loaded.displacement
        yield State(
            "towline-abeam",
            Text("Towline abeam"),
            loaded,
            lambda heels: abeam * given.arm(heels, height),
            loaded.sides,
            brief=True,
        )


def _self_tripping(righting: Righting, criterion: Criterion, towing: Towing) -> Check:
    loaded = righting.loaded
    share = towing.thrust_share(loaded.length)
    height = towing.towing_point_z - towing.thrust_z
    force = towing.bollard_pull * share / loaded.displacement
    working = (
        Step("BP", Text("Bollard pull"), towing.bollard_pull, "t", 1),
        Step("CT", Text("Share of the thrust athwartships"), share),
        Step("h", Text("Towing point above the thrust"), height, "m"),
        Step("HL", Text("Heeling lever, upright"), force * height, "m", 4),
    )
    details = {"lever": force * height, "ct": share}
    heeled = Heeled(righting, lambda heels: force * towing.arm(heels, height), working, details)
    balance = heeled.balance
    if (heel := balance.static_heel) is None:
        return heeled.capsized(criterion)
    upsetting = -float(balance.residual.area(0.0, heel))
    check = criterion.at_least(
        balance.reserve, upsetting, strict=True, assumptions=righting.assumptions
    )
    shaded = [(Text("Area B"), 0.0, heel), (Text("Area A"), heel, balance.end)]
    return righting.unless_cut_short(
        heeled.explained(check, heeled.end_steps(), shaded), balance.end
    )


def _tow_tripping(righting: Righting, criterion: Criterion, towing: Towing) -> Check:
    loaded = righting.loaded
    freeboard = loaded.deck_freeboard_at(loaded.midships)
    if freeboard <= 0:
        return criterion.failed(Text("The deck is under water amidships."))
    deck_angle = math.degrees(math.atan(2 * freeboard / loaded.breadth))
    along = (towing.towing_point_x - loaded.perpendiculars[0]) / loaded.length
    c1 = min(max(2.8 * (along - 0.1), 0.10), 1.00)
    height = towing.towing_point_z - float(loaded.waterline([towing.towing_point_x])[0])
    drag = loaded.density * TOW_SPEED**2 * loaded.underwater_area / (2 * GRAVITY)  # t

    def lever(heels: Floats) -> Floats:
        c2 = np.maximum(heels / (3 * deck_angle) + 0.5, 1.0)
        c3 = np.clip(0.26 * heels / deck_angle + 0.30, 0.50, 0.83)
        return (
            c1 * c2 * drag * (towing.arm(heels, height) + c3 * loaded.draft) / loaded.displacement
        )

    upright = float(lever(np.zeros(1))[0])
    working = (
        Step("C1", Text("Factor for the towing point's position"), c1),
        Step("AP", Text("Underwater lateral area"), loaded.underwater_area, "m2", 2),
        Step("h", Text("Towing point above the waterline"), height, "m"),
        Step("φD", Text("Angle to the deck edge, atan(2 f/B)"), deck_angle, "deg", 2),
        Step("HL", Text("Heeling lever, upright"), upright, "m", 4),
    )
    heeled = Heeled(righting, lever, working, {"lever": upright}, righting.assumptions)
    if (heel := heeled.balance.static_heel) is None:
        return heeled.capsized(criterion)
    check = criterion.at_most(heel, righting.cut(ON_HER_SIDE), strict=True)
    return heeled.explained(check, [righting.flooding_step()])


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    towing = project.section(Towing)
    if towing is None:
        reason = Text("Give the bollard pull, the towing point and the propulsion unit.")
        raise MissingInput("towing", reason)
    sides = each_side(loaded)
    yield on_worse_side(SELF_TRIPPING, sides, _self_tripping, towing)
    yield on_worse_side(TOW_TRIPPING, sides, _tow_tripping, towing)
    yield STERN.attempt(stern_freeboard, loaded, STERN)


register(
    RuleSet(
        ID,
        Text("IS Code: towing"),
        SOURCE,
        (SELF_TRIPPING, TOW_TRIPPING, STERN),
        _evaluate,
        sections=(Towing,),
        usual_for=("tug",),
        notes=(Text("The length between perpendiculars stands for the load line length."),),
        uses_wind=False,
        order=29,
    )
)
