"""What is found in shapes that are not a ship's hull yet."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from stability_wb.common.qt import QtWidgets
from stability_wb.common.text import Text
from stability_wb.geometry import Finding, HullError
from stability_wb.host.gui.panels.base.panel import Panel
from stability_wb.host.gui.panels.base.sketch import RED, Sketch
from stability_wb.host.gui.widgets.form import Form
from stability_wb.host.gui.widgets.notation import Notation
from stability_wb.host.gui.widgets.parts import Banner, label
from stability_wb.host.shapes.frame import Frame
from stability_wb.host.shapes.proposal import pieces_of
from stability_wb.host.shapes.survey import bare_hull
from stability_wb.ship import Project

_TONES = {"note": "note", "warning": "missing-input", "error": "failed"}
_MOST_PLACES = 300


def bare_project(picks: Sequence[Any], frame: Frame) -> Project:
    """A ship that has nothing but this hull."""
    return Project(ship=bare_hull(pieces_of(picks), frame).ship)


def overall_size(project: Project, notation: Notation) -> str:
    """A sentence with the extent of the hull."""
    sizes = (notation.quantity(size, "m", 2) for size in np.ptp(project.built.hull.bounds, axis=0))
    length, breadth, height = sizes
    return Text(
        "Overall, the hull is {length} long, {breadth} wide and {height} high.",
        length=length,
        breadth=breadth,
        height=height,
    )


def mark_findings(sketch: Sketch, findings: Sequence[Finding], frame: Frame) -> None:
    """Draw the holes and other places that the findings name."""
    for place in [place for finding in findings for place in finding.places][:_MOST_PLACES]:
        sketch.line(frame.to_model(place), RED)


class HullCheckPanel(Panel):
    """Lists the findings, in the model's own axes, and marks their places."""

    def __init__(self, document: Any, picks: Sequence[Any]) -> None:
        super().__init__(document, Text("Hull check"), "hull_check")
        self.inputs = Form([])
        project = bare_project(picks, Frame())
        try:
            self._findings = project.built.hull.findings
            self.body.addWidget(label(overall_size(project, self.notation)))
        except HullError as error:
            self._findings = error.findings or (Finding("", "error", error.message),)
        for finding in self._findings:
            self.body.addWidget(notice := Banner("finding"))
            notice.say(finding.message, tone=_TONES[finding.severity])
        if not self._findings:
            self.body.addWidget(label(Text("Nothing needed repair."), bold=True))
        elif any(finding.places for finding in self._findings):
            self.body.addWidget(label(Text("The places are marked in red in the 3D view.")))

    def opened(self) -> None:
        mark_findings(self.sketch, self._findings, Frame())

    def apply(self) -> None:
        """There is nothing to change."""

    def getStandardButtons(self) -> Any:
        return QtWidgets.QDialogButtonBox.Close
