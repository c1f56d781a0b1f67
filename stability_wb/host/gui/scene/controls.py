"""What the 3D view shows: a condition, its heel, a wave, and which layers."""

from collections.abc import Sequence
from typing import Any

from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.gui.scene.picture import LAYERS, Attitude, Damaged, Picture
from stability_wb.host.gui.widgets.states import row_of, tool_button
from stability_wb.host.gui.widgets.words import heel_words, system, tr, trim_words
from stability_wb.hydrostatics import Wave
from stability_wb.report.units import units_of

_GREATEST_HEEL = 180
_CREST_STEPS = 100  # to a wave length, with amidships in the middle
_ANOTHER_LENGTH = 0.1  # the share by which a ship's length changes before the wave follows
_STEEPNESS = 1 / 30  # of the wave that is first offered


class SceneControls(QtWidgets.QScrollArea):
    """`changed` is emitted for whatever alters the picture."""

    changed = QtCore.Signal()
    sections_wanted = QtCore.Signal()
    intact_wanted = QtCore.Signal()
    condition_chosen = QtCore.Signal(str)

    def __init__(self) -> None:
        super().__init__(widgetResizable=True, frameShape=QtWidgets.QFrame.NoFrame)
        self._at_rest, self._midships, self._length = True, 0.0, 0.0
        self._damage: Damaged | None = None
        self._unit = units_of(system()).unit("m")  # of the wave's size
        self.shown = self._checkbox("StabilityShowScene", Text("Show"), False)
        self._conditions = QtWidgets.QComboBox(objectName="StabilitySceneCondition")
        self._conditions.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self._conditions.activated.connect(
            lambda at: self.condition_chosen.emit(self._conditions.itemText(at))
        )
        self._heel = _slider("StabilityHeel", _GREATEST_HEEL, self._set_heel)
        self._heel.setToolTip(tr(Text("Heel is positive to starboard")))
        self._crest = _slider("StabilityCrest", _CREST_STEPS // 2, self._change)
        self._wave = self._checkbox("StabilityWave", Text("Wave"), False)
        self._wave_length = self._size_box("StabilityWaveLength", "λ ", Text("Wave length"))
        self._wave_height = self._size_box("StabilityWaveHeight", "H ", Text("Wave height"))
        self._layers = {k: self._checkbox(f"Stability_{k}", v, True) for k, v in LAYERS.items()}
        self.level = self._checkbox("StabilityLevel", Text("Level view"), True)
        self.level.setToolTip(
            tr(Text("Turn the camera with the ship, so that the water stays level"))
        )
        self._reading = QtWidgets.QLabel(
            objectName="StabilityReading", wordWrap=True, textFormat=QtCore.Qt.PlainText
        )
        self.setWidget(self._laid_out())
        self._enable()

    def _laid_out(self) -> Any:
        rest = tool_button("StabilityAtRest", Text("At rest"), self.rest)
        title = Text("Body plan and sectional areas")
        sections = tool_button("StabilitySections", title, self.sections_wanted, "sections")
        layers = QtWidgets.QGridLayout()
        for number, box in enumerate([*self._layers.values(), self.level]):
            layers.addWidget(box, *divmod(number, 3))
        layers.addWidget(sections, 2, 1, 1, 2)
        layers.setVerticalSpacing(0)
        inner = QtWidgets.QWidget()
        form = QtWidgets.QFormLayout(inner)
        form.setContentsMargins(6, 4, 6, 2)
        form.setVerticalSpacing(3)
        form.addRow(self.shown, self._conditions)
        form.addRow(tr(Text("Heel")), _held(row_of(self._heel, rest)))
        form.addRow(self._wave, _held(row_of(self._wave_length, self._wave_height)))
        form.addRow(tr(Text("Crest")), self._crest)
        for row in (self._reading, _held(layers)):
            form.addRow(row)
        return inner

    def attitude(self) -> Attitude:
        """The present settings."""
        length, height = (
            box.value() * self._unit.size for box in (self._wave_length, self._wave_height)
        )
        crest = self._midships + length * self._crest.value() / _CREST_STEPS
        return Attitude(
            self._conditions.currentText(),
            None if self._at_rest else float(self._heel.value()),
            Wave(length, height, crest) if self._wave.isChecked() else None,
            self._damage,
        )

    def layers(self) -> set[str]:
        """The keys of those that are ticked."""
        return {key for key, box in self._layers.items() if box.isChecked()}

    def show_conditions(self, names: Sequence[str]) -> None:
        """Offer these conditions, and keep the chosen one if it is among them."""
        box = self._conditions
        if [box.itemText(index) for index in range(box.count())] != list(names):
            chosen = box.currentText()
            box.clear()
            box.addItems(list(names))
            box.setCurrentIndex(max(box.findText(chosen), 0))

    def choose_condition(self, name: str) -> None:
        """Show the intact ship in this condition."""
        self._conditions.setCurrentIndex(self._conditions.findText(name))
        self.intact_wanted.emit()
        self.choose_damage(None)

    def choose_damage(self, damage: Damaged | None) -> None:
        """Show this damage case in its condition, in calm water; or with None, the intact ship."""
        self._damage = damage
        if damage:
            self._conditions.setCurrentIndex(self._conditions.findText(damage.ship.loaded.name))
        self._change()

    def forget_damage(self) -> None:
        """It is of inputs that have changed. The picture is about to be drawn anew."""
        self._damage = None
        self._enable()

    def show_picture(self, picture: Picture) -> None:
        """Read out the figures of what is drawn. A ship of a new length gets a wave to suit."""
        aft, forward = picture.perpendiculars
        self._midships = (aft + forward) / 2
        if abs(self._length / (forward - aft) - 1) > _ANOTHER_LENGTH:
            self._length = forward - aft
            _set_quietly(self._wave_length, self._length / self._unit.size)
            _set_quietly(self._wave_height, self._length * _STEEPNESS / self._unit.size)
            self._enable()
            if picture.wave:
                self.changed.emit()
        if self._at_rest:
            _set_quietly(self._heel, round(picture.heel))
        self.say("\n".join(map(tr, _reading(picture))))

    def follow_units(self) -> None:
        """Show the same wave, and the figures, in the units that FreeCAD has now."""
        before, self._unit = self._unit, units_of(system()).unit("m")
        for box in (self._wave_length, self._wave_height):
            box.setSuffix(f" {self._unit.symbol}")
            _set_quietly(box, box.value() * before.size / self._unit.size)
        self.changed.emit()

    def say(self, message: str) -> None:
        """Show `message` in place of the figures."""
        self._reading.setText(tr(message))

    def _checkbox(self, name: str, text: str, ticked: bool) -> Any:
        box = QtWidgets.QCheckBox(tr(text), objectName=name, checked=ticked)
        box.toggled.connect(self._change)
        return box

    def _size_box(self, name: str, symbol: str, tip: str) -> Any:
        box = QtWidgets.QDoubleSpinBox(objectName=name, prefix=symbol, toolTip=tr(tip))
        box.setSuffix(f" {self._unit.symbol}")
        box.setRange(0.01, 9999)
        box.setKeyboardTracking(False)
        box.valueChanged.connect(self._change)
        return box

    def _set_heel(self, _: int) -> None:
        self._at_rest = False
        self._change()

    def rest(self) -> None:
        """Let the ship take her own heel."""
        self._at_rest = True
        self._change()

    def _change(self, *_: Any) -> None:
        self._enable()
        self.changed.emit()

    def _enable(self) -> None:
        for widget in (self._heel, self.level, *self._layers.values()):
            widget.setEnabled(self.shown.isChecked())
        self._wave.setEnabled(self.shown.isChecked() and self._length > 0 and not self._damage)
        for widget in (self._crest, self._wave_length, self._wave_height):
            widget.setEnabled(self._wave.isEnabled() and self._wave.isChecked())


def _held(layout: Any) -> Any:
    """PySide6 would delete twice the widgets of a bare layout in a form's row."""
    holder = QtWidgets.QWidget()
    layout.setContentsMargins(0, 0, 0, 0)
    holder.setLayout(layout)
    return holder


def _slider(name: str, reach: int, moved: Any) -> Any:
    slider = QtWidgets.QSlider(QtCore.Qt.Horizontal, objectName=name, pageStep=5)
    slider.setRange(-reach, reach)
    slider.valueChanged.connect(moved)
    return slider


def _set_quietly(widget: Any, value: float) -> None:
    blocked = widget.blockSignals(True)
    widget.setValue(value)
    widget.blockSignals(blocked)


def _reading(picture: Picture) -> list[str]:
    if picture.gz is None:
        sinks = Text('In the damage case "{name}" she sinks.', name=picture.damage)
        return [sinks] if picture.damage else []
    lines: list[str] = [
        *[Text('Damage case "{name}"', name=picture.damage)] * bool(picture.damage),
        Text(
            "Heel {heel}, trim {trim}, corrected GZ {gz:.3f} m",
            heel=heel_words(Text("{heel:.1f}°", heel=abs(picture.heel)), round(picture.heel, 1)),
            trim=trim_words(Text("{trim:.2f}°", trim=abs(picture.trim)), round(picture.trim, 2)),
            gz=picture.gz,
        ),
    ]
    if picture.wave:
        lines.append(Text("The crest is at x = {x:.2f} m.", x=picture.wave.crest_x))
    if picture.capsizes:
        lines.append(Text("She capsizes, and is shown held upright."))
    if picture.flooded:
        lines.append(Text("Under water: {names}", names=list(picture.flooded)))
    return lines
