"""Damaged bytes give a hull or an error for the user, in little memory.

STABILITY_FUZZ_ROUNDS sets the number of damaged copies of each sample.
"""

import io
import os
import random
import re
import tracemalloc
import warnings

import numpy as np
import openpyxl
import pytest
import trimesh

from stability_wb.common.errors import InputError
from stability_wb.dynamics.seas.scatter import read_scatter_table
from stability_wb.geometry import load_hull
from stability_wb.ship.inputs.gz_table import read_gz_table
from stability_wb.ship.inputs.weight_list import read_weight_list
from tests.support.ships import exports, hulls

ROUNDS = int(os.environ.get("STABILITY_FUZZ_ROUNDS", 20))
MOST_MEMORY = 60e6
BOX = hulls.box(0, 20, -3, 3, 0, 3)
MESH = trimesh.Trimesh(**trimesh.triangles.to_kwargs(BOX))
ODD_WORDS = (
    *(
        b"",
        b"0",
        b"-1",
        b"nan",
        b"inf",
        b"1e308",
        b"1e-320",
        b"4294967296",
        b"999999999",
        b"9" * 400,
    ),
    *(b'"', b",", b"\n", b"\x00", b"\xff", b"(2)", b"1/0", b"2-6-4", b"Keel", b"x", b"Heights"),
)


def workbook():
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["x", 0, 3], [0, 3, 3], [20, 3, 3]):
        book.active.append(row)
    book.save(content)
    return content.getvalue()


def outline(*stations):
    return "".join(f"{x},{point}\n" for x, points in stations for point in points.split())


HULLS = {
    "binary.stl": MESH.export(file_type="stl"),
    "text.stl": MESH.export(file_type="stl_ascii"),
    "mesh.obj": MESH.export(file_type="obj"),
    "binary.ply": MESH.export(file_type="ply"),
    "text.ply": MESH.export(file_type="ply", encoding="ascii"),
    "mesh.off": exports.off(BOX),
    "scene.glb": exports.glb(BOX),
    "panels.gdf": exports.gdf(BOX),
    "sections.gf": exports.ghs(),
    "book.xlsx": workbook(),
    "grid.csv": "Half-breadths\nx (ft),0,1.5,WL 3\n0,2-6-0,3,3\n10,3,3,3\n20,,1,2\n",
    "deck.csv": "x,0,1.5,Keel z,Deck,Deck height\n0,3,3,0,3,3\n10,3,3,0,3,3\n20,,1,1,2,4\n",
    "lines.csv": "Station,0,1,2\nx,0,6,20\nHeights\nKeel,0,0,1\nChine,1,1,2\nSheer,3,3,4\n"
    "Half-breadths\nChine,2,3,0\nSheer,3,3,0\n",
    "step.csv": "x,y,z\n"
    + outline(*((x, f"0,0 3,0 3,{z}") for x, z in ((0, 3), (9, 3), (9, 5), (20, 5)))),
    "demihull.txt": outline((0, "2,0 5,0 5,3 2,3 2,0"), (9, "3,0 5,3 2,3 3,0"), (20, "3,0 3,3")),
    "curves.txt": "0\n0 0 0\n20 0 0\n\n0 3 1\n7 3 1\n20 3 1\n\n0 3 3\n20 3 3\nEOF",
}
TABLES = {
    read_weight_list: "name;mass (kg);lcg;vcg\nMáquina;1.250,5;(2);3\nIce;20;4;5\nTotal;1270,5;;\n",
    read_gz_table: "heel,gz\n0,0\n20,0.2\n40,0.4\n60,0.1\n",
    read_scatter_table: "Hs/Tz,6-7,7-8,Total\n0.5,1,2,3\n1.5,,4,4\n",
}


def damaged(sample, seed):
    content = sample.encode() if isinstance(sample, str) else sample
    dice = random.Random(seed)
    for _ in range(dice.choice([1, 1, 2, 4])):
        pattern = dice.choice([rb"(?s).", rb"[\w.-]+", rb"[\w.-]+", rb".*\n"])
        start, end = dice.choice([m.span() for m in re.finditer(pattern, content)] or [(0, 0)])
        before, old, after = content[:start], content[start:end], content[end:]
        new = dice.choice([b"", old * 2, dice.randbytes(len(old)), *dice.sample(ODD_WORDS, 4)])
        content = before + new + (after if dice.random() > 0.05 else b"")
    return content


def survivors(read, path, sample):
    """What `read` makes of those damaged copies that it does not refuse."""
    path.write_bytes(sample.encode() if isinstance(sample, str) else sample)
    results = [read(path)]  # and whatever it imports is not counted
    tracemalloc.start()
    try:
        for seed in range(ROUNDS):
            path.write_bytes(content := damaged(sample, seed))
            try:
                with warnings.catch_warnings(action="error", category=RuntimeWarning):
                    results.append(read(path))
            except InputError as error:
                assert path.name in str(error), content
            except Exception as error:
                error.add_note(f"seed {seed}: {content[:400]!r}")
                raise
        assert tracemalloc.get_traced_memory()[1] < MOST_MEMORY
    finally:
        tracemalloc.stop()
    return results


@pytest.mark.parametrize("name", HULLS)
def test_a_damaged_hull_file(tmp_path, name):
    volumes = survivors(lambda path: load_hull(path).volume, tmp_path / name, HULLS[name])
    assert all(0 < volume < np.inf for volume in volumes)


@pytest.mark.parametrize("read", TABLES, ids=lambda read: read.__name__)
def test_a_damaged_table(tmp_path, read):
    for table in survivors(read, tmp_path / "table.csv", TABLES[read]):
        assert not re.search(r"[ (\[=-](nan|inf)[,)\]]", repr(table))
