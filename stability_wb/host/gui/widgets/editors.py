"""One widget for each kind of value. Values are plain, in the units of the project file."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.gui.widgets.notation import ALONG, Notation
from stability_wb.host.gui.widgets.parts import ShortList, button, stack
from stability_wb.host.gui.widgets.words import tr

_BAD = "QLineEdit {border: 2px solid #e02020}"


class Editor(QtWidgets.QWidget):
    """`changed` follows each edit by the user, and never `set_value`."""

    changed = QtCore.Signal()
    wide = True  # it goes below its label, and not beside it
    labelled = False  # it shows its label itself

    def value(self) -> Any:
        """None where nothing is given. Raises `InputError` where it cannot be read."""
        raise NotImplementedError

    def set_value(self, value: Any) -> None:
        raise NotImplementedError

    def content(self) -> Any:
        """Something that differs after any change, also where the value cannot be read."""
        with suppress(InputError):  # the editors within it then tell
            return self.value()

    def mark(self, bad: bool) -> None:
        """Show whether this is the value that was refused."""
        self.setStyleSheet(_BAD if bad else "")

    def _hold(self, *items: Any, across: bool = False) -> None:
        stack(*items, parent=self, across=across)
        self.setFocusProxy(next(item for item in items if isinstance(item, QtWidgets.QWidget)))

    def _edited(self, *_: Any) -> None:
        self.changed.emit()


class Words(Editor):
    """One line of text."""

    def __init__(self, symbol: str = "") -> None:
        super().__init__()
        self.line = _Line(symbol)
        self.line.textEdited.connect(self._edited)
        self._hold(self.line, across=True)

    def value(self) -> Any:
        return self.line.text().strip() or None

    def set_value(self, value: Any) -> None:
        self.line.setText(str(value or ""))
        self.line.setCursorPosition(0)

    def content(self) -> Any:
        return self.line.text().strip()


class _Line(QtWidgets.QLineEdit):
    """With a unit at its right end, in the colour that the theme gives to its text."""

    def __init__(self, symbol: str) -> None:
        super().__init__()
        self.set_symbol(symbol)

    def set_symbol(self, symbol: str) -> None:
        self.symbol = symbol
        self.setTextMargins(0, 0, self.fontMetrics().horizontalAdvance(f" {symbol}"), 0)

    def paintEvent(self, event: Any) -> None:
        super().paintEvent(event)
        painter = QtGui.QPainter(self)
        painter.setPen(self.palette().color(QtGui.QPalette.Text))
        right = QtCore.Qt.AlignRight | QtCore.Qt.AlignVCenter
        painter.drawText(
            QtCore.QRectF(self.rect().adjusted(0, 0, -5, 0)), self.symbol, QtGui.QTextOption(right)
        )
        painter.end()


class File(Words):
    """A path, typed or browsed for. `pattern` is a file dialog's filter."""

    def __init__(self, pattern: str = "", *, saving: bool = False) -> None:
        super().__init__()
        self.pattern, self._saving = pattern, saving
        self.layout().addWidget(button("browse", "…", self._browse, Text("Choose a file")))

    def _browse(self) -> None:
        dialog = file_dialog(self, Text("Choose a file"), self.pattern, saving=self._saving)
        dialog.selectFile(self.line.text())
        dialog.fileSelected.connect(self._chosen)
        dialog.open()

    def _chosen(self, path: str) -> None:
        self.set_value(path)
        self._edited()


def file_dialog(parent: Any, title: str, pattern: str, *, saving: bool = False) -> Any:
    """A dialog for one file, which is yet to be opened."""
    kind = QtWidgets.QFileDialog
    dialog = kind(parent, tr(title), "", tr(pattern))
    dialog.setAttribute(QtCore.Qt.WA_DeleteOnClose)
    dialog.setAcceptMode(kind.AcceptSave if saving else kind.AcceptOpen)
    dialog.setFileMode(kind.AnyFile if saving else kind.ExistingFile)
    return dialog


class Number(Words):
    """A number beside its unit. Unless its text is changed, it keeps every digit."""

    wide = False

    def __init__(self, notation: Notation, unit: str = "", *, whole: bool = False) -> None:
        super().__init__(notation.symbol(unit))
        self.notation, self.unit, self._whole = notation, unit, whole
        self._exact: tuple[str, Any] | None = None
        self.line.editingFinished.connect(self._restate)

    def value(self) -> Any:
        if self._exact and self._exact[0] == self.line.text():
            return self._exact[1]
        return self._read(self.line.text())

    def set_value(self, value: Any) -> None:
        self._exact = (self._show(value), value)
        super().set_value(self._exact[0])

    def set_unit(self, unit: str) -> None:
        """Take another kind of quantity. Set a value after it."""
        self.unit = unit
        self.line.set_symbol(self.notation.symbol(unit))

    def _read(self, text: str) -> Any:
        number = self.notation.read(text, self.unit)
        if number is None or not self._whole:
            return number
        if not number.is_integer():
            raise InputError(Text("Give a whole number."))
        return int(number)

    def _show(self, value: Any) -> str:
        return self.notation.show(value, self.unit)

    def _restate(self) -> None:
        """Show how the text was understood."""
        with suppress(InputError):
            self.set_value(self.value())


class Numbers(Number):
    """Several numbers on one line."""

    wide = True

    def _read(self, text: str) -> Any:
        return self.notation.read_all(text, self.unit) or None

    def _show(self, value: Any) -> str:
        return self.notation.show_all(value or (), self.unit)


