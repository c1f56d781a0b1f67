"""Ways in which real models are imperfect. Each takes outward triangles and a random generator."""

import numpy as np
import trimesh

from tests.support.clipping import below
from tests.support.ships.hulls import box


def normals(triangles):
    vectors = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True).clip(1e-30)


def quad(a, b, c, d):
    return np.array([[a, b, c], [a, c, d]], dtype=float)


def quartered(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    return np.stack([a, ab, ca, ab, b, bc, ca, bc, c, ab, bc, ca], axis=1).reshape(-1, 3, 3)


def inside_out(triangles, rng):
    return triangles[:, ::-1]


def mixed_normals(triangles, rng):
    return np.where(rng.random(len(triangles))[:, None, None] < 0.4, triangles[:, ::-1], triangles)


def half(triangles, rng):
    side = rng.choice([-1, 1])
    return below(triangles, side * triangles[..., 1])


def open_deck(triangles, rng):
    return triangles[normals(triangles)[:, 2] < 0.9]


def open_transom(triangles, rng):
    return triangles[triangles[..., 0].max(axis=1) > triangles[..., 0].min() + 1e-9]


def hairline_gaps(triangles, rng):
    """Every corner of every face is moved by itself."""
    return triangles + rng.uniform(-1, 1, triangles.shape) * 10 ** rng.uniform(-7, -3.3)


def loose_patches(triangles, rng):
    seeds = triangles[rng.integers(len(triangles), size=8)].mean(axis=1)
    patch = np.linalg.norm(triangles.mean(axis=1)[:, None] - seeds, axis=2).argmin(axis=1)
    return triangles + rng.uniform(-5e-4, 5e-4, (len(seeds), 1, 3))[patch]


def uneven_seams(triangles, rng):
    """Some faces are divided and their neighbours are not."""
    divided = rng.random(len(triangles)) < rng.uniform(0.05, 0.5)
    return np.concatenate([triangles[~divided], quartered(triangles[divided])])


def pinholes(triangles, rng):
    """A small triangle is missing from the middle of some faces."""
    chosen = rng.permutation(len(triangles))[:5]
    outer = triangles[chosen]
    inner = outer.mean(axis=1, keepdims=True) * 0.97 + outer * 0.03
    ahead, within = np.roll(outer, -1, axis=1), np.roll(inner, -1, axis=1)
    frames = [np.stack(face, axis=2) for face in ((outer, ahead, within), (outer, within, inner))]
    return np.concatenate([np.delete(triangles, chosen, 0), np.reshape(frames, (-1, 3, 3))])


def lost_faces(triangles, rng):
    return np.delete(triangles, rng.integers(len(triangles), size=1 + len(triangles) // 200), 0)


def doubled_faces(triangles, rng):
    twins = triangles[rng.random(len(triangles)) < rng.choice([0.1, 0.5, 1])]
    return np.concatenate([triangles, mixed_normals(np.roll(twins, 1, axis=1), rng)])


def degenerate_faces(triangles, rng):
    a, b, _ = triangles[rng.integers(len(triangles), size=6)].transpose(1, 0, 2)
    needles = [np.stack(face, axis=1) for face in ((a, a, b), (a, a, a), (a, (a + b) / 2, b))]
    return np.concatenate([triangles, *needles])


def cut_in_two(triangles, rng):
    """Two closed bodies that overlap along part of the length."""
    aft, length = triangles[..., 0].min(), np.ptp(triangles[..., 0])
    start, end = aft + length * rng.uniform(0.3, 0.45), aft + length * rng.uniform(0.5, 0.6)
    return np.concatenate([_end_of(triangles, end, 1), _end_of(triangles, start, -1)])


def nested_body(triangles, rng):
    inner = box(*_room(triangles))
    return np.concatenate([triangles, inner[:, :: rng.choice([-1, 1])]])


def loose_deck(triangles, rng):
    x0, x1, y0, y1, z, _ = _room(triangles)
    return np.concatenate([triangles, quad((x0, y0, z), (x1, y0, z), (x1, y1, z), (x0, y1, z))])


def joined_deck(triangles, rng):
    """An interior deck that shares its edge with the sides."""
    z = np.quantile(triangles[..., 2], [0, 1]) @ [0.6, 0.4] + rng.uniform(0, 0.05)
    return _partitioned(triangles, 2, z)


def joined_bulkhead(triangles, rng):
    return _partitioned(triangles, 0, np.ptp(triangles[..., 0]) * rng.uniform(0.3, 0.7))


def plated(triangles, thickness, keep):
    """The faces that `keep` picks, as a solid of the given thickness inside them."""
    mesh = trimesh.Trimesh(**trimesh.triangles.to_kwargs(triangles[keep]))
    outer, inner = mesh.vertices, mesh.vertices - thickness * mesh.vertex_normals
    a, b = mesh.edges[trimesh.grouping.group_rows(mesh.edges_sorted, require_count=1)].T
    rim = [np.stack(f, 1) for f in ((outer[b], outer[a], inner[a]), (outer[b], inner[a], inner[b]))]
    return np.concatenate([outer[mesh.faces], inner[mesh.faces[:, ::-1]], *rim])


def _room(triangles):
    """A box within any of the test hulls."""
    x, y, z = triangles.reshape(-1, 3).T
    middle, breadth = np.abs(y).max() * 0.75, np.abs(y).max() * 0.05
    low, depth = z.min(), np.ptp(z)
    along = x.min() + np.ptp(x) * np.array([0.4, 0.55])
    return *along, middle - breadth, middle + breadth, low + 0.45 * depth, low + 0.55 * depth


def _lid(part, axis, at):
    """A fan over the cut edges of `part`, which may fold but encloses the right volume."""
    following = np.roll(part, -1, axis=1)
    cut = (np.abs(part[..., axis] - at) < 1e-9) & (np.abs(following[..., axis] - at) < 1e-9)
    hub = np.broadcast_to(part[cut].mean(axis=0), part[cut].shape)
    return np.stack([following[cut], part[cut], hub], axis=1)


def _end_of(triangles, x, sign):
    part = below(triangles, sign * (triangles[..., 0] - x)).round(9)
    return np.concatenate([part, _lid(part, 0, round(x, 9))])


def _partitioned(triangles, axis, at):
    one, other = (below(triangles, s * (triangles[..., axis] - at)).round(9) for s in (1, -1))
    return np.concatenate([one, other, _lid(one, axis, round(at, 9))])
