"""Work outlasts a colleague's FreeCAD, undo and pasting, and no fault leaves an old result."""

import math
import subprocess
import sys

import FreeCAD
import MeshPart
import Part
import pytest

from stability_wb.host import api
from stability_wb.host.document import tree
from stability_wb.host.objects import StabilityObject
from stability_wb.host.shapes import model, tessellation
from stability_wb.ship import Project
from tests.support.documents import add_barge, add_box, box_gm, metres, one, reopen

FUEL = {"name": "Fuel", "shape": {"box": (20, 40, -4, 4, 0, 2)}, "density": 0.85}


def test_objects_that_were_saved_without_the_workbench_come_back(document, ship, tmp_path):
    for obj in filter(tree.is_ours, document.Objects):
        obj.Proxy = None
    document.Hull.Width, document.Hull.Placement.Base.y = 9000, -4500
    document.recompute()
    assert (document.Verdict.Verdict, document.Verdict.ResultState) == ("pass", "current")
    document = reopen(document, tmp_path)
    assert {type(obj.Proxy) for obj in document.Objects[1:]} == {StabilityObject}
    assert document.Verdict.Verdict == "out-of-date"
    document.recompute()
    assert metres(document.Verdict.LeastGM) == pytest.approx(box_gm(breadth=9))


def test_a_hull_from_offsets_takes_up_what_a_colleague_typed_in_its_table(document, tmp_path):
    sheet = document.addObject("Spreadsheet::Sheet", "Sheet")
    rows = [("x", "y", "z"), *((x, y, z) for x in (0, 60) for y, z in ((0, 0), (6, 0), (6, 8)))]
    for number, row in enumerate(rows, 1):
        for column, cell in zip("ABC", row, strict=True):
            sheet.set(f"{column}{number}", str(cell))
    add_barge(document, api.import_offsets(document, sheet, "m"), follow=True)
    for obj in document.Objects[1:]:
        obj.Proxy = None
    for cell in ("B3", "B4", "B6", "B7"):
        sheet.set(cell, "7")
    document.recompute()
    document = reopen(document, tmp_path)
    assert document.Verdict.Verdict == "out-of-date"
    document.recompute()
    assert metres(document.Verdict.LeastGM) == pytest.approx(box_gm(breadth=14))


@pytest.mark.parametrize("refused", [False, True])
def test_a_call_that_changes_nothing_leaves_no_undo_step_open(document, ship, refused):
    try:
        api.edit(ship, **{"density": -1} if refused else {})
    except ValueError:
        assert refused
    assert FreeCAD.getActiveTransaction() is None
    for mass in (3000, 3100):
        api.edit(document.Weight, mass=mass)
    document.undo()
    assert document.Weight.Mass == 3000


def test_a_condition_that_is_pasted_with_all_it_needs_joins_its_own_ship(document, ship):
    tank, condition = api.add(ship, "tank", **FUEL), one(ship, "condition")
    deck = {"name": "Deck", "plate": (document.Hull, ["Face6"]), "mass_per_area": 0.1}
    api.edit(condition, tanks={tank: 50}, weights=[deck])
    count = len(document.Objects)
    with api.transaction(document, "Paste"):
        copy = document.copyObject(condition, True)
    assert (api.ships(document), len(document.Objects)) == ([ship], count + 2)
    assert api.find(ship, "condition") == [condition, copy]
    assert api.values(copy)["tanks"] == {tank: 50}
    api.edit(copy.Weights[0], mass_per_area=0.2)
    assert (condition.Displacement, copy.Displacement) == pytest.approx((3160, 3232))
    document.undo()
    document.undo()
    assert len(document.Objects) == count


def test_what_is_pasted_alone_gets_parts_of_its_own(document, ship):
    tank, condition = api.add(ship, "tank", **FUEL), one(ship, "condition")
    nets = api.add(ship, "shared_weight", name="Nets", mass=10, cog=(30, 0, 6))
    cargo = {"name": "Cargo", "mass": 100, "cog": (30, 0, 4)}
    api.edit(condition, tanks={tank: 50}, weights=[cargo], shared_weights={nets: 100})
    count = len(document.Objects)
    with api.transaction(document, "Paste"):
        copy = document.copyObject(condition, False)
    assert len(document.Objects) == count + 2
    api.edit(copy.Weights[0], mass=300)
    api.edit(nets, mass=20)
    assert (condition.Displacement, copy.Displacement) == pytest.approx((3208, 3408))
    document.undo()
    document.undo()
    document.undo()
    assert len(document.Objects) == count
    second = document.copyObject(ship, False)
    document.recompute()
    assert len(tree.parts(second)) == len(set(tree.parts(second)) - set(tree.parts(ship))) == 3


