"""The declaration of a command, and of a group of them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from stability_wb.host.gui.selection import (
    can_edit_ship,
)


@dataclass(frozen=True)
class Command:
    """FreeCAD knows it as "Stability_<name>".

    `target` is the "role:function" of `messages.run` that takes `arguments`. If there is a test
    for `checked`, the command is a toggle, and the function takes the new state as well.
    """

    name: str
    text: str
    tip: str
    icon: str
    target: str
    arguments: tuple[Any, ...] = ()
    active: Callable[[], bool] = can_edit_ship
    checked: Callable[[], bool] | None = None
    in_toolbar: bool = True


@dataclass(frozen=True)
class Group:
    """A submenu, and a button with a drop-down list."""

    name: str
    text: str
    tip: str
    commands: tuple[Command, ...]
    in_toolbar: bool = True
