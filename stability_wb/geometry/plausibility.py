"""Signs that a hull is in the wrong unit, lies along the wrong axes, or is off its origin."""

from collections.abc import Iterable, Iterator

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import require_package
from stability_wb.common.text import Text
from stability_wb.geometry.body import Body
from stability_wb.geometry.findings import Finding

_LONGEST_SHIP = 500.0  # m
_SHORTEST_MODEL = 0.5  # m
_SLOPE = 0.25  # steeper than any camber
_OFF_CENTRE = 0.1  # share of the breadth
_ASKEW = np.radians(0.1)
_BEARINGS = np.radians([10, 25, 45, 70, 85, 90, 95, 110, 135, 155, 170])


def frame_findings(body: Body) -> tuple[Finding, ...]:
    """Warnings on the size, axes and origin of a whole hull, each with its likely remedy."""
    findings = size_findings(body.bounds)
    if not any(finding.kind == "axes" for finding in findings):
        findings += [Finding("axes", "warning", message) for message in _shape_doubts(body)]
        findings += [Finding("askew", "warning", message) for message in _yaw_doubts(body)]
        findings += [Finding("origin", "warning", message) for message in _origin_doubts(body)]
    return tuple(findings)


def with_frame_doubts(message: str, findings: Iterable[Finding]) -> str:
    """An error's message, followed by the doubts on unit, axes or origin that may explain it."""
    for found in findings:
        if found.kind in ("unit", "axes", "askew", "origin"):
            message = Text("{first} {second}", first=message, second=found.message)
    return message


def size_findings(points: Floats) -> list[Finding]:
    """The warnings that follow from the extent of `points` (n, 3) alone."""
    extent = np.ptp(points, axis=0)
    length, breadth, height = extent
    found = []
    if extent.max() > _LONGEST_SHIP:
        message = Text(
            "The hull is {length:.0f} m long, so its unit is probably not the metre. "
            "Set the unit to {unit} (--unit {unit}), or scale the model.",
            length=extent.max(),
            unit="mm" if extent.max() > 1500 else "ft",
        )
        found.append(Finding("unit", "warning", message))
    elif extent.max() < _SHORTEST_MODEL:
        message = Text(
            "The hull is only {length:.3g} m long. If it was drawn in metres, set the unit to m "
            "(--unit m), or scale the model by 1000.",
            length=extent.max(),
        )
        found.append(Finding("unit", "warning", message))
    if max(breadth, height) > 1.2 * length:
        message = Text(
            "The hull measures {length:.3g} m along x, {breadth:.3g} m along y and {height:.3g} m "
            "along z, so the bow probably points along {axis}. Set the bow and up axes "
            "(--bow, --up), or turn the model.",
            length=length,
            breadth=breadth,
            height=height,
            axis="y" if breadth > height else "z",
        )
        found.append(Finding("axes", "warning", message))
    return found


def _shape_doubts(body: Body) -> Iterator[Text]:
    low, high = body.bounds
    _, aside, above = (body.centroid - (low + high) / 2) / (high - low)
    to_port, upward = _slopes(body)
    is_half = any(finding.kind == "half" for finding in body.findings)
    if abs(above) < 0.002 and (abs(aside) > 0.02 or to_port):
        yield Text(
            "The hull is symmetric from top to bottom and not from side to side, so y is probably "
            "up. Set the up axis (--up={axis}), or turn the model.",
            axis="+y" if (-to_port or aside) > 0 else "-y",
        )
    elif is_half and abs(above) < 0.002 and abs(low[2] + high[2]) < 0.002 * (high[2] - low[2]):
        yield Text(
            "The model is symmetric about z = 0, so y may be up, and it may be no half hull. If "
            "so, set the up axis (--up=+y), or turn the model."
        )
    elif upward > 0:
        yield Text(
            "The sloping sides of the hull face upwards, so it may be upside down. If it is, set "
            "the up axis (--up=-z), or turn the model."
        )


