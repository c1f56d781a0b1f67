"""How the inputs of each type of object are arranged. Any that is not named here comes first."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from stability_wb.analyses.direct_assessment.inputs import RETIRED
from stability_wb.common.text import Text
from stability_wb.criteria.own import OVER_A_SPAN, WITHOUT_LEVER
from stability_wb.dynamics.heeling import unused_keys
from stability_wb.dynamics.simulation.inputs import HIGHER_DERIVATIVES, RUDDER_COEFFICIENTS
from stability_wb.host.document.reading import SHIP_PARTS


@dataclass(frozen=True)
class Layout:
    """`unused` gives the keys that do not apply while the choice `decider` has some value."""

    folds: Mapping[str, Sequence[str]] = field(default_factory=dict)
    omitted: Sequence[str] = ()  # objects with panels of their own
    retired: Sequence[str] = ()  # without effect; shown only to take an old value out
    sheet: Sequence[str] = ()  # tables too wide for the task panel
    decider: str = ""
    unused: Callable[[Any], Iterable[str]] = lambda choice: ()
    intro: str = ""


def _unused_by_criterion(quantity: str) -> list[str]:
    span = [] if quantity in OVER_A_SPAN else ["start", "end", "width", "stop_at_max_gz"]
    return span + ["at"] * (quantity != "gz") + ["lever"] * (quantity in WITHOUT_LEVER)


_BY_BASIS = {
    "point": (),
    "solid": ("solid", "density"),
    "plate": ("plate", "density", "thickness", "mass_per_area"),
    "lines": ("lines", "mass_per_length"),
}


def _unused_by_weight(basis: str) -> set[str]:
    return {key for keys in _BY_BASIS.values() for key in keys} - set(_BY_BASIS[basis])


_MORE = Text("More")
_LAYOUTS = {
    "ship": Layout(
        {
            Text("Rule sets"): ("flag", "service", "criteria"),
            Text("Hull and axes"): ("hull", "bow", "up", "scale", "design_draft", "origin", "yaw"),
            Text("Plating and buoyancy"): (
                *("shell_thickness", "appendage_factor", "non_buoyant", "buoyant_height"),
            ),
            Text("Frames"): ("frames",),
            Text("Bilge and keels"): ("bilge", "bilge_keel", "bar_keel"),
            Text("Deck edge"): ("deck_edge", "watertight_deck", "dry_wells"),
            Text("Windage"): ("superstructure", "windage_allowance"),
            Text("Load line"): ("load_line",),
            Text("Draught marks"): ("draft_marks",),
            Text("Declarations"): ("has_no", "confirmed"),
            _MORE: ("passenger", "free_surface", "live"),
        },
        omitted=(*SHIP_PARTS, "follow", "lightship_list", "lightship_distribution", "sections"),
    ),
    "condition": Layout(
        {
            Text("Load line"): ("zone", "timber_load_line"),
            Text("Windage and ice"): ("deck_cargo", "windage", "icing"),
            Text("Rolling"): ("roll_period", "roll_gyradius", "roll_damping", "pitch_gyradius"),
            _MORE: ("weight_list", "tabulated"),
        },
        omitted=("sections",),
        sheet=("weights", "shared_weights", "tanks", "holds"),
    ),
    "inclining": Layout(
        {
            Text("Record of the test"): (
                *("date", "place", "weather", "mooring", "conducted_by", "witnessed_by", "marks"),
            )
        },
        sheet=("readings", "remove", "add", "tanks"),
    ),
    "weight": Layout(
        {_MORE: ("extent", "kind", "group", "fsm")}, decider="basis", unused=_unused_by_weight
    ),
    "tank": Layout(
        {
            Text("Pipes"): ("sounding_pipe", "cross_connection"),
            _MORE: ("worst_fsm", "fsm", "group"),
        }
    ),
    "hold": Layout(
        {Text("Grain"): ("hatch", "trimmed_moment", "untrimmed_moment"), _MORE: ("group",)}
    ),
    "opening": Layout({Text("Spaces that it leads into"): ("spaces",)}),
    "bulkhead": Layout(
        {Text("Edges, if it is partial"): ("extent", "across", "bottom", "top")},
        intro=Text("It runs to the shell, unless you give its edges."),
    ),
    "deck": Layout(
        {Text("Edges, if it is partial"): ("extent", "across")},
        intro=Text("It runs to the shell, unless you give its edges."),
    ),
    "strength": Layout(
        {
            "IACS UR S11": (
                *("ur_s11", "rule_length", "block_coefficient", "yield_stress"),
                *("section_modulus", "inertia"),
            )
        },
        sheet=("limits",),
    ),
    "heeling_lever": Layout(
        {_MORE: ("variation", "side", "roll_angle", "gust_factor")},
        decider="kind",
        unused=unused_keys,
    ),
    "criterion": Layout(decider="quantity", unused=_unused_by_criterion),
    "inland": Layout(sheet=("wet_holds",)),
    "modu": Layout(sheet=("areas",)),
    "lifting": Layout(intro=Text("Add each lift as a heeling lever of the kind lifted-weight.")),
    "iso-12217-1": Layout(
        {
            Text("Crew"): ("crew_limit", "crew_area", "crew_breadth", "narrow_side_decks"),
            Text("Downflooding"): ("height_method", "opening_area", "openings"),
            _MORE: ("edition", "option", "wind_formula", "multihull", "habitable"),
        }
    ),
    "iso-12217-checklist": Layout(
        intro=Text("No calculation shows these. Answer each for the design category to be given.")
    ),
    "booklet": Layout(
        {
            Text("Sections"): ("extent", "sections"),
            Text("Cover"): (
                *("yard", "yard_number", "owner", "designer", "document", "revision", "date"),
                *("logo", "description"),
            ),
            Text("Identity"): (
                *("imo_number", "official_number", "call_sign", "flag", "port_of_registry"),
                *("classification", "gross_tonnage", "keel_laid", "delivered"),
            ),
            Text("The ship"): (
                *("service_limits", "persons", "load_lines", "cargo_spaces", "fixed_ballast"),
                *("lightship_origin", "loading_computer", "references"),
            ),
            Text("Notes to the master"): ("notes", "tank_order", "standard_notes"),
            Text("Tables"): (
                *("mass_unit", "drafts", "trims", "sounding_trims"),
                *("all_limits", "every_damage_case"),
            ),
        }
    ),
}
_LAYOUTS["rudder"] = Layout({Text("MMG coefficients"): RUDDER_COEFFICIENTS})
_LAYOUTS["manoeuvring"] = _LAYOUTS["condition.manoeuvring"] = Layout(
    decider="form", unused=lambda form: () if form == "mmg" else HIGHER_DERIVATIVES
)
_LAYOUTS["shared_weight"] = _LAYOUTS["weight"]
_LAYOUTS["simulation"] = _LAYOUTS["analysis.simulation"] = Layout(
    {
        Text("Course and weather"): ("headings", "speeds", "crests", "wind"),
        Text("Runs"): ("hours", "run_minutes", "seed", "extrapolate_from", "every_situation"),
        _MORE: ("overrule_level_2", "pitch_gyradius"),
    },
    retired=RETIRED,
)

# Lists of numbers that are the columns of one table.
COLUMNS = {
    ("heel", "gz"): Text("GZ curve"),
    ("speed", "force"): Text("Resistance curve"),
    ("advance_ratio", "thrust_coefficient"): Text("Open-water curve"),
}


def layout_of(object_type: str) -> Layout:
    """The layout of a type of object."""
    return _LAYOUTS.get(object_type, Layout())
