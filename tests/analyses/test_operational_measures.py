"""Limitations and simplified guidance agree with level 2 run afresh on the same seas."""

import math

import numpy as np
import pytest

from stability_wb.analyses.operational_measures.avoidance import AVOIDANCES
from stability_wb.analyses.operational_measures.cut_off import CUT_OFFS
from stability_wb.analyses.operational_measures.limitations import limitations
from stability_wb.analyses.operational_measures.modes import MODES, AreaInputs
from stability_wb.analyses.operational_measures.simplified import (
    SimplifiedInputs,
    simplified_guidance,
)
from stability_wb.common.errors import InputError
from stability_wb.criteria.second_generation.acceleration import places
from stability_wb.criteria.second_generation.calculations.acceleration import Acceleration
from stability_wb.criteria.second_generation.calculations.parametric_roll import ParametricRoll
from stability_wb.dynamics.seas.scatter import ScatterTable, north_atlantic
from stability_wb.ship import CrewPosition
from stability_wb.ship.inputs.condition import DampingCoefficients
from tests.support.ships.failure_modes import PROPELLER, RESISTANCE, afloat, flared, large_barge

KNOT = 1852 / 3600
AREA = ScatterTable.of("Area", [1, 3, 5, 8], [6, 8], [[30, 20], [10, 20], [5, 10], [1, 4]])


def stiff(linear=0.02, **more):
    crew = (CrewPosition(name="Bridge", at=(10, 0, 32)),)
    damping = DampingCoefficients(linear=linear)
    return large_barge(kg=5, roll_damping=damping, ship={"crew_positions": crew}, **more)


def tender(kg=6.0):
    return flared(kg=kg, roll_damping=DampingCoefficients(linear=0.004, cubic=0.15), roll_period=17)


def fast(*inputs):
    return large_barge(inputs=inputs, ship={"service_speed": 24})


def written(folder, rows):
    path = folder / "area.csv"
    path.write_text("hs,tz,occurrences\n" + "\n".join(",".join(map(str, row)) for row in rows))
    return path


def limited(project, *modes, **inputs):
    return limitations(afloat(project), project, AreaInputs(modes=modes, **inputs))


def guided(project, *modes, **inputs):
    return simplified_guidance(afloat(project), project, SimplifiedInputs(modes=modes, **inputs))


@pytest.mark.parametrize(
    ("key", "project"),
    [
        ("acceleration", stiff()),
        ("pure-loss", flared(kg=6.1, ship={"service_speed": 20})),
        ("parametric-roll", tender()),
        ("surf-riding", fast(RESISTANCE, PROPELLER)),
    ],
)
def test_the_index_at_a_cut_off_is_that_of_level_2_in_the_shorter_table(key, project):
    loaded = afloat(project)
    check = MODES[key].level_2(loaded, project, AREA.up_to(5))
    assert check.value > 0
    assert CUT_OFFS[key](loaded, project, AREA)(5) == pytest.approx(check.value / check.limit, 1e-3)


def test_the_greatest_height_passes_and_the_next_fails():
    project, table = stiff(linear=0.1), north_atlantic()
    advice = limited(project, "acceleration")
    height = advice.data["max_wave_height"]
    level_2 = MODES["acceleration"].level_2
    verdicts = [level_2(afloat(project), project, table.up_to(height + up)).status for up in (0, 1)]
    assert verdicts == ["pass", "fail"]
    assert advice.data["time_lost"] == pytest.approx(table.weights[round(height + 0.5) :].sum())
    assert (advice.status, advice.data["time_lost"] < 0.2) == ("pass", True)
    assert "Not examined" in advice.warnings[0]
    assert len(advice.exhibits) == 3


def test_a_limit_that_costs_over_a_fifth_of_the_time_is_not_acceptable():
    advice = limited(stiff(linear=0.06), "acceleration")
    assert advice.data["time_lost"] > 0.2
    assert advice.status == "fail"


def test_a_sheltered_area_needs_no_limit_and_a_wild_one_allows_none(tmp_path):
    calm = limited(stiff(), "acceleration", scatter_table=written(tmp_path, [(0.5, 5, 1)]))
    assert (calm.status, calm.data["max_wave_height"], calm.data["time_lost"]) == ("pass", None, 0)
    wild = limited(stiff(), "acceleration", scatter_table=written(tmp_path, [(8, 8, 1), (9, 8, 1)]))
    assert (wild.status, wild.data["max_wave_height"]) == ("fail", None)
    assert wild.data["modes"][0]["time_lost"] == 1


def test_a_dead_ship_gets_no_limit_on_wave_height_but_may_change_her_area(tmp_path):
    project = large_barge(kg=8.9)
    advice = limited(project, "dead-ship")
    (mode,) = advice.data["modes"]
    assert (advice.status, mode["max_wave_height"], mode["time_lost"]) == ("fail", None, None)
    assert "allow no limit" in mode["reason"]
    sheltered = written(tmp_path, [(0.5, 4, 1)])
    assert limited(project, "dead-ship", scatter_table=sheltered).status == "pass"
    with pytest.raises(InputError, match="dead ship"):
        SimplifiedInputs(modes=("dead-ship",))


