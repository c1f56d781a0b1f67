"""Ice on the exposed decks and on the sides (IS Code B 6.3.1)."""

import numpy as np
import shapely

from stability_wb.common.arrays import Floats, ragged_range
from stability_wb.common.inputs import Point
from stability_wb.common.text import Text
from stability_wb.geometry.slicing import cut_segments
from stability_wb.ship.inputs.condition import Icing, Windage
from stability_wb.ship.results import Load

RAILS_ALLOWANCE = 5.0  # per cent of the lateral area, and twice that of its moment

_CELLS = (600, 150)  # along and across, for the mean height of the decks


def exposed_deck(triangles: Floats, plan: shapely.Geometry) -> tuple[float, Point]:
    """Area in m2 and centre of all that is seen from above; `plan` is its outline."""
    aft, starboard, forward, port = plan.bounds
    x = np.linspace(aft, forward, 2 * _CELLS[0] + 1)[1::2]
    y = np.linspace(starboard, port, 2 * _CELLS[1] + 1)[1::2]
    cut = cut_segments(
        triangles.reshape(-1, 3), np.arange(triangles.size // 3, dtype=np.intp).reshape(-1, 3), x
    )
    (y0, z0), (y1, z1) = cut.start.T, cut.end.T
    ends = y.searchsorted(y0), y.searchsorted(y1)
    first, count = np.minimum(*ends), np.abs(ends[1] - ends[0])
    segment, column = np.arange(len(first), dtype=np.intp).repeat(count), ragged_range(first, count)
    slope = (z1 - z0) / np.where(count, y1 - y0, 1.0)
    heights = z0[segment] + slope[segment] * (y[column] - y0[segment])
    top = np.full(len(x) * len(y), -np.inf)
    np.maximum.at(top, cut.station[segment] * len(y) + column, heights)
    return plan.area, (plan.centroid.x, plan.centroid.y, float(top[np.isfinite(top)].mean()))


def ice_loads(
    icing: Icing, deck: tuple[float, Point], sides: Windage, centre: Point
) -> tuple[Load, Load]:
    """The ice on a `deck` of this area and centre, and on both `sides`, whose `centre` is given."""
    return (
        Load(
            name=Text("Ice on decks"),
            mass=icing.deck_load * deck[0] / 1000,
            cog=deck[1],
            kind="ice",
        ),
        Load(
            name=Text("Ice on the sides"),
            mass=2 * icing.side_load * sides.area / 1000,
            cog=centre,
            kind="ice",
        ),
    )
