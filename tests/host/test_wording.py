"""FreeCAD's messages name inputs by their labels, and leave the user's words alone."""

import re

import pytest

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text, catalogue
from stability_wb.host.document.schema import object_types
from stability_wb.host.wording import worded
from stability_wb.ship import Tank, Weight
from stability_wb.ship.inputs.shape import Shape


def refusal(record_type, **values):
    with pytest.raises(InputError) as raised:
        record_type(**values)
    return raised.value.message


def test_a_key_takes_the_label_of_its_own_record_and_a_name_stays():
    message = refusal(Tank, name="worst_fsm", shape=Shape(box=(0, 1) * 3), density=-1)
    assert message.startswith('"worst_fsm": density is -1')
    assert worded(message).startswith('"worst_fsm": Density of the liquid is -1')
    assert worded(message, "es").startswith("«worst_fsm»: Densidad del líquido es -1")


def test_keys_within_a_sentence_become_labels():
    message = refusal(Weight, name="Net")
    assert 'mass and "Centre of gravity"' in worded(message)
    assert "«Sólido» y «Densidad»" in worded(message, "es")


@pytest.mark.parametrize("language", ["en", "es"])
def test_no_text_of_the_product_shows_a_key(language):
    keys = {key for kind in object_types().values() for key in kind.fields if "_" in key}
    plain = (template for template in catalogue("es") if "{" not in template)
    shown = (worded(Text(template), language) for template in plain)
    assert [text for text in shown if keys & set(re.findall(r"\w+", text))] == []
