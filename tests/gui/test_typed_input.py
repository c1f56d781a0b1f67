"""Nothing that is typed in a panel is dropped without a question. Keys come from the X server."""

import subprocess
import zipfile

import FreeCAD
import FreeCADGui
import pytest

from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.host import api
from stability_wb.host.document import editing
from stability_wb.host.gui.commands import actions
from stability_wb.host.gui.panels.base.panel import Panel, _watcher
from stability_wb.host.gui.panels.base.sheet import tab_area
from stability_wb.host.gui.panels.hull_check import HullCheckPanel
from stability_wb.host.gui.widgets import editors
from stability_wb.host.gui.widgets.parts import Banner
from stability_wb.host.gui.widgets.tables.lists import Table
from tests.support import documents
from tests.support.documents import one
from tests.support.windows import gui, keys
from tests.support.windows.dashboard import open_barge, settle

pytestmark = pytest.mark.usefixtures("workbench")
Box = QtWidgets.QMessageBox


@pytest.fixture
def ship(spin, tmp_path):
    document = FreeCAD.newDocument("Typed")
    barge = documents.add_barge(document)
    spin(30, until=gui.at_rest)
    document.saveAs(str(tmp_path / "Typed.FCStd"))
    return barge


@pytest.fixture
def press(spin, main_window):
    """`press(widget, "7", "Return")` gives a widget the keyboard, and presses these keys."""

    def press_keys(widget, *names):
        window = QtWidgets.QApplication.activeModalWidget() or main_window
        subprocess.run(["xdotool", "windowfocus", str(int(window.winId()))], check=True)
        spin(5, until=window.isActiveWindow)
        widget.setFocus()
        for name in names:
            subprocess.run(["xdotool", "key", name], check=True)
            spin(0.05)

    return press_keys


@pytest.fixture
def answer(spin):
    """`answer("Apply")` clicks that button of the question, which must come."""

    def click(words):
        spin(5, until=question)
        next(each for each in question().buttons() if each.text() == words).click()
        for _ in range(3):  # the answer, the panel's sequel, and the command that was held back
            spin(0.01)

    return click


def question():
    box = QtWidgets.QApplication.activeModalWidget()
    return box if box and box.objectName() == "StabilityOffer" else None


def is_open():
    return bool(FreeCADGui.Control.activeDialog())


def trigger(command):
    """As a click on its menu entry."""
    (action, *_) = FreeCADGui.Command.get(command).getAction()
    action.setEnabled(True)  # FreeCAD does so only after a pause
    action.trigger()


def load_sand(ship, **cells):
    """Type a weight that makes the barge fail."""
    gui.double_click(one(ship, "condition"))
    grid = gui.table("weights").grid
    keys.type_cells(grid, 0, **{"name": "Sand", "mass": 738, "lcg": 30, "vcg": 8} | cells)
    return grid


def is_saved(document, word="Sand"):
    with zipfile.ZipFile(document.FileName) as file:
        return word.encode() in file.read("Document.xml")


def every_panel(ship, share):
    """Opens one after the other: in share 0 those with a class of their own, in 1 to 3 the rest."""
    api.add(ship, "tank", name="Fuel", shape={"box": [5, 15, -3, 3, 0, 2]}, density=1)
    report = api.add_analysis(ship, "criteria")
    api.update(report)
    places = {key: x for x in (one(ship, "condition"), ship) for key in editing.places_under(x)}
    plain = sorted(places.keys() - {"iteration", "analysis.study", *actions._PANELS})
    for key in plain[share - 1 :: 3] if share else sorted(places.keys() & actions._PANELS.keys()):
        yield actions.add(places[key], key)
    if share:
        return
    yield actions.edit(ship)
    for command in ("Lightship", "Spaces", "DesignStudy", "ExportBooklet", "ImportOffsets"):
        yield gui.run(command)
    yield from map(gui.run, ("FurtherInputs", "StandardConditions"))
    yield gui.run("NewShip", ship.Document.Hull)
    yield gui.run("TableToSpreadsheet", report)
    yield HullCheckPanel(ship.Document, [ship.Document.Hull]).show()


