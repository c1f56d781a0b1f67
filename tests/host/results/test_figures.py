"""The frame, the main dimensions and picked points keep step with the hull, or are flagged."""

import math
from pathlib import Path

import FreeCAD
import Part
import pytest
from FreeCAD import Vector
from hypothesis import given, settings
from hypothesis import strategies as st

import stability_wb
from stability_wb.common.errors import InputError
from stability_wb.host import api
from stability_wb.host.files import readers
from stability_wb.host.results import calculation
from stability_wb.launcher import cad_files
from tests.support.documents import add_barge, add_box, add_hull, box_gm, metres, one, reopen

STALE = "The hull has moved away from typed figures"


def add_follower(document, hull=None, **values):
    return add_barge(document, hull, **{"length": None, "follow": True} | values)


def sizes(ship):
    record = api.project(ship).ship
    return record.length, record.breadth, record.depth


def resize(box, length, breadth, depth):
    box.Length, box.Width, box.Height = 1000 * length, 1000 * breadth, 1000 * depth
    box.Document.recompute()


def raked(length, depth, overhang=0.0):
    """A barge 12 m wide whose ends rise at 45 degrees. Her bottom starts at x = `overhang`."""
    side = [(overhang, 0), (length, 0), (length + depth, depth), (overhang - depth, depth)]
    outline = Part.makePolygon([Vector(x, -6, z) * 1000 for x, z in (*side, side[0])])
    return Part.Face(outline).extrude(Vector(0, 12000, 0))


def add_shape(document, shape):
    feature = document.addObject("Part::Feature", "Hull")
    feature.Shape = shape
    return feature


def test_a_grown_hull_is_judged_as_one_that_was_drawn_so(document):
    def make(hull, **values):
        rules = {"criteria": ["is-code.weather"], "bilge": "sharp"}
        ship = api.new_ship(document, hull, **rules, **values)
        api.add(ship, "weight", name="Steel", mass=200, cog=(13, 0, 2.2))
        api.add(ship, "condition", name="Light")
        return ship

    hull = add_box(document, 0, 20, 0, 6, 0, 3)
    ship = make(hull, follow=True)
    resize(hull, 26, 6.5, 3.6)
    typed = make(add_box(document, 0, 26, -3.25, 3.25, 0, 3.6), length=26, breadth=6.5, depth=3.6)
    assert sizes(ship) == (26, 6.5, 3.6)
    assert [metres(each) for each in (ship.Length, ship.Breadth, ship.Depth)] == [26, 6.5, 3.6]
    assert api.values(ship)["origin"] == [0, 3.25, 0]
    margins = [one(each, "analysis.verdict").LeastMargin for each in (ship, typed)]
    assert margins[0] == pytest.approx(margins[1])
    assert api.stale_figures(ship) == {}
    assert not any("Touched" in obj.State for obj in document.Objects)


@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.tuples(*[st.floats(-3, 3)] * 3), st.sampled_from([0, 90, 180]), st.floats(12, 13))
def test_no_placement_of_the_hull_changes_a_result(shift, turn, breadth):
    document = FreeCAD.newDocument("Moved")
    ship = add_follower(document)
    api.edit(document.Weight, cog=(29, 0, 4))
    document.Hull.Width = 1000 * breadth
    document.recompute()
    trim = metres(document.Condition.Trim)
    document.Hull.Placement = FreeCAD.Placement(Vector(*shift) * 1000, Vector(0, 0, 1), turn)
    document.recompute()
    assert trim > 0.1
    assert metres(document.Condition.Trim) == pytest.approx(trim, abs=2e-3)
    assert api.project(ship).ship.length == pytest.approx(60, abs=0.005)
    assert document.Condition.Heel.Value == pytest.approx(0, abs=1e-3)


def test_a_moved_container_takes_the_frame_along(document):
    outer, inner = (document.addObject("App::Part", "Container") for _ in range(2))
    outer.addObject(inner)
    inner.addObject(add_hull(document))
    ship = add_follower(document, document.Hull)
    outer.Placement.Base, inner.Placement.Base = Vector(0, 200, -500), Vector(1000, 0, 0)
    document.recompute()
    assert tuple(ship.Origin) == pytest.approx((1000, 200, -500))
    assert metres(document.Condition.GM) == pytest.approx(box_gm())
    assert document.Verdict.ResultState == "current"


