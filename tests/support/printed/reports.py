"""A report that holds every kind of block, with numbers that a test can work out again."""

import io

import numpy as np
from PIL import Image, ImageDraw

from stability_wb.common import exhibits as ex
from stability_wb.common.text import Text
from stability_wb.report import model

AWKWARD = "=1+1 <b>Ñandú</b> & $x^2$"
FOREIGN = "Ελπίδα Надежда"
HEELS = np.arange(0.0, 81.0)
GZ = 0.6 * np.sin(np.radians(2.4 * HEELS))


def grid_value(row, column):
    """Each cell of a `grid` differs from all the others, and is exact in three decimals."""
    return 1000 + row + (column + 1) / 1000


def grid(rows, columns, caption="Grid"):
    headings = [ex.Column(f"H{column}x", "m3", group="Group") for column in range(columns)]
    body = [
        ex.Row([f"R{row}x", *(grid_value(row, column) for column in range(columns))])
        for row in range(rows)
    ]
    return ex.Table(caption, [ex.Column("Key"), *headings], body, ["Note of the grid."])


def weights():
    columns = [ex.Column("Item"), ex.Column("Mass", "t", 2), ex.Column("TCG", "m")]
    columns += [ex.Column("Moment", "t.m", 1), ex.Column("Full"), ex.Column("Status")]
    rows = [
        ex.Row(["Deadweight"], "group"),
        ex.Row([AWKWARD, 2850.256, -0.0001, ex.Number(1.5e-5, 2, True), True, ex.Verdict("pass")]),
        ex.Row([FOREIGN, 12.5, -1.25, float("nan"), False, ex.Verdict("fail", "by 3 %")]),
        ex.Row(["Stores", 7, None, float("inf"), "", ex.Verdict("missing-input")]),
        ex.Row(["Subtotal", 19.5], "subtotal"),
        ex.Row(["Total", 2869.756, -0.005], "total"),
    ]
    return ex.Table(f"Weights of {AWKWARD}", columns, rows, ["Masses are in tonnes."])


def particulars():
    facts = [
        ex.Fact("Name", AWKWARD),
        ex.Fact("Length between perpendiculars", 61.237, "m", symbol="Lpp", note="As measured"),
        ex.Fact("Density", 1.025, "t/m3", symbol="ρ"),
    ]
    return ex.Facts("Particulars", facts)


def lever_chart():
    layers = [
        ex.Area(HEELS[:31], 0, GZ[:31], "Area to 30°", "a"),
        ex.Area(HEELS[30:51], 0.1, GZ[30:51], "Reserve", "b"),
        ex.Line(HEELS, GZ, AWKWARD, "bold"),
        ex.Line(HEELS, np.cumsum(GZ) * np.pi / 180, FOREIGN, second_axis=True),
        ex.Line([0, 30], [0, 0.75], "_GM", "dotted"),
        ex.Mark("x", 50, "Flooding angle"),
        ex.Spot(37.5, 0.6, "Greatest GZ"),
    ]
    axes = ex.Axis(Text("Heel"), "deg"), ex.Axis("GZ", "m")
    plot = ex.Plot(*axes, layers, second_y=ex.Axis("Area", "m.rad"))
    return ex.Chart("Righting levers", [plot], notes=["Free trim."])


def profile_chart():
    layers = [
        ex.Outline([0, 3, 56, 62, 0], [2, 0, 0, 8, 7], "Hull", fill="hull"),
        ex.Outline([20, 30, 30, 20], [0, 0, 3, 3], "Tanks", "Fuel", "liquid"),
        ex.Mark("y", 4, "Waterline"),
        ex.Spot(10, 9, "Vent", "triangle"),
    ]
    return ex.Chart(
        "Profile", [ex.Plot(ex.Axis("x", "m"), ex.Axis("z", "m"), layers, drawing=True)]
    )


def map_chart():
    speeds, headings = np.arange(0.0, 21.0), np.arange(0.0, 181.0, 5)
    zones = [
        ex.Zone("Surf-riding", np.outer(speeds > 13, headings > 135), "danger"),
        ex.Zone("Parametric roll", np.outer(abs(speeds - 8) < 3, headings < 40)),
    ]
    polar = ex.Polar(ex.Axis("Speed", "kn"), speeds, headings, zones, [ex.Spot(90, 12, "Ship")])
    periods, heights = np.arange(4.0, 12.0), np.arange(1.0, 7.0)
    axes = ex.Axis("Tz", "s"), ex.Axis("Hs", "m")
    values = np.outer(heights, periods) / 66
    heat = ex.HeatMap(*axes, periods, heights, values, ex.Axis("C"), "Index", 2)
    return ex.Chart("Dangers", [polar, heat], columns=2)


def logo():
    image, png = Image.new("RGB", (300, 100), "white"), io.BytesIO()
    ImageDraw.Draw(image).polygon([(0, 20), (300, 0), (240, 100), (30, 100)], "#17405f")
    image.save(png, "PNG")
    return model.Picture(png.getvalue())


def report_of(*blocks, **options):
    """A report with no cover, of one section."""
    return model.Report("Analysis", "Barge", [model.Section("one", "Results", blocks)], **options)


def booklet(**options):
    form = ex.Table(
        "Blank form",
        [ex.Column("Item"), ex.Column("Mass", "t"), ex.Column("VCG", "m")],
        [ex.Row(["Lightship", 2850.0, 4.3]), ex.Row([]), ex.Row([]), ex.Row(["Sum"], "total")],
        form=True,
    )
    general = [
        model.Paragraph("Keep the weathertight doors shut at sea. " * 6 + f"\n{FOREIGN}"),
        model.Items(["Press up the ballast tanks. " * 5, AWKWARD], numbered=True),
        model.Notice("The hull had an open deck, which was closed.", "warning"),
        particulars(),
        profile_chart(),
        form,
    ]
    departure = model.Section("conditions.1", AWKWARD, [weights(), lever_chart(), map_chart()])
    sections = [
        model.Section("general", "General", general),
        model.Section("hydrostatics", "Hydrostatics", [grid(45, 20)], landscape=True),
        model.Section("conditions", "Conditions", [departure]),
    ]
    cover = model.Cover(
        [ex.Fact("Yard", FOREIGN), ex.Fact("Revision", "B")],
        model.Notice("1 of 4 loading conditions fails.", "fail"),
        [model.Signature("Prepared by", "Design office"), model.Signature("Checked by")],
        logo(),
        "Not approved by any administration.",
    )
    return model.Report("Stability booklet", AWKWARD, sections, cover, "Revision B", **options)
