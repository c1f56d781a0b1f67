"""The lateral areas above and below a waterline."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.ship.inputs.condition import Windage


@dataclass(frozen=True)
class LateralArea:
    """A part of the profile. `outline` is shapely polygons in (x, z) of the ship frame."""

    outline: Any
    area: float  # m2
    centre: tuple[float, float]  # x, z
    height: float  # of the centre, vertically above the water; negative below it


@dataclass(frozen=True)
class Profile:
    """The upright ship seen from the side, with no allowance for rails and rigging."""

    above: LateralArea  # hull, superstructure and deck cargo
    below: LateralArea  # hull

    def windage(self, allowance: float) -> Windage:
        """With `allowance` per cent more area, and twice that more moment about the waterline."""
        area = self.above.area * (1 + allowance / 100)
        height = self.above.area * self.above.height * (1 + allowance / 50) / area
        return Windage(area=area, lever=height - self.below.height, height=height)


def split_profile(whole: Any, hull: Any, draft: float, slope: float) -> Profile:
    """Divide the outlines at the waterline z = draft + slope x."""
    return Profile(_beyond(whole, draft, slope, 1), _beyond(hull, draft, slope, -1))


def _beyond(outline: Any, draft: float, slope: float, way: int) -> LateralArea:
    aft, bottom, forward, top = outline.bounds
    x = np.array([aft - 1, forward + 1])
    water = draft + slope * x
    far = max(top, *water) + 1 if way > 0 else min(bottom, *water) - 1
    part = outline.intersection(
        shapely.Polygon([*zip(x, water, strict=True), (x[1], far), (x[0], far)])
    )
    if not part.area > 0:
        raise InputError(
            Text("The waterline misses the ship's profile. Check the mass and the hull's units.")
        )
    centre = part.centroid
    height = (centre.y - draft - slope * centre.x) / float(np.hypot(1, slope))
    return LateralArea(part, part.area, (centre.x, centre.y), height)
