"""How objects look in the tree. Saved files name this module and class: never rename them."""

from typing import Any

from stability_wb.common.text import Text
from stability_wb.host.document import folders, tree
from stability_wb.host.gui import messages, selection
from stability_wb.host.gui.widgets.icons import folder_icon, icon
from stability_wb.host.gui.widgets.words import tr

_MODE = "Standard"
_OWN_ICONS = (
    *("ship", "condition", "iteration", "weight", "tank", "opening", "crew_position"),
    *("inclining", "heeling_lever", "criterion", "shared_weight", "hold"),
    *("bulkhead", "deck", "compartment", "cross_flooding", "damage"),
)
_FOLDER_COMMANDS: dict[str, tuple[str, ...]] = {
    "lightship": (Text("Edit…"), "actions:edit_lightship"),
    "inputs": (Text("Add…"), "actions:further_inputs"),
    **{
        kind: (Text("Add…"), "actions:add_to_ship", kind)
        for kind in (
            *("shared_weight", "tank", "hold", "opening", "crew_position", "condition"),
            *("bulkhead", "compartment", "damage"),
        )
    },
}


def attach(obj: Any) -> None:
    """Give an object its view provider, unless it has one."""
    if not isinstance(obj.ViewObject.Proxy, StabilityView):
        _give_proxy(obj.ViewObject)
    from stability_wb.host.gui.background import start  # late, because it needs numpy

    start.watch(obj)


def arrange(document: Any) -> None:
    """Give each ship the folders that she lacks, and bring them up to date. Empty ones hide."""
    for ship in tree.ships(document):
        for subject in folders.lacking(ship):
            folders.make(ship, subject, tr(folders.TITLES[subject]))
            _list_children_anew(ship)
    for folder in folders.every(document):
        view, names = folder.ViewObject, [each.Name for each in folders.contents(folder)]
        if not isinstance(view.Proxy, StabilityView):
            _give_proxy(view)
            view.Proxy.listed = []
        if view.ShowInTree != bool(names) or view.Proxy.listed not in (None, names):
            view.ShowInTree = bool(names)  # which also has the tree ask for its children
        view.Proxy.listed = names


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
    verdict = getattr(obj, "Verdict", "") if state else ""
    return "provisional" if verdict == "pass" and getattr(obj, "OpenQuestions", ()) else verdict


def _give_proxy(view: Any) -> None:
    """FreeCAD attaches only the first proxy, and gives a stand-in to what was saved with no GUI."""
    proxy, late = StabilityView(), view.Proxy is not None
    proxy.obj = view.Object
    view.Proxy = proxy
    if late and not proxy.attached:
        proxy.attach(view)
        view.DisplayMode = [_MODE]
        view.DisplayMode = _MODE


def _list_children_anew(ship: Any) -> None:
    """The tree asks for a ship's children when it changes, and a new follower is no change."""
    ship.ViewObject.ShowInTree = ship.ViewObject.ShowInTree


def _may_delete(obj: Any) -> bool:
    """A tank, hold or shared weight takes mass out of the conditions that have it, so ask first."""
    if obj.StabilityType not in ("tank", "hold", "shared_weight"):
        return True
    going = selection.selected()
    users = {user for user in obj.InList if tree.type_of(user) in ("condition", "inclining")}
    staying = [user for user in users if user not in going and tree.ship_of(user) not in going]
    return not staying or messages.confirm(_question(obj, sorted(each.Label for each in staying)))


def _question(obj: Any, users: list[str]) -> str:
    if obj.StabilityType == "shared_weight":
        return Text(
            'The weight "{name}" is on board in: {users}. It will be taken off there. Delete it?',
            name=obj.Label,
            users=users,
        )
    if obj.StabilityType == "hold":
        return Text(
            'The hold "{name}" is loaded in: {users}. Its cargo will be taken out. Delete it?',
            name=obj.Label,
            users=users,
        )
    return Text(
        'The tank "{name}" is filled in: {users}. Its liquid will be taken out there. Delete it?',
        name=obj.Label,
        users=users,
    )


class StabilityView:
    """Saves nothing. FreeCAD calls these methods by name."""

    obj: Any = None
    attached = False
    listed: list[str] | None = None  # what the tree shows in a folder

    def attach(self, view: Any) -> None:
        from pivy import coin

        self.obj, self.attached = view.Object, True
        view.addDisplayMode(coin.SoGroup(), _MODE)  # without one, the tree greys the object out

    def getDisplayModes(self, view: Any) -> list[str]:
        return [_MODE]

    def getDefaultDisplayMode(self) -> str:
        return _MODE

    def getIcon(self) -> Any:
        if folders.is_folder(self.obj):
            return folder_icon(self.obj.StabilityFolder)
        return icon(icon_name(self.obj.StabilityType), badge_of(self.obj))

    def claimChildren(self) -> list[Any]:
        if folders.is_folder(self.obj):
            return folders.contents(self.obj)
        is_ship = self.obj.StabilityType == "ship"
        return folders.below(self.obj) if is_ship else tree.children(self.obj)

    def updateData(self, obj: Any, name: str) -> None:
        if name in ("ResultState", "Verdict", "OpenQuestions"):
            obj.ViewObject.signalChangeIcon()
        elif name == "Ship" and not obj.Document.Restoring:
            for ship in tree.ships(obj.Document):
                _list_children_anew(ship)

    def doubleClicked(self, view: Any) -> bool:
        if folders.is_folder(view.Object):
            return False
        messages.run("actions:open_object", view.Object)
        return True

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        obj = view.Object
        if not folders.is_folder(obj):
            menu.addAction(tr(Text("Edit…")), lambda: messages.run("actions:edit", obj))
            if obj.StabilityType == "iteration":
                text = Text("Restore design iteration")
                menu.addAction(tr(text), lambda: messages.run("iterations:restore", obj))
        elif command := _FOLDER_COMMANDS.get(obj.StabilityFolder):
            words, *call = command
            menu.addAction(tr(words), lambda: messages.run(*call))
            if obj.StabilityFolder in ("tank", "hold"):
                menu.addAction(tr(Text("Edit…")), lambda: messages.run("actions:edit_spaces"))

    def onDelete(self, view: Any, elements: Any) -> bool:
        if folders.is_folder(view.Object):
            return not folders.contents(view.Object)
        if not _may_delete(view.Object):
            return False
        folders.remove(view.Object)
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
