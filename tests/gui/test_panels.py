"""Each panel is one undo step, changes what was typed and nothing else, and loses no input."""

import FreeCAD
import FreeCADGui
import pytest

from stability_wb.analyses.direct_assessment.inputs import RETIRED
from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.host import api
from stability_wb.host.document import editing, tree
from stability_wb.host.document.schema import object_types
from stability_wb.host.gui.commands import actions
from stability_wb.host.gui.panels.forms.choices import words_for
from stability_wb.host.gui.widgets.form import Form
from tests.support import documents
from tests.support.documents import add_box, box_gm, metres, one
from tests.support.windows import gui, keys

pytestmark = pytest.mark.usefixtures("workbench")


@pytest.fixture
def ship():
    document = FreeCAD.newDocument("Panels")
    barge = documents.add_barge(document)
    document.clearUndos()
    return barge


def figure(key):
    return gui.find(f"figure_{key}").text().replace("\xa0", " ")


def test_every_kind_of_input_has_a_panel_that_fits_and_cancels_without_trace(ship, spin):
    spin(30, until=gui.at_rest)
    document, before = ship.Document, ship.Document.Content
    for parent in (ship, one(ship, "condition")):
        for key in set(editing.places_under(parent)) - {"iteration"}:
            actions.add(parent, key)
            panel = gui.find("StabilityPanel")
            assert panel.minimumSizeHint().width() <= gui.NARROWEST, key
            lines = panel.findChild(Form).lines.values()
            shown = {each for line in lines for each in (line.entry.key, *line.keys)}
            hidden = {"sections", *RETIRED * key.endswith("simulation")}
            assert set(object_types()[key].fields) - shown <= hidden - {key}, key
            gui.press("Cancel")
    assert (document.UndoCount, document.Content) == (0, before)


def test_every_choice_has_words():
    def entries(fields):
        for field in fields.values():
            yield field.entry
            yield from entries(getattr(field, "fields", {}))

    declared = [entry for kind in object_types().values() for entry in entries(kind.fields)]
    assert [(e.key, c) for e in declared for c in e.choices if c not in words_for(e.key)] == []


def test_ok_without_an_edit_changes_nothing_in_any_object_of_an_example():
    gui.run("MotorBoatExample")
    document = FreeCAD.ActiveDocument
    samples = {tree.type_of(obj): obj for obj in document.Objects if tree.is_ours(obj)}
    assert {"ship", "condition", "weight", "opening", "iso-12217-1"} <= set(samples)
    for obj in samples.values():
        actions.edit(obj)
        gui.accept()
    assert document.UndoNames == []


def test_the_floating_position_follows_the_typing(ship, spin):
    api.add(ship, "tank", name="Ballast", shape={"box": [20, 40, -3, 3, 0, 2]}, density=1.025)
    condition = one(ship, "condition")
    gui.double_click(condition)
    assert (figure("draft_aft"), figure("gm")) == ("4.000 m", f"{box_gm():.3f} m")
    weights, tanks = gui.table("weights").grid, gui.table("tanks").grid
    keys.type_cells(weights, 0, name="Sand", lcg=30, vcg=4)
    keys.type_text(keys.open_cell(weights, 0, "mass"), "738")
    spin(5, until=lambda: figure("draft_forward") == "5.000 m")
    keys.type_cells(weights, 0, tcg=-0.1, lcg=29)
    spin(5, until=lambda: "by the stern" in figure("trim") and "to starboard" in figure("heel"))
    keys.type_cells(weights, 0, mass=9999)
    spin(5, until=lambda: figure("gm") == "–" and "at most" in gui.find("remarks").text())
    keys.type_cells(weights, 0, mass=615, tcg=0, lcg=30)
    keys.type_cells(tanks, 0, sounding=1)
    gm = box_gm(3690, (3567 * 4 + 123 * 0.5 + 1.025 * 20 * 6**3 / 12) / 3690)
    spin(5, until=lambda: figure("gm") == f"{gm:.3f} m")
    assert keys.cell_text(tanks, 0, "percent") == "50.0"
    assert api.find(condition, "weight") == []
    gui.accept()
    assert metres(condition.GM) == pytest.approx(gm)
    assert FreeCADGui.ActiveDocument.Document == ship.Document


