"""The formats of a report, chosen by the file's suffix. A writer loads only when it is used."""

import os
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from stability_wb.common.errors import InputError, require_package
from stability_wb.common.files import write_atomically
from stability_wb.common.text import Text

if TYPE_CHECKING:
    from stability_wb.report.model import Report

FORMATS = {
    ".pdf": Text("PDF document"),
    ".html": Text("Web page"),
    ".docx": Text("Word document"),
    ".xlsx": Text("Excel workbook"),
    ".csv": Text("CSV table"),
}

_WRITERS = {
    ".pdf": "pdf",
    ".html": "web",
    ".htm": "web",
    ".docx": "word",
    ".xlsx": "excel",
    ".csv": "delimited",
}
_PACKAGES = {"word": ("docx", "python-docx"), "excel": ("openpyxl", "openpyxl")}


def check_format(path: str | os.PathLike[str]) -> None:
    """Raise now what would stop `write_report`: an unknown suffix, no folder, a missing package.

    Before a worker thread writes a PDF, call this from the main thread, where Qt has to start.
    """
    _writer(Path(path))


def write_report(report: "Report", path: str | os.PathLike[str]) -> None:
    """Write in the format that the suffix names. If that fails, an earlier file is left intact."""
    write_atomically(path, _writer(Path(path)).render(report))


def _writer(path: Path) -> ModuleType:
    name = _WRITERS.get(path.suffix.lower())
    if name is None:
        raise InputError(
            Text(
                "The format of {path} is not known. End the name with one of: {suffixes}.",
                path=str(path),
                suffixes=tuple(FORMATS),
            )
        )
    if not os.path.isdir(path.parent) or os.path.isdir(path):
        raise InputError(
            Text("Cannot write {path}. Name a file in a folder that exists.", path=str(path))
        )
    if name in _PACKAGES:
        require_package(*_PACKAGES[name])
    if name == "pdf":
        from stability_wb.common import qt  # late, because only a PDF needs Qt

        qt.application()
    return import_module(f"stability_wb.report.writers.{name}")
