"""Input records of the things on board: weights, tanks, openings and crew positions."""

from dataclasses import dataclass
from typing import Literal

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Point, Range, Record, entry
from stability_wb.common.text import Text
from stability_wb.ship.inputs.plausibility import (
    AS_A_LOAD,
    LIQUID,
    ON_BOARD,
    ON_THE_SURFACE,
    STRUCTURE,
)
from stability_wb.ship.inputs.shape import Shapes

Polyline = tuple[Point, ...]
WeightKind = Literal["other", "lightship", "stores", "cargo", "passengers"]
Contents = Literal["other", "fuel", "fresh-water", "lubricating-oil", "waste", "ballast", "cargo"]


@dataclass(frozen=True, kw_only=True)
class Weight(Record):
    """A mass at a point, or spread evenly over solids, plates or lines.

    The mass is `mass`, or else follows the shape: `solid` with `density`; `plate` with
    `mass_per_area`, or with `density` and `thickness`; `lines` with `mass_per_length`.
    The centre is `cog`, or else the centroid of the shape. For strength it is spread over `extent`,
    or else as its shape is; with neither, it is a point load.
    """

    name: str = entry(Text("Name"))
    mass: float | None = entry(Text("Mass"), "t", default=None, minimum=0)
    cog: Point | None = entry(Text("Centre of gravity"), "m", default=None, plausible=AS_A_LOAD)
    extent: tuple[float, float] | None = entry(
        Text("Extent"),
        "m",
        default=None,
        hint=Text("Its aft and forward end, for strength. If left out, that of its shape"),
        x=True,
    )
    fsm: float = entry(Text("Free-surface moment"), "t.m", default=0.0, minimum=0)
    group: str = entry(Text("Group"), default="")
    kind: WeightKind = entry(
        Text("Kind"),
        default="other",
        hint=Text("The standard conditions use up stores and discharge cargo"),
    )
    solid: Shapes | None = entry(Text("Solid"), default=None)
    plate: Shapes | None = entry(Text("Plate"), default=None)
    lines: tuple[Polyline, ...] = entry(Text("Lines"), "m", default=())
    density: float | None = entry(Text("Density"), "t/m3", default=None, positive=True)
    thickness: float | None = entry(Text("Thickness"), "m", default=None, positive=True)
    mass_per_area: float | None = entry(Text("Mass per area"), "t/m2", default=None, positive=True)
    mass_per_length: float | None = entry(
        Text("Mass per length"), "t/m", default=None, positive=True
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        shapes = [key for key in ("solid", "plate", "lines") if getattr(self, key)]
        measures = ("mass", "density", "thickness", "mass_per_area", "mass_per_length")
        given = tuple(key for key in measures if getattr(self, key) is not None)
        complete = given == ("mass",) or (*shapes, *given) in _BY_DENSITY
        if len(shapes) > 1 or not complete or not (shapes or self.cog is not None):
            raise InputError(
                Text(
                    'The weight "{name}" is incomplete or given twice over. Give mass and cog; or '
                    "solid and density; or plate and mass_per_area (or density and thickness); "
                    "or lines and mass_per_length.",
                    name=self.name,
                )
            )
        if self.extent is not None and self.cog is not None:
            check_extent(self.name, self.extent, self.cog[0])


def check_extent(name: str, extent: tuple[float, float], lcg: float) -> None:
    """Refuse an extent that does not hold its centre."""
    aft, forward = extent
    if not aft - _SAME_PLACE <= lcg <= forward + _SAME_PLACE or aft > forward:
        raise InputError(
            Text(
                'The weight "{name}" has its centre at x = {lcg:g} m, outside its extent from '
                "{aft:g} to {forward:g} m. Correct one of them, and give the aft end first.",
                name=name,
                lcg=lcg,
                aft=aft,
                forward=forward,
            )
        )


_SAME_PLACE = 1e-6  # m
_BY_DENSITY = (
    ("solid", "density"),
    ("plate", "density", "thickness"),
    ("plate", "mass_per_area"),
    ("lines", "mass_per_length"),
)


@dataclass(frozen=True, kw_only=True)
class Tank(Record):
    """A space that holds liquid. A condition says how much."""

    name: str = entry(Text("Name"))
    shape: Shapes = entry(Text("Shape"))
    density: float = entry(Text("Density of the liquid"), "t/m3", positive=True, plausible=LIQUID)
    contents: Contents = entry(Text("Liquid"), default="other")
    permeability: float = entry(
        Text("Permeability"),
        default=1.0,
        positive=True,
        maximum=1,
        hint=Text("The share of the shape that liquid can fill, up to 1"),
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
    worst_fsm: bool = entry(
        Text("Worst free surface"),
        default=False,
        hint=Text("Use the greatest moment of any level whenever the tank holds liquid"),
    )
    fsm: float | None = entry(
        Text("Stated free-surface moment"),
        "t.m",
        default=None,
        minimum=0,
        hint=Text("Used in place of the calculated one whenever the tank holds liquid"),
    )
    sounding_pipe: Polyline = entry(
        Text("Sounding pipe"),
        "m",
        default=(),
        hint=Text("Points from its foot to its head. Soundings and ullages run along it"),
    )
    cross_connection: str = entry(
        Text("Open cross-connection"),
        default="",
        hint=Text("Tanks that give the same name here share one level and one free surface"),
    )
    group: str = entry(Text("Group"), default="")

    def __post_init__(self) -> None:
        super().__post_init__()
        check_one_capacity(self.name, self.permeability, self.capacity)
        if self.worst_fsm and self.fsm is not None:
            raise InputError(
                Text('The tank "{name}" has both worst_fsm and fsm. Keep one.', name=self.name)
            )


def check_one_capacity(name: str, permeability: float, capacity: float | None) -> None:
    """Refuse a permeability that a stated capacity would override."""
    if capacity is not None and permeability != 1:
        raise InputError(Text('"{name}" has both capacity and permeability. Keep one.', name=name))


MEASURES = ("percent", "volume", "mass", "sounding", "ullage")  # of a fill


@dataclass(frozen=True, kw_only=True)
class Fill(Record):
    """How much a tank holds, in exactly one measure."""

    percent: float | None = entry(Text("Fill"), "%", default=None, minimum=0, maximum=100)
    volume: float | None = entry(Text("Volume"), "m3", default=None, minimum=0)
    mass: float | None = entry(Text("Mass"), "t", default=None, minimum=0)
    sounding: float | None = entry(
        Text("Sounding"),
        "m",
        default=None,
        minimum=0,
        hint=Text("Along the sounding pipe, or else above the lowest point of the tank"),
    )
    ullage: float | None = entry(
        Text("Ullage"),
        "m",
        default=None,
        minimum=0,
        hint=Text("From the head of the sounding pipe, or else from the highest point of the tank"),
    )
    trim: float = entry(
        Text("Trim by the stern"),
        "m",
        default=0.0,
        hint=Text("At which the sounding or ullage was read"),
    )
    density: float | None = entry(
        Text("Density of the liquid"),
        "t/m3",
        default=None,
        positive=True,
        hint=Text("Where it differs from the density given for the tank"),
        plausible=LIQUID,
    )
    worst_fsm: bool = entry(
        Text("Worst free surface"),
        default=False,
        hint=Text("Use the greatest moment of any level, even if the tank is empty or full"),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if sum(getattr(self, measure) is not None for measure in MEASURES) != 1:
            raise InputError(
                Text("Give exactly one of percent, volume, mass, sounding and ullage.")
            )
        if self.trim and self.sounding is None and self.ullage is None:
            raise InputError(Text("trim applies to a sounding or an ullage only. Leave it out."))


@dataclass(frozen=True, kw_only=True)
class Opening(Record):
    """A point at which water can pass. Only an unprotected outer one sets the flooding angle."""

    name: str = entry(Text("Name"))
    at: Point = entry(Text("Position"), "m", plausible=ON_THE_SURFACE)
    kind: Literal["unprotected", "weathertight", "watertight"] = entry(
        Text("Kind"), default="unprotected"
    )
    both_sides: bool = entry(
        Text("On both sides"), default=False, hint=Text("It has a twin across the centreline")
    )
    spaces: tuple[str, ...] = entry(
        Text("Spaces"),
        default=(),
        hint=Text(
            "For damage: the space that it leads into from outside, or the two that it joins"
        ),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.spaces) > min(len(set(self.spaces)), 2):
            raise InputError(
                Text(
                    'The opening "{name}" joins {spaces}. Name one space, or two different ones.',
                    name=self.name,
                    spaces=self.spaces,
                )
            )

    @property
    def internal(self) -> bool:
        """Whether it joins two spaces, so that the sea does not reach it in the intact ship."""
        return len(self.spaces) == 2

    @property
    def points(self) -> tuple[Point, ...]:
        """The position, and that of its twin."""
        x, y, z = self.at
        return ((x, y, z), (x, -y, z)) if self.both_sides and y else ((x, y, z),)


@dataclass(frozen=True, kw_only=True)
class CrewPosition(Record):
    """A place where crew or passengers may be."""

    name: str = entry(Text("Name"))
    at: Point = entry(
        Text("Position"),
        "m",
        plausible=(*ON_BOARD, Range(low=0.5, of="deck", axis=2, usual=True)),
    )
