"""Input records of the ship: all that is the same in every loading condition."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from stability_wb.common.constants import SEA_WATER_DENSITY
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Range, Record, entry
from stability_wb.common.text import Text
from stability_wb.geometry.sections.plating import APPENDAGE_FACTORS, THICKEST_SHELL
from stability_wb.ship.inputs.condition import Zone, check_fills
from stability_wb.ship.inputs.frames import Frames
from stability_wb.ship.inputs.holds import Hold
from stability_wb.ship.inputs.items import CrewPosition, Fill, Opening, Polyline, Tank, Weight
from stability_wb.ship.inputs.plausibility import ON_THE_SURFACE, WATER, WATERLINE
from stability_wb.ship.inputs.shape import Shapes
from stability_wb.tabular.sheets import TableSource

ShipType = Literal[
    "cargo",
    "container",
    "timber",
    "grain",
    "passenger",
    "fishing",
    "supply",
    "tug",
    "anchor-handler",
    "pontoon",
    "motor-boat",
    "sailing-boat",
]
Flag = Literal["international", "us", "uk"]
Service = Literal["general", "workboat", "yacht", "inland", "high-speed", "lifting", "drilling"]

# What the user may declare that the ship does not have, by its word in `has_no`.
ABSENCES = {
    "openings": Text("No unprotected openings"),
    "superstructure": Text("No superstructure"),
    "deck-cargo": Text("No deck cargo"),
    "towline": Text("No towline"),
}

_CERTIFIED = Text("Only where the certificate differs from the rule")
_MOST_SEASONAL = 0.05  # of the summer draught; the rule gives about 0.02


@dataclass(frozen=True, kw_only=True)
class BilgeKeel(Record):
    """The bilge keel of one side."""

    length: float = entry(
        Text("Bilge keel length"), "m", positive=True, plausible=Range(high=1, of="length")
    )
    breadth: float = entry(
        Text("Bilge keel breadth"), "m", positive=True, plausible=Range(high=0.15, of="breadth")
    )


@dataclass(frozen=True, kw_only=True)
class BarKeel(Record):
    """A bar keel, seen from the side."""

    length: float = entry(
        Text("Bar keel length"), "m", positive=True, plausible=Range(high=1, of="length")
    )
    depth: float = entry(
        Text("Bar keel depth"), "m", positive=True, plausible=Range(high=0.35, of="height")
    )


@dataclass(frozen=True, kw_only=True)
class DraftMark(Record):
    """A draught scale on the hull."""

    name: str = entry(Text("Name"))
    x: float = entry(Text("Distance from the aft perpendicular"), "m", x=True)
    zero: float = entry(Text("Height of its zero above the baseline"), "m", default=0.0, axes="z")


@dataclass(frozen=True, kw_only=True)
class Assignment(Record):
    """The load line that is assigned to her. Its draughts are moulded, amidships, in sea water."""

    summer_draft: float = entry(
        Text("Summer draught"),
        "m",
        positive=True,
        hint=Text("Moulded, above the baseline"),
        plausible=WATERLINE,
        axes="z",
    )
    zone: Zone | None = entry(
        Text("Load-line zone or season"),
        default=None,
        hint=Text("For a condition that names none. If left out, that of the lowest line"),
    )
    timber_draft: float | None = entry(
        Text("Timber summer draught"), "m", default=None, positive=True, axes="z"
    )
    tropical_draft: float | None = entry(
        Text("Tropical draught"), "m", default=None, positive=True, hint=_CERTIFIED, axes="z"
    )
    winter_draft: float | None = entry(
        Text("Winter draught"), "m", default=None, positive=True, hint=_CERTIFIED, axes="z"
    )
    fresh_water_allowance: float | None = entry(
        Text("Fresh water allowance"), "m", default=None, minimum=0, hint=_CERTIFIED
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        summer = self.summer_draft
        for key, least, most in (
            ("tropical_draft", summer, (1 + _MOST_SEASONAL) * summer),
            ("winter_draft", summer / 2, summer),
            ("timber_draft", summer, 1.5 * summer),
            ("fresh_water_allowance", 0, _MOST_SEASONAL * summer),
        ):
            if (value := getattr(self, key)) is not None and not least <= value <= most:
                raise InputError(
                    Text(
                        "{key} is {value:g} m, which does not suit a summer draught of "
                        "{summer:g} m. Give {least:.3f} to {most:.3f} m.",
                        key=key,
                        value=value,
                        summer=summer,
                        least=least,
                        most=most,
                    )
                )


@dataclass(frozen=True, kw_only=True)
class Reading(Record):
    """One position of the inclining weights. Both values count from the starting position."""

    moment: float = entry(Text("Heeling moment to starboard"), "t.m")
    deflections: tuple[float, ...] = entry(
        Text("Deflections to starboard"),
        "m",
        hint=Text("One for each pendulum"),
        plausible=Range(-1.5, 1.5),
    )
    shift: str = entry(Text("Weight shifted"), default="", hint=Text("Which one, and how far"))


@dataclass(frozen=True, kw_only=True)
class MarkReading(Record):
    """What one of the ship's draught marks showed."""

    name: str = entry(Text("Name"), hint=Text("The name of the draught mark"))
    port: float = entry(Text("Reading to port"), "m")
    starboard: float = entry(Text("Reading to starboard"), "m")

    @property
    def mean(self) -> float:
        """The reading on the centreline."""
        return (self.port + self.starboard) / 2


