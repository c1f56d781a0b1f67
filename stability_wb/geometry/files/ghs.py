"""GHS geometry files, after "Geometry File Format" (Creative Systems, 1999).

Lengths are in feet, with the longitudinal axis aft and the transverse axis to starboard.
"""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.lofting import loft, loft_both_sides, with_mirror_image
from stability_wb.geometry.files.model import Model, Options, check_coordinates, damaged, lacking
from stability_wb.geometry.findings import Finding
from stability_wb.geometry.mesh.topology import check_triangle_count
from stability_wb.tabular.decoding import read_noted_text
from stability_wb.tabular.units import LENGTH_UNITS

_DISPLACER = 1  # the type of a part that gives buoyancy
_TO_SHIP = np.array([-1.0, -1.0, 1.0])
_MOST_POINTS = 2000  # of a section


@dataclass(frozen=True)
class _Component:
    name: str
    side: int  # 1 as drawn, -1 mirrored, 0 both
    effectiveness: float
    shift: Floats
    sections: list[Floats]


def read_ghs(path: Path, options: Options) -> Model:
    """The components of the displacing parts; or the parts or components named in `options`."""
    text, notes = read_noted_text(path)
    parts = _read_parts(path, text)
    wanted = {name.upper() for name in options.objects}
    names = {*parts, *(item.name for _, components in parts.values() for item in components)}
    chosen = [
        component
        for name, (kind, components) in parts.items()
        for component in components
        if ({name, component.name} & wanted if wanted else kind == _DISPLACER)
    ]
    if not chosen or wanted - names:
        raise lacking(path, names)
    for component in chosen:
        if component.effectiveness != 1:
            raise InputError(
                Text(
                    'Component "{name}" of {path} has an effectiveness of {value:g}, and only 1 is '
                    "supported. Name the components to use, or build the hull in FreeCAD.",
                    name=component.name,
                    path=str(path),
                    value=component.effectiveness,
                )
            )
    note = Text(
        "GHS components read: {names}. The origin is kept, with x now forward and y to port.",
        names=[component.name for component in chosen],
    )
    findings = [Finding("ghs", "note", each) for each in (note, *notes)]
    if options.unit is None and _may_be_in_metres(text.partition("\n*")[0]):
        warning = Text(
            "The file was read in feet, as GHS defines it. It looks like one from FREE!ship Plus, "
            "which writes metres. Check the length, and give --unit=m or --unit=ft."
        )
        findings.append(Finding("unit", "warning", warning))
    check_triangle_count(8 * sum(len(one) for each in chosen for one in each.sections), str(path))
    for component in chosen:
        check_coordinates(path, np.vstack([component.shift, *component.sections]))
    return Model(tuple(map(_triangles, chosen)), findings=tuple(findings), unit=LENGTH_UNITS["ft"])


def _may_be_in_metres(header: str) -> bool:
    """FREE!ship Plus gives the length and breadth, and P:M for a metric project; or its name."""
    keys = set(re.findall(r"^\s*(L:|W:|P:[MF])", header, re.MULTILINE))
    return "P:F" not in keys and (keys == {"L:", "W:", "P:M"} or "free!ship" in header.lower())


def _read_parts(path: Path, text: str) -> dict[str, tuple[int, list[_Component]]]:
    shapes: dict[str, list[Floats]] = {}
    components: dict[str, _Component] = {}
    parts = {}
    for mark, start, lines in _records(path, text):
        try:
            name = lines[0].split("\\")[0].strip()
            if mark == "*":
                shapes[name] = _sections(lines)
            elif mark == "**":
                side, effectiveness = (-1, 0, 1).index(int(lines[1])) - 1, float(lines[2])
                shift = np.array(lines[3].split(","), dtype=float).reshape(3)
                components[name] = _Component(name, side, effectiveness, shift, shapes[lines[4]])
            elif mark == "***":
                members = [components[lines[6 + index]] for index in range(int(lines[5]))]
                parts[name] = int(lines[2]), members
        except (ValueError, LookupError):
            cause = Text("the record that starts at line {line} is not valid", line=start)
            raise damaged(path, cause) from None
    return parts


def _records(path: Path, text: str) -> list[tuple[str, int, list[str]]]:
    """The mark of each record, its line number and the lines after it."""
    records: list[tuple[str, int, list[str]]] = []
    for number, line in enumerate(map(str.strip, text.split("\n")[1:]), 2):
        if line == "****":
            return records
        if line.startswith("*"):
            records.append((line, number, []))
        elif records:
            records[-1][2].append(line)
    raise damaged(path, Text("it ends too early"))


def _sections(lines: list[str]) -> list[Floats]:
    sections, at = [], 2
    for _ in range(int(lines[1])):
        location, count = lines[at].split(",")[:2]
        rows = [lines[at + 1 + index].split(",") for index in range(int(count))]
        sections.append(np.array([(location, row[0], row[1]) for row in rows], dtype=float))
        at += 1 + len(rows)
    if len(sections) < 2 or not all(0 < len(one) <= _MOST_POINTS for one in sections):
        raise ValueError
    return sections


def _triangles(component: _Component) -> Floats:
    sections = component.sections
    rings = [np.vstack([section, section[:1]]) for section in sections]
    if component.side:
        triangles = loft(rings)[:, :: component.side] * (1, component.side, 1)
    elif all((section[0] == section[-1]).all() and section[0, 1] for section in sections):
        triangles = with_mirror_image(loft(sections))  # a pair of skegs or hulls
    else:
        halves = [np.vstack([s[0] * (1, 0, 1), s, s[-1] * (1, 0, 1)]) for s in sections]
        triangles = loft_both_sides(halves)
    return (triangles + component.shift) * _TO_SHIP
