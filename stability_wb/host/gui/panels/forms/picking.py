"""From the selection to picks of the model: an object, or one with paths to its sub-elements."""

from contextlib import suppress
from typing import Any, Literal

import FreeCADGui

from stability_wb.common.errors import InputError
from stability_wb.host import api
from stability_wb.host.document import tree
from stability_wb.host.shapes import model
from stability_wb.host.shapes.spots import element_of

Wanted = Literal["whole", "Face", "Edge"]


def picks(document: Any, wanted: Wanted = "whole") -> list[Any]:
    """The selected objects. Selected elements of the kind `wanted` stand for themselves."""
    found: dict[Any, list[str]] = {}
    for chosen in FreeCADGui.Selection.getSelectionEx(document.Name, 0):
        for sub in chosen.SubElementNames or ("",):
            obj, path = _resolved(chosen.Object, sub, wanted)
            if not tree.is_ours(obj) and path not in found.setdefault(obj, []):
                found[obj].append(path)
    return [obj if "" in paths else (obj, paths) for obj, paths in found.items()]


def picked_points(document: Any) -> list[Any]:
    """Where the selected faces, edges and vertices were clicked, in global millimetres."""
    selection = FreeCADGui.Selection.getSelectionEx(document.Name, 0)
    return [
        point
        for chosen in selection
        for sub, point in zip(chosen.SubElementNames, chosen.PickedPoints, strict=False)
        if is_element(sub)
    ]


def picked_element(document: Any) -> Any:
    """The face, edge or vertex that was last clicked, as a pick; None on a mesh."""
    for chosen in reversed(FreeCADGui.Selection.getSelectionEx(document.Name, 0)):
        for sub in filter(is_element, reversed(chosen.SubElementNames)):
            obj, path = _resolved(chosen.Object, sub, "")
            with suppress(InputError):
                element_of(obj, path)
                return obj, [path]
    return None


def ship_point(ship: Any, point: Any) -> list[float]:
    """A clicked point in the ship frame, to the millimetre."""
    return [round(coordinate, 3) + 0.0 for coordinate in api.ship_point(ship, point)]


def is_element(sub: str) -> bool:
    """Whether a selection's path ends in a face, edge or vertex, as after a click in 3D."""
    return bool(sub.rpartition(".")[2])


def likely_hull(document: Any) -> list[Any]:
    """The selection, or else the document's only finished shape."""
    if selected := picks(document):
        return selected
    outermost = [obj for obj in document.Objects if obj.getParentGeoFeatureGroup() is None]
    shown = [
        obj for obj in model.end_results(outermost) if obj.Visibility and not tree.is_ours(obj)
    ]
    shapes = [obj for obj in shown if model.holds_faces(obj)]
    return shapes if len(shapes) == 1 else []


def name_of(pick: Any) -> str:
    """The label of a pick's object, and its elements."""
    if not isinstance(pick, tuple):
        return str(pick.Label)
    obj, paths = pick
    return f"{obj.Label} ({', '.join(path.rstrip('.') for path in paths)})"


def _resolved(root: Any, sub: str, wanted: str) -> tuple[Any, str]:
    """Containers are stepped into, and links are not: they place what they link to."""
    *steps, element = (step for step in sub.split(".") if not step.startswith(";"))
    element = element if element.startswith(wanted) else ""
    path = ""
    for step in steps:
        here = root.getSubObject(path, retType=1)
        if here is None or (not element and here.getLinkedObject().TypeId == "PartDesign::Body"):
            break  # the whole body, and not the feature that was clicked
        if not path and not root.hasExtension("App::LinkBaseExtension"):
            root = root.getSubObject(f"{step}.", retType=1)
        else:
            path += f"{step}."
    return root, path + element
