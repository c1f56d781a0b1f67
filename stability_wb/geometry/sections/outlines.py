"""Closing one section in two dimensions. Points are (y, z) in metres."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from stability_wb.common.arrays import Floats, Mask
from stability_wb.geometry.mesh.topology import components, lengths
from stability_wb.geometry.repair.limits import THIN, bulwark_height, widest_slit

_GRAIN = 1e-8  # share of the size by which a bridge overshoots, so that it surely crosses
_WIDEST_BRIDGE = 0.25  # share of the lesser of breadth and depth
_AIMED = 0.5  # the least cosine between a gap and the lines that run into it
_LEVEL = 0.5  # the steepest slope of a lid
_OUTFIT = 0.02  # share of a section which a sheet on its upper half may enfold
_MOST_ENDS, _MOST_LINES = 400, 5000


@dataclass(frozen=True)
class Limits:
    """Lengths in metres that follow from the size of the hull."""

    grain: float
    slit: float  # a gap up to this is bridged whatever lies beside it
    bridge: float  # and one up to this if the lines on both sides run into it
    bulwark: float
    least: float  # the lesser of breadth and depth

    @classmethod
    def of(cls, bounds: Floats) -> "Limits":
        """From the least and greatest x, y and z, (2, 3)."""
        size = np.ptp(bounds, axis=0)
        least, grain = float(size[1:].min()), _GRAIN * float(size.max())
        return cls(
            grain, widest_slit(bounds), _WIDEST_BRIDGE * least, bulwark_height(bounds), least
        )


@dataclass(frozen=True, eq=False)
class Outline:
    """What the lines of one section enclose. Areas are shapely geometries."""

    solid: Any  # all that the sea cannot reach within this plane
    cells: Any  # (n,): its parts between the lines
    bridges: Floats  # (n, 2, 2): across gaps
    lids: Floats  # (n, 2, 2): across an open deck
    doubt: float = 0.0  # m2 by which it may be wrong
    gap: Floats | None = None  # (2, 2): where it leaks, or else the widest bridge that is in doubt


@np.errstate(divide="ignore", invalid="ignore")  # which shapely reports of slivers
def close_outline(segments: Floats, limits: Limits) -> Outline:
    """From the segments (n, 2, 2) in which a station cuts any triangles."""
    none = np.empty((0, 2, 2))
    segments = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
    if not len(segments):
        return Outline(shapely.Polygon(), np.empty(0, dtype=object), none, none)
    lines = _noded(shapely.line_merge(shapely.multilinestrings(segments)))
    if len(lines) > _MOST_LINES:
        return tangled(segments)
    ends, aims = _free_ends(lines)
    slits, settled = _across_slits(ends, aims, segments, limits)
    wide, guesses = _aimed_pairs(ends[~settled], aims[~settled])
    is_lid = _spans_a_deck(wide, segments)
    sure = ~is_lid & (_widths(wide) <= limits.bridge)
    bridges, lids = np.concatenate([slits, wide[sure]]), wide[is_lid]

    lines = _with(lines, np.concatenate([bridges, lids]), limits)
    cells, solid, loose = _enclosed(lines, limits)
    if len(loose) and len(joints := _between_pieces(lines, limits)):
        lines, bridges = _with(lines, joints, limits), np.concatenate([bridges, joints])
        cells, solid, loose = _enclosed(lines, limits)
    if len(over_sheets := _sheet_lids(solid, loose, limits)):
        lines, lids = _with(lines, over_sheets, limits), np.concatenate([lids, over_sheets])
        cells, solid, loose = _enclosed(lines, limits)
    outer = _is_outer(wide, solid, limits) & sure
    doubts = [*zip(guesses[outer], wide[outer], strict=True)]
    lids = lids[_is_outer(lids, solid, limits)]
    if len(loose):
        doubts += _enfolded(solid, loose, ends[~settled], limits)
        doubts += _behind_gaps(lines, solid, wide[~sure & ~is_lid], limits)
        doubts += _above_lids(lids, loose, limits)
    cells, solid = _with_plates_joined(cells, solid, limits)
    gap = max(doubts, key=lambda doubt: doubt[0])[1] if doubts else None
    bridges = bridges[_is_outer(bridges, solid, limits)]
    return Outline(solid, cells, bridges, lids, sum(area for area, _ in doubts), gap)


def tangled(segments: Floats) -> Outline:
    """A section of which nothing can be made: all of it is in doubt."""
    box, none = np.array([segments.min(axis=(0, 1)), segments.max(axis=(0, 1))]), segments[:0]
    cells = np.empty(0, dtype=object)
    return Outline(shapely.Polygon(), cells, none, none, float(np.ptp(box, axis=0).prod()), box)


def pockets(solid: Any, least: float) -> list[tuple[Any, Floats]]:
    """The hollows that would hold water poured from above, each with its level mouth (2, 2).

    Those whose area is below `least` are left out.
    """
    found = []
    for part in shapely.get_parts(solid):
        if part.is_empty or part.convex_hull.area - part.area <= least:
            continue
        ring = shapely.get_coordinates(part.exterior)[:-1]
        ring = ring if part.exterior.is_ccw else ring[::-1]
        ring = np.roll(ring, -ring[:, 1].argmin(), axis=0)
        top = int(ring[:, 1].argmax())
        for way, climb in ((1, ring[: top + 1]), (-1, np.vstack([ring[:1], ring[: top - 1 : -1]]))):
            for dip in _dips(climb):
                (y, z), (y_next, z_next) = (dip - dip[0]).T, (np.roll(dip, -1, axis=0) - dip[0]).T
                if way * (y @ z_next - z @ y_next) / 2 < -least:  # so it lies outside the part
                    mouth = dip[[0, -1]]
                    water = areas_of(shapely.make_valid(shapely.Polygon(dip)))
                    found.append((water, mouth[np.argsort(mouth[:, 0])]))
    return found


def areas_of(geometry: Any) -> Any:
    """The polygons in a geometry, without its lines and points."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return shapely.multipolygons(parts[shapely.area(parts) > 0]) or shapely.Polygon()


