import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from stability_wb import ship
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Record, entries
from stability_wb.project import from_data, load_project, parse_project

FORMAT_1 = Path(__file__).parent / "files" / "format-1.toml"
TEXT = FORMAT_1.read_text(encoding="utf-8")


def test_format_1_keeps_its_meaning():
    project = load_project(FORMAT_1)
    modelled, tabulated = project.loaded
    kg = (1000 * 4 + 1816 * 4.5 + 136 + 10 + 0.85 * 10 * 8**3 / 12) / 2952
    assert (modelled.draft, modelled.kg, modelled.flooding_angle) == approx((4, kg, 45))
    assert (modelled.windage.area, modelled.keel_area) == approx((315, 10.8))
    assert (tabulated.has_hull, tabulated.gm) == (False, 0.8)
    assert project.criteria == ("is-code.general", "is-code.weather")
    assert project.sections["iso-12217-1"].hull_beam == 3.39


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_every_usual_encoding_gives_the_same_project(tmp_path, encoding):
    (tmp_path / "ship.toml").write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert load_project(tmp_path / "ship.toml") == load_project(FORMAT_1)


def test_a_tabulated_condition_needs_no_ship_table():
    alone = TEXT[TEXT.rindex("[[condition]]") :]
    assert parse_project(alone).loaded[0].gz([30]) == approx([0.65])


def test_paths_are_relative_to_the_file(tmp_path, monkeypatch):
    (tmp_path / "boat" / "lists").mkdir(parents=True)
    (tmp_path / "boat" / "lists" / "a.csv").write_text("name,mass,lcg,vcg\nAnchor,48,30,4\n")
    text = TEXT.replace("[ship]", "[ship]\nlightship_list = 'lists\\a.csv'")
    (tmp_path / "boat" / "ship.toml").write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    project = load_project("boat/ship.toml")
    monkeypatch.chdir(tmp_path / "boat")
    assert project.loaded[0].displacement == approx(3000)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("length = 60", "lenght = 60", 'ship: The key "lenght" is unknown. Did you mean "length"?'),
        ("full_draft", "full_draught", 'Did you mean "full_draft"?'),
        ("breadth = 12", "beam = 12", 'Did you mean "breadth"?'),
        ("[[tank]]", "[[tanks]]", 'Did you mean "tank"?'),
        ("[iso-12217-1]", "[iso-12217_1]", 'Did you mean "iso-12217-1"?'),
        ("roll_period", "Roll_Period", 'condition["Departure"]: The key "Roll_Period"'),
        ("crew_limit", "crew_limt", 'iso-12217-1: The key "crew_limt"'),
        ("is-code.weather", "is-code.wether", 'Did you mean "is-code.weather"?'),
        ("[ship]", "[ship]\ncriteria = []", '"criteria" belongs at the top of the file'),
        ("mass = 1816", 'mass = "1816 t"', 'condition["Departure"].weights["Cargo"].mass is "1816'),
        ("mass = 1000", "mass = nan", 'lightship["Steel"].mass is nan'),
        ("mass = 1000", "mass = true", "mass is true"),
        ("mass = 1000", "mass = 1e300", "mass is 1e+300"),
        ("at = [10, -5, 9]", "at = [10, -5]", "Give a list of 3 numbers."),
        ("at = [10, -5, 9]", 'at = [10, "-5", 9]', 'opening["Vent"].at[2] is "-5"'),
        ('bilge = "round"', 'bilge = "hard"', 'Give one of: "round", "sharp".'),
        ("density = 0.85", "density = -0.85", 'tank: "Fuel": density is -0.85 t/m3'),
        ("density = 0.85", "", 'tank["Fuel"]: The key "density" is missing'),
        ("{ sounding = 2 }", "120", '"Fuel" is filled to 120 %'),
        ("From the booklet", "Departure", '2 conditions are named "Departure"'),
        ("format = 1", "format = 2\n[future]", "has format 2"),
        ("format = 1", "format = 0", "format is 0"),
        ("depth = 8.0", "depth = 8,5", "Line 10, "),
        ("depth = 8.0", "depth = 8,5", "decimal point"),
        ("depth = 8.0", "depth =\xa08.0", "no-break spaces"),
        ('"Vent"', "“Vent”", "straight quotes"),
    ],
)
def test_a_mistake_is_named_with_its_place(tmp_path, old, new, message):
    (tmp_path / "ship.toml").write_text(TEXT.replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError, match=r"ship\.toml: .*" + re.escape(message)):
        load_project(tmp_path / "ship.toml")


@pytest.mark.parametrize("text", ["# nothing", "a = " + "[" * 5000, "a = " + "9" * 5000, "[ship"])
def test_text_that_is_no_project_is_refused(text):
    with pytest.raises(InputError):
        parse_project(text)


def slots(data):
    for key in range(len(data)) if isinstance(data, list) else data:
        yield data, key
        if isinstance(data[key], list | dict):
            yield from slots(data[key])


VALUES = st.recursive(
    st.booleans() | st.floats() | st.integers() | st.text(max_size=3) | st.dates(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.just("name"), inner),
    max_leaves=4,
)


@settings(max_examples=80)
@given(st.integers(0, 10_000), VALUES)
def test_any_value_in_any_place_is_taken_or_refused_with_a_message(index, value):
    data = tomllib.loads(TEXT)
    places = list(slots(data))
    holder, key = places[index % len(places)]
    holder[key] = value
    try:
        assert len(from_data(data).fingerprint) == 64
    except InputError as error:
        assert error.message.endswith((".", "?"))


def test_a_fresh_process_finds_the_sections_of_every_layer():
    text = "[ship]\n[booklet]\n[[heeling_lever]]\nname='Wind'\nkind='wind'\nwind_speed=40"
    code = f"from stability_wb.project import *; print(*parse_project({text!r}).sections)"
    root = Path(__file__).parents[2]
    found = subprocess.run([sys.executable, "-c", code], cwd=root, capture_output=True, text=True)
    assert found.stdout.split() == ["booklet", "heeling_lever"], found.stderr


def test_the_manual_names_every_key_and_its_example_floats():
    manual = (Path(__file__).parents[2] / "docs" / "project-file.md").read_text(encoding="utf-8")
    records = [found for found in vars(ship).values() if isinstance(found, type)]
    keys = {key.key for found in records if issubclass(found, Record) for key in entries(found)}
    assert keys <= set(re.findall(r"\w+", manual))
    (loaded,) = parse_project(manual.split("```toml")[1].split("```")[0]).loaded
    assert loaded.displacement == approx(760 + 0.85 * 4 * 6 * 0.9)
    assert loaded.warnings == ()


def test_a_list_of_numbers_may_be_a_range():
    def heels(text):
        figures = "displacement = 9, draft = 1, kg = 1, gm = 1, gz = [0, 1, 2, 1]"
        table = f'[[condition]]\nname = "A"\ntabulated = {{ {figures}, heel = "{text}" }}'
        return parse_project(table).conditions[0].tabulated.heel

    assert heels("0:30:10") == (0, 10, 20, 30)
    for bad in ("0:30", "0:30:0", "0:inf:1", "0:30:nan", "0:x:1", "10"):
        with pytest.raises(InputError, match=r"tabulated\.heel"):
            heels(bad)
