"""What else states or implies the fact that an input gives. A `Range` names one of these.

The sizes of the hull are in `ship/shapes/sizes.py`. These depend on a loading condition, or on
another table. Each gives None where the ship has no second source.
"""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace

import numpy as np

from stability_wb.analyses.verdict.inputs.persons import passengers_mass
from stability_wb.analyses.verdict.inputs.scope import UNKNOWN, Scope
from stability_wb.common.constants import GRAVITY
from stability_wb.common.text import Measure, Text
from stability_wb.criteria.measures.crowds import Crowd
from stability_wb.ship import LoadedShip, Side
from stability_wb.ship.inputs.plausibility import Yardstick

_SLOPE_TOLERANCE = (0.05, 0.15)  # metres, and share, by which GM may exceed the slope of a table
_MODEL_TOLERANCE = 0.03  # share of KM by which a booklet's levers may exceed the model's
_SAME_WATERLINE = 0.01  # share of the draught
_FLOODING_TOLERANCE = (0.1, 2.0)  # share and degrees, the same for its flooding angle
_ROUGH_FLOODING_TOLERANCE = (0.5, 10.0)  # with no hull to float
_LEAST_CROWDING = 0.05  # share of the breadth that passengers move, at least

Measured = Callable[[LoadedShip, Scope], Yardstick | None]


