import pytest

from stability_wb.analyses.verdict import assess
from stability_wb.ship import Condition, Project, Shape, Ship, Tank, Weight
from tests.support.ships.hulls import box


@pytest.mark.parametrize("sound", [True, False])
def test_the_repair_of_a_tank_or_a_weight_is_never_silent(sound):
    triangles = box(10, 14, -2, 2, 0, 2)
    triangles[0] = triangles[0] if sound else triangles[0, ::-1].copy()
    solid = Shape.of(triangles)
    ship = Ship(
        hull=Shape(box=(0, 24, -4, 4, 0, 4)),
        lightship=(Weight(name="Keel", solid=solid, density=2),),
        tanks=(Tank(name="Fuel", shape=solid, density=0.85),),
    )
    loaded = Condition(name="Loaded", weights=(Weight(name="Ore", solid=solid, density=3),))
    warnings = assess(Project(ship=ship, conditions=(loaded,))).warnings
    named = [text.split('"')[1] for text in warnings if "enclose 32 m³" in text]
    assert named == ([] if sound else ["Keel", "Fuel", "Ore"])
