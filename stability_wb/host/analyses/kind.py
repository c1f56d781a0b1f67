"""The declaration of an analysis: what it needs, what it is given and what it gives."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from stability_wb.analyses.verdict.doubts import Doubts
from stability_wb.common.inputs import Record, entry
from stability_wb.common.text import Text
from stability_wb.report.model import Block, Notice, Report, Section
from stability_wb.ship import Project

# The bare hull and particulars; those with lightship, tanks and openings; or every input.
Needs = Literal["hull", "ship", "project"]


@dataclass(frozen=True, kw_only=True)
class Settings(Record):
    """What every analysis has. Its own entries become properties of its object."""

    name: str = entry(Text("Name"), default="")


@dataclass(frozen=True)
class Case:
    """The inputs of one calculation. `condition` is the chosen one, if the analysis has one."""

    project: Project
    settings: Any = None
    condition: Any = None

    def report(self, blocks: Iterable[Block], warnings: Iterable[str] = ()) -> Report:
        """A report under the name of the analysis, with the warnings first."""
        notices = [Notice(warning, "warning") for warning in warnings]
        title = self.settings.name
        section = Section("results", title, [*notices, *blocks])
        return Report(title, self.project.ship.name, [section])


@dataclass(frozen=True)
class Output:
    """A key result, as a read-only property that expressions can use. `name` is file format."""

    name: str
    label: str
    unit: str = ""
    kind: type = float  # or str, or list for several texts
    is_limit: bool = False  # it permits something, so a contradiction in the inputs withdraws it


@dataclass(frozen=True)
class Result:
    """`values` are by the names of the outputs; None where there is no such value."""

    report: Report | None = None
    values: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class AnalysisKind:
    """`run` raises a `StabilityError` where it has no result."""

    title: str
    run: Callable[[Case], Result]
    needs: Needs
    settings: type[Record] = Settings
    outputs: tuple[Output, ...] = ()
    per_condition: bool = False  # it links to one loading condition; `needs` is then "project"
    slow: bool = False  # takes seconds, so quicker results should go first
    live: bool = True  # a new one is calculated at every recompute
    doubts: Callable[[Case], Doubts] | None = None  # of a verdict or a limit of its own
