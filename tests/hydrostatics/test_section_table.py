"""A table answers alike whatever it was asked before, and however many positions it is given."""

from dataclasses import astuple

import numpy as np
import pytest

from stability_wb.common.caching import Cache
from stability_wb.geometry.body import Body
from stability_wb.hydrostatics import SectionTable
from tests.support.ships import hulls


@pytest.mark.parametrize("shape", [hulls.catamaran, hulls.tunnel_barge, hulls.round_bilge])
def test_kept_rows_and_remembered_edges_change_nothing(shape):
    stations, kept = Body.from_triangles(shape()).stations, Cache(9)
    heels, random = np.array([-120, 0, 7.5, 90]), np.random.default_rng(1)
    SectionTable(stations, np.array([90, 33, 0.0]), kept)
    table, rows = SectionTable(stations, heels, kept), np.arange(4)
    steps = (
        random.normal(size=(5, 4, len(stations.x))) * np.array([2, 0.1, 0, 1e-4, 1])[:, None, None]
    )
    levels = steps.cumsum(axis=0)
    in_turn = np.hstack([astuple(table.immerse(level, rows)) for level in levels])
    at_once = SectionTable(stations, heels).immerse(np.vstack(levels), np.tile(rows, len(levels)))
    assert np.array_equal(in_turn, astuple(at_once))
    assert at_once.breadth.any()
