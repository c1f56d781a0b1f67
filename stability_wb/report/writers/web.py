"""One HTML file that needs no other: styles, figures and logo are all inside it."""

import base64

from stability_wb.common.exhibits import Chart
from stability_wb.report.figures import chart_svg
from stability_wb.report.layout.graphics import ACCENT, HEAD_TINT, INK, MUTED, RULE, TINT, TONES
from stability_wb.report.layout.logo import logo_size
from stability_wb.report.layout.markup import html_page
from stability_wb.report.model import Picture, Report

_FIGURE_WIDTH = 560.0  # points

_STYLES = f"""
body {{ font: 15px/1.45 system-ui, "Segoe UI", "DejaVu Sans", sans-serif; color: {INK};
  background: #fff; max-width: 64em; margin: 2.5em auto; padding: 0 1.5em;
  print-color-adjust: exact; -webkit-print-color-adjust: exact }}
p, li, td, h1, h2, h3 {{ white-space: pre-wrap; overflow-wrap: break-word }}
h1, h2, h3, h4, h5, h6 {{ color: {ACCENT}; margin: 1.6em 0 .5em; break-after: avoid }}
h1 {{ font-size: 1.6em; border-bottom: 2px solid; margin-top: 2em }}
h2 {{ font-size: 1.25em }}
h3, h4, h5, h6 {{ font-size: 1.05em }}
a {{ color: {ACCENT}; text-decoration: none }}
a:hover {{ text-decoration: underline }}
.title {{ font-size: 1.7em; color: {MUTED}; margin: 1.5em 0 0 }}
.subject {{ font-size: 2.5em; font-weight: bold; color: {ACCENT}; border-bottom: 4px solid;
  margin: 0 0 .8em }}
.contents1 {{ font-weight: bold; margin: .6em 0 0 }}
.contents2 {{ margin: .1em 0 0 1.5em }}
.caption {{ font-weight: bold; margin: 1.4em 0 0; break-after: avoid }}
.strong {{ font-weight: bold }}
.small {{ font-size: .85em; color: {MUTED}; margin: .3em 0 }}
.footer {{ border-top: 1px solid {RULE}; margin-top: 3em; padding-top: .5em }}
.scroll {{ overflow-x: auto; padding-right: 1px }}
.figure {{ margin: .5em 0; break-inside: avoid }}
.figure svg {{ width: 100%; max-width: 56em; height: auto; white-space: pre }}
table {{ width: 100%; border-collapse: collapse; margin: .5em 0 }}
.scroll table {{ font-size: .9em; font-variant-numeric: tabular-nums;
  border-top: 1px solid {ACCENT}; border-bottom: 1px solid {ACCENT} }}
tr {{ break-inside: avoid }}
td, th {{ padding: .2em .5em }}
td {{ border-bottom: 1px solid {RULE}; vertical-align: top }}
th {{ background: {HEAD_TINT}; vertical-align: bottom }}
th[align=center]:not(:empty) {{ border-bottom: 1px solid {MUTED} }}
.number {{ white-space: nowrap }}
.units {{ font-weight: normal; padding-top: 0 }}
.muted {{ color: {MUTED} }}
.group, .subtotal, .total {{ font-weight: bold }}
.group, .total {{ background: {TINT} }}
.subtotal, .total {{ border-top: 1px solid {ACCENT} }}
.facts td:first-child {{ width: 40% }}
.facts .number {{ width: 1% }}
.form td {{ border: 1px solid {MUTED}; height: 2.2em; min-width: 4em; vertical-align: middle }}
td.notice {{ border: 0; border-left: 5px solid; padding: .7em 1em }}
.fail, .missing-input, .notice.pass {{ font-weight: bold }}
@media print {{
  body {{ font-size: 9pt; max-width: none; margin: 0; padding: 0 }}
  .page {{ break-before: page }}
  .scroll {{ overflow: visible }}
  .scroll table {{ font-size: 7pt }}
}}
""" + "".join(
    f".{tone} {{ color: {ink} }}\n"
    f"{'.notice' if tone in ('pass', 'not-applicable') else ''}.{tone} {{ background: {tint} }}\n"
    for tone, (ink, tint) in TONES.items()
)


def render(report: Report) -> bytes:
    """The content of the file."""

    def picture(content: Chart | Picture) -> str:
        if isinstance(content, Chart):
            return chart_svg(content, report.language, _FIGURE_WIDTH)
        source = "data:image/png;base64," + base64.b64encode(content.png).decode()
        return f'<img alt="" style="width: {logo_size(content)[0]:.0f}pt" src="{source}">'

    head = (
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<style>{_STYLES}@page {{ size: {report.paper}; margin: 18mm }}\n</style>"
    )
    return html_page(report, head, picture).encode()
