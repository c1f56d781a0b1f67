"""The forms that are filled in over the ship's life."""

from collections.abc import Iterator

from stability_wb.common.exhibits import Column, Row, Table
from stability_wb.common.text import Text
from stability_wb.report.booklet.sources import Sources
from stability_wb.report.model import Block

_LINES = 12


def record(sources: Sources) -> Iterator[Block]:
    """Who has read the booklet, and what has been done to the lightship."""
    blank = [Row([""])] * _LINES
    headings = Text("Name"), Text("Rank"), Text("Date"), Text("Signature")
    read = Text("Each master and mate signs on having read this booklet.")
    yield Table(Text("Familiarisation"), list(map(Column, headings)), blank, [read], form=True)
    columns = [Column(Text("Weight added or removed")), Column(Text("Date"))]
    columns += [Column(Text("Mass"), "t"), *(Column(axis, "m") for axis in ("LCG", "TCG", "VCG"))]
    again = Text(
        "The ship is to be inclined again if a lightweight survey finds her mass changed by more "
        "than 2 %, or her LCG by more than 1 % of her length."
    )
    yield Table(Text("Changes to the lightship"), columns, blank, [again], form=True)
