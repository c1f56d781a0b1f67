"""Shapes of every kind reach the ship frame where FreeCAD shows them, and at their full size."""

import math

import FreeCAD
import numpy as np
import Part
import pytest
from FreeCAD import Placement, Rotation, Vector

from stability_wb.common.errors import InputError
from stability_wb.geometry import Body
from stability_wb.geometry.mesh.topology import box_triangles
from stability_wb.host import api
from stability_wb.host.shapes import model, solids
from stability_wb.host.shapes.frame import Frame
from tests.support.documents import add_barge, add_box, add_hull, box_gm, metres, one

ASKEW = Placement(Vector(1000, -2000, 500), Rotation(Vector(1, 2, 3), 40))


def parts(obj, subs=()):
    return [part for piece in model.pieces(obj, subs) for part in piece.parts(Frame())]


def volume_and_centre(triangles):
    sizes = np.linalg.det(triangles) / 6
    return sizes.sum(), sizes @ triangles.sum(axis=1) / 4 / sizes.sum()


def assert_stands_like(obj, shape):
    volume, centre = volume_and_centre(np.concatenate(parts(obj)))
    expected = sum(abs(solid.Volume) for solid in shape.Solids)
    moment = sum(np.array(solid.CenterOfMass) * abs(solid.Volume) for solid in shape.Solids)
    assert volume == pytest.approx(expected / 1e9, rel=1e-9)
    assert centre == pytest.approx(moment / expected / 1000, abs=1e-8)


def link_to(document, target):
    link = document.addObject("App::Link", "Link")
    link.LinkedObject = target
    link.Placement = Placement(Vector(-3000, 700, 0), Rotation(Vector(0, 1, 1), 25))
    return link


def in_container(document, *objects):
    container = document.addObject("App::Part", "Container")
    container.addObjects(objects)
    container.Placement = ASKEW
    document.recompute()
    return container


@pytest.mark.parametrize(
    ("shape", "volume"),
    [
        (lambda: Part.makeSphere(1000), 4 / 3 * math.pi),
        (lambda: Part.makeCylinder(2000, 30000), math.pi * 4 * 30),
        (lambda: Part.makeCone(300, 0, 900), math.pi * 0.09 * 0.9 / 3),
    ],
)
def test_a_curved_solid_loses_under_a_twentieth_of_a_per_cent(document, shape, volume):
    (triangles,) = parts(solids.add_feature(document, "Solid", shape()))
    assert 0 < 1 - volume_and_centre(triangles)[0] / volume < 5e-4


def test_loose_curved_faces_close_to_the_same_body(document):
    faces = [face.copy() for face in Part.makeCylinder(2000, 30000).Faces]
    feature = solids.add_feature(document, "Surfaces", Part.Compound(faces))
    body = Body.from_parts(parts(feature), tank=True)
    assert body.volume == pytest.approx(math.pi * 4 * 30, rel=5e-4)


def test_nested_containers_place_what_they_hold(document):
    box = add_box(document, 1, 4, 0, 2, 1, 2)
    outer = in_container(document, in_container(document, box))
    assert_stands_like(outer, Part.getShape(outer))
    assert_stands_like(box, Part.getShape(outer))


@pytest.mark.parametrize("follows", [False, True])
def test_a_scaled_link_to_a_link_to_a_container(document, follows):
    inner = link_to(document, in_container(document, add_box(document, 1, 4, 0, 2, 1, 2)))
    outer = link_to(document, inner)
    inner.LinkTransform = outer.LinkTransform = follows
    outer.Scale = 2
    holder = in_container(document, outer)
    assert_stands_like(outer, Part.getShape(holder))


@pytest.mark.parametrize("elements", [False, True])
def test_every_member_of_a_link_array_counts(document, elements):
    array = link_to(document, add_box(document, 1, 4, 0, 2, 1, 2))
    array.ShowElement = False
    array.ElementCount = 3
    array.PlacementList = [
        Placement(Vector(5000 * n, 0, 0), Rotation(9 * n, 0, 0)) for n in (0, 1, 2)
    ]
    array.ShowElement = elements
    document.recompute()
    assert len(parts(array)) == 3
    assert_stands_like(array, Part.getShape(array))


