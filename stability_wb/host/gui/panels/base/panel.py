"""What every task panel shares: OK and Cancel, its message, keeping its input, and tidying up."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import cache, cached_property, partial
from typing import Any

import FreeCAD
import FreeCADGui

from stability_wb.common.errors import InputError, StabilityError
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host import faults
from stability_wb.host.gui import messages, selection
from stability_wb.host.gui.panels.base.exits import Exits
from stability_wb.host.gui.panels.base.sketch import Sketch
from stability_wb.host.gui.panels.base.task_overlay import task_overlay
from stability_wb.host.gui.panels.base.units import notation
from stability_wb.host.gui.panels.forms.pickers import Picks
from stability_wb.host.gui.widgets.editors import Editor
from stability_wb.host.gui.widgets.form import Form
from stability_wb.host.gui.widgets.icons import icon, marks_style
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
        self.form.setStyleSheet(marks_style() + task_overlay().list_style())
        self.body = stack(self.banner, parent=self.form)
        self.body.setContentsMargins(4, 4, 4, 4)
        self._blamed: Editor | None = None
        self._applying = self._edited = False
        self._kept: list[Any] = []  # the content that may be dropped without a question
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
        self._edited = True
        self._blame(None)
        self.banner.say()
        self.preview_soon()

    def preview_soon(self) -> None:
        """Have the preview follow a change of the inputs or of the model."""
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
        Exits(self)
        for heading in messages.main_window().findChildren(QtWidgets.QToolButton):
            if heading.text() == self.form.windowTitle():
                heading.setMinimumWidth(1)  # a long title would push the inputs out of view
        self.opened()
        self._follow()
        editor = self.inputs.find(key) if key else None
        self.mark_unchanged()
        if editor:
            self.reveal(editor)
            laid_out = QtCore.QTimer(self.form)
            laid_out.setSingleShot(True)
            laid_out.timeout.connect(lambda: scroll_to(editor, messages.main_window()))
            laid_out.start(_LAYING_OUT)

    def opened(self) -> None:
        """Show whatever goes with the panel."""

    def mark_unchanged(self) -> None:
        """Count changes from the present input on."""
        self._edited, self._kept = False, self._content()

    def is_changed(self) -> bool:
        """Whether the panel is open, and holds input that closing it would lose."""
        return _watcher().panel is self and self._edited and self._content() != self._kept

    def settle(self, then: Callable[[], object]) -> None:
        """Call `then`, but first have the user apply or discard any changes, or else give up."""
        if not self.is_changed():
            then()
            return
        answers = {Text("Apply"): partial(self._answered, then, True)} if self._can_apply() else {}
        answers[Text("Discard")] = partial(self._answered, then, False)
        question = Text(
            'Your changes in the panel "{name}" are not in the document yet.',
            name=self.form.windowTitle(),
        )
        messages.offer(question, answers, Text("Keep editing"))

    def leave(self) -> None:
        """Close, after asking about any changes."""
        self.settle(self.close)

    def getStandardButtons(self) -> Any:
        return QtWidgets.QDialogButtonBox.Ok | QtWidgets.QDialogButtonBox.Cancel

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
        if self.is_changed() and not self._can_apply():  # Close, unlike Cancel, does not say so
            self.leave()
            return False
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
        if _watcher().panel is self:
            self.tidy.close()
            FreeCADGui.Control.closeDialog()

    def warn(self, loss: str) -> None:
        """Say that a script has left the changes out, if there are any."""
        if self.is_changed():
            self.banner.say(loss, tone="missing-input")
            FreeCAD.Console.PrintWarning(f"{self.form.windowTitle()}: {tr(loss)}\n")

    def abandon(self) -> None:
        """Close because a script has taken away what is edited. It cannot wait for an answer."""
        self.warn(Text("The panel was closed, and your changes in it were not applied."))
        self.close()

    def deleted(self, obj: Any) -> None:
        """Let go of an object that is being deleted."""
        if obj in self.needed and not self._applying:
            self.abandon()
            return
        for picks in self.form.findChildren(Picks):
            picks.forget(obj)

    def isAllowedAlterSelection(self) -> bool:
        return True

    def isAllowedAlterView(self) -> bool:
        return True

    def _content(self) -> list[Any]:
        editors = (line.editor for line in self.inputs.lines.values())  # some stand in the tab
        return [each.content() for top in editors for each in (top, *top.findChildren(Editor))]

    def _can_apply(self) -> bool:
        return bool(self.getStandardButtons() & QtWidgets.QDialogButtonBox.Ok)

    def _answered(self, then: Callable[[], object], apply: bool) -> None:
        if _watcher().panel is not self:
            return
        if apply and not self.accept():
            messages.tell(
                Text("The panel is not ready to be applied. Nothing was saved, closed or deleted.")
            )
            return
        self.tidy.close()
        FreeCADGui.Control.closeDialog()
        QtCore.QTimer.singleShot(0, partial(_go_on, self.document.Name, then))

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


class _Watcher:
    panel: Panel | None = None

    def slotDeletedObject(self, obj: Any) -> None:
        if self.panel:
            self.panel.deleted(obj)

    def slotRecomputedDocument(self, document: Any) -> None:
        if self.panel and document == self.panel.document:
            self.panel.preview_soon()

    def slotStartSaveDocument(self, document: Any, path: str) -> None:
        if self.panel and document == self.panel.document:
            self.panel.warn(Text("The document was saved without your changes in this panel."))


class _ViewWatcher:
    """It hears of a closing document before the views close, which `Exits` must not hinder then."""

    def slotDeletedDocument(self, shown: Any) -> None:
        if (panel := _watcher().panel) and shown.Document == panel.document:
            panel.abandon()

    def slotInEdit(self, shown: Any) -> None:
        """FreeCAD would close the panel at the end of that edit, with all that is typed by then."""
        if panel := _watcher().panel:
            QtCore.QTimer.singleShot(0, panel.leave)


@cache  # one for good: FreeCAD cannot remove an observer while it is calling it
def _watcher() -> _Watcher:
    watcher = _Watcher()
    FreeCAD.addDocumentObserver(watcher)
    FreeCADGui.addDocumentObserver(_ViewWatcher())
    return watcher
