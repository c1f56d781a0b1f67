"""The dashboard's and the viewer's widgets, with verdicts of the box barge."""

from dataclasses import replace

import pytest

from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.common.text import translate
from stability_wb.criteria import Criterion, find_rule_set
from stability_wb.host.gui.background.worker import worker
from stability_wb.host.gui.dashboard.board import WHOLE_SHIP, Board, judge_row, margin_text
from stability_wb.host.gui.dashboard.panel import Panel
from stability_wb.host.gui.widgets.report_view import ReportView, pages_of
from stability_wb.report.layout.outline import parts_of
from stability_wb.report.model import Cover, Paragraph, Report, Section
from tests.support.printed import reports
from tests.support.ships.barge import barge
from tests.support.windows.events import run_until

GENERAL, GRAIN = "is-code.general", "is-code.grain"


@pytest.fixture
def shown(application):
    window = QtWidgets.QWidget()

    def show(widget):
        widget.setParent(window)
        widget.resize(1000, 320)
        window.show()
        return widget

    yield show
    run_until(worker().idle)
    window.close()


def board_of(project, state):
    rows = {each: judge_row(project, find_rule_set(each)) for each in project.criteria}
    return Board(("Loaded",), project.criteria, True, rows, frozenset(rows), state)


def child(widget, name):
    run_until(worker().idle)
    return widget.findChild(QtWidgets.QWidget, name)


def test_a_cell_gives_its_verdict_in_words_and_the_worst_check_is_open(shown):
    panel = shown(Panel())
    board = board_of(barge(GENERAL, GRAIN, kg=4.9), "fail")
    panel.show_board(board)
    cell = panel.matrix.item_at(GENERAL, "Loaded")
    assert cell.text() == "FAIL\n−0.050 m"  # GM is 0.10 m, and 0.15 m is asked
    assert "Value 0.100 m At least 0.150 m" in " ".join(
        child(panel, "StabilityWorking").toPlainText().split()
    )
    panel.show_board(replace(board, fresh=frozenset(), state="out-of-date"))
    assert cell.text() == "Out of date\n(−0.050 m)"
    assert child(panel, "StabilityCheckState").isVisible()


def test_a_tick_names_every_ticked_rule_set_and_a_missing_input_names_its_key(shown):
    panel, asked = shown(Panel()), []
    panel.show_board(board_of(barge(GRAIN), "missing-input"))
    panel.matrix.toggled.connect(asked.append)
    panel.input_wanted.connect(lambda *place: asked.append(place))
    child(panel, "StabilityEnter").click()
    panel.matrix.item_at(GENERAL).setCheckState(QtCore.Qt.Checked)
    assert asked == [("condition.grain", "Loaded"), [GENERAL, GRAIN]]


def test_what_a_rule_set_says_of_the_whole_ship_has_a_column(shown):
    panel = shown(Panel())
    panel.show_board(board_of(barge("iso-12217-1"), "missing-input"))
    assert panel.matrix.item_at("iso-12217-1", WHOLE_SHIP).text() == "Missing input"


def test_a_margin_keeps_its_sign_however_small():
    check = Criterion("gm", "GM", "", "m", "confirmed").at_least(0.1499, 0.15)
    assert translate(margin_text(check), "es") == "−0,000 m"


def test_the_page_takes_light_letters_in_a_dark_theme(shown):
    view = shown(ReportView())
    view.show_report(reports.report_of(Paragraph("Words")))
    lightness = []
    for style in ("", "* { color: #eeeeee; background: #222222 }"):
        view.setStyleSheet(style)
        view.show_report(view.report)
        letters = child(view, "StabilityViewerPage").document().find("Words").charFormat()
        lightness.append(QtGui.QColor(letters.foreground().color()).lightness())
    assert lightness[0] < 60 < 200 < lightness[1]


def test_a_long_report_is_drawn_a_page_at_a_time_and_loses_nothing(shown):
    chapters = [
        Section(str(n), f"Chapter {n}", [Paragraph(f"Text {n}."), reports.weights()])
        for n in range(30)
    ]
    report = Report("Booklet", "Barge", chapters, Cover())
    assert [part for page in pages_of(report) for part in page] == parts_of(report)
    view, copied = shown(ReportView()), []
    view.show_report(report)
    assert child(view, "StabilityViewerPage").toPlainText().split() == ["Booklet", "Barge"]
    contents = child(view, "StabilityContents")
    contents.setCurrentItem(contents.topLevelItem(20))
    child(view, "StabilityNext").click()
    text = child(view, "StabilityViewerPage").toPlainText()
    assert "Text 20." in text and "Text 19." not in text
    view.copy_wanted.connect(copied.append)
    child(view, "StabilityTables").menu().actions()[0].trigger()
    assert copied == [reports.weights()]
    child(view, "StabilityLanguage").setCurrentIndex(1)
    assert "Tabla 21." in child(view, "StabilityViewerPage").toPlainText()