def subclasses(kind):
    return {each for below in kind.__subclasses__() for each in (below, *subclasses(below))}


def change_something(panel):
    """False if the panel has no input."""
    tops = [line.editor for line in panel.inputs.lines.values()]
    for editor in (each for top in tops for each in (top, *top.findChildren(editors.Editor))):
        if isinstance(editor, editors.Words):
            keys.type_text(editor, "7x")
        elif isinstance(editor, Table) and editor.grid.rows:
            keys.type_text(keys.open_cell(editor.grid, 0, editor.grid.columns[0].key), "7x")
        elif isinstance(editor, editors.Listed):
            editor.list.setCurrentRow(1)
            editor.list.itemClicked.emit(editor.list.currentItem())
        elif isinstance(editor, editors.Flag) and editor.isEnabled():
            editor.box.click()
        elif isinstance(editor, editors.Choice) and editor.box.count() > 1:
            keys.choose(editor, editor.box.itemText(int(editor.box.currentIndex() == 0)))
        else:
            continue
        return True
    return False


@pytest.mark.long
@pytest.mark.parametrize("share", range(4))
def test_every_panel_opens_without_an_error_and_asks_after_a_change(
    ship, spin, press, answer, share
):
    seen = set()
    for _ in every_panel(ship, share):
        panel = _watcher().panel
        name = panel.form.windowTitle()
        banners = FreeCADGui.getMainWindow().findChildren(Banner)
        assert [x.text() for x in banners if x.isVisible() and "204" in x.styleSheet()] == [], name
        assert not panel.is_changed(), name
        if change_something(panel):
            if type(panel) not in seen:
                trigger("Std_Save")
                answer("Keep editing")
            press(panel.form, "Escape")
            answer("Discard")
        else:
            assert not panel.inputs.lines or panel.kind.key.startswith("analysis."), name
            press(panel.form, "Escape")
        spin(5, until=lambda: not is_open())
        seen.add(type(panel))
    assert share or {each for each in subclasses(Panel) if not each.__subclasses__()} <= seen


def test_save_applies_the_rows_and_the_open_cell_and_the_file_reopens_as_a_failure(
    ship, spin, press, answer, screenshot
):
    document, path = ship.Document, ship.Document.FileName
    grid = load_sand(ship, vcg="")
    press(keys.open_cell(grid, 0, "vcg"), "8", "ctrl+s")
    screenshot("unapplied")
    press(question(), "Escape")
    assert (question(), is_open(), is_saved(document)) == (None, True, False)
    press(grid, "ctrl+s")
    answer("Apply")
    spin(5, until=lambda: is_saved(document))
    FreeCAD.closeDocument(document.Name)
    (reopened,) = api.ships(FreeCAD.openDocument(path))
    spin(30, until=gui.at_rest)
    assert reopened.Document.Verdict.Verdict == "fail"


def close_in_tree():
    entries = (each for each in gui.tree_view().children() if each.inherits("QAction"))
    next(each for each in entries if each.text().lower() == "close document").trigger()


def close_tab(title):
    next(x for x in tab_area().subWindowList() if x.windowTitle().startswith(title)).close()


def click_in_tree(kind):
    at, left = QtCore.QPointF(60, 10), QtCore.Qt.LeftButton
    event = QtGui.QMouseEvent(kind, at, at, left, left, QtCore.Qt.NoModifier)
    QtWidgets.QApplication.sendEvent(gui.tree_view().viewport(), event)


EXITS = {
    name: lambda name=name: trigger(f"Std_{name}")
    for name in ("Save", "SaveAs", "SaveCopy", "SaveAll", "Revert", "CloseAllWindows", "Quit")
} | {
    "window": lambda: FreeCADGui.getMainWindow().close(),
    "3D view": lambda: close_tab("Typed"),
    "table": lambda: close_tab("Loading condition"),
    "active tab": lambda: trigger("Std_CloseActiveWindow"),
    "tree": close_in_tree,
    "Delete": lambda: trigger("Std_Delete"),
    "edit mode": lambda: trigger("Std_Edit"),
    "double click": lambda: click_in_tree(QtCore.QEvent.MouseButtonDblClick),
}


