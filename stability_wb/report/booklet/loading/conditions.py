"""One loading condition: its weights, how it floats, its levers and its criteria."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from stability_wb.analyses.dynamic_stability.capsizing import dynamic_stability
from stability_wb.analyses.dynamic_stability.exhibits import dynamic_exhibits
from stability_wb.analyses.verdict import Assessment, ConditionResult
from stability_wb.common.exhibits import Cell, Column, Fact, Facts, Row, Table
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria.measures.charts import gz_chart
from stability_wb.report.booklet.loading.levers import heeled_table, lever_table
from stability_wb.report.booklet.loading.weights import weights_table
from stability_wb.report.booklet.verdicts.checks import (
    Shown,
    criteria_table,
    has_chapter,
    result_table,
    working,
)
from stability_wb.report.exhibits.drawings import loading_sketch
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.report.model import Block, Notice, Section
from stability_wb.ship import LoadedShip
from stability_wb.ship.inputs.labels import OPENING_KINDS
from stability_wb.ship.weights.centres import total

_VERDICTS = {
    "pass": Text("This condition meets every rule set that was checked."),
    "fail": Text("This condition DOES NOT COMPLY."),
    "missing-input": Text("Input is missing, and the verdict on this condition is open."),
    "not-applicable": Text("No criterion was applied to this condition."),
}


def conditions(assessment: Assessment) -> Iterator[Block]:
    """A section for each condition, then the checks that concern the ship as a whole."""
    for index, result in enumerate(steps(assessment.conditions)):
        name = f"conditions.{index + 1}"
        blocks = list(_condition(name, result, assessment))
        yield Section(name, result.name, blocks, new_page=index > 0)
    for outcome in assessment.outcomes:
        if outcome.summary.checks and not any(map(has_chapter, outcome.results)):
            whole = criteria_table(Text("The ship as a whole"), outcome.summary.checks)
            blocks = [whole, *outcome.summary.exhibits]
            yield Section(f"conditions.{outcome.rule_set.id}", outcome.rule_set.title, blocks)


def _condition(name: str, result: ConditionResult, assessment: Assessment) -> Iterator[Block]:
    loaded = result.loaded
    yield Notice(_VERDICTS[result.status], result.status)
    for check in (check for each in result.further for check in each.checks):
        if check.status in ("fail", "missing-input") and check.reason:
            yield Notice(
                Text("{name}. {reason}", name=check.title, reason=check.reason), check.status
            )
    yield from (Notice(warning, "warning") for warning in loaded.warnings)
    afloat: list[Block] = [floating_position(loaded)]
    if loaded.has_hull:
        totals = [loaded.deadweight, loaded.lightship] if loaded.lightship.mass else []
        totals.append(total(loaded.loads, Text("Displacement")))
        # The shared lightship has a chapter of its own, and here it would crowd out the load.
        load = [row for row in loaded.loads if row not in loaded.built.lightship]
        tanks = [space.tank.name for space in loaded.built.tanks]
        table = weights_table(Text("Weights and tanks"), load, totals, tanks=tanks)
        yield Section(f"{name}.weights", Text("Loading"), [table, loading_sketch(loaded)])
        afloat.append(_clearances(loaded))
    yield Section(f"{name}.position", Text("Floating position"), afloat)

    levers: list[Block] = [gz_chart(loaded), lever_table(loaded)]
    yield Section(f"{name}.levers", Text("Righting levers"), levers)

    criteria: list[Block] = []
    shown: Shown = set()
    for each in result.results:
        criteria.append(result_table(each))
        criteria += () if has_chapter(each) else working(each.checks, shown, each.rule_set.title)
    if criteria:
        yield Section(f"{name}.criteria", Text("Criteria"), criteria)
    capsizing, *levered = dynamic_exhibits(dynamic_stability(loaded, assessment.project))
    dynamic = [replace(capsizing, caption=""), *levered]  # the heading says as much
    yield Section(f"{name}.dynamic", Text("Dynamic stability"), dynamic)
    if loaded.has_hull:
        yield Section(f"{name}.heeled", Text("The heeled hull"), [heeled_table(loaded)])


def floating_position(loaded: LoadedShip) -> Facts:
    """Draughts, trim, list and metacentric height."""
    heel: Cell = Text("capsizes") if loaded.heel is None else loaded.heel
    marks = loaded.ship.draft_marks if loaded.has_hull or loaded.ship.length else ()
    facts = [
        Fact(Text("Displacement"), loaded.displacement, "t", decimals_for([loaded.displacement])),
        Fact(Text("Water density"), loaded.density, "t/m3"),
        Fact(Text("Draught at the aft perpendicular"), loaded.draft_aft, "m"),
        Fact(Text("Draught amidships"), loaded.draft, "m"),
        Fact(Text("Draught at the forward perpendicular"), loaded.draft_forward, "m"),
        *(
            Fact(
                Text("Draught at the mark {name}", name=mark.name),
                float(np.ravel(loaded.waterline(mark.x))[0]) - mark.zero,
                "m",
            )
            for mark in marks
        ),
        Fact(Text("Trim by the stern"), loaded.trim, "m"),
        Fact(Text("Heel to starboard"), heel, "" if loaded.heel is None else "deg", 2),
        Fact("KM", loaded.km, "m"),
        Fact(Text("KG, solid"), loaded.kg_solid, "m"),
        Fact(Text("GM, solid"), loaded.gm_solid, "m"),
        Fact(Text("Free-surface correction"), loaded.free_surface_correction, "m"),
        Fact(Text("KG, corrected"), loaded.kg, "m"),
        Fact(Text("GM, corrected"), loaded.gm, "m"),
        Fact(Text("Flooding angle"), loaded.flooding_angle, "deg", 1),
    ]
    notes: list[str] = [Text("Assumed: {text}", text=text) for text in loaded.assumptions]
    if loaded.has_hull:
        upright = loaded.upright
        facts += [
            Fact("TPC", upright.tpc, "t/cm", decimals_for([upright.tpc])),
            Fact("MCT", upright.mct, "t.m/cm", decimals_for([upright.mct])),
            Fact(Text("Windage area A"), loaded.windage.area, "m2", 1),
            Fact(Text("Windage lever Z"), loaded.windage.lever, "m"),
        ]
    else:
        notes.append(Text("These figures were entered from a booklet, and were not calculated."))
    return Facts(Text("Draughts and metacentric height"), facts, notes)


def _clearances(loaded: LoadedShip) -> Table:
    immersion = Text("Goes under at a heel to")
    columns = [
        Column(Text("Point")),
        Column(Text("Kind")),
        Column(Text("Freeboard"), "m"),
        Column(Text("starboard"), "deg", 1, group=immersion),
        Column(Text("port"), "deg", 1, group=immersion),
    ]
    rows = [
        Row(
            [each.name, OPENING_KINDS.get(each.kind, ""), each.freeboard, each.starboard, each.port]
        )
        for each in loaded.clearances
    ]
    note = Text("The freeboard is the least, at rest. A dash means dry up to 90°.")
    return Table(Text("Deck edge and openings"), columns, rows, [note])
