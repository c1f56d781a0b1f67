"""The numbers that drive a model: spreadsheet cells, sketch constraints and properties.

Values are in metres, tonnes and degrees. A number without a unit is taken as it stands.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import FreeCAD

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.host.shapes import spreadsheets

_UNITS = {"m": "m", "t": "t", "deg": "deg", "m2": "m^2", "m3": "m^3", "t/m3": "t/m^3"}
_CONSTANT = re.compile(r"=?\s*[-+]?[\d.]+(?:[eE][-+]?\d+)?\s*([^\W\d][\w^/]*|°|\"|')?")
_DATUMS = ("Distance", "DistanceX", "DistanceY", "Radius", "Diameter", "Angle")
_NUMBERS = re.compile(
    r"App::Property(Length|Distance|Angle|Area|Volume|Mass|Density|Quantity|Float|Integer|Percent)"
    r"(Constraint)?"
)
_POINT = "App::PropertyVectorDistance"
_TURNS = ("Yaw", "Pitch", "Roll")
_UNSETTABLE = {"Hidden", "ReadOnly", "Output", "Transient", "Immutable"}
_SHAPING = ("Part::Feature", "Mesh::Feature", "App::Part", "App::Link")


@dataclass(frozen=True)
class Driver:
    """The number at `path` of `obj`, as an expression would name it."""

    obj: Any
    path: str
    unit: str = ""
    whole: bool = False
    named: bool = True  # false for a cell without an alias, and a constraint without a name

    @property
    def label(self) -> str:
        """Such as "Hull.Width"."""
        return f"{self.obj.Label}.{self.path}"

    @property
    def mark(self) -> str:
        """What tells it from another number that has come to have its path."""
        return self.unit

    def get(self) -> float:
        """The present value."""
        return float(f"{round(self._read(), 12):.14g}") + 0.0

    def set(self, value: float) -> None:
        """Take a value, or raise: FreeCAD itself turns a negative length into zero unasked."""
        cause = ""
        try:
            self._write(value)
        except (ValueError, TypeError, RuntimeError, OverflowError) as error:
            cause = str(error)
        if not cause and not math.isclose(self.get(), value, rel_tol=1e-11, abs_tol=1e-11):
            cause = Text("FreeCAD makes it {value:g}", value=self.get())
        if cause:
            raise InputError(
                Text(
                    "{name} does not take the value {value:g} ({cause}).",
                    name=self.label,
                    value=value,
                    cause=cause,
                )
            )

    def _read(self) -> float:
        value = self.obj
        for name in self.path.split("."):
            value = getattr(value, name)
        return float(getattr(value, "Value", value)) / self._size

    def _write(self, value: float) -> None:
        name, _, axis = self.path.partition(".")
        number: Any = round(value) if self.whole else value * self._size
        if axis:
            number, coordinate = FreeCAD.Vector(getattr(self.obj, name)), number
            setattr(number, axis, coordinate)
        setattr(self.obj, name, number)

    @property
    def _size(self) -> float:
        """Of `unit`, in FreeCAD's own. A plain number is in `unit` already."""
        is_plain = isinstance(getattr(self.obj, self.path.partition(".")[0]), int | float)
        return 1.0 if is_plain else _size(self.unit)


class _Placing(Driver):
    """A coordinate or an angle of a placement."""

    def _read(self) -> float:
        name, _, part = self.path.split(".")
        placement = getattr(self.obj, name)
        if part in _TURNS:
            return float(placement.Rotation.toEuler()[_TURNS.index(part)])
        return float(getattr(placement.Base, part)) / _size("m")

    def _write(self, value: float) -> None:
        name, _, part = self.path.split(".")
        placement = getattr(self.obj, name)
        base, rotation = FreeCAD.Vector(placement.Base), placement.Rotation
        if part in _TURNS:
            angles = dict(zip(_TURNS, rotation.toEuler(), strict=True)) | {part: value}
            rotation = FreeCAD.Rotation(*angles.values())
        else:
            setattr(base, part, value * _size("m"))
        setattr(self.obj, name, FreeCAD.Placement(base, rotation))


class _Cell(Driver):
    """A cell that holds a number. It keeps the unit in which it was typed."""

    def _read(self) -> float:
        quantity = FreeCAD.Units.Quantity(self.obj.getContents(self._address).lstrip("="))
        return float(quantity.Value) / _size(self.unit)

    def _write(self, value: float) -> None:
        typed = _CONSTANT.fullmatch(self.obj.getContents(self._address))
        if written := typed and typed[1]:
            one = FreeCAD.Units.Quantity(f"1 {written}").Value
            self.obj.set(self._address, f"={value * _size(self.unit) / one:.15g} {written}")
        else:
            self.obj.set(self._address, f"{value:.15g}")

    @property
    def _address(self) -> str:
        return self.obj.getCellFromAlias(self.path) if self.named else self.path


