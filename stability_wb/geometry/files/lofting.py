"""A surface through transverse sections, joined by straight lines between matched points."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from stability_wb.common.arrays import Floats, Indices
from stability_wb.common.progress import checkpoint
from stability_wb.geometry.files.model import panel_triangles, with_three_corners
from stability_wb.geometry.mesh.polygons import clip_ears, girth_shares, lace

_KNUCKLE = np.radians(15)  # the least turn of an outline that is a corner
_STRAIGHT = 1e-6  # radians
_MOST_KNUCKLES = 24
_HEM = 1 / 32  # of the distance between two stations
_CLEARLY_LESS = 0.7  # of the twist that joining the points in turn gives


def loft(sections: Sequence[Floats], *, in_turn: bool = False) -> Floats:
    """Outward triangles (n, 3, 3) through `sections` (k, 3), with the two end faces.

    The sections ascend in x and run anticlockwise in (y, z); two at one x make a step. Their last
    point is not joined to their first, so an open deck stays open. Points are matched by the shape
    of the sections, or `in_turn` where they are known to lie on the same lines.
    """
    sides = _sides(sections, in_turn)
    return with_three_corners(np.concatenate([_end(sections[0][::-1]), sides, _end(sections[-1])]))


def loft_both_sides(halves: Sequence[Floats], *, in_turn: bool = False) -> Floats:
    """As `loft`, from port half sections that start on the centreplane."""
    aft, forward = (np.vstack([half, half[-1] * (1, 0, 1)]) for half in (halves[0], halves[-1]))
    return with_mirror_image(
        with_three_corners(
            np.concatenate([_end(aft[::-1]), _sides(halves, in_turn), _end(forward)])
        )
    )


def with_mirror_image(port: Floats) -> Floats:
    """Triangles (n, 3, 3) of the port side, and those of the starboard side."""
    port = port[port[..., 1].any(axis=1)]  # where the breadth is nil there is no hull
    return np.concatenate([port, port[:, ::-1] * (1, -1, 1)])


def without_repeats(chain: Floats) -> Floats:
    """A chain (k, d) without the points that only repeat the one before."""
    return chain[np.concatenate([[True], np.diff(chain, axis=0).any(axis=1)])]


def _sides(sections: Sequence[Floats], in_turn: bool) -> Floats:
    return np.concatenate([_strip(aft, forward, in_turn) for aft, forward in pairwise(sections)])


def _strip(aft: Floats, forward: Floats, in_turn: bool) -> Floats:
    checkpoint()
    same_count = len(aft) == len(forward)
    if not (same_count and (in_turn or (aft[:, 2] == forward[:, 2]).all())):
        one, other = without_repeats(aft), without_repeats(forward)
        shares = _matched_shares(one[:, 1:], other[:, 1:])
        if not (same_count and _follow_in_turn(aft, forward, _resampled(one, other, *shares))):
            return _laced(one, other, *shares)
    return _panels(aft, forward)


def _laced(aft: Floats, forward: Floats, here: Floats, there: Floats) -> Floats:
    """Panels between matched points. A narrow hem at each end leads to the section's own points."""
    one, other = _resampled(aft, forward, here, there)
    one, other = one + _HEM * (other - one), other + _HEM * (one - other)
    shares = np.union1d(here, there)
    after = np.vstack([aft, one])[lace(here, shares)]
    before = np.vstack([forward, other])[lace(there, shares)]
    return np.concatenate([after, _panels(one, other), before[:, ::-1]])


def _panels(aft: Floats, forward: Floats) -> Floats:
    return panel_triangles(np.stack([aft[:-1], aft[1:], forward[1:], forward[:-1]], axis=1))


def _resampled(one: Floats, other: Floats, here: Floats, there: Floats) -> tuple[Floats, ...]:
    """Both chains, with a point wherever either has one."""
    shares = np.union1d(here, there)
    return tuple(
        np.column_stack([np.interp(shares, own, axis) for axis in chain.T])
        for chain, own in ((one, here), (other, there))
    )


