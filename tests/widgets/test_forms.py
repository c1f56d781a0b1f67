"""Forms made from declared inputs give back what was typed, and point at what is wrong."""

import pytest

from stability_wb.common.errors import InputError
from stability_wb.common.inputs import entries
from stability_wb.common.qt import QtCore
from stability_wb.host.gui.widgets import editors
from stability_wb.host.gui.widgets.form import Form, Line, Nested, editor_for
from stability_wb.host.gui.widgets.icons import icon
from stability_wb.host.gui.widgets.notation import Notation
from stability_wb.host.gui.widgets.parts import reveal
from stability_wb.ship import Condition, Opening
from stability_wb.ship.inputs import labels
from stability_wb.ship.inputs.condition import Windage
from tests.support.windows import keys

pytestmark = pytest.mark.usefixtures("application")
METRIC = Notation.of("m", "t")


def form_of(record_type, notation=METRIC, **options):
    lines = (Line(e, editor_for(e, notation, labels.OPENING_KINDS)) for e in entries(record_type))
    return Form(lines, **options)


def test_typing_fills_a_record():
    form, edits = form_of(Opening), []
    form.changed.connect(lambda: edits.append(1))
    keys.type_text(form["name"], "Vent")
    keys.type_point(form["at"], 10, "-2500 mm", 6)
    keys.choose(form["kind"], "Weathertight")
    form["both_sides"].box.click()
    assert Opening(**form.value()).points == ((10, -2.5, 6), (10, 2.5, 6))
    assert form.value()["kind"] == "weathertight"
    count = len(edits)
    form.set_value(form.value())
    assert len(edits) == count > 0


def test_a_value_that_is_not_typed_over_keeps_every_digit():
    form, values = form_of(Windage, Notation.of("ft", "lb", ",")), {"area": 1 / 3, "lever": 3.048}
    form.set_value(values)
    assert form["lever"].line.text() == "10"
    form["area"].line.editingFinished.emit()
    assert form.value() == values | {"height": None}


def test_an_empty_or_unreadable_field_is_named_and_keeps_its_text():
    form = form_of(Windage)
    keys.type_text(form["area"], "12x3")
    with pytest.raises(InputError, match='Windage area A: "12x3" is not a number') as caught:
        form.value()
    assert form.explain(caught.value)[1] is form["area"]
    assert form["area"].line.text() == "12x3"
    keys.type_text(form["area"], "12")
    with pytest.raises(InputError, match="Windage lever Z: This is needed"):
        form.value()


def test_a_refusal_of_the_record_is_put_in_the_words_of_the_form():
    form = form_of(Windage, folds={"More": ["lever"]})
    form.set_value({"area": 10, "lever": -1})
    with pytest.raises(InputError) as caught:
        Windage(**form.value())
    message, editor = form.explain(caught.value)
    assert message == "Windage lever Z is -1 m. Give a value above zero."
    assert not editor.isVisibleTo(form)
    reveal(editor, form)
    assert editor.isVisibleTo(form)


def test_half_a_point_is_refused():
    point = editors.Coordinates(METRIC, "xyz")
    assert point.value() is None
    keys.type_point(point, 1, "", 3)
    with pytest.raises(InputError, match="every coordinate"):
        point.value()


def test_an_optional_record_counts_only_while_it_is_switched_on():
    (entry,) = (each for each in entries(Condition) if each.key == "windage")
    nested = Nested(entry, form_of(Windage))
    form = Form([Line(entry, nested)])
    assert form.value() == {"windage": None}
    keys.type_text(form.find("windage.area"), "80")
    keys.type_text(form.find("windage.lever"), "4")
    nested.switch.box.click()
    assert form.value() == {"windage": None}
    nested.switch.box.click()
    assert Windage(**form.value()["windage"]) == Windage(area=80, lever=4)


def test_all_ticked_is_kept_as_no_choice_and_none_ticked_is_refused():
    checks = editors.Checks({"a": "A", "b": "B"}, none_is_all=True)
    checks.set_value([])
    assert checks.value() == []
    checks.flags["a"].box.click()
    assert checks.value() == ["b"]
    checks.flags["b"].box.click()
    with pytest.raises(InputError, match="at least one"):
        checks.value()


def test_a_choice_from_a_later_version_is_not_dropped():
    checks, choice = editors.Checks({"a": "A"}), editors.Choice({"a": "A"})
    checks.set_value(["new"])
    choice.set_value("new")
    assert (checks.value(), choice.value()) == (["new"], "new")


def test_a_file_is_chosen_in_a_dialog(tmp_path):
    editor, path = editors.File(saving=True), tmp_path / "booklet.pdf"
    keys.click(editor, "browse")
    keys.choose_file(editor, path)
    assert editor.value() == str(path)


def test_the_badges_differ_in_shape_and_not_only_in_colour():
    def outline(name):
        image = icon(f"badge-{name}").pixmap(QtCore.QSize(16, 16)).toImage()
        pixels = (image.pixelColor(x, y) for x in range(16) for y in range(16))
        return [
            (pixel.alpha() > 127, pixel.alpha() > 127 and pixel.lightness() > 200)
            for pixel in pixels
        ]

    names = ("pass", "fail", "missing-input", "failed", "out-of-date", "calculating")
    for index, name in enumerate(names):
        for other in names[:index]:
            assert sum(a != b for a, b in zip(outline(name), outline(other), strict=True)) > 20
