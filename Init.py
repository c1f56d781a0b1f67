"""FreeCAD runs this at start. Objects load the rest of their code when they open."""

from importlib import import_module
from pathlib import Path

import FreeCAD

from stability_wb.launcher.copies import keep_one_copy

if warning := keep_one_copy(Path(FreeCAD.getUserAppDataDir(), "Mod")):
    FreeCAD.Console.PrintWarning(f"{warning}\n")

# Imported only now, so that it comes from the copy that was kept.
FreeCAD.addDocumentObserver(import_module("stability_wb.host.objects").ProxyRestorer())
