"""From a file to a body in the ship frame."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from stability_wb.common.arrays import Floats, finite
from stability_wb.common.caching import fingerprint
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.body import Body
from stability_wb.geometry.files import CAD_SUFFIXES, read_model
from stability_wb.geometry.files.model import Options
from stability_wb.geometry.findings import Finding, HullError
from stability_wb.geometry.mesh.skin import Skin
from stability_wb.geometry.mesh.store import code_digest, remembered
from stability_wb.geometry.mesh.topology import Part, Surface, corners_of, extent
from stability_wb.geometry.plausibility import frame_findings, size_findings, with_frame_doubts
from stability_wb.geometry.stations import Stations
from stability_wb.tabular.sheets import Sheet, short_name

AXES = ("+x", "-x", "+y", "-y", "+z", "-z")


def load_hull(
    path: str | os.PathLike[str] | Sheet,
    unit: str | None = None,
    bow: str = "+x",
    up: str | None = None,
    origin: Sequence[float] = (0, 0, 0),
    *,
    objects: Sequence[str] = (),
    station_spacing: float | None = None,
    waterline_spacing: float | None = None,
    yaw: float = 0.0,
    dry_wells: bool = False,
    tank: bool = False,
) -> Body:
    """Read, place and repair a hull. `Body.warnings` lists what was found.

    `unit` is by default the file's own, or else metres. `bow` and `up` are the model's axes; `up`
    is by default the file's own, or else +z. `origin` is where the ship frame starts, in metres,
    after scaling and turning. The spacings are in metres, for numbered stations or waterlines.
    `yaw` then swings the bow to port about that origin, in degrees.
    With `dry_wells`, a cockpit or a well stays dry, and its rim is a flooding line.
    A `tank` is never mirrored, and may have any size and place.
    """
    options = Options(unit, tuple(objects), station_spacing, waterline_spacing)
    parts, findings = _placed(path, options, bow, up, origin)
    parts = _swung(parts, yaw)
    try:
        body = _repaired(parts, short_name(path), tank, dry_wells)
    except HullError as error:
        doubts = (
            []
            if tank or not parts
            else size_findings(np.vstack([extent(corners_of(p)) for p in parts]))
        )
        message = with_frame_doubts(error.message, doubts)
        raise HullError(message, (*findings, *doubts, *error.findings)) from None
    return body.with_findings((*findings, *(() if tank else frame_findings(body))))


def read_triangles(
    path: str | os.PathLike[str] | Sheet,
    unit: str | None = None,
    bow: str = "+x",
    up: str | None = None,
    origin: Sequence[float] = (0, 0, 0),
    *,
    objects: Sequence[str] = (),
    yaw: float = 0.0,
    station_spacing: float | None = None,
    waterline_spacing: float | None = None,
) -> tuple[list[Floats], tuple[Finding, ...]]:
    """Each part's triangles (n, 3, 3) in the ship frame, unrepaired, and the reader's notes."""
    options = Options(unit, tuple(objects), station_spacing, waterline_spacing)
    parts, findings = _placed(path, options, bow, up, origin)
    return [*map(corners_of, _swung(parts, yaw))], findings


def _repaired(parts: list[Part], name: str, tank: bool, dry_wells: bool) -> Body:
    """The fine mesh of a CAD file is slow to repair and to cut, so the body is kept on disk too."""
    build = partial(Body.from_parts, parts, name=name, tank=tank, dry_wells=dry_wells)
    if not name.lower().endswith(CAD_SUFFIXES):
        return build()
    from stability_wb.geometry.sections.envelope import Envelope
    from stability_wb.geometry.sections.outlines import Limits

    def worked_out() -> tuple[Body, Stations, Skin | None]:
        body = build()
        return body, body.stations, None if body.shell is None else body.skin

    key = fingerprint([*map(corners_of, parts)], build.keywords, code_digest("geometry"))
    kinds = (Body, Envelope, Finding, Limits, Skin, Stations, Surface)
    body, stations, skin = remembered(key, worked_out, kinds)
    vars(body).update({"stations": stations} | ({"skin": skin} if skin else {}))
    return body


def _placed(
    path: str | os.PathLike[str] | Sheet,
    options: Options,
    bow: str,
    up: str | None,
    origin: Sequence[float],
) -> tuple[list[Part], tuple[Finding, ...]]:
    turn = ship_axes(bow, up) if up else None
    shift = finite(origin, "origin")
    if shift.shape != (3,):
        raise InputError(Text("The origin needs three numbers: x, y and z in metres."))
    model = read_model(path, replace(options, bow_first=bool(_direction(bow)[0] < 0)))
    findings = model.findings
    if turn is None:
        turn = ship_axes(bow, model.up)
        findings += model.up_findings
    turn = turn * (model.unit or 1.0)
    parts = [part for part in model.parts if len(part)]
    if (turn == np.eye(3)).all() and not shift.any():
        return parts, findings
    return [_moved(part, turn, shift) for part in parts], findings


def _moved(part: Part, turn: Floats, shift: Floats) -> Part:
    if isinstance(part, Surface):
        return Surface(part.vertices @ turn.T - shift, part.faces)
    return (part.reshape(-1, 3) @ turn.T - shift).reshape(-1, 3, 3)


def _swung(parts: list[Part], yaw: float) -> list[Part]:
    if not yaw:
        return parts
    # Term by term: a matrix product may round two copies of one point differently.
    return [(corners_of(part)[..., None, :] * yaw_matrix(yaw)).sum(axis=-1) for part in parts]


def yaw_matrix(yaw: float) -> Floats:
    """The rotation (3, 3) that swings the bow to port by `yaw` degrees."""
    angle = np.radians(float(finite(yaw, "yaw")))
    sin, cos = np.sin(angle), np.cos(angle)
    return np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])


def ship_axes(bow: str, up: str) -> Floats:
    """The rotation (3, 3) whose rows are forward, port and up in the model's axes."""
    forward, upward = _direction(bow), _direction(up)
    if forward @ upward:
        raise InputError(
            Text("bow is {bow} and up is {up}. Give two different axes.", bow=bow, up=up)
        )
    return np.array([forward, np.cross(upward, forward), upward])


def _direction(axis: str) -> Floats:
    name = str(axis).strip().lower()
    name = name if name in AXES else "+" + name
    if name not in AXES:
        raise InputError(Text('The axis is "{axis}". Choose one of: {axes}.', axis=axis, axes=AXES))
    return np.eye(3)["xyz".index(name[1])] * (1 if name[0] == "+" else -1)
