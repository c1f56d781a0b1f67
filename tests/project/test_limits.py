"""A project far beyond real use is refused at once, at the limits that the manual states."""

from dataclasses import replace

import pytest

from stability_wb.common.errors import InputError
from stability_wb.project import parse_project
from stability_wb.project.criteria_file import read_criteria
from stability_wb.project.reading import parse_toml
from stability_wb.ship.flooding.layout import layout_of
from tests.support.ships.damaged import barge, bulkheads, table

BOX = "shape = { box = [1, 2, 0, 1, 0, 1] }"


def tables(key, count, more):
    return "\n".join(table(key, f"No. {number}", more) for number in range(count))


@pytest.mark.parametrize(
    ("key", "most", "more"),
    [
        ("condition", 500, ""),
        ("tank", 1000, f"{BOX}\ndensity = 1"),
        ("hold", 200, BOX),
        ("opening", 2000, "at = [1, 0, 9]"),
        ("bulkhead", 500, "x = 1"),
        ("deck", 200, "z = 1"),
        ("compartment", 2000, BOX),
        ("damage", 5000, 'spaces = ["A"]'),
        ("cross_flooding", 200, 'spaces = ["A", "B"]\narea = 1\nloss = 1'),
    ],
)
def test_one_table_over_the_limit_is_refused(key, most, more):
    parse_project("[ship]\n" + tables(key, most, more))
    with pytest.raises(InputError, match=f"Too many .*: {most + 1}. The limit is {most}. Remove"):
        parse_project("[ship]\n" + tables(key, most + 1, more))


def test_a_script_meets_the_same_limit():
    project = barge(bulkheads(50))
    with pytest.raises(InputError, match="Too many bulkheads: 3000"):
        replace(project, sections={"bulkhead": project.sections["bulkhead"] * 3000})


def test_planes_that_make_too_many_rooms_are_refused():
    decks = [table("deck", f"At {z}", z=z / 4) for z in range(1, 40)]
    with pytest.raises(InputError, match=r"Too many rooms .*: 4000. The limit is 2000"):
        layout_of(barge(bulkheads(*range(1, 100)), *decks))


def test_edges_that_make_too_many_cells_are_refused():
    partial = [
        table("bulkhead", f"At {x}", x=x, across=[-x / 10, x / 10], top=x / 10)
        for x in range(1, 100)
    ]
    with pytest.raises(InputError, match=f"Too many cells .*: {100 * 199 * 100}. The limit"):
        layout_of(barge(*partial))


@pytest.mark.parametrize("part", ["a", ' "a.b" ', "'#'", "1"])
@pytest.mark.parametrize("line", ["{} = 1", "[{}]", "[[{}]]", "x = {{ y = '''\"''', {} = 1 }}"])
def test_a_key_has_at_most_sixteen_parts(part, line):
    parse_toml(line.format(".".join([part] * 16)))
    with pytest.raises(InputError, match="Line 3: Too many parts in a dotted key: 17"):
        parse_toml('z = """\n"""\n' + line.format(".".join([part] * 17)))


def test_a_file_of_criteria_has_that_limit_too(tmp_path):
    (tmp_path / "rules.toml").write_text("a" + ".a" * 5000 + " = 1")
    with pytest.raises(InputError, match=r"rules\.toml: Line 1: Too many parts"):
        read_criteria(tmp_path / "rules.toml")


@pytest.mark.parametrize(
    "value",
    ['"\\"{}"', "'{}'", '"""\n"" {}""""', "'''\n'' {}'''", '"" # {}', "[" + "1.5, " * 40 + "]"],
)
def test_dots_in_text_comments_and_numbers_are_no_key(value):
    assert list(parse_toml(f"note = {value.format('a.' * 40)}")) == ["note"]
