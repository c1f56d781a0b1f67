import re
from pathlib import Path

import FreeCAD
import pytest

from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Number
from stability_wb.host import api
from stability_wb.host.design import iterations, listing
from stability_wb.host.following import figures
from stability_wb.host.results.fingerprint import Fingerprints
from tests.support.documents import add_barge, add_box, add_sheet, box_gm, metres, one, reopen


@pytest.fixture
def ship(document):
    ship = add_barge(document, follow=True, length=None, depth=7.9)
    add_sheet(document, "=12 m", "Sizes").setAlias("A1", "Beam")
    document.Hull.setExpression("Width", "Sizes.Beam")
    fuel = api.add(ship, "tank", name="Fuel", shape={"box": (20, 40, -4, 4, 0, 2)}, density=0.85)
    cargo = {"name": "Cargo", "mass": 100, "cog": (30, 0, 5)}
    api.add(ship, "condition", name="Loaded", weights=[cargo], tanks={fuel: 50})
    api.add(ship, "opening", name="Vent", at=(10, -5, 9), on=(document.Hull, ["Face6"]))
    api.add(ship, "heeling_lever", name="Wind", kind="wind", wind_speed=40)
    return ship


def digest(ship):
    return Fingerprints(ship.Document).of_ship(ship, "project")


def differences(*designs):
    table = api.compare(designs).section("inputs").blocks[-1]
    found, group = {}, ""
    for row in table.rows:
        if row.kind == "group":
            group = row.cells[0]
        else:
            cells = [cell.value if isinstance(cell, Number) else cell for cell in row.cells[2:]]
            found[group, row.cells[0]] = cells
    return found


def test_a_comparison_lists_the_inputs_that_differ_and_no_others(document, ship):
    first = api.keep_iteration(ship, "First")
    assert api.compare([first, ship]).section("inputs").blocks[0].text == "The inputs are the same."
    api.edit(ship.Lightship[0], mass=2952.0004)
    api.edit(ship, breadth=11.9)
    api.edit(api.find(ship, "condition")[1], tanks={"Fuel": 80})
    api.add(ship, "weight", name="Ballast", mass=40, cog=(30, 0, 0))
    assert differences(first, ship) == {
        ("Ship", "Moulded breadth"): ["Follows the hull", 11.9],
        ('Weight "Steel"', "Mass"): [2952, 2952.0004],
        ('Loading condition "Loaded"', "Tank fills: Fuel"): [50, 80],
        ('Weight "Ballast"', "In the design"): [False, True],
        ('Weight "Ballast"', "Mass"): [None, 40],
        ('Weight "Ballast"', "Centre of gravity: x"): [None, 30],
    }
    api.apply_design(ship, {"Beam": 13})
    assert differences(first, ship)["Driving parameters", "Beam"] == [12, 13]


def test_restoring_brings_back_every_input_in_one_undo_step(document, ship, tmp_path):
    one(ship, "tank").setExpression("Density", "Sizes.Beam / 15 m")
    api.keep_iteration(ship, "First")
    before = digest(ship)
    api.apply_design(ship, {"Beam": 13, "Hull.Height": 9, "Hull.Placement.Base.z": 1})
    api.remove(api.find(ship, "condition")[1])
    for kind in ("tank", "heeling_lever"):
        api.remove(one(ship, kind))
    api.edit(one(ship, "opening"), at=(20, 0, 9))
    api.edit(ship, breadth=12.5, depth=None, criteria=["is-code.weather"])
    api.add(
        ship, "condition", name="Loaded", weights=[{"name": "New", "mass": 1, "cog": (9, 0, 1)}]
    )
    document = reopen(document, tmp_path)
    document.UndoMode = 1
    (ship,) = api.ships(document)
    changed = digest(ship)
    assert api.restore_iteration(one(ship, "iteration")) == []
    assert (digest(ship), document.UndoCount) == (before, 1)
    assert [each.Label for each in api.find(ship, "condition")] == ["Light", "Loaded"]
    assert not document.getObjectsByLabel("New")
    assert metres(api.find(ship, "condition")[0].GM) == pytest.approx(box_gm())
    assert figures.typed_figures(ship) == dict.fromkeys(figures.LABELS) | {"depth": 7.9}
    assert api.stale_figures(ship) == {}
    document.undo()
    document.recompute()
    assert digest(ship) == changed


def test_what_numbers_cannot_bring_back_is_named(document, ship):
    first = api.keep_iteration(ship, "First")
    document.Hull.setExpression("Height", "9 m")
    left = api.restore_iteration(first)
    assert {"Driving parameters: Hull.Height", "Ship: Hull"} <= set(left)


