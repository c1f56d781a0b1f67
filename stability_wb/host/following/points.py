"""An opening or a crew position that stays on the face of the model where it was picked."""

from dataclasses import asdict
from typing import Any

from stability_wb.host.document.fields import assign
from stability_wb.host.document.schema import object_type
from stability_wb.host.following import basis
from stability_wb.host.shapes.frame import Frame
from stability_wb.host.shapes.spots import Spot


def is_fixed(obj: Any) -> bool:
    """Whether `obj` has its place on the model. Its property `At` then only shows that."""
    return bool(getattr(obj, "On", None) and basis.read(obj))


def measured(obj: Any, frame: Frame) -> dict[str, Any]:
    """The position of a point that is to stay on the model, as it is now."""
    model, (sub,) = object_type(obj).fields["on"].get(obj)
    return {"at": _spot(obj, frame).point(model, sub, frame)}


def awaits_note(obj: Any) -> bool:
    """Whether `obj` has just been picked, or moved by hand."""
    return bool(getattr(obj, "On", None)) and not basis.read(obj)


def note(obj: Any, frame: Frame) -> None:
    """Remember where on its face the point lies."""
    basis.write(obj, asdict(_spot(obj, frame)))


def let_go(obj: Any) -> None:
    """Take `At` as it stands, until the next `note`."""
    assign(obj, "Basis", "")


def show(obj: Any, frame: Frame) -> None:
    """Set `At` of a point that `is_fixed`."""
    object_type(obj).fields["at"].set(obj, measured(obj, frame)["at"])


def _spot(obj: Any, frame: Frame) -> Spot:
    fields = object_type(obj).fields
    model, (sub,) = fields["on"].get(obj)
    known = basis.read(obj)
    return Spot(**known) if known else Spot.of(model, sub, fields["at"].get(obj), frame)
