"""The reserves of the loading conditions, worked out only while their tab is open."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from stability_wb.analyses.verdict.exhibits import reserves_table
from stability_wb.common.exhibits import Fact, Facts, Table
from stability_wb.common.qt import QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.analyses.verdicts import assessment
from stability_wb.host.gui.background.worker import Task, worker
from stability_wb.host.gui.scene.picture import Inputs
from stability_wb.host.gui.widgets.page import PageView
from stability_wb.host.gui.widgets.states import STATE_WORDS
from stability_wb.host.gui.widgets.words import language, system
from stability_wb.report.layout.outline import parts_of
from stability_wb.report.model import Block, Paragraph, Report, Section
from stability_wb.report.units import converted, fitting
from stability_wb.ship import Project

TITLE = Text("Reserves")


class ReservesView(PageView):
    """It never shows the reserves of earlier inputs."""

    def __init__(self) -> None:
        super().__init__("StabilityReserves")
        self.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Ignored)
        self._inputs: Inputs | None = None
        self._started = False
        self.show_anew()

    def follow(self, inputs: Inputs | None) -> None:
        """Stand for these inputs from now on. With None, the inputs have changed."""
        if inputs is not self._inputs:
            self._inputs = inputs
            self.show_anew()

    def show_anew(self) -> None:
        """After a change of the inputs or of the units."""
        worker().cancel(lambda task: task.key is self)
        self._withdraw()
        self.resume()

    def resume(self) -> None:
        """Calculate, if the tab is open and that has not begun or was cancelled."""
        if self.isVisible() and self._inputs and not self._started:
            self._started = True
            self.say(STATE_WORDS["calculating"])
            work = partial(_report, self._inputs.project, language())
            worker().submit(Task(self, work, self._take, self.say, self._withdraw, TITLE, "slow"))

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self.resume()

    def _withdraw(self) -> None:
        self._started = False
        self.say(STATE_WORDS["out-of-date"])

    def _take(self, report: Report) -> None:
        shown = converted(report, fitting(system(), report))
        self.present(shown, parts_of(shown)[1:], None)


def _report(project: Project, tongue: Any) -> Report:
    table = reserves_table(assessment(project))
    none = Paragraph(Text("No loading condition passes, so there are no reserves."))
    section = Section("reserves", TITLE, list(_by_condition(table)) if table else [none])
    return Report(TITLE, project.ship.name, [section], language=tongue)


def _by_condition(table: Table) -> Iterator[Block]:
    """The table is too wide for the tab."""
    for name, *cells in (row.cells for row in table.rows):
        pairs = zip(table.columns[1:], cells, strict=True)
        yield Facts(str(name), [Fact(x.heading, cell, x.unit, x.decimals) for x, cell in pairs])
    yield from (Paragraph(note, "small") for note in table.notes)
