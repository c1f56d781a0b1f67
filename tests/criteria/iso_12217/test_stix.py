"""The stability index against a published example, and the least vanishing angle."""

from dataclasses import astuple, replace

import pytest
from pytest import approx

from stability_wb.criteria.iso_12217 import stix

EXAMPLE = stix.Yacht(11.98, 10.57, 4.10, 3.27, 5165, 71.1, 6.87, 0.95, 123, 137, 0.58, 0, 75.56)


def factors(**changes):
    return stix.readings(replace(EXAMPLE, **changes))[0]


def test_the_published_example_is_reproduced():
    plain, powered = stix.readings(EXAMPLE)
    assert EXAMPLE.base_length == approx(11.040, abs=5e-4)
    assert astuple(plain) == approx((1.381, 1.010, 1.130, 0.914, 0.815, 1.0, 1.25), abs=5e-4)
    assert stix.index(EXAMPLE, plain) == approx(38.578, abs=1e-3)
    assert stix.index(EXAMPLE, powered) == approx(34.5, abs=0.05)


def test_the_published_total_follows_from_its_own_knockdown_slope():
    published = replace(factors(), knockdown_recovery=0.875 + 0.0883 * 3.0665)
    assert stix.index(EXAMPLE, published) == approx(38.838, abs=1e-3)


@pytest.mark.parametrize(
    ("category", "light", "heavy"), [("A", 122, 100), ("B", 110, 95), ("C", 90, 90), ("D", 75, 75)]
)
def test_heavier_boats_may_lose_stability_sooner(category, light, heavy):
    assert stix.least_vanishing_angle(4000, category) == approx(light)
    assert stix.least_vanishing_angle(20_000, category) == heavy
