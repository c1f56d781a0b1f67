import re
from pathlib import Path

import pytest

import stability_wb as swb
from stability_wb.examples import write_example

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file(page):
    links = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_module_that_is_named_exists(page):
    files = [path.as_posix() for path in ROOT.rglob("*.py")]
    named = re.findall(r"`([\w/]+\.py)`", page.read_text("utf-8"))
    assert [name for name in named if not any(file.endswith(f"/{name}") for file in files)] == []


def test_the_python_example_runs_and_shows_every_public_function(tmp_path, monkeypatch):
    page = (ROOT / "docs" / "getting-started.md").read_text("utf-8")
    (code,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    write_example("trawler", "boat")
    names = {}
    exec(code, names)
    assert names["found"].status == "pass"
    assert set(swb.__all__) - set(re.findall(r"swb\.(\w+)", code)) == {
        "InputError",
        "StabilityError",
    }
