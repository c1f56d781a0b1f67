"""Documents, CAD files and project files give the same ship, and nothing in a file runs."""

import sys
import zipfile

import FreeCAD
import numpy as np
import Part
import pytest

import stability_wb as swb
from stability_wb.common.errors import InputError
from stability_wb.examples import write_example
from stability_wb.geometry.files import cad
from stability_wb.host import api
from stability_wb.host.document import tree
from stability_wb.launcher import cad_files
from stability_wb.project import reading
from tests.support.documents import add_barge, add_box, add_hull, box_gm, metres, one

HULL = [[0, -6, 0], [60, 6, 8]]


def bounds(model):
    points = np.concatenate(model.parts).reshape(-1, 3)
    return np.array([points.min(axis=0), points.max(axis=0)])


def saved(document, path):
    document.saveCopy(str(path))
    return path


def values(assessment):
    return [check.value or 0 for condition in assessment.conditions for check in condition.checks]


@pytest.fixture
def apart(monkeypatch):
    """Takes the way of a Python that cannot import FreeCAD."""
    for module in (cad, cad_files):
        monkeypatch.setattr(module, "readers_here", lambda: None)
    monkeypatch.setenv("STABILITY_MESH_CACHE", "off")


@pytest.fixture
def loaded_ship(document, ship, tmp_path):
    (tmp_path / "list.csv").write_text("name,mass,lcg,tcg,vcg\nCargo,40,30,0,2\n")
    tank = api.add(
        ship, "tank", name="Fuel", shape=add_box(document, 20, 30, -4, 4, 0, 3), density=0.85
    )
    api.add(ship, "opening", name="Vent", at=(10, -5, 9))
    api.add(ship, "heeling_lever", name="Wind", kind="wind", wind_speed=40)
    api.edit(ship, criteria=["is-code.general", "is-code.weather"], bilge="sharp")
    api.edit(one(ship, "condition"), tanks={tank: 50}, weight_list=tmp_path / "list.csv")
    return ship


@pytest.mark.parametrize("suffix", [".step", ".IGES", ".brep"])
def test_exchange_files_come_in_metres(document, tmp_path, suffix):
    shape, path = add_hull(document).Shape, tmp_path / f"casco ñ{suffix}"
    getattr(shape, f"export{suffix[1:].title()}")(str(path))
    hull = swb.load_hull(path)
    assert hull.bounds == pytest.approx(np.array(HULL))
    assert hull.volume == pytest.approx(5760)


@pytest.mark.parametrize("suffix", [".step", ".iges", ".brep", ".FCStd"])
@pytest.mark.parametrize("content", [b"", b"not a model"])
def test_an_unreadable_file_gives_one_clear_error(tmp_path, suffix, content):
    (path := tmp_path / f"hull{suffix}").write_bytes(content)
    with pytest.raises(InputError, match="hull"):
        cad.read_cad(path)


def test_a_document_gives_its_finished_shape_or_the_one_named(document, tmp_path):
    cut = document.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = (
        add_box(document, 0, 70, -6, 6, 0, 8),
        add_box(document, 60, 80, -7, 7, -1, 9),
    )
    container = document.addObject("App::Part", "Container")
    container.addObjects([cut.Base, cut.Tool, cut])
    container.Placement.Base.z = 1000
    document.recompute()
    path = saved(document, tmp_path / "hull.FCStd")
    assert bounds(cad.read_cad(path)) == pytest.approx(np.add(HULL, (0, 0, 1)))
    add_box(document, 0, 1, 0, 1, 0, 1, "Crate").Label = "A crate"
    saved(document, path)
    with pytest.raises(InputError, match="Container, A crate"):
        cad.read_cad(path)
    assert bounds(cad.read_cad(path, ["A crate"]))[1] == pytest.approx([1, 1, 1])
    assert list(FreeCAD.listDocuments()) == [document.Name]


def test_a_hull_saved_before_its_recompute_is_rebuilt(document, tmp_path):
    fusion = document.addObject("Part::MultiFuse", "Fusion")
    fusion.Shapes = [add_box(document, 0, 30, -6, 6, 0, 8), add_box(document, 20, 50, -6, 6, 0, 8)]
    document.recompute()
    fusion.Shapes[1].Length = 40000
    path = saved(document, tmp_path / "hull.FCStd")
    assert bounds(cad.read_cad(path)) == pytest.approx(np.array(HULL))


def test_a_hull_linked_from_another_document_is_found(document, tmp_path):
    hull = add_hull(document)
    document.saveAs(str(tmp_path / "lines.FCStd"))
    assembly = FreeCAD.newDocument("Assembly")
    assembly.saveAs(str(tmp_path / "assembly.FCStd"))
    link = assembly.addObject("App::Link", "Link")
    link.LinkedObject, link.LinkTransform = hull, True
    add_barge(assembly, link)
    assembly.save()
    for name in (assembly.Name, document.Name):
        FreeCAD.closeDocument(name)
    assert swb.load_project(tmp_path / "assembly.FCStd").loaded[0].gm == pytest.approx(box_gm())


def test_reading_a_document_imports_nothing_that_it_names(document, ship, tmp_path, monkeypatch):
    (tmp_path / "marker_module.py").write_text("class Proxy: pass\n")
    monkeypatch.syspath_prepend(tmp_path)
    document.addObject("App::FeatureTest", "Foreign")
    document.addObject("Spreadsheet::Sheet", "Sheet").set("A1", "=1+1")
    document.recompute()
    source, path = saved(document, tmp_path / "source.FCStd"), tmp_path / "named.FCStd"
    with zipfile.ZipFile(source) as archive, zipfile.ZipFile(path, "w") as out:
        for name in archive.namelist():
            content = archive.read(name).replace(b"App::FeatureTest", b"marker_module::Thing")
            out.writestr(name, content.replace(b"stability_wb.host.objects", b"marker_module"))
    assert reading.read_document(path).loaded[0].gm == pytest.approx(box_gm())
    assert "marker_module" not in sys.modules


