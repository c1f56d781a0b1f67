"""What the command line prints is readable, whatever the names in a project."""

import os
import subprocess
import sys

import pytest

from stability_wb.cli.output import _block
from stability_wb.common.exhibits import Column, Row, Table
from tests.support.ships.booklets import BARGE


@pytest.fixture
def project(tmp_path):
    def write(name):
        (tmp_path / "barge.toml").write_text(BARGE.replace("Departure", name), encoding="utf-8")
        return tmp_path / "barge.toml"

    return write


def test_redirected_output_is_utf_8(project):
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONIOENCODING": ""}
    command = [sys.executable, "-m", "stability_wb.cli", "check", project("Ελπίδα")]
    said = subprocess.run(command, env=os.environ | plain, capture_output=True).stdout
    assert "Ελπίδα".encode() in said


def test_a_missing_glyph_is_a_warning_each_time(command, project, tmp_path):
    words = [
        "booklet",
        project("Full \u0378"),
        "-o",
        tmp_path / "a.pdf",
        "--sections",
        "conditions",
    ]
    for _ in range(2):
        assert "Warning: A name is not printed correctly" in command(*words)[2]


def test_a_name_in_an_error_cannot_steer_the_terminal(command):
    said = command.refusal("check", "no\u202e\x1b[2Jship.toml")
    assert "ship.toml" in said and said.rstrip().isprintable()


def test_columns_stay_in_line_beside_wide_and_right_to_left_names():
    rows = [Row([name, 1]) for name in ("abcd", "海洋", "\u05d0\u05d1")]
    lines = _block(Table("", [Column("Item"), Column("n")], rows)).splitlines()
    assert lines[2:] == ["abcd  1", "海洋  1", "\u200e\u05d0\u05d1\u200e    1"]
