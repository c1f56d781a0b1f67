"""A profile holds one copy of the workbench, and only our own files are ever removed."""

import sys

import pytest

from stability_wb.common.errors import InputError
from stability_wb.launcher import copies
from tests.support.freecad_profile import REPOSITORY, copy_checkout

needs_links = pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege there")


def test_a_second_install_drops_its_own_stale_files_and_keeps_the_users(tmp_path):
    folder = tmp_path / "Stability"
    copies.place_workbench(folder)
    for name in ("stale.py", "notes.txt", "InitGui.py", "../neighbour.txt"):
        (folder / name).write_text("changed")
    with (folder / copies.MANIFEST).open("a") as manifest:
        manifest.write("\nstale.py\n../neighbour.txt\n")
    copies.place_workbench(folder)
    assert not (folder / "stale.py").exists()
    assert (folder / "notes.txt").exists() and (tmp_path / "neighbour.txt").exists()
    assert (folder / "InitGui.py").read_bytes() == (REPOSITORY / "InitGui.py").read_bytes()


@pytest.mark.parametrize("name", ["theirs", pytest.param("link", marks=needs_links)])
def test_a_folder_that_another_made_is_left_alone(tmp_path, name):
    (tmp_path / "theirs").mkdir()
    (tmp_path / "theirs/Init.py").write_text("theirs")
    if name == "link":
        (tmp_path / "link").symlink_to(tmp_path / "theirs")
    with pytest.raises(InputError, match="left as it is"):
        copies.place_workbench(tmp_path / name)
    assert [path.read_text() for path in (tmp_path / name).iterdir()] == ["theirs"]


@needs_links
def test_a_link_to_this_copy_counts_as_installed(tmp_path):
    (tmp_path / "Stability").symlink_to(REPOSITORY)
    copies.place_workbench(tmp_path / "Stability")
    assert not (REPOSITORY / copies.MANIFEST).exists()


def test_the_same_release_under_another_name_and_with_crlf_counts_as_installed(tmp_path):
    theirs = copy_checkout(tmp_path / "boats")
    for path in (theirs / "stability_wb/common").glob("*.py"):
        path.write_text(path.read_text(encoding="utf-8"), encoding="utf-8", newline="\r\n")
    assert [copies.install_in(tmp_path)] == list(tmp_path.iterdir()) == [theirs]

    (theirs / "stability_wb/common/constants.py").write_text("GRAVITY = 10")
    with pytest.raises(InputError, match="boats holds another release"):
        copies.install_in(tmp_path)
    assert list(tmp_path.iterdir()) == [theirs]


def test_our_copy_gives_way_to_another_unless_that_is_older_or_disabled(tmp_path):
    ours, theirs = copies.install_in(tmp_path), tmp_path / "boats"
    (ours / "resources/notes.txt").write_text("the user's")
    (theirs / "stability_wb").mkdir(parents=True)
    (theirs / "stability_wb/__init__.py").touch()

    def start_beside(version):
        (theirs / "package.xml").write_text(f"<package><version>{version}</version></package>")
        return copies.keep_one_copy(tmp_path), (ours / "Init.py").exists()

    warning, kept = start_beside("0.2.9")
    assert kept and str(ours) in warning and str(theirs) in warning
    (theirs / "ADDON_DISABLED").touch()
    assert start_beside("10.0.0") == ("", True)
    (theirs / "ADDON_DISABLED").unlink()
    assert start_beside("10.0.0") == ("", False)
    assert [path.name for path in ours.rglob("*")] == ["resources", "notes.txt"]
