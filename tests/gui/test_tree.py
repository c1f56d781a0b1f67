"""The tree keeps a ship's objects in folders, which bear on nothing else; shared weights."""

import shutil
import zipfile

import FreeCAD
import FreeCADGui
import pytest

from stability_wb.common.qt import QtCore
from stability_wb.host import api
from stability_wb.host.document import folders
from stability_wb.host.gui import selection
from tests.support import documents
from tests.support.documents import LIGHTSHIP, one
from tests.support.freecad_profile import REPOSITORY
from tests.support.windows import gui, keys
from tests.support.windows.dashboard import settle

pytestmark = pytest.mark.usefixtures("workbench")
BARGE = {"Lightship weights": ["Steel"], "Loading conditions": ["Light"], "Analyses": ["Verdict"]}
FUEL = {"name": "Fuel", "shape": {"box": [20, 40, -3, 3, 0, 2]}, "density": 0.85}


@pytest.fixture
def ship():
    return documents.add_barge(FreeCAD.newDocument("Tree"))


def shown(ship, spin):
    """The labels in each folder, as FreeCAD's own tree has them."""

    def rows(parent):
        view.expand(parent)
        numbers = range(view.model().rowCount(parent))
        found = [view.model().index(n, 0, parent) for n in numbers]
        return {each.data(): each for each in found if not view.isRowHidden(each.row(), parent)}

    settle(spin)
    spin(0.3)
    view, flags = gui.tree_view(), QtCore.Qt.MatchExactly | QtCore.Qt.MatchRecursive
    (top,) = view.model().match(view.model().index(0, 0), 0, ship.Document.Label, 1, flags)
    model = {each.Label for each in ship.Document.Objects if hasattr(each, "Shape")}
    assert set(rows(top)) - model == {ship.Label}
    return {label: list(rows(folder)) for label, folder in rows(rows(top)[ship.Label]).items()}


def delete(obj):
    selection.select(obj)
    FreeCADGui.runCommand("Std_Delete")


def test_folders_come_and_go_with_what_they_hold_and_take_no_undo_step(ship, spin, tmp_path):
    document = ship.Document
    assert shown(ship, spin) == BARGE
    steps, tank = document.UndoCount, api.add(ship, "tank", **FUEL)
    assert shown(ship, spin) == BARGE | {"Tanks": ["Fuel"]}
    delete(tank)
    assert shown(ship, spin) == BARGE
    document.undo()
    assert shown(ship, spin) == BARGE | {"Tanks": ["Fuel"]}
    document.undo()
    assert shown(ship, spin) == BARGE
    assert (document.UndoCount, document.RedoCount) == (steps, 2)
    document.redo()
    delete(folders.of_ship(ship)["tank"])
    assert shown(ship, spin) == BARGE | {"Tanks": ["Fuel"]}
    count, document = len(document.Objects), documents.reopen(document, tmp_path)
    assert shown(document.Ship, spin) == BARGE | {"Tanks": ["Fuel"]}
    assert len(document.Objects) == count
    api.remove(document.Ship)
    assert document.Objects == [document.Hull]


def test_an_older_document_is_given_folders(spin, tmp_path):
    saved = shutil.copy(REPOSITORY / "tests" / "host" / "format-1.FCStd", tmp_path)
    document = FreeCAD.openDocument(str(saved))
    (ship,) = api.ships(document)
    found = shown(ship, spin)
    assert found["Tanks"] == [tank.Label for tank in ship.Tanks]
    assert found["Loading conditions"] == [each.Label for each in api.find(ship, "condition")]
    assert document.UndoCount == 0


def test_a_document_saved_with_no_gui_and_no_workbench_has_its_folders(ship, spin, tmp_path):
    document, whole, bare = ship.Document, tmp_path / "whole.FCStd", tmp_path / "bare.FCStd"
    settle(spin)
    for obj in document.Objects[1:]:
        obj.Proxy = None
    document.saveAs(str(whole))
    FreeCAD.closeDocument(document.Name)
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile(bare, "w") as target:
        for name in source.namelist()[: source.namelist().index("GuiDocument.xml")]:
            target.writestr(name, source.read(name), zipfile.ZIP_DEFLATED)
    document = FreeCAD.openDocument(str(bare))
    assert shown(document.Ship, spin) == BARGE
    assert {each.ViewObject.DisplayMode for each in folders.every(document)} == {"Standard"}


def test_a_folder_stands_for_its_own_ship(ship):
    other = documents.add_barge(ship.Document, ship.Document.Hull, name="Other")
    folder = folders.of_ship(other)["condition"]
    selection.select(folder)
    assert (folder.Label, selection.current_ship()) == ("Loading conditions (Other)", other)


def test_a_shared_weight_is_made_put_on_board_and_taken_off_in_its_panels(ship, spin):
    light, laden = one(ship, "condition"), api.add(ship, "condition", name="Laden")
    gui.run("SharedWeight")
    keys.type_text(gui.field("name"), "Nets")
    keys.type_text(gui.field("mass"), "40")
    keys.type_point(gui.field("cog"), 30, 0, 6)
    gui.field("carriers").flags[light.Name].box.click()
    gui.accept()
    assert [each.Displacement - LIGHTSHIP for each in (light, laden)] == pytest.approx([0, 40])
    gui.double_click(light)
    grid = gui.table("shared_weights").grid
    keys.type_cells(grid, 0, percent=25)
    spin(5, until=lambda: keys.cell_text(grid, 0, "mass") == "10.000")
    gui.accept()
    gui.double_click(one(ship, "shared_weight"))
    keys.type_text(gui.field("mass"), "80")
    gui.field("carriers").flags[laden.Name].box.click()
    gui.accept()
    assert [each.Displacement - LIGHTSHIP for each in (light, laden)] == pytest.approx([20, 0])

    crew = [api.add(c, "weight", name="Crew", mass=1, cog=(30, 0, 8)) for c in (light, laden)]
    gui.run("Share", *crew)
    assert shown(ship, spin)["Shared weights"] == ["Nets", "Crew"]
    assert [each.Displacement - LIGHTSHIP for each in (light, laden)] == pytest.approx([21, 1])


def test_a_pasted_condition_joins_the_folder_and_goes_on_sharing(ship, spin):
    nets = api.add(ship, "shared_weight", name="Nets", mass=10, cog=(30, 0, 6))
    api.edit(light := one(ship, "condition"), shared_weights={nets: 50})
    ship.Document.copyObject(light, True)
    ship.Document.recompute()
    found = shown(ship, spin)
    assert (len(found["Loading conditions"]), found["Shared weights"]) == (2, ["Nets"])
    api.edit(nets, mass=20)
    carried = [each.Displacement - LIGHTSHIP for each in api.find(ship, "condition")]
    assert carried == pytest.approx([10, 10])
