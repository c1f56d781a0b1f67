"""The dashboard follows the document, and never shows an old verdict as a current one."""

from itertools import count

import FreeCAD
import FreeCADGui
import pytest

from stability_wb.common.qt import QtCore
from stability_wb.host import api
from stability_wb.host.gui import selection, viewer
from stability_wb.host.gui.dashboard.places import place_of
from tests.support import documents
from tests.support.documents import box_gm, metres, one
from tests.support.windows import gui, keys
from tests.support.windows.dashboard import (
    GENERAL,
    cell,
    checks,
    figure,
    held_up,
    open_barge,
    page,
    settle,
    tick,
)

pytestmark = pytest.mark.usefixtures("workbench")
_new_masses = count(2960)  # so that no earlier test has left the result in a cache


def shown_gm(panel, condition="Light"):
    checks = panel.board.cell(GENERAL, condition).checks
    return next(check.value for check in checks if check.id.endswith(".gm"))


def test_a_live_dashboard_follows_a_weight_the_hull_and_undo_without_steps_of_its_own(spin):
    ship, panel = open_barge(spin)
    document, verdict = ship.Document, one(ship, "analysis.verdict")
    assert cell(panel).startswith("Pass\n+")
    assert "Margin" in page("StabilityWorking")
    steps = document.UndoCount

    api.edit(one(ship, "weight"), cog=(30, 0, 4.9))
    settle(spin)
    assert (cell(panel), verdict.Verdict) == ("FAIL\n−0.050 m", "fail")
    assert panel.banner.text().startswith("FAIL")
    assert document.UndoCount == steps + 1

    document.undo()
    settle(spin)
    assert (panel.board.state, verdict.Verdict, document.RedoCount) == ("pass", "pass", 1)
    document.redo()
    settle(spin)
    assert (panel.board.state, verdict.Verdict, document.UndoCount) == ("fail", "fail", steps + 1)

    document.openTransaction("Widen")
    document.Hull.Width, document.Hull.Placement.Base.y = 14000, -7000
    settle(spin)
    assert cell(panel) == "Out of date\n(−0.050 m)"
    document.recompute()
    document.commitTransaction()
    settle(spin)
    assert shown_gm(panel) == pytest.approx(box_gm(kg=4.9, breadth=14))
    document.undo()
    settle(spin)
    assert (cell(panel), verdict.Verdict, document.RedoCount) == ("FAIL\n−0.050 m", "fail", 1)


def test_a_manual_ship_is_marked_until_it_is_updated(spin):
    ship, panel = open_barge(spin)
    verdict = one(ship, "analysis.verdict")
    gui.find("StabilityLive").click()
    api.edit(one(ship, "weight"), cog=(30, 0, 4.9))
    settle(spin)
    assert not ship.Live
    assert cell(panel).startswith("Out of date\n(+")
    assert panel.banner.state == verdict.ResultState == "out-of-date"
    assert gui.find("StabilityCheckState").state == "out-of-date"
    gui.find("StabilityUpdate").click()
    settle(spin)
    assert (cell(panel), verdict.Verdict) == ("FAIL\n−0.050 m", "fail")
    api.edit(one(ship, "weight"), cog=(30, 0, 4))
    FreeCADGui.runCommand("Stability_Live", 1)
    settle(spin)
    assert (ship.Live, panel.board.state, verdict.Verdict) == (True, "pass", "pass")


def test_only_what_an_edit_touches_is_judged_again(spin, monkeypatch):
    ship, panel = open_barge(spin, full_draft=5)
    with held_up(monkeypatch) as judged:
        pass
    sand = {"name": "Sand", "mass": next(_new_masses) / 10, "cog": (30, 0, 2)}
    api.add(ship, "condition", name="Laden", weights=[sand])
    settle(spin)
    assert judged == ["Laden"]
    tick(panel, "is-code.pontoon")  # which a quick rule set may give way to
    settle(spin)
    assert judged == ["Laden", "Light", "Laden"]
    assert api.values(ship)["criteria"] == [GENERAL, "is-code.pontoon"]
    assert cell(panel, "is-code.pontoon", "Laden")
    ship.Document.undo()
    settle(spin)
    assert cell(panel, "is-code.pontoon", "Laden") == ""


def test_a_check_that_lacks_input_leads_to_its_panel(spin):
    ship, panel = open_barge(spin, criteria=[GENERAL, "is-code.grain", "sgisc.surf-riding"])
    assert (cell(panel, "is-code.grain"), panel.board.state) == ("Missing input", "missing-input")
    panel.matrix.setCurrentItem(panel.matrix.item_at("sgisc.surf-riding", "Light"))
    gui.find("StabilityEnter").click()
    keys.type_text(gui.field("service_speed"), "5")
    gui.accept()
    settle(spin)
    assert cell(panel, "sgisc.surf-riding").startswith("Pass")
    light = one(ship, "condition")
    for key, place in {
        "condition.grain": (light, "", "condition.grain"),
        "condition.iso-12217.role": (light, "role", "condition.iso-12217"),
        "condition.tabulated.gz": (light, "tabulated.gz", ""),
        "iso-12217-1.category": (ship, "category", "iso-12217-1"),
        "crew_position": (ship, "", "crew_position"),
        "condition": (ship, "", "condition"),
    }.items():
        assert tuple(vars(place_of(key, ship, "Light")).values()) == place


