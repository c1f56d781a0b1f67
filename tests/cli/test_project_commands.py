from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import stability_wb as swb

BARGE = """
format = 1
criteria = [{criteria}]
[ship]
name = "Barge"
hull = {{ box = [0, 60, -6, 6, 0, 8] }}
length = 60.0
[[condition]]
name = "Departure"
weights = [{{ name = "Lightship", mass = {mass}, cog = [30, 0, {kg}] }}]
"""


@pytest.fixture
def project(tmp_path):
    def write(kg=4.0, mass=2952, criteria='"is-code.general"'):
        (tmp_path / "barge.toml").write_text(BARGE.format(kg=kg, mass=mass, criteria=criteria))
        return tmp_path / "barge.toml"

    return write


def area_to_30(gm, bm=3.0):
    """Under the GZ of a wall-sided ship."""
    cos = np.cos(np.radians(30))
    return gm * (1 - cos) + bm / 2 * (1 / cos + cos - 2)


def test_check_gives_the_wall_sided_area(command, project):
    data = command.json("check", project())
    (condition,) = data["conditions"]
    check = {each["id"]: each for each in condition["checks"]}["is-code.general.area-0-30"]
    assert (data["status"], condition["gm"], condition["heel"]) == ("pass", approx(1), 0)
    assert (check["value"], check["limit"]) == approx((area_to_30(1), 0.055), abs=1e-5)
    assert {point["heel"] for point in condition["curve"]} >= set(range(0, 61, 5))
    assert swb.assess(swb.load_project(project())).status == "pass"


def test_a_failure_and_a_missing_input_both_exit_1(command, project):
    assert command.json("check", project(kg=4.9), status=1)["status"] == "fail"
    status, out, _ = command("check", project(criteria='"sgisc.surf-riding"'))
    assert status == 1 and "MISSING-INPUT" in out and "ship.service_speed" in out


def test_the_working_is_printed_on_request(command, project):
    status, out, _ = command("check", project(criteria='"is-code.weather"'), "--working")
    assert status == 0 and "lw1" in out and "Assumed:" in out


def test_limiting_kg_of_a_box_is_set_by_its_area(command, project):
    (row,) = command.json("limiting-kg", project(), "--draft", 4)["rows"]
    least_gm = (0.055 - area_to_30(0)) / (1 - np.cos(np.radians(30)))
    assert (row["min_gm"], row["max_kg"]) == approx((least_gm, 5 - least_gm), abs=0.001)
    assert row["governed_by"] == "is-code.general.area-0-30"


def test_a_failing_ship_still_gets_her_booklet(command, project, tmp_path):
    file = tmp_path / "booklet.html"
    options = "-o", file, "--language", "es", "--sections", "summary"
    assert command.json("booklet", project(kg=4.9), *options, status=1)["status"] == "fail"
    assert "NO CUMPLE" in file.read_text("utf-8")


def test_bad_input_leaves_an_earlier_booklet_alone(command, project, tmp_path):
    file = tmp_path / "booklet.html"
    file.write_text("signed")
    assert "5904" in command.refusal("booklet", project(mass=9000), "-o", file)
    assert ".pdf" in command.refusal("booklet", project(), "-o", tmp_path / "booklet.odt")
    assert file.read_text() == "signed"


def test_an_example_is_written_and_passes(command, tmp_path):
    file = command.json("example", "motor-boat", tmp_path / "new")["file"]
    assert file == str(tmp_path / "new" / "motor-boat.toml")
    assert command.json("check", file)["status"] == "pass"
    assert "trawler" in command.refusal("example", "tanker", tmp_path)


def test_a_keel_below_the_baseline_puts_no_doubt_on_the_limit(command, project):
    file = project(criteria='"is-code.weather"')
    hull = "{ box = [0, 60, -6, 6, 0, 8] }"
    keel = "{ box = [10, 20, -0.1, 0.1, -2, 1] }"
    file.write_text(file.read_text().replace(hull, f"[{hull}, {keel}]"))
    (row,) = command.json("limiting-kg", file, "--draft", 4)["rows"]
    assert row["status"] == "pass" and 4 < row["max_kg"] < 5.1


def test_limiting_kg_prints_a_table_for_each_density_and_range_of_trim(command, tmp_path):
    text = (Path(__file__).parent.parent / "cases" / "two-densities.toml").read_text()
    file = tmp_path / "trimmed.toml"
    file.write_text(text.replace("mass=2952,cog=[30,", "mass=2952,cog=[29.2,"))
    status, out, _ = command("limiting-kg", file, "--draft", 4)
    assert status == 0 and out.count("Maximum KG at a trim by the stern of") == 2
    assert "Water density: 1.000" in out and "Water density: 1.025" in out
