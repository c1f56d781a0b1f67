"""A ship's frame and main dimensions: those that follow the hull, and typed ones that it has left.

A figure that follows is measured whenever the ship is read. Its property only shows it.
"""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from typing import Any, cast

import FreeCAD
import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError, StabilityError
from stability_wb.common.inputs import entries
from stability_wb.common.text import Text, in_turn
from stability_wb.geometry import HullError
from stability_wb.host import faults
from stability_wb.host.document.fields import Origin, assign
from stability_wb.host.document.linked_fields import is_pick, pick_of
from stability_wb.host.document.schema import object_type, object_types
from stability_wb.host.document.script_values import typed as checked
from stability_wb.host.following import basis, frames, positions
from stability_wb.host.following.positions import Shift
from stability_wb.host.shapes import model
from stability_wb.host.shapes.frame import MM_PER_M, ORIGIN_LABELS, Frame, transformed
from stability_wb.host.shapes.proposal import pieces_of
from stability_wb.host.shapes.survey import FIGURES, ORIGIN, SIZES, Anchor, Figures, Survey, survey
from stability_wb.ship import FrameTable, Shape, Ship
from stability_wb.ship.arrangement import Arrangement
from stability_wb.ship.openings.deck_edge import picked_deck_edge

FRAME_KEYS = tuple(item.key for item in entries(Frame))
ANCHORING = ("hull", "bow", "up", "scale")  # where one is changed, the hull is anchored anew
# The values that bear on a measurement.
BEARING = (*ANCHORING, "yaw", "design_draft", "deck_edge", "non_buoyant", "buoyant_height")
LABELS = dict(zip(ORIGIN, ORIGIN_LABELS, strict=True)) | {
    item.key: item.label for item in entries(Ship) if item.key in SIZES
}

_PATHS = {key: f"Origin.{key}" for key in ORIGIN} | {key: key.title() for key in SIZES}
_SWITCHES = {key: f"{path.title().replace('.', '')}Given" for key, path in _PATHS.items()}
_LEAST_MOVE = 0.002  # m
_MOVE = 5e-4  # of the hull's extent: less is the rounding of a figure, or the facets of the mesh
# Where it is not known what the hull measured when a figure was typed: room for plating and camber.
_PLAUSIBLE = {"x": 0.01, "y": _MOVE, "z": 0.01, "length": 0.01, "breadth": 0.01, "depth": 0.02}


@dataclass(frozen=True)
class Drift:
    """A typed figure that the hull has moved away from. `key` is "x", "y", "z" or a size's."""

    key: str
    typed: float  # m
    measured: float


def typed_figures(ship: Any) -> dict[str, float | None]:
    """In metres. None for one that follows the hull, or is not given."""
    fields = object_type(ship).fields
    found = dict(zip(ORIGIN, fields["origin"].get(ship), strict=True))
    if ship.Follow:
        found |= {key: None for key in ORIGIN if not getattr(ship, _SWITCHES[key])}
    return found | {key: fields[key].get(ship) for key in SIZES}


def as_values(figures: Mapping[str, float | None]) -> dict[str, Any]:
    """The figures under the keys that a ship takes them by."""
    return {"origin": [figures[key] for key in ORIGIN]} | {key: figures[key] for key in SIZES}


def as_figures(values: Mapping[str, Any]) -> dict[str, float | None]:
    """The reverse of `as_values`."""
    origin = zip(ORIGIN, values.get("origin") or [None] * 3, strict=True)
    return dict(origin) | {key: values.get(key) for key in SIZES}


def unmeasured(ship: Any, given: Mapping[str, Any]) -> Mapping[str, Any]:
    """Values of the ship without what is only shown, which may lag behind the hull."""
    if not ship.Follow:
        return given
    turning = {"bow": None} if "anchor" in basis.read(ship) else {}
    return {**given, **turning, "origin": as_values(typed_figures(ship))["origin"]}


def measured(ship: Any) -> dict[str, Any]:
    """The bow, origin and sizes of a ship that follows her hull, as they are now.

    Nothing for a hull that is refused: the calculation says why, and Check hull shows where.
    """
    if ship.Follow and _picks(ship):
        with suppress(HullError):
            return measure(_inputs(ship), typed_figures(ship), anchor_of(ship))
    return {}


def measure(given: Mapping[str, Any], typed: Figures, anchor: Anchor | None) -> dict[str, Any]:
    """As `measured`, from the values of `BEARING`. With no `anchor`, as for a new ship."""
    frame, _, found = _survey(given, typed, anchor, turning=True)
    figures = found.completed(typed)
    if given.get("non_buoyant") or given.get("buoyant_height") is not None:
        figures |= _of_buoyant_body(given, frame, figures, typed)
    if typed["depth"] is None:
        figures["depth"] = _picked_depth(given.get("deck_edge"), frame, figures) or figures["depth"]
    return {"bow": frame.bow, **as_values(figures)}


