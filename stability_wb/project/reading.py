"""Reading a project from its file."""

import os
import re
import tomllib
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from pathlib import Path
from typing import Any

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.project.place import located, shown
from stability_wb.project.schema import from_data
from stability_wb.ship import Project, Shape
from stability_wb.ship.inputs.limits import check_counts
from stability_wb.ship.project import LooseSolid
from stability_wb.ship.shapes.bodies import triangles_of
from stability_wb.tabular.decoding import read_noted_text, read_text
from stability_wb.tabular.sheets import Sheet

_STRING_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]+|\\.|"(?!""))*"{0,5}|"(?:[^"\\\n]+|\\.)*"?'
    r"|'''(?:[^']+|'(?!''))*'{0,5}|'[^'\n]*'?|#[^\n]*",
    re.DOTALL,
)
_DOTTED = re.compile(r"\.[\w \t-]+\.[\w \t.-]*")  # two dots or more, which no number has


def load_project(path: str | os.PathLike[str]) -> Project:
    """Read a TOML project file, or a FreeCAD document by way of an installed FreeCAD."""
    file = Path(path)
    if file.suffix.lower() == ".fcstd":
        return read_document(file)
    text, notes = read_noted_text(file)
    try:
        return replace(parse_project(text, file.parent), notes=notes)
    except InputError as error:
        raise located(str(file), error.message) from None


def parse_project(text: str, folder: str | os.PathLike[str] = ".") -> Project:
    """The project in TOML `text`. Paths in it are relative to `folder`."""
    return from_data(parse_toml(text), folder)


def parse_toml(text: str) -> dict[str, Any]:
    """The tables in `text`. A fault is an `InputError` that says how to mend it."""
    _check_depth(text)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(_not_toml(text, str(error))) from None


def _check_depth(text: str) -> None:
    """The memory that tomllib needs grows with the square of the number of parts in a key."""
    bare = _STRING_OR_COMMENT.sub(lambda found: "_" + "\n" * found[0].count("\n"), text)
    for dotted in _DOTTED.finditer(bare):
        try:
            check_counts({"key_part": dotted[0].count(".") + 1})
        except InputError as error:
            line = Text("Line {number}", number=bare.count("\n", 0, dotted.start()) + 1)
            raise located(line, error.message) from None


def read_document(path: str | os.PathLike[str]) -> Project:
    """The inputs of the one ship in a FreeCAD document."""
    # Late, so that a project file does not wait for them.
    from stability_wb.launcher.cad_files import existing, handed_over, readers_here
    from stability_wb.report.storage import from_json

    file = existing(path)
    if readers := readers_here():
        return readers.read_document(file)
    with handed_over("hand_over_document", "ship.toml", file) as project_file:
        beside = from_json(project_file.with_suffix(".json").read_text(encoding="utf-8"))
        outdated, *solids = beside.blocks
        project = _detached(load_project(project_file), project_file.parent.resolve())
        return replace(
            project,
            outdated=tuple(warning.text for warning in outdated.blocks),
            unclaimed=tuple(LooseSolid(x.id, x.title, x.blocks[0].text) for x in solids),
        )


def _detached(value: Any, scratch: Path) -> Any:
    """`value` with its meshes and spreadsheets in memory, and no path through `scratch`."""
    if isinstance(value, Shape):
        if value.file is None:
            return value
        return Shape.of(triangles_of(value), error=value.mesh_error / 100)
    if isinstance(value, Path) and value.resolve().parent == scratch:
        return Sheet(value.name.split(".")[1], read_text(value))
    if isinstance(value, Path):
        return value.resolve()
    if isinstance(value, tuple):
        return tuple(_detached(item, scratch) for item in value)
    if isinstance(value, Mapping):
        return {key: _detached(item, scratch) for key, item in value.items()}
    if is_dataclass(value) and not isinstance(value, type):
        inner = {each.name: getattr(value, each.name) for each in fields(value)}
        return replace(value, **_detached(inner, scratch))
    return value


def _not_toml(text: str, cause: str) -> Text:
    lines = text.split("\n")
    where = re.search(r" \(at line (\d+), column \d+\)", cause)
    if where is None:
        return Text(
            "This is not valid TOML ({cause}). Close every bracket and quote.", cause=cause[:100]
        )
    line = lines[int(where[1]) - 1].strip()
    if re.search(r"[“”‘’«»]", line):
        remedy = Text("Use straight quotes.")
    elif "\xa0" in line:
        remedy = Text("Replace its no-break spaces by plain ones.")
    elif re.search(r"=\s*-?\d+,\d", line):
        remedy = Text("Write numbers with a decimal point.")
    elif "\\" in line:
        remedy = Text("Write paths with forward slashes.")
    else:
        remedy = Text("Write key = value, with text in quotes and each key once.")
    return Text(
        "Line {number}, {line}, is not valid TOML ({cause}). {remedy}",
        number=int(where[1]),
        line=shown(line),
        cause=cause[: where.start()][:100],
        remedy=remedy,
    )
