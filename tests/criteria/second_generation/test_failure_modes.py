"""The five modes together: verdicts, the project file, limiting KG, exhibits and the matrix."""

import json
import math
from dataclasses import replace

import pytest
from pytest import approx

from stability_wb.analyses.limiting_kg import limiting_kg
from stability_wb.analyses.verdict import assess, assessment_data
from stability_wb.common.exhibits import Chart, HeatMap, Verdict
from stability_wb.criteria import find_rule_set
from stability_wb.criteria.second_generation.inputs import Settings
from stability_wb.project import load_project
from stability_wb.report.booklet.verdicts.failure_modes import vulnerability_matrix
from stability_wb.report.figures import chart_drawing
from stability_wb.ship import CrewPosition, DampingCoefficients
from tests.support.ships.barge import barge, checks
from tests.support.ships.failure_modes import PROPELLER, RESISTANCE, flared, large_barge

KEYS = ("dead-ship", "acceleration", "pure-loss", "parametric-roll", "surf-riding")
MODES = tuple(f"sgisc.{key}" for key in KEYS)
DAMPING = DampingCoefficients(linear=0.03)


@pytest.fixture(scope="module")
def assessment():
    return assess(large_barge(*MODES, inputs=[RESISTANCE, PROPELLER]))


def test_both_levels_of_every_mode_reach_the_json_and_none_claims_to_be_confirmed(assessment):
    data = json.loads(json.dumps(assessment_data(assessment), allow_nan=False))
    found = {check["id"]: check for check in data["conditions"][0]["checks"]}
    assert list(found) == [f"{mode}.level-{level}" for mode in MODES for level in (1, 2)]
    assert [check["basis"] for check in found.values()] == ["secondary", "unverified"] * 5
    assert all(check["value"] is not None and check["working"] for check in found.values())
    assert {"cr1", "cr2"} <= set(found["sgisc.pure-loss.level-2"]["details"])
    assert {"c1", "c2"} <= set(found["sgisc.parametric-roll.level-2"]["details"])


def test_every_mode_has_figures_and_the_contributions_add_up(assessment):
    shares = []
    for result in assessment.conditions[0].results:
        charts = [each for check in result.checks for each in check.exhibits if type(each) is Chart]
        assert chart_drawing(charts[-1], "es").graphics
        panels = [panel for chart in charts for panel in chart.panels]
        shares += [each for each in panels if type(each) is HeatMap and each.scale.unit == "%"]
    assert len(shares) >= 3
    for panel in shares:
        total = sum(value for row in panel.values for value in row if not math.isnan(value))
        assert total == approx(100, abs=0.1)


def test_the_matrix_tells_which_level_settles_each_mode():
    bridge = CrewPosition(name="Bridge", at=(10, 0, 20))
    ship = {"service_speed": 22, "crew_positions": (bridge,)}
    project = large_barge(*(MODES[index] for index in (4, 0, 1)), ship=ship, roll_damping=DAMPING)
    first = project.conditions[0]
    weights = (replace(first.weights[0], cog=(50, 0, 9.5)),)
    project = replace(project, conditions=(first, replace(first, name="High", weights=weights)))
    matrix = vulnerability_matrix(assess(project))
    headings = [column.heading for column in matrix.columns[1:]]
    assert headings == ["Dead ship", "Excessive acceleration", "Surf-riding"]
    both, lacking = Verdict("pass", "both levels"), Verdict("missing-input", "resistance")
    assert matrix.rows[0].cells == ("Loaded", both, both, lacking)
    assert matrix.rows[1].cells == ("High", Verdict("fail"), Verdict("not-applicable"), lacking)
    assert vulnerability_matrix(assess(barge("is-code.general"))) is None


