"""The sections of a hull that was closed in two dimensions, at its own stations or any others."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from stability_wb.common.arrays import Floats
from stability_wb.common.progress import checkpoint
from stability_wb.geometry.mesh.topology import Surface
from stability_wb.geometry.repair.limits import MOST_DOUBT
from stability_wb.geometry.sections.hollows import pockets_of
from stability_wb.geometry.sections.outlines import Limits, Outline, close_outline, tangled
from stability_wb.geometry.slicing import cut_segments
from stability_wb.geometry.stations import Stations

_LEAKING = 50 * MOST_DOUBT  # share of its area by which a single section may be in doubt


@dataclass(frozen=True, eq=False)
class Envelope:
    """A surface, and what its sections were found to enclose at the stations of a quadrature."""

    surface: Surface
    limits: Limits
    edges: Floats  # of the panels, each of which holds two stations
    stations: Stations
    wet: Stations  # the hollows there that the sea reaches
    dry: Stations  # and those that it does not

    def cut(self, x: Floats, weight: Floats) -> Stations:
        """Sections at ascending `x`. Their hollows count as those of the nearest station do."""
        panel = (np.searchsorted(self.edges, x, side="right") - 1).clip(0, len(self.edges) - 2)
        nearest = 2 * panel + (x > (self.edges[panel] + self.edges[panel + 1]) / 2)
        outlines = outlines_at(self.surface, x, self.limits)
        sections = [self._section(*pair) for pair in zip(outlines, nearest, strict=True)]
        return Stations.from_polygons(x, weight, sections)

    @cached_property
    def _known(self) -> list[tuple[Any, Any, Any]]:
        found = (stations.polygons() for stations in (self.stations, self.wet, self.dry))
        return list(zip(*found, strict=True))

    def _section(self, outline: Outline, station: int) -> Any:
        known, wet, dry = self._known[station]
        if is_leaking(outline):  # at a hole that lies between the stations
            return known
        water = [] if wet.is_empty else [c for c in outline.cells if _rather(c, wet, known)]
        held = [] if dry.is_empty else [p for p, _ in pockets_of(outline) if _rather(p, dry, wet)]
        return filled(outline.solid, held, water)


def outlines_at(surface: Surface, x: Floats, limits: Limits) -> list[Outline]:
    """The closed sections at ascending `x`. One that falls in a crack is cut just beside it."""
    outlines = _outlines(surface, x, limits)
    aft, forward = surface.bounds[:, 0]
    for index, outline in enumerate(outlines):
        if aft < x[index] < forward and (is_leaking(outline) or outline.solid.is_empty):
            beside = _outlines(surface, x[index] + np.array([-1, 1]) * limits.slit, limits)
            if not any(is_leaking(one) or one.solid.is_empty for one in beside):
                outlines[index] = beside[0]
    return outlines


def is_leaking(outline: Outline) -> bool:
    """Whether a notable part of a section is in doubt."""
    return bool(outline.doubt > _LEAKING * outline.solid.area)


def filled(solid: Any, dry: list[Any], wet: list[Any]) -> Any:
    """A section with its `dry` pockets, and without its `wet` cells."""
    if dry:  # a pocket's mouth ends on the outline only to rounding, which would leave a crack
        grain = 1e-9 * solid.length
        solid = shapely.union_all([solid, *shapely.buffer(dry, grain, join_style="mitre")])
    return shapely.difference(solid, shapely.union_all(wet)) if wet else solid


def _outlines(surface: Surface, x: Floats, limits: Limits) -> list[Outline]:
    cut = cut_segments(surface.vertices, surface.faces, x)
    order = np.argsort(cut.station, kind="stable")
    segments = np.stack([cut.start, cut.end], axis=1)[order]
    starts = np.searchsorted(cut.station[order], np.arange(1, len(x), dtype=np.intp))
    outlines = []
    for own in np.split(segments, starts)[: len(x)]:
        checkpoint()
        try:
            outlines.append(close_outline(own, limits))
        except shapely.errors.GEOSException:
            outlines.append(tangled(own))
    return outlines


def _rather(area: Any, one: Any, other: Any) -> bool:
    return bool(shapely.intersection(area, one).area > shapely.intersection(area, other).area)
