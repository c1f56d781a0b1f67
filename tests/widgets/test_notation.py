"""A number means what its writer meant, in any unit scheme and with either decimal mark."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stability_wb.common.errors import InputError
from stability_wb.host.gui.widgets.notation import Notation

METRIC, SPANISH, FEET = Notation.of("m", "t"), Notation.of("m", "t", ","), Notation.of("ft", "lb")
SCHEMES = [METRIC, SPANISH, FEET, Notation.of("mm", "kg", ","), Notation.of("in", "lb")]


@pytest.mark.parametrize(
    ("notation", "text", "unit", "value"),
    [
        (METRIC, "1.025", "t/m3", 1.025),
        (METRIC, "1025 kg/m³", "t/m3", 1.025),
        (METRIC, "3,5", "m", 3.5),
        (METRIC, "1,250.5", "t", 1250.5),
        (METRIC, "−2500 mm", "m", -2.5),
        (METRIC, "12' 6\"", "m", 3.81),
        (METRIC, "-0 ft 6 in", "m", -0.1524),
        (METRIC, "30°", "deg", 30),
        (SPANISH, "1,025", "t/m3", 1.025),
        (SPANISH, "3.5", "m", 3.5),
        (SPANISH, "1.250,5", "t", 1250.5),
        (FEET, "10", "m", 3.048),
        (FEET, "10 m", "m", 10),
        (FEET, "2240", "t", 1.0160469088),
        (FEET, "64 lb/ft³", "t/m3", 1.025181656),
        (FEET, "1000", "t.m", 0.138254954),
        (FEET, "12", "kn", 12),
    ],
)
def test_a_typed_number_is_read_in_the_unit_shown_or_written(notation, text, unit, value):
    assert notation.read(text, unit) == pytest.approx(value, rel=1e-8)


@pytest.mark.parametrize(("notation", "text"), [(METRIC, "1,025"), (SPANISH, "1.025")])
def test_a_foreign_mark_before_three_digits_is_never_guessed(notation, text):
    with pytest.raises(InputError, match=r'two ways.*"1[.,]025" or "1025"'):
        notation.read(text, "t")


@pytest.mark.parametrize(
    "text", ["abc", "nan", "inf", "1e999", "3 m", "1.2.3", "5 ton", "2*3", "'"]
)
def test_what_is_no_mass_is_refused(text):
    with pytest.raises(InputError):
        METRIC.read(text, "t")


@given(
    st.sampled_from(SCHEMES),
    st.sampled_from([*METRIC.shown, "deg", "kn", "%", ""]),
    st.floats(-1e6, 1e6).map(lambda value: round(value, 6)),
)
def test_what_is_shown_reads_back(notation, unit, value):
    assert notation.read(notation.show(value, unit), unit) == pytest.approx(value, rel=1e-7)


def test_rounding_follows_the_size_of_the_unit():
    shown = [each.quantity(1.23456, "m", 3).replace("\xa0", " ") for each in SCHEMES]
    assert shown == ["1.235 m", "1,235 m", "4.050 ft", "1235 mm", "48.60 in"]


def test_lists_take_the_separators_that_are_not_decimal_marks():
    assert METRIC.read_all("1.5, 2;3  4,5") == [1.5, 2, 3, 4, 5]
    assert SPANISH.read_all("1,5; 2 3,25, 4") == [1.5, 2, 3.25, 4]
    assert METRIC.read_all("500 mm 2 m", "m") == [0.5, 2]


@pytest.mark.parametrize(
    ("notation", "text", "values"),
    [
        (Notation(), "0:20:5", [0, 5, 10, 15, 20]),
        (Notation(), "-1; 0 : 0.3 : 0.1, 7", [-1, 0, 0.1, 0.2, 0.3, 7]),
        (Notation(), "3:0:-2", [3, 1, 0]),
        (Notation(","), "0,5:1,5:0,5", [0.5, 1, 1.5]),
        (Notation.of("mm", "t"), "1000:2000:500", [1, 1.5, 2]),
        (Notation.of("mm", "t"), "1:2:0.5 m", [1, 1.5, 2]),
        (Notation(), "1 m:2 m:500 mm", [1, 1.5, 2]),
    ],
)
def test_a_list_may_hold_ranges(notation, text, values):
    assert notation.read_all(text, "m") == values


@pytest.mark.parametrize(
    "text", ["0:9", "0::1", "0:9:0", "9:0:1", "0:1e9:1", "0:9:1:1", "0:9 ft:1", "a:b:c"]
)
def test_a_bad_range_is_refused(text):
    with pytest.raises(InputError):
        Notation().read_all(text, "m")


@given(st.integers(-900, 900), st.integers(1, 99), st.integers(1, 40), st.booleans())
@settings(deadline=None, derandomize=True)
def test_a_list_is_read_as_it_was_shown(start, step, count, even):
    values = [(start + step * index) / 10 for index in range(count)] + [1234.5] * (not even)
    text = Notation(",").show_all(values, "m")
    assert Notation(",").read_all(text, "m") == values
    assert (":" in text) == (even and count >= 6)