def test_edits_of_many_rows_are_one_step_to_undo_and_redo(ship):
    document, condition = ship.Document, one(ship, "condition")
    kept, _ = (api.add(condition, "weight", name=n, mass=10, cog=(30, 0, 4)) for n in "AB")
    before, steps = api.project(ship).fingerprint, document.UndoCount
    gui.double_click(condition)
    table = gui.table("weights")
    keys.type_cells(table.grid, 0, mass=20)
    table.grid.selectRow(1)
    keys.click(table, "remove")
    keys.paste(table.grid, "name\tmass\tlcg\tvcg\nC\t30\t30\t4\nD\t40\t30\t4")
    gui.accept()
    assert [(w.Title, w.Mass) for w in condition.Weights] == [("A", 20), ("C", 30), ("D", 40)]
    assert (condition.Weights[0], document.UndoCount) == (kept, steps + 1)
    document.undo()
    assert api.project(ship).fingerprint == before
    document.redo()
    assert condition.Displacement == pytest.approx(documents.LIGHTSHIP + 90)


def test_bad_input_is_shown_in_the_panel_and_loses_nothing(ship):
    gui.double_click(ship)
    keys.type_text(gui.field("name"), "Renamed")
    keys.type_text(gui.field("windage_allowance"), "150")
    gui.press("Ok")
    assert "Allowance for rails and rigging is 150 %. Give at most 100." in gui.problem()
    assert gui.field("windage_allowance").isVisible()
    assert (ship.Title, ship.Document.UndoCount) == ("Barge", 0)
    keys.type_text(gui.field("windage_allowance"), "15")
    gui.accept()
    assert (ship.Label, api.values(ship)["windage_allowance"]) == ("Renamed", 15)


def test_a_refusal_after_some_rows_were_changed_takes_them_back(ship):
    weight = api.add(
        api.add(ship, "condition", name="Laden"), "weight", name="A", mass=1, cog=(30, 0, 4)
    )
    steps = ship.Document.UndoCount
    gui.double_click(tree.owners(weight)[0])
    keys.type_cells(gui.table("weights").grid, 0, mass=-2)
    gui.press("Ok")
    assert "Row 1" in gui.problem()
    keys.type_cells(gui.table("weights").grid, 0, mass=2)
    keys.type_text(gui.field("name"), "Light")
    gui.press("Ok")
    assert 'named "Light"' in gui.problem()
    gui.press("Cancel")
    assert (weight.Mass, ship.Document.UndoCount) == (1, steps)


def test_a_value_that_an_expression_sets_is_not_overwritten_in_silence(ship):
    ship.Lightship[0].setExpression("Mass", "2900 + 52")
    gui.run("Lightship")
    keys.type_cells(gui.table("lightship").grid, 0, mass=3000)
    gui.press("Ok")
    assert "Mass is set by an expression" in gui.problem()


def test_tanks_come_from_the_selected_solids(ship):
    solids = [
        add_box(ship.Document, x, x + 5, -2, 2, 0, 1, name)
        for x, name in ((5, "Aft"), (50, "Fore"))
    ]
    gui.run("Tank", ship.Document.Hull, *solids)
    keys.choose(gui.field("contents"), "Fuel")
    gui.accept()
    found = [(t.tank.name, t.capacity, t.tank.density) for t in api.project(ship).built.tanks]
    assert found == [("Aft", pytest.approx(20), 0.85), ("Fore", pytest.approx(20), 0.85)]
    assert ship.Document.UndoCount == 1


