"""Links and bookmarks, which Qt cannot write, appended as an update (ISO 32000-1, 7.5.6)."""

import re
from collections.abc import Iterator, Mapping, Sequence

from stability_wb.report.layout.graphics import Drawing, Link
from stability_wb.report.layout.outline import Heading
from stability_wb.report.writers.pdf.pages import Page

_HEADROOM = 10.0  # points shown above a heading that is jumped to


def with_navigation(pdf: bytes, pages: Sequence[Page], language: str) -> bytes:
    """`pdf`, as Qt wrote it from `pages`, with its contents linked and its headings bookmarked."""
    update = _Update(pdf)
    root = _reference(update.trailer, "Root")
    catalogue = update.read(root)
    kids = update.read(_reference(catalogue, "Pages")).partition("/Kids")[2].partition("]")[0]
    numbers = [int(number) for number in re.findall(r"(\d+) 0 R", kids)]
    targets = {
        heading.anchor: f"[{number} 0 R /XYZ null {page.sheet.size[1] - y + _HEADROOM:.1f} null]"
        for number, page in zip(numbers, pages, strict=True)
        for heading, y in page.headings
    }
    for number, page in zip(numbers, pages, strict=True):
        if links := [f"{update.add(link)} 0 R" for link in _links(page, targets)]:
            update.objects[_reference(update.read(number), "Annots")] = f"[{' '.join(links)}]"
    additions = f"/Lang ({language})"
    if headings := [heading for page in pages for heading, _ in page.headings]:
        additions += f" /Outlines {_bookmarks(update, headings, targets)} 0 R"
    update.objects[root] = catalogue.replace("<<", f"<< {additions}", 1)
    return update.appended()


class _Update:
    """Objects that add to or replace those of a file with one plain cross-reference table."""

    def __init__(self, pdf: bytes) -> None:
        self._pdf = pdf
        self._table_start = int(pdf.rpartition(b"startxref")[2].split()[0])
        table, _, trailer = pdf[self._table_start :].decode("latin-1").partition("trailer")
        self._offsets = [int(offset) for offset in re.findall(r"(\d{10}) \d{5} [nf]", table)]
        self._size = len(self._offsets)
        self.trailer = trailer.partition("startxref")[0].strip()
        self.objects: dict[int, str] = {}

    def read(self, number: int) -> str:
        start = self._pdf.index(b"obj", self._offsets[number]) + len("obj")
        return self._pdf[start : self._pdf.index(b"endobj", start)].decode("latin-1").strip()

    def add(self, content: str = "") -> int:
        self.objects[self._size] = content
        self._size += 1
        return self._size - 1

    def appended(self) -> bytes:
        pdf, table = bytearray(self._pdf + b"\n"), "xref\n0 1\n0000000000 65535 f \n"
        for number, content in sorted(self.objects.items()):
            table += f"{number} 1\n{len(pdf):010} 00000 n \n"
            pdf += f"{number} 0 obj\n{content}\nendobj\n".encode("latin-1")
        sizes = f"/Size {self._size} /Prev {self._table_start}"
        trailer = re.sub(r"/Size \d+", sizes, self.trailer)
        ending = f"{table}trailer\n{trailer}\nstartxref\n{len(pdf)}\n%%EOF\n"
        return bytes(pdf) + ending.encode("latin-1")


def _reference(dictionary: str, key: str) -> int:
    return int(re.findall(rf"/{key}\s+(\d+) 0 R", dictionary)[0])


def _links(page: Page, targets: Mapping[str, str]) -> Iterator[str]:
    for strip in (graphic for graphic in page.graphics if isinstance(graphic, Drawing)):
        for link in (graphic for graphic in strip.graphics if isinstance(graphic, Link)):
            left, top = strip.x + link.x, page.sheet.size[1] - strip.y - link.y
            yield (
                f"<< /Type /Annot /Subtype /Link /Border [0 0 0] /Dest {targets[link.anchor]} "
                f"/Rect [{left:.1f} {top - link.height:.1f} {left + link.width:.1f} {top:.1f}] >>"
            )


def _bookmarks(update: _Update, headings: Sequence[Heading], targets: Mapping[str, str]) -> int:
    """Add the tree of headings, folded to its top level; return the number of its root."""
    numbers = {place: update.add() for place in [(), *(heading.place for heading in headings)]}
    children: dict[tuple[int, ...], list[int]] = {place: [] for place in numbers}
    for heading in headings:
        children[heading.place[:-1]].append(numbers[heading.place])

    def family(place: tuple[int, ...]) -> str:
        below = children[place]
        count = -len(below) if place else len(below)
        return f"/First {below[0]} 0 R /Last {below[-1]} 0 R /Count {count}" if below else ""

    update.objects[numbers[()]] = f"<< /Type /Outlines {family(())} >>"
    for heading in headings:
        above, index = heading.place[:-1], heading.place[-1]
        neighbours = (
            ("Prev", (*above, index - 1)),
            ("Next", (*above, index + 1)),
            ("Parent", above),
        )
        ties = " ".join(f"/{key} {numbers[at]} 0 R" for key, at in neighbours if at in numbers)
        update.objects[numbers[heading.place]] = (
            f"<< /Title <FEFF{str(heading).encode('utf-16-be').hex()}> {ties} "
            f"/Dest {targets[heading.anchor]} {family(heading.place)} >>"
        )
    return numbers[()]
