"""Scenes, panels and Rhino files, with their units and axes; and every option with every format."""

import ctypes

import numpy as np
import pytest
import trimesh

from stability_wb.common.errors import InputError
from stability_wb.geometry import load_hull
from tests.support.ships import exports, hulls

BOX = hulls.box(0, 20, -3, 3, 0, 3)
BOUNDS = np.array([[0, -3, 0], [20, 3, 3]])
Y_UP = BOX[..., [0, 2, 1]] * [1, 1, -1]
CUBE = hulls.box(0, 1, 0, 1, 0, 1)
MESH = trimesh.Trimesh(**trimesh.triangles.to_kwargs(BOX))
NEEDS = {"3mf": "networkx", "dae": "collada", "3dm": "rhino3dm"}


@pytest.fixture
def read(tmp_path):
    def saved_and_read(suffix, content, **options):
        if suffix in NEEDS:
            pytest.importorskip(NEEDS[suffix], reason="an optional package is absent")
        path = tmp_path / f"hull.{suffix}"
        if callable(content):
            assert content().Write(str(path), 7)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_hull(path, **options)

    return saved_and_read


def rhino_mesh(triangles):
    import rhino3dm

    mesh = rhino3dm.Mesh()
    for number, triangle in enumerate(triangles.tolist()):
        for corner in triangle:
            mesh.Vertices.Add(*corner)
        mesh.Faces.AddFace(*range(3 * number, 3 * number + 3))
    return mesh


def rhino(triangles=BOX, unit="Meters", extra=None):
    def make():
        import rhino3dm

        file = rhino3dm.File3dm()
        file.Settings.ModelUnitSystem = getattr(rhino3dm.UnitSystem, unit)
        about = rhino3dm.ObjectAttributes()
        about.Name = "hull"
        if triangles is not None:
            file.Objects.AddMesh(rhino_mesh(triangles), about)
        if extra:
            extra(rhino3dm, file)
        return file

    return make


def hidden_mast(rhino3dm, file):
    about = rhino3dm.ObjectAttributes()
    about.Visible = False
    file.Objects.AddMesh(rhino_mesh(hulls.box(9, 10, -1, 1, 2, 9)), about)


def block(rhino3dm, file):
    members = (rhino_mesh(BOX - [7, 0, 0]),), (rhino3dm.ObjectAttributes(),)
    index = file.InstanceDefinitions.Add("b", "", "", "", rhino3dm.Point3d(0, 0, 0), *members)
    move = rhino3dm.Transform.Translation(7, 0, 0)
    file.Objects.AddInstanceObject(
        rhino3dm.InstanceReference(file.InstanceDefinitions[index].Id, move)
    )


def surfaces(rhino3dm, file, shaded=False):
    solid = rhino3dm.Brep.CreateFromBoundingBox(rhino3dm.BoundingBox(*BOUNDS.ravel()))
    for face, triangles in zip(solid.Faces, np.array_split(BOX, 6), strict=True):
        if shaded:
            mesh = rhino_mesh(triangles)
            face.SetMesh(mesh, rhino3dm.MeshType.Render)
            ctypes.pythonapi.Py_IncRef(ctypes.py_object(mesh))  # the face frees it; Python must not
    file.Objects.AddBrep(solid)


