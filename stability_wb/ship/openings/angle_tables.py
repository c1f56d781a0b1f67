"""The flooding angle and the deck-edge angle over a range of displacements."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from stability_wb.common.arrays import finite
from stability_wb.common.progress import steps
from stability_wb.common.text import Text
from stability_wb.ship.project import Project
from stability_wb.ship.results import Immersion, Side


@dataclass(frozen=True)
class ImmersionAngles:
    """At one upright waterline; each immersion is that of the side where it comes first."""

    draft: float
    trim: float
    displacement: float
    flooding: Immersion | None
    deck_edge: Immersion | None


def immersion_angles(
    project: Project, drafts: Iterable[float], trim: float = 0.0, kg: float | None = None
) -> tuple[ImmersionAngles, ...]:
    """Heel freely in trim from each of `drafts`. Without `kg`, G is at the waterline."""
    rows = []
    for draft in steps(
        finite(drafts, Text("The draught")).ravel().tolist(), Text("Flooding angles")
    ):
        loaded = project.at_draft(draft, trim, kg)
        flooding, deck_edge = (
            _first(ask, loaded.sides) for ask in (loaded.flooding, loaded.deck_edge)
        )
        rows.append(ImmersionAngles(draft, trim, loaded.displacement, flooding, deck_edge))
    return tuple(rows)


def _first(ask: Callable[[Side], Immersion | None], sides: Iterable[Side]) -> Immersion | None:
    return min(filter(None, map(ask, sides)), key=lambda found: found.angle, default=None)
