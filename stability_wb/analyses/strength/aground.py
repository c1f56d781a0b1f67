"""Grounding and docking: the reaction, the stability that is left, and the load on the girder."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from stability_wb.analyses.advice import Advice, once
from stability_wb.analyses.strength.inputs import DockingInputs, GroundingInputs
from stability_wb.analyses.strength.longitudinal import complaints, judged, strength_data
from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY
from stability_wb.common.errors import InputError, require_package
from stability_wb.common.exhibits import (
    Axis,
    Chart,
    Column,
    Exhibit,
    Fact,
    Facts,
    Line,
    Plot,
    Status,
    Table,
    Verdict,
)
from stability_wb.common.inputs import Point
from stability_wb.common.text import Text, at_least
from stability_wb.criteria import overall
from stability_wb.criteria.strength import rules
from stability_wb.criteria.strength.exhibits import curve_plot, station_table, usual_stations
from stability_wb.criteria.strength.inputs import PAIRS, Place, inputs_of
from stability_wb.criteria.strength.limits import limits_of
from stability_wb.criteria.strength.usage import Strength, strength_of
from stability_wb.ship import LoadedShip, MissingInput, Project
from stability_wb.ship.results import Load
from stability_wb.ship.strength.afloat import weighed
from stability_wb.ship.strength.aground import Aground, aground, landed, on_the_blocks

_HEELS = np.arange(-40, 40.1, 2.5)
_FINE_HEELS = 26  # within one step of those
_UPRIGHT = 1e-5  # m of GZ
_DOCKING_LIST = 0.5  # degrees
_OFF_THE_HULL = 0.02  # of her breadth
_ROWS_ON_THE_BLOCKS = 8


@dataclass(frozen=True, eq=False)
class _Resting:
    """What grounding and docking share. `strength` is None where `lacking` says why."""

    found: Aground
    gz: Floats  # at `_HEELS`
    reactions: Floats
    strength: Strength | None
    lacking: tuple[str, ...]

    @cached_property
    def heel(self) -> float | None:
        """At rest, to starboard; None beyond the curve. Of two angles of loll, the greater."""
        middle, found = len(_HEELS) // 2, []
        if abs(self.gz[middle]) < _UPRIGHT and self.found.borne.gm >= 0:
            return 0.0
        for side in (1, -1):
            heels, levers = _HEELS[middle::side], side * self.gz[middle::side]
            if levers[0] < _UPRIGHT:
                (rising,) = np.nonzero(levers[1:] > 0)
                if not len(rising):
                    return None
                # GZ has a corner where she lifts off, so one step of the curve is too coarse.
                heels = np.linspace(heels[rising[0]], heels[rising[0] + 1], _FINE_HEELS)
                levers = side * self.found.heeled(heels)[0]
                first = int(np.argmax(levers[1:] > 0))
                around = slice(first, first + 2)
                found.append(float(np.interp(0, levers[around], heels[around])))
        return max(found, key=abs)

    @property
    def reaction_at_rest(self) -> float | None:
        """In tonnes, at `heel`. Off the centreline it is far less than that held upright."""
        if not (heel := self.heel):
            return None if heel is None else self.found.reaction
        return self.found.heeled(np.array([heel]))[1].item()

    def flooded(self, heel: float) -> tuple[str, ...]:
        """The openings under water at her `heel` of rest, with the reaction that she has there."""
        reaction = Load(name="", mass=-(self.reaction_at_rest or 0.0), cog=self.found.contact)
        return self.found.afloat.with_loads(reaction).flooded_at(heel)

    @property
    def data(self) -> dict[str, Any]:
        found, borne, strength = self.found, self.found.borne, self.strength
        rows = zip(_HEELS.tolist(), self.gz.tolist(), self.reactions.tolist(), strict=True)
        return {
            "aground": found.reaction > 0,
            "contact": list(found.contact),
            "depth": found.depth,
            "reaction": found.reaction,
            "reaction_force": found.reaction * GRAVITY,
            **{key: getattr(borne, key) for key in ("draft_aft", "draft_forward", "kg", "gm")},
            "gm_afloat": found.afloat.gm,
            "heel": self.heel,
            "reaction_at_rest": self.reaction_at_rest,
            "curve": [{"heel": heel, "gz": gz, "reaction": lift} for heel, gz, lift in rows],
            "strength": strength and strength_data(strength, usual_stations(strength).tolist()),
        }

    @property
    def warnings(self) -> tuple[str, ...]:
        doubts = _contact_doubts(self.found.afloat, self.found.contact)
        return once(*doubts, *self.lacking, *(self.strength.warnings if self.strength else ()))


def grounding(loaded: LoadedShip, project: Project, inputs: GroundingInputs) -> Advice:
    """It carries no verdict. What endangers her is an alarm. The limits at sea apply."""
    ship = weighed(loaded)
    _check_contact(ship, inputs.at)
    resting = _resting(aground(ship, inputs.at, inputs.depth, inputs.contact_length), project, None)
    found, dangers = resting.found, []
    if resting.heel is None:
        dangers.append(Text("Aground, she falls over beyond {heel:g}°.", heel=_HEELS[-1]))
    elif found.borne.gm < 0:
        dangers.append(Text("Aground, GM is negative, so she lolls."))
    if resting.heel is not None and (flooded := resting.flooded(resting.heel)):
        dangers.append(Text("Aground, water enters by: {names}.", names=flooded))
    for each in complaints(judged(resting.strength) if resting.strength else ()):
        dangers.append(Text("{name}. {reason}", name=Text("Aground"), reason=each))
    clear = Text("She floats clear of the ground at this depth.")
    notes = [] if found.reaction else [clear]
    warnings = once(*dangers, *resting.warnings)

    def draw() -> Iterator[Exhibit]:
        yield _facts(Text("Aground"), resting, [], notes)
        yield from _curves(resting)

    return Advice("not-applicable", resting.data, warnings, draw, alarms=tuple(dangers))


def docking(loaded: LoadedShip, project: Project, inputs: DockingInputs) -> Advice:
    """At the critical instant GM must be above `least_gm`, and any limits in harbour must hold."""
    ship = weighed(loaded)
    ends = inputs.keel or ship.perpendiculars
    contact = ends[int(ship.trim < inputs.trim)], 0.0, inputs.keel_height
    _check_contact(ship, contact)
    resting = _resting(
        landed(ship, contact, inputs.trim, inputs.contact_length), project, "harbour"
    )
    gm, blocks = resting.found.borne.gm, on_the_blocks(resting.found)
    stable: Status = "pass" if gm > inputs.least_gm else "fail"
    low = Text(
        "At the critical instant GM is {gm:.3f} m, and must be above {least:.3f} m. Reduce the "
        "trim, or lower G.",
        gm=gm,
        least=inputs.least_gm,
    )
    checks = judged(resting.strength) if resting.strength else []
    asked = rules.ID in project.criteria or limits_of(inputs_of(project), loaded.built.frames).bands
    open_ended = resting.lacking if asked else ()
    causes = (*[low] * (stable == "fail"), *complaints(checks), *open_ended)
    statuses: list[Status] = [stable, *(check.status for check in checks)]
    status = overall([*statuses, "missing-input"] if open_ended else statuses)
    listed = Text("She is not upright. Take the list off her before she lands.")
    alarms = (listed,) * (ship.heel is None or abs(ship.heel) > _DOCKING_LIST)
    shore_by = _vanishing_draft(blocks[0], blocks[2])
    assumed = Text("The keel is taken to bear from one perpendicular to the other.")
    notes = [Text("Assumed: {text}", text=assumed)] * (inputs.keel is None)

    def draw() -> Iterator[Exhibit]:
        lost = shore_by and at_least(math.ceil(100 * shore_by) / 100)
        more = [
            Fact(Text("Least GM at the critical instant"), inputs.least_gm, "m"),
            Fact(Text("Draught amidships at which GM is lost"), lost, "m", 2),
            Fact(Text("Verdict"), Verdict(status)),
        ]
        yield _facts(Text("At the critical instant"), resting, more, notes)
        yield _blocks_table(*blocks)
        yield from _curves(resting)

    data = resting.data | {"least_gm": inputs.least_gm, "draft_of_no_gm": shore_by}
    return Advice(status, data, once(*causes, *alarms, *resting.warnings), draw, causes, alarms)


def _check_contact(ship: LoadedShip, contact: Point) -> None:
    low, high = ship.hull.bounds + np.array([[-1], [1]]) * _OFF_THE_HULL * ship.breadth
    if (contact < low).any() or (contact > high).any() or ship.freeboard([contact]).item() >= 0:
        raise InputError(
            Text(
                "The point of contact, at x, y, z = {point:.2f} m, is not on the hull under water. "
                "Give a point of her bottom, with z from the baseline.",
                point=tuple(map(float, contact)),
            )
        )


def _contact_doubts(ship: LoadedShip, contact: Point) -> Iterator[Text]:
    """No error, since a model may lack the skeg or the bar keel that she rests on."""
    shapely = require_package("shapely")
    near, (aft, forward) = _OFF_THE_HULL * ship.breadth, ship.hull.bounds[:, 0]
    x = (contact[0] + near * np.array([-1, 0, 1])).clip(aft + near / 2, forward - near / 2)
    outlines = [each.boundary for each in ship.hull.cut(x).polygons() if not each.is_empty]
    if not any(each.distance(shapely.Point(contact[1:])) <= near for each in outlines):
        yield Text(
            "The point of contact, at x, y, z = {point:.2f} m, is over {near:.2f} m from her "
            "shell. The reaction and GM depend on it: give the point of her bottom, or the ends of "
            "her keel, that will bear.",
            point=tuple(map(float, contact)),
            near=near,
        )


def _resting(found: Aground, project: Project, place: Place | None) -> _Resting:
    gz, reactions = found.heeled(_HEELS)
    try:
        return _Resting(found, gz, reactions, strength_of(found.borne, project, place=place), ())
    except MissingInput as error:
        lacking = Text("Shear and moment were not worked out. {cause}", cause=error.message)
        return _Resting(found, gz, reactions, None, (lacking,))


def _vanishing_draft(drafts: Floats, gm: Floats) -> float | None:
    (lost,) = np.nonzero(gm <= 0)
    if not len(lost):
        return None
    around = [lost[0], max(lost[0] - 1, 0)]
    return float(np.interp(0, gm[around], drafts[around]))


def _facts(caption: str, resting: _Resting, more: list[Fact], notes: Sequence[str]) -> Facts:
    found, borne, heel = resting.found, resting.found.borne, resting.heel
    x, y, z = found.contact
    facts = [
        Fact(Text("Contact, from the aft perpendicular"), x, "m", 2),
        *(Fact(Text("At frame"), label) for label in borne.built.frames.cells(x)),
        Fact(Text("Contact, to port"), y, "m", 2),
        Fact(Text("Contact, above the baseline"), z, "m", 2),
        Fact(Text("Depth of water"), found.depth, "m"),
        Fact(Text("Reaction"), found.reaction, "t", 1),
        Fact(Text("Displacement"), borne.displacement, "t", 1),
        Fact(Text("Draught at the aft perpendicular"), borne.draft_aft, "m"),
        Fact(Text("Draught at the forward perpendicular"), borne.draft_forward, "m"),
        Fact("KM", borne.km, "m"),
        Fact(Text("KG, with the reaction"), borne.kg, "m"),
        Fact(Text("GM afloat"), found.afloat.gm, "m"),
        Fact(Text("GM that is left"), borne.gm, "m"),
        Fact(Text("Heel to starboard"), heel, "deg", 1),
    ]
    if heel:
        facts.append(Fact(Text("Reaction at that heel"), resting.reaction_at_rest, "t", 1))
    how = Text(
        "The reaction is a negative weight at the contact. These figures are those of the ship "
        "held upright, corrected for free surface, with her hull intact."
    )
    return Facts(caption, [*facts, *more], [how, *notes], abreast=True)


def _blocks_table(drafts: Floats, reactions: Floats, gm: Floats) -> Table:
    """Down to the first draught that has no GM."""
    last = min(int(np.argmax(gm <= 0)) if (gm <= 0).any() else len(gm), len(gm) - 1)
    rows = np.unique(np.linspace(0, last, _ROWS_ON_THE_BLOCKS).round().astype(np.intp))
    columns = [
        (Column(Text("Draught amidships"), "m", 2), drafts[rows]),
        (Column(Text("Reaction"), "t", 0), reactions[rows]),
        (Column("GM", "m", 2), gm[rows]),
    ]
    note = Text("The side blocks or shores must hold her before GM is lost.")
    return Table.from_columns(Text("On the keel blocks, as the water falls"), columns, [note])


def _curves(resting: _Resting) -> Iterator[Exhibit]:
    found = resting.found
    lines = [
        Line(_HEELS, resting.gz, Text("With the reaction"), "bold"),
        Line(_HEELS, found.afloat.gz(_HEELS), Text("Afloat"), "dashed"),
    ]
    plots = [Plot(Axis(Text("Heel to starboard"), "deg"), Axis("GZ", "m"), lines)]
    note = Text(
        "She heels about the contact alone, which stays at its depth, so the reaction changes "
        "with heel. GZ is the righting moment over the displacement at that heel."
    )
    yield Chart(Text("The stability that is left"), plots, notes=[note])
    shown = _HEELS % 10 == 0
    columns = [
        (Column(Text("Heel to starboard"), "deg", 0), _HEELS[shown]),
        (Column("GZ", "m"), resting.gz[shown]),
        (Column(Text("Reaction"), "t", 1), resting.reactions[shown]),
    ]
    yield Table.from_columns(Text("Righting lever and reaction"), columns)
    if strength := resting.strength:
        caption = Text("Shear force and bending moment, with the reaction")
        yield Chart(caption, [curve_plot(strength, quantity) for quantity in PAIRS], 2)
        table = station_table(strength)
        assumed = [Text("Assumed: {text}", text=text) for text in strength.assumptions]
        yield Table(caption, table.columns, table.rows, [*table.notes, *assumed], key_columns=2)
