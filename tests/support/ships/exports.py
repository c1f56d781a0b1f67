"""Triangles (n, 3, 3) written as other programs write them, without their libraries."""

import io
import json
import struct
import zipfile

import numpy as np


def spaced(numbers):
    return " ".join(map(str, np.ravel(numbers).tolist()))


def off(triangles):
    faces = [f"3 {i} {i + 1} {i + 2}" for i in range(0, 3 * len(triangles), 3)]
    vertices = list(map(spaced, triangles.reshape(-1, 3)))
    return "\n".join(["OFF", "# a hull", f"{len(vertices)} {len(faces)} 0", *vertices, *faces])


def gdf(triangles, flags="0 0", gravity=9.80665):
    corners = map(spaced, triangles[:, [0, 1, 2, 2]].reshape(-1, 3))
    return "\n".join(["Hull", f"1 {gravity} ULEN GRAV", flags, str(len(triangles)), *corners])


def glb(triangles, nodes=({"mesh": 0, "name": "hull"},), **changes):
    data = triangles.astype("<f4").tobytes()
    count = 3 * len(triangles)
    header = {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": list(nodes),
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": count, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": len(data)}],
        "buffers": [{"byteLength": len(data)}],
    }
    text = json.dumps(header | changes).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text
    chunks += struct.pack("<I4s", len(data), b"BIN") + data
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def three_mf(triangles, unit='unit="meter"', build='<item objectid="1"/>', start=""):
    vertices = "".join(f'<vertex x="{x}" y="{y}" z="{z}"/>' for x, y, z in triangles.reshape(-1, 3))
    faces = "".join(
        f'<triangle v1="{i}" v2="{i + 1}" v3="{i + 2}"/>' for i in range(0, 3 * len(triangles), 3)
    )
    model = (
        f'{start}<model {unit} xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">'
        f'<resources><object id="1" name="hull"><mesh><vertices>{vertices}</vertices>'
        f"<triangles>{faces}</triangles></mesh></object></resources><build>{build}</build></model>"
    )
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr(zipfile.ZipInfo("3D/3dmodel.model"), model)
    return content.getvalue()


def collada(triangles, asset="<up_axis>Z_UP</up_axis>", moves=""):
    count = 3 * len(triangles)
    axes = "".join(f'<param name="{axis}" type="float"/>' for axis in "XYZ")
    return (
        '<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">'
        f"<asset>{asset}</asset>"
        '<library_images><image id="i"><init_from>paint.png</init_from></image></library_images>'
        '<library_geometries><geometry id="hull"><mesh><source id="p">'
        f'<float_array id="a" count="{3 * count}">{spaced(triangles)}</float_array>'
        f'<technique_common><accessor source="#a" count="{count}" stride="3">{axes}</accessor>'
        '</technique_common></source><vertices id="v"><input semantic="POSITION" source="#p"/>'
        f'</vertices><triangles count="{len(triangles)}">'
        f'<input semantic="VERTEX" source="#v" offset="0"/><p>{spaced(range(count))}</p>'
        "</triangles></mesh></geometry></library_geometries>"
        f'<library_visual_scenes><visual_scene id="s"><node id="n">{moves}'
        '<instance_geometry url="#hull"/></node></visual_scene></library_visual_scenes>'
        '<scene><instance_visual_scene url="#s"/></scene></COLLADA>'
    )


def ghs(header="P:M"):
    """A box of 20 by 6 by 3 units."""
    sections = "".join(f"{x},4\n0,0\n3,0\n3,3\n0,3\n" for x in (-20, 0))
    return (
        f"Box\n{header}\n*\nS\n2\n{sections}0,0,0\n**\nHULL.C\n0\n1\n0,0,0\nS\n"
        "***\nHULL\nWATER\n1\n1.025\n0,0,0\n1\nHULL.C\n****\n"
    )
