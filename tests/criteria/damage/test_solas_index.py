"""The index of a barge: its breaches, each factor of s, and each check passing and failing."""

from dataclasses import replace

import numpy as np
import pytest

from stability_wb import InputError, assess
from stability_wb.analyses.limiting_kg import limiting_kg
from stability_wb.analyses.limiting_kg.exhibits.assumptions import assumptions
from stability_wb.common.errors import CancelledError, ConvergenceError
from stability_wb.common.progress import watch
from stability_wb.criteria.damage.solas import rules, set_damages
from stability_wb.criteria.damage.solas.breaches import _penetration, breaches
from stability_wb.criteria.damage.solas.draughts import draughts
from stability_wb.criteria.damage.solas.exhibits import triangles
from stability_wb.criteria.damage.solas.index import subdivision_index
from stability_wb.criteria.damage.solas.inputs import Subdivision
from stability_wb.criteria.damage.solas.survival import PERMEABILITIES, Survivor
from stability_wb.criteria.damage.solas.zoning import zoning
from stability_wb.project import parse_project
from stability_wb.ship import Side
from stability_wb.ship.flooding.layout import layout_of
from stability_wb.ship.flooding.sequence import Flood
from tests.support.ships.damaged import barge, boxed, bulkheads, opening, room, table
from tests.support.ships.subdivided import GROUPS, VENT, ZONES, subdivided_text

FIVE = bulkheads(*ZONES[1:-1])
CRAFT = "[damage_rules]\nsurvival_craft_moment = 0"


def subdivided(*tables, **figures):
    return parse_project(subdivided_text(*tables, **figures), ".")


def statuses(project):
    return {x.id.split(".")[-1]: x.status for x in assess(project).conditions[0].checks}


def zoned(*tables, zones=ZONES):
    return zoning(layout_of(barge(*tables)), zones, 5.0)


def opened(*tables, side=Side.STARBOARD):
    found = zoned(*tables)
    return list(breaches(found.layout, found.zones, [5.0], side))


def survivor(*tables, draft=5.8, kg=7.5, moment=None, at=1):
    project = barge(*tables)
    found = zoning(layout_of(project), ZONES, draft)
    return Survivor(project.at_draft(draft, 0, kg), found, PERMEABILITIES[at], moment)


def after(*spaces, tables, **figures):
    return survivor(*tables, **figures).after(frozenset(spaces))


def test_the_whole_index_of_the_barge():
    index = subdivision_index(subdivided())
    expected = (
        {(1, 1): 0.8102},
        {(1, 1): 1, (2, 2): 0.8094, (3, 3): 1, (4, 4): 0.7766},
        {(3, 4): 1} | {(zone, zone): 1 for zone in range(1, 6)},
    )
    partials = index.governing.partials
    for partial, s in zip(partials, expected, strict=True):
        found = {(x.breach.first + 1, x.breach.last + 1): x.survival.s for x in partial.cases}
        assert found == pytest.approx(dict.fromkeys(GROUPS, 0) | s, abs=3e-4)
    assert [x.attained for x in partials] == pytest.approx([0.0584, 0.5053, 0.8057], abs=1e-4)
    assert (index.attained, index.required) == pytest.approx((0.3866, 0.4921), abs=1e-4)
    assert assess(subdivided()).status == "missing-input"


def test_a_wing_bulkhead_takes_its_share_of_every_run():
    found = opened(FIVE, table("bulkhead", "Wing", "both_sides = true", y=7))
    assert len(found) == 2 * len(GROUPS)
    for outer, inner in zip(found[::2], found[1::2], strict=True):
        *_, whole, within = GROUPS[outer.first + 1, outer.last + 1]
        assert outer.depths == pytest.approx((0, 3))
        assert (outer.probability, inner.probability) == pytest.approx(
            (within, whole - within), abs=1e-6
        )
        run = range(outer.first + 1, outer.last + 2)
        assert outer.levels[0].extents == ({f"C{zone}.1" for zone in run},)
        assert inner.levels[0].extents == ({f"C{zone}.{n}" for zone in run for n in (1, 2)},)


