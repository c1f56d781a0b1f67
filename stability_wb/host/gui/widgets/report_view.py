"""A report with its contents beside it. A long one is shown a few sections at a time."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from stability_wb.common.exhibits import Chart, Facts, Table
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.gui.widgets.icons import marks_style
from stability_wb.host.gui.widgets.page import PageView
from stability_wb.host.gui.widgets.states import StateBar, row_of, tool_button
from stability_wb.host.gui.widgets.words import language, system, tr
from stability_wb.report.layout.outline import Heading, Part, introduces, parts_of
from stability_wb.report.model import Report
from stability_wb.report.units import converted, fitting

_SHORT = 24  # parts, of a report that is shown whole
_PAGE = 8  # parts, after which a heading starts a new page
_LANGUAGES = {"en": "English", "es": "Español"}
_PLACE = QtCore.Qt.UserRole


def pages_of(report: Report) -> list[list[Part]]:
    """Every part once, in order. An empty first page stands for the cover."""
    parts = parts_of(report)
    pages: list[list[Part]] = [[], []] if report.cover else [[]]
    for part in parts:
        page = pages[-1]
        if isinstance(part.content, Heading) and len(parts) > _SHORT and page:
            full = part.new_page or len(page) >= _PAGE
            if full and not introduces(page[-1], part):
                pages.append([])
        pages[-1].append(part)
    return pages


class ReportView(QtWidgets.QWidget):
    """`copy_wanted` carries a table or a figure of the page."""

    update_wanted = QtCore.Signal()
    export_wanted = QtCore.Signal()
    copy_wanted = QtCore.Signal(object)

    def __init__(self) -> None:
        super().__init__(objectName="StabilityViewer")
        self.report: Report | None = None  # in the chosen language and FreeCAD's units
        self._metric: Report | None = None
        self._pages: list[list[Part]] = []
        self._number = 0
        self._banner = StateBar("StabilityViewerState")
        self._page = PageView("StabilityViewerPage")
        self._contents = QtWidgets.QTreeWidget(objectName="StabilityContents", headerHidden=True)
        self._contents.currentItemChanged.connect(self._go_to)
        sides = QtWidgets.QSplitter()
        sides.addWidget(self._contents)
        sides.addWidget(self._page)
        sides.setStretchFactor(1, 1)
        sides.setSizes([240, 700])
        column = QtWidgets.QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 4)
        column.addLayout(self._tools())
        column.addWidget(self._banner)
        column.addWidget(sides, 1)
        self.show_state("current")
        self._language.setStyleSheet(marks_style())

    def _tools(self) -> Any:
        self._back = tool_button("StabilityBack", Text("Previous"), partial(self._turn, -1))
        self._next = tool_button("StabilityNext", Text("Next"), partial(self._turn, 1))
        self._update = tool_button("StabilityRenew", Text("Update"), self.update_wanted, "update")
        self._export = tool_button("StabilityExport", Text("Export…"), self.export_wanted, "export")
        self._tables = _menu_button("StabilityTables", Text("To spreadsheet"), "spreadsheet")
        self._figures = _menu_button("StabilityFigures", Text("To drawing"), "drawing")
        self._language = QtWidgets.QComboBox(objectName="StabilityLanguage")
        for code, name in _LANGUAGES.items():
            self._language.addItem(name, code)
        self._language.setCurrentIndex(self._language.findData(language()))
        self._language.currentIndexChanged.connect(lambda _: self.show_anew())
        return row_of(
            *(self._export, self._tables, self._figures, self._update),
            None,
            *(self._back, self._next, self._language),
        )

    def show_state(self, state: str, message: str = "", *, can_update: bool = False) -> None:
        """Any state but "current" stays in sight above the page."""
        self.state = state
        self._banner.show_state(state, message)
        self._banner.setVisible(state != "current")
        self._update.setVisible(can_update and state != "current")

    def show_report(self, report: Report | None) -> None:
        """Show `report` from the place that was reached in the last one, or nothing."""
        if report and not self.report and report.language != "en":
            self._language.setCurrentIndex(self._language.findData(report.language))
        self._metric = report
        report = report and converted(report, fitting(system(), report))
        self.report = report and replace(report, language=self._language.currentData())
        self._pages = pages_of(self.report) if self.report else []
        self._list_contents()
        self._export.setEnabled(report is not None)
        self._open(min(self._number, max(len(self._pages) - 1, 0)), None)

    def show_anew(self) -> None:
        """After a change of language or of units."""
        self.show_report(self._metric)

    def _list_contents(self) -> None:
        self._contents.clear()
        branches = [self._contents.invisibleRootItem()]
        self._first_items: dict[int, Any] = {}
        for number, page in enumerate(self._pages):
            headings = [part.content for part in page if isinstance(part.content, Heading)]
            for heading in headings if page else [Heading((0,), "", tr(Text("Cover")))]:
                item = QtWidgets.QTreeWidgetItem(branches[heading.level - 1], [str(heading)])
                item.setData(0, _PLACE, f"{number} {heading.anchor}")
                branches[heading.level :] = [item]
                self._first_items.setdefault(number, item)
        self._contents.setVisible(len(self._pages) > 1 or branches[0].childCount() > 1)
        for button in (self._back, self._next):
            button.setVisible(len(self._pages) > 1)

    def _go_to(self, item: Any) -> None:
        if item is not None:
            number, anchor = item.data(0, _PLACE).split()
            self._open(int(number), anchor)

    def _turn(self, step: int) -> None:
        self._contents.setCurrentItem(self._first_items[self._number + step])

    def _open(self, number: int, anchor: str | None) -> None:
        self._number = number
        parts = self._pages[number] if self.report else []
        if self.report:
            self._page.present(self.report, parts, anchor)
        else:
            self._page.say("")
        self._back.setEnabled(number > 0)
        self._next.setEnabled(number + 1 < len(self._pages))
        self._list_exhibits(self._tables, parts, (Table, Facts), Text("Table"))
        self._list_exhibits(self._figures, parts, (Chart,), Text("Figure"))

    def _list_exhibits(
        self, button: Any, parts: Sequence[Part], kinds: tuple[type, ...], word: str
    ) -> None:
        menu = button.menu()
        menu.clear()
        chosen = [part for part in parts if isinstance(part.content, kinds)]
        for number, part in enumerate(chosen, 1):
            caption = part.caption(self._language.currentData()) or f"{tr(word)} {number}"
            menu.addAction(caption.replace("&", "&&"), partial(self.copy_wanted.emit, part.content))
        button.setEnabled(bool(chosen))


def _menu_button(name: str, text: str, icon: str) -> Any:
    button = tool_button(name, text, lambda: None, icon)
    button.setText(f"{button.text()}  ")  # the themes draw the arrow over the last letter
    button.setMenu(QtWidgets.QMenu(button))
    button.setPopupMode(QtWidgets.QToolButton.InstantPopup)
    return button
