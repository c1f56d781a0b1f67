"""What holds for every format: numbers and names read back, and a failure loses nothing."""

import re
import subprocess
import sys

import docx
import openpyxl
import pytest

from stability_wb.common import exhibits as ex
from stability_wb.common.errors import CancelledError, InputError, MissingPackageError
from stability_wb.common.progress import watch
from stability_wb.report import FORMATS, check_format, model, write_report
from stability_wb.report.layout.grid import table_grid
from stability_wb.report.storage import from_json, to_json
from tests.support.printed import reports
from tests.support.printed.read_back import Page, read_rows, read_text
from tests.support.printed.reports import AWKWARD, FOREIGN, grid_value, report_of


@pytest.fixture(scope="module", params=[(s, x) for s in FORMATS for x in ("en", "es")], ids=str)
def written(request, tmp_path_factory):
    suffix, language = request.param
    path = tmp_path_factory.mktemp("formats") / f"Ñandú{suffix}"
    write_report(reports.booklet(language=language), path)
    return path, language


def test_every_number_reads_back_in_its_row_and_order(written):
    path, language = written
    found = {}
    for row in read_rows(path, language):
        if row and re.fullmatch(r"R\d+x", str(row[0])):
            found.setdefault(row[0], []).extend(cell for cell in row[1:] if cell)

    def expected(value):
        if path.suffix == ".xlsx":
            return pytest.approx(value, abs=1e-10)
        return f"{value:.3f}".replace(".", "," if language == "es" else ".")

    assert found == {
        f"R{row}x": [expected(grid_value(row, column)) for column in range(20)] for row in range(45)
    }


def test_names_appear_as_typed(written):
    text = read_text(*written)
    assert f"Weights of {AWKWARD}" in text
    assert FOREIGN in text


def test_verdicts_are_in_words_of_the_language(written):
    text = read_text(*written)
    words = {"en": ("✓ Pass", "✗ FAIL", "Signature"), "es": ("✓ Cumple", "✗ NO CUMPLE", "Firma")}
    assert all(word in text for word in words[written[1]])
    assert "✗ 1 of 4 loading conditions fails." in text


def test_no_negative_zero_and_no_nan_is_printed(written):
    assert not re.search(r"-0[.,]0+\b|\bnan\b|\binf\b", read_text(*written))


@pytest.mark.parametrize("suffix", FORMATS)
def test_empty_blocks_and_control_characters_are_written(suffix, tmp_path):
    blocks = [
        model.PageBreak(),
        model.Paragraph("bell\x07 null\x00 half\ud800"),
        model.Paragraph(""),
        model.Items([]),
        ex.Facts("", []),
        ex.Table("", [ex.Column("")], []),
        ex.Chart("", []),
        model.Section("empty", "a/b: [c]?", new_page=True),
    ]
    sections = [model.Section("one", "", blocks)]
    write_report(model.Report("", "", sections, model.Cover()), path := tmp_path / f"a{suffix}")
    assert re.search(r"bell +null +half", read_text(path))
    write_report(model.Report("Nothing", "", []), path)
    assert "Nothing" in read_text(path)


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_cancelled_export_leaves_the_earlier_file(suffix, tmp_path):
    path, shown = tmp_path / f"booklet{suffix}", []
    path.write_bytes(b"earlier")
    with pytest.raises(CancelledError), watch(lambda *x: shown.append(x), lambda: len(shown) > 2):
        write_report(reports.booklet(), path)
    assert path.read_bytes() == b"earlier"
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("name", ["booklet.odt", "booklet", "absent/booklet.html"])
def test_a_path_that_cannot_be_written_is_refused_beforehand(name, tmp_path):
    with pytest.raises(InputError, match="booklet"):
        check_format(tmp_path / name)


def test_a_suffix_is_known_in_capitals(tmp_path):
    write_report(report_of(), tmp_path / "A.HTM")
    assert (tmp_path / "A.HTM").read_text(encoding="utf-8").startswith("<!DOCTYPE html>")


