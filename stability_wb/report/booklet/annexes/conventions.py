"""Axes, signs and symbols."""

from collections.abc import Iterator

from stability_wb.common.exhibits import Column, Row, Table
from stability_wb.common.text import Text
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.layout.lettering import unit_cell
from stability_wb.report.model import Block, Items, Notice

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
    ("FWA", Text("Sinkage on passing from sea water into fresh"), "mm"),
    ("A, Z", Text("Windage area, and its centre above that of the underwater profile"), ""),
    ("TPC", Text("Mass that sinks the ship by one centimetre"), "t/cm"),
    ("MCT", Text("Moment that changes the trim by one centimetre"), "t.m/cm"),
    ("Aw", Text("Waterplane area"), "m2"),
    ("Lwl, Bwl", Text("Length and breadth of the waterline"), "m"),
    ("Cb, Cp, Cm, Cw", Text("Block, prismatic, midship and waterplane coefficients"), ""),
)
_IN_BRIEF = ("Δ", "LCG, TCG, VCG", "KG", "KM, KMt, KMl", "GM", "FSM", "GZ")


def conventions(sources: Sources) -> Iterator[Block]:
    """Axes, signs and symbols."""
    yield Items(_AXES[:-1] if sources.brief else _AXES)  # the last is of KN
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
    used = [row for row in rows if not sources.brief or row.cells[0] in _IN_BRIEF]
    yield Table(Text("Symbols"), columns, used)
