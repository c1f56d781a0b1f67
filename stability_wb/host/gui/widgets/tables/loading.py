"""The tables of a loading: weights, tank fills, cargo in holds, and what they add up to."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.common.text import Text
from stability_wb.host.gui.widgets.notation import ALONG, Notation
from stability_wb.host.gui.widgets.parts import button, label
from stability_wb.host.gui.widgets.tables.grid import Column, Grid, Row
from stability_wb.host.gui.widgets.tables.lists import Table
from stability_wb.host.gui.widgets.words import heel_words, tr, trim_words
from stability_wb.ship import LoadedShip, MissingInput
from stability_wb.ship.inputs.frames import NO_FRAMES
from stability_wb.ship.inputs.items import MEASURES
from stability_wb.ship.inputs.labels import CARGOES, GRAIN_SURFACES
from stability_wb.ship.inputs.weight_list import parse_weight_list
from stability_wb.ship.results import Load

WEIGHT_KINDS = {
    "other": Text("Other"),
    "lightship": Text("Lightship"),
    "stores": Text("Stores"),
    "cargo": Text("Cargo"),
    "passengers": Text("Passengers"),
}
_CENTRE = {
    "lcg": ("LCG", Text("Forward of the aft perpendicular")),
    "tcg": ("TCG", Text("To port of the centreline")),
    "vcg": ("VCG", Text("Above the baseline")),
}
_ENDS = {"aft": Text("Aft end"), "forward": Text("Forward end")}
_AFLOAT = {
    "displacement": Text("Displacement"),
    "draft_aft": Text("Draught aft"),
    "draft_forward": Text("Draught forward"),
    "trim": Text("Trim"),
    "heel": Text("List"),
    "kg": Text("KG, corrected"),
    "gm": Text("GM, corrected"),
}
_FREE_SURFACES = {"usual": Text("Usual"), "worst": Text("Worst")}
_UNSAID: dict[Any, str] = {None: ""}  # first, so that opening the list states nothing
_CARGO_KEYS = ("percent", "mass", "stowage_factor", "cargo", "surface")
_LEVELS = (0, 10, 50, 98, 100)  # per cent


def _centre(*, fixed: bool = False) -> list[Column]:
    centre = [
        Column(
            key,
            label,
            ALONG if key == "lcg" else "m",
            needed=not fixed and key != "tcg",
            fixed=fixed,
            tip=tip,
        )
        for key, (label, tip) in _CENTRE.items()
    ]
    tip = Text("Free-surface moment")
    return [*centre, Column("fsm", Text("FSM"), "t.m", fixed=fixed, decimals=2, tip=tip)]


def _cells(load: Load) -> dict[str, Any]:
    centre = dict(zip(_CENTRE, load.cog, strict=True)) if load.mass else {}
    return vars(load) | centre


class Weights(Table):
    """Rows have the keys of a weight. What follows from a shape is shown, and cannot be typed."""

    def __init__(self, notation: Notation) -> None:
        tip = Text("The standard conditions use up stores and discharge cargo")
        spread = Text("For strength. A weight with neither ends nor a shape is a point load")
        columns = [
            Column("name", Text("Name"), kind=str, needed=True),
            Column("mass", Text("Mass"), "t", needed=True),
            *_centre(),
            Column("group", Text("Group"), kind=str),
            Column("kind", Text("Kind"), kind=str, options=WEIGHT_KINDS, tip=tip),
            *(Column(key, label, ALONG, tip=spread) for key, label in _ENDS.items()),
        ]
        super().__init__(columns, notation)

    def set_value(self, value: Any) -> None:
        rows = [Row(_flat(row.values), row.source, _from_shape(row.values)) for row in value or ()]
        super().set_value(rows)

    def show_loads(self, loads: Sequence[Load]) -> None:
        """`loads` are those of the rows of `value`, in order, then any added outside the panel."""
        for (row, _), load in zip(self.entered(), loads, strict=False):
            row.derived = _cells(load)
        self.grid.refresh()

    def group(self, name: str) -> None:
        """Put the selected rows in a group, next to any others of it."""
        chosen = self.grid.chosen_rows()
        self._leave_cell()
        for row in (self.grid.rows[number] for number in chosen):
            if not self.grid.is_blank(row):
                row.typed["group"] = name.strip()
        groups = [row.typed.get("group", row.values.get("group") or "") for row in self.grid.rows]
        filled = [n for n, row in enumerate(self.grid.rows) if not self.grid.is_blank(row)]
        order = sorted(filled, key=lambda number: groups.index(groups[number]))
        self.grid.rows = [self.grid.rows[number] for number in order]
        self._rows_changed()

    def _ask_for_group(self) -> None:
        if not self.grid.chosen_rows():
            self.notice.say(Text("Select the rows first."), tone="note")
            return
        self.notice.say()
        dialog = QtWidgets.QInputDialog(self)
        dialog.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        dialog.setWindowTitle(tr(Text("Group")))
        dialog.setLabelText(tr(Text("Name of the group, or nothing for none")))
        dialog.textValueSelected.connect(self.group)
        dialog.open()

    def _read(self, number: int) -> dict[str, Any]:
        values = super()._read(number)
        lcg, tcg, vcg = (values.pop(key) for key in _CENTRE)
        given = {"fsm": values["fsm"] or 0.0, "kind": values["kind"] or "other"}
        centre = None if lcg is None else [lcg, tcg or 0.0, vcg]
        ends = [values.pop(key) for key in _ENDS]
        if ends.count(None) == 1:
            problem = Text("give both aft and forward, or neither.")
            raise InputError(Text("Row {row}, {problem}", row=number + 1, problem=problem))
        given["extent"] = None if None in ends else ends
        return values | given | {"cog": centre, "group": values["group"] or ""}

    def _by_header(self, text: str) -> tuple[list[dict[str, Any]], list[str]]:
        found = parse_weight_list(text, frames=self.grid.notation.frames or NO_FRAMES)
        keys = ("name", "mass", "cog", "extent", "fsm", "group", "kind")
        rows = [_flat({key: getattr(weight, key) for key in keys}) for weight in found.weights]
        return rows, list(found.notes)

    def _buttons(self) -> list[Any]:
        add, remove, paste = super()._buttons()
        copies = button(
            "duplicate", Text("Duplicate"), self.duplicate, Text("Copy the selected rows")
        )
        tip = Text("Give the selected rows a subtotal")
        return [
            add,
            copies,
            remove,
            button("group", Text("Group…"), self._ask_for_group, tip),
            paste,
        ]


def _flat(weight: Mapping[str, Any]) -> dict[str, Any]:
    centre = zip(_CENTRE, weight.get("cog") or (), strict=False)
    return {**weight, **dict(centre), **dict(zip(_ENDS, weight.get("extent") or (), strict=False))}


def _from_shape(weight: Mapping[str, Any]) -> frozenset[str]:
    mass = ["mass"] if weight.get("mass") is None else []
    return frozenset([*mass, *(_CENTRE if weight.get("cog") is None else ())])


class Fills(Table):
    """A row for each of `tanks`, which maps a tank to its name. The measure typed last counts.

    Its value maps each tank that is given a fill to a percentage, or to a dict of `Fill`'s keys.
    """

    grows = False

    def __init__(self, tanks: Mapping[Any, str], notation: Notation) -> None:
        self._tanks = tanks
        super().__init__(self._columns(), notation)
        self.set_value({})

    def _columns(self) -> list[Column]:
        worst = Text("Use the greatest moment of any level, even if the tank is empty or full")
        return [
            Column("name", Text("Tank"), kind=str, fixed=True),
            Column("percent", Text("Fill"), "%", decimals=1),
            Column("volume", Text("Volume"), "m3", decimals=2),
            Column("mass", Text("Mass"), "t", decimals=2),
            Column("sounding", Text("Sounding"), "m"),
            Column("ullage", Text("Ullage"), "m"),
            Column("trim", Text("Trim"), "m", tip=Text("At which the sounding or ullage was read")),
            Column("density", Text("Density"), "t/m3"),
            *_centre(fixed=True),
            Column("surface", Text("Free surface"), kind=str, options=_FREE_SURFACES, tip=worst),
        ]

    def value(self) -> Any:
        fills = {}
        for row, values in self.entered():
            fill = {key: values[key] for key in MEASURES if values[key] is not None}
            if values["surface"] == "worst":
                fill = (fill or {"percent": 0.0}) | {"worst_fsm": True}
            if fill:
                fill |= {"trim": values["trim"]} if values["trim"] else {}
                fill |= {} if values["density"] is None else {"density": values["density"]}
                fills[row.source] = fill["percent"] if list(fill) == ["percent"] else fill
        return fills

    def set_value(self, value: Any) -> None:
        rows = []
        for tank, name in self._tanks.items():
            fill = (value or {}).get(tank)
            cells = self._flat(fill) if isinstance(fill, dict) else {"percent": fill}
            rows.append(Row({"name": name, **cells}, tank))
        super().set_value(rows)

    def _flat(self, fill: dict[str, Any]) -> dict[str, Any]:
        return fill | ({"surface": "worst"} if fill.get("worst_fsm") else {})

    def show_loads(self, loads: Sequence[Load]) -> None:
        """Show the other measures of each tank. One that is not among `loads` is empty."""
        named = {load.name: _cells(load) for load in loads}
        for row in self.grid.rows:
            row.derived = named.get(row.values["name"], {"percent": 0.0})
        self.grid.refresh()

    def fill(self, percent: float) -> None:
        """Fill the selected tanks, or all if none is selected."""
        for number in self.grid.chosen_rows() or range(len(self.grid.rows)):
            self.grid.type_in(number, 1, f"{percent:g}")
        self.grid.refresh()

    def _cell_edited(self, number: int, key: str) -> None:
        if key in MEASURES and (typed := self.grid.rows[number].typed)[key]:
            typed.update({other: "" for other in MEASURES if other != key})
            typed.update({} if key in ("sounding", "ullage") else {"trim": ""})
        self._edited()

    def _buttons(self) -> list[Any]:
        tip = Text("Fill the selected tanks to this level, or all if none is selected")
        return [
            button(f"fill_{level}", f"{level} %", lambda level=level: self.fill(level), tip)  # type: ignore[misc]
            for level in _LEVELS
        ]


class Shares(Fills):
    """A row for each shared weight. Its value maps those on board to their percentage."""

    def value(self) -> Any:
        rows = self.entered()
        return {row.source: each["percent"] for row, each in rows if each["percent"] is not None}

    def _columns(self) -> list[Column]:
        return [
            Column("name", Text("Shared weight"), kind=str, fixed=True),
            Column("percent", Text("On board"), "%", decimals=1),
            Column("mass", Text("Mass"), "t", fixed=True),
            *_centre(fixed=True),
        ]

    def _buttons(self) -> list[Any]:
        tip = Text("For the selected weights, or all if none is selected")
        return [
            button("on_board", Text("On board"), lambda: self.fill(100), tip),
            button("ashore", Text("Not on board"), lambda: self.fill(0), tip),
        ]


class Cargoes(Fills):
    """A row for each hold. Its value maps those that are loaded to a dict of `Cargo`'s keys."""

    def value(self) -> Any:
        cargoes = {}
        for row, values in self.entered():
            if values["mass"] is None and values["percent"] is None:
                continue
            cargo = {key: values[key] for key in _CARGO_KEYS if values[key] is not None}
            lcg, tcg, vcg = (values[key] for key in _CENTRE)
            if (lcg, tcg, vcg) != (None, None, None):
                if lcg is None or vcg is None:
                    problem = Text("Give both LCG and VCG, or leave the centre out.")
                    raise InputError(
                        Text('"{name}": {problem}', name=values["name"], problem=problem)
                    )
                cargo["cog"] = [lcg, tcg or 0.0, vcg]
            if ends := [values[key] for key in _ENDS if values[key] is not None]:
                cargo["extent"] = ends
            cargoes[row.source] = cargo
        return cargoes

    def _flat(self, fill: dict[str, Any]) -> dict[str, Any]:
        return _flat(fill)

    def _columns(self) -> list[Column]:
        tip = Text("Where the cargo is not level")
        part = Text("For strength, where the cargo covers only part of the hold's length")
        return [
            Column("name", Text("Hold"), kind=str, fixed=True),
            Column("percent", Text("Fill"), "%", decimals=1),
            Column("mass", Text("Mass"), "t", decimals=2),
            Column("stowage_factor", Text("Stowage factor"), "m3/t"),
            Column("cargo", Text("Cargo"), kind=str, options=_UNSAID | CARGOES),
            Column("surface", Text("Grain surface"), kind=str, options=_UNSAID | GRAIN_SURFACES),
            Column("volume", Text("Volume"), "m3", fixed=True, decimals=1),
            *(replace(each, needed=False, tip=tip) for each in _centre() if each.key in _CENTRE),
            *(Column(key, label, ALONG, tip=part) for key, label in _ENDS.items()),
        ]

    def _buttons(self) -> list[Any]:
        tip = Text("For the selected holds, or all if none is selected")
        return [
            button("filled", Text("Full"), lambda: self.fill(100), tip),
            button("discharged", Text("Empty"), self._discharge, tip),
        ]

    def _discharge(self) -> None:
        for number in self.grid.chosen_rows() or range(len(self.grid.rows)):
            for index in range(len(self.grid.columns)):
                self.grid.type_in(number, index, "")
        self.grid.refresh()


