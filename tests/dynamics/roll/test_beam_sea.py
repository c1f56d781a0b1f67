"""The effective wave slope, and linearised roll in an irregular beam sea."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from stability_wb.dynamics.roll.beam_sea import BeamSeaRoll
from stability_wb.dynamics.roll.damping import RollDamping
from stability_wb.dynamics.roll.period import NaturalRoll
from stability_wb.dynamics.seas.scatter import ScatterTable, north_atlantic
from stability_wb.dynamics.seas.spectra import gust_spectrum, midpoints, wave_spectrum
from stability_wb.dynamics.strips import Strips
from stability_wb.geometry import Body
from stability_wb.hydrostatics import at_drafts
from tests.support.ships import hulls

FREQUENCIES = np.array([0.01, 0.3, 0.6, 0.9, 1.2])
GM = 13 / 6
ROLL = NaturalRoll(11.4677, GM)


def strips_of(triangles, draft, gradient=0.0):
    stations = Body.from_triangles(triangles).stations
    return Strips.of(at_drafts(stations, np.array([draft]), gradient=gradient))


@pytest.fixture(scope="module")
def box():
    return strips_of(hulls.box(0, 100, -10, 10, 0, 10), 5)


def test_strips_follow_a_trimmed_waterline():
    strips = strips_of(hulls.box(0, 100, -10, 10, -1, 10), 5, -0.02)
    assert strips.draft == approx(6 - 0.02 * strips.x)
    assert strips.area == approx(20 * strips.draft)
    assert strips.warnings == ()
    assert "multihull" in strips_of(hulls.catamaran(), 2).warnings[0]


def test_the_effective_slope_has_its_check_values(box):
    expected = [0.9999, 0.9179, 0.7031, 0.4437, 0.2523]
    assert box.effective_slope(FREQUENCIES, GM) == approx(expected, abs=5e-5)
    x, step = midpoints(-50, 50, 400)
    breadth = 10 * (1 - (x / 50) ** 2)
    wigley = Strips(x, np.full(400, step), breadth * 6.25 * 2 / 3, breadth, np.full(400, 6.25))
    expected = [1.0000, 0.9560, 0.8357, 0.6695, 0.4957]
    assert wigley.effective_slope(FREQUENCIES, 0.5) == approx(expected, abs=5e-5)
    assert wigley.effective_slope(1e-7, 0.5) == approx(1, abs=1e-9)


@pytest.mark.parametrize("frequency", [0.2, 0.8, 1.5, 2.5])
def test_the_effective_slope_of_a_box_is_the_moment_of_the_wave_pressure(box, frequency):
    number = frequency**2 / 9.81
    (y, dy), (z, dz) = midpoints(-10, 10, 20000), midpoints(-5, 0, 20000)
    bottom = np.exp(-5 * number) * np.sin(number * y) @ y * dy
    sides = 2 * np.sin(10 * number) * np.exp(number * z) @ (z - 2) * dz
    assert box.effective_slope(frequency, GM) == approx((bottom + sides) / (100 * GM * number))


def simulated_deviations(box, damping, height, period, runs=150):
    """Of the roll rate and of the relative roll, by Heun's method in seeded random seas."""
    count, step = 8192, 0.1
    frequency = 2 * np.pi * np.fft.rfftfreq(count, step)[1:400]
    slope = box.effective_slope(frequency, GM) * frequency**2 / 9.81
    size = slope * np.sqrt(wave_spectrum(frequency, height, period) * frequency[0])
    noise = np.random.default_rng(1).normal(size=(2, runs, len(frequency)))
    parts = np.pad(size * (noise[0] + 1j * noise[1]), ((0, 0), (1, 0)))
    slopes = np.fft.irfft(parts, count).T * count / 2

    def acceleration(angle, rate, wave):
        brake = 2 * damping.linear + damping.quadratic * abs(rate) + damping.cubic * rate**2
        return ROLL.frequency**2 * (wave - angle) - brake * rate

    angle = rate = np.zeros(runs)
    kept = np.empty((count, 2, runs))
    for index in range(-1500, count - 1):
        first = acceleration(angle, rate, slopes[index])
        angle = angle + step * rate + step**2 / 2 * first
        rate = rate + step / 2 * (
            first + acceleration(angle, rate + step * first, slopes[index + 1])
        )
        kept[index] = rate, angle - slopes[index + 1]
    return kept[:-1].std(axis=(0, 2))


@pytest.mark.parametrize(
    ("damping", "tolerance"), [(RollDamping(0.03), 0.02), (RollDamping(0.01, 0.2, 0.3), 0.05)]
)
def test_the_spectral_variance_is_that_of_a_simulation(box, damping, tolerance):
    motion = BeamSeaRoll(box, ROLL, damping, ScatterTable.single(5.5, 8.5))
    spectral = [motion.rate_deviation.item(), np.sqrt(motion.relative_moment(0).item())]
    assert spectral == approx(simulated_deviations(box, damping, 5.5, 8.5), rel=tolerance)


@pytest.mark.parametrize("damping", [RollDamping(0.0002), RollDamping(0, 0.05), RollDamping(0.2)])
def test_the_quadrature_has_converged_however_sharp_the_resonance(box, damping):
    def gusts(frequency):
        return 1e-6 * gust_spectrum(frequency, 20.0)

    table = north_atlantic().up_to(4)
    motion = BeamSeaRoll(box, ROLL, damping, table, np.linspace(1, 0.5, 4), gusts)
    finer = replace(motion, order=10)
    for power in (0, 2):
        assert motion.relative_moment(power) == approx(finer.relative_moment(power), rel=2e-4)
    assert motion.equivalent_damping == approx(damping.in_random_roll(motion.rate_deviation))
    between = np.linspace(0.01, 3, 200)
    exact = abs(box.effective_slope(between, GM))
    assert motion.effective_slope(between) == approx(exact, abs=1e-5)
