"""A box has GM = T/2 + B²/12T - KG, so where a study must find its boundaries is known."""

import FreeCAD
import Part
import pytest
import Sketcher
from scipy.optimize import brentq

from stability_wb.common import progress
from stability_wb.common.errors import CancelledError, InputError
from stability_wb.host import api
from stability_wb.report.model import Notice
from tests.support.documents import add_barge, add_sheet, box_gm, one, reopen

LEAST_GM = 0.5
LEAST_BEAM = brentq(lambda beam: box_gm(breadth=beam) - LEAST_GM, 10, 14)


def held_to_gm(document, hull=None, **values):
    """A barge whose only criterion is GM."""
    values = {"follow": True, "length": None, "criteria": ["own-criteria"]} | values
    ship = add_barge(document, hull, **values)
    api.add(ship, "criterion", name="Stiff", quantity="gm", minimum=LEAST_GM)
    return ship


@pytest.fixture
def ship(document):
    return held_to_gm(document)


def state(document):
    shapes = [each.Shape.hashCode() for each in document.findObjects("Part::Feature")]
    touched = [each.Name for each in document.Objects if "Touched" in each.State]
    steps = document.UndoNames, document.RedoNames, document.HasPendingTransaction
    active = FreeCAD.ActiveDocument.Name, FreeCAD.getActiveTransaction()
    return shapes, touched, steps, active, list(FreeCAD.listDocuments())


def test_the_least_beam_is_that_of_the_closed_form_and_on_the_passing_side(ship):
    study = api.study(ship, {"Hull.Width": [12, 9, 10]})
    found = [(row.values["Hull.Width"], row.status) for row in study.rows]
    assert found == [(9, "fail"), (10, "fail"), (12, "pass")]
    for row in study.rows:
        expected = box_gm(breadth=row.values["Hull.Width"]) - LEAST_GM
        (stiff,) = (each for each in row.margins if each.title == "Stiff")
        assert stiff.margin == pytest.approx(expected, abs=1e-6)
    (boundary,) = study.boundaries
    assert LEAST_BEAM <= boundary.value < LEAST_BEAM + 0.001
    assert (boundary.passes_above, boundary.condition) == (True, "Light")
    assert boundary.check == boundary.beyond.governing.id
    assert f'Below {boundary.value:.3f} m, "Stiff"' in study.analysis.Finding
    assert len(study.tried) <= 9


def test_ballast_has_a_window_between_two_values_that_fail(ship):
    api.edit(ship, full_draft=4.3)
    api.edit(ship.Lightship[0], cog=(30, 0, 4.7))
    api.add(ship, "weight", name="Ballast", mass=1, cog=(30, 0, 0.5))
    study = api.study(ship, {"Ballast.Mass": [0, 900]})

    def spare(mass):
        return box_gm(2952 + mass, (2952 * 4.7 + mass * 0.5) / (2952 + mass)) - LEAST_GM

    least, most = brentq(spare, 0, 900), 4.31 * 60 * 12 * 1.025 - 2952
    assert [row.status for row in study.rows] == ["fail", "fail"]
    low, high = study.boundaries
    assert 0 <= low.value - least < 0.0101
    assert -1e-6 <= most - high.value < 0.0101
    assert high.check == "at-rest.draft"


def test_two_parameters_have_their_boundaries_on_the_curve_of_the_closed_form(ship):
    study = api.study(ship, {"Hull.Width": [10, 12], "Steel.Cog.z": [3.5, 4, 5]}, keep=False)
    assert [row.status for row in study.rows] == ["pass", "fail", "fail", "pass", "pass", "fail"]
    assert len(study.boundaries) == 3
    for each in study.boundaries:
        gm = box_gm(kg=each.values["Steel.Cog.z"], breadth=each.values["Hull.Width"])
        assert -1e-7 <= gm - LEAST_GM < 0.00101
    assert api.find(ship, "analysis.study") == []


@pytest.mark.parametrize(("typed", "name"), [("=12 m", "Beam"), ("=12000 mm", "Sizes.Beam")])
def test_an_alias_drives_the_hull_and_keeps_its_unit(document, ship, typed, name):
    sheet = add_sheet(document, typed, "Sizes")
    sheet.setAlias("A1", "Beam")
    document.Hull.setExpression("Width", "<<Sizes>>.Beam")
    (boundary,) = api.study(ship, {name: "10:12:2"}).boundaries
    assert LEAST_BEAM <= boundary.value < LEAST_BEAM + 0.001
    api.apply_design(ship, boundary.values)
    assert sheet.getContents("A1").endswith(typed[-2:].strip())
    assert document.Hull.Width.Value == pytest.approx(1000 * boundary.value)
    with pytest.raises(InputError, match="set by the formula"):
        api.study(ship, {"Hull.Width": [9]})


