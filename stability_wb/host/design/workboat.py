"""The example with a parametric hull: a loft through sketches that a spreadsheet drives.

She is an invented hard-chine workboat, and is a little too narrow to pass.
"""

from typing import Any

import FreeCAD
import Part
import Sketcher

from stability_wb.host.document import editing
from stability_wb.host.document.schema import object_types

NAME = "workboat"

_SIZES = (("Length", "=24 m"), ("Beam", "=6 m"), ("Depth", "=3.4 m"), ("Ballast", "=6 t"))
# Over the length, the half-beam and the depth: x; the keel's z; the chine's y and z; the sheer's.
_STATIONS = (
    (0.0, 0.36, 0.84, 0.46, 0.92, 1.04),
    (0.25, 0.04, 0.88, 0.26, 0.97, 1.0),
    (0.5, 0.0, 0.9, 0.22, 1.0, 1.0),
    (0.72, 0.0, 0.68, 0.3, 0.9, 1.06),
    (0.89, 0.06, 0.28, 0.46, 0.52, 1.16),
    (1.0, 0.5, 0.015, 0.7, 0.04, 1.26),
)
_HOUSE = {
    "Length": "Sizes.Length * 0.36",
    "Width": "Sizes.Beam * 0.66",
    "Height": "5 m",
    ".Placement.Base.x": "Sizes.Length * 0.42",
    ".Placement.Base.y": "-Sizes.Beam * 0.33",
    ".Placement.Base.z": "Sizes.Depth",
}
# Name, mass in tonnes or its formula, and the centre over the length and the depth.
_LIGHTSHIP = (
    ("Hull steel", "Sizes.Length * (Sizes.Beam + Sizes.Depth) * 0.42 / (1 m * 1 m)", 0.455, 0.72),
    ("Deckhouse and mast", 12, 0.58, 1.6),
    ("Machinery", 24, 0.33, 0.5),
    ("Crane and deck gear", 9, 0.26, 1.55),
    ("Fixed ballast", "Sizes.Ballast / (1 t)", 0.5, 0.1),
)


def add_workboat(document: Any) -> Any:
    """The model, and a ship on it whose figures and lightship follow the spreadsheet."""
    _add_sheet(document)
    hull = document.addObject("Part::Loft", "Hull")
    hull.Sections, hull.Solid = [_add_station(document, *each) for each in _STATIONS], True
    house = document.addObject("Part::Box", "Deckhouse")
    for path, formula in _HOUSE.items():
        house.setExpression(path, formula)
    document.recompute()
    given = {"name": "Workboat", "hull": hull, "superstructure": house, "follow": True}
    given |= {"bilge": "sharp", "criteria": ["is-code.general", "is-code.weather"]}
    ship = editing.make(document, object_types()["ship"], given, None)
    for name, mass, x, z in _LIGHTSHIP:
        typed = 0 if isinstance(mass, str) else mass
        weight = editing.add(ship, "weight", {"name": name, "mass": typed, "cog": (0, 0, 0)})
        if not typed:
            weight.setExpression("Mass", mass)
        weight.setExpression("Cog.x", f"Sizes.Length * {x}")
        weight.setExpression("Cog.z", f"Sizes.Depth * {z}")
    vent = {"name": "Engine room vent", "at": (9.5, 1.6, 4.6), "both_sides": True}
    editing.add(ship, "opening", vent).setExpression("At.z", "Sizes.Depth + 1.4 m")
    fuel = {"name": "Fuel", "shape": {"box": (9, 15, -1.3, 1.3, 0.6, 1.9)}, "density": 0.85}
    tank = editing.add(ship, "tank", fuel)
    for name, percent, stores in (("Departure", 95, 4.0), ("Arrival", 10, 1.0)):
        weights = [
            {"name": f"Crew and stores on {name.lower()}", "mass": stores, "cog": (14, 0, 3)}
        ]
        editing.add(ship, "condition", {"name": name, "weights": weights, "tanks": {tank: percent}})
    return ship


def _add_sheet(document: Any) -> None:
    sheet = document.addObject("Spreadsheet::Sheet", "Sizes")
    for line, (alias, content) in enumerate(_SIZES, 1):
        sheet.set(f"A{line}", alias)
        sheet.set(f"B{line}", content)
        sheet.setAlias(f"B{line}", alias)
        sheet.setDisplayUnit(f"B{line}", content.split()[1])
    sheet.recompute()


def _add_station(document: Any, x: float, keel: float, *corners: float) -> Any:
    """A section in the plane of y and z, each corner of which has two dimensions."""
    chine, sheer = corners[:2], corners[2:]
    points = [(0.0, keel), chine, sheer, (-sheer[0], sheer[1]), (-chine[0], chine[1])]
    sketch = document.addObject("Sketcher::SketchObject", "Station")
    sketch.Placement.Rotation = FreeCAD.Rotation(FreeCAD.Vector(1, 1, 1), 120)
    sketch.setExpression(".Placement.Base.x", f"Sizes.Length * {x}")
    drawn = [FreeCAD.Vector(3000 * y, 3000 * z) for y, z in points]
    sides = [(side, (side + 1) % len(points)) for side in range(len(points))]
    sketch.addGeometry([Part.LineSegment(drawn[side], drawn[after]) for side, after in sides])
    sketch.addConstraint([Sketcher.Constraint("Coincident", a, 2, b, 1) for a, b in sides])
    for corner, (y, z) in enumerate(points):
        across = "DistanceX", drawn[corner].x, f"Sizes.Beam / 2 * {y}"
        for kind, now, formula in (across, ("DistanceY", drawn[corner].y, f"Sizes.Depth * {z}")):
            index = sketch.addConstraint(Sketcher.Constraint(kind, corner, 1, now))
            sketch.setExpression(f"Constraints[{index}]", formula)
    sketch.Visibility = False
    return sketch
