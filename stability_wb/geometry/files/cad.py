"""STEP, IGES, BREP and FCStd files, which FreeCAD reads and meshes."""

import os
from collections.abc import Sequence

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.launcher.cad_files import existing, handed_over, readers_here


def read_cad(path: str | os.PathLike[str], objects: Sequence[str] = ()) -> list[Floats]:
    """Triangles (n, 3, 3) in metres of each solid or surface, in the file's global axes.

    In a FreeCAD document, `objects` are labels or names. Without them it gives the hull of its
    ship, in the ship frame, or else its one finished shape.
    """
    file = existing(path)
    if objects and file.suffix.lower() != ".fcstd":
        raise InputError(
            Text("{path} has no named objects to choose from. Leave them out.", path=str(file))
        )
    if readers := readers_here():
        return readers.read_cad(file, objects)
    with (
        handed_over("hand_over_cad", "parts.npz", file, list(objects)) as archive,
        np.load(archive) as parts,
    ):
        return list(parts.values())