def test_levels_that_disagree_the_wrong_way_round_pass_with_a_warning():
    found = assess(large_barge(MODES[0], roll_damping=DampingCoefficients(linear=0.002)))
    assert [check.status for check in found.conditions[0].checks] == ["pass", "fail"]
    assert found.status == "pass"
    assert any("Level 1 passes and level 2 fails" in warning for warning in found.warnings)
    assert vulnerability_matrix(found).rows[0].cells[1] == Verdict("pass", "level 1; level 2 fails")


def test_a_project_file_gives_its_own_seas_and_powering(tmp_path):
    (tmp_path / "bay.csv").write_text("Hs/Tz,8.5,9.5\n5.5,3,0\n8.5,0,1\n")
    (tmp_path / "kt.csv").write_text("J,KT\n0,0.42\n0.4,0.28\n0.8,0.1\n")
    (tmp_path / "ship.toml").write_text(
        """
        format = 1
        criteria = ["sgisc.dead-ship", "sgisc.surf-riding"]
        ship = { hull = { box = [0, 100, -10, 10, 0, 10] }, bilge = "sharp", service_speed = 30 }
        opening = [{ name = "Vent", at = [50, 10, 13.391], both_sides = true }]
        sgisc = { scatter_table = "bay.csv" }
        propeller = { diameter = 4, wake_fraction = 0.2, thrust_deduction = 0.1, table = "kt.csv" }
        [[condition]]
        name = "Loaded"
        weights = [{ name = "All", mass = 10250, cog = [50, 0, 7] }]
        windage = { area = 1000, lever = 7.5 }
        roll_damping = { linear = 0.01, quadratic = 0.2 }
        resistance = { speed = [10, 20, 30, 42], force = [150, 700, 2100, 6000] }
        """
    )
    found = assess(load_project(tmp_path / "ship.toml"))
    index = found.conditions[0].check("sgisc.dead-ship.level-2").value
    assert index == approx(0.75 * 0.01300 + 0.25 * 0.79477, rel=1e-3)
    assert found.conditions[0].check("sgisc.surf-riding.level-2").status == "fail"
    assert any("bay.csv" in warning for warning in found.warnings)


def test_the_wind_moment_coefficient_scales_the_windage():
    stronger = large_barge(MODES[0], inputs=[Settings(wind_moment_coefficient=2.44)])
    larger = large_barge(MODES[0], windage=replace(stronger.conditions[0].windage, area=2000))
    assert checks(stronger)["level-2"].value == approx(checks(larger)["level-2"].value)


def verdicts_about(project, kg):
    """The full verdict of the first rule set a millimetre below `kg`, and above it."""
    loaded = project.at_draft(5, kg=kg, like=project.conditions[0])
    rule_set = find_rule_set(project.criteria[0])
    return [rule_set.assess(loaded.with_kg(kg + rise), project).status for rise in (-1e-3, 1e-3)]


def test_acceleration_limits_kg_from_below():
    bridge = CrewPosition(name="Bridge", at=(10, 0, 35))
    project = large_barge(MODES[1], ship={"crew_positions": (bridge,)}, roll_damping=DAMPING)
    (row,) = limiting_kg(project, [5]).rows
    (permitted,) = row.permitted
    assert permitted.high == math.inf
    assert permitted.low_check.startswith(MODES[1])
    assert any("KG not corrected for free surface" in remark for remark in row.remarks)
    assert verdicts_about(project, permitted.low) == ["fail", "pass"]


def test_limiting_kg_reports_both_intervals_that_parametric_roll_permits():
    # Without damping there is no C2, which keeps this quick. C1 is met by a stiff ship, and by
    # one so tender that she cannot sail fast enough in following seas to resonate.
    project = flared(
        MODES[3], kg=5.7, ship={"service_speed": 8}, roll_damping=DampingCoefficients()
    )
    (row,) = limiting_kg(project, [5]).rows
    stiff, tender = row.permitted
    assert stiff.high < tender.low < tender.high == approx(row.km - 0.05, abs=1e-3)
    assert verdicts_about(project, stiff.high) == ["pass", "missing-input"]
    assert verdicts_about(project, tender.low) == ["missing-input", "pass"]