NESTED = [
    {"translation": [0, 0, -3], "children": [1]},
    {"mesh": 0, "scale": [20, 3, 6], "name": "hull"},
]
WITH_MAST = [{"children": [1, 2]}, {"mesh": 0, "name": "hull"}, {"mesh": 0, "scale": [0.1, 5, 0.1]}]
QUARTER = hulls.box(0, 10, 0, 3, 0, 3)
QUARTER = QUARTER[QUARTER[..., 0].any(axis=1) & QUARTER[..., 1].any(axis=1)]
BOXES = {
    "off": ("off", exports.off(BOX), {}),
    "off by trimesh": ("off", MESH.export(file_type="off"), {}),
    "glb, y up": ("glb", exports.glb(Y_UP), {}),
    "glb, y up as given": ("glb", exports.glb(Y_UP), {"up": "+y"}),
    "glb, z up": ("glb", MESH.export(file_type="glb"), {}),
    "glb, nested": ("glb", exports.glb(CUBE, NESTED), {}),
    "glb, mirrored": (
        "glb",
        exports.glb(Y_UP * [-1, 1, 1], [{"mesh": 0, "scale": [-1, 1, 1]}]),
        {},
    ),
    "glb, one node": ("glb", exports.glb(Y_UP, WITH_MAST), {"objects": ["hull"]}),
    "glb in mm": ("glb", exports.glb(Y_UP * 1000), {"unit": "mm"}),
    "3mf": ("3mf", exports.three_mf(BOX * 1000, unit=""), {}),
    "3mf in feet": ("3mf", exports.three_mf(BOX / 0.3048, 'unit="foot"'), {}),
    "3mf, placed": (
        "3mf",
        exports.three_mf(CUBE, build='<item objectid="1" transform="20 0 0 0 6 0 0 0 3 0 -3 0"/>'),
        {},
    ),
    "dae": ("dae", exports.collada(BOX), {}),
    "dae, y up": ("dae", exports.collada(Y_UP, asset=""), {}),
    "dae in inches": (
        "dae",
        exports.collada(BOX / 0.0254, '<unit meter="0.0254"/><up_axis>Z_UP</up_axis>'),
        {},
    ),
    "dae, placed": (
        "dae",
        exports.collada(CUBE, moves="<translate>0 -3 0</translate><scale>20 6 3</scale>"),
        {},
    ),
    "gdf": ("gdf", exports.gdf(BOX), {}),
    "gdf in feet": ("gdf", exports.gdf(BOX / 0.3048, gravity=32.174), {}),
    "gdf, a quarter": ("gdf", exports.gdf(QUARTER, "1 1 ISX ISY"), {"origin": (-10, 0, 0)}),
    "gdf, Fortran": ("gdf", exports.gdf(BOX).replace("20.0", "2.0D+01"), {}),
    "ghs in metres": ("gf", exports.ghs(), {"unit": "m"}),
    "rhino": ("3dm", rhino(BOX * 1000, "Millimeters", hidden_mast), {}),
    "rhino block": ("3dm", rhino(None, extra=block), {}),
    "rhino, shaded": ("3dm", rhino(None, extra=lambda *given: surfaces(*given, shaded=True)), {}),
}


@pytest.mark.parametrize("name", BOXES)
def test_a_file_gives_the_box_upright_and_in_metres(read, name):
    suffix, content, options = BOXES[name]
    hull = read(suffix, content, **options)
    assert hull.bounds == pytest.approx(BOUNDS, abs=1e-5)
    assert hull.volume == pytest.approx(360)


@pytest.mark.parametrize(
    ("suffix", "content", "options", "warning"),
    [
        ("glb", exports.glb(BOX), {}, "so z was taken as upward"),
        ("glb", exports.glb(Y_UP), {}, "turned to suit"),
        ("glb", exports.glb(BOX), {"up": "+z"}, None),
        ("gf", exports.ghs("L:20\nW:6\nP:M"), {}, "FREE!ship Plus"),
        ("gf", exports.ghs("\\Generated with FREE!ship"), {}, "FREE!ship Plus"),
        ("gf", exports.ghs("L:20\nW:6\nP:M"), {"unit": "ft"}, "components read"),
        ("3dm", rhino(extra=surfaces), {}, "not its 1 surfaces"),
        ("3dm", BOXES["rhino, shaded"][1], {}, "may be coarse"),
    ],
    ids=range(8),
)
def test_what_was_assumed_is_said(read, suffix, content, options, warning):
    warnings = read(suffix, content, **options).warnings
    assert warning in warnings[-1] if warning else not warnings


