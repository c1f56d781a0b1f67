"""A mesh is as close to its CAD surface as is promised, or says that it is not."""

import math

import FreeCAD
import Import
import numpy as np
import Part
import pytest
from FreeCAD import Vector

import stability_wb as swb
from stability_wb.common.errors import InputError
from stability_wb.geometry.files import cad
from stability_wb.host import api
from stability_wb.host.document.reading import Reader
from stability_wb.host.shapes import meshing, solids
from stability_wb.project import save_project
from tests.support.documents import add_barge, add_box, add_hull, box_gm, metres, one
from tests.support.ships.hulls import public_hull


def volume(mesh):
    return np.linalg.det(mesh.triangles).sum() / 6


def wigley_side():
    """y = 1.8 (1 - (x/6 - 1)²)(1 - (1 - z/1.5)²), which with its image holds 28.8 m3."""
    surface = Part.BezierSurface()
    surface.increase(2, 2)
    for i, j in np.ndindex(3, 3):
        surface.setPole(i + 1, j + 1, Vector(6000 * i, 3600 * (i == 1 and j > 0), 750 * j))
    return surface.toShape()


def kinds(hull):
    return {finding.kind for finding in hull.findings}


def test_one_loose_edge_does_not_coarsen_an_open_shell(tmp_path):
    side = wigley_side()
    side.Edges[1].Tolerance = 80
    side.exportBrep(str(tmp_path / "side.brep"))
    hull = swb.load_hull(tmp_path / "side.brep")
    assert hull.volume == pytest.approx(28.8, rel=5e-4)
    assert "coarse" not in kinds(hull)


@pytest.mark.parametrize(
    ("shape", "true"),
    [
        (lambda: Part.makeSphere(1000), 4e9 / 3 * math.pi),
        (lambda: Part.makeCylinder(500, 30000), math.pi * 7.5e9),
        (lambda: Part.makeCone(300, 0, 900), math.pi * 2.7e7),
    ],
)
def test_the_measured_error_is_the_true_one_and_the_model_keeps_its_tolerance(shape, true):
    solid = shape()
    solid.fixTolerance(60)
    mesh = meshing.tessellate(solid)
    loss = 1 - volume(mesh) / true
    assert loss < 5e-4
    assert 0.85 * loss < mesh.error < 5e-4
    assert solid.getTolerance(1) == 60


def test_a_mesh_that_cannot_be_refined_is_warned_of_everywhere(document, tmp_path, monkeypatch):
    monkeypatch.setattr(meshing, "_FIRST_DEFLECTION", 0.1)
    monkeypatch.setattr(meshing, "_MOST_TRIANGLES", 10)
    tube = Part.makeCylinder(6000, 60000, Vector(0, 0, 6000), Vector(1, 0, 0))
    tube.exportBrep(str(tmp_path / "tube.brep"))
    project = Reader(add_barge(document, solids.add_feature(document, "Tube", tube))).project(
        "hull"
    )
    save_project(project, tmp_path / "ship.toml")
    exported = swb.load_project(tmp_path / "ship.toml")
    for hull in (swb.load_hull(tmp_path / "tube.brep"), project.built.hull, exported.built.hull):
        [found] = [found for found in hull.findings if found.kind == "coarse"]
        loss = 100 * (1 - hull.volume / (math.pi * 36 * 60))
        assert found.message.arguments["error"] == pytest.approx(loss, rel=0.15)


def test_a_face_that_cannot_be_meshed_counts_in_the_error(monkeypatch):
    triangles = meshing._triangles
    monkeypatch.setattr(
        meshing, "_triangles", lambda face: triangles(face)[: 0 if face.BoundBox.ZMin else None]
    )
    assert meshing.tessellate(Part.makeBox(900, 900, 900)).error == pytest.approx(0.2, rel=0.02)


def test_a_hull_whose_volume_the_kernel_cannot_find(document):
    hull = swb.load_hull(public_hull("public/wigley.fcstd"))
    assert swb.hydrostatic_table(hull, [0.8])[0].volume == pytest.approx(14.571, rel=3e-3)


def test_a_file_is_meshed_once_for_each_content(tmp_path, monkeypatch):
    monkeypatch.setenv("STABILITY_MESH_CACHE", str(tmp_path / "cache"))
    meshed, mesh = [], cad._meshed
    monkeypatch.setattr(cad, "_meshed", lambda *given: meshed.append(1) or mesh(*given))
    first, second = tmp_path / "first.brep", tmp_path / "second.brep"
    Part.makeBox(9000, 2000, 1000).exportBrep(str(first))
    second.write_bytes(first.read_bytes())
    assert [swb.load_hull(path).volume for path in (first, second)] == pytest.approx([18, 18])
    assert len(meshed) == 1
    Part.makeBox(8000, 2000, 1000).exportBrep(str(first))
    assert swb.load_hull(first).volume == pytest.approx(16)
    monkeypatch.setattr(cad, "code_digest", lambda *packages: "another version")
    swb.load_hull(first)
    assert len(meshed) == 3


