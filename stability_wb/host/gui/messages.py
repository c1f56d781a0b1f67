"""How a command tells the user that it cannot go on."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from typing import Any

import FreeCAD
import FreeCADGui

from stability_wb.common.errors import CancelledError, StabilityError, require_package
from stability_wb.common.qt import QtCore, QtWidgets, wait_for
from stability_wb.common.services import service
from stability_wb.common.text import Text
from stability_wb.host import faults
from stability_wb.host.gui.widgets.words import tr

_NEEDED = ("numpy", "scipy", "shapely", "matplotlib")


@cache  # PySide forgets the widgets found through a wrapper when that wrapper goes
def main_window() -> Any:
    """FreeCAD's window."""
    return FreeCADGui.getMainWindow()


def tell(message: str) -> None:
    """Show a message box, and return at once."""
    _box("StabilityMessage", QtWidgets.QMessageBox.Warning, message).open()


def confirm(question: str) -> bool:
    """Ask, and wait for the answer. The default is No."""
    kind = QtWidgets.QMessageBox
    box = kind(
        kind.Question, tr(Text("Stability")), tr(question), kind.Yes | kind.No, main_window()
    )
    box.setObjectName("StabilityQuestion")
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setDefaultButton(kind.No)
    wait_for(box)
    box.deleteLater()
    return bool(box.standardButton(box.clickedButton()) == kind.Yes)


def offer(question: str, answers: Mapping[Text, Callable[[], None]], refusal: str) -> None:
    """Ask, and return at once. The chosen answer is called later; Esc gives the `refusal`."""
    kind = QtWidgets.QMessageBox
    if any(each.isVisible() for each in main_window().findChildren(kind, "StabilityOffer")):
        return
    box = _box("StabilityOffer", kind.Question, question)
    buttons = [box.addButton(tr(words), kind.AcceptRole) for words in answers]
    for button, answer in zip(buttons, answers.values(), strict=True):
        button.clicked.connect(lambda *_, answer=answer: QtCore.QTimer.singleShot(0, answer))
    back = box.addButton(tr(refusal), kind.RejectRole)
    box.setEscapeButton(back)
    box.setDefaultButton(back)
    box.open()


def _box(name: str, sign: Any, message: str) -> Any:
    box = QtWidgets.QMessageBox(main_window())
    box.setObjectName(name)
    box.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    box.setIcon(sign)
    box.setWindowTitle(tr(Text("Stability")))
    box.setTextFormat(QtCore.Qt.PlainText)
    box.setText(tr(message))
    return box


@contextmanager
def telling() -> Iterator[None]:
    """Show any error that is raised within as a message, and not as a traceback."""
    try:
        with faults.as_errors():
            yield
    except CancelledError:
        pass
    except StabilityError as error:
        tell(error.message)


def run(target: str, *arguments: Any) -> None:
    """Call "role:function", by the roles in `host`, or say which Python package it lacks."""
    role, _, function = target.partition(":")
    with telling():
        for package in _NEEDED:
            require_package(package)
        getattr(service(role), function)(*arguments)


def report_missing_packages() -> None:
    """Warn in the report view of each needed package that is absent, without loading the rest."""
    for package in _NEEDED:
        try:
            find_spec(package) or require_package(package)
        except StabilityError as error:
            FreeCAD.Console.PrintWarning(f"{tr(Text('Stability'))}: {tr(error.message)}\n")