ENTITY = '<!DOCTYPE a [<!ENTITY b SYSTEM "other.txt">]>'
SIDE = [{"byteLength": 432, "uri": "other.bin"}]


@pytest.mark.parametrize(
    ("suffix", "content", "cause"),
    [
        ("off", exports.off(BOX).rpartition("\n")[0], "not a whole OFF"),
        ("off", exports.off(BOX)[:-3], "not a whole OFF"),
        ("glb", exports.glb(BOX)[:-9], "not a whole GLB"),
        ("glb", exports.glb(BOX, buffers=SIDE), "kept in another file"),
        ("glb", exports.glb(BOX, extensionsRequired=["KHR_draco_mesh_compression"]), "draco"),
        ("glb", exports.glb(BOX, [{"mesh": 0, "children": [0]}]), "nested without end"),
        ("3mf", exports.three_mf(BOX, start=ENTITY), "DOCTYPE"),
        ("3mf", exports.three_mf(BOX, build='<item objectid="1"/><item objectid="2"/>'), "missing"),
        ("dae", ENTITY + exports.collada(BOX), "DOCTYPE"),
        ("dae", exports.collada(BOX).replace('"#hull"', '"other.dae#hull"'), "another file"),
        ("dae", exports.collada(BOX).replace("20.0", "NaN", 1), "not a number"),
        ("gdf", exports.gdf(BOX).rpartition("\n")[0], f"{len(BOX)} panels"),
        ("gdf", exports.gdf(BOX, "0 1"), "both sides of y = 0"),
        ("gdf", exports.gdf(BOX, "0 2"), "header"),
        ("3dm", b"3D Geometry File Format 70", "not a whole Rhino"),
        ("3dm", rhino(None, extra=surfaces), "export the hull as STEP"),
    ],
    ids=range(16),
)
def test_a_file_that_cannot_be_read_whole_is_refused(read, tmp_path, suffix, content, cause):
    (tmp_path / "other.bin").write_bytes(BOX.astype("<f4").tobytes())
    with pytest.raises(InputError, match=cause):
        read(suffix, content)


def test_a_rhino_file_that_has_lost_a_byte_is_refused(read, tmp_path):
    read("3dm", rhino())
    whole = (tmp_path / "hull.3dm").read_bytes()
    for at in range(40, len(whole) - 40, 97):
        with pytest.raises(InputError, match="not a whole Rhino"):
            read("3dm", whole[:at] + whole[at + 1 :])


EVERY_FORMAT = {
    **{kind: MESH.export(file_type=kind) for kind in ("stl", "obj", "ply", "off")},
    "glb": exports.glb(Y_UP),
    "3mf": exports.three_mf(BOX),
    "dae": exports.collada(BOX),
    "gdf": exports.gdf(BOX),
    "gf": exports.ghs(),
    "3dm": rhino(),
    "csv": "x,0,3\n0,3,3\n20,3,3",
    "txt": "x (m),WL 0 m,WL 3 m\n0,3,3\n20,3,3",
}


@pytest.mark.parametrize("suffix", EVERY_FORMAT)
@pytest.mark.parametrize(
    "option",
    [
        {"unit": "in"},
        {"bow": "-x"},
        {"up": "-z"},
        {"origin": (1, 0, 0)},
        {"objects": ["other"]},
        {"station_spacing": 2},
        {"waterline_spacing": 2},
    ],
    ids=lambda option: next(iter(option)),
)
def test_an_option_is_obeyed_or_answered(read, suffix, option):
    plain = read(suffix, EVERY_FORMAT[suffix])
    try:
        hull = read(suffix, EVERY_FORMAT[suffix], **option)
    except InputError as error:
        assert f"hull.{suffix}" in str(error) or "up" in option
    else:
        told = any("was not applied" in warning for warning in hull.warnings)
        assert told == np.allclose(hull.bounds, plain.bounds)