def test_a_separate_freecad_gives_the_same_ship_and_hull(document, loaded_ship, tmp_path, apart):
    path = saved(document, tmp_path / "ship.FCStd")
    assert values(swb.assess(swb.load_project(path))) == values(api.assess(loaded_ship))
    assert bounds(cad.read_cad(path)) == pytest.approx(np.array(HULL))


def test_a_project_file_carries_the_ship_out_and_back(document, loaded_ship, tmp_path):
    api.export_project(loaded_ship, tmp_path / "ship.toml")
    expected = values(api.assess(loaded_ship))
    assert values(swb.assess(swb.load_project(tmp_path / "ship.toml"))) == expected
    twin = api.import_project(document, tmp_path / "ship.toml")
    assert values(api.assess(twin)) == pytest.approx(expected, rel=1e-9)
    assert api.project(twin).sections == api.project(loaded_ship).sections


def test_a_ship_known_from_her_booklet_needs_no_hull(document):
    table = {"heel": [0, 10, 20, 30, 40, 50], "gz": [0, 0.2, 0.4, 0.55, 0.6, 0.5]}
    ship = api.new_ship(document, criteria=["is-code.general"], length=100, breadth=16)
    figures = {"displacement": 5000, "draft": 5, "kg": 6, "gm": 1.1, "flooding_angle": 45}
    condition = api.add(ship, "condition", name="Full", tabulated=figures | table)
    assert (metres(condition.GM), document.Verdict.Verdict) == (pytest.approx(1.1), "pass")


def test_offsets_become_a_valid_solid(document, tmp_path):
    rows = [f"{x},{y},{z}" for x in (0, 30, 60) for y, z in ((0, 0), (6, 2), (6, 8))]
    (tmp_path / "offsets.csv").write_text("\n".join(["x,y,z", *rows]))
    shape = api.import_offsets(document, tmp_path / "offsets.csv").Shape
    assert isinstance(shape, Part.Solid)
    assert shape.isValid()
    assert shape.Volume / 1e9 == pytest.approx(60 * 12 * 7)


@pytest.mark.parametrize("name", ["trawler", "motor-boat"])
def test_an_example_on_solids_agrees_with_its_project_file(name, tmp_path):
    document = api.make_example(name)
    assert {obj.ResultState for obj in document.Objects if tree.is_ours(obj)} == {"current"}
    assert document.Verdict.Verdict == "pass"
    from_file = swb.load_project(write_example(name, tmp_path)).loaded
    for condition, loaded in zip(api.find(document.Ship, "condition"), from_file, strict=True):
        assert metres(condition.GM) == pytest.approx(loaded.gm, abs=0.005)
        assert metres(condition.Draft) == pytest.approx(loaded.draft, abs=0.005)
    hull = api.project(document.Ship).built.hull
    assert hull.volume == pytest.approx(document.Solid.Shape.Volume / 1e9, rel=5e-4)


def test_a_body_with_a_sketch_is_read_from_its_document(document, tmp_path):
    body = document.addObject("PartDesign::Body", "Body")
    sketch = body.newObject("Sketcher::SketchObject", "Sketch")
    corners = [FreeCAD.Vector(x, y) * 1000 for x, y in ((0, -6), (60, -6), (60, 6), (0, 6))]
    sketch.addGeometry([Part.LineSegment(corners[n - 1], corners[n]) for n in range(4)])
    pad = body.newObject("PartDesign::Pad", "Pad")
    pad.Profile = sketch
    pad.setExpression("Length", "2 * 4 m")
    document.recompute()
    document.saveCopy(str(tmp_path / "bare.FCStd"))
    add_barge(document, body)
    assert document.Verdict.Verdict == "pass"
    assert bounds(cad.read_cad(tmp_path / "bare.FCStd")) == pytest.approx(np.array(HULL))


@pytest.mark.parametrize("suffix", [".iges", ".step", ".brep"])
def test_a_file_that_was_cut_short_is_refused_in_plain_words(tmp_path, suffix):
    path, shape = tmp_path / f"hull{suffix}", Part.makeBox(6e4, 1.2e4, 8e3)
    getattr(shape, f"export{suffix[1:].title()}")(str(path))
    path.write_bytes(path.read_bytes()[:-900])
    with pytest.raises(InputError, match=r"cannot be read: [\w ]+\. Export"):
        cad.read_cad(path)


def test_a_unit_that_cannot_mend_the_size_of_a_cad_file_is_said_to_be_unused(tmp_path):
    Part.makeBox(60, 12, 8).exportBrep(str(path := tmp_path / "hull.brep"))
    assert any('"m" was not applied' in warning for warning in swb.load_hull(path, "m").warnings)


@pytest.mark.parametrize("cell", ["=5000", "=Nothing.Mass"])
def test_an_expression_whose_source_is_stale_or_in_error_is_refused(document, tmp_path, cell):
    ship = add_barge(document)
    sheet = document.addObject("Spreadsheet::Sheet", "Masses")
    sheet.set("A1", "=2000")
    one(ship, "weight").setExpression("Mass", "Masses.A1")
    document.recompute()
    document.saveAs(str(path := tmp_path / "bound.FCStd"))
    assert reading.read_document(path).loaded[0].displacement == pytest.approx(2000)
    sheet.set("A1", cell)
    if "Nothing" in cell:
        document.recompute()
    document.save()
    with pytest.raises(InputError, match="not up to date"):
        reading.read_document(path)
