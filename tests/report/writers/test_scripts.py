"""Names in other scripts are drawn as they are written, and leave our own text in its order."""

import io
import shutil
import sys
import warnings
from pathlib import Path

import numpy as np
import openpyxl
import pypdf
import pytest
from PIL import Image
from scipy import ndimage

from stability_wb.common import exhibits as ex
from stability_wb.common.errors import StabilityWarning
from stability_wb.common.qt import QtGui
from stability_wb.common.text import Text, printable
from stability_wb.report import FORMATS, model, write_report
from stability_wb.report.figures import chart_png
from stability_wb.report.layout.shaping import font_for
from tests.support.printed.pdf_text import drawn_letters
from tests.support.printed.read_back import read_text
from tests.support.printed.reports import report_of

SEA = "\u0628\u062d\u0631"  # beh, hah, reh
JOINED_SEA = "\ufeae\ufea4\ufe91"  # from the left: final reh, medial hah, initial beh
SHIP = "\u05d0\u05e0\u05d9\u05d4"
CHINESE_FONT = Path("/usr/share/fonts/truetype/wqy/wqy-microhei.ttc")
UNASSIGNED = "\u0378"


def chart(name):
    return ex.Chart("", [ex.Plot(ex.Axis(name), ex.Axis(""), [ex.Line([0, 1], [0, 1])])])


def pages_with(name, folder):
    """The letters of each page, with `name` on the cover, in a heading, a table and a figure."""
    table = ex.Table("", [ex.Column("Item")], [ex.Row([name])])
    sections = [model.Section("one", name, [table, chart(name)])]
    with warnings.catch_warnings():
        warnings.simplefilter("error", StabilityWarning)
        write_report(model.Report("Booklet", name, sections, model.Cover()), folder / "a.pdf")
    return [drawn_letters(page) for page in pypdf.PdfReader(folder / "a.pdf").pages]


def test_arabic_is_joined_and_runs_from_the_right(tmp_path):
    assert [page.count(JOINED_SEA) for page in pages_with(SEA, tmp_path)] == [1, 2, 5]


@pytest.mark.skipif(not CHINESE_FONT.exists(), reason="needs the package fonts-wqy-microhei")
def test_chinese_and_korean_come_from_a_font_of_the_system(tmp_path, monkeypatch):
    if sys.platform == "win32":
        monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
        (tmp_path / "Microsoft/Windows/Fonts").mkdir(parents=True)
        shutil.copy(CHINESE_FONT, tmp_path / "Microsoft/Windows/Fonts")
    assert [page.count("洋星해") for page in pages_with("洋星해", tmp_path)] == [1, 2, 5]


def test_arabic_is_joined_in_a_picture():
    def blots(name):
        picture = Image.open(io.BytesIO(chart_png(chart(name), dpi=400))).convert("L")
        return ndimage.label(np.asarray(picture) < 128)[1]

    # Three joined letters and the dot under the first are two blots, as is an i.
    assert blots(SEA) == blots("i")


@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
def test_a_character_that_no_font_has_gets_a_warning(suffix, tmp_path):
    name = {".pdf": UNASSIGNED, ".docx": "\u0379"}[suffix]
    with pytest.warns(StabilityWarning, match=f"U\\+{ord(name):04X}"):
        write_report(report_of(chart(f"Tank {name}")), tmp_path / f"a{suffix}")


def from_the_left(text):
    """The visible characters as the Unicode algorithm, by Qt, orders them on a line."""
    layout = QtGui.QTextLayout(text, font_for(text, 40, False))
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()
    across = range(2, int(line.naturalTextWidth()), 4)
    seen = dict.fromkeys(line.xToCursor(x, line.CursorPosition.CursorOnCharacter) for x in across)
    return "".join(text[at] for at in seen if text[at].isprintable() and text[at] != " ")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (Text("{name} {mass:.1f} t", name="A\u202e", mass=12.5), "A12.5t"),
        (Text("{name} {count} of 30", name=SHIP, count=17), f"{SHIP[::-1]}17of30"),
        (Text("{name} {count}", name=f"{SHIP} 2", count=17), f"2{SHIP[::-1]}17"),
        (Text("{first} - {then}", first=SHIP, then=SHIP[:2]), f"{SHIP[::-1]}-{SHIP[1::-1]}"),
        (f"{SHIP} 12.5 - 14.5", f"{SHIP[::-1]}12.5-14.5"),
        (f"{SHIP}: 3, {SHIP[:2]}: 4", f"{SHIP[::-1]}:3,{SHIP[1::-1]}:4"),
        ("A\u2067\u202b\u200f 1 - 2", "A1-2"),
    ],
    ids=range(7),
)
def test_a_name_does_not_reorder_what_follows(text, expected):
    assert from_the_left(printable(text)) == expected
    assert printable(printable(text)) == printable(text)


@pytest.mark.parametrize("suffix", FORMATS)
def test_every_format_keeps_figures_after_the_name(suffix, tmp_path):
    said = Text("{name} {count} - 30", name=f"A\u202e {SHIP}", count=17)
    write_report(report_of(model.Paragraph(said)), path := tmp_path / f"a{suffix}")
    if suffix == ".pdf":
        shown = drawn_letters(pypdf.PdfReader(path).pages[0])
    else:
        [line] = [line for line in read_text(path).splitlines() if "17 - 30" in line]
        shown = from_the_left(line)
    assert f"A{SHIP[::-1]}17-30" in shown


def test_a_spreadsheet_cell_holds_a_name_as_typed(tmp_path):
    table = ex.Table("", [ex.Column("Item")], [ex.Row([f"{SEA} 1"])])
    write_report(report_of(table), tmp_path / "a.xlsx")
    assert f"{SEA} 1" in [
        row[0] for row in openpyxl.load_workbook(tmp_path / "a.xlsx").active.values
    ]
