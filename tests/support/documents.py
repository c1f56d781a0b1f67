"""Small FreeCAD models whose hydrostatics are known in closed form."""

import FreeCAD

from stability_wb.host import api

LENGTH, BREADTH, DEPTH, DENSITY = 60.0, 12.0, 8.0, 1.025
LIGHTSHIP, KG = 2952.0, 4.0  # she floats at 4 m


def add_box(document, x0, x1, y0, y1, z0, z1, name="Box"):
    """A Part box, in metres."""
    box = document.addObject("Part::Box", name)
    box.Length, box.Width, box.Height = (1000 * size for size in (x1 - x0, y1 - y0, z1 - z0))
    box.Placement.Base = FreeCAD.Vector(x0, y0, z0) * 1000
    document.recompute()
    return box


def add_hull(document):
    return add_box(document, 0, LENGTH, -BREADTH / 2, BREADTH / 2, 0, DEPTH, "Hull")


def add_barge(document, hull=None, **values):
    """A ship with a lightship, the condition "Light", the general criteria and no open question."""
    values = {"name": "Barge", "length": LENGTH, "criteria": ["is-code.general"]} | values
    values.setdefault("has_no", ["openings", "superstructure"])
    with api.transaction(document, "Barge"):
        ship = api.new_ship(document, hull or add_hull(document), **values)
        api.add(ship, "weight", name="Steel", mass=LIGHTSHIP, cog=(30, 0, KG))
        api.add(ship, "condition", name="Light")
    return ship


def add_sheet(document, text, label="Table"):
    """A spreadsheet into which the cells of a CSV text were typed."""
    sheet = document.addObject("Spreadsheet::Sheet", label)
    for line, row in enumerate(text.split("\n"), 1):
        for letter, cell in zip("ABCDEFGHIJ", row.split(","), strict=False):
            if cell:
                sheet.set(f"{letter}{line}", cell)
    document.recompute()
    return sheet


def box_gm(mass=LIGHTSHIP, kg=KG, breadth=BREADTH):
    draft = mass / (DENSITY * LENGTH * breadth)
    return draft / 2 + breadth**2 / (12 * draft) - kg


def one(ship, kind):
    (found,) = api.find(ship, kind)
    return found


def metres(quantity):
    return quantity.Value / 1000


def reopen(document, folder):
    path = str(folder / "saved.FCStd")
    document.saveAs(path)
    FreeCAD.closeDocument(document.Name)
    return FreeCAD.openDocument(path)