def test_a_missing_writer_is_named_beforehand(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "docx", None)
    with pytest.raises(MissingPackageError, match="pip install python-docx"):
        check_format(tmp_path / "booklet.docx")


def test_importing_the_package_loads_no_writer():
    code = "import sys, stability_wb.report; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"matplotlib", "PySide2", "PySide6", "docx", "openpyxl"} & set(loaded)


def test_html_stands_alone_and_its_links_arrive(tmp_path):
    write_report(reports.booklet(), path := tmp_path / "booklet.html")
    tags = Page(path).tags
    names = [tag for tag, _ in tags]
    assert names.count("svg") == 3
    assert not {"b", "script", "link"} & set(names)
    assert [a["src"][:5] for _, a in tags if "src" in a] == ["data:"]
    links = [a["href"] for _, a in tags if "href" in a]
    assert links == [f"#{a['id']}" for _, a in tags if "id" in a]


def test_excel_holds_unrounded_numbers_and_no_formula(tmp_path):
    write_report(reports.booklet(language="es"), path := tmp_path / "booklet.xlsx")
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["Portada", "1 General", "2 Hydrostatics", "3 Conditions"]
    assert {c.data_type for sheet in book for row in sheet.rows for c in row} == {"n", "s"}
    row = next(row for row in book["3 Conditions"].rows if row[0].value == AWKWARD)
    assert (row[1].value, row[1].number_format) == (2850.256, "0.00")
    assert (row[3].value, row[3].number_format) == (1.5e-5, "0.00E+00")


@pytest.mark.parametrize("name", [AWKWARD, "+1+1", "-1+1", "@SUM(A1)", " =1", "\t=1"])
def test_csv_marks_words_that_a_spreadsheet_would_evaluate(name, tmp_path):
    table = ex.Table("", [ex.Column("Item"), ex.Column("-10°")], [ex.Row([name, -1.5])])
    write_report(report_of(table), path := tmp_path / "table.csv")
    rows = read_rows(path)
    assert ["Item", "-10°"] in rows
    assert ["'" + name.replace("\t", " "), "-1.500"] in rows


def test_word_has_live_headings_fields_and_repeated_heads(tmp_path):
    write_report(reports.booklet(paper="Letter"), path := tmp_path / "booklet.docx")
    document = docx.Document(path)
    styled = [(p.style.name, p.text) for p in document.paragraphs]
    assert ("Heading 1", "Hydrostatics") in styled
    assert ("Heading 2", AWKWARD) in styled
    sizes = [(s.page_width.inches, s.page_height.inches) for s in document.sections]
    assert sizes == [(8.5, 11), (11, 8.5), (8.5, 11)]
    body = document.element.body
    assert body.xpath(".//w:instrText")[0].text.split()[0] == "TOC"
    assert body.xpath(".//w:hyperlink/@w:anchor") == body.xpath(".//w:bookmarkStart/@w:name")
    footer = document.sections[1].footer._element
    assert [code.text.strip() for code in footer.xpath(".//w:instrText")] == ["PAGE", "NUMPAGES"]
    longest = max(document.tables, key=lambda table: len(table.rows))
    assert len(longest._element.xpath(".//w:tblHeader")) == 3
    assert len(document.inline_shapes) == 4


def test_a_spreadsheet_grid_keeps_numbers_as_numbers():
    rows = table_grid(reports.weights())
    assert rows[:2] == [
        ["Item", "Mass", "TCG", "Moment", "Full", "Status"],
        [None, "t", "m", "t·m", None, None],
    ]
    assert rows[4] == [FOREIGN, 12.5, -1.25, None, "No", "✗ FAIL by 3 %"]


def test_a_stored_report_comes_back_equal():
    assert from_json(to_json(reports.booklet())) == reports.booklet()


@pytest.mark.parametrize("text", ["", "[]", '{"format":2}', '{"format":1,"content":{"type":"X"}}'])
def test_a_damaged_stored_report_is_refused(text):
    with pytest.raises(InputError, match="Recompute"):
        from_json(text)
