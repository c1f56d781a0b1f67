"""IS Code A 2.2 against closed forms and a published booklet."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stability_wb.criteria.is_code.general import CodeOptions
from tests.support.ships.barge import area, barge, booklet, checks, gz, sine_booklet, statuses, vent

GENERAL = "is-code.general"


def test_the_barge_has_its_worked_figures():
    found = checks(barge(GENERAL))
    assert {check.status for check in found.values()} == {"pass"}
    areas = [found[name].value for name in ("area-0-30", "area-0-40", "area-30-40")]
    assert areas == approx([0.13827, 0.28732, 0.14905], abs=1e-5)
    assert found["gz-30"].value == approx(1.0373, abs=1e-4)
    assert found["angle-of-max-gz"].value == approx(44.6, abs=0.05)
    assert found["gm"].value == approx(0.8)
    assert [check.limit for check in found.values()] == [0.055, 0.09, 0.03, 0.2, 25, 0.15]


def test_every_check_fails_on_a_low_short_curve():
    assert set(statuses(sine_booklet(GENERAL, top=0.03, vanishing=44)).values()) == {"fail"}


def test_a_value_equal_to_its_limit_passes():
    assert statuses(barge(GENERAL, kg=4.85))["gm"] == "pass"
    assert statuses(barge(GENERAL, kg=4.8501))["gm"] == "fail"


def test_flooding_before_30_degrees_fails_and_is_not_dropped():
    found = checks(barge(GENERAL, ship={"openings": (vent(22),)}))
    assert (found["area-30-40"].status, found["area-30-40"].value) == ("fail", 0)
    assert found["area-0-30"].value == approx(area(gz, 0, 30), abs=1e-5)
    assert found["area-0-40"].value == approx(area(gz, 0, 22), abs=1e-5)
    assert (found["gz-30"].status, found["gz-30"].side) == ("fail", "starboard")
    angle = found["angle-of-max-gz"]
    assert (angle.status, angle.value) == ("fail", approx(22))
    assert angle.details["uncut_heel"] == approx(44.6, abs=0.05)


def test_the_maximum_may_be_sought_past_flooding():
    option = CodeOptions(maximum_past_flooding=True)
    found = checks(barge(GENERAL, ship={"openings": (vent(22),)}, inputs=[option]))
    assert found["angle-of-max-gz"].value == approx(44.6, abs=0.05)
    assert found["area-30-40"].status == "fail"


@pytest.mark.parametrize(("offset", "side"), [(0.1, "starboard"), (-0.1, "port")])
def test_a_listed_ship_is_judged_on_her_low_side(offset, side):
    check = checks(barge(GENERAL, to_starboard=offset))["area-0-40"]
    assert check.side == side
    assert check.value == approx(area(lambda heel: gz(heel, 4.2, 0.1), 0, 40), abs=1e-5)


def test_negative_gm_counts_the_negative_area():
    found = checks(barge(GENERAL, kg=5.2))
    assert (found["gm"].status, found["gm"].value) == ("fail", approx(-0.2))
    assert found["area-0-30"].value == approx(area(lambda heel: gz(heel, 5.2), 0, 30), abs=1e-5)
    assert found["gz-30"].value == approx(
        max(gz(heel / 10, 5.2) for heel in range(300, 600)), abs=1e-4
    )


def test_a_ship_that_capsizes_passes_nothing():
    assert set(statuses(barge(GENERAL, kg=7)).values()) == {"fail"}


@pytest.mark.parametrize(("second", "expected", "status"), [(0.6, 60, "pass"), (0.3, 18, "fail")])
def test_of_two_humps_the_higher_counts(second, expected, status):
    heel = np.arange(0, 91.0)
    levers = 0.5 * np.exp(-(((heel - 18) / 8) ** 2)) + second * np.exp(-(((heel - 60) / 10) ** 2))
    check = checks(booklet(GENERAL, heel=heel, gz=levers - levers[0] * (heel == 0)))[
        "angle-of-max-gz"
    ]
    assert (check.value, check.status) == (approx(expected, abs=0.01), status)
    assert any("lower hump" in warning for warning in check.warnings) == (status == "pass")


def test_a_hump_beyond_capsize_does_not_count():
    heel = np.arange(0, 91.0)
    levers = np.sin(np.radians(heel * 180 / 28)) * (0.1 + heel / 200)
    found = checks(booklet(GENERAL, heel=heel, gz=levers))
    assert found["gz-30"].status == found["angle-of-max-gz"].status == "fail"
    assert found["gz-30"].details["uncut_gz"] > 0.4


def test_a_short_table_leaves_open_what_it_cannot_decide():
    assert statuses(sine_booklet(GENERAL, end=20)) == {
        **dict.fromkeys(["area-0-30", "area-0-40", "area-30-40", "gz-30"], "missing-input"),
        "angle-of-max-gz": "missing-input",
        "gm": "pass",
    }


@given(top=st.floats(0.05, 3), vanishing=st.floats(62, 170))
def test_a_sine_curve_has_its_closed_forms(top, vanishing):
    found = checks(sine_booklet(GENERAL, top=top, vanishing=vanishing))
    expected = top * vanishing / 180 * (1 - math.cos(math.pi * 40 / vanishing))
    assert found["area-0-40"].value == approx(expected, rel=1e-5)
    assert found["gz-30"].value == approx(top, rel=1e-5)
    assert found["angle-of-max-gz"].value == approx(vanishing / 2, abs=0.01)


def test_raising_g_lowers_each_area_by_the_published_amount():
    """Rojo García: 0.1 m takes 0.0745, 0.0445 and 0.1190 to 0.0611, 0.0345 and 0.0956."""
    low, high = (checks(barge(GENERAL, kg=kg)) for kg in (4.2, 4.3))
    losses = [
        low[name].value - high[name].value for name in ("area-0-30", "area-30-40", "area-0-40")
    ]
    assert losses == approx([0.0745 - 0.0611, 0.0445 - 0.0345, 0.1190 - 0.0956], abs=5e-5)