def test_the_table_of_tanks_edits_them_all_in_one_step(ship, screenshot):
    solids = [add_box(ship.Document, x, x + 5, -2, 2, 0, 1, f"DB{x}") for x in (5, 15, 25)]
    tanks = api.add_spaces(ship, "tank", solids, density=1.025)
    api.edit(one(ship, "condition"), tanks={tanks[0]: 50})
    steps = ship.Document.UndoCount
    gui.run("Spaces", ship)
    table = gui.table("tanks")
    table.grid.setFocus()  # as a click does; FreeCAD 1.1 leaves the keyboard with the 3D view
    keys.type_cells(table.grid, 0, name="Aft", density=0.9, capacity=22)
    table.grid.clearSelection()
    table.grid.selectColumn(2)
    table.fill_down()
    screenshot("tanks")
    assert keys.cell_text(table.grid, 0, "permeability") == "1.100"
    assert "+10 %" in gui.find("remarks").text()
    gui.accept()
    found = [(each.Title, each.FullMass) for each in tanks]
    assert found == [
        ("Aft", pytest.approx(19.8)),
        *((n, pytest.approx(18)) for n in ("DB15", "DB25")),
    ]
    assert ship.Document.UndoCount == steps + 1


def test_a_hold_is_made_of_a_solid_and_loaded_in_its_table(ship, screenshot):
    gui.run("Hold", add_box(ship.Document, 20, 40, -5, 5, 1, 7, "Hold 1"))
    screenshot("hold")
    gui.accept()
    api.add(ship, "tank", name="Fuel", shape={"box": [5, 15, -3, 3, 0, 2]}, density=1)
    gui.double_click(condition := one(ship, "condition"))
    keys.type_cells(gui.table("tanks").grid, 0, ullage=0.5, trim=1)
    holds = gui.table("holds")
    holds.parent().parent().setCurrentWidget(holds)
    keys.type_cells(holds.grid, 0, mass=300, stowage_factor=5)
    screenshot("overfilled")
    assert "overfilled" in gui.find("remarks").text()
    keys.type_cells(holds.grid, 0, stowage_factor=2)
    screenshot("cargo")
    assert keys.cell_text(holds.grid, 0, "vcg") == "2.500"
    gui.accept()
    assert api.values(condition)["holds"] == {one(ship, "hold"): {"mass": 300, "stowage_factor": 2}}
    assert condition.Displacement == pytest.approx(documents.LIGHTSHIP + 390)


@pytest.mark.parametrize(
    ("element", "basis", "key", "mass", "centre"),
    [
        ("Face6", "A solid", "density", 48, (12, 11.5, 1)),
        ("Face6", "Plating", "mass_per_area", 24, (12, 11.5, 2)),
        ("Edge1", None, "mass_per_length", 4, (10, 10, 1)),
    ],
)
@pytest.mark.parametrize("linked", [False, True])
def test_a_weight_comes_from_what_was_clicked_where_it_stands(
    ship, element, basis, key, mass, centre, linked
):
    document = ship.Document
    box, part = add_box(document, 10, 14, 0, 3, 0, 2), document.addObject("App::Part", "Part")
    part.addObject(box)
    top = document.addObject("App::Link", "Link") if linked else part
    if linked:
        top.LinkedObject = part
    top.Placement.Base = FreeCAD.Vector(0, 10000, 0)
    document.recompute()
    FreeCADGui.Selection.addSelection(document.Name, top.Name, f"{box.Name}.{element}")
    FreeCADGui.runCommand("Stability_Weight")
    if basis:
        keys.choose(gui.field("basis"), basis)
    keys.type_text(gui.field(key), "2")
    keys.choose(gui.field("owner"), "Light")
    gui.accept()
    load = api.project(ship).loaded[0].loads[-1]
    assert (load.mass, *load.cog) == pytest.approx((mass, *centre))
    assert len(one(ship, "condition").Weights) == 1


