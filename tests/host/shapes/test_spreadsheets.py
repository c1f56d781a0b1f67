"""A spreadsheet of the document serves as any table, and the ship follows it."""

import re
import zipfile

import pytest

import stability_wb as swb
from stability_wb.common.errors import InputError
from stability_wb.criteria.second_generation.inputs import Resistance, scatter_table
from stability_wb.host import api
from stability_wb.launcher import cad_files
from stability_wb.ship.inputs.gz_table import read_gz_table
from tests.support.documents import LIGHTSHIP, add_barge, add_sheet, box_gm, metres, one, reopen

WEIGHTS = (
    "Cargo list\n\nname,mass,lcg,tcg,vcg\nCoal,=40*1.125,30,(0.25),4\nOre,45000 kg,30 m,0.25,4"
)
OFFSETS = "x (m),0,8 m\n0,6,6\n30,=B2,=C2\n60,=B2,=C2"


@pytest.fixture
def listed(document, ship):
    sheet = add_sheet(document, WEIGHTS)
    api.edit(one(ship, "condition"), weight_list=sheet)
    return sheet


def gm(ship):
    return metres(one(ship, "condition").GM)


def test_the_ship_follows_its_weight_list(document, ship, listed, tmp_path):
    assert gm(ship) == pytest.approx(box_gm(LIGHTSHIP + 90))
    assert api.project(ship).loaded[0].heel == pytest.approx(0, abs=1e-6)
    listed.set("B4", "145")
    assert api.status(one(ship, "condition")).state == "out-of-date"
    document.recompute()
    assert gm(ship) == pytest.approx(box_gm(LIGHTSHIP + 190))
    document = reopen(document, tmp_path)
    (ship,) = api.ships(document)
    assert api.status(one(ship, "condition")).state == "current"
    document.Table.set("B4", "45")
    document.recompute()
    assert gm(ship) == pytest.approx(box_gm(LIGHTSHIP + 90))


@pytest.mark.parametrize("content", ["=1/0", "heavy", "5 m"])
def test_a_bad_cell_fails_the_condition(document, ship, listed, content):
    listed.set("B4", content)
    document.recompute()
    assert api.status(one(ship, "condition")).state == "failed"


def test_a_deleted_list_is_missed(document, ship, listed):
    document.removeObject(listed.Name)
    document.recompute()
    assert "deleted" in api.status(one(ship, "condition")).message


def test_a_file_and_a_spreadsheet_are_not_both_taken(document, ship, listed):
    one(ship, "condition").WeightList = "other.csv"
    document.recompute()
    assert "Keep one" in api.status(one(ship, "condition")).message


def test_every_other_kind_of_table_may_be_a_spreadsheet(document, ship):
    seas = add_sheet(document, "Hs/Tz,6.5,8.5\n1.125,1,1\n2.5,0,2")
    drag = add_sheet(document, "speed,resistance\n5,10\n10,40 kN\n15,90.125")
    levers = add_sheet(document, "heel,gz\n0,0\n20 deg,0.125\n40,300 mm\n60,0.1")
    api.add(ship, "sgisc", scatter_table=seas)
    api.add(ship, "resistance", table=drag)
    figures = {"displacement": 2952, "kg": 4, "gm": 1, "draft": 4, "gz_table": levers}
    api.add(ship, "condition", name="Booklet", tabulated=figures)
    project = api.project(ship)
    assert scatter_table(project).heights.tolist() == [1.125, 2.5]
    assert project.section(Resistance).points()[1] == pytest.approx([10, 40, 90.125])
    table = project.condition("Booklet").tabulated.gz_table
    assert read_gz_table(table).gz == pytest.approx((0, 0.125, 0.3, 0.1))


@pytest.mark.parametrize("way", ["exported", "saved", "saved and read apart"])
def test_the_list_goes_with_the_ship(document, ship, listed, tmp_path, monkeypatch, way):
    path = tmp_path / ("ship.toml" if way == "exported" else "ship.FCStd")
    api.export_project(ship, path) if way == "exported" else document.saveAs(str(path))
    if way.endswith("apart"):
        monkeypatch.setattr(cad_files, "readers_here", lambda: None)
    assert swb.load_project(path).loaded[0].displacement == pytest.approx(LIGHTSHIP + 90)
    assert gm(api.import_project(document, path)) == pytest.approx(box_gm(LIGHTSHIP + 90))


def test_values_from_before_the_last_change_are_never_read(document, ship, listed, tmp_path):
    document.saveAs(str(tmp_path / "ship.FCStd"))
    # As FreeCAD saves it again where the workbench is absent.
    with (
        zipfile.ZipFile(tmp_path / "ship.FCStd") as old,
        zipfile.ZipFile(tmp_path / "later.FCStd", "w") as new,
    ):
        for name in old.namelist():
            date = rb'(name="LastModifiedDate".*?value=")\d{4}'
            new.writestr(name, re.sub(date, rb"\g<1>2999", old.read(name), count=1, flags=re.S))
    listed.set("B4", "145")
    document.saveCopy(str(tmp_path / "touched.FCStd"))
    for name in ("later.FCStd", "touched.FCStd"):
        with pytest.raises(InputError, match="not up to date"):
            swb.load_project(tmp_path / name)


def test_the_hull_follows_its_offsets(document, tmp_path):
    ship = add_barge(document, api.import_offsets(document, add_sheet(document, OFFSETS)))
    assert gm(ship) == pytest.approx(box_gm())
    document = reopen(document, tmp_path)
    (ship,) = api.ships(document)
    for cell in ("B2", "C2"):
        document.Table.set(cell, "7000 mm")
    document.recompute()
    assert gm(ship) == pytest.approx(box_gm(breadth=14))
    document.save()
    assert swb.load_project(document.FileName).loaded[0].gm == pytest.approx(box_gm(breadth=14))
    document.Table.set("B2", "wide")
    document.recompute()
    assert api.status(one(ship, "condition")).state == "failed"


@pytest.mark.parametrize("from_file", [True, False])
def test_a_table_with_no_deck_gives_a_flooding_line(document, tmp_path, from_file):
    text = "x (m),0,8 m\n0,6,6\n30,6,6\n60,6,6"
    (tmp_path / "lines.csv").write_text(text)
    table = tmp_path / "lines.csv" if from_file else add_sheet(document, text)
    solid = api.import_offsets(document, table)
    solid.Placement.Base.z = 500
    add_barge(document, solid)
    document = reopen(document, tmp_path)
    built = swb.load_project(document.FileName).loaded[0].built
    assert built.hull.volume == pytest.approx(60 * 12 * 8)
    assert len(built.flooding_line) > 40
    assert built.flooding_line[:, 2] == pytest.approx(8.5)
    api.edit(api.ships(document)[0], watertight_deck=True)
    document.recompute()
    document.save()
    assert not len(swb.load_project(document.FileName).loaded[0].built.flooding_line)


def test_offsets_are_imported_with_their_spacings(document, tmp_path):
    (tmp_path / "lines.csv").write_text("Station,WL0,WL1,WL2\n0,3,3,3\n5,3,3,3\n10,3,3,3")
    with pytest.raises(InputError, match="station_spacing"):
        api.import_offsets(document, tmp_path / "lines.csv")
    assert not document.Objects
    solid = api.import_offsets(
        document, tmp_path / "lines.csv", station_spacing=2, waterline_spacing=1.5
    )
    assert solid.Shape.Volume == pytest.approx(20 * 6 * 3 * 1e9)
    assert any("watertight" in note for note in solid.Notes)
