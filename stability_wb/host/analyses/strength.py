"""Shear force and bending moment of one loading condition."""

from dataclasses import dataclass
from typing import Any

from stability_wb.analyses.damage.flooded_strength import strength_in
from stability_wb.analyses.strength.longitudinal import rule_exhibits
from stability_wb.analyses.verdict.doubts import doubts_of
from stability_wb.common.inputs import entry
from stability_wb.common.text import Text
from stability_wb.criteria.registry import find_rule_set
from stability_wb.host.analyses.kind import AnalysisKind, Case, Output, Result, Settings
from stability_wb.hydrostatics import Wave
from stability_wb.report.model import Paragraph


@dataclass(frozen=True, kw_only=True)
class StrengthSettings(Settings):
    """The stations of the table, and the water."""

    stations: tuple[float, ...] = entry(
        Text("Stations"),
        "m",
        default=(),
        x=True,
        hint=Text("If left out, 21 and those of the permissible values"),
    )
    wave: Wave | None = entry(Text("Wave"), default=None)
    damage: str = entry(
        Text("Damage case"), default="", hint=Text("She is then flooded, as at its final stage")
    )


def _strength(case: Case) -> Result:
    project, loaded, wave = case.project, case.project.load(case.condition), case.settings.wave
    damage = case.settings.damage
    advice = strength_in(loaded, project, case.settings.stations, wave, damage)
    rules = [] if wave or damage else rule_exhibits(loaded, project)
    blocks = [*advice.exhibits, *(Paragraph(x) if isinstance(x, str) else x for x in rules)]
    values: dict[str, Any] = {"Verdict": advice.status}
    for key in ("shear", "moment"):
        used, peak = advice.data.get(f"{key}_usage"), advice.data.get(f"greatest_{key}")
        values[f"Greatest{key.title()}"] = peak and peak["value"]
        values[f"{key.title()}Used"] = used and used["percent"]
    return Result(case.report(blocks, project.warnings + loaded.warnings + advice.warnings), values)


STRENGTH = AnalysisKind(
    Text("Longitudinal strength"),
    _strength,
    "project",
    StrengthSettings,
    (
        Output("Verdict", Text("Verdict"), kind=str),
        Output("GreatestShear", Text("Greatest shear"), "kN"),
        Output("GreatestMoment", Text("Greatest moment"), "kN.m"),
        Output("ShearUsed", Text("Shear, of its limit"), "%"),
        Output("MomentUsed", Text("Moment, of its limit"), "%"),
    ),
    per_condition=True,
    doubts=lambda case: doubts_of(case.project, [find_rule_set("strength")]),
)
