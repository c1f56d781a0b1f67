"""What is doubtful about a loading condition, though it can be calculated."""

from collections.abc import Iterator
from functools import lru_cache

from stability_wb.common.text import Text
from stability_wb.geometry import Body
from stability_wb.hydrostatics import hydrostatics_at
from stability_wb.ship.conditions.interface import LoadedShip
from stability_wb.ship.inputs.plausibility import ON_BOARD, Misfit, figures_of, misfits
from stability_wb.ship.openings.clearances import Inlets

_GREAT_TRIM = 0.1  # share of the length
SMALL_TANK = 0.01  # m of GM, as in IS Code B 3.1.12
_GREAT_LIST = 5.0  # degrees
READING_OF_A_MARK = 0.01  # m by which a draught may exceed the stated one
_ABOVE_THE_BASELINE = 0.1  # share of the draught
_BELOW_THE_BASELINE = 0.02
_MORE_THAN_A_KEEL = 0.3  # share of the waterplane that the hull has at the baseline


def resting_doubts(loaded: LoadedShip) -> Iterator[Text]:
    """A ship that capsizes, lolls, lists, or lies deeper than her full-load draught."""
    if loaded.heel is None:
        yield Text("The ship has no stable position short of 90° of heel: she capsizes.")
    elif loaded.gm < 0:
        yield Text(
            "GM is {gm:.3f} m, so the ship is unstable upright and lolls to {heel:.1f}°.",
            gm=loaded.gm,
            heel=abs(loaded.heel),
        )
    elif abs(loaded.heel) > _GREAT_LIST:
        yield Text(
            "The ship lists {heel:.1f}° to {side} at rest. Check the weights' y, which is positive "
            "to port, and the tanks on each side.",
            heel=abs(loaded.heel),
            side=Text("starboard") if loaded.heel > 0 else Text("port"),
        )
    full_draft = loaded.ship.full_draft
    if full_draft is not None and loaded.draft > full_draft + READING_OF_A_MARK:
        yield Text(
            "The draught of {draft:.3f} m is deeper than the full-load draught of {full:.3f} m.",
            draft=loaded.draft,
            full=full_draft,
        )


def loading_doubts(loaded: LoadedShip, inlets: Inlets) -> Iterator[str]:
    """Those of `resting_doubts`, misplaced weights, and whatever is under water at rest."""
    yield from resting_doubts(loaded)
    yield from _weight_doubts(loaded)
    yield from filter(None, [misplaced_baseline(loaded)])
    if abs(loaded.trim) > _GREAT_TRIM * loaded.length:
        yield Text(
            "The trim is {trim:.2f} m. Check the weights' x, which runs forward from the aft "
            "perpendicular.",
            trim=loaded.trim,
        )
    for inlet in (inlets.edge, *inlets.openings):
        depth = -loaded.freeboard(inlet.points, loaded.heel or 0.0).min()
        if depth > 0:
            yield Text(
                '"{name}" is {depth:.3f} m under water with the ship at rest.',
                name=inlet.name,
                depth=depth,
            )


def misplaced_baseline(loaded: LoadedShip) -> Text | None:
    """A warning, unless z = 0 is at the bottom of the hull. A keel or a skeg may go lower."""
    hull, upright = loaded.hull, loaded.upright
    bottom = float(hull.bounds[0, 2])
    misplaced = bottom > _ABOVE_THE_BASELINE * loaded.draft or min(upright.kb, loaded.draft) <= 0
    if not misplaced and bottom < -_BELOW_THE_BASELINE * loaded.draft:
        misplaced = _area_at_baseline(hull) > _MORE_THAN_A_KEEL * upright.waterplane_area
    if not misplaced:
        return None
    return Text(
        "The hull's lowest point is at z = {bottom:.3f} m. Draughts and KG are measured from "
        "z = 0, and the rules take that as the keel. Move the origin there.",
        bottom=bottom,
    )


@lru_cache(maxsize=6)
def _area_at_baseline(hull: Body) -> float:
    """A little below it, so that a flat bottom at z = 0 with a keel under it does not count."""
    level = float(hull.bounds[0, 2]) / 10
    return hydrostatics_at(hull, level).waterplane_area


def misplaced_loads(loaded: LoadedShip) -> list[Misfit]:
    """The weights and liquids whose centre is not on board, however it was given."""
    label = Text("Centre of gravity")
    figures = (
        figure
        for row in loaded.loads
        if row.mass
        for figure in figures_of(f"weight.{row.name}.cog", row.name, label, row.cog, "m", ON_BOARD)
    )
    return misfits(figures, loaded.built.sizes.get)


def _weight_doubts(loaded: LoadedShip) -> Iterator[str]:
    astray = misplaced_loads(loaded)
    yield from (x.message for x in astray if x.confirmation not in loaded.ship.confirmed)
    if not astray and loaded.cog[2] < loaded.built.model.bounds[0, 2]:
        yield Text(
            "The centre of gravity is at z = {z:.3f} m, below the hull. Check the weights' z, "
            "which runs up from the baseline.",
            z=loaded.cog[2],
        )
    yield from filter(None, [second_lightship(loaded)])
    yield from (message for _, message in unnamed_liquids(loaded))


def second_lightship(loaded: LoadedShip) -> Text | None:
    """A warning, if the ship and the condition both have a lightship."""
    shared = len(loaded.built.lightship)
    again = [row.name for row in loaded.loads[shared:] if row.kind == "lightship"]
    if not (shared and again):
        return None
    return Text(
        "The ship's lightship is counted, and so is {names} of this condition. Remove one if "
        "they are the same.",
        names=again,
    )


def unnamed_liquids(loaded: LoadedShip) -> Iterator[tuple[str, Text]]:
    """The name of each tank that would cost GM if its liquid were a consumable, and a warning."""
    filled = {row.name: row for row in loaded.loads if row.kind == "tank" and row.mass}
    for space in () if loaded.condition.actual else loaded.built.tanks:
        tank = space.tank
        if tank.name in filled and tank.contents == "other" and tank.fsm is None:
            loss = (space.greatest_fsm - filled[tank.name].fsm) / loaded.displacement
            if loss >= SMALL_TANK:
                warning = Text(
                    'The tank "{name}" names no liquid. If it is drawn from at sea, it costs '
                    "up to {loss:.3f} m of GM: give its contents.",
                    name=tank.name,
                    loss=loss,
                )
                yield tank.name, warning
