"""The tanks of each consumable that count as slack, however full they are (IS Code B 3.1.4)."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from stability_wb.ship.tanks.capacity import TankSpace

CONSUMABLES = ("fuel", "fresh-water", "lubricating-oil")
HEAVY_FUEL = 0.92  # t/m3 from which a fuel is residual, and another liquid than diesel oil
_OFF_CENTRE = 0.25  # share of its own breadth by which a side tank's centre is off the centreline


def tanks_in_use(effects: Mapping[TankSpace, float]) -> list[TankSpace]:
    """For each consumable, the tank or transverse pair whose `effects` add up to the most."""

    def effect(spaces: Iterable[TankSpace]) -> float:
        return sum(effects[space] for space in spaces)

    return [space for each in drawn_on(effects).values() for space in max(each, key=effect)]


def drawn_on(spaces: Iterable[TankSpace]) -> dict[tuple[str, bool], list[tuple[TankSpace, ...]]]:
    """The pairs and tanks that may be in use, by their contents and whether that is heavy fuel."""
    liquids: dict[tuple[str, bool], list[TankSpace]] = defaultdict(list)
    for space in spaces:
        tank = space.tank
        if tank.contents in CONSUMABLES:
            heavy = tank.contents == "fuel" and tank.density >= HEAVY_FUEL
            liquids[tank.contents, heavy].append(space)
    return {
        liquid: [
            *((one, other) for one in kin for other in kin if _abreast(one, other)),
            *((space,) for space in kin),
        ]
        for liquid, kin in liquids.items()
    }


def _abreast(port: TankSpace, starboard: TankSpace) -> bool:
    """Whether they lie to those sides, and share at least half the length of the shorter."""
    for space, side in ((port, 1), (starboard, -1)):
        if side * space.centroid[1] < _OFF_CENTRE * (space.bounds[1, 1] - space.bounds[0, 1]):
            return False
    (aft, forward), (other_aft, other_forward) = port.bounds[:, 0], starboard.bounds[:, 0]
    shared = min(forward, other_forward) - max(aft, other_aft)
    return bool(2 * shared >= min(forward - aft, other_forward - other_aft))