class Coordinates(Editor):
    """Lengths that are given all together or not at all, in rows that each have a name.

    The first `along` of them are x of the ship frame.
    """

    def __init__(
        self, notation: Notation, names: Sequence[str], per_row: int = 1, along: int = 0
    ) -> None:
        super().__init__()
        places = range(len(names) * per_row)
        self.numbers = [Number(notation, ALONG if at < along else "m") for at in places]
        grid = QtWidgets.QGridLayout()
        for row, name in enumerate(names):
            grid.addWidget(QtWidgets.QLabel(tr(name)), row, 0)
        for index, number in enumerate(self.numbers):
            grid.addWidget(number, index // per_row, 1 + index % per_row)
            number.changed.connect(self._edited)
        grid.setSpacing(4)
        grid.setContentsMargins(10, 0, 0, 0)
        stack(grid, parent=self)
        self.setFocusProxy(self.numbers[0])

    def value(self) -> Any:
        values = [number.value() for number in self.numbers]
        if values.count(None) == len(values):
            return None
        if None in values:
            self.setFocusProxy(self.numbers[values.index(None)])
            raise InputError(Text("Give every coordinate."))
        return values

    def set_value(self, value: Any) -> None:
        for index, number in enumerate(self.numbers):
            number.set_value(value[index] if value else None)


AXES = (Text("x, forward"), Text("y, to port"), Text("z, up"))


class Flag(Editor):
    """Yes or no."""

    labelled = True

    def __init__(self, text: str) -> None:
        super().__init__()
        self.box = QtWidgets.QCheckBox()
        self.box.setAccessibleName(tr(text))
        self.box.clicked.connect(self._edited)
        self._hold(self.box, _Caption(tr(text), self.box), across=True)
        self.layout().setStretch(1, 1)

    def value(self) -> Any:
        return self.box.isChecked()

    def set_value(self, value: Any) -> None:
        self.box.setChecked(bool(value))


class _Caption(QtWidgets.QLabel):
    """The text of a check box, which Qt itself would not wrap."""

    def __init__(self, text: str, box: Any) -> None:
        super().__init__(text)
        self._box = box
        self.setTextFormat(QtCore.Qt.PlainText)
        self.setWordWrap(True)

    def mousePressEvent(self, event: Any) -> None:
        self._box.click()


class Choice(Editor):
    """One of `options`, which maps each value to its words. An unknown value joins them."""

    def __init__(self, options: Mapping[Any, str]) -> None:
        super().__init__()
        self.box = _Combo()
        self._values = list(options)
        self.box.addItems([tr(words) for words in options.values()])
        self.box.activated.connect(self._edited)
        self._hold(self.box)

    def value(self) -> Any:
        index = self.box.currentIndex()
        return None if index < 0 else self._values[index]

    def set_value(self, value: Any) -> None:
        if value not in (*self._values, None, ""):
            self._values.append(value)
            self.box.addItem(getattr(value, "Label", str(value)))
        value = None if value == "" else value
        self.box.setCurrentIndex(self._values.index(value) if value in self._values else -1)


class _Combo(QtWidgets.QComboBox):
    def __init__(self) -> None:
        super().__init__()
        self.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.setFocusPolicy(QtCore.Qt.StrongFocus)

    def wheelEvent(self, event: Any) -> None:
        event.ignore()  # scrolling the panel must not change a value


class Checks(Editor):
    """Any of `options`. With `none_is_all`, an empty list stands for all of them."""

    def __init__(self, options: Mapping[str, str], *, none_is_all: bool = False) -> None:
        super().__init__()
        self._none_is_all = none_is_all
        self._given: list[str] = []
        self.flags: dict[str, Flag] = {}
        stack(parent=self).setSpacing(1)
        for key, words in options.items():
            self._add(key, words)

    def value(self) -> Any:
        chosen = [key for key, flag in self.flags.items() if flag.value()]
        if self._none_is_all and self.flags and not chosen:
            raise InputError(Text("Choose at least one."))
        if set(chosen) == set(self._given):
            return self._given
        return [] if self._none_is_all and len(chosen) == len(self.flags) else chosen

    def set_value(self, value: Any) -> None:
        self._given = list(value or ())
        for key in self._given:
            if key not in self.flags:
                self._add(key, key)
        for key, flag in self.flags.items():
            flag.set_value(key in self._given or (self._none_is_all and not self._given))

    def _add(self, key: str, words: str) -> None:
        self.flags[key] = flag = Flag(words)
        flag.changed.connect(self._edited)
        self.layout().addWidget(flag)


class Paragraphs(Editor):
    """Texts, one to a paragraph."""

    def __init__(self) -> None:
        super().__init__()
        self.text = QtWidgets.QPlainTextEdit()
        self.text.setTabChangesFocus(True)
        self.text.setFixedHeight(8 * self.fontMetrics().lineSpacing())
        self.text.textChanged.connect(self._edited)
        self._hold(self.text)

    def value(self) -> Any:
        return [line.strip() for line in self.text.toPlainText().splitlines() if line.strip()]

    def set_value(self, value: Any) -> None:
        blocked = self.blockSignals(True)
        self.text.setPlainText("\n\n".join(value or ()))
        self.blockSignals(blocked)


class Listed(Editor):
    """One of `options`, all of which are in view."""

    def __init__(self, options: Mapping[Any, str]) -> None:
        super().__init__()
        self._values = list(options)
        self.list = ShortList(most=18, spare=3)
        self.list.setWordWrap(True)
        self.list.addItems([tr(words) for words in options.values()])
        self.list.itemClicked.connect(self._edited)
        self._hold(self.list)

    def value(self) -> Any:
        return self._values[self.list.currentRow()]

    def set_value(self, value: Any) -> None:
        self.list.setCurrentRow(self._values.index(value))