@dataclass(frozen=True, kw_only=True)
class Inclining(Record):
    """An inclining test (IS Code B 8). Its result takes the place of the lightship estimate."""

    draft_aft: float = entry(Text("Draught at the aft perpendicular"), "m", axes="z")
    draft_forward: float = entry(Text("Draught at the forward perpendicular"), "m", axes="z")
    density: float = entry(Text("Water density"), "t/m3", positive=True, plausible=WATER)
    heel: float = entry(Text("Initial list"), "deg", default=0.0, minimum=-5, maximum=5)
    pendulums: tuple[float, ...] = entry(
        Text("Pendulum lengths"),
        "m",
        positive=True,
        plausible=(Range(high=25), Range(high=1, of="above", usual=True)),
    )
    readings: tuple[Reading, ...] = entry(Text("Readings"))
    remove: tuple[Weight, ...] = entry(
        Text("Weights to remove"),
        default=(),
        hint=Text("Inclining weights in their starting position, people and surplus items"),
    )
    add: tuple[Weight, ...] = entry(Text("Weights to add"), default=())
    tanks: Mapping[str, float | Fill] = entry(Text("Tank fills"), "%", default_factory=dict)
    marks: tuple[MarkReading, ...] = entry(
        Text("Readings of the draught marks"),
        default=(),
        hint=Text("They are printed, and checked against the draughts at the perpendiculars"),
    )
    date: str = entry(Text("Date"), default="")
    place: str = entry(Text("Place"), default="")
    weather: str = entry(Text("Weather"), default="", hint=Text("Wind, sea and current"))
    mooring: str = entry(Text("Mooring"), default="")
    conducted_by: str = entry(Text("Conducted by"), default="")
    witnessed_by: str = entry(Text("Witnessed by"), default="")

    def __post_init__(self) -> None:
        super().__post_init__()
        check_fills(Text("Inclining test"), self.tanks)
        if any(isinstance(fill, Fill) and fill.worst_fsm for fill in self.tanks.values()):
            raise InputError(
                Text("An inclining test counts the free surfaces as they were. Remove worst_fsm.")
            )
        counts = {len(reading.deflections) for reading in self.readings}
        moments = {reading.moment for reading in self.readings}
        if not self.pendulums or counts != {len(self.pendulums)} or len(moments) < 3:
            raise InputError(
                Text(
                    "The inclining test needs readings at three different moments or more, "
                    "each with one deflection for every pendulum."
                )
            )


