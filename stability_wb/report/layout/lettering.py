"""The report's typeface, and strings made ready to print: translated, measured and wrapped.

The DejaVu fonts come with matplotlib and cover Greek and Cyrillic, so a bare machine has them.
"""

import re
from functools import cache, lru_cache
from pathlib import Path

from PIL import ImageFont

from stability_wb.common.text import Text, translate

FAMILY = "DejaVu Sans"

_UNITS_PER_EM = 2048
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_NOT_CHARACTERS = re.compile("[\ud800-\udfff\ufffe\uffff]")
# A figure keeps its unit.
_WORD = re.compile(r" *[^ ]+(?:(?<=\d) (?:%|m|t|kg|ft|LT|lb)[.,;:)\"]*(?![^ ]))?")
_SUPERSCRIPTS = str.maketrans("2345", "²³⁴⁵")
_UNIT_WORDS = {"deg": Text("deg"), "kn": Text("kn")}


def font_file(bold: bool = False) -> Path:
    """Where matplotlib keeps the typeface."""
    import matplotlib  # slow to load, and CSV and Excel measure no text

    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return Path(matplotlib.get_data_path(), "fonts", "ttf", name)


def printable(text: str, language: str) -> str:
    """`text` in `language`, without the control characters that XML and PDF cannot hold."""
    words = translate(text, language).replace("\r\n", "\n")
    return _NOT_CHARACTERS.sub("\ufffd", _CONTROLS.sub(" ", str(words)))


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
                if line and used + _ems(piece, bold) > room:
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
