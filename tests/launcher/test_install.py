"""The installer writes only its own files. Fetching packages is tried by scripts/try-packages."""

import os
import subprocess
import zipfile

import FreeCAD
import pytest

import stability_wb
from stability_wb.common.errors import InputError, MissingPackageError
from stability_wb.launcher import install
from stability_wb.launcher.locate import find_freecad
from tests.support.freecad_profile import REPOSITORY, make_profile


def test_freecad_reads_the_manifest():
    metadata = FreeCAD.Metadata(str(REPOSITORY / "package.xml"))
    assert (metadata.Name, metadata.Version) == ("Stability", stability_wb.__version__)
    assert [each.Classname for each in metadata.Content["workbench"]] == ["StabilityWorkbench"]


def test_a_second_install_drops_its_own_stale_files_and_keeps_the_users(tmp_path):
    folder = tmp_path / "Stability"
    install.place_workbench(folder)
    for name in ("stale.py", "notes.txt", "InitGui.py", "../neighbour.txt"):
        (folder / name).write_text("changed")
    with (folder / install.MANIFEST).open("a") as manifest:
        manifest.write("\nstale.py\n../neighbour.txt\n")
    install.place_workbench(folder)
    assert not (folder / "stale.py").exists()
    assert (folder / "notes.txt").exists() and (tmp_path / "neighbour.txt").exists()
    assert (folder / "InitGui.py").read_bytes() == (REPOSITORY / "InitGui.py").read_bytes()


@pytest.mark.parametrize("name", ["theirs", "link"])
def test_a_folder_that_another_made_is_left_alone(tmp_path, name):
    (tmp_path / "theirs").mkdir()
    (tmp_path / "theirs/Init.py").write_text("theirs")
    (tmp_path / "link").symlink_to(tmp_path / "theirs")
    with pytest.raises(InputError, match="left as it is"):
        install.place_workbench(tmp_path / name)
    assert [path.read_text() for path in (tmp_path / name).iterdir()] == ["theirs"]


def test_a_link_to_this_copy_counts_as_installed(tmp_path):
    (tmp_path / "Stability").symlink_to(REPOSITORY)
    install.place_workbench(tmp_path / "Stability")
    assert not (REPOSITORY / install.MANIFEST).exists()


@pytest.fixture
def offline_profile(tmp_path, monkeypatch):
    monkeypatch.setenv("FREECAD_USER_HOME", str(tmp_path))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    return tmp_path


def test_an_optional_package_that_cannot_be_had_is_a_warning(offline_profile, monkeypatch):
    absent = install.Package("absent_package", "absent-package", "1.0", optional=True)
    monkeypatch.setattr(install, "PACKAGES", (install.PACKAGES[0], absent))
    done = install.install()
    assert done.folder == offline_profile / "Mod/Stability"
    assert (done.folder / "package.xml").is_file()
    assert done.packages == ()
    assert ["absent-package" in warning for warning in done.warnings] == [True]


def test_a_needed_package_that_is_too_old_is_an_error(offline_profile, monkeypatch):
    monkeypatch.setattr(install, "PACKAGES", (install.Package("numpy", "numpy", "99.0"),))
    with pytest.raises(MissingPackageError, match=r"loads numpy .* 99\.0 or later"):
        install.install()


_FOLLOW_THE_ADVICE = """
from stability_wb.common.errors import MissingPackageError, require_package
try:
    print("FOUND", require_package("ballast").MASS, flush=True)
except MissingPackageError as error:
    exec(str(error).rpartition("FreeCAD: ")[2])
"""


def test_the_remedy_for_a_missing_package_works_within_freecad(tmp_path):
    if not any(map(install._runs, install._pips())):
        pytest.skip("there is no pip")
    with zipfile.ZipFile(tmp_path / "ballast-1.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr("ballast.py", "MASS = 42")
        for name, text in {
            "METADATA": "Metadata-Version: 2.1\nName: ballast\nVersion: 1.0\n",
            "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
            "RECORD": "",
        }.items():
            wheel.writestr(f"ballast-1.0.dist-info/{name}", text)
    # The needed packages that FreeCAD's own Python may lack are not in this test's index.
    script = "import stability_wb.launcher.install as i; i.PACKAGES = ()" + _FOLLOW_THE_ADVICE
    offline = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path), "PYTHONPATH": ""}
    options = {"env": os.environ | make_profile(tmp_path) | offline, "text": True}
    said = [subprocess.check_output([find_freecad(), "-c", script], **options) for _ in range(2)]
    assert ["FOUND 42" in each for each in said] == [False, True]
