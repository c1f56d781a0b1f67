"""The `[booklet]` table: who issues the booklet, and what it holds."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Literal

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Point, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.ship.inputs.plausibility import ANY, PERSONS, WATERLINE

SECTIONS = {
    "card": Text("Wheelhouse card"),
    "summary": Text("Summary"),
    "particulars": Text("The ship"),
    "notes": Text("Notes to the master"),
    "limits": Text("Limiting KG and minimum GM"),
    "grain": Text("Grain"),
    "worked-example": Text("Checking a new condition by hand"),
    "conditions": Text("Loading conditions"),
    "damage": Text("Stability after damage"),
    "strength": Text("Longitudinal strength"),
    "subdivision": Text("Subdivision index"),
    "docking": Text("Docking"),
    "grounding": Text("Grounding"),
    "guidance": Text("Guidance in heavy weather"),
    "limitations": Text("Operational limitations"),
    "simplified-guidance": Text("Simplified operational guidance"),
    "conventions": Text("Axes, signs and symbols"),
    "arrangement": Text("Arrangement and lines"),
    "tanks": Text("Tanks"),
    "holds": Text("Holds"),
    "compartments": Text("Watertight subdivision"),
    "hydrostatics": Text("Hydrostatics"),
    "load-lines": Text("Load lines and deadweight scale"),
    "cross-curves": Text("Cross curves of stability"),
    "angles": Text("Flooding and deck-edge angles"),
    "windage": Text("Windage and ice"),
    "lightship": Text("Lightship"),
    "damage-cases": Text("Damage cases"),
    "floodable-length": Text("Floodable length"),
    "iso-12217": Text("ISO 12217 worksheets"),
    "design-category": Text("Best category and greatest crew"),
    "second-generation": Text("Second-generation criteria"),
    "rao": Text("Motions in waves"),
    "simulation": Text("Motions in the time domain"),
    "method": Text("Method and assumptions"),
    "record": Text("Records to be kept on board"),
}

_MOST_DRAFTS, _MOST_TRIMS = 200, 15
_IMO_NUMBER = re.compile(r"\s*(?:IMO)?\s*([0-9]{7})\s*", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class LoadLine(Record):
    """A line of the load line certificate."""

    name: str = entry(Text("Name"))
    draft: float = entry(
        Text("Draught amidships"), "m", positive=True, plausible=WATERLINE, axes="z"
    )


@dataclass(frozen=True, kw_only=True)
class CargoSpace(Record):
    """A hold or a deck as the capacity plan gives it. It is printed, and enters no calculation."""

    name: str = entry(Text("Name"))
    volume: float | None = entry(Text("Volume"), "m3", default=None, positive=True)
    centre: Point | None = entry(Text("Centre"), "m", default=None)
    deck_load: float | None = entry(Text("Permitted load"), "t/m2", default=None, positive=True)


@section("booklet", Text("Booklet"))
@dataclass(frozen=True, kw_only=True)
class BookletDetails(Record):
    """Every entry may be left out."""

    yard: str = entry(Text("Yard"), default="")
    yard_number: str = entry(Text("Yard number"), default="")
    owner: str = entry(Text("Owner"), default="")
    designer: str = entry(Text("Designer"), default="")
    document: str = entry(Text("Document number"), default="")
    revision: str = entry(Text("Revision"), default="")
    date: str = entry(Text("Date"), default="", hint=Text("If left out, the day of printing"))
    logo: Path | None = entry(Text("Logo"), default=None, hint=Text("A PNG or JPEG file"))
    description: str = entry(Text("Description of the ship"), default="")
    imo_number: str = entry(Text("IMO number"), default="", hint=Text("Seven digits"))
    official_number: str = entry(Text("Official number"), default="")
    call_sign: str = entry(Text("Call sign"), default="")
    flag: str = entry(Text("Flag"), default="")
    port_of_registry: str = entry(Text("Port of registry"), default="")
    classification: str = entry(Text("Class"), default="", hint=Text("The society and notation"))
    gross_tonnage: float | None = entry(
        Text("Gross tonnage"), default=None, positive=True, plausible=ANY
    )
    keel_laid: str = entry(Text("Keel laid"), default="")
    delivered: str = entry(Text("Delivered"), default="")
    service_limits: str = entry(
        Text("Service limits"), default="", hint=Text("The sea area, season or weather")
    )
    persons: int | None = entry(
        Text("Most persons on board"), default=None, minimum=1, plausible=PERSONS
    )
    load_lines: tuple[LoadLine, ...] = entry(
        Text("Load lines"), default=(), hint=Text("From the certificate, above the baseline")
    )
    cargo_spaces: tuple[CargoSpace, ...] = entry(Text("Cargo spaces"), default=())
    fixed_ballast: str = entry(
        Text("Fixed ballast"),
        default="",
        hint=Text("What and where it is. Its mass belongs among the lightship weights"),
    )
    lightship_origin: str = entry(
        Text("Origin of the lightship"),
        default="",
        hint=Text("Where it is not an inclining test of this project: a sister ship's, say"),
    )
    loading_computer: str = entry(
        Text("Loading computer"), default="", hint=Text("The one on board, and its approval")
    )
    references: tuple[str, ...] = entry(
        Text("Source documents"), default=(), hint=Text("The drawings and reports that were used")
    )
    tank_order: tuple[str, ...] = entry(
        Text("Order of using and ballasting tanks"), default=(), hint=Text("One step each")
    )
    notes: tuple[str, ...] = entry(
        Text("Notes to the master"), default=(), hint=Text("One paragraph each")
    )
    standard_notes: bool = entry(
        Text("Print the standard notes too"),
        default=True,
        hint=Text("Switch off to print your own notes alone"),
    )
    language: Literal["en", "es"] = entry(Text("Language"), default="en")
    paper: Literal["A4", "Letter"] = entry(Text("Paper"), default="A4")
    extent: Literal["full", "short"] | None = entry(
        Text("Extent"), default=None, hint=Text("If left out, short for a boat under ISO 12217")
    )
    units: Literal["metric", "imperial"] = entry(
        Text("Units"), default="metric", hint=Text("Imperial: feet, and long tons or pounds")
    )
    mass_unit: Literal["t", "kg"] | None = entry(
        Text("Unit of mass"), default=None, hint=Text("If left out, kilograms or pounds for a boat")
    )
    sections: tuple[str, ...] = entry(
        Text("Sections"), default=(), hint=Text("If left out, all that apply")
    )
    sounding_trims: tuple[float, ...] = entry(
        Text("Trims of the sounding tables"),
        "m",
        default=(),
        hint=Text("By the stern. Each tank gains a table of its volume at these trims"),
    )
    drafts: tuple[float, ...] = entry(
        Text("Draughts of the tables"),
        "m",
        default=(),
        hint=Text("If left out, they span the lightship and every condition"),
    )
    trims: tuple[float, ...] = entry(
        Text("Trims of the tables"),
        "m",
        default=(),
        hint=Text("By the stern. If left out, they span every condition"),
    )
    all_limits: bool = entry(
        Text("Limiting KG for the second-generation and the damage criteria too"),
        default=True,
        hint=Text("Switch off to save some seconds for each draught. The booklet then warns of it"),
    )
    every_damage_case: bool = entry(
        Text("Every case in full"),
        default=False,
        hint=Text("Otherwise, of many cases, only the named and the governing ones"),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.imo_number:
            imo_digits(self.imo_number)
        for name in self.sections:
            if name not in SECTIONS:
                choices = get_close_matches(name, SECTIONS, n=1) or list(SECTIONS)
                raise InputError(
                    Text(
                        'The booklet has no section "{name}". Choose from: {choices}.',
                        name=name,
                        choices=choices,
                    )
                )
        if len(self.drafts) > _MOST_DRAFTS or len(self.trims) > _MOST_TRIMS:
            raise InputError(
                Text(
                    "The booklet takes at most {drafts} draughts and {trims} trims. Give fewer.",
                    drafts=_MOST_DRAFTS,
                    trims=_MOST_TRIMS,
                )
            )


def imo_digits(typed: str) -> str:
    """The seven digits. The last is the last of the sum of the others times 7, 6, ... 2."""
    found = _IMO_NUMBER.fullmatch(typed)
    if not found:
        raise InputError(
            Text('imo_number is "{typed}". Give seven digits, or leave it out.', typed=typed)
        )
    *digits, check = map(int, found[1])
    if sum((7 - place) * digit for place, digit in enumerate(digits)) % 10 != check:
        raise InputError(
            Text(
                'imo_number is "{typed}", whose check digit does not agree with the other six. '
                "Copy it again from the ship's certificate.",
                typed=typed,
            )
        )
    return found[1]
