"""Stanford PLY, text or binary: vertices and polygons."""

import io
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import MAX_INDEXED_BYTES, Model, damaged, indexed_model
from stability_wb.geometry.mesh.topology import check_triangle_count
from stability_wb.tabular.decoding import read_bytes

_TYPES = {
    "char": "i1",
    "uchar": "u1",
    "short": "i2",
    "ushort": "u2",
    "int": "i4",
    "uint": "u4",
    "float": "f4",
    "double": "f8",
}
_TYPES |= {np.dtype(code).name: code for code in (*_TYPES.values(), "i8", "u8")}  # as in int32
_BYTE_ORDERS = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}

# By property, its values one after another, and how many of them each record holds.
_Columns = dict[str, tuple[np.ndarray, np.ndarray]]


@dataclass
class _Element:
    name: str
    count: int
    # The name, the type, and for a list the type of its length.
    properties: list[tuple[str, np.dtype, np.dtype | None]] = field(default_factory=list)


def read_ply(path: Path) -> Model:
    """The polygons of the file, as one part."""
    content = read_bytes(path, MAX_INDEXED_BYTES)
    try:
        found = _read_elements(path, content)
        vertices = np.column_stack([found["vertex"][axis][0] for axis in "xyz"])
        corners, counts = found["face"].get("vertex_indices") or found["face"]["vertex_index"]
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, OverflowError):
        raise damaged(path, Text("it is not a whole PLY file with vertices and faces")) from None
    with np.errstate(invalid="ignore"):
        return indexed_model(path, vertices.astype(float), corners.astype(np.intp), counts)


def _read_elements(path: Path, content: bytearray) -> dict[str, _Columns]:
    end = re.search(rb"end_header *\r?\n", content)
    if end is None:
        raise ValueError
    lines = [line.split() for line in content[: end.start()].decode("latin-1").splitlines()]
    order = _BYTE_ORDERS[{words[0]: words for words in lines if words}["format"][1]]
    elements = _declared(lines, lambda name: np.dtype(order + _TYPES[name] if order else "f8"))
    for element in elements:
        check_triangle_count(element.count // (3 if element.name == "vertex" else 1), str(path))
    data = memoryview(content)[end.end() :]
    if not order:  # text becomes a run of doubles, and is then read like the rest
        words = (word for line in io.BytesIO(data) for word in line.split())
        data = memoryview(np.fromiter(map(float, words), np.float64).tobytes())
    found = {}
    for element in elements:
        if element.count:
            found[element.name], size = _records(element, data)
            data = data[size:]
    if len(data) and (not order or bytes(data).strip(b"\r\n\x1a")):
        cause = Text("data is left over after the vertices and faces that its header declares")
        raise damaged(path, cause)
    return found


def _declared(lines: list[list[str]], kind: Callable[[str], np.dtype]) -> list[_Element]:
    elements = []
    for words in lines:
        match words:
            case ["element", name, count]:
                elements.append(_Element(name, max(int(count), 0)))
            case ["property", "list", length, item, name]:
                elements[-1].properties.append((name, kind(item), kind(length)))
            case ["property", item, name]:
                elements[-1].properties.append((name, kind(item), None))
    return elements


def _records(element: _Element, data: memoryview) -> tuple[_Columns, int]:
    """Read runs of records whose lists have equal lengths. Also returns the bytes used."""
    runs, start, left, reach = [], 0, element.count, element.count
    while left:
        layout = _layout(element, data[start:])
        run = np.frombuffer(
            data, layout, min(left, reach, (len(data) - start) // layout.itemsize), start
        )
        same = np.ones(len(run), dtype=bool)
        for name, _, length in element.properties:
            if length is not None:
                same &= run[f"{name} length"] == run[f"{name} length"][0]
        count = len(run) if same.all() else int(same.argmin())
        if not count:
            raise ValueError
        runs.append(run[:count])
        start, left, reach = start + count * layout.itemsize, left - count, 4 * count
    return {
        name: (
            np.concatenate([run[name].ravel() for run in runs]),
            np.concatenate([np.full(len(run), run[name].shape[1], dtype=np.intp) for run in runs]),
        )
        for name, _, _ in element.properties
    }, start


def _layout(element: _Element, data: memoryview) -> np.dtype:
    """The fields of the record at the start of `data`."""
    fields: list[tuple] = []
    size = 0
    for name, kind, length in element.properties:
        count = 1
        if length is not None:
            count = int(np.frombuffer(data, length, 1, size)[0])
            fields.append((f"{name} length", length))
            size += length.itemsize
        if count * kind.itemsize > len(data):
            raise ValueError
        fields.append((name, kind, (count,)))
        size += count * kind.itemsize
    if not size:
        raise ValueError
    return np.dtype(fields)