class _Datum(Driver):
    """A dimension of a sketch."""

    @property
    def mark(self) -> str:
        found = self.obj.Constraints[self._index]
        return self.unit if self.named else f"{found.Type} {found.First} {found.Second}"

    def _read(self) -> float:
        return float(self.obj.getDatum(self._index).Value) / _size(self.unit)

    def _write(self, value: float) -> None:
        unit = FreeCAD.Units.Quantity(f"1 {self.unit}").Unit
        self.obj.setDatum(self._index, FreeCAD.Units.Quantity(value * _size(self.unit), unit))

    @property
    def _index(self) -> int:
        if not self.named:
            return int(self.path.removeprefix("Constraints[").removesuffix("]"))
        names = [each.Name for each in self.obj.Constraints]
        return names.index(self.path.removeprefix("Constraints."))


def drivers_of(obj: Any) -> list[Driver]:
    """The numbers of an object that no formula or expression sets."""
    if spreadsheets.is_spreadsheet(obj):
        return list(_cells(obj))
    found = [*(_datums(obj) if is_sketch(obj) else ()), *_properties(obj)]
    bound = tuple(_formulas(obj))
    return [each for each in found if not f"{each.path}.".startswith(bound)]


def is_sketch(obj: Any) -> bool:
    """Whether `obj` has constraints that a solver meets."""
    return bool(obj.isDerivedFrom("Sketcher::SketchObject"))


def formula_of(obj: Any, path: str) -> str:
    """The formula or expression that sets `path`, if there is one."""
    if spreadsheets.is_spreadsheet(obj):
        known = (text for at, text in spreadsheets.contents(obj) if path in (at, obj.getAlias(at)))
        return next((text for text in known if text.startswith("=")), "").lstrip("=")
    return next((text for at, text in _formulas(obj).items() if f"{path}.".startswith(at)), "")


def recipe(obj: Any) -> list[Any]:
    """The numbers and formulas of an object, which may bear on a design other than the present."""
    if spreadsheets.is_spreadsheet(obj):
        return list(spreadsheets.contents(obj))
    numbers = [f"{each.path} {round(each.get(), 8) + 0.0}" for each in drivers_of(obj)]
    return [sorted(numbers), sorted(obj.ExpressionEngine)]


def _formulas(obj: Any) -> dict[str, str]:
    """By the start of each path that they set, with a dot. One angle sets the whole rotation."""
    return {
        re.sub(r"<<|>>|(?<=\.Rotation)\..*", "", path.strip(".")) + ".": formula
        for path, formula in obj.ExpressionEngine
    }


@cache
def _size(unit: str) -> float:
    return float(FreeCAD.Units.Quantity(f"1 {_UNITS[unit]}").Value) if unit else 1.0


def _unit_of(quantity: Any) -> str | None:
    """None for a kind of quantity that has no unit here."""
    if not any(quantity.Unit.Signature):
        return ""
    kinds = ((unit, FreeCAD.Units.Quantity(f"1 {text}").Unit) for unit, text in _UNITS.items())
    return next((unit for unit, kind in kinds if kind == quantity.Unit), None)


def _cells(sheet: Any) -> Iterator[Driver]:
    for address, text in spreadsheets.contents(sheet):
        try:
            constant = _CONSTANT.fullmatch(text)
            unit = _unit_of(FreeCAD.Units.Quantity(text.lstrip("="))) if constant else None
        except ValueError:  # such as =2 Beam
            continue
        if unit is not None:
            alias = sheet.getAlias(address)
            yield _Cell(sheet, alias or address, unit, named=bool(alias))


def _datums(sketch: Any) -> Iterator[Driver]:
    for index, each in enumerate(sketch.Constraints):
        if each.Type in _DATUMS and sketch.getDriving(index):
            path = f"Constraints.{each.Name}" if each.Name else f"Constraints[{index}]"
            yield _Datum(
                sketch, path, "deg" if each.Type == "Angle" else "m", named=bool(each.Name)
            )


def _properties(obj: Any) -> Iterator[Driver]:
    attached = getattr(obj, "MapMode", "Deactivated") != "Deactivated"
    placing = "AttachmentOffset" if attached else "Placement"
    for name in obj.PropertiesList:
        kind = obj.getTypeIdOfProperty(name)
        if not (_NUMBERS.fullmatch(kind) or kind == _POINT or name == placing):
            continue
        flags = {*obj.getTypeOfProperty(name), *obj.getEditorMode(name)}
        if flags & _UNSETTABLE or (
            obj.getGroupOfProperty(name) == "Attachment" and name != placing
        ):
            continue
        if _NUMBERS.fullmatch(kind):
            value = getattr(obj, name)
            unit = _unit_of(value) if hasattr(value, "Unit") else ""
            if unit is not None:
                yield Driver(obj, name, unit, whole=isinstance(value, int))
        elif kind == _POINT:
            yield from (Driver(obj, f"{name}.{axis}", "m") for axis in "xyz")
        elif any(map(obj.isDerivedFrom, _SHAPING)):
            yield from (_Placing(obj, f"{name}.Base.{axis}", "m") for axis in "xyz")
            yield from (_Placing(obj, f"{name}.Rotation.{turn}", "deg") for turn in _TURNS)