def _slopes(body: Body) -> Iterator[int]:
    """Along y and then z: +1 or -1 if most inclined faces look that way, else 0.

    Bilges, deadrise and flare all look down, and little else on a ship is so inclined.
    """
    stations = body.stations
    dy, dz = np.diff(stations.centred)
    weight = np.repeat(stations.weight[stations.loop_station], np.diff(stations.loop_start))
    weight[stations.loop_start[1:] - 1] = 0
    for normal, across in ((dz, dy), (-dy, dz)):
        seen = weight[:-1] * np.abs(normal)
        sloping = seen * (np.abs(across) > _SLOPE * np.abs(normal))
        balance = sloping @ np.sign(normal)
        yield int(np.sign(balance) * (abs(balance) > max(0.4 * sloping.sum(), 0.01 * seen.sum())))


def _yaw_doubts(body: Body) -> Iterator[Text]:
    """A hull is askew if its outline in plan is far more symmetric about some other line."""
    stations = body.stations
    x, y = stations.x[stations.loop_station] - body.centroid[0], stations.loop_moments[1]
    weight, area = stations.weight[stations.loop_station], stations.loop_moments[0]
    drift = (weight * x) @ y / ((weight * area) @ x**2)  # of the sections' centres, along x
    if abs(drift) < _ASKEW / 4:
        return
    present, _ = _lopsidedness(body.vertices[:, :2], 0.0)
    if present < _ASKEW * np.ptp(body.bounds[:, 0]) / 20:
        return
    shapely = require_package("shapely")
    plan = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(body.vertices[:, :2])))
    angle = 0.0
    for reach in np.radians([45, 1, 0.02]):
        angles = angle + np.linspace(-reach, reach, 181)
        angle = float(angles[np.argmin([_lopsidedness(plan, each)[0] for each in angles])])
    least, offset = _lopsidedness(plan, angle)
    if abs(angle) > _ASKEW and least < present / 4:
        yield Text(
            "The hull lies askew in plan, by {angle:.2f}°, so it would heel about the wrong axis. "
            "Set the turn in plan to {yaw:.2f}° (--yaw) and add {y:.3f} m to the origin's y, or "
            "turn the model.",
            angle=abs(np.degrees(angle)),
            yaw=-np.degrees(angle),
            y=offset / np.cos(angle),
        )


def _lopsidedness(plan: Floats, angle: float) -> tuple[float, float]:
    """How far an outline is from symmetry about a line at `angle`, and the line's y."""
    port, starboard = (
        (plan @ [np.cos(bearing), np.sin(bearing)]).max(axis=0)
        for bearing in (angle + _BEARINGS, angle - _BEARINGS)
    )
    lever = 2 * np.sin(_BEARINGS)
    offset = (port - starboard) @ lever / (lever @ lever)
    return float(np.abs(port - starboard - offset * lever).max()), float(offset)


def _origin_doubts(body: Body) -> Iterator[Text]:
    low, high = body.bounds
    extent, middle = high - low, (low[1] + high[1]) / 2
    beyond = np.maximum(low, -high) / extent
    if min(abs(low[1]), abs(high[1])) < 0.01 * extent[1]:
        yield Text(
            "The hull is closed and lies on one side of y = 0, so it was taken as it is. If it is "
            "half a hull, mirror it or delete its face on the centreplane. If it is whole, move "
            "the origin to y = {y:.3f} m (--origin).",
            y=middle,
        )
    elif 0 < beyond[1] < 4 and max(beyond[0], beyond[2]) < 0.25:
        yield Text(
            "The hull lies wholly on one side of y = 0, and was taken as it is. If it is one of "
            "two hulls, add the other. If not, move the origin to y = {y:.3f} m (--origin).",
            y=middle,
        )
    elif abs(middle) > _OFF_CENTRE * extent[1] or beyond[0] > 0.5 or beyond[2] > 0.25:
        yield Text(
            "The hull lies away from the origin, from which draughts and centres are measured. "
            "Its aft end, centreplane and lowest point are at {x:.3f}, {y:.3f} and {z:.3f} m. "
            "Move the origin there (--origin) unless this is meant.",
            x=low[0],
            y=middle,
            z=low[2],
        )