@dataclass(frozen=True, kw_only=True)
class Ship(Record):
    """The `[ship]` table, and the items that are tables of their own beside it."""

    name: str = entry(Text("Name"), default="")
    type: ShipType = entry(Text("Ship type"), default="cargo")
    flag: Flag = entry(
        Text("Flag"),
        default="international",
        hint=Text("With the type and the service, it decides which rule sets are proposed"),
    )
    service: Service = entry(Text("Service"), default="general")
    hull: Shapes | None = entry(Text("Hull"), default=None)
    length: float | None = entry(
        Text("Length between perpendiculars"),
        "m",
        default=None,
        positive=True,
        plausible=Range(0.6, 1.05, "hull-length"),
    )
    breadth: float | None = entry(
        Text("Moulded breadth"),
        "m",
        default=None,
        positive=True,
        plausible=(Range(0.6, 1.05, "hull-breadth"), Range(low=0.95, of="waterline-breadth")),
    )
    depth: float | None = entry(
        Text("Moulded depth"),
        "m",
        default=None,
        positive=True,
        plausible=Range(high=1.1, of="hull-height"),
    )
    full_draft: float | None = entry(
        Text("Full-load draught"),
        "m",
        default=None,
        positive=True,
        hint=Text("If left out, that of the deepest condition"),
        plausible=WATERLINE,
        axes="z",
    )
    load_line: Assignment | None = entry(Text("Load line"), default=None)
    service_speed: float | None = entry(
        Text("Service speed"), "kn", default=None, minimum=0, plausible=Range(high=80)
    )
    density: float = entry(
        Text("Water density"), "t/m3", default=SEA_WATER_DENSITY, positive=True, plausible=WATER
    )
    bilge: Literal["round", "sharp"] | None = entry(Text("Bilge"), default=None)
    bilge_keel: BilgeKeel | None = entry(Text("Bilge keel, one side"), default=None)
    bar_keel: BarKeel | None = entry(Text("Bar keel"), default=None)
    passenger: bool = entry(Text("Passenger ship"), default=False)
    free_surface: Literal["moment", "shift"] = entry(
        Text("Free-surface method"),
        default="moment",
        hint=Text("The upright moment, or the true shift of the liquid in heel and trim"),
    )
    dry_wells: bool = entry(
        Text("Wells stay dry"),
        default=False,
        hint=Text("A cockpit or well that is open only at the top; its rim is a flooding line"),
    )
    shell_thickness: float = entry(
        Text("Shell thickness"),
        "m",
        default=0.0,
        minimum=0,
        maximum=THICKEST_SHELL,
        hint=Text("The mean thickness of the plating outside the moulded surface"),
        plausible=Range(high=0.02, of="breadth"),
    )
    appendage_factor: float = entry(
        Text("Appendage factor"),
        default=1.0,
        minimum=APPENDAGE_FACTORS[0],
        maximum=APPENDAGE_FACTORS[1],
        hint=Text("Multiplies the buoyancy: 1.002 adds 0.2 %"),
        plausible=Range(high=1.05, usual=True),
    )
    non_buoyant: Shapes | None = entry(
        Text("Regions without buoyancy"),
        default=None,
        hint=Text("What the hull has within these solids or boxes gives windage only"),
    )
    buoyant_height: float | None = entry(
        Text("Buoyant up to"),
        "m",
        default=None,
        hint=Text("What the hull has above this height gives windage only"),
        axes="z",
    )
    frames: Frames | None = entry(
        Text("Frames"), default=None, hint=Text("With them, any x can be typed as #42 or #42+0.3")
    )
    watertight_deck: bool = entry(
        Text("Open deck is watertight"),
        default=False,
        hint=Text("Otherwise the rim of a hull modelled without its deck is a flooding line"),
    )
    deck_edge: Polyline = entry(
        Text("Deck edge"),
        "m",
        default=(),
        hint=Text("Points on one side or both. If left out, it is found from the hull"),
        plausible=ON_THE_SURFACE,
    )
    superstructure: Shapes | None = entry(
        Text("Superstructure"), default=None, hint=Text("Adds windage, and no buoyancy")
    )
    windage_allowance: float = entry(
        Text("Allowance for rails and rigging"),
        "%",
        default=0.0,
        minimum=0,
        maximum=100,
        hint=Text("Added to the windage area. Twice as much is added to its moment"),
    )
    draft_marks: tuple[DraftMark, ...] = entry(Text("Draught marks"), default=())
    lightship_list: TableSource | None = entry(
        Text("Lightship weight list"),
        default=None,
        hint=Text("A table of further weights"),
        axes="xz",
    )
    lightship_distribution: TableSource | None = entry(
        Text("Lightship distribution"),
        default=None,
        hint=Text("A table of aft, forward and mass, which is fitted to the lightship's weights"),
        axes="xz",
    )
    has_no: tuple[str, ...] = entry(
        Text("Declared as absent"),
        default=(),
        hint=Text("Any of: openings, superstructure, deck-cargo, towline"),
    )
    confirmed: tuple[str, ...] = entry(
        Text("Confirmed by the user"),
        default=(),
        hint=Text("Answers to the verdict's questions, each as the question gives it"),
    )

    lightship: tuple[Weight, ...] = ()  # [[lightship]]
    shared_weights: tuple[Weight, ...] = ()  # [[shared_weight]]
    inclining: Inclining | None = None  # [inclining]
    tanks: tuple[Tank, ...] = ()  # [[tank]]
    holds: tuple[Hold, ...] = ()  # [[hold]]
    openings: tuple[Opening, ...] = ()  # [[opening]]
    crew_positions: tuple[CrewPosition, ...] = ()  # [[crew_position]]

    def __post_init__(self) -> None:
        super().__post_init__()
        for word in set(self.has_no).difference(ABSENCES):
            remedy = Text("Choose one of: {choices}.", choices=list(ABSENCES))
            raise InputError(
                Text("{key} is {value}. {remedy}", key="has_no", value=repr(word), remedy=remedy)
            )
        check_unique((tank.name for tank in self.tanks), Text("tanks"))
        spaces: tuple[Tank | Hold, ...] = (*self.tanks, *self.holds)
        check_unique((space.name for space in spaces), Text("tanks and holds"))
        check_unique((weight.name for weight in self.shared_weights), Text("shared weights"))

    @property
    def outer_openings(self) -> tuple[Opening, ...]:
        """Those by which the sea can enter the intact ship."""
        return tuple(one for one in self.openings if one.kind != "watertight" and not one.internal)

    @property
    def carries_passengers(self) -> bool:
        """Whether either `passenger` or `type` makes it a passenger ship."""
        return self.passenger or self.type == "passenger"


def check_unique(names: Iterable[str], things: str) -> None:
    """Refuse two things of one name, where the name is how they are told apart."""
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(
                Text(
                    '{count} {things} are named "{name}". Give each its own name.',
                    count=count,
                    things=things,
                    name=name,
                )
            )
