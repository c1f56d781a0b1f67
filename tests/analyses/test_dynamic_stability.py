"""The user's heeling levers and the capsizing moment, on hulls with independent answers."""

import math

import numpy as np
import pytest
from pytest import approx

from stability_wb.analyses.dynamic_stability.capsizing import dynamic_stability
from stability_wb.analyses.dynamic_stability.exhibits import dynamic_exhibits
from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Area, Chart
from stability_wb.dynamics.heeling import HeelingLever
from stability_wb.ship import Condition, Project, Shape, Ship, Side, Weight
from tests.support import clipping
from tests.support.ships import hulls
from tests.support.ships.barge import MASS, area, barge, cos, gz, root, sine_booklet, vent

WIND = HeelingLever(name="Gale", kind="wind", wind_speed=80)
WIND_LEVER = 0.0195 * 80**2 * 480 * 6 / (1000 * MASS)


def results(project):
    return dynamic_stability(project.load(project.conditions[0]), project)


def test_the_dynamic_lever_is_the_growth_of_the_height_of_g_above_b():
    """Moseley's identity, at free trim, with B from clipped triangles."""
    triangles, volume, cog = hulls.round_bilge(frames=13, girth=7), 250, (13.5, 0, 2.9)
    condition = Condition(name="All", weights=(Weight(name="All", mass=1.025 * volume, cog=cog),))
    loaded = Project(ship=Ship(hull=Shape.of(triangles)), conditions=(condition,)).load(condition)

    def height(heel):
        _, trim, body = clipping.floating(triangles, volume, cog, heel)
        return (clipping.rotation(heel, trim) @ cog)[2] - body.buoyancy[2]

    for heel in (20, 45, 80):
        assert loaded.curve(Side.STARBOARD).area(0, heel) == approx(
            height(heel) - height(0), abs=2e-4
        )


@pytest.mark.parametrize(
    ("inputs", "lever"),
    [
        ({"kind": "wind", "wind_speed": 80}, lambda heel: WIND_LEVER * cos(heel) ** 2),
        (
            {"kind": "shifted-weight", "mass": 100, "distance": 5, "rise": 2},
            lambda heel: 100 * (5 * cos(heel) + 2 * cos(90 - heel)) / MASS,
        ),
        ({"kind": "crowding", "persons": 800, "distance": 5}, lambda heel: 300 * cos(heel) / MASS),
        ({"kind": "turning", "radius": 90}, lambda heel: (18520 / 3600) ** 2 / (9.81 * 90) * 2.5),
        ({"kind": "moment", "moment": 600}, lambda heel: 600 / MASS),
        (
            {"kind": "moment", "moment": 600, "variation": "cos"},
            lambda heel: 600 / MASS * cos(heel),
        ),
    ],
)
def test_each_lever_has_its_static_and_dynamic_heel_and_reserve(inputs, lever):
    (response,) = results(barge(kg=4.5, inputs=[HeelingLever(name="It", **inputs)])).responses

    def residual(heel):
        return gz(heel, 4.5) - lever(heel)

    static, limit = root(residual, 0, 40), root(residual, 40, 89)
    assert (response.steady.static_heel, response.steady.limit_angle) == approx(
        (static, limit), abs=5e-3
    )
    assert response.steady.reserve == approx(area(residual, static, limit), abs=2e-5)
    assert response.dynamic_heel == approx(
        root(lambda heel: area(residual, 0, heel), static, limit), abs=5e-3
    )


def test_a_gust_after_a_roll_and_the_greatest_roll_survived():
    (response,) = results(barge(inputs=[WIND], ship={"openings": (vent(40),)})).responses
    start = root(lambda heel: gz(heel) - WIND_LEVER * cos(heel) ** 2, 0, 30) - 15.932

    def work(start, end):
        return area(lambda heel: gz(heel) - 1.5 * WIND_LEVER * cos(heel) ** 2, start, end)

    assert response.side is Side.STARBOARD
    assert response.gust_heel == approx(root(lambda heel: work(start, heel), 15, 40), abs=5e-3)
    assert response.furthest_start == approx(root(lambda heel: work(heel, 40), -60, 0), abs=5e-3)


def test_a_lifted_weight_acts_at_its_hook():
    lift = HeelingLever(name="Crane", kind="lifted-weight", mass=40, hook=(30, 9, 20))
    (response,) = results(barge(inputs=[lift])).responses
    mass = MASS + 40
    cog = (30, 40 * 9 / mass, (4.2 * MASS + 40 * 20) / mass)
    assert response.side is Side.PORT
    assert clipping.gz(hulls.box(), mass / 1.025, cog, [-response.steady.static_heel]) == approx(
        0, abs=1e-4
    )


def test_the_capsizing_moment_is_the_greatest_mean_of_gz():
    result = results(barge(kg=4.5))
    for capsizing in (result.capsizing_at_rest, result.capsizing_rolling):
        start = -capsizing.roll_angle
        means = [
            area(lambda heel: gz(heel, 4.5), start, end) / math.radians(end - start)
            for end in np.arange(55, 75, 0.25)
        ]
        assert capsizing.moment == approx(MASS * max(means), rel=1e-4)
    assert result.capsizing_at_rest.roll_angle == 0 < result.capsizing_rolling.roll_angle


def test_negative_gm_gives_the_wall_sided_loll_and_no_roll():
    result = results(barge(kg=5.1, inputs=[WIND]))
    assert result.loll == approx(math.degrees(math.atan(math.sqrt(0.2 / 3))), abs=1e-3)
    assert result.capsizing_rolling is result.responses[0].gust_heel is None


def test_a_timed_roll_gives_gm():
    assert results(barge(roll_period=10)).timed_gm == approx((2 * math.pi * 4.8 / 10) ** 2 / 9.81)


def test_a_lever_that_lacks_input_is_named_and_gives_no_number():
    result = results(sine_booklet(inputs=[WIND], condition={"windage": None}))
    assert not result.responses and result.gaps[0].startswith("Gale: ")


def test_the_shaded_areas_of_work_are_equal():
    charts = [
        each for each in dynamic_exhibits(results(barge(inputs=[WIND]))) if isinstance(each, Chart)
    ]
    for panel in charts[-1].panels:
        given, taken = (
            np.abs(np.subtract(layer.upper, layer.lower)).mean() * np.ptp(layer.x)
            for layer in [layer for layer in panel.layers if isinstance(layer, Area)][:2]
        )
        assert given == approx(taken, rel=0.03)


@pytest.mark.parametrize(
    ("inputs", "remedy"),
    [
        ({"kind": "wind"}, "Give wind_speed"),
        ({"kind": "moment", "moment": 5, "mass": 3}, "not use mass"),
    ],
)
def test_a_lever_takes_only_the_keys_of_its_kind(inputs, remedy):
    with pytest.raises(InputError, match=remedy):
        HeelingLever(name="It", **inputs)


def test_a_roll_past_the_vanishing_angle_leaves_no_capsizing_moment():
    found = results(sine_booklet(top=0.2, vanishing=16, end=30))
    assert found.capsizing_rolling.roll_angle > 16
    assert found.capsizing_rolling.moment == 0
    assert found.capsizing_at_rest.moment > 0