def _dips(climb: Floats) -> Iterator[Floats]:
    """The stretches over which a chain falls below a height that it has reached, and regains it."""
    z = climb[:, 1]
    change = np.diff((z < np.maximum.accumulate(z)).astype(np.int8))
    for first, last in zip(np.flatnonzero(change > 0), np.flatnonzero(change < 0), strict=True):
        share = (z[first] - z[last]) / (z[last + 1] - z[last])
        y = climb[last, 0] + share * (climb[last + 1, 0] - climb[last, 0])
        yield np.vstack([climb[first : last + 1], [y, z[first]]])


def _noded(*lines: Any) -> Any:
    return shapely.get_parts(shapely.union_all(np.hstack(lines)))


def _widths(spans: Floats) -> Floats:
    return lengths(spans[:, 1] - spans[:, 0])


def _with(lines: Any, spans: Floats, limits: Limits) -> Any:
    if not len(spans):
        return lines
    beyond = (spans - spans[:, ::-1]) * (4 * limits.grain / _widths(spans))[:, None, None]
    return _noded(lines, shapely.linestrings(np.hstack([spans + beyond, spans])[:, [0, 2, 3, 1]]))


def _free_ends(lines: Any) -> tuple[Floats, Floats]:
    """The ends that meet no other line, and the direction in which each runs out, (n, 2) each."""
    points, line = shapely.get_coordinates(lines, return_index=True)
    first = np.flatnonzero(np.diff(line, prepend=-1))
    last = np.append(first[1:], len(line)) - 1
    ends, before = points[np.append(first, last)], points[np.append(first + 1, last - 1)]
    _, index, count = np.unique(ends @ [1, 1j], return_index=True, return_counts=True)
    free = index[count == 1][:_MOST_ENDS]
    run = ends[free] - before[free]
    return ends[free], run / lengths(run).clip(1e-150)[:, None]


def _across_slits(
    ends: Floats, aims: Floats, segments: Floats, limits: Limits
) -> tuple[Floats, Mask]:
    """Bridges from each end to the nearest line and the nearest end, and which ends have one."""
    start, run = segments[:, 0], segments[:, 1] - segments[:, 0]
    bridges, settled = [np.empty((0, 2, 2))], np.zeros(len(ends), dtype=bool)
    for index, (end, aim) in enumerate(zip(ends, aims, strict=True)):
        share = np.einsum("nd,nd->n", end - start, run) / lengths(run).clip(1e-150) ** 2
        nearest = start + share.clip(0, 1)[:, None] * run
        others = nearest[~(segments == end).all(axis=2).any(axis=1)]
        for targets in (others, np.delete(ends, index, axis=0)):
            distance = lengths(targets - end)
            distance[(targets - end) @ aim < -0.2 * distance - limits.grain] = np.inf  # behind it
            if distance.min(initial=np.inf) <= limits.slit:
                touching = distance.min() < limits.grain
                target = end + limits.grain * aim if touching else targets[distance.argmin()]
                bridges.append(np.array([[end, target]]))
                settled[index] = True
    spans = np.concatenate(bridges)
    turned = (spans[:, 0] @ [1, 1e-3] > spans[:, 1] @ [1, 1e-3])[:, None, None]
    return np.unique(np.where(turned, spans[:, ::-1], spans), axis=0), settled


