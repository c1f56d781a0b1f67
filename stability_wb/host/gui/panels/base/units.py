"""The units and the decimal mark that FreeCAD is set to."""

import FreeCAD

from stability_wb.common.qt import QtCore
from stability_wb.host.gui.widgets.notation import Notation
from stability_wb.tabular.units import LENGTH_UNITS


def notation() -> Notation:
    """The units that the present scheme gives to sizes and masses such as a ship's."""
    (_, _, length), (_, _, mass) = (_in_scheme(sample) for sample in ("10 m", "100 t"))
    if length not in LENGTH_UNITS or "'" in _in_scheme("10 m")[0]:
        length = "ft"  # for yards, and for feet with inches
    if length in ("ft", "in"):
        mass = "lb"
    mark = "," if QtCore.QLocale().decimalPoint() == "," else "."
    return Notation.of(length, mass if mass in ("kg", "lb") else "t", mark)


def is_imperial() -> bool:
    """Whether the present scheme is in inches, feet or yards."""
    return notation().shown["m"][0] in ("ft", "in")


def _in_scheme(quantity: str) -> tuple[str, float, str]:
    return FreeCAD.Units.Quantity(quantity).getUserPreferred()
