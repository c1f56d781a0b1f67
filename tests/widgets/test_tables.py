"""Tables are typed into and pasted like a spreadsheet, and no figure changes on the way."""

import pytest

from stability_wb.common.errors import InputError
from stability_wb.common.qt import QtCore, QtWidgets
from stability_wb.host.gui.widgets.notation import Notation
from stability_wb.host.gui.widgets.tables.grid import Column, Row
from stability_wb.host.gui.widgets.tables.lists import Columns, Points, Table
from stability_wb.host.gui.widgets.tables.loading import Cargoes, Fills, Weights
from stability_wb.ship.results import Load
from tests.support.windows import keys

pytestmark = pytest.mark.usefixtures("application")
METRIC, SPANISH = Notation.of("m", "t"), Notation.of("m", "t", ",")
CARGO = [("Fish", 1250.5, [10, 0, 2.5]), ("Ice", 1.25, [8, -1, 3])]


def listed(table):
    return [(row.values["name"], row.values["mass"], row.values["cog"]) for row in table.value()]


def weights_of(*rows):
    table = Weights(METRIC)
    table.set_value(Row({"name": n, "mass": mass, "cog": cog}, source=n) for n, mass, cog in rows)
    return table


@pytest.mark.parametrize("notation", [METRIC, SPANISH])
@pytest.mark.parametrize(
    "text",
    [
        "Fish\t1250.5\t10\t0\t2.5\nIce\t1.250\t8\t-1\t3\n",
        "Fish\t1.250,5\t10\t\t2,5\r\nIce\t1,250\t8\t-1\t3\r\nTotal\t1251,75\r\n",
        "Fish\t1,250.5\t10\t0\t2.5\nIce\t1250 kg\t8\t-1\t3",
        "Fish,1250.5,10,0,2.5\nIce,1.25,8,-1,3",
        "Item\tVCG\tLCG\tTCG\tWeight (kg)\nFish\t2.5\t10\t0\t1250500\nIce\t3\t8\t-1\t1250",
        "Concepto;Peso;XG;YG;ZG\nFish;1250,5;10;0;2,5\nIce;1,25;8;-1;3",
    ],
)
def test_pasted_weights_are_the_same_however_the_spreadsheet_wrote_them(notation, text):
    table = Weights(notation)
    keys.paste(table.grid, text)
    assert listed(table) == CARGO


def test_a_pasted_number_that_could_be_a_thousand_is_held_up():
    table = Weights(SPANISH)
    keys.paste(table.grid, "Fish\t1.250\t10\t0\t2")
    with pytest.raises(InputError, match=r"Row 1, Mass: .* two ways"):
        table.value()
    assert keys.cell_text(table.grid, 0, "mass") == "1.250"


def test_a_pasted_column_overwrites_from_the_cursor_and_the_button_appends():
    table = weights_of(*CARGO)
    table.grid.setCurrentCell(0, 1)
    keys.paste(table.grid, "1,234.5\n7.5")
    QtWidgets.QApplication.clipboard().setText("Nets\t3\t1\t0\t5")
    keys.click(table, "paste")
    assert [row[:2] for row in listed(table)] == [("Fish", 1234.5), ("Ice", 7.5), ("Nets", 3)]
    assert [row.source for row in table.value()] == ["Fish", "Ice", None]


@pytest.mark.parametrize("text", ["", "a\t1\t" * 9, "Name\tMass\nFish\t3"])
def test_a_paste_that_cannot_be_used_says_so_and_changes_nothing(text):
    table = weights_of(*CARGO)
    keys.paste(table.grid, text)
    assert table.notice.text()
    assert listed(table) == CARGO


def test_copied_cells_paste_back_the_same():
    source, target = weights_of(*CARGO), Weights(METRIC)
    source.grid.selectAll()
    keys.press_key(source.grid, QtCore.Qt.Key_C, modifiers=QtCore.Qt.ControlModifier)
    keys.click(target, "paste")
    assert listed(target) == CARGO


def test_each_keystroke_counts_and_escape_takes_the_cell_back():
    table, seen = weights_of(*CARGO), []
    editor = keys.open_cell(table.grid, 1, "fsm")
    table.changed.connect(lambda: seen.append(table.value()[1].values["fsm"]))
    keys.type_text(editor, "12.5")
    assert (editor.text(), seen[-4:]) == ("12.5", [1, 12, 12, 12.5])
    keys.press_key(editor, QtCore.Qt.Key_Escape)
    assert seen[-1] == 0


@pytest.mark.parametrize(("row", "key"), [(0, "mass"), (0, "kind"), (2, "mass")])
def test_enter_closes_the_cell_and_moves_down_without_a_warning(row, key):
    table, warnings = weights_of(*CARGO), []
    table.show()
    previous = QtCore.qInstallMessageHandler(lambda kind, place, text: warnings.append(text))
    try:
        keys.press_key(keys.open_cell(table.grid, row, key), QtCore.Qt.Key_Return)
        QtWidgets.QApplication.processEvents()
    finally:
        QtCore.qInstallMessageHandler(previous if callable(previous) else None)
    assert [text for text in warnings if "editor" in text] == []
    assert table.grid.currentRow() == min(row + 1, 2)
    assert table.grid.indexWidget(table.grid.currentIndex()) is None


