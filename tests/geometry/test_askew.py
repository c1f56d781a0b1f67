"""A hull that lies askew in plan is told from one that is merely not symmetric."""

import re

import numpy as np
import pytest
import trimesh
from hypothesis import given
from hypothesis import strategies as st

from stability_wb.geometry import Body, HullError, load_hull
from stability_wb.geometry.plausibility import frame_findings
from tests.support.clipping import below
from tests.support.ships import hulls, spoiling


def turned(triangles, degrees):
    plan = (triangles[..., 0] + 1j * triangles[..., 1]) * np.exp(1j * np.radians(degrees))
    return np.stack([plan.real, plan.imag, triangles[..., 2]], axis=-1)


def askew(body):
    return [found.message for found in frame_findings(body) if found.kind == "askew"]


@given(
    st.sampled_from([hulls.box, hulls.round_bilge, hulls.catamaran]),
    st.floats(0.2, 35),
    st.sampled_from([-1, 1]),
    st.floats(-2, 2),
)
def test_the_warning_gives_the_turn_and_the_origin(hull, angle, side, y):
    [warning] = askew(Body.from_triangles(turned(hull(), side * angle) + np.array([0, y, 0])))
    told = warning.arguments
    assert (told["yaw"], told["y"]) == pytest.approx((-side * angle, y), abs=0.002)


def test_the_turn_puts_it_straight(tmp_path):
    triangles = turned(hulls.box(), 5) + np.array([0, 1, 0])
    trimesh.Trimesh(**trimesh.triangles.to_kwargs(triangles)).export(tmp_path / "box.stl")
    hull = load_hull(tmp_path / "box.stl", origin=(0, 1, 0), yaw=-5)
    assert hull.bounds == pytest.approx(np.array([[0, -6, 0], [60, 6, 8]]), abs=1e-5)
    assert hull.warnings == ()


@pytest.mark.parametrize(
    "parts",
    [
        [hulls.round_bilge(skew=0.2)],
        [hulls.box(), hulls.box(2, 12, 2, 6, 8, 20)],
        [hulls.round_bilge(), hulls.round_bilge() * 0.4 + [3, 9, 0]],
    ],
)
def test_a_lopsided_hull_that_lies_straight_gets_no_warning(parts):
    assert not askew(Body.from_parts(parts))


@pytest.mark.parametrize("degrees", [0.5, -2])
@pytest.mark.parametrize("decked", [True, False])
def test_a_half_hull_that_lies_askew_is_refused_with_its_turn(degrees, decked):
    whole = hulls.round_bilge() if decked else spoiling.open_deck(hulls.round_bilge(), None)
    with pytest.raises(HullError, match="half a hull") as caught:
        Body.from_triangles(turned(below(whole, -whole[..., 1]), degrees))
    yaw = re.search(r"Add (\S+)° .*--yaw", str(caught.value))[1]
    assert float(yaw) == pytest.approx(-degrees, abs=0.002)
