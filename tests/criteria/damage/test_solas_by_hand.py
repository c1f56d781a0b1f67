"""The factor s and every check of the index, against a box that is clipped independently."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from stability_wb.criteria.damage.solas import rules, set_damages
from stability_wb.criteria.damage.solas.index import subdivision_index
from stability_wb.criteria.damage.solas.survival import PERMEABILITIES, Survivor
from stability_wb.criteria.damage.solas.zoning import zoning
from stability_wb.project import parse_project
from stability_wb.ship import Shape
from stability_wb.ship.flooding.extents import Extent
from stability_wb.ship.flooding.layout import layout_of
from tests.support.ships.boxes import Block, Box, to_each_side
from tests.support.ships.by_hand import agree
from tests.support.ships.damaged import barge, bulkheads, opening, room
from tests.support.ships.subdivided import GROUPS, subdivided_text

# She sinks if an end zone is flooded, so only the middle zone adds to the index.
ZONES = (0, 40, 60, 100)
ENDS = room("Aft", (0, 40)), room("Fore", (60, 100))
P, R = GROUPS[2, 2][:2]  # of an inner zone of 20 m, and of its outer 3 m
DRAFTS = (5.5, 4 + 0.6 * 1.5, 4)
WHOLE, WING, INNER = (-10, 10), (7, 10), (-10, 7)


def box(draft, kg, vent, *holed):
    return Box(middle(100), 2050 * draft, kg, vent=vent, holed=holed)


def factor_s(ship, moment=None, ro_ro=False):
    """Regulation 7-2. Only a passenger ship has a heeling `moment`."""
    low, high = (25, 30) if moment is None else (7, 15)

    def root(side, gz, extent):
        return (min(side.gz(side.peak()) / gz, 1) * min((side.end - side.heel) / extent, 1)) ** 0.25

    def final(side):
        k = math.sqrt(np.clip((high - side.heel) / (high - low), 0, 1))
        s_mom = np.clip((side.gz(side.peak()) - 0.04) * ship.mass / moment, 0, 1) if moment else 1
        return k * root(side, *((0.2, 20) if ro_ro and moment else (0.12, 16))) * s_mom

    stages = [side for stage in ship.stages(True) for side in stage.sides()] if moment else []
    during = [root(side, 0.05, 7) * (side.heel <= high) for side in stages]
    return min(*map(final, ship.sides()), *during, 1)


def middle(length=20, across=WHOLE, height=10):
    return Block(length, across, (0, height))


def survival(y, holed, kg, *tables, moment=None, use="void"):
    x, across = (50 - holed.length / 2, 50 + holed.length / 2), sorted(y * at for at in holed.y)
    project = barge(room("A", x, across, holed.z, use=use), *tables)
    zoned = zoning(layout_of(project), ZONES, 5)
    return Survivor(project.at_draft(5, 0, kg), zoned, PERMEABILITIES[0], moment).after(
        frozenset("A")
    )


@to_each_side
@pytest.mark.parametrize(
    ("holed", "kg", "vent", "moment", "use", "cause"),
    [
        (middle(), 6, (10, 8), None, "void", 'Range ends at "Vent"'),  # to one side only
        (middle(), 6, (10, 6.29), None, "void", 'Range ends at "Vent"'),
        (middle(), 8.3, (10, 8), None, "ro-ro", 'Range ends at "Vent"'),
        (middle(), 8.1, (10, 9), 1.0, "ro-ro", 'Range ends at "Vent"'),
        (middle(), 7.8, (10, 9.5), 3000.0, "void", "Heeling moment"),
        (middle(20, (4, 10)), 6, (0, 20), 1.0, "void", "Heel"),
        (middle(56, (4, 10)), 5.1, (0, 20), None, "void", "Heel"),
        (middle(40), 7.8, (0, 20), None, "void", "GZ and range"),
        (middle(70, height=1), 8, (10, 8.3), 1.0, "void", "Stage 3 of 5"),
    ],
)
def test_s_is_that_of_the_worse_side(y, holed, kg, vent, moment, use, cause):
    found = survival(
        y, holed, kg, opening("Vent", (10, y * vent[0], vent[1])), moment=moment, use=use
    )
    expected = factor_s(box(5, kg, vent, holed), moment, use == "ro-ro")
    assert (found.s, found.cause) == (approx(expected, abs=1e-3), cause)


def test_a_passenger_ship_is_lost_if_an_air_pipe_goes_under_while_she_floods():
    bottom = middle(70, height=1)
    ship = box(5, 8, (10, 7), bottom)
    stage = ship.stages(True)[2]
    assert stage.height(*ship.vent, stage.heel) < 0 < ship.height(*ship.vent, ship.heel)
    pipe = opening("Pipe", (10, 10, 7), kind="weathertight", both_sides=True)
    assert [survival(1, bottom, 8, pipe, moment=each).s for each in (1.0, None)] == [0, 1]


def test_s_is_zero_if_a_loll_to_port_puts_an_air_pipe_under_water():
    ship = box(5, 8.52, (10, 7.5), middle())
    assert ship.height(*ship.vent, ship.heel) < -0.2
    assert survival(1, middle(), 8.52, opening("Pipe", (10, 10, 7.5), kind="weathertight")).s == 0


def index_of(*tables, kg, more="", **figures):
    text = subdivided_text(*ENDS, *tables, zones=ZONES, deepest=5.5, kg=kg, more=more, **figures)
    project = parse_project(text, ".")
    return project, subdivision_index(project)


def indices(partials, required, share):
    names = ("deepest", "partial", "light")
    return {"index": (np.dot(partials, (0.4, 0.4, 0.2)), ">=", required)} | {
        name: (value, ">=", share * required) for name, value in zip(names, partials, strict=True)
    }


@to_each_side
@pytest.mark.parametrize(
    ("persons", "passengers", "craft", "required", "set_limits"),
    [
        (12, 12, 0, 1 - 128 / 252, {}),
        (35, 13, 3000, 0.722, {}),
        (36, 13, 0, 0.722, {"side": 0.9}),
        (6000, 5000, 0, 0.0369 * math.log(6089.048) + 0.579, {"side": 0.9, "bow": 1}),
    ],
)
def test_the_index_is_the_mean_of_her_two_sides(
    y, persons, passengers, craft, required, set_limits
):
    def partial(draft):
        wind = 120 * 100 * (10 - draft) * 5 / 9806
        moment = max(0.075 * passengers * 0.45 * 20, wind, craft) if passengers > 12 else None
        wing, both, inner = (
            factor_s(box(draft, 7, (10, 9), *(middle(20, each) for each in holed)), moment)
            for holed in ([WING], [WING, INNER], [INNER])
        )
        return P * (R * wing + (1 - R) * both + inner) / 2

    _, index = index_of(
        *(room(f"{each}", (40, 60), sorted((y * each[0], y * each[1]))) for each in (WING, INNER)),
        opening("Vent", (10, y * 10, 9)),
        f"[damage_rules]\nsurvival_craft_moment = {craft}",
        kg=7,
        more=f"persons = {persons}\npassengers = {passengers}\nbottom_damage = true",
    )
    expected = indices([*map(partial, DRAFTS)], required, 0.9 if passengers > 12 else 0.5)
    lost = {name: (0, ">=", least) for name, least in (set_limits | {"bottom": 1}).items()}
    agree(rules.ship_checks(index), [expected | lost], abs=1e-4)


@pytest.mark.parametrize("x", [0, 100])
def test_each_index_is_that_of_the_worst_trim(x):
    """Flooded at ds she floats at 6.875 m, and at dp at 6.125 m. A trim adds 0.5 m at one end."""
    pipe = opening("Pipe", (x, 0, 7), kind="weathertight")
    _, index = index_of(room("A", (40, 60)), pipe, kg=5, more="trims = [1, -1]")
    assert sorted(each.attained for each in index.calculations) == approx([0.6 * P, P, P], abs=1e-6)
    agree(rules.ship_checks(index), [indices([0, P, P], 1 - 128 / 252, 0.5)], abs=1e-6)


@pytest.mark.parametrize(
    ("draft", "trim", "gm", "least_gm", "off_trim", "beyond"),
    [
        (5.2, -0.4, 2.3, 2.25, 0.4, {}),
        (4.45, 0.8, 3.2, 3.25, 0.6, {}),  # half way to the light draught and its trim of 0.4 m
        (5.51, 0.6, 2.1, 2, 0.6, {"draft": (5.51, "<=", 5.5)}),
        (3.99, 0, 4.1, 4, 0.4, {"draft": (3.99, ">=", 4)}),
    ],
)
def test_a_condition_is_held_to_the_gm_the_draughts_and_the_trims_of_the_index(
    draft, trim, gm, least_gm, off_trim, beyond
):
    given = "gm = [2, 2.5, 4]\nlight_trim = 0.4\ntrims = [0]"
    project, index = index_of(room("A", (40, 60)), kg=5, more=given)
    loaded = project.at_draft(draft, trim, project.at_draft(draft, trim).km - gm)
    expected = {"gm": (gm, ">=", least_gm), "trim": (off_trim, "<=", 0.5)} | beyond
    agree(rules.condition_checks(index, loaded), [expected])


@pytest.mark.parametrize(
    ("length", "breadth", "persons", "side", "bottom"),
    [
        (60, 6, 36, (3, 0.75, 1), (60 ** (2 / 3) / 3, 0.76, 1, 1)),
        (100, 20, 218, (3, 1.5, 1), (100 ** (2 / 3) / 3, 1, 20 / 6, 20 / 6)),
        (400, 36, 36, (6, 1.8, 1), (14.5, 1.8, 5, 6)),
        (400, 66, 400, (12, 6.6, None), (14.5, 2, 5, 10)),
    ],
)
def test_the_damages_of_regulations_8_and_9(monkeypatch, length, breadth, persons, side, bottom):
    asked = []
    monkeypatch.setattr(set_damages, "generated_cases", lambda _, new, __: asked.extend(new) or [])
    project = barge(bulkheads(0.92 * length - 0.1, 0.92 * length + 0.1), length=length)
    hull = Shape(box=(0, length, -breadth / 2, breadth / 2, 0, 10))
    zoned = zoning(layout_of(replace(project, ship=replace(project.ship, hull=hull))), (), 5)
    set_damages.side_damages(zoned, 5, persons)
    set_damages.bottom_damages(zoned, 5)
    expected = [
        Extent("side", *side[:2], compartments=side[2]),
        Extent("bottom", *bottom[:3]),
        Extent("bottom", *bottom[:2], bottom[3], (0.7 * length, math.inf)),
    ]
    assert [vars(each) for each in asked] == [
        {key: approx(value) for key, value in vars(each).items()} for each in expected
    ]
    assert set_damages.bow_damage(zoned) == [{"C2", "C3"}]
