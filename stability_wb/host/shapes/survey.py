"""A hull's frame and main dimensions, measured so that they keep step with it as it changes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.caching import Cache
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.ship_frame import ship_axes, yaw_matrix
from stability_wb.host.shapes import model
from stability_wb.host.shapes.frame import Frame, transformed
from stability_wb.ship import Project, Ship
from stability_wb.ship.arrangement import Arrangement

ORIGIN = ("x", "y", "z")
SIZES = ("length", "breadth", "depth")
FIGURES = ("z", "y", "x", *SIZES)  # each rests on those before it

USUAL_DRAFT = 0.7  # of the depth
RUDDER_STOCK = 0.12  # share of the waterline within which x = 0 is taken as the aft perpendicular
APPENDAGES = 0.3  # share of the height that may lie below a baseline at z = 0
_LIGHT_DRAFT = 0.25  # of the depth
_MESH_ERROR = 3e-4  # of the breadth

Figures = Mapping[str, float | None]  # in metres, by the keys of FIGURES; None where it is measured

_surveys: Cache["Survey"] = Cache(4)


@dataclass(frozen=True)
class Anchor:
    """What is fixed to a hull when its ship is made, in the coordinates of its first shape."""

    bow: Sequence[float]  # a direction
    datum: Sequence[float]  # where the model's origin lay
    drawn_from: Sequence[str]  # of "x" and "z": the datum, and no part of the hull, is their zero

    @classmethod
    def of(cls, pieces: Sequence[model.Piece], frame: Frame, draft: float | None) -> "Anchor":
        """For the hull as it now stands."""
        inward = np.linalg.inv(pieces[0].matrix)
        bow = inward[:3, :3] @ ship_axes(frame.bow, frame.up)[0]
        anchor = cls(bow.tolist(), inward[:3, 3].tolist(), ("x", "z"))
        found = survey(pieces, frame, anchor, {}, draft)
        return replace(anchor, drawn_from=found.drawn_from())

    def bow_axis(self, pieces: Sequence[model.Piece], up: str) -> str:
        """The level axis that lies nearest to where the bow now points."""
        ahead = pieces[0].matrix[:3, :3] @ self.bow
        axis = max((n for n in range(3) if ORIGIN[n] != up[-1]), key=lambda n: abs(ahead[n]))
        return ("-" if ahead[axis] < 0 else "+") + ORIGIN[axis]


@dataclass(frozen=True, eq=False)
class Survey:
    """Coordinates are the model's, after scaling and turning, in metres.

    Where the frame has a `yaw`, those of `measure` are swung by it about `shift`.
    """

    built: Arrangement
    shift: Floats  # where the zero of `built` lies
    datum: Floats
    from_datum: Sequence[str]
    draft: float | None
    yaw: float
    _ends: dict[float, tuple[float, float]] = field(default_factory=dict)

    def completed(self, typed: Figures) -> dict[str, float]:
        """Every figure: as it is typed, or else as it is measured."""
        used: dict[str, float] = {}
        for key in FIGURES:
            given = typed.get(key)
            used[key] = self.measure(key, used) if given is None else given
        return self._swung_back(used, typed) if self.yaw else used

    def measure(self, key: str, used: Mapping[str, float]) -> float:
        """One figure, given those before it."""
        if key == "y":
            return self._tidied(self._bounds[:, 1].mean(), 1)
        if key == "z":
            return self._tidied(self._baseline(), 2)
        if key == "breadth":
            return round(self.built.breadth, 3)
        aft, forward = self._waterline(used["z"], self.draft)
        if key == "x":
            near = abs(aft - self.datum[0]) < RUDDER_STOCK * (forward - aft)
            return self._tidied(self.datum[0] if near and "x" in self.from_datum else aft, 0)
        if key == "length":
            return round(forward - used["x"], 3)
        amidships = (used["x"] + forward) / 2 - self.shift[0]
        deck = self.built.deck_edge.at(amidships)[:, 2].min() + self.shift[2]
        return round(float(deck - used["z"]), 3)

    def extent(self, key: str) -> float:
        """The size of the whole hull in the direction of a figure."""
        return float(np.ptp(self._bounds[:, (*ORIGIN, *SIZES).index(key) % 3]))

    def is_near(self, point: Floats) -> bool:
        """Whether a point lies within the hull's bounds, widened by `APPENDAGES` each way."""
        low, high = self._bounds
        return bool((np.abs(point - (low + high) / 2) <= (0.5 + APPENDAGES) * (high - low)).all())

    def rake(self, baseline: float) -> float:
        """How much shorter or longer the waterline is at a light draught."""
        light = self._waterline(baseline, _LIGHT_DRAFT * (self._deck - baseline))
        return float(np.abs(np.subtract(light, self._waterline(baseline, self.draft))).sum())

    def drawn_from(self) -> list[str]:
        """The coordinates that count from the datum, where the hull alone would give others."""
        found, bare = replace(self, yaw=0.0).completed({}), replace(self, from_datum=())
        return [key for key in ("x", "z") if found[key] != bare.measure(key, found)]

    def _swung_back(self, used: dict[str, float], typed: Figures) -> dict[str, float]:
        """A typed x or y stays, so the origin slides along the other of the ship's axes."""
        back = yaw_matrix(-self.yaw)[:2, :2]
        step = np.array([used["x"], used["y"]]) - self.shift[:2]
        for axis in (axis for axis in (0, 1) if typed.get(ORIGIN[axis]) is not None):
            step[axis] = -back[axis, 1 - axis] * step[1 - axis] / back[axis, axis]
        x, y = (self.shift[:2] + back @ step).round(6).tolist()
        slid = self.shift[0] + step[0] - used["x"] if typed.get("length") is None else 0.0
        return used | {"x": x, "y": y, "length": round(float(used["length"] - slid), 6)}

    @cached_property
    def _bounds(self) -> Floats:
        return self.built.hull.bounds + self.shift

    @cached_property
    def _deck(self) -> float:
        return float(self.built.depth + self.shift[2])

    @cached_property
    def _keel(self) -> float:
        return float(keel_of(self.built) + self.shift[2])

    @property
    def _noise(self) -> float:
        return _MESH_ERROR * self.built.breadth

    def _baseline(self) -> float:
        below = self.datum[2] - self._bounds[0, 2]
        likely = -self._noise <= below < APPENDAGES * self.extent("z")
        return float(self.datum[2]) if likely and "z" in self.from_datum else self._keel

    def _waterline(self, baseline: float, draft: float | None) -> tuple[float, float]:
        z = baseline + (USUAL_DRAFT * (self._deck - baseline) if draft is None else draft)
        if z not in self._ends:
            aft, forward = waterline_ends(self.built.hull.triangles, z - self.shift[2])
            self._ends[z] = float(aft + self.shift[0]), float(forward + self.shift[0])
        return self._ends[z]

    def _tidied(self, value: float, axis: int) -> float:
        """The facets of a mesh must not take a hull off the axes that it was drawn on."""
        near = abs(value - self.datum[axis]) < self._noise
        return round(float(self.datum[axis] if near else value), 6) + 0.0


