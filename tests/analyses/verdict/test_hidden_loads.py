"""Loads, rules and figures that are in the project, and that no rule which is on would see.

Each case is a sound box with one change. Where the truth is known, a twin with it fails.
"""

import pytest

import stability_wb as swb
from stability_wb.project import parse_project
from tests.analyses.verdict.test_questions import abouts, answered, example, judged, printed

VENT = '[[opening]]\nname = "Vent"\nat = [5, 1.2, 3.4]\nboth_sides = true\n'
TOWING = """[towing]
bollard_pull = 25
propulsion = "conventional"
towing_point_x = 6
towing_point_z = 4
thrust_x = 0.5
thrust_z = 0.5
"""
LIFT = '[[heeling_lever]]\nname = "Lift"\nkind = "lifted-weight"\nmass = 8\nhook = [7, -6, 7]\n'
FUEL = """[[tank]]
name = "Fuel"
shape = { box = [4, 10, -2.4, 2.4, 0, 0.8] }
density = 0.85
contents = "fuel"
"""
NARROW = FUEL.replace("4, 10, -2.4, 2.4", "1, 14, -0.6, 0.6")
CROWD = '[[crowd]]\nname = "All"\npersons = 80\ndistance = 1\n'
PASSENGERS = 'weights = [{ name = "All", mass = 6, cog = [7.5, 0, 3.5], kind = "passengers" }]'
FERRY = {"rules": ["general", "passenger"], "ship": 'type = "passenger"\nservice_speed = 8'}
HOLD = '[[hold]]\nname = "Hold"\nshape = { box = [2, 13, -2.4, 2.4, 0.3, 2.5] }\n'
GRAIN = 'holds = { Hold = { percent = 60, stowage_factor = 1.3, cargo = "grain" } }'
# The box's own figures: 70 t float at 0.911 m, where KM = T/2 + B²/12T = 2.74 m.
TABLE = """[condition.tabulated]
displacement = 70
draft = 0.911
kg = 1.7
gm = 1.04
heel = [0, 10, 20, 30, 40, 50, 60]
gz = [0, 0.187, 0.41, 0.571, 0.56, 0.5, 0.4]
flooding_angle = 70
"""


def box(tables="", condition="", rules=("general",), ship="", kg=1.7, vent=VENT, mass=70):
    ids = [each if "." in each else f"is-code.{each}" for each in rules]
    text = f"""criteria = {ids}
[ship]
hull = {{ box = [0, 15, -2.5, 2.5, 0, 2.5] }}
superstructure = {{ box = [8, 12, -1.5, 1.5, 2.5, 4.5] }}
{ship}
[[lightship]]
name = "Ship"
mass = {mass}
cog = [7.5, 0, {kg}]
{vent}{tables}
[[condition]]
name = "Working"
{condition}
"""
    return swb.assess(parse_project(text))


def without(rule_set):
    return f'\n[condition.rules]\nleft_out = ["{rule_set}"]'


def weight(name, mass, more):
    return f'weights = [{{ name = "{name}", mass = {mass}, {more} }}]\n'


def vent_at(y, z):
    return VENT.replace("1.2, 3.4", f"{y}, {z}")


TUG = {"tables": TOWING, "rules": ["general", "towing"]}
WINDY = {"rules": ["general", "weather"]}
BOXES = weight("Boxes", 4, 'solid = { box = [1, 8, -1.2, 1.2, 2.5, 6.5] }, kind = "cargo"')
READINGS = [f"{{ moment = {m}, deflections = [{m / 7}, {m / 7}] }}" for m in (0, 1, 2, -1, -2)]
INCLINING = f"""[inclining]
draft_aft = 0.911
draft_forward = 0.911
density = 1.025
pendulums = [5, 6.9]
readings = [{", ".join(READINGS)}]
"""
LOW_VENT = {"tables": CROWD, "condition": PASSENGERS, "vent": vent_at(2.5, 1.9), **FERRY}
STACK = "deck_cargo = { box = [5, 10, -2, 2, 2.5, 7.5] }"
LINES = 'load_line = { summer_draft = 0.9, timber_draft = 1.0, zone = "summer" }'
ICE = "icing = { deck_load = 30, side_load = 7.5 }\n"
STATED = """[[condition.grain]]
name = "Hold"
volumetric_moment = 3
stowage_factor = 1.3
vertical_shift_factor = 1.12
"""
INBOARD = 'openings = [{ name = "Engine room air intake", from_edge = 1.5 }]'
WALL = '[[bulkhead]]\nname = "Middle"\nx = 7.5\n'

