"""A recorded figure as SVG that browsers and TechDraw both read."""

import math
from html import escape

from stability_wb.report.layout.graphics import Drawing, Label, Shape
from stability_wb.report.layout.lettering import text_width
from stability_wb.report.layout.typeface import FAMILY

_MM = 25.4 / 72


def svg_of(drawing: Drawing, title: str) -> str:
    """One `<svg>` element at its printed size, with real text and no ids."""
    width, height = drawing.width, drawing.height
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width * _MM:.2f}mm" '
        f'height="{height * _MM:.2f}mm" viewBox="0 0 {width:.2f} {height:.2f}">'
        f"<title>{escape(title)}</title>"
        f'<g font-family="{FAMILY}, Verdana, sans-serif" text-anchor="middle" '
        'stroke-linejoin="round" stroke-linecap="butt">'
    ]
    for graphic in drawing.graphics:
        if isinstance(graphic, Shape):
            parts.append(_shape(graphic))
        elif isinstance(graphic, Label):
            parts.append(_label(graphic))
    return "\n".join([*parts, "</g></svg>"])


def _shape(shape: Shape) -> str:
    data = "".join("M" + "L".join(f"{x:g} {y:g}" for x, y in line) for line in shape.lines)
    style = f'fill="{shape.fill or "none"}" stroke="{shape.stroke or "none"}"'
    if shape.fill:
        style += f' fill-opacity="{shape.opacity:g}" fill-rule="nonzero"'
    if shape.stroke:
        style += f' stroke-width="{shape.width:g}"'
    if shape.dashes:
        style += f' stroke-dasharray="{",".join(f"{dash:g}" for dash in shape.dashes)}"'
    return f'<path d="{data}" {style}/>'


def _label(label: Label) -> str:
    # Anchored at its middle, a text stays in place where the reader has another typeface.
    half = text_width(label.text, label.size, label.bold) / 2
    angle = math.radians(label.angle)
    x, y = label.x + half * math.cos(angle), label.y - half * math.sin(angle)
    # Qt rounds a font's size to whole units, so the size is given by a scale.
    place = f"translate({x:.2f} {y:.2f}) rotate({-label.angle:g}) scale({label.size / 20:g})"
    weight = ' font-weight="bold"' if label.bold else ""
    return (
        f'<text transform="{place}" font-size="20" fill="{label.colour}"{weight}>'
        f"{escape(label.text)}</text>"
    )
