"""Weights that are entered once for the ship, and carried by the conditions that name them."""

from collections.abc import Sequence
from dataclasses import replace

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.ship.inputs.condition import Condition
from stability_wb.ship.inputs.items import Weight
from stability_wb.ship.inputs.ship import Ship


def part_of(weight: Weight, share: float) -> Weight:
    """`share` of the mass, above 0 and up to 1. Centre and free-surface moment stay as they are."""
    measures = ("mass", "density", "mass_per_area", "mass_per_length")
    key = next(key for key in measures if getattr(weight, key) is not None)
    return replace(weight, **{key: float(f"{getattr(weight, key) * share:.12g}")})  # type: ignore[arg-type]


def shared_on_board(ship: Ship, condition: Condition) -> list[Weight]:
    """As much of each shared weight as `condition` carries, in the order of the ship's list."""
    known = [weight.name for weight in ship.shared_weights]
    for name in condition.shared_weights:
        if name not in known:
            raise InputError(
                Text(
                    '"{condition}" carries the shared weight "{name}", which the ship does not '
                    "have. Add it to the ship, or correct the name.",
                    condition=condition.name,
                    name=name,
                )
            )
    return [
        part_of(weight, percent / 100)
        for weight in ship.shared_weights
        if (percent := condition.shared_weights.get(weight.name))
    ]


def sharing_doubts(ship: Ship, conditions: Sequence[Condition]) -> list[Text]:
    """A warning for each shared weight that no condition names, and so counts nowhere."""
    named = {name for condition in conditions for name in condition.shared_weights}
    return [
        Text('No loading condition carries the shared weight "{name}".', name=weight.name)
        for weight in ship.shared_weights
        if weight.name not in named
    ]
