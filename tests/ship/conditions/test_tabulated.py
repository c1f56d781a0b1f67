import numpy as np
import pytest
from pytest import approx

from stability_wb.common.errors import InputError
from stability_wb.ship import Condition, MissingInput, Opening, Ship, Side, Tabulated, afloat

# The booklet of a cement carrier of 125 m, at full load.
HEEL = (0, 5, 10, 15, 20, 25, 30, 40, 50, 60)
GZ = (-0.015, 0.217, 0.457, 0.702, 0.860, 0.976, 1.101, 1.274, 1.218, 0.965)
KN = np.array((0, 0.779, 1.562, 2.342, 3.022, 3.644, 4.255, 5.323, 6.038, 6.411))
FIGURES = {"displacement": 15143.5, "draft": 7.143, "kg": 6.28, "gm": 2.628, "heel": HEEL, "gz": GZ}


def carrier(ship=None, **figures):
    condition = Condition(name="Full load", tabulated=Tabulated(**FIGURES | figures))
    return afloat(ship or Ship(length=125, breadth=20.5), condition)


def test_the_curve_gives_the_booklets_areas_and_maximum():
    loaded = carrier()
    curve = loaded.curve()
    assert [curve.area(0, 30), curve.area(0, 40)] == approx([0.328, 0.538], abs=1e-3)
    assert curve.maximum(0) == (approx(42.4, abs=0.3), approx(1.285, abs=3e-3))
    assert loaded.heel == approx(np.degrees(0.015 / 2.628), abs=0.01)
    assert loaded.warnings == ()


def test_the_windward_curve_follows_from_kn():
    angle = np.radians(HEEL)
    expected = -KN + 6.28 * np.sin(angle) - 0.015 * np.cos(angle)
    assert carrier().gz(-np.array(HEEL)) == approx(expected, abs=1.5e-3)


def test_a_list_to_port_is_examined_on_both_sides():
    loaded = carrier(gz=tuple(np.array(GZ) + 0.03 * np.cos(np.radians(HEEL))))
    assert loaded.sides == tuple(Side)
    assert loaded.curve(Side.PORT)(HEEL) == approx(GZ)
    assert loaded.heel == approx(-carrier().heel)


def test_levers_given_to_port_are_kept():
    loaded = carrier(heel=(-10, *HEEL), gz=(-0.6, *GZ))
    assert loaded.gz([-10, -30]) == approx([-0.6, -1.101 - 0.03 * np.cos(np.radians(30))])


def test_another_kg_lowers_the_curve_by_its_sine():
    higher = carrier().with_kg(7.28)
    assert (higher.gm, *higher.gz([30])) == approx((1.628, 0.601))


def test_the_table_may_be_a_file(tmp_path):
    rows = "".join(f"{heel}\t{gz}\n" for heel, gz in zip(HEEL, GZ, strict=True))
    (tmp_path / "gz.csv").write_text("Heel (deg)\tGZ (m)\n" + rows)
    assert carrier(heel=(), gz=(), gz_table=tmp_path / "gz.csv").gz(HEEL) == approx(GZ)


@pytest.mark.parametrize(
    ("ask", "key"),
    [
        (lambda loaded: loaded.hull, "ship.hull"),
        (lambda loaded: loaded.gm_in_waves([]), "ship.hull"),
        (lambda loaded: loaded.depth, "ship.depth"),
        (lambda loaded: loaded.windage, "condition.windage"),
        (lambda loaded: loaded.block_coefficient, "condition.tabulated.block_coefficient"),
        (lambda loaded: loaded.gz([61]), "condition.tabulated.gz"),
    ],
)
def test_what_the_booklet_does_not_give_is_missing_input(ask, key):
    with pytest.raises(MissingInput) as caught:
        ask(carrier())
    assert caught.value.key == key


def test_openings_without_a_flooding_angle_are_not_taken_to_stay_dry():
    ship = Ship(openings=(Opening(name="Vent", at=(10, 5, 12)),))
    assert carrier(ship, flooding_angle=58.8).flooding_angle == 58.8
    with pytest.raises(MissingInput, match="flooding_angle"):
        _ = carrier(ship).flooding_angle


def test_a_gm_that_is_not_the_curves_is_a_warning():
    assert "slope of 2.6" in carrier(gm=1.5).warnings[0]


def test_a_condition_needs_a_hull_or_a_table():
    with pytest.raises(InputError, match='no hull, and the condition "Laden"'):
        afloat(Ship(), Condition(name="Laden"))
