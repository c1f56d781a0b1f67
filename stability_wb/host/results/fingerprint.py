"""A digest of all that a result depends on. It needs no mesh, and outlasts saving and copying."""

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from stability_wb.common.addon import VERSION
from stability_wb.common.caching import fingerprint
from stability_wb.common.errors import InputError, StabilityError
from stability_wb.host import faults
from stability_wb.host.analyses import Needs
from stability_wb.host.document import tree
from stability_wb.host.document.linked_fields import is_object, is_pick, pick_of
from stability_wb.host.document.reading import ship_values, unclaimed_solids, values
from stability_wb.host.document.schema import object_type
from stability_wb.host.following import figures, planes, points, positions
from stability_wb.host.following.positions import NO_SHIFT
from stability_wb.host.shapes import model, parameters, spreadsheets

while_unchanged: dict[str, "Fingerprints"] = {}  # emptied by any change, and around each recompute


class Fingerprints:
    """The digests of a document at one moment: make a new one after any change."""

    def __init__(self, document: Any) -> None:
        self._folder = tree.folder_of(document)
        self._known: dict[Any, str] = {}

    def of(self, obj: Any) -> str:
        """The digest of the inputs of a condition or an analysis."""
        if obj.StabilityType == tree.STUDY:
            stands = obj.Ship is not None and self.of_design(obj.Ship) in obj.States
            return self.of_study(obj) if stands else _digest("another design")
        try:
            with faults.as_errors():
                kind = object_type(obj).calculation
                ship = tree.ship_of(obj)
                inputs = [VERSION, self.own(obj)]
                if ship is not None and kind is not None:
                    inputs.append(self.of_ship(ship, kind.needs))
        except StabilityError as error:
            inputs = [str(error)]
        return _digest(inputs)

    def of_study(self, study: Any) -> str:
        """The digest of a study's own settings. It stands for any of the designs in `States`."""
        return _digest([VERSION, self._stamp({**values(study), "name": None})])

    def of_design(self, ship: Any) -> str:
        """The digest of all inputs, and of the numbers and formulas by which the model is built."""
        if (key := (ship, "design")) not in self._known:
            inputs: list[Any] = []
            try:
                with faults.as_errors():
                    for obj in sorted(tree.sources(ship), key=lambda obj: obj.Name):
                        own = tree.is_ours(obj)
                        inputs += sorted(obj.ExpressionEngine) if own else parameters.recipe(obj)
                    inputs.append(self.of_ship(ship, "project"))
            except StabilityError as error:
                inputs.append(str(error))
            self._known[key] = _digest(inputs)
        return self._known[key]

    def of_model(self, value: Any) -> str:
        """The digest of a pick from the model, a spreadsheet or a file."""
        return _digest(self._stamp(value))

    def of_ship(self, ship: Any, needs: Needs) -> str:
        """The digest of as much of a ship as `needs` covers."""
        key = (ship, needs)
        if key not in self._known:
            conditions = tree.followers(ship, "condition") if needs == "project" else []
            given = {**ship_values(ship, needs, NO_SHIFT), "": conditions}
            if needs == "project" and (unclaimed := unclaimed_solids(ship)):
                given["unclaimed"] = unclaimed
            self._known[key] = self.of_values(ship, given)
        return self._known[key]

    def of_values(self, obj: Any, given: Mapping[str, Any]) -> str:
        """The digest of some of an object's values."""
        if obj.StabilityType == "ship":
            given = figures.unmeasured(obj, given)
        elif points.is_fixed(obj):
            given = {**given, "at": None}
        elif planes.follows(obj):
            given = {**given, **dict.fromkeys("xyz")}
        remembered = [getattr(obj, "Basis", ""), positions.table_stamps(obj)]
        return _digest(self._stamp([obj.StabilityType, given, obj.DeletedLinks, remembered]))

    def own(self, obj: Any) -> str:
        """The digest of an object's own inputs and its parts."""
        if obj not in self._known:
            self._known[obj] = ""  # a cycle of links ends here
            try:
                inputs = {
                    key: value for key, value in values(obj, NO_SHIFT).items() if key != "live"
                }
                digest = self.of_values(obj, inputs)
            finally:
                del self._known[obj]
            self._known[obj] = digest
        return self._known[obj]

    def _stamp(self, value: Any) -> Any:
        if isinstance(value, float):
            return f"{value + 0.0:.12g}{getattr(value, 'text', '')}"  # with its frame, if any
        if value is None or isinstance(value, str | int):
            return value
        if isinstance(value, dict):
            return [(self._stamp(key), self._stamp(item)) for key, item in value.items()]
        if isinstance(value, Path):
            return str(self._folder / value), fingerprint(self._folder / value)
        if is_object(value) and tree.is_ours(value):
            return self.own(value)
        if spreadsheets.is_spreadsheet(value):
            return spreadsheets.sheet_of(value).fingerprint
        if is_pick(value):
            obj, subs = pick_of(value)
            if (key := (obj, *subs, None)) not in self._known:
                self._known[key] = _digest(_model_stamp(obj, subs))
            return self._known[key]
        return [self._stamp(item) for item in value]


def fingerprints(document: Any) -> Fingerprints:
    """Those of the document now. The objects of one recompute share them while nothing changes."""
    if not document.Recomputing:
        return Fingerprints(document)
    return while_unchanged.setdefault(document.Name, Fingerprints(document))


def _digest(value: Any) -> str:
    """A short digest of how `value` prints."""
    return hashlib.sha256(repr(value).encode(errors="replace")).hexdigest()[:32]


def _model_stamp(obj: Any, subs: list[str]) -> Any:
    if (plane := model.datum_plane(obj, subs)) is not None:
        return _rounded(plane)
    owners = [sub[: sub.rfind(".") + 1] for sub in subs]  # a vertex goes by the shape that has it
    for names, lines in ((subs, False), (subs, True), (owners, False)):
        with suppress(InputError):
            found = model.pieces(obj, names, lines=lines)
            return [names is owners, *((each.signature, _rounded(each.matrix)) for each in found)]
    return None


def _rounded(matrix: Any) -> list[float]:
    steps = np.array([1e10, 1e10, 1e10, 1e4])  # of the turn, and of the shift in mm
    return np.floor(matrix[:3] * steps + 0.37).ravel().tolist()
