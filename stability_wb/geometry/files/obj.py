"""Wavefront OBJ: vertices and polygons. Materials and other files that it names are not opened."""

import re
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from stability_wb.common.arrays import Floats, Indices
from stability_wb.common.progress import checkpoint
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import MAX_INDEXED_BYTES, Model, damaged, indexed_model
from stability_wb.geometry.mesh.topology import check_triangle_count
from stability_wb.tabular.decoding import MEGABYTE, read_text

_AFTER_VERTEX = re.compile(r"/\S*")
_VERTEX = re.compile(r"\n[ \t]*v[ \t]([^\n#]*)")
_FACE = re.compile(r"\n[ \t]*f[ \t]([^\n#]*)")
_KIND = re.compile(r"\n[ \t]*([vf])[ \t]")


def read_obj(path: Path) -> Model:
    """All objects of the file, as one part."""
    text = read_text(path, MAX_INDEXED_BYTES).replace("\\\n", " ")
    check_triangle_count(text.count("\nf "), str(path))
    if "\nsurf " in text:
        raise damaged(path, Text("it holds free-form surfaces, and only polygons are read"))
    vertices, faces = [np.empty((0, 3))], [_faces("", 0)]
    try:
        for piece in _pieces(text):
            faces.append(_faces(piece, sum(map(len, vertices))))
            vertices.append(_vertices(piece))
    except (ValueError, OverflowError):
        raise damaged(path, Text("a vertex or a face is not valid")) from None
    corners, counts = (np.concatenate(column) for column in zip(*faces, strict=True))
    return indexed_model(path, np.concatenate(vertices), corners, counts)


def _pieces(text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        checkpoint()
        end = text.find("\n", start + MEGABYTE)
        end = len(text) if end < 0 else end
        yield "\n" + text[start:end]
        start = end + 1


def _vertices(text: str) -> Floats:
    lines = _VERTEX.findall(text)
    words = " ; ".join(lines).split()
    if len(words) + 1 == 4 * len(lines) and words[3::4].count(";") + 1 == len(lines):
        del words[3::4]
    else:  # a weight or a colour follows
        words = [word for line in lines for word in line.split()[:3]]
    return np.fromiter(map(float, words), np.float64, len(words)).reshape(len(lines), 3)


def _faces(text: str, known: int) -> tuple[Indices, Indices]:
    """Vertex numbers from 0, and how many each face has. `known` vertices precede the text."""
    lines = _FACE.findall(text)
    words = _AFTER_VERTEX.sub("", " 0 ".join([*lines, ""])).split()  # no vertex is numbered 0
    numbers = np.fromiter(map(int, words), np.intp, len(words))
    counts = np.diff(np.flatnonzero(numbers == 0), prepend=-1) - 1
    if len(counts) != len(lines):
        raise ValueError
    numbers = numbers[numbers != 0]
    if (numbers < 0).any():  # these count back from the last vertex so far
        is_vertex = np.array(_KIND.findall(text)) == "v"
        so_far = known + np.cumsum(is_vertex, dtype=np.intp)[~is_vertex]
        numbers += (numbers < 0) * np.repeat(so_far + 1, counts)
    return numbers - 1, counts
