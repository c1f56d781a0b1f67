"""Closed test hulls as outward triangles (n, 3, 3), and the public ones where they are at hand."""

import numpy as np
import pytest
import trimesh

from tests.support.freecad_profile import REPOSITORY

PUBLIC_HULLS = REPOSITORY.parent / "shared" / "hulls"


def public_hull(name):
    """Path of a public hull. They belong to others, so the test is skipped without them."""
    if not (PUBLIC_HULLS / name).exists():
        pytest.skip(f"the public hull {name} is not beside this checkout")
    return PUBLIC_HULLS / name


def loft(x, sections):
    """Skin anticlockwise (y, z) outlines of equal point count, with fans over both ends.

    Two outlines at one x make a step.
    """
    sections = np.asarray(sections, dtype=float)
    along = np.broadcast_to(np.asarray(x, dtype=float)[:, None, None], (*sections.shape[:2], 1))
    rings = np.concatenate([along, sections], axis=2)
    turned = np.roll(rings, -1, axis=1)
    a, b, c, d = (part.reshape(-1, 3) for part in (rings[:-1], turned[:-1], turned[1:], rings[1:]))
    aft, forward = (np.broadcast_to(ring.mean(axis=0), ring.shape) for ring in rings[[0, -1]])
    faces = [(a, b, c), (a, c, d), (aft, turned[0], rings[0]), (forward, rings[-1], turned[-1])]
    return np.concatenate([np.stack(face, axis=1) for face in faces])


def rectangle(y0, y1, z0, z1):
    return [(y0, z0), (y1, z0), (y1, z1), (y0, z1)]


def box(x0=0, x1=60, y0=-6, y1=6, z0=0, z1=8):
    return loft([x0, x1], [rectangle(y0, y1, z0, z1)] * 2)


def stepped_box():
    """60 x 12 x 6 m, with a poop to 8 m aft of x = 13.7 and a forecastle to 9 m from x = 48.9."""

    def outline(top):
        return [(-6, 0), (6, 0), (6, 6), (6, top), (-6, top), (-6, 6)]

    tops = [8, 8, 6, 6, 9, 9]
    return loft([0, 13.7, 13.7, 48.9, 48.9, 60], [outline(top) for top in tops])


def tunnel_barge():
    """40 x 10 x 5 m, with a tunnel 4 m wide and 2 m high along its bottom."""
    outline = [(-5, 0), (-2, 0), (-2, 2), (2, 2), (2, 0), (5, 0), (5, 5), (-5, 5)]
    return loft([0, 40], [outline] * 2)


def round_bilge(frames=31, girth=12, skew=0.0):
    """A 30 x 7 x 4 m boat with transom, sheer, flare and a keel 0.3 m below the baseline.

    `skew` widens the port side and narrows the other.
    """
    x = np.linspace(0, 30, frames)
    angle = np.linspace(0, np.pi / 2, girth)
    sections = []
    for along in x / 30:
        half = 3.5 * (1 - 0.3 * max(1 - along / 0.4, 0) ** 2 - 0.98 * max(along * 2 - 1, 0) ** 2.4)
        bottom = 1.3 * max(1 - along / 0.3, 0) ** 2 + 2.2 * max(along / 0.15 - 17 / 3, 0) ** 2
        top = 4 + 3.2 * (along - 0.4) ** 2
        y = 0.05 + half * np.sin(angle) ** (0.5 + along**3)
        z = bottom + (top - bottom) * (1 - np.cos(angle) ** 0.8)
        side = np.array([(0.05, bottom - 0.3), *zip(y, z, strict=True)])
        sections.append(np.concatenate([side * [1 + skew, 1], side[::-1] * [skew - 1, 1]]))
    return loft(x, sections)


def catamaran():
    hull = round_bilge(frames=16, girth=7) * [1, 0.4, 1]
    return np.concatenate([hull + np.array([0, side, 0]) for side in (-4, 4)])


def dtmb_5415():
    return np.array(trimesh.load(public_hull("dtmb5415.stl"), process=False).triangles)
