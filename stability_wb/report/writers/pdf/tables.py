"""Tables as strips: one for each row, under a head that every page repeats."""

from collections.abc import Sequence
from functools import partial

from stability_wb.common.text import Text
from stability_wb.report.layout.columns import PADDING, FittedGrid
from stability_wb.report.layout.graphics import (
    ACCENT,
    MUTED,
    RULE,
    Graphic,
    Label,
    Shape,
    box,
    ink_of,
    rule,
)
from stability_wb.report.layout.grid import Entry, GridRow
from stability_wb.report.layout.lettering import printable, text_width, wrap
from stability_wb.report.layout.paper import FORM_ROW
from stability_wb.report.writers.pdf.strips import Strip, caption_strips, kept

_LEADING = 1.25  # text sizes
_ROW_PADDING = 0.27  # above and below, in text sizes
_ROW_GIVE = 0.26  # text sizes that a row may lose to keep a table on its page
_FORM_GIVE = 0.15  # of the height of a row that is filled in by hand
_MOST_LINES = 20  # of a strip; a taller row may run over the end of a page
_UNBROKEN = 230.0  # points; a table this short stays on one page
_COMPANY = 2  # rows that stay with the first and with the last
_SHARE = {"left": 0.0, "center": 0.5, "right": 1.0}


def table_strips(
    fitted: FittedGrid, caption: str, language: str, form_row: float = FORM_ROW
) -> list[Strip]:
    """The caption, head and rows. The rows of a form are at least `form_row` points high."""
    grid, width = fitted.grid, sum(fitted.widths)
    head = [strip for row in grid.head for strip in _row_strips(fitted, row, 0)]
    if head:
        head = [_ruling(width, 0.9), *head, _ruling(width, 0.5)]
    head = kept(head or [_ruling(width, 0.5)])
    continued = Text("{caption} (continued)", caption=caption) if caption else ""
    repeated = caption_strips(printable(continued, language), width) + head
    body: list[Strip] = []
    for row in grid.body:
        if body and row.kind in ("subtotal", "total"):
            body[-1].kept = True
        body += _row_strips(fitted, row, form_row if grid.form else 0)
        body[-1].kept = row.kind == "group"
    short = sum(strip.height for strip in body) <= _UNBROKEN
    kept(body if short else body[:_COMPANY] + body[-_COMPANY - 1 :])
    for strip in body:
        strip.repeated, strip.together = repeated, True
    return [*caption_strips(caption, width), *head, *body, _ruling(width, 0.5)]


def _ruling(width: float, weight: float) -> Strip:
    return Strip(weight, [rule(0, width, weight / 2, ACCENT, weight)])


def _row_strips(fitted: FittedGrid, row: GridRow, least_height: float) -> list[Strip]:
    pad = PADDING * fitted.size
    cells = [
        wrap(entry.text, width - 2 * pad + 0.01, fitted.size, row.is_bold(entry))
        for entry, _, width in fitted.boxes(row)
    ]
    return [
        _row_strip(fitted, row, [lines[at : at + _MOST_LINES] for lines in cells], least_height)
        for at in range(0, max(map(len, cells)), _MOST_LINES)
    ]


def _row_strip(
    fitted: FittedGrid, row: GridRow, cells: Sequence[Sequence[str]], least_height: float
) -> Strip:
    size = fitted.size
    padding = 0.25 * size if row.kind == "units" else 2 * _ROW_PADDING * size
    height = max(map(len, cells)) * _LEADING * size + padding
    give = 0 if row.kind == "units" else _ROW_GIVE * size
    if least_height > height:
        height, give = least_height, min(_FORM_GIVE * least_height, least_height - height)
    return Strip(height, give=give, drawn=partial(_row_graphics, fitted, row, cells))


def _row_graphics(
    fitted: FittedGrid, row: GridRow, cells: Sequence[Sequence[str]], height: float
) -> list[Graphic]:
    size, count = fitted.size, max(map(len, cells))
    top = 0 if row.kind == "units" else (height - count * _LEADING * size) / 2
    graphics = _background(fitted, row, height)
    for (entry, left, width), lines in zip(fitted.boxes(row), cells, strict=True):
        skipped = count - len(lines) if row.kind == "head" else 0  # headings stand on their units
        for index, line in enumerate(lines, skipped):
            if line:
                y = top + (index * _LEADING + 0.98) * size
                graphics.append(_label(entry, row, line, size, (left, width, y)))
    return graphics


def _label(
    entry: Entry, row: GridRow, line: str, size: float, place: tuple[float, float, float]
) -> Label:
    left, width, y = place
    bold, pad = row.is_bold(entry), PADDING * size
    slack = width - 2 * pad - text_width(line, size, bold)
    return Label(left + pad + _SHARE[entry.align] * slack, y, line, size, bold, ink_of(entry.tone))


def _background(fitted: FittedGrid, row: GridRow, height: float) -> list[Graphic]:
    width, boxes = sum(fitted.widths), fitted.boxes(row)
    in_head, form = row.kind in ("head", "units"), fitted.grid.form
    graphics: list[Graphic] = []
    if background := row.tint(Entry("")):
        graphics.append(box(0, 0, width, height + 0.4 * in_head, background))
    for entry, left, wide in boxes:
        if row.tint(entry) != background:
            graphics.append(box(left, 0, wide, height, row.tint(entry)))
        if entry.align == "center" and entry.text:
            graphics.append(rule(left + 3, left + wide - 3, height - 1.0, MUTED))
    if form:
        edges = [*(left for _, left, _ in boxes), width]
        graphics.append(Shape([[(x, 0), (x, height)] for x in edges], MUTED, 0.4))
    if row.kind in ("subtotal", "total"):
        graphics.append(rule(0, width, 0, ACCENT, 0.8 if row.kind == "total" else 0.4))
    if not in_head:
        graphics.append(rule(0, width, height - 0.15, MUTED if form else RULE, 0.3))
    return graphics
