"""The moment of a beam wind on a drilling unit as she heels (46 CFR 174.055)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
import shapely

from stability_wb.common.arrays import Floats
from stability_wb.common.caching import by_content
from stability_wb.common.inputs import Range, Record, entry
from stability_wb.common.text import Text
from stability_wb.geometry import Body
from stability_wb.ship import LoadedShip, Side
from stability_wb.ship.conditions.calculated import CalculatedCondition
from stability_wb.ship.inputs.shape import Shapes
from stability_wb.ship.shapes.bodies import triangles_of
from stability_wb.ship.shapes.silhouette import outline
from stability_wb.ship.windage.profile import split_profile

BAND = 15.24  # m of height above the water, to each height coefficient
HEIGHT_COEFFICIENTS = (
    *(1.00, 1.10, 1.20, 1.30, 1.37, 1.43, 1.48, 1.52, 1.56),
    *(1.60, 1.63, 1.67, 1.70, 1.72, 1.75, 1.77, 1.79, 1.80),
)
HEELS = np.array([0, 5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90.0])


@dataclass(frozen=True, kw_only=True)
class WindArea(Record):
    """A part that the model does not show to the wind, such as a derrick or a leeward column."""

    name: str = entry(Text("Name"))
    area: float = entry(
        Text("Area"), "m2", positive=True, hint=Text("For an open truss, 30 % of both faces")
    )
    z: float = entry(
        Text("Its centre, above the baseline"),
        "m",
        plausible=(Range(low=0.5, of="deck"), Range(high=1, of="rig")),
        axes="z",
    )
    shape_coefficient: float = entry(
        Text("Shape coefficient Cs"),
        minimum=0.5,
        maximum=1.5,
        hint=Text("Cylinder 0.5, deckhouse 1.0, face of a derrick 1.25, isolated shapes 1.5"),
    )


def height_coefficient(height: float) -> float:
    """Ch at this height in metres above the water."""
    return HEIGHT_COEFFICIENTS[min(max(int(height // BAND), 0), len(HEIGHT_COEFFICIENTS) - 1)]


def profile_moments(loaded: LoadedShip, side: Side) -> Floats:
    """The sum of Ch A h in m3 at each of `HEELS`, with h above the underwater centre.

    It is that of the model's outline as the wind sees it, or that of a stated windage unchanged.
    """
    if loaded.condition.windage or not loaded.has_hull:
        stated = loaded.windage
        whole = height_coefficient(stated.height or 0.0) * stated.area * stated.lever
        return np.full(len(HEELS), whole)
    solved = loaded.as_solved if isinstance(loaded, CalculatedCondition) else loaded
    factor = (1 + loaded.ship.windage_allowance / 50) * loaded.supposed.wind_factor
    return factor * np.array(_heeled_moments(solved, side))


@lru_cache(maxsize=8)
def _heeled_moments(loaded: LoadedShip, side: Side) -> tuple[float, ...]:
    """Kept, since every trial of a search over KG floats alike."""
    above = loaded.ship.superstructure, loaded.condition.deck_cargo
    moments = []
    for heel in (side * HEELS).tolist():
        origin, ahead = loaded.freeboard([(0, 0, 0), (1, 0, 0)], heel).tolist()
        rise = ahead - origin  # of the x axis over the water, as the sine of the trim angle
        level = (1 - rise**2) ** 0.5
        moments.append(_moment(loaded.built.model, above, heel, -origin / level, -rise / level))
    return tuple(moments)


def further_moment(loaded: LoadedShip, areas: Sequence[WindArea]) -> float:
    """The sum of Ch Cs A h in m3, upright."""
    below = loaded.windage.lever - (loaded.windage.height or 0.0)
    heights = (max(each.z - loaded.draft, 0.0) for each in areas)
    return loaded.supposed.wind_factor * sum(
        height_coefficient(height) * each.shape_coefficient * each.area * (height + below)
        for each, height in zip(areas, heights, strict=True)
    )


@by_content(400)
def _moment(
    hull: Body, above: tuple[Shapes | None, ...], heel: float, draft: float, slope: float
) -> float:
    """Under the waterline z = draft + slope x of the heeled outlines."""
    whole, bare = _outlines(hull, above, heel)
    profile = split_profile(whole, bare, draft, slope)
    secant = float(np.hypot(1, slope))
    level = shapely.transform(
        profile.above.outline,
        lambda at: np.column_stack(
            [at[:, 0] * secant, (at[:, 1] - draft - slope * at[:, 0]) / secant]
        ),
    )
    aft, _, forward, top = level.bounds
    moment = 0.0
    for low in np.arange(0, top, BAND).tolist():
        band = level.intersection(shapely.box(aft - 1, low, forward + 1, low + BAND))
        if band.area:
            lever = band.centroid.y - profile.below.height
            moment += height_coefficient(low + BAND / 2) * band.area * lever
    return moment


@by_content(100)
def _outlines(hull: Body, above: tuple[Shapes | None, ...], heel: float) -> tuple[Any, Any]:
    """Of the whole unit and of her hull, from abeam, with z turned to stay upright."""
    sine, cosine = np.sin(np.radians(heel)), np.cos(np.radians(heel))
    turn = np.array([[1, 0, 0], [0, cosine, sine], [0, -sine, cosine]])
    bare = outline(hull.triangles @ turn, "profile")
    parts = [outline(triangles_of(shapes) @ turn, "profile") for shapes in above]
    return shapely.union_all([bare, *parts]), bare
