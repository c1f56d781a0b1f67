"""The chapters of running text: conventions, and the notes to the master."""

from collections.abc import Iterator

from stability_wb.common.exhibits import Column, Row, Table
from stability_wb.common.text import Text
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.report.model import Block, Items, Notice, Paragraph, Section

_AXES = (
    Text("x runs forward from the aft perpendicular, y to port and z up from the baseline."),
    Text("Heel is positive to starboard. Trim is the aft draught less the forward draught."),
    Text(
        "Draughts are from the baseline, on the centreline. A draught with no other word is that "
        "amidships, and leaves out any keel below the baseline."
    ),
    Text(
        "Curves and criteria count heel and GZ positive towards the side that they name. A "
        "positive GZ rights the ship."
    ),
    Text("KN is not GZ. It is the lever that the ship would have with G at K."),
)

_SYMBOLS = (
    ("Δ", Text("Displacement"), "t"),
    ("φ", Text("Angle of heel"), "deg"),
    ("φf", Text("Flooding angle"), "deg"),
    ("K", Text("The point on the baseline at the centreline"), ""),
    ("LCG, TCG, VCG", Text("x, y and z of a centre of gravity"), "m"),
    ("KG", Text("Height of the ship's centre of gravity G"), "m"),
    ("LCB, TCB, KB", Text("x, y and z of the centre of buoyancy"), "m"),
    ("LCF, TCF", Text("x and y of the centre of the waterplane"), "m"),
    ("BMt, BMl", Text("Transverse and longitudinal metacentric radius"), "m"),
    ("KM, KMt, KMl", Text("Height of the transverse and the longitudinal metacentre"), "m"),
    ("GM", Text("Metacentric height, KM − KG"), "m"),
    ("FSM", Text("Free-surface moment of a liquid; its sum over Δ is added to KG"), "t.m"),
    ("GZ", Text("Righting lever"), "m"),
    ("KN", Text("Lever of buoyancy about K"), "m"),
    ("TPC", Text("Mass that sinks the ship by one centimetre"), "t/cm"),
    ("MCT", Text("Moment that changes the trim by one centimetre"), "t.m/cm"),
    ("Aw", Text("Waterplane area"), "m2"),
    ("Lwl, Bwl", Text("Length and breadth of the waterline"), "m"),
    ("Cb, Cp, Cm, Cw", Text("Block, prismatic, midship and waterplane coefficients"), ""),
)

_USE = (
    Text(
        "Before sailing, compare the intended loading with the conditions in this booklet. If it "
        "is like none of them, work it out, for departure and for arrival."
    ),
    Text(
        "Keep KG, corrected for free surface, within its limits for the draught and trim "
        "throughout the voyage. Allow for the fuel and water that will be used."
    ),
    Text(
        "Check the calculated draughts against the marks. If they differ, a weight has been "
        "missed or misplaced."
    ),
    Text(
        "This booklet covers the undamaged ship as it is described here. After any change to her "
        "structure, equipment or fixed ballast, it has to be revised."
    ),
)
_LOADING = (
    Text(
        "Meeting the criteria does not make a ship safe from capsizing in every sea. The master "
        "remains responsible for her loading, speed and course."
    ),
    Text("Stow and secure all cargo and gear so that none can shift. Sail upright."),
    Text(
        "Keep as few tanks slack as possible, and keep the bilges dry. A free surface reduces "
        "stability, however low in the ship it lies."
    ),
    Text(
        "A weight that hangs from a crane or a block acts at the point of suspension. Ice, and "
        "water held on deck or in deck cargo, raise G."
    ),
    Text(
        "A ship that rolls slowly and hangs to either side may have no GM. Do not shift weight "
        "across her. Lower G first, by filling one low, narrow tank at a time, the low side first."
    ),
    Text(
        "In following seas, stability falls while a crest is amidships, and the ship may surf-ride "
        "and broach. In head or following seas, heavy rolling can build up within a few waves. "
        "Change speed or course."
    ),
)
_FLOODING = (
    Text(
        "The calculations take the hull, and every space counted as buoyant, as closed. Keep "
        "their doors, hatches and ports shut and secured at sea."
    ),
    Text(
        "The ship floods when an unprotected opening goes under. Criteria count no stability "
        "beyond that angle unless they say so."
    ),
    Text("Keep freeing ports clear, and cross-connections between slack tanks shut."),
)


def conventions(sources: Sources) -> Iterator[Block]:
    """Axes, signs and symbols."""
    yield Items(_AXES)
    if sources.built.has_hull and abs(aft := sources.built.perpendiculars[0]) >= 0.0005:
        text = Text(
            "No length between perpendiculars was given, so they stand at the ends of the hull, "
            "the aft one at x = {aft:.3f} m. Every x, LCG, LCB and LCF in this booklet is "
            "measured from x = 0 of the model, and not from that perpendicular.",
            aft=aft,
        )
        yield Notice(text, "warning")
    columns = [Column(Text("Symbol")), Column(Text("Meaning")), Column(Text("Unit"))]
    rows = [Row([symbol, meaning, unit_cell(unit)]) for symbol, meaning, unit in _SYMBOLS]
    yield Table(Text("Symbols"), columns, rows)


def notes(sources: Sources) -> Iterator[Block]:
    """The designer's own notes come first, since they concern this ship."""
    own = [Paragraph(note) for note in sources.details.notes]
    if not sources.details.standard_notes:
        yield from own
        return
    if own:
        yield Section("notes.own", Text("For this ship"), own)
    yield Section("notes.use", Text("Using this booklet"), [Items(_USE, numbered=True)])
    yield Section("notes.loading", Text("Loading and handling"), [Items(_LOADING, numbered=True)])
    yield Section("notes.flooding", Text("Against flooding"), [Items(_FLOODING, numbered=True)])
