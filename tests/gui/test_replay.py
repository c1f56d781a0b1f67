"""A simulation runs in other processes while the window lives, and its worst run is replayed."""

import subprocess

import FreeCAD
import FreeCADGui
import numpy as np
import pytest
from pivy import coin

from stability_wb.analyses.direct_assessment.jobs import processes
from stability_wb.common.qt import QtWidgets
from stability_wb.dynamics.simulation.kernel import compiling
from stability_wb.host import api
from tests.support import documents
from tests.support.documents import one
from tests.support.simulations import pretend
from tests.support.windows import gui
from tests.support.windows.dashboard import cell, open_barge, settle

pytestmark = pytest.mark.usefixtures("workbench")

BEAM_WAVE = {"seas": "regular", "wave_heights": [3], "wave_periods": [7], "headings": [90]}


@pytest.fixture
def ship(monkeypatch):
    monkeypatch.setenv(compiling.SETTING, "off")  # compiling takes longer than these runs
    return documents.add_barge(FreeCAD.newDocument("Barge"))


def node(name):
    search = coin.SoSearchAction()
    search.setName(name)
    search.apply(FreeCADGui.ActiveDocument.ActiveView.getSceneGraph())
    return search.getPath() and search.getPath().getTail()


def test_the_worst_run_is_played_and_the_model_is_left_as_it_was(ship, spin, screenshot):
    analysis = api.add_analysis(ship, "simulation", run_minutes=1, **BEAM_WAVE)
    gui.run("Replay")
    assert "not been calculated" in gui.take_message()
    gui.run("Update", analysis)
    spin(120, until=gui.at_rest)
    document = ship.Document
    before = document.Hull.Placement, len(document.Objects), document.UndoCount
    gui.run("Replay", analysis)
    gui.run("Afloat")  # only one sea is drawn at a time
    settle(spin)
    assert node("water_faces") and not node("StabilitySea")
    gui.find("StabilityTabs").setCurrentIndex(0)
    gui.run("Replay", analysis)
    assert not node("water_faces")
    moved = np.array(node("StabilityPlacing").matrix.getValue().getValue()).T
    heel = np.degrees(np.arctan2(moved[2, 1], moved[2, 2]))
    assert f"Roll {heel:.1f}" in gui.find("StabilityHistories").readings()[0].replace("−", "-")
    assert 3 < abs(heel) == pytest.approx(analysis.GreatestRoll.Value, abs=0.01)
    heights = [point[2] for point in node("StabilitySea").point.getValues()]
    assert (min(heights), max(heights)) == pytest.approx((2500, 5500), abs=20)
    FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
    FreeCADGui.ActiveDocument.ActiveView.fitAll()
    screenshot("replay")
    slider = gui.find("StabilityReplayTime")
    slider.setValue(slider.maximum() - 3)
    gui.find("StabilityPlay").click()
    spin(5, until=lambda: slider.value() == slider.maximum())
    assert gui.find("StabilityPlay").text() == "Play"
    assert before == (document.Hull.Placement, len(document.Objects), document.UndoCount)
    api.edit(one(ship, "weight"), mass=2900)
    settle(spin)
    assert not node("StabilityPlacing")


def test_freecad_outlives_a_lost_worker_and_cancel_ends_the_next(ship, spin, monkeypatch):
    started, start = [], subprocess.Popen
    assert processes.embedded() and processes.interpreter().name.startswith("python")

    def noted(*arguments, **options):
        started.append(start(*arguments, **options))
        return started[-1]

    monkeypatch.setattr(subprocess, "Popen", noted)
    analysis = api.add_analysis(ship, "simulation", run_minutes=180, **BEAM_WAVE)
    gui.run("Update", analysis)
    spin(60, until=lambda: started)
    started[0].kill()  # as it is being sent the model
    spin(60, until=lambda: len(started) > 1)
    gui.find("StabilityCancel").click()
    settle(spin)
    assert (analysis.ResultState, started[1].poll() is None) == ("out-of-date", False)


def test_the_dashboard_says_that_a_simulation_overrules_level_2(spin, monkeypatch):
    pretend(monkeypatch)
    monkeypatch.setattr(processes, "interpreter", lambda: None)  # the stand-ins live here
    ship, panel = open_barge(spin, criteria=["sgisc.acceleration"])
    api.add(ship, "crew_position", name="Mast", at=(5, 0, 60))
    api.edit(one(ship, "condition"), roll_period=7, roll_damping={"linear": 0.02})
    api.add(ship, "simulation", mode="acceleration", run_minutes=180, overrule_level_2=True)
    settle(spin)
    assert cell(panel, "sgisc.acceleration") == "Provisional pass"  # it tests no stability
    said = " ".join(each.text() for each in panel.findChildren(QtWidgets.QLabel))
    assert "only because the user lets a simulation overrule" in said
