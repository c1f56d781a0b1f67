"""How deep and how heavy she may be loaded, and with how many people."""

from collections.abc import Iterator

from stability_wb.analyses.design_study.design_category import craft_inputs
from stability_wb.analyses.limiting_kg.rows import up
from stability_wb.common.exhibits import Fact
from stability_wb.common.text import Measure, Text, at_most, in_turn
from stability_wb.criteria.iso_12217.roles import role_of
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.booklet.verdicts.summary import assigned_category
from stability_wb.ship import LoadedShip

NO_GREATEST_DRAFT = Text("No condition passes for a voyage, so no draught is shown to be safe.")

# Beaufort force and significant wave height in metres, by design category of ISO 12217.
_CATEGORIES = {"A": (8, 4.0), "B": (8, 4.0), "C": (6, 2.0), "D": (4, 0.3)}
_AMIDSHIPS = 0.002  # of the length; a mark this near reads the same at any usual trim


def draft_instruction(sources: Sources) -> str | None:
    """The greatest draught, as an order."""
    if (draft := sources.greatest_draft) is None:
        return NO_GREATEST_DRAFT if sources.assessment.conditions else None
    order = Text(
        "Never load deeper than a draught of {draft:.3f} m amidships, above the baseline.",
        draft=draft,
    )
    ship = sources.project.ship
    amidships = [
        Text(
            'That is {reading:.3f} m on the mark "{name}".',
            reading=at_most(draft - x.zero),
            name=x.name,
        )
        for x in (ship.draft_marks if _placed(sources) else ())
        if abs(x.x - sources.built.midships) <= _AMIDSHIPS * sources.built.length
    ]
    why = Text("No deeper condition was checked and passed.")
    if draft == ship.full_draft:
        why = Text("This holds in water of any density.")
    less = ship.load_line or any(line.draft < draft for line in sources.details.load_lines)
    season = [Text("The load line for the zone and season may permit less.")] if less else []
    return in_turn([order, *(amidships[:1] or _freeboard(sources, draft)), why, *season])


def mark_formulas(sources: Sources) -> list[str]:
    """From the readings of the two end marks to the draught and trim of the tables."""
    marks = sorted(sources.project.ship.draft_marks, key=lambda mark: mark.x)
    if not marks or marks[0].x == marks[-1].x or not _placed(sources):
        return []
    aft, forward, built = marks[0], marks[-1], sources.built
    share, factor = (each / (forward.x - aft.x) for each in (built.midships - aft.x, built.length))
    printed = sources.units.as_printed
    return [
        Text(
            'Ta is the reading of "{aft}" and Tf that of "{forward}", each the mean of both sides.',
            aft=aft.name,
            forward=forward.name,
        ),
        Text(
            "Draught amidships = Ta{slope} × (Ta − Tf){rest}.",
            slope=_term(round(-share, 4)) or " + 0",
            rest=_term(printed((1 - share) * aft.zero + share * forward.zero), "m"),
        ),
        Text(
            "Trim by the stern = {factor:.4f} × (Ta − Tf){rest}.",
            factor=factor,
            rest=_term(printed(factor * (aft.zero - forward.zero)), "m"),
        ),
    ]


def load_facts(sources: Sources) -> Iterator[Fact]:
    """The people and, for a boat, the load that the booklet holds for."""
    craft = craft_inputs(sources.project)
    stated = getattr(craft, "crew_limit", None), sources.details.persons
    if persons := min(filter(None, stated), default=None):
        count = Text("{count} persons", count=persons) if persons > 1 else Text("1 person")
        most = Fact(Text("Most persons on board"), str(persons))
        yield Fact(Text("Crew limit"), count) if sources.is_boat else most
    if sources.is_boat and (full := fully_loaded(sources)):
        if full.has_hull and full.lightship.mass:
            load = sum(row.mass for row in full.loads if row.kind not in ("lightship", "ice"))
            held = Text("people, gear, stores, fuel and water")
            yield Fact(Text("Maximum load"), at_most(round(load, 3)), "t", note=held)
        yield Fact(Text("Mass at maximum load"), at_most(round(full.displacement, 3)), "t")
    if craft:
        sought = Text("{category} is sought; none is assigned here", category=craft.category)
        assigned = assigned_category(sources.assessment)
        yield Fact(Text("Design category"), assigned or sought)
        if assigned:
            yield Fact(Text("Wind and waves of that category"), _weather(assigned))


def fully_loaded(sources: Sources) -> LoadedShip | None:
    """Of the conditions that pass, the heaviest of maximum load, or else the heaviest."""
    every = sources.passing
    named = [each for each in every if role_of(each.condition, sources.project) == "maximum-load"]
    return max(named or every, key=lambda loaded: loaded.displacement, default=None)


def _weather(category: str) -> Text:
    force, height = _CATEGORIES[category]
    if category == "A":
        return Text(
            "over force {force}; significant height over {height:g} m", force=force, height=height
        )
    return Text(
        "up to force {force}; significant height up to {height:g} m",
        force=force,
        height=at_most(height),
    )


def _freeboard(sources: Sources, draft: float) -> Iterator[Text]:
    """A boat has no marks, so her skipper measures down from the deck."""
    for loaded in sources.modelled[:1] if sources.is_boat else ():
        x = loaded.midships
        deck = sources.built.deck_edge.at(x)[..., 2].min()
        yield Text(
            "That leaves {freeboard:.3f} m from the deck edge to the water, as the mean of both "
            "sides, at {x:.2f} m forward of the hull's aft end.",
            freeboard=up(float(deck) - draft),
            x=x - float(loaded.hull.bounds[0, 0]),
        )


def _term(value: float, unit: str = "") -> str:
    sign, size = "−" if value < 0 else "+", Measure(abs(value), unit)
    return Text(" {sign} {size:g}", sign=sign, size=size) if size else ""


def _placed(sources: Sources) -> bool:
    """Whether it is known where the perpendiculars are."""
    return bool(sources.project.ship.length or sources.built.has_hull)
