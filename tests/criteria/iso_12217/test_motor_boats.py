"""ISO 12217-1 on a box that floods, capsizes or lacks input, and on a GZ table."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from stability_wb.common.errors import InputError
from stability_wb.criteria.iso_12217.inputs import MotorBoatInputs, OpeningSite
from stability_wb.ship import Condition, Shape, Tabulated, Windage
from tests.support.ships.barge import booklet
from tests.support.ships.small_craft import (
    BEAM,
    DEPTH,
    DRAFT,
    KG,
    LENGTH,
    MASS,
    WEIGHT,
    boat_project,
    checks_of,
    gz,
    immersion_angle,
    loading,
    motor_boat,
    vent,
)


def statuses(checks):
    return {name: check.status for name, check in checks.items()}


def wind_moment(area, speed):
    return 0.3 * area * (area / LENGTH + DRAFT) * speed**2


def test_a_plain_condition_gets_every_check_and_is_told_what_was_assumed():
    checks = checks_of(motor_boat())
    assert list(statuses(checks).items()) == [
        ("downflooding-height", "pass"),
        ("downflooding-angle", "pass"),
        ("offset-load", "pass"),
        ("rolling", "pass"),
        ("righting-moment", "pass"),
        ("wind-heel", "not-applicable"),
        ("heeled-freeboard", "not-applicable"),
        ("inversion", "not-applicable"),
    ]
    assumed = " ".join(checks["offset-load"].assumptions)
    assert all(word in assumed for word in ("role", "crew_area", "as wide as"))
    assert (checks["rolling"].basis, checks["offset-load"].basis) == ("secondary", "unverified")


@pytest.mark.parametrize(("height", "status"), [(1.2, "pass"), (1.15, "fail")])
def test_the_lowest_unprotected_opening_must_be_a_seventeenth_of_the_length_up(height, status):
    openings = (vent(), vent(height, name="Low"), vent(0.8, name="Port", kind="weathertight"))
    check = checks_of(motor_boat(openings=openings))["downflooding-height"]
    assert (check.status, check.details["opening"]) == (status, "Low")
    assert (check.value, check.limit) == approx((height - DRAFT, LENGTH / 17))


def test_a_misspelt_opening_is_an_error():
    with pytest.raises(InputError, match="Vnet"):
        inputs = MotorBoatInputs(category="C", crew_limit=8, openings=(OpeningSite(name="Vnet"),))
        checks_of(boat_project("iso-12217-1", inputs, ()))


def test_a_boat_that_floods_under_its_crew_fails_the_offset_load_test():
    check = checks_of(motor_boat(openings=(vent(DRAFT + 0.03, -1.6),)))["offset-load"]
    assert check.status == "fail"
    assert check.limit == approx(np.degrees(np.arctan(0.03 / 1.6)), abs=1e-3)
    assert "floods" in check.notes[0]


def test_an_open_boat_that_floods_in_the_wind_fails_the_2002_wind_test():
    low = (vent(DRAFT + 0.03, -1.6),)
    project = motor_boat(loading(windage=39), openings=low, category="C", option=6)
    check = checks_of(project)["wind-heel"]
    assert check.status == "fail"
    assert check.limit < check.value < 13.382 / 2


def test_a_higher_hump_past_50_degrees_has_the_righting_moment_judged_at_30():
    inputs = MotorBoatInputs(
        category="B", hull_length=LENGTH, hull_beam=BEAM, crew_limit=8, kg_basis="measured"
    )
    levers = [0, 0.25, 0.35, 0.15, 0.1, 0.2, 0.5, 0.4, 0.2, 0]
    project = booklet("iso-12217-1", heel=range(0, 91, 10), gz=levers, inputs=[inputs])
    check = checks_of(project)["righting-moment"]
    assert (check.status, check.details["heel"], check.details["gz"]) == ("fail", 30, approx(0.15))
    assert "ending at 50°" in check.warnings[0]


def test_a_listed_boat_is_judged_on_its_low_side():
    check = checks_of(motor_boat(loading(tcg=0.05)))["offset-load"]
    moment = 314 * 8 * BEAM / WEIGHT
    heel = brentq(lambda heel: gz(heel) - moment - 0.05 * np.cos(np.radians(heel)), 0, 25)
    assert (check.side, check.value) == ("port", approx(heel, abs=0.01))


def test_the_wind_moment_does_not_depend_on_where_the_baseline_is_drawn():
    lowered = Shape(box=(0, LENGTH, -BEAM / 2, BEAM / 2, -0.3, DEPTH - 0.3))
    check = checks_of(motor_boat(loading(kg=KG - 0.3), hull=lowered))["rolling"]
    assert check.details["wind_moment"] == approx(wind_moment(24, 21))


def test_a_wind_that_the_boat_never_resists_is_a_failure():
    check = checks_of(motor_boat(loading(windage=150)))["rolling"]
    assert (check.status, check.value) == ("fail", None)
    assert check.details["wind_moment"] == approx(wind_moment(150, 21))


@pytest.mark.parametrize(("edition", "windage"), [(2002, 38), (None, 19)])
def test_little_windage_waives_the_heel_in_wind(edition, windage):
    checks = checks_of(motor_boat(loading(windage=windage), category="C", edition=edition))
    assert checks["wind-heel"].status == "not-applicable"


@pytest.mark.parametrize("kg", [2.2, 4.0])
def test_negative_gm_fails_every_test_of_the_curve(kg):
    found = statuses(checks_of(motor_boat(loading(kg=kg))))
    curve = ("downflooding-angle", "offset-load", "rolling", "righting-moment")
    assert {found[name] for name in curve} == {"fail"}


def test_missing_input_is_named_and_hinders_only_the_tests_that_need_it():
    def missing(project):
        return {name: check.missing for name, check in checks_of(project).items() if check.missing}

    crew, opening = "iso-12217-1.crew_limit", "opening"
    assert missing(motor_boat(crew_limit=None)) == {"downflooding-angle": crew, "offset-load": crew}
    assert missing(motor_boat(openings=())) == {
        "downflooding-height": opening,
        "downflooding-angle": opening,
    }
    assert len(missing(boat_project("iso-12217-1", None, ()))) == 8


def test_length_and_beam_come_from_the_hull_and_a_stated_one_is_compared_with_it():
    measured = checks_of(motor_boat(hull_length=None, hull_beam=None))["offset-load"]
    assert measured.limit == approx(13.382, abs=1e-3)
    assert any("11.340" in assumption for assumption in measured.assumptions)
    assert "9 m" in checks_of(motor_boat(hull_length=9.0))["offset-load"].warnings[0]


def test_the_standard_ends_at_24_m():
    assert set(statuses(checks_of(motor_boat(hull_length=24.5))).values()) == {"not-applicable"}


def tabulated(last_heel):
    heels = tuple(range(0, last_heel + 1, 5))
    table = Tabulated(
        displacement=MASS,
        draft=DRAFT,
        kg=KG,
        gm=DRAFT / 2 + BEAM**2 / 12 / DRAFT - KG,
        waterline_length=LENGTH,
        flooding_angle=immersion_angle(1.0, 1.9),
        heel=heels,
        gz=tuple(round(gz(heel), 6) for heel in heels),
    )
    condition = Condition(name="Booklet", tabulated=table, windage=Windage(area=24, lever=1.4))
    return checks_of(motor_boat(condition, hull=None, openings=()))


def test_a_gz_table_gives_what_the_hull_gives_but_for_the_height():
    from_hull, from_table = checks_of(motor_boat()), tabulated(60)
    assert from_table["downflooding-height"].status == "missing-input"
    for name in ("downflooding-angle", "offset-load", "rolling", "righting-moment"):
        assert from_table[name].value == approx(from_hull[name].value, rel=5e-3)


def test_a_short_gz_table_leaves_open_what_lies_beyond_it():
    found = statuses(tabulated(20))
    assert found["offset-load"] == "pass"
    assert found["rolling"] == found["righting-moment"] == "missing-input"


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"category": "E"}, "category"),
        ({"edition": 2003}, "edition is 2003"),
        ({"option": 2}, "option is 2"),
        ({"crew_limit": 0}, "crew_limit"),
        ({"wind_formula": "lever"}, "2002"),
    ],
)
def test_impossible_input_is_refused_by_name(changes, named):
    with pytest.raises(InputError, match=named):
        motor_boat(**changes)


def test_a_short_gz_table_that_is_never_positive_fails():
    inputs = MotorBoatInputs(category="B", hull_length=LENGTH, hull_beam=BEAM, crew_limit=8)
    table = {"heel": (0, 10, 20, 30), "gz": (0, -0.1, -0.2, -0.3), "gm": -0.6}
    assert checks_of(booklet("iso-12217-1", inputs=[inputs], **table))["rolling"].status == "fail"
