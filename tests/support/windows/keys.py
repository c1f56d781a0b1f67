"""Typing into Qt widgets, key by key, as a user does."""

from stability_wb.common.qt import QtCore, QtGui, QtWidgets

Qt = QtCore.Qt


def press_key(widget, key, text="", modifiers=Qt.NoModifier):
    for kind in (QtCore.QEvent.KeyPress, QtCore.QEvent.KeyRelease):
        QtWidgets.QApplication.sendEvent(widget, QtGui.QKeyEvent(kind, key, modifiers, text))


def type_text(line, text):
    """Replace what a line edit, or an editor that has one, holds."""
    line = getattr(line, "line", line)
    line.selectAll()
    press_key(line, Qt.Key_Backspace)
    for letter in text:
        press_key(line, Qt.Key_unknown, letter)


def type_point(editor, *texts):
    for number, text in zip(editor.numbers, texts, strict=True):
        type_text(number, str(text))


def choose(editor, words):
    """Choose from a drop-down list by the words that it shows."""
    index = editor.box.findText(words)
    assert index >= 0, [editor.box.itemText(i) for i in range(editor.box.count())]
    editor.box.setCurrentIndex(index)
    editor.box.activated[int].emit(index)


def click(parent, name):
    parent.findChild(QtWidgets.QToolButton, name).click()


def choose_file(parent, path):
    """Name a file in the dialog that `parent` has opened."""
    dialog = parent.findChildren(QtWidgets.QFileDialog)[-1]
    dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(path))
    box = dialog.findChild(QtWidgets.QDialogButtonBox)
    box.accepted.emit()


def open_cell(grid, row, key):
    """The editor of a cell, ready for typing."""
    grid.setCurrentCell(row, [column.key for column in grid.columns].index(key))
    grid.editItem(grid.currentItem())
    return grid.indexWidget(grid.currentIndex())


def type_cells(grid, row, **texts):
    for key, text in texts.items():
        type_text(open_cell(grid, row, key), str(text))
    grid.setCurrentCell(-1, -1)


def cell_text(grid, row, key):
    return grid.item(row, [column.key for column in grid.columns].index(key)).text()


def paste(grid, text):
    """Press Ctrl+V with `text` on the clipboard."""
    QtWidgets.QApplication.clipboard().setText(text)
    press_key(grid, Qt.Key_V, modifiers=Qt.ControlModifier)
