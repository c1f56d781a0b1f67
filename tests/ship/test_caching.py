from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import count

import pytest
from pytest import approx

from stability_wb.common.caching import Cache
from stability_wb.geometry import Body
from stability_wb.ship import Condition, Opening, Project, Side
from stability_wb.ship.conditions import equilibria
from stability_wb.ship.shapes import silhouette
from tests.support.ships.loading import barge, box, condition, laden, tank

_unseen = count(1)


def project(mass=2800, percent=50, **inputs):
    ship = {
        "tanks": (tank(trim_to_hull=True),),
        "superstructure": box(5, 15, -4, 4, 8, 14),
        "openings": (Opening(name="Vent", at=(10, 5, 9)),),
    }
    return Project(
        ship=barge(**ship | inputs), conditions=(condition(mass, tanks={"Fuel": percent}),)
    )


def figures(found):
    (loaded,) = found.loaded
    return loaded.curve(Side.PORT).area(0, 30), loaded.windage, loaded.clearances, found.warnings


@pytest.fixture
def work(monkeypatch):
    """How often the costly steps are taken."""
    counts = Counter()

    def counted(name, real):
        def call(*given, **named):
            counts[name] += 1
            return real(*given, **named)

        return call

    for owner, name in ((Body, "cut"), (silhouette, "_scan"), (equilibria, "balance")):
        monkeypatch.setattr(owner, name, counted(name, getattr(owner, name)))
    return counts


def test_an_edit_redoes_only_what_depends_on_it(work):
    hull = box(0, 60, -6, 6, 0, 8 + next(_unseen) / 997)
    figures(project(hull=hull))
    assert set(work) == {"cut", "_scan", "balance"}
    work.clear()
    figures(replace(project(hull=hull, service_speed=12), criteria=("is-code.general",)))
    project(hull=hull).loaded[0].with_kg(3).curve(Side.PORT)
    assert not work
    figures(project(hull=hull, mass=2700, percent=20))
    assert set(work) == {"balance"}


@pytest.mark.parametrize(
    "change",
    [
        {"mass": 2801},
        {"percent": 51},
        {"hull": box(0, 60, -6, 6.1, 0, 8)},
        {"density": 1.0},
        {"free_surface": "shift"},
        {"tanks": (tank(permeability=0.9),)},
        {"superstructure": None},
        {"openings": (Opening(name="Vent", at=(10, 5, 8.5)),)},
        {"deck_edge": ((0, 6, 7), (60, 6, 7))},
    ],
)
def test_no_edit_is_answered_from_before_it(change):
    assert figures(project(**change)) != figures(project())
    assert project(**change).fingerprint != project().fingerprint
    assert project(**change).loaded[0].fingerprint != project().loaded[0].fingerprint


def test_the_fingerprint_ignores_how_a_value_is_spelt():
    assert project(2800.0, 50.0, density=1.025 * 1).fingerprint == project().fingerprint


def test_a_file_is_read_again_when_it_changes(tmp_path):
    listed, seen = tmp_path / "weights.csv", []
    for mass in (1000, 2000):
        listed.write_text(f"name,mass,lcg,tcg,vcg\nSteel,{mass},30,0,4\n")
        found = Project(ship=barge(), conditions=(Condition(name="Laden", weight_list=listed),))
        assert found.loaded[0].displacement == mass
        seen.append(found.fingerprint)
    assert seen[0] != seen[1]


def test_a_cache_drops_what_was_used_longest_ago():
    cache = Cache(2)
    for key in "abac":
        cache.get(key, lambda: "kept")
    assert [cache.get(key, lambda: "new") for key in "acb"] == ["kept", "kept", "new"]


def test_threads_that_share_a_condition_get_its_figures():
    def lever(heel):
        return laden(cog=(30, 0, 4.123)).curve(Side.PORT, -heel, 40)(30.0)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lever, range(8))) == approx([0.65 + 0.077 / 2] * 8)
