"""The checks of the chosen cell, with the plot and the working of one of them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import Any

from stability_wb.common.exhibits import Chart, Fact, Facts
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.criteria import Check, RuleSet
from stability_wb.criteria.check import BASIS_LABELS, SIDE_LABELS
from stability_wb.criteria.measures.charts import gz_chart
from stability_wb.host.gui.background.worker import Task, worker
from stability_wb.host.gui.dashboard.board import Cell
from stability_wb.host.gui.dashboard.checks import Checks
from stability_wb.host.gui.widgets.page import PageView
from stability_wb.host.gui.widgets.states import StateBar, tool_button
from stability_wb.host.gui.widgets.words import language, system, tr
from stability_wb.report.booklet.verdicts.checks import working
from stability_wb.report.layout.outline import parts_of
from stability_wb.report.model import Block, Notice, Paragraph, Report, Section
from stability_wb.report.units import converted, fitting
from stability_wb.ship import MissingInput, Side


class Detail(QtWidgets.QWidget):
    """`input_wanted` gives the project-file key of the input that the check lacks.

    The owner places the table `checks` and the button `opener`.
    """

    input_wanted = QtCore.Signal(str)
    report_wanted = QtCore.Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.report: Report | None = None
        self._cell: Cell | None = None
        self._rule_set: RuleSet | None = None
        self._subject = ""
        self._picked = ""  # the id of the check that the user last chose
        self.checks = Checks()
        self.checks.picked.connect(self._pick)
        self._enter = tool_button("StabilityEnter", Text("Enter the missing input…"), self._ask)
        self.opener = tool_button("StabilityOpenCheck", "", self._enlarge, "viewer")
        self.opener.setToolButtonStyle(QtCore.Qt.ToolButtonIconOnly)
        self.opener.setToolTip(tr(Text("Open in a tab of its own")))
        self._lag = StateBar("StabilityCheckState")
        self._page = PageView("StabilityWorking")
        self._page.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Ignored)
        column = QtWidgets.QVBoxLayout(self)
        column.setContentsMargins(2, 2, 2, 2)
        column.setSpacing(2)
        for widget in (self._lag, self._enter, self._page):
            column.addWidget(widget)
        self._say("")

    def show_cell(
        self, rule_set: RuleSet | None, subject: str, cell: Cell | None, lag: str
    ) -> None:
        """Show the governing check, or the one that the user chose, and `lag` if it is old."""
        self._lag.show_state(lag)
        self._lag.setVisible(bool(lag and cell))
        self.checks.setEnabled(not lag)  # which greys its badges
        before, self._cell = self._cell, cell
        self._rule_set, self._subject = rule_set, subject
        if cell is None or cell.error:
            self._say(cell.error if cell else Text("Choose a cell to see its plot and working."))
        elif before is None or not cell.checks or before.checks is not cell.checks:
            self.checks.show_checks(cell.checks, cell.governing, self._picked)
            self._draw(None)

    def forget_cell(self) -> None:
        """Let the next cell be drawn anew, even if it is the same."""
        self._cell = None

    def forget_choice(self) -> None:
        """Let the next cell open at its governing check."""
        self._picked = ""

    def _say(self, message: str) -> None:
        worker().cancel(lambda task: task.key is self)
        self.report = None
        self.checks.show_checks(())
        self._enter.hide()
        self.opener.setEnabled(False)
        self._page.say(message)

    def _pick(self) -> None:
        self._picked = getattr(self.checks.check(), "id", "")
        self._draw("")

    def _draw(self, anchor: str | None) -> None:
        check = self.checks.check()
        self._enter.setVisible(bool(check and check.missing))
        self.opener.setEnabled(False)
        self._page.withdraw()
        work = partial(_report, self._rule_set, self._subject, self._cell, check, language())
        show = partial(self._present, anchor)
        worker().submit(Task(self, work, show, self._say, lane="view"))

    def _present(self, anchor: str | None, report: Report) -> None:
        self.report = report
        self.opener.setEnabled(True)
        shown = converted(report, fitting(system(), report))
        self._page.present(shown, parts_of(shown)[1:], anchor)

    def _ask(self) -> None:
        self.input_wanted.emit(getattr(self.checks.check(), "missing", ""))

    def _enlarge(self) -> None:
        self.report_wanted.emit(self.report)


def _report(rule_set: Any, subject: str, cell: Any, check: Check | None, tongue: Any) -> Report:
    blocks = [
        *(_explained(check, _context(rule_set, cell, check)) if check else ()),
        *cell.summary.exhibits,
    ]
    blocks += [Paragraph(note, "small") for note in (*rule_set.notes, *cell.summary.notes)]
    title = check.title if check else rule_set.title
    return Report(title, subject, [Section("check", title, blocks)], language=tongue)


def _context(rule_set: RuleSet, cell: Cell, check: Check) -> Iterator[Chart]:
    """For a check with no plot: the one that its rule set shares, or else the GZ curve."""
    if cell.loaded is None or check.value is None:
        return
    shared = [each for other in cell.checks for each in other.exhibits if isinstance(each, Chart)]
    if len(shared) == 1 and rule_set.needs == "all" and not rule_set.summarise:
        yield from shared
    with suppress(MissingInput):
        yield gz_chart(cell.loaded, Side[check.side.upper()] if check.side else None)


def _explained(check: Check, context: Iterator[Chart]) -> Sequence[Block]:
    """A plot goes first, where a low window shows it."""
    rest = list(working([check], set()))
    plot = [block for block in rest if isinstance(block, Chart)][:1] or [*islice(context, 1)]
    notices = [Notice(check.reason, check.status)] if check.reason else []
    notices += [Notice(warning, "warning") for warning in check.warnings]
    remarks = [Text("Assumed: {text}", text=text) for text in check.assumptions]
    facts = Facts("", _facts(check), [*remarks, *check.notes])
    return [
        *notices,
        *plot,
        *([facts] if facts.facts or facts.notes else []),
        *(block for block in rest if block not in plot),
    ]


def _facts(check: Check) -> list[Fact]:
    limit = Text("At most") if "<" in check.relation else Text("At least")
    numbers = {Text("Value"): check.value, limit: check.limit, Text("Margin"): check.margin}
    facts = [Fact(k, v, check.unit, check.decimals) for k, v in numbers.items() if v is not None]
    facts += [Fact(Text("Side"), SIDE_LABELS[check.side])] if check.side else []
    source = Fact(Text("Clause"), check.clause), Fact(Text("Basis"), BASIS_LABELS[check.basis])
    return [*facts, *(source if check.clause else ())]
