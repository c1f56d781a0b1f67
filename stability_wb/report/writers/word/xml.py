"""WordprocessingML as text. python-docx builds a large table cell by cell far too slowly."""

from collections.abc import Iterator
from html import escape

from stability_wb.report.layout.columns import PADDING, FittedGrid
from stability_wb.report.layout.graphics import ACCENT, MUTED, RULE, ink_of
from stability_wb.report.layout.grid import Entry, GridRow

_UNBROKEN_ROWS = 24  # a table this short stays on one page


def twips(points: float) -> int:
    """Word's unit of length."""
    return round(20 * points)


def run(text: str, look: str = "") -> str:
    """Words as they are, with their line breaks. `look` holds run properties."""
    lines = (f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r><w:rPr>{look}</w:rPr>{'<w:br/>'.join(lines)}</w:r>"


def paragraph(content: str, style: str = "Normal", properties: str = "") -> str:
    """Runs in the style of this id."""
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def field_mark(kind: str) -> str:
    """The "begin", "separate" or "end" of a field."""
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_start(code: str) -> str:
    """A field up to where its result stands."""
    instruction = f'<w:r><w:instrText xml:space="preserve"> {escape(code)} </w:instrText></w:r>'
    return field_mark("begin") + instruction + field_mark("separate")


def field(code: str, shown: str = "") -> str:
    """A field that shows `shown` until Word has worked it out."""
    return field_start(code) + run(shown) + field_mark("end")


def colour(ink: str) -> str:
    """The run property for the colour "#rrggbb"."""
    return f'<w:color w:val="{ink[1:]}"/>'


def shading(tint: str) -> str:
    """The background of a cell or a paragraph."""
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{tint[1:]}"/>' if tint else ""


def border(side: str, ink: str, points: float, space: int = 0) -> str:
    """A line along one `side`, `space` points off the text."""
    weight = round(8 * points)
    return f'<w:{side} w:val="single" w:sz="{weight}" w:space="{space}" w:color="{ink[1:]}"/>'


def table(fitted: FittedGrid, form_row: float, noted: bool) -> str:
    """A table whose head repeats on every page. If `noted`, it stays with the note that follows.

    The rows of a form are `form_row` points high.
    """
    grid, pad = fitted.grid, twips(0.8 * PADDING * fitted.size)
    lines = {"top": ACCENT, "bottom": ACCENT, "insideH": RULE}
    if grid.form:
        lines = dict.fromkeys(("top", "left", "bottom", "right", "insideH", "insideV"), MUTED)
    columns = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in fitted.widths)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{twips(sum(fitted.widths))}" w:type="dxa"/>'
        f"<w:tblBorders>{''.join(border(side, ink, 0.5) for side, ink in lines.items())}"
        '</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f'<w:tblCellMar><w:left w:w="{pad}" w:type="dxa"/><w:right w:w="{pad}" w:type="dxa"/>'
        f"</w:tblCellMar></w:tblPr><w:tblGrid>{columns}</w:tblGrid>"
        f"{''.join(_rows(fitted, form_row, noted))}</w:tbl>"
    ) + paragraph("", "TableEnd", "<w:keepNext/>" * noted)  # Word joins tables that touch


def _rows(fitted: FittedGrid, form_row: float, noted: bool) -> Iterator[str]:
    grid = fitted.grid
    rows = grid.rows
    for index, row in enumerate(rows):
        in_head = index < len(grid.head)
        properties = "<w:tblHeader/>" if in_head else ""
        if grid.form and not in_head:
            properties = f'<w:trHeight w:val="{twips(form_row)}"/>'
        leads = index <= len(grid.head) or row.kind == "group" or len(rows) <= _UNBROKEN_ROWS
        kept = noted if index == len(rows) - 1 else leads or index == len(rows) - 2
        cells = "".join(
            _cell(entry, row, width, fitted.size, kept) for entry, _, width in fitted.boxes(row)
        )
        yield f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{cells}</w:tr>"


def _cell(entry: Entry, row: GridRow, width: float, size: float, kept: bool) -> str:
    properties = f'<w:tcW w:w="{twips(width)}" w:type="dxa"/>'
    if entry.span > 1:
        properties += f'<w:gridSpan w:val="{entry.span}"/>'
    properties += shading(row.tint(entry))
    properties += f'<w:vAlign w:val="{"bottom" if row.kind == "head" else "center"}"/>'
    look = "<w:b/>" * row.is_bold(entry) + (colour(ink_of(entry.tone)) if entry.tone else "")
    words = run(entry.text, f'{look}<w:sz w:val="{round(2 * size)}"/>')
    setting = "<w:keepNext/>" * kept + f'<w:jc w:val="{entry.align}"/>'
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{paragraph(words, 'TableText', setting)}</w:tc>"
