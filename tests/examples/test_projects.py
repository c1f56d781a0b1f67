"""Each example is written safely, loads without a warning, floats well and passes its rules."""

import pytest

from stability_wb import InputError, assess, load_project
from stability_wb.analyses.verdict import assessment_data
from stability_wb.examples import NAMES, write_example
from stability_wb.ship.flooding.layout import layout_of
from stability_wb.ship.strength.masses import masses_of

USUAL_GM = {
    "trawler": (0.6, 1.1),
    "feeder": (0.6, 4.2),
    "motor-boat": (1.0, 2.0),
    "yacht": (1.0, 1.6),
    "ferry": (1.5, 2.5),
}


@pytest.fixture(
    scope="module",
    params=[pytest.param(x, marks=[pytest.mark.long] * (x == "ferry")) for x in NAMES],
)
def name(request):
    return request.param


@pytest.fixture(scope="module")
def project(name, tmp_path_factory):
    return load_project(write_example(name, tmp_path_factory.mktemp(name)))


def test_every_condition_floats_upright_near_an_even_keel(name, project):
    assert project.warnings == ()
    for condition in project.conditions:
        loaded = project.load(condition)
        assert loaded.heel == pytest.approx(0, abs=0.01)
        assert -0.005 < loaded.trim / loaded.length < 0.04
        assert USUAL_GM[name][0] < loaded.gm < USUAL_GM[name][1]
        assert loaded.draft <= loaded.full_draft


def test_the_example_passes_its_rules(project):
    assert assessment_data(assess(project))["status"] == "pass"


@pytest.mark.long
def test_the_feeder_is_divided_into_spaces_that_her_openings_name(tmp_path):
    project = load_project(write_example("feeder", tmp_path))
    layout = layout_of(project)
    assert (layout.warnings, layout.unassigned_volume) == ((), 0)
    assert all(opening.spaces for opening in project.ship.openings)


def test_the_ferry_has_a_weight_curve_for_strength(tmp_path):
    project = load_project(write_example("ferry", tmp_path))
    masses = masses_of(project.built, project.loaded[0].loads)
    assert (masses.warnings, masses.assumptions) == ((), ())
    assert masses.distribution.mass == pytest.approx(435 + 26 + 0.95 * 15 * 0.86 + 4.5, abs=0.5)


def test_the_yacht_earns_category_a_and_is_followed_until_she_is_upside_down(tmp_path):
    data = assessment_data(assess(load_project(write_example("yacht", tmp_path))))
    assert data["rule_sets"][0]["details"]["design_category"] == "A"
    curve = {row["heel"]: row["gz"] for row in data["conditions"][0]["curve"]}
    assert curve[150] < 0 < curve[110]
    assert curve[180] == pytest.approx(0, abs=1e-6)


def test_writing_again_restores_what_is_lost_and_touches_nothing_else(tmp_path):
    path = write_example("motor-boat", tmp_path / "new/folder")
    assert path == tmp_path / "new/folder/motor-boat.toml"
    written = path.stat().st_ino
    path.with_name("motor-boat-hull.stl").unlink()
    write_example("motor-boat", path.parent)
    assert path.with_name("motor-boat-hull.stl").exists()
    assert path.stat().st_ino == written


def test_a_file_of_the_users_is_kept_and_nothing_is_written(tmp_path):
    (tmp_path / "motor-boat.toml").write_text("my work")
    with pytest.raises(InputError, match=r"motor-boat\.toml exists and differs"):
        write_example("motor-boat", tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["my work"]


def test_an_unknown_name_lists_the_known(tmp_path):
    with pytest.raises(InputError, match="trawler, feeder, motor-boat"):
        write_example("ketch", tmp_path)


def test_a_file_in_place_of_the_folder_is_a_clear_error(tmp_path):
    (tmp_path / "taken").touch()
    with pytest.raises(InputError, match="Choose another folder"):
        write_example("motor-boat", tmp_path / "taken")
