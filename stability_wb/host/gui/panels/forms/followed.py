"""Editors of figures that follow the hull until they are typed."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from stability_wb.common.text import Text
from stability_wb.host.gui.widgets.editors import Editor, Flag, Number
from stability_wb.host.gui.widgets.form import Form, Line
from stability_wb.host.gui.widgets.notation import Notation
from stability_wb.host.gui.widgets.parts import label, stack
from stability_wb.host.shapes.frame import ORIGIN_LABELS
from stability_wb.host.shapes.survey import ORIGIN, SIZES


class Figure(Editor):
    """A length, in italics and ticked while it is measured. Typing takes the tick away."""

    labelled = True

    def __init__(self, title: str, notation: Notation) -> None:
        super().__init__()
        self.number, self.follows = Number(notation, "m"), Flag(Text("Follows the hull"))
        self.line = self.number.line
        self.number.setAccessibleName(label(title).text())
        self.number.setFixedWidth(13 * self.fontMetrics().horizontalAdvance("0"))
        self.follows.layout().setContentsMargins(10, 0, 0, 0)
        stack(stack(label(title), self.number, across=True), self.follows, parent=self).setSpacing(
            0
        )
        self.setFocusProxy(self.number)
        self.number.changed.connect(lambda: self._switched(False))
        self.follows.changed.connect(lambda: self._switched(self.follows.value()))

    def value(self) -> Any:
        return self.number.value()

    def set_value(self, value: Any) -> None:
        self.number.set_value(value)

    def typed(self) -> float | None:
        """None while it follows."""
        return None if self.follows.value() else self.value()

    def set_following(self, follows: bool) -> None:
        self.follows.set_value(follows)
        font = self.line.font()
        font.setItalic(follows)
        self.line.setFont(font)

    def offer(self, measured: float | None) -> None:
        """Show what the hull measures, unless the figure is typed."""
        if self.follows.value():
            self.set_value(measured)

    def _switched(self, follows: bool) -> None:
        self.set_following(follows)
        self._edited()


class Origin(Editor):
    """Each coordinate follows, or is typed, by itself."""

    def __init__(self, notation: Notation) -> None:
        super().__init__()
        self.numbers = [Figure(title, notation) for title in ORIGIN_LABELS]
        self._hold(*self.numbers)
        for number in self.numbers:
            number.changed.connect(self._edited)

    def value(self) -> Any:
        return [number.value() for number in self.numbers]

    def set_value(self, value: Any) -> None:
        for index, number in enumerate(self.numbers):
            number.set_value(value[index] if value else None)


def with_figures(lines: Iterable[Line], notation: Notation, *more: str) -> list[Line]:
    """`lines` with these editors for the origin, the main dimensions and the keys in `more`."""

    def editor(line: Line) -> Editor:
        if line.entry.key == "origin":
            return Origin(notation)
        wanted = line.entry.key in (*SIZES, *more)
        return Figure(line.entry.label, notation) if wanted else line.editor

    return [replace(line, editor=editor(line)) for line in lines]


def figures_in(inputs: Form) -> Mapping[str, Figure]:
    """The editors of a ship's form, by the keys of `survey.FIGURES`."""
    origin = dict(zip(ORIGIN, inputs["origin"].numbers, strict=True))
    return origin | {key: inputs[key] for key in SIZES}


def typed_in(inputs: Form) -> dict[str, float | None]:
    """The figures of a ship's form; None for each that follows, or is empty."""
    for key in ("origin", *SIZES):
        inputs.read(key)  # so that an error names its line
    return {key: editor.typed() for key, editor in figures_in(inputs).items()}