def test_a_document_that_links_to_another_follows_it(document, tmp_path):
    box = add_hull(document)
    document.saveAs(str(tmp_path / "source.FCStd"))
    user = FreeCAD.newDocument("User")
    try:
        user.saveAs(str(tmp_path / "user.FCStd"))
        user.addObject("App::Link", "Link").LinkedObject = box
        user.recompute()
        user.save()
        assert swb.load_hull(tmp_path / "user.FCStd").volume == pytest.approx(5760)
        box.Height = 9000
        document.recompute()
        document.save()
        assert swb.load_hull(tmp_path / "user.FCStd").volume == pytest.approx(6480)
    finally:
        FreeCAD.closeDocument(user.Name)


def test_parts_of_a_step_file_are_picked_by_name(document, tmp_path):
    hull, crane = add_hull(document), add_box(document, 10, 12, -1, 1, 8, 20)
    hull.Label, crane.Label = "Shell", "Crane"
    Import.export([hull, crane], str(path := tmp_path / "ship.step"))
    assert swb.load_hull(path).volume == pytest.approx(5760 + 48)
    assert swb.load_hull(path, objects=["Crane"]).bounds[:, 2] == pytest.approx([8, 20])
    (tmp_path / "ship.toml").write_text(
        '[ship]\nhull = { file = "ship.step", objects = ["Shell"] }'
    )
    assert swb.load_project(tmp_path / "ship.toml").built.hull.volume == pytest.approx(5760)
    with pytest.raises(InputError, match=r"Crane \(2 × 2 × 12 m\)"):
        swb.load_hull(path, objects=["Mast"])


def test_a_ship_that_lies_askew_is_turned_in_her_frame(document):
    hull = add_hull(document)
    hull.Placement.rotate(Vector(0, 6000, 0), Vector(0, 0, 1), 7)
    ship = add_barge(document, hull)
    assert "askew" in kinds(Reader(ship).project("hull").built.hull)
    api.edit(ship, yaw=-7)
    document.recompute()
    assert metres(one(ship, "condition").GM) == pytest.approx(box_gm())


def test_a_cockpit_is_declared_dry_on_the_ship_and_in_an_imported_project(document, tmp_path):
    cockpit = Part.makeBox(20000, 6000, 7000, Vector(20000, -3000, 1000))
    shape = Part.makeBox(60000, 12000, 8000, Vector(0, -6000, 0)).cut(cockpit)
    ship = add_barge(document, solids.add_feature(document, "Hull", shape), dry_wells=True)
    assert ship.DryWells
    assert metres(one(ship, "condition").GM) == pytest.approx(box_gm())
    shape.exportBrep(str(tmp_path / "hull.brep"))
    path = tmp_path / "ship.toml"
    path.write_text('[ship]\nhull = { file = "hull.brep", dry_wells = true }')
    first, again = (swb.load_hull(tmp_path / "hull.brep", dry_wells=True) for _ in range(2))
    assert again.warnings == first.warnings  # from the cache
    assert again.cut([30.0]).areas == pytest.approx([96])
    assert swb.load_project(path).built.hull.volume == pytest.approx(5760)
    assert api.import_project(document, path).DryWells


def test_a_loft_of_sketches_has_no_gaps(document):
    """Its flat ends and its sides give the same corners with different last digits."""
    body = document.addObject("PartDesign::Body", "Hull")
    sketches = [body.newObject("Sketcher::SketchObject", "Station") for _ in range(5)]
    for index, sketch in enumerate(sketches):
        sketch.Placement = FreeCAD.Placement(Vector(900 * index, 0, 0), Vector(1, 1, 1), 120)
        chine = 600 - 100 * index
        half = [(chine, 100), (chine + 100, 500)]
        corners = [Vector(y, z, 0) for y, z in [(0, 0), *half, *[(-y, z) for y, z in half[::-1]]]]
        for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
            sketch.addGeometry(Part.LineSegment(start, end))
    loft = body.newObject("PartDesign::AdditiveLoft", "Loft")
    loft.Profile, loft.Sections = sketches[0], sketches[1:]
    document.recompute()
    hull = api.project(api.new_ship(document, body)).built.hull
    assert hull.findings == ()
    assert hull.volume == pytest.approx(3.6 * (0.4 * 0.1 + 0.9 * 0.4), rel=1e-5)