def in_metres(given: Mapping[str, Any], table: Callable[[], FrameTable]) -> dict[str, Any]:
    """Some values of a ship, with each frame in them looked up."""
    fields = object_types()["ship"].fields
    return {key: frames.in_metres(fields[key], value, table) for key, value in given.items()}


def anchor_of(ship: Any) -> Anchor | None:
    """None until the hull has first been measured."""
    kept = basis.read(ship).get("anchor")
    return Anchor(**kept) if kept else None


def frame_of(ship: Any) -> Frame:
    """Where the ship frame lies in the model."""
    found = measured(ship)
    placing = {key: found[key] for key in FRAME_KEYS if key in found}
    return checked(_inputs(ship, FRAME_KEYS) | placing, Frame, "")


def shift_of(ship: Any) -> Shift:
    """How far the origin has moved within the hull; as last shown if that cannot be measured."""
    with suppress(StabilityError), faults.as_errors():
        if ship is not None and "start" in basis.read(ship) and _picks(ship):
            return _shift(ship, _placed(ship))[0]
    return positions.shown(ship)


def drifts(ship: Any) -> list[Drift]:
    """The typed figures that fitted the hull as it was, and not as it is."""
    found = []
    with suppress(StabilityError):  # a hull that cannot be measured gives no result either
        found = [drift for drift, _, moved in _compared(ship) if moved]
    return sorted(found, key=lambda drift: list(LABELS).index(drift.key))


def warnings(ship: Any) -> tuple[str, ...]:
    """One warning for all the `drifts`, if there are any."""
    figures = [
        Text(
            "{label}: {typed:.3f} m (hull: {measured:.3f} m)",
            label=LABELS[drift.key],
            typed=drift.typed,
            measured=drift.measured,
        )
        for drift in drifts(ship)
    ]
    if not figures:
        return ()
    listed = figures[0]
    for figure in figures[1:]:
        listed = Text("{first}; {then}", first=listed, then=figure)
    found = Text(
        "The hull has moved away from typed figures, which the results still use. {figures}.",
        figures=listed,
    )
    return (in_turn([found, Text("Renew or keep them on FreeCAD's dashboard.")]),)


def renewal(ship: Any) -> dict[str, Any]:
    """The changes by which the `drifts` are mended, and follow the hull from then on."""
    found, typed = drifts(ship), typed_figures(ship)
    if not found:
        return {}
    if not ship.Follow and typed["length"] is None:
        # Without a length, x = 0 need not be a perpendicular, so none can be measured from it.
        return as_values(typed | {drift.key: drift.measured for drift in found})
    return {"follow": True} | as_values(typed | {drift.key: None for drift in found})


def without_echoes(ship: Any, changes: Mapping[str, Any]) -> dict[str, Any]:
    """`changes` in which figures that follow, and come back as they were given out, still do."""
    changes = dict(changes)
    if changes.get("follow") is True and (now := measured(ship)):
        typed = as_values(typed_figures(ship))
        changes |= {key: typed[key] for key in typed if changes.get(key) == now[key]}
    return changes


def check_unbound(ship: Any, keys: Collection[str]) -> None:
    """Refuse to change figures that an expression would overwrite at the next recompute."""
    for key in (key for key in _bound(ship) if key in keys):
        raise InputError(
            Text(
                "{input} is set by an expression. Change or remove that in the property view.",
                input=LABELS[key],
            )
        )


def _bound(ship: Any) -> list[str]:
    """The figures that an expression sets."""
    paths = {path.strip(".") for path, _ in ship.ExpressionEngine}
    return [key for key, path in _PATHS.items() if {path, path.partition(".")[0]} & paths]


def note(ship: Any, *, afresh: bool = False) -> None:
    """Remember what the hull measures for each figure that was just typed, or for all `afresh`."""
    for key in _bound(ship):
        assign(ship, _SWITCHES[key], True)
    known = basis.read(ship)
    typed = {key: value for key, value in typed_figures(ship).items() if value is not None}
    noted = {key: pair[0] for key, pair in known.get("typed", {}).items()}
    if not _picks(ship):
        return
    first = _carrier(ship)[0]
    anchored = "anchor" in known and known.get("start", {}).get("shape") == first
    if afresh or noted != typed or not anchored:
        anchor = _surveyed(ship)[1]
        pairs = {
            drift.key: [drift.typed, then] for drift, then, _ in _compared(ship, afresh=afresh)
        }
        start = _shift(ship, _placed(ship))[1]
        basis.write(ship, {"anchor": asdict(anchor), "typed": pairs, "start": start})
    track(ship)


