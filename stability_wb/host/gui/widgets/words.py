"""Text in the language of the translation file that FreeCAD has loaded."""

from stability_wb.common.qt import QtCore
from stability_wb.common.text import LANGUAGES, Text
from stability_wb.host.wording import worded

CONTEXT = "Stability"


def language() -> str:
    """The code of the language for messages and reports. A translation file translates "en"."""
    code = QtCore.QCoreApplication.translate(CONTEXT, "en")
    return code if code in LANGUAGES else "en"


def tr(text: str) -> str:
    """A `Text` by the translation file, or else by the catalogue. A user's text stays as it is.

    Inputs are named by their labels.
    """
    if not isinstance(text, Text):
        return str(text)
    template = QtCore.QCoreApplication.translate(CONTEXT, text.template)
    return str(worded(text, language(), None if template == text.template else template))
