"""A report as HTML that both a browser and Qt's text engine can show, each with its own styles."""

from collections.abc import Callable, Iterator, Sequence
from html import escape

from stability_wb.common.exhibits import Chart, Facts, Table
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.report.layout.columns import fit
from stability_wb.report.layout.grid import Entry, Grid, GridRow, notice_text, signature_table
from stability_wb.report.layout.lettering import printable
from stability_wb.report.layout.outline import Heading, Part, contents_of, full_title, parts_of
from stability_wb.report.layout.paper import part_caption
from stability_wb.report.model import Cover, Items, Notice, Paragraph, Picture, Report

_TABLE_WIDTH = 450.0  # points; a table that must be split for this would overrun the window too


def html_page(report: Report, head: str, picture: Callable[[Chart | Picture], str]) -> str:
    """The whole document. `head` holds its styles; `picture` gives the element for an image."""
    parts, language = parts_of(report), report.language
    lines = [
        f'<!DOCTYPE html>\n<html lang="{language}"><head><meta charset="utf-8">',
        f"<title>{escape(full_title(report))}</title>{head}</head><body>",
    ]
    if report.cover:
        lines += _cover(report, report.cover, picture)
        lines += _contents(contents_of(parts), language)
    else:
        lines.append(_element("p", full_title(report), "small"))
    for part in steps(parts, Text("Writing the report")):
        lines += _part(part, language, picture, _TABLE_WIDTH)
    if report.footer:
        lines.append(_element("p", printable(report.footer, language), "small footer"))
    return "\n".join([*lines, "</body></html>\n"])


def html_excerpt(
    report: Report,
    parts: Sequence[Part],
    head: str,
    picture: Callable[[Chart | Picture], str],
    width: float,
) -> str:
    """Only these parts, or with none the cover, for a window that is `width` points wide."""
    width = max(width, _TABLE_WIDTH)
    lines = [line for part in steps(parts) for line in _part(part, report.language, picture, width)]
    if report.cover and not parts:
        lines += _cover(report, report.cover, picture)
    return "\n".join([f"<html><head>{head}</head><body>", *lines, "</body></html>"])


def _words(text: str) -> str:
    return escape(text, quote=False).replace("\n", "<br>")


def _element(tag: str, text: str, style: str = "") -> str:
    attribute = f' class="{style}"' if style else ""
    return f"<{tag}{attribute}>{_words(text)}</{tag}>"


def _cover(report: Report, cover: Cover, picture: Callable[[Picture], str]) -> Iterator[str]:
    language = report.language
    if cover.logo:
        yield f"<p>{picture(cover.logo)}</p>"
    yield _element("p", printable(report.title, language), "title")
    yield _element("p", printable(report.subject, language), "subject")
    if cover.facts:
        yield from _table(Facts("", cover.facts), language)
    if cover.banner:
        yield _notice(cover.banner, language)
    if cover.signatures:
        yield from _table(signature_table(cover), language)
    if cover.note:
        yield _element("p", printable(cover.note, language), "small")


def _contents(headings: Sequence[Heading], language: str) -> Iterator[str]:
    yield _element("h1", printable(Text("Contents"), language), "page")
    for heading in headings:
        link = f'<a href="#{heading.anchor}">{_words(str(heading))}</a>'
        yield f'<p class="contents{heading.level}">{link}</p>'


def _part(
    part: Part, language: str, picture: Callable[[Chart], str], width: float
) -> Iterator[str]:
    match content := part.content:
        case Heading():
            tag, style = f"h{min(content.level, 6)}", ' class="page"' if part.new_page else ""
            yield f'<{tag} id="{content.anchor}"{style}>{_words(str(content))}</{tag}>'
        case Paragraph():
            yield _element("p", printable(content.text, language), content.style)
        case Items():
            tag = "ol" if content.numbered else "ul"
            items = (_element("li", printable(item, language)) for item in content.items)
            yield f"<{tag}>{''.join(items)}</{tag}>"
        case Notice():
            yield _notice(content, language)
        case _:
            if isinstance(content, Chart):
                yield from _caption(part.caption(language))
                yield f'<div class="figure">{picture(content)}</div>'
            else:
                yield from _table(content, language, part.caption(language), width)
            yield from (_element("p", printable(n, language), "small") for n in content.notes)


def _notice(notice: Notice, language: str) -> str:
    # Qt pads the cells of a table, but no paragraph.
    cell = _element("td", notice_text(notice, language), f"notice {notice.kind}")
    return f'<table role="presentation" width="100%" cellspacing="0"><tr>{cell}</tr></table>'


def _caption(caption: str) -> list[str]:
    return [_element("p", caption, "caption")] if caption else []


def _table(
    exhibit: Table | Facts, language: str, caption: str = "", width: float = _TABLE_WIDTH
) -> Iterator[str]:
    grids = fit(exhibit, language, width)
    for index, fitted in enumerate(grids):
        yield from _caption(part_caption(caption, index, len(grids), language))
        yield from _grid(fitted.grid)


def _grid(grid: Grid) -> Iterator[str]:
    style = "form" if grid.form else "data" if grid.head else "facts"
    yield f'<div class="scroll"><table class="{style}" cellspacing="0">'
    if grid.head:
        yield f"<thead>{''.join(_row(row, 'th') for row in grid.head)}</thead>"
    yield "<tbody>"
    yield from (_row(row, "td") for row in grid.body)
    yield "</tbody></table></div>"


def _row(row: GridRow, tag: str) -> str:
    return f"<tr>{''.join(_cell(entry, row, tag) for entry in row.entries)}</tr>"


def _cell(entry: Entry, row: GridRow, tag: str) -> str:
    styles = (row.kind if row.kind != "body" else "", entry.tone, "number" if entry.number else "")
    attributes = {
        "class": " ".join(filter(None, styles)),
        "align": entry.align if tag == "th" or entry.align != "left" else "",
        "colspan": entry.span if entry.span > 1 else "",
    }
    written = "".join(f' {name}="{value}"' for name, value in attributes.items() if value)
    return f"<{tag}{written}>{_words(entry.text)}</{tag}>"
