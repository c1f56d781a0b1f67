"""Each format gives the hull that was written, and a damaged or endless file is refused."""

import gzip
import struct
import subprocess
import sys
import tracemalloc

import numpy as np
import pytest
import trimesh
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from stability_wb.common.errors import InputError
from stability_wb.geometry import load_hull, read_triangles
from tests.support.freecad_profile import REPOSITORY
from tests.support.ships import hulls

BOAT = hulls.round_bilge(frames=9, girth=5)
MESH = trimesh.Trimesh(**trimesh.triangles.to_kwargs(BOAT))
TEXT_STL = trimesh.exchange.stl.export_stl_ascii(MESH)
EXPORTS = {
    "binary.stl": MESH.export(file_type="stl"),
    "text.stl": TEXT_STL.encode(),
    "mesh.obj": MESH.export(file_type="obj").encode(),
    "binary.ply": MESH.export(file_type="ply"),
    "text.ply": MESH.export(file_type="ply", encoding="ascii"),
}
SAVED = {
    "solid header.stl": b"solid" + EXPORTS["binary.stl"][5:],
    "sized.ply": EXPORTS["binary.ply"].replace(b"float ", b"float32 ").replace(b"uchar", b"uint8"),
    "CAPITALS.STL": TEXT_STL.upper().encode(),
    "windows.stl": TEXT_STL.replace("\n", "\r\n").encode("utf-8-sig"),
    "wide.stl": TEXT_STL.encode("utf-16"),
    "commas.stl": TEXT_STL.replace(".", ",").encode(),
    "named.stl": TEXT_STL.replace("solid", "solid box vertex 1 2 3").encode(),
    "two solids.stl": TEXT_STL.replace("endfacet", "endfacet\nendsolid x\nsolid x", 1).encode(),
    "packed.stl.gz": gzip.compress(TEXT_STL.encode()),
    "packed binary.stl.gz": gzip.compress(EXPORTS["binary.stl"]),
}


@pytest.fixture
def saved(tmp_path):
    def save(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


def stl_of(triangles):
    return trimesh.Trimesh(**trimesh.triangles.to_kwargs(triangles)).export(file_type="stl")


@pytest.mark.parametrize("name", EXPORTS | SAVED)
def test_a_file_gives_the_triangles_that_were_written(saved, name):
    path = saved(name, (EXPORTS | SAVED)[name])
    [triangles], _ = read_triangles(path)
    assert triangles == pytest.approx(BOAT, abs=1e-5)
    assert load_hull(path).warnings == ()


def test_a_text_file_of_many_megabytes_is_read_across_its_pieces(saved):
    padded = TEXT_STL.replace("endfacet\n", "endfacet" + " " * 200_000 + "\n")
    [triangles], _ = read_triangles(saved("long.stl", padded))
    assert triangles == pytest.approx(BOAT)


@pytest.mark.parametrize("first", range(4))
def test_a_warped_quadrilateral_has_one_volume_whatever_its_first_corner(saved, first):
    corners = "v 0 -1 0\nv 9 -1 0\nv 9 1 0\nv 0 1 0\nv 0 -1 1\nv 9 -1 1\nv 9 1 2\nv 0 1 1\n"
    faces = "f 1 4 3 2\nf 1/1 2/2 6/3 5/4\nf 2 3 7 6\nf 3 4 8 7\nf -5 -8 -4 -1\n"
    top = " ".join(map(str, np.roll([5, 6, 7, 8], first)))
    assert load_hull(saved("box.obj", f"{corners}{faces}f {top}\n")).volume == pytest.approx(22.5)


@pytest.mark.parametrize(
    ("options", "model"),
    [
        ({"unit": "mm"}, BOAT * 1000),
        ({"unit": "ft"}, BOAT / 0.3048),
        ({"bow": "-z", "up": "+y"}, BOAT[..., [1, 2, 0]] * [-1, 1, -1]),
        ({"up": "-z", "origin": (5, 0, 2)}, (BOAT + np.array([5, 0, 2])) * [1, -1, -1]),
    ],
)
def test_unit_axes_and_origin_bring_a_model_into_the_ship_frame(saved, options, model):
    [triangles], _ = read_triangles(saved("hull.stl", stl_of(model)), **options)
    assert triangles == pytest.approx(BOAT, abs=1e-5)


@pytest.mark.parametrize(
    ("model", "remedy"),
    [
        (BOAT * 1000, "--unit mm"),
        (BOAT / 1000, "--unit m"),
        (BOAT[..., [1, 0, 2]] * [-1, 1, 1], "--bow"),
        (BOAT[..., [0, 2, 1]] * [1, 1, -1], "--up=+y"),
        (BOAT * [1, -1, -1] + [0, 0, 5], "--up=-z"),
        (BOAT + np.array([500, 40, 0]), "--origin"),
        (BOAT + np.array([0, 6, 0]), "one of two hulls"),
        (BOAT + np.array([1e5, 0, 0]), "rounded"),
    ],
)
def test_a_doubtful_frame_gets_a_warning_with_its_remedy(saved, model, remedy):
    assert any(remedy in text for text in load_hull(saved("hull.stl", stl_of(model))).warnings)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("empty.stl", b"", "is empty"),
        ("prose.stl", b"Dear yard, " * 30, "not an STL"),
        ("short.stl", EXPORTS["binary.stl"][:-70], "does not fit"),
        ("short text.stl", TEXT_STL[:5000], "ends too early"),
        ("nan.stl", TEXT_STL.replace("vertex 0.0", "vertex nan", 1), "not a number"),
        ("none.stl", "solid a\nendsolid a\n", "no triangles"),
        ("short.stl.gz", SAVED["packed.stl.gz"][:-200], "Cannot read"),
        ("index.obj", "v 0 0 0\nf 1 2 3\n", "names a vertex"),
        ("short.ply", EXPORTS["binary.ply"][:-40], "not a whole PLY"),
        ("long.ply", EXPORTS["binary.ply"] + EXPORTS["binary.ply"][-13:], "left over"),
        ("long text.ply", EXPORTS["text.ply"] + b"3 0 1 2\n", "left over"),
        ("type.ply", EXPORTS["binary.ply"].replace(b"float z", b", z"), "not a whole PLY"),
        ("hull.dwg", b"AC", "Export it as"),
        ("hull.fbm", b"FREE!ship", "DELFTship. There, export the hull as IGES"),
        ("hull.FTM", b"FREE!ship", "DELFTship. There, export the hull as IGES"),
        ("hull.msd", b"1", "Maxsurf Modeler, export"),
    ],
    ids=lambda value: value[:16],
)
def test_a_damaged_file_is_refused_by_name(saved, name, content, cause):
    with pytest.raises(InputError, match=cause) as caught:
        load_hull(saved(name, content))
    assert name in str(caught.value)


