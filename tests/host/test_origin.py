"""A change of the model that adds no mass moves no weight."""

import math

import FreeCAD
import Part
import pytest
from FreeCAD import Vector

import stability_wb
from stability_wb.analyses.design_study.results import Row
from stability_wb.common.inputs import axes_of
from stability_wb.host import api
from stability_wb.host.document.schema import object_types
from stability_wb.host.following import positions
from tests.support.documents import add_box, add_sheet, metres, one, reopen

LIST = "name,mass,lcg,vcg\nBoat,35,6,1.3"


def gm(keel):
    """Of a box of 12 x 3.2 m on a keel of 8 x 0.06 m, with 35 t at 1.3 m above her bottom."""
    volume, fin = 35 / 1.025, 8 * 0.06 * keel
    draft = (volume - fin) / (12 * 3.2)
    return ((volume - fin) * draft / 2 - fin * keel / 2 + 12 * 3.2**3 / 12) / volume - 1.3


def add_block(body, name, corner, size):
    block = body.newObject("PartDesign::AdditiveBox", name)
    block.Length, block.Width, block.Height = (1000 * each for each in size)
    block.Placement.Base = Vector(*corner) * 1000
    return block


def add_keel(document):
    with api.transaction(document, "Keel"):
        add_block(document.Body, "Keel", (2, -0.03, -0.3), (8, 0.06, 0.4))


def lengthen_stern(document):
    with api.transaction(document, "Stern"):
        add_block(document.Body, "Stern", (-2, -1.6, 0), (3, 3.2, 2))


def add_boat(document, hull, **given):
    given = {"follow": True, "criteria": ["is-code.general"]} | given
    ship = api.new_ship(document, hull, **given)
    api.add(ship, "weight", name="Boat", mass=35, cog=(6, 0, 1.3))
    api.add(ship, "condition", name="Light")
    return ship


@pytest.fixture
def boat(document):
    add_block(document.addObject("PartDesign::Body", "Body"), "Box", (0, -1.6, 0), (12, 3.2, 2))
    return add_boat(document, document.Body)


def check(document, keel, vcg=1.3):
    """The property view, the panels and the result agree with the closed form."""
    assert document.Weight.Cog.z == pytest.approx(1000 * (vcg + keel))
    assert api.values(document.Weight)["cog"] == [6, 0, round(vcg + keel, 9)]
    assert api.project(document.Ship).loaded[0].gm == pytest.approx(gm(keel) + 1.3 - vcg, abs=1e-4)


def test_a_keel_moves_no_weight_and_taking_it_away_restores_the_figures(document, boat, tmp_path):
    assert positions.notice(boat) == ""
    add_keel(document)
    check(document, 0.3)
    assert round(metres(document.Condition.GM), 3) == 0.1
    assert (document.Verdict.Verdict, api.project(boat).outdated) == ("fail", ())
    assert "z -0.300 m" in positions.notice(boat)
    assert not any("Touched" in obj.State for obj in document.Objects)
    for step, keel in ((document.undo, 0), (document.redo, 0.3)):
        step()
        document.recompute()
        check(document, keel)
    document = reopen(document, tmp_path)
    assert document.Verdict.ResultState == "current"
    check(document, 0.3)
    document.Body.removeObject(document.Keel)
    document.removeObject("Keel")
    document.recompute()
    check(document, 0)
    assert (document.Weight.Cog.z, positions.notice(document.Ship)) == (1300, "")


def test_an_edit_is_undone_after_a_change_that_made_no_undo_step(document, boat):
    document.openTransaction("Edit")
    document.Weight.Cog.z = 1200
    document.commitTransaction()
    add_block(document.Body, "Keel", (2, -0.03, -0.3), (8, 0.06, 0.4))
    document.recompute()
    check(document, 0.3, vcg=1.2)
    document.undo()
    check(document, 0.3)
    document.redo()
    check(document, 0.3, vcg=1.2)


def test_positions_still_follow_the_placement(document, boat):
    add_keel(document)
    document.Body.Placement = FreeCAD.Placement(Vector(5000, 700, -900), Vector(0, 0, 1), 180)
    document.recompute()
    check(document, 0.3)


def test_a_small_turn_moves_the_perpendicular_to_a_corner_of_the_transom(document):
    ship = add_boat(document, box := add_box(document, 0, 12, -1.6, 1.6, 0, 2))
    box.Placement.Rotation = FreeCAD.Rotation(Vector(0, 0, 1), 5)
    document.recompute()
    assert ship.OriginShift.x == pytest.approx(-1600 * math.sin(math.radians(5)), abs=0.01)
    api.edit(ship, yaw=-5)
    assert api.values(document.Weight)["cog"] == pytest.approx([6, 0, 1.3], abs=1e-5)


