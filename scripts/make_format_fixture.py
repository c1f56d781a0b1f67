"""Write tests/host/format-N.FCStd, a small document in the present format, with FreeCAD's Python.

Run it once when the format number rises. The files of earlier formats stay as they are.
"""

from pathlib import Path

import FreeCAD

from stability_wb.host import api
from stability_wb.host.document.schema import FORMAT
from tests.support.documents import add_barge, add_box

document = FreeCAD.newDocument("Barge")
document.License, document.LicenseURL = "LGPL-2.1-or-later", ""
ship = add_barge(document, follow=True, bilge="sharp", bilge_keel={"length": 18, "breadth": 0.3})
api.keep_iteration(ship, "First")
fuel = api.add(ship, "tank", name="Fuel", shape={"box": (20, 40, -4, 4, 0, 2)}, density=0.85)
block = {"name": "Block", "solid": add_box(document, 29, 31, -1, 1, 3, 5), "density": 7.5}
api.add(ship, "condition", name="Loaded", weights=[block], tanks={fuel: 50})
api.add(ship, "opening", name="Vent", at=(10, -5, 9), on=(document.Hull, ["Face6"]))
api.add(ship, "crew_position", name="Bridge", at=(8, 0, 14))
api.add(ship, "heeling_lever", name="Wind", kind="wind", wind_speed=40)
api.edit(ship, frames={"numbers": [0, 100], "spacings": [0.6]}, load_line={"summer_draft": 6})
api.edit(ship.Lightship[0], extent=("#0", "#100"))
hold = api.add(ship, "hold", name="Hold", shape={"box": ("#40", "#60", -4, 4, 2, 8)})
api.add(ship, "condition", name="Laden", holds={hold: {"mass": 200, "stowage_factor": 1.3}})
api.add(ship, "bulkhead", name="Aft peak", x="#10")
api.add(
    ship, "bulkhead", name="Collision", plane=(add_box(document, 54, 55, 0, 1, 0, 1), ["Face1"])
)
api.add(ship, "compartment", name="Fore peak", around=(57, 0, 4))
api.add(ship, "damage", name="Bow holed", spaces=["Fore peak"])
api.add(ship, "strength", limits=[{"x": x, "sagging": -9e4, "hogging": 9e4} for x in (0, 60)])
api.edit(ship, has_no=["superstructure"])
api.add_analysis(ship, "strength")
api.add_analysis(ship, "damage")
api.add_analysis(ship, "gz", heels=[0, 10, 20], wave={"length": 60, "height": 2})
api.add_analysis(ship, "hydrostatics", drafts=[4])
api.study(ship, {"Hull.Width": [12, 13]})
document.saveAs(str(Path(__file__).parents[1] / "tests" / "host" / f"format-{FORMAT}.FCStd"))