def _follow_in_turn(aft: Floats, forward: Floats, by_shape: tuple[Floats, ...]) -> bool:
    """Whether equally many points may be taken to lie on the same lines, such as chines."""
    spare = [_has_spare_points(section) for section in (aft, forward)]
    for stem, other in ((aft, 1), (forward, 0)):
        if not np.ptp(stem[:, 1]):  # it has no shape to go by
            return not spare[other]
    clearly_less = _CLEARLY_LESS * _twist(aft, forward) - _STRAIGHT
    return not all(spare) and _twist(*by_shape) >= clearly_less


def _has_spare_points(section: Floats) -> bool:
    """Whether some points lie on straight lines, where they mark nothing."""
    return bool((np.abs(_turns(without_repeats(section[:, 1:]))) <= _STRAIGHT).any())


def _twist(one: Floats, other: Floats) -> float:
    """How unlike in direction the joined edges are, summed over their lengths."""
    a, b = (np.diff(chain[:, 1] + 1j * chain[:, 2]) for chain in (one, other))
    angle = np.where((a == 0) | (b == 0), _KNUCKLE, np.abs(np.angle(a * b.conj())))
    return float(angle @ (np.abs(a) + np.abs(b)))


def _matched_shares(one: Floats, other: Floats) -> tuple[Floats, Floats]:
    """For the points (k, 2) of two outlines, numbers from 0 to 1 that agree where they correspond.

    Corners are matched to like corners, and what lies between them by its girth.
    """
    if not (np.ptp(one[:, 0]) and np.ptp(other[:, 0])):  # a stem: only the heights can tell
        here, there = (girth_shares(_in_unit_box(chain) * (1e-12, 1)) for chain in (one, other))
        return here, there
    here, there = (girth_shares(_in_unit_box(chain)) for chain in (one, other))
    ours, theirs = _like_knuckles(one, other, here, there)
    there = np.interp(there, [0, *there[theirs], 1], [0, *here[ours], 1])
    return here.round(9), there.round(9)


def _in_unit_box(outline: Floats) -> Floats:
    size = np.ptp(outline, axis=0)
    return outline / np.where(size > 0, size, 1)


def _turns(outline: Floats) -> Floats:
    """The angle through which an outline (k, 2) turns at each inner point."""
    edges = np.diff(outline @ (1, 1j))
    return np.angle(edges[1:] * edges[:-1].conj())


def _knuckles(outline: Floats) -> tuple[Indices, Floats, np.ndarray]:
    """The numbers of the corners, their turns, and the directions (n, 2) before and after each."""
    turns = _turns(outline)
    sharpest = np.argsort(-np.abs(turns), kind="stable")[:_MOST_KNUCKLES]
    at = np.sort(sharpest[np.abs(turns[sharpest]) > _KNUCKLE])
    edges = np.diff(outline @ (1, 1j))
    return at + 1, turns[at], np.column_stack([edges[at], edges[at + 1]])


def _like_knuckles(one: Floats, other: Floats, here: Floats, there: Floats) -> Indices:
    """Pairs (2, n) of corners, in order, that are most alike in place and in direction."""
    (ours, our_turns, our_edges), (theirs, their_turns, their_edges) = map(_knuckles, (one, other))
    askew = np.abs(np.angle(our_edges[:, None] * their_edges.conj())).sum(axis=2) / np.pi
    apart = np.abs(here[ours, None] - there[theirs])
    gain = 0.4 + 0.6 * np.sqrt(np.abs(np.outer(our_turns, their_turns))) - askew - apart
    gain[np.outer(our_turns, their_turns) < 0] = -1
    best = np.zeros((len(ours) + 1, len(theirs) + 1))
    for i, row in enumerate(gain):
        best[i + 1, 1:] = np.maximum.accumulate(np.maximum(best[i, 1:], best[i, :-1] + row))
    pairs: list[tuple[int, int]] = []
    i, j = gain.shape
    while best[i, j] > 0:
        if best[i, j] == best[i - 1, j]:
            i -= 1
        elif best[i, j] == best[i, j - 1]:
            j -= 1
        else:
            i, j = i - 1, j - 1
            pairs.insert(0, (ours[i], theirs[j]))
    return np.array(pairs, dtype=np.intp).reshape(-1, 2).T


def _end(section: Floats) -> Floats:
    outline = section[(section != np.roll(section, 1, axis=0)).any(axis=1)]
    flat = len(outline) < 3 or not np.ptp(outline[:, 1])
    return np.empty((0, 3, 3)) if flat else outline[clip_ears(outline)]
