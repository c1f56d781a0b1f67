"""The booklet's limits, and the check by hand that rests on them."""

from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

from stability_wb import limiting_kg
from stability_wb.analyses.verdict import assess
from stability_wb.common.exhibits import Table, Verdict
from stability_wb.examples import write_example
from stability_wb.project import load_project
from stability_wb.report.booklet.hand_check.calculation import ByHand
from stability_wb.report.booklet.hand_check.requirements import hand_verdict, requirements
from stability_wb.report.booklet.hand_check.worked_example import worked_example
from stability_wb.report.booklet.limits import limits, limits_working
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet_inputs import BookletDetails
from stability_wb.report.model import Items, Notice, Section
from stability_wb.ship import CrewPosition, DampingCoefficients
from tests.support.ships.barge import barge

CASES = Path(__file__).parent.parent.parent / "cases"
FEW = {"drafts": (3.8, 4.0, 4.2, 4.4, 4.6)}


def sources_of(project, **details):
    return Sources(assess(project), BookletDetails(**details))


def case(name, **details):
    return sources_of(load_project(CASES / f"{name}.toml"), **details)


def tables(blocks):
    found = []
    for block in blocks:
        if isinstance(block, Section):
            found += tables(block.blocks)
        elif isinstance(block, Table):
            found.append(block)
    return found


def unmet(hand):
    return [each.label for each in requirements(hand) if not each.met]


@pytest.mark.long
@pytest.mark.parametrize("name", ["trawler", "motor-boat", "feeder"])
def test_every_condition_of_an_example_passes_its_own_hand_check(name, tmp_path):
    sources = sources_of(load_project(write_example(name, tmp_path)))
    for loaded in sources.modelled:
        hand = ByHand(sources, loaded)
        assert (loaded.name, hand_verdict(hand), unmet(hand)) == (loaded.name, "pass", [])
        assert hand.draft == approx(loaded.draft, abs=0.002)
        assert hand.trim == approx(loaded.trim, abs=loaded.length / 5000)


def test_a_shifting_liquid_fails_by_hand_as_it_does_in_the_program():
    sources = case("limit-with-shifting-liquid", drafts=(3.9, 4.05, 4.2))
    hand = ByHand(sources, sources.modelled[0])
    assert hand.kg == 4.219 and 4.06 < hand.max_kg <= 4.096
    # No condition of hers passes, so no draught is permitted either.
    assert (hand_verdict(hand), unmet(hand)) == ("fail", ["Draught amidships", "KG, corrected"])


@pytest.mark.parametrize(
    ("name", "moment", "limit", "status"),
    [("grain-full", "153.8", 4.511, "pass"), ("grain-slack", "603.0", 4.154, "fail")],
)
def test_the_form_asks_for_the_grain_moment_and_ends_with_a_verdict(name, moment, limit, status):
    """The limits are known to the millimetre, at a draught that is known to the centimetre."""
    sources = case(name, **FEW)
    assert limit - 0.025 < ByHand(sources, sources.modelled[0]).max_kg <= limit + 0.0015
    (stated,) = [block for block in limits(sources) if isinstance(block, Items)]
    assert f"Grain heeling moment: at most {moment} t·m." in stated.items
    *_, example, form = worked_example(sources)
    filled, blank = tables([example])[-1], tables([form])[-1]
    asked = {row.cells[0]: row.cells[1:] for row in blank.rows}
    assert asked["Grain heeling moment"] == (f"at most {moment} t·m", "", "")
    (found,) = [row.cells[2] for row in filled.rows if row.cells[0] == "Grain heeling moment"]
    assert f"{found.value:.{found.decimals}f}" == moment
    assert asked["Initial GM, corrected"][0] == "at least 0.300 m"
    assert {"Water density", "List", "Ice", "Draught amidships", "Trim by the stern"} < set(asked)
    assert blank.rows[-1].cells[::3] == ("Verdict", "")
    assert filled.rows[-1].cells[-1] == Verdict(status)


def test_each_density_has_its_table():
    found = tables(limits(case("two-densities", **FEW)))
    for table, per_metre in zip(found, (720, 738), strict=True):
        assert [row.cells[1] for row in table.rows] == approx(
            [per_metre * at for at in FEW["drafts"]]
        )


def test_a_draught_over_the_full_load_fails_by_hand():
    sources = sources_of(barge("is-code.general", ship={"full_draft": 3.9}), **FEW)
    assert unmet(ByHand(sources, sources.modelled[0])) == ["Draught amidships"]


def test_a_condition_beyond_the_table_is_no_pass():
    sources = sources_of(barge("is-code.general"), drafts=(4.2, 4.4))
    hand = ByHand(sources, sources.modelled[0])
    assert hand_verdict(hand) != "pass"


def test_the_second_generation_counts_unless_it_is_left_out_with_a_warning():
    ship = {"crew_positions": (CrewPosition(name="Bridge", at=(10, 0, 22)),)}
    damping = DampingCoefficients(linear=0.01)
    project = barge(
        "is-code.general", "sgisc.acceleration", kg=2.5, ship=ship, roll_damping=damping
    )
    project = replace(project, ship=replace(project.ship, bilge="round"))
    every, fewer = (
        sources_of(project, drafts=(3.9, 4.1), **more) for more in ({}, {"all_limits": False})
    )
    assert every.assessment.status == "fail"
    assert unmet(ByHand(every, every.modelled[0])) == [
        "Draught amidships",
        "KG without free-surface correction",
    ]
    assert not [block for block in limits(every) if isinstance(block, Notice)]
    assert any("acceleration" in row.cells[0] for row in tables(limits_working(every))[0].rows)
    warning = next(limits(fewer))
    assert warning.kind == "warning" and "excessive acceleration" in warning.text


def test_limits_that_lack_input_leave_the_chapter_open():
    sources = sources_of(barge("is-code.passenger"), drafts=(3.9, 4.1))
    assert "missing-input" in [block.kind for block in limits(sources) if isinstance(block, Notice)]
    assert hand_verdict(ByHand(sources, sources.modelled[0])) == "missing-input"


def test_a_worked_example_that_passes_only_in_full_says_why():
    """Between two rows the true limit lies above the table, which is lowered to be safe."""
    mass = 738 * 4.1
    (row,) = limiting_kg(barge("is-code.general", mass=mass), [4.1], [0]).rows
    sources = sources_of(barge("is-code.general", mass=mass, kg=row.max_kg - 1e-4), **FEW)
    (example,) = (
        each for each in worked_example(sources) if getattr(each, "title", "") == "Worked example"
    )
    assert sources.assessment.status == "pass"
    assert any(
        "calculated in full" in each.text for each in example.blocks if isinstance(each, Notice)
    )