def test_a_sketch_constraint_drives_a_hull_in_a_container(document):
    sketch = document.addObject("Sketcher::SketchObject", "Plan")
    corners = [FreeCAD.Vector(x, y) * 1000 for x, y in ((0, 0), (60, 0), (60, 12), (0, 12))]
    for side in range(4):
        sketch.addGeometry(Part.LineSegment(corners[side], corners[(side + 1) % 4]))
    for side in range(4):
        sketch.addConstraint(Sketcher.Constraint("Coincident", side, 2, (side + 1) % 4, 1))
        sketch.addConstraint(Sketcher.Constraint("Vertical" if side % 2 else "Horizontal", side))
    sketch.addConstraint(Sketcher.Constraint("Coincident", 0, 1, -1, 1))
    sketch.addConstraint(Sketcher.Constraint("Distance", 0, 60000.0))
    sketch.renameConstraint(sketch.addConstraint(Sketcher.Constraint("Distance", 1, 12e3)), "Beam")
    hull = document.addObject("Part::Extrusion", "Hull")
    hull.Base, hull.Dir, hull.LengthFwd, hull.Solid = sketch, (0, 0, 1), 8000, True
    container = document.addObject("App::Part", "Part")
    container.addObjects([sketch, hull])
    container.Placement.Base = FreeCAD.Vector(50000, 700, 0)
    ship = held_to_gm(document, hull)
    study = api.study(ship, {"Plan.Beam": [-1, 10, 12]})
    assert [row.rebuilt for row in study.rows] == [False, True, True]
    assert LEAST_BEAM <= study.boundaries[-1].value < LEAST_BEAM + 0.001
    assert sketch.getDatum("Beam").Value == 12000
    api.apply_design(ship, {"Plan.Constraints.Beam": 11.5})
    assert study.analysis.ResultState == "current"


def test_a_value_without_a_result_is_marked_and_never_passes(ship):
    study = api.study(ship, {"Hull.Height": [-1, 0, 3, 8]})
    assert [(row.status, row.rebuilt) for row in study.rows] == [
        *(("no-result", False), ("no-result", False), ("no-result", True), ("pass", True))
    ]
    assert all(row.message for row in study.rows[:3])
    assert 4 <= study.boundaries[0].value < 4.05  # she floats at 4 m
    assert "wholly under water" in study.analysis.Finding


@pytest.mark.parametrize("ending", [None, CancelledError, KeyboardInterrupt])
def test_the_model_and_the_undo_steps_are_left_as_they_were(document, ship, ending):
    api.edit(ship, name="Undone")
    document.undo()
    document.recompute()
    before, names, shown = state(document), {each.Name for each in document.Objects}, []

    def show(fraction, label):
        shown.append(fraction)
        if ending is KeyboardInterrupt and fraction > 0.3:
            raise ending

    with progress.watch(show, lambda: ending is CancelledError and max(shown, default=0) > 0.3):
        if ending:
            with pytest.raises(ending):
                api.study(ship, {"Hull.Width": [9, 10, 12]})
        else:
            names.add(api.study(ship, {"Hull.Width": [9, 10, 12]}).analysis.Name)
    assert state(document) == before
    assert {each.Name for each in document.Objects} == names
    document.redo()
    assert ship.Title == "Undone"


def test_it_stands_through_its_own_values_and_goes_out_of_date_with_others(ship, tmp_path):
    study = api.study(ship, {"Hull.Width": [10, 12]})
    document, steps = ship.Document, ship.Document.UndoCount
    api.apply_design(ship, study.boundaries[0].values)
    assert (document.UndoCount, document.Verdict.Verdict) == (steps + 1, "pass")
    assert study.analysis.ResultState == "current"
    document.undo()
    document.recompute()
    assert api.status(study.analysis).state == "current"
    document = reopen(document, tmp_path)
    (ship,) = api.ships(document)
    kept = one(ship, "analysis.study")
    assert kept.ResultState == "current"
    api.edit(ship.Lightship[0], cog=(30, 0, 3))
    assert (kept.ResultState, kept.Finding) == ("out-of-date", "out-of-date")
    api.export_report(kept, tmp_path / "study.html", "es")
    assert (kept.ResultState, kept.Finding) == ("current", "Every design of the study passes.")
    document.Hull.Height = 9000
    document.recompute()
    assert kept.ResultState == "out-of-date"


def test_a_formula_that_is_the_same_only_for_the_present_design_is_a_change(document, ship):
    document.Hull.setExpression("Height", "Width * 2 / 3")
    kept = api.study(ship, {"Hull.Width": [12, 13]}).analysis
    document.Hull.setExpression("Height", "8 m")
    document.recompute()
    assert kept.ResultState == "out-of-date"


