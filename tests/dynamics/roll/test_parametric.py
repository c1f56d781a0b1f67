"""Roll in time under a restoring lever that changes as the crest passes."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from stability_wb.common.errors import CancelledError
from stability_wb.common.progress import watch
from stability_wb.dynamics.roll.damping import RollDamping
from stability_wb.dynamics.roll.parametric import steady_amplitudes
from stability_wb.dynamics.roll.period import NaturalRoll
from stability_wb.dynamics.wave_levers import WaveLevers

ROLL = NaturalRoll(20, 1.5)
NATURAL = ROLL.frequency
DAMPING = RollDamping(0.05 * NATURAL, 0, 2)


def levers(lever, sizes):
    """From `lever(size, crest phase, heel in radians)`, as a share of GM."""
    heels, phases = np.linspace(-90, 90, 73), np.linspace(0, 2 * np.pi, 10, endpoint=False)
    sizes = np.array(sizes, float)
    gz = ROLL.gm * lever(sizes[:, None, None], phases[:, None], np.radians(heels))
    return WaveLevers(sizes, heels, gz)


def mathieu(size, phase, heel):
    return (1 + size * np.cos(phase)) * heel


def lopsided(size, phase, heel):
    change = size * (np.cos(phase) + 0.4 * np.sin(2 * phase))
    return (1 + change) * heel + (0.8 - 3 * size * np.sin(phase)) * heel**3 / 3 - heel**5 + 0.01


def amplitudes(lever, sizes, ratios=(2,), damping=DAMPING, **options):
    rates = NATURAL * np.array(ratios)
    return steady_amplitudes(levers(lever, sizes), ROLL, rates, [damping] * len(rates), **options)


def test_the_solver_has_its_check_values_and_agrees_with_averaging():
    sizes = np.array([0.15, 0.3, 0.5])
    steady = amplitudes(mathieu, sizes)[0]
    assert steady == approx([0, 18.65, 32.44], abs=0.03)
    theory = (sizes * NATURAL / 2 - 2 * DAMPING.linear) / (0.75 * 2 * NATURAL**2)
    assert steady == approx(np.degrees(np.sqrt(theory.clip(0))), rel=0.005)
    assert amplitudes(mathieu, sizes, periods=15)[0] == approx([1.42, 16.45, 32.44], abs=0.03)


def test_roll_sets_in_at_mathieus_threshold():
    # The first region of instability is p > 2 sqrt(4 zeta^2 + (ratio - 2)^2), for small p.
    ratios = np.array([1.92, 2, 2.08])
    onset = 2 * np.hypot(2 * 0.05, ratios - 2)
    found = amplitudes(mathieu, np.outer(onset, [0.93, 1.07]).ravel(), ratios).reshape(3, 3, 2)
    below, above = found.diagonal()
    assert (below < 0.3).all()
    assert (above > 4).all()


@pytest.mark.parametrize("ratio", [2.1, -2.1])
def test_the_amplitude_is_that_of_an_adaptive_integrator(ratio):
    damping = RollDamping(0.01, 0.15, 0.8)

    def motion(time, state):
        heel, rate = state
        brake = (0.02 + 0.15 * abs(rate) + 0.8 * rate**2) * rate
        return rate, -brake - NATURAL**2 * lopsided(0.4, ratio * NATURAL * time, heel)

    last = np.linspace(700, 800, 2000)
    run = solve_ivp(motion, (0, 800), [np.radians(5), 0], "DOP853", last, rtol=1e-7, atol=1e-9)
    expected = np.degrees(abs(run.y[0]).max())
    assert expected > 15
    assert amplitudes(lopsided, [0.4], [ratio], damping).item() == approx(expected, rel=3e-3)


def test_the_amplitude_has_converged_in_time_heel_and_crest_position():
    case = lopsided, [0.4, 0.5], [2.05, -2.1]
    assert amplitudes(*case) == approx(amplitudes(*case, refinement=2), abs=0.03)


def test_a_capsize_is_recorded_and_disturbs_no_other_run():
    def weak(size, phase, heel):
        return mathieu(size, phase, heel) - 2 * heel**3 * size

    found = amplitudes(weak, [0.1, 1.5, 0.3], damping=RollDamping(0.015, 0, 0.5))[0]
    alone = amplitudes(weak, [0.3], damping=RollDamping(0.015, 0, 0.5)).item()
    assert found == approx([0, 180, alone], abs=0.01)
    assert 5 < alone < 60


def test_a_ship_that_keeps_pace_with_the_crest_lolls_on_it():
    def lolling(size, phase, heel):
        return (1 - size * np.cos(phase)) * heel + heel**3

    loll, undamped_swing = np.degrees([0.3, np.sqrt(2 * 0.3**2 - np.radians(5) ** 2)])
    assert loll < amplitudes(lolling, [1.09], [0], periods=20).item() < undamped_swing


def test_the_run_shows_progress_and_can_be_cancelled():
    shown = []
    watched = watch(lambda share, _: shown.append(share), lambda: len(shown) > 3)
    with watched, pytest.raises(CancelledError):
        amplitudes(mathieu, [0.3])
    assert shown == sorted(set(shown))


def test_a_run_rolls_alike_alone_and_among_many():
    sizes, ratios, damping = [0.2, 0.4, 3.0], np.linspace(1.7, 2.3, 9), RollDamping(0.01, 0.15, 0.8)
    together = amplitudes(lopsided, sizes, ratios, damping, periods=20)
    alone = [amplitudes(lopsided, sizes, [ratio], damping, periods=20)[0] for ratio in ratios]
    assert together == approx(np.array(alone), rel=1e-9)
    assert together.max() == 180
