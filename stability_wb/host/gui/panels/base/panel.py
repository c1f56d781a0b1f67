"""What every task panel shares: OK and Cancel, its message, and tidying up."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import cache, cached_property, partial
from typing import Any

import FreeCAD
import FreeCADGui

from stability_wb.common.errors import InputError, StabilityError
from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host import faults
from stability_wb.host.gui import messages, selection
from stability_wb.host.gui.panels.base.sketch import Sketch
from stability_wb.host.gui.panels.base.units import notation
from stability_wb.host.gui.panels.forms.pickers import Picks
from stability_wb.host.gui.widgets.editors import Editor
from stability_wb.host.gui.widgets.form import Form
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.parts import Banner, reveal, scroll_to, stack
from stability_wb.host.gui.widgets.words import tr

_LOW_WINDOW = 900  # pixels
_LAYING_OUT = 250  # ms, until FreeCAD has given a new panel its height
_PAUSE = 40  # ms after a keystroke, before the preview follows


class Panel:
    """A subclass fills `body`, does its work in `apply`, and may follow the typing in `preview`."""

    inputs: Form

    def __init__(self, document: Any, title: str, icon_name: str) -> None:
        self.document, self.notation = document, notation()
        self.needed: list[Any] = []  # objects without which the panel closes
        self.tidy = ExitStack()
        self.form, self.banner = QtWidgets.QWidget(), Banner("problem")
        self.form.setObjectName("StabilityPanel")
        self.form.setWindowTitle(tr(title))
        self.form.setWindowIcon(icon(icon_name))
        self.body = stack(self.banner, parent=self.form)
        self.body.setContentsMargins(4, 4, 4, 4)
        self._blamed: Editor | None = None
        self._applying = False
        self._pause = QtCore.QTimer()
        self._pause.setSingleShot(True)
        self._pause.setInterval(_PAUSE)
        self._pause.timeout.connect(self._follow)

    def apply(self) -> Callable[[], object] | None:
        """Do the work, or raise a `StabilityError`. What it returns is called after closing."""
        raise NotImplementedError

    def preview(self) -> None:
        """Show what the present inputs would give."""

    def edited(self) -> None:
        """Follow an edit by the user."""
        self._blame(None)
        self.banner.say()
        self._pause.start()

    @cached_property
    def sketch(self) -> Sketch:
        """Drawn in the 3D view until the panel closes."""
        sketch = Sketch(self.document)
        self.tidy.callback(sketch.close)
        return sketch

    def show(self, key: str = "") -> None:
        """Open the panel, with the keyboard on the input `key`."""
        if not selection.no_panel():
            raise InputError(Text("Close the open task panel first."))
        _watcher().panel = self
        self.tidy.callback(setattr, _watcher(), "panel", None)
        self.tidy.callback(self._pause.stop)
        self.form.destroyed.connect(lambda *_: self.tidy.close())
        self.inputs.changed.connect(self.edited)
        self.meet_dashboard()
        FreeCADGui.Control.showDialog(self)
        self._keep_undo_keys()
        for heading in messages.main_window().findChildren(QtWidgets.QToolButton):
            if heading.text() == self.form.windowTitle():
                heading.setMinimumWidth(1)  # a long title would push the inputs out of view
        self.opened()
        self._follow()
        if key and (editor := self.inputs.find(key)):
            self.reveal(editor)
            laid_out = QtCore.QTimer(self.form)
            laid_out.setSingleShot(True)
            laid_out.timeout.connect(lambda: scroll_to(editor, messages.main_window()))
            laid_out.start(_LAYING_OUT)

    def opened(self) -> None:
        """Show whatever goes with the panel."""

    def accept(self) -> bool:
        self._applying = True
        try:
            with faults.as_errors():  # or FreeCAD would close the panel, with all that was typed
                sequel = self.apply()
        except StabilityError as error:
            self.refuse(error)
            return False
        finally:
            self._applying = False
        self.tidy.close()
        if sequel is not None:
            QtCore.QTimer.singleShot(0, partial(_go_on, self.document.Name, sequel))
        return True

    def reject(self) -> bool:
        self.tidy.close()
        return True

    def refuse(self, error: StabilityError) -> None:
        """Say what is wrong, and lead to the input at fault."""
        message, editor = self.explain(error)
        self.banner.say(message)
        self._blame(editor)
        if editor is not None:
            self.reveal(editor)
        scroll_to(self.banner, messages.main_window())

    def reveal(self, editor: Editor) -> None:
        reveal(editor, self.form)

    def explain(self, error: StabilityError) -> tuple[str, Editor | None]:
        """An error in the words of the panel, and the editor that it is about."""
        return (
            self.inputs.explain(error) if isinstance(error, InputError) else (error.message, None)
        )

    def close(self) -> None:
        """Close without a change."""
        self.tidy.close()
        FreeCADGui.Control.closeDialog()

    def deleted(self, obj: Any) -> None:
        """Let go of an object that is being deleted."""
        if obj in self.needed and not self._applying:
            self.close()
            return
        for picks in self.form.findChildren(Picks):
            picks.forget(obj)

    def isAllowedAlterSelection(self) -> bool:
        return True

    def isAllowedAlterView(self) -> bool:
        return True

    def _keep_undo_keys(self) -> None:
        window, guard = messages.main_window(), _UndoKeys(self.form)
        for each in (window, *window.findChildren(QtWidgets.QDockWidget)):  # a dock may float
            each.installEventFilter(guard)  # until it goes with the form

    def _follow(self) -> None:
        try:
            with faults.as_errors():
                self.preview()
        except StabilityError as error:
            self.banner.say(error.message)

    def meet_dashboard(self) -> None:
        """On a low screen the dashboard steps aside. It would not change before OK anyway."""
        dock = messages.main_window().findChild(QtWidgets.QDockWidget, "StabilityDashboard")
        if dock is not None and dock.isVisible() and is_low():
            dock.hide()
            self.tidy.callback(dock.show)

    def _blame(self, editor: Editor | None) -> None:
        for each, bad in ((self._blamed, False), (editor, True)):
            if each is not None:
                each.mark(bad)
        self._blamed = editor


def is_low() -> bool:
    """Whether FreeCAD's window is short of height, as on a small laptop."""
    return bool(messages.main_window().height() < _LOW_WINDOW)


def _go_on(document: str, sequel: Callable[[], object]) -> None:
    if document in FreeCAD.listDocuments():
        with messages.telling():
            sequel()


class _UndoKeys(QtCore.QObject):
    """Leaves the keys of Undo and Redo to the input in hand, and keeps them from the document."""

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if not isinstance(event, QtGui.QKeyEvent) or event.type() != QtCore.QEvent.ShortcutOverride:
            return False
        if event.matches(QtGui.QKeySequence.Undo) or event.matches(QtGui.QKeySequence.Redo):
            event.accept()
            return True
        return False


class _Watcher:
    panel: Panel | None = None

    def slotDeletedObject(self, obj: Any) -> None:
        if self.panel:
            self.panel.deleted(obj)

    def slotDeletedDocument(self, document: Any) -> None:
        if self.panel and document == self.panel.document:
            self.panel.close()


@cache  # one for good: FreeCAD cannot remove an observer while it is calling it
def _watcher() -> _Watcher:
    watcher = _Watcher()
    FreeCAD.addDocumentObserver(watcher)
    return watcher
