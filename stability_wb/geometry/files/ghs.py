"""GHS geometry files, after "Geometry File Format" (Creative Systems, 1999).

Lengths are always in feet, with the longitudinal axis aft and the transverse axis to starboard.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.lofting import loft, loft_both_sides
from stability_wb.geometry.files.model import Model, damaged
from stability_wb.geometry.findings import Finding
from stability_wb.tabular.decoding import read_text
from stability_wb.tabular.units import LENGTH_UNITS

_DISPLACER = 1  # the type of a part that gives buoyancy
_TO_SHIP = np.array([-1, -1, 1]) * LENGTH_UNITS["ft"]


@dataclass(frozen=True)
class _Component:
    name: str
    side: int  # 1 as drawn, -1 mirrored, 0 both
    effectiveness: float
    shift: Floats
    sections: list[Floats]


def read_ghs(path: Path, objects: Sequence[str] = ()) -> Model:
    """The components of the displacing parts; or the parts or components named in `objects`."""
    parts = _read_parts(path)
    wanted = {name.upper() for name in objects}
    names = {*parts, *(item.name for _, components in parts.values() for item in components)}
    chosen = [
        component
        for name, (kind, components) in parts.items()
        for component in components
        if ({name, component.name} & wanted if wanted else kind == _DISPLACER)
    ]
    if not chosen or wanted - names:
        raise InputError(
            Text(
                "{path} lacks the part that is wanted. Choose among: {names}.",
                path=str(path),
                names=sorted(names),
            )
        )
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
    return Model(tuple(map(_triangles, chosen)), True, (Finding("ghs", "note", note),))


def _read_parts(path: Path) -> dict[str, tuple[int, list[_Component]]]:
    shapes: dict[str, list[Floats]] = {}
    components: dict[str, _Component] = {}
    parts = {}
    for mark, start, lines in _records(path):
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


def _records(path: Path) -> list[tuple[str, int, list[str]]]:
    """The mark of each record, its line number and the lines after it."""
    records: list[tuple[str, int, list[str]]] = []
    for number, line in enumerate(map(str.strip, read_text(path).split("\n")[1:]), 2):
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
    if len(sections) < 2 or not all(len(one) and np.isfinite(one).all() for one in sections):
        raise ValueError
    return sections


def _triangles(component: _Component) -> Floats:
    sections = component.sections
    rings = [np.vstack([section, section[:1]]) for section in sections]
    if component.side:
        triangles = loft(rings)[:, :: component.side] * (1, component.side, 1)
    elif all((section[0] == section[-1]).all() and section[0, 1] for section in sections):
        one = loft(sections)  # closed off the centreplane: a pair of skegs or hulls
        triangles = np.concatenate([one, one[:, ::-1] * (1, -1, 1)])
    else:
        halves = [np.vstack([s[0] * (1, 0, 1), s, s[-1] * (1, 0, 1)]) for s in sections]
        triangles = loft_both_sides(halves)
    return (triangles + component.shift) * _TO_SHIP
