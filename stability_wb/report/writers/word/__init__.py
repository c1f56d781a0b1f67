"""Word, for an office that adds chapters of its own: headings, contents and numbers are live."""

import io
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.section import WD_ORIENT
from docx.oxml.ns import qn
from docx.shared import Pt

from stability_wb.common.exhibits import Chart, Facts, Table
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.report.figures import chart_png
from stability_wb.report.layout import paper
from stability_wb.report.layout.columns import fit
from stability_wb.report.layout.graphics import TONES
from stability_wb.report.layout.grid import notice_text, signature_table
from stability_wb.report.layout.lettering import printable, shorten
from stability_wb.report.layout.logo import logo_size
from stability_wb.report.layout.outline import (
    CONTENTS_DEPTH,
    Heading,
    Part,
    annex_name,
    contents_of,
    full_title,
    parts_of,
)
from stability_wb.report.model import Cover, Items, Notice, Paragraph, Report
from stability_wb.report.writers.word import styles, xml

_TAB = "<w:r><w:tab/></w:r>"
_NEW_PAGE = "<w:pageBreakBefore/>"


def render(report: Report) -> bytes:
    """The content of the file."""
    parts = parts_of(report)
    writer = _Writer(report, landscape=bool(parts and parts[0].landscape and not report.cover))
    if report.cover:
        writer.cover(report.cover)
        writer.contents(contents_of(parts))
    for index, part in enumerate(steps(parts, Text("Writing the report"))):
        writer.part(part, first=index == 0 and not report.cover)
    file = io.BytesIO()
    writer.document.save(file)
    return file.getvalue()


