"""The five failure modes, and the seas for which an operational measure is worked out."""

from dataclasses import dataclass
from difflib import get_close_matches

from stability_wb.analyses.advice import Named
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import entry
from stability_wb.common.text import Text
from stability_wb.criteria.rule_set import left_out
from stability_wb.criteria.second_generation import (
    acceleration,
    dead_ship,
    parametric_roll,
    pure_loss,
    surf_riding,
)
from stability_wb.criteria.second_generation.inputs import scatter_table
from stability_wb.dynamics.seas.scatter import ScatterTable, read_scatter_table
from stability_wb.ship import LoadedShip, Project
from stability_wb.tabular.sheets import TableSource

MOST_TIME_LOST = 0.2  # beyond this share a loading condition is not acceptable

# Each module has its MODE, RULE_SET, LEVEL_1, LEVEL_2, level_1 and level_2.
MODES = {
    module.MODE.key: module
    for module in (dead_ship, acceleration, pure_loss, parametric_roll, surf_riding)
}
TITLES = {
    "dead-ship": Text("Dead ship condition"),
    "acceleration": Text("Excessive acceleration"),
    "pure-loss": Text("Pure loss of stability"),
    "parametric-roll": Text("Parametric roll"),
    "surf-riding": Text("Surf-riding and broaching"),
}


@dataclass(frozen=True, kw_only=True)
class AreaInputs(Named):
    """An area, route or season, and the failure modes to look at there."""

    scatter_table: TableSource | None = entry(
        Text("Scatter table"),
        default=None,
        hint=Text("A table of Hs by Tz. If left out, that of the second-generation criteria"),
    )
    modes: tuple[str, ...] = entry(
        Text("Failure modes"),
        default=(),
        hint=Text("If left out, all: {modes}", modes=tuple(MODES)),
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        for key in self.modes:
            if key not in MODES:
                raise InputError(
                    Text(
                        'There is no failure mode "{name}". Choose from: {choices}.',
                        name=key,
                        choices=get_close_matches(key, MODES, n=1) or list(MODES),
                    )
                )

    def table(self, project: Project) -> ScatterTable:
        """The sea states."""
        path = self.scatter_table
        return read_scatter_table(path) if path else scatter_table(project)

    def among(self, possible: tuple[str, ...]) -> tuple[list[str], list[str]]:
        """The `possible` modes that are chosen, and a remark if any is not."""
        chosen = [key for key in possible if key in (self.modes or possible)]
        others = [MODES[key].MODE.title for key in possible if key not in chosen]
        return chosen, [Text("Not examined: {modes}.", modes=others)] if others else []


def exemption(key: str, loaded: LoadedShip, project: Project) -> str | None:
    """Why a mode does not concern this loading condition, or None if it does."""
    rule_set = MODES[key].RULE_SET
    if rule_set.id in left_out(loaded.condition):
        return Text("The user has left this rule set out of this condition.")
    return rule_set.exemption(loaded, project) if rule_set.exemption else None
