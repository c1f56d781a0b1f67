"""The workbench speaks FreeCAD's language, by translation files that match the catalogues."""

import FreeCAD
import FreeCADGui
import pytest

from scripts import make_translations
from stability_wb.common.addon import resource_path
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.host.gui.commands.menu import every_command
from tests.support import documents
from tests.support.windows import gui, keys

pytestmark = pytest.mark.usefixtures("workbench")
STALE = "The translation files are out of date. Run scripts/make_translations.py."


@pytest.fixture(params=[name for name in FreeCADGui.supportedLocales() if "Spanish" in name])
def spanish(request, spin):
    FreeCADGui.setLocale(request.param)
    spin(0.1)
    yield
    FreeCADGui.setLocale("English")
    spin(0.1)


def test_the_translation_files_are_current():
    source = resource_path("translations", "Stability_es.ts").read_text(encoding="utf-8")
    assert source == make_translations.source_file("es"), STALE
    wanted = make_translations.messages("es")
    for locale in make_translations.LOCALES["es"]:
        compiled = QtCore.QTranslator()
        assert compiled.load(str(resource_path("translations", f"Stability_{locale}.qm")))
        found = {c: {text: compiled.translate(c, text) for text in wanted[c]} for c in wanted}
        assert found == wanted, STALE


def test_menus_tooltips_panels_and_errors_are_in_spanish(spanish, main_window):
    assert "Estabilidad" in [menu.text() for menu in main_window.menuBar().actions()]
    for command in every_command():
        (action,) = FreeCADGui.Command.get(f"Stability_{command.name}").getAction()
        assert action.text() != command.text
        assert command.tip not in action.toolTip()
    ship = documents.add_barge(FreeCAD.newDocument("Idioma"))
    tip = ship.getDocumentationOfProperty("FullDraft")
    assert QtCore.QCoreApplication.translate("App::Property", tip).startswith(
        "Calado a plena carga [m]. Si"
    )
    gui.double_click(ship)
    labels = [label.text() for label in gui.find("StabilityPanel").findChildren(QtWidgets.QLabel)]
    assert "Puntal de trazado" in labels
    assert gui.find("StabilityPanel").minimumSizeHint().width() <= gui.NARROWEST
    keys.type_text(gui.field("depth"), "-1")
    gui.press("Ok")
    assert "Puntal de trazado" in gui.problem()
    assert "Give" not in gui.problem()
