"""Excessive acceleration."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from stability_wb.analyses.verdict import assess
from stability_wb.criteria.second_generation import acceleration
from stability_wb.criteria.second_generation.acceleration import places
from stability_wb.criteria.second_generation.calculations.acceleration import Acceleration
from stability_wb.criteria.second_generation.inputs import Settings
from stability_wb.dynamics.seas.scatter import north_atlantic
from stability_wb.dynamics.strips import rectangle_in_beam_wave
from stability_wb.ship import BilgeKeel, CrewPosition, DampingCoefficients
from tests.support.ships.barge import checks, sine_booklet
from tests.support.ships.failure_modes import afloat, large_barge

MODE = "sgisc.acceleration"
DAMPING = DampingCoefficients(linear=0.03)


def damped(**changes):
    return large_barge(MODE, roll_damping=DAMPING, **changes)


def crew(*points):
    return {"crew_positions": tuple(CrewPosition(name=str(at), at=at) for at in points)}


def published(length, breadth, draft, block, kg, gm, height, x, standard):
    """Level 1 from a ship's particulars, with bilge keels that give her `standard` RPR."""
    keel = BilgeKeel(length=length, breadth=(standard - 0.17) / 0.425 * breadth / 200)
    ship = {"length": length, "breadth": breadth, "bilge": "round", "bilge_keel": keel}
    project = sine_booklet(MODE, ship=ship | crew((x, 0, height)))
    figures = {"draft": draft, "kg": kg, "gm": gm, "waterline_length": length}
    figures |= {"block_coefficient": block, "midship_coefficient": 0.98}
    condition = project.conditions[0]
    condition = replace(condition, tabulated=replace(condition.tabulated, **figures))
    return acceleration.level_1(project.load(condition), project)


def test_the_c11_containership_has_its_published_working():
    check = published(262, 40, 11.5, 0.559, 12.75, 8, 48.72, 177.41, 0.414)
    working = {step.symbol: step.value for step in check.working}
    expected = {"Tr": 9.6263, "r": 0.68978, "s": 0.08162, "δφ": 0.65031, "φ": 0.30926}
    expected |= {"kL": 1.01928, "hr": 36.595, "a": 8.007}
    assert {symbol: working[symbol] for symbol in expected} == approx(expected, rel=1e-4)
    assert (check.status, check.limit, check.basis) == ("fail", 4.64, "unverified")
    parts = rectangle_in_beam_wave((2 * math.pi / working["Tr"]) ** 2 / 9.81, 40, 0.559 * 11.5)
    assert parts == approx((-2.35045, 14.5364, -0.76690), rel=1e-5)


@pytest.mark.parametrize(
    ("particulars", "expected"),
    [
        ((125.001, 20.5, 7, 0.804, 6.246, 2.628, 23.3, 28, 0.50048), 5.064),
        ((62, 15.5, 4.6, 0.613, 6.319, 1.012, 54.9, 42, 0.484925), 5.888),
        ((83.4, 13.7, 6, 0.869, 5.352, 0.561, 18.09, 10.2, 0.41905), 3.095),
        ((159, 26.4, 6.5, 0.612, 12.446, 3.042, 29.005, 138.75, 0.392615), 5.374),
    ],
)
def test_level_1_agrees_with_the_ships_of_choy_solanellas(particulars, expected):
    assert published(*particulars).value == approx(expected, abs=1.5e-3)


def test_an_equivalent_box_without_gm_gives_no_number():
    check = published(100, 10, 6, 0.9, 9, 1, 20, 50, 0.4)
    assert (check.status, check.value, check.unresolved) == ("fail", None, True)


def test_the_barge_has_its_check_values():
    found = checks(damped())
    first = found["level-1"]
    assert [first.details["r"], first.details["roll_angle"]] == approx([0.74667, 0.13264], abs=1e-5)
    assert first.value == approx(1.975, abs=5e-4)
    assert found["level-2"].value == approx(4.031e-5, rel=1e-3)
    loaded = afloat(damped())
    ship, (bridge,) = Acceleration(loaded, north_atlantic()), places(loaded)
    assert (bridge.coupling, bridge.height) == approx((1.0625, 14))
    assert ship.deviation(bridge, count=100)[8, 6] == approx(2.5911, abs=1e-4)


def test_the_sum_over_frequency_has_converged_for_a_lightly_damped_ship():
    loaded = afloat(large_barge(roll_damping=DampingCoefficients(linear=0.002)))
    ship, (bridge,) = Acceleration(loaded, north_atlantic().up_to(1)), places(loaded)
    assert ship.deviation(bridge) == approx(ship.deviation(bridge, count=20000), rel=1e-3)


def test_every_position_is_judged_and_the_worst_is_named():
    found = checks(damped(ship=crew((50, 0, 20), (100, 0, 20), (50, 0, 8))))
    for check in found.values():
        values = [each["value"] for each in check.details["positions"]]
        assert values[2] < values[0] < values[1] == check.value
        assert check.details["position"] == "(100, 0, 20)"
    assert found["level-1"].value == approx(1.975 * 1.254 / 1.0625, abs=1e-3)


def test_free_surfaces_earn_no_credit():
    slack, solid = checks(damped(fsm=10250)), checks(damped())
    for level in solid:
        assert slack[level].value == approx(solid[level].value, rel=1e-9)


def test_a_stiff_ship_with_a_high_bridge_fails_both_levels():
    assert assess(damped(kg=2, ship=crew((10, 0, 35)))).status == "fail"


def test_the_damping_may_be_taken_at_15_degrees():
    quadratic = DampingCoefficients(quadratic=0.03 * 3 * math.pi / (4 * 0.54790 * math.radians(15)))
    settings = Settings(acceleration_damping="15-degrees")
    check = checks(large_barge(MODE, roll_damping=quadratic, inputs=[settings]))["level-2"]
    assert check.value == approx(4.031e-5, rel=1e-3)


def test_heading_scales_the_acceleration_at_rest_and_speed_detunes_it():
    loaded = afloat(damped())
    ship, (bridge,) = Acceleration(loaded, north_atlantic()), places(loaded)
    abeam = ship.deviation(bridge)
    assert ship.deviation(bridge, 0, 30) == approx(abeam / 2)
    assert ship.deviation(bridge, 15, 90) == approx(abeam)
    assert ship.deviation(bridge, 15, 150)[8, 6] < 0.3 * abeam[8, 6]
    assert not np.any(ship.short_term(bridge, 15, 0))


@pytest.mark.parametrize(
    ("changes", "status", "reason"),
    [
        ({"kg": 7.6}, "not-applicable", "not above 0.08 B = 1.600 m"),
        ({"kg": 7.6, "ship": crew()}, "not-applicable", "0.08 B"),
        ({"ship": crew((10, 0, 18.9))}, "not-applicable", "13.90 m above the water"),
        ({"ship": crew()}, "missing-input", "crew position"),
    ],
)
def test_the_mode_needs_a_large_gm_and_someone_high_up(changes, status, reason):
    for check in checks(damped(**changes)).values():
        assert (check.status, reason in check.reason) == (status, True)


def test_a_tabulated_ship_is_told_that_her_exemption_rests_on_the_corrected_gm():
    check = checks(sine_booklet(MODE, ship={"breadth": 40}))["level-1"]
    assert (check.status, "taken as the corrected KG" in check.reason) == ("not-applicable", True)
