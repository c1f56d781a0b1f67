"""Installing into a real FreeCAD. Fetching from the network is tried by scripts/try-packages."""

import os
import subprocess
import zipfile
from dataclasses import replace

import FreeCAD
import pytest

import stability_wb
from stability_wb.common.errors import InputError, MissingPackageError
from stability_wb.launcher import install
from stability_wb.launcher.locate import find_freecad
from tests.support.freecad_profile import REPOSITORY, copy_checkout, make_profile


def test_freecad_reads_the_manifest():
    metadata = FreeCAD.Metadata(str(REPOSITORY / "package.xml"))
    assert (metadata.Name, metadata.Version) == ("Stability", stability_wb.__version__)
    assert [each.Classname for each in metadata.Content["workbench"]] == ["StabilityWorkbench"]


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


def in_freecad(script, **settings):
    environment = os.environ | {"PYTHONPATH": "", "SCRIPT": script} | settings
    options = {"env": environment, "text": True, "stderr": subprocess.STDOUT}
    start = "import os; exec(os.environ['SCRIPT'])"  # FreeCAD 1.1 crashes on a long argument
    return subprocess.check_output([find_freecad(), "-c", start], **options)


# The list of allowed packages is given, or the installer would download it.
_ADDON_MANAGER = """
import os
from Addon import Addon
from addonmanager_installer import AddonInstaller
clone = os.environ["CLONE"]
addon = Addon(os.path.basename(clone), clone, Addon.Status.NOT_INSTALLED, "main")
assert AddonInstaller(addon, allow_list=["shapely"]).run()
"""
_USE = """
from stability_wb.host import api, objects
print("FROM", api.__file__, objects.__file__, flush=True)
"""


@pytest.mark.parametrize(
    ("order", "name"),
    [
        ("manager, command", "boats"),
        *(("command, manager", n) for n in ("Stability", "A", "boats")),
    ],
)
def test_the_addon_manager_and_the_command_leave_one_copy(
    offline_profile, monkeypatch, name, order
):
    if FreeCAD.Version()[:2] == ["0", "20"]:
        pytest.skip("this FreeCAD's Addon Manager has no installer class")
    monkeypatch.setattr(install, "PACKAGES", [p for p in install.PACKAGES if not p.optional])
    clone = copy_checkout(offline_profile / "clones" / name)
    ways = {
        "manager": lambda: in_freecad(_ADDON_MANAGER, CLONE=str(clone)),
        "command": install.install,
    }
    for way in order.split(", "):
        ways[way]()
    said, kept = in_freecad(_USE), offline_profile / "Mod" / name
    assert (
        f"FROM {kept}/stability_wb/host/api.py {kept}/stability_wb/host/objects.py"
        in said.replace("/./", "/")
    )
    assert "Traceback" not in said
    assert [path for path in kept.parent.iterdir() if path.is_dir()] == [kept]


BALLAST = install.Package("ballast", "ballast", "1.0", optional=True)


@pytest.fixture
def packages(offline_profile, monkeypatch):
    """The profile's folder of packages. pip can fetch only `ballast`, and `lead`, which it uses."""
    if not any(map(install._runs, install._pips())):
        pytest.skip("there is no pip")
    sources = {"ballast": "from lead import MASS; __version__ = '1.0'", "lead": "MASS = 42"}
    for module, source in sources.items():
        needs = "Requires-Dist: lead\n" if module == "ballast" else ""
        with zipfile.ZipFile(offline_profile / f"{module}-1.0-py3-none-any.whl", "w") as wheel:
            wheel.writestr(f"{module}.py", source)
            for name, text in {
                "METADATA": f"Metadata-Version: 2.1\nName: {module}\nVersion: 1.0\n{needs}",
                "WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
                "RECORD": "",
            }.items():
                wheel.writestr(f"{module}-1.0.dist-info/{name}", text)
    make_profile(offline_profile)
    monkeypatch.setenv("PIP_FIND_LINKS", str(offline_profile))
    monkeypatch.setattr(install, "PACKAGES", (BALLAST,))
    folder = install._package_folder(install._describe())
    folder.mkdir(parents=True, exist_ok=True)
    return folder


_FOLLOW_THE_ADVICE = f"""
import stability_wb.launcher.install as install
from stability_wb.common.errors import MissingPackageError, require_package
install.PACKAGES = [install.{BALLAST!r}]
try:
    print("FOUND", require_package("ballast").MASS, flush=True)
except MissingPackageError as error:
    exec(str(error).rpartition("FreeCAD: ")[2])
"""


@pytest.mark.parametrize("way", ["advice", "install"])
@pytest.mark.parametrize(
    ("there", "mass", "set_aside"),
    [
        ({}, 42, []),
        ({"lead.py": "MASS = 7"}, 7, []),  # another add-on's
        ({"ballast.py": "import rust"}, 42, ["ballast.py"]),
        ({"ballast.py": "import lead", "lead.py": "import rust"}, 42, ["ballast.py", "lead.py"]),
    ],
)
def test_a_missing_or_broken_package_loads_afterwards(
    packages, tmp_path, way, there, mass, set_aside
):
    for name, source in there.items():
        (packages / name).write_text(source)
    if way == "install":
        assert install.install().packages == ("ballast",)
    else:
        assert "FOUND" not in in_freecad(_FOLLOW_THE_ADVICE)
    assert f"FOUND {mass}" in in_freecad(_FOLLOW_THE_ADVICE)
    assert sorted(path.name for path in tmp_path.glob(f"{install.REPLACED}/*/*")) == set_aside


def test_a_package_that_the_addon_index_forbids_is_not_fetched(packages, monkeypatch):
    monkeypatch.setattr(install, "PACKAGES", (replace(BALLAST, barred_from=(3, 11)),))
    [warning] = install.install().warnings
    assert "Addon Index does not allow ballast" in warning
    with pytest.raises(MissingPackageError, match="Addon Index does not allow ballast"):
        install.add_packages("ballast")
    assert list(packages.iterdir()) == []


@pytest.mark.parametrize(
    ("name", "error", "message"),
    [
        ("requests", InputError, "does not use requests"),
        ("--upgrade", InputError, "does not use --upgrade"),
        ("numpy", MissingPackageError, "would ignore a copy in your profile"),
    ],
)
def test_only_our_own_packages_are_added_and_none_in_vain(offline_profile, name, error, message):
    with pytest.raises(error, match=message):
        install.add_packages(name)