def test_every_kind_of_position_stays_in_the_model(document, boat):
    frames = {"numbers": [0, 24], "spacings": [0.5]}
    api.edit(boat, frames=frames, load_line={"summer_draft": 1}, design_draft=1)
    api.edit(boat, deck_edge=[(0, 1.6, 2), (12, 1.6, 2)], draft_marks=[{"name": "Aft", "x": 1}])
    api.edit(document.Weight, extent=(5, "#14"))
    hold = api.add(boat, "hold", name="Hold", shape={"box": (4, "#16", -1, 1, 0.5, 2)})
    cargo = {"mass": 1, "stowage_factor": 1, "cog": (5, 0, 1)}
    api.edit(document.Condition, holds={hold: cargo})
    deck = api.add(boat, "deck", name="Flat", z=0.5)
    add_keel(document)
    lengthen_stern(document)
    project = api.project(boat)
    ship = project.ship
    assert (ship.lightship[0].cog, ship.lightship[0].extent) == ((8, 0, 1.6), (7, 9))
    assert (ship.holds[0].shape.box, ship.depth) == ((6, 10, -1, 1, 0.8, 2.3), 2.3)
    assert (ship.frames.zero, ship.lightship[0].extent[1].text) == (2, "#14")
    assert (ship.deck_edge[0], ship.load_line.summer_draft) == ((2, 1.6, 2.3), 1.3)
    assert (ship.draft_marks[0].x, ship.draft_marks[0].zero) == (3, 0.3)
    assert project.conditions[0].holds["Hold"].cog == (7, 0, 1.3)
    assert (metres(deck.Z), metres(boat.DesignDraft), document.Weight.Extent) == (0.8, 1.3, [7, 9])
    assert api.values(api.add(boat, "weight", name="New", mass=1, cog=(1, 0, 1)))["cog"] == [
        1,
        0,
        1,
    ]


def test_each_input_that_names_the_baseline_is_declared_as_a_height():
    entries = (field.entry for kind in object_types().values() for field in kind.fields.values())
    named = [each for each in entries if "above the baseline" in each.label]
    assert len(named) > 4
    assert [each.key for each in named if "z" not in axes_of(each)] == []


def test_a_ship_that_is_not_live_is_read_and_edited_from_the_present_origin(document, boat):
    api.edit(boat, live=False)
    add_keel(document)
    assert api.project(boat).loaded[0].gm == pytest.approx(gm(0.3), abs=1e-4)
    api.edit(document.Weight, cog=(6, 0, 1.5))
    api.update(boat)
    check(document, 0.3, vcg=1.2)
    assert document.Verdict.ResultState == "current"


def test_a_keel_that_was_added_where_the_workbench_is_absent(document, boat, tmp_path):
    for obj in [obj for obj in document.Objects if hasattr(obj, "StabilityType")]:
        obj.Proxy = None
    document.Weight.Cog.z = 1200
    add_block(document.Body, "Keel", (2, -0.03, -0.3), (8, 0.06, 0.4))
    document.recompute()
    document = reopen(document, tmp_path)
    assert stability_wb.load_project(document.FileName).ship.lightship[0].cog == (6, 0, 1.5)
    api.update(document.Ship)
    check(document, 0.3, vcg=1.2)


@pytest.mark.parametrize("in_file", [False, True])
def test_a_weight_list_is_counted_at_its_place_and_exported_so(document, boat, tmp_path, in_file):
    (path := tmp_path / "list.csv").write_text(f"{LIST}\nRope,0,#4,1")
    api.remove(document.Weight)
    api.edit(boat, frames={"table": add_sheet(document, "frame,x\n0,0\n24,12", "Frames")})
    table = path if in_file else add_sheet(document, path.read_text())
    api.edit(document.Condition, weight_list=table)
    api.edit(boat, lightship_list=table)
    add_keel(document)
    lengthen_stern(document)
    api.edit(boat, **api.values(boat))
    api.duplicate(document.Condition)
    api.export_project(boat, tmp_path / "boat.toml")
    for project in (api.project(boat), stability_wb.load_project(tmp_path / "boat.toml")):
        assert [each.kg for each in project.loaded] == pytest.approx([1.6, 1.6])
        assert project.built.lightship[0].cog == pytest.approx((8, 0, 1.6))
        assert (project.built.frames.locate("#4"), project.outdated) == (4, ())


def test_an_expression_keeps_its_place_and_is_flagged_until_it_is_confirmed(document, boat):
    document.Weight.setExpression("Cog.z", "1.3 m")
    add_keel(document)
    assert metres(document.Condition.GM) == pytest.approx(gm(0.3), abs=1e-4)
    (warning,) = api.project(boat).outdated
    assert "expression" in warning
    document.Weight.setExpression("Cog.z", "1.6 m")
    api.keep_figures(boat)
    check(document, 0.3)
    assert api.project(boat).outdated == ()


