"""The ship's panel, and the drawing of its frame and main dimensions in the 3D view."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from stability_wb.common.errors import StabilityError
from stability_wb.common.text import Text
from stability_wb.host import api
from stability_wb.host.document.reading import Reader
from stability_wb.host.document.schema import ObjectType
from stability_wb.host.document.script_values import typed
from stability_wb.host.following import figures, frames
from stability_wb.host.following.figures import FRAME_KEYS
from stability_wb.host.gui import console
from stability_wb.host.gui.panels.base.sketch import BLUE, Sketch
from stability_wb.host.gui.panels.forms import changes, followed
from stability_wb.host.gui.panels.objects import ObjectPanel
from stability_wb.host.gui.widgets.form import Form, Line
from stability_wb.host.gui.widgets.parts import button, stack
from stability_wb.host.shapes.frame import Frame
from stability_wb.host.shapes.survey import SIZES, Anchor
from stability_wb.ship import FrameTable

DECIDING = ("type", "flag", "service", "passenger")  # which rule sets are proposed


class ShipPanel(ObjectPanel):
    """The particulars and the rule sets."""

    def __init__(self, kind: ObjectType, parent: Any, obj: Any = None) -> None:
        super().__init__(kind, parent, obj)
        usual = button(
            "usual", Text("Take the proposed rule sets"), lambda: take_usual_rules(self.inputs)
        )
        self.inputs["criteria"].layout().insertLayout(0, stack(usual, None, across=True))
        self._at_first = api.values(obj)
        self._typed_at_first = figures.typed_figures(obj)
        for key, value in self._typed_at_first.items():
            followed.figures_in(self.inputs)[key].set_following(obj.Follow and value is None)

    def lines(self) -> list[Line]:
        lines = {line.entry.key: line for line in super().lines()}
        withdraw = Text("Your answers on the dashboard. Untick one to be asked again")
        for key, hint in (("has_no", ""), ("confirmed", withdraw)):
            lines[key] = replace(lines[key], entry=replace(lines[key].entry, hint=hint))
        return followed.with_figures(list(lines.values()), self.notation)

    def preview(self) -> None:
        self.sketch.clear()
        with suppress(StabilityError):
            if self._follows():
                given = {key: self.inputs.read(key) for key in figures.BEARING}
                given = figures.in_metres(given, self._frames)
                same = all(given[key] == self._at_first[key] for key in figures.ANCHORING)
                show_measured(self.inputs, given, figures.anchor_of(self.obj) if same else None)
            draw_frame(self.sketch, self.inputs, self.inputs.read("full_draft"))

    def change(self, values: Mapping[str, Any]) -> Any:
        before = figures.typed_figures(self.obj)
        typed = changes.merged(self._typed_at_first, followed.typed_in(self.inputs), before)
        figures.check_unbound(self.obj, [key for key in typed if typed[key] != before[key]])
        now, then = figures.as_values(typed), figures.as_values(before)
        super().change({key: value for key, value in values.items() if key not in now})
        if None in typed.values() and self._follows() and not self.obj.Follow:
            console.call("edit", self.obj, follow=True, **now)
        elif changed := {key: now[key] for key in now if now[key] != then[key]}:
            console.call("edit", self.obj, **changed)
        return self.obj

    def _frames(self) -> FrameTable:
        return frames.table_from(self.inputs.read("frames"), Reader(self.obj))

    def _follows(self) -> bool:
        editors = followed.figures_in(self.inputs).values()
        return self.obj.Follow or any(editor.follows.value() for editor in editors)


def show_measured(inputs: Form, given: Mapping[str, Any], anchor: Anchor | None = None) -> None:
    """Fill in the figures that follow the hull, as one that was left empty does too."""
    typed, editors = followed.typed_in(inputs), followed.figures_in(inputs)
    found: Mapping[str, float | None] = {}
    try:
        found = figures.as_figures(figures.measure(given, typed, anchor))
    finally:  # a hull that cannot be measured leaves no old figure
        for key, editor in editors.items():
            if found and typed[key] is None and not editor.line.hasFocus():
                editor.set_following(True)
            editor.offer(found.get(key))


def take_usual_rules(inputs: Form) -> None:
    """Switch on the rule sets for the chosen flag, service and type, and no others."""
    inputs["criteria"].set_value(api.propose_rule_sets(**deciding(inputs)))


def deciding(inputs: Form) -> dict[str, Any]:
    """The values from which rule sets are proposed."""
    given = {}
    for key in (*DECIDING, "length"):
        with suppress(StabilityError):  # a length that is half typed
            given[key] = inputs.read(key)
    return given


def frame_in(values: Mapping[str, Any]) -> Frame:
    """The ship frame that these values of a ship give."""
    return typed({key: values.get(key) for key in FRAME_KEYS}, Frame, "")


def draw_frame(sketch: Sketch, inputs: Form, draft: float | None) -> None:
    """Draw the perpendiculars, baseline, midship rectangle and waterline that `inputs` hold."""
    frame = frame_in({key: inputs.read(key) for key in FRAME_KEYS if key in inputs.lines})
    length, breadth, depth = map(inputs.read, SIZES)
    if not (length and breadth and depth):
        return
    middle, side, top, arrow = length / 2, breadth / 2, 2 * depth, 0.05 * length
    tip = (length + 3 * arrow, 0, 0)
    corners = ((-side, 0), (side, 0), (side, depth), (-side, depth), (-side, 0))
    for line in (
        [(0, 0, top), (0, 0, 0), tip],
        [(length, 0, 0), (length, 0, top)],
        [(tip[0] - arrow, 0, arrow / 3), tip, (tip[0] - arrow, 0, -arrow / 3)],
        [(middle, y, z) for y, z in corners],
    ):
        sketch.line(frame.to_model(line))
    labels = {
        Text("AP"): (0, 0, top),
        Text("FP"): (length, 0, top),
        Text("Bow"): tip,
        Text("Baseline"): (length / 3, 0, -depth / 3),
        Text("Breadth and depth"): (middle, side, depth),
    }
    for text, point in labels.items():
        sketch.label(frame.to_model(point), text)
    if draft:
        plan = [(0, -side), (length, -side), (length, side), (0, side), (0, -side)]
        sketch.line(frame.to_model([(x, y, draft) for x, y in plan]), BLUE)
        sketch.label(frame.to_model((length, side, draft)), Text("Waterline"), BLUE)
