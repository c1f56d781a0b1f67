"""The package's modules, and what each imports."""

import ast
import re
from functools import cache
from importlib.util import resolve_name

from tests.support.freecad_profile import REPOSITORY

PACKAGE = REPOSITORY / "stability_wb"
MODULES = {
    ".".join(path.relative_to(REPOSITORY).with_suffix("").parts).removesuffix(".__init__"): path
    for path in sorted(PACKAGE.rglob("*.py"))
}
_SPELT_OUT = re.compile(r"(stability_wb(?:\.\w+)*\.?)(?::\w*)?")


def modules_in(package):
    """Names of the modules in a package such as "host.gui", except those that run on import."""
    prefix = f"stability_wb.{package}.".replace("..", ".")
    return [name for name in MODULES if f"{name}.".startswith(prefix) and "__main__" not in name]


@cache
def syntax_tree(module):
    return ast.parse(MODULES[module].read_text(encoding="utf-8"))


@cache
def imports(module):
    """The full names that a module imports, by a statement anywhere in it or by a string."""
    package = ".".join(MODULES[module].parent.relative_to(REPOSITORY).parts)
    return names_imported(syntax_tree(module), package)


def names_imported(tree, package):
    """An unfinished name, such as "stability_wb.criteria.", stands for all that it could be."""
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            names |= {f"{source}.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.Constant) and (found := _SPELT_OUT.fullmatch(str(node.value))):
            start = found[1]
            below = {name for name in modules_in("") if name.startswith(start)}
            names |= below if start.endswith(".") else {start}
    return names


def own_imports(module):
    """The other modules of the package that a module imports."""
    homes = (name if name in MODULES else name.rpartition(".")[0] for name in imports(module))
    return {name for name in homes if name in MODULES and name != module}
