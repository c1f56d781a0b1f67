"""Strings made ready to print: translated, measured and wrapped."""

import re
import warnings
from functools import cache, lru_cache
from types import ModuleType
from typing import Any

from PIL import ImageFont

from stability_wb.common.errors import StabilityError, StabilityWarning
from stability_wb.common.text import LEFT_TO_RIGHT, Text
from stability_wb.common.text import printable as printable
from stability_wb.report.layout.typeface import font_file, is_attached, is_plain

_UNITS_PER_EM = 2048
_MOST_NAMED = 12  # characters in a warning
# A figure keeps its unit.
_WORD = re.compile(r" *[^ ]+(?:(?<=\d) (?:%|m|t|kg|ft|LT|lb)[.,;:)\"]*(?![^ ]))?")
_SUPERSCRIPTS = str.maketrans("2345", "²³⁴⁵")
_UNIT_WORDS = {"deg": Text("deg"), "kn": Text("kn")}

_warned: dict[Any, Any] = {}


def shaper() -> ModuleType | None:
    """The module `shaping`; None where Qt cannot run."""
    try:
        from stability_wb.report.layout import shaping  # late, because plain text needs no Qt

        shaping.undrawable("")
    except StabilityError:
        return None
    return shaping


def warn_of_missing_glyphs(text: str, *, once: bool = False) -> None:
    """Give a `StabilityWarning` if `text` cannot be drawn. `once` is for what is drawn often."""
    if is_plain(text):
        return
    if (shaping := shaper()) is None:
        missing = {each for each in set(text) - {LEFT_TO_RIGHT} if not is_plain(each)}
        remedy = Text("Install Qt with: pip install PySide6-Essentials")
    else:
        missing = shaping.undrawable(text)
        remedy = Text("Install a font that has them, and restart the program.")
    if missing:
        named = [f"U+{ord(each):04X} {each}" for each in sorted(missing)[:_MOST_NAMED]]
        message = Text(
            "A name is not printed correctly, because these characters cannot be drawn: "
            "{characters}. {remedy}",
            characters=named + ["…"] * (len(missing) > _MOST_NAMED),
            remedy=remedy,
        )
        # Python would show a warning only once, and a second export would then seem sound.
        seen = _warned if once else {}
        warnings.warn_explicit(printable(message), StabilityWarning, "Stability", 0, registry=seen)


def unit_label(unit: str, language: str) -> str:
    """Typeset a unit spelt in ASCII: "t/m3" as t/m³ and "m.rad" as m·rad."""
    label = printable(_UNIT_WORDS.get(unit, unit), language)
    label = re.sub(r"(?<=[a-zA-Z2-5])\.(?=[a-zA-Z])", "·", label)
    return re.sub(
        r"(?:(?<=[msd])|(?<=ft|in))[2-5]\b", lambda power: power[0].translate(_SUPERSCRIPTS), label
    )


def unit_cell(unit: str) -> str:
    """A unit as the content of a cell, for a table that mixes quantities."""
    return _UNIT_WORDS.get(unit) or unit_label(unit, "en")


def text_width(text: str, size: float, bold: bool = False) -> float:
    """The length of one line, in the unit of `size`."""
    return _ems(text, bold) * size


def words_of(text: str) -> list[str]:
    """The pieces that `wrap` keeps whole where it can."""
    return [word.lstrip(" ") for word in _WORD.findall(text.replace("\n", " "))]


def wrap(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Break into lines that fit `width`: at line breaks, at spaces, and in a word if need be."""
    room = width / size + 1e-6
    if "\n" not in text and _ems(text, bold) <= room:
        return [text]
    lines = []
    for paragraph in text.split("\n"):
        line, used = "", 0.0
        for word in _WORD.findall(paragraph):
            if line and used + _ems(word, bold) > room:
                lines.append(line)
                line, used, word = "", 0.0, word.lstrip(" ")
            for piece in [word] if used + _ems(word, bold) <= room else word:
                if line and used + _ems(piece, bold) > room and not is_attached(piece[0]):
                    lines.append(line)
                    line, used = "", 0.0
                line, used = line + piece, used + _ems(piece, bold)
        lines.append(line)
    return lines


def shorten(text: str, width: float, size: float, bold: bool = False) -> str:
    """`text` on one line, ended with an ellipsis if it is longer than `width`."""
    line = text.replace("\n", " ")
    if text_width(line, size, bold) <= width:
        return line
    return wrap(line, width - size, size, bold)[0] + "…"


@lru_cache(maxsize=50_000)
def _ems(text: str, bold: bool) -> float:
    if not is_plain(text) and (shaping := shaper()):
        return shaping.advance(text, bold)
    return sum(_advance(character, bold) for character in text)


@cache
def _advance(character: str, bold: bool) -> float:
    if character >= "\u2e80":
        return 1.0  # East Asian scripts and pictographs, which a font of the system's supplies
    return _font(bold).getlength(character) / _UNITS_PER_EM


@cache
def _font(bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(
        str(font_file(bold)), _UNITS_PER_EM, layout_engine=ImageFont.Layout.BASIC
    )
