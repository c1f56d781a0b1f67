"""The chapters of tables and curves over draught and trim."""

from collections.abc import Iterator

import numpy as np

from stability_wb.common.exhibits import Axis, Chart, Column, Line, Plot, Table
from stability_wb.common.text import Text
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.exhibits.hydrostatics import (
    decimals_for,
    hydrostatics_chart,
    hydrostatics_table,
    kn_chart,
    kn_table,
    trimmed_chart,
)
from stability_wb.report.model import Block, Paragraph, Section
from stability_wb.ship import immersion_angles


def trim_title(trim: float) -> Text:
    """The name of the tables at one trim."""
    if trim == 0:
        return Text("Level keel")
    if trim > 0:
        return Text("Trim {trim:g} m by the stern", trim=trim)
    return Text("Trim {trim:g} m by the bow", trim=-trim)


def hydrostatics(sources: Sources) -> Iterator[Block]:
    """The curves, and a table for each trim."""
    yield _water(sources)
    yield hydrostatics_chart(sources.hydrostatics[0], Text("Hydrostatic curves at level keel"))
    if len(sources.trims) > 1:
        yield trimmed_chart({trim_title(at): rows for at, rows in sources.hydrostatics.items()})
    for index, (trim, rows) in enumerate(sources.hydrostatics.items(), 1):
        caption = Text("Hydrostatics. {trim}", trim=trim_title(trim))
        table = hydrostatics_table(rows, caption)
        yield Section(f"hydrostatics.{index}", trim_title(trim), [table], True, landscape=True)


def cross_curves(sources: Sources) -> Iterator[Block]:
    """The curves from level keel, and a table for each upright trim."""
    yield _water(sources)
    yield Paragraph(
        Text(
            "Each table starts from one upright trim, and the heeled ship is free to sink and "
            "trim. For that purpose only, G is taken {kg:.2f} m above the baseline.",
            kg=sources.assumed_kg,
        )
    )
    level = sources.cross_curves[0, sources.sides[0]]
    yield kn_chart(level, Text("Cross curves from level keel"))
    for index, trim in enumerate(sources.trims, 1):
        caption = Text("KN. {trim}", trim=trim_title(trim))
        tables = [kn_table(sources.cross_curves[trim, side], caption) for side in sources.sides]
        yield Section(f"cross-curves.{index}", trim_title(trim), tables)


def angles(sources: Sources) -> Iterator[Block]:
    """Where the first opening and the deck edge go under, over displacement and trim."""
    drafts = sources.working_drafts
    yield Paragraph(
        Text(
            "Each angle is that of the side where it comes first, at free trim. A dash means that "
            "nothing goes under."
        )
    )
    tables = []
    for trim in sources.working_trims:
        rows = immersion_angles(sources.project, drafts, trim, sources.assumed_kg)
        masses = [row.displacement for row in rows]
        flooding = [row.flooding.angle if row.flooding else np.nan for row in rows]
        deck = [row.deck_edge.angle if row.deck_edge else np.nan for row in rows]
        columns = [
            (Column(Text("Draught"), "m"), drafts),
            (Column(Text("Displacement"), "t", decimals_for(masses)), masses),
            (Column(Text("Deck edge"), "deg", 1), deck),
            (Column(Text("Flooding angle"), "deg", 1), flooding),
            (Column(Text("Floods through")), [row.flooding and row.flooding.name for row in rows]),
        ]
        caption = Text("Angles of immersion. {trim}", trim=trim_title(trim))
        tables.append(Table.from_columns(caption, columns))  # type: ignore[arg-type]
        if trim == 0:
            curves = (Text("Flooding angle"), flooding), (Text("Deck edge"), deck)
            lines = [Line(masses, y, label) for label, y in curves if not np.isnan(y).all()]
            plot = Plot(Axis(Text("Displacement"), "t"), Axis(Text("Heel"), "deg", 0), lines)
            yield from [Chart(caption, [plot])] if lines else ()
    yield from tables


def _water(sources: Sources) -> Paragraph:
    aft, forward = sources.built.perpendiculars
    return Paragraph(
        Text(
            "For water of {density:.3f} t/m³, with the perpendiculars at x = {aft:.3f} m and "
            "{forward:.3f} m.",
            density=sources.project.ship.density,
            aft=aft,
            forward=forward,
        )
    )
