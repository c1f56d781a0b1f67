"""A written report read back as rows of cells, in any of its formats."""

import csv
import io
from html.parser import HTMLParser

import docx
import openpyxl
import pypdf

from tests.support.printed.pdf_text import page_text


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.rows, self.words = [], [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag == "tr":
            self.rows.append([])

    def handle_data(self, data):
        if self.lasttag != "style":
            self.words.append(data)
        if self.lasttag == "td" and data.strip():
            self.rows[-1].append(data)


def read_rows(path, language="en"):
    """Every line of a file, as its cells."""
    if path.suffix == ".pdf":
        text = "\n".join(page_text(page) for page in pypdf.PdfReader(path).pages)
        return [line.split(" ") for line in text.splitlines()]
    if path.suffix == ".html":
        page = Page(path)
        return [*page.rows, ["", *page.words]]
    if path.suffix == ".docx":
        document = docx.Document(path)
        body, header = document.element.body, document.sections[0].header._element
        rows = [header, *body.xpath(".//w:tr"), *body.xpath("w:p")]
        return [[text.text or "" for text in row.xpath(".//w:t")] for row in rows]
    if path.suffix == ".xlsx":
        return [list(row) for sheet in openpyxl.load_workbook(path) for row in sheet.values]
    text = io.StringIO(path.read_text(encoding="utf-8-sig"))
    return list(csv.reader(text, delimiter=";" if language == "es" else ","))


def read_text(path, language="en"):
    rows = read_rows(path, language)
    return "\n".join(" ".join(str(cell) for cell in row if cell is not None) for row in rows)
