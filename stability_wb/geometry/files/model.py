"""What every reader of hull files returns, and the limits that all of them keep."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from stability_wb.common.arrays import Floats, Indices, ragged_range
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.findings import Finding
from stability_wb.geometry.mesh.polygons import triangulate
from stability_wb.geometry.mesh.topology import Part, check_triangle_count
from stability_wb.tabular.decoding import MEGABYTE

MAX_INDEXED_BYTES = 400 * MEGABYTE  # for the files that are held whole
DEEPEST_NESTING = 100  # of blocks and nodes

_MOST_CORNERS = 5000
_FARTHEST = 1e15  # no coordinate comes near it, and products of such numbers stay finite

Piece = tuple[Floats, Floats]  # triangles (n, 3, 3), and the matrix (4, 4) that places them


@dataclass(frozen=True)
class Options:
    """How a file is to be read. A reader obeys each option, or says why it does not."""

    unit: str | None = None
    objects: tuple[str, ...] = ()
    station_spacing: float | None = None  # m for each unit of numbered stations
    waterline_spacing: float | None = None
    bow_first: bool = False  # the caller knows that x runs aft, and turns the model


@dataclass(frozen=True)
class Model:
    """The triangles of each part, in the file's axes."""

    parts: tuple[Part, ...]
    in_metres: bool = False  # the file states its unit, which has been applied
    findings: tuple[Finding, ...] = ()
    unit: float | None = None  # in metres, as the file has it; not applied, as it may be wrong
    up: str = "+z"  # as the file has it
    up_findings: tuple[Finding, ...] = ()  # they hold unless the user gives the axis


def unit_not_applied(unit: str) -> Finding:
    """The warning for a unit that was given for a file whose own is beyond doubt."""
    message = Text('The file states its own unit, so "{unit}" was not applied.', unit=unit)
    return Finding("unit", "warning", message)


def damaged(path: Path, cause: str) -> InputError:
    """The error for a file that does not keep to its format."""
    return InputError(
        Text("{path} cannot be read: {cause}. Export it again.", path=str(path), cause=cause)
    )


def no_objects(path: Path) -> InputError:
    """The error for objects that were named in a format that has none."""
    return InputError(
        Text("{path} has no named objects to choose from. Leave them out.", path=str(path))
    )


def check_names(path: Path, wanted: Sequence[str], names: Collection[str]) -> None:
    """Refuse a name that the file does not have."""
    if not set(wanted) <= set(names):
        raise lacking(path, names)


def lacking(path: Path, names: Collection[str]) -> InputError:
    """The error for a file that has only these `names` to choose from."""
    return InputError(
        Text(
            "{path} lacks the part that is wanted. Choose among: {names}.",
            path=str(path),
            names=sorted(names),
        )
    )


def check_coordinates(path: Path, points: Floats) -> None:
    """Refuse NaN, and what is as good as infinite."""
    if not -_FARTHEST < points.min(initial=0) <= points.max(initial=0) < _FARTHEST:
        raise damaged(path, Text("a coordinate is not a number"))


def panel_triangles(panels: Floats) -> Floats:
    """Triangles (m, 3, 3) for panels (n, 4, 3). One that repeats a corner is a triangle."""
    collapsed = (panels == np.roll(panels, 1, axis=1)).all(axis=2).any(axis=1)
    halved = panels[collapsed][:, [[0, 1, 2], [0, 2, 3]]].reshape(-1, 3, 3)
    return np.concatenate([triangulate(panels[~collapsed]), with_three_corners(halved)])


def with_three_corners(triangles: Floats) -> Floats:
    """Those triangles (n, 3, 3) whose corners all differ."""
    return triangles[(triangles != np.roll(triangles, 1, axis=1)).any(axis=2).all(axis=1)]


def placed_together(path: Path, pieces: Iterable[Piece]) -> Floats:
    """The triangles of a scene. A mirror image keeps its outside."""
    placed, count = [], 0
    for triangles, matrix in pieces:
        count += len(triangles)
        check_triangle_count(count, str(path))
        check_coordinates(path, matrix)
        check_coordinates(path, triangles)
        # Term by term, so that all copies of a vertex are rounded alike.
        moved = matrix[:3, 3] + sum(triangles[..., [i]] * matrix[:3, i] for i in range(3))
        check_coordinates(path, moved)
        placed.append(moved[:, ::-1] if np.linalg.det(matrix[:3, :3]) < 0 else moved)
    if not count:
        raise damaged(path, Text("it holds no triangles"))
    return np.concatenate(placed)


def indexed_model(path: Path, vertices: Floats, corners: Indices, counts: Indices) -> Model:
    """From polygons with `counts` corners each, whose vertex numbers follow on in `corners`."""
    if len(corners) and not (corners.min() >= 0 and corners.max() < len(vertices)):
        raise damaged(path, Text("a face names a vertex that the file does not have"))
    if not (counts >= 3).any():
        raise damaged(path, Text("it holds no triangles"))
    if counts.max() > _MOST_CORNERS:
        raise damaged(path, Text("a face has more than {limit} corners", limit=_MOST_CORNERS))
    check_coordinates(path, vertices)
    check_triangle_count(
        int((counts == 3).sum() + counts[counts > 3].sum(dtype=np.int64)), str(path)
    )
    starts = np.cumsum(counts, dtype=np.intp) - counts
    triangles = []
    for count in np.unique(counts[counts >= 3]):
        chosen = corners[ragged_range(starts[counts == count], counts[counts == count])]
        triangles.append(triangulate(vertices[chosen.reshape(-1, count)]))
    return Model((np.concatenate(triangles),))