class Totals(Grid):
    """Sums of weights, to be read only."""

    def __init__(self, notation: Notation) -> None:
        name = Column("name", "", kind=str, fixed=True)
        mass = Column("mass", Text("Mass"), "t", fixed=True, decimals=2)
        super().__init__([name, mass, *_centre(fixed=True)], notation)
        self.verticalHeader().hide()

    def show_loads(self, loads: Sequence[Load]) -> None:
        self.rows = [Row(derived=_cells(load) | {"name": load.name}) for load in loads]
        self.refresh()
        self.fit_columns()


def afloat_figures(loaded: LoadedShip) -> dict[str, float | None]:
    """What `Figures` shows, as far as it is known. A heel of None means that she capsizes."""
    known = {}
    for key in _AFLOAT:
        with suppress(MissingInput):
            known[key] = getattr(loaded, key)
    return known


class Figures(QtWidgets.QWidget):
    """How a condition floats: figures in a row, each below its label and named `<name>_<key>`."""

    def __init__(self, name: str, notation: Notation) -> None:
        super().__init__()
        self.notation = notation
        layout = QtWidgets.QGridLayout(self)
        layout.setContentsMargins(4, 0, 4, 0)
        layout.setVerticalSpacing(0)
        self._values = {}
        for index, (key, text) in enumerate(_AFLOAT.items()):
            title = label(text)
            title.setAlignment(QtCore.Qt.AlignBottom)
            title.setMinimumWidth(max(map(title.fontMetrics().horizontalAdvance, tr(text).split())))
            self._values[key] = value = label(bold=True)
            value.setAlignment(QtCore.Qt.AlignTop)
            value.setObjectName(f"{name}_{key}")
            layout.addWidget(title, 0, index)
            layout.addWidget(value, 1, index)
            layout.setColumnStretch(index, 4 if key in ("trim", "heel") else 3)

    def show_figures(self, figures: Mapping[str, float | None]) -> None:
        """One that is left out becomes a dash, so that no old one stays."""
        for key, value in self._values.items():
            value.setText(tr(self._text(key, figures[key])) if key in figures else "–")

    def _text(self, key: str, value: float | None) -> str:
        quantity = self.notation.quantity
        if value is None:
            return Text("She capsizes")
        if key == "heel":
            return heel_words(quantity(abs(value), "deg", 2), round(value, 2))
        if key == "trim":
            return trim_words(quantity(abs(value), "m", 3), round(value, 3))
        return quantity(value, "t", 2) if key == "displacement" else quantity(value, "m", 3)
