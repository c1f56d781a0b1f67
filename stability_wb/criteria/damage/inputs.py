"""The inputs that only the damage rules take."""

from dataclasses import dataclass
from typing import Literal

from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text


@section("damage_rules", Text("Damage rules"))
@dataclass(frozen=True, kw_only=True)
class DamageRules(Record):
    """A type that is left out is taken as the one with the severest damage."""

    deadweight: float | None = entry(
        Text("Deadweight"),
        "t",
        default=None,
        positive=True,
        hint=Text("For raking damage. If left out, the greatest of the conditions"),
        plausible=(Range(low=0.95, of="deadweight"), Range(high=1e6)),  # more is safer
    )
    freeboard_type: Literal["B-100", "B-60", "A"] | None = entry(
        Text("Type of freeboard"), default=None
    )
    chemical_type: int | None = entry(
        Text("Type of chemical tanker"), default=None, minimum=1, maximum=3
    )
    gas_type: Literal["1G", "2G", "2PG", "3G"] | None = entry(
        Text("Type of gas carrier"), default=None
    )
    crowding_moment: float | None = entry(
        Text("Heeling moment of the passengers"),
        "t.m",
        default=None,
        minimum=0,
        hint=Text("If left out, that of the crowds"),
        plausible=(Range(low=0.95, of="crowding-moment"), Range(high=1, of="moment")),
    )
    survival_craft_moment: float | None = entry(
        Text("Heeling moment of the survival craft"),
        "t.m",
        default=None,
        minimum=0,
        hint=Text("Loaded and swung out on one side; 0 if none is launched by davit"),
    )
