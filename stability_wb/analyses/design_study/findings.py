"""A design study in words."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from stability_wb.analyses.design_study.results import Parameter, Row, Study
from stability_wb.analyses.design_study.search import lines
from stability_wb.common.text import Text, at_least, at_most, in_turn

_MOST_DECIMALS = 9


def findings(study: Study) -> list[str]:
    """Each range of the first parameter that passes, and what fails beyond its ends."""
    along, *others = study.parameters
    if not any(row.passes for row in study.tried):
        return [in_turn([Text("None of the designs passes."), *_nearest(study)])]
    if all(row.passes for row in study.tried):
        return [in_turn([Text("Every design of the study passes."), *proviso(study.tried)])]
    found: list[str] = []
    for line in lines(study.parameters, along, study.tried):
        ranges = list(_ranges(along, line)) or [Text("None of the designs passes.")]
        for other in others:
            place = setting(other, line[0].values[other.name])
            ranges = [Text("{place}: {problem}", place=place, problem=each) for each in ranges]
        found += ranges
    return found


def cautions(study: Study) -> list[str]:
    """What the reader must know before relying on the findings."""
    found: list[str] = []
    if stale := [row for row in study.rows if row.stale]:
        opening = Text(
            "In {count} of the designs the ship's typed figures are not those of the hull, so "
            "none of these counts as a pass, and no boundary is sought beside them. Let the "
            "figures follow the hull, and run the study again.",
            count=len(stale),
        )
        place = settings(study.parameters, stale[-1])
        found += [opening, Text("{place}: {problem}", place=place, problem=stale[-1].stale[0])]
    if unbuilt := sum(not row.rebuilt for row in study.rows):
        found.append(Text("The model does not rebuild in {count} of the designs.", count=unbuilt))
    if asked := next((row for row in study.tried if row.shown == "provisional"), None):
        opening = Text(
            "At {place} the pass rests on these open questions:",
            place=settings(study.parameters, asked),
        )
        found.append(in_turn([opening, *asked.provisional]))
    return found + [
        Text(
            "{name} changes no margin. Check that the ship depends on it; an inclining test, "
            "for one, takes the place of the lightship weights.",
            name=each.label,
        )
        for each in study.parameters
        if _is_idle(study, each)
    ]


def setting(parameter: Parameter, value: float) -> str:
    """Such as "Beam = 7.420 m"."""
    return Text("{name} = {amount}", name=parameter.label, amount=amount(parameter, value))


def settings(parameters: Sequence[Parameter], row: Row) -> str:
    """The `setting` of each parameter."""
    first, *later = (setting(each, row.values[each.name]) for each in parameters)
    return Text("{first}; {then}", first=first, then=later[0]) if later else first


def amount(parameter: Parameter, value: float) -> str:
    """The value with its unit, and no digit rounded away."""
    figure = {"value": value, "places": places(parameter)}
    if parameter.unit in ("", "deg"):
        return Text("{value:.{places}f}{unit}", **figure, unit="°" if parameter.unit else "")
    return Text("{value:.{places}f} {unit}", **figure, unit=parameter.unit)


def places(parameter: Parameter) -> int:
    """The decimals that show every value of the study."""
    enough = (
        count
        for count in range(parameter.decimals, _MOST_DECIMALS)
        if all(round(value, count) == value for value in parameter.values)
    )
    return next(enough, _MOST_DECIMALS)


def cause(row: Row) -> str:
    """Why a design does not pass, as the end of a sentence."""
    if row.verdict is None:
        if row.rebuilt:
            return Text("there is no result ({cause})", cause=row.message)
        return Text("the model does not rebuild")
    if row.stale:
        return Text("the typed figures are not those of the hull")
    check = row.governing
    if check is None or check.status == "pass":
        return Text("nothing is checked")
    named = {"check": check.title, "rules": check.rule_set, "condition": check.condition}
    if check.status == "fail":
        return Text('"{check}" ({rules}) fails in "{condition}"', **named)
    return Text('"{check}" ({rules}) lacks an input in "{condition}"', **named)


def passing_runs(line: Sequence[Row]) -> list[tuple[int, int]]:
    """The first and last index of each unbroken run of rows that pass."""
    groups = groupby(range(len(line)), key=lambda index: line[index].passes)
    runs = [list(indices) for passes, indices in groups if passes]
    return [(run[0], run[-1]) for run in runs]


def any_provisional(rows: Sequence[Row]) -> bool:
    """Whether one of these designs passes only provisionally."""
    return any(row.shown == "provisional" for row in rows)


def _ranges(along: Parameter, line: Sequence[Row]) -> Iterator[str]:
    for first, last in passing_runs(line):
        least, most = (line[index].values[along.name] for index in (first, last))
        ends = (at_least(least), at_most(most)) if first < last else (least, most)
        low, high = (amount(along, end) for end in ends)
        named = {"name": along.label, "low": low, "high": high}
        if first == last:
            sentences = [Text("Passes at {name} = {low}.", **named)]
        elif last < len(line) - 1:
            sentences = [Text("Passes from {name} = {low} to {high}.", **named)]
        else:
            sentences = [Text("Passes from {name} = {low} to the study's end at {high}.", **named)]
        sentences += proviso(line[first : last + 1])
        if first > 0:
            sentences.append(Text("Below {low}, {cause}.", low=low, cause=cause(line[first - 1])))
        if last < len(line) - 1:
            sentences.append(Text("Above {high}, {cause}.", high=high, cause=cause(line[last + 1])))
        yield in_turn(sentences)


def proviso(rows: Sequence[Row]) -> list[Text]:
    """The sentence that must follow a statement that these designs pass, if any must."""
    return [Text("This pass is provisional.")] if any_provisional(rows) else []


def _nearest(study: Study) -> list[str]:
    def nearness(row: Row) -> tuple[bool, bool, float]:
        margin = row.governing.relative if row.governing else None
        return row.verdict is not None, row.verdict != "fail", -1e300 if margin is None else margin

    row = max(study.rows, key=nearness)
    place = settings(study.parameters, row)
    return [Text("At {place}, {cause}.", place=place, cause=cause(row))]


def _is_idle(study: Study, along: Parameter) -> bool:
    return len(along.values) > 1 and all(
        row.margins and row.margins == line[0].margins
        for line in lines(study.parameters, along, study.rows)
        for row in line
    )
