"""Figures put data where the axes say, and show every label as it was typed."""

import io
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text as Lettering
from PIL import Image

from stability_wb.common import exhibits as ex
from stability_wb.common.errors import InputError
from stability_wb.common.qt import QtGui, application
from stability_wb.report.figures import DARK, chart_drawing, chart_png, chart_svg, draw_chart
from stability_wb.report.layout.graphics import Label, Shape
from stability_wb.report.layout.lettering import text_width
from stability_wb.report.layout.logo import logo_size, read_logo
from stability_wb.report.writers.viewer import viewer_page
from tests.support.printed import reports
from tests.support.printed.reports import AWKWARD, FOREIGN


def chart_of(*layers):
    return ex.Chart("", [ex.Plot(ex.Axis("x"), ex.Axis("y"), layers)])


def test_a_curve_reads_back_from_the_numbers_on_its_axes():
    x, y = [100, 130, 200], [1.0, 4.5, 2.0]
    graphics = chart_drawing(chart_of(ex.Line(x, y, style="bold"))).graphics
    labels = {label.text: label for label in graphics if isinstance(label, Label)}
    across = [labels[n].x + text_width(n, labels[n].size) / 2 for n in ("100", "200")]
    up = [labels[n].y - 0.38 * labels[n].size for n in ("4.5", "1.0")]
    [curve] = [shape for shape in graphics if isinstance(shape, Shape) and shape.width == 2]
    points = np.array(curve.lines[0])
    assert np.interp(points[:, 0], across, [100, 200]) == pytest.approx(x, abs=0.1)
    assert np.interp(points[:, 1], up, [4.5, 1.0]) == pytest.approx(y, abs=0.02)


def test_a_logarithmic_axis_spaces_its_decades_evenly():
    line = ex.Line([1, 2, 3], [1e-4, 1e-3, 1e-1], style="bold")
    plot = ex.Plot(ex.Axis("x"), ex.Axis("y", logarithmic=True), [line])
    graphics = chart_drawing(ex.Chart("", [plot])).graphics
    ticks = {g.text: g.y - 0.36 * g.size for g in graphics if isinstance(g, Label)}
    [curve] = [shape for shape in graphics if isinstance(shape, Shape) and shape.width == 2]
    low, middle, high = (y for _, y in curve.lines[0])
    assert [low, middle, high] == pytest.approx([ticks[f"10⁻{n}"] for n in "⁴³¹"], abs=0.1)
    assert middle - high == pytest.approx(2 * (low - middle), abs=0.1)


def test_curves_and_shading_end_at_the_stated_limits():
    layers = [ex.Line([-50, 50], [-90, 90]), ex.Area([-50, 50], -90, 90)]
    plot = ex.Plot(ex.Axis("x", "", 0, 1), ex.Axis("y", "", 0, 1), layers)
    drawing = chart_drawing(ex.Chart("", [plot]))
    points = np.vstack([line for g in drawing.graphics if isinstance(g, Shape) for line in g.lines])
    assert ((points > 0) & (points < (drawing.width, drawing.height))).all()


def test_a_blank_heat_map_says_so():
    heat = ex.HeatMap(ex.Axis("x"), ex.Axis("y"), [1, 2], [1], [[np.nan] * 2], ex.Axis("C"))
    assert "No cell has a value" in chart_svg(ex.Chart("", [heat]))


def test_the_speeds_of_a_polar_stay_on_their_rings_whatever_zone_crosses_them():
    speeds, headings = np.linspace(0, 21, 85), np.arange(0, 181, 2)
    ahead = np.outer(speeds, np.cos(np.radians(headings)))

    def places(*zones):
        polar = ex.Polar(ex.Axis("V"), speeds, headings, zones)
        graphics = chart_drawing(ex.Chart("", [polar, polar], columns=2)).graphics
        found = [(g.x, g.y) for g in graphics if isinstance(g, Label) and g.text.isdigit()]
        return np.array(found) - found[0]

    for edge in (9.7, 14.0, 14.5):
        assert places(ex.Zone("Avoid", ahead > edge)) == pytest.approx(places(), abs=0.1)


def test_series_differ_without_colour():
    lines = [ex.Line([0, 1], [n, n + 1], f"Series {n}") for n in range(6)]
    graphics = chart_drawing(chart_of(*lines)).graphics
    assert len({s.dashes for s in graphics if isinstance(s, Shape) and s.width == 1.2}) == 6


def test_svg_shows_labels_as_typed_and_decimal_commas():
    root = ElementTree.fromstring(chart_svg(reports.lever_chart(), "es"))
    texts = {text.text for text in root.iter("{http://www.w3.org/2000/svg}text")}
    assert {AWKWARD, FOREIGN, "_GM", "a", "b", "Greatest GZ", "0,5", "Area (m·rad)"} <= texts


def test_a_figure_that_is_resized_shows_each_label_once_and_inside():
    figure = draw_chart(reports.lever_chart())
    canvas = FigureCanvasAgg(figure)
    for size in ((7, 4), (3.5, 4)):
        figure.set_size_inches(size)
        canvas.draw()
        [label] = [text for text in figure.findobj(Lettering) if text.get_text() == "Greatest GZ"]
        assert all(figure.bbox.contains(*corner) for corner in label.get_window_extent().corners())


@pytest.mark.parametrize("values", [[], [1.0], [np.nan, np.nan], [2.0, 2.0], [0.0, np.inf]])
def test_a_curve_with_nothing_to_show_still_has_axes(values):
    chart = chart_of(ex.Line(values, values, "Line"), ex.Area(values, 0, values, tag="a"))
    assert {"x", "y"} <= {g.text for g in chart_drawing(chart).graphics if isinstance(g, Label)}


def test_a_png_for_print_draws_markup_and_blank_letters_as_plain_text():
    def ink(label):
        chart = ex.Chart("", [ex.Plot(ex.Axis(label), ex.Axis("y"), [ex.Line([0, 1], [0, 1])])])
        return (np.asarray(Image.open(io.BytesIO(chart_png(chart))).convert("L")) < 128).sum()

    assert ink("$x^2$ \u200b") > ink("x^2") > ink("x")


def test_a_png_has_the_width_and_the_paper_asked_for():
    png = chart_png(reports.map_chart(), width=360, dpi=100, theme=DARK)
    image = Image.open(io.BytesIO(png))
    assert image.width == 500
    assert "#" + bytes(image.getpixel((0, 0))[:3]).hex() == DARK.paper


@pytest.mark.parametrize("dark", [False, True])
def test_the_viewer_shows_names_as_typed_in_ink_that_stands_out(dark):
    application()
    page = viewer_page(reports.report_of(reports.weights(), reports.profile_chart()), dark)
    document = QtGui.QTextDocument()
    document.setHtml(page.html)
    ink = document.find(AWKWARD).charFormat().foreground().color()
    assert f"Weights of {AWKWARD}" in document.toPlainText()
    assert ink.lightnessF() > 0.8 if dark else ink.lightnessF() < 0.2
    assert [f'src="{name}"' in page.html for name in page.images] == [True]


def test_a_logo_keeps_its_shape_and_a_file_that_is_none_is_refused(tmp_path):
    Image.new("RGB", (400, 100)).save(path := tmp_path / "logo.jpg")
    width, height = logo_size(read_logo(path))
    assert width == pytest.approx(4 * height)
    path.write_text("no picture")
    with pytest.raises(InputError, match="PNG or JPEG"):
        read_logo(path)
