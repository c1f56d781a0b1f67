"""Readers of hull files, chosen by suffix."""

import os
from collections.abc import Sequence
from pathlib import Path

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.cad import read_cad
from stability_wb.geometry.files.ghs import read_ghs
from stability_wb.geometry.files.model import Model
from stability_wb.geometry.files.obj import read_obj
from stability_wb.geometry.files.offsets import read_offsets_model
from stability_wb.geometry.files.ply import read_ply
from stability_wb.geometry.files.stl import read_stl

MESH_SUFFIXES = (".stl", ".obj", ".ply")
OFFSETS_SUFFIXES = (".csv", ".tsv", ".txt")
GHS_SUFFIXES = (".gf", ".gf1")
CAD_SUFFIXES = (".step", ".stp", ".iges", ".igs", ".brep", ".brp", ".fcstd")
SUFFIXES = (*MESH_SUFFIXES, *OFFSETS_SUFFIXES, *GHS_SUFFIXES, *CAD_SUFFIXES)

_READERS = {".stl": read_stl, ".obj": read_obj, ".ply": read_ply} | dict.fromkeys(
    OFFSETS_SUFFIXES, read_offsets_model
)


def read_model(path: str | os.PathLike[str], objects: Sequence[str] = ()) -> Model:
    """The triangles of a file. `objects` picks from a FreeCAD document or a GHS file by name."""
    file = Path(path)
    suffix = Path(file.name.lower().removesuffix(".gz")).suffix
    if suffix in CAD_SUFFIXES:
        return Model(tuple(read_cad(file, objects)), in_metres=True)
    if suffix in GHS_SUFFIXES:
        return read_ghs(file, objects)
    if suffix not in _READERS:
        raise InputError(
            Text(
                "{path} is not a known kind of hull file. Export it as one of: {suffixes}.",
                path=str(file),
                suffixes=SUFFIXES,
            )
        )
    if objects:
        raise InputError(
            Text("{path} has no named objects to choose from. Leave them out.", path=str(file))
        )
    return _READERS[suffix](file)
