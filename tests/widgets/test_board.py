"""The dashboard's and the viewer's widgets, with verdicts of the box barge."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

from stability_wb.common.exhibits import Axis, Chart, HeatMap, Line, Plot, Polar
from stability_wb.common.qt import QtCore, QtGui, QtWidgets
from stability_wb.common.text import translate
from stability_wb.criteria import Criterion, find_rule_set, rule_sets
from stability_wb.host.gui.background.worker import worker
from stability_wb.host.gui.dashboard.board import WHOLE_SHIP, Board, judge_row, margin_text
from stability_wb.host.gui.dashboard.checks import Checks
from stability_wb.host.gui.dashboard.panel import Panel
from stability_wb.host.gui.widgets.readout import Readout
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


def test_the_old_plot_is_veiled_until_that_of_the_new_checks_is_drawn(shown):
    panel = shown(Panel())
    panel.show_board(board_of(barge(GENERAL), "pass"))
    veil = child(panel.detail, "StabilityVeil")
    assert not veil.isVisible()
    panel.show_board(board_of(barge(GENERAL, kg=4.9), "fail"))
    assert veil.isVisible() and veil.size() == veil.parent().viewport().size()
    assert "0.100 m" in " ".join(child(panel, "StabilityWorking").toPlainText().split())
    assert not veil.isVisible()


def test_the_titles_of_checks_wrap_where_they_do_not_fit(shown):
    checks = shown(Checks())
    checks.show_checks(board_of(barge(GENERAL), "pass").cell(GENERAL, "Loaded").checks)
    line, title = checks.fontMetrics().lineSpacing(), checks.item(1, 0).text()
    QtWidgets.QApplication.processEvents()
    assert checks.rowHeight(1) < 2 * line
    checks.resize(1000 - checks.columnWidth(0) + checks.fontMetrics().horizontalAdvance(title), 320)
    run_until(lambda: checks.rowHeight(1) >= 2 * line)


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


def test_rule_sets_that_are_off_wait_behind_one_button(shown):
    panel = shown(Panel())
    panel.show_board(board_of(barge(GENERAL), "pass"))

    def listed():
        return sum(not panel.matrix.isRowHidden(row) for row in range(panel.matrix.rowCount()))

    assert listed() == 1
    child(panel, "StabilityOthers").click()
    assert listed() == len(rule_sets())
    child(panel, "StabilityOthers").click()
    assert listed() == 1
    panel.show_board(board_of(replace(barge(), criteria=()), "not-applicable"))
    assert listed() == len(rule_sets())


def test_a_check_is_chosen_in_the_table_and_shows_its_working(shown):
    panel = shown(Panel())
    panel.show_board(board_of(barge(GENERAL, kg=4.9), "fail"))
    table = child(panel, "StabilityChecks")
    table.setCurrentCell(0, 0)
    assert "At least 0.0550" in " ".join(child(panel, "StabilityWorking").toPlainText().split())


@pytest.mark.parametrize(("height", "tabs"), [(400, "Plot, 3D view"), (200, "Plot, Checks")])
def test_the_checks_take_no_height_from_the_plot_or_the_matrix(shown, height, tabs):
    panel = shown(Panel())
    panel.resize(1100, height)
    panel.show_board(board_of(barge(GENERAL), "pass"))
    run_until(lambda: ", ".join(map(panel.tabs.tabText, (0, 1))) == tabs)
    assert child(panel, "StabilityWorking").height() > panel.detail.height() - 10
    assert not panel.matrix.verticalScrollBar().maximum()


def test_a_button_without_room_for_its_words_shows_its_icon(shown):
    panel = shown(Panel())
    button = child(panel, "StabilityOthers")
    for width, style in ((700, "IconOnly"), (1400, "TextBesideIcon")):
        panel.resize(width, 300)
        assert button.toolButtonStyle() == getattr(QtCore.Qt, f"ToolButton{style}")


def test_the_cursor_reads_a_curve_where_the_picture_shows_it(shown):
    line = Line([0, 100], [0, 2], "Lever", "bold")
    plot = Plot(Axis("Heel", "deg", 0, 100), Axis("GZ", "m", 0, 2), [line])
    view = shown(ReportView())
    view.resize(900, 600)
    view.show_report(reports.report_of(Paragraph("Words"), Chart("Levers", [plot])))
    page = child(view, "StabilityViewerPage")
    (box,) = page.chart_boxes().values()
    picture, reading = page.viewport().grab().toImage(), child(view, "StabilityReadout")
    hair = page.viewport().findChild(QtWidgets.QFrame, "StabilityHair")
    for share in (0.5, 0.8):
        x = round(box.left() + share * box.width())
        page.read_at(x, round(box.top() + 0.3 * box.height()))
        heel, lever = map(
            float, re.fullmatch(r"Heel: (.*)°\nLever: (.*) m", reading.text()).groups()
        )
        frame = hair.geometry()
        rows = range(frame.top() + 3, frame.bottom() - 3)
        inked = [y for y in rows if picture.pixelColor(x, y).lightness() < 80]
        drawn = 2 * (frame.bottom() - sum(inked) / len(inked)) / frame.height()
        assert (lever, drawn) == (pytest.approx(heel / 50), pytest.approx(lever, abs=0.02))
    page.read_at(round(box.left()) + 2, round(box.center().y()))
    assert reading.isHidden()


def test_the_cursor_reads_a_logarithmic_curve_a_gap_a_cell_and_a_polar_chart():
    def read(panel, across=0.5, down=0.45):
        return Readout(Chart("", [panel]), 400, 400, "en").at(across, down).lines

    up = Axis("Index", logarithmic=True)
    at, value = (
        float(line.split(": ")[1]) for line in read(Plot(Axis("x"), up, [Line([0, 4], [1, 1e4])]))
    )
    assert value == pytest.approx(10**at, rel=0.01)
    broken = Line([0, 1, 2, 3, 4], [1, 1, math.nan, 1, 1], "Curve")
    assert read(Plot(Axis("x"), Axis("y"), [broken]))[1].startswith("y: ")
    cells = HeatMap(Axis("T"), Axis("H"), [5, 6, 7], [1, 2, 3], np.arange(9).reshape(3, 3), up)
    assert read(cells, 0.2, 0.1) == ["T: 5", "H: 3", "Index: 6"]
    polar = Polar(Axis("Speed", "kn"), [0, 20], [0, 180], [])
    headings = [int(read(polar, 0.5, down)[0][9:-1]) for down in (0.2, 0.8)]
    assert headings == pytest.approx([0, 180], abs=1)  # the margins are not quite alike
