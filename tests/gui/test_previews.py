"""While a load is typed, the dashboard stands for that, says so, and leaves the document alone."""

import FreeCADGui
import pytest

from stability_wb.common.qt import QtWidgets
from stability_wb.host import api
from tests.support.documents import LIGHTSHIP, box_gm, one
from tests.support.windows import gui, keys
from tests.support.windows.dashboard import GENERAL, cell, figure, open_barge, settle

pytestmark = pytest.mark.usefixtures("workbench")
TANK = {"name": "Ballast", "shape": {"box": [20, 40, -3, 3, 0, 2]}, "density": 1.025}
SAND = {"name": "Sand", "mass": 738, "cog": (30, 0, 4)}


def previewed(spin, panel):
    """The state that comes of the typing. None was claimed meanwhile."""
    assert panel.banner.state == "calculating"
    assert not cell(panel, condition=panel.board.conditions[0]).startswith("Pass")
    settle(spin)
    assert panel.banner.text().startswith("Preview")
    return panel.banner.state


def gms(panel):
    cells = (panel.board.cell(GENERAL, name) for name in panel.board.conditions)
    return [each.loaded.gm for each in cells]


def agrees_with_ok(spin, panel, ship):
    shown = panel.board.state, gms(panel)
    gui.accept()
    settle(spin)
    found = api.assess(ship)
    assert shown == (found.status, pytest.approx([each.loaded.gm for each in found.conditions]))
    assert (panel.board.state, panel.board.preview) == (found.status, False)


@pytest.mark.parametrize("live", [True, False])
def test_a_failing_or_invalid_condition_is_never_green_and_cancel_takes_it_back(spin, live):
    ship, panel = open_barge(spin)
    api.edit(ship, live=live)
    before = api.project(ship).fingerprint, ship.Document.UndoCount
    gui.double_click(one(ship, "condition"))
    assert previewed(spin, panel) == "pass"
    grid = gui.table("weights").grid
    keys.type_cells(grid, 0, name="Sand", mass=738, lcg=30, vcg=8)
    assert previewed(spin, panel) == "fail"
    assert (cell(panel), figure("gm")) == ("FAIL\n−0.050 m", "0.100 m")
    assert not panel.findChild(QtWidgets.QToolButton, "StabilityKeep").isEnabled()
    for mass, words in {"7x": "Row 1", "": "needed", "9999": "at most"}.items():
        keys.type_cells(grid, 0, mass=mass)
        assert previewed(spin, panel) == "failed"
        assert words in panel.banner.text()
        assert (figure("gm"), cell(panel).startswith("Pass")) == ("–", False)
    gui.press("Cancel")
    settle(spin)
    assert panel.banner.text().startswith("Pass")
    assert figure("gm") == "1.000 m"
    assert before == (api.project(ship).fingerprint, ship.Document.UndoCount)


def test_a_new_condition_has_a_column_and_a_taken_name_is_no_pass(spin):
    ship, panel = open_barge(spin)
    gui.run("Condition")
    keys.type_text(gui.field("name"), "Light")
    assert previewed(spin, panel) == "failed"
    keys.type_text(gui.field("name"), "Laden")
    keys.type_cells(gui.table("weights").grid, 0, name="Sand", mass=738, lcg=30, vcg=4)
    assert previewed(spin, panel) == "pass"
    assert (panel.matrix.place()[1], figure("draft_aft")) == ("Laden", "5.000 m")
    agrees_with_ok(spin, panel, ship)


def test_the_lightship_is_previewed_and_the_preview_follows_the_hull(spin):
    ship, panel = open_barge(spin)
    gui.run("Lightship")
    keys.type_cells(gui.table("lightship").grid, 0, vcg=4.9)
    assert previewed(spin, panel) == "fail"
    ship.Document.Hull.Width, ship.Document.Hull.Placement.Base.y = 14000, -7000
    ship.Document.recompute()
    settle(spin)
    assert gms(panel) == pytest.approx([box_gm(kg=4.9, breadth=14)])
    agrees_with_ok(spin, panel, ship)


def test_a_weight_is_previewed_in_the_place_to_which_it_is_moved(spin):
    ship, panel = open_barge(spin)
    laden = api.add(ship, "condition", name="Laden", weights=[SAND])
    gui.double_click(laden.Weights[0])
    keys.choose(gui.field("owner"), "Light")
    assert previewed(spin, panel) == "pass"
    assert gms(panel) == pytest.approx([box_gm(LIGHTSHIP + 738), box_gm()])
    agrees_with_ok(spin, panel, ship)
    gui.run("Weight")
    keys.type_text(gui.field("mass"), "400")
    assert previewed(spin, panel) == "failed"
    keys.type_point(gui.field("cog"), 30, 0, 14)
    assert previewed(spin, panel) == "fail"
    agrees_with_ok(spin, panel, ship)


def test_a_renamed_tank_and_a_shared_weight_are_previewed_in_their_conditions(spin):
    ship, panel = open_barge(spin)
    tank = api.add(ship, "tank", **TANK)
    api.add(ship, "tank", **TANK | {"name": "Spare", "shape": {"box": [5, 9, -3, 3, 0, 2]}})
    api.edit(one(ship, "condition"), tanks={tank: 50})
    gui.double_click(tank)
    keys.type_text(gui.field("name"), "Spare")
    assert previewed(spin, panel) == "failed"
    keys.type_text(gui.field("name"), "Wide")
    keys.type_text(gui.field("fsm"), "4000")
    assert previewed(spin, panel) == "fail"
    agrees_with_ok(spin, panel, ship)
    gui.run("SharedWeight")
    keys.type_text(gui.field("mass"), "900")
    keys.type_point(gui.field("cog"), 30, 0, 0.2)
    assert previewed(spin, panel) == "pass"
    agrees_with_ok(spin, panel, ship)


def test_a_dashboard_that_is_opened_later_shows_the_preview(spin):
    ship, panel = open_barge(spin)
    gui.find("StabilityDashboard").close()
    gui.double_click(one(ship, "weight"))
    keys.type_point(gui.field("cog"), 30, 0, 4.9)
    FreeCADGui.runCommand("Stability_Dashboard")
    settle(spin)
    assert (panel.board.state, panel.board.preview) == ("fail", True)
