"""The roll period, the simplified Ikeda method, and the coefficients drawn from it."""

import math
from dataclasses import astuple, replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import nnls

from stability_wb.common.errors import InputError
from stability_wb.dynamics.roll.damping import FITTED_AMPLITUDES, DampingModel, RollDamping
from stability_wb.dynamics.roll.ikeda import Ikeda
from stability_wb.dynamics.roll.period import natural_roll, period_factor
from stability_wb.ship import BilgeKeel, DampingCoefficients
from tests.support.ships.barge import MASS, barge


def hull(length, breadth, draft, block, midship, depth_of_g, span, width, frequency):
    return Ikeda(
        length=length,
        breadth=breadth,
        draft=draft,
        block_coefficient=block,
        midship_coefficient=midship,
        kg=draft * (1 - depth_of_g),
        frequency=frequency,
        keel_length=span * length,
        keel_breadth=width * breadth,
    )


LARGE = hull(300, 50, 12.5, 0.65, 0.98, -0.2, 0.2, 0.025, 0.37585103)
C11 = hull(262, 40, 12.34, 0.576, 0.96, -0.5, 0.292, 0.01, 0.25132741)
SMALL = hull(100, 18, 6, 0.75, 0.99, 0.1, 0.3, 0.02, 0.62831853)


def afloat(**changes):
    project = barge(**changes)
    return project.load(project.conditions[0])


@pytest.mark.parametrize(
    ("ship", "amplitude", "expected"),
    [
        (LARGE, 10, [1.487981e-5, 3.493536e-3, 9.950302e-4, 5.652703e-3, 1.823008e-3, 1.015615e-2]),
        (C11, 25, [1.813585e-5, 3.010103e-5, 3.263926e-3, 7.443471e-3, 5.585609e-3, 1.075563e-2]),
        (SMALL, 15, [2.967068e-5, 2.158910e-3, 1.679540e-3, 7.409967e-3, 2.651266e-3, 1.127809e-2]),
    ],
)
def test_each_part_agrees_with_the_authors_program(ship, amplitude, expected):
    found = [*vars(ship.parts(amplitude, 10)).values(), ship.parts(amplitude).total]
    assert found == approx(expected, rel=2e-5)
    assert ship.warnings == ()


def test_the_damping_moment_has_the_scale_of_the_true_hull():
    scale = 1.025 * 0.65 * 300 * 50 * 12.5 * 50**2 / math.sqrt(50 / 19.62)
    assert LARGE.damping(10) == approx(1.015615e-2 * scale, rel=2e-5)


@pytest.mark.parametrize(
    ("change", "at_limit", "told"),
    [
        ({"block_coefficient": 0.4}, {"block_coefficient": 0.5}, "CB = 0.4 as 0.5"),
        ({"midship_coefficient": 0.7}, {"midship_coefficient": 0.9}, "CM = 0.7 as 0.9"),
        ({"draft": 3, "kg": 3}, {"draft": 4, "kg": 4}, "B/d = 6 as 4.5"),
        ({"kg": 3}, {"kg": 4.8}, "OG/d = 0.5 as 0.2"),
        ({"frequency": 2}, {"frequency": math.sqrt(19.62 / 18)}, "= 1.916 as 1"),
        ({"keel_breadth": 0.09}, {"keel_breadth": 0.18}, "overstated"),
        ({"keel_length": 50}, {"keel_length": 40}, "lBK/L = 0.5 as 0.4"),
    ],
)
def test_a_parameter_out_of_range_is_held_at_its_limit_and_reported(change, at_limit, told):
    outside, inside = replace(SMALL, **change), replace(SMALL, **at_limit)
    for part in ("waves", "eddies", "bilge_keels"):
        assert getattr(outside.parts(15), part) == approx(getattr(inside.parts(15), part))
    assert told in " ".join(outside.warnings)
    assert inside.warnings == ()


def test_negative_eddy_damping_is_dropped_and_no_keel_gives_none():
    full = replace(SMALL, block_coefficient=0.848, keel_length=0)
    assert full.parts(15).eddies == full.parts(15).bilge_keels == 0
    assert "eddy" in full.warnings[0]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.floats(0.3, 1), st.floats(0.5, 1), st.floats(1, 9), st.floats(1, 14), st.floats(0.05, 3))
