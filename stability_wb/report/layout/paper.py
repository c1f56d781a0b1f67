"""The page, and the sizes of type on it, for PDF and Word. Lengths are in points."""

from dataclasses import dataclass

from stability_wb.common.text import Text
from stability_wb.report.layout.lettering import printable
from stability_wb.report.model import PAPER_SIZES, Paper

LEFT, RIGHT, TOP, BOTTOM = 60.0, 45.0, 66.0, 58.0  # margins; the left leaves room for binding

BODY_SIZE = 9.0
SMALL_SIZE = 7.5
CAPTION_SIZE = 8.5
HEADING_SIZES = (15.0, 11.5, 9.5)

FORM_ROW = 19.0  # the least height of a row that is filled in by hand
SIGNATURE_ROW = 34.0

_FIGURE_COMPANY = 110.0  # left on a page for the headings, caption and notes of a figure


@dataclass(frozen=True)
class Sheet:
    """A page as it is read, upright or turned."""

    paper: Paper
    landscape: bool = False

    @property
    def size(self) -> tuple[float, float]:
        """Width and height of the paper."""
        short, long = PAPER_SIZES[self.paper]
        return (long, short) if self.landscape else (short, long)

    @property
    def width(self) -> float:
        """Between the margins."""
        return self.size[0] - LEFT - RIGHT

    @property
    def height(self) -> float:
        """Between the margins."""
        return self.size[1] - TOP - BOTTOM

    @property
    def tallest_figure(self) -> float:
        """The greatest height of a figure."""
        return self.height - _FIGURE_COMPANY


def part_caption(caption: str, index: int, count: int, language: str) -> str:
    """The caption of the `index`th, from zero, of the `count` parts of a table that was split."""
    if count == 1:
        return caption
    words = Text("{caption} (part {n} of {m})", caption=caption, n=index + 1, m=count)
    return printable(words, language).strip()


def page_label(page: int | str, pages: int | str, language: str) -> str:
    """The words at the foot of a page."""
    return printable(Text("Page {n} of {m}", n=page, m=pages), language)
