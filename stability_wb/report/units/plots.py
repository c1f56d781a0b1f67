"""The axes of a panel, and all that is plotted against them."""

from dataclasses import replace
from typing import Any

import numpy as np

from stability_wb.common.exhibits import Area, Axis, HeatMap, Layer, Mark, Panel, Plot
from stability_wb.report.units.systems import Units


def rescaled(panel: Panel, units: Units) -> Panel:
    """Its numbers and the units of its axes. A polar panel is in knots and degrees."""
    if isinstance(panel, HeatMap):
        x, y, scale = (units.unit(axis.unit) for axis in (panel.x, panel.y, panel.scale))
        return replace(
            _axes(panel, units, "x", "y", "scale"),
            columns=np.divide(panel.columns, x.size),
            rows=np.divide(panel.rows, y.size),
            values=np.asarray(panel.values, dtype=float) / scale.size,
            decimals=None if panel.decimals is None else scale.decimals(panel.decimals),
        )
    if not isinstance(panel, Plot):
        return panel
    axes = panel.x, panel.y, panel.second_y or panel.y
    across, up, second = (units.unit(axis.unit).size for axis in axes)
    layers = [
        _layer(each, across, second if getattr(each, "second_axis", False) else up)
        for each in panel.layers
    ]
    return replace(_axes(panel, units, "x", "y", "second_y"), layers=layers)


def _axes(panel: Any, units: Units, *keys: str) -> Any:
    axes = {key: getattr(panel, key) for key in keys}
    return replace(panel, **{key: _axis(axis, units) for key, axis in axes.items() if axis})


def _axis(axis: Axis, units: Units) -> Axis:
    unit = units.unit(axis.unit)
    low, high = (end and end / unit.size for end in (axis.minimum, axis.maximum))
    return replace(
        axis, label=unit.heading(axis.label), unit=unit.symbol, minimum=low, maximum=high
    )


def _layer(layer: Layer, x: float, y: float) -> Layer:
    if isinstance(layer, Mark):
        sizes = {"value": x if layer.axis == "x" else y}
    else:
        sizes = {"x": x} | dict.fromkeys(["lower", "upper"] if isinstance(layer, Area) else "y", y)
    scaled: dict[str, Any] = {
        key: np.asarray(getattr(layer, key), dtype=float) / size
        for key, size in sizes.items()
        if size != 1
    }
    return replace(layer, **scaled) if scaled else layer