# What is asked, the ship, and how her twin that fails differs.
QUESTIONS = {
    "a lift left out": (
        "left-out",
        {"tables": LIFT, "condition": without("heeling-levers")},
        {"condition": ""},
    ),
    "towing left out": (
        "left-out",
        {**TUG, "condition": without("is-code.towing")},
        {"condition": ""},
    ),
    "towing off": ("rule-sets", {"tables": TOWING}, TUG),
    "an escort off": (
        "rule-sets",
        {"tables": "[escort]\nheeling_moment = 50"},
        {"rules": ["general", "escort"]},
    ),
    "own criteria off": (
        "rule-sets",
        {"tables": '[[criterion]]\nname = "GM"\nquantity = "gm"\nminimum = 1.5'},
        None,
    ),
    "the general criteria off": ("rule-sets", {**LOW_VENT, "rules": ["passenger"]}, FERRY),
    "grain left out": (
        "left-out",
        {"tables": HOLD, "condition": GRAIN + without("is-code.grain"), "kg": 1.5},
        {"condition": GRAIN},
    ),
    "fuel as a solid": (
        "free-surface",
        {"tables": FUEL, "condition": weight("Oil", 5.9, "cog = [7, 0, 0.12]"), "kg": 1.2},
        None,
    ),
    "a pipe with one end": ("warning", {"tables": FUEL + 'cross_connection = "A"'}, None),
    "one tank twice": ("warning", {"tables": NARROW + NARROW.replace('"Fuel"', '"Copy"')}, None),
    "a crane that is nowhere": (
        "warning",
        {"tables": '[[shared_weight]]\nname = "Crane"\nmass = 14\ncog = [7.5, 0, 5]'},
        {"condition": "shared_weights = { Crane = 100 }"},
    ),
    "pendulums that disagree": ("warning", {"tables": INCLINING, "mass": 0}, None),
    "only the crew on deck": (
        "deck-cargo-mass",
        {
            "condition": weight("Crew", 0.3, "cog = [5, 0, 3.5]")
            + "deck_cargo = { box = [1, 7, -2, 2, 2.5, 5] }"
        },
        None,
    ),
    "an old windage": (
        "deck-cargo",
        {**WINDY, "condition": BOXES + "windage = { area = 32, lever = 1.6 }"},
        None,
    ),
    "passengers on the keel": (
        "persons-height",
        {**FERRY, "tables": CROWD, "condition": PASSENGERS.replace("3.5]", "1.0]")},
        None,
    ),
    "no arrival": (
        "arrival",
        {"tables": NARROW, "condition": "tanks = { Fuel = 100 }", "kg": 2.4},
        {"condition": "tanks = { Fuel = 10 }"},
    ),
    "fuel with no tank": (
        "free-surface",
        {"condition": weight("Fuel oil", 6, "cog = [7, 0, 0.4]")},
        None,
    ),
    "fills as fractions": (
        "warning",
        {"tables": FUEL, "condition": "tanks = { Fuel = 0.95 }", "kg": 1.2},
        None,
    ),
    "a tank that is nearly solid": ("range", {"tables": FUEL + "permeability = 0.098"}, None),
    "a third more buoyancy": ("range", {"ship": "appendage_factor = 1.3"}, None),
    "a propeller in the air": (
        "range",
        {**TUG, "tables": TOWING.replace("25", "2").replace("_z = 0.5", "_z = 1.4")},
        None,
    ),
    "a lightship on the keel": ("weight-height", {"kg": 0}, None),
    "deck cargo with no height": (
        "weight-height",
        {"condition": weight("Sand", 20, "cog = [7.5, 0, 2.5]") + STACK},
        {"condition": weight("Sand", 20, "cog = [7.5, 0, 5]") + STACK},
    ),
    "a timber line with no timber": (
        "load-line",
        {"ship": LINES, "condition": "timber_load_line = true"},
        {"condition": ""},
    ),
    "ice in the tropics": (
        "load-line",
        {"ship": LINES.replace("0.9,", "1.0,"), "condition": ICE + 'zone = "tropical"'},
        None,
    ),
    "grain that is in no hold": (
        "grain-moment",
        {"tables": HOLD, "condition": STATED, "rules": ["general", "grain"]},
        None,
    ),
    "too small an approved moment": (
        "grain-moment",
        {
            "tables": HOLD + "trimmed_moment = 0.1",
            "condition": GRAIN.replace("60", "100").replace("1.3", '2.5, surface = "trimmed"'),
            "kg": 1.2,
        },
        None,
    ),
    "a tank under the keel": (
        "warning",
        {"tables": NARROW.replace("0, 0.8]", "-0.4, 0]"), "condition": "tanks = { Fuel = 20 }"},
        None,
    ),
    "ballast twice": (
        "lightship",
        {"condition": weight("Ship", 35, "cog = [7.5, 0, 1.7]"), "mass": 35},
        None,
    ),
    "a vent between two spaces": (
        "openings",
        {
            "vent": VENT + VENT.replace('"Vent"', '"Duct"') + 'spaces = ["C1", "C2"]\n',
            "tables": WALL,
        },
        None,
    ),
    "grain that never shifts": (
        "grain-moment",
        {"condition": STATED.replace("= 3", "= 0"), "rules": ["general", "grain"]},
        None,
    ),
    "sea water in a river": ("density", {"ship": 'service = "inland"'}, None),
    "ballast with no tank": (
        "counter-ballast",
        {"tables": LIFT.replace("= 8", "= 0.2") + "counter_ballast = 1"},
        None,
    ),
}