def track(ship: Any) -> None:
    """Keep the model's place of the origin at no shift, for a hull with a new first shape."""
    first = _carrier(ship)[0] if _picks(ship) else None
    if first == basis.read(ship).get("start", {}).get("shape", ""):
        frame = checked(_inputs(ship, FRAME_KEYS), Frame, "")  # any origin will do, so no mesh
        shift = _shift(ship, frame)[0]
        at = np.subtract(frame.origin, (shift["x"], 0, shift["z"]))
        assign(ship, "FirstOrigin", FreeCAD.Vector(*at.round(6).tolist()))


def let_go(ship: Any, name: str) -> None:
    """Forget what the change of the property `name` has overtaken. New axes change no figure."""
    gone = ["anchor"] if name == "Hull" else ["anchor", "start"]
    basis.write(ship, {key: kept for key, kept in basis.read(ship).items() if key not in gone})


def mark_older(ship: Any) -> None:
    """For a ship that was saved with no memory of the hull to which her figures were typed."""
    basis.write(ship, {"older": True})


def show(ship: Any) -> None:
    """Set the properties of the figures that follow. A size that cannot be measured is NaN."""
    if not (ship.Follow and _picks(ship)):
        return
    fields, found = object_type(ship).fields, {}
    try:
        found = measured(ship)
    finally:
        for key in (key for key in SIZES if not getattr(ship, _SWITCHES[key])):
            assign(ship, _PATHS[key], found.get(key, math.nan) * MM_PER_M)
    if found:
        fields["bow"].set(ship, found["bow"])
        cast(Origin, fields["origin"]).show(ship, found["origin"])


def switch(ship: Any) -> None:
    """`Follow` has changed: every figure now follows, or is typed as it stands."""
    for key, name in _SWITCHES.items():
        known = key in ORIGIN or getattr(ship, _PATHS[key]).Value > 0
        assign(ship, name, not ship.Follow and known)


def moved_by_hand(ship: Any, before: Sequence[float]) -> None:
    """Make each coordinate of the origin that differs from `before`, in mm, a typed one."""
    for key, was, now in zip(ORIGIN, before, ship.Origin, strict=True):
        if not math.isclose(was, now, abs_tol=1e-6):
            assign(ship, _SWITCHES[key], True)


def _inputs(ship: Any, keys: Sequence[str] = BEARING) -> dict[str, Any]:
    fields = object_type(ship).fields
    shown = {key: fields[key].get(ship) for key in keys}
    shift = shift_of(ship) if any(fields[key].axes and shown[key] for key in keys) else None
    return in_metres(frames.recalled(ship, shown, shift), lambda: frames.table_of(ship, shift))


def _placed(ship: Any) -> Frame:
    """As `frame_of`, without the typed positions, which depend on it."""
    given, typed = _inputs(ship, FRAME_KEYS), typed_figures(ship)
    if not ship.Follow:
        return cast(Frame, checked(given, Frame, ""))
    draft = {"design_draft": object_type(ship).fields["design_draft"].get(ship)}
    given |= {"hull": _picks(ship), **draft}
    frame, anchor, found = _survey(given, typed, anchor_of(ship), turning=True)
    if draft["design_draft"] is not None:  # it counts from the baseline, and decides the x
        z = found.measure("z", {}) if typed["z"] is None else typed["z"]
        level = replace(frame, origin=(*frame.origin[:2], z))
        given |= positions.moved(ship, draft, _shift(ship, level)[0])
        found = _survey(given, typed, anchor, turning=True)[2]
    at = found.completed(typed)
    return replace(frame, origin=(at["x"], at["y"], at["z"]))


def _shift(ship: Any, frame: Frame) -> tuple[Shift, dict[str, Any]]:
    """The shift of this frame, and the `start` to remember: where the origin was in the hull.

    Places in the hull count from a `point` that goes with the placement of its `_carrier`.
    """
    (name, matrix), start = _carrier(ship), basis.read(ship).get("start", {})
    same = start.get("shape") == name
    inward = np.linalg.inv(frame.matrix @ matrix)
    point = start["point"] if same else inward[:3, 3].round(6).tolist()
    behind = -frame.to_ship(transformed(np.array(point), matrix))
    now = dict(zip(ORIGIN, (behind.round(6) + 0.0).tolist(), strict=True))
    given, shift = typed_figures(ship), dict(positions.shown(ship))
    typed = {key: [given[key], now[key]] for key in shift if given[key] is not None}
    if same:
        for key, (figure, then) in start["typed"].items():
            if figure == given[key]:  # a hull that leaves a typed origin behind is a `Drift`
                now[key] = typed[key][1] = then
        shift = {key: now[key] - start[key] for key in shift}
    elif start:  # another hull, or the same one with a new first shape
        was = np.array(tuple(ship.FirstOrigin))
        found = _survey({**asdict(frame), "hull": _picks(ship)}, {}, None, turning=False)[2]
        if found.is_near(was):
            shift = dict(zip(shift, (frame.origin - was)[::2].tolist(), strict=True))
        else:  # it was drawn elsewhere, so the figures stay, and count from its own origin
            for key, pair in typed.items():
                now[key] = pair[1] = round(now[key] + found.completed({})[key] - pair[0], 6)
    shift = {key: round(value, 6) + 0.0 for key, value in shift.items()}
    zero = {key: round(now[key] - shift[key], 6) + 0.0 for key in shift}
    return shift, {"shape": name, "point": point, "typed": typed, **zero}


