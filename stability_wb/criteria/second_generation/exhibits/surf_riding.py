"""The working and figures of surf-riding, level 2."""

from collections.abc import Iterator

import numpy as np

from stability_wb.common.constants import KNOT
from stability_wb.common.exhibits import (
    Axis,
    Chart,
    Column,
    Exhibit,
    Fact,
    Facts,
    Layer,
    Line,
    Mark,
    Number,
    Plot,
    Spot,
    Table,
)
from stability_wb.common.text import Text
from stability_wb.criteria.second_generation.calculations.powering import Powering
from stability_wb.criteria.second_generation.calculations.surf_riding import SurfRiding
from stability_wb.criteria.second_generation.exhibits.sea_states import contribution_chart
from stability_wb.criteria.second_generation.mode import froude_number
from stability_wb.dynamics.seas.scatter import ScatterTable
from stability_wb.ship import LoadedShip

_SHOWN_RATIOS = (0, 10, 20, 40, 80)  # indices of wave lengths of 1, 1.25, 1.5, 2 and 3 L
_SHOWN_STEEPNESSES = (0, 25, 50, 100)
_SHOWN_FROUDE_NUMBERS = np.linspace(0.2, 0.5, 61)


def surf_riding_exhibits(
    loaded: LoadedShip, ship: SurfRiding, powering: Powering, table: ScatterTable, limit: float
) -> Iterator[Exhibit]:
    """The fitted curves, the thresholds, the index against speed, and the seas that add to it."""
    service = Text("Service speed")
    speed = loaded.service_speed
    fits = [_resistance(powering, Mark("x", speed, service)), _thrust(powering)]
    yield Chart(Text("Resistance and thrust: the points and the fitted curves"), fits, 2)
    yield _coefficients(powering)

    layers: list[Layer] = [
        Line(
            ship.steepnesses, ship.critical_speeds[row], Text("{ratio:g} L", ratio=ship.ratios[row])
        )
        for row in _SHOWN_RATIOS
    ]
    thresholds = Plot(
        Axis(Text("Wave steepness")),
        Axis(Text("Critical speed"), "kn"),
        [*layers, Mark("y", speed, service)],
    )
    speeds = _SHOWN_FROUDE_NUMBERS / froude_number(loaded, 1.0)
    index = [table.mean(seas) for seas in ship.short_term(table, speeds)]
    marks = [Mark("y", limit, Text("Limit"), "dotted"), Mark("x", speed, service)]
    by_speed = Plot(
        Axis(Text("Speed"), "kn"), Axis("C", "", 0), [Line(speeds, index, "", "bold"), *marks]
    )
    caption = Text("The threshold of surf-riding by wave length, and the index against speed")
    yield Chart(caption, [thresholds, by_speed], 2)
    yield _thresholds(loaded, ship)
    yield from contribution_chart(table, ship.short_term(table, speed))


def _resistance(powering: Powering, service: Mark) -> Plot:
    curve, last = powering.resistance, powering.speeds[-1]
    known, beyond = np.linspace(0, last, 100), np.linspace(last, powering.fastest, 50)
    layers: list[Layer] = [Line(known / KNOT, curve(known), Text("Fitted"), "bold")]
    if powering.fastest > last:
        layers.append(Line(beyond / KNOT, curve(beyond), Text("Extrapolated"), "dashed"))
    layers += map(_point, powering.speeds / KNOT, powering.forces)
    return Plot(Axis(Text("Speed"), "kn", 0), Axis(Text("Resistance"), "kN"), [*layers, service])


def _thrust(powering: Powering) -> Plot:
    ratios = np.linspace(0, powering.advance_ratios[-1], 50)
    layers: list[Layer] = [Line(ratios, powering.thrust_curve(ratios), Text("Fitted"), "bold")]
    layers += map(_point, powering.advance_ratios, powering.thrust_coefficients)
    return Plot(Axis(Text("Advance ratio J"), "", 0), Axis(Text("Thrust coefficient KT")), layers)


def _point(x: float, y: float) -> Spot:
    return Spot(x, y, marker="ring")


def _coefficients(powering: Powering) -> Facts:
    propeller = powering.propeller
    terms = [
        Fact(label, Number(value, 5, scientific=True), symbol=f"{symbol}{power}")
        for label, symbol, curve in (
            (Text("Resistance"), "r", powering.resistance.polynomial),
            (Text("Thrust coefficient KT"), "κ", powering.thrust_curve),
        )
        for power, value in enumerate(np.real(curve.coef).tolist())
        if value
    ]
    facts = [
        Fact(Text("Number of propellers"), propeller.count),
        Fact(Text("Propeller diameter"), propeller.diameter, "m", symbol="Dp"),
        Fact(Text("Wake fraction"), propeller.wake_fraction, symbol="wp"),
        Fact(Text("Thrust deduction"), propeller.thrust_deduction, symbol="tp"),
    ]
    note = Text("R = r1 u + r2 u² + … in kN, for u in m/s. KT = κ0 + κ1 J + κ2 J².")
    return Facts(Text("Powering"), [*facts, *terms], [note])


def _thresholds(loaded: LoadedShip, ship: SurfRiding) -> Table:
    at = np.ix_(_SHOWN_RATIOS, _SHOWN_STEEPNESSES)
    ratios, steepnesses = np.broadcast_arrays(ship.ratios[at[0]], ship.steepnesses[at[1]])
    columns = [
        (Column("λ/L", decimals=2), ratios),
        (Column("H/λ"), steepnesses),
        (Column(Text("Surge force"), "kN", 1), ship.surge_forces[at]),
        (Column("ncr", "rpm", 1), 60 * ship.critical_revolutions[at]),
        (Column(Text("Critical speed"), "kn", 2), ship.critical_speeds[at]),
        (Column("Fncr"), froude_number(loaded, ship.critical_speeds[at])),
    ]
    caption = Text("The threshold of surf-riding in some of the waves")
    return Table.from_columns(caption, [(column, values.ravel()) for column, values in columns])