@pytest.mark.parametrize("way", EXITS)
def test_no_way_out_drops_input_even_if_it_cannot_be_read(ship, answer, way):
    grid = load_sand(ship, mass="7x")
    FreeCADGui.Selection.addSelection(one(ship, "condition"))
    EXITS[way]()
    answer("Keep editing")
    EXITS[way]()
    answer("Apply")
    assert "Nothing was saved" in gui.take_message()
    assert ("Row 1" in gui.problem(), keys.cell_text(grid, 0, "mass")) == (True, "7x")


@pytest.mark.parametrize("way", ["Quit", "3D view", "CloseAllWindows"])
def test_after_apply_freecad_goes_on_to_ask_about_saving(ship, spin, answer, way):
    def cancel():
        if isinstance(box := QtWidgets.QApplication.activeModalWidget(), Box) and not question():
            asked.append(box.button(Box.Save) is not None)
            box.reject()

    asked, timer = [], QtCore.QTimer(interval=20)
    timer.timeout.connect(cancel)
    load_sand(ship)
    EXITS[way]()
    timer.start()
    try:
        answer("Apply")
        spin(5, until=lambda: asked)
    finally:
        timer.stop()
    assert (asked, one(ship, "condition").Weights[0].Title) == ([True], "Sand")


@pytest.mark.parametrize("typed", [False, True])
def test_no_panel_is_left_for_the_end_of_an_edit_mode_to_close(ship, spin, answer, typed):
    plain = ship.Document.addObject("Part::Feature", "Plain")
    plain.Shape = ship.Document.Hull.Shape
    load_sand(ship) if typed else gui.double_click(one(ship, "condition"))
    FreeCADGui.ActiveDocument.setEdit(plain, 1)
    if typed:
        answer("Apply")
    spin(5, until=lambda: not is_open())
    FreeCADGui.ActiveDocument.resetEdit()
    assert len(one(ship, "condition").Weights) == typed


def test_typed_positions_stay_in_the_hull_if_the_origin_moves_before_ok(ship):
    api.add(one(ship, "condition"), "weight", name="Old", mass=1, cog=(30, 0, 2.6))
    gui.double_click(one(ship, "condition"))
    keys.type_cells(gui.table("weights").grid, 1, name="New", mass=1, lcg=30, vcg=2.6)
    api.edit(ship, origin=(0, 0, -0.4))
    gui.accept()
    assert [api.values(each)["cog"] for each in one(ship, "condition").Weights] == [[30, 0, 3]] * 2


def test_the_figures_under_an_open_table_follow_the_model(ship, spin):
    gui.double_click(one(ship, "condition"))
    api.edit(one(ship, "weight"), mass=3690)  # 60 x 12 x 5 m of sea water
    labels = gui.find("StabilitySheet").findChildren(QtWidgets.QLabel)
    spin(10, until=lambda: any(each.text().startswith("5.000") for each in labels))


def test_delete_asks_only_for_what_the_panel_needs(ship, answer):
    document, spare = ship.Document, documents.add_box(ship.Document, 0, 1, 0, 1, 0, 1).Name
    load_sand(ship)
    FreeCADGui.Selection.addSelection(document.getObject(spare))
    trigger("Std_Delete")
    assert (question(), is_open(), document.getObject(spare)) == (None, True, None)
    FreeCADGui.Selection.addSelection(one(ship, "condition"))
    trigger("Std_Delete")
    answer("Discard")
    assert (is_open(), api.find(ship, "condition")) == (False, [])


def test_a_change_that_is_taken_back_asks_nothing(ship, spin, press):
    gui.double_click(one(ship, "condition"))
    grid = gui.table("weights").grid
    press(keys.open_cell(grid, 0, "mass"), "7", "Return", "ctrl+z")
    api.edit(one(ship, "weight"), name="Saved")
    press(gui.field("name").line, "End", "x", "BackSpace", "ctrl+s")
    spin(5, until=lambda: is_saved(ship.Document, '"Saved"'))
    close_tab("Loading condition")
    spin(5, until=lambda: not is_open())


