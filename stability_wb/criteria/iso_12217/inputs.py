"""What the user states about a boat and its loading conditions for ISO 12217."""

from dataclasses import dataclass
from typing import ClassVar, Literal

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.criteria.iso_12217.formulas import OPTIONS, Category, Recess
from stability_wb.ship.inputs.plausibility import ANY, PERSONS
from stability_wb.ship.inputs.ship import check_unique

PART_1, PART_2 = "iso-12217-1", "iso-12217-2"
FIRST_EDITION = 2002
EDITIONS = (FIRST_EDITION, 2013, 2015, 2017, 2022)  # 2017 is the European issue of 2015
NARROWEST_CREW_AREA = 0.4  # m

Role = Literal["maximum-load", "minimum-operating", "loaded-arrival", "offset-load", "other"]


@section("iso-12217", Text("ISO 12217"), scope="condition")
@dataclass(frozen=True, kw_only=True)
class ConditionRole(Record):
    """Which of the standard's loading conditions this one is."""

    is_label: ClassVar[bool] = True  # it says nothing of another draught

    role: Role | None = entry(
        Text("Condition of ISO 12217"),
        default=None,
        hint=Text("If left out, every test is applied to this condition"),
    )


@dataclass(frozen=True, kw_only=True)
class CraftInputs(Record):
    """What both parts ask."""

    category: Category = entry(Text("Design category sought"))
    edition: int | None = entry(
        Text("Edition of the standard"),
        default=None,
        hint=Text("2002, or left out for the current one"),
        plausible=ANY,
    )
    hull_length: float | None = entry(
        Text("Hull length"),
        "m",
        default=None,
        positive=True,
        plausible=Range(0.8, 1.05, "hull-length"),
    )
    hull_beam: float | None = entry(
        Text("Hull beam"),
        "m",
        default=None,
        positive=True,
        plausible=Range(0.6, 1.05, "hull-breadth"),
    )
    kg_basis: Literal["measured", "calculated"] | None = entry(
        Text("Origin of KG"),
        default=None,
        hint=Text("A KG that is only calculated is raised by 5 % of the canoe body's depth"),
    )
    canoe_depth: float | None = entry(
        Text("Depth of the canoe body"),
        "m",
        default=None,
        positive=True,
        hint=Text("Midship freeboard plus the draught without appendages"),
        plausible=Range(0.15, 1.1, "height"),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.edition not in (None, *EDITIONS):
            remedy = Text("Choose one of: {choices}.", choices=EDITIONS)
            raise InputError(
                Text("{key} is {value}. {remedy}", key="edition", value=self.edition, remedy=remedy)
            )

    @property
    def current(self) -> bool:
        """Whether the edition is that of 2013 or later."""
        return self.edition != FIRST_EDITION


@dataclass(frozen=True, kw_only=True)
class OpeningSite(Record):
    """Where one of the ship's openings lies, for the factors of Annex A."""

    name: str = entry(Text("Name"), hint=Text("The name of the opening"))
    from_edge: float = entry(Text("Distance from the boat's edge"), "m", default=0.0, minimum=0)
    recess: Recess = entry(Text("Recess that it opens into"), default="none")
    recess_volume: float | None = entry(
        Text("Volume of the recess"), "m3", default=None, positive=True
    )
    area: float | None = entry(
        Text("Area"),
        "mm2",
        default=None,
        positive=True,
        hint=Text("Of one side. By the simple method, small openings aft may be lower"),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.recess == "slow-draining" and self.recess_volume is None:
            raise InputError(
                Text('"{name}" is in a slow-draining recess. Give recess_volume.', name=self.name)
            )


@section(PART_1, Text("ISO 12217-1"))
@dataclass(frozen=True, kw_only=True)
class MotorBoatInputs(CraftInputs):
    """The `[iso-12217-1]` table."""

    option: int | None = entry(
        Text("Assessment option"),
        default=None,
        hint=Text("1 to 6, from Table 2 of the standard"),
        plausible=ANY,
    )
    crew_limit: int | None = entry(Text("Crew limit"), default=None, minimum=1, plausible=PERSONS)
    crew_area: float | None = entry(Text("Crew area"), "m2", default=None, positive=True)
    crew_breadth: float | None = entry(
        Text("Breadth of the crew area"),
        "m",
        default=None,
        minimum=NARROWEST_CREW_AREA,
        plausible=(Range(0.25, 1.1, "breadth"), Range(low=0.45, of="breadth", usual=True)),
    )
    narrow_side_decks: bool | None = entry(
        Text("Narrow side decks"),
        default=None,
        hint=Text("The crew area includes side decks under 0.4 m wide"),
    )
    wind_formula: Literal["area", "lever"] = entry(
        Text("Formula of the wind moment"),
        default="area",
        hint=Text("From the windage area alone or, in current editions, from its lever"),
    )
    height_method: Literal["simple", "annex-a"] = entry(
        Text("Method for the downflooding height"),
        default="simple",
        hint=Text("Categories C and D always follow Annex A"),
    )
    opening_area: float | None = entry(
        Text("Combined area of the openings"), "mm2", default=None, positive=True
    )
    openings: tuple[OpeningSite, ...] = entry(Text("Openings"), default=())
    multihull: bool = entry(
        Text("Multihull"),
        default=False,
        hint=Text("Hulls that float side by side are found without it"),
    )
    habitable: bool = entry(
        Text("Habitable"),
        default=True,
        hint=Text("She has a cabin to sleep in. It matters for a multihull"),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        check_unique((site.name for site in self.openings), Text("openings"))
        if self.option not in (None, *OPTIONS[self.category]):
            raise InputError(
                Text(
                    "option is {option}, which does not lead to category {category}. "
                    "Choose one of: {choices}.",
                    option=self.option,
                    category=self.category,
                    choices=OPTIONS[self.category],
                )
            )
        if self.wind_formula == "lever" and not self.current:
            raise InputError(
                Text('The 2002 edition has no wind_formula "lever". Use "area" or a later edition.')
            )

    @property
    def chosen_option(self) -> int:
        """The stated option, or else that of a fully decked boat."""
        return self.option or OPTIONS[self.category][0]


@section(PART_2, Text("ISO 12217-2"))
@dataclass(frozen=True, kw_only=True)
class SailingBoatInputs(CraftInputs):
    """The `[iso-12217-2]` table."""

    sail_area: float | None = entry(
        Text("Sail area"), "m2", default=None, positive=True, plausible=Range(0.05, 2, "area")
    )
    sail_height: float | None = entry(
        Text("Centre of the sails above the waterline"),
        "m",
        default=None,
        positive=True,
        plausible=(Range(0.2, 2, "length"), Range(low=0.33, of="length", usual=True)),
    )
    lateral_depth: float | None = entry(
        Text("Centre of the underwater profile below the waterline"),
        "m",
        default=None,
        positive=True,
        plausible=Range(high=2, of="height"),
    )
    floats_when_flooded: bool = entry(
        Text("Floats when flooded"), default=False, hint=Text("Adds 5 to STIX in the 2002 edition")
    )
