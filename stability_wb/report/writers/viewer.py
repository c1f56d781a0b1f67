"""A report for a `QTextBrowser`, in the colours of a light or a dark window."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from matplotlib.colors import to_hex, to_rgb

from stability_wb.common.exhibits import Chart
from stability_wb.report.figures import DARK, LIGHT, Theme, chart_png
from stability_wb.report.layout.logo import logo_size
from stability_wb.report.layout.markup import html_excerpt
from stability_wb.report.layout.outline import Part, parts_of
from stability_wb.report.model import Picture, Report

_PIXELS_PER_POINT = 1.5  # which brings a figure's lettering to about the size of a window's
_TABLE_PIXELS = 1.7  # to a point of a table on paper, whose type is smaller
_WIDEST_FIGURE = 800  # pixels


@dataclass(frozen=True)
class ViewerPage:
    """Give the browser each PNG of `images` as a resource of that name, then `html`."""

    html: str
    images: Mapping[str, bytes]
    charts: Mapping[str, tuple[Chart, float, float]]  # by image, with the width and most height


def viewer_page(
    report: Report,
    dark: bool = False,
    width: int = 760,
    *,
    pixel_ratio: float = 1.0,
    paper: str = "",
    parts: Sequence[Part] | None = None,
    height: float = math.inf,
) -> ViewerPage:
    """The report's `parts`: by default all, and its cover if the list is empty.

    The window is `width` logical pixels wide, and a row of a figure's panels is at most `height`.
    `paper` is the window's background, as "#rrggbb".
    """
    theme = DARK if dark else LIGHT
    theme = replace(theme, paper=paper or theme.paper)
    images: dict[str, bytes] = {}
    charts: dict[str, tuple[Chart, float, float]] = {}
    across = min(width, _WIDEST_FIGURE)

    def picture(content: Chart | Picture) -> str:
        name = f"picture-{len(images) + 1}.png"
        if isinstance(content, Picture):
            images[name] = content.png
            return f'<img src="{name}" width="{logo_size(content)[0] * _PIXELS_PER_POINT:.0f}">'
        points, dpi = across / _PIXELS_PER_POINT, 72 * _PIXELS_PER_POINT * pixel_ratio
        tallest = math.ceil(len(content.panels) / content.columns) * height / _PIXELS_PER_POINT
        charts[name] = content, points, tallest
        images[name] = chart_png(content, report.language, points, tallest, dpi=dpi, theme=theme)
        return f'<img src="{name}" width="{across}">'

    shown = parts_of(report) if parts is None else parts
    html = html_excerpt(
        report, shown, f"<style>{_styles(theme)}</style>", picture, width / _TABLE_PIXELS
    )
    return ViewerPage(html, images, charts)


def _styles(theme: Theme) -> str:
    def tint(colour: str, share: float = 0.14) -> str:
        pairs = zip(to_rgb(colour), to_rgb(theme.paper), strict=True)
        red, green, blue = (share * ink + (1 - share) * paper for ink, paper in pairs)
        return to_hex((red, green, blue))

    return f"""
body {{ color: {theme.ink}; background-color: {theme.paper} }}
p, li, td {{ white-space: pre-wrap }}
h1, h2, h3, h4, h5, h6, a, .subject {{ color: {theme.blue}; text-decoration: none }}
h1 {{ font-size: x-large; margin-top: 22px; margin-bottom: 6px }}
h2 {{ font-size: large; margin-top: 16px; margin-bottom: 4px }}
h3, h4, h5, h6 {{ font-size: medium; margin-top: 12px; margin-bottom: 4px }}
p {{ margin-top: 6px; margin-bottom: 6px }}
.title {{ font-size: x-large; color: {theme.muted}; margin-bottom: 0 }}
.subject {{ font-size: xx-large; font-weight: bold; margin-top: 0 }}
.contents1 {{ font-weight: bold; margin-top: 4px; margin-bottom: 0 }}
.contents2 {{ margin: 0 0 0 20px }}
.caption {{ font-weight: bold; margin-top: 12px; margin-bottom: 2px }}
.small {{ font-size: small; margin-top: 2px; margin-bottom: 2px }}
.small, .muted, .not-applicable {{ color: {theme.muted} }}
table {{ border-collapse: collapse; margin-top: 4px; margin-bottom: 12px }}
td, th {{ padding: 2px 7px }}
td {{ border-bottom: 1px solid {theme.grid} }}
th {{ background-color: {tint(theme.blue, 0.18)}; vertical-align: bottom; white-space: pre }}
td.number {{ white-space: pre }}
th.units {{ font-weight: normal }}
.strong, .group, .subtotal, .total, .fail, .missing-input {{ font-weight: bold }}
.group, .total {{ background-color: {tint(theme.blue, 0.08)} }}
td.notice {{ padding: 8px; border-bottom: 0; background-color: {tint(theme.blue)} }}
td.pass {{ color: {theme.green} }}
td.notice.pass {{ font-weight: bold; background-color: {tint(theme.green)} }}
td.fail {{ color: {theme.red}; background-color: {tint(theme.red)} }}
td.warning, td.provisional, td.missing-input {{ background-color: {tint(theme.amber, 0.22)} }}
"""
