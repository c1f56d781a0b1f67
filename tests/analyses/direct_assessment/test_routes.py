"""The routes and their verdicts, on runs whose statistics are known."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import stability_wb as swb
from stability_wb.analyses.direct_assessment.inputs import SimulationSection
from stability_wb.analyses.direct_assessment.jobs.runner import Workers, working_on
from stability_wb.analyses.direct_assessment.outcomes import Outcome, Peaks, extrapolate
from stability_wb.analyses.direct_assessment.routes.design import verdict
from stability_wb.analyses.direct_assessment.routes.ladders import Span
from stability_wb.analyses.direct_assessment.situations import Situation
from stability_wb.analyses.verdict.data import assessment_data
from stability_wb.common.errors import ConvergenceError
from stability_wb.common.exhibits import Chart, Polar, Table
from stability_wb.criteria.second_generation.inputs import Settings
from stability_wb.dynamics.simulation.inputs import Rudder
from stability_wb.dynamics.simulation.weather import Sea
from stability_wb.report.booklet import compile_booklet
from stability_wb.ship import CrewPosition
from tests.support.ships.failure_modes import PROPELLER, RESISTANCE, large_barge
from tests.support.simulations import pretend, simulated

DRIVE = (RESISTANCE, PROPELLER, Rudder(area=10, span=4))
LONG_RUNS = {"run_minutes": 180}
BEAM = {"mode": "acceleration", **LONG_RUNS}
BARGE = large_barge(roll_period=14, inputs=DRIVE)
BAY = {(2, 7): 700, (3, 7): 200, (4, 7): 80, (5, 7): 15, (6, 7): 4, (7, 7): 1}


def outcome(failures=(), runs=30, planned=30, roll=10.0, felt=2.0, height=5.0):
    """Half-hour runs, of which the first fail at these times."""
    times = [*failures, *[None] * (runs - len(failures))]
    peaks = [Peaks(roll, felt, roll, time) for time in times]
    return Outcome(Situation(Sea(height, 8)), peaks, planned, 1800.0)


def in_the_bay(tmp_path):
    rows = "".join(f"{height},{period},{count}\n" for (height, period), count in BAY.items())
    (tmp_path / "bay.csv").write_text("hs,tz,occurrences\n" + rows)
    return large_barge(
        roll_period=14, inputs=(*DRIVE, Settings(scatter_table=tmp_path / "bay.csv"))
    )


@pytest.mark.parametrize(
    ("route", "changes", "expected"),
    [
        ("deterministic", {"roll": 20.0, "felt": 4.9}, "pass"),
        ("deterministic", {"roll": 20.1}, "fail"),
        ("deterministic", {"felt": 4.91}, "fail"),
        ("deterministic", {"failures": [900]}, "fail"),
        ("deterministic", {"runs": 29}, "missing-input"),
        ("deterministic", {"roll": 34.0, "runs": 12}, "missing-input"),  # a mean of 13.6 at least
        ("deterministic", {"roll": 34.0, "runs": 13}, "fail"),  # and of 20.4
        ("probabilistic", {"failures": [1799] * 2}, "pass"),  # at most 7.22 in 15 hours
        ("probabilistic", {"failures": [1799] * 3}, "fail"),  # at most 8.77
        ("probabilistic", {"failures": [1799] * 3, "runs": 3}, "fail"),
        ("probabilistic", {"runs": 12, "planned": 12}, "missing-input"),
        (None, {"failures": [1] * 30}, "not-applicable"),
    ],
)
def test_the_standards_of_the_two_routes(route, changes, expected):
    assert verdict(outcome(**changes), route, 40) == expected


@given(st.sampled_from(["deterministic", "probabilistic"]), st.integers(0, 999), st.floats(0, 0.2))
def test_an_early_verdict_is_the_one_that_all_the_runs_give(route, seed, chance):
    random = np.random.default_rng(seed)
    rolls, times = random.uniform(5, 23, 60), random.uniform(0, 1800, 60)
    fails = random.random(60) < chance * (route == "probabilistic")
    runs = [Peaks(x, 1, x, t if f else None) for x, t, f in zip(rolls, times, fails, strict=True)]
    found = [
        verdict(Outcome(Situation(Sea(5, 8)), runs[:count], 60, 1800.0), route, 40)
        for count in range(1, 61)
    ]
    assert set(found) <= {"missing-input", found[-1]}
    assert found[-1] != "missing-input"


def test_extrapolation_takes_only_rare_failures_that_rise_with_the_height():
    def seas(*times):
        return [outcome([time] * 30, height=8 + at) for at, time in enumerate(times)]

    exact = seas(*(math.exp(5 + 120 / height**2) for height in (8, 9, 10)))
    assert extrapolate(exact, 6, 15)[0].value == pytest.approx(math.exp(-5 - 120 / 36))
    assert extrapolate(seas(1600, 900, 180), 6, 15)[0] is None  # 0.083 in each roll period
    assert "does not rise" in extrapolate(seas(900, 1200, 1600), 6, 15)[1]


@pytest.mark.parametrize(("seas", "runs"), [("deterministic", 5), ("probabilistic", 4)])
def test_a_pass_takes_every_situation_until_no_run_could_spoil_it(monkeypatch, seas, runs):
    """One failure after 12 clear hours would leave a bound of 5.57 in those 12."""
    made = pretend(monkeypatch)
    advice = simulated(BARGE, seas=seas, **BEAM)
    rows = advice.data["situations"]
    assert (advice.status, len({run.seed for run in made})) == ("pass", runs * len(rows))
    assert {(row["exposure"], row["mean_three_hour_roll"]) for row in rows} == {(10800 * runs, 5)}
    assert "no measurements of parametric roll, pure loss or broaching" in advice.warnings[0]
    assert "unsafe side for broaching" in advice.warnings[0]
    headings = [column.heading for column in advice.exhibits[1].columns]
    assert headings[1:4] == ["Level 1", "Level 2", "Level 3"]


@pytest.mark.long
@pytest.mark.parametrize(
    "less",
    [
        {"hours": 12},
        {"wave_periods": (10,)},
        {"crests": "long"},
        {"seas": "full", "hours": 6, "mode": "dead-ship"},
    ],
)
def test_too_little_can_fail_but_never_pass(monkeypatch, less):
    some = BEAM | less
    pretend(monkeypatch)
    assert simulated(BARGE, **some).status == "missing-input"
    pretend(monkeypatch, rate=lambda run: 0.01)
    assert simulated(BARGE, **some).status == "fail"


def test_without_a_crew_position_there_is_no_pass(monkeypatch):
    pretend(monkeypatch)
    advice = simulated(large_barge(roll_period=14, ship={"crew_positions": ()}), **BEAM)
    assert (advice.status, "Add a crew position" in advice.causes[0]) == ("missing-input", True)


def test_the_runs_stop_at_the_first_situation_that_fails(monkeypatch):
    made = pretend(monkeypatch, roll=lambda run: 39.0 if run.sea.period == 15.5 else 5.0)
    advice = simulated(BARGE, **BEAM)
    rows, early = advice.data["situations"], len(made)
    assert (advice.status, rows[-1]["status"], rows[-1]["runs"]) == ("fail", "fail", 3)
    assert {row["runs"] for row in rows[:-1]} == {1}
    assert advice.data["worst_run"]["wave_period"] == 15.5
    assert any(isinstance(each, Chart) for each in advice.exhibits)
    whole = simulated(BARGE, every_situation=True, **BEAM)
    assert (whole.status, len(made) - early) == ("fail", 5 * advice.data["situations_planned"])


def test_a_run_that_blows_up_is_neither_a_capsize_nor_a_pass(monkeypatch):
    def blow_up(run):
        raise ConvergenceError("It blew up.")

    pretend(monkeypatch, roll=blow_up)
    with pytest.raises(ConvergenceError, match="blew up"):
        simulated(BARGE, **BEAM)


def test_a_low_weather_deck_is_exempt_from_dead_ship():
    advice = simulated(large_barge(inputs=(Settings(low_weather_deck=True),)), mode="dead-ship")
    assert (advice.status, advice.data["situations"]) == ("not-applicable", [])


@pytest.mark.parametrize("overrule", [False, True])
def test_a_simulation_overrules_level_2_only_if_asked_and_then_all_say_so(monkeypatch, overrule):
    pretend(monkeypatch)
    table = SimulationSection(overrule_level_2=overrule, **BEAM)
    mast = {"crew_positions": (CrewPosition(name="Mast", at=(10, 0, 60)),)}
    project = large_barge("sgisc.acceleration", kg=4, roll_period=8, ship=mast, inputs=(table,))
    with working_on(Workers(1)):
        found = swb.assess(project)
    (condition,) = found.conditions
    levels = [check.status for check in condition.result("sgisc.acceleration").checks]
    assert levels == ["fail", "fail", *["pass"] * overrule]
    assert found.status == condition.result("simulation").status == ("pass" if overrule else "fail")
    assert len(assessment_data(found)["overrulings"]) == overrule
    assert any("lets a simulation overrule" in each for each in found.warnings) == overrule
    report, _ = compile_booklet(found, sections=["summary", "second-generation", "simulation"])
    assert ("overrules a failed level 2" in report.cover.banner.text) == overrule
    assert report.cover.banner.kind == ("provisional" if overrule else "fail")


def test_own_seas_leave_a_mode_the_verdict_of_its_first_two_levels(monkeypatch):
    pretend(monkeypatch)
    mast = {"crew_positions": (CrewPosition(name="Mast", at=(10, 0, 60)),)}
    sea = {"seas": "irregular", "wave_heights": (2,), "wave_periods": (8,), **BEAM}
    advice = simulated(large_barge(kg=4, roll_period=8, ship=mast), **sea)
    assert (advice.status, advice.data["levels"][0]["status"]) == ("not-applicable", "fail")
    assert advice.exhibits[1].rows[0].cells[-1].status == "fail"


@given(st.sets(st.integers(0, 36), min_size=1))
def test_a_grid_stands_for_no_more_time_than_it_examines(nodes):
    span = Span(5.0 * np.array(sorted(nodes)), 180.0, 30.0)
    assert span.shares.sum() <= 1 + 1e-12
    assert not span.whole or span.shares.sum() == pytest.approx(1)
    assert span.around(np.arange(0, 180.1, 2.5))[1].all() == span.whole


@pytest.mark.long
def test_the_full_assessment_finds_a_known_long_term_rate(monkeypatch, tmp_path):
    def rate(height, heading):
        return math.exp(-5.3 - 55 / height**2) * (heading == 90)

    made = pretend(monkeypatch, rate=lambda run: rate(run.sea.height, run.sea.heading))
    project, full = in_the_bay(tmp_path), {"seas": "full", **BEAM}
    advice = simulated(project, every_situation=True, hours=30, **full)
    exact = sum(count * rate(height, 90) for (height, _), count in BAY.items()) / 1000 / 6
    found = advice.data["long_term_rate"]
    assert found["lower"] < exact < found["upper"]
    assert (advice.status, found["value"]) == ("fail", pytest.approx(exact, rel=0.25))
    assert {run.free for run in made if run.sea.heading <= 90} == {False}
    assert {run.free for run in made if run.sea.heading > 90 and run.speed > 4.6} == {True}
    total = next(x for x in advice.exhibits if isinstance(x, Table) and "long-term" in x.caption)
    assert total.rows[-1].cells[4] == pytest.approx(1)
    stopped = simulated(project, **full)
    assert (stopped.status, stopped.data["complete"]) == ("fail", False)
    assert len({(row["heading"], row["speed"]) for row in stopped.data["situations"]}) < 7 * 5


@pytest.mark.long
def test_the_full_assessment_passes_on_upper_bounds_and_a_whole_grid(monkeypatch):
    pretend(monkeypatch)
    dead = {"seas": "full", "mode": "dead-ship", **LONG_RUNS}
    advice = simulated(BARGE, **dead)
    assert 0 < advice.data["long_term_rate"]["upper"] < 2.6e-8
    assert advice.data["levels"][0]["level_3"]["status"] == "pass"
    coarse = simulated(BARGE, seas="full", headings=(0, 180), speeds=(0,), **LONG_RUNS)
    assert (coarse.status, len(coarse.data["levels"])) == ("missing-input", 4)


@pytest.mark.long
@pytest.mark.parametrize("kind", ["deterministic", "probabilistic"])
def test_guidance_marks_what_fails_and_reaches_to_the_next_safe_heading(monkeypatch, kind):
    def rate(run):
        return math.exp(-4 - 100 / run.sea.height**2) * (run.sea.heading == 90)

    pretend(monkeypatch, rate=rate)
    seas = {"seas": f"{kind}-guidance", "wave_heights": (2, 6), "wave_periods": (8,), **LONG_RUNS}
    advice = simulated(BARGE, **seas)
    low, high = advice.data["sea_states"]
    assert (advice.status, low["avoid"]) == ("not-applicable", [])
    assert [tuple(each.values()) for each in high["avoid"]] == [
        ("unsafe", heading, [(0, 18)]) for heading in (60, 75, 90, 105, 120)
    ]
    polars = [x for x in advice.exhibits if isinstance(x, Chart) and isinstance(x.panels[0], Polar)]
    assert len(polars[0].panels) == 2
    (part, _) = simulated(BARGE, headings=(0, 30), **seas).data["sea_states"]
    assert [each["heading"] for each in part["avoid"]] == list(range(45, 181, 15))
    (brief, _) = simulated(BARGE, hours=3, **seas).data["sea_states"]
    clear = [each for each in brief["avoid"] if abs(each["heading"] - 90) > 30]
    assert [(each["zone"], each["speeds"]) for each in clear] == [("unproven", [(0, 18)])] * 8


@pytest.mark.long
@pytest.mark.parametrize(("above", "lost", "status"), [(3, 0.1, "pass"), (2, 0.3, "fail")])
def test_guidance_over_the_table_may_cost_a_fifth_of_the_time(
    monkeypatch, tmp_path, above, lost, status
):
    pretend(monkeypatch, roll=lambda run: 39.0 if run.sea.height > above else 5.0)
    advice = simulated(in_the_bay(tmp_path), seas="deterministic-guidance", **LONG_RUNS)
    assert (advice.status, advice.data["time_lost"]) == (status, pytest.approx(lost))
    assert sum(isinstance(each, Chart) for each in advice.exhibits) == 3


def in_the_lagoon(tmp_path):
    (tmp_path / "lagoon.csv").write_text("hs,tz,occurrences\n0.5,7,6\n1.5,7,4\n")
    table = Settings(scatter_table=tmp_path / "lagoon.csv")
    return large_barge(roll_period=14, inputs=(*DRIVE, table))


@pytest.mark.long
def test_a_ship_can_pass_in_a_table_whose_highest_sea_is_common(monkeypatch, tmp_path):
    """Fifteen clear hours in 1.5 m bound the rate only at 6.8e-5 a second, for 40 % of the time."""
    project, dead = in_the_lagoon(tmp_path), {"seas": "full", "mode": "dead-ship", **LONG_RUNS}
    made = pretend(monkeypatch)
    advice = simulated(project, **dead)
    assert (advice.status, {run.sea.height for run in made}) == ("pass", {5.5})
    assert any("only while the ship is limited to those seas" in each for each in advice.warnings)
    pretend(monkeypatch, rate=lambda run: 0.01 * (run.sea.height > 2))
    assert simulated(project, **dead).status == "missing-input"
    pretend(monkeypatch)
    beam = simulated(project, seas="probabilistic-guidance", headings=(90,), **LONG_RUNS)
    for sea in beam.data["sea_states"]:
        assert 90 not in [each["heading"] for each in sea["avoid"]]


@pytest.mark.long
def test_the_full_assessment_stops_at_the_height_that_settles_it(monkeypatch):
    made = pretend(monkeypatch, rate=lambda run: 0.01)
    advice = simulated(BARGE, seas="full", mode="dead-ship", wave_periods=(9.5,), **LONG_RUNS)
    assert (advice.status, advice.data["complete"]) == ("fail", False)
    assert min(run.sea.height for run in made) > 12
    assert not any("limited to those seas" in each for each in advice.warnings)


@pytest.mark.parametrize(
    ("kept", "off", "status"),
    [(0.9, 15, "pass"), (0.7, 5, "missing-input"), (1, 40, "missing-input")],
)
def test_no_pass_unless_she_sails_the_design_situation(monkeypatch, kept, off, status):
    pretend(monkeypatch, mean_speed=18 * kept, course_error=off)
    advice = simulated(BARGE, mode="pure-loss", overrule_level_2=True, **LONG_RUNS)
    said = any("does not keep her speed or course" in each for each in advice.warnings)
    assert (advice.status, said) == (status, status != "pass")
    assert advice.data["situations"][0]["course_error"] == off
    table = next(x for x in advice.exhibits if isinstance(x, Table) and "keeps" in x.caption)
    assert table.rows[0].cells[4:] == pytest.approx([18 * kept, off, 0])


@pytest.mark.long
@pytest.mark.parametrize("kind", ["deterministic", "probabilistic"])
def test_guidance_calls_no_course_safe_that_she_did_not_keep(monkeypatch, kind):
    seas = {"wave_heights": (2,), "wave_periods": (8,), "headings": (180,), **LONG_RUNS}
    for off, astern in ((5, []), (40, ["unproven"])):
        pretend(monkeypatch, mean_speed=18, course_error=off)
        (sea,) = simulated(BARGE, seas=f"{kind}-guidance", **seas).data["sea_states"]
        assert [each["zone"] for each in sea["avoid"] if each["heading"] == 180] == astern