def _carrier(ship: Any) -> tuple[str, Floats]:
    """The name and the matrix of the hull's first shape, or of the main body within that."""
    first = pieces_of(_picks(ship))[0]
    name, matrix = first.name, first.matrix
    for body in model.main_bodies(ship.Document.getObject(first.name)):
        name, matrix = f"{name}.{body.Name}", matrix @ model.placement_of(body)
    return name, matrix


def _picks(ship: Any) -> list[Any]:
    return list(filter(is_pick, object_type(ship).fields["hull"].get(ship) or ()))


def _survey(
    given: Mapping[str, Any], typed: Figures, anchor: Anchor | None, *, turning: bool
) -> tuple[Frame, Anchor, Survey]:
    pieces, draft = pieces_of(given["hull"]), given.get("design_draft")
    frame = checked({key: given.get(key) for key in FRAME_KEYS}, Frame, "")
    anchor = anchor or Anchor.of(pieces, frame, draft)
    if turning:
        frame = replace(frame, bow=anchor.bow_axis(pieces, frame.up))  # type: ignore[arg-type]
    return frame, anchor, survey(pieces, frame, anchor, typed, draft)


def _surveyed(ship: Any) -> tuple[Frame, Anchor, Survey]:
    return _survey(_inputs(ship), typed_figures(ship), anchor_of(ship), turning=ship.Follow)


def _of_buoyant_body(
    given: Mapping[str, Any], frame: Frame, figures: Mapping[str, float], typed: Figures
) -> dict[str, float]:
    """The breadth and depth that are not typed, without the parts that give no buoyancy."""
    placed = replace(frame, origin=(figures["x"], figures["y"], figures["z"]))

    def shapes(item: Any) -> list[Shape]:
        if not is_pick(item):
            return [checked(item, Shape, "non_buoyant")]
        return [shape for piece in model.pieces(*pick_of(item)) for shape in piece.shapes(placed)]

    hull, regions = (
        tuple(shape for item in given.get(key) or () for shape in shapes(item))
        for key in ("hull", "non_buoyant")
    )
    height, length = given.get("buoyant_height"), figures["length"]
    built = Arrangement(Ship(hull=hull, length=length, non_buoyant=regions, buoyant_height=height))
    return {key: round(getattr(built, key), 3) for key in SIZES[1:] if typed[key] is None}


def _picked_depth(deck_edge: Any, frame: Frame, figures: Mapping[str, float]) -> float | None:
    """The height amidships of a deck edge that the user has given."""
    placed = replace(frame, origin=(figures["x"], figures["y"], figures["z"]))
    points = []
    for item in deck_edge or ():
        if is_pick(item):
            pieces = model.pieces(*pick_of(item), lines=True)
            points += [at for piece in pieces for line in piece.lines(placed) for at in line]
        else:
            points.append(item)
    if not points:
        return None
    return round(float(picked_deck_edge(tuple(points)).at(figures["length"] / 2)[:, 2].min()), 3)


def _compared(ship: Any, *, afresh: bool = False) -> Iterator[tuple[Drift, float, bool]]:
    """Each typed figure, what the hull measured when it was typed, and whether it has moved."""
    typed, known = typed_figures(ship), {} if afresh else basis.read(ship)
    if not _picks(ship) or all(value is None for value in typed.values()):
        return
    found = _surveyed(ship)[2]
    used: dict[str, float] = {}  # as they would be once renewed
    for key in FIGURES:
        given = typed[key]
        used[key] = now = found.measure(key, used)
        if given is None:
            continue
        was, then = known.get("typed", {}).get(key, (None, now))
        if was != given:
            doubted = known.get("older") and abs(given - now) > _leeway(found, key, used["z"])
            then = given if doubted else now
        least = max(_LEAST_MOVE, _MOVE * found.extent(key))
        moved = abs(now - then) > least and abs(now - given) > least
        used[key] = now if moved else given
        yield Drift(key, given, now), then, moved


def _leeway(found: Survey, key: str, baseline: float) -> float:
    """The perpendiculars may have been set at any waterline."""
    rake = found.rake(baseline) if key in ("x", "length") else 0.0
    return _PLAUSIBLE[key] * found.extent(key) + rake
