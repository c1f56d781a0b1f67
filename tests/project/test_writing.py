import json
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from stability_wb.common.errors import InputError
from stability_wb.project import from_data, load_project, save_project, to_data
from stability_wb.ship import Project, Shape, Weight
from stability_wb.ship.shapes.bodies import triangles_of
from tests.support.ships import hulls
from tests.support.ships.loading import barge, condition, tank

FORMAT_1 = Path(__file__).parent / "files" / "format-1.toml"


def test_a_saved_project_loads_as_it_was(tmp_path):
    project = load_project(FORMAT_1)
    save_project(project, tmp_path / "ship.toml")
    assert load_project(tmp_path / "ship.toml") == project
    assert from_data(json.loads(json.dumps(to_data(project)))).fingerprint == project.fingerprint


@given(name=st.text(max_size=120), mass=st.floats(0, 1e9))
def test_any_name_and_number_survive(tmp_path_factory, name, mass):
    path = tmp_path_factory.mktemp("project") / "ship.toml"
    name += '"\\\ufeff\x7f\n'
    laden = condition(np.float64(mass), name=name, tanks={name: 50})
    project = Project(ship=barge(name=name, tanks=(tank(name),)), conditions=(laden,))
    save_project(project, path)
    assert load_project(path) == project


def test_meshes_are_saved_without_loss_and_move_with_their_folder(tmp_path):
    hull = hulls.round_bilge(frames=16, girth=7)
    ship = barge(
        hull=Shape.of(hull, "Casco / ñ"),
        length=30,
        tanks=(tank(shape=Shape.of(hulls.box(10, 13.1, -1, 1 / 3, 1, 2))),),
        lightship=(Weight(name="Shell", plate=Shape.of(hull), mass_per_area=0.1),),
    )
    project = Project(ship=ship, conditions=(condition(150, (14, 0, 2), tanks={"Fuel": 40}),))
    (tmp_path / "first").mkdir()
    save_project(project, tmp_path / "first" / "ship.toml")
    again = load_project(Path(shutil.move(tmp_path / "first", tmp_path / "moved")) / "ship.toml")
    assert np.array_equal(triangles_of(again.ship.hull), hull)
    assert again.loaded[0].loads == project.loaded[0].loads
    assert again.loaded[0].gz([20, 50]) == pytest.approx(project.loaded[0].gz([20, 50]), abs=1e-7)


def test_a_file_stays_found_from_another_folder(tmp_path):
    (tmp_path / "weights.csv").write_text("name,mass,lcg,vcg\nSteel,48,30,4\n")
    (tmp_path / "out").mkdir()
    project = Project(ship=barge(lightship_list=tmp_path / "weights.csv"))
    save_project(project, tmp_path / "out" / "ship.toml")
    assert '"../weights.csv"' in (tmp_path / "out" / "ship.toml").read_text()
    assert load_project(tmp_path / "out" / "ship.toml").fingerprint == project.fingerprint


def test_a_failed_save_leaves_the_earlier_file(tmp_path, monkeypatch):
    project = load_project(FORMAT_1)
    save_project(project, tmp_path / "ship.toml")

    def disk_full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", disk_full)
    with pytest.raises(InputError, match="No space left"):
        save_project(replace(project, conditions=()), tmp_path / "ship.toml")
    assert load_project(tmp_path / "ship.toml") == project
    assert [path.name for path in tmp_path.iterdir()] == ["ship.toml"]