def _between_pieces(lines: Any, limits: Limits) -> Floats:
    """Bridges between lines that nearly meet but have no free end there, as a fold has none."""
    tips = shapely.get_coordinates([shapely.get_point(lines, end) for end in (0, -1)]) @ [1, 1j]
    _, tip = np.unique(tips, return_inverse=True)
    first, last = tip.reshape(2, -1)
    piece = components(tip.max() + 1, first, last)[first]
    order = np.argsort(piece, kind="stable")
    pieces = shapely.multilinestrings(lines[order], indices=piece[order])
    one, other = shapely.STRtree(pieces).query(pieces, "dwithin", limits.slit)
    joints = shapely.shortest_line(pieces[one[one < other]], pieces[other[one < other]])
    spans = shapely.get_coordinates(joints).reshape(-1, 2, 2)
    return spans[_widths(spans) > 0]


def _aimed_pairs(ends: Floats, aims: Floats) -> tuple[Floats, Floats]:
    """Gaps (n, 2, 2) into which lines run from both sides, and the area that a curve would add."""
    if len(ends) < 2:
        return np.empty((0, 2, 2)), np.empty(0)
    way = ends[None] - ends[:, None]
    width = lengths(way)
    cosine = np.einsum("nmd,nd->nm", way, aims) / width.clip(1e-150)
    cost = np.where(np.minimum(cosine, cosine.T) > _AIMED, width, np.inf)
    other = cost.argmin(axis=1)
    one = np.arange(len(ends), dtype=np.intp)
    one = one[(other[other] == one) & (one < other) & np.isfinite(cost[one, other])]
    other, sine = other[one], np.sqrt((1 - cosine**2).clip(0))
    bulge = width[one, other] ** 2 * (sine[one, other] + sine[other, one]) / 12
    return np.stack([ends[one], ends[other]], axis=1), bulge


def _spans_a_deck(gaps: Floats, segments: Floats) -> Mask:
    """Which gaps are about level, and have lines below them."""
    across, up = np.abs(gaps[:, 1] - gaps[:, 0]).T
    y, z = gaps.mean(axis=1).T[..., None]
    (y0, z0), (y1, z1) = segments.transpose(1, 2, 0)
    below = ((y0 <= y) != (y1 <= y)) & ((z0 + z1) / 2 < z)
    return (up < _LEVEL * across) & below.any(axis=1)


def _enclosed(lines: Any, limits: Limits) -> tuple[Any, Any, Any]:
    """The cells between the lines, their union, and the lines that lie outside it."""
    cells, cuts, dangles, _ = map(shapely.get_parts, shapely.polygonize_full(lines))
    solid = cells[0] if len(cells) == 1 else areas_of(shapely.union_all(cells))
    loose = np.append(cuts, dangles)
    loose = loose[shapely.length(loose) > 10 * limits.grain]
    middles = shapely.line_interpolate_point(loose, 0.5, normalized=True)
    return cells, solid, loose[~shapely.intersects(solid, middles)]


def _thickened(lines: Any, limits: Limits) -> Any:
    # One by one: the buffer of lines that nearly coincide can fall apart.
    return shapely.union_all(shapely.buffer(lines, 10 * limits.grain, quad_segs=1))