def test_an_opening_is_picked_before_or_after_its_panel_opens(ship):
    def click_deck(x):
        FreeCADGui.Selection.addSelection(ship.Document.Name, "Hull", "Face6", x, 2000, 8000)

    api.edit(ship, origin=(5, 0, 0))
    click_deck(10000)
    FreeCADGui.runCommand("Stability_Opening")
    gui.accept()
    gui.run("CrewPosition")
    click_deck(20000)
    gui.accept()
    click_deck(30000)
    assert api.values(one(ship, "opening"))["at"] == [5, 2, 8]
    assert api.values(one(ship, "crew_position"))["at"] == [15, 2, 8]


def test_an_inclining_test_is_entered_in_tables(ship):
    gui.run("Inclining")
    for key, text in {
        "draft_aft": 4,
        "draft_forward": 4,
        "density": 1.025,
        "pendulums": "5; 2.5",
    }.items():
        keys.type_text(gui.field(key), str(text))
    rows = [(m, 5 * m / documents.LIGHTSHIP / 1.25) for m in (-73.8, 0, 73.8)]
    keys.paste(gui.table("readings").grid, "\n".join(f"{m}\t{d:.4f}\t{d / 2:.4f}" for m, d in rows))
    gui.accept()
    assert metres(one(ship, "condition").GM) == pytest.approx(1.25, abs=0.002)


def test_further_inputs_lead_to_a_curve_that_is_pasted(ship, spin):
    gui.run("FurtherInputs")
    options = gui.field("choice").list
    options.setCurrentItem(options.findItems("Calm-water resistance", QtCore.Qt.MatchExactly)[0])
    gui.accept()
    spin(5, until=FreeCADGui.Control.activeDialog)
    keys.paste(gui.field("speed").grid, "5\t10\n10\t45\n15\t120")
    gui.accept()
    assert api.values(one(ship, "resistance"))["force"] == [10, 45, 120]


def test_a_retired_input_is_shown_only_while_it_holds_an_old_value(ship):
    def retired():
        return [key for key in gui.find("StabilityPanel").findChild(Form).lines if key in RETIRED]

    old = api.add_analysis(ship, "simulation", heave_damping=0.3)
    actions.edit(old)
    assert retired() == ["heave_damping"]
    gui.press("Cancel")
    gui.run("SimulationAnalysis")
    assert retired() == []


def test_ok_starts_a_simulation(ship, spin):
    gui.run("SimulationAnalysis")
    gui.accept()
    spin(5, until=lambda: one(ship, "analysis.simulation").ResultState != "out-of-date")
    FreeCAD.closeDocument(ship.Document.Name)
    spin(60, until=gui.at_rest)


def test_only_the_inputs_of_the_chosen_kind_count(ship):
    gui.run("HeelingLever")
    keys.type_text(gui.field("wind_speed"), "60")
    keys.choose(gui.field("kind"), "Stated moment")
    keys.type_text(gui.field("moment"), "100")
    gui.accept()
    gui.run("Criterion")
    keys.choose(gui.field("quantity"), "Static heel")
    keys.choose(gui.field("lever"), "Heeling lever")
    keys.type_text(gui.field("maximum"), "1")
    gui.accept()
    assert api.values(one(ship, "heeling_lever"))["wind_speed"] is None
    assert api.assess(ship).status == "fail"


def test_values_follow_the_unit_scheme_and_the_locale(ship):
    scheme, locale = FreeCAD.Units.getSchema(), QtCore.QLocale()
    try:
        FreeCAD.Units.setSchema(7)  # feet
        QtCore.QLocale.setDefault(QtCore.QLocale("es_ES"))
        gui.double_click(ship)
    finally:
        FreeCAD.Units.setSchema(scheme)
        QtCore.QLocale.setDefault(locale)
    assert gui.field("length").line.text() == "196,85039"
    assert gui.field("length").line.symbol == "ft"
    keys.type_text(gui.field("depth"), "12,5")
    gui.accept()
    assert [api.values(ship)[key] for key in ("length", "depth", "density")] == [60, 3.81, 1.025]


