"""A report as a flat run of parts, numbered and paged alike in every format."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from stability_wb.common.exhibits import Chart, Exhibit, Facts, Table
from stability_wb.common.text import Text
from stability_wb.report.layout.lettering import printable
from stability_wb.report.model import Block, Items, Notice, PageBreak, Paragraph, Report, Section

CONTENTS_DEPTH = 2


@dataclass(frozen=True)
class Heading:
    """The title of a section, translated. `place` is (3, 1) for the first part of the third."""

    place: tuple[int, ...]
    number: str
    title: str
    annex: bool = False

    @property
    def level(self) -> int:
        """1 at the top."""
        return len(self.place)

    @property
    def anchor(self) -> str:
        """A name for links, which no other heading has."""
        return "section_" + "_".join(map(str, self.place))

    def __str__(self) -> str:
        stop = "." if self.annex and self.level == 1 else ""
        return f"{self.number}{stop} {self.title}" if self.number else self.title


@dataclass
class Part:
    """A heading or a block. A table or figure is the `count`th of its `series`, such as "Table"."""

    content: Heading | Paragraph | Items | Notice | Exhibit
    landscape: bool
    new_page: bool = False
    series: str = ""
    count: int = 0

    def caption(self, language: str) -> str:
        """The words over an exhibit, after its number if it has one."""
        assert isinstance(self.content, Table | Facts | Chart)
        words = printable(self.content.caption, language)
        return f"{self.series} {self.count}. {words}" if self.count else words


def parts_of(report: Report) -> list[Part]:
    """All parts in reading order. No page ends between a heading and what stands under it."""
    parts: list[Part] = []
    broken = False
    for part in _flattened(report, report.sections, None, False):
        if part is not None:
            part.new_page |= broken
            parts.append(part)
        broken = part is None
    for part, following in zip(parts[-2::-1], parts[:0:-1], strict=True):
        if introduces(part, following):
            part.landscape, part.new_page = following.landscape, part.new_page or following.new_page
            following.new_page = False
    if report.cover:
        _count_exhibits(parts, report.language)
    return parts


def introduces(part: Part, following: Part) -> bool:
    """Whether `part` is a heading, and `following` stands under it."""
    first, second = part.content, following.content
    return isinstance(first, Heading) and (
        not isinstance(second, Heading) or second.level > first.level
    )


def contents_of(parts: Sequence[Part]) -> list[Heading]:
    """The headings that the table of contents lists."""
    headings = (part.content for part in parts if isinstance(part.content, Heading))
    return [heading for heading in headings if heading.level <= CONTENTS_DEPTH]


def full_title(report: Report) -> str:
    """The subject and the title, for running heads and a file's properties."""
    names = (printable(text, report.language) for text in (report.subject, report.title))
    return " · ".join(filter(None, names)).replace("\n", " ")


def letter(index: int) -> str:
    """A, B, ... Z, AA, AB, from an index of zero."""
    before, last = divmod(index, 26)
    return (letter(before - 1) if before else "") + chr(ord("A") + last)


def _flattened(
    report: Report, blocks: Sequence[Block], above: Heading | None, landscape: bool
) -> Iterator[Part | None]:
    """None stands for a page break."""
    counts: Counter[bool] = Counter()  # of annexes, and of other sections
    for block in blocks:
        if isinstance(block, Section):
            annex = above.annex if above else block.annex
            counts[annex] += 1
            place = (*(above.place if above else ()), counts.total())
            number = _number(above, annex, counts[annex], report.language) if report.cover else ""
            heading = Heading(place, number, printable(block.title, report.language), annex)
            opens = bool(report.cover and not above and not report.compact)
            turned = landscape or block.landscape
            yield Part(heading, turned, block.new_page or opens)
            yield from _flattened(report, block.blocks, heading, turned)
        else:
            yield None if isinstance(block, PageBreak) else Part(block, landscape)


def _number(above: Heading | None, annex: bool, count: int, language: str) -> str:
    """As "3" and "3.1", or "Annex C" and "C.1"."""
    if above:
        return f"{above.number.split()[-1]}.{count}"
    return annex_name(letter(count - 1), language) if annex else str(count)


def annex_name(mark: str, language: str) -> str:
    """The words before the title of the annex with this letter."""
    return printable(Text("Annex {letter}", letter=mark), language)


def _count_exhibits(parts: Sequence[Part], language: str) -> None:
    counts: Counter[str] = Counter()
    for part in parts:
        if isinstance(part.content, Table | Chart) and part.content.caption:
            series = Text("Table") if isinstance(part.content, Table) else Text("Figure")
            counts[series] += 1
            part.series, part.count = printable(series, language), counts[series]