def test_typed_figures_that_the_hull_leaves_give_no_plain_pass(document):
    ship = held_to_gm(document, follow=False, length=60, breadth=12)
    document.Hull.setExpression(".Placement.Base.y", "-Width / 2")
    study = api.study(ship, {"Hull.Width": [9, 12, 12.5]})  # at 13 m the breadth contradicts
    assert [row.status for row in study.rows] == ["fail", "pass", "missing-input"]
    assert (study.rows[2].verdict, study.boundaries) == ("pass", ())
    notices = [each.text for each in study.report.blocks() if isinstance(each, Notice)]
    assert "typed figures" in notices[0]
    assert "12.000 m (hull: 12.500 m)" in notices[1]


def test_a_weight_that_reads_a_result_follows_it(document, ship):
    light = one(ship, "condition")
    heavy = api.add(ship, "condition", name="Heavy")
    cargo = api.add(heavy, "weight", name="Cargo", mass=1, cog=(30, 0, 4))
    cargo.setExpression("Mass", f"{light.Name}.Displacement / 10")
    (row,) = api.study(ship, {"Steel.Mass": [2000]}).rows
    found = {each.condition: each.margin for each in row.margins if each.title == "Stiff"}
    assert found["Heavy"] == pytest.approx(box_gm(2200) - LEAST_GM)


def test_undoing_the_ship_from_under_a_study_leaves_no_result(document, ship):
    kept = api.study(ship, {"Hull.Width": [12]}).analysis
    while document.UndoCount:
        document.undo()
    document.recompute()
    assert (kept.Ship, api.status(kept).state) == (None, "failed")
    while document.RedoCount:
        document.redo()
    document.recompute()
    assert (kept.Ship, api.status(kept).state) == (ship, "current")


@pytest.mark.parametrize(
    ("wanted", "told"),
    [
        ({}, "one or two"),
        ({"Hull.Width": [9], "Hull.Height": [9], "Hull.Length": [9]}, "one or two"),
        ({"Hull.Widht": [9]}, "such as: Hull.Width"),
        ({"Hull.Width": []}, "finite numbers"),
        ({"Hull.Width": [9, float("nan")]}, "finite numbers"),
        ({"Hull.Width": 9}, "finite numbers"),
        ({"Hull.Width": [9], "<<Hull>>.Width": [9]}, "two different"),
        ({"Hull.Width": range(1, 41), "Hull.Height": range(1, 41)}, "1600 designs"),
    ],
)
def test_bad_input_is_refused(document, ship, wanted, told):
    before = state(document)
    with pytest.raises(InputError, match=told):
        api.study(ship, wanted)
    assert state(document) == before


def test_the_workboat_fails_as_she_comes_and_passes_with_the_beam_that_is_found():
    document = api.make_example("workboat")
    (ship,) = api.ships(document)
    assert (document.Verdict.Verdict, document.UndoCount) == ("fail", 0)
    volume = document.Hull.Shape.Volume
    (boundary,) = api.study(ship, {"Beam": [6, 6.5]}).boundaries
    assert (boundary.check, boundary.condition) == ("is-code.weather.energy", "Arrival")
    api.apply_design(ship, boundary.values)
    assert document.Hull.Shape.Volume == pytest.approx(volume * boundary.value / 6, rel=1e-3)
    assert (document.Verdict.Verdict, one(ship, "analysis.study").ResultState) == (
        "pass",
        "current",
    )
    assert document.Verdict.LeastMargin == pytest.approx(100 * boundary.row.governing.relative)
    api.apply_design(ship, boundary.beyond.values)
    assert document.Verdict.Verdict == "fail"


def test_a_file_beside_the_document_is_found_by_the_copy(ship, tmp_path):
    (tmp_path / "weights.csv").write_text("name,mass,lcg,tcg,vcg\nStores,48,30,0,4\n")
    ship.Document.saveAs(str(tmp_path / "barge.FCStd"))
    api.edit(one(ship, "condition"), weight_list="weights.csv")
    (row,) = api.study(ship, {"Hull.Width": [13]}).rows
    assert row.governing.margin == pytest.approx(box_gm(3000, breadth=13) - LEAST_GM)
    assert not list(tmp_path.glob("*-*"))


def test_a_padded_body_and_a_tank_fill_are_varied_within_a_transaction(document):
    body = document.addObject("PartDesign::Body", "Body")
    block = body.newObject("PartDesign::AdditiveBox", "Block")
    block.Length, block.Width, block.Height = 60000, 12000, 8000
    ship = held_to_gm(document, body)
    tank = api.add(ship, "tank", name="Keel", shape={"box": (25, 35, -1, 1, 0, 1)}, density=2)
    steps = document.UndoCount
    with api.transaction(document, "Both"):
        api.edit(one(ship, "condition"), tanks={tank: 50})
        study = api.study(ship, {"Block.Width": [13], "Light: Keel": [0, 100]})
        api.edit(ship, name="After")
    expected = box_gm(breadth=13), box_gm(2992, (2952 * 4 + 20) / 2992, 13)
    assert [row.governing.margin + LEAST_GM for row in study.rows] == pytest.approx(expected)
    assert document.UndoCount == steps + 1
