"""The roll to windward of IS Code A 2.3.4, and the constants that variants of the rule change."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stability_wb.common.text import Text
from stability_wb.criteria.check import Step
from stability_wb.dynamics.roll.period import NaturalRoll, natural_roll
from stability_wb.ship import LoadedShip, MissingInput

# Arguments and values. Between them a table is linear, and outside them constant.
Lookup = tuple[Sequence[float], Sequence[float]]

WIND_PRESSURE = 504.0  # Pa
SHARP_BILGE_FACTOR = 0.7
X1: Lookup = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5),  # B/d
    (1.00, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.82, 0.80),
)
X2: Lookup = ((0.45, 0.50, 0.55, 0.60, 0.65, 0.70), (0.75, 0.82, 0.89, 0.95, 0.97, 1.00))  # by CB
KEEL_FACTOR: Lookup = (
    (0.0, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0),  # 100 Ak / (Lwl B)
    (1.00, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70),
)
STEEPNESS: Lookup = (
    (6, 7, 8, 12, 14, 16, 18, 20),  # roll period, s
    (0.100, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035),
)
# A 2.3.5: the ships to which the tables were fitted. The period is bounded by its table.
GREATEST_BREADTH_RATIO = 3.5
HEIGHT_RATIOS = (-0.3, 0.5)  # KG/d - 1


@dataclass(frozen=True)
class WeatherRule:
    """The constants of the weather criterion. The defaults are those of the Code."""

    pressure: float = WIND_PRESSURE
    steepness: Lookup = STEEPNESS
    keel_factor: Lookup = KEEL_FACTOR
    greatest_r: float = math.inf
    deck_edge_limit: bool = True


IS_CODE = WeatherRule()


@dataclass(frozen=True)
class Roll:
    """The roll amplitude `angle` in degrees, with its factors by their symbols in the Code."""

    angle: float
    period: float
    k: float
    x1: float
    x2: float
    r: float
    s: float
    working: tuple[Step, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]


def roll_to_windward(loaded: LoadedShip, rule: WeatherRule = IS_CODE) -> Roll | None:
    """The roll amplitude phi1. A ship without positive GM has no roll period, and so none."""
    if loaded.gm <= 0:
        return None
    _require_baseline_at_keel(loaded)
    breadth_ratio, height_ratio = loaded.breadth / loaded.draft, loaded.kg / loaded.draft - 1
    natural = natural_roll(loaded)
    period = natural.period
    k, keel_working = _keel_factor(loaded, rule)
    x1, x2 = look_up(X1, breadth_ratio), look_up(X2, loaded.block_coefficient)
    r = min(_wave_slope(loaded), rule.greatest_r)
    s = look_up(rule.steepness, period)
    angle = 109 * k * x1 * x2 * math.sqrt(r * s)
    working = (
        Step("B", Text("Moulded breadth"), loaded.breadth, "m"),
        Step("d", Text("Mean draught"), loaded.draft, "m"),
        Step("X1", Text("Factor for B/d"), x1),
        Step("CB", Text("Block coefficient"), loaded.block_coefficient),
        Step("X2", Text("Factor for CB"), x2),
        *keel_working,
        Step("k", Text("Factor for bilge and keels"), k),
        Step("KG", Text("KG, corrected"), loaded.kg, "m"),
        Step("r", Text("Effective wave slope, 0.73 + 0.6 (KG − d)/d"), r),
        Step("GM", Text("GM, corrected"), loaded.gm, "m"),
        *_period_working(loaded, natural),
        Step("s", Text("Wave steepness for T"), s, decimals=4),
        Step("φ1", Text("Roll to windward, 109 k X1 X2 √(r s)"), angle, "deg", 2),
    )
    assumptions = loaded.assumed("breadth", "sharp_bilge", "keel_area", "waterline_length")
    assumptions += natural.assumptions
    warnings = _outside_range(breadth_ratio, height_ratio, period, rule.steepness[0][-1])
    return Roll(angle, period, k, x1, x2, r, s, working, assumptions, warnings)


def look_up(table: Lookup, argument: float) -> float:
    """Interpolate in a table, holding its end values."""
    return float(np.interp(argument, *table))


def _wave_slope(loaded: LoadedShip) -> float:
    return 0.73 + 0.6 * (loaded.kg / loaded.draft - 1)


def _require_baseline_at_keel(loaded: LoadedShip) -> None:
    """From a baseline near the waterline, d and KG would give a small roll, or none."""
    if (loaded.has_hull and min(loaded.upright.kb, loaded.draft) <= 0) or _wave_slope(loaded) <= 0:
        raise MissingInput(
            "ship.hull.origin" if loaded.has_hull else "condition.tabulated.kg",
            Text(
                "The roll angle needs the draught and KG above the keel, and they are "
                "{draft:.3f} m and {kg:.3f} m. Measure heights from a baseline at the keel.",
                draft=loaded.draft,
                kg=loaded.kg,
            ),
        )


def _period_working(loaded: LoadedShip, natural: NaturalRoll) -> tuple[Step, ...]:
    if natural.source == "stated":
        return (Step("T", Text("Roll period, as stated"), natural.period, "s", 2),)
    if natural.source == "gyradius":
        return (Step("T", Text("Roll period, by radius of gyration"), natural.period, "s", 2),)
    return (
        Step("Lwl", Text("Waterline length"), loaded.waterline_length, "m"),
        Step("C", Text("0.373 + 0.023 B/d − 0.043 Lwl/100"), natural.factor, decimals=4),
        Step("T", Text("Roll period, 2 C B/√GM"), natural.period, "s", 2),
    )


def _keel_factor(loaded: LoadedShip, rule: WeatherRule) -> tuple[float, tuple[Step, ...]]:
    if loaded.sharp_bilge:
        return SHARP_BILGE_FACTOR, ()
    area = loaded.keel_area
    ratio = 100 * area / (loaded.waterline_length * loaded.breadth) if area else 0.0
    working = (Step("Ak", Text("Area of bilge keels and bar keel"), area, "m2", 2),)
    return look_up(rule.keel_factor, ratio), working


def _outside_range(
    breadth_ratio: float, height_ratio: float, period: float, longest: float
) -> tuple[str, ...]:
    low, high = HEIGHT_RATIOS
    found = []
    if breadth_ratio >= GREATEST_BREADTH_RATIO:
        limit = GREATEST_BREADTH_RATIO
        found.append(
            Text("B/d is {value:.2f} (valid under {limit:g})", value=breadth_ratio, limit=limit)
        )
    if not low - 1e-9 <= height_ratio <= high + 1e-9:
        found.append(
            Text(
                "KG/d − 1 is {value:.2f} (valid from {low:g} to {high:g})",
                value=height_ratio,
                low=low,
                high=high,
            )
        )
    if period >= longest:
        found.append(
            Text("T is {value:.1f} s (valid under {limit:g} s)", value=period, limit=longest)
        )
    if not found:
        return ()
    warning = Text(
        "The weather criterion is outside its range of validity (A 2.3.5): {found}. A model test "
        "may give the roll angle instead (MSC.1/Circ.1200).",
        found=tuple(found),
    )
    return (warning,)
