"""The themes that FreeCAD 1.1 offers at its first start, where it chooses the light one."""

from pathlib import Path

import FreeCAD
import FreeCADGui

OFFERED = tuple(map(int, FreeCAD.Version()[:2])) >= (1, 1)
LIGHT, DARK = "FreeCAD Light", "FreeCAD Dark"


def use_theme(name):
    """Apply FreeCAD's own preference pack, as its Start page does."""
    settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/MainWindow")
    applied = settings.GetString("StyleSheet") and settings.GetString("Theme")
    if OFFERED and applied != name:
        pack = Path(FreeCAD.getResourceDir(), "Gui", "PreferencePacks", name, f"{name}.cfg")
        FreeCAD.ParamGet("User parameter:BaseApp").Parent().Insert(str(pack))
        FreeCADGui.runCommand("Std_ReloadStyleSheet")
