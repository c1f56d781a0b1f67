"""A hidden copy of a ship and her model, on which other designs are tried.

The user's document is never changed, so no error or Cancel can leave it other than it was.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from typing import Any

import FreeCAD

from stability_wb.common.errors import InputError, StabilityError
from stability_wb.common.text import Text
from stability_wb.host import faults
from stability_wb.host.design import drivers
from stability_wb.host.document import tree
from stability_wb.host.document.reading import unclaimed_solids
from stability_wb.host.results import calculation
from stability_wb.host.results.caching_reader import CachingReader
from stability_wb.host.results.fingerprint import Fingerprints
from stability_wb.host.shapes.parameters import Driver, is_sketch
from stability_wb.ship import Project

_OBSERVERS = ("Console", "ReportOutput", "StatusBar")  # of FreeCAD 0.20, which cannot list them


class RebuildError(StabilityError):
    """The model does not take a value, or cannot be recomputed with it."""


class Scratch:
    """Use it on the main thread, and `close` it."""

    def __init__(self, ship: Any, varied: Sequence[Driver]) -> None:
        sources = tree.sources(ship)
        _check_within(sources, varied)
        self._keys = list(map(drivers.key_of, varied))
        self._document = _hidden_document(ship.Document)
        self._name = self._document.Name
        try:
            with faults.as_errors():
                self._copy(ship, [obj for obj in sources if obj.Document == ship.Document])
        except BaseException:
            self.close()
            raise

    def rebuild(self, values: Mapping[str, float]) -> tuple[Project, str]:
        """The ship's inputs with these values, in the order of the drivers, and her state."""
        with faults.as_errors(), _muted():
            # A sketch's solver starts from where it last ended, and may then find another shape.
            for sketch, geometry in self._sketches:
                sketch.Geometry = geometry
            try:
                for driver, value in zip(self._drivers, values.values(), strict=True):
                    driver.set(value)
            except InputError as error:
                raise RebuildError(error.message) from error
            self._recompute()
            if (found := calculation.model_status(self._ship)).state != "current":
                raise RebuildError(found.message)
            prints = Fingerprints(self._document)
            return CachingReader(self._ship, prints).project(), prints.of_design(self._ship)

    def close(self) -> None:
        """Drop the copy, if it is still there."""
        if self._name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(self._name)
        self._name = ""  # another copy may take it

    def _copy(self, ship: Any, sources: Sequence[Any]) -> None:
        loose = [ship.Document.getObject(each.name) for each in unclaimed_solids(ship)]
        self._document.copyObject([*sources, *loose], True)  # so that each design is asked of them
        self._ship = self._document.getObject(ship.Name)
        if _inputs(self._ship) != _inputs(ship):
            raise InputError(
                Text(
                    'FreeCAD cannot copy the model of "{name}" as it is. Recompute it, and try '
                    "again.",
                    name=ship.Label,
                )
            )
        self._ship.Live = any(map(_uses_results, sources))
        self._drivers = [drivers.find(self._ship, key) for key in self._keys]
        moved = {user for each in self._drivers for user in (each.obj, *each.obj.InListRecursive)}
        self._sketches = [(obj, obj.Geometry) for obj in moved if is_sketch(obj)]

    def _recompute(self) -> None:
        self._document.recompute()
        if self._ship.Live:
            for each in tree.followers(self._ship):
                calculation.update(each)
            self._document.recompute()


@contextmanager
def _muted() -> Iterator[None]:
    """A design that fails is a finding. FreeCAD would report it as a fault of the user's model."""
    console = FreeCAD.Console
    names = console.GetObservers() if hasattr(console, "GetObservers") else _OBSERVERS
    channels = product(names, ("Err", "Wrn"))
    heard = [channel for channel in channels if console.GetStatus(*channel)]
    for channel in heard:
        console.SetStatus(*channel, False)
    try:
        yield
    finally:
        for channel in heard:
            console.SetStatus(*channel, True)


def _hidden_document(beside: Any) -> Any:
    active = FreeCAD.ActiveDocument
    document = FreeCAD.newDocument("StabilityStudy", "StabilityStudy", True, True)
    document.UndoMode = 0
    if beside.FileName:  # for relative paths; nothing is written there
        document.FileName = str(Path(beside.FileName).with_name(f"{document.Uid}.FCStd"))
    if active is not None:
        FreeCAD.setActiveDocument(active.Name)
    return document


def _inputs(ship: Any) -> str:
    try:
        return Fingerprints(ship.Document).of_ship(ship, "project")
    except StabilityError:  # the present design need not be sound
        return ""


def _uses_results(obj: Any) -> bool:
    """Whether a formula of `obj` may read a result, which must then be worked out in the copy."""
    if tree.is_ours(obj):
        names = {
            name for each in obj.OutList if tree.is_ours(each) for name in (each.Name, each.Label)
        }
        return any(name in formula for _, formula in obj.ExpressionEngine for name in names)
    return not obj.hasExtension("App::GroupExtension") and any(map(tree.is_ours, obj.OutList))


def _check_within(sources: Sequence[Any], varied: Sequence[Driver]) -> None:
    """Another document would go on reading the user's own value, and not that of the copy."""
    for driver in varied:
        for obj in sources:
            if obj.Document != driver.obj.Document and driver.obj in obj.OutListRecursive:
                raise InputError(
                    Text(
                        '{name} drives "{model}" in another document, which a study cannot '
                        "rebuild. Bring that into this document.",
                        name=driver.label,
                        model=obj.Label,
                    )
                )