def test_without_a_solid_that_it_used_nothing_is_restored(document, ship):
    block = add_box(document, 29, 31, -1, 1, 3, 5)
    weight = api.add(ship, "weight", name="Block", solid=block, density=7.5)
    first = api.keep_iteration(ship, "First")
    api.remove(weight)
    document.removeObject(block.Name)
    add_box(document, 0, 1, 0, 1, 0, 1)  # it takes the name
    api.edit(ship, name="Other")
    before = digest(ship), document.UndoNames, len(document.Objects)
    with pytest.raises(InputError, match='"Box", which has been deleted'):
        api.restore_iteration(first)
    assert (digest(ship), document.UndoNames, len(document.Objects)) == before


def test_an_iteration_of_format_1_says_that_it_has_no_inputs():
    (ship,) = api.ships(FreeCAD.openDocument(str(Path(__file__).parents[1] / "format-1.FCStd")))
    with pytest.raises(InputError, match=r"cannot be restored.*earlier version"):
        api.restore_iteration(one(ship, "iteration"))
    (notice,) = api.compare([one(ship, "iteration"), ship]).section("inputs").blocks
    assert "without its inputs" in notice.text


def test_the_trawler_comes_back_from_a_bare_ship():
    (ship,) = api.ships(api.make_example("trawler"))
    first, before = api.keep_iteration(ship, "First"), digest(ship)
    with api.transaction(ship.Document, "Strip"):
        for kind in ("condition", "inclining", "weight", "shared_weight", "tank", "opening"):
            for each in api.find(ship, kind):
                api.remove(each)
    assert api.restore_iteration(first) == []
    assert digest(ship) == before


def test_differing_inputs_are_printed_in_feet_too(ship, tmp_path):
    first = api.keep_iteration(ship, "First")
    api.apply_design(ship, {"Beam": 40 * 0.3048})
    api.export_report(api.compare([first, ship]), tmp_path / "both.html", units="imperial")
    assert re.search(
        r">Beam<\D*>ft<\D*39\.37\d*\D*40\.00", (tmp_path / "both.html").read_text("utf-8")
    )


def test_cargo_ullages_frames_and_bulkheads_are_compared_and_restored():
    document = FreeCAD.openDocument(str(Path(__file__).parents[1] / "format-3.FCStd"))
    (ship,) = api.ships(document)
    kept, before = api.keep_iteration(ship, "Divided"), digest(ship)
    cargo = {"mass": 200, "stowage_factor": 1.4, "cargo": "bulk", "cog": (30, 0, 6)}
    fill = {"ullage": 0.5, "trim": 1, "worst_fsm": True}
    api.edit(api.find(ship, "condition")[2], holds={"Hold": cargo}, tanks={"Fuel": fill})
    api.edit(ship, frames={"numbers": [0, 100], "spacings": [0.59]})
    api.edit(api.find(ship, "bulkhead")[1], x=53)
    api.edit(one(ship, "strength"), limits=[{"x": 30, "sagging": -1e5, "hogging": 1e5}])
    found = {
        (group, name.split(": ")[-1]): x for (group, name), x in differences(kept, ship).items()
    }
    assert found['Loading condition "Laden"', "Stowage factor"] == [1.3, 1.4]
    assert found['Loading condition "Laden"', "Fuel"] == [None, 0.5]
    assert found['Bulkhead "Aft peak"', "Transverse, at x"] == pytest.approx([6, 5.9])
    assert api.restore_iteration(kept) == []
    assert digest(ship) == before


def test_all_that_restoring_would_do_is_known_beforehand(document, ship):
    first = api.keep_iteration(ship, "First")
    kept = iterations.kept_inputs(first)
    assert listing.effects_of_restoring(ship, kept) == listing.Effects([], [], [])
    api.add(ship, "bulkhead", name="Collision", x=55)
    api.remove(one(ship, "heeling_lever"))
    api.edit(ship.Lightship[0], name="Hull steel", mass=3000)
    api.edit(ship, criteria=[])
    api.apply_design(ship, {"Beam": 13})
    found = listing.effects_of_restoring(ship, kept)
    assert (found.deleted, found.added) == (['Bulkhead "Collision"'], ['Heeling lever "Wind"'])
    changed = [(each.place, each.now, each.kept) for each in found.changed]
    assert list(dict.fromkeys(changed)) == [
        ("Driving parameters", 13, 12),
        ("Ship", False, True),
        ('Weight "Hull steel"', 'Weight "Hull steel"', 'Weight "Steel"'),
        ('Weight "Hull steel"', 3000, 2952),
    ]
    api.restore_iteration(first)
    assert listing.effects_of_restoring(ship, kept) == listing.Effects([], [], [])


def test_the_effects_are_known_for_a_ship_whose_hull_is_broken(document, ship):
    kept = iterations.kept_inputs(api.keep_iteration(ship, "First"))
    document.Sizes.set("A1", "=0 m")
    document.removeObject(one(ship, "tank").Name)
    document.recompute()
    found = listing.effects_of_restoring(ship, kept)
    assert (found.added, found.changed[0].now, found.changed[0].kept) == (['Tank "Fuel"'], 0, 12)
