"""What every reader of hull files returns, and the limits that all of them keep."""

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

MAX_INDEXED_BYTES = 400 * MEGABYTE  # OBJ and PLY, which are held whole

_MOST_CORNERS = 5000


@dataclass(frozen=True)
class Model:
    """The triangles of each part, in the file's axes."""

    parts: tuple[Part, ...]
    in_metres: bool = False  # the file states its unit, which has been applied
    findings: tuple[Finding, ...] = ()


def damaged(path: Path, cause: str) -> InputError:
    """The error for a file that does not keep to its format."""
    return InputError(
        Text("{path} cannot be read: {cause}. Export it again.", path=str(path), cause=cause)
    )


def indexed_model(path: Path, vertices: Floats, corners: Indices, counts: Indices) -> Model:
    """From polygons with `counts` corners each, whose vertex numbers follow on in `corners`."""
    if len(corners) and not (corners.min() >= 0 and corners.max() < len(vertices)):
        raise damaged(path, Text("a face names a vertex that the file does not have"))
    if not (counts >= 3).any():
        raise damaged(path, Text("it holds no triangles"))
    if counts.max() > _MOST_CORNERS:
        raise damaged(path, Text("a face has more than {limit} corners", limit=_MOST_CORNERS))
    if not np.isfinite(vertices).all():
        raise damaged(path, Text("a coordinate is not a number"))
    check_triangle_count(int((counts == 3).sum() + counts[counts > 3].sum()), str(path))
    starts = np.cumsum(counts) - counts
    triangles = []
    for count in np.unique(counts[counts >= 3]):
        chosen = corners[ragged_range(starts[counts == count], counts[counts == count])]
        triangles.append(triangulate(vertices[chosen.reshape(-1, count)]))
    return Model((np.concatenate(triangles),))
