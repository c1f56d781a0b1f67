"""What holds for any hull, and what is refused."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.geometry.body import Body
from stability_wb.hydrostatics import (
    LeverCurve,
    Wave,
    balance,
    cross_curves,
    gz_curve,
    hydrostatics_at,
    solver,
)
from tests.support.ships import hulls

TRIANGLES = hulls.round_bilge(16, 7, skew=0.1)
BOAT = Body.from_triangles(TRIANGLES, name="Boat")
quick = settings(max_examples=15, derandomize=True, deadline=None)
masses, heels = st.floats(30, 500), st.floats(-180, 180)
centres = st.tuples(st.floats(13, 15), st.floats(-0.3, 0.3), st.floats(1, 3))


@quick
@given(masses, centres, heels)
def test_weight_and_buoyancy_balance(mass, cog, heel):
    afloat = gz_curve(BOAT, mass, cog, [heel]).flotation
    buoyancy, gravity = afloat.earth(np.array([afloat.buoyancy[0, 0], cog]))[0, 0]
    assert afloat.volume.item() * 1.025 == approx(mass, rel=1e-7)
    assert buoyancy[0] == approx(gravity[0], abs=1e-6)


@quick
@given(masses, centres, heels)
def test_the_mirror_image_has_the_opposite_lever(mass, cog, heel):
    mirrored = Body.from_triangles(TRIANGLES[:, ::-1] * [1, -1, 1])
    image = gz_curve(mirrored, mass, (cog[0], -cog[1], cog[2]), [-heel]).gz
    assert gz_curve(BOAT, mass, cog, [heel]).gz == approx(-image, abs=1e-6)


@quick
@given(st.floats(0.01, 100), st.tuples(*[st.floats(-1e4, 1e4)] * 3))
def test_scale_and_origin_do_not_matter(scale, shift):
    moved = Body.from_triangles(TRIANGLES * scale + shift)
    cog = np.array([14, 0, 2.5])
    found = gz_curve(moved, 250 * scale**3, cog * scale + shift, [20, 70]).gz
    assert found / scale == approx(gz_curve(BOAT, 250, cog, [20, 70]).gz, abs=2e-5)


@pytest.mark.parametrize("mass", [80, 400])
def test_moseley(mass):
    """The area under GZ is the rise of G above B. Only cos(trim) of the moment turns about x."""

    def about_the_hull(angles):
        curve = gz_curve(BOAT, mass, (13.5, 0, 2.5), angles)
        return curve.gz * np.cos(np.radians(curve.trim_angle))

    rise = gz_curve(BOAT, mass, (13.5, 0, 2.5), [0, 35, 110]).flotation.gravity_above_buoyancy[0]
    areas = LeverCurve.sample(about_the_hull, 0, 110).area(0, np.array([35, 110]))
    assert areas == approx(rise[1:] - rise[0], abs=1e-5)


def test_gm_is_the_slope_of_gz():
    afloat = balance(BOAT.stations, [24.999, 25, 25.001], 250, (14, 0, 2.5), slope=0.02)
    slope = (afloat.gz[0, 2] - afloat.gz[0, 0]) / math.radians(0.002)
    assert afloat.gm[0, 1] == approx(slope, abs=1e-4)


@pytest.mark.parametrize("waves", [None, [Wave(30, 2.5, 9, "trochoid")]])
@pytest.mark.parametrize("slope", [None, 0.03])
def test_bracketing_alone_finds_what_newton_does(monkeypatch, waves, slope):
    case = BOAT.stations, [-60, 0, 30, 140], np.array([20, 250, 520]), (14, 0, 2.2), waves, slope
    by_newton = balance(*case).gz
    monkeypatch.setattr(solver, "_NEWTON_STEPS", 0)
    assert balance(*case).gz == approx(by_newton, abs=1e-5)


def test_heels_split_over_several_tables(monkeypatch):
    case = BOAT.stations, np.arange(0, 50, 7), np.array([100, 300]), (14, 0, 2.2), [Wave(30, 1)]
    whole = balance(*case).gz
    monkeypatch.setattr(solver, "_POINTS_PER_TABLE", 3 * len(BOAT.stations.points))
    assert balance(*case).gz == approx(whole, abs=1e-9)


def test_level_keel_is_not_accepted_when_unstable_in_trim():
    """A square bar of half the water's density floats corner up."""
    bar = Body.box(0, 4, -10, 10, 0, 4)
    afloat = balance(bar.stations, [0], 160, (2, 0, 2))
    assert abs(afloat.trim_angle.item()) == approx(45, abs=0.01)


def test_a_hull_that_would_stand_on_end_gives_no_number():
    with pytest.raises(ConvergenceError, match="stand on end"):
        gz_curve(BOAT, 400, (2, 0, 3), [0, 10])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gz_curve(BOAT, 0, (14, 0, 2), [0]), "mass is 0"),
        (lambda: gz_curve(BOAT, -5, (14, 0, 2), [0]), "mass is -5"),
        (lambda: gz_curve(BOAT, math.nan, (14, 0, 2), [0]), "mass is nan"),
        (lambda: gz_curve(BOAT, 9e3, (14, 0, 2), [0]), '"Boat" carries at most'),
        (lambda: gz_curve(BOAT, 99, (14, math.inf, 2), [0]), "gravity is inf"),
        (lambda: gz_curve(BOAT, 99, (14, 0), [0]), "Give x, y and z"),
        (lambda: gz_curve(BOAT, 99, (14, 0, 2), []), "heel is empty"),
        (lambda: gz_curve(BOAT, 99, (14, 0, 2), [200]), "heel is 200"),
        (lambda: gz_curve(BOAT, 99, (14, 0, 2), [0], density=1025), "sea water is 1.025"),
        (lambda: gz_curve(BOAT, 99, (14, 0, 2), [0], wave=Wave(0.01, 1)), "too short"),
        (lambda: cross_curves(BOAT, [99, "a"], [0]), "Give numbers"),
        (lambda: cross_curves(BOAT, [99, 120], [0], lcg=[1, 2, 3]), "one per mass"),
        (lambda: hydrostatics_at(BOAT, -1), "clear of the water"),
        (lambda: hydrostatics_at(BOAT, 1, heel=90), "no meaning"),
        (lambda: hydrostatics_at(BOAT, 1, trim=30, wave=Wave(10, 4)), "too steep"),
        (lambda: Wave(30, -1), "height is -1"),
        (lambda: Wave(30, 10, 0, "trochoid"), "would loop"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
