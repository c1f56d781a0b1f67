"""IS Code B 3.1.4 on box tanks, whose moment is density times l b³/12."""

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stability_wb.ship import Condition, Shape, Ship, Tank, Weight, afloat
from tests.support.ships import hulls


def tank(name, y, x=(20, 26), density=0.85, contents="fuel"):
    return Tank(name=name, shape=Shape(box=(*x, *y, 0, 2)), density=density, contents=contents)


def moments(tanks, fills=None, method="moment"):
    ship = Ship(hull=Shape(box=(0, 60, -6, 6, 0, 8)), tanks=tuple(tanks), free_surface=method)
    fills = {each.name: 100 for each in tanks} | (fills or {})
    weight = Weight(name="All", mass=2500, cog=(30, 0, 4))
    loaded = afloat(ship, Condition(name="Out", weights=(weight,), tanks=fills))
    return {row.name: row.fsm for row in loaded.loads if row.fsm}, loaded


WINGS = [tank("Port", (2, 6)), tank("Starboard", (-6, -2.5))]


def test_a_pair_counts_together_even_if_its_tanks_differ():
    found, _ = moments([*WINGS, tank("Centre", (-2.2, 2.2), (30, 36))])
    assert found == approx({"Port": 0.85 * 6 * 4**3 / 12, "Starboard": 0.85 * 6 * 3.5**3 / 12})


def test_one_wide_tank_outweighs_a_pair_unless_it_is_empty():
    tanks = [*WINGS, tank("Centre", (-3, 3), (30, 36))]
    assert moments(tanks)[0] == approx({"Centre": 0.85 * 6 * 6**3 / 12})
    assert set(moments(tanks, {"Centre": 0})[0]) == {"Port", "Starboard"}
    assert set(moments(tanks, {"Port": 50})[0]) == {"Port", "Centre"}


def test_each_liquid_has_its_own_and_ballast_has_none():
    liquids = [("fuel", 0.85), ("fuel", 0.98), ("fresh-water", 1), ("ballast", 1), ("other", 1)]
    tanks = [
        tank(str(at), (-2, 2), (10 * at, 10 * at + 6), density, contents)
        for at, (contents, density) in enumerate(liquids)
    ]
    found, loaded = moments(tanks)
    assert set(found) == {"0", "1", "2"}
    assert ['"4" names no liquid' in warning for warning in loaded.warnings].count(True) == 1


@given(st.floats(1, 100), st.sampled_from(["moment", "shift"]))
def test_a_tank_that_narrows_upwards_counts_with_the_surface_that_it_will_reach(fill, method):
    ridge = hulls.loft((20, 26), [[(4, 0), (0, 2), (-4, 0)]] * 2)
    tanks = [Tank(name="Fuel", shape=Shape.of(ridge), density=0.85, contents="fuel")]
    found, loaded = moments(tanks, {"Fuel": fill}, method)
    assert found["Fuel"] == approx(0.85 * 6 * 8**3 / 12, rel=1e-5)
    assert loaded.gz([0.01])[0] == approx(loaded.gm * 1.74533e-4, rel=2e-3)
