"""A pass that rests on an omission is provisional, and a contradiction leaves the verdict open."""

import json
import math
from dataclasses import replace

import pytest

import stability_wb as swb
from stability_wb.cli import main
from stability_wb.examples import write_example
from stability_wb.project import parse_project
from stability_wb.report.booklet import compile_booklet
from stability_wb.report.model import Notice
from stability_wb.ship.inputs.ship import ABSENCES
from tests.support.freecad_profile import REPOSITORY

CASES = REPOSITORY / "tests" / "cases"


def text(name, *changes):
    """A case, with each first text of `changes` replaced by the second."""
    (path,) = CASES.glob(f"*/{name}.toml")
    found = path.read_text("utf-8")
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in found
        found = found.replace(old, new)
    return found


def judged(name, *changes):
    return swb.assess(parse_project(text(name, *changes)))


def example(name, folder, *changes):
    path = write_example(name, folder)
    found = path.read_text("utf-8")
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in found
        found = found.replace(old, new)
    path.write_text(found, "utf-8")
    return swb.assess(swb.load_project(path))


def abouts(questions):
    return [each.about for each in questions]


def answered(found):
    """Assessed again, with the answer that each question offers."""
    asked = (*found.provisional, *found.contradictions)
    words = tuple(each.has_no for each in asked if each.has_no)
    confirmed = tuple(each.confirmation for each in asked if not each.has_no)
    ship = replace(found.project.ship, has_no=words, confirmed=confirmed)
    return swb.assess(replace(found.project, ship=ship))


def printed(found, *sections):
    report, _ = compile_booklet(found, sections=sections)
    return report, " ".join(map(repr, (report.cover, *report.sections)))


SHIP = "[ship]\n"
HOUSE = "superstructure = {box=[40,48,-4,4,4.5,9]}\n"
CARGO_SHAPE = "deck_cargo={box=[5,32,-4,4,4.5,12.3]}"
CROWD = "persons = 200\n"

PROVISIONAL = {
    "no opening": (["no-opening"], "openings"),
    "only a weathertight opening": (
        ["containers-on-deck", 'name = "Vent"', 'name = "Door"\nkind = "weathertight"'],
        "openings",
    ),
    "no superstructure": (["containers-on-deck", HOUSE, ""], "superstructure"),
    "a superstructure inside the hull": (
        ["containers-on-deck", "-4,4,4.5,9]", "-4,4,0,4.5]"],
        "superstructure",
    ),
    "a superstructure that was left behind": (
        ["containers-on-deck", "[40,48,", "[-20,-12,"],
        "superstructure",
    ),
    "a deckhouse on the keel": (["containers-on-deck", "4.5,9]", "0,6]"], "superstructure"),
    "deck cargo with no shape": (["deck-cargo-without-shape"], "deck-cargo"),
    "nor a kind": (["deck-cargo-without-shape", ',kind="cargo"', ""], "deck-cargo"),
    "deck cargo with no mass": (
        ["containers-on-deck", "[25,0,8.4]", "[25,0,2]"],
        "deck-cargo-mass",
    ),
    "an opening in feet": (["containers-on-deck", "2, 6.75]", "2, 22.1]"], "range"),
    "unnamed cargo": (["one-hold-not-grain"], "cargo"),
    "strength alone": (["strength-only"], "stability"),
    "a skipped requirement": (["towline-not-checked"], "cfr.173-095"),
    "wind from abeam only": (["drilling-unit"], "modu.other-axes"),
    "an unnamed liquid": (["motor-boat", 'contents = "fuel"\n', ""], "tank-contents"),
    "an undeclared item": (["motor-boat", "recesses = true\n", ""], "checklist"),
    "a tug with no towing rule": (["tug", ', "is-code.towing"', ""], "rule-sets"),
    "persons among other weights": (
        ["persons-on-the-card", ', kind="passengers"', "", "450", "200"],
        "persons",
    ),
}


