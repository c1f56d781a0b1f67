"""The natural period of roll: stated, from a radius of gyration, or estimated."""

import math
from dataclasses import dataclass
from typing import Literal

from stability_wb.common.constants import GRAVITY
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.ship import LoadedShip, MissingInput


@dataclass(frozen=True)
class NaturalRoll:
    """Small free rolling in calm water, with the metacentric height `gm` in metres."""

    period: float  # s
    gm: float
    source: Literal["stated", "gyradius", "estimate"] = "stated"
    factor: float | None = None  # C of the estimate

    @property
    def frequency(self) -> float:
        """In rad/s."""
        return 2 * math.pi / self.period

    def inertia(self, displacement: float) -> float:
        """Moment of inertia in t.m2, the water's included, for a displacement in tonnes."""
        return displacement * GRAVITY * self.gm / self.frequency**2

    @property
    def assumptions(self) -> tuple[str, ...]:
        """That the period is an estimate, if it is."""
        remark = Text(
            "The roll period is estimated by the formula of the IS Code, since neither it nor a "
            "radius of gyration is given."
        )
        return (remark,) if self.source == "estimate" else ()


def period_factor(breadth: float, draft: float, waterline_length: float) -> float:
    """C in T = 2 C B / sqrt(GM), IS Code A 2.3.4; lengths in metres."""
    return 0.373 + 0.023 * breadth / draft - 0.043 * waterline_length / 100


def natural_roll(loaded: LoadedShip, gm: float | None = None) -> NaturalRoll:
    """The roll of a loading condition with `gm`, by default the corrected one."""
    gm = loaded.gm if gm is None else gm
    if not gm > 0:
        raise InputError(
            Text(
                '"{name}" has a GM of {gm:.3f} m, and so no roll period. Lower G.',
                name=loaded.name,
                gm=gm,
            )
        )
    condition = loaded.condition
    if condition.roll_period:
        return NaturalRoll(condition.roll_period, gm)
    if condition.roll_gyradius:
        period = 2 * math.pi * condition.roll_gyradius / math.sqrt(GRAVITY * gm)
        return NaturalRoll(period, gm, "gyradius")
    factor = period_factor(loaded.breadth, loaded.draft, loaded.waterline_length)
    if factor <= 0:
        reason = Text("The ship is too long for the estimate of the roll period. Give roll_period.")
        raise MissingInput("condition.roll_period", reason)
    return NaturalRoll(2 * factor * loaded.breadth / math.sqrt(gm), gm, "estimate", factor)
