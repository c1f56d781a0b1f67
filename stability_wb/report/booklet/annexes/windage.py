"""The windage and the ice of each loading condition, part by part."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stability_wb.common.exhibits import Cell, Column, Row, Table
from stability_wb.common.text import Text
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.exhibits.hydrostatics import decimals_for
from stability_wb.report.model import Block
from stability_wb.ship import Icing, LoadedShip
from stability_wb.ship.weights.centres import total
from stability_wb.ship.windage.icing import RAILS_ALLOWANCE
from stability_wb.ship.windage.parts import WindagePart, windage_parts

_STATED = Text("As stated")


def windage(sources: Sources) -> Iterator[Block]:
    """One table of windage for all conditions, and one of ice for each that has any."""
    if not sources.modelled:
        return
    columns = [Column(Text("Part")), Column(Text("Area"), "m2", 2)]
    columns += [Column(Text("Centre above the water"), "m"), Column(Text("Moment"), "m3", 1)]
    columns += [Column(Text("Underwater centre"), "m"), Column(Text("Windage lever Z"), "m")]
    rows = [row for loaded in sources.modelled for row in _windage_rows(loaded)]
    note = Text(
        "Each part is what it adds to the profile of those before it. Z is the height of the "
        "centre of the whole above that of the underwater profile."
    )
    yield Table(Text("Windage"), columns, rows, [note])
    for loaded in sources.modelled:
        if loaded.condition.icing:
            yield _ice(loaded, loaded.condition.icing)


def _parts(loaded: LoadedShip, allowance: float) -> Sequence[WindagePart]:
    built = loaded.built
    outlines = [
        (Text("Hull"), built.hull_outline()),
        (Text("Superstructure"), built.outline()),
        (Text("Deck cargo"), built.outline("profile", loaded.condition.deck_cargo)),
    ]
    return windage_parts(loaded.profile, outlines, -loaded.trim / loaded.length, allowance)


def _windage_rows(loaded: LoadedShip) -> Iterator[Row]:
    whole, stated = loaded.windage, loaded.condition.windage
    yield Row([loaded.name], "group")
    for part in () if stated else _parts(loaded, loaded.ship.windage_allowance):
        yield Row([part.name, part.area, part.height, part.area * part.height])
    height = whole.height or 0.0
    figures = whole.area, height, whole.area * height, height - whole.lever, whole.lever
    yield Row([_STATED if stated else Text("Total"), *figures], "subtotal")


def _ice(loaded: LoadedShip, icing: Icing) -> Table:
    decks, sides = (row for row in loaded.loads if row.kind == "ice")
    area, _ = loaded.built.exposed_deck(loaded.condition.deck_cargo)
    rows = [Row([decks.name, area, icing.deck_load, decks.mass, decks.cog[0], decks.cog[2]])]
    load = 2 * icing.side_load
    if stated := loaded.condition.windage:
        rows.append(Row([sides.name, stated.area, load, sides.mass, sides.cog[0], sides.cog[2]]))
    else:
        bare = loaded.with_condition(replace(loaded.condition, icing=None))
        for part in _parts(bare, max(loaded.ship.windage_allowance, RAILS_ALLOWANCE)):
            name = Text("{rule}: {complaint}", rule=sides.name, complaint=part.name)
            rows.append(Row([name, part.area, load, part.area * load / 1000, part.x, part.z]))
    whole = total([decks, sides])
    figures: list[Cell] = ["", "", whole.mass, whole.cog[0], whole.cog[2]]
    rows.append(Row([Text("Total"), *figures], "total"))
    columns = [Column(Text("Part")), Column(Text("Area"), "m2", 2), Column(Text("Ice"), "kg/m2", 1)]
    columns += [Column(Text("Mass"), "t", min(decimals_for([whole.mass]), 3))]
    columns += [Column(axis, "m") for axis in ("LCG", "VCG")]
    note = Text(
        "The decks are all that is seen from above. The sides are the profile before the ice "
        "forms, with the load of both sides on it."
    )
    return Table(Text('Ice in "{name}"', name=loaded.name), columns, rows, [note])