@pytest.mark.long
def test_a_wing_on_one_side_of_one_zone_shields_only_there():
    tables = FIVE, table("bulkhead", "Wing", y=7, extent=[30, 55])
    assert zoned(*tables).twins is None
    assert {x.depths for x in opened(*tables)} == {(0, 10)}
    shielded = [x for x in opened(*tables, side=Side.PORT) if x.depths[1] < 10]
    assert {(x.first + 1, x.last + 1) for x in shielded} == {
        (i, j) for i, j in GROUPS if i <= 3 <= j
    }
    assert all(x.depths[1] == pytest.approx(3) for x in shielded)
    index = subdivision_index(subdivided(*tables))
    assert {x.breach.side for x in index.governing.partials[0].cases} == set(Side)
    assert sum(p for p, _ in index.governing.groups().values()) == pytest.approx(1)


@pytest.mark.parametrize(("forward", "b"), [(9, 2.5), (7.5, 1.0), (7, 0)])
def test_b_is_the_mean_distance_and_at_most_twice_the_least(forward, b):
    x = np.linspace(0, 20, 7)
    shell, bulkhead = np.linspace(10, forward, 7), np.full((1, 7, 1), 7.0)
    assert _penetration(x, shell, bulkhead, 20).item() == pytest.approx(b)


def test_an_opening_on_one_side_makes_her_sides_unlike():
    assert zoned(opening("Vent", (50, 9, 11), both_sides=True)).twins is not None
    assert zoned(opening("Vent", (50, 9, 11))).twins is None


def test_decks_give_v_and_the_lesser_extents():
    first = opened(FIVE, table("deck", "Tank top", z=1), table("deck", "Tween", z=8.9))[0]
    (low, v), (high, rest) = first.above(5.0)
    assert (low.top, v, rest) == pytest.approx((8.9, 0.4, 0.6))
    assert low.extents == ({"C1.1", "C1.2"}, {"C1.2"})
    assert high.extents == ({"C1.1", "C1.2", "C1.3"}, {"C1.2", "C1.3"}, {"C1.3"})


def test_an_intact_double_bottom_or_a_full_tank_can_be_worse():
    hold = room("Hold", (30, 55), z=(2, 10), permeability=0.95)
    whole, upper = frozenset({"Bottom", "Hold"}), frozenset({"Hold"})
    ship = survivor(hold, room("Bottom", (30, 55), z=(0, 2), permeability=0.95))
    assert ship.worst([whole, upper]).s == ship.after(upper).s < ship.after(whole).s == 1
    tank = boxed("tank", "Bottom", (30, 55), z=(0, 2), density=1.0)
    found = survivor(hold, tank).after(whole)
    assert (found.full_tanks, found.s) == (True, pytest.approx(ship.after(upper).s))


def test_cargo_has_the_permeability_of_each_draught():
    for at, permeability in enumerate((0.7, 0.8, 0.95)):
        wing = "A", (40, 60), (-10, -4)
        hold, same = boxed("hold", *wing), room(*wing, permeability=permeability)
        heels = [after("A", tables=[each], at=at, kg=6).heel for each in (hold, same)]
        assert 5 < heels[0] == pytest.approx(heels[1])


def test_openings_end_the_range_or_the_ship():
    def s(height, **values):
        tables = [room("A", (40, 60)), opening("Pipe", (20, 10, height), both_sides=True, **values)]
        return after("A", tables=tables, draft=5, kg=6).s

    # She floats at 6.25 m, and is wall-sided up to 20°.
    height = 6.25 + 10 * float(np.tan(np.radians(8)))
    assert s(height) == pytest.approx(0.5**0.25, abs=1e-3)
    assert (s(height, kind="weathertight"), s(6.2, kind="weathertight")) == (1, 0)


def test_cross_flooding_counts_by_its_time_and_its_first_stage():
    def crossed(area, moment=None):
        wings = room("S", (30, 70), (-10, -4)), room("P", (30, 70), (4, 10))
        duct = table("cross_flooding", "Duct", spaces=["S", "P"], area=area, loss=1)
        return after("S", tables=[*wings, duct], draft=5, kg=6, moment=moment)

    assert crossed(20, 1.0).s == 1
    assert (crossed(1, 1.0).s_final, crossed(1, 1.0).s_intermediate) == (1, 0)  # over 15° first
    assert (crossed(0.05, 1.0).s, crossed(0.05, 1.0).cause) == (0, "Slow cross-flooding")