@pytest.mark.parametrize(("case", "about"), PROVISIONAL.values(), ids=PROVISIONAL)
def test_an_omission_makes_the_pass_provisional(case, about):
    found = judged(*case)
    assert (found.status, abouts(found.provisional)) == ("pass", [about])
    assert found.is_provisional
    (question,) = found.provisional
    assert question.key or question.confirmation  # there is a way to answer it
    if question.has_no or question.confirmation:
        assert (answered(found).status, answered(found).provisional) == ("pass", ())


OPEN = {
    "baseline": (["baseline-at-the-waterline"], {"baseline"}),
    "millimetres": (["bilge-keel-in-millimetres"], {"range"}),
    "a crowd with no mass": (["crowd-without-mass"], {"persons"}),
    "origin amidships": (["origin-amidships"], {"perpendiculars"}),
    "more on the card": (["persons-on-the-card"], {"persons", "persons-checked"}),
    "a crowd of a few": (
        ["persons-on-the-card", "450", "20", CROWD, "persons = 20\n"],
        {"persons-checked"},
    ),
    "too little windage": (["windage-too-small"], {"range"}),
    "an opening in millimetres": (["containers-on-deck", "2, 6.75]", "2, 6750]"], {"range"}),
    "G under the keel": (
        ["us-cargo", "0, 3.2]", "0, -3.2]", '"cfr.170-170", ', ""],
        {"range"},
    ),
    "a narrower ship": (["tug", SHIP, SHIP + "breadth = 9\n"], {"range"}),
    "denser water": (["tug", SHIP, SHIP + "density = 1.25\n"], {"range"}),
    "a towing point below deck": (["tug", "_z = 6.4", "_z = 2.4"], {"range"}),
    "a deck edge in the air": (
        ["tug", SHIP, SHIP + "deck_edge = [[0, 5, 6], [28, 5, 6]]\n"],
        {"deck-edge"},
    ),
    "a deck edge inboard": (
        ["tug", SHIP, SHIP + "deck_edge = [[0, 2, 5], [28, 2, 5]]\n"],
        {"deck-edge"},
    ),
    "a load line on paper only": (
        ["tug", "[towing]", '[booklet]\nload_lines = [{name = "S", draft = 3}]\n[towing]'],
        {"load-lines"},
    ),
}


@pytest.mark.parametrize(("case", "about"), OPEN.values(), ids=OPEN)
def test_a_contradiction_leaves_the_verdict_open(case, about):
    found = judged(*case)
    assert (found.status, set(abouts(found.contradictions))) == ("missing-input", about)
    assert all(each.key for each in found.contradictions)
    if all(each.confirmation for each in found.contradictions):
        assert answered(found).status == "pass"


def test_a_confirmation_lapses_when_its_figure_changes():
    confirmed = SHIP + 'confirmed = ["ship.bilge_keel.breadth = 250"]\n'
    assert judged("bilge-keel-in-millimetres", SHIP, confirmed).status == "pass"
    changed = judged("bilge-keel-in-millimetres", SHIP, confirmed, "breadth=250", "breadth=300")
    assert changed.status == "missing-input"


def test_a_contradiction_names_both_inputs():
    (found,) = judged("windage-too-small", "lever=2", "lever=6").contradictions
    # 50 m of hull 4.5 m high at 2.244 m of draught, a house of 8 x 4.5, and cargo of 27 x 7.8.
    shown = 50 * (4.5 - 1150 / 512.5) + 8 * 4.5 + 27 * 7.8
    assert (
        f"is 40 m², but the hull, superstructure and deck cargo show {shown:.1f} m²"
        in found.message
    )


