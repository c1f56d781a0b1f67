"""From the readings of an inclining test to the lightship (IS Code B 8 and Annex 1)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.geometry import Body
from stability_wb.hydrostatics import Hydrostatics, hydrostatics_at
from stability_wb.hydrostatics.cases import perpendiculars
from stability_wb.ship.inputs.ship import DraftMark, Inclining
from stability_wb.ship.results import Load
from stability_wb.ship.tanks.capacity import TankSpace
from stability_wb.ship.tanks.free_surface import fill_notes, fill_tanks
from stability_wb.ship.weights.centres import load_of, total

HEEL_RANGE = (1.0, 4.0)  # degrees to each side
LEAST_DEFLECTION = 0.15  # m
GREATEST_LIST = 0.5  # degrees
LEAST_PENDULUMS = 2
LEAST_GM = 0.20  # m
MARK_MISFIT = 0.02  # m between a mark as read and the waterline, before a warning
_REACH = 0.6  # share of the breadth by which all the weights together can move
STRAY = 0.03  # share of the greatest tangent by which a reading may miss the line


@dataclass(frozen=True, eq=False)
class InclinedShip:
    """The reduction, step by step. The fitted line is moment = slope tan(heel) + intercept."""

    hydrostatics: Hydrostatics  # at the draughts that were read
    at_marks: tuple[float, ...]  # what that waterline shows on each mark that was read
    moments: Floats  # (readings,), t.m
    tangents: Floats  # (readings, pendulums)
    slope: float  # t.m
    intercept: float  # t.m
    gm: float  # as measured, with the free surfaces
    free_surface_correction: float
    as_inclined: Load  # with the solid KG
    removed: tuple[Load, ...]  # weights and liquids
    added: tuple[Load, ...]
    lightship: Load
    warnings: tuple[str, ...]
    misreadings: tuple[str, ...] = ()  # those of the warnings that say that readings disagree


def reduce_inclining(
    test: Inclining,
    hull: Body,
    length: float | None,
    tanks: Sequence[TankSpace],
    marks: Sequence[DraftMark] = (),
) -> InclinedShip:
    """GM is the slope over the displacement, and KG = KM - GM - the free-surface correction."""
    trim = test.draft_aft - test.draft_forward
    afloat = hydrostatics_at(
        hull, test.draft_aft - trim / 2, trim=trim, length=length, density=test.density
    )
    moments = np.array([reading.moment for reading in test.readings], dtype=float)
    tangents = np.array([reading.deflections for reading in test.readings]) / test.pendulums
    slope, intercept = _fit(moments, tangents)
    # An allowance for the worst free surface would lower the KG that the test gives.
    actual = [
        replace(space, tank=replace(space.tank, worst_fsm=False, fsm=None, contents="other"))
        for space in tanks
    ]
    liquids, _ = fill_tanks(actual, test.tanks, Text("Inclining test"))
    removed, added = (*map(load_of, test.remove), *liquids), tuple(map(load_of, test.add))

    gm, correction = slope / afloat.displacement, total(removed).fsm / afloat.displacement
    kg = afloat.kmt - gm - correction
    aft, forward = perpendiculars(hull, length)
    lcg = afloat.lcb + trim / (forward - aft) * (kg - afloat.kb)
    tcg = afloat.tcb - gm * float(np.tan(np.radians(test.heel)))
    whole = Load(name=Text("As inclined"), mass=afloat.displacement, cog=(lcg, tcg, kg))
    light = total([whole, *added, *(replace(row, mass=-row.mass) for row in removed)])
    if light.mass <= 0:
        raise InputError(
            Text(
                "The inclining test removes {removed:.6g} t from a ship of {mass:.6g} t. Check "
                "the draughts and the weights to remove.",
                removed=total(removed).mass,
                mass=whole.mass,
            )
        )
    at_marks = tuple(
        test.draft_aft - trim * (mark.x - aft) / (forward - aft) - mark.zero
        for mark in (_mark(marks, read.name) for read in test.marks)
    )
    misreadings = (
        *_misreadings(test, tangents, (moments - intercept) / slope, at_marks),
        *_beyond_the_weights(test, moments, hull),
    )
    return InclinedShip(
        hydrostatics=afloat,
        at_marks=at_marks,
        moments=moments,
        tangents=tangents,
        slope=slope,
        intercept=intercept,
        gm=gm,
        free_surface_correction=correction,
        as_inclined=whole,
        removed=removed,
        added=added,
        lightship=Load(
            name=Text("Lightship, as inclined"), mass=light.mass, cog=light.cog, kind="lightship"
        ),
        warnings=(
            *_doubts(test, tangents, gm),
            *misreadings,
            *fill_notes(actual, test.tanks, liquids),
        ),
        misreadings=misreadings,
    )


def _mark(marks: Sequence[DraftMark], name: str) -> DraftMark:
    named = [mark for mark in marks if mark.name == name]
    if len(named) != 1:
        raise InputError(
            Text(
                'The inclining test reads the draught mark "{name}". Give the ship one mark of '
                "that name in draft_marks.",
                name=name,
            )
        )
    return named[0]


def _fit(moments: Floats, tangents: Floats) -> tuple[float, float]:
    mean = tangents.mean(axis=1)
    spread = mean - mean.mean()
    if ((moments - moments.mean()) @ tangents <= 1e-12).any():
        raise InputError(
            Text(
                "In the inclining test a pendulum does not follow the moment. Give both moments "
                "and deflections as positive to starboard."
            )
        )
    slope = float(spread @ moments / (spread @ spread))
    return slope, float(moments.mean() - slope * mean.mean())


def _misreadings(
    test: Inclining, tangents: Floats, on_line: Floats, at_marks: Sequence[float]
) -> Iterator[Text]:
    miss = np.abs(tangents - on_line[:, None]).max(axis=1) / np.abs(tangents).max()
    if miss.max() > STRAY:
        yield Text(
            "Reading {number} of the inclining test misses the straight line by {miss:.0f} % of "
            "the greatest heel. Repeat or explain it.",
            number=int(miss.argmax()) + 1,
            miss=100 * float(miss.max()),
        )
    for read, expected in zip(test.marks, at_marks, strict=True):
        if abs(read.mean - expected) > MARK_MISFIT:
            yield Text(
                'In the inclining test the mark "{name}" read {read:.3f} m, but the draughts at '
                "the perpendiculars give {expected:.3f} m there. Check both, and allow for any "
                "hog or sag.",
                name=read.name,
                read=read.mean,
                expected=expected,
            )


def _beyond_the_weights(test: Inclining, moments: Floats, hull: Body) -> Iterator[Text]:
    """The inclining weights are among those to remove, and can only go as far as the side."""
    most = sum(load_of(each).mass for each in test.remove) * _REACH * np.ptp(hull.bounds[:, 1])
    if 0 < most < np.abs(moments).max():
        yield Text(
            "The inclining test has a moment of {moment:.1f} t·m, which its weights to remove "
            "cannot give. Check the unit of the moments, and list the inclining weights.",
            moment=float(np.abs(moments).max()),
        )


def _doubts(test: Inclining, tangents: Floats, gm: float) -> Iterator[Text]:
    port, starboard = np.degrees(np.arctan([-tangents.min(), tangents.max()])).tolist()
    if min(port, starboard) < HEEL_RANGE[0] or max(port, starboard) > HEEL_RANGE[1]:
        yield Text(
            "The inclining test heeled the ship {port:.1f}° to port and {starboard:.1f}° to "
            "starboard. The Code asks for 1° to 4° each way.",
            port=port,
            starboard=starboard,
        )
    swing = (np.minimum(-tangents.min(axis=0), tangents.max(axis=0)) * test.pendulums).min()
    if swing < LEAST_DEFLECTION:
        yield Text(
            "A pendulum of the inclining test moved only {swing:.0f} mm to one side. The Code "
            "asks for 150 mm.",
            swing=1000 * swing,
        )
    if len(test.pendulums) < LEAST_PENDULUMS:
        yield Text("The inclining test used one pendulum. The Code asks for two or more.")
    if abs(test.heel) > GREATEST_LIST:
        yield Text(
            "The inclining test began at a list of {heel:g}°. The Code asks for 0.5° at most.",
            heel=test.heel,
        )
    if gm < LEAST_GM:
        yield Text("The ship was inclined with a GM of {gm:.3f} m, which is under 0.20 m.", gm=gm)