def _sheet_lids(solid: Any, loose: Any, limits: Limits) -> Floats:
    """Lids over the pockets between sheets, unless those are bulwarks on a deck."""
    lids, near = [np.empty((0, 2, 2))], 40 * limits.grain
    if not len(loose):
        return lids[0]
    sheets, grown = _thickened(loose, limits), _thickened(shapely.get_parts(solid), limits)
    for water, mouth in pockets(shapely.union(grown, sheets), limits.slit**2 / 100):
        shore = shapely.intersection(water.boundary, shapely.buffer(solid, near, quad_segs=1))
        points, line = shapely.get_coordinates(shapely.get_parts(shore), return_index=True)
        deck = np.abs(np.diff(points[:, 0])) @ (np.diff(line) == 0)
        y0, z0, y1, z1 = water.bounds
        high = (
            z1 - z0 > limits.bulwark and shapely.dwithin(sheets, shapely.points(mouth), near).all()
        )
        if deck < (y1 - y0) / 2 or high:
            # Just below the rim, from wall to wall, and through both.
            level = shapely.LineString([(y0 - near, z1 - near), (y1 + near, z1 - near)])
            chords = shapely.get_parts(shapely.intersection(level, water))
            for chord in chords[shapely.length(chords) > 0]:
                reach = np.array([-1, 1]) * (near + 1e4 * limits.grain)
                lids.append(np.array([[[y, z1 - near] for y in chord.bounds[::2] + reach]]))
    return np.concatenate(lids)


def _is_outer(spans: Floats, solid: Any, limits: Limits) -> Mask:
    """Which spans have the solid on one side only."""
    if not len(spans):
        return np.zeros(0, dtype=bool)
    aside = (spans[:, 1] - spans[:, 0])[:, ::-1] * [1, -1] / _widths(spans)[:, None] * limits.grain
    one, other = (shapely.contains_xy(solid, spans.mean(axis=1) + way * aside) for way in (1, -1))
    return one != other


def _is_outfit(area: Any, solid: Any) -> bool:
    return bool(area.area < _OUTFIT * solid.area and area.bounds[1] > solid.centroid.y)


def _enfolded(solid: Any, loose: Any, ends: Floats, limits: Limits) -> list[tuple[float, Floats]]:
    """The area within each bent sheet, which may be meant to be closed, and its opening."""
    found = []
    for sheet in shapely.get_parts(_thickened(loose, limits)):
        within = shapely.difference(sheet.convex_hull, solid)
        if within.area > 2 * sheet.area and not _is_outfit(within, solid):
            found.append((within.area, _opening(sheet, ends)))
    return found


def _opening(sheet: Any, ends: Floats) -> Floats:
    """From a free end of the sheet to the nearest other; or else across the whole sheet."""
    own = np.flatnonzero(shapely.intersects_xy(sheet, ends))
    if not len(own) or len(ends) < 2:
        return ends[[own[0], own[0]]] if len(own) else np.reshape(sheet.bounds, (2, 2))
    width = lengths(ends[own, None] - ends)
    one, other = np.unravel_index(np.where(width > 0, width, np.inf).argmin(), width.shape)
    return ends[[own[one], other]]


def _behind_gaps(
    lines: Any, solid: Any, gaps: Floats, limits: Limits
) -> list[tuple[float, Floats]]:
    """The area that each gap, too wide to bridge, lays open to the sea."""
    found = []
    for gap in gaps[~shapely.contains_xy(solid, gaps.mean(axis=1))]:
        gained = shapely.difference(_enclosed(_with(lines, gap[None], limits), limits)[1], solid)
        if gained.area and not _is_outfit(gained, solid):
            found.append((gained.area, gap))
    return found


def _above_lids(lids: Floats, loose: Any, limits: Limits) -> list[tuple[float, Floats]]:
    """Where one side stands well above the other, the deck may lie at either height."""
    found = []
    for lid in lids:
        for end, other in (lid, lid[::-1]):
            near = loose[shapely.dwithin(loose, shapely.Point(end), 2e4 * limits.grain)]
            points = np.vstack([end, shapely.get_coordinates(near)])
            top = points[points[:, 1].argmax()]
            if top[1] - end[1] > limits.slit:
                found.append(((top - end)[1] * abs(other - end)[0] / 2, np.array([other, top])))
    return found


def _with_plates_joined(cells: Any, solid: Any, limits: Limits) -> tuple[Any, Any]:
    """Plates that are solids have no free ends, so their slits are closed by thickening them."""
    if not 0 < 2 * solid.area < THIN * limits.least * solid.length:
        return cells, solid
    thick = shapely.buffer(solid, limits.slit / 2, join_style="mitre")
    joined = shapely.union(solid, shapely.buffer(thick, -limits.slit / 2, join_style="mitre"))
    parts = shapely.get_parts(areas_of(joined))
    whole = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(parts)))
    holes = shapely.get_parts(shapely.difference(whole, joined))
    return np.append(cells, holes[shapely.area(holes) > 0]), whole
