"""Tables of offsets as they are published: points, waterlines, and named lines such as chines."""

import os
from dataclasses import replace
from pathlib import Path

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import Model, Options, check_coordinates, no_objects
from stability_wb.geometry.files.offsets import layouts, points, slips
from stability_wb.geometry.files.offsets.conventions import check_conventions
from stability_wb.geometry.files.offsets.lengths import cut_into_cells
from stability_wb.geometry.files.offsets.lines import from_lines
from stability_wb.geometry.files.offsets.outlines import Offsets, check_size
from stability_wb.geometry.findings import Finding
from stability_wb.tabular.sheets import Sheet, is_workbook, read_sheet


def read_offsets(path: str | os.PathLike[str] | Sheet, options: Options | None = None) -> Offsets:
    """Read any layout of table. The one object of `options` is a worksheet."""
    options = options or Options()
    if options.objects and (isinstance(path, Sheet) or not is_workbook(path)):
        raise no_objects(Path(path.name if isinstance(path, Sheet) else path))
    if len(options.objects) > 1:
        raise InputError(Text("Offsets are read from one worksheet. Name only one."))
    sheet = read_sheet(path, _holds_offsets, worksheet="".join(options.objects))
    offsets = _read(cut_into_cells(sheet), options)
    sizes = [len(section) for section in offsets.sections]
    if len(sizes) < 2 or not any(section[:, 1].any() for section in offsets.sections):
        raise InputError(
            Text("{source} must hold at least two stations, and some breadth.", source=sheet.name)
        )
    check_size(sum(sizes), max(sizes), sheet.name)
    for section in offsets.sections:
        check_coordinates(Path(sheet.name), section)
    notes = tuple(dict.fromkeys((*sheet.notes, *offsets.notes)))
    lone = slips.breadth_doubts(offsets.sections) if offsets.form == "half" else ()
    return replace(offsets, notes=notes, doubts=(*offsets.doubts, *lone))


def read_offsets_model(path: Path | Sheet, options: Options) -> Model:
    """The hull that a table of offsets describes."""
    offsets = read_offsets(path, options)
    joined = Text(
        "The offsets at {count} stations were joined by straight lines, which lie a little inside "
        "a curved hull.",
        count=len(offsets.sections),
    )
    findings = tuple(Finding("offsets", "note", note) for note in (joined, *offsets.notes))
    findings += tuple(Finding("offsets", "warning", doubt) for doubt in offsets.doubts)
    return Model((offsets.triangles(),), True, findings)


def _read(sheet: Sheet, options: Options) -> Offsets:
    check_conventions(sheet, options)
    if layouts.names_lines(sheet) and not points.is_headed(sheet):
        return from_lines(layouts.named_lines(sheet), options)
    if points.is_headed(sheet) or points.is_bare(sheet):
        return points.from_points(sheet, options)
    layouts.check_waterline_heads(sheet)
    points.check_no_heading_is_unknown(sheet)
    try:
        layouts.find(sheet)
    except InputError as error:
        hint = Text("{problem} Offsets may also be listed under x, y, z.", problem=error.message)
        raise InputError(hint) from None
    return from_lines(layouts.grid(sheet, options), options)


def _holds_offsets(sheet: Sheet) -> bool:
    sheet = cut_into_cells(sheet)
    if any(test(sheet) for test in (layouts.names_lines, points.is_headed, points.is_bare)):
        return True
    try:
        layouts.find(sheet)
    except InputError:
        return False
    return True
