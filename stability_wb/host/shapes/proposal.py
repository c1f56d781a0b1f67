"""A first guess at a hull's frame and main dimensions, for the user to confirm."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.host.document.linked_fields import is_pick, items_of, pick_of
from stability_wb.host.shapes import model
from stability_wb.host.shapes.frame import Frame
from stability_wb.host.shapes.survey import (
    APPENDAGES,
    RUDDER_STOCK,
    USUAL_DRAFT,
    bare_hull,
    keel_of,
    waterline_ends,
)
from stability_wb.ship.arrangement import Arrangement

_SHAPES = ("Part::Feature", "Mesh::Feature", "App::Link")
_SHORTEST, _LONGEST = 0.6, 600.0  # m; beyond these, metres and millimetres were mixed up
_END = 0.1  # share of the length whose fullness tells bow from stern
_FULLER = 1.3  # by which the stern must exceed the bow before the model is turned
_ON_CENTRELINE = 0.01  # of the breadth
_ABOVE_THE_DECK = 0.02  # of the hull's height, from which a solid counts as standing there


def propose(
    hull: Any, bow: str | None, up: str, scale: float | None, draft: float | None
) -> dict[str, Any]:
    """Values for a new ship. The model's own origin is kept along each axis where it is likely."""
    pieces = pieces_of(hull)
    frame = likely_axes(pieces, bow, up, scale)
    built = bare_hull(pieces, frame)
    low, high = built.hull.bounds
    middle = (low[1] + high[1]) / 2
    y = 0.0 if abs(middle) < _ON_CENTRELINE * built.breadth else middle
    keel = keel_of(built)
    z = 0.0 if 0 <= -low[2] < APPENDAGES * (high[2] - low[2]) else keel
    draft = USUAL_DRAFT * (built.depth - z) if draft is None else draft
    aft, forward = waterline_ends(built.hull.triangles, z + draft)
    x = 0.0 if abs(aft) < RUDDER_STOCK * (forward - aft) else aft
    depth = float(built.deck_edge.at((x + forward) / 2)[:, 2].min()) - z
    sizes = {"length": forward - x, "breadth": built.breadth, "depth": depth}
    origin = [round(float(value), 6) + 0.0 for value in (x, y, z)]
    placing = {"bow": frame.bow, "up": frame.up, "scale": frame.scale, "origin": origin}
    return placing | {key: round(float(size), 3) for key, size in sizes.items()}


def pieces_of(hull: Any) -> list[model.Piece]:
    """The shapes of one pick from the model, or of several."""
    picks = filter(is_pick, items_of(hull))
    pieces = [piece for pick in picks for piece in model.pieces(*pick_of(pick))]
    if not pieces:
        raise InputError(Text("Select the hull: a solid, a body, a link or a mesh."))
    return pieces


def likely_axes(pieces: list[model.Piece], bow: str | None, up: str, scale: float | None) -> Frame:
    """A frame at the model's origin. A `bow` or `scale` that is None is guessed."""
    frame = _first_frame(pieces, bow, up, scale)
    if bow is None and _stern_first(bare_hull(pieces, frame)):
        return replace(frame, bow="-" + frame.bow[1])  # type: ignore[arg-type]
    return frame


def loose_solids(document: Any, claimed: Iterable[Any]) -> list[Any]:
    """The finished shapes that are in view, and are no part of the lists of picks `claimed`."""
    picked = _picked(claimed)
    taken = picked.union(*(obj.OutListRecursive for obj in picked))
    shapes = [obj for obj in document.Objects if any(map(obj.isDerivedFrom, _SHAPES))]
    return [obj for obj in model.end_results(shapes) if obj not in taken and _is_in_view(obj)]


def successors(solids: Iterable[Any], claimed: Iterable[Any]) -> list[Any]:
    """Those of `solids` that were built from a shape which is picked in `claimed`, and is hidden.

    FreeCAD hides it after a cut, a fusion, or a further feature of its body.
    """
    picked = _picked(claimed)
    hidden = {obj for obj in picked if not obj.Visibility}

    def sources(solid: Any) -> set[Any]:
        tip = getattr(solid, "Tip", None)
        return model.built_from(solid) | (set(tip.OutListRecursive) if tip else set())

    return [solid for solid in solids if hidden & sources(solid)]


def on_deck(solids: Iterable[Any], hull: Any, frame: Frame) -> list[Any]:
    """Those of `solids` that lie over the hull, and reach above its deck at their middle."""
    starts = _triangles(hull, frame)
    starts, ends = starts.reshape(-1, 3), np.roll(starts, 1, axis=1).reshape(-1, 3)
    found = []
    for solid in solids:
        with suppress(InputError):  # it has no faces, as a sketch has none
            points = _triangles(solid, frame).reshape(-1, 3)
            low, high = points.min(axis=0), points.max(axis=0)
            x = (max(low[0], starts[:, 0].min()) + min(high[0], starts[:, 0].max())) / 2
            cut = (starts[:, 0] < x) != (ends[:, 0] < x)
            a, b = starts[cut], ends[cut]
            _, y, z = (a + (b - a) * ((x - a[:, 0]) / (b - a)[:, 0])[:, None]).T
            over_the_hull = len(y) and low[1] < y.max() and high[1] > y.min()
            if over_the_hull and high[2] > z.max() + _ABOVE_THE_DECK * np.ptp(z):
                found.append(solid)
    return found


def _picked(claimed: Iterable[Any]) -> set[Any]:
    return {pick_of(x)[0] for picks in claimed for x in items_of(picks) if is_pick(x)}


def _triangles(picks: Any, frame: Frame) -> Floats:
    return np.concatenate([part for piece in pieces_of(picks) for part in piece.parts(frame)])


def _is_in_view(obj: Any) -> bool:
    """A feature of a body is not: the body stands for it."""
    parent = obj.getParentGeoFeatureGroup()
    within = parent is None or (parent.TypeId != "PartDesign::Body" and _is_in_view(parent))
    return bool(obj.Visibility and within)


def _first_frame(pieces: list[model.Piece], bow: Any, up: Any, scale: float | None) -> Frame:
    points = np.concatenate([part for piece in pieces for part in piece.parts(Frame())])
    extent = np.ptp(points.reshape(-1, 3), axis=0)
    level = [axis for axis in "xyz" if axis != up[-1:]]
    longest = max(level, key=lambda axis: extent["xyz".index(axis)])
    if scale is None:
        scale = 1000.0 if extent.max() < _SHORTEST else 0.001 if extent.max() > _LONGEST else 1.0
    return Frame(bow=bow or "+" + longest, up=up, scale=scale)  # type: ignore[arg-type]


def _stern_first(built: Arrangement) -> bool:
    """A bow is narrower than a stern, unless the two ends are much alike."""
    (aft, *_), (forward, *_) = built.hull.bounds
    reach = _END * (forward - aft)
    ends = [built.hull.cut(np.array([x])).points for x in (aft + reach / 2, forward - reach / 2)]
    if not all(map(len, ends)):
        return False
    return bool(np.ptp(ends[1][:, 0]) > _FULLER * np.ptp(ends[0][:, 0]))
