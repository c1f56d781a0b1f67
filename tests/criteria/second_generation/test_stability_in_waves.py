"""Pure loss of stability and parametric roll."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.interpolate import RectBivariateSpline

from stability_wb.analyses.verdict import assess
from stability_wb.common.constants import KNOT
from stability_wb.criteria.second_generation import parametric_roll, pure_loss
from stability_wb.criteria.second_generation.calculations.parametric_roll import (
    FirstCheck,
    ParametricRoll,
)
from stability_wb.criteria.second_generation.calculations.pure_loss import PureLoss
from stability_wb.criteria.second_generation.calculations.waterplanes import (
    keeled_standard,
    wave_drafts,
)
from stability_wb.dynamics.energy import Balance
from stability_wb.dynamics.seas.scatter import ScatterTable, north_atlantic
from stability_wb.dynamics.wave_levers import HEELS, WaveLevers, passing_gm, passing_waves
from stability_wb.hydrostatics import LeverCurve
from stability_wb.ship import BilgeKeel, DampingCoefficients, Shape
from tests.support.ships import hulls
from tests.support.ships.barge import checks, sine_booklet, statuses
from tests.support.ships.failure_modes import afloat, flared, flared_inertia, large_barge

LOSS, ROLL = "sgisc.pure-loss", "sgisc.parametric-roll"
KM = 60 / 23 + flared_inertia(5) / 5750
DAMPING = DampingCoefficients(linear=0.004, cubic=0.3)


def tender(*criteria, gm=0.6, **changes):
    return flared(*criteria, kg=KM - gm, roll_damping=DAMPING, **changes)


@pytest.fixture(scope="module")
def rolling():
    return ParametricRoll.of(afloat(tender()))


def test_the_c11_containership_has_its_published_figures():
    assert wave_drafts(11.5, 11.5, 24.45, 262, pure_loss.STEEPNESS)[0] == approx(7.1246)
    assert pure_loss.least_gm(6.54, 665500, 67370.7, 18.4) == approx(-1.9818, abs=5e-5)
    drafts = wave_drafts(12.34, 12.34, 24.45, 262, parametric_roll.STEEPNESS)
    assert drafts == approx((10.152, 14.528), abs=5e-4)
    change = parametric_roll.gm_amplitude(1106866, 847948, 0.576 * 262 * 40 * 12.34)
    assert change / 1.965 == approx(0.884445, abs=1e-5)
    assert keeled_standard(0.584, 0.97) == approx(0.4182)


def test_the_draughts_stop_at_a_quarter_of_full_load_and_at_the_deck():
    assert wave_drafts(3, 8, 4, 200, 0.0334) == (2, 4)
    assert wave_drafts(1.5, 8, 20, 200, 0.0334) == approx((1.5, 4.84))


def test_the_standard_of_parametric_roll_has_its_branches_and_its_cap():
    assert keeled_standard(2, 0.9) == approx(0.17 + 0.2125 * 2)
    assert keeled_standard(2, 0.955) == approx(0.17 + (10.625 * 0.955 - 9.775) * 2)
    assert keeled_standard(9, 0.99) == approx(1.87)


def test_a_box_has_no_change_of_waterplane_even_with_the_crest_over_its_deck():
    for depth in (10, 5.5):
        project = large_barge(ship={"hull": Shape(box=(0, 100, -10, 10, 0, depth))})
        loss, roll = (
            mode.level_1(afloat(project), project) for mode in (pure_loss, parametric_roll)
        )
        assert (loss.value, roll.value, roll.limit) == approx((13 / 6, 0, 1.87), abs=1e-6)
        assert loss.details["volume_ratio"] == approx(1)
        assert loss.status == roll.status == "pass"


def test_level_1_of_a_flared_hull_has_its_closed_form():
    project = tender(ship={"bilge_keel": BilgeKeel(length=30, breadth=0.4)})
    loss, roll = (mode.level_1(afloat(project), project) for mode in (pure_loss, parametric_roll))
    assert loss.value == approx(0.6 + (flared_inertia(3.33) - flared_inertia(5)) / 5750, abs=1e-6)
    assert loss.details["volume_ratio"] == approx(7250 / 6500)
    change = (flared_inertia(5.835) - flared_inertia(4.165)) / 11500
    assert (roll.value, roll.limit) == approx((change / 0.6, 0.17 + 0.425 * 1.5), abs=1e-6)
    assert loss.status == roll.status == "pass"
    tenderer = afloat(project).with_kg(KM - 0.25)
    assert {mode.level_1(tenderer, project).status for mode in (pure_loss, parametric_roll)} == {
        "fail"
    }


def test_tumblehome_fails_level_1_whatever_its_gm():
    outline = [(-10, 0), (10, 0), (10, 7), (8, 10), (-8, 10), (-10, 7)]
    project = large_barge(ship={"hull": Shape.of(hulls.loft([0, 100], [outline] * 2))})
    for mode in (pure_loss, parametric_roll):
        check = mode.level_1(afloat(project), project)
        assert (check.status, check.margin > 0) == ("fail", True)
        assert "0.9400" in check.reason


def test_gz_of_the_barge_on_a_crest_has_its_check_values():
    loaded = afloat(large_barge())
    levers = WaveLevers.of(loaded)
    calm, crest = levers.at([10, 20, 30, 40, 50])[[0, 5], 0]
    assert calm == approx([0.3942, 0.8921, 1.5259, 1.4529, 0.9576], abs=1e-4)
    assert crest == approx([0.4502, 0.9315, 1.1769, 1.1633, 0.7865], abs=1e-4)
    assert passing_gm(loaded, 100, 5)[0, 0] == approx(13 / 6 + 25 / 80, abs=1e-5)
    amidships = PureLoss(loaded, replace(levers, gz=levers.gz[:, :1]))
    assert amidships.vanishing_angles[[0, 5]] == approx([63.8, 62.6], abs=0.06)


@pytest.mark.parametrize(("gm", "to_port"), [(0.6, 0), (-0.05, 0), (0.6, 0.03)])
def test_the_angles_are_those_of_the_exact_curves(gm, to_port):
    loaded = afloat(tender(gm=0.6, to_port=to_port)).with_kg(KM - gm)
    ship = PureLoss(loaded, WaveLevers.of(loaded, steepnesses=np.array([0, 0.03])))
    lever = 8 * 0.03 * 5 * (16 * KNOT) ** 2 / 981
    heels, side = np.arange(0, 91, 1.5), -1 if to_port else 1
    exact = side * loaded.gz_in_waves(passing_waves(loaded, 100, 3), side * heels)
    curves = [LeverCurve.through(heels, gz) for gz in exact]
    ranges = [Balance(curve).limit_angle or 90 for curve in curves]
    assert ship.vanishing_angles[1] == approx(min(ranges), abs=0.1)
    leaning = [Balance(curve, lever).static_heel for curve in curves]
    assert ship.static_heels(16)[1] == approx(max(leaning), abs=0.1)
    assert ship.static_heels(16)[0] == approx(abs(loaded.heel), abs=0.05)


def test_the_indices_count_the_seas_whose_effective_wave_is_too_high():
    # The range is 40 - 200 h/L degrees, so it is under 30 in waves above L/20.
    heels, steepnesses = np.linspace(-90, 90, 181), 0.01 * np.arange(11)
    gz = np.sin(np.pi * heels / (40 - 200 * steepnesses[:, None, None]))
    ship = PureLoss(afloat(tender()), WaveLevers(100 * steepnesses, heels, gz))
    short, heeled = ship.short_term(north_atlantic(), 16)
    assert north_atlantic().mean(short) == approx(0.06201, abs=6e-6)
    assert not heeled.any()
    capsized = replace(ship, levers=replace(ship.levers, gz=0 * gz - np.radians(heels)))
    assert all(fails.all() for fails in capsized.short_term(north_atlantic(), 16))


def test_pure_loss_passes_a_stiff_ship_fails_a_tender_one_and_is_stricter_with_passengers():
    assert statuses(tender(LOSS)) == {"level-1": "pass", "level-2": "pass"}
    loaded = afloat(tender()).with_kg(KM - 0.2)
    cargo = pure_loss.level_2(loaded, tender(), north_atlantic())
    liner = afloat(tender(ship={"passenger": True})).with_kg(KM - 0.2)
    passenger = pure_loss.level_2(liner, tender(), north_atlantic())
    assert passenger.status == "fail"
    assert passenger.details["cr1"] == cargo.details["cr1"]
    assert passenger.value == passenger.details["cr2"] > cargo.details["cr2"]


def test_pure_loss_concerns_only_fast_ships_and_both_modes_need_a_hull():
    slow = checks(tender(LOSS, ship={"service_speed": 14.6}))["level-1"]
    assert (slow.status, "0.240" in slow.reason) == ("not-applicable", True)
    unknown = checks(tender(LOSS, ship={"service_speed": None}))["level-2"]
    assert unknown.missing == "ship.service_speed"
    for mode in (LOSS, ROLL):
        assert set(statuses(sine_booklet(mode, ship={"service_speed": 20})).values()) == {
            "missing-input"
        }


def test_the_first_check_follows_the_change_of_gm_and_the_speed_of_resonance():
    loaded = afloat(tender())
    first = FirstCheck.of(loaded, north_atlantic())
    x, length, height = np.linspace(-50, 50, 2001)[:-1] + 0.025, 103.655, 1.732
    # To first order the ends' waterplane follows the wave, less the sinkage and trim.
    wave, ends = height / 2 * np.cos(2 * np.pi * x / length), abs(x) > 25
    rise = wave - np.average(wave, weights=np.where(ends, 10, 16))
    change = abs(np.mean(ends * rise) * 100 * 30 / 5750)
    assert first.gm_amplitude[4] == approx(change, rel=0.03)

    period = 2 * (0.373 + 0.023 * 3.2 - 0.043) * 16 / math.sqrt(0.6) * np.sqrt(0.6 / first.mean_gm)
    celerity, speed = np.sqrt(9.81 * first.lengths / (2 * np.pi)), first.resonant_speed * KNOT
    met = first.lengths / (celerity + np.array([[1], [-1]]) * speed)
    assert abs(met / period - 0.5).min(axis=0) == approx(0, abs=1e-6)
    unsteady = first.gm_amplitude / first.mean_gm >= 0.17
    assert first.index == approx(first.weights[unsteady & (first.resonant_speed <= 16)].sum())
    assert FirstCheck.of(afloat(tender(ship={"service_speed": 0.01})), north_atlantic()).index == 0


def test_the_roll_on_the_ships_own_gz_is_that_of_an_independent_integration(rolling):
    speed = int(rolling.amplitudes[:, 3].argmax())
    loaded, heels, natural = rolling.loaded, np.arange(-45, 46, 3.0), rolling.roll.frequency
    gz = loaded.gz_in_waves(passing_waves(loaded, 100, 3, 24), heels)
    lever = RectBivariateSpline(np.arange(-24, 48) / 24, np.radians(heels), np.tile(gz, (3, 1)))
    crests = math.sqrt(981 / (2 * np.pi)) * (1 if rolling.following[speed] else -1)
    passing = (crests - rolling.speeds[speed] * KNOT) / 100

    def motion(time, state):
        heel, rate = state
        restoring = natural**2 / 0.6 * lever.ev(passing * time % 1, heel)
        return rate, -0.008 * rate - 0.3 * rate**3 - restoring

    last = np.linspace(900, 1000, 1000)
    run = solve_ivp(motion, (0, 1000), [np.radians(5), 0], t_eval=last, rtol=1e-5, atol=1e-7)
    assert rolling.amplitudes[speed, 3] == approx(np.degrees(abs(run.y[0]).max()), rel=0.01)
    assert rolling.amplitudes[speed, 3] > 15


def test_the_amplitude_has_converged_in_the_heels_and_crests_of_the_table(rolling):
    near = np.argsort(rolling.amplitudes[:, 3])[-2:]
    heels = np.union1d(HEELS, (HEELS[1:] + HEELS[:-1]) / 2)
    finer = WaveLevers.of(rolling.loaded, heels, np.array([0, 0.03]), 20)
    again = ParametricRoll(rolling.loaded, finer, rolling.speeds[near], rolling.following[near])
    assert again.amplitudes[:, 1] == approx(rolling.amplitudes[near, 3], abs=0.2)


def test_c2_is_the_mean_over_25_speeds(rolling):
    factors = np.cos(np.radians(7.5 * np.arange(13)))
    assert rolling.speeds == approx(16 * np.concatenate([factors, factors[::-1]]), abs=0.01)
    table = north_atlantic()
    each = np.array([table.mean(fails) for fails in rolling.short_term(table)])
    c2 = table.mean(rolling.failing_share(table))
    assert c2 == approx((each.sum() - each[12:14].sum() / 2) / 25)
    assert c2 > 0
    sea = ScatterTable.single(3 / (4.0043 * 0.16806), 7.5)  # its effective wave is 3 m high
    assert rolling.amplitudes_in(sea).ravel() == approx(rolling.amplitudes[:, 3], abs=0.02)


def test_either_check_of_level_2_is_enough_and_no_gm_fails():
    by_c2 = checks(tender(ROLL))["level-2"]
    assert by_c2.details["c1"] > 0.06
    assert (by_c2.status, by_c2.value, by_c2.limit) == ("pass", by_c2.details["c2"], 0.025)
    assert assess(tender(ROLL, gm=-0.1)).status == "fail"
    assert "no usable roll period" in checks(tender(ROLL, gm=0.01))["level-2"].reason


def test_a_list_to_port_rolls_as_far_as_the_same_to_starboard():
    ships = (ParametricRoll.at(afloat(tender(to_port=y)), [0, 4], False) for y in (0.06, -0.06))
    port, starboard = (ship.amplitudes for ship in ships)
    assert port == approx(starboard, abs=0.01)
    assert port.max() > 25


def test_a_list_is_told_and_a_ship_that_it_capsizes_fails():
    listed = large_barge(to_port=0.2)
    for module in (pure_loss, parametric_roll):
        check = module.level_1(afloat(listed), listed)
        assert (check.status, "lies at 5.2°" in check.warnings[0]) == ("pass", True)
    capsized = assess(large_barge(LOSS, ROLL, to_port=2.5)).conditions[0]
    assert capsized.loaded.gm > 2
    assert {check.status for check in capsized.checks} == {"fail"}


def test_pontoons_under_the_waterline_do_not_clear_a_ship_without_gm():
    section = [(-10, 0), (10, 0), (10, 4), (4, 4), (4, 12), (-4, 12), (-4, 4), (-10, 4)]
    hull = Shape.of(hulls.loft([0, 100], [section, section]))
    project = large_barge(kg=3.2, ship={"hull": hull, "length": 100, "depth": 12})
    loaded = afloat(project).at_draft(5)
    check = pure_loss.level_1(loaded, project)
    assert loaded.gm < 0 < 5 < check.value
    assert (check.status, "in calm water" in check.reason) == ("fail", True)


@pytest.mark.parametrize(("trim", "ratio"), [(2, 1 - 250 / 15000), (-2, 1)])
def test_the_volume_ratio_follows_the_trimmed_volume_only_downwards(trim, ratio):
    # Wall-sided, 20 m wide aft of amidships and 10 m forward: a trim of 2 m adds 250 m3.
    wide, narrow = hulls.rectangle(-10, 10, 0, 15), hulls.rectangle(-5, 5, 0, 15)
    hull = Shape.of(hulls.loft([0, 50, 50, 100], [wide, wide, narrow, narrow]))
    project = large_barge(kg=5, ship={"hull": hull, "depth": 15, "full_draft": 5})
    check = pure_loss.level_1(project.at_draft(5, trim, kg=5), project)
    assert check.details["volume_ratio"] == approx(ratio, abs=1e-5)
