"""The commands that take a bare hull."""

from argparse import Namespace
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from stability_wb.cli.output import Result
from stability_wb.cli.values import check_grid
from stability_wb.common.errors import ConvergenceError, InputError
from stability_wb.common.exhibits import Column, Fact, Facts, Row, Table
from stability_wb.common.text import Text, in_turn
from stability_wb.geometry import Body, load_hull
from stability_wb.geometry.findings import Finding, HullError
from stability_wb.geometry.plausibility import with_frame_doubts
from stability_wb.hydrostatics import (
    Wave,
    bonjean,
    cross_curves,
    equilibrium,
    gz_curve,
    hydrostatic_table,
)
from stability_wb.hydrostatics.cases import held_slope, perpendiculars
from stability_wb.report.exhibits.hydrostatics import (
    describe_wave,
    gz_table,
    hydrostatics_table,
    kn_table,
)

_STEEP_TRIM = 15.0  # degrees; more than this upright is a mistake in the input as a rule
_FAR_TRIM = 30.0  # degrees, at any heel
_BREAKING = 1 / 7  # wave height over length
_AT_THE_KEEL = 1e-6  # share of the hull's height
_NIL_WHEN_DRY = ("volume", "displacement", "waterplane_area", "wetted_area")


def _on_a_hull(command: Callable[[Body, Namespace], Result]) -> Callable[[Namespace], Result]:
    """Read the hull for `command`. Doubts on its unit or axes are added to an error."""

    def run(arguments: Namespace) -> Result:
        hull, wave = _hull(arguments), _wave(arguments)
        perpendiculars(hull, arguments.length)  # refuses a bad length, needed or not
        try:
            result = command(hull, arguments)
        except (InputError, ConvergenceError) as error:
            raise type(error)(with_frame_doubts(error.message, hull.findings)) from None
        if wave and wave.height > _BREAKING * wave.length:
            steep = (
                f"A wave {wave.length:g} m long would break before it is {wave.height:g} m high."
            )
            return replace(result, warnings=[*result.warnings, steep])
        return result

    return run


@_on_a_hull
def hydrostatics(hull: Body, arguments: Namespace) -> Result:
    """The hydrostatic table. It may start at the keel, where nothing is displaced yet."""
    water = _water(arguments)
    level = not (arguments.heel or arguments.trim or arguments.wave)
    keel = hull.bounds[0, 2] + _AT_THE_KEEL * np.ptp(hull.bounds[:, 2])
    drafts = [draft for draft in arguments.draft if draft > keel or not level] or arguments.draft
    rows = hydrostatic_table(hull, drafts, heel=arguments.heel, trim=arguments.trim, **water)
    found = dict(zip(drafts, map(asdict, rows), strict=True))
    slope = held_slope(hull, arguments.trim, arguments.length) or 0.0
    warnings = [*hull.warnings, *_far_trim_warning(np.degrees(np.arctan(slope)), arguments.heel)]
    dry = [f"{draft:g}" for draft in arguments.draft if draft not in found]
    if dry:
        warnings.append(f"The hull is clear of the water at a draught of {', '.join(dry)} m.")
    sunk = [f"{row.draft:g}" for row in rows if row.waterplane_area == 0]
    if sunk:
        warnings.append(f"The hull has no waterplane at a draught of {', '.join(sunk)} m.")
    nothing = dict.fromkeys(asdict(rows[0])) | dict.fromkeys(_NIL_WHEN_DRY, 0.0)
    data = [found.get(draft, nothing) | {"draft": draft} for draft in arguments.draft]
    attitude = Text("Trim {trim:g} m, heel {heel:g}°.", trim=arguments.trim, heel=arguments.heel)
    notes = _notes(hull, arguments, attitude)
    return Result({"rows": data}, [hydrostatics_table(rows, notes=notes)], warnings)


@_on_a_hull
def resting(hull: Body, arguments: Namespace) -> Result:
    """The floating position for a mass and its centre."""
    found = equilibrium(hull, arguments.mass, arguments.cog, **_water(arguments))
    warnings = [*hull.warnings, *_trim_warning(found.flotation.trim_angle, found.heel)]
    if found.capsized:
        warnings.append(f"The ship capsizes, and rests at {found.heel:.1f}° of heel.")
    elif found.lolled:
        warnings.append(
            Text("GM is {gm:.3f} m upright, so the ship lolls and may change sides.", gm=found.gm)
        )
    row = found.hydrostatics
    facts = [
        Fact("Draught aft", row.draft_aft, "m"),
        Fact("Draught amidships", row.draft, "m"),
        Fact("Draught forward", row.draft_forward, "m"),
        Fact("Trim by the stern", row.trim, "m"),
        Fact("Heel to starboard", found.heel, "deg", 2),
        Fact("GM, upright", found.gm, "m"),
    ]
    data = asdict(row) | {"gm": found.gm, "lolled": found.lolled, "capsized": found.capsized}
    return Result(data, [Facts("Floating position", facts, _notes(hull, arguments))], warnings)


@_on_a_hull
def gz(hull: Body, arguments: Namespace) -> Result:
    """The righting levers."""
    water = _water(arguments)
    curve = gz_curve(
        hull, arguments.mass, arguments.cog, arguments.heel, trim=arguments.trim, gaps=True, **water
    )
    rows = [
        {"heel": heel, "gz": lever, "trim_angle": trim, "equilibrium": bool(np.isfinite(lever))}
        for heel, lever, trim in zip(curve.heel, curve.gz, curve.trim_angle, strict=True)
    ]
    table = gz_table(curve, notes=_notes(hull, arguments, _trim_note(arguments)))
    warnings = [*hull.warnings, *_trim_warning(curve.trim_angle, curve.heel)]
    if gaps := [f"{heel:g}°" for heel in curve.heel[np.isnan(curve.gz)]]:
        warnings.append(
            f"There is no equilibrium at {', '.join(gaps)} of heel: the hull would stand on end, "
            "or the wave is too steep. The curve has a gap there."
        )
    return Result({"rows": rows, "gm": curve.gm}, [table], warnings)


