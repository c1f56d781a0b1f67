"""A surface through transverse sections, joined by straight lines."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.geometry.mesh.polygons import clip_ears, girth_shares, lace, triangulate


def loft(sections: Sequence[Floats]) -> Floats:
    """Outward triangles (n, 3, 3) through `sections` (k, 3), with the two end faces.

    The sections ascend in x and run anticlockwise in (y, z). Their last point is not joined to
    their first, so an open deck stays open.
    """
    strips = [_strip(aft, forward) for aft, forward in pairwise(sections)]
    triangles = np.concatenate([_end(sections[0][::-1]), *strips, _end(sections[-1])])
    return triangles[(triangles != np.roll(triangles, 1, axis=1)).any(axis=2).all(axis=1)]


def loft_both_sides(halves: Sequence[Floats]) -> Floats:
    """As `loft`, from port half sections that start on the centreplane."""
    sides = np.concatenate([_strip(aft, forward) for aft, forward in pairwise(halves)])
    aft, forward = (np.vstack([half, half[-1] * (1, 0, 1)]) for half in (halves[0], halves[-1]))
    port = np.concatenate([_end(aft[::-1]), sides, _end(forward)])
    port = port[(port != np.roll(port, 1, axis=1)).any(axis=2).all(axis=1)]
    port = port[port[..., 1].any(axis=1)]  # where the breadth is nil there is no hull
    return np.concatenate([port, port[:, ::-1] * (1, -1, 1)])


def _strip(aft: Floats, forward: Floats) -> Floats:
    if len(aft) != len(forward):
        return np.vstack([aft, forward])[lace(girth_shares(aft), girth_shares(forward))]
    quads = np.stack([aft[:-1], aft[1:], forward[1:], forward[:-1]], axis=1)
    collapsed = (quads == np.roll(quads, 1, axis=1)).all(axis=2).any(axis=1)
    halved = quads[collapsed][:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
    return np.concatenate([triangulate(quads[~collapsed]), halved])


def _end(section: Floats) -> Floats:
    outline = section[(section != np.roll(section, 1, axis=0)).any(axis=1)]
    return outline[clip_ears(outline)] if len(outline) > 2 else np.empty((0, 3, 3))
