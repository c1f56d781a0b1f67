"""FreeCAD is found where each system's installer puts it, or through the setting."""

import pytest

from stability_wb.common.errors import MissingPackageError, StabilityError
from stability_wb.launcher.jobs import describe_freecad
from stability_wb.launcher.locate import SETTING, find_freecad, installed_programs


def program(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)
    return path


def test_on_windows_the_newest_release_comes_first(tmp_path):
    releases = ("26.3", "1.10", "1.9", "0.21")
    programs = [program(tmp_path / f"FreeCAD {each}/bin/FreeCADCmd.exe") for each in releases]
    assert list(installed_programs("win32", {"ProgramFiles": str(tmp_path)})) == programs


@pytest.mark.parametrize(
    ("system", "path"),
    [
        ("darwin", "Applications/FreeCAD.app/Contents/Resources/bin/freecadcmd"),
        ("linux", "Applications/FreeCAD_1.0.2-conda-Linux-x86_64-py311.AppImage"),
    ],
)
def test_an_application_in_the_home_folder_is_found(tmp_path, system, path):
    assert program(tmp_path / path) in installed_programs(system, {"HOME": str(tmp_path)})


@pytest.mark.parametrize("setting", ["{}", '"{}"', "{}/bin", "{}/bin/freecadcmd"])
def test_the_setting_names_the_program_or_its_folder(tmp_path, monkeypatch, setting):
    expected = program(tmp_path / "my cad/bin/freecadcmd")
    monkeypatch.setenv(SETTING, setting.format(tmp_path / "my cad"))
    assert find_freecad() == expected


def test_a_wrong_setting_is_an_error_and_not_passed_over(tmp_path, monkeypatch):
    monkeypatch.setenv(SETTING, str(tmp_path))
    with pytest.raises(MissingPackageError, match=SETTING):
        find_freecad()


@pytest.mark.parametrize(
    ("text", "message"),
    [("#!/bin/sh\necho out of memory\nexit 3\n", "status 3.*out of memory"), ("", "be started")],
)
def test_a_program_that_gives_no_answer_is_an_error(tmp_path, monkeypatch, text, message):
    monkeypatch.setenv(SETTING, str(program(tmp_path / "broken", text)))
    with pytest.raises(StabilityError, match=message):
        describe_freecad()
