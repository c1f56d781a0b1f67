"""The resistance and the propeller as the user gives them, and the curves fitted to those."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from stability_wb.common.arrays import Floats
from stability_wb.common.errors import InputError
from stability_wb.common.inputs import Range, Record, entry, section
from stability_wb.common.text import Text
from stability_wb.dynamics.surging import fit_polynomial
from stability_wb.tabular.columns import Column, read_table
from stability_wb.tabular.sheets import TableSource

HIGHEST_DEGREE = 5
LEAST_POINTS = 3

_STEEPEST_POWER = 2.0  # of the speed, beyond the last point
_RESISTANCE_COLUMNS = (
    Column("speed", ("v", "vs", "velocity", "ship speed", "velocidad"), "kn"),
    Column("force", ("resistance", "total resistance", "r", "rt", "resistencia"), "kN"),
)
_PROPELLER_COLUMNS = (
    Column("advance_ratio", ("j", "advance coefficient", "grado de avance")),
    Column("thrust_coefficient", ("kt", "coeficiente de empuje")),
)


@section("resistance", Text("Calm-water resistance"))
@dataclass(frozen=True, kw_only=True)
class Resistance(Record):
    """Points of the resistance curve."""

    speed: tuple[float, ...] = entry(Text("Speed"), "kn", default=(), minimum=0)
    force: tuple[float, ...] = entry(Text("Resistance"), "kN", default=(), minimum=0)
    table: TableSource | None = entry(
        Text("Resistance table"), default=None, hint=Text("A table in place of speed and force")
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_source(self.table, _RESISTANCE_COLUMNS, self.speed, self.force)

    def points(self) -> tuple[Floats, Floats]:
        """Ascending speeds above zero in knots, and the resistance at each in kN."""
        speed, force = _points(self.table, _RESISTANCE_COLUMNS, self.speed, self.force)
        speed, force = speed[speed > 0], force[speed > 0]
        _check_points(_RESISTANCE_COLUMNS, speed, force)
        if force.min() <= 0:
            raise InputError(
                Text(
                    "The resistance at {speed:g} kn is {force:g} kN. Give a value above zero.",
                    speed=speed[force.argmin()],
                    force=force.min(),
                )
            )
        return speed, force


@section("resistance", Text("Calm-water resistance in this condition"), scope="condition")
@dataclass(frozen=True, kw_only=True)
class ConditionResistance(Resistance):
    """A resistance curve that takes the place of the ship's in one loading condition."""


@section("propeller", Text("Propeller"))
@dataclass(frozen=True, kw_only=True)
class Propeller(Record):
    """One of `count` equal propellers, with points of its open-water thrust curve."""

    diameter: float = entry(Text("Propeller diameter"), "m", positive=True, maximum=20)
    count: int = entry(Text("Number of propellers"), default=1, minimum=1, plausible=Range(high=8))
    wake_fraction: float = entry(Text("Wake fraction"), minimum=-0.2, maximum=0.9)
    thrust_deduction: float = entry(Text("Thrust deduction"), minimum=-0.2, maximum=0.9)
    advance_ratio: tuple[float, ...] = entry(
        Text("Advance ratio J"), default=(), minimum=0, plausible=Range(high=5)
    )
    thrust_coefficient: tuple[float, ...] = entry(
        Text("Thrust coefficient KT"), default=(), minimum=-1, maximum=2
    )
    table: TableSource | None = entry(
        Text("Open-water table"), default=None, hint=Text("A table with the columns J and KT")
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_source(self.table, _PROPELLER_COLUMNS, self.advance_ratio, self.thrust_coefficient)

    def points(self) -> tuple[Floats, Floats]:
        """Ascending advance ratios, and the thrust coefficient at each."""
        return _points(self.table, _PROPELLER_COLUMNS, self.advance_ratio, self.thrust_coefficient)


@dataclass(frozen=True)
class ResistanceCurve:
    """In kN: a polynomial up to the `last` speed given, in m/s, and a `power` of speed beyond.

    The polynomial itself could soar there, and resistance is what keeps a ship off the wave.
    """

    polynomial: Polynomial
    last: float
    power: float

    @classmethod
    def fitted(cls, speeds: Floats, forces: Floats) -> "ResistanceCurve":
        """Through zero. It goes on as the square of the speed, or as its end if that is flatter."""
        degree = min(HIGHEST_DEGREE, len(speeds))
        ending = math.log(forces[-1] / forces[-2]) / math.log(speeds[-1] / speeds[-2])
        polynomial = fit_polynomial(speeds, forces, degree, through_zero=True)
        return cls(polynomial, float(speeds[-1]), min(max(ending, 0.0), _STEEPEST_POWER))

    def __call__(self, speed: Any) -> Floats:
        beyond = np.maximum(speed / self.last, 1.0) ** self.power
        return self.polynomial(np.minimum(speed, self.last)) * beyond


def thrust_curve(ratios: Floats, coefficients: Floats) -> Polynomial:
    """KT as a quadratic in the advance ratio."""
    curve = fit_polynomial(ratios, coefficients, 2)
    if not curve(0.0) > 0 or curve(ratios[-1]) >= curve(ratios[0]):
        raise InputError(
            Text(
                "The propeller's KT is {first:.3f} at J = 0 and {last:.3f} at J = {ratio:g}. It "
                "must start above zero and fall. Check the points.",
                first=curve(0.0),
                last=curve(ratios[-1]),
                ratio=ratios[-1],
            )
        )
    return curve


Columns = tuple[Column, Column]
Values = tuple[float, ...] | Floats


def _check_source(table: TableSource | None, columns: Columns, x: Values, y: Values) -> None:
    if table is None:
        _check_points(columns, x, y)
    elif len(x) or len(y):
        keys = {"x": columns[0].key, "y": columns[1].key}
        raise InputError(Text("Give either table, or {x} and {y}, and not both.", **keys))


def _check_points(columns: Columns, x: Values, y: Values) -> None:
    if len(x) != len(y) or len(set(x)) < max(len(x), LEAST_POINTS):
        raise InputError(
            Text(
                "{x} has {count} different values and {y} has {other}. Give one of each for "
                "every point, and {least} points or more.",
                x=columns[0].key,
                y=columns[1].key,
                count=len(set(x)),
                other=len(y),
                least=LEAST_POINTS,
            )
        )


def _points(
    table: TableSource | None, columns: Columns, x: Values, y: Values
) -> tuple[Floats, Floats]:
    if table is not None:
        read = read_table(table, columns, headerless=True)
        x, y = (read.numbers(column.key) for column in columns)
        if x.min() < 0:
            problem = Text("{key} is negative. Correct it.", key=columns[0].key)
            raise read.refusal(int(x.argmin()), problem)
        _check_points(columns, x, y)
    order = np.argsort(x)
    return np.asarray(x, float)[order], np.asarray(y, float)[order]