def test_grain_in_a_hold_brings_its_rules_onto_the_board(spin):
    ship, panel = open_barge(spin)
    api.add(ship, "hold", name="Hold", shape={"box": [10, 50, -6, 6, 1, 8]})
    grain = {"mass": 900, "stowage_factor": 1.3, "cargo": "grain"}
    api.edit(one(ship, "condition"), holds={"Hold": grain})
    settle(spin)
    assert (cell(panel, "is-code.grain")[:4], panel.board.state) == ("FAIL", "fail")
    assert not panel.matrix.isRowHidden(panel.matrix.item_at("is-code.grain", "Light").row())


def test_quick_rule_sets_show_first_and_cancel_leaves_the_rest_marked(spin, monkeypatch):
    slow = "sgisc.parametric-roll"
    ship, panel = open_barge(spin)
    with held_up(monkeypatch, slow) as started:
        api.edit(one(ship, "weight"), mass=(mass := next(_new_masses)))
        tick(panel, slow)
        spin(30, until=lambda: started)
        assert shown_gm(panel) == pytest.approx(box_gm(mass))
        assert (cell(panel)[:4], cell(panel, slow)) == ("Pass", "Calculating…")
        spin(0.35)
        gui.find("StabilityCancel").click()
        settle(spin)
    assert (cell(panel)[:4], cell(panel, slow)) == ("Pass", "Out of date")
    assert panel.board.state == one(ship, "analysis.verdict").ResultState == "out-of-date"
    gui.run("Update")
    settle(spin)
    assert panel.board.state == one(ship, "analysis.verdict").Verdict == api.assess(ship).status


def test_a_late_result_does_not_overwrite_a_newer_one(spin, monkeypatch):
    ship, panel = open_barge(spin)
    with held_up(monkeypatch, heeds_cancel=False) as started:
        api.edit(one(ship, "weight"), mass=next(_new_masses), cog=(30, 0, 4.95))
        spin(30, until=lambda: started)
        api.edit(one(ship, "weight"), mass=2952, cog=(30, 0, 3.5))
        spin(0.05)
    settle(spin)
    assert shown_gm(panel) == pytest.approx(1.5)
    assert metres(one(ship, "analysis.verdict").LeastGM) == pytest.approx(1.5)


def test_a_document_may_close_and_reopen_during_a_calculation(spin, monkeypatch, tmp_path):
    ship, panel = open_barge(spin)
    with held_up(monkeypatch, heeds_cancel=False) as started:
        api.edit(one(ship, "weight"), mass=(mass := next(_new_masses)))
        spin(30, until=lambda: started)
        document = documents.reopen(ship.Document, tmp_path)
    settle(spin)
    assert metres(document.Verdict.LeastGM) == pytest.approx(box_gm(mass))
    assert (shown_gm(panel), document.UndoCount) == (pytest.approx(box_gm(mass)), 0)
    FreeCAD.closeDocument(document.Name)
    settle(spin)
    assert "no ship" in panel.banner.text()


def test_results_wait_while_storing_them_would_begin_an_undo_step(spin):
    ship, _ = open_barge(spin)
    document, verdict = ship.Document, one(ship, "analysis.verdict")
    api.edit(one(ship, "weight"), cog=(30, 0, 4.9))
    steps = document.UndoCount
    FreeCAD.setActiveTransaction("Another workbench's panel", True)
    spin(0.4)
    FreeCAD.closeActiveTransaction()
    settle(spin)
    assert (verdict.Verdict, document.UndoCount) == ("fail", steps)


def test_an_expression_follows_a_result_from_the_background(spin):
    ship, _ = open_barge(spin)
    gauge = documents.add_box(ship.Document, 0, 1, 0, 1, 20, 21)
    gauge.setExpression("Length", f"{one(ship, 'analysis.verdict').Name}.LeastGM")
    api.edit(one(ship, "weight"), cog=(30, 0, 3))
    settle(spin)
    assert gauge.Shape.BoundBox.XLength == pytest.approx(2000)


def test_a_sinking_condition_or_a_deleted_hull_says_so_and_is_no_pass(spin):
    ship, panel = open_barge(spin)
    lead = {"name": "Lead", "mass": 9000, "cog": (30, 0, 2)}
    api.add(ship, "condition", name="Sunk", weights=[lead])
    settle(spin)
    assert (cell(panel, condition="Sunk"), panel.board.state) == ("No result", "failed")
    assert cell(panel).startswith("Pass")
    assert "Sunk" in panel.banner.text() and "Sunk" in page("StabilityWorking")
    ship.Document.removeObject("Hull")
    ship.Document.recompute()
    settle(spin)
    assert "deleted" in panel.banner.text()
    assert cell(panel).startswith("Out of date")


