"""What a search over KG takes for the verdict of level 2 is that of the whole calculation."""

import pytest

from stability_wb.criteria.second_generation.calculations.parametric_roll import ParametricRoll
from stability_wb.criteria.second_generation.calculations.pure_loss import PureLoss
from stability_wb.dynamics.seas.scatter import north_atlantic
from stability_wb.examples import write_example
from stability_wb.project import load_project


@pytest.fixture(scope="module")
def laden(tmp_path_factory):
    return load_project(write_example("feeder", tmp_path_factory.mktemp("feeder"))).loaded[0]


def test_the_bound_of_pure_loss_gives_the_same_verdict(laden):
    table, verdicts = north_atlantic(), set()
    for kg in (8.7, 9.1, 9.2, 9.3, 9.6):
        loaded = laden.with_kg(kg)
        index = max(map(table.mean, PureLoss.of(loaded).short_term(table, loaded.service_speed)))
        bound = PureLoss.upper_bound(loaded, table, 0.06)
        assert bound >= index - 1e-12 and (bound <= 0.06) == (index <= 0.06)
        verdicts.add(index <= 0.06)
    assert verdicts == {True, False}


def test_c2_lies_beyond_its_bound_on_either_side_of_the_standard(laden):
    table, ship = north_atlantic(), ParametricRoll.of(laden.with_kg(9.8))
    index = table.mean(ship.failing_share(table))
    assert index <= ship.index_against(table, 1.5 * index) <= 1.5 * index
    assert index / 1.5 < ship.index_against(table, index / 1.5) <= index
