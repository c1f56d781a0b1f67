"""An imperfect hull gives the GZ of its clean twin within 3 mm, or is refused at a marked place."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stability_wb.examples import motor_boat, trawler
from stability_wb.geometry import Body, HullError
from stability_wb.hydrostatics import gz_curve
from tests.support.clipping import below
from tests.support.ships import hulls, spoiling

pytestmark = pytest.mark.long

HEELS = np.arange(-165, 181, 30.0)
HULLS = {
    "box": hulls.box,
    "stepped": hulls.stepped_box,
    "round": hulls.round_bilge,
    "catamaran": hulls.catamaran,
    "trawler": lambda: np.concatenate([solid.triangles() for solid in trawler.hull()]),
    "motor boat": lambda: np.concatenate([solid.triangles() for solid in motor_boat.hull()]),
}
SIMPLE = ["box", "stepped", "round"]  # one hull, with a deck that is straight from side to side

# Each way of spoiling, in the order in which they combine, with the kinds that may report it.
SPOILERS = {
    spoiling.cut_in_two: {"overlap", "interior"},
    spoiling.joined_deck: {"interior"},
    spoiling.joined_bulkhead: {"interior"},
    spoiling.open_deck: {"open-deck"},
    spoiling.open_transom: {"open-end"},
    spoiling.half: {"half"},
    spoiling.nested_body: {"overlap"},
    spoiling.loose_deck: {"interior"},
    spoiling.pinholes: {"pinholes", "holes", "open-deck", "open-end"},
    spoiling.uneven_seams: {"gaps"},
    spoiling.lost_faces: {"pinholes", "holes", "open-deck", "open-end"},
    spoiling.doubled_faces: {"doubled"},
    spoiling.loose_patches: {"gaps"},
    spoiling.hairline_gaps: {"gaps"},
    spoiling.degenerate_faces: {"degenerate"},
    spoiling.mixed_normals: {"normals"},
    spoiling.inside_out: {"normals"},
}
ON_ANY_HULL = list(SPOILERS)[8:]


def levers(body, clean):
    cog = clean.centroid * [1, 1, 0.8]
    return np.array([gz_curve(body, clean.volume * f, cog, HEELS).gz for f in (0.25, 0.6)])


@cache
def clean_twin(name):
    triangles = HULLS[name]()
    body = Body.from_triangles(triangles)
    return triangles, body, levers(body, body)


def spoiled(name, spoilers, seed=0):
    triangles, rng = clean_twin(name)[0], np.random.default_rng(seed)
    for spoil in spoilers:
        triangles = spoil(triangles, rng)
    return Body.from_triangles(triangles)


def assert_like_clean(body, name):
    _, clean, expected = clean_twin(name)
    assert levers(body, clean) == pytest.approx(expected, abs=0.003)


@pytest.mark.parametrize("name", ["box", "round", "catamaran", "motor boat"])
def test_a_clean_hull_has_no_findings(name):
    assert clean_twin(name)[1].findings == ()


@pytest.mark.parametrize("name", SIMPLE)
@pytest.mark.parametrize("spoil", SPOILERS)
def test_each_defect_is_repaired_and_reported(name, spoil):
    body = spoiled(name, [spoil], seed=1)
    assert_like_clean(body, name)
    assert SPOILERS[spoil] & {finding.kind for finding in body.findings}


@pytest.mark.parametrize("name", ["catamaran", "motor boat"])
@pytest.mark.parametrize("spoil", ON_ANY_HULL)
def test_defects_of_the_mesh_are_repaired_on_any_hull(name, spoil):
    assert_like_clean(spoiled(name, [spoil]), name)


@pytest.mark.parametrize("spoil", [spoiling.half, spoiling.hairline_gaps, spoiling.mixed_normals])
def test_the_trawler_with_its_skeg_and_forecastle_is_repaired(spoil):
    assert_like_clean(spoiled("trawler", [spoil]), "trawler")


@pytest.mark.parametrize("name", SIMPLE)
def test_half_a_shell_without_deck_or_transom_is_made_whole(name):
    spoilers = [spoiling.open_deck, spoiling.open_transom, spoiling.half, spoiling.loose_patches]
    assert_like_clean(spoiled(name, spoilers), name)


@settings(max_examples=40)
@given(
    st.sampled_from(SIMPLE),
    st.sets(st.sampled_from(list(SPOILERS)), min_size=2, max_size=5),
    st.integers(0, 10_000),
)
def test_no_mixture_of_defects_gives_a_wrong_number(name, chosen, seed):
    try:
        body = spoiled(name, [spoil for spoil in SPOILERS if spoil in chosen], seed)
    except HullError as error:
        assert error.findings[-1].severity == "error"
        assert error.findings[-1].places
    else:
        assert_like_clean(body, name)


@settings(max_examples=15)
@given(st.floats(2, 28), st.floats(0.3, 4), st.floats(0.3, 3.5))
def test_a_hole_of_any_size_is_closed_truly_or_refused(x, z, radius):
    triangles = clean_twin("round")[0]
    middle = triangles.mean(axis=1)
    lost = (np.hypot(middle[:, 0] - x, middle[:, 2] - z) < radius) & (middle[:, 1] > 0.2)
    try:
        body = Body.from_triangles(triangles[~lost])
    except HullError as error:
        rim = error.findings[-1].places[0]
        assert abs(rim[:, 0].mean() - x) < radius + 2
    else:
        assert_like_clean(body, "round")


@pytest.mark.parametrize("x", [3, 15, 24])
def test_a_notch_in_one_side_of_an_open_hull_does_not_warp_its_deck(x):
    triangles = spoiling.open_deck(clean_twin("round")[0], None)
    middle = triangles.mean(axis=1)
    notch = np.argmax(middle[:, 2] * (middle[:, 1] > 0) * (np.abs(middle[:, 0] - x) < 1))
    try:
        assert_like_clean(Body.from_triangles(np.delete(triangles, notch, axis=0)), "round")
    except HullError as error:
        assert error.findings[-1].kind == "hole"


@pytest.mark.parametrize("thickness", [0.002, 0.02])
@pytest.mark.parametrize("name", SIMPLE)
@pytest.mark.parametrize("decked", [True, False])
def test_plating_displaces_what_it_surrounds(name, thickness, decked):
    triangles = clean_twin(name)[0]
    triangles = triangles[spoiling.normals(triangles).any(axis=1)]
    kept = spoiling.normals(triangles)[:, 2] < (2 if decked else 0.9)
    body = Body.from_triangles(spoiling.plated(triangles, thickness, kept))
    assert_like_clean(body, name)
    assert ("overlap" if decked else "plating") in {finding.kind for finding in body.findings}
    assert bool(len(body.flooding_line)) != decked


@pytest.mark.parametrize(
    "spoilers", [[], [spoiling.open_deck, spoiling.half, spoiling.loose_patches]]
)
def test_distance_from_the_origin_changes_nothing(spoilers):
    triangles, clean, expected = clean_twin("round")
    for spoil in spoilers:
        triangles = spoil(triangles, np.random.default_rng(0))
    shift = np.array([4e5, -6e6, 3e3])
    body, cog = Body.from_triangles(triangles + shift), clean.centroid * [1, 1, 0.8] + shift
    assert gz_curve(body, 0.6 * clean.volume, cog, HEELS).gz == pytest.approx(
        expected[1], abs=0.003
    )


def test_vertices_on_every_station_change_no_section():
    triangles, clean, _ = clean_twin("round")
    x = clean.stations.x[::20]
    for at in x:
        triangles = np.concatenate(
            [below(triangles, s * (triangles[..., 0] - at)) for s in (1, -1)]
        )
        triangles[..., 0][np.abs(triangles[..., 0] - at) < 1e-9] = at
    assert Body.from_triangles(triangles).cut(x).areas == pytest.approx(clean.cut(x).areas)
