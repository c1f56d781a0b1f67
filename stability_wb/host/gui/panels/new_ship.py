"""The guided set-up of a ship: from a bare hull to its first loading condition."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from stability_wb.common.errors import InputError, StabilityError
from stability_wb.common.inputs import Entry
from stability_wb.common.qt import QtWidgets
from stability_wb.common.text import Text
from stability_wb.geometry import HullError
from stability_wb.host import api
from stability_wb.host.document.schema import object_types
from stability_wb.host.following import figures
from stability_wb.host.gui import console, messages, selection
from stability_wb.host.gui.panels import hull_check, ships
from stability_wb.host.gui.panels.base.panel import Panel
from stability_wb.host.gui.panels.forms import changes, followed, pickers, picking
from stability_wb.host.gui.panels.forms.lines import Lines
from stability_wb.host.gui.widgets import editors
from stability_wb.host.gui.widgets.form import EditorError, Form, Line, editor_for
from stability_wb.host.gui.widgets.parts import Banner, Fold, Pages, button, label, stack
from stability_wb.host.gui.widgets.words import tr
from stability_wb.host.shapes import proposal
from stability_wb.host.shapes.frame import Frame
from stability_wb.host.shapes.survey import USUAL_DRAFT
from stability_wb.ship import LoadedShip, Project
from stability_wb.ship.inputs.ship import ABSENCES

_PLACING = ("bow", "up", "scale")
_RULES_PAGE = 2
_NO_MODEL = Text("No model: check the figures of a booklet")
_OF_A_MODEL = ("hull", "bow", "up", "scale", "draft", "origin", "mass", "lcg", "vcg")
_ON_DECK = {"superstructure": "superstructure", "opening": "openings"}  # with the word of `has_no`
_STEPS = {
    Text("Hull"): (
        Text("Check that the arrow in the 3D view points to the bow, and that the size is right."),
        ("hull", "bow", "up", "scale", "no_model"),
    ),
    Text("Main dimensions"): (
        Text("These are measured on the hull at each change. One that you type stays as it is."),
        ("draft", "length", "breadth", "depth", "origin"),
    ),
    Text("Type and rules"): (
        Text("Her type, flag and service propose the rule sets. All can be changed later."),
        ("name", "type", "flag", "service", "passenger", "service_speed", "bilge"),
    ),
    Text("Superstructure and openings"): (
        Text(
            "Solids on the deck are proposed. What you leave unanswered makes a pass provisional."
        ),
        ("superstructure", "no_superstructure", "opening", "no_opening"),
    ),
    Text("Lightship"): (
        Text("The mass and centre of the empty ship. An estimate will do, to be refined later."),
        ("mass", "lcg", "vcg"),
    ),
}
_OWN = (
    Entry(
        Text("Design draught"),
        "m",
        Text("The perpendiculars are measured at its waterline. If left out, 70 % of the depth"),
        key="draft",
    ),
    Entry(Text("Mass"), "t", key="mass"),
    Entry(Text("LCG, forward of the aft perpendicular"), "m", key="lcg"),
    Entry(Text("VCG, above the baseline"), "m", key="vcg"),
)


class NewShipPanel(Panel):
    """Five pages. OK leads on until each has been seen, so that nothing goes unconfirmed."""

    def __init__(self, document: Any) -> None:
        super().__init__(document, Text("New ship"), "ship")
        self.kind = object_types()["ship"]
        keys = [key for _, page in _STEPS.values() for key in page] + ["criteria"]
        declared = (field for key, field in self.kind.fields.items() if key in keys)
        own = [replace(entry, kind=float, default=None) for entry in _OWN]
        lines = Lines(document, None, self.notation).of(declared)
        lines += [Line(entry, editor_for(entry, self.notation)) for entry in own]
        lines.append(Line(Entry(_NO_MODEL, key="no_model"), editors.Flag(_NO_MODEL)))
        lines += self._deck_lines()
        self.inputs = Form(followed.with_figures(lines, self.notation, "draft"), elsewhere=keys)
        self._stale = {"hull"}  # the inputs that the proposals have yet to follow
        self._chosen: set[str] = set()  # those of them that the user has changed
        self._seen = 0  # the furthest page
        self._proposed: list[str] = []
        self._on_deck: list[Any] = []  # as proposed
        for editor in (self.inputs["draft"], *followed.figures_in(self.inputs).values()):
            editor.set_following(True)
        self._lay_out()
        for key in ("hull", *_PLACING):
            self.inputs[key].changed.connect(lambda key=key: self._stale.add(key))
        self.inputs["no_model"].changed.connect(self._follow_model)
        for key in ships.DECIDING:
            self.inputs[key].changed.connect(self._take_rules)
        self.inputs["criteria"].changed.connect(self._list_rules)
        self.inputs.set_value({"hull": picking.likely_hull(document), "name": document.Label})
        self._take_rules()

    def _deck_lines(self) -> list[Line]:
        def to_ship(point: Any) -> list[float]:
            return [round(x, 3) + 0.0 for x in self._frame().to_ship(tuple(point)).tolist()]

        hint = Text("Such as an air intake. Add the others later, with Opening")
        entry = Entry(Text("Lowest unprotected opening"), "m", hint, key="opening", default=None)
        lines = [Line(entry, pickers.Point(self.document, self.notation, to_ship))]
        for key, word in _ON_DECK.items():
            lines.append(Line(Entry(ABSENCES[word], key=f"no_{key}"), editors.Flag(ABSENCES[word])))
        return lines

    def _lay_out(self) -> None:
        self._heading = label(bold=True)
        self._size, self._rules, self._afloat = label(bold=True), label(bold=True), label()
        self._damage_rules = label()
        self._findings = Banner("findings")
        estimate = button("estimate", Text("Take this mass and LCB"), self._take_displacement)
        below: tuple[list[Any], ...] = (
            [self._size, self._findings],
            [],
            [
                self._rules,
                self._damage_rules,
                Fold(Text("Choose rule sets"), self.inputs.page(["criteria"], Text("Rule sets"))),
            ],
            [],
            [self._afloat, stack(estimate, None, across=True)],
        )
        self._pages = Pages([QtWidgets.QWidget() for _ in _STEPS])
        steps = zip(self._pages.pages, _STEPS.values(), below, strict=True)
        for page, (intro, keys), extras in steps:
            stack(label(intro), self.inputs.page(keys), *extras, parent=page).setSpacing(8)
        self._back = button("back", Text("‹ Back"), lambda: self._turn(-1))
        self._next = button("next", Text("Next ›"), lambda: self._turn(1))
        self._pages.turned.connect(self._turned)
        self.body.addWidget(self._heading)
        self.body.addLayout(stack(self._back, None, self._next, across=True))
        self.inputs.layout().addWidget(self._pages)
        self.body.addWidget(self.inputs)
        self._turned(0)

    def _turn(self, by: int) -> None:
        self._pages.turn_to(self._pages.index + by)

    def _turned(self, index: int) -> None:
        title = list(_STEPS)[index]
        count = self._step_count()
        heading = Text("Step {step} of {steps}: {title}", step=index + 1, steps=count, title=title)
        self._heading.setText(tr(heading))
        if index == _RULES_PAGE:
            self._take_rules()  # anew, since the length bears on them
        self._seen = max(self._seen, index)
        self._back.setEnabled(index > 0)
        self._next.setEnabled(index < count - 1)

    def _step_count(self) -> int:
        return _RULES_PAGE + 1 if self._lacks_model() else len(_STEPS)

    def _lacks_model(self) -> bool:
        return bool(self.inputs.read("no_model"))

    def _follow_model(self) -> None:
        self.inputs.leave_out((*_OF_A_MODEL, *_ON_DECK) if self._lacks_model() else ())
        for editor in followed.figures_in(self.inputs).values():
            editor.offer(None)
            editor.set_following(not self._lacks_model())
            editor.follows.setVisible(not self._lacks_model())
        self._turned(0)

    def _take_rules(self) -> None:
        """A new proposal, with what the user has ticked or unticked by hand."""
        rules = self.inputs["criteria"]
        before, ticked = self._proposed, rules.value()
        ships.take_usual_rules(self.inputs)
        self._proposed = rules.value()
        rules.set_value(changes.merged(before, ticked, self._proposed))
        self._list_rules()

    def _list_rules(self) -> None:
        flags = self.inputs["criteria"].flags.values()
        names = [f"• {flag.box.accessibleName()}" for flag in flags if flag.value()]
        self._rules.setText("\n".join(names) or tr(Text("No rule set is on.")))
        offered = self.inputs["criteria"].flags
        likely = [
            offered.get(each) for each in api.propose_damage_rules(**ships.deciding(self.inputs))
        ]
        titles = [flag.box.accessibleName() for flag in likely if flag and not flag.value()]
        later = Text("Once she has bulkheads and openings, consider also: {titles}.", titles=titles)
        self._damage_rules.setText(tr(later) if titles else "")

    def _take_displacement(self) -> None:
        try:
            loaded = self._at_draft()
        except StabilityError as error:
            self.refuse(error)
            return
        self.inputs.set_value(
            {"mass": round(loaded.displacement, 3), "lcg": round(loaded.cog[0], 3)}
        )
        self.edited()
        self.inputs["vcg"].setFocus()

    def preview(self) -> None:
        self.sketch.clear()
        for shown in (self._size, self._afloat):
            shown.clear()
        self._findings.say()
        if self._lacks_model():
            return
        try:
            self._propose()
            hull, frame = self._project().built.hull, self._frame()
            ships.draw_frame(self.sketch, self.inputs, self.inputs.read("draft"))
        except StabilityError as error:
            self.banner.say(self.explain(error)[0], tone="failed" if self._picks() else "note")
            if isinstance(error, HullError):
                self._mark_refusal()
            return
        self._size.setText(tr(hull_check.overall_size(self._project(), self.notation)))
        self._findings.say(*hull.warnings, tone="missing-input")
        hull_check.mark_findings(self.sketch, hull.findings, frame)
        with suppress(StabilityError):
            self._afloat.setText(tr(self._describe(self._at_draft())))

    def _mark_refusal(self) -> None:
        try:
            _ = hull_check.bare_project(self._picks(), Frame()).built.hull
        except HullError as error:
            hull_check.mark_findings(self.sketch, error.findings, Frame())

    def _propose(self) -> None:
        """Propose axes and superstructure, and measure the figures. What is typed stays."""
        if not self._picks():
            raise InputError(
                Text('Select the hull in the tree or the 3D view, and press "Add selected".')
            )
        read, draft = self.inputs.read, self.inputs["draft"]
        if self._stale:
            self._chosen |= self._stale
            settled = [key for key in _PLACING if key in self._chosen or "hull" not in self._stale]
            bow, scale = (read(key) if key in settled else None for key in ("bow", "scale"))
            up = read("up") if "up" in settled else "+z"
            frame = proposal.likely_axes(proposal.pieces_of(self._picks()), bow, up, scale)
            self.inputs.set_value({k: getattr(frame, k) for k in _PLACING if k not in settled})
            loose = proposal.loose_solids(self.document, [self._picks()])
            if list(self.inputs["superstructure"].items) == self._on_deck:
                self.inputs["superstructure"].set_value(
                    proposal.on_deck(loose, self._picks(), frame)
                )
                self._on_deck = list(self.inputs["superstructure"].items)
            self._stale = set()
        ships.show_measured(self.inputs, self._bearing())
        if (depth := read("depth")) is not None:
            draft.offer(round(USUAL_DRAFT * depth, 3))

    def _bearing(self) -> dict[str, Any]:
        """The values on which the figures are measured."""
        self.inputs.read("draft")  # so that an error names it
        given = {key: self.inputs.read(key) for key in figures.ANCHORING}
        return given | {"design_draft": self.inputs["draft"].typed()}

    def _picks(self) -> list[Any]:
        return list(self.inputs["hull"].items)

    def _frame(self) -> Frame:
        return ships.frame_in({key: self.inputs.read(key) for key in (*_PLACING, "origin")})

    def _project(self) -> Project:
        return hull_check.bare_project(self._picks(), self._frame())

    def _at_draft(self) -> LoadedShip:
        if (draft := self.inputs.read("draft")) is None:
            raise self.inputs.lacking("draft")
        return self._project().at_draft(draft, kg=0.0)

    def _describe(self, loaded: LoadedShip) -> str:
        quantity = self.notation.quantity
        return Text(
            "At the design draught she displaces {mass}, with LCB {lcb} and KM {km}.",
            mass=quantity(loaded.displacement, "t", 2),
            lcb=quantity(loaded.cog[0], "m", 3),
            km=quantity(loaded.km, "m", 3),
        )

    def accept(self) -> bool:
        if self._seen < self._step_count() - 1 and (self._picks() or self._lacks_model()):
            self._pages.turn_to(self._seen + 1)
            return False
        return super().accept()

    def apply(self) -> Callable[[], object]:
        lightship = None if self._lacks_model() else self._lightship()
        values = self.inputs.value()
        absent = [key for key in _ON_DECK if values[f"no_{key}"]]
        for key in filter(values.get, absent):
            both = Text(
                'Remove what is given under "{label}", or untick "{tick}".',
                label=self.inputs.lines[key].entry.label,
                tick=ABSENCES[_ON_DECK[key]],
            )
            raise EditorError(both, self.inputs[key])
        given = changes.for_new(self.kind, {k: values[k] for k in values if k in self.kind.fields})
        given["criteria"] = values["criteria"]  # even none, in place of the usual ones
        if not self._lacks_model():
            # The axes are given even where they are the default, since they have been confirmed.
            typed = figures.as_values(followed.typed_in(self.inputs))
            given |= {"follow": True, **self._bearing(), **typed}
            given = {key: value for key, value in given.items() if value not in (None, [None] * 3)}
        with console.batch(self.document, Text("New ship")):
            ship, condition = console.call("new_ship", self.document, **given), None
            for key in absent if lightship else ():
                console.call("declare", ship, has_no=_ON_DECK[key])
            if at := values["opening"]:
                console.call("add", ship, "opening", name=tr(Text("Opening")), at=at)
            if lightship:
                console.call("add", ship, "weight", **lightship)
                condition = console.call("add", ship, "condition", name=tr(Text("First condition")))
        return lambda: _lead_on(ship, condition)

    def _lightship(self) -> dict[str, Any]:
        """The values of its weight, once the hull is known to be usable."""
        self._propose()
        _ = self._project().built.hull
        given = {key: self.inputs.read(key) for key in ("mass", "lcg", "vcg")}
        if lacking := [key for key in given if given[key] is None]:
            raise self.inputs.lacking(lacking[0])
        centre = [given["lcg"], 0.0, given["vcg"]]
        return {"name": tr(Text("Lightship")), "mass": given["mass"], "cog": centre}


def _lead_on(ship: Any, condition: Any) -> None:
    selection.select(ship)
    messages.run("dashboard:show")
    selection.unfold(ship)
    if condition is None:
        messages.run("actions:add", ship, "condition", "tabulated")
    else:
        messages.run("actions:edit", condition)
