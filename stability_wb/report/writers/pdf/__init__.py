"""PDF. The pages are laid out as plain graphics, the same on every machine, and Qt paints them."""

from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.report.layout.outline import full_title
from stability_wb.report.model import Report
from stability_wb.report.writers.pdf.navigation import with_navigation
from stability_wb.report.writers.pdf.pages import lay_out
from stability_wb.report.writers.pdf.painting import paint


def render(report: Report) -> bytes:
    """The content of the file."""
    for stage in steps(("lay out", "paint"), Text("Writing the report")):
        if stage == "lay out":
            pages = lay_out(report)
        else:
            painted = paint(pages, full_title(report))
    return with_navigation(painted, pages, report.language)
