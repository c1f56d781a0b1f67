"""Keeping the present results under a name, and comparing and restoring what was kept."""

from collections.abc import Callable
from itertools import count
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.analyses.verdicts import assessment
from stability_wb.host.design import iterations, listing
from stability_wb.host.document import tree
from stability_wb.host.gui import console, messages, selection, viewer
from stability_wb.host.gui.background.changes import find_object
from stability_wb.host.gui.background.command_work import work_out
from stability_wb.host.gui.panels.base.units import notation
from stability_wb.host.gui.widgets.form import NOT_GIVEN
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.words import tr
from stability_wb.ship import Project

_MOST_NAMED = 12


def keep() -> None:
    """Ask for a name, and keep the results of the current ship under it."""
    ship = selection.current_ship()
    name = _name_editor(ship)
    hint = Text("Keep the present results under the name:")
    _ask(Text("Design iteration"), hint, [name], lambda: _keep(ship, name.text()))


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
    offered = QtWidgets.QListWidget(objectName="StabilityDesigns")
    offered.setDragDropMode(QtWidgets.QAbstractItemView.InternalMove)
    for design in designs:
        present = Text("{name}, as she is now", name=design.Label)
        label = tr(present) if design in ships else design.Label
        item = QtWidgets.QListWidgetItem(icon(design.StabilityType), label, offered)
        item.setData(QtCore.Qt.UserRole, design.Name)
        item.setCheckState(QtCore.Qt.Checked if design in ticked else QtCore.Qt.Unchecked)

    def apply() -> None:
        items = map(offered.item, range(offered.count()))
        names = (i.data(QtCore.Qt.UserRole) for i in items if i.checkState() == QtCore.Qt.Checked)
        _open_comparison([current.Document.getObject(name) for name in names])

    hint = Text("Tick two or more. Changes are from the first; drag a design to move it.")
    _ask(Text("Comparison of design iterations"), hint, [offered], apply)


def restore(iteration: Any = None) -> None:
    """Say what putting back this iteration, or the selected one, would do, and ask."""
    iteration = iteration or selection.selected("iteration")[0]
    _check_no_panel()
    ship, kept = tree.ship_of(iteration), iterations.kept_inputs(iteration)
    lines = []
    if ship is not None and kept is not None and iterations.is_of(ship, kept):
        lines = _described(listing.effects_of_restoring(ship, kept))
    if not lines:  # it changes nothing, or is refused
        _restore(iteration)
        return
    effects = QtWidgets.QPlainTextEdit("\n".join(lines), objectName="StabilityEffects")
    effects.setReadOnly(True)
    effects.setMinimumWidth(70 * effects.fontMetrics().horizontalAdvance("0"))
    first = QtWidgets.QCheckBox(tr(Text("First keep the present design, under the name:")))
    first.setObjectName("StabilityKeepFirst")
    first.setChecked(True)
    name = _name_editor(ship)
    first.toggled.connect(name.setEnabled)

    def apply() -> None:
        if first.isChecked():
            _keep(ship, name.text(), lambda: _restore(iteration))
        else:
            _restore(iteration)

    hint = Text('Restore "{name}"? This is what will happen to the ship:', name=iteration.Label)
    _ask(Text("Restore design iteration"), hint, [effects, first, name], apply)


def _name_editor(ship: Any) -> Any:
    taken = _titles(ship)
    names = (tr(Text("Design {number}", number=number)) for number in count(len(taken) + 1))
    name = QtWidgets.QLineEdit(next(each for each in names if each not in taken))
    name.setObjectName("StabilityIterationName")
    name.selectAll()
    return name


def _titles(ship: Any) -> set[str]:
    return {each.Title for each in tree.followers(ship, "iteration")}


def _keep(ship: Any, name: str, then: Callable[[], None] = lambda: None) -> None:
    """`then` is called only once the design has been kept."""
    title = name.strip()
    if not title or title in _titles(ship):
        raise InputError(Text("Give the design a name that no other has."))

    def finish(_: None) -> None:
        console.call("keep_iteration", ship, title)
        then()

    work_out([ship], title, _assess, finish)


def _described(effects: listing.Effects) -> list[str]:
    shown = notation()

    def words(value: Any, unit: str) -> str:
        if isinstance(value, bool):
            return Text("on") if value else Text("off")
        if isinstance(value, int | float):
            return f"{shown.show(value, unit)} {shown.symbol(unit)}".strip()
        return NOT_GIVEN if value is None else f"{tr(value)} {unit}".strip()  # a list is metric

    changed = [
        Text(
            "{place}: {input}: from {now} to {kept}",
            place=each.place,
            input=each.label,
            now=words(each.now, each.unit),
            kept=words(each.kept, each.unit),
        )
        for each in effects.changed
    ]
    lines: list[str] = []
    for heading, items in (
        (Text("To be deleted:"), effects.deleted),
        (Text("To be added:"), effects.added),
        (Text("To be changed:"), changed),
    ):
        if items:
            lines += [tr(heading), *(f"  • {tr(item)}" for item in items)]
    return lines


def _check_no_panel() -> None:
    if not selection.no_panel():
        raise InputError(Text("Close the open task panel first."))


def _restore(iteration: Any) -> None:
    """Say afterwards what still differs."""
    _check_no_panel()  # one may have been opened while the present design was being kept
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


def _ask(title: str, hint: str, editors: list[Any], apply: Callable[[], None]) -> None:
    """A dialog that stays open if `apply` refuses."""
    dialog = QtWidgets.QDialog(messages.main_window(), objectName="StabilityIterations")
    dialog.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    dialog.setWindowTitle(tr(title))
    buttons = QtWidgets.QDialogButtonBox()
    buttons.setStandardButtons(QtWidgets.QDialogButtonBox.Ok | QtWidgets.QDialogButtonBox.Cancel)
    column = QtWidgets.QVBoxLayout(dialog)
    for widget in (QtWidgets.QLabel(tr(hint), wordWrap=True), *editors, buttons):
        column.addWidget(widget)

    def accept() -> None:
        with messages.telling():
            apply()
            dialog.accept()

    buttons.accepted.connect(accept)
    buttons.rejected.connect(dialog.reject)
    dialog.open()