class _Writer:
    def __init__(self, report: Report, landscape: bool) -> None:
        self.document = docx.Document()
        self._report, self._language = report, report.language
        self._sheet = paper.Sheet(report.paper, landscape)
        self._bookmarks = self._annexes = 0
        styles.set_styles(self.document, report.language, self._sheet.width)
        self._set_page(self.document.sections[0])
        about = self.document.core_properties
        about.title, about.author, about.comments = full_title(report)[:255], "Stability", ""
        about.created = about.modified = datetime.now(UTC)
        for mode in self.document.settings.element.iter(qn("w:compatSetting")):
            if mode.get(qn("w:name")) == "compatibilityMode":
                mode.set(qn("w:val"), "15")

    def cover(self, cover: Cover) -> None:
        self.document.sections[0].different_first_page_header_footer = True
        if cover.logo:
            self._picture(cover.logo.png, logo_size(cover.logo)[0], "")
        self._words(self._report.title, "Title")
        self._words(self._report.subject, "Subtitle")
        self._table(Facts("", cover.facts))
        if cover.banner:
            self._notice(cover.banner)
        if cover.signatures:
            self._add(xml.paragraph("", properties='<w:spacing w:before="1200"/>'))
            self._table(signature_table(cover), form_row=paper.SIGNATURE_ROW)
        self._words(cover.note, "TableNote")

    def contents(self, headings: Sequence[Heading]) -> None:
        """Only Word knows its page numbers, so it is asked to fill them in on opening."""
        if not headings:
            return
        styles.number_headings(self.document)
        self._annexes = styles.number_annexes(self.document, annex_name("%1", self._language))
        self._words(Text("Contents"), "TOCHeading", _NEW_PAGE)
        lines = [
            f'<w:hyperlink w:anchor="{heading.anchor}">{xml.run(heading.number)}{_TAB}'
            f"{xml.run(heading.title)}{_TAB}{xml.field(f'PAGEREF {heading.anchor}')}</w:hyperlink>"
            for heading in headings
        ]
        lines[0] = xml.field_start(f'TOC \\o "1-{CONTENTS_DEPTH}" \\h \\z') + lines[0]
        lines[-1] += xml.field_mark("end")
        for heading, line in zip(headings, lines, strict=True):
            self._add(xml.paragraph(line, f"toc{heading.level}"))
        [update] = styles.elements('<w:updateFields w:val="true"/>')
        self.document.settings.element.find(qn("w:compat")).addprevious(update)

    def part(self, part: Part, first: bool) -> None:
        page_break = _NEW_PAGE if part.new_page and not first else ""
        if part.landscape != self._sheet.landscape:
            self._sheet, page_break = paper.Sheet(self._report.paper, part.landscape), ""
            section = self.document.add_section()
            section.different_first_page_header_footer = False
            self._set_page(section)
        content = part.content
        if page_break and not isinstance(content, Heading):
            self._add(xml.paragraph("", "TableEnd", page_break))
        match content:
            case Heading():
                self._heading(content, page_break)
            case Paragraph(style="strong"):
                self._words(content.text, properties="<w:keepNext/>", look="<w:b/>")
            case Paragraph():
                self._words(content.text, "TableNote" if content.style == "small" else "Normal")
            case Items():
                listed = styles.new_list(self.document, content.numbered)
                for item in content.items:
                    self._words(item, properties=listed)
            case Notice():
                self._notice(content)
            case _:
                self._exhibit(part, content)

    def _add(self, content: str) -> None:
        end = self.document.element.body[-1]  # the properties of the last section
        for element in styles.elements(content):
            end.addprevious(element)

    def _words(
        self, text: str, style: str = "Normal", properties: str = "", look: str = ""
    ) -> None:
        self._add(xml.paragraph(xml.run(printable(text, self._language), look), style, properties))

    def _heading(self, heading: Heading, page_break: str) -> None:
        self._bookmarks += 1
        words = (
            f'<w:bookmarkStart w:id="{self._bookmarks}" w:name="{heading.anchor}"/>'
            f'{xml.run(heading.title)}<w:bookmarkEnd w:id="{self._bookmarks}"/>'
        )
        level = min(heading.level, styles.HEADING_LEVELS)
        lettered = styles.numbered(self._annexes, level - 1) if heading.annex else ""
        self._add(xml.paragraph(words, f"Heading{level}", page_break + lettered))

    def _notice(self, notice: Notice) -> None:
        ink, tint = TONES[notice.kind]
        edges = [("top", tint, 0.5), ("left", ink, 3), ("bottom", tint, 0.5), ("right", tint, 0.5)]
        lines = "".join(xml.border(*edge, space=5) for edge in edges)
        box = (
            f"<w:keepLines/><w:pBdr>{lines}</w:pBdr>"
            f'{xml.shading(tint)}<w:spacing w:before="200" w:after="200"/>'
            '<w:ind w:left="160" w:right="110"/>'
        )
        look = "<w:b/>" * (notice.kind in ("pass", "fail", "missing-input")) + xml.colour(ink)
        self._words(notice_text(notice, self._language), properties=box, look=look)

    def _exhibit(self, part: Part, exhibit: Table | Facts | Chart) -> None:
        caption = printable(exhibit.caption, self._language)
        if isinstance(exhibit, Chart):
            self._caption(part, caption, again=False)
            width = self._sheet.width
            png = chart_png(exhibit, self._language, width, self._sheet.tallest_figure)
            self._picture(png, width, caption)
        else:
            self._table(exhibit, part)
        for note in exhibit.notes:
            self._words(note, "TableNote")

    def _caption(self, part: Part, words: str, again: bool) -> None:
        content = xml.run(words)
        if part.count:
            count = str(part.count)
            number = xml.run(count) if again else xml.field(f"SEQ {part.series}", count)
            content = xml.run(f"{part.series} ") + number + xml.run(f". {words}")
        if words:
            self._add(xml.paragraph(content, "Caption"))

    def _table(
        self, exhibit: Table | Facts, part: Part | None = None, form_row: float = paper.FORM_ROW
    ) -> None:
        grids = fit(exhibit, self._language, self._sheet.width)
        caption = printable(exhibit.caption, self._language)
        for index, fitted in enumerate(grids):
            if part:
                words = paper.part_caption(caption, index, len(grids), self._language)
                self._caption(part, words, again=index > 0)
            if fitted.grid.rows:
                noted = bool(exhibit.notes) and fitted is grids[-1]
                self._add(xml.table(fitted, form_row, noted))

    def _picture(self, png: bytes, width: float, description: str) -> None:
        picture = self.document.add_picture(io.BytesIO(png), Pt(width))
        picture._inline.docPr.set("descr", description)

    def _set_page(self, section: Any) -> None:
        sheet = self._sheet
        section.orientation = WD_ORIENT.LANDSCAPE if sheet.landscape else WD_ORIENT.PORTRAIT
        section.page_width, section.page_height = map(Pt, sheet.size)
        section.left_margin, section.right_margin = Pt(paper.LEFT), Pt(paper.RIGHT)
        section.top_margin, section.bottom_margin = Pt(paper.TOP), Pt(paper.BOTTOM)
        section.header_distance, section.footer_distance = Pt(32), Pt(28)
        label = re.split("(PAGE|NUMPAGES)", paper.page_label("PAGE", "NUMPAGES", self._language))
        pages = "".join(xml.field(x, "1") if i % 2 else xml.run(x) for i, x in enumerate(label))
        footer = printable(self._report.footer, self._language)
        footer = xml.run(shorten(footer, 0.85 * sheet.width, paper.SMALL_SIZE))
        tab = f'<w:tabs><w:tab w:val="right" w:pos="{xml.twips(sheet.width)}"/></w:tabs>'
        for margin, line in (
            (section.header, xml.paragraph(xml.run(full_title(self._report)), "Header")),
            (section.footer, xml.paragraph(footer + _TAB + pages, "Footer", tab)),
        ):
            margin.is_linked_to_previous = False
            margin._element[:] = styles.elements(line)
