"""The parts of level 1 that pure loss, parametric roll and acceleration share."""

from dataclasses import dataclass, replace

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.caching import by_content
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Step
from stability_wb.criteria.second_generation.mode import overruled
from stability_wb.dynamics.roll.damping import midship_coefficient_at
from stability_wb.geometry import Body
from stability_wb.hydrostatics import at_drafts
from stability_wb.ship import LoadedShip

LOWEST_DRAFT_SHARE = 0.25  # of the full-load draught
LEAST_VOLUME_RATIO = 1.0
SHARP_BILGE_STANDARD = 1.87
BARE_HULL_STANDARD = 0.17
GREATEST_KEEL_RATIO = 4.0  # 100 Ak / (L B)
KEEL_GAIN = ((0.94, 0.96), (0.2125, 0.425))  # by CM; linear between, constant outside

_WALL_SIDED = 1e-5  # a wall-sided hull has a volume ratio of exactly 1, but for rounding
_BELOW_DECK = 1e-6  # share of the depth; a waterline at the deck must still cut the sides


@dataclass(frozen=True)
class Waterplanes:
    """Level waterplanes at the draughts of a trough and of a crest, in metres and m4."""

    low_draft: float
    high_draft: float
    low_inertia: float
    high_inertia: float
    volume_ratio: float  # (VD - V) / (Aw (D - d)); zero for a ship with no freeboard

    @classmethod
    def of(cls, loaded: LoadedShip, steepness: float) -> "Waterplanes":
        """For a wave as long as the ship."""
        hull, draft, depth = loaded.hull, loaded.draft, loaded.depth
        low, high = wave_drafts(draft, loaded.full_draft, depth, loaded.length, steepness)
        ceiling = min(depth, hull.bounds[1, 2]) - _BELOW_DECK * depth
        inertia, volume, area = _level(hull, (low, min(high, ceiling), draft, depth))
        wall_sided = area[2] * (depth - draft)
        # Trim changes V at the same draught amidships. It must not hide a tumblehome.
        reserve = volume[3] - max(loaded.volume, volume[2])
        ratio = reserve / wall_sided if wall_sided > 0 else 0.0
        return cls(low, high, float(inertia[0]), float(inertia[1]), float(ratio))

    def with_volume_condition(self, check: Check) -> Check:
        """`check`, failed if the hull narrows above the waterline."""
        label = Text("Volume ratio (VD − V)/(Aw (D − d)), at least 1")
        check = replace(
            check,
            working=(*check.working, Step("", label, self.volume_ratio)),
            details={**check.details, "volume_ratio": self.volume_ratio},
        )
        if self.volume_ratio >= LEAST_VOLUME_RATIO - _WALL_SIDED:
            return check
        reason = Text(
            "The volume ratio is {ratio:.4f}, under 1: the hull has too little volume above the "
            "waterline for level 1 to clear it.",
            ratio=self.volume_ratio,
        )
        return overruled(check, reason)


@by_content(16)  # a search over KG asks for the same draughts at every trial
def _level(hull: Body, drafts: tuple[float, ...]) -> tuple[Floats, Floats, Floats]:
    """The inertia of the waterplane, the volume and the waterplane area at each level draught."""
    level = at_drafts(hull.stations, np.array(drafts))
    return level.transverse_inertia[:, 0], level.volume[:, 0], level.waterplane_area[:, 0]


def wave_drafts(
    draft: float, full_draft: float, depth: float, length: float, steepness: float
) -> tuple[float, float]:
    """dL and dH in metres: the draughts that stand for the trough and the crest."""
    amplitude = length * steepness / 2
    fall = min(max(draft - LOWEST_DRAFT_SHARE * full_draft, 0.0), amplitude)
    return draft - fall, draft + min(depth - draft, amplitude)


def draft_steps(loaded: LoadedShip, steepness: float) -> tuple[Step, ...]:
    """What dL and dH follow from."""
    return (
        Step("d", Text("Mean draught"), loaded.draft, "m"),
        Step("dfull", Text("Full-load draught"), loaded.full_draft, "m"),
        Step("D", Text("Moulded depth"), loaded.depth, "m"),
        Step("sW", Text("Wave steepness"), steepness, decimals=4),
        Step("V", Text("Displaced volume"), loaded.volume, "m3", 1),
    )


@dataclass(frozen=True)
class RollStandard:
    """RPR, the change of GM over GM that the ship's damping is deemed to withstand."""

    value: float
    working: tuple[Step, ...]
    assumptions: tuple[str, ...]
    rests_on_keels: bool = False  # which CM and which keels count is not confirmed

    @classmethod
    def of(cls, loaded: LoadedShip) -> "RollStandard":
        """From the bilge, the bilge keels and the midship section at full load."""
        assumed = loaded.assumed("sharp_bilge")
        if loaded.sharp_bilge:
            step = Step("RPR", Text("Standard for a sharp bilge"), SHARP_BILGE_STANDARD)
            return cls(SHARP_BILGE_STANDARD, (step,), assumed)
        if not (area := loaded.bilge_keel_area):
            step = Step("RPR", Text("Standard without bilge keels"), BARE_HULL_STANDARD)
            return cls(BARE_HULL_STANDARD, (step,), assumed)
        midship = midship_coefficient_at(loaded, loaded.full_draft)
        value = keeled_standard(100 * area / (loaded.length * loaded.breadth), midship)
        working = (
            Step("Ak", Text("Area of the bilge keels"), area, "m2", 2),
            Step("CM", Text("Midship coefficient at full load"), midship),
            Step("RPR", Text("Standard for a round bilge with keels"), value, decimals=4),
        )
        return cls(value, working, (*assumed, *loaded.assumed("full_draft")), True)

    def qualify(self, check: Check) -> Check:
        """`check` with the assumptions and the basis of this standard."""
        check = replace(check, basis="unverified") if self.rests_on_keels else check
        return check.noting(assumptions=self.assumptions)


def keeled_standard(keel_ratio: float, midship_coefficient: float) -> float:
    """RPR of a round bilge, where `keel_ratio` is 100 Ak / (L B)."""
    gain = float(np.interp(midship_coefficient, *KEEL_GAIN))
    return BARE_HULL_STANDARD + gain * min(keel_ratio, GREATEST_KEEL_RATIO)
