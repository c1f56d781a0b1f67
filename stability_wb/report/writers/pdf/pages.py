"""Strips gathered into pages, with running heads and page numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from stability_wb.common.exhibits import Chart
from stability_wb.common.progress import steps
from stability_wb.report.figures.layout import ChartLayout
from stability_wb.report.figures.theme import LIGHT
from stability_wb.report.layout.columns import fit
from stability_wb.report.layout.graphics import MUTED, Drawing, Graphic, Label, rule
from stability_wb.report.layout.lettering import printable, shorten, text_width
from stability_wb.report.layout.outline import Heading, Part, contents_of, full_title, parts_of
from stability_wb.report.layout.paper import LEFT, SMALL_SIZE, TOP, Sheet, page_label, part_caption
from stability_wb.report.model import Items, Notice, Paragraph, Report
from stability_wb.report.writers.pdf import strips as cut
from stability_wb.report.writers.pdf.breaks import columns_of
from stability_wb.report.writers.pdf.front import contents_strips, cover_strips
from stability_wb.report.writers.pdf.strips import Strip
from stability_wb.report.writers.pdf.tables import table_strips


@dataclass
class Page:
    """Graphics from the corner of the paper, and each heading with its depth below the top."""

    sheet: Sheet
    graphics: list[Graphic] = field(default_factory=list)
    headings: list[tuple[Heading, float]] = field(default_factory=list)


def lay_out(report: Report) -> list[Page]:
    """Every page of the report, complete."""
    parts, upright = parts_of(report), Sheet(report.paper)
    runs: list[tuple[Sheet, list[Strip]]] = []
    for part in steps(parts):
        sheet = Sheet(report.paper, part.landscape)
        if not runs or part.new_page or sheet != runs[-1][0]:
            runs.append((sheet, []))
        strips, before = _strips(part, sheet, report.language), runs[-1][1]
        # A heading and its verdict are no more use at the foot of a page than a heading alone.
        leads = isinstance(part.content, Notice) and before and before[-1].kept
        before.extend(cut.kept(strips) if leads else strips)
    body = [page for sheet, strips in runs for page in _paginate(strips, sheet)]
    cover = _paginate(cover_strips(report, report.cover, upright), upright) if report.cover else []
    contents = _contents(report, parts, body, len(cover)) if cover and parts else []
    pages = cover + contents + body or [Page(upright)]
    trail: list[Heading] = []
    for number, page in enumerate(pages, 1):
        opening = [heading for heading, y in page.headings if y == TOP]
        if number > len(cover):
            place = _place(_followed(trail, opening)) if cover else ""
            _running_head(page, full_title(report), place)
        trail = _followed(trail, [heading for heading, _ in page.headings])
        _foot(page, report, page_label(number, len(pages), report.language))
    return pages


def _strips(part: Part, sheet: Sheet, language: str) -> list[Strip]:
    content, width = part.content, sheet.width
    match content:
        case Heading():
            return cut.heading_strips(content, width)
        case Paragraph():
            return cut.paragraph_strips(content, width, language)
        case Items():
            return cut.item_strips(content, width, language)
        case Notice():
            return cut.notice_strips(content, width, language)
        case Chart():
            strips = cut.caption_strips(part.caption(language), width)
            strips.append(_figure(content, sheet, language))
        case _:
            grids, strips = fit(content, language, width), []
            for index, fitted in enumerate(grids):
                caption = part_caption(part.caption(language), index, len(grids), language)
                strips += table_strips(fitted, caption, language)
    return cut.with_notes(strips, content.notes, width, language)


def _figure(chart: Chart, sheet: Sheet, language: str) -> Strip:
    layout = ChartLayout(chart, language, LIGHT)
    least, natural = layout.height_range(sheet.width)
    height = min(natural, sheet.tallest_figure)
    return Strip(
        height, give=max(height - least, 0), drawn=lambda tall: [layout.draw(sheet.width, tall)]
    )


def _paginate(strips: Sequence[Strip], sheet: Sheet) -> list[Page]:
    pages = []
    for column in steps(columns_of(strips, sheet.height)):
        page = Page(sheet)
        for strip, y, height in column.placed():
            graphics = strip.graphics + (strip.drawn(height) if strip.drawn else [])
            page.graphics.append(Drawing(sheet.width, height, graphics, LEFT, TOP + y))
            if strip.heading:
                page.headings.append((strip.heading, TOP + y))
        pages.append(page)
    return pages


def _contents(
    report: Report, parts: Sequence[Part], body: Sequence[Page], cover_pages: int
) -> list[Page]:
    sheet = Sheet(report.paper)
    places = {h.anchor: n for n, page in enumerate(body) for h, _ in page.headings}

    def listed(headings: Sequence[Heading], first: int) -> list[Page]:
        numbers = {anchor: first + place for anchor, place in places.items()}
        return _paginate(contents_strips(headings, numbers, sheet.width, report.language), sheet)

    headings = contents_of(parts)
    if len(listed(headings, 1)) > 1:
        # The parts of a chapter of a page or two are found without help.
        ends = {h.place[0]: places[h.anchor] for h in headings}
        starts = {h.place[0]: places[h.anchor] for h in headings if h.level == 1}
        headings = [
            h for h in headings if h.level == 1 or ends[h.place[0]] - starts[h.place[0]] > 1
        ]
    if len(listed(headings, 1)) > 1:
        headings = [h for h in headings if h.level == 1 or not h.annex]
    return listed(headings, cover_pages + len(listed(headings, 1)) + 1)


def _followed(trail: Sequence[Heading], headings: Sequence[Heading]) -> list[Heading]:
    """The headings in force, outermost first, once `headings` have come after `trail`."""
    for heading in headings:
        trail = [*trail[: heading.level - 1], heading]
    return list(trail)


def _place(trail: Sequence[Heading]) -> str:
    """Where a page opens. A loose page of a loading condition must name that condition."""
    shown = trail[:3][-2:]
    return " · ".join([*map(str, shown[:1]), *(heading.title for heading in shown[1:])])


def _running_head(page: Page, title: str, place: str) -> None:
    page.graphics[:0] = _margin_line(page, title, place, TOP - 26, TOP - 20)


def _foot(page: Page, report: Report, label: str) -> None:
    top = TOP + page.sheet.height + 14
    page.graphics += _margin_line(
        page, printable(report.footer, report.language), label, top + 12, top
    )


def _margin_line(page: Page, left: str, right: str, y: float, rule_y: float) -> list[Graphic]:
    width = page.sheet.width
    right = shorten(right, max(0.35 * width, width - 15 - text_width(left, SMALL_SIZE)), SMALL_SIZE)
    start = width - text_width(right, SMALL_SIZE)
    return [
        Label(LEFT, y, shorten(left, start - 14, SMALL_SIZE), SMALL_SIZE, colour=MUTED),
        Label(LEFT + start, y, right, SMALL_SIZE, colour=MUTED),
        rule(LEFT, LEFT + width, rule_y),
    ]
