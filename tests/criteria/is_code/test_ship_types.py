"""The criteria for particular types of ship, each check passing and failing."""

import math

import pytest
from pytest import approx

from stability_wb.criteria.is_code.cargoes.containership import HatchCoamings
from stability_wb.criteria.is_code.cargoes.grain import GrainHold
from stability_wb.criteria.is_code.cargoes.timber import TimberCargo
from stability_wb.criteria.is_code.fishing import FishingOptions
from stability_wb.criteria.is_code.passenger import Crowd
from stability_wb.ship import Shape, Windage
from tests.support.ships.barge import (
    DECK_EDGE,
    MASS,
    area,
    barge,
    checks,
    gz,
    root,
    sections,
    sine_booklet,
    statuses,
    vent,
)

LONG = {"length": 144, "hull": Shape(box=(-42, 102, -6, 6, 0, 8))}
SHALLOW = {"depth": 3.9}  # as stated, which brings her within the rules for wide hulls
TIMBER = sections(TimberCargo(on_deck=True))
CROWD = Crowd(name="Deck", persons=600, distance=5, rise=2)


def grain(moment):
    hold = GrainHold(
        name="1", volumetric_moment=moment, stowage_factor=1.4, vertical_shift_factor=1.12
    )
    return sections(hold)


@pytest.mark.parametrize(
    "project",
    [
        barge("is-code.passenger", inputs=[CROWD]),
        barge("is-code.timber", sections=TIMBER),
        barge("is-code.grain", sections=grain(400)),
        barge("is-code.fishing"),
        barge("is-code.fishing-weather"),
        barge("is-code.pontoon", ship=SHALLOW),
        barge("is-code.containership", ship=LONG, mass=2.4 * MASS),
        barge("is-code.supply"),
        barge("is-code.wide-ship", ship=SHALLOW),
    ],
    ids=lambda project: project.criteria[0],
)
def test_a_sound_ship_passes_every_check(project):
    assert set(statuses(project).values()) == {"pass"}


@pytest.mark.parametrize(
    "name",
    ["passenger", "timber", "grain", "fishing", "fishing-weather", "containership", "wide-ship"],
)
def test_a_tender_ship_fails_every_check(name):
    project = sine_booklet(
        f"is-code.{name}",
        top=0.01,
        vanishing=24,
        inputs=[CROWD],
        ship=SHALLOW | {"length": 144},
        condition={"sections": grain(400) | TIMBER},
    )
    assert set(statuses(project).values()) == {"fail"}


@pytest.mark.parametrize("name", ["pontoon", "supply"])
def test_a_barge_that_is_almost_awash_fails_every_check(name):
    awash = barge(f"is-code.{name}", mass=738 * 7.8, kg=5.35, ship=SHALLOW)
    assert set(statuses(awash).values()) == {"fail"}


def test_passengers_heel_the_ship_by_their_moment_and_their_rise():
    found = checks(barge("is-code.passenger", inputs=[CROWD]))
    crowding = root(lambda heel: gz(heel, 4.2 + 45 * 2 / MASS) - 45 * 5 / MASS, 0, 30)
    moment = 0.200 * (10 * 1852 / 3600) ** 2 / 60 * MASS * (4.2 - 2)  # kN.m
    turning = root(lambda heel: gz(heel) - moment / (9.81 * MASS), 0, 30)
    assert (found["crowding"].value, found["turning"].value) == approx(
        (crowding, turning), abs=1e-3
    )
    assert found["crowding"].limit == found["turning"].limit == 10


def test_each_missing_passenger_input_is_named():
    found = checks(barge("is-code.passenger", ship={"service_speed": None}))
    assert [check.missing for check in found.values()] == ["crowd", "ship.service_speed"]


def test_timber_waives_the_deck_edge_limit():
    found = checks(barge("is-code.timber", sections=TIMBER, mass=738 * 7.7, kg=4.2))
    assert [check.limit for check in found.values()] == [0.08, 0.25, 0.10, 16, 1]


@pytest.mark.parametrize(("flooding", "end"), [(None, 40), (28, 28)])
def test_the_grain_area_ends_at_40_degrees_or_flooding(flooding, end):
    ship = {"openings": (vent(flooding),) if flooding else ()}
    found = checks(barge("is-code.grain", sections=grain(400), ship=ship))

    def residual(heel):
        return gz(heel) - 1.12 * 400 / 1.4 / MASS * (1 - 0.2 * heel / 40)

    heel = root(residual, 0, 30)
    assert (found["heel"].value, found["heel"].limit) == approx((heel, 12), abs=1e-3)
    assert found["residual-area"].value == approx(area(residual, heel, end), abs=1e-5)