@pytest.mark.parametrize(("about", "ship", "truly"), QUESTIONS.values(), ids=QUESTIONS)
def test_it_makes_the_pass_provisional_until_it_is_confirmed(about, ship, truly):
    found = box(**ship)
    assert (found.status, abouts(found.provisional)) == ("pass", [about])
    assert (answered(found).status, answered(found).provisional) == ("pass", ())
    assert truly is None or box(**ship | truly).status == "fail"


TURN = '[[heeling_lever]]\nname = "Turn"\nkind = "turning"\nspeed = 22'
CROWDING = '[[heeling_lever]]\nname = "All"\nkind = "crowding"\npersons = 80\ndistance = 1.5'
CONTRADICTIONS = {
    "a vent under water": ("flooding_angle", {"condition": TABLE, "vent": vent_at(2.5, 0.8)}),
    "a vent that floods early": ("flooding_angle", {"condition": TABLE, "vent": vent_at(2.5, 1.6)}),
    "a KM that is not the hull's": ("gm", {"condition": TABLE.replace("kg = 1.7", "kg = 2.5")}),
    "lighter than her lightship": ("displacement", {"condition": TABLE, "mass": 110}),
    "another draught": ("displacement", {"condition": TABLE.replace("0.911", "1.2")}),
    "a tenth of the free surface": (
        "tank",
        {"tables": FUEL + "fsm = 4.7", "condition": "tanks = { Fuel = 30 }"},
    ),
    "none in a full fuel tank": (
        "tank",
        {"tables": FUEL + "fsm = 0", "condition": "tanks = { Fuel = 100 }"},
    ),
    "a centre under its solid": (
        "weights",
        {"condition": BOXES.replace("kind", "cog = [5, 0, 2], kind")},
    ),
    "a faster turn": ("speed", {**FERRY, "tables": CROWD + TURN, "condition": PASSENGERS}),
    "a greater crowd": ("crowd", {**FERRY, "tables": CROWD + CROWDING, "condition": PASSENGERS}),
}


@pytest.mark.parametrize(("key", "ship"), CONTRADICTIONS.values(), ids=CONTRADICTIONS)
def test_it_leaves_the_verdict_open_until_it_is_confirmed(key, ship):
    found = box(**ship)
    assert found.status == "missing-input"
    assert found.contradictions[0].key.endswith(key)
    assert answered(found).status == "pass"


PLAIN = {
    "the box": {},
    "her own table": {"condition": TABLE},
    "a tow that she could make": {"tables": TOWING.replace("25", "2")},
    "the same, left out": {
        **TUG,
        "tables": TOWING.replace("25", "2"),
        "condition": without("is-code.towing"),
    },
    "a ballast voyage": {"tables": HOLD, "condition": without("is-code.grain")},
    "the true free surface": {"tables": FUEL + "fsm = 47", "condition": "tanks = { Fuel = 30 }"},
    "stores above a tank": {"tables": FUEL, "condition": weight("Food", 1, "cog = [7, 0, 1]")},
    "a windage with the boxes": {
        **WINDY,
        "kg": 1.2,
        "condition": BOXES + "windage = { area = 60, lever = 2.5 }",
    },
    "a departure that would arrive": {
        "tables": FUEL,
        "condition": "tanks = { Fuel = 100 }",
        "kg": 1.2,
    },
    "ballast on the keel": {"condition": weight("Lead ballast", 5, "cog = [7.5, 0, 0]")},
    "a river": {"ship": 'service = "inland"\ndensity = 1.0'},
}


@pytest.mark.parametrize("ship", PLAIN.values(), ids=PLAIN)
def test_a_ship_with_nothing_to_hide_is_not_asked(ship):
    found = box(**ship)
    assert (found.status, found.provisional, found.restrictions) == ("pass", (), ())