@_on_a_hull
def kn(hull: Body, arguments: Namespace) -> Result:
    """The cross curves."""
    check_grid(arguments.mass, arguments.heel)
    loading = {"lcg": arguments.lcg, "kg": arguments.kg, "trim": arguments.trim}
    curves = cross_curves(hull, arguments.mass, arguments.heel, **loading, **_water(arguments))
    rows = [
        {"mass": mass, "heel": heel, "kn": lever, "lcg": lcg}
        for mass, lcg, levers in zip(curves.mass, curves.lcg, curves.kn, strict=True)
        for heel, lever in zip(curves.heel, levers, strict=True)
    ]
    table = kn_table(curves, notes=_notes(hull, arguments, _trim_note(arguments)))
    return Result(
        {"rows": rows},
        [table],
        [*hull.warnings, *_far_trim_warning(curves.trim_angle, curves.heel)],
    )


def bonjean_table(arguments: Namespace) -> Result:
    """The area of each section below each draught."""
    check_grid(arguments.station, arguments.draft)
    hull, stations = _hull(arguments), sorted(set(arguments.station))
    areas = bonjean(hull, stations, arguments.draft)
    rows = [
        {"x": x, "draft": draft, "area": area}
        for x, section in zip(stations, areas, strict=True)
        for draft, area in zip(arguments.draft, section, strict=True)
    ]
    columns = [
        Column("x", "m"),
        *(Column(Text("{draft:g} m", draft=at), "m2") for at in arguments.draft),
    ]
    lines = [Row(line) for line in np.column_stack([stations, areas])]
    return Result(
        {"rows": rows}, [Table("Sectional area by draught", columns, lines)], hull.warnings
    )


def check_hull(arguments: Namespace) -> Result:
    """The size of a hull as it was read, and every finding. A hull that is refused exits 1."""
    try:
        hull = _hull(arguments)
    except HullError as error:
        data = {"usable": False, "findings": _findings(error.findings)}
        shown = [f"{found.severity.capitalize()}: {found.message}" for found in error.findings]
        return Result(data, shown or [error.message], settled=False)
    low, high = hull.bounds
    facts = [
        *(Fact(f"{axis} from", value, "m") for axis, value in zip("xyz", low, strict=True)),
        *(Fact(f"{axis} to", value, "m") for axis, value in zip("xyz", high, strict=True)),
    ]
    facts.sort(key=lambda fact: fact.label)
    facts += [Fact("Enclosed volume", hull.volume, "m3"), Fact("Triangles", len(hull.faces))]
    shown = [f"{found.severity.capitalize()}: {found.message}" for found in hull.findings]
    data = {"usable": True, "findings": _findings(hull.findings)}
    data |= {"bounds": hull.bounds, "volume": hull.volume}
    return Result(data, [Facts(hull.name, facts), *(shown or ["Nothing needed repair."])])


def _findings(findings: Sequence[Finding]) -> list[dict[str, Any]]:
    return [vars(found) for found in findings]


def _hull(arguments: Namespace) -> Body:
    placing = arguments.unit, arguments.bow, arguments.up, arguments.origin
    return load_hull(
        arguments.hull,
        *placing,
        objects=arguments.object,
        yaw=arguments.yaw,
        dry_wells=arguments.dry_wells,
        station_spacing=arguments.station_spacing,
        waterline_spacing=arguments.waterline_spacing,
    )


def _wave(arguments: Namespace) -> Wave | None:
    if arguments.wave is None:
        return None
    length, height, crest_x = arguments.wave
    return Wave(length, height, crest_x, arguments.wave_profile)


def _water(arguments: Namespace) -> dict[str, Any]:
    return {"wave": _wave(arguments), "length": arguments.length, "density": arguments.density}


def _notes(hull: Body, arguments: Namespace, *notes: str) -> list[str]:
    aft, forward = hull.bounds[:, 0] if arguments.length is None else (0, arguments.length)
    setting = Text(
        "{name} in water of {density:g} t/m³, with perpendiculars at "
        "x = {aft:.3f} and {forward:.3f} m.",
        name=hull.name,
        density=arguments.density,
        aft=aft,
        forward=forward,
    )
    wave = _wave(arguments)
    return [in_turn([setting, *notes, *([describe_wave(wave)] if wave else [])])]


def _trim_note(arguments: Namespace) -> str:
    trim = arguments.trim
    return "Free trim." if trim is None else Text("Trim held at {trim:g} m.", trim=trim)


def _trim_warning(angles: Any, heels: Any) -> list[str]:
    least = np.where(np.isnan(angles), np.inf, np.abs(angles)).min()
    if not _STEEP_TRIM <= least < np.inf:
        return _far_trim_warning(angles, heels)
    steep = f"The hull trims by {least:.0f}° or more. Check the centre of gravity and the origin."
    return [steep, *_far_trim_warning(angles, heels)]


def _far_trim_warning(angles: Any, heels: Any) -> list[str]:
    angles, heels = np.broadcast_arrays(np.abs(np.nan_to_num(angles)), heels)
    far = [f"{heel:g}°" for heel in np.unique(heels[angles > _FAR_TRIM])]
    if not far:
        return []
    return [
        f"The trim is beyond {_FAR_TRIM:g}° at {', '.join(far)} of heel, and reaches "
        f"{angles.max():.0f}°. The hull is then well on its way to standing on end."
    ]
