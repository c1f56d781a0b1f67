"""Figures that the rules take from a table, and what the rules do at the ends of their scope."""

import math

import numpy as np
import pytest
from pytest import approx

from stability_wb.common.errors import InputError
from stability_wb.criteria import find_rule_set
from stability_wb.criteria.is_code import rolling
from stability_wb.criteria.is_code.cargoes.containership import HatchCoamings
from stability_wb.criteria.is_code.tugs.escort import Escort
from stability_wb.criteria.own import OwnCriterion
from stability_wb.criteria.second_generation import dead_ship
from stability_wb.criteria.second_generation.calculations.parametric_roll import ParametricRoll
from stability_wb.criteria.second_generation.exhibits.sea_states import leading_seas
from stability_wb.criteria.special_craft.hsc import HighSpeed
from stability_wb.criteria.strength.exhibits import usual_stations
from stability_wb.criteria.strength.inputs import StrengthInputs
from stability_wb.criteria.strength.ur_s11 import out_of_scope, rule_ship
from stability_wb.criteria.strength.usage import strength_of
from stability_wb.dynamics.heeling import HeelingLever
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.ship import Shape, Windage
from stability_wb.ship.inputs.frames import Frames
from tests.support.ships.barge import area, barge, booklet, gz, sine_booklet, vent
from tests.support.ships.by_hand import result_of
from tests.support.ships.girder import box_ship, cargo, limits


def working(check):
    return {step.symbol: step.value for step in check.working}


@pytest.mark.parametrize(
    ("height", "pressure"), [(0.5, 316), (2, 386), (3, 429), (4, 460), (5, 485), (6, 504), (7, 504)]
)
def test_the_wind_on_a_fishing_vessel_grows_with_height(height, pressure):
    wind = {"windage": Windage(area=100, lever=height + 2, height=height)}
    ship = {"type": "fishing", "length": 30}
    result = result_of(sine_booklet("is-code.fishing-weather", ship=ship, condition=wind))
    assert working(result.checks[0])["P"] == pressure


@pytest.mark.parametrize(
    ("length", "least", "basis"),
    [(100, 20, "confirmed"), (125, 17.5, "secondary"), (150, 15, "secondary")],
)
def test_a_long_pontoon_needs_less_range(length, least, basis):
    ship = {"type": "pontoon", "length": length, "breadth": 30}
    check = result_of(sine_booklet("is-code.pontoon", ship=ship)).check(".range")
    assert (check.limit, check.basis) == (least, basis)


@pytest.mark.parametrize(("stress", "k"), [(235, 1), (315, 0.78), (355, 0.72), (390, 0.68)])
def test_stronger_steel_needs_less_section_modulus(stress, k):
    ship = rule_ship(box_ship().loaded[0], StrengthInputs(yield_stress=stress, block_coefficient=1))
    assert ship.least_modulus == approx((10.75 - 2**1.5) * 100**2 * 20 * 1.7 * k / 1e6)


def test_crests_pass_slowly_in_following_seas_and_quickly_in_head_seas():
    k, speed = 2 * math.pi / 60, 10 * 1852 / 3600
    rates = ParametricRoll(barge().loaded[0], None, 10.0, [True, False]).crest_rates
    assert rates == approx([math.sqrt(9.81 * k) - k * speed, -math.sqrt(9.81 * k) - k * speed])


def test_an_area_under_a_lever_that_does_not_heel_her_starts_upright():
    lever = HeelingLever(name="None", kind="moment", moment=0)
    own = OwnCriterion(name="Area", quantity="area", lever="None", end=10, minimum=0)
    (check,) = result_of(barge("own-criteria", inputs=[lever, own])).checks
    assert check.value == approx(area(gz, 0, 10), rel=1e-3)


@pytest.mark.parametrize(("inputs", "speed"), [([], 26), ([HighSpeed(wind_speed=15)], 15)])
def test_the_limits_of_a_high_speed_craft_name_her_wind(inputs, speed):
    service = find_rule_set("hsc.monohull").service(barge(inputs=inputs))
    assert service == f"a wind of at most {speed} m/s"


@pytest.mark.parametrize(
    "rule_set",
    [
        *("is-code.weather", "is-code.fishing-weather", "is-code.pontoon", "is-code.timber"),
        *("is-code.lifting", "cfr.170-173", "cfr.28-570", "cfr.174-185", "hsc.monohull"),
        *("uk.workboat", "uk.large-yacht", "uk.sailing", "iso-12217-1", "own-criteria"),
    ],
)
def test_a_rule_that_a_lower_g_can_fail_asks_for_a_close_scan_of_kg(rule_set):
    assert not find_rule_set(rule_set).monotonic


