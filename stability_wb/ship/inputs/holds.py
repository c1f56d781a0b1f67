"""Input records of the holds, and of the dry cargo that a condition puts in them."""

from dataclasses import dataclass
from typing import Literal

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Point, Range, Record, entry
from stability_wb.common.text import Text
from stability_wb.ship.inputs.items import check_one_capacity
from stability_wb.ship.inputs.plausibility import AS_A_LOAD, STRUCTURE
from stability_wb.ship.inputs.shape import Shapes

LIGHTEST_GRAIN = 5.0  # m3/t


@dataclass(frozen=True, kw_only=True)
class Hatch(Record):
    """The opening of a hold, midway between its sides. It sets the voids above grain."""

    aft: float = entry(Text("Aft end of the hatch"), "m", x=True)
    forward: float = entry(Text("Forward end of the hatch"), "m", x=True)
    breadth: float = entry(
        Text("Breadth of the hatch"), "m", positive=True, plausible=Range(high=1, of="breadth")
    )
    girder_depth: float = entry(
        Text("Depth of the hatch girders"),
        "m",
        minimum=0,
        hint=Text("Below the deck; the greater of side girders and end beams"),
    )
    cover_void: float = entry(
        Text("Open depth within the cover"),
        "m",
        default=0.0,
        minimum=0,
        hint=Text("Mean depth of the space in the hatch cover that grain can shift into"),
    )


@dataclass(frozen=True, kw_only=True)
class Hold(Record):
    """A space for dry cargo. A condition says what is in it."""

    name: str = entry(Text("Name"))
    shape: Shapes = entry(Text("Shape"))
    permeability: float = entry(
        Text("Permeability"),
        default=1.0,
        positive=True,
        maximum=1,
        hint=Text("The share of the shape that cargo can fill, up to 1"),
        plausible=STRUCTURE,
    )
    capacity: float | None = entry(
        Text("Stated capacity"),
        "m3",
        default=None,
        positive=True,
        hint=Text("From the capacity plan. It sets the permeability"),
    )
    trim_to_hull: bool = entry(
        Text("Trim to the hull"), default=False, hint=Text("Keep only the part inside the hull")
    )
    hatch: Hatch | None = entry(Text("Hatch"), default=None)
    trimmed_moment: float | None = entry(
        Text("Approved grain moment, filled and trimmed"),
        "m4",
        default=None,
        positive=True,
        hint=Text("Volumetric, without the factor 1.06. Used in place of the calculated one"),
    )
    untrimmed_moment: float | None = entry(
        Text("Approved grain moment, filled and untrimmed"),
        "m4",
        default=None,
        positive=True,
        hint=Text("Volumetric, without the factor 1.06. Used in place of the calculated one"),
    )
    group: str = entry(Text("Group"), default="")

    def __post_init__(self) -> None:
        super().__post_init__()
        check_one_capacity(self.name, self.permeability, self.capacity)


@dataclass(frozen=True, kw_only=True)
class Cargo(Record):
    """What one hold carries. It lies level from the bottom up, unless its centre is stated."""

    mass: float | None = entry(Text("Mass"), "t", default=None, minimum=0)
    percent: float | None = entry(Text("Fill"), "%", default=None, minimum=0, maximum=100)
    stowage_factor: float | None = entry(
        Text("Stowage factor"), "m3/t", default=None, positive=True, maximum=20
    )
    cargo: Literal["general", "bulk", "grain"] | None = entry(
        Text("Cargo"), default=None, hint=Text("Grain in bulk is held to the grain rules")
    )
    surface: Literal["trimmed", "untrimmed", "secured"] | None = entry(
        Text("Grain surface"),
        default=None,
        hint=Text("Untrimmed is for a filled hold, and secured for a partly filled one"),
    )
    cog: Point | None = entry(
        Text("Centre of gravity"),
        "m",
        default=None,
        hint=Text("Where the cargo is not level"),
        plausible=AS_A_LOAD,
    )
    extent: tuple[float, float] | None = entry(
        Text("Extent"),
        "m",
        default=None,
        hint=Text("For strength, where the cargo covers only part of the hold's length"),
        x=True,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.mass is None) == (self.percent is None):
            raise InputError(Text("Give exactly one of mass and percent."))
        placed = self.mass is not None and self.cog is not None and self.cargo != "grain"
        if self.stowage_factor is None and not placed:
            raise InputError(
                Text(
                    "Give stowage_factor, in m³/t. Only cargo other than grain, with a mass and a "
                    "centre, can do without."
                )
            )
        if self.extent is not None and self.cog is None:
            raise InputError(Text("Cargo with an extent is not level. Give its cog too."))
        if self.cargo == "grain" and (self.stowage_factor or 0.0) > LIGHTEST_GRAIN:
            raise InputError(
                Text(
                    "stowage_factor is {factor:g}, which no grain has. Give it in m³/t.",
                    factor=self.stowage_factor,
                )
            )
        if self.surface not in (None, "trimmed") and self.cargo != "grain":
            raise InputError(
                Text('surface applies to grain only. Leave it out, or set cargo to "grain".')
            )