def test_a_solver_that_fails_gives_no_credit(monkeypatch):
    def fail(_):
        raise ConvergenceError("no balance")

    monkeypatch.setattr(Flood, "outcome", property(fail))
    index = subdivision_index(subdivided(VENT, kg=3.21, more="bottom_damage = true"))
    assert rules.ship_checks(index)[-1].unresolved
    assert index.attained == 0
    assert "36 cases could not be calculated" in index.warnings[0]


def test_the_indices_pass_and_fail():
    names = ("index", "deepest", "partial", "light")
    found = statuses(subdivided(VENT))
    assert [found[name] for name in names] == ["fail", "fail", "pass", "pass"]
    assert assess(subdivided(VENT, deepest=5, kg=6)).status == "pass"
    found = statuses(subdivided(VENT, zones=(0, 50, 100), light=6.5))
    assert [found[name] for name in names] == ["fail"] * 4


def test_a_short_cargo_ship_is_exempt():
    assert set(statuses(subdivided(VENT, zones=(0, 70), length=70)).values()) == {"not-applicable"}


@pytest.mark.long
def test_regulations_8_and_9_pass_and_fail():
    more = "persons = 400\npassengers = 380\nbottom_damage = true"
    figures = {"zones": (0, 15, 38, 62, 85, 100), "more": more, "kg": 5}
    good = subdivided(VENT, CRAFT, deepest=2.5, light=2.5, **figures)
    assert set(statuses(good).values()) == {"pass"}
    moment = subdivision_index(good).governing.partials[0].moment
    assert moment == pytest.approx(0.075 * 380 * 0.45 * 20)
    bad = statuses(subdivided(VENT, CRAFT, deepest=8, light=8, **figures))
    assert [bad[name] for name in ("bow", "side", "bottom")] == ["fail"] * 3


def test_regulation_8_breaches_a_bulkhead_from_400_persons():
    found = zoned(FIVE, table("bulkhead", "Wing", "both_sides = true", y=8.5))
    few, some, many = (set_damages.side_damages(found, 5, n) for n in (36, 399, 400))
    assert set(few) == {frozenset({f"C{zone}.1"}) for zone in range(1, 6)}  # 1 m deep
    assert [max(map(len, each)) for each in (some, many)] == [2, 4]
    assert set_damages.bow_damage(found) == [{"C5.1", "C5.2", "C5.3"}]


@pytest.mark.parametrize("ship", ['type = "passenger"', "passenger = true"])
def test_a_passenger_ship_needs_her_persons_and_her_survival_craft(ship):
    figures = {"zones": (0, 100), "ship": ship}
    index = subdivision_index(subdivided(VENT, **figures))
    keys = ["subdivision.persons", "damage_rules.survival_craft_moment"]
    assert ([each.key for each in index.lacking], index.required) == (keys, None)
    assert index.governing.partials[0].moment == pytest.approx(120 * 300 * 5 / 9806)
    assert {x.status for x in rules.ship_checks(index)} == {"missing-input", "not-applicable"}


def test_a_gap_between_compartments_leaves_the_verdict_open():
    assert statuses(subdivided(VENT, room("A", (0, 10)), deepest=5))["index"] == "missing-input"


def test_each_condition_and_limiting_kg_are_held_to_the_line():
    project = subdivided(VENT, deepest=5, kg=6, more="gm = [3, 3.5, 5]\ntrims = [0]")
    index = subdivision_index(project)

    def judged(draft, trim, gm):
        ship = project.at_draft(draft, trim, project.at_draft(draft, trim).km - gm)
        return [check.status == "pass" for check in rules.condition_checks(index, ship)]

    assert judged(4.3, 0.49, 4.26) == [True, True, True]
    assert judged(4.3, -0.51, 4.24) == [False, True, False]
    assert judged(5.1, 0, 9) == judged(3.9, 0, 9) == [True, False, True]
    limits = limiting_kg(project, [4.3, 4.8, 5.2], [0])
    rows, case = limits.rows, limits.tables[0].case
    assert any("from 4.000 to 5.000 m" in x.statement for x in assumptions(project, case))
    assert [row.min_gm for row in rows] == pytest.approx([4.25, 3.25, 3], abs=2e-3)
    assert ["may not sail" in "".join(row.warnings) for row in rows] == [False, False, True]
    assert limiting_kg(subdivided(VENT), [5], [0]).rows[0].max_kg is None


