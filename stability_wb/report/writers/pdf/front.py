"""The cover and the table of contents."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from stability_wb.common.exhibits import Facts
from stability_wb.common.text import Text
from stability_wb.report.layout.columns import fit
from stability_wb.report.layout.graphics import ACCENT, MUTED, Bitmap, Label, Link, Shape, box
from stability_wb.report.layout.grid import signature_table
from stability_wb.report.layout.lettering import printable, text_width
from stability_wb.report.layout.logo import logo_size
from stability_wb.report.layout.outline import Heading
from stability_wb.report.layout.paper import BODY_SIZE, SIGNATURE_ROW, SMALL_SIZE, Sheet
from stability_wb.report.model import Cover, Report
from stability_wb.report.writers.pdf.strips import (
    Strip,
    baseline,
    heading_strips,
    notice_strips,
    text_strips,
)
from stability_wb.report.writers.pdf.tables import table_strips

_NUMBER_ROOM = 24.0  # points for a section's number, and for a page's
_ANNEX_ROOM = 54.0
_LEAST_SPACE = 10.0
_LINE_GIVE = 2.0  # points that a line of the contents may lose to save a page


def cover_strips(report: Report, cover: Cover, sheet: Sheet) -> list[Strip]:
    """Logo, titles, verdict, facts and signatures, spread over the height of the page."""
    groups = [
        _logo(cover),
        _titles(report, cover, sheet.width),
        _signatures(cover, sheet.width, report.language),
    ]
    used = sum(strip.height + strip.gap for group in groups for strip in group)
    space = max(sheet.height - used - 1, 2 * _LEAST_SPACE)
    return [*groups[0], Strip(0.4 * space), *groups[1], Strip(0.6 * space), *groups[2]]


def contents_strips(
    headings: Sequence[Heading], pages: Mapping[str, int], width: float, language: str
) -> list[Strip]:
    """A linked line for each heading, with the page that `pages` gives for its anchor."""
    strips = heading_strips(Heading((0,), "", printable(Text("Contents"), language)), width)
    for heading in headings:
        top = heading.level == 1
        room = _ANNEX_ROOM if heading.annex else _NUMBER_ROOM
        start = 0.0 if top else room
        lines = text_strips(
            heading.title,
            width - _NUMBER_ROOM - 10,
            bold=top,
            indent=room + (0 if top else _NUMBER_ROOM + 10),
            gap=7 if top else 1,
        )
        _lead_to_page(lines[-1], str(pages[heading.anchor]), width)
        lines[0].graphics.insert(
            0, Label(start, baseline(BODY_SIZE), heading.number, BODY_SIZE, top)
        )
        for line in lines:
            line.graphics.append(Link(0, 0, width, line.height, heading.anchor))
            line.give = _LINE_GIVE
        strips[-1].together = not top
        strips += lines
    return strips


def _lead_to_page(line: Strip, page: str, width: float) -> None:
    title = line.graphics[0]
    assert isinstance(title, Label)
    end = title.x + text_width(title.text, title.size, title.bold) + 5
    dots = Shape([[(width - _NUMBER_ROOM, title.y), (end, title.y)]], MUTED, 0.6, (0.6, 3))
    x = width - text_width(page, title.size, title.bold)
    line.graphics += [dots, replace(title, x=x, text=page)]


def _logo(cover: Cover) -> list[Strip]:
    if cover.logo is None:
        return [Strip(40)]
    width, height = logo_size(cover.logo)
    return [Strip(height, [Bitmap(0, 0, width, height, cover.logo.png)])]


def _titles(report: Report, cover: Cover, width: float) -> list[Strip]:
    language = report.language
    title, subject = printable(report.title, language), printable(report.subject, language)
    # A name that only just overruns the line is better set smaller than broken.
    size = max(min(28, width / max(text_width(subject, 1, bold=True), 1)), 18)
    strips = [
        *text_strips(title, width, 18, colour=MUTED),
        *text_strips(subject, width, size, bold=True, colour=ACCENT, gap=2),
        Strip(26, [box(0, 0, width, 2.5, ACCENT)], gap=10),
    ]
    if cover.facts:
        [fitted] = fit(Facts("", cover.facts), language, width * 8 / BODY_SIZE)
        scale = BODY_SIZE / 8
        larger = replace(
            fitted, size=fitted.size * scale, widths=[w * scale for w in fitted.widths]
        )
        strips += table_strips(larger, "", language)
    if cover.banner:
        strips += [Strip(16), *notice_strips(cover.banner, width, language, 11)]
    return strips


def _signatures(cover: Cover, width: float, language: str) -> list[Strip]:
    strips = []
    for fitted in fit(signature_table(cover), language, width) if cover.signatures else ():
        strips += table_strips(fitted, "", language, SIGNATURE_ROW)
    if cover.note:
        note = printable(cover.note, language)
        strips += text_strips(note, width, SMALL_SIZE, colour=MUTED, gap=10)
    return strips