def test_the_perpendiculars_are_at_the_design_waterline_or_the_models_own_zero(document):
    hull = add_shape(document, raked(60, 8, overhang=2))
    ship = add_follower(document, hull, design_draft=4)
    assert (api.values(ship)["origin"], sizes(ship)) == ([0, 0, 0], (64, 12, 8))
    hull.Shape = raked(70, 9, overhang=2)
    api.edit(ship, design_draft=None)
    assert (api.values(ship)["origin"], sizes(ship)) == ([0, 0, 0], (76.3, 12, 9))
    hull.Shape = raked(70, 9, overhang=26.3)
    assert (api.values(ship)["origin"], sizes(ship)) == ([20, 0, 0], (56.3, 12, 9))


@pytest.mark.parametrize("origin", [None, [0, None, None]])
def test_a_hull_that_lies_askew_is_measured_along_her_own_axes(document, origin):
    hull = add_box(document, 0, 60, 0, 12, 0, 8)
    hull.Placement.Rotation = FreeCAD.Rotation(Vector(0, 0, 1), -10)
    ship = add_follower(document, hull, yaw=10, origin=origin)
    resize(hull, 60, 13, 8)
    aft = 6.5 * math.tan(math.radians(10)) if origin else 0
    bounds = api.project(ship).built.hull.bounds.ravel()
    assert bounds == pytest.approx([aft, -6.5, 0, aft + 60, 6.5, 8], abs=1e-5)
    assert sizes(ship) == pytest.approx((aft + 60, 13, 8), abs=1e-3)


def test_the_depth_is_that_of_a_deck_edge_that_is_given(document):
    ship = add_follower(document, deck_edge=[(0, 6, 6), (60, 6, 7)])
    assert sizes(ship) == (60, 12, 6.5)


def test_a_typed_figure_stays_is_flagged_once_the_hull_moves_and_is_renewed(document, tmp_path):
    ship = add_follower(document, breadth=11.9)
    assert api.stale_figures(ship) == {}
    resize(document.Hull, 66, 12, 8)
    assert api.stale_figures(ship) == {}
    document = reopen(document, tmp_path)
    ship = document.Ship
    document.UndoMode = 1
    assert document.Verdict.ResultState == "current"
    resize(document.Hull, 66, 13, 8)
    assert (sizes(ship), api.stale_figures(ship)) == ((66, 11.9, 8), {"breadth": (11.9, 13)})
    api.export_booklet(ship, tmp_path / "booklet.html", sections=["summary"])
    assert STALE in (tmp_path / "booklet.html").read_text(encoding="utf-8")
    api.renew_figures(ship)
    assert (sizes(ship), api.stale_figures(ship)) == ((66, 13, 8), {})
    document.undo()
    assert api.stale_figures(ship) == {"breadth": (11.9, 13)}
    api.keep_figures(ship)
    assert (sizes(ship), api.stale_figures(ship)) == ((66, 11.9, 8), {})
    assert STALE not in repr(calculation.stored_report(document.Verdict))


def test_typing_in_the_property_view_or_an_expression_ends_the_following(document):
    ship = add_follower(document)
    ship.Depth, ship.Origin.x = "7.5 m", 1000
    ship.setExpression("Breadth", "12 m")
    document.recompute()
    resize(document.Hull, 70, 13, 9)
    assert (api.values(ship)["origin"], sizes(ship)) == ([1, 0.5, 0], (69, 12, 7.5))
    with pytest.raises(InputError, match="Moulded breadth is set by an expression"):
        api.renew_figures(ship)
    api.edit(ship, depth=None, origin=[None, None, -1])
    assert (api.values(ship)["origin"], sizes(ship)) == ([0, 0.5, -1], (70, 12, 10))


def test_following_is_switched_off_and_on_and_survives_its_own_values(document):
    ship = add_follower(document)
    api.edit(ship, **api.values(ship))
    resize(document.Hull, 70, 12, 9)
    api.edit(ship, follow=False)
    resize(document.Hull, 80, 12, 10)
    assert sizes(ship) == (70, 12, 9)
    api.edit(ship, follow=True, depth=9.5)
    assert sizes(ship) == (80, 12, 9.5)
    with pytest.raises(InputError, match="Select the hull"):
        api.new_ship(document, follow=True)


def test_without_follow_nothing_moves_but_the_centreline_is_flagged(document, ship):
    resize(document.Hull, 60, 12.5, 8)
    assert abs(document.Condition.Heel.Value) > 4
    assert api.stale_figures(ship) == {"y": (0, 0.25)}
    api.renew_figures(ship)
    assert document.Condition.Heel.Value == pytest.approx(0, abs=1e-6)


def test_renewing_measures_no_length_from_an_origin_amidships(document):
    hull = add_box(document, -30, 30, -6, 6, 0, 8)
    ship = api.new_ship(document, hull)
    resize(hull, 60, 13, 8)
    api.renew_figures(ship)
    assert (api.values(ship)["origin"], api.project(ship).built.length) == ([0, 0.5, 0], 60)


