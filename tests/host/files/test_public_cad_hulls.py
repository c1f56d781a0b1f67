"""CAD files of other projects, against the published figures of Delft hull 1 and symmetry."""

import pytest

from stability_wb.geometry import load_hull
from stability_wb.hydrostatics import hydrostatic_table
from tests.support.ships.hulls import public_hull


@pytest.mark.parametrize(
    ("name", "waterline", "repairs"),
    [("SYSSER01_Z0WL.stp", 0, set()), ("SYSSER01_surface.igs", 0.12704, {"half", "open-deck"})],
)
def test_delft_hull_1_as_a_solid_and_as_half_a_shell(name, waterline, repairs):
    hull = load_hull(public_hull(name))
    [row] = hydrostatic_table(hull, [waterline])
    assert (row.volume, row.waterplane_area) == pytest.approx((0.0376136, 0.558566), rel=1e-3)
    assert {found.kind for found in hull.findings if found.severity == "warning"} >= repairs


def test_two_hulls_in_one_invalid_solid_leave_water_between_them():
    hull = load_hull(public_hull("s60_katamaran.fcstd"))
    port, starboard = sorted(hull.cut([0.5]).polygons()[0].geoms, key=lambda one: -one.bounds[0])
    assert port.area == pytest.approx(starboard.area, rel=1e-3)
    assert port.bounds[0] == pytest.approx(-starboard.bounds[2], abs=1e-3)
    assert port.bounds[0] > 0
