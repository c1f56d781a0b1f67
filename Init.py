"""FreeCAD runs this at start. Objects load the rest of their code when they open."""

import FreeCAD

from stability_wb.host.objects import ProxyRestorer

FreeCAD.addDocumentObserver(ProxyRestorer())
