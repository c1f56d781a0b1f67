"""Hulls of other projects, against published figures and exact integrals of their triangles."""

import numpy as np
import pytest

from stability_wb.geometry import HullError, load_hull
from stability_wb.hydrostatics import gz_curve, hydrostatic_table
from tests.support.ships.hulls import public_hull


def kinds(hull):
    return {finding.kind for finding in hull.findings}


def test_dtmb_5415_needs_no_repair():
    hull = load_hull(public_hull("dtmb5415.stl"))
    assert hull.warnings == ()
    assert hydrostatic_table(hull, [6.15])[0].volume == pytest.approx(8386.47, rel=2e-4)


def test_dtc_from_a_gzipped_file():
    scale = 59.407
    hull = load_hull(public_hull("DTC-scaled.stl.gz"))
    [row] = hydrostatic_table(hull, [14.5 / scale])
    assert hull.warnings == ()
    assert row.volume * scale**3 == pytest.approx(173_398, rel=2e-4)
    assert np.array([row.lcb, row.kb, row.kmt]) * scale == pytest.approx(
        [174.06, 7.99, 24.93], 5e-4
    )


def test_wigley_inside_out_and_without_a_deck():
    hull = load_hull(public_hull("wigley.stl.gz"))
    [row] = hydrostatic_table(hull, [0])
    found = row.volume, row.waterplane_area, row.bmt
    assert found == pytest.approx((0.00276892, 0.0666584, 0.013754), rel=2e-4)
    assert {"normals", "open-deck"} <= kinds(hull)
    assert hull.flooding_line[:, 2] == pytest.approx(0.04)


def test_anthineas_with_z_down_and_a_pinhole():
    hull = load_hull(public_hull("anthineas.stl"), up="-z")
    [row] = hydrostatic_table(hull, [3.105])
    assert (row.volume, row.lcb, row.kmt) == pytest.approx((247.09, 9.531, 3.511), rel=2e-4)
    gz = gz_curve(hull, 253.31, (9.613, 0, 2.778), [10, 30, 60]).gz
    assert gz == pytest.approx([0.1304, 0.4325, 0.7992], abs=0.001)
    assert "axes" not in kinds(hull)


def test_anthineas_as_it_comes_is_said_to_be_upside_down():
    assert any("--up=-z" in text for text in load_hull(public_hull("anthineas.stl")).warnings)


def test_kvlcc2_from_loose_patches_of_one_side():
    hull = load_hull(public_hull("kvlcc2_half.stl"))
    # The published volume is that of the true hull, inside which these coarse facets lie.
    assert hydrostatic_table(hull, [20.8])[0].volume == pytest.approx(312_622, rel=3e-3)
    assert {"half", "open-deck", "gaps", "doubled"} <= kinds(hull)
    assert hull.flooding_line[:, 2] == pytest.approx(28, abs=0.01)


def test_the_sailboat_is_refused_for_its_cabin():
    with pytest.raises(HullError, match="cabin") as caught:
        load_hull(public_hull("sailboat_yup.obj"), bow="-z", up="+y")
    assert caught.value.findings[-1].places