@pytest.mark.parametrize("whole_document", [False, True])
def test_a_panel_closes_with_what_it_edits(ship, spin, whole_document):
    gui.double_click(one(ship, "condition"))
    keys.type_cells(gui.table("weights").grid, 0, name="Sand")
    if whole_document:
        FreeCAD.closeDocument(ship.Document.Name)
    else:
        api.remove(one(ship, "condition"))
    spin(0.1)
    assert not FreeCADGui.Control.activeDialog()
    tabs = FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea).subWindowList()
    assert "Loading condition" not in [tab.windowTitle() for tab in tabs if tab.isVisible()]


def test_the_undo_key_leaves_the_document_alone_while_a_panel_is_open(ship, spin, main_window):
    def is_kept(widget):
        """Qt asks this before it runs a shortcut."""
        key = QtCore.Qt.Key_Z, QtCore.Qt.ControlModifier
        event = QtGui.QKeyEvent(QtCore.QEvent.ShortcutOverride, *key)
        event.ignore()
        QtWidgets.QApplication.sendEvent(widget, event)
        return event.isAccepted()

    gui.double_click(one(ship, "condition"))
    assert all(map(is_kept, (gui.table("weights").grid, gui.tree_view(), main_window)))
    gui.accept()
    spin(5, until=lambda: not is_kept(main_window))


def test_an_x_is_typed_shown_and_pasted_as_a_frame(ship, spin, screenshot):
    gui.double_click(ship)
    form = gui.find("StabilityPanel").findChild(Form)
    keys.type_text(form.find("frames.numbers"), "-4 100")
    keys.type_text(form.find("frames.spacings"), "0.5")
    keys.click(gui.field("non_buoyant"), "box")
    keys.type_point(gui.field("non_buoyant").boxes[0], "#-2", "#10", -7, 7, 7, 9)
    gui.accept()
    assert ship.NonBuoyantBox[:2] == [-1, 5]
    condition = one(ship, "condition")
    gui.double_click(condition)
    grid = gui.table("weights").grid
    keys.type_cells(grid, 0, name="Sand", mass=10, lcg="#101", vcg=4)
    gui.press("Ok")
    assert "There is no frame 101" in gui.problem()
    keys.type_cells(grid, 0, lcg="#60+0.1")
    keys.paste(grid, "name\tmass\tlcg\tvcg\nSalt\t30\t#50\t4")
    gui.accept()
    gui.double_click(condition)
    grid = gui.table("weights").grid
    assert [keys.cell_text(grid, row, "lcg") for row in (0, 1)] == ["#60+0.1", "#50"]
    screenshot("frames")
    keys.type_cells(grid, 1, lcg=25)  # the same place, but no longer a frame
    gui.accept()
    api.edit(ship, frames={"numbers": [-4, 100], "spacings": [0.6]})
    assert [weight.Cog.x for weight in condition.Weights] == pytest.approx([36100, 25000])


def test_the_checklist_shows_the_items_that_apply_and_keeps_their_answers(ship, screenshot):
    api.edit(ship, criteria=["iso-12217-1"])
    api.add(ship, "iso-12217-1", category="D", edition=2002, hull_length=20, crew_limit=4)
    actions.add(ship, "iso-12217-checklist")
    shown = gui.find("StabilityPanel").findChild(Form).lines
    assert list(shown) == ["category", "declared_by", "closing_appliances", "fully_decked"]
    keys.choose(gui.field("fully_decked"), "Yes")
    screenshot("checklist")
    gui.accept()
    kept = api.values(one(ship, "iso-12217-checklist"))
    assert (kept["category"], kept["fully_decked"], kept["recesses"]) == ("D", True, None)