def test_rows_are_added_duplicated_grouped_and_removed():
    table = weights_of(*CARGO)
    keys.click(table, "add")
    keys.type_cells(table.grid, 2, name="Nets", mass=3, lcg=1)
    with pytest.raises(InputError, match="Row 3, VCG: This is needed"):
        table.value()
    keys.type_cells(table.grid, 2, vcg=5)
    table.grid.selectRow(0)
    keys.click(table, "duplicate")
    keys.type_cells(table.grid, 3, mass=9)
    table.grid.clearSelection()
    for row in (0, 3):
        table.grid.item(row, 0).setSelected(True)
    keys.click(table, "group")
    dialog = table.findChild(QtWidgets.QInputDialog)
    dialog.setTextValue("Catch")
    dialog.accept()
    table.grid.selectRow(2)
    keys.click(table, "remove")
    found = [(row.values["mass"], row.values["group"], row.source) for row in table.value()]
    assert found == [(1250.5, "Catch", "Fish"), (9, "Catch", None), (3, "", None)]


def test_what_follows_from_a_shape_is_shown_and_cannot_be_overwritten():
    table = Weights(METRIC)
    table.set_value([Row({"name": "Keel", "solid": "shape", "density": 11.3}, source="keel")])
    table.show_loads([Load(name="Keel", mass=4.52, cog=(5, 0, -1))])
    table.grid.setCurrentCell(0, 1)
    keys.paste(table.grid, "99\t99")
    assert keys.cell_text(table.grid, 0, "mass") == "4.520"
    assert listed(table) == [("Keel", None, None)]
    assert table.value()[0].values["solid"] == "shape"


def test_the_measure_typed_last_sets_a_fill():
    table = Fills({"a": "Fuel", "b": "Water", "c": "Ballast"}, METRIC)
    table.set_value({"a": 50})
    keys.type_cells(table.grid, 0, volume=3, density=0.9)
    table.grid.selectRow(1)
    keys.click(table, "fill_98")
    assert table.value() == {"a": {"volume": 3, "density": 0.9}, "b": 98}
    table.grid.clearSelection()
    keys.click(table, "fill_10")
    assert table.value() == {"a": {"percent": 10, "density": 0.9}, "b": 10, "c": 10}


@pytest.mark.parametrize(
    "text",
    ["0 0\n10 0,15", "0\t0\n10\t0.15", "0.0,0.0\n10,0.15", "GZ (mm)\tHeel\n0\t0\n150\t10"],
)
def test_a_curve_is_pasted_with_or_without_a_header(text):
    columns = [Column("heel", "Heel", "deg", needed=True), Column("gz", "GZ", "m", needed=True)]
    table = Columns(columns, METRIC)
    keys.paste(table.grid, text)
    assert table.value() == {"heel": [0, 10], "gz": [0, pytest.approx(0.15)]}


def test_points_without_a_header_are_in_the_unit_shown():
    table = Points(Notation.of("ft", "lb"))
    keys.paste(table.grid, "10\t0\t5")
    assert table.value() == [[3.048, 0, 1.524]]


def test_a_range_in_a_cell_fills_its_column(application):
    table = Columns([Column("heel", "Heel", "deg"), Column("gz", "GZ", "m")], Notation())
    keys.type_cells(table.grid, 0, heel="0:30:10", gz=0)
    assert table.value() == {"heel": [0, 10, 20, 30], "gz": [0, None, None, None]}


def test_a_list_amid_the_columns_takes_the_numbers_and_leaves_the_words(application):
    columns = [Column("moment", "M"), Column("reads", "D", kind=list), Column("why", "W", kind=str)]
    table = Table(columns, Notation())
    keys.paste(table.grid, "10\t0.1\t0.2\tA to port\n20\t0.3\t0.4")
    assert [tuple(row.values.values()) for row in table.value()] == [
        (10, [0.1, 0.2], "A to port"),
        (20, [0.3, 0.4], None),
    ]


def test_undo_takes_back_a_cell_a_paste_or_a_removal_at_a_time():
    table = weights_of(*CARGO)
    keys.type_cells(table.grid, 0, mass=500)
    typed = listed(table)
    table.grid.setCurrentCell(1, 0)
    keys.paste(table.grid, "Salt\t3\t9\t0\t2\nNets\t4\t9\t0\t5")
    pasted = listed(table)
    table.grid.clearSelection()
    table.grid.item(0, 0).setSelected(True)
    table.remove()
    assert [len(each) for each in (typed, pasted, listed(table))] == [2, 3, 2]
    for before in (pasted, typed, CARGO, CARGO):
        keys.press_key(table.grid, QtCore.Qt.Key_Z, modifiers=QtCore.Qt.ControlModifier)
        assert listed(table) == before


def test_undo_within_a_cell_gives_the_value_that_it_shows():
    table = weights_of(*CARGO)
    line = keys.open_cell(table.grid, 0, "mass")
    line.end(False)
    keys.press_key(line, QtCore.Qt.Key_unknown, "7")
    keys.press_key(line, QtCore.Qt.Key_Z, modifiers=QtCore.Qt.ControlModifier)
    assert (line.text(), listed(table)) == ("1250.5", CARGO)


def test_a_cargo_is_unsaid_until_it_is_chosen_and_can_be_unsaid_again():
    table = Cargoes({"hold": "Hold"}, METRIC)
    table.set_value({"hold": {"mass": 5.0}})
    grid, columns = table.grid, [column.key for column in table.grid.columns]
    for key, words, value in (
        ("cargo", "General cargo", "general"),
        ("surface", "Trimmed", "trimmed"),
    ):
        index = grid.model().index(0, columns.index(key))
        box = grid.itemDelegate().createEditor(grid, None, index)
        for choice, said in ((box.currentText(), {}), (words, {key: value}), ("", {})):
            box.setCurrentText(choice)
            grid.itemDelegate().setModelData(box, grid.model(), index)
            assert table.value() == {"hold": {"mass": 5.0, **said}}
