"""How wrong the inputs may be. Each reserve is tried by making the input so wrong."""

import json
import math
from dataclasses import replace

import pytest

import stability_wb as swb
from stability_wb.cli import main
from stability_wb.common.exhibits import Table
from stability_wb.report.booklet import compile_booklet
from stability_wb.ship import Windage
from tests.support.freecad_profile import REPOSITORY
from tests.support.relations import complete
from tests.support.ships.barge import MASS, area, barge, gz, root, vent

BOTH = "is-code.general", "is-code.weather"


def reserves(project):
    return next(iter(swb.assess(project).reserves.values()))


def test_g_may_rise_until_the_area_to_30_degrees_is_just_enough():
    found = reserves(barge("is-code.general"))
    highest = root(lambda kg: area(lambda heel: gz(heel, kg), 0, 30) - 0.055, 4, 5)
    assert highest - 4.2 - 0.001 <= found.kg <= highest - 4.2
    assert found.windage is None


def test_an_opening_may_flood_where_the_area_past_30_degrees_is_just_enough():
    angle = root(lambda end: area(gz, 30, end) - 0.03, 30.1, 40)
    found = reserves(barge("is-code.general")).flooding_angle
    assert angle <= found <= angle + 0.1
    for heel, status in ((found, "pass"), (found - 0.11, "fail")):
        ship = {"openings": (vent(heel),)}
        assert swb.assess(barge("is-code.general", ship=ship)).status == status


def test_the_wind_may_grow_until_gm_is_just_enough():
    pressure = 0.055 + (60 / 1309) ** 2
    needed = pressure * 480 * 6 / (MASS * math.tan(math.radians(14)))
    assert reserves(barge("cfr.170-170")).windage == pytest.approx(0.8 / needed - 0.005, abs=0.0051)


@pytest.mark.parametrize("criteria", [BOTH, ("hsc.monohull",), ("sgisc.dead-ship",)], ids=str)
def test_she_passes_with_each_reserve_used_and_fails_just_beyond(criteria):
    found = reserves(barge(*criteria, kg=4.0))
    for more, status in ((0, "pass"), (1, "fail")):
        higher = barge(*criteria, kg=4.0 + found.kg + 0.0015 * more)
        windier = Windage(area=480 * (found.windage + 0.011 * more), lever=6)
        assert swb.assess(higher).status == status
        assert swb.assess(barge(*criteria, kg=4.0, windage=windier)).status == status


@pytest.mark.parametrize("name", ["motor-boat", "drilling-unit", "tug", "every-duty"])
def test_the_least_reserve_of_g_holds_for_a_heavier_top(name):
    project = complete(name)
    found = swb.assess(project)
    (light,) = project.ship.lightship
    rises = [x.kg * x.loaded.displacement / light.mass for x in found.reserves.values()]
    for rise, status in ((min(rises) - 0.002, "pass"), (min(rises) + 0.004, "fail")):
        raised = replace(light, cog=(*light.cog[:2], light.cog[2] + rise))
        ship = replace(project.ship, lightship=(raised,))
        assert swb.assess(replace(project, ship=ship)).status == status


def test_a_condition_that_fails_has_no_reserves():
    assert set(reserves(barge(*BOTH, kg=4.95)).data.values()) == {None}


def test_check_gives_them_on_request_and_a_question_quotes_its_own(capsys):
    path = str(REPOSITORY / "tests/cases/intact/no-opening.toml")
    main(["check", path, "--json"]), main(["check", path, "--json", "--reserves"])
    plain, asked = map(json.loads, capsys.readouterr().out.splitlines())
    assert "reserves" not in plain["conditions"][0]
    found = asked["conditions"][0]["reserves"]
    assert list(found) == ["kg", "flooding_angle", "windage"]
    assert f"may flood from {found['flooding_angle']}°" in plain["provisional"][0]["message"]


def test_the_summary_of_the_booklet_has_them():
    found = swb.assess(barge(*BOTH))
    report, _ = compile_booklet(found, sections=["summary"])
    (table,) = (x for x in report.blocks() if isinstance(x, Table) and "Reserves" in x.caption)
    own = found.reserves["Loaded"]
    expected = ("Loaded", own.kg, own.flooding_angle, pytest.approx(100 * (own.windage - 1)))
    assert table.rows[0].cells == expected
