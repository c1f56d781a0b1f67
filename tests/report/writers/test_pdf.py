"""Pages: nothing is clipped, lost or orphaned, and the contents lead where they say."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import pypdf
import pytest
from hypothesis import given
from hypothesis import strategies as st

from stability_wb.common import exhibits as ex
from stability_wb.report import check_format, model, write_report
from stability_wb.report.layout.graphics import Drawing, Label
from stability_wb.report.layout.lettering import text_width
from stability_wb.report.writers.pdf.pages import lay_out
from tests.support.printed import reports
from tests.support.printed.pdf_text import page_text
from tests.support.printed.reports import FOREIGN, report_of


def read(report, folder):
    write_report(report, folder / "report.pdf")
    return pypdf.PdfReader(folder / "report.pdf", strict=True)


def boxes(graphics, x=0, y=0):
    """The words, left, top, right and bottom of each level line of text."""
    for graphic in graphics:
        if isinstance(graphic, Drawing):
            yield from boxes(graphic.graphics, x + graphic.x, y + graphic.y)
        elif isinstance(graphic, Label) and graphic.text and not graphic.angle:
            left, base = x + graphic.x, y + graphic.y
            right = left + text_width(graphic.text, graphic.size, graphic.bold)
            yield graphic.text, left, base - 0.75 * graphic.size, right, base + 0.2 * graphic.size


def assert_tidy(pages):
    for page in pages:
        found, (width, height) = list(boxes(page.graphics)), page.sheet.size
        for _, left, top, right, bottom in found:
            assert 59.9 < left <= right < width - 44.9
            assert 25 < top < bottom < height - 25
        for a, b in combinations(found, 2):
            assert a[3] <= b[1] or b[3] <= a[1] or a[4] <= b[2] or b[4] <= a[2], (a, b)


@pytest.fixture(scope="module")
def booklet(tmp_path_factory):
    return read(reports.booklet(), tmp_path_factory.mktemp("pdf"))


def test_contents_give_and_link_to_the_page_of_each_heading(booklet):
    lines = page_text(booklet.pages[1]).splitlines()[2:-1]
    links = [link.get_object() for link in booklet.pages[1]["/Annots"]]
    assert len(lines) == 4
    for line, link in zip(lines, links, strict=True):
        heading, number = line.rsplit(" ", 1)
        page = booklet.pages[int(number) - 1]
        assert heading in page_text(page).splitlines()[1:]
        assert link["/Dest"][0].idnum == page.indirect_reference.idnum


def test_bookmarks_follow_the_sections(booklet):
    contents, *chapters, [condition] = booklet.outline
    assert [mark.title for mark in chapters] == ["1 General", "2 Hydrostatics", "3 Conditions"]
    assert contents.title == "Contents"
    assert condition.title == f"3.1 {reports.AWKWARD}"
    assert booklet.get_destination_page_number(chapters[0]) == 2


def test_every_page_is_numbered_and_every_page_of_a_table_has_its_head(booklet):
    for number, page in enumerate(booklet.pages, 1):
        text = page_text(page)
        assert f"Page {number} of {len(booklet.pages)}" in text
        in_table = "Grid" in text
        assert (page.mediabox.width > page.mediabox.height) == in_table
        if in_table:
            assert text.index("Key H") < text.index("m³") < text.index("x 10")


def test_figures_are_vectors_with_text(booklet):
    pictures = [len(page.images) for page in booklet.pages]
    assert pictures == [1] + [0] * (len(pictures) - 1)
    assert any("Flooding angle" in page_text(page) for page in booklet.pages)


@pytest.mark.parametrize(("paper", "size"), [("A4", (595, 842)), ("Letter", (612, 792))])
def test_paper_size(paper, size, tmp_path):
    page = read(report_of(paper=paper), tmp_path).pages[0]
    assert (page.mediabox.width, page.mediabox.height) == pytest.approx(size, abs=0.5)


def test_no_text_of_the_booklet_overlaps_or_leaves_the_margins():
    assert_tidy(lay_out(reports.booklet(language="es", paper="Letter")))


WORDS = st.lists(st.text("Wiλж.", min_size=1, max_size=40), max_size=8).map(" ".join)


@given(st.lists(st.tuples(WORDS, WORDS | st.floats(-1e12, 1e12)), min_size=1, max_size=14), WORDS)
def test_any_table_fits_and_loses_no_letter(columns, group):
    headings = [ex.Column(heading, group=group) for heading, _ in columns]
    cells = [cell for _, cell in columns]
    facts = [ex.Fact(heading, cell, note=group) for heading, cell in columns]
    table = ex.Table("", headings, [ex.Row(cells)], key_columns=0)
    pages = lay_out(report_of(table, ex.Facts("", facts)))
    assert_tidy(pages)
    printed = "".join(box[0] for page in pages for box in boxes(page.graphics))
    assert printed.count("ж") >= 2 * str(columns).count("ж")


@pytest.mark.parametrize("lines", range(44, 56))
def test_a_heading_stays_with_its_caption_head_and_first_rows(lines):
    inner = model.Section("inner", "Inner", [reports.grid(30, 2)])
    pages = lay_out(report_of(model.Paragraph("line\n" * lines), inner))
    texts = [{box[0] for box in boxes(page.graphics)} for page in pages]
    assert {"Grid", "Key", "R0x", "R1x"} <= next(text for text in texts if "Inner" in text)
    assert {"R28x", "R29x"} <= next(text for text in texts if "Note of the grid." in text)


def test_a_heading_turns_with_a_landscape_section_that_opens_it():
    pages = lay_out(report_of(model.Section("x", "Wide", [reports.grid(2, 2)], landscape=True)))
    assert [page.sheet.landscape for page in pages] == [True]


def test_a_cell_taller_than_the_page_runs_on():
    table = ex.Table("Long", [ex.Column("Note")], [ex.Row(["\n".join(map(str, range(200)))])])
    pages = lay_out(report_of(table))
    assert_tidy(pages)
    printed = [box[0] for page in pages for box in boxes(page.graphics) if box[0].isdigit()]
    assert printed == list(map(str, range(200)))


def test_a_worker_thread_writes_the_same_text(tmp_path):
    check_format(tmp_path / "report.pdf")
    report = report_of(reports.weights())
    with ThreadPoolExecutor(1) as pool:
        threaded = page_text(pool.submit(read, report, tmp_path).result().pages[0])
    assert threaded == page_text(read(report, tmp_path).pages[0])


def test_a_worker_thread_is_told_that_it_cannot_start_qt(tmp_path):
    code = (
        "import sys, threading; from stability_wb.report import check_format;"
        "threading.Thread(target=check_format, args=sys.argv[1:]).start()"
    )
    command = [sys.executable, "-c", code, tmp_path / "report.pdf"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0
    assert "Qt must start in the main thread" in done.stderr


def test_a_machine_without_display_or_fonts_writes_greek_quietly(tmp_path):
    (tmp_path / "fonts.conf").write_text(
        f"<fontconfig><cachedir>{tmp_path}</cachedir></fontconfig>"
    )
    code = (
        "import sys; from stability_wb.report import model, write_report;"
        f"write_report(model.Report({FOREIGN!a}, '', []), sys.argv[1])"
    )
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "XDG_RUNTIME_DIR")}
    bare |= {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf"), "QT_QPA_PLATFORM": "xcb"}
    command = [sys.executable, "-c", code, tmp_path / "bare.pdf"]
    done = subprocess.run(command, env=bare, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert FOREIGN in page_text(pypdf.PdfReader(tmp_path / "bare.pdf").pages[0])


def texts_of(*blocks):
    pages = lay_out(report_of(*blocks))
    assert_tidy(pages)
    return [{box[0] for box in boxes(page.graphics)} for page in pages]


@pytest.mark.parametrize("lines", range(30, 56, 5))
def test_a_table_of_twenty_rows_stays_whole_with_its_note(lines):
    texts = texts_of(model.Paragraph("line\n" * lines), reports.grid(20, 2))
    assert any({"Grid", "R0x", "R19x", "Note of the grid."} <= text for text in texts)


def test_rows_close_up_sooner_than_leave_three_for_another_page():
    assert len(texts_of(reports.grid(48, 2))) == 1


def test_a_figure_shrinks_to_stay_on_its_page():
    chart = ex.Chart("Curve", [ex.Plot(ex.Axis("x"), ex.Axis("y"), [ex.Line([0, 1], [0, 1])])])
    assert len(texts_of(model.Paragraph("line\n" * 33), chart)) == 1


def test_the_running_head_names_the_section_that_a_page_continues():
    inner = model.Section("a.b", "Departure", [reports.grid(90, 2)])
    report = model.Report("Title", "Ship", [model.Section("a", "Loads", [inner])], model.Cover())
    assert "1 Loads · Departure" in {box[0] for box in boxes(lay_out(report)[-1].graphics)}
