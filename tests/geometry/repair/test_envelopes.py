"""What gives buoyancy and what stays open water, against closed forms."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stability_wb.geometry import Body, HullError
from stability_wb.geometry.plausibility import frame_findings
from stability_wb.hydrostatics import hydrostatic_table
from tests.support.clipping import below
from tests.support.ships import hulls, spoiling
from tests.support.ships.hulls import box
from tests.support.ships.spoiling import normals, quad

RNG = np.random.default_rng(0)


def kinds(body):
    return {finding.kind for finding in body.findings}


def refusal(triangles):
    with pytest.raises(HullError) as caught:
        Body.from_triangles(triangles)
    return caught.value.findings[-1]


def voxels(filled, edges):
    """The outward faces of the `filled` cells of a grid with the given x, y and z edges."""
    padded, faces = np.pad(filled, 1), []
    for cell in np.argwhere(filled):
        sides = box(*(edges[axis][cell[axis] + end] for axis in range(3) for end in (0, 1)))
        beyond = cell + 1 + normals(sides).round().astype(int)
        faces.append(sides[~padded[tuple(beyond.T)]])
    return np.concatenate(faces)


def barge_without(*cells):
    """60 x 12 x 8 m, with a middle cell of 20 x 4 x 2 m from z = 1."""
    filled = np.ones((3, 3, 3), dtype=bool)
    filled[cells] = False
    return voxels(filled, [(0, 20, 40, 60), (-6, -2, 2, 6), (0, 1, 3, 8)])


def walls(x0, x1, y0, y1, z0, z1):
    ring = [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)]
    sides = pairwise(ring)
    return np.concatenate([quad((*a, z0), (*b, z0), (*b, z1), (*a, z1)) for a, b in sides])


@pytest.mark.parametrize("apart", [True, False])
def test_a_keel_that_overlaps_the_hull_counts_once(apart):
    parts = [box(), box(10, 47, -0.5, 0.5, -2, 3)]
    body = Body.from_parts(parts if apart else [np.concatenate(parts)])
    [row] = hydrostatic_table(body, [4])
    assert row.volume == pytest.approx(2880 + 74)
    assert row.wetted_area == pytest.approx(720 + 144 * 4 + 76 * 2)
    assert kinds(body) == {"overlap"}


@settings(max_examples=20)
@given(st.lists(st.tuples(*[st.integers(0, 2), st.integers(1, 3)] * 3), min_size=2, max_size=4))
def test_boxes_that_overlap_or_touch_have_the_volume_and_area_of_their_union(blocks):
    filled, parts = np.zeros((5, 5, 5), dtype=bool), []
    for x, length, y, breadth, z, depth in blocks:
        filled[x : x + length, y : y + breadth, z : z + depth] = True
        parts.append(box(x, x + length, y, y + breadth, z, z + depth))
    body = Body.from_parts(parts, tank=True)
    area = sum(np.count_nonzero(np.diff(np.pad(filled, 1), axis=axis)) for axis in range(3))
    a, b, c = body.skin.triangles.transpose(1, 0, 2)
    assert body.volume == pytest.approx(filled.sum())
    assert np.linalg.norm(np.cross(b - a, c - a), axis=1) @ body.skin.exposed / 2 == pytest.approx(
        area
    )


def test_the_skin_of_curved_parts_encloses_the_volume_of_their_union():
    hull = hulls.round_bilge()
    body = Body.from_parts(
        [hull, hull * [0.6, 0.2, 0.7] + [1, 0.3, -0.9], box(20, 27, -1, 1, 3, 7)]
    )
    a, b, c = body.skin.triangles.transpose(1, 0, 2)
    enclosed = np.einsum("nd,nd->n", a, np.cross(b, c)) @ body.skin.exposed / 6
    assert enclosed == pytest.approx(body.volume, rel=1e-4)


@pytest.mark.parametrize(
    "spoil", [spoiling.inside_out, spoiling.hairline_gaps, spoiling.half, spoiling.uneven_seams]
)
@pytest.mark.parametrize(
    ("cells", "lost"),
    [
        pytest.param((1, 1, slice(None)), 20 * 4 * 4, id="moonpool"),
        pytest.param((slice(None), 1, 1), 60 * 4 * 2, id="duct"),
        pytest.param((1, slice(None), 1), 20 * 12 * 2, id="thruster tunnel"),
        pytest.param((slice(None), 1, slice(2)), 60 * 4 * 3, id="open tunnel"),
        pytest.param((slice(None), 1, slice(1, 3)), 60 * 4 * 3, id="dock"),
    ],
)
def test_a_real_opening_stays_open_water(cells, lost, spoil):
    body = Body.from_triangles(spoil(barge_without(*cells), np.random.default_rng(0)))
    assert hydrostatic_table(body, [4])[0].volume == pytest.approx(2880 - lost, rel=3e-4)


def test_the_gap_between_hulls_joined_above_and_below_stays_open_water():
    hull_boxes = [box(0, 30, y, y + 2, 0, 3) for y in (-5, 3)]
    body = Body.from_parts([*hull_boxes, box(5, 25, -4, 4, 2.5, 3), box(5, 25, -4, 4, 0, 0.2)])
    assert hydrostatic_table(body, [2])[0].volume == pytest.approx(240 + 20 * 6 * 0.2)


def test_each_open_hull_of_a_catamaran_gets_its_own_deck():
    whole = hulls.catamaran()
    body = Body.from_triangles(spoiling.open_deck(whole, RNG))
    assert body.volume == pytest.approx(Body.from_triangles(whole).volume, rel=1e-4)


def test_a_moonpool_stays_open_when_the_deck_is_missing():
    body = Body.from_triangles(spoiling.open_deck(barge_without(1, 1, slice(None)), RNG))
    assert body.volume == pytest.approx(5760 - 20 * 4 * 8)


def test_the_flooding_line_follows_the_rim_of_the_deck_and_not_the_open_transom():
    body = Body.from_triangles(spoiling.open_transom(spoiling.open_deck(box(), RNG), RNG))
    x, y, z = body.flooding_line.T
    assert (z == 8).all()
    for side in (-6, 6):
        assert np.diff(np.sort([0, *x[y == side], 60])).max() < 2
    assert {(0, -6), (0, 6), (60, -6), (60, 6)} <= set(zip(x, y, strict=True))


def test_an_open_transom_alone_is_no_flooding_line_and_is_wetted():
    body = Body.from_triangles(spoiling.open_transom(box(), RNG))
    assert not len(body.flooding_line)
    assert hydrostatic_table(body, [4])[0].wetted_area == pytest.approx(720 + 144 * 4)


def test_bulwarks_without_thickness_give_no_buoyancy():
    body = Body.from_triangles(np.concatenate([box(), walls(0, 60, -6, 6, 8, 9)]))
    assert body.volume == pytest.approx(5760)
    assert "sheets" in kinds(body)
    assert not len(body.flooding_line)


def test_a_loose_deck_between_bulwarks_is_the_deck():
    deck = quad((0, -6, 7), (60, -6, 7), (60, 6, 7), (0, 6, 7))
    body = Body.from_triangles(np.concatenate([spoiling.open_deck(box(), RNG), deck]))
    assert body.volume == pytest.approx(5040)
    assert not len(body.flooding_line)


def test_a_deckhouse_without_a_floor_is_closed_by_the_deck():
    house = box(20, 30, -3, 3, 8, 11)
    body = Body.from_parts([box(), house[normals(house)[:, 2] > -0.9]])
    assert body.volume == pytest.approx(5760 + 180)
    assert {finding.severity for finding in body.findings} == {"note"}


def test_a_fin_without_thickness_is_ignored():
    fin = quad((20, 0, 0), (30, 0, 0), (30, 0, -2), (20, 0, -2))
    body = Body.from_triangles(np.concatenate([box(), fin]))
    assert (body.volume, kinds(body)) == (pytest.approx(5760), {"sheets"})


def test_a_stray_face_far_away_does_not_widen_what_is_stitched():
    hull = spoiling.hairline_gaps(hulls.round_bilge(), np.random.default_rng(0))
    stray = quad((9000, 0, 0), (9001, 0, 0), (9001, 1, 0), (9000, 1, 0))
    body = Body.from_triangles(np.concatenate([spoiling.open_deck(hull, RNG), stray]))
    assert body.volume == pytest.approx(Body.from_triangles(hull).volume, rel=1e-4)


def test_a_patch_doubled_with_other_triangles_counts_once():
    bottom = spoiling.quartered(box()[normals(box())[:, 2] < -0.9])
    body = Body.from_triangles(np.concatenate([box(), bottom]))
    assert hydrostatic_table(body, [4])[0].wetted_area == pytest.approx(720 + 144 * 4)


def test_separate_surfaces_make_one_hull():
    body = Body.from_parts([side[None] for side in box()])
    assert body.volume == pytest.approx(5760)


@pytest.mark.parametrize("decked", [True, False])
def test_separate_plates_displace_what_they_surround(decked):
    t = 0.02
    plates = [box(z1=t), box(y1=t - 6), box(y0=6 - t), box(x1=t), box(x0=60 - t), box(z0=8 - t)]
    body = Body.from_parts(plates if decked else plates[:-1])
    assert body.volume == pytest.approx(5760)
    assert "plating" in kinds(body)


def test_a_closed_half_is_mirrored_but_not_as_a_tank():
    half = hulls.loft([0, 40], [[(0, 0), (3, 0), (5, 2), (5, 6), (0, 6)]] * 2)
    assert Body.from_triangles(half).volume == pytest.approx(2 * 40 * 28)
    assert Body.from_parts([half], tank=True).volume == pytest.approx(40 * 28)


def test_a_whole_barge_beside_the_centreplane_is_not_mirrored():
    assert Body.from_triangles(box(y0=0, y1=12)).volume == pytest.approx(5760)


def test_a_missing_side_is_not_taken_for_the_centreplane():
    body = Body.from_triangles(box()[normals(box())[:, 1] < 0.9])
    assert (body.volume, kinds(body)) == (pytest.approx(5760), {"holes"})


def test_an_open_hull_upside_down_is_refused_with_the_remedy():
    found = refusal(spoiling.open_deck(hulls.round_bilge(), RNG) * [1, -1, -1])
    assert "--up=-z" in found.message


def test_a_missing_length_of_hull_is_refused():
    hull = hulls.round_bilge()
    found = refusal(
        np.concatenate([below(hull, hull[..., 0] - 14), below(hull, 15 - hull[..., 0])])
    )
    assert found.kind == "hole"
    assert found.places[0][:, 0] == pytest.approx(14.5, abs=0.51)


def test_a_room_with_a_hatch_is_refused():
    filled = np.ones((5, 5, 3), dtype=bool)
    filled[1:4, 1:4, 1] = filled[2, 2, 2] = False
    edges = [(0, 15, 28, 30, 45, 60), (-6, -3, -1, 1, 3, 6), (0, 2, 6, 8)]
    assert refusal(voxels(filled, edges)).kind == "room"


def test_a_deep_well_gets_a_warning():
    assert kinds(Body.from_triangles(barge_without(1, 1, slice(1, 3)))) == {"well"}


@pytest.mark.parametrize(
    "triangles",
    [
        np.empty((0, 3, 3)),
        np.zeros((4, 3, 3)),
        quad((0, 0, 0), (9, 0, 0), (9, 2, 0), (0, 2, 0)),
        box(z1=0),
        box() * 1e30,
        np.random.default_rng(0).random((200, 3, 3)),
        np.random.default_rng(0).random((50_000, 3, 3)),
    ],
)
def test_what_encloses_nothing_is_refused(triangles):
    assert refusal(triangles).severity == "error"


@pytest.mark.parametrize("decked", [False, True])
def test_half_of_the_plating_displaces_the_whole_hull(decked):
    filled = np.ones((3, 2, 3), dtype=bool)
    filled[1, 0, 1], filled[1, 0, 2] = False, decked
    edges = [0, 0.02, 59.98, 60], [0, 5.98, 6], [0, 0.02, 7.98, 8]
    body = Body.from_triangles(voxels(filled, edges))
    assert body.volume == pytest.approx(5760)
    assert "half" in kinds(body)


def test_a_half_hull_under_a_large_whole_superstructure_is_mirrored():
    half = below(box(), -box()[..., 1])
    assert Body.from_parts([half, box(0, 40, -6, 6, 8, 14)]).volume == pytest.approx(5760 + 2880)


def test_a_flat_bottom_on_y_0_is_not_mirrored_without_a_doubt_on_the_axes():
    y_up = hulls.stepped_box()[..., [0, 2, 1]] * [1, 1, -1]
    assert "--up=+y" in frame_findings(Body.from_triangles(y_up))[0].message


@pytest.mark.parametrize("winding", [1, -1])
def test_a_void_in_a_tank_or_weight_stays_empty_but_not_in_a_hull(winding):
    hollow = np.concatenate([box(0, 4, -2, 2, 0, 4), box(1, 3, -1, 1, 1, 2)[:, ::-1]])[:, ::winding]
    body = Body.from_parts([hollow], tank=True)
    assert (body.volume, body.centroid[2]) == pytest.approx((60, (64 * 2 - 4 * 1.5) / 60))
    assert Body.from_parts([hollow, box(2, 5, -2, 2, 0, 4)], tank=True).volume == pytest.approx(78)
    assert Body.from_parts([hollow]).volume == pytest.approx(64)
