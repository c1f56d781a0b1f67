"""How the waterplane, GM and GZ change as a crest passes along the ship."""

from collections.abc import Iterator

import numpy as np

from stability_wb.common.exhibits import Axis, Chart, Layer, Line, Mark, Outline, Plot, Spot
from stability_wb.common.text import Text
from stability_wb.dynamics.wave_levers import WaveLevers, crest_offsets, passing_gm, passing_waves
from stability_wb.ship import LoadedShip

_DRAWN_CRESTS = 40
_DRAWN_HEELS = np.linspace(0, 70, 141)


def passing_crest_exhibits(loaded: LoadedShip, steepness: float) -> Iterator[Chart]:
    """The waterplanes and GM of the ship balanced on a wave of her own length."""
    length, height = loaded.length, steepness * loaded.length
    wave = Text("a wave {length:.1f} m long and {height:.2f} m high", length=length, height=height)
    yield Chart(Text("The waterplane in {wave}", wave=wave), [_waterplanes(loaded, height)])
    gm = passing_gm(loaded, length, height, _DRAWN_CRESTS)[0]
    offsets = crest_offsets(_DRAWN_CRESTS)
    order = np.argsort(offsets)[[-1, *range(_DRAWN_CRESTS)]]
    layers: list[Layer] = [
        Line([-0.5, *offsets[order[1:]]], gm[order], "", "bold"),
        Mark("y", loaded.gm, Text("Calm water")),
        Spot(offsets[gm.argmin()], gm.min(), Text("{gm:.3f} m", gm=gm.min())),
    ]
    along = Axis(Text("Crest forward of amidships, over L"), "", -0.5, 0.5)
    span = max(np.ptp([*gm, loaded.gm]), 0.05) / 5
    limits = min(gm.min(), loaded.gm) - span, max(gm.max(), loaded.gm) + span
    note = Text(
        "For information: balanced on this wave, the ship has a least GM of {least:.3f} m, and "
        "half its range is {change:.3f} m. Level 1 is judged by level waterplanes.",
        least=gm.min(),
        change=np.ptp(gm) / 2,
    )
    plot = Plot(along, Axis("GM", "m", *limits), layers)
    yield Chart(Text("GM in {wave}", wave=wave), [plot], notes=[note])


def passing_gz_chart(levers: WaveLevers, row: int, lever: float | None = None) -> Chart:
    """GZ to starboard at each crest position of one wave height, and perhaps a heeling lever."""
    gz = levers.at(_DRAWN_HEELS)
    crests = gz[row]
    trough = len(crests) // 2
    others = np.delete(crests, [0, trough], axis=0)
    gap = np.full((len(others), 1), np.nan)
    heels = np.tile([*_DRAWN_HEELS, np.nan], len(others))
    layers: list[Layer] = [
        Line(heels, np.hstack([others, gap]).ravel(), Text("Other crest positions"), "thin"),
        Line(_DRAWN_HEELS, gz[0, 0], Text("Calm water"), "dotted"),
        Line(_DRAWN_HEELS, crests[trough], Text("Trough amidships"), "dashed"),
        Line(_DRAWN_HEELS, crests[0], Text("Crest amidships"), "bold"),
    ]
    if lever is not None:
        label = Text("lPL2 = {lever:.3f} m", lever=lever)
        layers.append(Line(_DRAWN_HEELS[[0, -1]], [lever, lever], label))
    caption = Text(
        "GZ as the crest passes, in a wave of the ship's length, {height:.2f} m high",
        height=levers.heights[row],
    )
    heel = Axis(Text("Heel"), "deg", 0, _DRAWN_HEELS[-1])
    return Chart(caption, [Plot(heel, Axis("GZ", "m"), layers)])


def _waterplanes(loaded: LoadedShip, height: float) -> Plot:
    crest, trough = passing_waves(loaded, loaded.length, height, 2)
    calm = passing_waves(loaded, loaded.length, 0.0, 1)[0]
    afloat = loaded.flotation([0.0], [calm, trough, crest])
    x = afloat.stations.x
    half = np.where((breadth := afloat.sections().breadth) > 0, breadth / 2, 0.0)
    rings = []
    for side in half:
        wet = np.flatnonzero(side)
        part = slice(wet[0], wet[-1] + 1)
        along, across = x[part], side[part]
        rings.append(([*along, *along[::-1], along[0]], [*across, *-across[::-1], across[0]]))
    layers: list[Layer] = [
        Outline(*rings[2], Text("Crest amidships"), fill="water"),
        Line(*rings[0], Text("Calm water"), "dotted"),
        Line(*rings[1], Text("Trough amidships"), "dashed"),
    ]
    return Plot(Axis("x", "m"), Axis(Text("Half breadth"), "m"), layers, drawing=True)