@pytest.mark.parametrize(
    "case",
    [
        ["containers-on-deck"],
        ["crane-barge"],
        ["motor-boat"],
        ["tug", SHIP, SHIP + 'bilge = "sharp"\ndeck_edge = [[0, 5, 5], [28, 5, 5]]\n'],
        ["one-hold-not-grain", "1.3 } }", '1.3, cargo = "general" } }'],
        ["persons-on-the-card", "450", "204"],  # with four of crew
        # No rule that is switched on uses the wind, or the origin.
        ["containers-on-deck", ', "is-code.weather"', "", HOUSE, "", CARGO_SHAPE, ""],
        ["windage-too-small", ', "is-code.weather"', ""],
        [
            "baseline-at-the-waterline",
            ', "is-code.passenger"',
            "",
            'type = "passenger"\n',
            "",
            '"passengers"',
            '"other"',
        ],
    ],
    ids=lambda case: case[0],
)
def test_nothing_is_asked_that_does_not_matter(case):
    found = judged(*case)
    assert (found.status, found.provisional, found.contradictions) == ("pass", (), ())


@pytest.mark.parametrize(
    "name",
    [
        "trawler",
        "yacht",
        "motor-boat",
        *(pytest.param(x, marks=pytest.mark.long) for x in ("ferry", "feeder")),
    ],
)
def test_each_example_is_a_plain_pass(name, tmp_path):
    found = example(name, tmp_path)
    assert (found.status, found.provisional, found.restrictions) == ("pass", (), ())


def test_a_weight_beside_the_inclining_test_is_not_ignored(tmp_path):
    steel = '[[lightship]]\nname = "Hull steel"'
    more = f'[[lightship]]\nname = "Gantry"\nmass = 9\ncog = [8, 0, 9]\n{steel}'
    found = example("trawler", tmp_path, steel, more)
    assert (found.status, abouts(found.contradictions)) == ("missing-input", ["lightship"])
    assert "256.000 t" in found.contradictions[0].message
    assert answered(found).status == "pass"


def test_a_heavy_lift_needs_a_lifting_criterion_and_is_no_limit_on_the_card(tmp_path):
    found = example("trawler", tmp_path, "mass = 2.5\nhook", "mass = 7\nhook")
    assert (found.status, abouts(found.provisional)) == ("pass", ["lift"])
    assert "at most 7 t" not in printed(found, "card")[1]
    assert "at most 7 t" in printed(answered(found), "card")[1]


def test_a_crew_limit_on_the_cover_must_have_been_on_board(tmp_path):
    found = example("yacht", tmp_path, "persons = 6", "persons = 14")
    assert (found.status, abouts(found.contradictions)) == ("missing-input", ["persons"])
    assert "14 persons (NOT SHOWN TO BE SAFE)" in printed(found, "card")[1]


def test_a_round_hull_has_no_sharp_bilge(tmp_path):
    found = example("trawler", tmp_path, 'bilge = "round"', 'bilge = "sharp"')
    assert abouts(found.contradictions) == ["bilge"]


def test_a_short_deck_edge_is_continued_from_the_hull():
    whole, short = judged("supply"), judged("short-deck-edge")
    check = short.conditions[0].check("is-code.supply.stern-freeboard")
    assert (check.status, check.value) == ("fail", pytest.approx(0.186, abs=0.001))
    assert check.value == pytest.approx(whole.conditions[0].check(check.id).value)


def test_a_filled_hold_is_asked_for_its_surface():
    full = "mass = 2400, stowage_factor = 1.3", "percent = 100, stowage_factor = 1.6"
    assert set(abouts(judged("grain", *full).provisional)) == {"grain-surface"}
    stated = judged("grain", *full, '"grain" }', '"grain", surface = "trimmed" }')
    assert stated.provisional == ()


def test_an_unknown_word_in_has_no_is_refused():
    with pytest.raises(swb.InputError, match=f"has_no is 'opening'.*{', '.join(ABSENCES)}"):
        parse_project(text("no-opening", SHIP, SHIP + 'has_no = ["opening"]\n'))


def test_the_cover_the_card_and_the_summary_are_amber_and_list_the_question():
    found = judged("no-opening")
    report, _ = printed(found, "card", "summary")
    heads = [report.cover.banner, *(section.blocks[0] for section in report.sections)]
    assert heads == [Notice(heads[0].text, "provisional")] * 3
    assert found.provisional[0].message in heads[0].text
    assert "status='pass'" not in " ".join(map(repr, report.sections))
    report, words = printed(answered(found), "card", "summary")
    assert report.cover.banner.kind == "pass"
    assert "The designer declares: No unprotected openings." in words


