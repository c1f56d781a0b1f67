"""A report as rows of cells, for Excel and CSV. Figures are left out."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from stability_wb.common.exhibits import Chart, Facts, Table
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.report.layout.grid import GridRow, grid_of, notice_text, signature_table
from stability_wb.report.layout.lettering import printable
from stability_wb.report.layout.outline import CONTENTS_DEPTH, Heading, Part, parts_of
from stability_wb.report.model import Items, Notice, Paragraph, Report


@dataclass(frozen=True)
class Prose:
    """A line outside any table. `style` is "title", "heading", a paragraph's, or a notice's."""

    text: str = ""
    style: str = "body"


@dataclass
class Worksheet:
    """The rows from one heading that starts a page up to the next."""

    name: str
    rows: list[Prose | GridRow] = field(default_factory=list)


def worksheets_of(report: Report) -> list[Worksheet]:
    """The cover, then the sections. A report without a cover is one sheet."""
    language = report.language
    name = printable(Text("Cover") if report.cover else report.title, language)
    sheets = [Worksheet(name, list(_front(report)))]
    for part in steps(parts_of(report), Text("Writing the report")):
        content = part.content
        level = content.level if isinstance(content, Heading) and report.cover else 0
        if level == 1 or (1 < level <= CONTENTS_DEPTH and part.new_page):
            sheets.append(Worksheet(str(content)))
        sheets[-1].rows += _rows(part, language)
    return sheets


def _front(report: Report) -> Iterator[Prose | GridRow]:
    language, cover = report.language, report.cover
    yield Prose(printable(report.title, language), "title")
    yield Prose(printable(report.subject, language), "heading")
    yield Prose(printable(report.footer, language), "small")
    yield Prose()
    if cover is None:
        return
    yield from _table(Facts("", cover.facts), language)
    if cover.banner:
        yield from (Prose(notice_text(cover.banner, language), cover.banner.kind), Prose())
    if cover.signatures:
        yield from _table(signature_table(cover), language)
    yield Prose(printable(cover.note, language), "small")


def _rows(part: Part, language: str) -> Iterator[Prose | GridRow]:
    match content := part.content:
        case Heading():
            yield Prose(str(content), "title" if content.level == 1 else "heading")
        case Paragraph():
            yield from (Prose(printable(content.text, language), content.style), Prose())
        case Items():
            for count, item in enumerate(content.items, 1):
                yield Prose(
                    f"{f'{count}.' if content.numbered else '•'} {printable(item, language)}"
                )
            yield Prose()
        case Notice():
            yield from (Prose(notice_text(content, language), content.kind), Prose())
        case Chart():
            return
        case _:
            if content.caption:
                yield Prose(part.caption(language), "strong")
            yield from _table(content, language)


def _table(exhibit: Table | Facts, language: str) -> Iterator[Prose | GridRow]:
    yield from grid_of(exhibit, language).rows
    yield from (Prose(printable(note, language), "small") for note in exhibit.notes)
    yield Prose()
