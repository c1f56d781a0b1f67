"""A box aground and docking, against closed forms."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from stability_wb.analyses.strength.aground import docking, grounding
from stability_wb.analyses.strength.inputs import (
    DockingInputs,
    DockingSection,
    GroundingInputs,
    GroundingSection,
)
from stability_wb.analyses.verdict import assess
from stability_wb.common.constants import GRAVITY
from stability_wb.common.errors import InputError
from stability_wb.criteria.strength.inputs import StrengthInputs
from stability_wb.ship import Opening, Shape, Tank, Weight
from stability_wb.ship.strength.aground import aground
from tests.support.ships.boxes import Block, Box, below, first_rise, to_each_side, turned
from tests.support.ships.girder import STEEL, box_ship, cargo, limits

EVEN = (Weight(name="All", mass=10250, cog=(50, 0, 6), extent=(0, 100)),)
FREE_SURFACE = 40 * 8**3 / 12 / 10250  # m, of the slack tank


def with_slack_tank(*cog):
    """10,250 t at `cog`, of which 1,280 t half fill a tank."""
    tank = Tank(name="Water", shape=Shape(box=(30, 70, -4, 4, 0, 8)), density=1.0)
    rest = [(10250 * a - 1280 * b) / 8970 for a, b in zip(cog, (50, 0, 2), strict=True)]
    steel = replace(EVEN[0], mass=8970, cog=tuple(rest))
    filled = {"tanks": {"Water": 50}}
    return box_ship(lightship=(steel,), tanks=(tank,), free_surface="moment", condition=filled)


def grounded(at, depth, project=None, **more):
    project = project or box_ship(lightship=EVEN)
    return grounding(project.loaded[0], project, GroundingInputs(at=at, depth=depth, **more))


def docked(project, **inputs):
    return docking(project.loaded[0], project, DockingInputs(**inputs))


def test_aground_forward():
    found = grounded((90, 0, 0), 4.5).data
    figures = [found[key] for key in ("reaction", "draft_aft", "draft_forward")]
    assert figures == pytest.approx([345.81, 5.2453, 4.4174], rel=2e-5)
    assert found["kg"] == pytest.approx(10250 * 6 / (10250 - 345.81), rel=1e-5)
    assert found["strength"]["greatest_moment"]["value"] < 0


def test_aground_amidships_she_hogs_and_loses_gm():
    found = grounded((50, 0, 0), 4.5, contact_length=10).data
    assert found["reaction"] == pytest.approx(1025)
    assert found["gm"] == pytest.approx(2.25 + 400 / 54 - 6 / 0.9)
    hog = {"x": 50, "value": 1025 * 90 / 8 * GRAVITY}
    assert found["strength"]["greatest_moment"] == pytest.approx(hog)


@to_each_side
@pytest.mark.parametrize(
    ("across", "depth", "tcg", "kg"),
    [
        (0, 4.5, 0.1, 6),
        (-8, 4.5, 0, 6),
        (-3, 3.5, -0.2, 7),
        (0, 4, 0, 7.9),
    ],  # the last one lolls
)
def test_gz_reaction_and_heel_match_a_box_that_is_clipped(y, across, depth, tcg, kg):
    box = Box(Block(100, (-10, 10), (0, 10)), 10250, kg + FREE_SURFACE, tcg)

    def pivoted(heel):
        """GZ and the reaction. The moments are taken about the contact."""
        aside, height = turned(across, 0, heel)
        volume, moment = below([box.hull], heel, height + depth)
        if volume > 10000:
            return box.gz(heel), 0
        weight = 10250 * (turned(tcg, box.kg, heel)[0] - aside)
        return moment / volume - aside - weight / (1.025 * volume), 10250 - 1.025 * volume

    found = grounded((50, y * across, 0), depth, with_slack_tank(50, y * tcg, kg)).data
    for point in found["curve"]:
        gz, reaction = pivoted(-y * point["heel"])
        assert (-y * point["gz"], point["reaction"]) == pytest.approx((gz, reaction), abs=1e-4)
    heel = first_rise(lambda at: pivoted(at)[0])
    towards = -y if across or tcg else 1
    assert towards * found["heel"] == pytest.approx(heel, abs=2e-3)
    assert found["reaction_at_rest"] == pytest.approx(pivoted(heel)[1], abs=0.5)
    gm = depth / 2 + 400 / (12 * depth) - box.kg * 5 / depth
    assert (found["reaction"], found["gm"]) == pytest.approx((2050 * (5 - depth), gm))


def test_in_deeper_water_she_floats():
    found = grounded((90, 0, 0), 5.2).data
    assert (found["aground"], found["reaction"], found["gm"]) == (False, 0, found["gm_afloat"])


def test_a_falling_tide_is_an_alarm_and_no_verdict():
    table = GroundingSection(at=(50, 0, 0), depth=2)
    tall = (replace(EVEN[0], cog=(50, 0, 8.5)),)
    found = assess(box_ship(lightship=tall, inputs=[table]))
    assert found.status == "not-applicable"
    assert "Aground" in found.alarms[0]


@pytest.mark.parametrize("at", [(150, 0, 0), (50, 0, 6), (50, 0, -4.5)])
def test_the_contact_is_on_the_hull_under_water(at):
    with pytest.raises(InputError, match="not on the hull"):
        grounded(at, 4)


@settings(max_examples=10, deadline=None, derandomize=True)
@given(st.floats(0, 100), st.floats(3, 4.9), st.sampled_from(["moment", "shift"]))
def test_with_her_reaction_she_floats_at_the_depth(x, depth, method):
    tank = Tank(name="Fuel", shape=Shape(box=(20, 60, -4, 4, 0, 8)), density=0.9)
    filled = {"tanks": {"Fuel": 50}}
    project = box_ship(cargo(mass=1500), tanks=(tank,), free_surface=method, condition=filled)
    found = aground(project.loaded[0], (x, 0, 0), depth)
    under = -found.borne.freeboard([(x, 0, 0)]).item()
    assert under == pytest.approx(depth, abs=1e-4) if found.reaction else under < depth


@pytest.mark.parametrize(("lcg", "end"), [(48, 10), (52, 90)])
@pytest.mark.parametrize("keel", [0, -0.3])
def test_the_critical_instant_and_the_draught_at_which_gm_is_lost(lcg, end, keel):
    """On an even keel B is amidships, so P is the moment of G about it over the end's lever."""

    def gm(draft):
        reaction = 10250 - 2050 * draft
        moment = 10250 * (7.5 + FREE_SURFACE) - reaction * keel
        return draft / 2 + 400 / (12 * draft) - moment / (2050 * draft)

    project, blocks = with_slack_tank(lcg, 0, 7.5), {"keel": (10, 90), "keel_height": keel}
    found = docked(project, **blocks, least_gm=gm(4.75) - 0.001)
    assert (found.status, found.data["contact"]) == ("pass", [end, 0, keel])
    figures = [found.data[key] for key in ("reaction", "draft_aft", "draft_forward", "gm")]
    assert figures == pytest.approx([10250 * 2 / 40, 4.75, 4.75, gm(4.75)])
    assert found.data["draft_of_no_gm"] == pytest.approx(brentq(gm, 1, 4.75), abs=1e-3)
    assert docked(project, **blocks, least_gm=gm(4.75) + 0.001).status == "fail"


