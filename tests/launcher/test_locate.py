"""FreeCAD is found where each system's installer puts it, or through the setting."""

import os
import shutil

import pytest

from stability_wb.common.errors import InputError, MissingPackageError, StabilityError
from stability_wb.launcher.cad_files import handed_over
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
        ("linux", ".local/share/flatpak/exports/bin/org.freecad.FreeCAD"),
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


# Stands in for the launcher: it starts the real FreeCAD, if the job lies where a sandbox sees it.
_LAUNCHER = """#!/bin/sh
for expected in {arguments}; do [ "$1" = "$expected" ] || exit 7; shift; done
case "$STABILITY_SCRIPT" in "$HOME/{shared}"/*) exec {freecad} "$@" ;; esac
exit 8
"""


@pytest.mark.parametrize(
    ("named", "started", "arguments", "shared"),
    [
        ("snap/bin/freecad", "snap/bin/freecad.cmd", "", "snap/freecad/common"),
        (
            "exports/bin/org.freecad.FreeCAD",
            "bin/flatpak",
            "run --command=FreeCADCmd org.freecad.FreeCAD",
            ".var/app/org.freecad.FreeCAD",
        ),
    ],
    ids=["Snap", "Flatpak"],
)
def test_a_sandbox_gets_its_job_and_a_file_it_cannot_see_is_explained(
    tmp_path, monkeypatch, named, started, arguments, shared
):
    text = _LAUNCHER.format(arguments=arguments, shared=shared, freecad=shutil.which("freecadcmd"))
    program(tmp_path / started, text)
    monkeypatch.setenv(SETTING, str(program(tmp_path / named)))
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)
    unseen = tmp_path / "unseen.step"
    with (
        pytest.raises(InputError, match=r"installed as a (Snap|Flatpak), which cannot see"),
        handed_over("hand_over_cad", "parts.npz", unseen, []),
    ):
        pass