@pytest.mark.parametrize("seed", range(5))
def test_the_defaults_cover_every_condition(seed):
    project, random = barge(), np.random.default_rng(seed)
    ships = [project.at_draft(*random.uniform((3, -1, 4), (7, 2, 7))) for _ in range(seed + 1)]
    found = draughts(project, Subdivision(), ships)
    assert min(x.gm - found.least_gm(x.draft) for x in ships) > -1e-9
    assert max(abs(found.trim_offset(x)) for x in ships) <= 0.5


def test_without_zones_they_end_at_the_bulkheads():
    assert zoned(FIVE, zones=()).zones.ends == ZONES
    assert statuses(subdivided(zones=()))["index"] == "missing-input"


def test_it_reports_progress_and_can_be_cancelled():
    seen = []
    watched = watch(lambda share, _: seen.append(share), lambda: any(x > 0.2 for x in seen))
    with watched, pytest.raises(CancelledError):
        subdivision_index(subdivided(kg=7.4))
    assert 0.2 < max(seen) < 0.3


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"zones": (0, 50, 40, 100)}, "from aft to forward"),
        ({"zones": (0, 50, 120)}, "the hull from 0.000 m to 100.000 m"),
        ({"gm": (1, 2)}, "three values"),
        ({"gm": (1, 2, 3), "kg": (1, 2, 3)}, "either gm or kg"),
        ({"light_draft": 8}, "must rise in that order"),
        ({"persons": 10, "passengers": 20}, "20 passengers among 10"),
    ],
)
def test_bad_input_is_refused(changes, message):
    project = subdivided()
    with pytest.raises(InputError, match=message):
        given = replace(project.section(Subdivision), **changes)
        subdivision_index(replace(project, sections={"subdivision": given}))


def lacks(*tables, more="", **figures):
    """The key that keeps the index of a barge, which would otherwise pass, from a verdict."""
    given = f"[subdivision]\n{more}"
    project = barge(bulkheads(10, 30, 50, 70, 90), *tables, given, **figures)
    check = rules.ship_checks(subdivision_index(project))[0]
    return check.missing or check.status


def test_a_ship_with_many_people_is_no_cargo_ship_by_default():
    vent, crowd = opening("Vent", (50, 0, 16)), table("crowd", "Rail", persons=13, distance=4)
    assert lacks(vent) == lacks(vent, more="persons = 30\npassengers = 12") == "pass"
    assert lacks(vent, more="persons = 300") == lacks(vent, crowd) == "subdivision.passengers"
    people = '[[shared_weight]]\nname = "Men"\nmass = 2\ncog = [50, 0, 6]\nkind = "passengers"'
    aboard = "shared_weights = { Men = 100 }"
    assert lacks(vent, people, loading=aboard) == "subdivision.passengers"


def test_short_zones_do_not_exempt_her():
    assert lacks(opening("Vent", (50, 0, 16)), more="zones = [20, 50, 80]") == "subdivision.zones"


def test_the_index_needs_an_outer_opening_and_spaces_in_one_piece():
    assert lacks(opening("Door", (30, 0, 1), "C2", "C3", kind="watertight")) == "opening"
    centre = boxed("tank", "Centre", (30, 50), (-4, 4), density=0.9)
    assert lacks(opening("Vent", (50, 0, 16)), centre) == "bulkhead"


@pytest.mark.parametrize("x", [(31, 33), (52, 54)])
def test_a_short_space_near_the_end_of_a_zone_is_opened(x):
    (breach,) = (each for each in opened(room("A", x)) if each.first == each.last == 2)
    assert breach.levels[0].extents == ({"A", "Z3"},)


def test_the_diagram_colours_each_run_of_zones_by_its_s():
    partial = triangles(subdivision_index(subdivided())).panels[1]
    assert [each.fill for each in partial.layers] == ["good"] * 2 + ["caution"] * 2 + ["danger"] * 8


def test_the_zones_may_pass_the_hull_by_a_hundredth_of_its_length():
    assert zoned(zones=(-1, 50, 101)).zones.length == 102
    for zones in ((-1.05, 50, 100), (0, 50, 101.05)):
        with pytest.raises(InputError, match="check the first and the last"):
            zoned(zones=zones)
