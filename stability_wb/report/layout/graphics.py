"""What a page or a figure is drawn from. Lengths are in points, with y down from the top."""

from collections.abc import Sequence
from dataclasses import dataclass

Polyline = Sequence[Sequence[float]]

INK = "#1a1f24"
MUTED = "#56616b"
ACCENT = "#17405f"
RULE = "#c5ccd2"
TINT = "#eef2f5"
HEAD_TINT = "#dfe7ee"

# Ink and background, by the status of a verdict or the kind of a notice.
TONES = {
    "pass": ("#1d6633", "#e9f4ec"),
    "fail": ("#a81c1c", "#fbe7e7"),
    "missing-input": ("#7d5200", "#fdf2d7"),
    "provisional": ("#7d5200", "#fdf2d7"),
    "warning": ("#7d5200", "#fdf2d7"),
    "not-applicable": (MUTED, TINT),
    "note": (ACCENT, TINT),
}


@dataclass(frozen=True, slots=True)
class Shape:
    """Polylines, stroked and filled by the non-zero rule. An empty colour paints nothing."""

    lines: Sequence[Polyline]
    stroke: str = ""
    width: float = 0.5
    dashes: Sequence[float] = ()
    fill: str = ""
    opacity: float = 1.0  # of the fill


@dataclass(frozen=True, slots=True)
class Label:
    """One line of text from the start of its baseline, turned anticlockwise by `angle` degrees."""

    x: float
    y: float
    text: str
    size: float
    bold: bool = False
    colour: str = INK
    angle: float = 0.0


@dataclass(frozen=True, slots=True)
class Bitmap:
    """A PNG picture, from its top left corner."""

    x: float
    y: float
    width: float
    height: float
    png: bytes


@dataclass(frozen=True, slots=True)
class Drawing:
    """Graphics in a box of their own, whose top left corner is at `x`, `y`."""

    width: float
    height: float
    graphics: Sequence["Graphic"]
    x: float = 0.0
    y: float = 0.0


@dataclass(frozen=True, slots=True)
class Link:
    """A box that leads to the heading with this `anchor`."""

    x: float
    y: float
    width: float
    height: float
    anchor: str


Graphic = Shape | Label | Bitmap | Link | Drawing


def ink_of(tone: str) -> str:
    """The colour of words in a `tone`: a key of `TONES`, "muted", or none."""
    return TONES[tone][0] if tone in TONES else MUTED if tone else INK


def rule(left: float, right: float, y: float, colour: str = RULE, width: float = 0.4) -> Shape:
    """A horizontal line."""
    return Shape([[(left, y), (right, y)]], colour, width)


def box(x: float, y: float, width: float, height: float, fill: str, stroke: str = "") -> Shape:
    """A rectangle from its top left corner."""
    right, bottom = x + width, y + height
    return Shape([[(x, y), (right, y), (right, bottom), (x, bottom), (x, y)]], stroke, fill=fill)
