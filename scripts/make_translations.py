"""Write FreeCAD's translation files from the catalogues in stability_wb/locale.

Usage: PYTHONPATH=.:/usr/lib/freecad/lib python scripts/make_translations.py
It needs FreeCAD, to list the properties, and Qt's lrelease.
"""

import re
import subprocess
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import FreeCAD

from scripts.missing_translations import templates
from stability_wb.common.addon import PACKAGE, resource_path
from stability_wb.common.text import catalogue, translate
from stability_wb.criteria import rule_sets
from stability_wb.host.document import lifecycle, linked_fields
from stability_wb.host.document.schema import ObjectType, object_types
from stability_wb.host.gui.commands.menu import SUBMENUS, TOOLBARS, Group, every_command, every_item
from stability_wb.host.gui.commands.registration import MENU, PREFIX
from stability_wb.host.gui.widgets.words import CONTEXT
from stability_wb.host.objects import StabilityObject
from stability_wb.host.results import measures
from stability_wb.host.shapes import offsets

# FreeCAD looks for the whole code of a locale, and has none that is plain "es".
LOCALES = {"es": ("es-ES", "es-AR")}

Messages = dict[str, dict[str, str]]  # translations by context and English text


def messages(language: str) -> Messages:
    """All that FreeCAD or the panels look up in the translation file."""
    groups = [item for item in every_item() if isinstance(item, Group)]
    sources = {PREFIX + each.name: [each.text, each.tip] for each in (*every_command(), *groups)}
    sources["Workbench"] = [MENU, *SUBMENUS, *TOOLBARS, *(group.text for group in groups)]
    sources[CONTEXT] = templates(PACKAGE / "host" / "gui")
    known = catalogue(language)
    found = {
        context: {str(text): known[text] for text in texts if text in known}
        for context, texts in sources.items()
    }
    found[CONTEXT]["en"] = language
    return found | {"App::Property": _property_tips(language)}


def source_file(language: str) -> str:
    """The content of the .ts file."""
    root = ElementTree.Element("TS", version="2.1", language=language, sourcelanguage="en")
    for name, translations in sorted(messages(language).items()):
        context = ElementTree.SubElement(root, "context")
        ElementTree.SubElement(context, "name").text = name
        for english, translation in sorted(translations.items()):
            message = ElementTree.SubElement(context, "message")
            ElementTree.SubElement(message, "source").text = english
            ElementTree.SubElement(message, "translation").text = translation
    ElementTree.indent(root)
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    return head + ElementTree.tostring(root, encoding="unicode") + "\n"


def _property_tips(language: str) -> dict[str, str]:
    """A tooltip is put together from a label, a unit and a hint, so it is translated in pieces."""
    known = catalogue(language)
    late = templates(Path(linked_fields.__file__))  # of properties that come with a fill
    late += templates(Path(offsets.__file__))  # and of a solid from offsets
    tips = {text: known[text] for text in late if "{" not in text}
    document = FreeCAD.newDocument("Properties")
    try:
        ship = lifecycle.create(document, object_types()["ship"], StabilityObject())
        for kind in object_types().values():
            obj = lifecycle.create(document, kind, StabilityObject(), ship)
            pieces = {str(piece): translate(piece, language) for piece in _pieces(kind) if piece}
            pattern = re.compile("|".join(map(re.escape, sorted(pieces, key=len, reverse=True))))
            for name in obj.PropertiesList:
                for tip in (obj.getDocumentationOfProperty(name), obj.getGroupOfProperty(name)):
                    tips[tip] = known.get(tip) or _by_pieces(tip, pattern, pieces)
    finally:
        FreeCAD.closeDocument(document.Name)
    return {tip: translation for tip, translation in tips.items() if tip and translation != tip}


def _by_pieces(tip: str, pattern: re.Pattern[str], pieces: Mapping[str, str]) -> str:
    return pattern.sub(lambda match: pieces[match[0]], tip) if pattern.match(tip) else tip


def _pieces(kind: ObjectType) -> Iterator[str]:
    def of_fields(fields: Mapping[str, Any]) -> Iterator[str]:
        for field in fields.values():
            yield from (field.entry.label, field.entry.hint)
            yield from of_fields(getattr(field, "fields", {}))

    yield from of_fields(kind.fields)
    yield from (output.label for output in getattr(kind.calculation, "outputs", ()))
    yield from (output.label for output in measures.OUTPUTS.get(kind.key, ()))
    yield from (text for each in rule_sets() for text in (each.title, each.source))


def main() -> None:
    for language, locales in LOCALES.items():
        source = resource_path("translations", f"Stability_{language}.ts")
        source.parent.mkdir(exist_ok=True)
        source.write_text(source_file(language), encoding="utf-8")
        for locale in locales:
            compiled = source.with_name(f"Stability_{locale}.qm")
            subprocess.run(["lrelease", "-silent", source, "-qm", compiled], check=True)


if __name__ == "__main__":
    main()