def test_the_grain_area_ends_at_the_greatest_difference():
    project = sine_booklet(
        "is-code.grain", vanishing=60, deck_edge_angle=9, condition={"sections": grain(400)}
    )
    found, upright = checks(project), 1.12 * 400 / 1.4 / MASS

    def residual(heel):
        return math.sin(math.pi * heel / 60) - upright * (1 - 0.005 * heel)

    widest = 60 / math.pi * math.acos(-0.005 * upright * 60 / math.pi)
    assert found["residual-area"].value == approx(
        area(residual, root(residual, 0, 20), widest), abs=1e-4
    )
    assert found["heel"].limit == 9


def test_grain_with_no_heeling_moment_is_open():
    assert set(statuses(barge("is-code.grain")).values()) == {"missing-input"}


def test_a_fishing_vessel_needs_more_gm_unless_it_is_lowered():
    assert statuses(barge("is-code.fishing", kg=4.7))["gm"] == "fail"
    lowered = checks(barge("is-code.fishing", kg=4.7, inputs=[FishingOptions(least_gm=0.2)]))["gm"]
    assert lowered.status == "pass" and lowered.warnings


@pytest.mark.parametrize(
    ("length", "height", "pressure"),
    [(30, 2.5, 407.5), (30, 0.5, 316), (45, 2.5, 504), (20, 2.5, 504)],
)
def test_the_wind_on_a_small_fishing_vessel_follows_its_height(length, height, pressure):
    windage = Windage(area=480, lever=6, height=height)
    project = sine_booklet(
        "is-code.fishing-weather", ship={"length": length}, condition={"windage": windage}
    )
    assert checks(project)["energy"].details["lw1"] == approx(pressure * 480 * 6 / (9810 * MASS))


def test_a_pontoon_is_held_to_half_her_freeboard():
    found = checks(barge("is-code.pontoon", ship=SHALLOW, kg=4.5, windage=None))
    lever = 540 * 240 * (2 + 2) / (9810 * MASS)
    assert found["heel"].value == approx(root(lambda heel: gz(heel, 4.5) - lever, 0, 20), abs=1e-3)
    assert found["heel"].limit == approx(math.degrees(math.atan(2 / 6)))
    assert found["range"].value == approx(root(lambda heel: gz(heel, 4.5), 50, 90), abs=0.01)
    peak = root(lambda heel: gz(heel + 1e-4, 4.5) - gz(heel - 1e-4, 4.5), DECK_EDGE + 1, 60)
    assert found["area-to-max-gz"].value == approx(
        area(lambda heel: gz(heel, 4.5), 0, peak), abs=2e-4
    )


@pytest.mark.parametrize(("length", "limit"), [(100, 20), (120, 18), (200, 15)])
def test_a_long_pontoon_needs_less_range(length, limit):
    assert checks(sine_booklet("is-code.pontoon", ship=SHALLOW | {"length": length}))[
        "range"
    ].limit == approx(limit)


@pytest.mark.parametrize(("kg", "counted"), [(4.5, 4.5), (3.5, 4)])
def test_the_limits_of_a_containership_follow_her_form_factor(kg, counted):
    coamings = HatchCoamings(length=54, breadth=9, height=1.6)
    ship = LONG | {"openings": (vent(33),)}
    found = checks(
        barge("is-code.containership", ship=ship, mass=2.4 * MASS, kg=kg, inputs=[coamings])
    )
    factor = 4 * (8 + 1.6 * 0.5 * 0.75) / 144 * math.sqrt(4 / counted) * 10 / 12
    limits = [check.limit * factor for check in found.values()]
    assert limits == approx([0.009, 0.016, 0.006, 0.033, 0.042, 0.029])
    assert found["total-area"].value == approx(area(lambda heel: gz(heel, kg), 0, 33), abs=1e-5)


@pytest.mark.parametrize("name", ["is-code.supply", "is-code.wide-ship"])
@pytest.mark.parametrize(("peak", "limit"), [(15, 0.070), (22, 0.063), (40, 0.055)])
def test_an_earlier_maximum_needs_more_area(name, peak, limit):
    found = checks(sine_booklet(name, vanishing=2 * peak, end=max(2 * peak, 44), ship=SHALLOW))
    check, end = found["area-to-max-gz"], min(peak, 30)
    assert check.limit == approx(limit, abs=1e-5)
    assert check.value == approx(peak / 90 * (1 - math.cos(math.pi * end / 2 / peak)), abs=1e-4)
    assert found["angle-of-max-gz"].limit == 15


def test_passengers_may_not_heel_an_opening_under_water():
    crowd = Crowd(name="Deck", persons=800, distance=5)
    found = checks(barge("is-code.passenger", inputs=[crowd], ship={"openings": (vent(3),)}))
    heel = root(lambda heel: gz(heel) - 800 * 0.075 * 5 / MASS, 0, 10)
    crowding = found["crowding"]
    assert (crowding.status, crowding.side) == ("fail", "starboard")
    assert (crowding.value, crowding.limit) == approx((heel, 3), abs=1e-3)
    assert found["turning"].status == "pass"