def survey(
    pieces: Sequence[model.Piece], frame: Frame, anchor: Anchor, typed: Figures, draft: float | None
) -> Survey:
    """The hull, ready to be measured. The origin of `frame` does not count."""
    turned = replace(frame, origin=(0.0, 0.0, 0.0), yaw=0.0)
    datum = turned.to_ship(transformed(np.array(anchor.datum), pieces[0].matrix)).round(6) + 0.0
    # Built where the origin is likely to be, the hull is repaired and sliced only once.
    x, y, z = (
        float(at if (given := typed.get(key)) is None else given)
        for key, at in zip(ORIGIN, datum, strict=True)
    )
    likely = replace(frame, origin=(x, y, z))
    shift = np.array(likely.origin)
    datum = shift + yaw_matrix(frame.yaw) @ (datum - shift)
    shapes = tuple((piece.signature, piece.matrix.tobytes()) for piece in pieces)
    kept = tuple(anchor.drawn_from)
    return _surveys.get(
        (shapes, likely, datum.tobytes(), kept, draft),
        lambda: Survey(bare_hull(pieces, likely), shift, datum, kept, draft, frame.yaw),
    )


def bare_hull(pieces: Sequence[model.Piece], frame: Frame) -> Arrangement:
    """A ship that has nothing but this hull."""
    shapes = tuple(shape for piece in pieces for shape in piece.shapes(frame))
    return Project(ship=Ship(hull=shapes)).built


def keel_of(built: Arrangement) -> float:
    """The lowest point amidships, or of the whole hull if nothing lies there."""
    section = built.hull.cut(np.array([built.midships])).points
    return float(section[:, 1].min() if len(section) else built.hull.bounds[0, 2])


def waterline_ends(triangles: Floats, z: float) -> tuple[float, float]:
    """The least and greatest x at which the triangles (n, 3, 3) pass the height `z`."""
    start, end = triangles.reshape(-1, 3), np.roll(triangles, 1, axis=1).reshape(-1, 3)
    crossing = (start[:, 2] < z) & (end[:, 2] >= z)
    if not crossing.any():
        raise InputError(Text("That waterline misses the hull. Give a draught within its depth."))
    start, end = start[crossing], end[crossing]
    x = start[:, 0] + (z - start[:, 2]) / (end[:, 2] - start[:, 2]) * (end[:, 0] - start[:, 0])
    return float(x.min()), float(x.max())
