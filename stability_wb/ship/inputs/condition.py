"""Input records of a loading condition."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Literal

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Range, Record, entry, section_of
from stability_wb.common.text import Text
from stability_wb.ship.inputs.holds import Cargo
from stability_wb.ship.inputs.items import Fill, Weight
from stability_wb.ship.inputs.plausibility import WATER
from stability_wb.ship.inputs.shape import Shapes
from stability_wb.tabular.sheets import TableSource

Zone = Literal["tropical", "summer", "winter", "winter-north-atlantic"]

LEAST_TABLE_ROWS = 4  # what a cubic needs


@dataclass(frozen=True, kw_only=True)
class Windage(Record):
    """The lateral area above water, and where the wind acts on it."""

    area: float = entry(
        Text("Windage area A"),
        "m2",
        positive=True,
        plausible=(
            Range(low=0.9, of="windage-area"),
            Range(high=3, of="area"),
            Range(low=0.8, of="side-area", usual=True),
        ),
    )
    lever: float = entry(
        Text("Windage lever Z"),
        "m",
        positive=True,
        hint=Text("From the centre of A down to the centre of the underwater profile"),
        plausible=(
            Range(low=0.9, of="windage-lever"),
            Range(high=3, of="size"),
            Range(low=0.8, of="side-lever", usual=True),
        ),
    )
    height: float | None = entry(
        Text("Centre of windage above the waterline"),
        "m",
        default=None,
        positive=True,
        plausible=(Range(low=0.9, of="windage-height"), Range(high=3, of="size")),
    )


@dataclass(frozen=True, kw_only=True)
class DampingCoefficients(Record):
    """Roll damping per unit inertia: 2 linear v + quadratic v |v| + cubic v^3, v in rad/s."""

    linear: float = entry(
        Text("Linear roll damping"), "1/s", default=0.0, minimum=0, plausible=Range(high=1)
    )
    quadratic: float = entry(
        Text("Quadratic roll damping"), "1/rad", default=0.0, minimum=0, plausible=Range(high=10)
    )
    cubic: float = entry(
        Text("Cubic roll damping"), "s/rad2", default=0.0, minimum=0, plausible=Range(high=200)
    )


@dataclass(frozen=True, kw_only=True)
class Icing(Record):
    """Ice accretion. The defaults are those of IS Code B 6.3.1."""

    deck_load: float = entry(
        Text("Ice on exposed decks"), "kg/m2", default=30.0, minimum=0, plausible=Range(15, 1000)
    )
    side_load: float = entry(
        Text("Ice on each side"), "kg/m2", default=7.5, minimum=0, plausible=Range(3.75, 1000)
    )


@dataclass(frozen=True, kw_only=True)
class Tabulated(Record):
    """A condition as a booklet prints it. `kg`, `gm` and `gz` are corrected for free surface."""

    displacement: float = entry(
        Text("Displacement"),
        "t",
        positive=True,
        plausible=(
            Range(high=1.2, of="block"),
            Range(low=0.98, of="lightship"),
            Range(0.9, 1.1, "model-displacement"),
        ),
    )
    draft: float = entry(
        Text("Mean draught"),
        "m",
        positive=True,
        axes="z",
        plausible=Range(high=1, of="depth"),
    )
    kg: float = entry(Text("KG, corrected"), "m", axes="z")
    gm: float = entry(
        Text("GM, corrected"),
        "m",
        plausible=(
            Range(high=1, of="slope"),
            Range(high=1, of="model-gm"),
            Range(low=-4, of="slope", usual=True),
            Range(high=1, of="other-km", usual=True),
        ),
    )
    free_surface_correction: float | None = entry(
        Text("Free-surface correction"), "m", default=None, minimum=0
    )
    trim: float = entry(Text("Trim by the stern"), "m", default=0.0)
    block_coefficient: float | None = entry(
        Text("Block coefficient"),
        default=None,
        positive=True,
        maximum=1,
        plausible=(Range(low=0.85, of="fullness"), Range(low=0.9, of="fullness", usual=True)),
    )
    midship_coefficient: float | None = entry(
        Text("Midship coefficient"), default=None, positive=True, maximum=1
    )
    waterplane_coefficient: float | None = entry(
        Text("Waterplane coefficient"), default=None, positive=True, maximum=1
    )
    waterline_length: float | None = entry(
        Text("Waterline length"),
        "m",
        default=None,
        positive=True,
        plausible=Range(0.5, 1.3, "length"),
    )
    waterline_breadth: float | None = entry(
        Text("Waterline breadth"),
        "m",
        default=None,
        positive=True,
        plausible=Range(0.3, 1.1, "breadth"),
    )
    flooding_angle: float | None = entry(
        Text("Flooding angle"),
        "deg",
        default=None,
        minimum=0,
        maximum=180,
        plausible=Range(high=1, of="flooding-angle"),
    )
    deck_edge_angle: float | None = entry(
        Text("Deck-edge immersion angle"),
        "deg",
        default=None,
        minimum=0,
        maximum=180,
        plausible=Range(high=1.5, of="deck-angle"),
    )
    heel: tuple[float, ...] = entry(Text("Heel"), "deg", default=(), minimum=-180, maximum=180)
    gz: tuple[float, ...] = entry(
        Text("GZ"),
        "m",
        default=(),
        plausible=(Range(-1, 1, "breadth"), Range(high=1, of="model-gz")),
    )
    gz_table: TableSource | None = entry(
        Text("GZ table"), default=None, hint=Text("A table in place of heel and gz")
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.gz_table is None:
            check_gz_table(self.heel, self.gz)
        elif self.heel or self.gz:
            raise InputError(Text("Give either gz_table, or heel and gz, and not both."))


def check_gz_table(heel: tuple[float, ...], gz: tuple[float, ...]) -> None:
    """Refuse a table through which no righting curve can be drawn."""
    if len(heel) != len(gz) or len(heel) < LEAST_TABLE_ROWS:
        raise InputError(
            Text(
                "heel has {heels} values and gz has {levers}. Give one lever for each heel, "
                "at {least} heels or more.",
                heels=len(heel),
                levers=len(gz),
                least=LEAST_TABLE_ROWS,
            )
        )
    for before, after in pairwise(heel):
        if after <= before:
            raise InputError(
                Text(
                    "heel has {after:g} after {before:g}. List the angles in rising order.",
                    after=after,
                    before=before,
                )
            )
    if 0 not in heel or heel[-1] <= 0:
        raise InputError(
            Text("The GZ table must hold the lever at 0 deg, and levers at positive heel.")
        )


@dataclass(frozen=True, kw_only=True)
class HasSections:
    """Holds the tables that higher layers add, by their key in the project file."""

    sections: Mapping[str, Record | tuple[Record, ...]] = field(default_factory=dict)

    def section(self, record_type: type[Record]) -> Any:
        """The record of a registered section, or None; a tuple of them if it may repeat."""
        declared = section_of(record_type)
        return self.sections.get(declared.key, () if declared.many else None)


@dataclass(frozen=True, kw_only=True)
class Condition(Record, HasSections):
    """What is on board besides the ship's lightship. A tank that is not named is empty."""

    name: str = entry(Text("Name"))
    weights: tuple[Weight, ...] = entry(Text("Weights"), default=())
    weight_list: TableSource | None = entry(
        Text("Weight list"), default=None, hint=Text("A table of further weights"), axes="xz"
    )
    shared_weights: Mapping[str, float] = entry(
        Text("Shared weights"),
        "%",
        default_factory=dict,
        minimum=0,
        maximum=100,
        hint=Text("Per cent of each shared weight that is on board"),
    )
    tanks: Mapping[str, float | Fill] = entry(
        Text("Tank fills"), "%", default_factory=dict, hint=Text("Per cent of each tank's volume")
    )
    holds: Mapping[str, Cargo] = entry(Text("Cargo in holds"), default_factory=dict)
    actual: bool = entry(
        Text("Actual condition"),
        default=False,
        hint=Text(
            "Free surfaces as filled. Otherwise one tank or pair of each consumable is slack"
        ),
    )
    deck_cargo: Shapes | None = entry(
        Text("Deck cargo"), default=None, hint=Text("Adds windage only. Enter its mass as a weight")
    )
    icing: Icing | None = entry(Text("Icing"), default=None)
    density: float | None = entry(
        Text("Water density"),
        "t/m3",
        default=None,
        positive=True,
        hint=Text("Where it differs from the density given for the ship"),
        plausible=WATER,
    )
    zone: Zone | None = entry(
        Text("Load-line zone or season"),
        default=None,
        hint=Text("Where it differs from the one given for the ship"),
    )
    timber_load_line: bool = entry(
        Text("Timber load line"),
        default=False,
        hint=Text("She carries timber on deck, stowed as that load line requires"),
    )
    windage: Windage | None = entry(Text("Stated windage"), default=None)
    roll_period: float | None = entry(
        Text("Roll period"),
        "s",
        default=None,
        positive=True,
        plausible=Range(0.1, 0.8, "roll-period"),
    )
    roll_gyradius: float | None = entry(
        Text("Roll radius of gyration"),
        "m",
        default=None,
        positive=True,
        hint=Text("With the added inertia of the water"),
        plausible=Range(0.1, 0.8, "breadth"),
    )
    pitch_gyradius: float | None = entry(
        Text("Pitch radius of gyration over L"),
        default=None,
        minimum=0.1,
        maximum=0.5,
        hint=Text("Of the ship alone, and also taken for yaw. 0.25 unless given"),
    )
    roll_damping: DampingCoefficients | None = entry(Text("Roll damping"), default=None)
    tabulated: Tabulated | None = entry(Text("Figures from a booklet"), default=None)

    def __post_init__(self) -> None:
        super().__post_init__()
        check_fills(self.name, self.tanks)
        weights = self.weights or self.weight_list or self.shared_weights or self.holds
        if self.tabulated and (weights or self.tanks or self.icing):
            raise InputError(
                Text(
                    'The condition "{name}" is tabulated, so its weights, tanks and icing would '
                    "not be counted. Remove them, or remove the tabulated figures.",
                    name=self.name,
                )
            )

    @property
    def grain_holds(self) -> tuple[str, ...]:
        """The names of the holds that have grain in them."""
        loaded = (name for name, each in self.holds.items() if each.mass or each.percent)
        return tuple(name for name in loaded if self.holds[name].cargo == "grain")


def check_fills(owner: str, fills: Mapping[str, float | Fill]) -> None:
    """Refuse a percentage outside 0 to 100, by the name of its tank."""
    for tank, fill in fills.items():
        if not isinstance(fill, Fill) and not 0 <= fill <= 100:
            raise InputError(
                Text(
                    '"{name}": the tank "{tank}" is filled to {fill:g} %. Give 0 to 100 %.',
                    name=owner,
                    tank=tank,
                    fill=fill,
                )
            )
