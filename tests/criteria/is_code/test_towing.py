"""Towing, escort and anchor handling on a box, each check passing and failing."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from stability_wb.common.errors import InputError
from stability_wb.criteria.is_code.tugs.anchor_handling import AnchorHandling
from stability_wb.criteria.is_code.tugs.escort import Escort
from stability_wb.criteria.is_code.tugs.towing import Towing
from tests.support import clipping
from tests.support.ships import hulls
from tests.support.ships.barge import MASS, area, barge, checks, cos, gz, root, statuses, vent

TOWING = Towing(
    bollard_pull=80,
    propulsion="conventional",
    towing_point_x=24,
    towing_point_z=9.5,
    towing_point_offset=0.5,
    thrust_x=3,
    thrust_z=1.5,
)
WIRE = AnchorHandling(
    wire_tension=60, bollard_pull=100, wire_angle=30, pin_height=7, pin_offset=1, pin_from_stern=3
)
INPUTS = [TOWING, WIRE, Escort(heeling_moment=300)]
RULE_SETS = ["is-code.towing", "is-code.escort", "is-code.anchor-handling"]


@pytest.mark.parametrize("name", RULE_SETS)
def test_every_check_passes_fails_and_asks_for_its_input(name):
    assert set(statuses(barge(name, inputs=INPUTS)).values()) == {"pass"}
    assert set(statuses(barge(name, inputs=INPUTS, mass=738 * 7.75, kg=5.3)).values()) == {"fail"}
    assert set(statuses(barge(name)).values()) == {"missing-input"}


@pytest.mark.parametrize(
    ("propulsion", "share"),
    [("conventional", 0.5), ("stern-drive-over-stern", 0.7), ("tractor-over-stern", 0.9 / 1.35)],
)
def test_self_tripping_compares_the_areas_about_the_static_heel(propulsion, share):
    towing = replace(TOWING, propulsion=propulsion)
    check = checks(barge("is-code.towing", inputs=[towing], ship={"openings": (vent(25),)}))[
        "self-tripping"
    ]

    def residual(heel):
        return gz(heel) - 80 * share * (8 * cos(heel) - 0.5 * cos(90 - heel)) / MASS

    heel = root(residual, 0, 25)
    assert check.value == approx(area(residual, heel, 25), abs=1e-5)
    assert check.limit == approx(-area(residual, 0, heel), abs=1e-5)


def test_tow_tripping_must_balance_before_flooding():
    def residual(heel):
        deck = math.degrees(math.atan(8 / 12))
        c2, c3 = max(1, heel / (3 * deck) + 0.5), min(max(0.26 * heel / deck + 0.3, 0.5), 0.83)
        arm = 5.5 * cos(heel) - 0.5 * cos(90 - heel) + c3 * 4
        return gz(heel) - 0.84 * c2 * 1.025 * 2.57**2 * 240 * arm / (2 * 9.81 * MASS)

    heel = root(residual, 0, 30)
    for flooding, status in ((heel + 0.1, "pass"), (heel - 0.1, "fail")):
        project = barge("is-code.towing", inputs=[TOWING], ship={"openings": (vent(flooding),)})
        check = checks(project)["tow-tripping"]
        assert (check.status, check.value) == (status, approx(heel, abs=1e-3))


def test_a_towing_point_below_the_thrust_is_refused():
    with pytest.raises(InputError, match="towing_point_z is 1 m"):
        replace(TOWING, towing_point_z=1)


def test_an_escort_tug_has_the_ratios_of_her_areas():
    found, lever = checks(barge("is-code.escort", inputs=INPUTS)), 300 / MASS
    heel = root(lambda heel: gz(heel) - lever, 0, 20)
    assert found["heel"].value == approx(heel, abs=1e-3)
    assert found["ratio-to-20"].value == approx(
        area(gz, heel, 20) / (lever * math.radians(20 - heel)), abs=1e-3
    )
    assert found["ratio-to-40"].value == approx(
        area(gz, 0, 40) / (lever * math.radians(40)), abs=1e-3
    )
    assert (found["stern-freeboard"].value, found["stern-freeboard"].limit) == approx((4, 0.3))


@pytest.mark.parametrize("bollard_pull", [100, 15])
def test_the_anchor_wire_sinks_the_stern_and_heels_the_ship(bollard_pull):
    found = checks(
        barge("is-code.anchor-handling", inputs=[replace(WIRE, bollard_pull=bollard_pull)])
    )
    offset = 1 + 3 * math.tan(math.radians(30))
    beta = math.atan(offset / 3.5) if bollard_pull == 100 else math.acos(22.5 / (60 * cos(30)))
    down, moment = 60 * math.sin(beta), 60 * (3.5 * math.cos(beta) + offset * math.sin(beta))
    mass = MASS + down
    cog = (30 * MASS / mass, 0, (4.2 * MASS + 8 * down) / mass)
    heel = found["heel"].value
    assert clipping.gz(hulls.box(), mass / 1.025, cog, [heel]) == approx(
        moment / mass * cos(heel), abs=1e-4
    )
    trim = math.radians(clipping.floating(hulls.box(), mass / 1.025, cog, 0)[1])
    assert found["stern-freeboard"].value == approx(8 - mass / 738 + 30 * math.tan(trim), abs=1e-3)
    assert found["residual-gz"].limit == 0.2 and found["residual-area"].limit == 0.07


def test_the_anchor_handler_may_not_heel_past_half_her_greatest_gz():
    wire = replace(WIRE, wire_tension=1e-6)
    check = checks(barge("is-code.anchor-handling", inputs=[wire], mass=738 * 6.6, kg=4.6))["heel"]
    levers = clipping.gz(hulls.box(), 720 * 6.6, (30, 0, 4.6), [check.limit, *range(14, 60, 2)])
    assert levers[0] == approx(levers[1:].max() / 2, abs=1e-3)
