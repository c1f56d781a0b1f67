"""WAMIT's low-order geometry files: four corners to a panel, and flags for planes of symmetry."""

import math
import re
from pathlib import Path

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.constants import GRAVITY
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import (
    MAX_INDEXED_BYTES,
    Model,
    check_coordinates,
    damaged,
    panel_triangles,
)
from stability_wb.geometry.findings import Finding
from stability_wb.geometry.mesh.topology import check_triangle_count
from stability_wb.tabular.decoding import read_text
from stability_wb.tabular.units import LENGTH_UNITS

_FORTRAN = str.maketrans("dD,", "ee ")
_OFF_THE_PLANE = 1e-4  # share of the size, by which a half may overstep its plane of symmetry


def read_gdf(path: Path) -> Model:
    """The panels, mirrored as the flags say. The unit is that in which gravity is given."""
    try:
        _title, scales, flags, size, rest = read_text(path, MAX_INDEXED_BYTES).split("\n", 4)
        gravity = float(scales.translate(_FORTRAN).split()[1])
        about_x, about_y = ((0, 1).index(int(word)) for word in flags.replace(",", " ").split()[:2])
        declared, *others = size.replace(",", " ").split()
        count = int(declared)
    except InputError:
        raise
    except (ValueError, IndexError):
        cause = Text("its first four lines are not the header of a GDF file")
        raise damaged(path, cause) from None
    if others and re.fullmatch(r"-?[1-9]\d*", others[0]):
        raise damaged(path, Text("it holds free-form surfaces, and only polygons are read"))
    check_triangle_count(4 * count << (about_x + about_y), str(path))
    triangles = panel_triangles(_panels(path, rest, count))
    notes = []
    for axis in np.flatnonzero([about_x, about_y]).tolist():
        triangles = _mirrored(path, triangles, axis)
        note = Text("The panels were mirrored in {axis} = 0, as the file asks.", axis="xy"[axis])
        notes.append(Finding("half", "note", note))
    units = (u for u in LENGTH_UNITS.values() if math.isclose(gravity * u, GRAVITY, rel_tol=0.03))
    return Model((triangles,), findings=tuple(notes), unit=next(units, None))


def _panels(path: Path, text: str, count: int) -> Floats:
    words = re.finditer(r"\S+", text.translate(_FORTRAN))
    try:
        numbers = np.fromiter((float(word[0]) for word in words), np.float64)
    except ValueError:
        raise damaged(path, Text("a coordinate is not a number")) from None
    if count < 1 or len(numbers) != 12 * count:
        cause = Text("its size does not fit the {count} panels that it declares", count=count)
        raise damaged(path, cause)
    check_coordinates(path, numbers)
    return numbers.reshape(count, 4, 3)


def _mirrored(path: Path, triangles: Floats, axis: int) -> Floats:
    across = triangles[..., axis]
    slack = _OFF_THE_PLANE * np.abs(triangles).max(initial=0)
    if min(across.max(initial=0), -across.min(initial=0)) > slack:
        raise InputError(
            Text(
                "{path} has panels on both sides of {axis} = 0, which it calls a plane of "
                "symmetry. Set that flag to 0, or give one side only.",
                path=str(path),
                axis="xy"[axis],
            )
        )
    return np.concatenate([triangles, triangles[:, ::-1] * (1 - 2 * np.eye(3)[axis])])
