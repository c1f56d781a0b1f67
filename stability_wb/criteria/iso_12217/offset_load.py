"""ISO 12217-1, 6.2: the heel with the whole crew at one side."""

from dataclasses import replace
from functools import lru_cache

from stability_wb.common.exhibits import Chart, Layer, Mark
from stability_wb.common.text import Text
from stability_wb.criteria.check import Check, Criterion, Step
from stability_wb.criteria.iso_12217 import formulas
from stability_wb.criteria.iso_12217.craft import Craft
from stability_wb.criteria.iso_12217.inputs import MotorBoatInputs
from stability_wb.criteria.measures.charts import HEELING_LEVER, lever_plot, static_spot
from stability_wb.criteria.measures.heeled import Heeled
from stability_wb.criteria.measures.righting import on_worse_side
from stability_wb.dynamics.heeling import PERSON_MASS, VaryingLever
from stability_wb.ship import Fill, LoadedShip, MissingInput
from stability_wb.ship.openings.clearances import Inlet, opening_inlets
from stability_wb.ship.tanks.free_surface import as_fill
from stability_wb.ship.tanks.joined import wider_than

HALF_FULL = 50.0  # per cent

Boat = Craft[MotorBoatInputs]


def offset_load(boat: Boat, criterion: Criterion) -> Check:
    """The heel on the worse side against its limit. A boat that floods on the way fails."""
    limit = formulas.offset_heel_limit(boat.length, current=boat.inputs.current)
    check = on_worse_side(criterion, crowded(boat), _judge, limit)
    if check.status == "missing-input":
        return check
    check = replace(check, working=(boat.length_step(), *check.working, limit_step(boat)))
    return _as_tested(boat).with_loading(check)


def heeled_freeboard(boat: Boat, criterion: Criterion) -> Check:
    """The least height of a way in for water, at the heel of the offset-load test."""
    inlets = opening_inlets(boat.given.built)
    ways_in = [each for each in inlets if each.kind in ("unprotected", "flooding-line")]
    if not ways_in:
        boat.require_openings()
        return criterion.not_applicable(
            Text("Every opening can be closed, so none is downflooding.")
        )
    check = on_worse_side(criterion, crowded(boat), _height_when_heeled, boat, ways_in)
    if boat.inputs.current:
        check = check.noting(Text("The limit is that of 2002. The current one was not seen."))
    return _as_tested(boat).with_loading(check)


def _height_when_heeled(
    heeled: Heeled, criterion: Criterion, boat: Boat, ways_in: list[Inlet]
) -> Check:
    limit, heel = formulas.heeled_freeboard(boat.length), heeled.balance.static_heel
    if heel is None:
        return heeled.capsized(criterion, ">=", limit)
    loaded = heeled.righting.loaded
    height, name = min(
        (float(loaded.freeboard(each.points, heeled.side * heel).min()), each.name)
        for each in ways_in
    )
    check = criterion.at_least(
        height,
        limit,
        details={"opening": name},
        notes=(Text('"{name}" has the least margin.', name=name),),
    )
    steps = [
        boat.length_step(),
        Step("", Text("Required height, 0.11 √LH"), limit, "m"),
        Step("", Text("Height above the water"), height, "m"),
    ]
    return heeled.explained(check, steps)


def limit_step(boat: Boat) -> Step:
    """The permitted heel as a line of working."""
    current = boat.inputs.current
    label = (
        Text("Permitted offset-load heel, 11.5 + (24 − LH)³/520")
        if current
        else Text("Permitted offset-load heel, 10 + (24 − LH)³/600")
    )
    return Step("φO(R)", label, formulas.offset_heel_limit(boat.length, current=current), "deg", 2)


@lru_cache(maxsize=1)  # the downflooding angle needs the same heel
def crowded(boat: Boat) -> list[Heeled]:
    """The boat under the crew's moment, to each side."""
    crew, breadth = boat.needed("crew_limit"), boat.inputs.crew_breadth or boat.beam
    _check_crew_aboard(boat, crew)
    crew_moment = _current_moment if boat.inputs.current else _moment_of_2002
    moment, steps, assumptions = crew_moment(boat.inputs, crew, breadth)
    tested = _as_tested(boat)
    lever = VaryingLever(moment / tested.weight, power=int(boat.inputs.current))
    working = (
        Step("CL", Text("Crew limit"), crew, "", 0),
        Step("BC", Text("Breadth of the crew area"), breadth, "m"),
        *steps,
        Step("Mc/(m g)", Text("Crew lever, upright"), lever.upright, "m", 4),
    )
    assumed = (*assumptions, *_loading_assumptions(boat))
    return [
        Heeled(righting, lever, working, {"crew_moment": moment}, assumed, "φO")
        for righting in tested.sides
    ]


def carries_crew(loaded: LoadedShip, crew: int) -> bool:
    """Whether the weights of the kind "passengers" come to this many persons."""
    return _people_aboard(loaded) >= crew * PERSON_MASS * 1000 - 1


