"""Hands the table of commands to FreeCAD."""

from typing import Any

import FreeCADGui

from stability_wb.host.gui import messages
from stability_wb.host.gui.commands.menu import SUBMENUS, TOOLBARS, Command, Group
from stability_wb.host.gui.widgets.icons import icon_path

PREFIX = "Stability_"
MENU = "Stability"


def register(workbench: Any) -> None:
    """Add every command, the menu and the toolbars. FreeCAD translates their texts itself."""
    for title, parts in TOOLBARS.items():
        buttons = []
        for part in parts:
            for item in part:
                _add(workbench, item)
            buttons += [*(PREFIX + item.name for item in part if item.in_toolbar), "Separator"]
            workbench.appendMenu(MENU, ["Separator"])
        workbench.appendToolbar(str(title), buttons[:-1])


def _add(workbench: Any, item: Command | Group) -> None:
    commands = item.commands if isinstance(item, Group) else (item,)
    for command in commands:
        FreeCADGui.addCommand(PREFIX + command.name, _Action(command))
    if isinstance(item, Group):
        FreeCADGui.addCommand(PREFIX + item.name, _DropDown(item))
        titles = [item.text]
    else:
        titles = [title for title, names in SUBMENUS.items() if item.name in names]
    workbench.appendMenu([MENU, *map(str, titles)], [PREFIX + command.name for command in commands])


class _Action:
    def __init__(self, command: Command) -> None:
        self.command = command

    def GetResources(self) -> dict[str, Any]:
        command = self.command
        toggle = {"Checkable": command.checked()} if command.checked else {}
        return _texts(command) | toggle | {"Pixmap": icon_path(command.icon)}

    def IsActive(self) -> bool:
        if self.command.checked:
            self._show_state(self.command.checked())
        return self.command.active()

    def Activated(self, state: int = 0) -> None:
        toggled = (bool(state),) if self.command.checked else ()
        messages.run(self.command.target, *self.command.arguments, *toggled)

    def _show_state(self, checked: bool) -> None:
        for action in FreeCADGui.Command.get(PREFIX + self.command.name).getAction():
            if action.isChecked() != checked:
                blocked = action.blockSignals(True)
                action.setChecked(checked)
                action.blockSignals(blocked)


class _DropDown:
    def __init__(self, group: Group) -> None:
        self.group = group

    def GetResources(self) -> dict[str, Any]:
        return _texts(self.group)

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(PREFIX + command.name for command in self.group.commands)

    def IsActive(self) -> bool:
        return any(command.active() for command in self.group.commands)


def _texts(item: Command | Group) -> dict[str, Any]:
    # Without a type, FreeCAD takes a command to alter the document, and bars it beside any panel.
    return {"MenuText": str(item.text), "ToolTip": str(item.tip), "CmdType": "NoTransaction"}
