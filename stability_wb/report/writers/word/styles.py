"""Word's own styles, set to the look of the report, so that chapters added later match."""

from typing import Any

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor

from stability_wb.report.layout.graphics import ACCENT, INK, MUTED
from stability_wb.report.layout.paper import BODY_SIZE, CAPTION_SIZE, HEADING_SIZES, SMALL_SIZE

HEADING_LEVELS = 6

_TYPEFACE = "Arial"  # on every office machine, and narrower than the one that columns are fitted to
_LOCALES = {"en": "en-GB", "es": "es-ES"}

# Size, bold, colour, and the space before and after.
_STYLES = {
    "Normal": (BODY_SIZE + 0.5, False, INK, 3, 4),
    "Title": (20, False, MUTED, 110, 2),
    "Subtitle": (28, True, ACCENT, 0, 24),
    "Caption": (CAPTION_SIZE + 0.5, True, INK, 10, 3),
    "Header": (SMALL_SIZE, False, MUTED, 0, 0),
    "Footer": (SMALL_SIZE, False, MUTED, 0, 0),
    "Table Text": (8, False, INK, 1.5, 1.5),
    "Table Note": (SMALL_SIZE + 0.5, False, MUTED, 3, 0),
    "Table End": (2, False, INK, 0, 2),
    "TOC Heading": (HEADING_SIZES[0], True, ACCENT, 0, 8),
    "toc 1": (BODY_SIZE + 0.5, True, INK, 7, 1),
    "toc 2": (BODY_SIZE + 0.5, False, INK, 1, 1),
    **{
        f"Heading {level}": (HEADING_SIZES[min(level, 3) - 1], True, ACCENT, 14, 5)
        for level in range(1, HEADING_LEVELS + 1)
    },
}


def elements(xml: str) -> list[Any]:
    """Parse a run of WordprocessingML elements."""
    return list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>"))


def set_styles(document: Any, language: str, width: float) -> None:
    """Restyle python-docx's template for text that is `width` points wide."""
    styles = document.styles
    for name, (size, bold, ink, before, after) in _STYLES.items():
        if name not in styles:
            added = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name.startswith("toc"))
            added.base_style = styles["Normal"]
        style = styles[name]
        for themed in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:tabs | w:pPr/w:numPr"):
            themed.getparent().remove(themed)
        style.font.name, style.font.size, style.font.bold = _TYPEFACE, Pt(size), bold
        style.font.color.rgb = RGBColor.from_string(ink[1:])
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.0
    styles["Caption"].paragraph_format.keep_with_next = True
    for name, indent in (("toc 1", 0), ("toc 2", 24)):
        line = styles[name].paragraph_format
        line.left_indent, line.first_line_indent = Pt(indent + 54), Pt(-54)
        line.tab_stops.add_tab_stop(Pt(indent + 54))
        line.tab_stops.add_tab_stop(Pt(width), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    for spelling in styles.element.xpath("w:docDefaults//w:lang"):
        spelling.set(qn("w:val"), _LOCALES[language])


def number_headings(document: Any) -> None:
    """Let Word number the headings, so that it renumbers them around a chapter that is added."""
    levels = "".join(
        _level(index, "decimal", _numbers(index), f'<w:pStyle w:val="Heading{index + 1}"/>')
        for index in range(HEADING_LEVELS)
    )
    series = _add_series(document, levels)
    for index in range(HEADING_LEVELS):
        _set_series(document.styles[f"Heading {index + 1}"], series, index)
    _set_series(document.styles["TOC Heading"], 0, 0)


def number_annexes(document: Any, name: str) -> int:
    """A second series for headings, which begins with `name`, where %1 stands for a letter."""
    lower = (_level(index, "decimal", _numbers(index)) for index in range(1, HEADING_LEVELS))
    return _add_series(document, _level(0, "upperLetter", name, room=1560) + "".join(lower))


def numbered(series: int, level: int = 0) -> str:
    """The paragraph properties that give a paragraph the next number of a series."""
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{series}"/></w:numPr>'


def _numbers(index: int) -> str:
    return ".".join(f"%{above + 1}" for above in range(index + 1))


def _level(index: int, kind: str, words: str, style: str = "", room: int = 560) -> str:
    indent = room + 120 * index
    return (
        f'<w:lvl w:ilvl="{index}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/>{style}'
        f'<w:lvlText w:val="{words}"/>'
        f'<w:pPr><w:ind w:left="{indent}" w:hanging="{indent}"/></w:pPr></w:lvl>'
    )


def new_list(document: Any, counted: bool) -> str:
    """The paragraph properties for the items of a list that starts at 1."""
    kind, mark = ("decimal", "%1.") if counted else ("bullet", "•")
    return numbered(_add_series(document, _level(0, kind, mark, room=400)))


def _add_series(document: Any, levels: str) -> int:
    numbering = document.part.numbering_part.element
    known = numbering.findall(qn("w:abstractNum"))
    number = 1 + max(int(series.get(qn("w:abstractNumId"))) for series in known)
    [added] = elements(f'<w:abstractNum w:abstractNumId="{number}">{levels}</w:abstractNum>')
    known[-1].addnext(added)
    return int(numbering.add_num(number).numId)


def _set_series(style: Any, series: int, level: int) -> None:
    numbering = style.element.get_or_add_pPr().get_or_add_numPr()
    numbering.get_or_add_ilvl().val = level
    numbering.get_or_add_numId().val = series
