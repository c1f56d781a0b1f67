"""FreeCAD's GUI finds the add-on by itself, and can load all of it."""

import json
import os
import subprocess
from importlib import import_module

import FreeCAD
import FreeCADGui

from stability_wb.host import api
from tests.support import documents
from tests.support.freecad_profile import make_profile
from tests.support.sources import modules_in


def test_the_workbench_is_listed_at_start():
    assert "StabilityWorkbench" in FreeCADGui.listWorkbenches()


def test_every_module_imports():
    modules = modules_in("")
    assert "stability_wb.launcher.locate" in modules
    assert [import_module(name).__name__ for name in modules] == modules


_WITHOUT_SHAPELY = """
import json, os, sys, traceback
import FreeCAD, FreeCADGui
from PySide import QtCore

def look():
    try:
        FreeCADGui.activateWorkbench("StabilityWorkbench")
        found = {"loaded": [name for name in ("numpy", "scipy") if name in sys.modules]}
        from stability_wb.common.qt import QtWidgets
        window = FreeCADGui.getMainWindow()
        report = window.findChild(QtWidgets.QTextEdit, "Report view")
        document = FreeCAD.openDocument(os.environ["SAVED"])
        (ship,) = document.findObjects(Name="^Ship$")
        found["ship"], found["verdict"] = ship.Message, document.Verdict.Verdict
        ship.ViewObject.doubleClicked()
        found["message"] = window.findChild(QtWidgets.QMessageBox, "StabilityMessage").text()
        QtWidgets.QApplication.processEvents()
        found["report"] = report.toPlainText()
    except BaseException:
        found = {"fault": traceback.format_exc()}
    with open(os.environ["FOUND"], "w") as file:
        json.dump(found, file)
    os._exit(0)

QtCore.QTimer.singleShot(0, look)
"""


def test_a_fresh_start_loads_no_numpy_and_names_a_missing_package(tmp_path, spin):
    environment = os.environ | make_profile(tmp_path)
    (tmp_path / "Mod" / "Hider").mkdir()
    (tmp_path / "Mod" / "Hider" / "Init.py").write_text("import sys; sys.modules['shapely'] = None")
    (macro := tmp_path / "look.py").write_text(_WITHOUT_SHAPELY)
    ship = documents.add_barge(FreeCAD.newDocument("Saved"))
    api.update(ship)
    ship.Document.saveAs(str(tmp_path / "saved.FCStd"))
    environment |= {"SAVED": ship.Document.FileName, "FOUND": str(tmp_path / "found.json")}
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(["freecad", macro], env=environment, **quiet) as other:
        try:  # the other FreeCAD asks this one for the clipboard, so this one must keep running
            spin(120, until=lambda: other.poll() is not None)
        finally:
            other.kill()
    found = json.loads((tmp_path / "found.json").read_text())
    assert found.get("loaded") == [], found
    assert all('add_packages("shapely")' in found[key] for key in ("report", "ship", "message"))
    assert found["verdict"] == "failed"
    assert "Traceback" not in found["report"]
