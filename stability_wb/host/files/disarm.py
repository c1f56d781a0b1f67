"""A copy of a FreeCAD document from which everything that could run has been taken out.

On opening a file, FreeCAD imports the modules that it names, restores Python objects, evaluates
spreadsheets and opens linked files. The copy keeps only shapes, links and plain properties.
"""

import re
import shutil
import zipfile
import zlib
from pathlib import Path
from xml.etree import ElementTree

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.host.faults import cause_of

_INDEX = "Document.xml"
_LARGEST = 2_000_000_000  # bytes, unpacked
_LARGEST_INDEX = 200_000_000
_MODULES = ("App", "Part", "PartDesign", "Sketcher", "Mesh", "Surface")
_INERT = "App::FeaturePython"  # stands in for an object of any other module
_ACTIVE = ("Python", "Expression", "PersistentObject", "FileIncluded")  # in a property's type


def disarmed(path: Path, folder: Path, done: dict[Path, Path] | None = None) -> Path:
    """Write the copy, and those of the documents that it links to, into `folder`."""
    done = {} if done is None else done
    if (source := path.resolve()) in done:
        return done[source]
    copy = done[source] = folder / f"{folder.name}-{len(done)}.FCStd"
    try:
        with zipfile.ZipFile(source) as archive, zipfile.ZipFile(copy, "w") as out:
            sizes = [member.file_size for member in archive.infolist()]
            if sum(sizes) > _LARGEST or archive.getinfo(_INDEX).file_size > _LARGEST_INDEX:
                raise ValueError(Text("it is too large"))
            root = ElementTree.fromstring(archive.read(_INDEX))
            _check_expressions(root, path)
            _strip(root)
            for link in root.iter("XLink"):
                if target := link.get("file"):
                    link.set("file", disarmed(source.parent / target, folder, done).name)
                    link.set("stamp", "")
            out.writestr(_INDEX, ElementTree.tostring(root, "utf-8", xml_declaration=True))
            for name in archive.namelist():
                if name not in (_INDEX, "GuiDocument.xml"):
                    with archive.open(name) as member, out.open(name, "w") as written:
                        shutil.copyfileobj(member, written)
    except InputError:
        raise
    except _UNREADABLE as error:
        raise InputError(
            Text(
                "{path} cannot be read as a FreeCAD document: {cause}. Save it again in FreeCAD.",
                path=str(path),
                cause=cause_of(error),
            )
        ) from error
    return copy


def saved_as_current(copy: Path) -> list[str]:
    """The names of the objects that needed no recompute when the document was saved."""
    with zipfile.ZipFile(copy) as archive:
        objects = ElementTree.fromstring(archive.read(_INDEX)).iterfind("Objects/Object")
    return [each.get("name", "") for each in objects if not {"Touched", "Invalid"} & {*each.attrib}]


_UNREADABLE = (
    *(OSError, EOFError, KeyError, ValueError, RuntimeError),
    *(zipfile.BadZipFile, zlib.error, ElementTree.ParseError),
)


def _check_expressions(root: ElementTree.Element, path: Path) -> None:
    """The copy keeps an expression's last value, which must be that of its present sources."""
    objects = {obj.get("name", ""): obj for obj in root.iterfind("ObjectData/Object")}
    labels = {}
    for name, obj in objects.items():
        label = obj.find("Properties/Property[@name='Label']/String")
        labels[name] = name if label is None else label.get("value", name)
    called = {label: name for name, label in labels.items()} | {name: name for name in objects}
    needed = [name for name, obj in objects.items() if obj.find(".//Expression") is not None]
    for name in needed:  # which grows by the objects that they name
        for each in (*objects[name].iter("Expression"), *objects[name].iter("Cell")):
            formula = each.get("expression") or each.get("content", "").partition("=")[2]
            for label, word in re.findall(r"<<(.*?)>>|(\w+)(?=\.)", formula):
                if (source := called.get(label or word)) and source not in needed:
                    needed.append(source)
    for obj in root.iterfind("Objects/Object"):
        if (name := obj.get("name", "")) in needed and {"Touched", "Invalid"} & {*obj.attrib}:
            raise not_up_to_date(labels[name], path)


def not_up_to_date(label: str, path: Path) -> InputError:
    """The error for an object that only FreeCAD itself could bring up to date."""
    return InputError(
        Text(
            '"{name}" in {path} is not up to date. Recompute it in FreeCAD, and save.',
            name=label,
            path=str(path),
        )
    )


def _strip(root: ElementTree.Element) -> None:
    foreign = set()
    for obj in root.iterfind("Objects/Object"):
        obj.attrib.pop("ViewType", None)
        if not _built_in(obj):
            obj.set("type", _INERT)
            foreign.add(obj.get("name"))
    for obj in root.iterfind("ObjectData/Object"):
        if obj.get("name") in foreign:
            for listing in obj:
                _keep(listing, [item for item in listing if item.get("name") == "Label"])
    for listing in root.iter():
        if listing.tag in ("Properties", "Extensions"):
            _keep(listing, [item for item in listing if _passive(item)])
    for element in root.iter():
        if element.tag == "Python" or ("::" in element.get("type", "") and not _built_in(element)):
            element.clear()


def _built_in(element: ElementTree.Element) -> bool:
    return element.get("type", "").partition("::")[0] in _MODULES


def _passive(item: ElementTree.Element) -> bool:
    active = item.tag != "Extension" and any(word in item.get("type", "") for word in _ACTIVE)
    return _built_in(item) and not active


def _keep(listing: ElementTree.Element, items: list[ElementTree.Element]) -> None:
    listing[:] = items
    transient = sum(item.tag == "_Property" for item in items)
    listing.set("Count", str(len(items) - transient))
    if "TransientCount" in listing.attrib:
        listing.set("TransientCount", str(transient))