@pytest.mark.parametrize("freeboard", [0.5, 2])
def test_wind_may_immerse_half_of_the_freeboard_of_a_pontoon(freeboard):
    ship = {"type": "pontoon", "hull": Shape(box=(0, 60, -15, 15, 0, 8))}
    project = barge("is-code.pontoon", mass=1845 * (8 - freeboard), ship=ship)
    limit = result_of(project).check(".heel").limit
    assert limit == approx(math.degrees(math.atan(freeboard / 30)))


@pytest.mark.parametrize(
    ("levers", "warned"),
    [
        ([0, 0.3, 0.4, 0.3, 0.3, 0.5, 0.7, 0.4, 0], True),
        ([0, 0.2, 0.3, 0.4, 0.3, 0.5, 0.7, 0.4, 0], False),
    ],
)
def test_a_lower_hump_of_gz_is_warned_of_only_before_the_required_angle(levers, warned):
    project = booklet("is-code.general", heel=range(0, 81, 10), gz=levers, flooding_angle=80)
    check = result_of(project).check(".angle-of-max-gz")
    assert (check.status, any("hump" in each for each in check.warnings)) == ("pass", warned)


@pytest.mark.parametrize(("length", "warned"), [(23.9, True), (24, False)])
def test_a_sailing_yacht_under_24_m_may_need_more_range(length, warned):
    check = result_of(sine_booklet("uk.sailing", ship={"length": length})).checks[0]
    assert any("MGN 280 may ask" in each for each in check.warnings) == warned


def test_a_ratio_of_areas_that_start_after_flooding_is_zero():
    lever = HeelingLever(name="Pull", kind="moment", moment=10)
    own = OwnCriterion(name="Ratio", quantity="area-ratio", lever="Pull", start=20, minimum=1)
    project = barge("own-criteria", inputs=[lever, own], ship={"openings": (vent(10),)})
    assert [(each.value, each.status) for each in result_of(project).checks] == [(0, "fail")]


def test_hatch_coamings_must_have_a_breadth():
    with pytest.raises(InputError, match="breadth"):
        HatchCoamings(length=20, breadth=0, height=1)


def test_strength_is_given_at_tenths_of_the_length_and_names_its_frame():
    given = {"criteria": ("strength",), "inputs": [StrengthInputs(limits=limits())]}
    project = box_ship(cargo(), frames=Frames(numbers=(0, 200), spacings=(0.5,)), **given)
    assert usual_stations(strength_of(project.loaded[0], project)) == approx(range(0, 101, 10))
    (check,) = (each for each in result_of(project).checks if "moment" in each.details)
    assert check.details["frame"] == "#100"


def test_seas_that_never_occur_are_listed_last():
    table = ScatterTable.of("Seas", [1, 2], [6, 7], [[2, 1], [1, 0]])
    assert leading_seas(table, np.array([[0, 1], [0, 1]])) == [(0, 1), (1, 0), (0, 0), (1, 1)]


STEEPNESS = {6: 0.1, 7: 0.098, 8: 0.093, 12: 0.065, 14: 0.053, 16: 0.044, 18: 0.038}
LONG_PERIODS = {20: 0.032, 22: 0.028, 24: 0.025, 26: 0.023, 28: 0.021, 30: 0.02}
X1 = {2.4: 1, 2.5: 0.98, 2.6: 0.96, 2.7: 0.95, 2.8: 0.93, 2.9: 0.91, 3: 0.9, 3.1: 0.88, 3.2: 0.86}


@pytest.mark.parametrize(
    ("table", "entries"),
    [
        (rolling.X1, X1 | {3.4: 0.82, 3.5: 0.8}),
        (rolling.X2, {0.45: 0.75, 0.5: 0.82, 0.55: 0.89, 0.6: 0.95, 0.65: 0.97, 0.7: 1}),
        (
            rolling.KEEL_FACTOR,
            {0: 1, 1: 0.98, 1.5: 0.95, 2: 0.88, 2.5: 0.79, 3: 0.74, 3.5: 0.72, 4: 0.7},
        ),
        (rolling.STEEPNESS, STEEPNESS | {20: 0.035}),
        (dead_ship.STEEPNESS, STEEPNESS | LONG_PERIODS),
    ],
)
def test_the_tables_of_the_roll_angle_are_those_of_the_rules(table, entries):
    assert list(zip(*table, strict=True)) == list(entries.items())


def test_the_limits_of_an_escort_tug():
    result = result_of(barge("is-code.escort", inputs=[Escort(heeling_moment=300)]))
    assert sorted(check.limit for check in result.checks) == approx([0.005 * 60, 1.25, 1.4, 15])


@pytest.mark.parametrize(
    ("length", "covered"), [(89, False), (90, True), (500, True), (501, False)]
)
def test_ur_s11_covers_ships_from_90_to_500_m(length, covered):
    reason = out_of_scope(box_ship().loaded[0], StrengthInputs(rule_length=length))
    assert (reason is None) == covered
