"""A shared weight counts as the same weight typed into each condition would."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stability_wb import assess, load_project, save_project
from stability_wb.common.errors import InputError
from stability_wb.project.reading import parse_project
from stability_wb.report.booklet import lightship_blocks
from stability_wb.ship import standard_conditions

BARGE = """
[ship]
hull = { box = [0, 60, -6, 6, 0, 8] }
[[lightship]]
name = "Steel"
mass = 2000
cog = [30, 0, 4]
[[shared_weight]]
name = "Stores"
solid = { box = [25, 35, -2, 2, 5, 7] }
density = 2.5
kind = "stores"
[[condition]]
name = "Light"
[[condition]]
name = "Laden"
"""


def barge(shares):
    return parse_project(f"{BARGE}shared_weights = {shares}")


@given(st.integers(0, 100))
@settings(max_examples=8, deadline=None, derandomize=True)
def test_a_condition_carries_its_percentage_and_the_others_nothing(percent):
    light, laden = barge(f"{{ Stores = {percent} }}").loaded
    mass = 200 * percent / 100
    assert (light.displacement, laden.displacement) == pytest.approx((2000, 2000 + mass))
    assert laden.kg == pytest.approx((2000 * 4 + mass * 6) / (2000 + mass))
    assert laden.lightship.mass == 2000


def test_it_stays_shared_in_a_saved_file_the_standard_conditions_and_the_booklet(tmp_path):
    project = barge("{ Stores = 50 }")
    save_project(project, tmp_path / "barge.toml")
    assert load_project(tmp_path / "barge.toml") == project
    standard = standard_conditions(project.ship, project.condition("Laden"))
    assert [each.shared_weights for each in standard] == [{"Stores": 50}, {"Stores": 5}]
    *_, table = lightship_blocks(project)
    assert table.rows[0].cells == pytest.approx(("Stores", 200, 30, 0, 6))


def test_a_limit_at_a_draught_takes_no_shared_weight_on_top():
    project = barge("{ Stores = 100 }")
    assert not project.at_draft(4, like=project.condition("Laden")).condition.shared_weights


@pytest.mark.parametrize(
    ("shares", "words"),
    [
        ("{ Store = 100 }", '"Store", which the ship does not have'),
        ("{ Stores = 101 }", "at most 100"),
        ("{ Stores = -1 }", "at least 0"),
        ('["Stores"]', "Give a table"),
        ('{}\n[[shared_weight]]\nname = "Stores"\nmass = 1\ncog = [0, 0, 0]', "its own name"),
    ],
)
def test_bad_shares_are_refused(shares, words):
    with pytest.raises(InputError, match=words):
        assess(barge(shares))


def test_one_that_no_condition_names_draws_a_warning():
    assert any('shared weight "Stores"' in each for each in assess(barge("{}")).warnings)
    assert not any("shared" in each for each in assess(barge("{ Stores = 1 }")).warnings)
