"""Tables, facts and charts in other units."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from stability_wb.common.errors import InputError
from stability_wb.common.exhibits import Column, Fact, Facts, Row, Table
from stability_wb.common.text import Text, at_least, at_most
from stability_wb.report.layout.grid import grid_of
from stability_wb.report.layout.lettering import unit_label
from stability_wb.report.storage import from_json, to_json
from stability_wb.report.units import converted, fitting, units_of
from stability_wb.report.units.blocks import STAYS_METRIC
from tests.support.printed.factors import factor

FEET = units_of("imperial")


def printed(exhibit):
    return [[entry.text for entry in row.entries] for row in grid_of(exhibit, "en").rows]


@pytest.mark.parametrize("small", [False, True])
@pytest.mark.parametrize("system", ["metric", "imperial"])
def test_every_factor_is_the_published_one(system, small):
    for units in (units_of(system, small), units_of(system, small).for_tanks):
        for metric, unit in units.changes.items():
            if "√" not in metric:
                expected = factor(unit_label(metric, "en"), unit_label(unit.symbol, "en"))
                assert 1 / unit.size == approx(expected, rel=1e-6), metric


@settings(max_examples=50, derandomize=True, deadline=None)
@given(st.floats(-50, 50))
def test_a_limit_is_rounded_to_its_safe_side_even_after_it_was_stored(metres):
    table = Table("", [Column("", "m")] * 2, [Row([at_most(metres), at_least(metres)])])
    most, least = map(float, printed(converted(from_json(to_json(table)), FEET))[-1])
    feet = metres / 0.3048
    assert feet - 0.001 <= most <= feet + 1e-7
    assert feet - 1e-7 <= least <= feet + 0.001


@pytest.mark.parametrize(
    "table",
    [
        Table("", [Column("KG", "m")], [Row([1.0]), Row(["2 to 3"])]),
        Table("", [Column(Text("{trim:g}", trim=0.5), "m")], [Row([1.0])]),
        Table(Text("KG in m"), [Column(Text("{x:g} m", x=2.0))], [Row([1.0])]),
        Table("", [Column(""), Column("Unit"), Column("A")], [Row(["G", "m", "1, 0, 2"])]),
        Table("", [Column("B", "m")], [Row([1.0])], metric=True),
    ],
)
def test_what_cannot_be_converted_whole_keeps_its_figures_and_its_labels(table):
    assert printed(converted(table, FEET)) == printed(table)


def test_metric_working_says_so_once():
    working = Facts("", [Fact("B", 6.0, "m")], metric=True)
    assert converted(converted(working, FEET), FEET).notes == (STAYS_METRIC,)


def test_figures_within_the_words_of_a_cell_follow_the_column():
    table = Table("", [Column("KG", "m")], [Row([Text("up to {high:.3f}", high=at_most(1.0))])])
    assert printed(converted(table, FEET)) == [["KG"], ["ft"], ["up to 3.280"]]


def test_a_series_in_a_cell_follows_the_unit_of_its_row():
    row = Row(["G", "m", Text("{point:g}", point=(0.3048, 3.048))])
    table = Table("", [Column(""), Column("Unit"), Column("A")], [row])
    assert printed(converted(table, FEET))[-1] == ["G", "ft", "1, 10"]


def test_tanks_are_in_gallons_and_hulls_in_cubic_feet():
    columns = [Column("Volume", "m3"), Column("TPC", "t/cm")]
    hull = converted(Table("", columns, [Row([1.0, 1.0])]), FEET)
    assert printed(hull) == [["Volume", "TPI"], ["ft³", "LT/in"], ["35.31", "2.500"]]
    tank = converted(Table("", [columns[0], Column("FSM", "t.m")], [Row([1.0, 1.0])]), FEET)
    assert printed(tank)[1:] == [["gal", "ft·LT"], ["264", "3.229"]]


def test_light_things_are_in_pounds_and_an_unknown_system_is_refused():
    symbols = [fitting("imperial", Fact("", mass, "t")).unit("t").symbol for mass in (9.0, 400.0)]
    assert symbols == ["lb", "LT"]
    with pytest.raises(InputError, match="furlongs"):
        units_of("furlongs")
