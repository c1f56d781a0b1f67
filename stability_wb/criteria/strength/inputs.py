"""The table `[strength]`: permissible values along the ship, and what UR S11 needs."""

from dataclasses import dataclass
from typing import Literal

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.ship import Condition, Project
from stability_wb.tabular.sheets import TableSource

Place = Literal["sea", "harbour", "flooded"]
PLACES: dict[Place, str] = {
    "sea": Text("At sea"),
    "harbour": Text("In harbour"),
    "flooded": Text("When flooded"),
}
PAIRS = {"shear": ("least_shear", "greatest_shear"), "moment": ("sagging", "hogging")}


@dataclass(frozen=True, kw_only=True)
class Permissible(Record):
    """The still-water values that are permitted at one x. A negative one may lack its sign."""

    x: float = entry(Text("Distance from the aft perpendicular"), "m", x=True)
    place: Place = entry(Text("Applies"), default="sea")
    sagging: float | None = entry(Text("Sagging moment"), "kN.m", default=None)
    hogging: float | None = entry(Text("Hogging moment"), "kN.m", default=None, positive=True)
    least_shear: float | None = entry(Text("Negative shear"), "kN", default=None)
    greatest_shear: float | None = entry(Text("Positive shear"), "kN", default=None, positive=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        pairs = [[getattr(self, key) for key in keys] for keys in PAIRS.values()]
        given = [pair for pair in pairs if pair != [None, None]]
        if not given or not all(map(all, given)):
            raise InputError(
                Text(
                    "The permissible values at x = {x:g} m are incomplete. Give sagging and "
                    "hogging, or least_shear and greatest_shear, or all four, and none as zero.",
                    x=self.x,
                )
            )


@section("strength", Text("Longitudinal strength"))
@dataclass(frozen=True, kw_only=True)
class StrengthInputs(Record):
    """Every entry may be left out."""

    limits: tuple[Permissible, ...] = entry(Text("Permissible values"), default=())
    limit_table: TableSource | None = entry(
        Text("Table of permissible values"),
        default=None,
        hint=Text("Further rows, by frame or x"),
        axes="x",
    )
    neutral_axis: float | None = entry(
        Text("Neutral axis above the baseline"),
        "m",
        default=None,
        positive=True,
        hint=Text("If left out, half the depth"),
        plausible=Range(0, 1, "z"),
        axes="z",
    )
    wave_height: float | None = entry(
        Text("Wave height"),
        "m",
        default=None,
        positive=True,
        hint=Text("The booklet then also balances each condition on a wave of her own length"),
    )
    ur_s11: bool = entry(
        Text("UR S11 may apply"),
        default=True,
        hint=Text("Not to a hull of another material than steel, in restricted service, or of CSR"),
    )
    rule_length: float | None = entry(
        Text("Rule length"),
        "m",
        default=None,
        positive=True,
        hint=Text("If left out, the length between perpendiculars"),
        plausible=Range(0.8, 1.05, "length"),
    )
    block_coefficient: float | None = entry(
        Text("Block coefficient"),
        default=None,
        positive=True,
        maximum=1,
        hint=Text("If left out, that of the moulded hull at the full-load draught"),
    )
    yield_stress: Literal[235, 315, 355, 390] = entry(Text("Yield stress"), "MPa", default=235)
    section_modulus: float | None = entry(
        Text("Section modulus amidships"),
        "m3",
        default=None,
        positive=True,
        maximum=500,
        hint=Text("The lesser of deck and bottom"),
    )
    inertia: float | None = entry(
        Text("Moment of inertia amidships"), "m4", default=None, positive=True, maximum=10_000
    )

    @property
    def sets_limits(self) -> bool:
        """Whether it holds anything that only its rule set checks."""
        return bool(self.limits or self.limit_table or self.section_modulus or self.inertia)


@section("strength", Text("Strength in this condition"), scope="condition")
@dataclass(frozen=True, kw_only=True)
class ConditionStrength(Record):
    """Which permissible values a condition is held to."""

    harbour: bool = entry(
        Text("In harbour"), default=False, hint=Text("She does not go to sea in this condition")
    )


def inputs_of(project: Project) -> StrengthInputs:
    """Those given, or else the defaults."""
    return project.section(StrengthInputs) or StrengthInputs()


def place_of(condition: Condition) -> Place:
    """At sea, unless the condition says otherwise."""
    stated = condition.section(ConditionStrength)
    return "harbour" if stated and stated.harbour else "sea"
