from pytest import approx

from stability_wb.ship import Condition, Fill, Project, Weight, standard_conditions
from tests.support.ships.loading import barge, box, tank

TANKS = (
    tank("Fuel P", (10, 20, 1, 5, 0, 2), contents="fuel"),
    tank("Fuel S", (10, 20, -5, -1, 0, 2), contents="fuel"),
    tank("Day", (5, 7, -2.5, 2.5, 0, 2), contents="fuel"),
    tank("Water", (22, 24, -1, 1, 0, 2), contents="fresh-water", worst_fsm=True),
    tank("Peak", (50, 55, -3, 3, 0, 3), contents="ballast"),
)
FULL = Condition(
    name="Full",
    weights=(
        Weight(name="Crew", mass=1, cog=(10, 0, 9)),
        Weight(name="Stores", mass=20, cog=(10, 0, 7), kind="stores"),
        Weight(name="Cargo", solid=box(25, 45, -5, 5, 1, 6), density=1, kind="cargo"),
    ),
    deck_cargo=box(25, 45, -5, 5, 8, 10),
)


def masses(ship_type, name):
    ship = barge(type=ship_type, tanks=TANKS)
    project = Project(ship=ship, conditions=standard_conditions(ship, FULL))
    return [sum(row.mass for row in each.loads if row.name == name) for each in project.loaded]


def test_a_cargo_ship_departs_and_arrives_laden_and_in_ballast():
    assert masses("cargo", "Cargo") == approx([1000, 1000, 0, 0])
    assert masses("cargo", "Stores") == approx([20, 2, 20, 2])
    assert masses("cargo", "Peak") == approx([0, 0, 76.5, 76.5])
    assert masses("cargo", "Crew") == [1, 1, 1, 1]
    conditions = standard_conditions(barge(), FULL)
    assert [bool(each.deck_cargo) for each in conditions] == [True, True, False, False]


def test_a_fishing_vessel_leaves_empty_and_may_return_with_a_fifth_of_her_catch():
    assert masses("fishing", "Cargo") == approx([0, 1000, 1000, 200])
    assert masses("fishing", "Stores") == approx([20, 7, 2, 2])


def test_a_passenger_ship_takes_no_ballast_unasked():
    assert masses("passenger", "Cargo") == approx([1000, 1000, 0, 0])
    assert masses("passenger", "Peak") == [0, 0, 0, 0]


def test_the_pair_with_the_greatest_free_surface_is_slack_at_departure():
    departure, arrival = standard_conditions(barge(tanks=TANKS), language="es")
    assert departure.tanks == {"Fuel P": 97, "Fuel S": 97, "Day": 100, "Water": 100}
    assert set(arrival.tanks.values()) == {10}
    assert (departure.name, arrival.name) == ("Salida", "Llegada")


def test_a_cargo_tank_keeps_its_fill_and_density_and_is_emptied_in_ballast():
    full = Condition(name="Full", tanks={"Oil": Fill(mass=144, density=0.9)})
    conditions = standard_conditions(barge(tanks=(tank("Oil", contents="cargo"),)), full)
    assert [each.tanks["Oil"].percent for each in conditions] == [50, 50, 0, 0]
    assert conditions[0].tanks["Oil"].density == 0.9
