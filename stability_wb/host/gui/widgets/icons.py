"""The workbench's icons, and the badges that mark a state on them."""

from functools import cache
from typing import Any

from stability_wb.common.addon import resource_path
from stability_wb.common.qt import QtGui

_SIZE, _BADGE = 64, 44  # pixels


def icon_path(name: str) -> str:
    """The file of an icon such as "tank"; that of the workbench if there is no such icon."""
    path = resource_path("icons", f"{name}.svg")
    return str(path if path.is_file() else path.with_name("Stability.svg"))


@cache
def icon(name: str, badge: str = "") -> Any:
    """A `QIcon`, with the icon "badge-<badge>" in its corner."""
    plain = QtGui.QIcon(icon_path(name))
    return _marked(plain, icon(f"badge-{badge}")) if badge else plain


@cache
def folder_icon(name: str) -> Any:
    """A folder, with the icon `name` on it."""
    return _marked(icon("folder"), icon(name))


def _marked(plain: Any, mark: Any) -> Any:
    pixmap = QtGui.QPixmap(_SIZE, _SIZE)
    pixmap.fill(QtGui.QColor(0, 0, 0, 0))
    painter = QtGui.QPainter(pixmap)
    plain.paint(painter, 0, 0, _SIZE, _SIZE)
    mark.paint(painter, _SIZE - _BADGE, _SIZE - _BADGE, _BADGE, _BADGE)
    painter.end()
    return QtGui.QIcon(pixmap)