def test_a_harbour_condition_says_so_and_sets_no_limit():
    report, words = printed(judged("harbour-condition"), "card", "summary")
    heads = [report.cover.banner, *(section.blocks[0] for section in report.sections)]
    assert all("in harbour only: Laden" in each.text and each.kind == "warning" for each in heads)
    assert "Never load deeper" not in words


def test_strength_alone_makes_no_stability_booklet():
    report, _ = printed(judged("strength-only"), "summary")
    assert "no stability criterion was checked" in report.title
    assert "No stability criterion was checked" in report.cover.banner.text


def test_the_card_permits_no_draught_that_was_not_checked():
    found = judged("motor-boat", SHIP, SHIP + "full_draft = 0.8\n")
    deepest = (8 + 0.3 + 2 * 2 * 0.3 * 0.85) / (1.025 * 27)
    assert f"deeper than a draught of {deepest:.3f} m" in printed(found, "card")[1]


@pytest.mark.parametrize(
    "command",
    [
        ["check"],
        ["booklet", "-o", "b.csv", "--sections", "summary"],
        ["limiting-kg", "--draft", "2"],
    ],
)
def test_strict_turns_a_provisional_pass_into_status_1(command, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = [*command, str(CASES / "intact" / "no-opening.toml")]
    assert (main([*run, "--json"]), main([*run, "--json", "--strict"])) == (0, 1)
    for line in capsys.readouterr().out.splitlines():
        (item,) = json.loads(line)["provisional"]
        assert (item["about"], item["has_no"]) == ("openings", "openings")
    assert main(run) == 0
    assert 'add "openings" to has_no' in " ".join(capsys.readouterr().out.split())
    (tmp_path / "whole.toml").write_text(text("containers-on-deck"), "utf-8")
    assert main([*command, "whole.toml", "--strict"]) == 0


def test_a_contradiction_leaves_the_verdict_of_any_command_open(tmp_path, capsys):
    moved = text("strength-only", "length = 100", "length = 100\ndensity = 1.25")
    (tmp_path / "ship.toml").write_text(moved, "utf-8")
    assert main(["strength", str(tmp_path / "ship.toml"), "--json"]) == 1
    data = json.loads(capsys.readouterr().out)
    assert (data["status"], data["contradictions"][0]["key"]) == ("missing-input", "ship.density")


def test_a_square_pontoon_is_judged_as_far_as_she_has_a_trim(capsys):
    assert main(["check", str(CASES / "intact" / "square-pontoon.toml"), "--json"]) == 0
    (condition,) = json.loads(capsys.readouterr().out)["conditions"]
    checks = {each["id"].rpartition(".")[2]: each for each in condition["checks"]}
    assert 0.64 <= checks["area-to-max-gz"]["value"] <= 0.70  # as about axes from 0 to 45 degrees
    assert 40 < checks["range"]["value"] < 57
    assert all(math.isfinite(each["gz"]) for each in condition["curve"])


@pytest.mark.long
def test_that_pontoon_has_a_limiting_kg_at_each_draught():
    light, laden = swb.limiting_kg(parse_project(text("square-pontoon")), drafts=[1.47, 1.5]).rows
    assert (light.status, laden.status, laden.governed_by) == ("pass", "pass", "at-rest.trim")
    assert light.max_kg > laden.max_kg
    for rise, status in ((-0.05, "pass"), (0.5, "fail")):
        assert judged("square-pontoon", "0, 5]", f"0, {laden.max_kg + rise}]").status == status


def test_a_check_that_needs_more_of_that_curve_fails():
    own = '[[criterion]]\nname = "GZ"\nquantity = "gz"\nat = 70\nminimum = -99\n' + SHIP
    (check,) = (
        judged("square-pontoon", "is-code.pontoon", "own-criteria", SHIP, own).conditions[0].checks
    )
    assert (check.status, check.unresolved) == ("fail", True)
    assert "no stable trim" in check.reason
