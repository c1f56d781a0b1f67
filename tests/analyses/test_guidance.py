"""The dangerous zones of MSC.1/Circ.1228, and GM from a timed roll."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from stability_wb.analyses.guidance.danger_zones import HeavyWeather
from stability_wb.analyses.guidance.observations import timed_roll
from stability_wb.analyses.guidance.polar_charts import GuidanceInputs, guidance
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Chart
from tests.support.ships.barge import barge, sine_booklet
from tests.support.ships.failure_modes import afloat


def dangers(speed, heading, length=120, roll=60, band=0.1, height=5, period=9):
    zones = HeavyWeather(length, roll, band, height, period).zones(speed, heading)
    return {name for name, inside in zones.items() if inside}


def test_the_published_example_of_successive_high_waves():
    assert "high-waves" in dangers(20, 150)
    assert "high-waves" not in dangers(10, 150)
    assert "high-waves" not in dangers(20, 150, height=4.8)
    assert "high-waves" not in dangers(20, 150, length=158, height=9)  # 0.8 L is 126.4 m


@pytest.mark.parametrize(
    ("speed", "inside"), [(11.9, False), (12, True), (18, True), (18.1, False)]
)
def test_high_waves_hold_from_four_thirds_to_twice_the_period_in_knots(speed, inside):
    assert ("high-waves" in dangers(speed, 180)) == inside


@pytest.mark.parametrize(
    ("speed", "heading", "expected"),
    [
        (13.9, 180, set()),
        (14.1, 180, {"marginal-surf-riding"}),
        (18.0, 180, {"marginal-surf-riding"}),
        (18.1, 180, {"surf-riding"}),
        (20.7, 150, {"marginal-surf-riding"}),
        (20.9, 210, {"surf-riding"}),
        (40.0, 136, {"surf-riding"}),
        (40.0, 135, set()),
        (40.0, 0, set()),
    ],
)
def test_surf_riding_begins_at_18_knots_along_the_waves_for_100_metres(speed, heading, expected):
    assert dangers(speed, heading, length=100, roll=500, height=1) == expected


def test_resonance_lies_within_the_band_and_holds_for_a_ship_that_overtakes():
    both = {"synchronous-roll", "parametric-roll"}
    assert dangers(0, 0, roll=10) == both
    assert dangers(0, 0, roll=10, band=0.09) == set()
    assert dangers(0, 0, roll=18) == {"parametric-roll"}
    assert dangers(0, 0, roll=13) == set()
    assert dangers(18, 180, length=400, roll=8, period=4) == both


@pytest.mark.parametrize(
    ("length", "reduces"), [(54, False), (55, True), (210, True), (211, False)]
)
def test_waves_of_0_6_to_2_3_lengths_reduce_stability(length, reduces):
    assert HeavyWeather(length, 20, 0.1, 3, 9).reduces_stability == reduces


@given(st.integers(0, 40), st.integers(0, 180), st.floats(3, 18))
def test_both_sides_are_alike(speed, heading, period):
    sea = {"roll": 14.37, "period": period}
    assert dangers(speed, heading, **sea) == dangers(speed, -heading, **sea)


def test_the_chart_draws_the_zones_and_owns_up_to_its_band():
    project = barge(roll_period=12)
    inputs = GuidanceInputs(wave_heights=(3,), wave_periods=(6,), top_speed=20, resonance_band=5)
    exhibits = guidance(afloat(project), project, inputs).exhibits
    (chart,) = (each for each in exhibits if isinstance(each, Chart))
    (panel,) = chart.panels
    astern = {z.label: np.array(panel.speeds)[np.array(z.inside)[:, -1]] for z in panel.zones}
    spans = {label: (speeds.min(), speeds.max()) for label, speeds in astern.items()}
    root = math.sqrt(60)
    assert spans["Surf-riding and broaching"] == pytest.approx((1.8 * root, 20), abs=0.17)
    assert spans["Marginal surf-riding"] == pytest.approx((1.4 * root, 1.8 * root), abs=0.17)
    assert spans["Successive high waves"] == pytest.approx((8, 12), abs=0.17)
    synchronous = spans["Synchronous or parametric roll, TE near TR"]
    assert synchronous == pytest.approx((18 - 108 / 11.4, 18 - 108 / 12.6), abs=0.17)
    assert "within 5 %" in chart.notes[0]
    assert "this program's own" in chart.notes[0]


def test_a_ship_known_from_her_booklet_gets_guidance_too():
    project = sine_booklet(ship={"service_speed": None})
    exhibits = guidance(afloat(project), project, GuidanceInputs()).exhibits
    assert [len(each.panels) for each in exhibits if isinstance(each, Chart)] == [4]


def test_without_a_positive_gm_there_is_no_guidance():
    project = barge(kg=5.2)
    with pytest.raises(InputError, match="no roll period"):
        guidance(afloat(project), project, GuidanceInputs())


def test_gm_from_a_timed_roll_rests_on_what_is_known_of_the_inertia():
    def gm(**condition):
        return timed_roll(afloat(barge(**condition)), [15]).data["rows"][0]["gm"]

    factor = 0.373 + 0.023 * 3 - 0.043 * 0.6
    assert gm() == gm(kg=5.2) == pytest.approx((2 * factor * 12 / 15) ** 2)
    assert gm(roll_period=10) == pytest.approx(0.8 * (10 / 15) ** 2)
    assert gm(roll_gyradius=5) == pytest.approx((2 * math.pi * 5 / 15) ** 2 / 9.81)


def test_a_slow_roll_is_warned_of():
    loaded = afloat(barge(roll_period=10))
    assert not timed_roll(loaded, [10.5]).warnings
    assert "0.356 m" in timed_roll(loaded, [15]).warnings[0]
