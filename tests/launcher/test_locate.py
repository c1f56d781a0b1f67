"""FreeCAD is found where each system's installer puts it, or through the setting."""

import operator
import os
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest

from stability_wb.analyses.direct_assessment.jobs import processes
from stability_wb.analyses.direct_assessment.jobs.calls import Call
from stability_wb.common.errors import InputError, MissingPackageError, StabilityError
from stability_wb.launcher import install
from stability_wb.launcher.cad_files import handed_over
from stability_wb.launcher.jobs import describe_freecad
from stability_wb.launcher.locate import SETTING, find_freecad, installed_programs
from tests.support.freecad_profile import REPOSITORY

SCRIPT, SHELL = (".bat", "@echo off") if sys.platform == "win32" else ("", "#!/bin/sh")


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
    ("name", "message"),
    [(f"broken{SCRIPT}", "status 3.*out of memory"), ("empty.exe", "be started")],
)
def test_a_program_that_gives_no_answer_is_an_error(tmp_path, monkeypatch, name, message):
    program(tmp_path / f"broken{SCRIPT}", f"{SHELL}\necho out of memory\nexit 3\n")
    program(tmp_path / "empty.exe")
    monkeypatch.setenv(SETTING, str(tmp_path / name))
    with pytest.raises(StabilityError, match=message):
        describe_freecad()


@pytest.fixture
def strangers_folder(tmp_path, monkeypatch):
    """The present folder, first on the search paths, with programs that must not run."""
    for name in ("freecadcmd", "pip", "pip3", "python3", "helper"):
        program(tmp_path / "project" / f"{name}{SCRIPT}", f"{SHELL}\necho > ran\n")
    for name in ("pip.py", "numpy.py"):
        program(tmp_path / "project" / name, "open('ran', 'w')")
    monkeypatch.chdir(tmp_path / "project")
    monkeypatch.setenv("PATH", os.pathsep.join(["", ".", "../project", str(tmp_path / "bin")]))
    yield
    assert not os.path.exists("ran")


@pytest.mark.parametrize("setting", ["", "freecadcmd"])
def test_freecad_is_not_taken_from_the_present_folder(
    strangers_folder, tmp_path, monkeypatch, setting
):
    # Wine's cmd, unlike that of Windows, cannot be told to leave out the present folder.
    calls = "" if sys.platform == "win32" else "helper"
    expected = program(tmp_path / f"bin/freecadcmd{SCRIPT}", f"{SHELL}\n{calls}\n")
    monkeypatch.setenv(SETTING, setting)
    assert find_freecad() == expected
    with pytest.raises(StabilityError, match="stopped with status"):
        describe_freecad()


@pytest.mark.parametrize("executable", [sys.executable, "freecad", ""])
def test_nor_is_pip_or_python(strangers_folder, monkeypatch, executable):
    monkeypatch.setattr(sys, "executable", executable)
    monkeypatch.setenv("PYTHONPATH", ".")
    any(map(install._runs, install._pips()))
    processes.interpreter.__wrapped__()


def test_nor_is_a_module_of_the_command_line(strangers_folder, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(REPOSITORY))
    command = [sys.executable, "-m", "stability_wb.cli", "example", "trawler", "."]
    subprocess.run(command, input="", capture_output=True, check=True)


def test_nor_is_a_module_of_a_worker(strangers_folder, monkeypatch):
    monkeypatch.setattr(sys, "path", ["", *sys.path])
    with closing(processes.Processes(np.ones(2), 1, Path(sys.executable))) as pool:
        pool.submit(Call(operator.contains, 1))
        assert pool.collect(None)[0][1] == "true"


# Stands in for the launcher: it starts the real FreeCAD, if the job lies where a sandbox sees it.
_LAUNCHER = """#!/bin/sh
for expected in {arguments}; do [ "$1" = "$expected" ] || exit 7; shift; done
case "$STABILITY_SCRIPT" in "$HOME/{shared}"/*) exec {freecad} "$@" ;; esac
exit 8
"""


@pytest.mark.skipif(not shutil.which("freecadcmd"), reason="needs a FreeCAD for Linux")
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
