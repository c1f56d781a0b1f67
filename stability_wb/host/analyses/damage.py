"""The damage cases, and the floodable length."""

from dataclasses import dataclass

from stability_wb.analyses.damage import floodable_length as lengths
from stability_wb.analyses.damage.cases import assess_damage, damage_rule_sets
from stability_wb.analyses.damage.flooded_strength import (
    flooded_strength,
    strength_warnings,
    verdict_with,
)
from stability_wb.analyses.verdict.doubts import doubts_of
from stability_wb.common.inputs import entry
from stability_wb.common.text import Text
from stability_wb.host.analyses.kind import AnalysisKind, Case, Output, Result, Settings
from stability_wb.report.exhibits.damage import case_blocks, subdivision_blocks


@dataclass(frozen=True, kw_only=True)
class DamageSettings(Settings):
    """How much is reported."""

    conditions: tuple[str, ...] = entry(Text("Loading conditions"), default=())
    every_case: bool = entry(
        Text("Every case in full"),
        default=False,
        hint=Text("Otherwise, of many cases, only the named and the governing ones"),
    )


def _damage(case: Case) -> Result:
    project, settings = case.project, case.settings
    chosen = [project.load(project.condition(name)) for name in settings.conditions]
    found = assess_damage(project, chosen)
    girders, worst = flooded_strength(found), next(iter(found.worst_first), None)
    blocks = [*subdivision_blocks(found.layout), *case_blocks(found, girders, settings.every_case)]
    warnings = [x for x in found.warnings if x not in found.layout.warnings]  # those are printed
    values = {
        "Verdict": verdict_with(found, girders),
        "GoverningCheck": worst.governing.id if worst else "",
        "WorstCase": worst.name if worst else "",
        "FailingCases": float(sum(each.status == "fail" for each in found.cases)),
    }
    return Result(case.report(blocks, [*warnings, *strength_warnings(girders)]), values)


@dataclass(frozen=True, kw_only=True)
class FloodableSettings(Settings):
    """The waterline, and the spaces that are tried."""

    draft: float | None = entry(
        Text("Draught"),
        "m",
        default=None,
        positive=True,
        hint=Text("If left out, the deepest"),
        axes="z",
    )
    permeabilities: tuple[float, ...] = entry(
        Text("Permeabilities"), default=lengths.PERMEABILITIES, positive=True, maximum=1
    )
    stations: tuple[float, ...] = entry(
        Text("Stations"),
        "m",
        default=(),
        x=True,
        hint=Text("If left out, every 2.5 % of the length"),
    )


def _floodable_length(case: Case) -> Result:
    project, settings = case.project, case.settings
    loaded = None if settings.draft is None else project.at_draft(settings.draft)
    permeabilities = settings.permeabilities or lengths.PERMEABILITIES
    found = lengths.floodable_length(project, loaded, permeabilities, settings.stations)
    blocks = (lengths.floodable_chart(found), lengths.floodable_table(found))
    least = min((row["length"] for row in found.rows), default=None)
    return Result(case.report(blocks, project.warnings + found.warnings), {"LeastLength": least})


DAMAGE = AnalysisKind(
    Text("Damage report"),
    _damage,
    "project",
    DamageSettings,
    (
        Output("Verdict", Text("Verdict"), kind=str),
        Output("GoverningCheck", Text("Governing check"), kind=str),
        Output("WorstCase", Text("Worst case"), kind=str),
        Output("FailingCases", Text("Cases that fail")),
    ),
    slow=True,
    doubts=lambda case: doubts_of(case.project, damage_rule_sets(case.project)),
)
FLOODABLE_LENGTH = AnalysisKind(
    Text("Floodable length"),
    _floodable_length,
    "project",
    FloodableSettings,
    (Output("LeastLength", Text("Least floodable length"), "m"),),
    slow=True,
)