def test_a_loft_from_a_spreadsheet_keeps_its_ship_through_a_paste_and_no_beam(document, capfd):
    sheet = document.addObject("Spreadsheet::Sheet", "Sheet")
    for cell, text in {"A1": "12000", "A2": "100"}.items():
        sheet.set(cell, text)
    loft = document.addObject("Part::Loft", "Hull")
    ends = [document.addObject("Part::Plane", "End") for _ in range(2)]
    for x, end in zip((0, 60000), ends, strict=True):
        end.Length = 8000
        end.Placement = FreeCAD.Placement(FreeCAD.Vector(x, 0, 0), FreeCAD.Vector(0, 1, 0), -90)
        end.setExpression("Width", "Sheet.A1")
    loft.Sections, loft.Solid = ends, True
    ship = add_barge(document, loft, follow=True)
    deck = max(range(6), key=lambda index: loft.Shape.Faces[index].CenterOfMass.z)
    api.add(ship, "opening", name="Vent", at=(15, 3, 8), on=(loft, f"Face{deck + 1}"))
    cargo = api.add(one(ship, "condition"), "weight", name="Sand", mass=1, cog=(30, 0, 4))
    cargo.setExpression("Mass", "Sheet.A2")
    document.recompute()
    count, copy = len(document.Objects), document.copyObject(one(ship, "condition"), True)
    document.recompute()
    sheet.set("A1", "16000")
    sheet.set("A2", "200")
    document.recompute()
    assert (len(document.Objects), copy.Displacement) == (count + 2, pytest.approx(3152))
    assert api.project(ship).ship.openings[0].at == (15, 4, 8)
    api.remove(copy)
    sheet.set("A1", "0")
    document.recompute()
    assert_withdrawn(ship, "End", capfd)


def test_a_ship_that_is_pasted_with_her_verdict_is_a_second_ship(document, ship):
    document.copyObject(document.Verdict, True)
    document.recompute()
    second = api.ships(document)[1]
    document.copyObject(one(second, "condition"), True)
    document.recompute()
    assert [len(api.find(each, "condition")) for each in api.ships(document)] == [1, 2]


def assert_withdrawn(ship, words, capfd):
    for obj in (one(ship, "condition"), one(ship, "analysis.verdict")):
        assert obj.ResultState == "failed"
        assert words in obj.Message
    assert obj.Verdict == "failed"
    assert math.isnan(obj.LeastMargin)
    assert "Traceback" not in "".join(capfd.readouterr())
    assert not hasattr(sys, "tracebacklimit")


@pytest.mark.parametrize("follow", [False, True])
def test_a_loft_with_no_beam_withdraws_the_verdict(document, follow, capfd):
    def loft(beam):
        def section(x):
            half = [(-beam / 2, 8), (-beam / 2, 2), (0, 0), (beam / 2, 2), (beam / 2, 8)]
            return Part.makePolygon([FreeCAD.Vector(x, y, z) * 1000 for y, z in (*half, half[0])])

        return Part.makeLoft([section(0), section(60)], True, True)

    hull = document.addObject("Part::Feature", "Hull")
    hull.Shape = loft(13)
    ship = add_barge(document, hull, follow=follow)
    assert document.Verdict.Verdict == "pass"
    hull.Shape = loft(0)
    document.recompute()
    assert_withdrawn(ship, "Hull", capfd)
    assert "fault" not in document.Verdict.Message
    hull.Shape = loft(13)
    document.recompute()
    assert document.Verdict.Verdict == "pass"


@pytest.mark.parametrize("follow", [False, True])
@pytest.mark.parametrize(
    ("owner", "step"),
    [(model, "pieces"), (tessellation, "_digest"), (MeshPart, "meshFromShape"), (Project, "load")],
)
def test_any_exception_withdraws_the_verdict(document, monkeypatch, capfd, owner, step, follow):
    def broken(*arguments, **options):
        raise KeyError("unforeseen")

    ship = add_barge(document, follow=follow)
    tank = api.add(ship, "tank", **FUEL | {"shape": add_box(document, 20, 40, -4, 4, 0, 2)})
    monkeypatch.setattr(owner, step, broken)
    document.Hull.Height = 8100
    document.recompute()
    assert_withdrawn(ship, "unforeseen", capfd)
    assert "KeyError" not in document.Verdict.Message
    monkeypatch.undo()
    api.update(ship)
    assert (document.Verdict.Verdict, tank.Capacity) == ("pass", pytest.approx(320))


def test_a_message_names_the_input_as_its_panel_does(document, ship):
    ship.BilgeKeelLength, ship.BilgeKeelBreadth = "-18 m", "1 ft"
    document.recompute()
    for message in (ship.Message, ship.getStatusString(), document.Verdict.Message):
        assert "Bilge keel length is -18 m" in message
        assert "bilge_keel" not in message


def test_freecad_prints_an_error_without_a_class_name(document, ship, tmp_path):
    document.Weight.Mass = -5
    document.saveAs(path := str(tmp_path / "ship.FCStd"))
    script = f"import sys; sys.path += {sys.path!r}; App.openDocument({path!r}).recompute()"
    run = subprocess.run(["freecadcmd", "-c", script], capture_output=True, text=True, check=True)
    assert 'Stability: "Steel": Mass is -5 t' in run.stderr
    assert "Error" not in run.stderr
