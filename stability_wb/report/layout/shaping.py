"""Text as Qt sets it: joined, in reading order, and in a font of the system's where ours has none.

Importing this module raises `MissingPackageError` where Qt does not load.
"""

import os
import threading
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from matplotlib.ft2font import FT2Font

from stability_wb.common.errors import MissingPackageError
from stability_wb.common.qt import QtCore, QtGui, application
from stability_wb.common.text import LEFT_TO_RIGHT, Text
from stability_wb.report.layout.graphics import Polyline
from stability_wb.report.layout.typeface import FAMILY, font_file, is_plain

_EM = 1000  # pixels, at which text is measured and traced
# Windows' own fonts for most scripts, Chinese, Korean, Japanese, those of India, and Thai.
_PREFERRED = ("segoeui", "msyh", "malgun", "yugothr", "nirmala", "leelawui")

_lock = threading.RLock()
_families = [FAMILY]
_drawable: dict[str, bool] = {}


def font_for(text: str, pixels: int, bold: bool) -> Any:
    """The `QFont` in which to draw `text`."""
    if plain := is_plain(text):
        _load_typeface()
    else:
        undrawable(text)
    return _font(pixels, bold, plain)


def advance(text: str, bold: bool) -> float:
    """The length of one line, in text sizes."""
    font = font_for(text, _EM, bold)
    return QtGui.QFontMetricsF(font).horizontalAdvance(text) / _EM


def outlines(text: str, bold: bool) -> list[Polyline]:
    """The closed outlines of one line, in text sizes from the start of its baseline, y up."""
    font, path = font_for(text, _EM, bold), QtGui.QPainterPath()
    path.addText(QtCore.QPointF(), font, LEFT_TO_RIGHT + text)
    loops = path.toSubpathPolygons(QtGui.QTransform())
    return [[(point.x() / _EM, -point.y() / _EM) for point in loop] for loop in loops]


def undrawable(text: str) -> set[str]:
    """Load the fonts that `text` needs, and return the characters for which there is none."""
    visible = {c for c in set(text) if not is_plain(c) and unicodedata.category(c) != "Cf"}
    with _lock:
        _load_typeface()
        if new := visible - _drawable.keys():
            _load_fonts_for(_without_glyph(new))
            _drawable.update(dict.fromkeys(new, True) | dict.fromkeys(_without_glyph(new), False))
    return {character for character in visible if not _drawable[character]}


@cache
def _load_typeface() -> None:
    application()
    for path in (font_file(), font_file(bold=True)):
        with _lock:
            loaded = QtGui.QFontDatabase.addApplicationFont(str(path)) >= 0
        if not loaded:
            raise MissingPackageError(
                Text(
                    "The typeface {path} could not be loaded. Install matplotlib again, or "
                    "choose another format.",
                    path=str(path),
                )
            )


def _without_glyph(characters: Iterable[str]) -> set[str]:
    metrics = QtGui.QFontMetricsF(_font(_EM, bold=False, plain=False))
    return {character for character in characters if not metrics.inFontUcs4(ord(character))}


def _load_fonts_for(characters: set[str]) -> None:
    """On Windows, Qt without a display knows no font of the system's until it is given the file."""
    for path in _windows_fonts():
        if not characters:
            return
        with suppress(OSError, RuntimeError):  # a damaged font
            face = FT2Font(str(path))
            if found := {c for c in characters if face.get_char_index(ord(c))}:
                number = QtGui.QFontDatabase.addApplicationFont(str(path))
                _families.extend(QtGui.QFontDatabase.applicationFontFamilies(number)[:1])
                characters = characters - found


def _windows_fonts() -> list[Path]:
    places = {"WINDIR": "Fonts", "LOCALAPPDATA": "Microsoft/Windows/Fonts"}
    folders = [Path(os.environ[name], places[name]) for name in places if name in os.environ]
    files = [file for folder in folders for file in folder.glob("*.[ot]t[cf]")]
    return sorted(files, key=lambda file: (file.stem.lower() not in _PREFERRED, file))


def _font(pixels: int, bold: bool, plain: bool) -> Any:
    font = QtGui.QFont(FAMILY)
    font.setPixelSize(pixels)
    font.setBold(bold)
    # The layout adds up plain advances, and a ligature would hide its word from a search.
    font.setKerning(False)
    font.setHintingPreference(QtGui.QFont.HintingPreference.PreferNoHinting)
    if plain:
        font.setStyleStrategy(QtGui.QFont.StyleStrategy.PreferNoShaping)
    else:
        font.setFamilies(_families)
    return font
