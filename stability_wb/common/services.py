"""Modules that are asked for by role, so that the one who asks need not depend on them.

A package's `__init__` says which module fills a role. That module loads when it is first asked for.
"""

from importlib import import_module
from types import ModuleType

_MODULES: dict[str, str] = {}


def provide(**modules: str) -> None:
    """Give the full name of the module for each role."""
    _MODULES.update(modules)


def service(role: str) -> ModuleType:
    """The module that fills this role."""
    return import_module(_MODULES[role])
