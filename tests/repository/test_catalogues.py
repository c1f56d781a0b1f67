"""Every text has its Spanish, which takes the same arguments."""

import tomllib
from collections import defaultdict
from string import Formatter

from scripts.missing_translations import templates
from stability_wb.common.text import CATALOGUES, catalogue
from tests.support.sources import PACKAGE


def placeholders(template):
    return {field[1:] for field in Formatter().parse(template) if field[1] is not None}


def test_every_template_is_translated():
    assert [text for text in templates(PACKAGE) if not catalogue("es").get(text)] == []


def test_a_translation_keeps_the_placeholders_and_their_formats():
    pairs = catalogue("es").items()
    assert [pair for pair in pairs if placeholders(pair[0]) != placeholders(pair[1])] == []


def test_no_two_files_translate_a_template_differently():
    versions = defaultdict(dict)
    for path in (CATALOGUES / "es").rglob("*.toml"):
        for template, spanish in tomllib.loads(path.read_text(encoding="utf-8")).items():
            versions[template][spanish] = path.name
    assert {template: found for template, found in versions.items() if len(found) > 1} == {}
