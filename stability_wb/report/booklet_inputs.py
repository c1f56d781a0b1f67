"""The `[booklet]` table: who issues the booklet, and what it holds."""

from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Literal

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Record, entry, section
from stability_wb.common.text import Text

SECTIONS = {
    "summary": Text("Summary"),
    "particulars": Text("The ship"),
    "conventions": Text("Axes, signs and symbols"),
    "notes": Text("Notes to the master"),
    "arrangement": Text("Arrangement and lines"),
    "lightship": Text("Lightship"),
    "conditions": Text("Loading conditions"),
    "iso-12217": Text("ISO 12217 worksheets"),
    "second-generation": Text("Second-generation criteria"),
    "guidance": Text("Guidance in heavy weather"),
    "limitations": Text("Operational limitations"),
    "simplified-guidance": Text("Simplified operational guidance"),
    "simulation": Text("Motions in the time domain"),
    "limits": Text("Limiting KG and minimum GM"),
    "worked-example": Text("Checking a new condition by hand"),
    "hydrostatics": Text("Hydrostatics"),
    "cross-curves": Text("Cross curves of stability"),
    "angles": Text("Flooding and deck-edge angles"),
    "tanks": Text("Tanks"),
    "method": Text("Method and assumptions"),
}

_MOST_DRAFTS, _MOST_TRIMS = 200, 15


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
    sections: tuple[str, ...] = entry(
        Text("Sections"), default=(), hint=Text("If left out, all that apply")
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
        Text("Limiting KG for the second-generation criteria too"),
        default=False,
        hint=Text("This can take many minutes"),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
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
