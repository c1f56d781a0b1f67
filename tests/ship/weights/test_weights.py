import numpy as np
import pytest
from pytest import approx

from stability_wb.common.errors import InputError
from stability_wb.ship import Condition, Shape, Weight, afloat
from stability_wb.ship.inputs.gz_table import parse_gz_table
from stability_wb.ship.inputs.weight_list import parse_weight_list
from stability_wb.ship.weights.centres import grouped, load_of
from tests.support.ships.loading import barge, box, laden

PLATE = Shape.of([[(0, 0, 2), (6, 0, 2), (0, 3, 2)]])
LIST = "name,mass,lcg,tcg,vcg,fsm\nAcero,1200.5,29.5,0,4.25,0\nVíveres,12,8,-1.5,6,3.5\n"


@pytest.mark.parametrize(
    ("inputs", "mass", "cog"),
    [
        ({"solid": box(0, 2, 0, 1, 0, 3), "density": 7.85}, 47.1, (1, 0.5, 1.5)),
        ({"solid": box(0, 2, 0, 1, 0, 3), "mass": 5}, 5, (1, 0.5, 1.5)),
        ({"solid": box(0, 2, 0, 1, 0, 3), "density": 1, "cog": (9, 8, 7)}, 6, (9, 8, 7)),
        ({"plate": PLATE, "mass_per_area": 0.1}, 0.9, (2, 1, 2)),
        ({"plate": PLATE, "density": 8, "thickness": 0.01}, 0.72, (2, 1, 2)),
        (
            {"lines": (((0, 0, 0), (6, 0, 0), (6, 0, 2)),), "mass_per_length": 2},
            16,
            (3.75, 0, 0.25),
        ),
    ],
)
def test_a_weight_follows_its_shape(inputs, mass, cog):
    found = load_of(Weight(name="Part", **inputs))
    assert (found.mass, *found.cog) == approx((mass, *cog))


@pytest.mark.parametrize(
    "inputs",
    [
        {"mass": 5},
        {"mass": -5, "cog": (0, 0, 0)},
        {"mass": 5, "cog": (0, np.nan, 0)},
        {"plate": PLATE, "density": 8},
        {"lines": (((1, 1, 1),),), "mass_per_length": 2},
    ],
)
def test_a_weight_that_cannot_be_placed_is_refused_by_name(inputs):
    with pytest.raises(InputError, match='"Part"'):
        load_of(Weight(name="Part", **inputs))


def test_the_lightship_is_shared_and_the_rest_is_deadweight_in_groups():
    ship = barge(lightship=(Weight(name="Hull", mass=1000, cog=(30, 0, 4)),))
    cargo = [Weight(name=str(x), mass=x, cog=(x, 0, 2), group="Holds") for x in (10, 40)]
    loaded = afloat(ship, Condition(name="Laden", weights=tuple(cargo)))
    assert (loaded.lightship.mass, loaded.deadweight.mass, loaded.displacement) == (1000, 50, 1050)
    subtotals = [(total.name, total.cog[0], len(rows)) for total, rows in grouped(loaded.loads)]
    assert subtotals == [("Lightship", 30, 1), ("Holds", 34, 2)]


def test_a_lightship_given_twice_is_a_warning():
    light = (Weight(name="Light ship", mass=1000, cog=(30, 0, 4)),)
    (warning,) = afloat(barge(lightship=light), Condition(name="Laden", weights=light)).warnings
    assert "lightship is counted" in warning


def test_a_centre_in_millimetres_is_a_warning():
    stray = Weight(name="Pump", mass=0.01, cog=(30000, 0, 2000))
    assert "Pump" in laden().with_weight(stray).warnings[0]


@pytest.mark.parametrize(("mass", "message"), [(0, "is zero"), (6000, "carries at most 5904 t")])
def test_a_mass_that_cannot_float_is_refused_by_its_condition(mass, message):
    with pytest.raises(InputError, match=f'"Laden".*{message}'):
        laden(mass=mass)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_spanish_spreadsheet_gives_the_same_weights(tmp_path, encoding):
    saved = (
        "Pesos;;;;;\r\n\r\nConcepto;Peso (kg);XG (m);YG (m);ZG (m);MSL (t·m)\r\n"
        "Acero;1200500;29,5;0;4,25;\r\nVíveres;12000;8;-1,5;6;3,5\r\nTotal;1212500;;;;\r\n"
    )
    (tmp_path / "pesos.csv").write_bytes(saved.encode(encoding))
    listed = afloat(barge(), Condition(name="Laden", weight_list=tmp_path / "pesos.csv"))
    assert listed.loads == tuple(map(load_of, parse_weight_list(LIST).weights))
    assert listed.displacement == 1212.5


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LIST.replace("12,8", "-12,8"), "row 3.*mass is -12"),
        ("name,qty,mass,lcg,vcg\nCrew,8,0.075,4,3\n", "row 2.*quantity is 8"),
        ("name,mass,lcg\nCrew,1,4\n", "no column vcg"),
    ],
)
def test_a_doubtful_weight_list_is_refused_by_row(text, message):
    with pytest.raises(InputError, match=message):
        parse_weight_list(text, "weights.csv")


def test_a_gz_table_is_read_in_its_own_units_and_must_rise():
    table = parse_gz_table("Escora (°);GZ (cm)\n0;0\n10;12,5\n20;30\n30;41\n")
    assert (*table.heel, *table.gz) == approx((0, 10, 20, 30, 0, 0.125, 0.3, 0.41))
    with pytest.raises(InputError, match="row 3"):
        parse_gz_table("0 0\n20 0.2\n10 0.1\n30 0.3\n", "gz.csv")


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Pump,1,9,0,2 A,10,3,0,1 B,20,6,0,4 Steel,30,5,0,3", 'row 5: "Steel"'),
        ("Steel,30,5,0,3 A,10,3,0,1 B,20,6,0,4", 'row 2: "Steel"'),
        ("A,10,3,0,1 B,20,6,0,4 Cargo,30,5,0,7 Twin,30,5,0,7 Nil,0,0,0,0", ""),
        ("A,10,3,0,1 #_3_winch,5,3,0,1", "comments: 3"),
    ],
)
def test_a_row_that_may_be_counted_twice_or_not_at_all_is_noted(rows, words):
    text = "name,mass,lcg,tcg,vcg\n" + rows.replace(" ", "\n").replace("_", " ")
    assert [words in note for note in parse_weight_list(text).notes] == [True] * bool(words)


def test_a_unit_in_the_title_is_not_overlooked():
    with pytest.raises(InputError, match=r"mass \(kg\)"):
        parse_weight_list("Weights in kg\n" + LIST)
    assert parse_weight_list("Weights in tonnes\n" + LIST) == parse_weight_list(LIST)
