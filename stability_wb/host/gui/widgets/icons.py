"""The workbench's icons, and the badges that mark a state on them."""

from functools import cache
from typing import Any

from stability_wb.common.addon import resource_path
from stability_wb.common.qt import QtCore, QtGui, QtWidgets, svg_renderer

_SIZES = (16, 24, 32, 64)  # pixels
_BADGE = 0.69  # of the icon's width


def icon_path(name: str) -> str:
    """The file of an icon such as "tank"; that of the workbench if there is no such icon."""
    path = resource_path("icons", f"{name}.svg")
    return str(path if path.is_file() else path.with_name("Stability.svg"))


@cache
def icon(name: str, badge: str = "") -> Any:
    """A `QIcon`, with the icon "badge-<badge>" in its corner."""
    return _drawn(name, badge and f"badge-{badge}")


@cache
def folder_icon(name: str) -> Any:
    """A folder, with the icon `name` on it."""
    return _drawn("folder", name)


def marks_style() -> str:
    """A style sheet with ticks and arrows, where Qt cannot read the SVG files of the theme."""
    themed = "::indicator" in QtWidgets.QApplication.instance().styleSheet()
    if not themed or b"svg" in map(bytes, QtGui.QImageReader.supportedImageFormats()):
        return ""
    folder = resource_path("icons").as_posix()
    return (
        f'*::indicator:checked {{image: url("{folder}/tick.png")}}'
        f'QComboBox::down-arrow {{image: url("{folder}/down.png")}}'
    )


def _drawn(name: str, mark: str) -> Any:
    layers = [(svg_renderer(icon_path(name)), 1.0)]
    if mark:
        layers.append((svg_renderer(icon_path(mark)), _BADGE))
    made = QtGui.QIcon()
    for size in _SIZES:
        pixmap = QtGui.QPixmap(size, size)
        pixmap.fill(QtGui.QColor(0, 0, 0, 0))
        painter = QtGui.QPainter(pixmap)
        for renderer, share in layers:
            corner, side = size * (1 - share), size * share
            renderer.render(painter, QtCore.QRectF(corner, corner, side, side))
        painter.end()
        made.addPixmap(pixmap)
    return made
