"""The `[subdivision]` table."""

from dataclasses import dataclass
from itertools import pairwise

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Text
from stability_wb.ship.inputs.plausibility import PERSONS, WATERLINE

MOST_ZONES = 100
SHORTEST_ZONE = 0.1  # m


@section("subdivision", Text("Zones and draughts of the index"))
@dataclass(frozen=True, kw_only=True)
class Subdivision(Record):
    """The zones, the three draughts and the persons. Every entry has a stated default but the
    persons of a passenger ship."""

    zones: tuple[float, ...] = entry(
        Text("Ends of the zones"),
        "m",
        default=(),
        x=True,
        hint=Text("The first and the last bound Ls. If left out, the zones end at the bulkheads"),
    )
    deepest_draft: float | None = entry(
        Text("Deepest subdivision draught"),
        "m",
        default=None,
        positive=True,
        hint=Text("If left out, the full-load draught"),
        plausible=WATERLINE,
        axes="z",
    )
    light_draft: float | None = entry(
        Text("Light service draught"),
        "m",
        default=None,
        positive=True,
        hint=Text("If left out, that of the lightest condition"),
        plausible=WATERLINE,
        axes="z",
    )
    light_trim: float | None = entry(
        Text("Trim at the light service draught"),
        "m",
        default=None,
        hint=Text("If left out, that of the lightest condition"),
    )
    gm: tuple[float, ...] = entry(
        Text("GM at the three draughts"),
        "m",
        default=(),
        hint=Text("Deepest, partial and light. Without GM or KG, it follows the conditions"),
    )
    kg: tuple[float, ...] = entry(
        Text("KG at the three draughts"),
        "m",
        default=(),
        positive=True,
        hint=Text("In place of GM, and corrected for free surface"),
        axes="z",
    )
    trims: tuple[float, ...] = entry(
        Text("Further trims"),
        "m",
        default=(),
        hint=Text("Each is added at all three draughts. If left out, those the conditions need"),
    )
    persons: int | None = entry(
        Text("Most persons on board"), default=None, minimum=1, plausible=PERSONS
    )
    passengers: int | None = entry(
        Text("Passengers among them"),
        default=None,
        minimum=0,
        hint=Text("If left out, all the persons of a passenger ship"),
        plausible=PERSONS,
    )
    bottom_damage: bool = entry(
        Text("Examine bottom damage"),
        default=False,
        hint=Text("Regulation 9 asks for it where the double bottom is missing or unusual"),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        short = any(forward - aft < SHORTEST_ZONE for aft, forward in pairwise(self.zones))
        if short or len(self.zones) == 1 or len(self.zones) > MOST_ZONES + 1:
            raise InputError(
                Text(
                    "zones is {zones:g} m. Give the ends of 1 to {most} zones, from aft to "
                    "forward and at least {least:g} m apart.",
                    zones=tuple(self.zones),
                    most=MOST_ZONES,
                    least=SHORTEST_ZONE,
                )
            )
        if (self.gm and self.kg) or len(self.gm or self.kg) not in (0, 3):
            raise InputError(
                Text(
                    "The subdivision index takes either gm or kg, with three values: at the "
                    "deepest, the partial and the light draught."
                )
            )
        if self.persons is not None and (self.passengers or 0) > self.persons:
            raise InputError(
                Text(
                    "There are {passengers} passengers among {persons} persons. Count the "
                    "passengers in persons too.",
                    passengers=self.passengers,
                    persons=self.persons,
                )
            )
