"""A slip of unit, digit or sign does not pass without a word."""

import pytest

from stability_wb import StabilityError
from stability_wb.ship import CrewPosition, Opening, Project
from tests.support.ships.loading import barge, box, laden


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"length": 60000}, "60000 m, but the hull is 60.00 m long"),
        ({"breadth": 6}, "6 m, but the hull is 12.00 m wide"),
        ({"depth": 80}, "80 m, but the hull lies between z = 0.00 and 8.00 m"),
        ({"full_draft": 40}, "40 m, but the hull lies between z = 0.00 and 8.00 m"),
        ({"openings": (Opening(name="Vent", at=(10000, -5000, 9000)),)}, "Vent"),
        ({"crew_positions": (CrewPosition(name="Bridge", at=(-30, 0, 14)),)}, "Bridge"),
    ],
)
def test_a_figure_that_does_not_fit_the_hull_is_a_warning(inputs, words):
    (warning,) = Project(ship=barge(**inputs)).warnings
    assert words in warning


def test_particulars_within_the_hull_are_not():
    assert Project(ship=barge(length=55, breadth=11.5, depth=5, full_draft=4)).warnings == ()


def test_a_centre_of_gravity_below_the_keel_is_a_warning():
    assert "z is -4.2 m, but the hull lies between" in laden(cog=(30, 0, -4.2)).warnings[0]
    assert "below the hull" in laden(cog=(30, 0, -0.2)).warnings[0]


def test_a_centre_of_gravity_at_the_stern_is_an_error_that_names_the_condition():
    with pytest.raises(StabilityError, match='"Laden": No stable'):
        laden(cog=(0, 0, 4.2))


def test_a_box_in_millimetres_is_a_warning():
    assert "unit" in Project(ship=barge(hull=box(0, 6e4, -6e3, 6e3, 0, 8e3))).warnings[0]
