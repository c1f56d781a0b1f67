"""The limiting KG where the card and the loading conditions quote it."""

from stability_wb.common.exhibits import Fact, Table
from stability_wb.report.booklet.sources import Sources
from stability_wb.ship import LoadedShip


def limit_facts(sources: Sources, loaded: LoadedShip) -> tuple[Fact, ...]:
    return ()


def card_limits(sources: Sources) -> Table | None:
    return None