def test_missing_input_is_never_a_pass():
    advice = limited(fast(), "surf-riding")
    assert (advice.status, advice.data["time_lost"]) == ("missing-input", None)
    advice = guided(large_barge(ship={"crew_positions": ()}), "acceleration")
    assert advice.status == "missing-input"
    assert any("is not on the charts" in warning for warning in advice.warnings)


def test_an_unknown_mode_is_refused_with_the_nearest():
    with pytest.raises(InputError, match="Choose from: pure-loss"):
        AreaInputs(modes=("pure_loss",))


def test_acceleration_is_avoided_where_its_short_term_index_exceeds_a_millionth():
    project = stiff(linear=0.06)
    loaded, speeds, headings = afloat(project), np.linspace(0, 18, 4), np.arange(0, 181, 20.0)
    zone = AVOIDANCES["acceleration"](loaded, project, AREA).zone(AREA, speeds, headings)
    ship, (place,) = Acceleration(loaded, AREA), places(loaded)
    index = np.array([[ship.short_term(place, v, heading) for heading in headings] for v in speeds])
    clear = (index < 0.8e-6) | (index > 1.25e-6)
    assert 0.1 < zone.mean() < 0.9
    assert np.array_equal(zone[clear], index[clear] > 1e-6)


def test_pure_loss_rules_out_a_froude_number_of_0_24_abaft_the_beam():
    project = flared(kg=6.1, ship={"service_speed": 20})
    advice = guided(project, "pure-loss", wave_heights=(0.2, 8), wave_periods=(7,))
    low, high = advice.data["sea_states"]
    assert low["avoid"] == []
    assert [each["heading"] for each in high["avoid"]] == list(range(90, 181, 15))
    ((slowest, fastest),) = high["avoid"][0]["speeds"]
    assert 7.52 / KNOT - 0.21 < slowest <= 7.52 / KNOT
    assert fastest == 20


def test_parametric_roll_rules_out_its_speeds_at_every_heading():
    project, sea = tender(), ScatterTable.single(5, 6)
    loaded, speeds = afloat(project), np.linspace(0, 16, 13)
    zone = AVOIDANCES["parametric-roll"](loaded, project, sea).zone(sea, speeds, np.arange(3.0))
    amplitudes = ParametricRoll.at(loaded, np.tile(speeds, 2), np.repeat([True, False], 13))
    expected = (amplitudes.amplitudes_in(sea).reshape(2, 13) > 25).any(axis=0)
    assert 0 < expected.sum() < 13
    assert (np.broadcast_to(zone, (13, 3, 1, 1))[..., 0, 0] == expected[:, None]).all()


def test_surf_riding_goes_by_level_2_if_the_powering_is_known():
    project = fast(RESISTANCE, PROPELLER)
    advice = guided(project, "surf-riding", wave_heights=(1, 7), wave_periods=(8,))
    check = MODES["surf-riding"].level_2(afloat(project), project, ScatterTable.single(7, 8))
    critical = check.details["least_critical_froude_number"] * math.sqrt(981) / KNOT
    low, high = advice.data["sea_states"]
    assert (low["avoid"], check.value > 0.005, high["avoid"][0]["heading"]) == ([], True, 90)
    assert high["avoid"][0]["speeds"][0] == pytest.approx((critical, 24), abs=0.25)


def test_without_powering_surf_riding_goes_by_length_and_costs_its_share_of_time():
    advice, table = guided(fast(), "surf-riding"), north_atlantic()
    long = 1.56 * (1.0864 * table.periods) ** 2 > 80
    seas = table.weights[np.ix_(table.heights > 4, long)].sum()
    expected = seas * (45 / 180) * (1 - 9.4 / KNOT / 24)
    assert advice.data["time_lost"] == pytest.approx(expected, rel=0.05)
    assert advice.status == "pass"
    assert len(advice.data["sea_states"]) == len(advice.exhibits[2].panels) == 4


def test_a_pass_at_level_1_does_not_hide_a_failure_in_the_users_seas():
    advice = limited(stiff(), "acceleration")
    assert (advice.data["modes"][0]["level_1"], advice.status) == ("pass", "fail")
    assert any("follows level 2" in warning for warning in advice.warnings)


def test_a_chart_with_nothing_to_avoid_names_the_mode_that_it_lacks():
    project = large_barge(kg=9.15)  # GM 17 mm
    advice = guided(project, "parametric-roll", wave_heights=(5,), wave_periods=(8,))
    _, chart, extents = advice.exhibits
    assert advice.status == "fail"
    for exhibit in (chart, extents):
        assert any("Parametric roll is not on the charts" in note for note in exhibit.notes)
