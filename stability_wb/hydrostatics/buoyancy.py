"""Buoyancy and waterplane of given floating positions, integrated along the stations."""

from dataclasses import dataclass, fields

import numpy as np

from stability_wb.common.arrays import Floats, Indices
from stability_wb.common.progress import checkpoint
from stability_wb.hydrostatics.section_table import SectionTable
from stability_wb.hydrostatics.wave import WaveBatch

_CELLS_PER_BLOCK = 24_000  # positions times stations whose arrays still fit the processor's cache


@dataclass(frozen=True)
class Integrals:
    """Integrals in the heeled frame, about the pivot; one value per floating position.

    The `plane` terms are taken over the water surface as seen along v, where h is its height.
    """

    volume: Floats
    moment_x: Floats
    moment_u: Floats
    moment_v: Floats
    plane: Floats  # of 1, which is the rate of volume with level
    plane_x: Floats
    plane_u: Floats
    plane_h: Floats
    plane_xx: Floats
    plane_uu: Floats
    volume_per_slope: Floats
    moment_x_per_slope: Floats
    moment_v_per_slope: Floats
    waterplane_area: Floats  # as seen from above


INTEGRAL_COUNT = len(fields(Integrals))


def integrate(
    table: SectionTable, rows: Indices, level: Floats, slope: Floats, waves: WaveBatch | None
) -> Floats:
    """The fields of `Integrals`, (fields, positions), under the mean planes v = level + slope x.

    They are NaN for a position at which a wave meets a station more than once.
    """
    blocks = -(-len(rows) * len(table.stations.x) // _CELLS_PER_BLOCK)
    if blocks == 1:
        checkpoint()
        return _integrate(table, rows, level, slope, waves)
    result = np.empty((INTEGRAL_COUNT, len(rows)))
    by_heel = np.argsort(rows, kind="stable")  # a block then reads a small part of the table
    for block in np.array_split(by_heel, min(blocks, len(rows))):
        checkpoint()
        in_block = None if waves is None else waves.take(block)
        result[:, block] = _integrate(table, rows[block], level[block], slope[block], in_block)
    return result


def _integrate(
    table: SectionTable, rows: Indices, level: Floats, slope: Floats, waves: WaveBatch | None
) -> Floats:
    weight = table.stations.weight
    x = table.stations.x - table.stations.pivot[0]
    heights = level[:, None] + slope[:, None] * x
    trace = None if waves is None else waves.meet(x, slope)
    if trace is not None:
        heights += trace.rise
    valid = np.isfinite(heights).all(axis=1)
    heights[~valid] = 0

    wet = table.immerse(heights, rows)
    arm = weight * x
    per_slope = wet.breadth * (x if trace is None else x + trace.rise_per_slope)
    from_above = wet.breadth if trace is None else wet.breadth * trace.stretch
    sums = (
        wet.area @ weight,
        wet.area @ arm,
        wet.moment_u @ weight,
        wet.moment_v @ weight,
        wet.breadth @ weight,
        wet.breadth @ arm,
        wet.breadth_moment @ weight,
        (wet.breadth * heights) @ weight,
        wet.breadth @ (arm * x),
        wet.breadth_inertia @ weight,
        per_slope @ weight,
        per_slope @ arm,
        (per_slope * heights) @ weight,
        from_above @ weight * np.hypot(1, slope),
    )
    return np.where(valid, sums, np.nan)
