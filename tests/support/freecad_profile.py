"""A throw-away FreeCAD profile with this checkout installed as its only add-on."""

import shutil
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]

# FreeCAD 0.20's Start page ends the process under root, so begin in another workbench.
# In 1.1 that page chooses the light theme, and tests/gui/conftest.py applies the rest of it.
_PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences">
  <FCParamGroup Name="General">
    <FCText Name="AutoloadModule">PartWorkbench</FCText>
    <FCBool Name="ShowSplasher" Value="0"/>
  </FCParamGroup>
  <FCParamGroup Name="MainWindow"><FCText Name="Theme">FreeCAD Light</FCText></FCParamGroup>
  <FCParamGroup Name="Mod"><FCParamGroup Name="Start">
    <FCBool Name="ShowOnStartup" Value="0"/>
  </FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def copy_checkout(folder):
    """The present files of the add-on in a new `folder`, as a clone would hold them."""
    left_out = shutil.ignore_patterns(".*", "__pycache__", "tests", "docs", "out")
    return shutil.copytree(REPOSITORY, folder, ignore=left_out)


def make_profile(folder):
    """Fill the empty `folder`, and return the environment variables that make FreeCAD use it."""
    folder = Path(folder)
    for name in ("Mod", "xdg", "temp"):
        (folder / name).mkdir()
    (folder / "Mod" / "Stability").symlink_to(REPOSITORY, target_is_directory=True)
    (folder / "user.cfg").write_text(_PREFERENCES, encoding="utf-8")
    return {
        "FREECAD_USER_HOME": str(folder),
        "FREECAD_USER_TEMP": str(folder / "temp"),
        "STABILITY_MESH_CACHE": str(folder / "meshes"),
        "STABILITY_RUN_CACHE": str(folder / "runs"),
        "XDG_CONFIG_HOME": str(folder / "xdg"),
    }
