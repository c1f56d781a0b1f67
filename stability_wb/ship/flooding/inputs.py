"""Input records of the watertight subdivision and of its damages."""

import unicodedata
from dataclasses import dataclass
from typing import Literal

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Point, Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.ship.inputs.shape import Shapes

Use = Literal["void", "accommodation", "machinery", "stores", "cargo", "ro-ro"]
Span = tuple[float, float]

USES = {
    "void": Text("Void"),
    "accommodation": Text("Accommodation"),
    "machinery": Text("Machinery"),
    "stores": Text("Stores"),
    "cargo": Text("Cargo"),
    "ro-ro": Text("Ro-ro"),
    "liquid": Text("Tank"),
}


@section("compartment", Text("Compartment"), many=True)
@dataclass(frozen=True, kw_only=True)
class Compartment(Record):
    """A dry watertight space: a shape, or that between the bulkheads and decks around a point."""

    name: str = entry(Text("Name"))
    shape: Shapes | None = entry(
        Text("Shape"), default=None, hint=Text("Only the part inside the hull counts")
    )
    around: Point | None = entry(
        Text("Point inside"),
        "m",
        default=None,
        hint=Text("In place of a shape: the space that the bulkheads and decks leave around it"),
    )
    use: Use = entry(Text("Use"), default="void")
    permeability: float | None = entry(
        Text("Permeability"),
        default=None,
        minimum=0,
        maximum=1,
        hint=Text("If left out, that of its use"),
        plausible=Range(low=0.55, usual=True),  # the rules give stores 0.6
    )
    without_tanks: bool = entry(
        Text("Leave out tanks and holds"),
        default=False,
        hint=Text("Otherwise a tank or a hold within the shape is an error"),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if bool(self.shape) == (self.around is not None):
            raise InputError(
                Text(
                    'The compartment "{name}" needs either shape or around. Give exactly one.',
                    name=self.name,
                )
            )


@section("bulkhead", Text("Bulkhead"), many=True)
@dataclass(frozen=True, kw_only=True)
class Bulkhead(Record):
    """A watertight plane: transverse at `x`, or longitudinal at `y`. Unbounded, it ends at the
    shell."""

    name: str = entry(Text("Name"))
    x: float | None = entry(Text("Transverse, at x"), "m", default=None, x=True)
    y: float | None = entry(Text("Longitudinal, at y"), "m", default=None)
    extent: Span | None = entry(Text("Aft and forward end"), "m", default=None, x=True)
    across: Span | None = entry(Text("Starboard and port edge"), "m", default=None)
    bottom: float | None = entry(Text("Lower edge"), "m", default=None, axes="z")
    top: float | None = entry(Text("Upper edge"), "m", default=None, axes="z")
    both_sides: bool = entry(
        Text("On both sides"), default=False, hint=Text("It has a twin across the centreline")
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.x is None) == (self.y is None) or (self.across if self.x is None else self.extent):
            raise InputError(
                Text(
                    'The bulkhead "{name}" is neither transverse nor longitudinal. Give x, with '
                    "across if it is partial; or y, with extent if it is partial.",
                    name=self.name,
                )
            )
        _check_rising(self.name, extent=self.extent, across=self.across)
        if self.bottom is not None and self.top is not None:
            _check_rising(self.name, **{"bottom, top": (self.bottom, self.top)})


@section("deck", Text("Watertight deck"), many=True)
@dataclass(frozen=True, kw_only=True)
class Deck(Record):
    """A level watertight plane, such as a tank top. Unbounded, it ends at the shell."""

    name: str = entry(Text("Name"))
    z: float = entry(Text("Height above the baseline"), "m", axes="z")
    extent: Span | None = entry(Text("Aft and forward end"), "m", default=None, x=True)
    across: Span | None = entry(Text("Starboard and port edge"), "m", default=None)

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_rising(self.name, extent=self.extent, across=self.across)


@section("damage", Text("Damage case"), many=True)
@dataclass(frozen=True, kw_only=True)
class Damage(Record):
    """Spaces that are open to the sea together."""

    name: str = entry(Text("Name"))
    spaces: tuple[str, ...] = entry(
        Text("Spaces"), hint=Text("The names of compartments, holds and tanks")
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.spaces:
            raise InputError(
                Text('The damage "{name}" floods no space. Name at least one.', name=self.name)
            )


@section("cross_flooding", Text("Cross-flooding duct"), many=True)
@dataclass(frozen=True, kw_only=True)
class CrossFlooding(Record):
    """A duct through which either of two spaces floods the other."""

    name: str = entry(Text("Name"))
    spaces: tuple[str, ...] = entry(Text("Spaces"), hint=Text("The two that it joins"))
    area: float = entry(Text("Area of the duct"), "m2", positive=True)
    loss: float = entry(
        Text("Sum of the loss coefficients"),
        minimum=0,
        hint=Text("Without that of the outlet"),
        plausible=Range(high=200),
    )
    at: Point | None = entry(
        Text("Position"),
        "m",
        default=None,
        hint=Text("Of its outlet. If left out, the lowest point of the space that it fills"),
    )
    valve: bool = entry(
        Text("Has a valve"), default=False, hint=Text("It then never counts as instantaneous")
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.spaces) != 2 or self.spaces[0] == self.spaces[1]:
            raise InputError(
                Text('The duct "{name}" must join two different spaces. Name both.', name=self.name)
            )


@section("flooding", Text("Damage stability"))
@dataclass(frozen=True, kw_only=True)
class Flooding(Record):
    """What holds for all damages."""

    bulkhead_deck: float | None = entry(
        Text("Height of the bulkhead deck"),
        "m",
        default=None,
        positive=True,
        hint=Text("The margin line lies below it. If left out, it is the deck edge"),
        axes="z",
    )
    subdivision_factor: float | None = entry(
        Text("Factor of subdivision"), default=None, positive=True, maximum=1
    )
    generate: bool = entry(
        Text("Generate the cases"),
        default=True,
        hint=Text("From each rule's extents of damage. Otherwise only named cases are judged"),
    )


def composed(name: str) -> str:
    """A name as it is compared: an accent is the same whether or not it is typed apart."""
    return unicodedata.normalize("NFC", name)


def _check_rising(name: str, **spans: Span | None) -> None:
    for key, span in spans.items():
        if span is not None and span[0] >= span[1]:
            raise InputError(
                Text(
                    '"{name}": {key} is [{span:g}]. Give the lesser value first.',
                    name=name,
                    key=key,
                    span=tuple(span),
                )
            )
