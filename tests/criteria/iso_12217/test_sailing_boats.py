"""ISO 12217-2 on a GZ table made to match the published STIX example, and on a ballasted box."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from stability_wb.common.errors import InputError
from stability_wb.criteria.iso_12217.inputs import SailingBoatInputs
from stability_wb.ship import Condition, Tabulated
from tests.support.ships.barge import sine_booklet
from tests.support.ships.small_craft import (
    boat_project,
    checks_of,
)

RIG = SailingBoatInputs(category="A", sail_area=71.1, sail_height=6.87, kg_basis="measured")
EXAMPLE = replace(RIG, hull_length=11.98, hull_beam=4.10, lateral_depth=0.95)


def example(inputs=EXAMPLE, last_heel=150, **changes):
    """Two sine waves that vanish at 123 degrees, with GZ90 = 0.58 m and 75.56 m.deg of area."""
    heels = np.arange(0, last_heel + 1, 3.0)
    first = 75.56 * np.pi / (2 * 123)
    second = (0.58 - first * np.sin(np.pi * 90 / 123)) / np.sin(2 * np.pi * 90 / 123)
    levers = first * np.sin(np.pi * heels / 123) + second * np.sin(2 * np.pi * heels / 123)
    figures = {"displacement": 5.165, "flooding_angle": 137} | changes
    table = Tabulated(
        draft=0.6,
        kg=0.5,
        gm=1.8,
        waterline_length=10.57,
        waterline_breadth=3.27,
        heel=tuple(heels),
        gz=tuple(levers),
        **figures,
    )
    conditions = (Condition(name="Example", tabulated=table),)
    return checks_of(boat_project("iso-12217-2", inputs, conditions, (), None))


def test_the_published_index_follows_from_a_gz_table():
    checks = example()
    assert checks["stix"].details["stix_plain"] == approx(38.578, abs=5e-3)
    assert (checks["stix"].value, checks["stix"].limit) == approx((34.5, 32), abs=0.05)
    vanishing = checks["vanishing-angle"]
    assert (vanishing.value, vanishing.limit) == approx((123, 130 - 0.002 * 5165), abs=1e-3)
    assert checks["righting-energy"].value == approx(5165 * 75.56, rel=1e-4)
    assert [check.status for check in checks.values()].count("pass") == 4


def test_a_table_that_ends_before_the_vanishing_angle_decides_nothing():
    checks = example(last_heel=90)
    assert checks["stix"].status == checks["vanishing-angle"].status == "missing-input"


def test_the_index_needs_the_rig_and_the_openings():
    no_rig = boat_project("iso-12217-2", SailingBoatInputs(category="B"), ())
    assert checks_of(no_rig)["stix"].missing == "iso-12217-2.sail_area"
    assert checks_of(boat_project("iso-12217-2", RIG, (), ()))["stix"].missing == "opening"


def test_a_waterline_longer_than_the_hull_is_refused():
    sails = {"sail_area": 70, "sail_height": 7, "lateral_depth": 1}
    inputs = SailingBoatInputs(
        category="C", hull_length=12, hull_beam=4, kg_basis="measured", **sails
    )
    with pytest.raises(InputError, match=r"waterline is 60\.000 m long"):
        checks_of(sine_booklet("iso-12217-2", inputs=[inputs], flooding_angle=60))
