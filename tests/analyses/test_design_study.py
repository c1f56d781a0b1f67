"""The search of a design study, on margins whose zeros are known."""

import math

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from stability_wb.analyses.design_study import exhibits, findings
from stability_wb.analyses.design_study.results import Margin, Row
from stability_wb.analyses.design_study.search import explore, parameter
from stability_wb.common.exhibits import Area, Outline


def judge_by(**margins):
    def judge(values):
        found = []
        for name, margin in margins.items():
            value = margin(*values.values())
            status = "pass" if value >= 0 else "fail"
            found.append(Margin(name, 0, "Arrival", name, "Rules", "m", status, value, value))
        worst = min(found, key=lambda each: each.margin)
        unmet = tuple(each for each in found if each.status == "fail")
        return Row(values, worst.status, tuple(found), worst, unmet)

    return judge


def beam(*values):
    return parameter("beam", "Beam", "m", values)


SHAPES = (lambda d: d, lambda d: d**3, lambda d: math.expm1(4 * d), lambda d: math.copysign(1, d))


@settings(derandomize=True, max_examples=80, deadline=None)
@given(st.floats(6.01, 8.99), st.sampled_from(SHAPES), st.sampled_from((1, -1)))
def test_a_boundary_is_the_last_millimetre_that_passes(zero, shape, side):
    study = explore([beam(6, 9)], judge_by(gm=lambda x: shape(side * (x - zero))))
    (found,) = study.boundaries
    assert -1e-12 <= side * (found.value - zero) <= 0.001 + 1e-12
    assert (found.row.status, found.beyond.status) == ("pass", "fail")
    assert found.passes_above == (side == 1)
    assert len(study.tried) <= 40


def test_a_window_between_two_failures_is_found_named_and_shaded():
    study = explore([beam(6, 9)], judge_by(gm=lambda x: x - 7.4195, roll=lambda x: 7.4505 - x))
    assert findings.findings(study) == [
        'Passes from Beam = 7.420 m to 7.450 m. Below 7.420 m, "gm" (Rules) fails in "Arrival". '
        'Above 7.450 m, "roll" (Rules) fails in "Arrival".'
    ]
    panels = [*exhibits.overview(study).panels, *exhibits.margin_charts(study)[0].panels]
    shaded = [layer.x[:2] for plot in panels for layer in plot.layers if isinstance(layer, Area)]
    assert shaded == [(7.42, 7.45)] * 3


def test_the_shaded_region_of_two_parameters_is_the_half_plane_that_passes():
    depth = parameter("depth", "Depth", "m", [0, 1, 2])
    study = explore([beam(0, 1, 2, 3), depth], judge_by(gm=lambda x, y: x - y - 0.5))
    (plot,) = exhibits.overview(study).panels
    (outline,) = (layer for layer in plot.layers if isinstance(layer, Outline))
    region = shapely.Polygon(list(zip(outline.x, outline.y, strict=True))[:-1])
    expected = shapely.Polygon([(0.5, 0), (3, 0), (3, 2), (2.5, 2)])
    assert region.symmetric_difference(expected).area == pytest.approx(0, abs=1e-9)


def test_a_parameter_that_changes_nothing_is_pointed_out():
    study = explore([beam(6, 7)], judge_by(gm=lambda x: -1))
    assert "Beam changes no margin" in findings.cautions(study)[0]
    assert findings.findings(study)[0].startswith("None of the designs passes.")
