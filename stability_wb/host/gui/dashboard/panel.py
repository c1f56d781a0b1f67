"""The dashboard as one widget: the verdict, the matrix, and tabs for what lies behind them."""

import math
from collections.abc import Mapping
from typing import Any

from stability_wb.common.exhibits import Fact
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.gui.dashboard import reserves
from stability_wb.host.gui.dashboard.board import Board
from stability_wb.host.gui.dashboard.damage_cases import TITLE, DamageCases
from stability_wb.host.gui.dashboard.detail import Detail
from stability_wb.host.gui.dashboard.matrix import Matrix
from stability_wb.host.gui.dashboard.questions import Questions
from stability_wb.host.gui.scene.controls import SceneControls
from stability_wb.host.gui.widgets.notation import Notation
from stability_wb.host.gui.widgets.parts import label, stack
from stability_wb.host.gui.widgets.states import StateBar, ToolRow, tool_button
from stability_wb.host.gui.widgets.tables.loading import Figures
from stability_wb.host.gui.widgets.words import language, system, tr
from stability_wb.report.units import fitting

_LOWEST_CHECKS = 6  # lines of text
_WHOLE, _BRIEF = 17, 10  # lines of text that it needs, with and without its tools and figures
_PAUSE = 400  # ms for which a new plot waits while other rule sets are calculated


