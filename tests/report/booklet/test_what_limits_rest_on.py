"""The master is told what each limit rests on, and nothing unchecked sets one."""

import re

import pytest
from pytest import approx

from stability_wb.analyses.verdict import assess
from stability_wb.common.exhibits import Chart, Mark, Table
from stability_wb.examples import write_example
from stability_wb.project import load_project
from stability_wb.report.booklet import booklet
from stability_wb.report.model import Items
from tests.report.booklet.test_masters_part import facts, printed, words

BOX = """format = 1
criteria = ["is-code.general"]
[ship]
name = "Box"
hull = { box = [0, 60, -6, 6, 0, 8] }
length = 60
bilge = "sharp"
service_speed = 14
[[condition]]
name = "Sound"
weights = [{ name = "All", mass = 2952, cog = [30, 0, 4] }]
"""
DEEP = (
    '[[condition]]\nname = "Deep"\nweights = [{ name = "All", mass = 3690, cog = [30, 0, 4.85] }]\n'
)
LEFT_OUT = 'rules = { left_out = ["is-code.general"] }\n'


def tables(report):
    return {x.caption: x for x in report.blocks() if isinstance(x, Table)}


def asked(report):
    return {
        row.cells[0]: row.cells[1] for row in tables(report)["Required values and verdict"].rows
    }


@pytest.fixture(scope="module")
def boat_file(tmp_path_factory):
    return write_example("motor-boat", tmp_path_factory.mktemp("boat"))


@pytest.mark.parametrize("more", [DEEP, DEEP + LEFT_OUT], ids=["fails", "unchecked"])
def test_only_a_condition_that_passes_sets_the_greatest_draught(more):
    report = printed(BOX + more, "card", "limits", "worked-example")
    assert "deeper than a draught of 4.000 m" in words(report)
    assert asked(report)["Draught amidships"] == "at most 4.000 m"
    assert tables(report)["Limiting KG and minimum GM"].rows[-1].cells[0] == approx(4.01)
    chart = next(x for x in report.blocks() if isinstance(x, Chart))
    marks = [x.label for x in chart.panels[0].layers if isinstance(x, Mark)]
    assert marks == ["Greatest draught 4.000 m"]


def test_with_no_pass_there_is_no_greatest_draught():
    text = words(printed(BOX.replace("0, 4]", "0, 4.95]"), "card"))
    assert "Never load" not in text and "no draught is shown to be safe" in text


def test_an_unchecked_condition_is_named_as_such():
    report = printed(BOX + DEEP + LEFT_OUT, "card", "summary")
    for notice in (report.cover.banner, *(x.blocks[0] for x in report.sections)):
        assert re.search("NOT CHECKED.*Deep", notice.text) and notice.kind == "provisional"
    found = tables(report)
    assert [row.cells[0] for row in found["Conditions that were checked"].rows] == ["Sound"]
    assert found["Loading conditions"].rows[1].cells[-1] == "NOT CHECKED"


def test_an_unchecked_condition_sets_no_load_for_a_boat(boat_file):
    text = re.sub(r'(?m)^iso-12217 = .*"maximum-load".*$', "", boat_file.read_text("utf-8"))
    party = boat_file.with_name("party.toml")
    party.write_text(
        text + '[[condition]]\nname = "Party"\niso-12217 = { role = "other" }\n'
        'weights = [{ name = "Guests", mass = 3, cog = [4, 0, 4.3] }]\n',
        "utf-8",
    )
    report = booklet(assess(load_project(party)), sections=["card"])
    assert facts(report.blocks())["Mass at maximum load"] == approx(9088, abs=1)


WORKED = """
[[crowd]]
name = "Deck"
persons = 300
distance = 4
[[heeling_lever]]
name = "Cod end"
kind = "lifted-weight"
mass = 2.5
hook = [9, -5, 9.5]
"""


def test_the_card_the_table_and_the_form_give_the_crowd_the_speed_and_the_lift():
    text = BOX.replace('general"', 'general", "is-code.passenger"') + WORKED
    report = printed(text + "[booklet]\ndrafts = [3.9, 4.1]", "card", "limits", "worked-example")
    expected = {
        "Speed": "at most 14 kn",
        'Crowd "Deck"': "at most 300 persons of 0.075 t, moved at most 4 m across",
        "Cod end": "at most 2.5 t, hung at most 5 m off the centreline and 9.5 m above base",
    }
    assert expected.items() <= asked(report).items()
    for name in ("card", "limits"):
        items = [
            x for each in report.section(name).blocks if isinstance(each, Items) for x in each.items
        ]
        assert {f"{label}: {most}." for label, most in expected.items()} <= set(items)
    assert "only with no list" in words(report) and "no offset of G" in asked(report)["List"]


