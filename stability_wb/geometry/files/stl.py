"""STL, binary or text. The file is read in pieces, and its normals are never trusted."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.progress import checkpoint
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import Model, check_coordinates, damaged
from stability_wb.geometry.findings import Finding
from stability_wb.geometry.mesh.hashing import distinct_columns
from stability_wb.geometry.mesh.topology import Part, Surface, check_triangle_count, extent, joined
from stability_wb.tabular.decoding import MEGABYTE, encodings, read_chunks

MAX_BYTES = 1600 * MEGABYTE

_HEADER = 84
_MOST_BELIEVED = 5000 * MEGABYTE  # a header that declares more is random bytes
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_COARSEST = 2e-5  # share of the length
_CHUNKS_AT_A_TIME = 32
_LONGEST_LINE = 160
_PLAIN = bytes.maketrans(b",\0", b". ")
_SOLID = re.compile(rb"solid[^\n]*")


def read_stl(path: Path) -> Model:
    """All solids of the file, as one part."""
    chunks = read_chunks(path, MAX_BYTES)
    first = next(chunks)
    encoding = encodings(first)[0]
    start = first[:2000].decode(encoding, "replace").lower()
    pieces: Iterable[bytes] = chain([first], chunks)
    # A binary header may start with "solid" too.
    if "\x00" in start[:200] or not re.match(r"\s*(solid|facet)", start):
        part: Part = _binary(path, first, chunks)
    else:
        if not encoding.startswith("utf-8"):
            pieces = (text.encode() for text in codecs.iterdecode(pieces, encoding, "replace"))
        part = joined([_surface(path, lines) for lines in _batches(path, pieces)])
    if not len(part):
        raise damaged(path, Text("it holds no triangles"))
    check_coordinates(path, part.vertices if isinstance(part, Surface) else part)
    return Model((part,), findings=() if isinstance(part, Surface) else _rounding(part))


def _rounding(triangles: Floats) -> tuple[Finding, ...]:
    """A binary file keeps seven digits, which may be too few far from the origin."""
    low, high = extent(triangles[:: len(triangles) // 5000 + 1])
    share = np.finfo(np.float32).eps * np.abs([low, high]).max() / max((high - low).max(), 1e-30)
    message = Text(
        "The model lies so far from its origin that the file has rounded its coordinates to "
        "1/{parts:.0f} of its length. Move it to the origin, and export it again.",
        parts=1 / max(share, 1e-30),
    )
    return (Finding("rounding", "warning", message),) if share > _COARSEST else ()


def _binary(path: Path, first: bytes, rest: Iterator[bytes]) -> Floats:
    if len(first) < _HEADER or (first[80:_HEADER].isascii() and min(first[80:_HEADER]) >= 9):
        raise damaged(path, Text("it is not an STL file"))
    count = int.from_bytes(first[80:_HEADER], "little")
    size = _HEADER + count * _RECORD.itemsize
    if size > _MOST_BELIEVED:
        raise damaged(path, Text("it is not an STL file"))
    check_triangle_count(count, str(path))
    content = bytearray(first)
    while len(content) < size + _RECORD.itemsize and (chunk := next(rest, b"")):
        content += chunk
    if not size <= len(content) < size + _RECORD.itemsize:
        cause = Text("its size does not fit the {count} triangles that it declares", count=count)
        raise damaged(path, cause)
    with np.errstate(invalid="ignore"):
        return np.frombuffer(content, _RECORD, count, _HEADER)["corners"].astype(np.float64)


def _batches(path: Path, chunks: Iterable[bytes]) -> Iterator[list[np.ndarray]]:
    """The vertex lines of whole faces, as `_vertex_lines` gives them, many chunks at a time."""
    batch, count, rest = [], 0, b""
    for number, chunk in enumerate(chunks, 1):
        checkpoint()
        if b"VERTEX" in chunk[:2000] or b"vertex" not in chunk:
            chunk = chunk.lower()
        text = rest + (chunk.replace(b"\r", b"\n") if b"\r" in chunk else chunk)
        end = max(text.rfind(b"endloop"), 0)
        batch.append(_vertex_lines(path, text, end))
        count += len(batch[-1])
        check_triangle_count(count // 3, str(path))
        rest = text[end:]
        if len(rest) > MEGABYTE:
            raise damaged(path, Text("it is not an STL file"))
        if number % _CHUNKS_AT_A_TIME == 0:
            yield batch
            batch = [batch[0][:0]]
    if count and b"endsolid" not in rest.lower().replace(b" ", b""):
        raise damaged(path, Text("it ends too early"))
    yield batch


def _surface(path: Path, batch: list[np.ndarray]) -> Surface:
    """Each vertex stands in some six faces, so each different line is converted only once."""
    lines = np.zeros((max(one.shape[1] for one in batch), sum(map(len, batch))), dtype=np.uint64)
    start = 0
    for one in batch:
        lines[: one.shape[1], start : start + len(one)] = one.T
        start += len(one)
    first, index = distinct_columns(lines)
    words = lines.take(first, axis=1).T.tobytes().translate(_PLAIN).split()
    try:
        values = np.fromiter(map(float, words), np.float64, len(words))
        return Surface(values.reshape(len(first), 3), index.reshape(-1, 3))
    except ValueError:
        raise damaged(path, Text("a coordinate is not a number")) from None


def _vertex_lines(path: Path, text: bytes, end: int) -> np.ndarray:
    """What follows each "vertex" before `end`: a row of 64-bit words each, padded with zeros."""
    content = np.frombuffer(text + bytes(_LONGEST_LINE), np.uint8)
    starts = np.flatnonzero(content[:end] == ord("x")) + 1
    if text.find(b"s", 0, end) >= 0:  # a name may hold an x too
        spans = [found.span() for found in _SOLID.finditer(text, 0, end)]
        names = np.array(spans, dtype=np.intp).ravel()
        starts = starts[np.searchsorted(names, starts) % 2 == 0]
    if len(starts) % 3:
        raise damaged(path, Text("a face does not have three corners"))
    for width in range(40, _LONGEST_LINE + 1, 40):
        lines = np.ndarray(len(text) + 1, f"V{width}", content, strides=(1,))[starts]
        length = (lines.view(np.uint8).reshape(-1, width) == ord("\n")).argmax(axis=1)
        if length.all():
            masks = (np.tri(width, k=-1, dtype=np.uint8) * 255).view(np.uint64)
            words = lines.view(np.uint64).reshape(-1, width // 8) & masks.take(length, axis=0)
            return words[:, : length.max(initial=0) // 8 + 1]
    raise damaged(path, Text("a coordinate is not a number"))
