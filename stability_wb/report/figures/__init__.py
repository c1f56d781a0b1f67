"""Charts: on a matplotlib figure, as PNG, as SVG, or as vectors for a page."""

import io
import math
from typing import TYPE_CHECKING

import numpy as np
from PIL import Image

from stability_wb.common.exhibits import Chart
from stability_wb.report.figures.layout import ChartLayout
from stability_wb.report.figures.svg import svg_of
from stability_wb.report.figures.theme import DARK, LIGHT, Theme
from stability_wb.report.layout.graphics import Drawing
from stability_wb.report.layout.lettering import printable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["DARK", "LIGHT", "Theme", "chart_drawing", "chart_png", "chart_svg", "draw_chart"]

WIDTH = 490.0  # points: the text of an upright page


def draw_chart(
    chart: Chart, language: str = "en", *, figure: "Figure | None" = None, theme: Theme = LIGHT
) -> "Figure":
    """Draw in place of what `figure` holds, or on a new one. It lays itself out at any size."""
    layout = ChartLayout(chart, language, theme)
    if figure is None:
        figure = _new_figure(WIDTH, layout.natural_height(WIDTH), 100)
    return _filled(figure, layout, theme)


def chart_drawing(
    chart: Chart, language: str = "en", width: float = WIDTH, tallest: float = math.inf
) -> Drawing:
    """The chart as lines and text, `width` points wide and at most `tallest` high."""
    layout = ChartLayout(chart, language, LIGHT)
    return layout.draw(width, min(layout.natural_height(width), tallest))


def chart_svg(chart: Chart, language: str = "en", width: float = WIDTH) -> str:
    """The chart as an SVG document, `width` points wide."""
    return svg_of(chart_drawing(chart, language, width), printable(chart.caption, language))


def chart_png(
    chart: Chart,
    language: str = "en",
    width: float = WIDTH,
    tallest: float = math.inf,
    *,
    dpi: float = 200,
    theme: Theme = LIGHT,
) -> bytes:
    """The chart as a PNG picture, `width` points wide and at most `tallest` high."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    layout, png = ChartLayout(chart, language, theme), io.BytesIO()
    figure = _new_figure(width, min(layout.natural_height(width), tallest), dpi)
    canvas = FigureCanvasAgg(_filled(figure, layout, theme))
    canvas.draw()
    picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    picture.save(png, "PNG", compress_level=2, dpi=(dpi, dpi))
    return png.getvalue()


def _new_figure(width: float, height: float, dpi: float) -> "Figure":
    from matplotlib.figure import Figure  # slow to load, and PDF and SVG need none

    return Figure((width / 72, height / 72), dpi=dpi)


def _filled(figure: "Figure", layout: ChartLayout, theme: Theme) -> "Figure":
    from stability_wb.report.figures.canvas import ChartArtist

    figure.clear()
    figure.set_facecolor(theme.paper)
    figure.add_artist(ChartArtist(layout))
    return figure
