"""A chart on a matplotlib figure, for a window or a PNG picture."""

import math
from functools import cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as Lettering
from matplotlib.textpath import TextToPath
from matplotlib.transforms import Affine2D

from stability_wb.report.figures.layout import ChartLayout
from stability_wb.report.layout.graphics import Label, Shape
from stability_wb.report.layout.lettering import shaper, text_width, warn_of_missing_glyphs
from stability_wb.report.layout.typeface import font_file, is_plain

_UNHINTED_DPI = 150  # from here up, plain outlines look as good as hinted text, and draw faster
_GLYPH_SIZE = TextToPath.FONT_SCALE


class ChartArtist(Artist):
    """Fills its figure, and lays the chart out again whenever the figure's size has changed."""

    def __init__(self, layout: ChartLayout) -> None:
        super().__init__()
        self._layout = layout
        self._size = (0.0, 0.0)
        self._children: list[Artist] = []

    def get_children(self) -> list[Artist]:
        return self._children

    def draw(self, renderer: Any) -> None:
        figure: Any = self.figure
        width, height = figure.get_size_inches() * 72
        if (width, height) != self._size:
            self._size = (width, height)
            graphics = self._layout.draw(width, height).graphics
            label = _outlined if figure.dpi >= _UNHINTED_DPI else _lettering
            self._children = [
                _patch(graphic)
                if isinstance(graphic, Shape)
                else _shaped(graphic) or label(graphic)
                for graphic in graphics
                if isinstance(graphic, Shape) or (isinstance(graphic, Label) and graphic.text)
            ]
            inches = Affine2D().translate(0, -height).scale(1 / 72, -1 / 72)
            transform = inches + figure.dpi_scale_trans
            for child in self._children:
                child.set_figure(figure)
                child.set_transform(transform)
        for child in self._children:
            child.draw(renderer)


def _patch(shape: Shape) -> Artist:
    codes = np.full(sum(map(len, shape.lines)), Path.LINETO)
    codes[np.cumsum([0, *map(len, shape.lines[:-1])])] = Path.MOVETO
    return PathPatch(
        Path(np.concatenate(shape.lines), codes),
        facecolor=to_rgba(shape.fill, shape.opacity) if shape.fill else "none",
        edgecolor=shape.stroke or "none",
        linewidth=shape.width if shape.stroke else 0,
        linestyle=(0, [dash / shape.width for dash in shape.dashes]) if shape.dashes else "solid",
        joinstyle="round",
    )


def _shaped(label: Label) -> Artist | None:
    """Text that is not plain, since matplotlib joins no letters and has only our typeface."""
    warn_of_missing_glyphs(label.text, once=True)
    shaping = None if is_plain(label.text) else shaper()
    if not shaping:
        return None
    loops = [Path(loop) for loop in shaping.outlines(label.text, label.bold)]
    return _placed(Path.make_compound_path(*loops), label, 1.0)


def _outlined(label: Label) -> Artist:
    glyphs = [_glyph(character, label.bold) for character in label.text]
    advances = [text_width(character, _GLYPH_SIZE, label.bold) for character in label.text]
    starts = np.cumsum([0, *advances[:-1]])
    points = np.concatenate(
        [np.add(g.vertices, (x, 0)) for g, x in zip(glyphs, starts, strict=True)]
    )
    path = Path(points, np.concatenate([glyph.codes for glyph in glyphs]))
    return _placed(path, label, _GLYPH_SIZE)


def _placed(letters: Path, label: Label, size: float) -> Artist:
    scale = label.size / size
    place = Affine2D().rotate_deg(label.angle).scale(scale, -scale).translate(label.x, label.y)
    return PathPatch(letters.transformed(place), facecolor=label.colour, linewidth=0, snap=False)


@cache
def _glyph(character: str, bold: bool) -> Any:
    points, codes = TextToPath().get_text_path(_font(_GLYPH_SIZE, bold), character)
    return Path([(0, 0), *points], [Path.MOVETO, *codes])  # a blank has no point of its own


def _lettering(label: Label) -> Artist:
    # Hinting changes the length of a text a little, so it is held by its middle.
    half, angle = text_width(label.text, label.size, label.bold) / 2, math.radians(label.angle)
    return Lettering(
        label.x + half * math.cos(angle),
        label.y - half * math.sin(angle),
        label.text,
        color=label.colour,
        horizontalalignment="center",
        fontproperties=_font(label.size, label.bold),
        rotation=label.angle,
        rotation_mode="anchor",
        usetex=False,
        parse_math=False,
    )


@cache
def _font(size: float, bold: bool) -> FontProperties:
    return FontProperties(size=size, fname=str(font_file(bold)))
