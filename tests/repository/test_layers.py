"""Data flows one way through the packages, and the core needs neither FreeCAD nor Qt."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

from stability_wb.examples import write_example
from stability_wb.launcher.install import PACKAGES
from tests.support.freecad_profile import REPOSITORY
from tests.support.sources import (
    MODULES,
    PACKAGE,
    imports,
    modules_in,
    names_imported,
    own_imports,
    syntax_tree,
)

LAYERS = (
    "common",
    "tabular",
    "launcher",
    "geometry",
    "hydrostatics",
    "ship",
    "dynamics",
    "criteria",
    "analyses",
    "report",
    "project",
    "examples",
    "host",
    "cli",
)
QT = {"PySide", "PySide2", "PySide6", "shiboken2", "shiboken6"}
FREECAD = {
    "FreeCAD",
    "FreeCADGui",
    "Part",
    "Mesh",
    "MeshPart",
    "Sketcher",
    "Import",
    "TechDraw",
    "pivy",
}
FREECAD |= {f"{name}Gui" for name in FREECAD}


def breaches(layers, forbidden):
    modules = (module for layer in layers for module in modules_in(layer))
    return [(module, name) for module in modules for name in imports(module) if forbidden(name)]


def run_alone(code):
    ended = subprocess.run(
        [sys.executable, "-c", code], cwd=REPOSITORY, capture_output=True, text=True, check=False
    )
    assert ended.returncode == 0, ended.stderr
    return set(ended.stdout.split())


def test_every_module_belongs_to_a_layer():
    layered = {name.split(".")[1] for name in MODULES if "." in name}
    assert layered - {"__main__"} == set(LAYERS)
    assert {path.name for path in PACKAGE.glob("*.py")} <= {"__init__.py", "__main__.py"}


def test_a_layer_imports_only_from_earlier_ones():
    found = []
    for index, layer in enumerate(LAYERS):
        later = tuple(f"stability_wb.{name}." for name in LAYERS[index + 1 :])
        found += breaches([layer], lambda name, later=later: f"{name}.".startswith(later))
    assert found == []


@pytest.mark.parametrize(
    "source",
    [
        'import_module("stability_wb.host.api")',
        'JOB = "stability_wb.host.api:save_example"',
        'import_module(f"stability_wb.host.{name}")',
        "def late():\n    from ..host import api",
        "if TYPE_CHECKING:\n    import stability_wb.host.api",
    ],
)
def test_an_import_is_seen_however_it_is_written(source):
    assert "stability_wb.host.api" in names_imported(ast.parse(source), "stability_wb.geometry")


def test_no_import_is_spelt_so_that_these_tests_miss_it():
    def hidden(call):
        spelt = ast.unparse(call.args[0]).lstrip("f")
        return "__name__" in spelt or "__package__" in spelt or spelt.startswith("'.")

    found = [
        (module, ast.unparse(node))
        for module in MODULES
        for node in ast.walk(syntax_tree(module))
        if isinstance(node, ast.Call)
        and ast.unparse(node.func).endswith(("import_module", "__import__"))
        and hidden(node)
    ]
    assert found == []


def test_no_modules_import_each_other_in_a_circle():
    graph = {module: own_imports(module) for module in MODULES}
    assert set(TopologicalSorter(graph).static_order()) == set(MODULES)  # CycleError names them


def test_only_the_host_imports_freecad():
    outside = [layer for layer in LAYERS if layer != "host"]
    assert breaches(outside, lambda name: name.split(".")[0] in FREECAD) == []


def test_qt_comes_through_one_module():
    found = breaches(LAYERS, lambda name: name.split(".")[0] in QT)
    assert {module for module, _ in found} <= {"stability_wb.common.qt"}


def test_nothing_imports_pyplot_or_an_undeclared_package():
    declared = {"stability_wb", *(package.module for package in PACKAGES)}
    known = declared | {"PIL"} | sys.stdlib_module_names | QT | FREECAD  # matplotlib brings PIL
    assert breaches(LAYERS, lambda name: name.split(".")[0] not in known or "pyplot" in name) == []


def test_every_module_outside_the_host_imports_without_freecad():
    modules = [module for layer in LAYERS if layer != "host" for module in modules_in(layer)]
    loaded = run_alone(f"import sys, {', '.join(modules)}; print(*sys.modules)")
    assert set(modules) <= loaded
    assert not loaded & {"FreeCAD", "matplotlib.pyplot"}


def test_the_package_and_the_command_line_start_without_numpy():
    assert "numpy" not in run_alone("import sys, stability_wb.cli; print(*sys.modules)")


def test_the_core_loads_no_qt():
    core = ", ".join(f"stability_wb.{layer}" for layer in LAYERS[: LAYERS.index("report")])
    assert not QT & run_alone(f"import sys, {core}; print(*sys.modules)")


def test_a_check_loads_nothing_that_draws_or_writes(tmp_path):
    project = write_example("trawler", tmp_path)
    loaded = run_alone(
        "import sys; from stability_wb.cli import main;"
        f"assert main(['check', {str(project)!r}]) == 0; print(*sys.modules)"
    )
    assert not loaded & {"matplotlib", "openpyxl", "docx", "stability_wb.host", *QT}