BOOKLET = f"""criteria = ["is-code.general", "is-code.weather"]
[ship]
length = 15
breadth = 5
depth = 2.5
[[condition]]
name = "Working"
windage = {{ area = 32, lever = 1.7 }}
{TABLE}deck_edge_angle = 35
block_coefficient = 1.0
"""
HIGHER = BOOKLET[BOOKLET.index("[[") :].replace("Working", "High").replace("kg = 1.7", "kg = 1.9")


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ("", "", None),
        ("depth = 2.5", "depth = 0.9", "draft"),
        ("area = 32", "area = 10", "area"),
        ("lever = 1.7", "lever = 0.8", "lever"),
        ("gm = 1.04", "gm = 0.32", "gm"),
        ("coefficient = 1.0", "coefficient = 0.88", "block_coefficient"),
        ("[[condition]]", HIGHER + "[[condition]]", "gm"),
    ],
)
def test_a_ship_with_no_hull_is_held_to_her_own_particulars(old, new, key):
    found = swb.assess(parse_project(BOOKLET.replace(old, new)))
    keys = {each.key.rpartition(".")[2] for each in (*found.provisional, *found.contradictions)}
    assert key in keys if key else (found.status, keys) == ("pass", set())


def test_the_cover_names_a_rule_set_that_was_waived():
    _, text = printed(answered(box(TOWING)), "summary")
    assert '"is-code.towing" was not applied to: Working.' in text


def test_a_slow_rule_set_that_is_left_out_is_not_tried_but_asked_about():
    found = box(rules=["general", "sgisc.pure-loss"], condition=without("sgisc.pure-loss"))
    assert abouts(found.provisional) == ["left-out"]
    assert "fail" not in found.provisional[0].message


@pytest.mark.parametrize(
    ("old", "new", "about"),
    [
        ('"Fresh water" = 95', '"Fresh water" = 50', "iso-conditions"),
        ('"Fresh water" = 10', '"Fresh water" = 95', "iso-conditions"),
        ("crew_breadth = 3.2", "crew_breadth = 1.0", "range"),
        ("crew_breadth = 3.2", f"crew_breadth = 3.2\n{INBOARD}", "iso-scope"),
        ("crew_breadth = 3.2", "crew_breadth = 3.2\nedition = 2002", None),
    ],
)
def test_the_inputs_of_iso_12217_must_fit_their_roles_and_the_boat(tmp_path, old, new, about):
    found = example("motor-boat", tmp_path, old, new)
    assert (found.status, abouts(found.provisional)) == ("pass", [about] if about else [])


@pytest.mark.parametrize(
    ("rows", "asked"),
    [
        ("name,mass,lcg,Off centre,vcg\nPots,1.5,3,1.2,2.6", True),
        ("name,mass,lcg,vcg\n# 1 Pots,1.5,3,2.6\nCatch,0.5,4,2.2", True),
        ("name,mass,lcg,vcg\nCatch,0.5,4,2.2\nTotal,3,3.5,2.7", True),
        ("No.,name,mass,lcg,vcg,Moment,Maker\n1,Catch,0.5,4,2.2,1.1,Sea\n,Total,0.5,4,2.2", False),
    ],
)
def test_a_weight_list_is_asked_about_if_it_drops_figures(tmp_path, rows, asked):
    (tmp_path / "list.csv").write_text(rows)
    found = box(condition=f"weight_list = '{tmp_path / 'list.csv'}'")
    assert abouts(found.provisional) == (["warning"] if asked else [])


@pytest.mark.parametrize(("vent", "asked"), [(3.4, []), (1.7, ["damages"])])
def test_the_damages_that_a_rule_asks_for_are_tried_when_only_named_ones_are_judged(vent, asked):
    walls = "".join(f'[[bulkhead]]\nname = "{x}"\nx = {x}\n' for x in (0.5, 5.5, 9.5, 14.5))
    named = '[flooding]\ngenerate = false\n[[damage]]\nname = "Peak"\nspaces = ["C1"]\n'
    ship = {"rules": ["general", "damage.supply"], "vent": vent_at(0, vent), "kg": 1.2}
    assert abouts(box(walls + named, **ship).provisional) == asked
    assert box(walls, **ship).status == ("fail" if asked else "pass")


def test_a_pontoon_with_a_crew_is_asked_about():
    crew = '{ name = "Crew", mass = 0.3, cog = [12, 0, 4], kind = "passengers" }'
    found = judged("square-pontoon", "weights = [", f"weights = [{crew}, ")
    assert "is-code.pontoon.crew" in abouts(found.provisional)
