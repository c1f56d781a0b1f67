"""Keeping the present results under a name, and comparing and restoring what was kept."""

from collections.abc import Callable
from itertools import count
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.analyses.verdicts import assessment
from stability_wb.host.document import tree
from stability_wb.host.gui import console, messages, selection, viewer
from stability_wb.host.gui.background.changes import find_object
from stability_wb.host.gui.background.command_work import work_out
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.words import tr
from stability_wb.ship import Project

_MOST_NAMED = 12


def keep() -> None:
    """Ask for a name, and keep the results of the current ship under it."""
    ship = selection.current_ship()
    taken = {each.Title for each in tree.followers(ship, "iteration")}
    names = (tr(Text("Design {number}", number=number)) for number in count(len(taken) + 1))
    name = QtWidgets.QLineEdit(next(each for each in names if each not in taken))
    name.setObjectName("StabilityIterationName")
    name.selectAll()

    def apply() -> None:
        title = name.text().strip()
        if not title or title in taken:
            raise InputError(Text("Give the design a name that no other has."))
        work_out([ship], title, _assess, lambda _: console.call("keep_iteration", ship, title))

    _ask(Text("Design iteration"), Text("Keep the present results under the name:"), name, apply)


def compare() -> None:
    """Ask which designs, kept or present, and open their comparison."""
    current = selection.current_ship()
    ships = tree.ships(current.Document)
    designs = [each for ship in ships for each in (*tree.followers(ship, "iteration"), ship)]
    if len(designs) < 2:
        raise InputError(Text("There is nothing to compare yet. Keep a design iteration first."))
    picked = [each for each in selection.selected() if each in designs]
    own = [each for each in designs if tree.ship_of(each) == current]
    ticked = picked if len(picked) > 1 else own if len(own) > 1 else designs
    listing = QtWidgets.QListWidget(objectName="StabilityDesigns")
    listing.setDragDropMode(QtWidgets.QAbstractItemView.InternalMove)
    for design in designs:
        present = Text("{name}, as she is now", name=design.Label)
        label = tr(present) if design in ships else design.Label
        item = QtWidgets.QListWidgetItem(icon(design.StabilityType), label, listing)
        item.setData(QtCore.Qt.UserRole, design.Name)
        item.setCheckState(QtCore.Qt.Checked if design in ticked else QtCore.Qt.Unchecked)

    def apply() -> None:
        items = map(listing.item, range(listing.count()))
        names = (i.data(QtCore.Qt.UserRole) for i in items if i.checkState() == QtCore.Qt.Checked)
        _open_comparison([current.Document.getObject(name) for name in names])

    hint = Text("Tick two or more. Changes are from the first; drag a design to move it.")
    _ask(Text("Comparison of design iterations"), hint, listing, apply)


def restore(iteration: Any = None) -> None:
    """Put back the inputs of this iteration, or of the selected one. Say what still differs."""
    iteration = iteration or selection.selected("iteration")[0]
    if not selection.no_panel():
        raise InputError(Text("Close the open task panel first."))
    if left := console.call("restore_iteration", iteration):
        messages.tell(
            Text(
                '"{name}" is restored but for the following, since the model has changed in more '
                "than its numbers: {inputs}.",
                name=iteration.Label,
                inputs=left[:_MOST_NAMED],
            )
        )


def _open_comparison(designs: list[Any]) -> None:
    if len(designs) < 2:
        raise InputError(Text("Choose at least two design iterations to compare."))
    keys = [(each.Document.Name, each.Name) for each in designs]

    def finish(_: None = None) -> None:
        if all(find_object(*key) for key in keys):
            viewer.show_report(console.call("compare", designs), *designs)

    if ships := [each for each in designs if each.StabilityType == "ship"]:
        work_out(ships, Text("Comparison of design iterations"), _assess, finish)
    else:
        finish()


def _assess(*projects: Project) -> None:
    """The long part. The scripting call that follows then finds every check ready."""
    for project in projects:
        assessment(project)


def _ask(title: str, hint: str, editor: Any, apply: Callable[[], None]) -> None:
    """A dialog that stays open if `apply` refuses."""
    dialog = QtWidgets.QDialog(messages.main_window(), objectName="StabilityIterations")
    dialog.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    dialog.setWindowTitle(tr(title))
    buttons = QtWidgets.QDialogButtonBox()
    buttons.setStandardButtons(QtWidgets.QDialogButtonBox.Ok | QtWidgets.QDialogButtonBox.Cancel)
    column = QtWidgets.QVBoxLayout(dialog)
    for widget in (QtWidgets.QLabel(tr(hint), wordWrap=True), editor, buttons):
        column.addWidget(widget)

    def accept() -> None:
        with messages.telling():
            apply()
            dialog.accept()

    buttons.accepted.connect(accept)
    buttons.rejected.connect(dialog.reject)
    dialog.open()
