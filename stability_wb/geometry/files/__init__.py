"""Readers of hull files, chosen by suffix. Each loads only when it is used."""

import math
import os
from collections.abc import Callable
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from stability_wb.common.arrays import finite
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry.files.model import Model, Options, no_objects, unit_not_applied
from stability_wb.geometry.findings import Finding
from stability_wb.tabular.sheets import TABLE_SUFFIXES, Sheet
from stability_wb.tabular.units import LENGTH_UNITS

CAD_SUFFIXES = (".step", ".stp", ".iges", ".igs", ".brep", ".brp", ".fcstd")

_WITHOUT_OBJECTS = {
    ".stl": "stl.read_stl",
    ".obj": "obj.read_obj",
    ".ply": "ply.read_ply",
    ".off": "scenes.read_off",
    ".gdf": "gdf.read_gdf",
}
_WITH_OBJECTS = {
    ".glb": "scenes.read_glb",
    ".3mf": "scenes.read_3mf",
    ".dae": "scenes.read_collada",
    ".3dm": "rhino.read_rhino",
}
_OFFSETS = "offsets.read_offsets_model"
_GHS_SUFFIXES = (".gf", ".gf1")
SUFFIXES = (*_WITHOUT_OBJECTS, *_WITH_OBJECTS, *TABLE_SUFFIXES, *_GHS_SUFFIXES, *CAD_SUFFIXES)

_FROM_FREESHIP = Text(
    "It is a model of FREE!ship or DELFTship. There, export the hull as IGES, or as STL at the "
    "highest precision."
)
_FROM_MAXSURF = Text(
    "It is a file of Maxsurf. In Maxsurf Modeler, export the hull's surfaces as IGES."
)
_ADVICE = {
    **dict.fromkeys((".fbm", ".ftm"), _FROM_FREESHIP),
    **dict.fromkeys((".msd", ".hmd", ".htk"), _FROM_MAXSURF),
    **dict.fromkeys((".xls", ".ods"), Text("Save it as .xlsx or as CSV.")),
    ".gltf": Text("Export it as binary glTF, with the suffix .glb."),
}


def read_model(path: str | os.PathLike[str] | Sheet, options: Options) -> Model:
    """The triangles of a file, with the `unit` that is to be applied to them."""
    if isinstance(path, Sheet):
        _check(options, Path(path.name), TABLE_SUFFIXES[0])
        return _reader(_OFFSETS)(path, options)
    file = Path(path)
    suffix = Path(file.name.lower().removesuffix(".gz")).suffix
    if suffix not in SUFFIXES:
        raise _unknown(file, suffix)
    _check(options, file, suffix)
    if suffix in TABLE_SUFFIXES:
        return _reader(_OFFSETS)(file, options)
    if suffix in CAD_SUFFIXES:
        model = _reader("cad.read_cad")(file, options.objects)
    elif suffix in _GHS_SUFFIXES:
        model = _reader("ghs.read_ghs")(file, options)
    elif suffix in _WITH_OBJECTS:
        model = _reader(_WITH_OBJECTS[suffix])(file, options.objects)
    elif options.objects:
        raise no_objects(file)
    else:
        model = _reader(_WITHOUT_OBJECTS[suffix])(file)
    return model if options.unit is None else _in_unit(model, options.unit)


def _reader(name: str) -> Callable[..., Model]:
    module, function = name.split(".")
    return getattr(import_module(f"stability_wb.geometry.files.{module}"), function)


def _unknown(file: Path, suffix: str) -> InputError:
    advice = _ADVICE.get(suffix) or Text("Export it as one of: {suffixes}.", suffixes=SUFFIXES)
    return InputError(
        Text("{path} is not a known kind of hull file. {advice}", path=str(file), advice=advice)
    )


def _check(options: Options, file: Path, suffix: str) -> None:
    if options.unit is not None and options.unit not in LENGTH_UNITS:
        raise InputError(
            Text(
                'The unit is "{unit}". Choose one of: {units}.',
                unit=options.unit,
                units=[*LENGTH_UNITS],
            )
        )
    for key in ("station_spacing", "waterline_spacing"):
        if (spacing := getattr(options, key)) is None:
            continue
        finite(spacing, key, positive=True)
        if suffix not in TABLE_SUFFIXES:
            raise InputError(
                Text(
                    "{path} is not a table of offsets, so {key} does not apply. Leave it out.",
                    path=str(file),
                    key=key,
                )
            )


def _in_unit(model: Model, unit: str) -> Model:
    """Mesh formats often state a unit by default, so that the user's has the last word."""
    if model.in_metres:
        return replace(model, findings=(*model.findings, unit_not_applied(unit)))
    findings = model.findings
    if model.unit and not math.isclose(model.unit, LENGTH_UNITS[unit], rel_tol=1e-6):
        message = Text(
            "By its format or its header, the file is in units of {size:g} m. It was read in "
            '"{unit}", as asked.',
            size=model.unit,
            unit=unit,
        )
        findings += (Finding("unit", "note", message),)
    return replace(model, unit=LENGTH_UNITS[unit], findings=findings)
