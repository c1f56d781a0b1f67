"""A designer drags a bulkhead, and sees which damage cases she survives."""

import threading
import time

import FreeCAD
import FreeCADGui
import pytest

from stability_wb.common.progress import checkpoint
from stability_wb.host import api
from stability_wb.host.gui.background.worker import worker
from stability_wb.host.gui.dashboard import damage_cases
from tests.support.documents import add_box, one
from tests.support.windows import gui, keys
from tests.support.windows.dashboard import cell, drawn, open_barge, page, settle

pytestmark = pytest.mark.usefixtures("workbench")


@pytest.fixture(autouse=True)
def _controls_put_back():
    yield
    gui.find("StabilityTabs").setCurrentWidget(gui.find("StabilityBoard").scene)
    gui.find("StabilityShowScene").setChecked(False)
    gui.find("StabilityTabs").setCurrentIndex(0)


def listed():
    cases = gui.find("StabilityCases")
    items = map(cases.topLevelItem, range(cases.topLevelItemCount()))
    return {item.text(0): item for item in items}


def test_the_cases_follow_a_bulkhead_that_is_dragged(spin, screenshot):
    ship, board = open_barge(spin)
    document = ship.Document
    plane = document.addObject("Part::Plane", "Forward")
    plane.Length, plane.Width = 9000, 14000
    turn = FreeCAD.Rotation(FreeCAD.Vector(0, 1, 0), -90)
    plane.Placement = FreeCAD.Placement(FreeCAD.Vector(35_000, -7000, 0), turn)
    document.recompute()
    gui.run("Bulkhead", plane)
    spin(5, until=lambda: "x = 35" in gui.find("result").text())
    screenshot("damage-bulkhead")
    gui.accept()
    with api.transaction(document, "More"):
        for x in (6, 15, 25, 54):
            api.add(ship, "bulkhead", name=f"At {x}", x=x)
        api.add(ship, "opening", name="Vent", at=(3, 0, 12))
    gui.run("Damage")
    keys.type_text(gui.field("name").line, "Amidships")
    gui.field("spaces").flags["C4"].box.click()
    spin(5, until=lambda: "They hold" in gui.find("result").text())
    screenshot("damage-case-panel")
    gui.accept()
    api.edit(ship, criteria=["is-code.general", "damage.supply"])
    gui.run("DamageCases")
    settle(spin)
    assert cell(board, "damage").startswith("Pass") and board.matrix.item_at("damage.supply")
    assert {"Amidships", "C1", "C5"} <= set(listed())

    gui.find("StabilityCases").setCurrentItem(listed()["Amidships"])
    settle(spin)
    assert {z for _, _, z in drawn("water_faces")[0]} == {round(240 / (60 - 9.5), 3)}
    assert {x for x, _, _ in drawn("flooded_lines")[0]} >= {25, 35}

    plane.Placement.Base.x = 40_000
    document.recompute()
    settle(spin)
    assert max(x for x, _, _ in drawn("flooded_lines")[0]) == 40
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    FreeCADGui.ActiveDocument.ActiveView.fitAll()
    spin(0.6)
    screenshot("damage-afloat")

    plane.Placement.Base.x = 53_000
    document.recompute()
    settle(spin)
    assert cell(board, "damage").startswith("FAIL")
    assert next(iter(listed())) == "Amidships"
    screenshot("damage-lost")

    document.removeObject(plane.Name)
    document.recompute()
    settle(spin)
    assert "deleted" in board.banner.text()
    assert listed() == {} and drawn("flooded_lines") == []


def test_many_compartments_an_opening_s_space_and_the_report(spin, screenshot):
    ship, _ = open_barge(spin)
    boxes = [add_box(ship.Document, x, x + 8, -9, 9, 0, 9, "Room") for x in (20, 28)]
    gui.run("Compartment", *boxes)
    screenshot("damage-compartments")
    gui.accept()
    assert [each.Title for each in api.find(ship, "compartment")] == ["Room", "Room001"]
    gui.double_click(api.add(ship, "opening", name="Vent", at=(30, 0, 12)))
    gui.field("spaces").flags["Room001"].box.click()
    gui.accept()
    assert api.values(one(ship, "opening"))["spaces"] == ["Room001"]
    api.add(ship, "damage", name="Holed", spaces=["Room"])
    gui.run("DamageAnalysis")
    gui.accept()
    settle(spin)
    assert "Watertight spaces" in page() and "Light: Holed" in page()
    screenshot("damage-report")


def test_the_list_can_be_cancelled_and_updated(spin, monkeypatch):
    ship, _ = open_barge(spin)
    api.add(ship, "compartment", name="Hold", shape={"box": (25, 35, -9, 9, 0, 9)})
    api.add(ship, "damage", name="Holed", spaces=["Hold"])
    settle(spin)
    started = threading.Event()

    def endless(project):
        started.set()
        while True:
            checkpoint()
            time.sleep(0.01)

    with monkeypatch.context() as patch:
        patch.setattr(damage_cases, "assess_damage", endless)
        gui.run("DamageCases")
        spin(10, until=started.is_set)
        worker().cancel()
        settle(spin)
    assert "cancelled" in gui.find("StabilityCasesState").text() and not listed()
    gui.find("StabilityUpdate").click()
    settle(spin)
    assert list(listed()) == ["Holed"]
