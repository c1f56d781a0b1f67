"""A workbook gives what its table gives as text, and a code page is named."""

import datetime
import zipfile

import openpyxl
import pytest

from stability_wb.common.errors import InputError
from stability_wb.criteria.second_generation.inputs import Resistance
from stability_wb.dynamics.seas.scatter import read_scatter_table
from stability_wb.geometry import load_hull
from stability_wb.project import load_project
from stability_wb.ship.inputs.gz_table import read_gz_table
from stability_wb.ship.inputs.weight_list import parse_weight_list, read_weight_list
from stability_wb.tabular.sheets import read_sheet

HEADER = ["Item", "Mass", "LCG", "TCG", "VCG"]
WEIGHTS = [["Weights"], [], HEADER, ["Winch", 1.125, 12.375, "(0.2)", 3]]


@pytest.fixture
def book(tmp_path):
    def save(change=None, **sheets):
        made = openpyxl.Workbook()
        made.remove(made.active)
        for title, rows in sheets.items():
            sheet = made.create_sheet(title)
            for row in rows:
                sheet.append(row)
        if change:
            change(made)
        made.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return save


def test_every_kind_of_table_is_found_in_a_workbook(book):
    path = book(
        cover=[["Yard no. 7"]],
        weights=WEIGHTS,
        levers=[["heel", "gz"], [0, 0], [30, 0.125], [60, 0.1], [70, 0]],
    )
    listed = read_weight_list(path)
    assert (listed.weights[0].mass, listed.weights[0].cog) == (1.125, (12.375, -0.2, 3))
    assert 'only the worksheet "weights"' in listed.notes[0]
    assert read_gz_table(path).gz == (0, 0.125, 0.1, 0)
    seas = read_scatter_table(book(a=[["Hs/Tz", 6.125, 8], [1.125, 1, None], [2, 1, 2]]))
    assert (seas.heights[0], seas.periods[0], seas.weights[1, 1]) == (1.125, 6.125, 0.5)
    assert Resistance(table=book(a=[[5, 1.125], [10, 4], [15, 9]])).points()[1][0] == 1.125


def test_the_offsets_of_one_worksheet_are_picked_by_its_name(book):
    path = book(**{f"B{2 * y}": [["x", 0, 1.125], [0, y, y], [20, y, y]] for y in (2, 3)})
    with pytest.raises(InputError, match="worksheets B4, B6"):
        load_hull(path)
    assert load_hull(path, objects=["B6"]).volume == pytest.approx(20 * 6 * 1.125, rel=2e-5)
    with pytest.raises(InputError, match="which are: B4, B6"):
        load_hull(path, objects=["B5"])


def test_a_hidden_worksheet_is_left_out_and_a_format_gives_its_unit(book):
    def change(made):
        made["old"].sheet_state = "hidden"
        made["new"]["B4"].number_format = '0.0" kg"'

    [weight] = read_weight_list(book(change, new=WEIGHTS, old=WEIGHTS)).weights
    assert weight.mass == pytest.approx(0.001125)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("=1+1", "row 2: a formula has no saved value"),
        ("#DIV/0!", "is not a number"),
        (datetime.date(2000, 2, 6), "is not a number"),
        (True, "is not a number"),
        ("1,250", "a decimal or a number of thousands"),
    ],
)
def test_a_cell_that_is_no_sure_number_is_refused(book, cell, cause):
    with pytest.raises(InputError, match=cause):
        read_weight_list(book(a=[HEADER, ["Winch", 2.5, 3, cell, 1]]))


def test_a_workbook_that_unpacks_without_end_is_refused(tmp_path):
    with (
        zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as member,
    ):
        for _ in range(101):
            member.write(bytes(1_000_000))
    with pytest.raises(InputError, match="the limit"):
        read_weight_list(tmp_path / "a.xlsx")


def test_a_sheet_written_as_text_reads_the_same(book):
    path = book(a=[*WEIGHTS, ["Rope, wet", "2,5", 1, -0.125, 2]])
    text = read_sheet(path, bool).as_csv()
    assert parse_weight_list(text).weights == read_weight_list(path).weights


@pytest.mark.parametrize("cell", ["(0.2)", "( 0,2 )", "(0.2) m", "(20 cm)", "(2E-01)"])
def test_brackets_make_a_number_negative(cell):
    [weight] = parse_weight_list(f"name;mass;lcg;vcg\n(1);(2);(3);(4)\nA;5;{cell};1").weights
    assert weight.cog[0] == pytest.approx(-0.2)


