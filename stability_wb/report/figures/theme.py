"""Colours, dashes and hatches. Colour never carries a meaning alone."""

from dataclasses import dataclass

from stability_wb.report.layout.graphics import ACCENT, INK, MUTED

TEXT_SIZE = 7.5  # points
LINE_HEIGHT = 1.25 * TEXT_SIZE

DASHES = ((), (5, 2), (6, 1.5, 1, 1.5), (1, 1.5), (10, 2.5), (5, 1.5, 1, 1.5, 1, 1.5), (2.5, 2.5))
HATCHES = ((45,), (135,), (90,), (0, 90), (0,), (45, 135))  # degrees


@dataclass(frozen=True)
class Theme:
    """The colours of a figure. Replace `paper` to match a window's background."""

    paper: str
    ink: str
    muted: str
    grid: str
    blue: str
    red: str
    green: str
    amber: str
    violet: str

    def series(self, index: int) -> str:
        """The colour of the `index`th curve or area."""
        return (self.blue, self.red, self.green, self.amber, self.violet, self.muted)[index % 6]


LIGHT = Theme("#ffffff", INK, MUTED, "#dfe3e7", ACCENT, "#b5402a", "#2c7a4b", "#b07a0c", "#6f4a9c")
DARK = Theme(
    "#24282d",
    "#e8ebee",
    "#aab3bb",
    "#3f464d",
    "#7db9ea",
    "#f2917d",
    "#79cb98",
    "#e8c062",
    "#bfa0e6",
)
