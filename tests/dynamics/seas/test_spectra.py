"""Spectra, Grim's effective wave and scatter tables."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from stability_wb.common.errors import InputError
from stability_wb.dynamics.seas import spectra
from stability_wb.dynamics.seas.scatter import ScatterTable, north_atlantic, read_scatter_table


def moment(power, height, period):
    def integrand(frequency):
        return frequency**power * spectra.wave_spectrum(frequency, height, period)

    return quad(integrand, 0.01, 3)[0] + quad(integrand, 3, np.inf)[0]


@settings(max_examples=10, derandomize=True, deadline=None)
@given(st.floats(0.5, 16), st.floats(3.5, 18.5))
def test_the_wave_spectrum_returns_its_height_and_periods(height, period):
    m0, m1, m2 = (moment(power, height, period) for power in range(3))
    assert 4 * np.sqrt(m0) == approx(height, rel=1e-6)
    assert 2 * np.pi * np.sqrt(m0 / m2) == approx(period, rel=1e-6)
    assert 2 * np.pi * m0 / m1 == approx(spectra.MEAN_PERIOD_RATIO * period, rel=5e-5)
    assert np.sqrt(m0 * m2 / m1**2 - 1) == approx(0.4247, abs=5e-5)
    periods = period * np.linspace(1.3, 1.5, 4001)
    peak = periods[spectra.wave_spectrum(2 * np.pi / periods, height, period).argmax()]
    assert peak == approx(spectra.PEAK_PERIOD_RATIO * period, rel=1e-4)


def test_spectra_and_wind_have_their_check_values():
    assert spectra.wave_spectrum(0.6, 4, 8) == approx(2.44704, abs=5e-6)
    assert spectra.gust_spectrum(0.5, 20) == approx(3.19731, abs=5e-6)
    speeds = spectra.mean_wind_speed([0.5, 4.5, 8.5, 16.5])
    assert speeds == approx([3.812, 16.495, 25.206, 39.223], abs=5e-4)


def test_the_variance_of_the_gusts_is_six_k_u_squared():
    assert quad(spectra.gust_spectrum, 0, np.inf, args=(20,))[0] == approx(6 * 0.003 * 400)


def test_a_ship_at_the_speed_of_a_following_wave_meets_no_crests():
    frequency, speed = spectra.wave_frequency(100), spectra.wave_speed(100)
    assert speed == approx(12.495, abs=1e-3)
    met = spectra.encounter_frequency(frequency, speed, np.array([0, 90, 180]))
    assert met == approx([2 * frequency, frequency, 0], abs=1e-12)


@pytest.mark.parametrize("wave_length", [40, 70, 100, 130, 400])
def test_the_effective_wave_is_the_least_squares_cosine(wave_length):
    x, _ = spectra.midpoints(-50, 50, 4000)
    shapes = np.column_stack([np.ones_like(x), np.cos(2 * np.pi * x / 100)])
    fit = np.linalg.lstsq(shapes, np.cos(2 * np.pi * x / wave_length), rcond=None)[0]
    gain = spectra.effective_wave_gain(spectra.wave_frequency(wave_length), 100)
    assert gain == approx(fit[1], abs=1e-6)


@pytest.mark.parametrize(
    ("length", "deviations", "high", "representative"),
    [
        (34.5, [0.13340, 0.08341, 0.05484, 0.03830, 0.02811], 0.20578, 0.54868),
        (100, [0.17459, 0.16806, 0.13092, 0.09903, 0.07582], 0.06201, 0.38285),
        (262, [0.05016, 0.14012, 0.18001, 0.17416, 0.15274], 0.00039, 0.03581),
    ],
)
def test_the_effective_wave_has_its_check_values(length, deviations, high, representative):
    periods, table = np.arange(5.5, 14, 2), north_atlantic()
    found = spectra.effective_wave_deviation(1, periods, length)
    assert found == approx(deviations, abs=6e-6)
    assert found == approx(spectra.effective_wave_deviation(1, periods, length, 6000), rel=1e-6)
    sea = spectra.effective_wave_deviation(table.heights[:, None], table.periods, length)
    assert table.mean(5.9725 * sea > 0.05 * length) == approx(high, abs=6e-6)
    assert table.mean(4.0043 * sea > 0.02 * length) == approx(representative, abs=6e-6)


def test_the_north_atlantic_table_is_whole():
    table = north_atlantic()
    assert table.heights == approx(np.arange(0.5, 17))
    assert table.periods == approx(np.arange(3.5, 19))
    assert np.count_nonzero(table.weights) == 197
    # These cells keep their printed size only if the printed total is exactly 100 000.
    assert 1e5 * table.weights[7:13, 4] == approx([52.1, 15.4, 4.3, 1.2, 0.3, 0.1], rel=1e-9)


def test_the_sixteen_waves_of_parametric_roll_follow_from_the_table():
    weights, lengths, heights = north_atlantic().reference_waves()
    printed = """
        13 22.574 0.350       1654 37.316 0.495     20912 55.743 0.857    92799 77.857 1.295
        199218 103.655 1.732  248788 133.139 2.205  208699 166.309 2.697  128984 203.164 3.176
        62446 243.705 3.625   24790 287.931 4.040   8367 335.843 4.421    2473 387.440 4.769
        658 442.723 5.097     158 501.691 5.370     34 564.345 5.621      7 630.684 5.950
    """
    expected = np.array(printed.split(), float).reshape(16, 3)
    assert np.column_stack([1e6 * weights, lengths, heights]) == approx(expected, abs=5e-4)


def test_a_table_cut_off_at_a_height_adds_up_to_one_again():
    table = ScatterTable.of("Bay", [3, 1, 2], [6, 8], [[5, 5], [1, 3], [2, 2]]).up_to(2)
    assert table.heights == approx([1, 2])
    assert table.weights == approx(np.array([[1, 3], [2, 2]]) / 8)


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "bay.csv").write_text(text, encoding=encoding)
    return read_scatter_table(tmp_path / "bay.csv")


@pytest.mark.parametrize(
    "text",
    [
        "Hs/Tz,5.5,7.5\n0.5,10,30\n1.5,,60\n",
        "Hs (m) \\ Tz (s);5,5;7,5;Total\r\n1,5;0;0,6;0,6\r\n0,5;0,1;0,3;0,4\r\nTotal;0,1;0,9;1\r\n",
        "Hs\t5-6\t7-8\n0-1\t10%\t30%\n1-2\t-\t60%\n",
        "Tz/Hs,0.5,1.5\n5.5,1,0\n7.5,3,6\n",
        "Tz/Hs,5.5,7.5\n0.5,1,3\n1.5,0,6\n",
        "Hs (m),Tz (s),Hours\n0.5,5.5,1\n1.5,7.5,6\n0.5,7.5,3\n",
        "Hs/Tp,7.74235,10.55775\n0.5,1,3\n1.5,0,6\n",
        "Hs (ft)/Tz,5.5,7.5\n1.64042,1,3\n4.92126,0,6\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_table_reads_the_same_however_it_is_laid_out(tmp_path, text, encoding):
    table = read(tmp_path, text, encoding)
    assert [*table.heights, *table.periods] == approx([0.5, 1.5, 5.5, 7.5])
    assert table.weights == approx(np.array([[0.1, 0.3], [0, 0.6]]))


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("Hs/Tz,5.5,7.5\n0.5,10,-3\n1.5,0,60\n", "-3 as a frequency"),
        ("Hs/Tz,5.5,7.5\n0.5,0,0\n", "0 as a frequency"),
        ("Hs/Tz,5.5,5.5\n0.5,1,3\n", "Tz = 5.5 twice"),
        ("Hs/Tz,5.5,7.5\n0,1,3\n", "Hs in bay.csv is 0"),
        ("Hs/Te,5.5,7.5\n0.5,1,3\n", "Give Tz, Tp or T01"),
        ("Hs/Tz,5.5,7.5\n50,1,3\n150,0,6\n", "steeper or longer than waves can be"),
        ("Hs/Tz,,7.5,9.5\n0.5,1,3,4\n1.5,2,6,5\n", "number that heads each column"),
        ("Hs/Tz;NaN;7,5;9,5\n0,5;1;3;4\n1,5;2;6;5\n", "number that heads each column"),
        ("Hs/Tz,5.5,7.5\n0.5,many,3\n", "not a number"),
        ("hs,tz,count\n0.5,5.5,2\n0.5,5.5,-1\n", "row 3"),
    ],
)
def test_a_table_that_cannot_be_right_is_refused(tmp_path, text, complaint):
    with pytest.raises(InputError, match=complaint):
        read(tmp_path, text)
