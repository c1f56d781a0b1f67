"""The chapters that describe the ship: particulars, arrangement, lightship and tanks."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from stability_wb.common.exhibits import Cell, Column, Fact, Facts, Row, Table
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.report.booklet.loading.inclining import NOT_INCLINED, inclining_test
from stability_wb.report.booklet.loading.weights import weights_table
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.exhibits.drawings import (
    body_plan,
    opening_letter,
    profile_and_plan,
    sectional_area_chart,
)
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.report.model import Block, Notice, Paragraph, Section
from stability_wb.ship import MissingInput, Project
from stability_wb.ship.inputs.labels import (
    BILGES,
    CONTENTS,
    FREE_SURFACE_METHODS,
    OPENING_KINDS,
    SHIP_TYPES,
)
from stability_wb.ship.tanks.capacity import TankSpace
from stability_wb.ship.weights.centres import load_of, total


def particulars(sources: Sources) -> Iterator[Block]:
    """The description, the main dimensions and the rules applied."""
    if sources.details.description:
        yield Paragraph(sources.details.description)
    yield Facts(Text("Main particulars"), [fact for fact in _facts(sources) if fact.value])
    marks = [Row([mark.name, mark.x, mark.zero]) for mark in sources.project.ship.draft_marks]
    if marks:
        columns = [Column(Text("Name")), Column("x", "m"), Column(Text("z of its zero"), "m")]
        yield Table(Text("Draught marks"), columns, marks)
    rules = [
        Row([each.rule_set.title, each.rule_set.source]) for each in sources.assessment.outcomes
    ]
    if rules:
        yield Table(
            Text("Rules applied"), [Column(Text("Rule set")), Column(Text("Source"))], rules
        )


def _facts(sources: Sources) -> Iterator[Fact]:
    ship, built, deepest = sources.project.ship, sources.built, sources.deepest
    yield Fact(Text("Name"), ship.name)
    yield Fact(Text("Ship type"), SHIP_TYPES[ship.type])
    if built.has_hull:
        yield Fact(Text("Length of the hull"), float(np.ptp(built.hull.bounds[:, 0])), "m")
    for key, label in (
        ("length", Text("Length between perpendiculars")),
        ("breadth", Text("Moulded breadth")),
        ("depth", Text("Moulded depth")),
    ):
        with suppress(MissingInput):
            note = "" if getattr(ship, key) else Text("measured from the hull")
            yield Fact(label, getattr(built, key), "m", note=note)
    yield Fact(Text("Full-load draught"), ship.full_draft, "m")
    if deepest:
        decimals = decimals_for([deepest.displacement])
        greatest = Text("in the deepest condition")
        yield Fact(Text("Displacement"), deepest.displacement, "t", decimals, note=greatest)
        if deepest.lightship.mass:
            yield Fact(Text("Deadweight"), deepest.deadweight.mass, "t", decimals, note=greatest)
            yield Fact(Text("Lightship"), deepest.lightship.mass, "t", decimals)
        yield Fact(Text("Block coefficient"), deepest.block_coefficient, note=greatest)
    yield Fact(Text("Service speed"), ship.service_speed, "kn", 1)
    yield Fact(Text("Water density"), ship.density, "t/m3")
    yield Fact(Text("Bilge"), BILGES.get(ship.bilge or ""))
    if ship.bilge_keel:
        yield Fact(Text("Bilge keel length"), ship.bilge_keel.length, "m", 2)
        yield Fact(Text("Bilge keel breadth"), ship.bilge_keel.breadth, "m", 2)
    if ship.bar_keel:
        yield Fact(Text("Bar keel length"), ship.bar_keel.length, "m", 2)
        yield Fact(Text("Bar keel depth"), ship.bar_keel.depth, "m", 2)
    yield Fact(Text("Windage allowance for rails and rigging"), ship.windage_allowance, "%", 1)
    if ship.tanks:
        yield Fact(Text("Free-surface method"), FREE_SURFACE_METHODS[ship.free_surface])


def arrangement(sources: Sources) -> Iterator[Block]:
    """Profile and plan, the openings, and the lines."""
    ship, built, deepest = sources.project.ship, sources.built, sources.deepest
    yield profile_and_plan(built, deepest)
    position = [Column(axis, "m") for axis in "xyz"]
    if ship.openings:
        columns = [Column(""), Column(Text("Opening")), Column(Text("Kind")), *position]
        rows = [
            Row(
                [opening_letter(at), each.name, OPENING_KINDS[each.kind], *each.at, each.both_sides]
            )
            for at, each in enumerate(ship.openings)
        ]
        yield Table(Text("Openings"), [*columns, Column(Text("On both sides"))], rows)
    if ship.crew_positions:
        rows = [Row([each.name, *each.at]) for each in ship.crew_positions]
        yield Table(Text("Crew positions"), [Column(Text("Name")), *position], rows)
    yield body_plan(built.hull, built.perpendiculars, deepest.draft if deepest else None)
    if deepest:
        yield sectional_area_chart(deepest)


def lightship_blocks(project: Project) -> Iterator[Block]:
    """The inclining test, the estimate that it replaces, and the weights that conditions share."""
    built, test = project.built, project.ship.inclining
    estimate = built.estimated_lightship
    if test and built.inclining:
        yield from inclining_test(test, built.inclining)
    elif estimate:
        yield Notice(NOT_INCLINED)
    if estimate:
        notes = [Text("The inclining test takes the place of this estimate.")] if test else []
        whole = total(estimate, Text("Lightship"))
        yield weights_table(Text("Lightship weights"), estimate, [whole], notes)
    if shared := [load_of(weight) for weight in project.ship.shared_weights]:
        note = Text("They are no part of the lightship. Each condition lists what it carries.")
        yield weights_table(Text("Shared weights"), shared, [], [note])


def tank_blocks(project: Project) -> Iterator[Block]:
    """The capacities, and a sounding table for each tank."""
    spaces = project.built.tanks
    if not spaces:
        return
    volumes = [space.capacity for space in spaces]
    decimals = min(decimals_for(volumes), 3)
    columns = [
        Column(Text("No.")),
        Column(Text("Tank")),
        Column(Text("Liquid")),
        Column(Text("Density"), "t/m3"),
        Column(Text("Capacity"), "m3", decimals),
        Column(Text("Mass"), "t", decimals),
        *(Column(axis, "m") for axis in ("LCG", "TCG", "VCG")),
        Column(Text("Greatest FSM"), "t.m", decimals),
    ]
    rows = []
    for number, space in enumerate(spaces, 1):
        tank = space.tank
        full: list[Cell] = [space.capacity, space.capacity * tank.density, *space.centroid]
        described: list[Cell] = [number, tank.name, CONTENTS[tank.contents], tank.density]
        rows.append(Row([*described, *full, space.greatest_fsm]))
    note = Text("Capacities are of the full tank, net of its structure.")
    yield Table(Text("Tank capacities"), columns, rows, [note], key_columns=2)
    tables = [_soundings(number, space) for number, space in enumerate(steps(spaces), 1)]
    level = Paragraph(
        Text(
            "The ship is level. The sounding is from the lowest point of the tank and the ullage "
            "from its highest, whatever the run of the sounding pipe."
        )
    )
    slack = Paragraph(
        Text(
            "An empty or a full tank has no free surface, but a slack one has. Between "
            "the first two lines of a table, or the last two, take the greater FSM and do not "
            "interpolate it."
        )
    )
    yield Section("tanks.soundings", Text("Sounding tables"), [level, slack, *tables])


def _soundings(number: int, space: TankSpace) -> Table:
    found, tank = space.soundings(), space.tank
    decimals = min(decimals_for([space.capacity]), 4)
    centres = np.where(found.volume[:, None] > 0, found.cog, np.nan)
    columns = [
        (Column(Text("Sounding"), "m"), found.sounding),
        (Column(Text("Ullage"), "m"), found.ullage),
        (Column(Text("Fill"), "%", 1), found.percent),
        (Column(Text("Volume"), "m3", decimals), found.volume),
        (Column(Text("Mass"), "t", decimals), found.mass),
        *zip((Column(axis, "m") for axis in ("LCG", "TCG", "VCG")), centres.T, strict=True),
        (Column("FSM", "t.m", decimals), found.fsm),
    ]
    notes = [
        Text(
            "Density {density:.3f} t/m³; permeability {permeability:.3f}.",
            density=tank.density,
            permeability=tank.permeability,
        )
    ]
    allowance = space.greatest_fsm if tank.worst_fsm else tank.fsm
    if allowance is not None:
        notes.append(
            Text("Whenever it holds liquid, take an FSM of {moment:.3f} t·m.", moment=allowance)
        )
    caption = Text("Tank {number}: {name}", number=number, name=tank.name)
    return Table.from_columns(caption, columns, notes)