def test_esc_in_a_table_takes_back_only_the_open_cell(ship, press):
    grid = load_sand(ship)
    press(keys.open_cell(grid, 0, "mass"), "9", "Escape", "Escape")
    assert (is_open(), keys.cell_text(grid, 0, "mass")) == (True, "738")


def test_input_outlasts_another_panel_and_another_workbench(ship, answer):
    load_sand(ship)
    gui.double_click(ship)
    assert "Close the open task panel" in gui.take_message()
    FreeCADGui.activateWorkbench("PartWorkbench")
    trigger("Std_Save")
    answer("Apply")
    assert is_saved(ship.Document)


def test_the_close_button_of_a_study_asks_about_values_that_were_not_run(ship, answer):
    gui.run("DesignStudy")
    keys.type_text(gui.field("first_values"), "10 12")
    gui.press("Close")
    assert "Apply" not in [each.text() for each in question().buttons()]
    answer("Discard")
    assert not is_open()


def test_a_script_is_never_asked_and_the_user_is_told(ship):
    load_sand(ship)
    ship.Document.save()
    assert "saved without your changes" in gui.problem()
    FreeCAD.closeDocument(FreeCAD.newDocument("Other").Name)
    FreeCAD.closeDocument(ship.Document.Name)
    assert (question(), is_open()) == (None, False)


def test_the_undo_button_acts_on_the_table_until_the_panel_closes(ship, spin, press, main_window):
    api.edit(ship, name="Renamed")
    grid = load_sand(ship)
    buttons = main_window.findChildren(QtWidgets.QToolButton)
    owned = [(x, x.defaultAction()) for x in buttons if x.defaultAction() and x.isVisible()]
    text = FreeCADGui.Command.get("Std_Undo").getAction()[0].text()
    undo = next(button for button, action in owned if action.text() == text)
    spin(5, until=undo.isEnabled)
    press(grid)
    undo.click()
    assert (ship.Title, keys.cell_text(grid, 0, "vcg")) == ("Renamed", "")
    trigger("Std_Undo")
    assert (ship.Title, keys.cell_text(grid, 0, "lcg")) == ("Renamed", "")
    assert not undo.defaultAction().menu().isEnabled()
    gui.press("Cancel")
    assert undo.defaultAction().menu().isEnabled()
    undo.click()
    assert (ship.Title, ship.Document.RedoCount) == ("Barge", 1)


@pytest.mark.parametrize("command", ["Tank", "Hold", "Weight", "SharedWeight"])
def test_the_dashboard_shows_no_error_before_anything_is_typed(spin, command):
    _, board = open_barge(spin)
    gui.run(command)
    settle(spin)
    assert (board.board.state, board.board.preview) == ("pass", False)
    keys.type_text(gui.field("name"), "New")
    settle(spin)
    assert (board.board.state, board.board.preview) == ("failed", True)


@pytest.mark.parametrize("choice", ["cancel", "keep", "drop"])
def test_restore_says_what_it_will_do_and_offers_to_keep_the_design(ship, spin, screenshot, choice):
    first, rules = api.keep_iteration(ship, "First"), api.values(ship)["criteria"]
    for x in (15, 30, 45):
        api.add(ship, "bulkhead", name=f"At {x}", x=x)
    api.edit(ship, criteria=[*rules, "damage.solas-90"])
    api.edit(one(ship, "weight"), mass=2900)
    gui.run("RestoreIteration", first)
    said = gui.find("StabilityEffects").toPlainText()
    screenshot("restore")
    assert said.startswith('To be deleted:\n  • Bulkhead "At 15"\n  • Bulkhead "At 30"')
    assert ("from on to off" in said, "Mass: from 2900" in said) == (True, True)
    gui.find("StabilityKeepFirst").setChecked(choice != "drop")
    gui.press("Cancel" if choice == "cancel" else "Ok")
    spin(120, until=gui.at_rest)
    assert len(api.find(ship, "bulkhead")) == 3 * (choice == "cancel")
    kept = api.find(ship, "iteration")
    assert len(kept) == 1 + (choice == "keep")
    if choice == "keep":
        api.restore_iteration(kept[-1])
        assert len(api.find(ship, "bulkhead")) == 3