@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(list(EXPORTS)), st.floats(0, 1), st.binary(max_size=6))
def test_corruption_never_escapes_as_another_error(saved, name, where, noise):
    content = EXPORTS[name]
    at = int(where**2 * len(content))
    try:
        hull = load_hull(saved(name, content[:at] + noise + content[at + 3 :]))
    except InputError as error:
        assert name in str(error)
    else:
        assert 0 < hull.volume < np.inf


ENDLESS = gzip.compress(b" " * 4_000_000) * 500


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("many.stl", bytes(80) + struct.pack("<I", 5_000_001) + bytes(50)),
        ("many.ply", "ply\nformat ascii 1.0\nelement face 5000001\nend_header\n"),
        ("bomb.stl.gz", gzip.compress(bytes(80) + struct.pack("<I", 5_000_000)) + ENDLESS),
        ("text bomb.stl.gz", gzip.compress(b"solid a\n") + ENDLESS),
        ("bomb.obj.gz", ENDLESS),
        ("bomb.ply.gz", ENDLESS),
        ("bomb.csv.gz", ENDLESS),
    ],
    ids=lambda value: value[:16] if isinstance(value, str) else "",
)
def test_a_file_beyond_the_limits_is_refused_in_little_memory(saved, name, content):
    path = saved(name, content)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"limit|not an STL"):
            load_hull(path)
        assert tracemalloc.get_traced_memory()[1] < 60e6
    finally:
        tracemalloc.stop()


def test_a_clean_hull_loads_no_library_but_numpy(saved):
    script = (
        "import sys; from stability_wb import load_hull; load_hull(sys.argv[1]); "
        "print(*{'scipy', 'shapely', 'trimesh'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", script, saved("hull.stl", TEXT_STL)]
    root = REPOSITORY
    assert not subprocess.run(command, cwd=root, capture_output=True, check=True).stdout.strip()


def ghs(side, points, effectiveness=1):
    sections = "".join(f"{x},{len(points)}\n" + "\n".join(points) + "\n" for x in (-100, 0))
    return (
        f"BARGE\nP:M\n*\nS1\n2\n{sections}0,0,0\n**\nHULL\n{side}\n{effectiveness}\n0,0,0\nS1\n"
        "**\nFUEL.S\n1\n.98\n0,0,0\nS1\n***\nHULL\nSEA WATER\n1\n1.025\n0,0,0\n1\nHULL\n"
        "***\nFUEL.S\nFUEL OIL\n4\n.87\n0,0,0\n1\nFUEL.S\n0\n****\n"
    )


@pytest.mark.parametrize(
    ("side", "points", "area", "y"),
    [
        (0, ["0,0", "10,0", "10,10"], 200, 0),
        (0, ["6,0", "10,0", "10,10", "6,10", "6,0"], 80, 0),
        (1, ["2,0", "10,0", "10,10", "2,10"], 80, -6),
        (-1, ["2,0", "10,0", "10,10", "2,10"], 80, 6),
    ],
)
def test_a_ghs_file_is_in_feet_with_x_aft_and_y_to_starboard(saved, side, points, area, y):
    hull = load_hull(saved("barge.gf", ghs(side, points)))
    assert hull.volume == pytest.approx(100 * area * 0.3048**3)
    assert hull.centroid == pytest.approx(np.array([50, y, 5]) * 0.3048)
    assert not len(hull.flooding_line)


def test_a_ghs_component_that_deducts_is_refused(saved):
    with pytest.raises(InputError, match="effectiveness of -1"):
        load_hull(saved("barge.gf", ghs(0, ["0,0", "10,0", "10,10"], effectiveness=-1)))