class Panel(QtWidgets.QWidget):
    """It changes nothing itself. `input_wanted` gives a project-file key and a condition."""

    ship_chosen = QtCore.Signal(str)
    live_toggled = QtCore.Signal(bool)
    update_wanted = QtCore.Signal()
    keep_wanted = QtCore.Signal()
    compare_wanted = QtCore.Signal()
    input_wanted = QtCore.Signal(str, str)

    def __init__(self) -> None:
        super().__init__(objectName="StabilityBoard")
        self.board = Board()
        self.matrix, self.detail, self.scene = Matrix(), Detail(), SceneControls()
        self.cases, self.reserves = DamageCases(), reserves.ReservesView()
        self.questions = Questions()
        self._roomy = True  # it has not shrunk, so the tools and the questions show
        self.banner = StateBar("StabilityVerdict")
        self._warnings = QtWidgets.QPlainTextEdit(objectName="StabilityWarnings", readOnly=True)
        self._chosen_by_user = False
        self._condition = ""  # that was last selected in the tree, or typed
        self.tabs = QtWidgets.QTabWidget(objectName="StabilityTabs", documentMode=True)
        self.tabs.addTab(self.detail, tr(Text("Plot")))
        self.tabs.addTab(self.scene, tr(Text("3D view")))
        self.tabs.addTab(self._warnings, "")
        self.tabs.addTab(self.reserves, tr(reserves.TITLE))
        self.tabs.setCornerWidget(self.detail.opener)
        self.tabs.currentChanged.connect(lambda tab: self.detail.opener.setVisible(tab == 0))
        left = QtWidgets.QWidget()
        column = QtWidgets.QVBoxLayout(left)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(2)
        self._toolbar = self._tools()
        column.addWidget(self._toolbar)
        column.addWidget(self.matrix, 100)  # all that it needs, before the checks
        self.sides = QtWidgets.QSplitter()
        for widget, share in ((left, 3), (self.tabs, 2)):
            self.sides.addWidget(widget)
            self.sides.setStretchFactor(self.sides.count() - 1, share)
        self.sides.setSizes([690, 410])
        self._foot = self._figures_row()
        whole = stack(self.banner, self.questions, self.sides, self._foot, parent=self)
        whole.setSpacing(2)
        whole.setStretch(2, 1)
        self._pause = QtCore.QTimer(self, singleShot=True, interval=_PAUSE)
        self._pause.timeout.connect(self._show_detail)
        self.matrix.chosen.connect(self._choose_cell)
        self.detail.checks.doubleClicked.connect(lambda _: self.tabs.setCurrentWidget(self.detail))
        for above in (self.matrix, self.questions):
            above.reshaped.connect(self._place_checks, QtCore.Qt.QueuedConnection)
        self.detail.input_wanted.connect(self._ask_for)
        self.scene.condition_chosen.connect(self.choose_condition)
        self.scene.intact_wanted.connect(self.cases.forget_choice)

    def _tools(self) -> ToolRow:
        self._ships = QtWidgets.QComboBox(objectName="StabilityShips")
        self._ships.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToContents)
        self._ships.setMaximumWidth(24 * self.fontMetrics().averageCharWidth())
        self._ships.activated.connect(self._choose_ship)
        self._live = QtWidgets.QCheckBox(tr(Text("Live")), objectName="StabilityLive")
        self._live.setToolTip(tr(Text("Refresh the verdicts at every change")))
        self._live.clicked.connect(lambda: self.live_toggled.emit(self._live.isChecked()))
        self._first = tool_button("StabilityAddCondition", Text("Add a condition…"), self._begin)
        self._others = tool_button("StabilityOthers", Text("Rule sets"), self._list, "criteria")
        self._others.setCheckable(True)
        self._others.setToolTip(tr(Text("List the rule sets that are off, to tick more")))
        self._keep = tool_button("StabilityKeep", Text("Keep…"), self.keep_wanted, "iteration")
        return ToolRow(
            *(self._ships, self._live),
            tool_button("StabilityUpdate", Text("Update"), self.update_wanted, "update"),
            *(self._others, self._first, None, self._keep),
            tool_button("StabilityCompare", Text("Compare…"), self.compare_wanted, "compare"),
        )

    def _figures_row(self) -> Any:
        self._figures = Figures("StabilityFigure", Notation())
        self._subject = label(bold=True)
        self._subject.setObjectName("StabilityCondition")
        self._subject.setIndent(4)
        foot = QtWidgets.QWidget()
        row = stack(self._subject, self._figures, parent=foot, across=True)
        row.setStretch(0, 1)
        row.setStretch(1, 5)
        return foot

    def shrink_to(self, height: int | None) -> int:
        """Hide what `height` has no room for, but never the verdict. Gives the height to take."""
        lines = math.inf if height is None else height / self.fontMetrics().height()
        self._roomy = lines >= _WHOLE
        for widget in (self._toolbar, self._foot):
            widget.setVisible(self._roomy)
        self._show_questions()
        self.sides.setVisible(lines >= _BRIEF)
        self.layout().activate()
        return int(height if height and lines >= _BRIEF else self.heightForWidth(self.width()))

    def choose_condition(self, name: str) -> None:
        """Keep to the worst cell of this condition, until the user chooses a cell."""
        self._condition, self._chosen_by_user = name, False
        if name in self.board.conditions:
            self._choose_worst()
            self.scene.choose_condition(name)
            self._show_detail()

    def show_below_verdict(self, notice: Any) -> None:
        """Give a widget the whole width below the verdict."""
        self.layout().insertWidget(self.layout().indexOf(self.banner) + 1, notice)

    def show_ships(self, labels: Mapping[str, str], chosen: str) -> None:
        """List the ships' labels by their internal names. With none, the panel is greyed out."""
        listed = [(self._ships.itemData(n), self._ships.itemText(n)) for n in range(len(labels))]
        labels = {name: tr(text) for name, text in labels.items()}
        if listed != list(labels.items()) or self._ships.count() != len(labels):
            self._ships.clear()
            for name, text in labels.items():
                self._ships.addItem(text, name)
        self._ships.setCurrentIndex(self._ships.findData(chosen))
        self.setEnabled(bool(labels))

    def start_afresh(self) -> None:
        """The next board is another ship's, so no cell is chosen."""
        self.matrix.setCurrentCell(-1, -1)
        self._condition, self._chosen_by_user = "", False
        self.cases.forget_choice()

    def show_anew(self) -> None:
        """After a change of units."""
        self.detail.forget_cell()
        self.show_board(self.board)
        self._show_detail()
        self.scene.follow_units()
        self.cases.show_anew()
        self.reserves.show_anew()
        self.questions.show_doubts(self.board.doubts, anew=True)

    def show_board(self, board: Board) -> None:
        """Show the verdicts. Until the user chooses a cell, the worst one is open."""
        if board.focus and board.focus != self.board.focus:
            self._condition, self._chosen_by_user = board.focus, False
        self.board = board
        self._keep.setEnabled(not board.preview)
        self._live.setChecked(board.live)
        self._first.setVisible(self.isEnabled() and not board.conditions)
        self._toolbar.fit()
        self.banner.show_state(board.state, board.message, preview=board.preview)
        self.banner.show_alerts(board.alerts)
        self._show_questions()
        self.matrix.show_board(board)
        if board.conditions and not board.enabled and not self._others.isChecked():
            self._others.click()
        self._warnings.setPlainText("\n\n".join(map(tr, board.warnings)))
        title = Text("Warnings ({count})", count=len(board.warnings))
        self.tabs.setTabText(self.tabs.indexOf(self._warnings), tr(title))
        self.scene.show_conditions(board.conditions)
        self._offer_cases(board.has_damage_cases)
        first = self.matrix.place() is None
        if first or (not self._chosen_by_user and board.state != "calculating"):
            self._choose_worst()
        self._show_figures()
        place = self.matrix.place()
        if board.state != "calculating" or not place or board.lag(place[0].id):
            self._show_detail()
        elif not self._pause.isActive():
            self._pause.start()  # the verdicts come first

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        self._place_checks()

    def _show_questions(self) -> None:
        """Old ones stay, greyed out, so that the matrix does not jump at each edit."""
        self.questions.show_doubts(self.board.doubts)
        self.questions.setEnabled(self.board.state not in ("calculating", "out-of-date", "failed"))
        self.questions.setVisible(self._roomy and bool(self.questions.listed))

    def _place_checks(self) -> None:
        """Below the matrix if it leaves room, or else in a tab. They never displace the plot."""
        checks, left = self.detail.checks, self.sides.widget(0)
        needed = self.matrix.needed_height()
        spare = left.height() - self.matrix.y() - needed
        below = spare >= _LOWEST_CHECKS * self.fontMetrics().height()
        self.matrix.setMaximumHeight(needed if below else self.maximumHeight())
        if below and checks.parent() is not left:
            self.tabs.removeTab(self.tabs.indexOf(checks))
            left.layout().addWidget(checks, 1)
            checks.show()
        elif not below and self.tabs.indexOf(checks) < 0:
            self.tabs.insertTab(1, checks, tr(Text("Checks")))

    def _offer_cases(self, wanted: bool) -> None:
        at = self.tabs.indexOf(self.cases)
        if wanted and at < 0:
            self.tabs.addTab(self.cases, tr(TITLE))
        elif not wanted and at >= 0:
            self.tabs.removeTab(at)
            self.cases.forget_choice()

    def _choose_worst(self) -> None:
        board = self.board
        conditions = [self._condition] if self._condition in board.conditions else board.conditions
        cells = {
            (rule_set, condition): cell.governing.severity if cell.governing else (-1, 0.0)
            for rule_set in (
                *board.enabled,
                *board.implied,
                *(each.id for each in board.further_shown),
            )
            if rule_set in board.fresh or not board.fresh
            for condition in conditions
            if (cell := board.cell(rule_set, condition)) and (cell.governing or cell.error)
            if rule_set in (*board.enabled, *board.implied) or cell.status != "pass"
        }
        place = self.matrix.place()
        if not cells and place and self._condition in board.conditions:
            cells = {(place[0].id, self._condition): (-1, 0.0)}  # its results are yet to come
        if cells:
            blocked = self.matrix.blockSignals(True)
            self.matrix.setCurrentItem(self.matrix.item_at(*min(cells, key=cells.__getitem__)))
            self.matrix.blockSignals(blocked)

    def _choose_cell(self) -> None:
        self._chosen_by_user = True
        self.detail.forget_choice()
        self._show_detail()
        if (place := self.matrix.place()) and place[1]:
            self.scene.choose_condition(place[1])

    def _list(self) -> None:
        self.matrix.show_others(self._others.isChecked())

    def _show_figures(self) -> None:
        place = self.matrix.place()
        names = (place and place[1], self.board.focus, self._condition)
        drawn = self.scene.attitude()
        name = next(
            (each for each in names if each and each in self.board.conditions), drawn.condition
        )
        if name != drawn.condition and not drawn.damage:
            self.scene.choose_condition(name)
        self._subject.setText(tr(name))
        figures = self.board.afloat(name)
        units = fitting(system(), Fact("", figures.get("displacement"), "t"))
        shown = {key: (unit.symbol, unit.size) for key, unit in units.changes.items()}
        self._figures.notation = Notation("," if language() == "es" else ".", shown)
        self._figures.show_figures(figures)

    def _show_detail(self) -> None:
        self._pause.stop()
        self._show_figures()
        if place := self.matrix.place():
            rule_set, condition = place
            cell, lag = self.board.cell(rule_set.id, condition), self.board.lag(rule_set.id)
            self.detail.show_cell(rule_set, condition or "", cell, lag)
        else:
            self.detail.show_cell(None, "", None, "")

    def _choose_ship(self, index: int) -> None:
        self.ship_chosen.emit(self._ships.itemData(index))

    def _ask_for(self, key: str) -> None:
        place = self.matrix.place()
        self.input_wanted.emit(key, (place and place[1]) or "")

    def _begin(self) -> None:
        self.input_wanted.emit("condition", "")