def _people_aboard(loaded: LoadedShip) -> float:
    """In kg."""
    return 1000 * sum(row.mass for row in loaded.loads if row.kind == "passengers")


def _check_crew_aboard(boat: Boat, crew: int) -> None:
    """The test moves a crew that is on board, so a lighter one than the limit would flatter it."""
    aboard = _people_aboard(boat.given)
    if boat.role and aboard and not carries_crew(boat.given, crew):
        raise MissingInput(
            "condition.weights",
            Text(
                'The crew limit is {crew}, but "{name}" carries {aboard:.0f} kg of people. Enter '
                "75 kg for each, or lower the limit.",
                crew=crew,
                name=boat.given.name,
                aboard=aboard,
            ),
        )


def _judge(heeled: Heeled, criterion: Criterion, limit: float) -> Check:
    return with_heel_chart(heeled.heel_within(criterion, limit), heeled, limit)


def with_heel_chart(check: Check, heeled: Heeled, limit: float) -> Check:
    """`check`, drawn with its static heel beside the permitted one."""

    def draw() -> tuple[Chart]:
        permitted = Mark("x", limit, Text("Permitted {heel:.1f}°", heel=limit), "dotted")
        layers: list[Layer] = [*static_spot(heeled.balance, heeled.symbol), permitted]
        levers = [(HEELING_LEVER, heeled.lever)]
        plot = lever_plot(heeled.righting, heeled.righting.curve, levers, layers)
        return (Chart(check.title, [plot]),)

    return replace(check, draw=draw)


def _current_moment(
    inputs: MotorBoatInputs, crew: int, breadth: float
) -> tuple[float, list[Step], list[str]]:
    narrow = inputs.narrow_side_decks is not False
    moment = formulas.crew_moment_current(crew, breadth, narrow_side_decks=narrow)
    label = (
        Text("Crew moment, 480 CL BC, times cos φ when heeled")
        if narrow
        else Text("Crew moment, 961 CL (BC/2 − 0.2), times cos φ when heeled")
    )
    assumed = Text(
        "The crew area is taken to have narrow side decks, which gives the larger moment."
    )
    steps = [Step("Mc", label, moment, "N.m", 0)]
    return moment, steps, [assumed] if inputs.narrow_side_decks is None else []


def _moment_of_2002(
    inputs: MotorBoatInputs, crew: int, breadth: float
) -> tuple[float, list[Step], list[str]]:
    area = inputs.crew_area
    moment = formulas.crew_moment_2002(crew, breadth, area)
    density = formulas.crew_density(crew, area) if area else 0.0
    label = (
        Text("Crew moment, 314 CL BC (1 − CD)")
        if density < formulas.CROWDED
        else Text("Crew moment, 314 AC BC")
    )
    steps = [
        Step("AC", Text("Crew area"), area, "m2", 2),
        Step("CD", Text("Crew density, CL/(4 AC)"), density),
        Step("Mc", label, moment, "N.m", 0),
    ]
    assumed = Text(
        "With no crew_area, a crew density of 0 is taken, which gives the largest moment."
    )
    return moment, steps, [] if area else [assumed]


def _loading_assumptions(boat: Boat) -> list[str]:
    found: list[str] = []
    if boat.inputs.crew_breadth is None:
        found.append(Text("The crew area is taken to be as wide as the hull."))
    if boat.role != "offset-load":
        found.append(Text("The crew's mass is taken to be in the condition, at its height there."))
    if wide := _wide_tanks(boat):
        found.append(
            Text("Tanks wider than 0.35 BH are taken half full: {tanks}.", tanks=wide)
            if boat.role == "maximum-load"
            else Text(
                "Tanks wider than 0.35 BH are taken as loaded, though the standard has them "
                "half full: {tanks}.",
                tanks=wide,
            )
        )
    return found


def _wide_tanks(boat: Boat) -> list[str]:
    """Those that the standard tests half full, and this condition does not have so."""
    if not boat.given.has_hull:
        return []
    wide = wider_than(boat.given.built.tanks, formulas.WIDE_TANK * boat.beam)
    return [name for name in wide if boat.given.condition.tanks.get(name) != HALF_FULL]


def _as_tested(boat: Boat) -> Boat:
    """At maximum load, the wide tanks are made half full."""
    if boat.role != "maximum-load" or not (wide := _wide_tanks(boat)):
        return boat
    given, fills = boat.given, dict(boat.given.condition.tanks)
    for name in wide:
        fill = as_fill(fills.get(name, 0.0))
        fills[name] = Fill(percent=HALF_FULL, density=fill.density, worst_fsm=fill.worst_fsm)
    slack = given.with_condition(replace(given.condition, tanks=fills))
    rise = given.kg - boat.project.load(given.condition).kg  # where another KG is being tried
    rise *= given.displacement / slack.displacement  # the same moment, in a boat of another mass
    return replace(boat, given=slack.with_kg(slack.kg + rise) if rise else slack)
