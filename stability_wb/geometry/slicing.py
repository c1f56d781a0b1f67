"""Cutting a triangle mesh at all stations in one array operation.

A vertex that lies exactly on a station counts as aft of it. Every edge then either crosses the
station or does not, and the section is the one just forward of the station.
"""

from dataclasses import dataclass

import numpy as np

from stability_wb.common.arrays import Floats, Indices, ragged_range
from stability_wb.geometry.stations import Stations

# For each pattern of corners forward of a station (bit i for corner i): the corner whose edge
# leads aft, and the one whose edge leads forward. Edge i runs from corner i to corner i + 1.
_LEADS_AFT = np.array([0, 0, 1, 1, 2, 0, 2, 0], np.intp)
_LEADS_FORWARD = np.array([0, 2, 0, 2, 1, 1, 0, 0], np.intp)
_NEXT_CORNER = np.array([1, 2, 0], np.intp)


@dataclass(frozen=True)
class Segments:
    """Where triangles cross stations. On an outward face, material lies left of start to end."""

    start: Floats  # (segments, 2): y, z
    end: Floats  # (segments, 2)
    station: Indices  # (segments,)
    face: Indices  # (segments,)


def cut_segments(vertices: Floats, faces: Indices, x: Floats) -> Segments:
    """Cut any mesh at ascending `x`. Faces that share an edge give the very same point on it."""
    face, station, pattern, _ = _crossings(vertices, faces, x)
    entry, leave = _LEADS_AFT[pattern], _LEADS_FORWARD[pattern]
    at = x[station]
    start = _on_edges(vertices, faces[face, _NEXT_CORNER[entry]], faces[face, entry], at)
    end = _on_edges(vertices, faces[face, leave], faces[face, _NEXT_CORNER[leave]], at)
    return Segments(start, end, station, face)


def cut_closed(
    vertices: Floats, faces: Indices, neighbours: Indices, x: Floats, weight: Floats
) -> Stations:
    """Cut a closed mesh with outward faces at ascending `x`.

    `neighbours` (faces, 3) holds the face across each edge, which links the segments into loops
    with no tolerance.
    """
    face, station, pattern, first_segment = _crossings(vertices, faces, x)
    leave = _LEADS_FORWARD[pattern]
    edge = 3 * face + leave
    successor = first_segment[neighbours.take(edge)] + station
    order, loop_start = _order_loops(successor, station)
    aft, forward = faces.take(edge), faces.take(3 * face + _NEXT_CORNER[leave])
    points = _on_edges(vertices, aft, forward, x[station]).take(order, axis=0)
    return Stations(x, weight, points, loop_start, station[order[loop_start[:-1]]])


def _crossings(
    vertices: Floats, faces: Indices, x: Floats
) -> tuple[Indices, Indices, Indices, Indices]:
    """Per segment its face, station and corner pattern; per face, its segment at station 0."""
    a, b, c = np.searchsorted(x, vertices[:, 0]).take(faces.T)  # stations aft of each corner
    first = np.minimum(np.minimum(a, b), c)
    count = np.maximum(np.maximum(a, b), c) - first
    face = np.repeat(np.arange(len(faces), dtype=np.intp), count)
    station = ragged_range(first, count)
    pattern = (a[face] > station) + 2 * (b[face] > station) + 4 * (c[face] > station)
    return face, station, pattern, np.cumsum(count, dtype=np.intp) - count - first


def _on_edges(vertices: Floats, aft: Indices, forward: Indices, x: Floats) -> Floats:
    along, y, z = np.ascontiguousarray(vertices.T)
    start = along[aft]
    share = (x - start) / (along[forward] - start)
    points = np.empty((len(x), 2))
    for column, axis in enumerate((y, z)):
        start = axis[aft]
        points[:, column] = start + share * (axis[forward] - start)
    return points


def _order_loops(successor: Indices, station: Indices) -> tuple[Indices, Indices]:
    """Segments in the order of closed loops, station by station, and where each loop starts.

    By pointer jumping: each segment learns the lowest-numbered segment of its loop (high bits) and
    how far ahead that lies (low bits), looking twice as far in each round.
    """
    count = len(successor)
    own = np.arange(count, dtype=np.int64)
    known, ahead, reach = own << 32, successor, 1
    longest = np.bincount(station).max() if count else 0
    while reach < longest:
        np.minimum(known, known.take(ahead) + reach, out=known)
        ahead, reach = ahead.take(ahead), 2 * reach
    head, distance = known >> 32, known & 0xFFFFFFFF

    heads = np.flatnonzero(distance == 0)
    heads = heads[np.argsort(station[heads], kind="stable")]
    loop_start = np.concatenate([[0], np.cumsum(distance[successor[heads]] + 2)]).astype(np.intp)
    last = np.empty(count, dtype=np.intp)
    last[heads] = loop_start[1:] - 1
    order = np.empty(loop_start[-1], dtype=np.intp)
    order[last[head] - distance] = own
    order[loop_start[:-1]] = heads
    return order, loop_start