def test_a_document_of_the_first_format_is_flagged_once_its_hull_changes():
    path = Path(__file__).parents[1] / "format-1.FCStd"
    assert stability_wb.load_project(path).outdated == ()
    document = FreeCAD.openDocument(str(path))
    resize(document.Hull, 60.2, 12, 8)
    assert api.stale_figures(document.Ship) == {"length": (60, 60.2)}


@pytest.mark.parametrize("apart", [False, True], ids=["here", "in another process"])
def test_an_older_document_whose_hull_had_changed_warns_on_reading(
    document, ship, tmp_path, monkeypatch, apart
):
    resize(document.Hull, 66, 12, 8)
    for name in ("Basis", "Follow", "OriginXGiven", "OriginYGiven", "OriginZGiven"):
        ship.removeProperty(name)
    ship.FormatVersion, ship.Proxy = 1, None
    for obj in document.Objects[1:]:
        obj.Proxy = None
    document = reopen(document, tmp_path)
    assert api.stale_figures(document.Ship) == {"length": (60, 66)}
    monkeypatch.setattr(cad_files, "readers_here", lambda: None if apart else readers)
    (warning,) = stability_wb.assess(stability_wb.load_project(document.FileName)).warnings
    assert "60.000 m (hull: 66.000 m)" in warning


def test_a_ship_that_is_not_live_is_measured_when_she_is_updated(document):
    ship = add_follower(document)
    api.edit(ship, live=False)
    resize(document.Hull, 60, 13, 8)
    assert document.Verdict.Verdict == "out-of-date"
    api.update(ship)
    assert metres(document.Verdict.LeastGM) == pytest.approx(box_gm(breadth=13))
    assert (metres(ship.Breadth), document.Verdict.ResultState) == (13, "current")


@pytest.mark.parametrize(
    ("element", "before", "after"),
    [
        ("Face6", (15, 3, 8), (20, 4, 6)),
        ("Face6", (15, 3, 8.76), (20, 4, 6.76)),
        ("Face4", (45, 6, 6), (60, 8, 4.5)),
        ("Edge12", (30, 6, 8), (40, 8, 6)),
        ("Vertex7", (60, 6, 8), (80, 8, 6)),
    ],
)
def test_a_picked_opening_stays_on_its_face(document, tmp_path, element, before, after):
    ship = add_follower(document)
    api.add(ship, "opening", name="Vent", at=before, on=(document.Hull, element))
    assert api.project(ship).ship.openings[0].at == before
    document = reopen(document, tmp_path)
    resize(document.Hull, 80, 16, 6)
    assert api.project(document.Ship).ship.openings[0].at == after
    assert tuple(document.Opening.At / 1000) == pytest.approx(after)
    assert document.Verdict.ResultState == "current"


def test_an_opening_follows_a_deckhouse_until_it_is_freed(document, ship):
    house = add_box(document, 5, 15, -4, 4, 8, 12, "House")
    vent = api.add(ship, "opening", name="Vent", at=(10, 4, 10), on=(house, "Face4"))
    resize(house, 10, 8, 2)
    assert api.values(api.duplicate(vent))["at"] == [10, 4, 9]
    vent.At.x = 12500
    document.recompute()
    resize(house, 20, 8, 2)
    api.edit(vent, on=None)
    resize(house, 20, 8, 6)
    assert [each.at for each in api.project(ship).ship.openings] == [(20, 4, 9), (15, 4, 11)]


def test_a_point_that_is_typed_far_from_its_face_is_refused(document, ship):
    door = api.add(ship, "opening", name="Door", at=(10, 6, 7), on=(document.Hull, "Face4"))
    with pytest.raises(InputError, match=r"12\.00 m to the side"):
        api.edit(door, at=(10, -6, 7))
    assert api.values(door)["at"] == [10, 6, 7]
    door.At.y = -6000
    document.recompute()
    assert "12.00 m to the side" in document.Verdict.Message


def test_an_opening_whose_face_has_become_another_gives_no_result(document):
    hull = add_shape(document, Part.makeBox(60000, 12000, 8000, Vector(0, -6000, 0)))
    ship = add_follower(document, hull)
    api.add(ship, "opening", name="Vent", at=(15, 3, 8), on=(hull, "Face6"))
    hull.Shape = raked(60, 8)
    document.recompute()
    assert "Pick it again" in document.Verdict.Message
    assert math.isnan(document.Verdict.LeastMargin)
    with pytest.raises(InputError, match="one face"):
        api.add(ship, "opening", name="Door", at=(1, 1, 1), on=hull)
