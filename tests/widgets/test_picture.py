"""The picture for the 3D view, against the closed forms of a wall-sided box."""

import numpy as np
import pytest
import shapely

from stability_wb.common.qt import QtWidgets
from stability_wb.host.gui.scene.controls import SceneControls
from stability_wb.host.gui.scene.picture import Attitude, Picture, picture_of
from stability_wb.hydrostatics import Wave
from stability_wb.ship import Project
from tests.support.ships import barge, loading


def points(picture, layer, kind, label=""):
    figures = (f for f in picture.figures if (f.layer, f.kind, f.label) == (layer, kind, label))
    return np.concatenate([path for figure in figures for path in figure.paths])


@pytest.mark.parametrize("heel", [-25, 0, 15])
def test_water_buoyancy_and_metacentre_of_a_heeled_box(heel):
    picture = picture_of(barge.barge(), Attitude("Loaded", heel))
    tan = np.tan(np.radians(heel))
    _, y, z = points(picture, "water", "faces").T
    assert z == pytest.approx(4 - y * tan)
    assert points(picture, "centres", "dot", "B")[0] == pytest.approx(
        [30, -3 * tan, 2 + 1.5 * tan**2]
    )
    metacentre = [30, 3 * tan**3, 5 + 4.5 * tan**2]
    assert points(picture, "centres", "dot", "M")[0] == pytest.approx(metacentre)
    assert picture.gz == pytest.approx(barge.gz(heel))


@pytest.mark.parametrize("heel", [0, 15])
def test_the_sea_is_drawn_around_the_hull_and_not_inside_it(heel):
    figures = picture_of(barge.barge(), Attitude("Loaded", heel)).figures
    (faces,) = (f.paths for f in figures if (f.layer, f.kind) == ("water", "faces"))
    sea = shapely.union_all(shapely.polygons(np.round(faces, 6)[..., :2]))
    assert sea.envelope.difference(sea).bounds == pytest.approx((0, -6, 60, 6), abs=1e-3)


def test_heel_and_trim_are_read_out_with_their_direction_and_no_sign(application):
    controls = SceneControls()
    reading = controls.findChild(QtWidgets.QLabel, "StabilityReading")
    controls.show_picture(Picture([], (0, 60), heel=-2, gz=0, trim=-0.19))
    assert reading.text().startswith("Heel 2.0° to port, trim 0.19° by the bow,")
    controls.show_picture(Picture([], (0, 60), heel=-0.01, gz=0, trim=0.19))
    assert reading.text().startswith("Heel 0.0°, trim 0.19° by the stern,")


def test_a_listed_ship_is_shown_at_rest_and_an_opening_floods_at_its_angle():
    listed = picture_of(barge.barge(to_starboard=0.1), Attitude("Loaded"))
    assert listed.heel == pytest.approx(barge.root(lambda at: barge.gz(at, 4.2, 0.1), 0, 20))
    project = barge.barge(ship={"openings": (barge.vent(20),)})
    flooded = [picture_of(project, Attitude("Loaded", at)).flooded for at in (19.9, 20.1, -20.1)]
    assert flooded == [[], ["Vent"], []]


def test_liquid_lies_parallel_to_the_sea_about_the_middle_of_its_surface():
    laden = loading.condition(tanks={"Fuel": 50})
    project = Project(ship=loading.barge(tanks=(loading.tank(),)), conditions=(laden,))
    _, y, z = points(picture_of(project, Attitude("Laden", 10)), "tanks", "faces").T
    assert z == pytest.approx(2 - y * np.tan(np.radians(10)))
    assert (y.min(), y.max()) == pytest.approx((-4, 4))


def test_the_wave_is_drawn_with_its_crest_where_the_slider_puts_it(application):
    controls = SceneControls()
    controls.show_conditions(["Loaded"])
    controls.show_picture(picture_of(barge.barge(), controls.attitude()))
    controls.findChild(QtWidgets.QCheckBox, "StabilityWave").setChecked(True)
    assert controls.attitude().wave == Wave(60, 2, 30)
    x, _, z = points(picture_of(barge.barge(), controls.attitude()), "water", "faces").T
    assert z == pytest.approx(4 + np.cos(2 * np.pi * (x - 30) / 60), abs=1e-4)
    controls.findChild(QtWidgets.QSlider, "StabilityCrest").setValue(25)
    assert controls.attitude().wave.crest_x == 45
