"""Objects hold every declared input, and outlast saving, undo, copying and renaming."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import FreeCAD
import pytest

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import SECTIONS, Record, entry, section
from stability_wb.host import api
from stability_wb.host.document import editing, lifecycle, tree
from stability_wb.host.document.schema import FORMAT, object_types
from stability_wb.host.objects import StabilityObject
from stability_wb.host.results import calculation
from stability_wb.ship import BilgeKeel
from tests.support.documents import add_barge, add_box, box_gm, metres, one, reopen

FUEL = {"shape": {"box": (20, 40, -4, 4, 0, 2)}, "density": 0.85}


def contents(document):
    return {obj.Name: repr(api.values(obj)) for obj in document.Objects if tree.is_ours(obj)}


def test_no_two_inputs_or_results_share_a_property(document):
    bare = set(dir(document.addObject("App::FeaturePython", "Bare")))
    for kind in object_types().values():
        names = [field.name for field in kind.fields.values()]
        names += [output.name for output in kind.calculation.outputs] if kind.calculation else []
        assert len(set(names)) == len(names), kind.key
        assert not bare & set(names), kind.key


def test_every_type_starts_at_its_declared_defaults(document, ship):
    for kind in object_types().values():
        values = api.values(lifecycle.create(document, kind, StabilityObject(), ship))
        for key, field in kind.fields.items():
            default = field.entry.default
            if default is None or (key != "name" and isinstance(default, int | float | str)):
                assert values[key] == default, (kind.key, key)


def test_a_new_section_gets_its_object_without_any_host_code(document, ship, tmp_path):
    @section("trial", "Trial")
    @dataclass(frozen=True, kw_only=True)
    class Trial(Record):
        reach: float = entry("Reach", "m")
        year: Literal[2002, 2015] | None = entry("Year", default=None)
        pairs: tuple[tuple[float, float], ...] = entry("Pairs", default=())
        keel: BilgeKeel | None = entry("Keel", default=None)
        rows: tuple[BilgeKeel, ...] = entry("Rows", default=())
        state: int | None = entry("State", default=None)

    try:
        keel = BilgeKeel(length=2, breadth=0.1)
        given = {"reach": -1.1, "year": 2002, "pairs": ((1, 2),), "keel": keel, "rows": (keel,)}
        trial = api.add(ship, "trial", **given)
        assert trial.getTypeIdOfProperty("Reach") == "App::PropertyDistance"
        assert api.project(reopen(document, tmp_path).Ship).section(Trial) == Trial(**given)
    finally:
        del SECTIONS["project", "trial"]


def test_typing_an_optional_value_makes_it_count(document, ship):
    assert api.values(ship)["service_speed"] is None
    ship.ServiceSpeed = 12
    ship.BilgeKeelLength, ship.BilgeKeelBreadth = "18 m", "1 ft"
    record = api.project(ship).ship
    assert (record.service_speed, record.bilge_keel) == (12, BilgeKeel(length=18, breadth=0.3048))
    ship.ServiceSpeedGiven = False
    assert api.project(ship).ship.service_speed is None


@pytest.mark.parametrize(
    ("kind", "values", "words"),
    [
        ("weight", {"name": "A", "mass": math.nan, "cog": (0, 0, 0)}, "finite"),
        ("weight", {"name": "A", "mass": "5 t", "cog": (0, 0, 0)}, "number"),
        ("weight", {"name": "A", "mas": 5}, '"mass"'),
        ("weight", {"name": "A", "mass": 5, "cog": (0, 0)}, "3 numbers"),
        ("tank", {"name": "A", **FUEL, "density": -1}, "above zero"),
        ("tank", {"name": "A", "density": 1}, "shape"),
        ("tank", {"name": "A", "density": 1, "shape": "Box"}, "Box"),
        ("tnak", {}, '"tank"'),
        ("condition", {"name": "Light"}, "named"),
        ("condition", {"name": "A", "tanks": {"Oil": 50}}, "Oil"),
        ("condition", {"name": "A", "weights": [{"name": "B"}]}, "incomplete"),
    ],
)
def test_bad_input_is_refused_and_leaves_no_trace(document, ship, kind, values, words):
    before, steps = contents(document), document.UndoCount
    with pytest.raises(InputError, match=words):
        api.add(ship, kind, **values)
    assert (contents(document), document.UndoCount) == (before, steps)


def test_an_error_takes_back_a_whole_transaction_even_with_undo_off(document, ship):
    document.UndoMode = 0
    before = contents(document)
    with pytest.raises(InputError), api.transaction(document, "Both"):
        api.add(ship, "tank", name="Fuel", **FUEL)
        api.edit(ship, criteria=["is-code.genral"])
    assert (contents(document), document.UndoMode) == (before, 0)


def test_each_call_is_one_step_that_undo_and_redo_replay(document, ship):
    condition, stages = one(ship, "condition"), []
    calls = [
        lambda: api.add(ship, "tank", name="Fuel", **FUEL),
        lambda: api.edit(condition, tanks={"Fuel": {"mass": 100}}, name="Fuelled"),
        lambda: api.duplicate(condition),
        lambda: api.remove(one(ship, "tank")),
        lambda: None,
    ]
    for call in calls:
        stages.append((contents(document), condition.Displacement, "current"))
        call()
    assert [stage[1] for stage in stages] == pytest.approx([2952, 2952, 3052, 3052, 2952])
    for step, order in ((document.undo, stages[-2::-1]), (document.redo, stages[1:])):
        for stage in order:
            step()
            assert (
                contents(document),
                condition.Displacement,
                document.Verdict.ResultState,
            ) == stage


def test_results_and_reports_are_current_on_reopening(document, ship, tmp_path):
    api.add(ship, "tank", name="Fuel", **FUEL)
    api.edit(one(ship, "condition"), tanks={"Fuel": {"sounding": 1, "density": 0.9}})
    before = contents(document), api.report(document.Verdict), api.project(ship).fingerprint
    document = reopen(document, tmp_path)
    assert calculation.stored_report(document.Verdict) == before[1]
    assert api.project(document.Ship).fingerprint == before[2]
    assert not any("Touched" in obj.State for obj in document.Objects)
    api.edit(document.Condition, tanks={})
    assert metres(document.Verdict.LeastGM) == pytest.approx(box_gm())


def test_a_failure_keeps_its_reason_on_reopening(document, ship, tmp_path):
    document.removeObject("Hull")
    document.recompute()
    verdict = reopen(document, tmp_path).Verdict
    assert verdict.ResultState == "failed"
    assert "deleted" in verdict.Message


def test_properties_added_since_appear_on_reopening(document, ship, tmp_path):
    for name in ("WindageAllowance", "CheckIsCodeWeather", "Density"):
        ship.removeProperty(name)
    ship.FreeSurface = ["moment"]
    ship = reopen(document, tmp_path).Ship
    assert (ship.WindageAllowance, ship.CheckIsCodeWeather, ship.Density) == (0, False, 1.025)
    assert ship.getEnumerationsOfProperty("FreeSurface") == ["moment", "shift"]


def test_a_newer_format_is_refused(document, ship, tmp_path):
    document.Weight.FormatVersion = FORMAT + 1
    document = reopen(document, tmp_path)
    document.recompute()
    assert "newer version" in document.Verdict.Message
    assert document.Verdict.Verdict == "failed"


def test_a_rule_set_of_a_later_version_is_not_ignored(document, ship):
    ship.addProperty("App::PropertyBool", "CheckIceClass", "Rule sets")
    ship.CheckIceClass = True
    document.recompute()
    assert "CheckIceClass" in document.Verdict.Message


def test_fills_hold_to_their_tanks_through_renaming_and_deletion(document, ship):
    first = api.add(ship, "tank", name="First", **FUEL)
    second = api.add(ship, "tank", name="Second", shape={"box": (20, 40, -4, 4, 2, 3)}, density=1)
    condition = one(ship, "condition")
    api.edit(condition, tanks={first: 100, second: 25})
    second.Label, document.Hull.Label = "Água =1", "Renamed"
    document.removeObject(first.Name)
    document.recompute()
    assert api.project(ship).conditions[0].tanks == {"Água =1": 25}
    assert condition.Displacement == pytest.approx(2992)


def test_two_ships_keep_their_own_results_and_names(document, ship):
    other = add_barge(document, add_box(document, 0, 60, -7, 7, 0, 8))
    assert metres(one(ship, "condition").GM) == pytest.approx(box_gm())
    assert metres(one(other, "condition").GM) == pytest.approx(box_gm(breadth=14))
    assert api.project(other).conditions[0].name == "Light"
    with pytest.raises(InputError, match="not a tank of this ship"):
        api.edit(one(other, "condition"), tanks={api.add(ship, "tank", name="Fuel", **FUEL): 5})
    api.remove(ship)
    assert api.ships(document) == [other]
    assert len(contents(document)) == 4


def test_a_label_that_is_taken_gets_its_kind_or_a_plain_number(document, ship):
    solid = add_box(document, 20, 40, -4, 4, 0, 2, "FuelP")
    tank = api.add(ship, "tank", name="FuelP", shape=solid, density=0.85)
    other = add_barge(document, document.Hull)
    labels = [each.Label for each in (tank, other, one(other, "analysis.verdict"))]
    assert labels == ["FuelP (Tank)", "Barge (2)", "Verdict (2)"]
    assert (tank.Title, other.Title) == ("FuelP", "Barge")


def test_a_document_over_a_limit_opens_whole_and_can_be_mended(document, ship, tmp_path):
    with pytest.raises(InputError, match="Too many holds: 201"):
        api.edit(ship, holds=[{"name": f"Hold {n}", "shape": FUEL["shape"]} for n in range(201)])
    ship.Sections = [editing.create(document, object_types()["deck"]) for _ in range(201)]
    for deck in ship.Sections:
        deck.Title, deck.Z = "Tank top", 1000
    document = reopen(document, tmp_path)
    document.recompute()
    decks = api.find(document.Ship, "deck")
    assert len(decks) == 201
    assert document.Verdict.Verdict == "failed"
    assert "Too many decks: 201. The limit is 200" in document.Verdict.Message
    api.remove(decks[0])
    assert document.Verdict.Verdict == "pass"
    for add_one in (lambda: api.duplicate(decks[1]), lambda: api.add(document.Ship, "deck", z=2)):
        with pytest.raises(InputError, match="Too many decks: 201"):
            add_one()


def test_a_copy_in_another_document_stands_alone(document, ship):
    api.edit(one(ship, "condition"), tanks={api.add(ship, "tank", name="Fuel", **FUEL): 50})
    target = FreeCAD.newDocument("Target")
    verdict = target.copyObject(document.Verdict, True)
    api.edit(one(verdict.Ship, "tank"), density=1)
    assert one(verdict.Ship, "condition").Displacement == pytest.approx(2952 + 160)
    assert one(ship, "condition").Displacement == pytest.approx(2952 + 136)
    assert verdict.ResultState == "current"


def test_a_pasted_condition_counts_and_a_pasted_weight_says_that_it_does_not(document, ship):
    condition, weight = document.copyObject([document.Condition, document.Weight])
    document.recompute()
    assert [each.name for each in api.assess(ship).conditions] == ["Light", condition.Label]
    assert weight.ResultState == "failed"
    api.edit(document.Weight, mass=1000)
    api.move(weight, condition)
    assert condition.Displacement == pytest.approx(3952)


def test_a_duplicate_has_weights_of_its_own(ship):
    condition = one(ship, "condition")
    api.add(condition, "weight", name="Crew", mass=1, cog=(30, 0, 9), group="People")
    copy = api.duplicate(condition)
    api.edit(copy.Weights[0], mass=3)
    assert (copy.Title, copy.Weights[0].Title) == ("Light 2", "Crew")
    assert (condition.Displacement, copy.Displacement) == pytest.approx((2953, 2955))


def test_a_weight_list_is_followed_when_its_file_changes(document, ship, tmp_path):
    table, condition = tmp_path / "weights.csv", one(ship, "condition")
    for mass in (10, 20):
        table.write_text(f"name,mass,lcg,tcg,vcg\nCargo,{mass},30,0,2\n")
        api.edit(condition, weight_list=table)
        assert condition.Displacement == pytest.approx(2952 + mass)


@pytest.mark.parametrize("number", range(1, FORMAT + 1))
def test_a_document_of_each_format_opens_with_the_same_results(number):
    document = FreeCAD.openDocument(str(Path(__file__).with_name(f"format-{number}.FCStd")))
    (ship,) = api.ships(document)
    if number == 1:
        assert api.find(ship, "condition")[1].ResultState == "out-of-date"  # by an earlier release
    api.update(ship)
    assert {obj.ResultState for obj in document.Objects if tree.is_ours(obj)} == {"current"}
    mass = 2952 + 136 + 60
    kg = (2952 * 4 + 136 * 0.5 + 60 * 4 + 0.85 * 20 * 8**3 / 12) / mass
    assert metres(api.find(ship, "condition")[1].GM) == pytest.approx(box_gm(mass, kg))
    assert api.compare([one(ship, "iteration"), ship]).section("conditions.1").title == "Light"
    if number > 1:
        assert api.report(one(ship, "analysis.study")).section("margins").blocks
    record = api.project(ship).ship
    assert (record.length, record.bilge_keel.length, record.tanks[0].density) == (60, 18, 0.85)
    assert (record.openings[0].at, record.crew_positions[0].at) == ((10, -5, 9), (8, 0, 14))
    if number > 2:
        (laden,) = [each for each in api.project(ship).loaded if each.name == "Laden"]
        assert (laden.displacement, record.holds[0].shape.box[0].text) == (3152, "#40")
        lost = {case.name: case.ship.spaces[0].volume for case in api.assess_damage(ship).cases}
        assert lost == {"Bow holed": pytest.approx(6 * 12 * 8)}
    assert record.has_no == (("superstructure",) if number > 3 else ())
    assert (record.lightship[0].cog, ship.OriginShift.Length) == ((30, 0, 4), 0)
    api.edit(ship, origin=(0, 0, -0.5))
    assert api.project(ship).ship.lightship[0].cog == (30, 0, 4.5)
    api.edit(ship, origin=(0, 0, 0) if number == 1 else None)
    api.edit(ship, shell_thickness=0.01)  # which earlier formats lack
    document.Hull.Height = 9000
    built = api.project(ship).built
    assert (built.depth, built.ship.openings[0].at[2]) == (9, 9 if number == 1 else 10)
