"""The top level is fixed, and the three lists of what the workbench needs agree."""

import subprocess
import tomllib
from datetime import date
from xml.etree import ElementTree

import pytest

import stability_wb
from stability_wb.launcher.install import PACKAGES
from tests.support.freecad_profile import REPOSITORY
from tests.support.sources import MODULES, PACKAGE, imports

TOP_LEVEL = {
    *("README.md", "InitGui.py", "Init.py", "package.xml", "stability_wb", "resources", "tests"),
    *("docs", "pyproject.toml", "LICENSE", "scripts"),
}
MANIFEST = ElementTree.parse(REPOSITORY / "package.xml").getroot()
PROJECT = tomllib.loads((REPOSITORY / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def test_the_top_level_holds_the_fixed_names_only():
    try:
        tracked = subprocess.check_output(["git", "ls-files"], cwd=REPOSITORY, text=True)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("without git, the user's own files cannot be told from the project's")
    names = {path.split("/")[0] for path in tracked.splitlines()}
    assert {name for name in names if not name.startswith(".")} == TOP_LEVEL


def test_a_folder_shows_at_most_a_dozen_subjects():
    folders = {path.parent for path in MODULES.values()}
    subjects = {
        str(folder): [p for p in MODULES.values() if p.parent == folder and p.stem[0] != "_"]
        + [below for below in folders if below.parent == folder]
        for folder in folders - {PACKAGE}  # whose subjects are the layers
    }
    assert {folder: len(held) for folder, held in subjects.items() if len(held) > 12} == {}


def test_the_manifest_describes_this_release():
    assert MANIFEST.findtext("{*}version") == stability_wb.__version__
    assert MANIFEST.findtext("{*}license") == PROJECT["license"]
    assert date.fromisoformat(MANIFEST.findtext("{*}date")).year >= 2026
    assert "@" in MANIFEST.find("{*}maintainer").get("email")


def test_the_files_that_the_manifest_names_exist():
    names = [icon.text for icon in MANIFEST.iterfind(".//{*}icon")]
    names.append(MANIFEST.find("{*}license").get("file"))
    assert [name for name in names if not (REPOSITORY / name).is_file()] == []


def test_manifest_distribution_and_installer_ask_for_the_same_packages():
    depends = MANIFEST.iterfind(".//{*}depend")
    listed = {depend.text: depend.get("optional") == "true" for depend in depends}
    assert listed == {package.distribution: package.optional for package in PACKAGES}
    needed = {f"{each.distribution}>={each.oldest}" for each in PACKAGES if not each.optional}
    assert set(PROJECT["dependencies"]) == needed
    optional = {package.distribution for package in PACKAGES if package.optional}
    assert optional <= set(PROJECT["optional-dependencies"]["all"])


@pytest.mark.parametrize("package", PACKAGES, ids=lambda package: package.module)
def test_each_dependency_is_used(package):
    imported = {name.split(".")[0] for module in MODULES for name in imports(module)}
    sources = (path.read_text(encoding="utf-8") for path in MODULES.values())
    on_demand = f'require_package("{package.module}'
    assert package.module in imported or any(on_demand in source for source in sources)
