"""From the fills of a condition to masses, centres and free surfaces (IS Code B 3.1)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches

import numpy as np

from stability_wb.common.caching import Cache
from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.ship.inputs.items import Fill
from stability_wb.ship.results import Load, as_point
from stability_wb.ship.tanks.capacity import TankSpace
from stability_wb.ship.tanks.cavity import Cavity
from stability_wb.ship.tanks.consumables import CONSUMABLES, tanks_in_use
from stability_wb.ship.tanks.liquid_level import Spaces

NOMINALLY_FULL = 0.98  # B 3.1.2
FULL_CARGO_HEEL = 5.0  # degrees, B 3.1.2

_ROUNDING = 1e-7  # share of a tank
_SAME_MOMENT = 1e-6
_SPACES: Cache[Spaces] = Cache(16)


@dataclass(frozen=True)
class Slack:
    """Liquid that is free to shift."""

    cavity: Cavity
    volume: float  # m3, as if the permeability were 1
    mass: float
    fsm: float  # t.m, which its shift replaces


def spaces_of(cavities: Sequence[Cavity]) -> Spaces:
    """The cavities side by side."""
    key = tuple(cavity.fingerprint for cavity in cavities)
    return _SPACES.get(key, lambda: Spaces([cavity.stations for cavity in cavities]))


def fill_tanks(
    tanks: Sequence[TankSpace], fills: Mapping[str, float | Fill], owner: str, actual: bool = True
) -> tuple[tuple[Load, ...], tuple[Slack, ...]]:
    """A row for each tank in `fills`, in the ship's order, and the liquids that can shift.

    Unless the fills are `actual` ones, the rows allow for the use of the consumables.
    """
    _check_names([space.tank.name for space in tanks], fills, owner)
    named = [space for space in tanks if space.tank.name in fills]
    if not named:
        return (), ()
    given = [as_fill(fills[space.tank.name]) for space in named]
    shares = np.array([share_of(*pair, owner) for pair in zip(named, given, strict=True)])
    spaces = spaces_of([space.cavity for space in named])
    pools = spaces.level.holding(shares[None] * spaces.volume, np.zeros(1))
    rows, slack = [], []
    for index, (space, fill, share) in enumerate(zip(named, given, shares.tolist(), strict=True)):
        tank, density = space.tank, fill.density or space.tank.density
        moving, inertia = _free_surface(space, share, float(pools.inertia[0, index]))
        fsm = inertia * tank.permeability * density if tank.fsm is None or not share else tank.fsm
        depth = float(pools.level[0, index] + spaces.middle[index, 2] - space.bounds[0, 2])
        rows.append(
            Load(
                name=tank.name,
                mass=share * space.capacity * density,
                cog=as_point(pools.centre[0, index] if 0 < share < 1 else space.centroid),
                fsm=fsm,
                group=tank.group,
                kind="tank",
                percent=100 * share,
                volume=share * space.capacity,
                sounding=depth if 0 < share < 1 else share * space.height,
                density=density,
            )
        )
        if moving:
            volume = moving * space.cavity.stations.volume
            slack.append(Slack(space.cavity, volume, moving * space.capacity * density, fsm))
    return tuple(rows if actual else _in_use(named, rows)), tuple(slack)


def _in_use(tanks: Sequence[TankSpace], rows: Sequence[Load]) -> list[Load]:
    """The tanks in use get the greatest moment that they pass as they empty (B 3.1.3, 3.1.4)."""
    emptying = {
        space: _moment_while_emptying(space, row)
        for space, row in zip(tanks, rows, strict=True)
        if row.mass and space.tank.contents in CONSUMABLES
    }
    chosen = tanks_in_use(emptying)
    return [
        replace(row, fsm=emptying[space], in_use=True)
        if space in chosen and emptying[space] > row.fsm * (1 + _SAME_MOMENT)
        else row
        for space, row in zip(tanks, rows, strict=True)
    ]


def _moment_while_emptying(space: TankSpace, row: Load) -> float:
    tank, cavity = space.tank, space.cavity
    if tank.fsm is not None or tank.worst_fsm:
        return row.fsm
    inertia = cavity.greatest_inertia_below(float(space.bounds[0, 2]) + (row.sounding or 0.0))
    return max(inertia * tank.permeability * (row.density or tank.density), row.fsm)


def as_fill(fill: float | Fill) -> Fill:
    """A bare number is a percentage."""
    return fill if isinstance(fill, Fill) else Fill(percent=fill)


def share_of(space: TankSpace, fill: Fill, owner: str) -> float:
    """The share of the tank, from 0 to 1, that `fill` takes up. Too much is an error."""
    if fill.percent is not None:
        return fill.percent / 100
    density = fill.density or space.tank.density
    amount, most, unit = next(
        (amount, most, unit)
        for amount, most, unit in (
            (fill.volume, space.capacity, "m³"),
            (fill.mass, space.capacity * density, "t"),
            (fill.sounding, space.height, "m"),
        )
        if amount is not None
    )
    if amount > most * (1 + 10 * _ROUNDING):
        raise InputError(
            Text(
                '"{name}": the tank "{tank}" is overfilled. It is given {amount:.7g} {unit}, and '
                "is full at {most:.7g} {unit}. Give less, or give 100 %.",
                name=owner,
                tank=space.tank.name,
                amount=amount,
                most=most,
                unit=unit,
            )
        )
    share = amount / most if fill.sounding is None else space.soundings(amount).percent[0] / 100
    return 1.0 if share > 1 - _ROUNDING else float(share)


def _free_surface(space: TankSpace, share: float, inertia: float) -> tuple[float, float]:
    """The share of the tank that shifts, if any, and the inertia that corrects GM."""
    tank = space.tank
    if not share or tank.fsm is not None:
        return 0.0, 0.0
    if tank.worst_fsm:
        return 0.0, space.cavity.greatest_inertia
    if share < NOMINALLY_FULL - _ROUNDING:
        return share, inertia
    if tank.contents != "cargo":
        return 0.0, 0.0
    spaces = space.cavity.spaces
    heeled = spaces.heeled(np.array([-FULL_CARGO_HEEL, FULL_CARGO_HEEL]))
    pools = heeled.holding(NOMINALLY_FULL * spaces.volume[None], np.zeros(2))
    return NOMINALLY_FULL, float(pools.inertia.max())


def _check_names(known: list[str], fills: Mapping[str, object], owner: str) -> None:
    for name in fills:
        if name not in known:
            nearest = get_close_matches(name, known, n=1)
            remedy = (
                Text('Did you mean "{nearest}"?', nearest=nearest[0])
                if nearest
                else Text("Add the tank, or remove its fill.")
            )
            raise InputError(
                Text(
                    '"{name}" fills the tank "{tank}", which the ship does not have. {remedy}',
                    name=owner,
                    tank=name,
                    remedy=remedy,
                )
            )
