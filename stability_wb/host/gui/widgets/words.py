"""Text in the language of the translation file that FreeCAD has loaded, and in its units."""

from typing import Any, Literal

from stability_wb.common.qt import QtCore
from stability_wb.common.text import LANGUAGES, Text, printable
from stability_wb.host.wording import worded

CONTEXT = "Stability"

_system: Literal["metric", "imperial"] = "metric"


def system() -> Literal["metric", "imperial"]:
    """The units in which results are shown."""
    return _system


def units_option() -> dict[str, Any]:
    """The keyword with which a script gets results as they are shown."""
    return {} if system() == "metric" else {"units": system()}


def follow_scheme(imperial: bool) -> bool:
    """Show results so from now on. Returns whether that is a change."""
    global _system
    before, _system = _system, "imperial" if imperial else "metric"
    return before != _system


def language() -> str:
    """The code of the language for messages and reports. A translation file translates "en"."""
    code = QtCore.QCoreApplication.translate(CONTEXT, "en")
    return code if code in LANGUAGES else "en"


def tr(text: str) -> str:
    """A `Text` by the translation file, or else by the catalogue. A user's text is not translated.

    Inputs are named by their labels. No character of a name can reorder the words around it.
    """
    if not isinstance(text, Text):
        return printable(str(text))
    if _system == "imperial":
        from stability_wb.report import units  # late: the menu must load without numpy

        text = units.converted(text, units.units_of(_system))
    template = QtCore.QCoreApplication.translate(CONTEXT, text.template)
    return printable(worded(text, language(), None if template == text.template else template))


def heel_words(size: str, heel: float) -> str:
    """The `size` of a heel, with the side that its sign stands for."""
    if heel > 0:
        return Text("{angle} to starboard", angle=size)
    return Text("{angle} to port", angle=size) if heel else size


def trim_words(size: str, trim: float) -> str:
    """The `size` of a trim, with the end that its sign stands for."""
    if trim > 0:
        return Text("{trim} by the stern", trim=size)
    return Text("{trim} by the bow", trim=size) if trim else size
