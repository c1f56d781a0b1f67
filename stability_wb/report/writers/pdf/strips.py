"""Headings, text and figures cut into strips, between which a page may end."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from stability_wb.report.layout.graphics import ACCENT, INK, MUTED, TONES, Graphic, Label, box, rule
from stability_wb.report.layout.grid import notice_text
from stability_wb.report.layout.lettering import printable, text_width, wrap
from stability_wb.report.layout.outline import Heading
from stability_wb.report.layout.paper import BODY_SIZE, CAPTION_SIZE, HEADING_SIZES, SMALL_SIZE
from stability_wb.report.model import Items, Notice, Paragraph

LEADING = 1.4  # from line to line, in text sizes
BLOCK_GAP = 12.0  # points

_TEXT_GAP = 6.0
_HEADING_GAPS = (24.0, 18.0, 14.0)
_INDENT = 20.0
_NOTICE_PADDING = 0.7  # text sizes
_UNBROKEN_NOTES = 14  # lines; so many stay on the page of their exhibit


@dataclass
class Strip:
    """Graphics across the page, from their own top left corner.

    `gap` stands above, except at the top of a page. A strip that is `kept` stays with the next,
    and one that is `together` does so unless that would leave much of a page blank. If it opens
    a page, `repeated` comes first: the caption and the head of its table. It may lose `give` of
    its height, and `drawn` adds the graphics that depend on the height that it gets.
    """

    height: float
    graphics: list[Graphic] = field(default_factory=list)
    gap: float = 0.0
    kept: bool = False
    repeated: Sequence["Strip"] = ()
    heading: Heading | None = None
    together: bool = False
    give: float = 0.0
    drawn: Callable[[float], list[Graphic]] | None = None


def baseline(size: float) -> float:
    """From the top of a line down to where its letters stand."""
    return (LEADING / 2 + 0.35) * size


def text_strips(
    text: str,
    width: float,
    size: float = BODY_SIZE,
    *,
    bold: bool = False,
    colour: str = INK,
    indent: float = 0.0,
    gap: float = 0.0,
) -> list[Strip]:
    """A strip for each line. The first and the last are never alone on their page."""
    strips = [
        Strip(LEADING * size, [Label(indent, baseline(size), line, size, bold, colour)])
        for line in wrap(text, width - indent, size, bold)
    ]
    strips[0].gap = gap
    if len(strips) > 1:
        strips[0].kept = strips[-2].kept = True
    return strips


def kept(strips: list[Strip]) -> list[Strip]:
    """Keep `strips` together, and with whatever follows them."""
    for strip in strips:
        strip.kept = True
    return strips


def heading_strips(heading: Heading, width: float) -> list[Strip]:
    """The number hangs beside the title. A heading of the top level is ruled off."""
    rank = min(heading.level, len(HEADING_SIZES)) - 1
    size = HEADING_SIZES[rank]
    indent = text_width(heading.number, size, bold=True) + 0.8 * size if heading.number else 0.0
    strips = text_strips(
        heading.title, width, size, bold=True, colour=ACCENT, indent=indent, gap=_HEADING_GAPS[rank]
    )
    strips[0].graphics.insert(0, Label(0, baseline(size), heading.number, size, True, ACCENT))
    strips[0].heading = heading
    if rank == 0:
        strips.append(Strip(4, [rule(0, width, 2, ACCENT, 1.0)]))
    return kept(strips)


def paragraph_strips(paragraph: Paragraph, width: float, language: str) -> list[Strip]:
    """Running text. A strong paragraph, or one that ends in a colon, leads into what follows."""
    small, strong = paragraph.style == "small", paragraph.style == "strong"
    size, colour = (SMALL_SIZE, MUTED) if small else (BODY_SIZE, INK)
    text = printable(paragraph.text, language)
    strips = text_strips(text, width, size, bold=strong, colour=colour, gap=_TEXT_GAP)
    return kept(strips) if strong or text.endswith(":") else strips


def item_strips(items: Items, width: float, language: str) -> list[Strip]:
    """A list with hanging bullets or numbers."""
    strips = []
    for count, item in enumerate(items.items, 1):
        lines = text_strips(printable(item, language), width, indent=_INDENT, gap=_TEXT_GAP / 1.5)
        mark = f"{count}." if items.numbered else "•"
        x = _INDENT - 5 - text_width(mark, BODY_SIZE)
        lines[0].graphics.insert(0, Label(x, baseline(BODY_SIZE), mark, BODY_SIZE))
        strips += lines
    return strips


def notice_strips(
    notice: Notice, width: float, language: str, size: float = BODY_SIZE
) -> list[Strip]:
    """Text on a tint, with a bar at its left. A verdict is in bold."""
    ink, tint = TONES[notice.kind]
    pad, bold = _NOTICE_PADDING * size, notice.kind in ("pass", "fail", "missing-input")
    text = notice_text(notice, language)
    lines = text_strips(text, width - pad, size, bold=bold, colour=ink, indent=pad + 4)
    strips = [*kept([Strip(pad, gap=BLOCK_GAP / 1.5), *lines]), Strip(pad)]
    for strip in strips:
        # A slight overlap leaves no hairline between the strips on a screen.
        height = strip.height + 0.5
        strip.graphics[:0] = [box(0, 0, width, height, tint), box(0, 0, 3, height, ink)]
    return strips


def caption_strips(caption: str, width: float) -> list[Strip]:
    """What stands over a table or a figure: its caption if it has one, and a space."""
    if not caption:
        return kept([Strip(0, gap=BLOCK_GAP / 1.5)])
    lines = text_strips(caption, width, CAPTION_SIZE, bold=True, gap=BLOCK_GAP)
    return kept([*lines, Strip(3)])


def with_notes(
    strips: list[Strip], notes: Sequence[str], width: float, language: str
) -> list[Strip]:
    """`strips` of an exhibit, then its notes, which stay with it unless they are many."""
    lines = [
        line
        for note in notes
        for line in text_strips(printable(note, language), width, SMALL_SIZE, colour=MUTED, gap=2)
    ]
    kept([strips[-1], *lines[:_UNBROKEN_NOTES], *lines[-2:]])
    return [*strips, *lines, Strip(0, gap=3)]