@pytest.mark.parametrize(
    ("rule", "inputs", "said"),
    [
        ("escort", "[escort]\nheeling_moment = 90", "moment of at most 90 t·m"),
        (
            "towing",
            '[towing]\nbollard_pull = 40\npropulsion = "conventional"\ntowing_point_x = 20\n'
            "towing_point_z = 9\nthrust_x = 1\nthrust_z = 1",
            "pull of at most 40 t, from a towing point at most 9 m",
        ),
        (
            "anchor-handling",
            "[anchor_handling]\nwire_tension = 80\nbollard_pull = 40\nwire_angle = 20\n"
            "pin_height = 7\npin_offset = 1\npin_from_stern = 2",
            "at most 80 t at 20°",
        ),
        *(
            ("general", f'[[heeling_lever]]\nname = "L"\nkind = "{kind}"\n{keys}', said)
            for kind, keys, said in (
                ("wind", "wind_speed = 40", "wind of at most 40 kn"),
                ("turning", "radius = 200", "14 kn, on a radius of at least 200 m"),
                ("moment", 'moment = 9\nside = "port"', "9 t·m, heeling her to port only"),
                ("crowding", "persons = 9\ndistance = 2", "9 persons"),
                ("shifted-weight", "mass = 3\ndistance = 2\nrise = 1", "2 m across and 1 m up"),
            )
        ),
    ],
)
def test_the_card_gives_each_working_load(rule, inputs, said):
    assert said in words(printed(BOX.replace("general", rule) + inputs, "card"))


def test_the_card_gives_the_offset_that_its_table_covers():
    text = BOX.replace("[30, 0, 4]", "[30, 0.05, 4]") + "[booklet]\ndrafts = [3.9, 4.1]"
    report = printed(text, "card", "limits")
    card = next(x for x in report.section("card").blocks if isinstance(x, Table))
    assert "0.050 m to port" in card.notes[0]


def test_the_heel_of_flooding_on_the_card_holds_for_its_whole_table():
    hatch = '[[opening]]\nname = "Hatch"\nat = [30, -5, 8.5]\n'
    text = BOX.replace("[ship]", "[ship]\nfull_draft = 4.5").replace("0, 8]", "0, 9]") + hatch
    # At half her depth, a box heels about her middle: atan(4 / 5).
    assert "° in the listed conditions" in words(printed(text, "card"))
    said = words(printed(text, "card", "limits", "particulars"))
    assert "from a heel of 38°" in said and "shut unless needed open: Hatch" in said
    assert "Do not add it to the greatest draught" in said


def test_a_boats_booklet_says_what_her_pass_means(boat_file):
    report = booklet(assess(load_project(boat_file)))
    assert "also rests on declarations" in report.cover.banner.text
    cover = {fact.label: fact.value for fact in report.cover.facts}
    assert cover["Wind and waves of that category"] == "up to force 8; significant height up to 4 m"
    assert f"KG raised by {0.05 * 1.85:.2f}" in words(report)


def test_a_boats_greatest_draught_is_given_as_a_freeboard():
    text = BOX.replace("[0, 60, -6, 6, 0, 8]", "[0, 20, -6, 6, 0, 8]").replace("= 60", "= 20")
    text = text.replace("2952, cog = [30", "738, cog = [10")
    said = words(printed(text.replace("[ship]", '[ship]\ntype = "motor-boat"'), "card"))
    assert re.search("draught of 3.000 m.*leaves 5.000 m.*at 10.00 m forward", said)


@pytest.mark.parametrize(
    ("rule", "more", "named"),
    [
        ("general", "", [True, False]),
        ("weather", "", [True, True]),
        ("weather", '[[opening]]\nname = "Vent"\nat = [30, -5, 9]', [False, True]),
    ],
)
def test_the_summary_names_what_is_not_modelled_where_a_rule_rests_on_it(rule, more, named):
    said = words(printed(BOX.replace("general", rule) + more, "summary"))
    assert [each in said for each in ("No unprotected opening", "No superstructure")] == named
