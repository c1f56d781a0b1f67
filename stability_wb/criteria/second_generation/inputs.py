"""What the second-generation criteria need to know besides the ship and her loading."""

from dataclasses import dataclass
from typing import Literal

from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.dynamics.powering import ConditionResistance, Propeller, Resistance
from stability_wb.dynamics.seas.scatter import ScatterTable, north_atlantic, read_scatter_table
from stability_wb.ship import Project
from stability_wb.tabular.sheets import TableSource

__all__ = [
    "WIND_MOMENT_COEFFICIENT",
    "ConditionResistance",
    "Propeller",
    "Resistance",
    "Settings",
    "scatter_table",
    "settings",
]

WIND_MOMENT_COEFFICIENT = 1.22


@section("sgisc", Text("Second-generation criteria"))
@dataclass(frozen=True, kw_only=True)
class Settings(Record):
    """Choices that hold for the whole ship."""

    scatter_table: TableSource | None = entry(
        Text("Scatter table"),
        default=None,
        hint=Text("A table of Hs by Tz, in place of the North Atlantic"),
    )
    low_weather_deck: bool = entry(
        Text("Extended low weather deck"),
        default=False,
        hint=Text("The criteria for dead ship and pure loss do not cover such a ship"),
    )
    wind_moment_coefficient: float | None = entry(
        Text("Wind heeling moment coefficient"),
        default=None,
        positive=True,
        hint=Text("For dead ship, level 2. If left out, 1.22"),
        plausible=Range(0.5, 3),
    )
    acceleration_damping: Literal["stochastic", "15-degrees"] = entry(
        Text("Damping for excessive acceleration"),
        default="stochastic",
        hint=Text("Linearised in each sea state, or taken at a roll of 15°"),
    )


def settings(project: Project) -> Settings:
    """The project's `[sgisc]` table, or its defaults."""
    return project.section(Settings) or Settings()


def scatter_table(project: Project) -> ScatterTable:
    """The sea states that the project is assessed for."""
    path = settings(project).scatter_table
    return read_scatter_table(path) if path else north_atlantic()
