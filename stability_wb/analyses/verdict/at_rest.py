"""What every loading condition must meet, whichever rule sets are switched on."""

from collections.abc import Iterator

from stability_wb.common.text import Text
from stability_wb.criteria import Check, Criterion, RuleSet, Step
from stability_wb.ship import LoadedShip, Project
from stability_wb.ship.conditions.warnings import READING_OF_A_MARK

UPRIGHT = Criterion("at-rest.upright", Text("Stays upright"), "", "", "confirmed")
DRY = Criterion("at-rest.dry", Text("Unprotected openings above water"), "", "", "confirmed")
DRAFT = Criterion("at-rest.draft", Text("Draught within the full load"), "", "m", "confirmed")


def _evaluate(loaded: LoadedShip, project: Project) -> Iterator[Check]:
    if loaded.heel is None:
        yield UPRIGHT.failed(Text("The ship capsizes in calm water."))
    else:
        yield UPRIGHT.met()
        yield _dry(loaded, loaded.heel)
    if (full := loaded.ship.full_draft) is not None:
        working = (Step("", Text("Full-load draught"), full, "m"),)
        yield DRAFT.at_most(loaded.draft, full + READING_OF_A_MARK, working=working)


def _dry(loaded: LoadedShip, heel: float) -> Check:
    if flooded := loaded.flooded_at(heel):
        return DRY.failed(Text("At rest, water enters by: {names}.", names=flooded))
    return DRY.met()


AT_REST = RuleSet(
    "at-rest", Text("The ship at rest"), "", (UPRIGHT, DRY, DRAFT), _evaluate, always=True
)
