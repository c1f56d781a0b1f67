"""One object stands for a weight in all the conditions that carry it."""

import FreeCAD
import pytest

from stability_wb.common.errors import InputError
from stability_wb.host import api
from tests.support import documents
from tests.support.documents import LIGHTSHIP, one

NETS = {"name": "Nets", "mass": 10, "cog": (30, 0, 6)}


@pytest.fixture
def ship():
    return documents.add_barge(FreeCAD.newDocument("Shared"))


def carried(ship):
    return [each.Displacement - LIGHTSHIP for each in api.find(ship, "condition")]


def test_one_edit_reaches_every_condition_and_outlasts_both_kinds_of_file(ship, tmp_path):
    nets = api.add(ship, "shared_weight", **NETS)
    api.add(ship, "condition", name="All", shared_weights={nets: 100})
    api.duplicate(api.add(ship, "condition", name="Half", shared_weights={"Nets": 50}))
    api.edit(nets, name="Trawl", mass=20)
    assert (carried(ship), nets.TotalMass) == (pytest.approx([0, 20, 10, 10]), 20)
    api.export_project(ship, tmp_path / "barge.toml")
    document = documents.reopen(ship.Document, tmp_path)
    for each in (*api.ships(document), api.import_project(document, tmp_path / "barge.toml")):
        api.edit(one(each, "shared_weight"), mass=40)
        assert carried(each) == pytest.approx([0, 40, 20, 20])
        api.remove(one(each, "shared_weight"))
        assert carried(each) == pytest.approx([0, 0, 0, 0])


def test_sharing_takes_the_place_of_exact_copies_and_changes_no_displacement(ship):
    ship.Document.UndoMode = 1
    for name, weights in {"A": [NETS], "B": [NETS, NETS], "C": [NETS | {"mass": 12}]}.items():
        last = api.add(ship, "condition", name=name, weights=weights)
    before = api.project(ship).fingerprint
    api.share(api.find(ship, "condition")[1].Weights[0])
    assert carried(ship) == pytest.approx([0, 10, 20, 12])
    assert [len(each.Weights) for each in api.find(ship, "condition")] == [0, 0, 1, 1]
    with pytest.raises(InputError, match="its own name"):
        api.share(last.Weights[0])
    ship.Document.undo()
    assert api.project(ship).fingerprint == before


def test_what_cannot_be_shared_is_refused(ship):
    with pytest.raises(InputError, match="not a weight of a loading condition"):
        api.share(one(ship, "weight"))
    light = one(ship, "condition")
    with pytest.raises(InputError, match="Nets"):
        api.edit(light, shared_weights={"Nets": 100})
    with pytest.raises(InputError, match="not a shared weight"):
        api.edit(light, shared_weights={one(ship, "weight"): 100})
    nets = api.add(light, "weight", **NETS)
    documents.add_box(ship.Document, 0, 1, 0, 1, 9, 10).setExpression("Length", f"{nets.Name}.Mass")
    with pytest.raises(InputError, match='"Box" uses the weight'):
        api.share(nets)