def test_a_mirroring_link_stretches_and_still_faces_outward(document):
    link = document.addObject("App::Link", "Link")
    link.LinkedObject = add_box(document, 0, 3, 0, 2, 0, 1)
    link.ScaleVector = Vector(2, -1, 1)
    volume, centre = volume_and_centre(*parts(link))
    assert (volume, *centre) == pytest.approx((12, 3, -1, 0.5))


def test_a_body_and_its_feature_stand_where_the_body_is(document):
    body = document.addObject("PartDesign::Body", "Body")
    feature = body.newObject("PartDesign::AdditiveBox", "Feature")
    body.Placement = ASKEW
    document.recompute()
    assert_stands_like(body, body.Shape)
    assert_stands_like(feature, body.Shape)


def test_a_mesh_is_placed_and_followed(document):
    mesh = solids.add_mesh(document, "Mesh", box_triangles(0, 3, 0, 2, 0, 1))
    mesh.Placement = ASKEW
    volume, centre = volume_and_centre(*parts(mesh))
    assert (volume, *centre) == pytest.approx((6, *(ASKEW.multVec(Vector(1500, 1000, 500)) / 1000)))
    mesh.Mesh = solids.add_mesh(document, "Other", box_triangles(0, 5, 0, 2, 0, 1)).Mesh
    assert volume_and_centre(*parts(mesh))[0] == pytest.approx(10)


def test_a_container_gives_its_end_results_shown_or_not(document):
    cut = document.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = add_box(document, 0, 3, 0, 2, 0, 1), add_box(document, 2, 9, 0, 2, 0, 1)
    mirror = document.addObject("Part::Mirroring", "Mirror")
    mirror.Source, mirror.Normal = cut, Vector(0, 1, 0)
    container = in_container(document, cut.Base, cut.Tool, cut, mirror)
    mirror.Visibility = False
    assert [volume_and_centre(part)[0] for part in parts(container)] == pytest.approx([4, 4])


def test_a_picked_face_keeps_its_place(document):
    box = add_box(document, 1, 4, 0, 2, 1, 2)
    container = in_container(document, box)
    expected = ASKEW.multVec(box.Shape.Face6.CenterOfMass) / 1000
    for pick in ((box, ["Face6"]), (container, ["Box.Face6"])):
        (triangles,) = parts(*pick)
        assert triangles.mean(axis=(0, 1)) == pytest.approx(tuple(expected))
    with pytest.raises(InputError, match="Face60"):
        parts(box, ["Face60"])


def test_only_a_changed_shape_is_meshed_again(document):
    box = add_hull(document)
    first = model.pieces(box)[0].form.meshes
    box.Placement = ASKEW
    box.touch()
    document.recompute()
    assert model.pieces(box)[0].form.meshes is first
    box.Width = 13000
    document.recompute()
    assert volume_and_centre(*parts(box))[0] == pytest.approx(60 * 13 * 8)


def test_the_frame_turns_scales_and_shifts_without_moving_the_model(document):
    hull = add_box(document, -0.006, 0.006, 0.001, 0.009, -0.070, -0.010)
    before = hull.Shape.exportBrepToString(), str(hull.Placement)
    ship = add_barge(document, hull, bow="-z", up="+y", scale=1000, origin=(10, 0, 1))
    assert metres(one(ship, "condition").GM) == pytest.approx(box_gm())
    assert metres(one(ship, "condition").Trim) == pytest.approx(0, abs=1e-6)
    assert api.ship_point(ship, FreeCAD.Vector(-2, 9, -70)) == [60, 2, 8]
    assert (hull.Shape.exportBrepToString(), str(hull.Placement)) == before


def test_overlapping_solids_count_once(document):
    halves = [add_box(document, 0, 40, -6, 6, 0, 8), add_box(document, 25, 60, -6, 6, 0, 8)]
    assert metres(one(add_barge(document, halves), "condition").Draft) == pytest.approx(4)


def test_the_proposal_finds_bow_scale_and_origin(document):
    outline = [(95, 0), (105, 0), (105, -30), (100, -40), (95, -30), (95, 0)]
    deck = Part.Face(Part.makePolygon([Vector(x, y - 50, 7) for x, y in outline]))
    hull = solids.add_feature(document, "Hull", deck.extrude(Vector(0, 0, 5)))
    assert api.propose_ship(hull) == {
        "bow": "-y",
        "up": "+z",
        "scale": 1000,
        "origin": [50, 100, 7],
        "length": 40,
        "breadth": 10,
        "depth": 5,
    }