def test_no_hull_gets_negative_damping(block, midship, draft, kg, frequency):
    changes = {"block_coefficient": block, "midship_coefficient": midship, "draft": draft}
    parts = replace(SMALL, kg=kg, frequency=frequency, **changes).parts([1, 25], 5)
    assert all((part >= 0).all() for part in vars(parts).values())
    assert np.isfinite(parts.total).all()


def test_equivalent_linear_damping_does_the_same_work():
    damping = RollDamping(0.01, 0.2, 0.7)

    def by_work(rate, weights=None):
        moment = 0.02 * rate + 0.2 * rate * abs(rate) + 0.7 * rate**3
        return np.average(moment * rate, weights=weights) / np.average(2 * rate**2, weights=weights)

    cycle = math.radians(20) * 0.5 * np.cos(np.linspace(0, 2 * np.pi, 2000, endpoint=False))
    assert damping.at_amplitude(20, 0.5) == approx(by_work(cycle))
    rates = np.linspace(-1, 1, 4001)
    assert damping.in_random_roll(0.1) == approx(by_work(rates, np.exp(-50 * rates**2)))


def test_the_coefficients_follow_ikedas_curve():
    model, amplitudes = DampingModel(C11, C11.frequency, 2e7), np.array([1, 5, 15, 25])
    wanted = C11.damping(amplitudes) / 4e7
    assert model.fitted().at_amplitude(amplitudes, C11.frequency) == approx(wanted, rel=0.1)
    matched = model.matched(10)
    assert matched.linear == approx(C11.damping(1, 10) / 4e7)
    assert matched.at_amplitude(25, C11.frequency) == approx(C11.damping(25, 10) / 4e7)


@pytest.mark.parametrize("speed", [0, 5, 12])
@pytest.mark.parametrize("keel", [0.0, 0.4, 1.2])
def test_the_fit_is_that_of_scipy(keel, speed):
    model = DampingModel(replace(C11, keel_breadth=keel), C11.frequency, 2e7)
    terms = [
        RollDamping(*unit).at_amplitude(FITTED_AMPLITUDES, C11.frequency) for unit in np.eye(3)
    ]
    best, _ = nnls(np.transpose(terms), model.at_amplitude(FITTED_AMPLITUDES, speed))
    assert astuple(model.fitted(speed)) == approx(best, rel=1e-7, abs=1e-10)


def test_a_condition_gives_ikeda_its_proportions_unless_it_states_its_own_damping():
    keeled = afloat(ship={"bilge_keel": BilgeKeel(length=18, breadth=0.3)})
    model = DampingModel.of(keeled, natural_roll(keeled))
    values = [parameter.value for parameter in model.source.parameters]
    frequency = model.frequency * math.sqrt(12 / 19.62)
    assert values == approx([1, 3, -0.05, 1, frequency, 0.025, 0.3])
    stated = afloat(roll_damping=DampingCoefficients(linear=0.01, quadratic=0.2))
    model = DampingModel.of(stated, natural_roll(stated))
    assert model.fitted() == model.matched(8) == RollDamping(0.01, 0.2)
    assert model.warnings == model.assumptions == ()


def test_the_roll_period_is_estimated_stated_or_from_a_gyradius():
    assert period_factor(40, 11.5, 262) == approx(0.34034)
    estimated = natural_roll(afloat())
    assert estimated.period == approx(2 * (0.373 + 0.069 - 0.0258) * 12 / math.sqrt(0.8))
    assert estimated.assumptions
    assert natural_roll(afloat(roll_period=9, roll_gyradius=5)).period == 9
    assert natural_roll(afloat(roll_gyradius=5)).inertia(MASS) == approx(MASS * 25)
    with pytest.raises(InputError, match="no roll period"):
        natural_roll(afloat(kg=5.5))


def test_a_waterline_narrower_than_the_ship_does_not_swell_the_damping():
    loaded = afloat(ship={"breadth": 15})  # over a box 12 m wide
    hull = DampingModel.of(loaded, natural_roll(loaded)).source
    assert hull.block_coefficient * hull.length * hull.breadth * hull.draft == approx(60 * 12 * 4)
