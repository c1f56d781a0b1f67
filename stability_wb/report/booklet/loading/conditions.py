"""The loading conditions for the master: weights, floating position, GZ and verdicts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from stability_wb.analyses.verdict import Assessment, ConditionResult
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.exhibits import Chart, Line, Plot, Table
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.criteria.iso_12217.inputs import PART_1, PART_2
from stability_wb.criteria.measures.charts import gz_chart
from stability_wb.report.booklet.loading.levers import gz_line
from stability_wb.report.booklet.loading.position import floating_position
from stability_wb.report.booklet.loading.strength import condition_strength
from stability_wb.report.booklet.loading.weights import weights_table
from stability_wb.report.booklet.master.permitted import limit_facts
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet.verdicts.checks import (
    condition_table,
    criteria_table,
    has_chapter,
)
from stability_wb.report.exhibits.drawings import loading_sketch
from stability_wb.report.model import Block, Notice, Section
from stability_wb.ship import LoadedShip
from stability_wb.ship.weights.centres import total

_VERDICTS = {
    "pass": Text("This condition meets every rule set that was checked."),
    "provisional": Text("No criterion fails in this condition, but the pass is provisional."),
    "fail": Text("This condition DOES NOT COMPLY."),
    "missing-input": Text("Input is missing, and the verdict on this condition is open."),
    "not-applicable": Text("No criterion was applied to this condition."),
}


def conditions(sources: Sources) -> Iterator[Block]:
    """A section for each condition and the lightship, then the checks of the ship as a whole."""
    assessment = sources.assessment
    drawn = [gz_chart(each.loaded) for each in steps(assessment.conditions)]
    lightship: list[Block] = []
    try:
        if drawn and sources.light:
            lightship = list(_lightship(sources.light, sources.brief))
    except (ConvergenceError, InputError) as error:  # the other conditions still stand
        yield Notice(Text("Not calculated. {cause}", cause=error.message), "missing-input")
    charts = _to_one_scale([*drawn, *(each for each in lightship if isinstance(each, Chart))])
    for index, result in enumerate(steps(assessment.conditions)):
        name = f"conditions.{index + 1}"
        blocks = [*_verdict(assessment, result), *_condition(sources, result, charts[index])]
        yield Section(name, result.name, blocks, new_page=index > 0 and not sources.brief)
    if lightship:
        blocks = [charts[-1] if isinstance(each, Chart) else each for each in lightship]
        yield Section("conditions.lightship", Text("Lightship"), blocks, not sources.brief)
    for outcome in assessment.outcomes:
        if outcome.summary.checks and not any(map(has_chapter, outcome.results)):
            whole = criteria_table(Text("The ship as a whole"), outcome.summary.checks)
            blocks = [whole, *outcome.summary.exhibits]
            yield Section(f"conditions.{outcome.rule_set.id}", outcome.rule_set.title, blocks)


def _verdict(assessment: Assessment, result: ConditionResult) -> Iterator[Notice]:
    shown = assessment.shown(result.status)
    yield Notice(_VERDICTS[shown], shown)
    yield from (Notice(Text("Checked for use {only}.", only=x), "warning") for x in result.only)
    for check in (check for each in result.further for check in each.checks):
        if check.status in ("fail", "missing-input") and check.reason:
            yield Notice(
                Text("{name}. {reason}", name=check.title, reason=check.reason), check.status
            )
        yield from (Notice(alarm, "warning") for alarm in check.warnings)
    yield from (Notice(warning, "warning") for warning in result.loaded.warnings)


def _condition(sources: Sources, result: ConditionResult, gz: Chart) -> Iterator[Block]:
    loaded, brief = result.loaded, sources.brief
    if loaded.has_hull:
        yield _weights(loaded)
        yield from () if brief else [loading_sketch(loaded)]
    assumed = [Text("Assumed: {text}", text=text) for text in loaded.assumptions]
    position = floating_position(loaded, limit_facts(sources, loaded))
    yield from (replace(position, notes=[*position.notes, *assumed]), gz)
    yield replace(gz_line(loaded), notes=_allowance(result))
    if result.results:
        yield condition_table(result, said=loaded.assumptions, brief=brief)
    yield from condition_strength(sources, result)


def _allowance(result: ConditionResult) -> list[Text]:
    """Why the criteria of ISO 12217 cannot be read off the curve that is printed."""
    checks = (each for each in result.checks if each.id.startswith((PART_1, PART_2)))
    rises = [step.value for each in checks for step in each.working if step.symbol == "ΔKG"]
    return [
        Text(
            "This GZ is for KG as loaded. The criteria of ISO 12217 use KG raised by {rise:.3f} m, "
            "the allowance on a calculated KG.",
            rise=rise,
        )
        for rise in rises[:1]
    ]


def _weights(loaded: LoadedShip) -> Table:
    totals = [loaded.deadweight, loaded.lightship] if loaded.lightship.mass else []
    totals.append(total(loaded.loads, Text("Displacement")))
    # The shared lightship has a chapter of its own, and here it would crowd out the load.
    load = [row for row in loaded.loads if row not in loaded.built.lightship]
    tanks = [space.tank.name for space in loaded.built.tanks]
    holds = [space.name for space in loaded.built.holds]
    table = weights_table(Text("Weights and tanks"), load, totals, tanks=tanks, holds=holds)
    return loaded.built.frames.beside(table)


def _lightship(light: LoadedShip, brief: bool) -> Iterator[Block]:
    yield Notice(
        Text(
            "Complete, but with no people, stores, liquids or cargo. This is not a condition for "
            "going to sea, and no criterion is applied to it."
        )
    )
    yield from (Notice(warning, "warning") for warning in light.warnings)
    if not brief:
        yield weights_table(Text("Weights and tanks"), (), [light.lightship])
    yield floating_position(light)
    yield from () if brief else (gz_chart(light), gz_line(light))


def _to_one_scale(charts: Sequence[Chart]) -> list[Chart]:
    """So that a glance compares them."""
    plots = [plot for chart in charts for plot in chart.panels if isinstance(plot, Plot)]
    if not plots:
        return []
    curves = [x for plot in plots for x in plot.layers if isinstance(x, Line) and x.style != "thin"]
    levers = np.concatenate([curve.y for curve in curves])  # the tangents may run off the top
    low, high = np.nanmin(levers), np.nanmax(levers)
    room, end = 0.06 * (high - low), max(plot.x.maximum or 0.0 for plot in plots)
    y = replace(plots[0].y, minimum=low - room, maximum=high + 3 * room)
    return [
        replace(chart, panels=[replace(plot, x=replace(plot.x, maximum=end), y=y)])
        for chart, plot in zip(charts, plots, strict=True)
    ]
