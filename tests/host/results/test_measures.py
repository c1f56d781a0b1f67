"""A weight shows its mass and centre, and a tank its capacity, as the model changes."""

import math

import pytest
from pytest import approx

from stability_wb.host import api
from tests.support.documents import add_box, metres, one, reopen


def centre(obj):
    return [metres(getattr(obj, name)) for name in ("LCG", "TCG", "VCG")]


@pytest.fixture
def wing(ship):
    shape = {"box": (20, 30, 4, 9, 0, 2)}
    values = {"density": 0.85, "permeability": 0.95, "trim_to_hull": True}
    return api.add(ship, "tank", name="Wing", shape=shape, **values)


def test_a_weight_follows_its_solid_the_ship_frame_and_undo(document, ship):
    block = add_box(document, 10, 12, 1, 2, 0, 3)
    weight = api.add(one(ship, "condition"), "weight", name="Block", solid=block, density=2.5)
    assert [weight.TotalMass, *centre(weight)] == approx([15, 11, 1.5, 1.5])
    assert "ReadOnly" in weight.getTypeOfProperty("TotalMass")
    gauge = document.addObject("Part::Box", "Gauge")
    gauge.setExpression("Length", f"{weight.Name}.TotalMass * 1 mm")
    with api.transaction(document, "Taller"):
        block.Height = "6 m"
    assert [weight.TotalMass, gauge.Length.Value, *centre(weight)] == approx([30, 30, 11, 1.5, 3])
    api.edit(ship, origin=(1, 0, 0))
    assert centre(weight) == approx([10, 1.5, 3])
    document.undo()
    assert centre(weight) == approx([11, 1.5, 3])
    document.removeObject(block.Name)
    document.recompute()
    assert math.isnan(weight.TotalMass)


def test_a_trimmed_tank_follows_the_hull_and_is_saved(document, wing, tmp_path):
    assert [wing.Capacity, wing.FullMass, *centre(wing)] == approx([38, 32.3, 25, 5, 1])
    document.Hull.Width = "13 m"
    document.recompute()
    assert [wing.Capacity, *centre(wing)] == approx([57, 25, 5.5, 1])
    name = wing.Name
    assert reopen(document, tmp_path).getObject(name).Capacity == approx(57)


def test_a_ship_that_is_not_live_shows_no_old_capacity(ship, wing):
    api.edit(ship, live=False)
    api.edit(wing, permeability=1)
    assert math.isnan(wing.Capacity)
    api.update(ship)
    assert wing.Capacity == approx(40)


def test_a_hollow_solid_weighs_its_walls_and_a_face_says_why_it_has_no_mass(document, ship):
    cut = document.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = add_box(document, 0, 4, 0, 4, 0, 4), add_box(document, 1, 3, 1, 3, 1, 3)
    document.recompute()
    weight = api.add(ship, "weight", name="Caisson", solid=cut, density=2)
    assert weight.TotalMass == approx(2 * (64 - 8))
    api.edit(weight, solid=(cut, ["Face1"]))
    assert math.isnan(weight.TotalMass)
    assert "Caisson" in weight.Message