def _windage_area(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    if not scope.uses_wind(loaded):
        return None
    area = loaded.profile.above.area
    words = Text(
        "the hull, superstructure and deck cargo show {area:.1f} m² to the wind", area=area
    )
    return Yardstick(area, words)


def _windage_lever(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    """The lever at which the stated area gives the model's moment."""
    if not (scope.uses_wind(loaded) and loaded.condition.windage):
        return None
    model = loaded.profile.windage(0.0)
    words = Text(
        "the model shows {area:.1f} m² on a lever of {lever:.2f} m",
        area=model.area,
        lever=model.lever,
    )
    return Yardstick(model.lever * min(model.area / loaded.condition.windage.area, 1.0), words)


def _windage_height(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    if not (scope.uses_wind(loaded) and loaded.condition.windage):
        return None
    lever, draft = loaded.condition.windage.lever, loaded.draft
    words = Text(
        "the windage lever is {lever:.2f} m, at a draught of {draft:.2f} m",
        lever=lever,
        draft=draft,
    )
    return Yardstick(lever - 0.75 * draft, words)


def _waterline_breadth(loaded: LoadedShip, scope: Scope) -> Yardstick:
    breadth = loaded.upright.waterline_beam
    return Yardstick(breadth, Text("the waterline is {size:.2f} m wide", size=breadth))


def _roll_period(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    """That of a radius of gyration as great as the breadth."""
    if loaded.gm <= 0:
        return None
    words = Text(
        "the breadth is {breadth:.2f} m and GM is {gm:.3f} m", breadth=loaded.breadth, gm=loaded.gm
    )
    return Yardstick(math.tau * loaded.breadth / math.sqrt(GRAVITY * loaded.gm), words)


def _block(loaded: LoadedShip, scope: Scope) -> Yardstick:
    mass = loaded.density * loaded.length * loaded.breadth * loaded.draft
    return Yardstick(
        mass, Text("a box of this length, breadth and draught floats {mass:.1f} t", mass=mass)
    )


def _fullness(loaded: LoadedShip, scope: Scope) -> Yardstick:
    share = loaded.volume / (loaded.waterline_length * loaded.waterline_breadth * loaded.draft)
    words = Text("the displacement and the dimensions give {value:.3f}", value=Measure(share, "1"))
    return Yardstick(share, words)


def _slope(loaded: LoadedShip, scope: Scope) -> Yardstick:
    slope = float(loaded.curve().slope(0.0))
    words = Text("the GZ table starts with a slope of {slope:.3f} m", slope=slope)
    return Yardstick(_SLOPE_TOLERANCE[0] + _SLOPE_TOLERANCE[1] * abs(loaded.gm), words, slope)


def _depth(loaded: LoadedShip, scope: Scope) -> Yardstick:
    return Yardstick(loaded.depth, Text("the depth is {depth:.2f} m", depth=loaded.depth))


def _other_km(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    """The GM that follows from another tabulated condition at about the same waterline."""
    near = _SAME_WATERLINE * loaded.draft
    alike = [
        each
        for each in scope.afloat
        if abs(each.draft - loaded.draft) <= near and abs(each.trim - loaded.trim) <= 5 * near
    ]
    if not alike:
        return None
    other = min(alike, key=lambda each: each.km)
    words = Text('"{name}" has a KM of {km:.3f} m at that draught', name=other.name, km=other.km)
    return Yardstick(_MODEL_TOLERANCE * other.km, words, other.km - loaded.kg)


def _side_area(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    """Of a tabulated condition: the windage of her side alone."""
    if loaded.has_hull or not scope.uses_wind(loaded):
        return None
    area = loaded.length * loaded.deck_freeboard
    return Yardstick(area, Text("length times freeboard is {area:.1f} m²", area=area))


def _side_lever(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    if loaded.has_hull or not scope.uses_wind(loaded):
        return None
    lever = loaded.depth / 2
    return Yardstick(lever, Text("her side alone has a lever of {lever:.2f} m", lever=lever))


def _draft(loaded: LoadedShip, scope: Scope) -> Yardstick:
    draft = loaded.draft + abs(loaded.trim) / 2
    return Yardstick(draft, Text("she floats at a draught of {draft:.2f} m", draft=draft))


def _lightship(loaded: LoadedShip, scope: Scope) -> Yardstick:
    mass = sum(row.mass for row in loaded.built.lightship)
    return Yardstick(mass, Text("the lightship alone is {mass:.1f} t", mass=mass))


def _modelled(loaded: LoadedShip, scope: Scope) -> LoadedShip:
    """The ship's own hull at the draught, trim and KG of a tabulated condition."""
    return scope.project.at_draft(loaded.draft, loaded.trim, loaded.kg, like=loaded.condition)


def _model_displacement(loaded: LoadedShip, scope: Scope) -> Yardstick:
    mass = _modelled(loaded, scope).displacement
    return Yardstick(mass, Text("the hull displaces {mass:.1f} t at that draught", mass=mass))


def _model_gm(loaded: LoadedShip, scope: Scope) -> Yardstick:
    model = _modelled(loaded, scope)
    words = Text("the hull gives {value:.3f} m at that draught and KG", value=model.gm)
    return Yardstick(_MODEL_TOLERANCE * model.km, words, model.gm)


def _model_gz(loaded: LoadedShip, scope: Scope) -> Yardstick:
    model = _modelled(loaded, scope)
    greatest = float(model.gz(np.arange(0, loaded.greatest_heel + 1, 2.5)).max())
    words = Text("the hull gives {value:.3f} m at that draught and KG", value=greatest)
    return Yardstick(_MODEL_TOLERANCE * model.km, words, greatest)


def _flooding_angle(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    """At which the ship's own openings go under. With no hull it is roughly that of a box."""
    if loaded.built.has_hull:
        model = _modelled(loaded, scope)
        angles = [found.angle for found in map(model.flooding, Side) if found]
        share, degrees = _FLOODING_TOLERANCE
    else:
        openings = (each for each in loaded.ship.outer_openings if each.kind == "unprotected")
        angles = [
            max(math.degrees(math.atan2(z - float(loaded.waterline(x)), abs(y))), 0.0)
            for each in openings
            for x, y, z in each.points
        ]
        share, degrees = _ROUGH_FLOODING_TOLERANCE
    if not angles:
        return None
    words = Text("an opening of the ship goes under at about {angle:.0f}°", angle=min(angles))
    return Yardstick(share * min(angles) + degrees, words, min(angles))


def _deck_angle(loaded: LoadedShip, scope: Scope) -> Yardstick:
    angle = math.degrees(math.atan(2 * (loaded.depth - loaded.draft) / loaded.breadth))
    words = Text("the depth, draught and breadth give {angle:.1f}°", angle=angle)
    return Yardstick(angle, words)


def _deck_height(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    deck = loaded.built.sizes.get("deck")
    return deck and replace(deck, start=0.0)


def _service_speed(loaded: LoadedShip, scope: Scope) -> Yardstick:
    speed = loaded.service_speed
    return Yardstick(speed, Text("the service speed is {speed:g} kn", speed=speed))


def _bollard_pull(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    pull = getattr(scope.project.sections.get("towing"), "bollard_pull", None)
    return pull and Yardstick(pull, Text("the bollard pull for towing is {pull:g} t", pull=pull))


def _deadweight(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    if not loaded.lightship.mass:
        return None
    mass = loaded.deadweight.mass
    return Yardstick(mass, Text("this condition carries {mass:.1f} t", mass=mass))


def _crowd_distance(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    crowds = scope.project.section(Crowd)
    if not (mass := sum(each.mass for each in crowds)):
        return None
    distance = sum(each.mass * each.distance for each in crowds) / mass
    return Yardstick(distance, Text("the crowds move {distance:.2f} m", distance=distance))


def _turning_speed(loaded: LoadedShip, scope: Scope) -> Yardstick | None:
    """The rules for passenger ships turn her at the service speed."""
    ruled = any(each.id.endswith(".passenger") for each in scope.applied(loaded))
    return _service_speed(loaded, scope) if ruled else None


def _crowding_moment(loaded: LoadedShip, scope: Scope) -> Yardstick:
    crowds = sum(each.mass * each.distance for each in scope.project.section(Crowd))
    moment = max(crowds, _LEAST_CROWDING * loaded.breadth * passengers_mass(loaded))
    words = Text("the crowds or the passengers on board give {moment:.1f} t·m", moment=moment)
    return Yardstick(moment, words)


MEASURED: Mapping[str, Measured] = {
    "windage-area": _windage_area,
    "windage-lever": _windage_lever,
    "windage-height": _windage_height,
    "waterline-breadth": _waterline_breadth,
    "roll-period": _roll_period,
    "block": _block,
    "fullness": _fullness,
    "slope": _slope,
    "draft": _draft,
    "depth": _depth,
    "other-km": _other_km,
    "side-area": _side_area,
    "side-lever": _side_lever,
    "lightship": _lightship,
    "model-displacement": _model_displacement,
    "model-gm": _model_gm,
    "model-gz": _model_gz,
    "flooding-angle": _flooding_angle,
    "crowd-distance": _crowd_distance,
    "turning-speed": _turning_speed,
    "deck-angle": _deck_angle,
    "deck-height": _deck_height,
    "service-speed": _service_speed,
    "bollard-pull": _bollard_pull,
    "deadweight": _deadweight,
    "crowding-moment": _crowding_moment,
}


def yardstick(loaded: LoadedShip, scope: Scope, name: str) -> Yardstick | None:
    """One of these, or a size of the hull."""
    if name not in MEASURED:
        return loaded.built.sizes.get(name)
    with suppress(*UNKNOWN):
        return MEASURED[name](loaded, scope)
    return None
