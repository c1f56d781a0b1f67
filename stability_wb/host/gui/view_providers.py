"""How objects look in the tree. Saved files name this module and class: never rename them."""

from typing import Any

from stability_wb.common.text import Text
from stability_wb.host.document import tree
from stability_wb.host.gui import messages
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.words import tr

_MODE = "Standard"
_OWN_ICONS = (
    *("ship", "condition", "iteration", "weight", "tank", "opening", "crew_position"),
    *("inclining", "heeling_lever", "criterion", "shared_weight"),
)


def attach(obj: Any) -> None:
    """Give an object its view provider, unless it has one."""
    if not isinstance(obj.ViewObject.Proxy, StabilityView):
        obj.ViewObject.Proxy = StabilityView()
    from stability_wb.host.gui.background import start  # late, because it needs numpy

    start.watch(obj)


def icon_name(object_type: str) -> str:
    """The icon of a type of object."""
    if object_type.startswith(tree.ANALYSIS):
        return object_type.removeprefix(tree.ANALYSIS)
    return object_type if object_type in _OWN_ICONS else "inputs"


def badge_of(obj: Any) -> str:
    """What is marked on an object's icon: a state other than current, else its verdict, or ""."""
    state = getattr(obj, "ResultState", "")
    if state not in ("", "current"):
        return state
    return getattr(obj, "Verdict", "") if state else ""


def _list_children_anew(ship: Any) -> None:
    """The tree asks for a ship's children when it changes, and a new follower is no change."""
    ship.ViewObject.ShowInTree = ship.ViewObject.ShowInTree


class StabilityView:
    """Saves nothing. FreeCAD calls these methods by name."""

    obj: Any = None

    def attach(self, view: Any) -> None:
        from pivy import coin

        self.obj = view.Object
        view.addDisplayMode(coin.SoGroup(), _MODE)  # without one, the tree greys the object out

    def getDisplayModes(self, view: Any) -> list[str]:
        return [_MODE]

    def getDefaultDisplayMode(self) -> str:
        return _MODE

    def getIcon(self) -> Any:
        return icon(icon_name(self.obj.StabilityType), badge_of(self.obj))

    def claimChildren(self) -> list[Any]:
        return tree.children(self.obj)

    def updateData(self, obj: Any, name: str) -> None:
        if name in ("ResultState", "Verdict"):
            obj.ViewObject.signalChangeIcon()
        elif name == "Ship" and not obj.Document.Restoring:
            for ship in tree.ships(obj.Document):
                _list_children_anew(ship)

    def doubleClicked(self, view: Any) -> bool:
        messages.run("actions:open_object", view.Object)
        return True

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        obj = view.Object
        menu.addAction(tr(Text("Edit…")), lambda: messages.run("actions:edit", obj))

    def onDelete(self, view: Any, elements: Any) -> bool:
        messages.run("actions:remove_children", view.Object)
        return True

    def canDelete(self, obj: Any) -> bool:
        """Whether FreeCAD may delete something that this object links to, without asking."""
        return tree.is_ours(obj)

    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads  # FreeCAD 0.20 knows only these