@pytest.mark.parametrize("cell", ["(-0.2)", "(0.2", "-(0.2)", "(0.2)-", "(0.2)(3)"])
def test_doubtful_brackets_are_refused(cell):
    with pytest.raises(InputError, match="not a number"):
        parse_weight_list(f"name;mass;lcg;vcg\nA;5;{cell};1")


@pytest.mark.parametrize(
    ("names", "encoding", "called"),
    [
        ("Máquinas;Tripulación;Pañol nº 2;Agua 15°C", "cp1252", None),
        ("Kühlwasser;Ölwanne;Maßgut;Équipage à bord;Brændstof;Tripulação;m³", "cp1252", None),
        ("Veiðarfæri;Áhöfn;Þilfar", "cp1252", None),
        ("Корпус;Главный двигатель;Топливо", "cp1251", "Windows-1251"),
        ("Корпус;Главный двигатель;Топливо", "koi8_r", "KOI8-R"),
        ("Σκάφος;Καύσιμα;Πλήρωμα", "cp1253", "Windows-1253"),
        ("Kadłub;Załoga;Urządzenia", "cp1250", "Windows-1250"),
        ("Příď;Posádka;Nádrž", "cp1250", "Windows-1250"),
        ("Yakıt;Mürettebat;Ağırlık;Baş", "cp1254", "Windows-1254"),
        ("Máquinas;Tripulación;Pañol", "cp850", "DOS 850"),
        ("Máquinas;Tripulación;Pañol", "mac_roman", "Mac Roman"),
        ("船体;エンジン;燃料タンク", "cp932", "Shift JIS"),
        ("船体;主机;燃油;压载水", "gbk", "GBK"),
        ("선체;연료;승무원", "cp949", "EUC-KR"),
    ],
)
def test_a_code_page_that_is_not_western_is_named(tmp_path, names, encoding, called):
    rows = [f"{name};{mass};1;0;1" for mass, name in enumerate(names.split(";"), 10)]
    (tmp_path / "a.csv").write_bytes("\n".join([";".join(HEADER), *rows]).encode(encoding))
    listed = read_weight_list(tmp_path / "a.csv")
    assert [weight.name for weight in listed.weights] == names.split(";")
    assert [called in note for note in listed.notes] == ([True] if called else [])


def test_a_project_file_in_a_code_page_gets_the_warning_too(tmp_path):
    text = 'format = 1\n[ship]\nname = "Баржа"\nhull = { box = [0, 20, -3, 3, 0, 3] }'
    (tmp_path / "ship.toml").write_bytes(text.encode("cp1251"))
    project = load_project(tmp_path / "ship.toml")
    assert project.ship.name == "Баржа"
    assert "Windows-1251" in project.warnings[0]


@pytest.mark.parametrize("merged", ["C3:D3", "B3:B4"])
def test_a_merged_figure_is_not_read_as_an_empty_cell(book, merged):
    rows = [["12 m launch"], ["x (m)", 0, 1, 2], [0, 2, 2, 2], [12, 2, 2, 2]]
    titled = book(lambda made: made["lines"].merge_cells("A1:D1"), lines=rows)
    assert load_hull(titled).volume == pytest.approx(96, rel=2e-5)
    with pytest.raises(InputError, match="Unmerge"):
        load_hull(book(lambda made: made["lines"].merge_cells(merged), lines=rows))


def test_a_merged_tcg_is_not_taken_for_the_centreline(book):
    rows = [HEADER, ["Winch", 1, 2, 3, 4], ["Wire", 2, 2, 3, 4]]
    with pytest.raises(InputError, match=r"row 3.*Unmerge"):
        read_weight_list(book(lambda made: made["list"].merge_cells("D2:D3"), list=rows))


def listed_with(heading, mass="Mass"):
    return parse_weight_list(f"Item,{mass},LCG,VCG,{heading}\nDrums,6,2,3,4").weights[0]


@pytest.mark.parametrize("heading", ["FS moment (t.m)", "Free surface", "F.S. Mom."])
def test_free_surface_moments_are_found_under_other_headings(heading):
    assert listed_with(heading).fsm == 4


@pytest.mark.parametrize("heading", ["No. off", "Pcs", "Number of items", "Max FSM", "FS corr."])
def test_quantities_and_free_surfaces_are_never_dropped(heading):
    with pytest.raises(InputError, match=r"quantity|fsm"):
        listed_with(heading)


def test_a_total_mass_needs_no_quantity():
    assert listed_with("Pcs", "Total mass (t)").mass == 6
