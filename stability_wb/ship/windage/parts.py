"""The windage area taken apart, so that it can be checked against a drawing."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from stability_wb.common.text import Text
from stability_wb.ship.windage.profile import Profile


@dataclass(frozen=True)
class WindagePart:
    """An area in m2, and its centre: x and z in the ship frame, and its height above the water."""

    name: str
    area: float
    x: float
    z: float
    height: float


def windage_parts(
    profile: Profile, outlines: Sequence[tuple[str, Any]], slope: float, allowance: float
) -> list[WindagePart]:
    """What each of the named `outlines` adds to those before it, then the `allowance` in per cent.

    `slope` is dz/dx of the waterline. The parts add up to `profile.windage(allowance)`.
    """
    above, parts = profile.above, []
    (x, z), rest = above.centre, above.outline
    for name, outline in outlines:
        part, rest = rest.intersection(outline), rest.difference(outline)
        if part.area > 1e-6 * above.area:
            centre = part.centroid
            rise = (centre.y - z - slope * (centre.x - x)) / float(np.hypot(1, slope))
            parts.append(WindagePart(name, part.area, centre.x, centre.y, above.height + rise))
    if allowance:
        # Twice the share of the moment as of the area puts it twice as high.
        name = Text("Rails and rigging, {share:g} %", share=allowance)
        area = above.area * allowance / 100
        parts.append(WindagePart(name, area, x, z + above.height, 2 * above.height))
    return parts
