import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from stability_wb.cli.values import number_list
from tests.geometry.repair.test_sections import dinghy
from tests.support.ships.hulls import box

LOADING = ("--mass", 2952, "--cog", "30,0,4")


def wall_sided(heel, gm=1.0, bm=3.0):
    angle = np.radians(heel)
    return np.sin(angle) * (gm + bm / 2 * np.tan(angle) ** 2)


def column(data, key):
    return [row[key] for row in data["rows"]]


def test_hydrostatics_of_a_box(command, barge):
    (row,) = command.json("hydrostatics", barge, "--draft", 4, "--density", 1)["rows"]
    expected = {"draft": 4, "volume": 2880, "displacement": 2880, "lcb": 30, "kb": 2, "lcf": 30}
    expected |= {"waterplane_area": 720, "kmt": 5, "kml": 77, "wetted_area": 720 + 4 * 144}
    assert {key: row[key] for key in expected} == approx(expected)


@pytest.mark.parametrize("heels", [["--heel=-30:30:10"], ["--heel", "-30:30:10"]])
def test_gz_of_a_box_is_wall_sided(command, barge, heels):
    data = command.json("gz", barge, *LOADING, *heels)
    assert column(data, "heel") == [-30, -20, -10, 0, 10, 20, 30]
    assert column(data, "gz") == approx(wall_sided(np.arange(-30, 31, 10)), abs=1e-6)


def test_a_wave_raises_b_of_a_box_by_its_mean_square(command, barge):
    data = command.json("gz", barge, *LOADING, "--heel", 0, "--wave", "60,2,30")
    assert data["gm"] == approx(1 + 0.5 / (2 * 4), abs=1e-6)


def test_kn_is_gz_about_the_keel(command, barge):
    data = command.json("kn", barge, "--mass", "2214,2952", "--heel", "10,20")
    assert column(data, "mass") == [2214, 2214, 2952, 2952]
    expected = [wall_sided(heel, km, bm) for km, bm in ((5.5, 4), (5, 3)) for heel in (10, 20)]
    assert column(data, "kn") == approx(expected, abs=1e-6)


def test_a_ship_with_negative_gm_lolls(command, barge):
    data = command.json("equilibrium", barge, "--mass", 2952, "--cog", "30,0,5.1")
    assert data["heel"] == approx(np.degrees(np.arctan(np.sqrt(2 * 0.1 / 3))))
    assert "lolls" in data["warnings"][0]


def test_bonjean_of_a_box(command, barge):
    data = command.json("bonjean", barge, "--station", "0,60", "--draft", "1,9")
    assert column(data, "area") == approx([12, 96, 12, 96])


def test_a_model_in_other_axes_and_units_is_placed(command, stl):
    x, y, z = np.moveaxis(box() + np.array([-30, 0, -4]), -1, 0) * 1000
    turned = stl(np.stack([-y, z, -x], axis=-1))
    placing = ("--unit", "mm", "--bow", "-z", "--up", "+y", "--origin", "-30,0,-4")
    data = command.json("gz", turned, *placing, *LOADING, "--heel", 20)
    assert column(data, "gz") == approx([wall_sided(20)], abs=1e-6)


def test_a_submerged_hull_has_no_centre_of_flotation(command, barge):
    data = command.json("hydrostatics", barge, "--draft", 9)
    assert (data["rows"][0]["lcf"], data["rows"][0]["volume"]) == (None, approx(5760))
    assert "no waterplane" in data["warnings"][0]


def test_the_table_for_people_has_units_and_no_negative_zero(command, barge):
    status, out, _ = command("gz", barge, *LOADING, "--heel=-0.00001,20")
    assert status == 0
    assert f"{wall_sided(20):.4f}" in out and "deg" in out and "-0.0" not in out


def test_check_hull_reports_a_repair(command, stl):
    data = command.json("check-hull", stl(box()[:, ::-1]))
    assert data["usable"] and data["findings"] and data["volume"] == approx(5760)


