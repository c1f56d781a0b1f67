"""A report as plain data. Every format is written from this one model."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from stability_wb.common.exhibits import Chart, Fact, Facts, Plain, Shown, Table

Language = Literal["en", "es"]
Paper = Literal["A4", "Letter"]

PAPER_SIZES = {"A4": (595.28, 841.89), "Letter": (612.0, 792.0)}  # points, upright


@dataclass(frozen=True)
class Paragraph(Plain):
    """Running text, with no markup. A line break in it is kept."""

    text: str
    style: Literal["body", "strong", "small"] = "body"


@dataclass(frozen=True)
class Items(Plain):
    """A list, with bullets or numbers."""

    items: Sequence[str]
    numbered: bool = False


@dataclass(frozen=True)
class Notice(Plain):
    """Text in a box that the reader must not miss."""

    text: str
    kind: Literal["note", "warning"] | Shown = "note"


@dataclass(frozen=True)
class PageBreak(Plain):
    """What follows starts a new page."""


@dataclass(frozen=True)
class Section(Plain):
    """A numbered heading and what stands under it, which may be further sections.

    `id` names it in any language, as "conditions" or "conditions.2.weights". A section at the top
    level starts a page, and if it is an `annex` it goes by a letter. One that is `landscape` has
    turned pages of its own.
    """

    id: str
    title: str
    blocks: Sequence["Block"] = ()
    new_page: bool = False
    landscape: bool = False
    annex: bool = False


Block = Paragraph | Items | Notice | PageBreak | Table | Facts | Chart | Section


@dataclass(frozen=True)
class Signature(Plain):
    """One line of the signature block: "Prepared by", and a name and date if they are known."""

    role: str
    name: str = ""
    date: str = ""


@dataclass(frozen=True)
class Picture:
    """The content of a PNG file."""

    png: bytes


@dataclass(frozen=True)
class Cover(Plain):
    """The first page. `facts` are yard, designer, revision; `banner` is the overall verdict."""

    facts: Sequence[Fact] = ()
    banner: Notice | None = None
    signatures: Sequence[Signature] = ()
    logo: Picture | None = None
    note: str = ""


@dataclass(frozen=True)
class Report(Plain):
    """`title` and `subject` (the ship) head every page, and `footer` stands under each.

    Without a cover there is no table of contents, and sections run on: that suits one analysis.
    They do so too in a `compact` report.
    """

    title: str
    subject: str
    sections: Sequence[Section]
    cover: Cover | None = None
    footer: str = ""
    language: Language = "en"
    paper: Paper = "A4"
    compact: bool = False

    def blocks(self) -> Iterator[Block]:
        """Every section and all that it holds, in reading order."""
        return _walk(self.sections)

    def section(self, id: str) -> Section:
        """The section with this id, at any depth; a `KeyError` if there is none."""
        return {block.id: block for block in self.blocks() if isinstance(block, Section)}[id]


def _walk(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from _walk(block.blocks)