def test_that_draught_is_printed_rounded_up():
    found = docked(box_ship(lightship=(replace(EVEN[0], cog=(50, 0, 8)),)))
    (lost,) = (each for each in found.exhibits[0].facts if "GM is lost" in each.label)
    assert lost.value == 3.66  # 3.6515


def test_she_lands_at_the_trim_of_the_blocks():
    found = docked(box_ship(cargo(25, 35)), trim=0.5).data
    assert found["draft_aft"] - found["draft_forward"] == pytest.approx(0.5)


def test_a_docking_counts_in_the_verdict_with_the_limits_in_harbour():
    def status(sagging, **ship):
        rows = (*limits(), *limits(place="harbour", sagging=sagging))
        inputs = [StrengthInputs(limits=rows), DockingSection()]
        project = box_ship(cargo(25, 35), inputs=inputs, criteria=("strength",), **ship)
        return assess(project).conditions[0].result("docking").status

    assert [status(1e6), status(1e5)] == ["pass", "fail"]
    assert status(1e6, lightship=(replace(STEEL, extent=None),)) == "missing-input"


@pytest.mark.parametrize(
    ("at", "warned"), [((90, 0, 3), True), ((90, 10, 3), False), ((100, 0, 0), False)]
)
def test_a_contact_away_from_the_shell_is_warned_of(at, warned):
    assert any("from her shell" in each for each in grounded(at, 1.5).warnings) == warned


def test_an_opening_that_is_under_water_at_her_heel_aground_is_an_alarm():
    vent = Opening(name="Vent", at=(50, -10, 5))
    found = grounded((50, 8, 0), 4.5, box_ship(lightship=EVEN, openings=(vent,)))
    assert turned(18, 5, found.data["heel"])[1] < 4.5 - 0.4  # its height above the contact
    assert found.alarms == ("Aground, water enters by: Vent.",)
