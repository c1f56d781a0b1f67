"""Reports in tabs of their own: what an object has saved, or one that was just worked out."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from stability_wb.common.errors import StabilityError
from stability_wb.common.exhibits import Chart
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.geometry import Finding, HullError
from stability_wb.host import api
from stability_wb.host.document import tree
from stability_wb.host.following.figures import frame_of
from stability_wb.host.gui import console, messages, selection
from stability_wb.host.gui.background import runner
from stability_wb.host.gui.background.changes import changes, find_object
from stability_wb.host.gui.background.command_work import inputs_digest
from stability_wb.host.gui.background.worker import Task, worker
from stability_wb.host.gui.panels.base.sheet import add_tall_tab, tab_area
from stability_wb.host.gui.panels.base.sketch import Sketch
from stability_wb.host.gui.panels.base.task_overlay import task_overlay
from stability_wb.host.gui.panels.files import proposed_path
from stability_wb.host.gui.panels.hull_check import mark_findings
from stability_wb.host.gui.view_providers import icon_name
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.report_view import ReportView
from stability_wb.host.gui.widgets.words import tr, units_option
from stability_wb.host.results import calculation
from stability_wb.host.results.calculation import OUT_OF_DATE
from stability_wb.report import FORMATS, check_format, write_report
from stability_wb.report.model import Report

_HULL_CHECK = tree.ANALYSIS + "hull_check"
_NOTICE = 8000  # ms
_INSET = 32  # pixels

_unmarked = partial(calculation.stored_report, marked=False)  # the view has a bar for that
_windows: list["_Window"] = []


class _Window(QtCore.QObject):
    """It closes when the object that it is about has gone."""

    def __init__(self, obj: Any) -> None:
        self.view = ReportView()
        super().__init__(self.view)
        self.key = obj.Document.Name, obj.Name
        self.view.export_wanted.connect(self._ask_for_file)
        self.view.copy_wanted.connect(self._copy)
        self.frame = self.framed()
        self.frame.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        self.frame.installEventFilter(self)
        _windows.append(self)
        changes().changed.connect(self._follow)
        changes().units_changed.connect(self.view.show_anew)
        changes().closing.connect(self._close_with)

    def framed(self) -> Any:
        """A tab beside the 3D view, so that the dashboard stays in sight."""
        task_overlay()
        return add_tall_tab(self.view)

    def come_forward(self) -> None:
        self._follow()
        self.frame.show()
        self.frame.raise_()
        if isinstance(self.frame, QtWidgets.QMdiSubWindow):
            tab_area().setActiveSubWindow(self.frame)

    def follow(self, obj: Any) -> None:
        """Bring the view into line with the document."""
        raise NotImplementedError

    def closed(self) -> None:
        _windows.remove(self)
        changes().changed.disconnect(self._follow)
        changes().units_changed.disconnect(self.view.show_anew)
        changes().closing.disconnect(self._close_with)

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() == QtCore.QEvent.Close and self in _windows:
            self.closed()
        return False

    def _follow(self) -> None:
        obj = find_object(*self.key)
        self.follow(obj) if obj else self.frame.close()

    def _close_with(self, document: str) -> None:
        if document == self.key[0]:
            self.frame.close()

    def _copy(self, exhibit: Any) -> None:
        function = "to_techdraw" if isinstance(exhibit, Chart) else "to_spreadsheet"
        report: Any = self.view.report
        document, source = find_object(*self.key).Document, self.source()
        if self.is_stale():
            caption = Text("Out of date: {caption}", caption=exhibit.caption or report.title)
            exhibit = replace(exhibit, caption=caption)
        with messages.telling():
            selection.select(getattr(api, function)(document, exhibit, report.language))
            if source:
                index = [block is exhibit for block in report.blocks()].index(True)
                whole = console.source("report", source, **units_option())
                code = console.Code(f"list({whole}.blocks())[{index}]", None)
                console.echo(console.source(function, document, code, report.language))

    def _ask_for_file(self) -> None:
        filters = {f"{tr(name)} (*{suffix})": suffix for suffix, name in FORMATS.items()}
        dialog = QtWidgets.QFileDialog(self.view, tr(Text("Export…")), filter=";;".join(filters))
        dialog.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        dialog.setAcceptMode(QtWidgets.QFileDialog.AcceptSave)
        dialog.setDefaultSuffix("pdf")
        dialog.selectFile(str(proposed_path(find_object(*self.key), "")))
        dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(filters[chosen]))
        dialog.fileSelected.connect(self._export)
        dialog.open()

    def _export(self, path: str) -> None:
        with messages.telling():
            check_format(path)
            self._follow()
            if report := self.view.report:
                report = calculation.marked_out_of_date(report) if self.is_stale() else report
                write, done = partial(write_report, report, path), partial(_written, path)
                worker().submit(Task(path, write, done, messages.tell, label=report.title))
                if source := self.source():
                    given = source, path, report.language
                    console.echo(console.source("export_report", *given, **units_option()))

    def source(self) -> Any:
        """The object whose `api.report` is what the view shows, if there is one."""
        return None

    def is_stale(self) -> bool:
        """Whether the report stands for earlier inputs."""
        return self.view.state != "current"


class _Saved(_Window):
    """The content of an analysis or an iteration, which needs no calculation."""

    def __init__(self, obj: Any) -> None:
        super().__init__(obj)
        self._seen: Any = None
        self._problem = ""
        self.frame.setWindowIcon(icon(icon_name(obj.StabilityType)))
        self.view.update_wanted.connect(self._update)

    def follow(self, obj: Any) -> None:
        status = calculation.status(obj)
        self.frame.setWindowTitle(obj.Label)
        self.view.show_state(status.state, status.message, can_update=status.state != "calculating")
        if (seen := (getattr(obj, "Outcome", obj.Label), status.state == "failed")) != self._seen:
            self._seen = seen
            self._problem = self._load(obj)
        if self._problem and status.state == "current":
            self.view.show_state("failed", self._problem)

    def _load(self, obj: Any) -> str:
        """Show what `obj` holds now, or return why that cannot be read."""
        read = api.report if obj.StabilityType == "iteration" else _unmarked
        try:
            self.view.show_report(read(obj))
        except StabilityError as error:
            self.view.show_report(None)
            return error.message
        return ""

    def source(self) -> Any:
        return None if self.is_stale() else find_object(*self.key)

    def _update(self) -> None:
        obj = find_object(*self.key)
        with messages.telling():
            runner.update(obj)
            console.echo(console.source("update", obj))


class _HullCheck(_Saved):
    """Its window is small, so that the places which it marks in the 3D view stay in sight."""

    def __init__(self, obj: Any) -> None:
        super().__init__(obj)
        self._sketch, self._marked = Sketch(obj.Document), ""

    def framed(self) -> Any:
        return _float(self.view)

    def follow(self, obj: Any) -> None:
        super().follow(obj)
        marked = "" if self.is_stale() else obj.Outcome
        if marked != self._marked:
            self._marked = marked
            self._sketch.clear()
            if marked:
                mark_findings(self._sketch, _findings(obj), frame_of(obj.Ship))

    def closed(self) -> None:
        super().closed()
        self._sketch.close()


class _Passing(_Window):
    """A report that the document does not keep. It is marked once a ship of its has changed."""

    def __init__(self, report: Report, sources: Sequence[Any], stale: bool) -> None:
        super().__init__(sources[0])
        ships = [each for each in sources if each.StabilityType == "ship"]
        self._digests = {ship.Name: None if stale else inputs_digest(ship) for ship in ships}
        self.frame.setWindowTitle(tr(report.title))
        self.frame.setWindowIcon(icon("viewer"))
        self.view.show_report(report)

    def follow(self, obj: Any) -> None:
        find = obj.Document.getObject
        stale = any(inputs_digest(find(name)) != was for name, was in self._digests.items())
        self.view.show_state("out-of-date" if stale else "current", OUT_OF_DATE)


def show(obj: Any) -> None:
    """Open an analysis or an iteration. One that holds nothing yet is calculated."""
    key = obj.Document.Name, obj.Name
    window = next((each for each in _windows if isinstance(each, _Saved) and each.key == key), None)
    if window is None:
        window = _HullCheck(obj) if obj.StabilityType == _HULL_CHECK else _Saved(obj)
    if not obj.Stored and getattr(obj, "Live", False):
        runner.update(obj)
    window.come_forward()


def show_report(report: Report, *sources: Any, stale: bool = False) -> None:
    """Open a report that was made from ships or iterations, as they are now unless `stale`."""
    _Passing(report, sources, stale).come_forward()


def _written(path: str, _: None) -> None:
    messages.main_window().statusBar().showMessage(tr(Text("Wrote {path}", path=path)), _NOTICE)


def _float(view: Any) -> Any:
    """A window over the right of the 3D view, clear of the dashboard."""
    window = QtWidgets.QMainWindow(messages.main_window())  # unlike a widget, every theme paints it
    window.setCentralWidget(view)
    area = tab_area()
    whole = QtCore.QRect(area.mapToGlobal(QtCore.QPoint()), area.size())
    window.setGeometry(whole.adjusted(area.width() // 2, _INSET, -_INSET // 2, -_INSET))
    return window


def _findings(check: Any) -> tuple[Finding, ...]:
    try:
        return calculation.gather(check).case.project.built.hull.findings
    except HullError as error:
        return error.findings
