"""The report's typeface. Text that it cannot set letter by letter is left to `shaping`.

The DejaVu fonts come with matplotlib and cover Greek and Cyrillic, so a bare machine has them.
"""

import unicodedata
from functools import cache
from pathlib import Path

FAMILY = "DejaVu Sans"


def font_file(bold: bool = False) -> Path:
    """Where matplotlib keeps the typeface."""
    import matplotlib  # slow to load, and CSV and Excel measure no text

    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return Path(matplotlib.get_data_path(), "fonts", "ttf", name)


def is_plain(text: str) -> bool:
    """Whether our typeface has every character, and they simply stand from left to right."""
    return text.isascii() or all(map(_is_plain, text))


def is_attached(character: str) -> bool:
    """Whether it is an accent or an invisible sign, which belongs to the letter before it."""
    return unicodedata.category(character) in ("Mn", "Mc", "Me", "Cf")


@cache
def _is_plain(character: str) -> bool:
    if is_attached(character) or unicodedata.bidirectional(character) in ("R", "AL", "AN"):
        return False
    return character.isascii() or ord(character) in _characters()


@cache
def _characters() -> set[int]:
    from matplotlib.ft2font import FT2Font

    regular, bold = (FT2Font(str(font_file(bold))).get_charmap() for bold in (False, True))
    return regular.keys() & bold.keys()