@pytest.mark.parametrize(
    ("options", "named"),
    [
        (("--mass", 0), "mass"),
        (("--mass", -5), "-5"),
        (("--mass", 6000), "5904"),
        (("--mass", "nan"), "nan"),
        (("--cog", "30,0"), "X,Y,Z"),
        (("--cog", "30,0,inf"), "inf"),
        (("--heel", "200"), "200"),
        (("--heel", "0:90:0"), "never"),
        (("--heel", "0:90:1e-9"), "2000"),
        (("--density", 1025), "1.025"),
        (("--wave", "0,1,0"), "length"),
        (("--bow", "+z"), "different axes"),
    ],
)
def test_bad_input_gives_one_message(command, barge, options, named):
    assert named in command.refusal("gz", barge, *LOADING, "--heel", 10, "--json", *options)


@pytest.mark.parametrize("content", [None, b"", b"not a hull at all"])
def test_an_unreadable_file_is_named(command, tmp_path, content):
    path = tmp_path / "boat.stl"
    if content is not None:
        path.write_bytes(content)
    assert "boat.stl" in command.refusal("hydrostatics", path, "--draft", 1)


@given(st.integers(-500, 500), st.integers(1, 200), st.integers(1, 50))
def test_a_range_holds_both_ends_and_round_steps(start, count, step):
    stop = start + count * step
    expected = [value / 10 for value in range(start, stop + 1, step)]
    assert number_list(f"{start / 10}:{stop / 10}:{step / 10}") == expected


def test_help_imports_no_numpy():
    code = (
        "import sys; from stability_wb.cli import main\n"
        "try: main(['--help'])\nfinally: print('numpy' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert "hydrostatics" in done.stdout and done.stdout.endswith("False\n")


def test_a_table_may_start_at_the_keel(command, barge):
    data = command.json("hydrostatics", barge, "--draft", "0:4:2")
    assert column(data, "volume") == approx([0, 1440, 2880])
    assert column(data, "kb") == [None, approx(1), approx(2)]
    assert "clear of the water" in command.refusal("hydrostatics", barge, "--draft", 0)


def test_an_error_repeats_the_doubt_on_the_axes(command, stl):
    athwart = stl(box(-6, 6, 0, 60))
    assert "--bow" in command.refusal("gz", athwart, *LOADING, "--heel", 10)


def test_a_wave_that_would_break_is_a_warning(command, barge):
    data = command.json("gz", barge, *LOADING, "--heel", 10, "--wave", "30,5,0")
    assert "would break" in data["warnings"][0]


def test_a_heel_with_no_equilibrium_is_a_gap(command, stl):
    """With G far aft and high, this barge stands on end upright, and floats when upside down."""
    words = "gz", stl(box(x1=20)), "--mass", 984, "--cog", "7,0,6.5", "--heel", "0,180"
    data = command.json(*words)
    upright, capsized = data["rows"]
    assert (upright["gz"], upright["trim_angle"], data["gm"]) == (None, None, None)
    assert column(data, "equilibrium") == [False, True]
    assert capsized["gz"] == approx(0, abs=1e-6)
    assert any("no equilibrium at 0°" in warning for warning in data["warnings"])
    assert "nan" not in command(*words)[1]
    assert "stand on end" in command.refusal(*words[:-1], "0")


def test_a_trim_beyond_30_degrees_is_warned_of(command, stl):
    hull = stl(box(x1=20))
    for words in (["gz", "--mass", 984, "--cog", "10,0,2"], ["kn", "--mass", 984]):
        for trim, warned in ((11, False), (12, True)):  # tan 30° is 11.55 m in 20 m
            data = command.json(words[0], hull, *words[1:], "--heel", 10, "--trim", trim)
            assert any("beyond 30°" in warning for warning in data["warnings"]) == warned


def test_dry_wells_and_yaw_reach_the_hull(command, stl):
    data = command.json("hydrostatics", stl(dinghy()), "--draft", 0.3, "--dry-wells")
    assert column(data, "volume") == approx([3])
    bounds = command.json("check-hull", stl(box()), "--yaw", -90)["bounds"]
    assert np.array(bounds) == approx(np.array([[-6, -60, 0], [6, 0, 8]]))


def test_tables_come_in_feet_on_request_and_json_never_does(command, barge):
    asked = "hydrostatics", barge, "--draft", 3.048, "--units", "imperial"
    status, out, _ = command(*asked)
    assert status == 0
    assert all(word in out for word in ("10.000", "2213.9", "TPI", "63.99 lb/ft³", "196.850 ft"))
    assert "always metric" in command.refusal(*asked, "--json")