def test_two_ships_are_chosen_by_the_list_or_by_selection(spin):
    first, panel = open_barge(spin)
    hull = documents.add_box(first.Document, 0, 60, -7, 7, 0, 8)
    documents.add_barge(first.Document, hull, name="Wide")
    settle(spin)
    gui.find("StabilityShips").activated[int].emit(1)
    settle(spin)
    assert shown_gm(panel) == pytest.approx(box_gm(breadth=14))
    FreeCADGui.Selection.addSelection(one(first, "weight"))
    settle(spin)
    assert shown_gm(panel) == pytest.approx(box_gm())
    assert gui.find("StabilityShips").currentText() == first.Label


def test_the_figures_and_checks_are_those_of_the_condition_selected_in_the_tree(spin):
    ship, panel = open_barge(spin)
    sand = {"name": "Sand", "mass": 738, "cog": (30, 0, 8)}
    api.add(ship, "condition", name="Laden", weights=[sand])
    settle(spin)
    assert [figure(key) for key in ("displacement", "draft_forward", "heel")] == [
        *("3690.00 t", "5.000 m", "0.00°")
    ]
    (gm,) = (row for row in checks() if row[1:] == ["≥ 0.150", "0.100", "−0.050 m"])
    assert (len(checks()), gm[0] in panel.banner.text()) == (6, True)
    selection.select(api.find(ship, "condition")[0])
    settle(spin)
    assert (figure("gm"), checks()[-1][2]) == ("1.000 m", "1.000")


def test_the_further_parts_of_the_verdict_have_rows_and_their_alarms_are_in_the_banner(spin):
    ship, panel = open_barge(spin)
    lever = api.add(ship, "heeling_lever", name="Tow", kind="moment", moment=100)
    settle(spin)
    assert (cell(panel, "heeling-levers"), panel.board.alerts) == ("Pass", [])
    assert panel.matrix.item_at("heeling-levers").data(QtCore.Qt.CheckStateRole) is None
    vent = api.add(ship, "opening", name="Vent", at=(30, 6, 6.5), both_sides=True)
    api.edit(lever, moment=1000)  # about 16° if steady, and 30° if sudden; the vent dips at 22.6°
    settle(spin)
    assert cell(panel, "heeling-levers") == "Pass"
    assert 'If "Tow" acts suddenly' in panel.banner.text()
    api.remove(vent)
    api.edit(lever, moment=9000)
    settle(spin)
    assert (cell(panel, "heeling-levers"), checks()) == ("FAIL", [["Tow", "", "", "FAIL"]])
    assert panel.banner.text().startswith("FAIL") and "Tow" in panel.banner.text()
    api.remove(lever)
    api.edit(ship, full_draft=3.9)
    settle(spin)
    assert cell(panel, "at-rest") == "FAIL\n−0.090 m"
    assert "Draught within the full load" in panel.banner.text()
    api.edit(ship, full_draft=None)
    api.add(ship, "limitation", modes=["pure-loss"])
    settle(spin)
    assert (cell(panel, "limitation"), panel.board.state) == ("Missing input", "missing-input")


def test_an_analysis_that_fails_is_named_beside_a_pass_while_it_is_current(spin):
    ship, panel = open_barge(spin, service_speed=5, bilge="sharp")
    api.add(ship, "crew_position", name="Mast", at=(30, 0, 40))
    analysis = api.add_analysis(ship, "limitations", name="Winter", modes=["acceleration"])
    api.edit(one(ship, "weight"), cog=(30, 0, 0.5))
    settle(spin)
    assert (analysis.Verdict, panel.board.state) == ("fail", "pass")
    assert "outside this verdict: Winter." in panel.banner.text()
    api.edit(analysis, live=False)
    api.edit(one(ship, "weight"), cog=(30, 0, 4))
    settle(spin)
    assert "Winter" not in panel.banner.text()


def test_the_dashboard_and_an_open_report_follow_an_imperial_scheme(spin, screenshot):
    ship, panel = open_barge(spin)
    api.edit(one(ship, "weight"), cog=(30, 0, 4.9))
    settle(spin)
    scheme = FreeCAD.Units.getSchema()
    try:
        FreeCAD.Units.setSchema(7)  # feet
        spin(10, until=lambda: cell(panel) == "FAIL\n−0.164 ft")
        settle(spin)
        assert ["≥ 0.493", "0.328", "−0.164 ft"] in [row[1:] for row in checks()]
        assert (figure("displacement"), figure("gm")) == ("2905.38 LT", "0.328 ft")
        assert "0.328" in page("StabilityWorking")
        screenshot("dashboard-imperial")
        viewer.show(api.add_analysis(ship, "hydrostatics"))
        settle(spin)
        assert "TPI" in page()
        screenshot("viewer-imperial")
    finally:
        FreeCAD.Units.setSchema(scheme)
        spin(10, until=lambda: cell(panel) == "FAIL\n−0.050 m")
    settle(spin)
    assert "TPC" in page()
    assert figure("gm") == "0.100 m"