def test_a_table_that_cannot_be_moved_is_flagged(document, boat):
    api.edit(boat, lightship_distribution=add_sheet(document, "aft,forward,mass\n0,12,35"))
    lengthen_stern(document)
    (warning,) = api.project(boat).outdated
    assert "Lightship distribution" in warning


def test_an_iteration_comes_back_to_its_place_in_the_model(document, boat):
    first = api.keep_iteration(boat, "No keel")
    add_keel(document)
    api.edit(document.Weight, cog=(6, 0, 1.5))
    second = api.keep_iteration(boat, "Keel")
    api.restore_iteration(first)
    check(document, 0.3)
    api.restore_iteration(second)
    check(document, 0.3, vcg=1.2)


def test_a_study_gives_what_the_change_by_hand_gives(document, boat):
    add_keel(document)
    document.Keel.setExpression("Placement.Base.z", "100 mm - Height")
    document.recompute()
    rows = api.study(boat, {"Keel.Height": [0.2, 0.7]}).rows
    check(document, 0.3)
    for row, keel in zip(rows, (0.1, 0.6), strict=True):
        document.Keel.Height = 1000 * keel + 100
        document.recompute()
        check(document, keel)
        assert row.margins == pytest.approx(Row.of({}, api.assess(boat)).margins)
        assert one(boat, "analysis.study").ResultState == "current"


def test_a_typed_baseline_that_is_renewed_moves_no_weight(document, boat):
    api.edit(boat, follow=False)
    add_keel(document)
    assert api.values(document.Weight)["cog"] == [6, 0, 1.3]
    api.renew_figures(boat)
    check(document, 0.3)


@pytest.mark.parametrize("contained", [False, True])
def test_a_keel_that_is_fused_to_the_hull_moves_no_weight(document, contained):
    box, part = add_box(document, 0, 12, -1.6, 1.6, 1, 3), document.addObject("App::Part", "Part")
    part.addObject(box)
    ship = add_boat(document, part if contained else box)
    api.edit(ship, live=False)
    part.Placement.Base.z = 500
    fused = document.addObject("Part::MultiFuse", "Fused")
    fused.Shapes = [box, keel := add_box(document, 2, 10, -0.03, 0.03, 0.7, 1.1)]
    part.addObjects([keel, fused])
    api.edit(ship, hull=part if contained else fused)
    api.update(ship)
    check(document, 0.3)


@pytest.mark.parametrize(("kind", "key"), [("MultiFuse", "Shapes"), ("Compound", "Links")])
def test_weights_go_with_the_main_body_of_a_hull_and_not_with_her_keel(document, kind, key):
    box = add_box(document, 0, 12, -1.6, 1.6, 0, 2)
    keel = add_box(document, 2, 10, -0.03, 0.03, -0.2, 0.5)
    whole = document.addObject(f"Part::{kind}", "Whole")
    setattr(whole, key, [keel, box])
    document.recompute()
    ship = add_boat(document, whole)
    for part in (box, keel):
        part.Placement.Base += Vector(400, 0, 200)
    document.recompute()
    check(document, 0.2)
    keel.Placement.Base += Vector(0, 0, -100)
    document.recompute()
    assert api.project(ship).loaded[0].gm == pytest.approx(gm(0.3), abs=1e-4)


@pytest.mark.parametrize("follow", [False, True])
def test_a_hull_that_was_drawn_elsewhere_takes_the_figures_as_they_are(document, follow):
    ship = add_boat(document, add_box(document, 0, 12, -1.6, 1.6, 0, 2), follow=follow)
    api.edit(ship, hull=add_box(document, 50, 62, -1.6, 1.6, 5, 7))
    api.edit(ship, origin=(50, 0, 5))
    check(document, 0)


def test_a_design_draught_that_moves_the_perpendicular_moves_no_weight(document):
    side = [Vector(x, -1.6, z) * 1000 for x, z in ((22, 0), (32, 0), (32, 2), (20, 2), (22, 0))]
    hull = document.addObject("Part::Feature", "Hull")
    hull.Shape = Part.Face(Part.makePolygon(side)).extrude(Vector(0, 3200, 0))
    ship = add_boat(document, hull, design_draft=1)
    api.edit(ship, design_draft=1.5)
    assert api.values(document.Weight)["cog"] == [6.5, 0, 1.3]


def test_standard_conditions_take_a_weight_list_at_its_place(document, boat):
    api.edit(document.Condition, weight_list=add_sheet(document, "name,mass,lcg,vcg\nBox,1,6,1.3"))
    add_keel(document)
    assert api.add_standard_conditions(boat, document.Condition)
    assert {round(each.kg, 9) for each in api.project(boat).loaded} == {1.6}
